"""Open files: from the dialog, a drop, the recent files or the examples."""

from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import Any

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QFileDialog, QInputDialog, QMenu, QWidget

from ...files.bundled import bundled, examples
from ...files.reading import read
from ...model.day import Day
from ...model.errors import PfleetError
from ...model.numbers import LARGEST
from ...model.settings import Settings
from ..document import Document
from ..preferences import Preferences
from ..widgets import menu_text


class Opening(QObject):
    def __init__(self, window: QWidget, document: Document, preferences: Preferences) -> None:
        super().__init__(window)
        self._window, self._document, self._preferences = window, document, preferences

    def choose_file(self) -> None:
        kinds = "VRPLIB files (*.vrp *.txt);;All files (*)"
        name, _ = QFileDialog.getOpenFileName(self._window, "Open customers", self._preferences.folder, kinds)
        if name:
            self.open(Path(name))

    def open_example(self) -> None:
        self.open(bundled("instances") / "example.vrp")

    def open(self, path: Path, changes: Mapping[str, Any] | None = None) -> None:
        """On an error, the open day stays as it is."""
        changes = dict(changes or {})
        try:
            instance = read(path)
            if instance.capacity is None and "capacity" not in changes:
                question = "The file gives no capacity. How much does one vehicle carry?"
                changes["capacity"], given = QInputDialog.getDouble(
                    self._window, "Capacity", question, 100, 0.001, LARGEST, 3
                )
                if not given:
                    return
            day = Day(instance, Settings.for_instance(instance, **changes))
        except PfleetError as error:
            self._document.show_error(error)
            return
        self._document.open(day, path)
        if path.resolve().parent != bundled("instances"):
            self._preferences.remember_file(path)

    def fill_recent_menu(self, menu: QMenu) -> None:
        for path in self._preferences.recent_files:
            menu.addAction(menu_text(f"{path.name}   ({path.parent})"), partial(self.open, path))
        if menu.isEmpty():
            menu.addAction("None yet").setEnabled(False)

    def fill_examples_menu(self, menu: QMenu) -> None:
        for path in examples():
            menu.addAction(path.stem.replace("-", " ").capitalize(), partial(self.open, path))
