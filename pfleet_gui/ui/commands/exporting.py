"""Export the route sheets and the map."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QMainWindow

from ...files.route_csv import write_route_csv
from ...model.errors import PfleetError
from ..canvas.map_picture import save_map
from ..canvas.map_view import MapView
from ..dialogs.save_dialog import ask_where_to_save
from ..document import Document
from ..preferences import Preferences


class Exporting(QObject):
    def __init__(
        self, window: QMainWindow, document: Document, preferences: Preferences, canvas: MapView
    ) -> None:
        super().__init__(window)
        self._window, self._document, self._preferences, self._canvas = window, document, preferences, canvas

    def export_sheets(self) -> None:
        if (day := self._document.day) is not None and day.plan is not None:
            self._export("routes", {"CSV for spreadsheets": ".csv"}, partial(write_route_csv, day.plan))

    def export_map(self) -> None:
        self._export("map", {"PNG picture": ".png", "SVG drawing": ".svg"}, partial(save_map, self._canvas))

    def _export(self, what: str, formats: Mapping[str, str], write: Callable[[Path], None]) -> None:
        source = self._document.path
        name = f"{source.stem if source else 'plan'}-{what}"
        chosen = ask_where_to_save(self._window, self._preferences, f"Export the {what}", name, formats)
        if chosen is None:
            return
        try:
            write(chosen.path)
        except PfleetError as error:
            self._document.show_error(error)
        else:
            self._window.statusBar().showMessage(f"Saved {chosen.path}", 8000)
