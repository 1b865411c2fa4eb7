"""What both kinds of model share: their objects in the 3D view."""

from abc import abstractmethod
from collections.abc import Collection, Mapping
from typing import Any

from ...batch.hosting import Band
from ..model import Model, Point
from ..overlays import Drawing
from . import overlay, scene
from .background import on_main_thread


@on_main_thread
class InScene(Model):
    @abstractmethod
    def _pairs(self) -> list[tuple[int, Any]]:
        """Step ids and objects, looked up each time: undo makes kept references invalid."""

    def selection(self) -> list[int]:
        selected = set(scene.selected())
        return [step_id for step_id, obj in self._pairs() if obj in selected] if selected else []

    def points(self) -> list[Point]:
        return scene.cursor()

    def show(self, step_ids: Collection[int]) -> None:
        scene.show([obj for step_id, obj in self._pairs() if step_id in step_ids])

    def paint(self, colours: Mapping[int, Band]) -> None:
        scene.paint({obj: colours[step_id] for step_id, obj in self._pairs() if step_id in colours})

    def isolate(self, step_ids: Collection[int] | None) -> None:
        scene.isolate(None if step_ids is None else {obj for key, obj in self._pairs() if key in step_ids})

    def overlay(self, drawing: Drawing | None) -> None:
        overlay.show(drawing)
