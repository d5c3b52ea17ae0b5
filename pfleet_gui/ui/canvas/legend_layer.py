"""The legend, along the bottom of the map."""

from collections.abc import Callable

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter

from ...model.kind import Kind
from ..theme import Theme, faded
from ..widgets import scaled_font
from .label_layer import draw_depot, draw_flags
from .layer import Layer, pen, polygon
from .route_layer import DASHES
from .scene import Scene

LEGEND_HEIGHT = 26
_SAMPLE_WIDTH = 36


def _draw_kind(painter: QPainter, centre: QPointF, theme: Theme, kind: Kind) -> None:
    painter.setPen(pen(theme.of_kind(kind), 1.8, DASHES[kind]))
    painter.drawLine(centre - QPointF(15, 0), centre + QPointF(15, 0))
    painter.setPen(pen(theme.paper, 0.8))
    painter.setBrush(QColor(theme.of_kind(kind)))
    if kind is Kind.ORDINARY:
        painter.drawEllipse(centre, 5, 5)
    else:
        painter.drawPolygon(polygon(np.add([(0, -6), (6, 0), (0, 6), (-6, 0)], centre.toTuple())))


class LegendLayer(Layer):
    def draw(self, painter: QPainter, scene: Scene) -> None:
        theme = scene.theme
        entries: dict[str, Callable[[QPointF], None]] = {
            "Depot": lambda at: draw_depot(painter, at, theme),
            "Ordinary": lambda at: _draw_kind(painter, at, theme, Kind.ORDINARY),
            "Refrigerated": lambda at: _draw_kind(painter, at, theme, Kind.REFRIGERATED),
        }
        if scene.out_of_reach:
            entries["Out of reach"] = lambda at: draw_flags(painter, np.array([at.toTuple()]), theme)
        painter.setFont(scaled_font(self.font(), 0.9))
        widths = [
            QFontMetricsF(painter.font()).horizontalAdvance(text) + _SAMPLE_WIDTH + 12 for text in entries
        ]
        box = QRectF(0, self.view.height() - LEGEND_HEIGHT, sum(widths), LEGEND_HEIGHT)
        painter.fillRect(box, faded(theme.paper, 0.85))
        for (text, draw_sample), width in zip(entries.items(), widths, strict=True):
            draw_sample(QPointF(box.left() + _SAMPLE_WIDTH / 2 + 4, box.center().y()))
            painter.setPen(QColor(theme.muted))
            painter.drawText(
                box.adjusted(_SAMPLE_WIDTH + 4, 0, 0, 0), int(Qt.AlignmentFlag.AlignVCenter), text
            )
            box.translate(width, 0)
