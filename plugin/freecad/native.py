# pyright: reportMissingImports=false
"""A model that is open in NativeIFC, the IFC engine of FreeCAD 1.0 and later. Every call into it is in this module."""

from __future__ import annotations

from collections.abc import Callable, Collection, Hashable, Iterable
from contextlib import suppress
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import FreeCAD
import ifcopenshell
import numpy as np

from ...batch.hosting import INPUT_SET, RESULT_SET
from ...common.files import write_atomically
from ...common.names import some
from ...common.progress import Progress
from ...common.text import Text
from ..messages import Refusal
from ..model import LiveModel
from .drawn import extent
from .in_document import InDocument
from .objects import gui

_ALL_ELEMENTS, _FULL_SHAPES = 2, 0  # NativeIFC's import strategy and shape mode
_UNREADABLE = (OSError, ifcopenshell.Error)
_SAME_MM = 0.02
_PARTED = Text(
    "These objects are not as the IFC file has them, so they cannot be checked: {names}. The document was saved "
    "without its IFC, or the IFC has changed since. Press Redraw to see the file as it is, and repeat any edit.",
    "Эти объекты отличаются от записанных в файле IFC, и проверить их нельзя: {names}. Документ был сохранён без "
    "IFC, или IFC с тех пор изменён. Нажмите «Перерисовать», чтобы увидеть содержимое файла, и повторите правки.",
)


def is_available() -> bool:
    """NativeIFC of FreeCAD 1.0 and 1.1 needs a part of ifcopenshell that 0.9 has dropped."""
    return find_spec("nativeifc") is not None and hasattr(ifcopenshell.file(), "wrapped_data")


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


def keep_edits(document: Any, saved_as: Path) -> list[Path]:
    """Write each edited project beside the document, which then refers to that file. The original stays as it is."""
    if hasattr(FreeCAD, "BIMobserver"):  # the BIM workbench is on, and saves them itself
        return []
    edited = [p for p in projects(document) if getattr(getattr(p, "Proxy", None), "ifcfile", None) and p.Modified]
    paths = []
    for project in edited:
        part = f".{project.Name}" if len(projects(document)) > 1 else ""
        paths.append(saved_as.with_name(f"{saved_as.name}{part}.ifc"))
        _tools().save(project, str(paths[-1]))
        project.IfcFilePath = str(paths[-1])
    return paths


def _repeat_edits(obj: Any) -> None:
    """Write to the file the dimensions and the placement that the object has kept."""
    for key in obj.PropertiesList:
        if obj.getGroupOfProperty(key) == "Geometry":
            import_module("nativeifc.ifc_geometry").set_geom_property(obj, key)
    obj.Proxy.edit_placement(obj)


def _fold(objects: Iterable[Any], groups: Collection[str]) -> None:
    """Take properties off the property editor. The BIM workbench must not see it: it would delete them from the IFC."""
    observer = getattr(FreeCAD, "BIMobserver", None)
    if observer:
        FreeCAD.removeDocumentObserver(observer)
    try:
        for obj in objects:
            for key in obj.PropertiesList:
                if obj.getGroupOfProperty(key) in groups:
                    obj.setPropertyStatus(key, "-LockDynamic")
                    obj.removeProperty(key)
    finally:
        if observer:
            FreeCAD.addDocumentObserver(observer)


