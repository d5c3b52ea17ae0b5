"""VRPLIB beyond plain coordinates."""

import numpy as np
import pytest

import pfleet_gui as pf

MATRIX = np.array([[0, 1, 2, 3], [1, 0, 4, 5], [2, 4, 0, 6], [3, 5, 6, 0]])
LAYOUTS = {
    "FULL_MATRIX": "0 1 2 3 1 0 4 5\n2 4 0 6 3 5 6 0",
    "LOWER_ROW": "1\n2 4\n3 5 6",
    "UPPER_COL": "1 2 4 3 5 6",
    "UPPER_ROW": "1 2 3\n4 5\n6",
    "LOWER_COL": "1 2 3 4 5 6",
    "LOWER_DIAG_ROW": "0 1 0 2 4 0 3 5 6 0",
    "UPPER_DIAG_COL": "0 1 0 2 4 0 3 5 6 0",
    "UPPER_DIAG_ROW": "0 1 2 3 0 4 5 0 6 0",
    "LOWER_DIAG_COL": "0 1 2 3 0 4 5 0 6 0",
}


@pytest.fixture
def read(tmp_path):
    def read(text):
        (path := tmp_path / "day.vrp").write_text(text)
        return pf.read(path)

    return read


def explicit(layout, depot=1):
    demands = "".join(f"{node} {int(node != depot)}\n" for node in range(1, 5))
    head = f"EDGE_WEIGHT_FORMAT: {layout}\nCAPACITY: 9\nEDGE_WEIGHT_TYPE: EXPLICIT\nDIMENSION: 4\n"
    return (
        f"{head}EDGE_WEIGHT_SECTION\n{LAYOUTS[layout]}\nDEMAND_SECTION\n{demands}DEPOT_SECTION\n{depot}\n-1\n"
    )


def pair(kind, first="0 0", second="1 2", more=""):
    head = f"DIMENSION: 2\nCAPACITY: 9\nEDGE_WEIGHT_TYPE: {kind}\n{more}"
    return (
        f"{head}NODE_COORD_SECTION\n5 {first}\n9 {second}\nDEMAND_SECTION\n5 0\n9 1\nDEPOT_SECTION\n5\n-1\n"
    )


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_matrix_layout(read, layout):
    instance = read(explicit(layout))
    assert instance.distances.tolist() == MATRIX.tolist()
    assert np.hypot(*instance.map_points.T) == pytest.approx(MATRIX[0])


def test_the_depot_may_be_anywhere(read):
    instance = read(explicit("LOWER_ROW", depot=3))
    assert ([place.id for place in instance.places], instance.distances[0].tolist()) == (
        list("3124"),
        [0, 2, 4, 6],
    )


@pytest.mark.parametrize(
    ("text", "leg"),
    [
        (pair("CEIL_2D"), 3),
        (pair("FLOOR_2D", second="2 2"), 2),
        (pair("EXACT_2D"), 5**0.5),
        (pair("ATT", "6734 1453", "2233 10"), 1495),  # The first leg of TSPLIB's att48.
        (pair("GEO", "16.47 96.10", "16.47 94.44"), 153),  # And of its burma14.
    ],
)
def test_each_kind_of_distance(read, text, leg):
    instance = read(text)
    assert pf.solve(instance, pf.Settings.for_instance(instance, radius=0)).plan.distance == pytest.approx(
        2 * leg
    )


def test_a_route_length_limit_counts_service(read):
    for limit, status in ((7, "optimal"), (6, "infeasible")):
        instance = read(pair("EUC_2D", more=f"DISTANCE: {limit}\nSERVICE_TIME: 3\n"))
        assert pf.solve(instance).status == status


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (pair("EUC_2D").replace("5\n-1", "5\n9\n-1"), "depots"),
        (pair("EUC_2D") + "BACKHAUL_SECTION\n5 0\n9 1\n", "BACKHAUL_SECTION is not supported"),
        (pair("XRAY1"), "XRAY1"),
    ],
)
def test_what_cannot_be_honoured_is_refused_by_name(read, text, words):
    with pytest.raises(pf.InputError, match=words):
        read(text)
