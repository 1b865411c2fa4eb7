"""What every model in a FreeCAD document shares: its objects in the 3D view, and the members drawn beside them."""

from __future__ import annotations

from abc import abstractmethod
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any

import ifcopenshell

from ...batch.hosting import Band
from ...common.text import Note, Text
from ..model import LiveModel, Model, Point
from ..overlays import Drawing
from .drawn import Drawn, empty_file
from .objects import Objects
from .overlay import Overlay

PICTURE_ID = "BridgeCheckId"

_EXPORT = Text(
    "The members are FreeCAD objects: save the document, or use File > Export.",
    "Элементы — объекты FreeCAD: сохраните документ или выберите «Файл > Экспорт».",
)


class InDocument(Model):
    """A mix-in, which comes first among the bases."""

    def _enter(self, document: Any) -> None:
        self.document = document
        self._shown, self._overlay = Objects(document), Overlay(document)
        self._own = Drawn(document, ("StepId", PICTURE_ID))

    @abstractmethod
    def _of_the_file(self) -> list[tuple[int, Any]]:
        """The objects of the file's elements, with their step ids."""

    def _pairs(self) -> list[tuple[int, Any]]:
        return self._of_the_file() + self._own.pairs()

    def whole(self) -> ifcopenshell.file:
        return self._own.added_to(self.file)

    def outside(self) -> Collection[int]:
        return self._own.names.keys()

    def changed_outside(self) -> list[str]:
        return self._own.changed()

    def notes(self) -> tuple[Note, ...]:
        return (*super().notes(), *self._own.notes())  # pyright: ignore[reportAbstractUsage]

    def selection(self) -> list[int]:
        selected = {obj.Name for obj in self._shown.selected()}
        return [step_id for step_id, obj in self._pairs() if obj.Name in selected] if selected else []

    def points(self) -> list[Point]:
        return self._shown.picked_points()

    def show(self, step_ids: Collection[int]) -> None:
        self._shown.show([obj for step_id, obj in self._pairs() if step_id in step_ids])

    def paint(self, colours: Mapping[int, Band]) -> None:
        """An array shows the worst of its members."""
        objects = dict(self._pairs())
        self._shown.paint({objects[step_id]: band for step_id, band in colours.items() if step_id in objects})

    def isolate(self, step_ids: Collection[int] | None) -> None:
        self._shown.isolate(None if step_ids is None else [obj for key, obj in self._pairs() if key in step_ids])

    def overlay(self, drawing: Drawing | None) -> None:
        self._overlay.show(drawing)

    def clear(self) -> None:
        """Take off all that we show, also after the project has been deleted."""
        self._shown.paint({})
        self._shown.isolate(None)
        self._overlay.show(None)

    def follow(self) -> None:
        """Notice that the host has saved it under another name."""


class DrawnModel(InDocument, LiveModel):
    """A document with no IFC project. Its input files lie beside the document."""

    def __init__(self, document: Any) -> None:
        super().__init__(empty_file(), None)
        self._enter(document)
        self.follow()

    def follow(self) -> None:
        self.path = Path(self.document.FileName).with_suffix(".ifc") if self.document.FileName else None

    def _of_the_file(self) -> list[tuple[int, Any]]:
        return []

    def unsynchronised(self) -> list[str]:
        return []

    def synchronise(self) -> None:
        self.document.recompute()

    def edit(self, change: Any) -> None:
        change()

    def unsavable(self) -> Text | None:
        return _EXPORT
