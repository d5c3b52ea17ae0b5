"""Every command of the window, in one table."""

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtGui import QKeySequence

from .actions import Command, Entry, Submenu
from .dialogs.study_forms import ComparisonForm, SensitivityForm

if TYPE_CHECKING:
    from .window import MainWindow

Key = QKeySequence.StandardKey


def menus(window: "MainWindow") -> dict[str, list[Entry]]:
    document, canvas, solving = window.document, window.canvas, window.solving
    opening, exporting, appearance = window.opening, window.exporting, window.appearance
    live, analysing = window.live, window.analysing

    def has_day() -> bool:
        return document.day is not None

    def has_plan() -> bool:
        return document.day is not None and document.day.plan is not None

    def has_true_map() -> bool:
        return document.day is not None and not document.day.is_stale

    def can_solve() -> bool:
        return has_day() and not solving.is_busy

    def theme(name: str, text: str) -> Command:
        chosen = partial(appearance.is_theme, name)
        return Command(
            f"{name}_theme", text, lambda _: appearance.set_theme(name), checked=chosen, group="theme"
        )

    # fmt: off
    return {
        "&File": [
            Command("open", "&Open…", opening.choose_file, Key.Open, icon="open"),
            Submenu("Open &recent", fill=opening.fill_recent_menu),
            Submenu("E&xamples", fill=opening.fill_examples_menu),
            None,
            Command("export", "&Export route sheets…", exporting.export_sheets, "Ctrl+E", has_plan, "export",
                    short_text="Export"),
            Command("export_map", "Export the &map…", exporting.export_map, "Ctrl+Shift+E", has_true_map),
            None,
            Command("quit", "&Quit", window.close, "Ctrl+Q"),
        ],
        "&Plan": [
            Command("solve", "&Solve", window.solve, "F5; Ctrl+Return", can_solve, "solve",
                    tip="Make a plan for this radius"),
            Command("stop", "S&top", solving.stop, "Esc", lambda: solving.is_busy, "stop",
                    tip="Stop, and keep the best plan so far"),
            None,
            Command("live", "&Live routes", live.show_routes, "Ctrl+L", icon="live", checked=lambda: live.shows_routes,
                    tip="Show the best known routes while the radius moves"),
            Command("solver_options", "Solver &options…", window.choose_solver_options),
        ],
        "&Analyse": [
            Command("sensitivity", "&Sensitivity to the radius…", partial(analysing.open_study, SensitivityForm)),
            Command("comparison", "&Comparison of methods…", partial(analysing.open_study, ComparisonForm)),
            None,
            Command("export_curve", "&Export the cost curve…", lambda: exporting.export_curve(live.curve),
                    enabled=has_day),
            Command("factors", "CO2e &factors…", analysing.choose_factors, enabled=has_day),
        ],
        "&View": [
            Command("fit", "&Fit the map", canvas.fit, "Ctrl+0", has_day, "fit", short_text="Fit"),
            Command("zoom_in", "Zoom &in", partial(canvas.zoom, 1.5), "Ctrl++; Ctrl+=", has_day),
            Command("zoom_out", "Zoom &out", partial(canvas.zoom, 1 / 1.5), Key.ZoomOut, has_day),
            None,
            Command("labels", "&Labels", canvas.show_labels, checked=lambda: canvas.labels),
            Command("territories", "&Territories", canvas.show_territories, checked=lambda: canvas.territories,
                    tip="Shade the area that each route serves"),
            None,
            Submenu("T&heme", [theme("system", "&System"), theme("light", "&Light"), theme("dark", "&Dark")]),
        ],
        "&Help": [
            Command("about", "&About pfleet", window.show_about),
        ],
    }
    # fmt: on
