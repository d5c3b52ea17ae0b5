import threading

import psutil
import pytest
from PySide6.QtCore import QEvent, QSettings

from pfleet_gui.ui.application import prepare_application
from pfleet_gui.ui.window import MainWindow
from tests.support.planner import Planner


@pytest.fixture(scope="session")
def qapp():
    return prepare_application()


@pytest.fixture
def planner(qapp, qtbot, tmp_path, monkeypatch):
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(tmp_path / "preferences"))
    children = set(psutil.Process().children())
    window = MainWindow()
    window.resize(1366, 740)
    with qtbot.waitActive(window):
        window.show()
    yield Planner(window, qtbot, monkeypatch)
    window.close()
    window.deleteLater()
    qapp.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert set(psutil.Process().children()) <= children
    assert not [thread for thread in threading.enumerate() if thread.name.startswith("pfleet")]
