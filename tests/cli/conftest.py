import json
from typing import NamedTuple

import pytest

from pfleet_gui.cli import main


class Outcome(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)


@pytest.fixture
def pfleet(capsys):
    def run(*words):
        try:
            status = main([str(word) for word in words])
        except SystemExit as usage:
            status = usage.code
        return Outcome(status, *capsys.readouterr())

    return run
