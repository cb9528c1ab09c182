"""The section analyses of a run. Each distinct section is solved once, whoever asks."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Generic, TypeVar

from rcductility.section.balanced import balanced_forces
from rcductility.section.model import Response, Section
from rcductility.section.solver import analyse

Answer = TypeVar("Answer")
_SMALL_BATCH = 160  # One member, all round.


class Queue(Generic[Answer]):
    """Requests wait until the first answer is read, and are then solved in one batch."""

    def __init__(self, solve: Callable[[Sequence[Section]], list[Answer]]) -> None:
        self._solve = solve
        self._tickets: dict[Section, int] = {}
        self._waiting: list[Section] = []
        self._answers: list[Answer] = []

    def request(self, section: Section) -> "Request[Answer]":
        ticket = self._tickets.setdefault(section, len(self._tickets))
        if ticket == len(self._answers) + len(self._waiting):
            self._waiting.append(section)
        return Request(section, self, ticket)

    def answer(self, ticket: int) -> Answer:
        if ticket >= len(self._answers):
            self._answers += self._solve(self._waiting)
            self._waiting = []
        return self._answers[ticket]


class Request(Generic[Answer]):
    __slots__ = ("_queue", "_ticket", "section")

    def __init__(self, section: Section, queue: Queue[Answer], ticket: int) -> None:
        self.section, self._queue, self._ticket = section, queue, ticket

    @property
    def answer(self) -> Answer:
        return self._queue.answer(self._ticket)


@lru_cache(maxsize=64)
def recent_responses(sections: tuple[Section, ...]) -> list[Response | None]:
    return analyse(sections)


def _responses(sections: Sequence[Section]) -> list[Response | None]:
    """A small batch is slow for its size, and a notebook or a watch often asks for it again."""
    return recent_responses(tuple(sections)) if len(sections) <= _SMALL_BATCH else analyse(sections)


class Solutions:
    """A response is None if the section cannot bend under its load."""

    def __init__(self) -> None:
        self.responses: Queue[Response | None] = Queue(_responses)
        self.balanced_forces: Queue[float] = Queue(balanced_forces)
