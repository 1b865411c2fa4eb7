# pyright: reportMissingImports=false
"""A drawing over the 3D view. It is no object, so it is neither saved nor undone."""

from __future__ import annotations

from typing import Any

from ..overlays import Drawing
from .objects import gui

_NAME = "BridgeCheckOverlay"


class Overlay:
    def __init__(self, document: Any) -> None:
        self._document = document
        self._nodes: list[tuple[Any, Any]] = []  # the scene of each view, and ours in it

    def show(self, drawing: Drawing | None) -> None:
        for scene, node in self._nodes:
            scene.removeChild(node)
        self._nodes = []
        if drawing is None or not gui():
            return
        node = _node(drawing)
        for view in gui().getDocument(self._document.Name).mdiViewsOfType("Gui::View3DInventor"):
            scene = view.getSceneGraph()
            scene.addChild(node)
            self._nodes.append((scene, node))


def _node(drawing: Drawing) -> Any:
    from pivy import coin

    def group(kind: Any, *children: Any) -> Any:
        parent = kind()
        for child in children:
            parent.addChild(child)
        return parent

    def coloured(colour: tuple[float, float, float]) -> Any:
        base = coin.SoBaseColor()
        base.rgb = colour
        return base

    light, pick, font = coin.SoLightModel(), coin.SoPickStyle(), coin.SoFont()
    light.model, pick.style, font.size = coin.SoLightModel.BASE_COLOR, coin.SoPickStyle.UNPICKABLE, 14
    font.name = "Arial"
    root = group(coin.SoAnnotation, light, pick, font)  # which the members do not hide
    root.setName(_NAME)
    for stroke in drawing.strokes:
        style, points, lines = coin.SoDrawStyle(), coin.SoCoordinate3(), coin.SoLineSet()
        count, style.lineWidth = len(stroke.segments), stroke.width
        points.point.setValues(0, 2 * count, stroke.segments.reshape(-1, 3).tolist())
        lines.numVertices.setValues(0, count, [2] * count)
        root.addChild(group(coin.SoSeparator, coloured(stroke.colour), style, points, lines))
    for label in drawing.labels:
        place, text = coin.SoTranslation(), coin.SoText2()
        place.translation, text.string = label.point, f"  {label.text}"
        root.addChild(group(coin.SoSeparator, coloured(label.colour), place, text))
    return root
