"""Try the built Linux bundle as a planner's computer would run it. It needs Xvfb, xdotool and the dev extra.

There is no Python or CBC on the path. The bundle's folder is read-only, and its name and that of the
temporary folder have spaces and accents. Root can write anywhere, so root runs it as the user nobody.
"""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pypdf

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT))

from tests.support.town import customers, write_town  # noqa: E402


def check(top: Path) -> None:
    bundle, home, temporary = (
        top / name for name in ("Mes logiciels é", "chez moi ü", "fichiers temporaires à")
    )
    shutil.copytree(ROOT / "dist" / "pfleet", bundle, symlinks=True)
    subprocess.run(["chmod", "-R", "a+rX,a-w", bundle], check=True)
    top.chmod(0o755)
    for folder in (home, temporary):
        folder.mkdir()
        folder.chmod(0o777)
    environment = {
        "HOME": str(home),
        "TMPDIR": str(temporary),
        "PATH": str(home),
        "LANG": "C.UTF-8",
        "DISPLAY": os.environ["DISPLAY"],
    }
    if key := os.environ.get("XAUTHORITY"):  # xvfb-run's display needs it.
        Path(shutil.copyfile(key, home / ".Xauthority")).chmod(0o644)
    user = {"user": 65534, "group": 65534, "extra_groups": []} if os.geteuid() == 0 else {}
    place = {"env": environment, "cwd": home, **user}

    def pfleet(*words: object) -> tuple[dict, str]:
        done = subprocess.run(
            [bundle / "pfleet", *map(str, words), "--json"], capture_output=True, text=True, **place
        )
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout), done.stderr

    def compiled() -> dict[Path, int]:
        return {path: path.stat().st_mtime_ns for path in home.rglob("*.nb[ci]")}

    example = bundle / "_internal" / "pfleet_gui" / "instances" / "paper-section-4.1.vrp"
    best, said = pfleet("solve", example)
    assert "Preparing" in said and best["status"] == "optimal" and (kernels := compiled())
    for method in ("auto", "search", "milp", "tpdh"):
        result, said = pfleet("solve", example, "--method", method)
        assert result["cost"] >= best["cost"] - 1e-6 and "Preparing" not in said
        print(method, result["status"], result["cost"])
    assert pfleet("compare", example, "--method", "auto,tpdh")[0]

    rows = [f"{each.id},{each.y},{each.x},{each.demand}" for each in customers().places]
    (home / "clients.csv").write_text("\n".join(["id,lat,lon,demand", *rows]))
    documents = [f"--export=tournée.{suffix}" for suffix in ("pdf", "xlsx", "pfleet")]
    _, said = pfleet(
        "solve", "clients.csv", "--capacity", 3, "--osm", write_town(home / "ville.osm.pbf"), *documents
    )
    assert not said and "OpenStreetMap" in pypdf.PdfReader(home / "tournée.pdf").pages[0].extract_text()
    assert pfleet("check", "tournée.pfleet")[0]["routes"]

    began = time.monotonic()
    with subprocess.Popen([bundle / "pfleet", "tournée.pfleet"], stderr=subprocess.PIPE, **place) as window:
        try:
            subprocess.run(
                ["xdotool", "search", "--sync", "--name", "e.pfleet"],
                check=True,
                timeout=30,
                capture_output=True,
            )
            print(f"the window shows the project after {time.monotonic() - began:.1f} s")
            time.sleep(5)
        finally:
            window.terminate()
        assert (window.wait(), window.stderr.read()) == (0, b"")
    assert not list(home.rglob("pfleet.log")), "the window logged an error"
    assert compiled() == kernels, "a later start compiled again"
    subprocess.run(
        [bundle / "install.sh"], check=True, **place | {"env": environment | {"PATH": "/usr/bin:/bin"}}
    )
    assert f'Exec="{bundle}/pfleet" %f' in (home / ".local/share/applications/pfleet.desktop").read_text()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as name:
        check(Path(name))
    print("The bundle works.")
