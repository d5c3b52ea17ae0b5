"""Export the route sheets and the map."""

from collections.abc import Callable, Mapping
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QMainWindow

from ...files.route_csv import write_csv, write_route_csv
from ...model.errors import PfleetError
from ...studies.cost_curve import curve_table
from ...studies.curve import CostCurve
from ..canvas.map_view import MapView
from ..charts import curve_chart
from ..dialogs.save_dialog import ask_where_to_save
from ..document import Document
from ..pictures import PICTURE_FORMATS, save_chart, save_picture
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
        self._export("map", PICTURE_FORMATS, partial(save_picture, self._canvas, self._canvas.draw_on))

    def export_curve(self, curve: CostCurve | None) -> None:
        if (day := self._document.day) is None or curve is None:
            return

        def write(path: Path) -> None:
            subject = curve.points(), day.instance, day.settings, day.factors
            if path.suffix.lower() == ".csv":
                table = curve_table(*subject)
                write_csv([table.header, *table.rows], path)
            else:
                save_chart(curve_chart(*subject), path)

        self._export("curve", {**PICTURE_FORMATS, "Table as CSV": ".csv"}, write)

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
