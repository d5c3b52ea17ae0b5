"""Wait for work that the planner cannot go on without, with its progress and Stop."""

from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QEventLoop, QTimer
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QProgressBar, QVBoxLayout, QWidget

from ...model.errors import Stopped
from ...roads.watch import Watch
from ..tasks import TaskRunner
from ..widgets import named, plain_label

_SHOWN_AFTER_MS = 300


def wait_for(parent: QWidget, title: str, work: Callable[[Watch], Any]) -> Any:
    """What `work` returns or raises in a thread of its own. Stop raises `Stopped`."""
    dialog, label = named(QDialog(parent), "waiting_dialog"), plain_label(f"{title}…", wrap=True)
    dialog.setWindowTitle(title)
    dialog.setMinimumWidth(380)
    buttons, layout = QDialogButtonBox(), QVBoxLayout(dialog)
    buttons.addButton("Stop", QDialogButtonBox.ButtonRole.RejectRole)
    for widget in (label, QProgressBar(maximum=0), buttons):
        layout.addWidget(widget)
    runner, moment, outcomes = TaskRunner(dialog, report_interval_ms=10), QEventLoop(dialog), list[Any]()
    buttons.rejected.connect(dialog.reject)
    runner.progressed.connect(label.setText)
    for signal in (runner.finished, runner.failed):
        for slot in (outcomes.append, moment.quit, dialog.accept):
            signal.connect(slot)
    runner.start(lambda task: work(Watch(task.is_stopped, task.report)))
    # Quick work shows no dialog.
    QTimer.singleShot(_SHOWN_AFTER_MS, moment, moment.quit)
    moment.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    if not outcomes:
        dialog.exec()
    runner.shut_down()
    dialog.deleteLater()
    if not outcomes:
        raise Stopped("")
    if isinstance(outcomes[0], Exception):
        raise outcomes[0]
    return outcomes[0]
