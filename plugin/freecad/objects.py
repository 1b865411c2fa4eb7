# pyright: reportMissingImports=false
"""Colouring, selecting and framing FreeCAD objects. Without the GUI there is nothing to colour or select."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import Any

import FreeCAD

from ...batch.hosting import Band

_FACES = (("ShapeAppearance",), ("ShapeColor", "DiffuseColor"))  # since FreeCAD 1.0, and before
_EDGES = ("LineColor", "PointColor")  # from afar a thin member is all edges
_EDGE_SHADE = 0.85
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

    def selected(self) -> list[Any]:
        return gui().Selection.getSelection(self.document.Name) if gui() else []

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
        leaving = self._own_colours.keys() - {obj.ID for obj in colours}
        for obj in self.document.Objects:
            for key, value in self._own_colours.pop(obj.ID).items() if obj.ID in leaving else ():
                setattr(obj.ViewObject, key, value)
        for obj, band in colours.items():
            shown = obj.ViewObject
            if obj.ID not in self._own_colours:
                keys = next(((*keys, *_EDGES, _SELECTION) for keys in _FACES if hasattr(shown, keys[0])), ())
                self._own_colours[obj.ID] = {key: getattr(shown, key) for key in keys if hasattr(shown, key)}
            own = self._own_colours[obj.ID]
            if own:
                shown.ShapeColor = band.fractions
            if _SELECTION in own:
                setattr(shown, _SELECTION, "BoundBox")
            for key in own.keys() & _EDGES:
                setattr(shown, key, tuple(_EDGE_SHADE * part for part in band.fractions))
