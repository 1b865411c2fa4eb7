# pyright: reportMissingImports=false
"""The model that is open in Bonsai. Every call into Bonsai is in this module."""

import sys
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import bpy
import ifcopenshell

from ...common.names import some
from ...common.text import Text
from ..messages import Refusal
from ..model import LiveModel, Reshaping
from .background import on_main_thread
from .in_scene import InScene

_UNFINISHED = Text(
    "The geometry of these objects is not yet in the IFC model: {names}. Finish the edit, or save the project.",
    "Геометрия этих объектов ещё не записана в модель IFC: {names}. Завершите правку или сохраните проект.",
)
_SHARED = Text(
    "These members share their shape with others: {names}. Give them a type of their own first.",
    "У этих элементов общая геометрия с другими: {names}. Сначала назначьте им отдельный тип.",
)

_waiting: list[Callable[[], None]] = []  # for the operator to run


def _ifc() -> Any:
    return sys.modules["bonsai.tool"].Ifc


def open_file() -> Any:
    """None without Bonsai, or if it has no project."""
    enabled = "bonsai.tool" in sys.modules and hasattr(bpy.types, "BIM_OT_load_project")
    return _ifc().get() if enabled else None


def open_path() -> Path | None:
    path = _ifc().get_path()
    return Path(bpy.path.abspath(str(path))) if path else None


def load_bcf(path: Path) -> None:
    bpy.ops.bim.unload_bcf_project()
    bpy.ops.bim.load_bcf_project(filepath=str(path))


@cache
def _operator() -> type:
    """Registered on first use, since Bonsai may be enabled after us. Its base class records IFC changes for undo."""

    class BRIDGECHECK_OT_edit_ifc(bpy.types.Operator, _ifc().Operator):
        bl_idname = "bridgecheck.edit_ifc"
        bl_label = "BridgeCheck"
        bl_options = {"UNDO", "INTERNAL"}  # noqa: RUF012

        def _execute(self, context: Any) -> None:
            _waiting.pop()()

    bpy.utils.register_class(BRIDGECHECK_OT_edit_ifc)
    return BRIDGECHECK_OT_edit_ifc


def unregister() -> None:
    if _operator.cache_info().currsize:
        bpy.utils.unregister_class(_operator())
        _operator.cache_clear()


@on_main_thread
class BonsaiModel(InScene, LiveModel):
    def unsynchronised(self) -> list[str]:
        return [obj.name for obj in _objects().values() if _is_reshaped(obj) or _ifc().is_moved(obj)]

    def synchronise(self) -> None:
        """Bonsai writes a moved object's placement only on saving; this does the same sooner."""
        bpy.context.view_layer.update()
        objects = _objects().values()
        if reshaped := [obj.name for obj in objects if _is_reshaped(obj)]:
            raise Refusal(_UNFINISHED.format(names=some(reshaped)))
        for name in [obj.name for obj in objects if _ifc().is_moved(obj)]:
            bpy.ops.bim.edit_object_placement(obj=name)

    def edit(self, change: Callable[[], None]) -> None:
        errors: list[Exception] = []

        def guarded() -> None:  # Blender would turn the exception into a printed traceback
            try:
                change()
            except Exception as error:
                errors.append(error)

        _operator()
        _waiting[:] = [guarded]
        bpy.ops.bridgecheck.edit_ifc()
        if errors:
            raise errors[0]

    def reshape(self, change: Reshaping) -> None:
        """An object keeps the id of its representation, so a change that gives it another is refused."""
        trial = ifcopenshell.file.from_string(self.file.to_string())
        step_ids, objects = change(trial), _objects()
        if shared := [i for i in step_ids if _representations(trial, i) != _representations(self.file, i)]:
            raise Refusal(_SHARED.format(names=some([self.file.by_id(step_id).Name or "" for step_id in shared])))

        def change_and_reload() -> None:
            changed = [objects[step_id] for step_id in change(self.file) if step_id in objects]
            sys.modules["bonsai.tool"].Geometry.reload_representation(changed)

        self.edit(change_and_reload)

    def _pairs(self) -> list[tuple[int, Any]]:
        return list(_objects().items())


def _representations(file: Any, step_id: int) -> set[int]:
    parts = file.traverse(file.by_id(step_id).Representation)
    return {part.id() for part in parts if part.is_a("IfcRepresentation")}


def _objects() -> dict[int, Any]:
    """Objects of linked files belong to other models."""
    pairs = ((_ifc().get_entity(obj), obj) for obj in bpy.data.objects if not obj.library)
    return {
        entity.id(): obj
        for entity, obj in pairs
        if entity is not None and (entity.is_a("IfcElement") or entity.is_a("IfcStructuralMember"))
    }


def _is_reshaped(obj: Any) -> bool:
    return obj.mode == "EDIT" or _ifc().is_edited(obj)
