"""The routes: solid and warm when ordinary, dashed and cold when refrigerated, with arrows."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np
from PySide6.QtGui import QColor, QPainter

from ...model.kind import Kind
from ...model.numbers import Floats
from ..theme import faded
from .layer import Layer, draw_segments, pen
from .scene import Scene

DASHES = {Kind.ORDINARY: (), Kind.REFRIGERATED: (8.0, 3.5)}

# With more stops than this in sight, lines are thin and the long legs to and from the depot are faint.
_CROWD = 250
_ARROW_SPACING = 130
_ARROW_SIZE = 4.5
_LONGEST_DASHED = 200_000


class RouteLayer(Layer):
    def draw(self, painter: QPainter, scene: Scene) -> None:
        if scene.routes is None:
            return
        plan, selected = scene.routes.plan, scene.selection.route
        crowded = self.is_visible(self.pixels(scene.points)).sum() > _CROWD
        groups = defaultdict(list)
        for index, route in enumerate(plan.routes):
            if index != selected and not scene.is_one_route:
                groups[route.vehicle, scene.route_colour(index)].append(scene.routes.paths[index])
        opacity = 0.4 if scene.day.is_stale else 1.0 if selected is None or scene.preview else 0.35
        for (kind, colour), paths in groups.items():
            shade = faded(scene.theme.muted if scene.day.is_stale else colour, opacity)
            self._draw_paths(
                painter,
                paths,
                kind,
                shade,
                1.0 if crowded else 1.8,
                faint_ends=crowded and plan.instance.roads is None,
            )
        if selected is not None:
            shade = QColor(scene.theme.muted if scene.day.is_stale else scene.route_colour(selected))
            self._draw_paths(
                painter, [scene.routes.paths[selected]], plan.routes[selected].vehicle, shade, 3.0
            )

    def _draw_paths(
        self,
        painter: QPainter,
        paths: Sequence[Floats],
        kind: Kind,
        colour: QColor,
        width: float,
        faint_ends: bool = False,
    ) -> None:
        pixels = self.pixels(np.concatenate(paths))
        starts, ends = pixels[:-1], pixels[1:]
        last = np.cumsum([len(path) for path in paths]) - 1
        drawn = np.ones(len(starts), dtype=bool)
        drawn[last[:-1]] = False  # These would join one route to the next.
        if faint_ends:
            at_depot = np.concatenate([[0], last[:-1] + 1, last - 1])
            drawn[at_depot] = False
            painter.setPen(pen(faded(colour.name(), colour.alphaF() * 0.22)))
            draw_segments(painter, starts[at_depot], ends[at_depot])
        if self.shown and self.shown.day.instance.roads:  # Dashes would start anew at every bend of a street.
            painter.setPen(pen(colour, width))
            draw_segments(painter, *_dashed(*self.in_sight(starts[drawn], ends[drawn]), DASHES[kind]))
        else:
            painter.setPen(pen(colour, width, DASHES[kind]))
            draw_segments(painter, starts[drawn], ends[drawn])
        painter.setPen(pen(colour, width))
        self._draw_arrows(painter, starts[drawn], ends[drawn], _ARROW_SIZE + width - 1.8)

    def _draw_arrows(self, painter: QPainter, starts: Floats, ends: Floats, size: float) -> None:
        """An arrow in the middle of a leg, every so often along the way."""
        lengths = np.hypot(*(ends - starts).T)
        laps = np.cumsum(lengths) // _ARROW_SPACING
        middles = (starts + ends) / 2
        chosen = (np.diff(laps, prepend=-1) > 0) & (lengths > 1) & self.is_visible(middles)
        forward = (ends - starts)[chosen] / lengths[chosen, None] * size
        across, tips = forward[:, ::-1] * (0.8, -0.8), middles[chosen] + forward * 0.7
        tails = tips - forward * 1.4
        draw_segments(painter, np.vstack([tails + across, tails - across]), np.vstack([tips, tips]))


def _dashed(starts: Floats, ends: Floats, dashes: tuple[float, ...]) -> tuple[Floats, Floats]:
    """The parts of these segments that one running pattern of dashes covers."""
    if not dashes or not len(starts):
        return starts, ends
    lengths = np.clip(np.hypot(*(ends - starts).T), 1e-9, None)
    if (along := np.cumsum(lengths))[-1] > _LONGEST_DASHED:
        return starts, ends
    marks = np.arange(0, along[-1], sum(dashes))
    cuts = np.unique(np.concatenate([marks, np.minimum(marks + dashes[0], along[-1]), along]))
    middles = (cuts[:-1] + cuts[1:]) / 2
    inked = middles % sum(dashes) < dashes[0]
    owner = np.minimum(np.searchsorted(along, middles[inked]), len(along) - 1)
    heading = (ends - starts)[owner] / lengths[owner, None]
    first, last = (
        ends[owner] - heading * (along[owner] - each[inked])[:, None] for each in (cuts[:-1], cuts[1:])
    )
    return first, last
