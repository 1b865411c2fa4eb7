"""Whether results still describe the model and the files. Contents are compared, so no kind of edit is missed."""

from __future__ import annotations

import hashlib
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

import ifcopenshell

from ..batch.hosting import RESULT_SET, Entity, instances
from ..common.names import some
from ..common.text import Text

_WHOLES = ("IfcProject", "IfcSpatialStructureElement")
_READ = ("GlobalId", "Name", "ObjectPlacement", "Representation", "UnitsInContext", "RepresentationContexts")
_NEVER_READ = (
    *("IfcOwnerHistory", "IfcApplication", "IfcPerson", "IfcOrganization", "IfcPersonAndOrganization", "IfcAddress"),
    *("IfcActorRole", "IfcStyledItem", "IfcStyledRepresentation", "IfcMaterialDefinitionRepresentation"),
    *("IfcPresentationStyle", "IfcPresentationStyleAssignment", "IfcSurfaceStyleShading", "IfcColourSpecification"),
    *("IfcPresentationLayerAssignment", "IfcRelAssociatesDocument", "IfcDocumentInformation", "IfcDocumentReference"),
)
_LINE = re.compile(r"(?m)^(?:#(\d+)=)?.+")
_HISTORY = re.compile(r"^(#\d+=\w+\('[\w$]{22}'),(?:#\d+|\$)")  # which each edit of an object renews

_MODEL = Text("the model has changed", "модель изменена")
_OBJECTS = Text("changed: {names}", "изменены: {names}")
_OTHER_FILES = Text("other input files are chosen", "выбраны другие исходные файлы")


def digest(path: Path) -> str:
    """Empty if the file cannot be read."""
    try:
        with path.open("rb") as stream:
            return hashlib.file_digest(stream, "sha256").hexdigest()
    except OSError:
        return ""


def model_digest(file: ifcopenshell.file) -> str:
    """Of all that could change a result, which is all but what is listed here and our own result sets.

    A spatial element keeps its name, which selectors read, and its placement, on which others may rest.
    """
    wholes = [*_instances(file, _WHOLES)]
    of_wholes = {whole.id() for whole in wholes}
    ignored = {entity.id() for entity in _instances(file, _NEVER_READ)} | of_wholes
    for relation in file.by_type("IfcRelDefinesByProperties"):
        pset = relation.RelatingPropertyDefinition
        if getattr(pset, "Name", None) == RESULT_SET or of_wholes >= {o.id() for o in relation.RelatedObjects or ()}:
            ignored |= _used_only_by(file, relation)
    lines = _LINE.finditer(file.to_string().partition("\nDATA;")[2])
    kept = [_HISTORY.sub(r"\1", line[0]) for line in lines if int(line[1] or 0) not in ignored]
    kept += [repr((whole.id(), whole.is_a(), *(str(getattr(whole, key, "")) for key in _READ))) for whole in wholes]
    return hashlib.sha256("\n".join(sorted(kept)).encode(errors="replace")).hexdigest()


def _instances(file: ifcopenshell.file, classes: Iterable[str]) -> Iterator[Entity]:
    return (entity for name in classes for entity in instances(file, name))


def _used_only_by(file: ifcopenshell.file, relation: Entity) -> set[int]:
    """The relation, with its set and properties unless something else shares them."""
    pset = relation.RelatingPropertyDefinition
    if not (isinstance(pset, ifcopenshell.entity_instance) and pset.is_a("IfcPropertySet")):
        return set()
    if file.get_total_inverses(pset) > 1:
        return {relation.id()}
    own = (item.id() for item in pset.HasProperties or () if file.get_total_inverses(item) == 1)
    return {relation.id(), pset.id(), *own}


@dataclass(frozen=True, eq=False)
class Baseline:
    """What a check was made from."""

    models: set[str]  # as checked, and after we wrote results, which may part a set from others that it was tied to
    chosen: tuple[Path | None, ...]
    files: dict[Path, str]

    @classmethod
    def of(cls, file: ifcopenshell.file, chosen: tuple[Path | None, ...], others: Iterable[Path]) -> Baseline:
        return cls({model_digest(file)}, chosen, {path: digest(path) for path in (*chosen, *others) if path})

    def difference(self, file: ifcopenshell.file, chosen: tuple[Path | None, ...], objects: list[str]) -> Text | None:
        """Why the results are stale, if they are. `objects` were edited in the host but not in `file`."""
        if chosen != self.chosen:
            return _OTHER_FILES
        if changed := objects + [path.name for path, known in self.files.items() if digest(path) != known]:
            return _OBJECTS.format(names=some(changed))
        return None if model_digest(file) in self.models else _MODEL
