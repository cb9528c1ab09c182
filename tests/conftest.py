import gc

import pytest
from hypothesis import settings

from tests.helpers import Command

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")
# As in the command: at Python's own threshold, sweeping takes a fifth of the time.
gc.set_threshold(200_000, 20, 100)


@pytest.fixture
def cli(tmp_path, monkeypatch):
    """The command, run in an empty folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "80")
    for name in ("FORCE_COLOR", "GITHUB_ACTIONS"):
        monkeypatch.delenv(name, raising=False)
    return Command(tmp_path)
