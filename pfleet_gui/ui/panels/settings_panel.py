"""The shelf life, the two fleets and the rule for distances."""

import math
from collections.abc import Callable, Mapping
from functools import partial
from operator import attrgetter
from typing import Any

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QComboBox, QFormLayout, QLabel, QWidget

from ...model.kind import Kind
from ...model.settings import Assignment, Settings, ShelfLifeUntil
from ...model.travel import Rounding
from ..document import Document
from ..theme import current_theme
from ..widgets import NumberBox, named, plain_label, set_text_colour

_SYMBOLS = {Kind.ORDINARY: ("K", "Q1", "CG"), Kind.REFRIGERATED: ("m", "Q2", "CF")}


class SettingsPanel(QWidget):
    """Each field's `objectName` is the name of its setting."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._updates: list[Callable[[Settings], None]] = []
        self.form = QFormLayout(self)
        self.form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        self.form.setVerticalSpacing(5)

        self._heading("Freshness")
        tip = "Shelf life ρ: the longest that a tour of an ordinary vehicle may take"
        self._number("Shelf life", "shelf_life", NumberBox(unlimited="Unlimited", tip=tip))
        ends = {ShelfLifeUntil.RETURN: "Return", ShelfLifeUntil.LAST_DELIVERY: "Last delivery"}
        self._choice(
            "Counted until", "shelf_life_until", ends, "Whether the way back counts against the shelf life"
        )
        rules = {Assignment.RADIUS: "By the circle", Assignment.FREE: "Free"}
        tip = "Free drops the circle: any customer may go on an ordinary tour that fits the shelf life"
        self._choice("Vehicle kind", "assignment", rules, tip)
        self._fleet_headings = {kind: self._fleet(kind) for kind in Kind}
        self._heading("Travel")
        roundings = {
            Rounding.NEAREST: "Whole numbers",
            Rounding.TENTH: "Cut to tenths",
            Rounding.NONE: "Unrounded",
        }
        self._choice("Distances", "rounding", roundings, "How straight-line distances are rounded")
        document.changed.connect(self.refresh)

    def refresh(self) -> None:
        for kind, heading in self._fleet_headings.items():
            set_text_colour(heading, current_theme().of_kind(kind))
        if (day := self._document.day) is not None:
            for update in self._updates:
                update(day.settings)

    def _fleet(self, kind: Kind) -> QLabel:
        heading = self._heading(f"{'●' if kind is Kind.ORDINARY else '◆'} {kind.title()} vehicles")
        count, capacity, fixed = _SYMBOLS[kind]
        for title, name, box in (
            (
                "Available",
                "count",
                NumberBox(0, unlimited="Unlimited", tip=f"{count}. Clear it for no limit"),
            ),
            (
                "Capacity",
                "capacity",
                NumberBox(unlimited="Unlimited", tip=f"{capacity}: the most that one carries"),
            ),
            ("Fixed cost", "fixed_cost", NumberBox(tip=f"{fixed}: paid for each vehicle used")),
            ("Distance cost", "distance_cost", NumberBox(tip="Paid for each unit of distance")),
        ):
            self._number(title, f"{kind}.{name}", box)
            box.setAccessibleName(f"{kind.title()} vehicles: {title.lower()}")
        return heading

    def _heading(self, text: str) -> QLabel:
        label = plain_label(text, bold=True)
        label.setContentsMargins(0, 10 if self.form.rowCount() else 0, 0, 0)
        self.form.addRow(label)
        return label

    def _number(self, title: str, attribute: str, box: NumberBox) -> None:
        def update(settings: Settings) -> None:
            value = attrgetter(attribute)(settings)
            box.show_amount(math.inf if value is None else value)

        box.setObjectName(attribute.replace(".", "_"))
        box.valueChanged.connect(partial(self._take_number, box))
        self._updates.append(update)
        self.form.addRow(title, box)

    def _choice(self, title: str, name: str, choices: Mapping[Any, str], tip: str) -> None:
        def update(settings: Settings) -> None:
            with QSignalBlocker(box):
                box.setCurrentIndex(box.findData(str(getattr(settings, name))))

        box = named(QComboBox(), name, title, tip)
        for value, text in choices.items():
            box.addItem(text, str(value))
        box.currentIndexChanged.connect(partial(self._take_choice, box))
        self._updates.append(update)
        self.form.addRow(title, box)

    def _take_number(self, box: NumberBox, _: float) -> None:
        self._document.change_settings(**{box.objectName(): box.amount})

    def _take_choice(self, box: QComboBox, _: int) -> None:
        self._document.change_settings(**{box.objectName(): box.currentData()})
