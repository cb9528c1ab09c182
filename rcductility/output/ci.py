"""Formats for continuous integration: JUnit XML, and GitHub's annotations."""

import shutil
import tempfile
from collections import Counter
from collections.abc import Sequence
from typing import TextIO
from xml.etree import ElementTree

from rcductility.output.text import printable, verdict_of
from rcductility.output.writer import Shape, Tally
from rcductility.working.result import Result, problems_of


def _reason(result: Result) -> str:
    return str(result.values.get("reason") or result.status)


class JunitWriter:
    """The counts open the file, so the cases wait in a temporary one."""

    def __init__(self, stream: TextIO, shape: Shape) -> None:
        self._stream, self._shape = stream, shape
        self._cases = tempfile.TemporaryFile("w+", encoding="utf-8")  # noqa: SIM115
        self._counts: Counter[str] = Counter()

    def write(self, results: Sequence[Result]) -> None:
        for result in results:
            name, file = printable(result.name), printable(result.file)
            where = {"name": name, "classname": file, "file": file, "line": str(result.line)}
            case = ElementTree.Element("testcase", where)
            warnings = "\n".join(printable(f"{w.code}: {w.message}") for w in result.warnings)
            tag, message = self._outcome(result)
            if tag:
                lines = [printable(line) for line in message.split("\n")]
                kind = verdict_of(result).replace(" ", "-")
                outcome = ElementTree.SubElement(case, tag, message=lines[0])
                outcome.text = "\n".join(lines)
                if tag != "skipped":
                    outcome.set("type", kind if result.status != "pass" else "warnings")
            if warnings:
                ElementTree.SubElement(case, "system-out").text = warnings
            self._counts[tag] += 1
            self._cases.write(f"    {ElementTree.tostring(case, encoding='unicode')}\n")

    def _outcome(self, result: Result) -> tuple[str, str]:
        if result.status == "error":
            return "error", result.error or ""
        if result.status == "fail":
            return "failure", _reason(result)
        if self._shape.strict and result.warnings:
            return (
                "failure",
                f"warnings under --strict: {', '.join(w.code for w in result.warnings)}",
            )
        return ("skipped", _reason(result)) if result.status == "unchecked" else ("", "")

    def close(self, tally: Tally) -> None:
        n = self._counts
        counts = f'tests="{n.total()}" failures="{n["failure"]}" errors="{n["error"]}"'
        counts += f' skipped="{n["skipped"]}"'
        self._stream.write(
            f'<?xml version="1.0" encoding="utf-8"?>\n<testsuites {counts}>\n'
            f'  <testsuite name="rcductility {self._shape.command}" {counts}>\n'
        )
        with self._cases:
            self._cases.seek(0)
            shutil.copyfileobj(self._cases, self._stream)
        self._stream.write("  </testsuite>\n</testsuites>\n")


def _escaped(text: str, in_property: bool = False) -> str:
    text = text.replace("%", "%25").replace("\r", "%0D").replace("\n", "%0A")
    return printable(text.replace(":", "%3A").replace(",", "%2C") if in_property else text)


class GithubWriter:
    def __init__(self, stream: TextIO, shape: Shape) -> None:
        self._stream, self._warning_level = stream, "error" if shape.strict else "warning"

    def write(self, results: Sequence[Result]) -> None:
        for result in results:
            here = {"file": result.file, "line": result.line}
            for problem in problems_of(result):
                file, line, column = problem.place
                place = {"file": file, "line": line, "col": column}
                self._annotate("error", place, result.name, problem.description)
            if result.status == "fail":
                verb = "fails" if verdict_of(result) == "fail" else "is not judged"
                reason = _reason(result).removeprefix("not judged: ")
                self._annotate("error", here, result.name, f"{result.name} {verb}: {reason}")
            for code, message in result.warnings:
                self._annotate(self._warning_level, here, result.name, f"{code}: {message}")

    def _annotate(self, level: str, place: dict[str, object], title: str, message: str) -> None:
        properties = {**place, "title": title}
        listed = ",".join(
            f"{k}={_escaped(str(v), in_property=True)}" for k, v in properties.items()
        )
        self._stream.write(f"::{level} {listed}::{_escaped(message)}\n")

    def close(self, tally: Tally) -> None:
        self._stream.write(f"{tally}\n")
