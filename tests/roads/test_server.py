"""A server that is busy, slow or not OSRM at all, played by a mock on loopback."""

import json
import threading
import time
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

import pfleet_gui as pf
from pfleet_gui.cli import main
from pfleet_gui.roads import graphs, server
from tests.support.problems import cross
from tests.support.town import customers

ONES = [[1] * 6] * 6
TABLE = {"code": "Ok", "distances": ONES, "durations": ONES, "sources": [{"distance": 0}] * 6}


@pytest.fixture
def mock(monkeypatch):
    """Its `answers` are given in turn, and the last one for ever."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            status, body = own.answers[min(len(own.asked), len(own.answers) - 1)]
            own.asked.append(self.path)
            if status is None:
                time.sleep(0.4)
                return
            self.send_response(status)
            self.send_header("Location", f"{own.url}/elsewhere")
            self.end_headers()
            self.wfile.write(json.dumps(body).encode())

        def log_message(self, *_):
            pass

    monkeypatch.setattr(server, "PAUSES_SECONDS", (0, 0, 0))
    monkeypatch.setattr(server, "TIMEOUT_SECONDS", 0.3)
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as own:
        own.url, own.asked = f"http://127.0.0.1:{own.server_port}", []
        threading.Thread(target=own.serve_forever, args=(0.01,)).start()
        yield own
        own.shutdown()


def test_a_busy_server_is_tried_again(mock):
    mock.answers = [(503, ""), (429, ""), (200, TABLE)]
    assert pf.with_streets(customers(), osrm=mock.url).distances[0, 1] == 0.001
    assert mock.asked[0].startswith("/table/v1/driving/10.018500,0.019000;")


@pytest.mark.parametrize(
    ("answer", "words", "tries"),
    [
        ((503, ""), "no answer in 4 tries", 4),
        ((None, ""), "timed out", 4),
        ((200, "<html>"), "does not answer like an OSRM server", 1),
        ((302, ""), "redirects are not followed", 1),
        ((400, {"code": "NoSegment", "message": "No road"}), "NoSegment No road", 1),
        ((200, TABLE | {"distances": [[1]]}), "not complete", 1),
        ((400, {"code": "TooBig"}), "even the smallest", 7),
    ],
)
def test_a_failure_is_named_after_a_few_tries(mock, answer, words, tries):
    mock.answers = [answer]
    with pytest.raises(pf.RoadError, match=words):
        pf.with_streets(customers(), osrm=mock.url)
    assert len(mock.asked) == tries


def test_no_route_is_never_zero(mock):
    holed = [[None if 2 in (row, column) and row != column else 1 for column in range(6)] for row in range(6)]
    mock.answers = [(200, TABLE | {"distances": holed, "durations": holed})]
    result = pf.solve(pf.with_streets(customers(), osrm=mock.url))
    assert (result.plan, result.problems[0].customers) == (None, ("b",))


def test_a_server_that_only_a_project_names_is_not_asked(mock, tmp_path):
    mock.answers = [(200, TABLE)]
    pf.export(pf.solve(pf.with_streets(customers(), osrm=mock.url)), path := tmp_path / "day.pfleet")
    assert main(["solve", str(path), "--export", str(tmp_path / "plan.geojson")]) == 0
    assert len(mock.asked) == 1


def test_what_streets_need_is_said(monkeypatch, town):
    with pytest.raises(pf.RoadError, match="latitudes and longitudes"):
        pf.with_streets(cross(), osm=town)
    with pytest.raises(pf.RoadError, match="address looks like"):
        pf.with_streets(customers(), osrm="our server")
    monkeypatch.setattr(graphs, "find_spec", lambda _: None)
    with pytest.raises(pf.RoadError, match=r"Python 3\.12"):
        pf.with_streets(customers(), osm=town)
