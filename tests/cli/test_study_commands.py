import csv
import shutil
from xml.etree import ElementTree

from PySide6.QtGui import QImage

from tests.support.data import EXAMPLES

SMALL = EXAMPLES / "paper-section-4.1.vrp"


def test_curve_as_json_csv_and_picture(pfleet, qapp, tmp_path):
    exports = [
        "--csv",
        tmp_path / "curve.csv",
        "--export",
        tmp_path / "curve.png",
        "--export",
        tmp_path / "curve.svg",
    ]
    answer = pfleet("curve", SMALL, "--json", "--shelf-life", 26, "--time-limit", 2, *exports).json
    assert [point["nearby"] for point in answer["points"]] == list(range(21))
    assert answer["points"][-1]["status"] == "infeasible"
    assert answer["best"]["cost"] == min(point["cost"] for point in answer["points"] if point["cost"])
    assert (
        pfleet("info", SMALL, "--json", "--radius", answer["best"]["radius"]).json["nearby"]
        == answer["best"]["nearby"]
    )
    assert len((tmp_path / "curve.csv").read_text().splitlines()) == 22
    assert QImage(str(tmp_path / "curve.png")).width() == 1800
    assert "cheapest" in "".join(ElementTree.parse(tmp_path / "curve.svg").getroot().itertext())


def test_a_free_assignment_shows_its_saving(pfleet):
    answer = pfleet("solve", SMALL, "--assignment", "free", "--json").json
    assert answer["saving"] > 0
    assert round(answer["cost"] + answer["saving"], 6) == round(
        pfleet("solve", SMALL, "--json").json["cost"], 6
    )
    assert "needs the circle" in pfleet("solve", SMALL, "--assignment", "free", "--method", "tpdh").err


def test_sensitivity_on_a_folder_with_a_bad_file(pfleet, qapp, tmp_path):
    (folder := tmp_path / "days").mkdir()
    shutil.copy(SMALL, folder / "monday.vrp")
    (folder / "tuesday.vrp").write_text("nonsense")
    outcome = pfleet(
        "sensitivity",
        folder,
        "--radii",
        "5,8,11",
        "--method",
        "tpdh",
        "--json",
        "--export",
        tmp_path / "s.png",
    )
    assert (outcome.status, "tuesday.vrp" in outcome.err) == (0, True)
    assert [run["nearby"] for run in outcome.json["runs"]] == [5, 11, 16, None]
    assert sum(run["best"] for run in outcome.json["runs"]) == 1
    assert not QImage(str(tmp_path / "s.png")).isNull()


def test_compare(pfleet, qapp, tmp_path):
    (radii := tmp_path / "radii.csv").write_text("instance,radius\npaper-section-4.1,7.64\n")
    exports = ["--csv", tmp_path / "c.csv", "--export", tmp_path / "c.svg"]
    outcome = pfleet("compare", SMALL, "--methods", "milp,tpdh", "--radii-from", radii, *exports)
    assert "tpdh against milp" in outcome.out
    with (tmp_path / "c.csv").open(encoding="utf-8-sig") as file:
        exact, heuristic = csv.DictReader(file)
    assert (exact["r"], exact["Status"]) == ("7.64", "optimal")
    assert float(heuristic["Gap(cost), %"]) >= 0
