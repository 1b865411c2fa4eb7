# pyright: reportMissingImports=false
"""A model that the workbench loads itself, as meshes: FreeCAD 0.20 cannot import IFC with a current ifcopenshell."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterator, Mapping
from pathlib import Path
from typing import Any

import FreeCAD
import Mesh as meshes

from ...batch.hosting import Band, Mesh
from ..model import LoadedModel
from .objects import Objects, new_document

_STEP_ID = "BridgeCheckId"
_READ_ONLY = 1


class ImportedModel(LoadedModel):
    def __init__(self, path: Path, document: Any = None) -> None:
        super().__init__(path)  # first, so that a bad file leaves no empty document
        self.document = document or new_document(path.stem)
        self._shown = Objects(self.document)

    def selection(self) -> list[int]:
        return [getattr(obj, _STEP_ID) for obj in self._shown.selected() if hasattr(obj, _STEP_ID)]

    def show(self, step_ids: Collection[int]) -> None:
        self._shown.show([obj for step_id, obj in self._objects() if step_id in step_ids])

    def paint(self, colours: Mapping[int, Band]) -> None:
        self._shown.paint({obj: colours[step_id] for step_id, obj in self._objects() if step_id in colours})

    def _objects(self) -> list[tuple[int, Any]]:
        return [(getattr(obj, _STEP_ID), obj) for obj in self.document.Objects if hasattr(obj, _STEP_ID)]

    def _draw(self, pictures: Iterator[tuple[int, str, Mesh]]) -> None:
        self.paint({})
        for _, obj in self._objects():
            self.document.removeObject(obj.Name)
        for step_id, name, mesh in pictures:
            centre = mesh.vertices.mean(axis=0)  # meshes are in single precision, placements in double
            obj = self.document.addObject("Mesh::Feature", f"Element{step_id}")
            obj.Mesh = meshes.Mesh((mesh.vertices - centre)[mesh.triangles].reshape(-1, 3).tolist())
            obj.Placement = FreeCAD.Placement(FreeCAD.Vector(*centre.tolist()), FreeCAD.Rotation())
            obj.Label = name
            obj.addProperty("App::PropertyInteger", _STEP_ID, "BridgeCheck")
            setattr(obj, _STEP_ID, step_id)
            for key in (_STEP_ID, "Placement"):
                obj.setEditorMode(key, _READ_ONLY)
        self.document.recompute()

    def _shapes(self) -> Mapping[int, Hashable]:
        shapes: dict[int, tuple[Hashable, ...]] = defaultdict(tuple)
        for step_id, obj in self._objects():
            mesh = obj.Mesh
            shapes[step_id] += ((obj.Placement.Matrix.A, mesh.CountFacets, mesh.Area, str(mesh.BoundBox)),)
        return shapes
