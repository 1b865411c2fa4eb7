# pyright: reportMissingImports=false
"""Colouring, selecting and framing FreeCAD objects. Without the GUI there is nothing to colour or select."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import Any

import FreeCAD

from ...batch.hosting import Band
from ..model import MUTED, Point

_FACES = (("ShapeAppearance",), ("ShapeColor", "DiffuseColor"))  # since FreeCAD 1.0, and before
_EDGES = ("LineColor", "PointColor")  # from afar a thin member is all edges
_EDGE_SHADE = 0.85
_MUTED_TRANSPARENCY = 70
_SELECTION = "SelectionStyle"  # by default a selected object turns green, as if it passed


def gui() -> Any:
    if not FreeCAD.GuiUp:
        return None
    import FreeCADGui

    return FreeCADGui


def new_document(label: str) -> Any:
    document = FreeCAD.newDocument(label)
    document.Label = label  # FreeCAD may have changed a number at its end
    return document


class Objects:
    """Remembers the colours that the objects of one document had."""

    def __init__(self, document: Any) -> None:
        self.document = document
        self._own_colours: dict[int, dict[str, Any]] = {}  # by the object's ID; kept for a deleted one, for undo
        self._hidden: list[str] = []  # by us

    def selected(self) -> list[Any]:
        return gui().Selection.getSelection(self.document.Name) if gui() else []

    def picked_points(self) -> list[Point]:
        picks = gui().Selection.getSelectionEx(self.document.Name) if gui() else []
        return [(point.x, point.y, point.z) for pick in picks for point in pick.PickedPoints if point.Length]

    def isolate(self, kept: Collection[Any] | None) -> None:
        for obj in filter(None, map(self.document.getObject, self._hidden)):
            obj.Visibility = True
        others = set() if kept is None else set(self._bodies()) - set(kept)
        self._hidden = [obj.Name for obj in others if obj.Visibility]
        for obj in others:
            obj.Visibility = False

    def _bodies(self) -> list[Any]:
        """Not containers, which would pass a colour or their hiding on to what they hold."""
        bodies = (obj for obj in self.document.Objects if hasattr(obj, "Shape") or hasattr(obj, "Mesh"))
        return [obj for obj in bodies if not getattr(obj, "Group", None)]

    def show(self, objects: Collection[Any]) -> None:
        if not (gui() and objects):
            return
        gui().Selection.clearSelection()
        for obj in objects:
            obj.ViewObject.Visibility = True
            gui().Selection.addSelection(obj)
        gui().SendMsgToActiveView("ViewSelection")

    def paint(self, colours: Mapping[Any, Band]) -> None:
        if not gui():
            return
        colours = dict.fromkeys(self._bodies() if colours else (), MUTED) | dict(colours)
        leaving = self._own_colours.keys() - {obj.ID for obj in colours}
        for obj in self.document.Objects:
            for key, value in self._own_colours.pop(obj.ID).items() if obj.ID in leaving else ():
                setattr(obj.ViewObject, key, value)
        for obj, band in colours.items():
            shown = obj.ViewObject
            if obj.ID not in self._own_colours:
                keys = next(
                    (("Transparency", *keys, *_EDGES, _SELECTION) for keys in _FACES if hasattr(shown, keys[0])), ()
                )
                self._own_colours[obj.ID] = {key: getattr(shown, key) for key in keys if hasattr(shown, key)}
            own = self._own_colours[obj.ID]
            if own:
                shown.ShapeColor = band.fractions
            if "Transparency" in own:
                shown.Transparency = _MUTED_TRANSPARENCY if band is MUTED else own["Transparency"]
            if _SELECTION in own:
                setattr(shown, _SELECTION, "BoundBox")
            for key in own.keys() & _EDGES:
                setattr(shown, key, tuple(_EDGE_SHADE * part for part in band.fractions))
