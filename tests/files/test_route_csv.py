import csv
import errno
import os
from dataclasses import replace

import pytest

import pfleet_gui as pf
from tests.support.problems import cross


def plan_with_ids(*ids):
    customers = (replace(place, id=id_) for place, id_ in zip(cross().customers, ids, strict=True))
    instance = replace(cross(), customers=tuple(customers))
    tours = [pf.Tour(pf.Kind.ORDINARY, (1, 2)), pf.Tour(pf.Kind.REFRIGERATED, (3, 4))]
    return pf.evaluate(instance, pf.Settings.for_instance(instance, radius=5), tours)


def test_a_row_a_stop_and_formulas_stay_text(tmp_path):
    pf.write_route_csv(plan_with_ids("Épicerie, «A»", "=1+1", "@x", "-2"), path := tmp_path / "routes.csv")
    assert path.read_bytes().startswith(b"\xef\xbb\xbf")
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert [row["Customer"] for row in rows] == ["Épicerie, «A»", "'=1+1", "'@x", "'-2"]
    expected = {
        "Route": "O1",
        "Vehicle": "ordinary",
        "Order": "2",
        "Demand": "5",
        "Load on board": "5",
        "Leg distance": "5",
        "Running distance": "8",
        "Arrival time": "8",
        "Margin to shelf life": "142",
    }
    assert expected.items() <= rows[1].items()
    assert rows[2]["Margin to shelf life"] == ""


def test_a_full_disk_leaves_the_old_file(tmp_path, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    (path := tmp_path / "routes.csv").write_text("yesterday")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(pf.OutputError, match=r"No space left.*unchanged"):
        pf.write_route_csv(plan_with_ids(*"ABCD"), path)
    assert [file.read_text() for file in tmp_path.iterdir()] == ["yesterday"]
