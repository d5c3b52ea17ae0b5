"""The window's map: it follows the document, and turns clicks and drags into changes."""

import math

from PySide6.QtCore import QEvent, QPoint, Qt
from PySide6.QtGui import QHelpEvent, QMouseEvent
from PySide6.QtWidgets import QApplication, QToolTip

from ..document import Document
from ..theme import current_theme
from ..widgets import plain_tip
from .hover_text import describe_node, describe_route
from .map_view import MapView
from .scene import RouteShapes, Scene

_REACH_PIXELS = 7


class MapCanvas(MapView):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.setObjectName("map")
        self.setAccessibleName("Map")
        self.setAcceptDrops(False)
        self._document = document
        self.territories, self.labels = False, True
        self._pressed_at: QPoint | None = None
        self._dragging_circle = False
        document.changed.connect(self.refresh)
        document.selection_changed.connect(self.refresh)
        document.opened.connect(self.fit)

    def show_territories(self, shown: bool) -> None:
        self.territories = shown
        self.refresh()

    def show_labels(self, shown: bool) -> None:
        self.labels = shown
        self.refresh()

    def refresh(self) -> None:
        if (day := self._document.day) is None:
            return
        routes = self.shown and self.shown.routes
        if routes is None or routes.plan is not day.shown_plan:
            routes = day.shown_plan and RouteShapes(day.shown_plan)
        selection = self._document.selection
        self.show_scene(Scene(day, routes, selection, current_theme(), self.territories, self.labels))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        pixel = event.position().toPoint()
        if event.button() == Qt.MouseButton.LeftButton:
            self._pressed_at = pixel
            self._dragging_circle = self._grabs_circle(pixel)
        if not self._dragging_circle:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        pixel = event.position().toPoint()
        if (
            self._pressed_at
            and (pixel - self._pressed_at).manhattanLength() >= QApplication.startDragDistance()
        ):
            self._pressed_at = None
        if self._dragging_circle:
            if self._pressed_at is None:
                self._drag_circle_to(pixel)
            return
        if event.buttons() == Qt.MouseButton.NoButton:
            shape = Qt.CursorShape.SizeAllCursor if self._grabs_circle(pixel) else Qt.CursorShape.ArrowCursor
            self.viewport().setCursor(shape)
        super().mouseMoveEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if not self._dragging_circle:
            super().mouseReleaseEvent(event)
        if event.button() == Qt.MouseButton.LeftButton:
            if self._pressed_at is not None:
                node, route = self._things_at(self._pressed_at)
                self._document.select(route, node or None)
            self._pressed_at, self._dragging_circle = None, False

    def viewportEvent(self, event: QEvent) -> bool:
        if not (isinstance(event, QHelpEvent) and self.shown):
            return super().viewportEvent(event)
        node, route = self._things_at(event.pos())
        text = "Drag the circle to change the radius" if self._grabs_circle(event.pos()) else ""
        if node is not None:
            text = describe_node(self.shown, node)
        elif route is not None:
            text = describe_route(self.shown, route)
        QToolTip.showText(event.globalPos(), plain_tip(text), self)
        return True

    def _things_at(self, pixel: QPoint) -> tuple[int | None, int | None]:
        """The node under the pointer, or else the route."""
        if self.shown is None:
            return None, None
        point, reach = self.point_at(pixel), _REACH_PIXELS * self.units_per_pixel
        if (node := self.shown.node_at(point, reach)) is not None:
            return node, None
        return None, self.shown.routes.route_at(point, reach) if self.shown.routes else None

    def _grabs_circle(self, pixel: QPoint) -> bool:
        reach = _REACH_PIXELS * self.units_per_pixel
        return self.shown is not None and self.shown.is_on_circle(self.point_at(pixel), reach)

    def _drag_circle_to(self, pixel: QPoint) -> None:
        assert self.shown is not None
        boundary = math.dist(self.point_at(pixel), self.shown.points[0])
        decimals = max(0, math.ceil(-math.log10(self.units_per_pixel)))
        radius = self.shown.day.settings.rounding.radius_at(round(boundary, decimals))
        self._document.change_settings(radius=radius)
