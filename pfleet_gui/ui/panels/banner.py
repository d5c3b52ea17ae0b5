"""Errors, problems and notes, each with its remedies, over the top of the map."""

from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QToolButton, QVBoxLayout, QWidget

from ...model.result import Remedy
from ..document import Document
from ..theme import current_theme, icon
from ..widgets import menu_text, named, plain_label, plain_tip

_MOST_NOTICES = 3
_MOST_REMEDIES = 4
_MOST_LINES = 8


class Notice(NamedTuple):
    text: str
    is_alarm: bool
    remedies: tuple[Remedy, ...] = ()


class _NoticeRow(QWidget):
    def __init__(self, banner: "Banner") -> None:
        super().__init__(banner)
        self.notice = Notice("", False)
        self.label = plain_label(wrap=True)
        self.label.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.close_button = named(QToolButton(autoRaise=True), "dismiss_button", "Dismiss", "Dismiss")
        self.close_button.clicked.connect(partial(banner.dismiss, self))
        self.buttons = [QPushButton() for _ in range(_MOST_REMEDIES)]
        top, bottom, layout = QHBoxLayout(), QHBoxLayout(), QVBoxLayout(self)
        top.addWidget(self.label, 1)
        top.addWidget(self.close_button, 0, Qt.AlignmentFlag.AlignTop)
        for index, button in enumerate(self.buttons):
            button.clicked.connect(partial(banner.apply_remedy, self, index))
            bottom.addWidget(button)
        bottom.addStretch()
        layout.setContentsMargins(10, 4, 4, 5)
        layout.setSpacing(2)
        layout.addLayout(top)
        layout.addLayout(bottom)

    def show_notice(self, notice: Notice) -> None:
        self.notice, lines = notice, notice.text.splitlines()
        more = [f"…and {len(lines) - _MOST_LINES} more lines, in this message's tooltip."]
        self.label.setText("\n".join(lines[:_MOST_LINES] + more * (len(lines) > _MOST_LINES)))
        self.label.setToolTip(plain_tip("\n".join(lines[:60])) if len(lines) > _MOST_LINES else "")
        for index, button in enumerate(self.buttons):
            button.setVisible(index < len(notice.remedies))
            if index < len(notice.remedies):
                button.setText(menu_text(notice.remedies[index].label))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        theme, alarm = current_theme(), self.notice.is_alarm
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(theme.warning_paper if alarm else theme.highlight))
            painter.fillRect(0, 0, 3, self.height(), QColor(theme.warning if alarm else theme.cold[0]))


class Banner(QWidget):
    """It floats, because a map that changed size when a problem appeared would slip from under a drag."""

    def __init__(self, document: Document, over: QWidget) -> None:
        super().__init__(over)
        named(self, "banner", "Messages")
        self._document, self._over = document, over
        self._dismissed: set[str] = set()
        self.notices: list[Notice] = []
        self.rows = [_NoticeRow(self) for _ in range(_MOST_NOTICES)]
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(1)
        for row in self.rows:
            layout.addWidget(row)
        self.restyle()
        self.hide()
        over.installEventFilter(self)
        document.changed.connect(self.refresh)
        document.error_changed.connect(self.refresh)
        document.opened.connect(self.bring_back)

    def float_over(self, widget: QWidget) -> None:
        self._over.removeEventFilter(self)
        self._over = widget
        self.setParent(widget)
        self.setVisible(bool(self.notices))
        widget.installEventFilter(self)
        self._place()

    def restyle(self) -> None:
        for row in self.rows:
            row.close_button.setIcon(icon("close"))

    def refresh(self) -> None:
        notices = [Notice(self._document.error, True)]
        if (day := self._document.day) is not None:
            standing = [Notice(problem.message, True, problem.remedies) for problem in day.problems]
            standing += [
                Notice(text, False) for text in (day.settings.note, "\n".join(day.instance.warnings))
            ]
            self._dismissed &= {notice.text for notice in standing}
            notices += [notice for notice in standing if notice.text not in self._dismissed]
        notices = [notice for notice in notices if notice.text][:_MOST_NOTICES]
        if notices != self.notices:
            self.notices = notices
            for index, row in enumerate(self.rows):
                row.setVisible(index < len(notices))
                if index < len(notices):
                    row.show_notice(notices[index])
            self.setVisible(bool(notices))
            self._place()

    def bring_back(self) -> None:
        self._dismissed.clear()
        self.refresh()

    def dismiss(self, row: _NoticeRow) -> None:
        if row.notice.text == self._document.error:
            self._document.show_error("")
        else:
            self._dismissed.add(row.notice.text)
            self.refresh()

    def apply_remedy(self, row: _NoticeRow, index: int) -> None:
        self._document.change_settings(**row.notice.remedies[index].changes)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self._place()
        return False

    def _place(self) -> None:
        width = self._over.width()
        heights = [row.heightForWidth(width) + 1 for row in self.rows[: len(self.notices)]]
        self.setGeometry(0, 0, width, sum(heights))
        self.raise_()
