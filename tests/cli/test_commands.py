import os
import subprocess
import sys

import pytest

from tests.support.data import EXAMPLE, EXAMPLES

SMALL = EXAMPLES / "paper-section-4.1.vrp"


def test_info(pfleet):
    info = pfleet("info", SMALL, "--radius", 7.64, "--json").json
    expected = {
        "customers": 20,
        "radius": 7.64,
        "nearby": 11,
        "distant": 9,
        "coordinates": "xy",
        "warnings": [],
    }
    assert expected.items() <= info.items()
    assert info["r0"] == pytest.approx(7.74)
    assert "Nearby: 11 customers" in pfleet("info", SMALL).out


def test_solve_prints_json_and_writes_the_sheets(pfleet, tmp_path):
    outcome = pfleet(
        "solve", SMALL, "--json", "--ordinary-count", "unlimited", "--csv", tmp_path / "routes.csv"
    )
    answer = outcome.json
    assert (outcome.status, answer["status"], answer["problems"]) == (0, "optimal", [])
    assert (
        answer["cost"]
        == answer["lower_bound"]
        == pytest.approx(sum(route["cost"] for route in answer["routes"]))
    )
    assert sorted(int(stop) for route in answer["routes"] for stop in route["stops"]) == list(range(1, 21))
    assert len((tmp_path / "routes.csv").read_text().splitlines()) == 21


def test_the_summary_is_readable(pfleet):
    out = pfleet("solve", EXAMPLE, "--method", "tpdh", "--starts", 1).out
    assert "not proven optimal" in out
    assert "/ 150" in out


@pytest.mark.parametrize(
    ("options", "status", "words"),
    [
        ("--capacity 5", 3, "Raise the ordinary capacity"),
        ("--radius 7.64 --shelf-life 16 --ordinary-count 3 --method tpdh", 4, "One may exist"),
        ("--radius -3", 2, "negative"),
        ("--radius nan", 2, "not a number"),
        ("--ordinary-count 2.5", 2, "whole number"),
        ("--mutation-rate 7", 2, "from 0 to 1"),
        ("--csv no/such/folder/routes.csv", 2, "could not be written"),
        (f"--csv {SMALL}", 2, "input file"),
    ],
)
def test_exit_statuses(pfleet, options, status, words):
    outcome = pfleet("solve", SMALL, *options.split(maxsplit=1 if "--csv" in options else -1))
    assert outcome.status == status
    assert words in (outcome.err if status == 2 else outcome.out)


def test_subcommands_need_neither_a_display_nor_qt():
    script = (
        "import sys; from pfleet_gui.cli import main; main(sys.argv[1:]); sys.exit('PySide6' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script, "solve", SMALL], capture_output=True).returncode == 0


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
def test_the_window_says_when_there_is_no_display():
    bare = {key: value for key, value in os.environ.items() if "DISPLAY" not in key and "QT_" not in key}
    done = subprocess.run([sys.executable, "-m", "pfleet_gui"], env=bare, capture_output=True, text=True)
    assert (done.returncode, "no display" in done.stderr) == (2, True)
