import json
import threading

import distributed
import psutil
import pytest

import pfleet_gui as pf
from pfleet_gui.studies.comparison import Comparison, comparison_jobs
from pfleet_gui.studies.runs import Record
from pfleet_gui.studies.sensitivity import Sensitivity, sensitivity_jobs
from pfleet_gui.studies.study import run_study
from tests.support.problems import cross, scattered


def nine_jobs():
    return sensitivity_jobs(cross(), pf.Settings.for_instance(cross()), "tpdh", {"threads": 1})


def test_nine_radii_around_r0():
    assert [job.settings.radius for job in nine_jobs()] == [5.25 * step / 8 for step in range(4, 13)]


def test_scores_bests_and_the_narrowest_compromise():
    figures = {"A": [(10, 100, 4), (20, 50, 1), (30, 52, 1)], "B": [(10, 10, 1), (25, 100, 9), (33, 10, 1)]}
    records = [
        Record(name, radius=r, cost=cost, seconds=s) for name, runs in figures.items() for r, cost, s in runs
    ]
    study = Sensitivity([*records, Record("B", radius=40, status="infeasible")])
    assert study.score(records[1]) == 0.5 * 50 / 100 + 0.5 * 1 / 4
    assert study.best["A"].radius == 20
    assert study.compromise == (30, 33)
    assert Sensitivity(records, weight=1).score(records[2]) == 0.52


def test_gaps_are_against_the_first_method():
    exact, heuristic = (
        Record("A", "milp", cost=1108, seconds=6.41),
        Record("A", "tpdh", cost=1236, seconds=339.71),
    )
    assert Comparison([exact, heuristic], ["milp", "tpdh"]).gaps(heuristic) == (11.55, 5199.69)


def test_a_stopped_study_resumes_and_a_cut_line_is_no_harm(tmp_path):
    results, stop = tmp_path / "runs.jsonl", threading.Event()
    first = run_study(
        nine_jobs(),
        workers=1,
        results=results,
        stop=stop.is_set,
        on_progress=lambda done: len(done) == 3 and stop.set(),
    )
    assert len(first) == len(results.read_text().splitlines()) == 3
    results.write_text(results.read_text() + '{"key": "cut')
    whole = run_study(nine_jobs(), results=results)
    assert (len(whole), whole[:3]) == (9, first)
    assert len(results.read_text().splitlines()) == 10
    assert json.loads(results.read_text().splitlines()[-1])["status"] == "feasible"


def test_another_file_is_not_taken_for_results(tmp_path):
    (mine := tmp_path / "notes.txt").write_text("my notes")
    with pytest.raises(pf.OutputError, match="something other"):
        run_study(nine_jobs(), results=mine)
    assert mine.read_text() == "my notes"


def test_a_failed_run_and_a_killed_worker_do_not_lose_the_rest():
    def kill_a_worker(done):
        if len(done) == 2:
            next(
                child for child in psutil.Process().children() if "spawn_main" in " ".join(child.cmdline())
            ).kill()

    large = scattered(400)
    jobs = [*nine_jobs(), *comparison_jobs(large, pf.Settings.for_instance(large), ["milp"], {})]
    *records, failed = run_study(jobs, workers=1, on_progress=kill_a_worker)
    assert [record.status for record in records] == ["feasible"] * 9
    assert (failed.status, "too large for milp" in failed.error) == ("failed", True)


@pytest.mark.filterwarnings("ignore::ResourceWarning", "ignore::DeprecationWarning:distributed")
def test_a_dask_cluster_gives_the_same_runs():
    options = {"host": "127.0.0.1", "dashboard_address": None, "worker_dashboard_address": "127.0.0.1:0"}
    options["scheduler_kwargs"] = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(n_workers=2, threads_per_worker=1, **options) as cluster:
        remote = run_study(nine_jobs(), scheduler=cluster.scheduler_address)
    assert [record.cost for record in remote] == [
        pf.solve(job.instance, job.settings, "tpdh").cost for job in nine_jobs()
    ]
