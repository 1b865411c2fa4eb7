# pyright: reportMissingImports=false
"""A model that the extension imports itself, without Bonsai."""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import bpy
import numpy as np

from ...batch.hosting import Mesh
from ..model import LoadedModel
from .background import on_main_thread
from .in_scene import InScene

_STEP_ID = "bridgecheck_id"
_COLLECTION = "BridgeCheck"


def _ours() -> list[Any]:
    return [obj for obj in bpy.data.objects if _STEP_ID in obj and obj.users]


@on_main_thread
class ImportedModel(InScene, LoadedModel):
    def _pairs(self) -> list[tuple[int, Any]]:
        return [(obj[_STEP_ID], obj) for obj in _ours()]

    def _draw(self, pictures: Sequence[tuple[int, str, Mesh]]) -> None:
        if bpy.context.mode != "OBJECT":
            bpy.ops.object.mode_set(mode="OBJECT")
        old = _ours()
        bpy.data.batch_remove({*old, *(obj.data for obj in old if obj.data)})
        collection = bpy.data.collections.get(_COLLECTION) or bpy.data.collections.new(_COLLECTION)
        if collection not in bpy.context.scene.collection.children_recursive:
            bpy.context.scene.collection.children.link(collection)
        for step_id, name, mesh in pictures:
            points = mesh.vertices / 1e3
            centre = points.mean(axis=0)
            data = bpy.data.meshes.new(name)
            data.from_pydata((points - centre).tolist(), [], mesh.triangles.tolist())
            obj = bpy.data.objects.new(name, data)
            obj.location = centre.tolist()
            obj.lock_location = obj.lock_rotation = obj.lock_scale = (True, True, True)
            obj[_STEP_ID] = step_id
            collection.objects.link(obj)
        bpy.context.view_layer.update()

    def _shapes(self) -> Mapping[int, Hashable]:
        shapes: dict[int, tuple[Hashable, ...]] = defaultdict(tuple)
        for obj in _ours():
            shapes[obj[_STEP_ID]] += (_shape(obj),)
        return shapes


def _shape(obj: Any) -> Hashable:
    if obj.type != "MESH" or obj.mode != "OBJECT" or obj.modifiers:
        return None
    points = np.empty(3 * len(obj.data.vertices), np.float32)
    obj.data.vertices.foreach_get("co", points)
    return tuple(map(tuple, obj.matrix_basis)), obj.parent is None, len(obj.data.polygons), hash(points.tobytes())
