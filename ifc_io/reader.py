"""Reading the members and parts of a model into plain records."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from functools import cached_property

import ifcopenshell
import numpy as np
import shapely
from ifcopenshell import entity_instance

from ..common.progress import Progress, silent
from ..common.text import Note, Text
from .built_up import LINEAR, BuiltUp, BuiltUpMembers
from .data.access import bare, text
from .data.kinds import kind_of
from .data.materials import Materials
from .data.properties import ON_A_PIECE, Inputs, read_grades, read_inputs
from .data.relations import Relations, instances
from .data.units import read_units
from .geometry import designations, meshes, messages, outlines, slabs
from .geometry.bars import BarGeometry
from .geometry.bodies import Bodies, reading
from .geometry.messages import Unreadable
from .geometry.representations import has_body
from .geometry.solids import Solid
from .records import (
    AnalyticalMember,
    ElementKind,
    ElementRecord,
    MaterialRecord,
    MemberRecord,
    Mesh,
    PartRecord,
    ProfileRecord,
)
from .structural.members import ANALYTICAL, AxisMembers, physical_by_position

_STAGE = Text("Reading members", "Чтение элементов")
_AT_STEP = 1.0  # mm: a position this near to a step is on both sides of it
_SHELL = "IfcStructuralSurfaceMember"
_NOT_PHYSICAL = ("IfcFeatureElement", "IfcVirtualElement")
_HANDED_DOWN = (ElementKind.EQUIPMENT, ElementKind.BEARING, ElementKind.FASTENER, ElementKind.FOUNDATION)
_PART_LENGTHS = ("NominalDiameter", "NominalLength", "BarLength")


class Reader:
    """Never changes the file, and remembers what it has read: make a new one after the model has been edited."""

    def __init__(self, file: ifcopenshell.file) -> None:
        self._file = self.file = file
        self.units = read_units(file)
        self.relations = Relations(file)
        self._materials = Materials(file, self.relations, self.units)
        self._bodies = Bodies(file, self.units, self.relations)
        self.axis_members = AxisMembers(self._bodies, self.relations, self._materials)
        self._built_up = BuiltUpMembers(self._bodies, self.relations)
        self._inputs = read_inputs(file, self.units)
        self._grades = read_grades(file)
        self._type_labels: dict[int, tuple[str, str, str]] = {}
        self._parts: dict[str, list[PartRecord]] = {}
        self._slabs: dict[int, MemberRecord] = {}  # the member that holds each, by the id that it has as a part
        self.physical_of: dict[int, MemberRecord] = {}  # by the step id of each analytical member; filled by `members`

    @cached_property
    def project_id(self) -> str:
        """The GlobalId of the IfcProject; empty if there is none."""
        return next((text(project.GlobalId) for project in instances(self._file, "IfcProject")), "")

    def members(self, extra: Collection[int] = (), progress: Progress = silent) -> list[MemberRecord]:
        """Beams, columns, members, built-up girders, purely analytical members, and `extra`, in file order."""
        elements = {element.id(): element for name in LINEAR for element in self.relations.occurrences(name)}
        chosen = (self._file.by_id(step_id) for step_id in extra if step_id not in self.relations.templates)
        elements.update((element.id(), element) for element in chosen if element.is_a("IfcElement"))
        records: dict[int, MemberRecord] = {}
        with np.errstate(all="ignore"):
            for done, (step_id, element) in enumerate(elements.items()):
                if done % 200 == 0:
                    progress(_STAGE, done, len(elements))
                records[step_id] = self._member(element, self._geometry(element))
            self._add_assemblies(records)
            self._link_pieces(records)
            self._add_plate_girders(records)
            self._add_analytical(records)
        self._slabs = {-key: record for key, record in records.items() if record.has_slab and record.part_of is None}
        progress(_STAGE, len(elements), len(elements))
        return [records[step_id] for step_id in sorted(records)]

    def profiles_at(self, record: MemberRecord, x_mm: float) -> tuple[ProfileRecord, ...]:
        """The section at a distance from the start; both of them at a step; none if the member has no section."""
        if not record.stretches:
            return ()
        x_mm = min(max(x_mm, 0.0), record.stretches[-1].to_mm)
        found = []
        for stretch in record.stretches:
            if stretch.from_mm - _AT_STEP <= x_mm <= stretch.to_mm + _AT_STEP:
                run, length = x_mm - stretch.from_mm, stretch.to_mm - stretch.from_mm
                share = 0.0 if run <= _AT_STEP else 1.0 if run >= length - _AT_STEP else round(run / length, 5)
                found.append(self._bodies.records.between(stretch.first, stretch.last, share))
        return tuple(dict.fromkeys(found))

    def parts(self, ifc_class: str) -> list[PartRecord]:
        """The elements of a class and its subtypes; none if the schema lacks it.

        A slab that is drawn within a member is an IfcSlab too, under the member's step id negated.
        """
        if ifc_class not in self._parts:
            self._parts[ifc_class] = [self._part(element) for element in self.relations.occurrences(ifc_class)]
        return self._parts[ifc_class] + (self._inner_slabs() if ifc_class == "IfcSlab" else [])

    def other_elements(self, members: Collection[int]) -> Iterator[ElementRecord]:
        """All that stands in the structure besides these members, and analytical plates that stand for none of it."""
        shells = [shell for shell in instances(self._file, _SHELL) if shell.id() not in self.relations.physical_twins]
        for element in (*self.relations.occurrences("IfcElement"), *shells):
            if element.id() not in members and not any(map(element.is_a, _NOT_PHYSICAL)):
                yield self._element(element)

    def overridden_materials(self, step_id: int) -> list[str]:
        return self._materials.overridden(step_id)

    def _element(self, element: entity_instance) -> ElementRecord:
        step_id, element_type = element.id(), self.relations.types.get(element.id())
        line = [element, *self.relations.ancestors(step_id)]
        stated = self._stated(step_id).values.items()
        return ElementRecord(
            step_id=step_id,
            label=text(element[2]) or text(element[0]),
            name=" ".join(text(each[2]) for each in line),
            kind=next((kind for kind in map(kind_of, line) if kind in _HANDED_DOWN), kind_of(element)),
            materials=self._materials.of(step_id),
            wholes=tuple(whole.id() for whole in line[1:]),
            has_shape=not element.is_a(_SHELL) and has_body(element),
            has_parts=step_id in self.relations.children,
            typed_with_parts=element_type is not None and element_type.id() in self.relations.type_parts,
            exclude=next((text(value) for key, value in stated if key.casefold() == "exclude"), ""),
        )

    def _inner_slabs(self) -> list[PartRecord]:
        return [PartRecord(key, held.global_id, "IfcSlab", held.name, None) for key, held in self._slabs.items()]

    def _slab_mesh(self, record: MemberRecord) -> Mesh | None:
        elements = [self._file.by_id(step_id) for step_id in record.parts or (record.step_id,)]
        with suppress(Unreadable), reading(elements[0]), np.errstate(all="ignore"):
            solids = [solid for element in elements for solid in self._bodies.solids(element)]
            if not solids and (sweep := self.axis_members.sweep(elements[0])):
                solids = [Solid(sweep)]
            return meshes.joined([meshes.tessellated(solid.base) for solid in slabs.told_apart(solids)[1]])
        return None

    def mesh(self, step_id: int) -> Mesh | None:
        """In world millimetres; of an element with no body, that of its parts. None if nothing can be drawn."""
        if step_id in self._slabs:
            return self._slab_mesh(self._slabs[step_id])
        if (own := self._own_mesh(self._file.by_id(step_id))) is not None:
            return own
        found = [mesh for part in self.relations.descendants(step_id) if (mesh := self._own_mesh(part))]
        return meshes.joined(found) if found else None

    def _own_mesh(self, element: entity_instance) -> Mesh | None:
        with suppress(Unreadable), reading(element), np.errstate(all="ignore"):
            mesh = None if element.is_a(ANALYTICAL) else self._bodies.mesh(element)
            if mesh is None and element.id() not in self.relations.children:
                sweep = self.axis_members.sweep(element)
                mesh = sweep and meshes.tessellated(sweep)
            return mesh if mesh is not None and np.isfinite(mesh.vertices).all() else None
        return None

    def _geometry(self, element: entity_instance) -> BarGeometry | BuiltUp | Note:
        try:
            with reading(element):
                found = self._bodies.bar(element)
                if found is messages.NO_BODY and element.id() in self.relations.children:
                    found = self._built_up.of_parent(element)
                return self.axis_members.bar(element) if found is messages.NO_BODY else found
        except Unreadable as error:
            return messages.UNREADABLE.format(what=str(error))

    def _member(self, element: entity_instance, geometry: BarGeometry | BuiltUp | Note) -> MemberRecord:
        step_id = element.id()
        argument = bare(element).get_argument
        record = MemberRecord(step_id, text(argument(0)), element.is_a(), text(argument(2)))
        self._describe(record, element)
        materials = self._materials.of(step_id)
        if isinstance(geometry, BuiltUp):
            record.parts = tuple(piece.id() for piece in geometry.pieces)
            materials = [material for part in record.parts for material in self._materials.of(part)] or materials
            geometry = geometry.bar
        if isinstance(geometry, Note):
            record.notes = (geometry,)
        else:
            _set_geometry(record, geometry)
        if not record.ifc_class.startswith(ANALYTICAL):
            self._account_for(record)
        _set_material(record, materials)
        if self._inputs:
            self._set_inputs(record)
        if self._grades:
            record.other_grades = tuple(grade for each in (step_id, *record.parts) for grade in self._graded(each))
        if not self.units.length_declared:
            record.notes += (messages.NO_UNIT,)
        return record

    def _graded(self, step_id: int) -> list[str]:
        element_type = self.relations.types.get(step_id)
        return self._grades.get(step_id) or ([] if element_type is None else self._grades.get(element_type.id(), []))

    def _stated(self, step_id: int) -> Inputs:
        """BridgeCheck_Input of the occurrence, over that of its type, over those of the assemblies that it is in."""
        found = Inputs()
        wholes = (whole.id() for whole in self.relations.ancestors(step_id) if whole.is_a("IfcElementAssembly"))
        for occurrence in (step_id, *wholes) if self._inputs else ():
            element_type = self.relations.types.get(occurrence)
            for owner in (occurrence, *([] if element_type is None else [element_type.id()])):
                found = found.over(self._inputs[owner]) if owner in self._inputs else found
        return found

    def _set_inputs(self, record: MemberRecord) -> None:
        stated = self._stated(record.step_id)
        record.inputs, record.input_faults = stated.values, stated.faults
        for piece in record.parts:
            if not any(map(self._file.by_id(piece).is_a, LINEAR)):  # a bar is checked with its own inputs too
                own = (key for key, value in self._stated(piece).values.items() if stated.values.get(key) != value)
                record.input_faults += tuple(ON_A_PIECE.format(key=key) for key in own)

    def _account_for(self, record: MemberRecord) -> None:
        """Whatever the element and its pieces hold beside the body that was read is harmless, or a blocker."""
        for element in map(self._file.by_id, (record.step_id, *record.parts)):
            try:
                with reading(element):
                    outcomes = list(self._bodies.outcomes(element))
            except Unreadable as error:
                outcomes = [messages.UNREADABLE.format(what=str(error))]
            record.entries += tuple(found for found in outcomes if not isinstance(found, Note))
            if record.stretches:
                record.notes += tuple(found for found in outcomes if isinstance(found, Note))

    def _describe(self, record: MemberRecord, element: entity_instance) -> None:
        argument = bare(element).get_argument
        record.tag = "" if record.ifc_class.startswith(ANALYTICAL) else text(argument(7))
        if record.ifc_class in LINEAR:
            predefined = text(argument(8)) if len(element) > 8 else ""
        else:
            predefined = text(getattr(element, "PredefinedType", None))
        labels = [text(argument(3)), text(argument(4))]
        if (element_type := self.relations.types.get(record.step_id)) is not None:
            type_id = element_type.id()
            if type_id not in self._type_labels:
                name, kind, own = (
                    text(getattr(element_type, a, None)) for a in ("Name", "ElementType", "PredefinedType")
                )
                self._type_labels[type_id] = name, kind, own
            *type_labels, type_predefined = self._type_labels[type_id]
            labels += type_labels
            predefined = type_predefined or predefined if predefined in ("", "NOTDEFINED") else predefined
        record.predefined_type = predefined
        record.labels = tuple(dict.fromkeys(filter(None, labels)))

    def _add_assemblies(self, records: dict[int, MemberRecord]) -> None:
        """Outer ones first, since a girder takes in the assemblies that are its segments."""
        assemblies = [found for found in self.relations.occurrences("IfcElementAssembly") if found.id() not in records]
        above = {found.id(): [parent.id() for parent in self.relations.ancestors(found.id())] for found in assemblies}
        for assembly in sorted(assemblies, key=lambda found: len(above[found.id()])):
            if any(parent in records and records[parent].parts for parent in above[assembly.id()]):
                continue
            with suppress(Unreadable), reading(assembly):
                if built := self._built_up.of_assembly(assembly):
                    records[assembly.id()] = self._member(assembly, built)

    def _add_plate_girders(self, records: dict[int, MemberRecord]) -> None:
        """Of plates that are no part of a member."""
        wholes = {step_id for step_id, record in records.items() if record.parts}
        plates = [
            plate
            for plate in self.relations.occurrences("IfcPlate")
            if plate.Representation
            and wholes.isdisjoint(parent.id() for parent in self.relations.ancestors(plate.id()))
        ]
        for web, built in self._built_up.of_loose_plates(plates) if len(plates) > 2 else ():
            for piece in built.pieces:
                if piece.id() in records:
                    records[piece.id()].part_of = web.id()
            records[web.id()] = self._member(web, built)

    def _link_pieces(self, records: dict[int, MemberRecord]) -> None:
        """Each piece belongs to the outermost member that is built from it."""
        wholes = [record for record in records.values() if record.parts]
        for whole in sorted(wholes, key=lambda record: len(list(self.relations.ancestors(record.step_id)))):
            if whole.part_of is not None:
                continue
            parts = set(whole.parts)
            for part in self.relations.descendants(whole.step_id):
                piece = records.get(part.id())
                if piece is not None and (piece.step_id in parts or parts.intersection(piece.parts)):
                    piece.part_of = whole.step_id

    def _add_analytical(self, records: dict[int, MemberRecord]) -> None:
        members = {member.id(): member for member in instances(self._file, ANALYTICAL)}
        declared = self.relations.physical_twins if members else {}
        self.physical_of = {
            step_id: records[declared[step_id]] for step_id in members if declared.get(step_id) in records
        }
        lines = {}
        for step_id in members.keys() - self.physical_of.keys():
            with suppress(Unreadable), reading(members[step_id]):
                if (line := self.axis_members.line(members[step_id])) is not None:
                    lines[step_id] = line
        self.physical_of.update(physical_by_position(lines, list(records.values())))
        for step_id, member in members.items():
            if (physical := self.physical_of.get(step_id)) is not None and physical.stretches:
                physical = self.physical_of[step_id] = (
                    physical if physical.part_of is None else records[physical.part_of]
                )
                physical.analytical_members += (self._lying_on(member, physical),)
                if step_id in self._inputs:
                    both = self._stated(step_id).beside(Inputs(physical.inputs, physical.input_faults))
                    physical.inputs, physical.input_faults = both.values, both.faults
                physical.material = physical.material or next(iter(self._materials.of(step_id)), None)
            else:
                self.physical_of[step_id] = records[step_id] = self._member(member, self._axis_geometry(member))

    def _lying_on(self, member: entity_instance, physical: MemberRecord) -> AnalyticalMember:
        names = tuple(filter(None, (text(member.GlobalId), text(member.Name))))
        with suppress(Unreadable), reading(member):
            return AnalyticalMember(names, *self.axis_members.lie(member, physical))
        return AnalyticalMember(names, np.nan, np.nan, np.nan, np.nan)

    def _axis_geometry(self, member: entity_instance) -> BarGeometry | Note:
        try:
            with reading(member):
                return self.axis_members.bar(member)
        except Unreadable as error:
            return messages.UNREADABLE.format(what=str(error))

    def _part(self, element: entity_instance) -> PartRecord:
        step_id = element.id()
        attributes: dict[str, object] = {}
        for owner in filter(None, (self.relations.types.get(step_id), element)):
            for name in (*_PART_LENGTHS, "PredefinedType", "ObjectType", "Description", "Tag"):
                if (value := getattr(owner, name, None)) not in (None, "NOTDEFINED"):
                    attributes[name] = value * self.units.mm if isinstance(value, float) else value
        material = next(iter(self._materials.of(step_id)), None)
        return PartRecord(step_id, text(element[0]), element.is_a(), text(element[2]), material, attributes)


def _set_material(record: MemberRecord, materials: Sequence[MaterialRecord]) -> None:
    record.material = materials[0] if materials else None
    if len(materials) > 1 and len(names := dict.fromkeys(material.name for material in materials)) > 1:
        record.mixture = tuple(materials)
        record.notes += (messages.MIXED_MATERIALS.format(names=", ".join(names)),)


def _set_geometry(record: MemberRecord, bar: BarGeometry) -> None:
    points = [(x, y, z) for x, y, z in bar.points.tolist()]
    if not abs(sum(points[0]) + sum(points[-1]) + bar.length) < 1e15:
        record.notes = (messages.UNREADABLE.format(what="IfcCartesianPoint"),)
        return
    record.start, record.end = points[0], points[-1]
    record.path = tuple(points) if len(points) > 2 else ()
    record.z_axis = (float(bar.z[0]), float(bar.z[1]), float(bar.z[2]))
    record.length_mm = float(bar.length)
    record.stretches, record.cuts, record.notes = bar.stretches, bar.cuts, bar.notes
    record.out_of_scope, record.has_slab = _too_small(bar), messages.SLAB_APART in bar.notes
    main = max(bar.stretches, key=lambda stretch: stretch.to_mm - stretch.from_mm).first
    if name := designations.contradicted((main.name, *record.labels, record.name), main.outline):
        record.notes += (messages.OTHER_DESIGNATION.format(name=name),)


def _too_small(bar: BarGeometry) -> Note | None:
    outline = bar.stretches[0].first.outline
    if bar.length > 120 and outline.area > 4:
        return None
    if min(bar.length, bar.size) <= 2:
        return messages.DUMMY
    ring, *holes = outlines.rings(outline)
    nut = len(ring) == 6 and outline.convex_hull.area < 1.01 * shapely.Polygon(ring).area
    stubby = (
        bar.length <= 1.2 * bar.size <= 150 and (nut or bool(holes)) and outline.area > 0.4 * outline.convex_hull.area
    )
    return messages.SMALL_PART if stubby or max(bar.length, bar.size) <= 40 else None
