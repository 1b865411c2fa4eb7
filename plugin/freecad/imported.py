# pyright: reportMissingImports=false
"""A model that the workbench loads itself, as meshes, where NativeIFC is absent, would fail or would be slow."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from pathlib import Path
from typing import Any

import FreeCAD
import Mesh as meshes

from ...batch.hosting import Mesh
from ..model import LoadedModel
from .in_document import PICTURE_ID, InDocument
from .objects import new_document

_READ_ONLY = 1


class ImportedModel(InDocument, LoadedModel):
    def __init__(self, path: Path, document: Any = None) -> None:
        super().__init__(path)  # first, so that a bad file leaves no empty document
        self._enter(document or new_document(path.stem))

    def synchronise(self) -> None:
        self.document.recompute()
        super().synchronise()

    def _of_the_file(self) -> list[tuple[int, Any]]:
        return [(getattr(obj, PICTURE_ID), obj) for obj in self.document.Objects if hasattr(obj, PICTURE_ID)]

    def _draw(self, pictures: Sequence[tuple[int, str, Mesh]]) -> None:
        self.paint({})
        for _, obj in self._of_the_file():
            self.document.removeObject(obj.Name)
        for step_id, name, mesh in pictures:
            centre = mesh.vertices.mean(axis=0)  # meshes are in single precision, placements in double
            obj = self.document.addObject("Mesh::Feature", f"Element{step_id}")
            obj.Mesh = meshes.Mesh((mesh.vertices - centre)[mesh.triangles].reshape(-1, 3).tolist())
            obj.Placement = FreeCAD.Placement(FreeCAD.Vector(*centre.tolist()), FreeCAD.Rotation())
            obj.Label = name
            obj.addProperty("App::PropertyInteger", PICTURE_ID, "BridgeCheck")
            setattr(obj, PICTURE_ID, step_id)
            for key in (PICTURE_ID, "Placement"):
                obj.setEditorMode(key, _READ_ONLY)
        self.document.recompute()

    def _shapes(self) -> Mapping[int, Hashable]:
        shapes: dict[int, tuple[Hashable, ...]] = defaultdict(tuple)
        for step_id, obj in self._of_the_file():
            mesh = obj.Mesh
            shapes[step_id] += ((obj.Placement.Matrix.A, mesh.CountFacets, mesh.Area, str(mesh.BoundBox)),)
        return shapes
