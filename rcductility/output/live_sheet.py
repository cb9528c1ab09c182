"""A sheet under --watch. A page on disk may load a script beside it, and so needs no server."""

import contextlib
import json
import os
import re
import secrets
from collections.abc import Sequence
from urllib.parse import quote

from rcductility.output.destination import whole_file
from rcductility.output.text import printable


class LiveSheet:
    """The page asks for the `signal` twice a second, and reloads if its edition is another."""

    def __init__(self, page: str) -> None:
        folder, name = os.path.split(page)
        self._page, self._signal = page, os.path.join(folder, f".{name}.watch.js")
        self.signal, self.nonce = quote(f".{name}.watch.js"), secrets.token_hex(12)
        self.edition, self._written, self._is_fresh = secrets.token_hex(8), "", False

    def mark_as_written(self) -> None:
        self._written, self.edition, self._is_fresh = self.edition, secrets.token_hex(8), True

    def announce(self, said: Sequence[str]) -> None:
        """After each run. If it wrote no page, the old one shows what it said."""
        errors = [] if self._is_fresh else list(map(printable, said))
        news, self._is_fresh = {"edition": self._written, "errors": errors}, False
        with whole_file(self._signal) as stream:
            stream.write(f"hear({json.dumps(news)});\n")

    def end(self) -> None:
        """Leaves the page as it would be without --watch."""
        with contextlib.suppress(OSError):
            os.unlink(self._signal)
        if self._written and os.path.isfile(self._page):
            with open(self._page, encoding="utf-8", newline="") as stream:
                page = stream.read()
            page = re.sub(f'<script nonce="{self.nonce}".*?</script>\n', "", page, flags=re.DOTALL)
            with whole_file(self._page) as stream:
                stream.write(
                    page.replace(f"; script-src 'nonce-{self.nonce}' 'strict-dynamic'", "")
                )
