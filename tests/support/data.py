"""The examples, the public benchmarks and their reference figures."""

import csv
import os
from pathlib import Path

import pytest

import pfleet_gui as pf

ROOT = Path(__file__).resolve().parents[2]
EXAMPLES = ROOT / "instances"
EXAMPLE = EXAMPLES / "example.vrp"
DATA = Path(os.environ.get("PFLEET_DATA", ROOT.parent / "shared" / "data"))


def public(name):
    if not (DATA / name).exists():
        pytest.skip(f"{name} is not in PFLEET_DATA; docs/benchmarks.md says where to get it")
    return DATA / name


def reference(name):
    with (ROOT / "benchmarks" / "reference" / name).open() as file:
        return list(csv.DictReader(file))


def paper_problem(row):
    instance = pf.read(public(f"P/{row['instance']}.vrp"))
    return instance, pf.Settings.for_instance(instance, radius=float(row["radius"]))
