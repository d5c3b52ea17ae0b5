"""The Analyse menu: the paper's studies, and the factors of the CO2e estimate."""

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from ..dialogs.emissions_dialog import EmissionsDialog
from ..dialogs.study_forms import StudyForm
from ..dialogs.study_window import StudyWindow
from ..document import Document
from ..live import LiveCurve
from ..preferences import Preferences


class Analysing(QObject):
    def __init__(
        self, window: QWidget, document: Document, preferences: Preferences, live: LiveCurve
    ) -> None:
        super().__init__(window)
        self._window, self._document, self._preferences, self._live = window, document, preferences, live
        self.studies: dict[type[StudyForm], StudyWindow] = {}

    def open_study(self, form: type[StudyForm]) -> None:
        if form not in self.studies:
            self.studies[form] = StudyWindow(self._window, self._document, self._preferences, form())
            self.studies[form].runner.busy_changed.connect(self._spare_the_cores)
        self.studies[form].show()
        self.studies[form].raise_()

    def choose_factors(self) -> None:
        if (day := self._document.day) is not None and (
            dialog := EmissionsDialog(self._window, day.factors)
        ).ask():
            self._document.change_factors(dialog.factors())

    def shut_down(self) -> None:
        for study in self.studies.values():
            study.reject()

    def _spare_the_cores(self) -> None:
        """A study measures time, so the curve waits."""
        self._live.hold(any(study.runner.is_busy for study in self.studies.values()))
