"""The main window. It lays out the panels and holds no logic of its own."""

from pathlib import Path

from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import (
    QAbstractSpinBox,
    QFrame,
    QMainWindow,
    QMessageBox,
    QScrollArea,
    QSplitter,
    QStackedWidget,
    QVBoxLayout,
    QWidget,
)

from .. import __version__
from .actions import Actions
from .canvas.map_canvas import MapCanvas
from .commands.analysing import Analysing
from .commands.appearance import Appearance
from .commands.exporting import Exporting
from .commands.opening import Opening
from .dialogs.solver_dialog import SolverDialog
from .document import Document
from .live import LiveCurve
from .menus import menus
from .panels.banner import Banner
from .panels.plan_panel import PlanPanel
from .panels.radius_panel import RadiusPanel
from .panels.settings_panel import SettingsPanel
from .panels.solve_status import SolveStatus
from .panels.welcome import Welcome
from .preferences import Preferences
from .solving import Solving
from .theme import icon
from .toolbar import Toolbar

_LAPTOP = QSize(1366, 768)


class MainWindow(QMainWindow):
    def __init__(self) -> None:
        super().__init__()
        self.setWindowTitle("pfleet")
        self.setAcceptDrops(True)
        self.setWindowIcon(icon("pfleet"))
        self.preferences = Preferences()
        self.appearance = Appearance(self, self.preferences)
        self.document = Document(self)
        self.solving = Solving(self.document)
        self.live = LiveCurve(self.document, self.solving, self.preferences)
        self.analysing = Analysing(self, self.document, self.preferences, self.live)
        self.settings_panel = SettingsPanel(self.document)
        self.canvas = MapCanvas(self.document)
        self.radius_panel = RadiusPanel(self.document, self.live)
        self.plan_panel = PlanPanel(self.document, self.solving)
        self.solve_status = SolveStatus(self.document, self.solving)
        self.opening = Opening(self, self.document, self.preferences)
        self.exporting = Exporting(self, self.document, self.preferences, self.canvas)
        self.commands = Actions(self, menus(self))
        self.addToolBar(Toolbar(self.commands, self.solving))
        self.statusBar().addPermanentWidget(self.solve_status)
        self._lay_out()

        self.document.opened.connect(self._show_day)
        self.document.changed.connect(self._refresh_commands)
        self.solving.state_changed.connect(self._refresh_commands)
        self.solving.ended.connect(self.banner.bring_back)
        self.appearance.theme_changed.connect(self._restyle)
        self._refresh_commands()
        QTimer.singleShot(0, self, self.solving.warm_up)

    def solve(self) -> None:
        # A toolbar button takes no focus, so a number that is being typed has not yet been entered.
        if isinstance(field := self.focusWidget(), QAbstractSpinBox):
            field.interpretText()
        self.solving.start()

    def choose_solver_options(self) -> None:
        if (dialog := SolverDialog(self, self.solving.choices)).ask():
            self.solving.choices = dialog.choices()

    def show_about(self) -> None:
        text = (
            f"<h3>pfleet {__version__}</h3><p>Plans the urban delivery of perishable goods.</p>"
            "<p>The model is that of Doua, Diaby, Kayé and Coulibaly (2025), “Modeling Fleet Management for "
            "the Urban Distribution of Perishable Goods According to Customer Proximity”.</p>"
        )
        QMessageBox.about(self, "About pfleet", text)

    def shut_down(self) -> None:
        """End every thread and child process."""
        self.analysing.shut_down()
        self.live.shut_down()
        self.solving.shut_down()

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        self.opening.open(
            next(Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile())
        )

    def closeEvent(self, event: QCloseEvent) -> None:
        self.shut_down()
        super().closeEvent(event)

    def _lay_out(self) -> None:
        settings = QScrollArea(widgetResizable=True)
        settings.setFrameShape(QFrame.Shape.NoFrame)
        settings.setWidget(self.settings_panel)
        settings.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._middle = QWidget()
        column = QVBoxLayout(self._middle)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addWidget(self.canvas, 1)
        column.addWidget(self.radius_panel)
        self.splitter = QSplitter(childrenCollapsible=False)
        for part in (settings, self._middle, self.plan_panel):
            self.splitter.addWidget(part)
        self.splitter.setStretchFactor(1, 1)
        unit = self.fontMetrics().horizontalAdvance("0")
        self.splitter.setSizes([self.settings_panel.sizeHint().width() + 2 * unit, 700, 47 * unit])

        welcome = Welcome(
            {"Open a file…": self.opening.choose_file, "Try an example": self.opening.open_example}
        )
        self._pages = QStackedWidget()
        self._pages.addWidget(welcome)
        self._pages.addWidget(self.splitter)
        self.setCentralWidget(self._pages)
        self.banner = Banner(self.document, welcome)
        self.resize(self.screen().availableSize().boundedTo(_LAPTOP))

    def _show_day(self) -> None:
        assert self.document.day is not None
        self._pages.setCurrentWidget(self.splitter)
        self.banner.float_over(self._middle)
        self.setWindowTitle(f"{self.document.day.instance.name} – pfleet")

    def _refresh_commands(self) -> None:
        self.commands.refresh()

    def _restyle(self) -> None:
        self.commands.restyle()
        self.banner.restyle()
        self.document.changed.emit()
