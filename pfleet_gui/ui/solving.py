"""The Solve button's job: run the chosen method in the background, and hand its plans to the document."""

from dataclasses import dataclass, field

from PySide6.QtCore import QObject, Signal

from ..model.day import Day
from ..model.errors import PfleetError
from ..model.result import Result
from ..solvers.methods import METHODS
from ..solvers.solve import solve
from ..solvers.tpdh.parameters import TpdhParameters
from .document import Document
from .tasks import Task, TaskRunner


@dataclass(frozen=True)
class SolverChoices:
    """With no time limit, the method's own applies."""

    method: str = "auto"
    time_limit: float | None = None
    seed: int = 0
    tpdh: TpdhParameters = field(default_factory=TpdhParameters)

    @property
    def seconds(self) -> float:
        return self.time_limit or METHODS[self.method].time_limit


class Solving(QObject):
    """`history` holds the running or last solve's results, without their plans: (seconds, cost, bound)."""

    state_changed = Signal()
    ended = Signal(object)

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.choices = SolverChoices()
        self.history: list[tuple[float, float, float | None]] = []
        self.runner = TaskRunner(self)
        self._document = document
        self._asked: Day | None = None
        self.runner.progressed.connect(self._take_progress)
        self.runner.finished.connect(self._finish)
        self.runner.failed.connect(self._fail)
        self.runner.busy_changed.connect(self.state_changed)
        document.changed.connect(self._retire_if_outdated)

    @property
    def is_busy(self) -> bool:
        return self.runner.is_busy

    def start(self) -> None:
        if (day := self._document.day) is None:
            return
        choices = self.choices
        # The paper's heuristic is run for its own answer, so it gets no help.
        start = day.plan if choices.method != "tpdh" else None

        def work(task: Task) -> Result:
            return solve(
                day.instance,
                day.settings,
                choices.method,
                time_limit=choices.seconds,
                seed=choices.seed,
                tpdh=choices.tpdh,
                start=start,
                stop=task.is_stopped,
                on_progress=task.report,
            )

        self._asked, self.history = day, []
        self._document.show_error("")
        self.runner.start(work)

    def stop(self) -> None:
        self.runner.stop()

    def _take_progress(self, result: Result) -> None:
        if result.plan is not None:
            self.history.append((result.seconds, result.plan.cost, result.lower_bound))
            self._document.take_result(result)

    def _finish(self, result: Result) -> None:
        if result.plan is None:
            self._document.take_result(result)
        self._take_progress(result)
        self.ended.emit(result)

    def _fail(self, error: Exception) -> None:
        if not isinstance(error, PfleetError):
            raise error
        self._document.show_error(error)

    def _retire_if_outdated(self) -> None:
        day = self._document.day
        if self._asked and day and not day.poses_same_problem(self._asked):
            self._asked, self.history = None, []
            self.runner.retire()
