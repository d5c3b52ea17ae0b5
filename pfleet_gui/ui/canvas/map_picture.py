"""Save the map as PNG or SVG."""

from pathlib import Path

from PySide6.QtCore import QBuffer, QIODevice, QRectF
from PySide6.QtGui import QImage, QPainter
from PySide6.QtSvg import QSvgGenerator

from ...files.atomic import write_atomically
from .map_view import MapView

_PNG_SCALE = 2


def save_map(view: MapView, path: Path) -> None:
    buffer, size = QBuffer(), view.size()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    if path.suffix.lower() == ".svg":
        drawing = QSvgGenerator()
        drawing.setOutputDevice(buffer)
        drawing.setSize(size)
        drawing.setViewBox(view.rect())
        drawing.setResolution(view.logicalDpiX())
        with QPainter(drawing) as painter:
            view.draw_on(painter, QRectF(view.rect()))
    else:
        image = QImage(size * _PNG_SCALE, QImage.Format.Format_RGB32)
        with QPainter(image) as painter:
            view.draw_on(painter, QRectF(image.rect()))
        image.save(buffer, "PNG")  # type: ignore[call-overload]
    write_atomically(path, bytes(buffer.data().data()))