class NativeModel(InDocument, LiveModel):
    """NativeIFC writes each edit into the file at once, but deletes and saves only while the BIM workbench is on.

    A document keeps the shapes and only the path of the IFC, so the two may have parted since it was saved.
    """

    def __init__(self, document: Any, project: Any) -> None:
        super().__init__(file_of(project), path_of(project))
        self.project = project
        self._enter(document)
        self._drawn: dict[int, str] | None = None  # the labels of the objects at the last check
        self._agreed: dict[int, Hashable] = {}  # elements whose shape was what the file says, as they were then
        if not document.FileName and not project.Modified:
            self._agreed = {step_id: self._state(obj) for step_id, obj in self._shaped().items()}
        self._restored = bool(document.FileName)
        self._may_have_lost_edits = self._restored and project.Modified

    def follow(self) -> None:
        self.path = path_of(self.project)

    def unsynchronised(self) -> list[str]:
        present = self._objects() if self._drawn else {}
        return [label for step_id, label in (self._drawn or {}).items() if step_id not in present]

    def synchronise(self) -> None:
        """Members are imported folded into their storey by default, and need objects of their own to be coloured."""
        self._recover()
        self.document.recompute()
        self._reconcile()
        if not gui():
            return
        present = self._objects()
        lacking = any(element.id() not in present for element in self.file.by_type("IfcElement"))
        if lacking and (self._drawn is None or self.unsynchronised()):
            self._expand(dict.fromkeys((self.project, *present.values())))
            self._agreed = {step_id: self._state(obj) for step_id, obj in self._shaped().items()}
        self._drawn = {step_id: obj.Label for step_id, obj in self._objects().items()}

    def redraw(self, progress: Progress) -> None:
        self._regenerate(self._shaped().values())

    def _recover(self) -> None:
        """Repeat the edits that a document was saved with, and its IFC was not."""
        if self._may_have_lost_edits:
            self._may_have_lost_edits = False
            for obj in self._parted().values():
                with suppress(RuntimeError):  # the file has no such element
                    _repeat_edits(obj)

    def _reconcile(self) -> None:
        """Make what is on screen and what is in the file the same, or refuse."""
        parted = self._parted()
        # A profile that several members share changes them all, and NativeIFC redraws only the one that was edited.
        self._regenerate([obj for step_id, obj in parted.items() if step_id in self._agreed or not self._restored])
        if parted := parted and self._parted():
            raise Refusal(_PARTED.format(names=some([obj.Label for obj in parted.values()])))

    def _parted(self) -> dict[int, Any]:
        generator, parted = import_module("nativeifc.ifc_generator"), {}
        for step_id, obj in self._shaped().items():
            state = self._state(obj)
            if state is not None and state == self._agreed.get(step_id):
                continue
            shape = state and generator.generate_shape(self.file, generator.get_decomposition(obj))[0]
            if shape and np.allclose(extent(shape), extent(obj.Shape), rtol=0, atol=_SAME_MM):
                self._agreed[step_id] = state
            else:
                parted[step_id] = obj
        return parted

    def _shaped(self) -> dict[int, Any]:
        """Objects in NativeIFC's other modes are drawn from the file anew whenever a document is opened."""
        objects = self._objects().items()
        return {key: obj for key, obj in objects if getattr(obj, "ShapeMode", "") == "Shape" and obj.Shape.Faces}

    def _state(self, obj: Any) -> Hashable:
        """Changes with the object's shape and with its geometry in the file. None if the file has no such element."""
        try:
            element = self.file.by_id(obj.StepId)
        except RuntimeError:
            return None
        roots = filter(None, (getattr(element, key, None) for key in ("Representation", "ObjectPlacement")))
        return obj.Shape.hashCode(), hash(tuple(str(part) for root in roots for part in self.file.traverse(root)))

    def _regenerate(self, objects: Collection[Any]) -> None:
        for obj in objects:
            obj.touch()
        if objects:
            self.document.recompute()
            _settle()

    def _expand(self, parents: Collection[Any]) -> None:
        """NativeIFC writes to the elements whose objects it makes, such as NOTDEFINED for no type. That is undone."""
        document, modified = self.document, self.project.Modified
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
        _fold(self._objects().values(), (RESULT_SET, INPUT_SET))

    def _reshaped(self, step_ids: Collection[int]) -> None:
        objects = [obj for step_id, obj in self._objects().items() if step_id in step_ids]
        _fold(objects, ("Geometry",))
        self._regenerate(objects)

    def unsaved(self) -> bool:
        return bool(self.project.Modified)

    def unsavable(self) -> Text | None:
        return next((note.text for note in self.notes() if note.blocks), None)

    def save(self, path: Path) -> None:
        """As NativeIFC's Save as: the document then refers to this file."""
        write_atomically(path, self.file.to_string().encode())
        self.project.IfcFilePath, self.project.Modified = str(path.absolute()), False
        self.path = path_of(self.project)

    def _of_the_file(self) -> list[tuple[int, Any]]:
        return list(self._objects().items())

    def _objects(self) -> dict[int, Any]:
        document = self.document
        objects = document.Objects if self.project is document else self.project.OutListRecursive
        return {obj.StepId: obj for obj in objects if hasattr(obj, "StepId")}
