"""A model that is open in NativeIFC, the IFC engine of FreeCAD 1.0 and later. Every call into it is in this module."""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import ifcopenshell

from ...batch.hosting import INPUT_SET, RESULT_SET, Band
from ...common.files import write_atomically
from ...common.text import Text
from ..model import LiveModel
from .objects import Objects, gui

_ALL_ELEMENTS, _FULL_SHAPES = 2, 0  # NativeIFC's import strategy and shape mode
_UNREADABLE = (OSError, ifcopenshell.Error)


def is_available() -> bool:
    return find_spec("nativeifc") is not None


def _tools() -> Any:
    return import_module("nativeifc.ifc_tools")


def insert(path: Path, document: Any) -> None:
    options = {"strategy": _ALL_ELEMENTS, "shapemode": _FULL_SHAPES, "switchwb": 0, "singledoc": False}
    import_module("nativeifc.ifc_import").insert(str(path), document.Name, silent=True, **options)
    _settle()


def _settle() -> None:
    """NativeIFC colours new objects from a timer, which must not fire after our colours."""
    if gui():
        gui().updateGui()


def projects(document: Any) -> list[Any]:
    """A locked document is itself the project."""
    found = [owner for owner in (document, *document.Objects) if hasattr(owner, "IfcFilePath")]
    return found if found and is_available() else []


def project_of(obj: Any) -> Any:
    return _tools().get_project(obj)


def can_open(path: Path) -> bool:
    try:
        ifcopenshell.open(path)
    except _UNREADABLE:
        return False
    return True


def file_of(project: Any) -> Any:
    """None if the project refers to a file that is gone or unreadable."""
    try:
        return _tools().get_ifcfile(project)
    except _UNREADABLE:
        return None


def path_of(project: Any) -> Path | None:
    return Path(project.IfcFilePath) if project.IfcFilePath else None


class NativeModel(LiveModel):
    """NativeIFC writes each edit into the file at once, but deletes and saves only while the BIM workbench is on."""

    def __init__(self, document: Any, project: Any) -> None:
        super().__init__(file_of(project), path_of(project))
        self.project = project
        self._shown = Objects(document)
        self._drawn: dict[int, str] | None = None  # the labels of the objects at the last check

    def unsynchronised(self) -> list[str]:
        present = self._objects() if self._drawn else {}
        return [label for step_id, label in (self._drawn or {}).items() if step_id not in present]

    def synchronise(self) -> None:
        """Members are imported folded into their storey by default, and need objects of their own to be coloured."""
        if not gui():
            return
        present = self._objects()
        lacking = any(element.id() not in present for element in self.file.by_type("IfcElement"))
        if lacking and (self._drawn is None or self.unsynchronised()):
            self._expand(dict.fromkeys((self.project, *present.values())))
        self._drawn = {step_id: obj.Label for step_id, obj in self._objects().items()}

    def _expand(self, parents: Collection[Any]) -> None:
        """NativeIFC writes to the elements whose objects it makes, such as NOTDEFINED for no type. That is undone."""
        document, modified = self._shown.document, self.project.Modified
        self.file.begin_transaction()
        try:
            new = [child for obj in parents for child in _tools().create_children(obj, self.file, recursive=True)]
            for obj in new:
                obj.ShapeMode = "Shape"  # in the default mode, FreeCAD 1.0.0 leaves objects made this way invisible
            document.recompute()
            _settle()
        finally:
            self.file.discard_transaction()
            self.project.Modified = modified

    def edit(self, change: Callable[[], None]) -> None:
        """Sets that were expanded in the property editor are copies, which would go on showing the old values."""
        change()
        self.project.Modified = True
        for obj in self._objects().values():
            for key in obj.PropertiesList:
                if obj.getGroupOfProperty(key) in (RESULT_SET, INPUT_SET):
                    obj.removeProperty(key)

    def unsaved(self) -> bool:
        return bool(self.project.Modified)

    def unsavable(self) -> Text | None:
        return next((note.text for note in self.notes() if note.blocks), None)

    def save(self, path: Path) -> None:
        """As NativeIFC's Save as: the document then refers to this file."""
        write_atomically(path, self.file.to_string().encode())
        self.project.IfcFilePath, self.project.Modified = str(path.absolute()), False
        self.path = path_of(self.project)

    def selection(self) -> list[int]:
        selected = {obj.Name for obj in self._shown.selected()}
        return [step_id for step_id, obj in self._objects().items() if obj.Name in selected] if selected else []

    def show(self, step_ids: Collection[int]) -> None:
        self._shown.show([obj for step_id, obj in self._objects().items() if step_id in step_ids])

    def paint(self, colours: Mapping[int, Band]) -> None:
        self._shown.paint({obj: colours[step_id] for step_id, obj in self._objects().items() if step_id in colours})

    def restore_colours(self) -> None:
        """Also after the project has been deleted."""
        self._shown.paint({})

    def _objects(self) -> dict[int, Any]:
        document = self._shown.document
        objects = document.Objects if self.project is document else self.project.OutListRecursive
        return {obj.StepId: obj for obj in objects if hasattr(obj, "StepId")}
