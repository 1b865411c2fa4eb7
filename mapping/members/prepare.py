"""From a model, a project file and a force table to members that are ready to check."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache

import ifcopenshell
import numpy as np

from ...batch.verify.intermediate_sections import check_intermediate_sections
from ...checks.core import Family, Source
from ...checks.mechanics.cover_plates import Layers, covered, layers_of
from ...checks.section.analysis import from_outline
from ...checks.section.section import Section, Shape
from ...common.errors import strict
from ...common.names import some
from ...common.progress import Progress, silent
from ...common.text import Note, info, limit, need
from ...ifc_io.reader import Reader
from ...ifc_io.records import MemberRecord, ProfileRecord
from ...ifc_io.selection import Selector
from ...ifc_io.structural.results import read_results
from ..forces.elements import elements_of
from ..forces.matching import Matched, match
from ..forces.sources import from_model
from ..forces.table import ForceTable
from ..inference import INFERENCES
from ..project.file import Project
from ..project.selection import Selections
from ..project.user_inputs import UserInputs, UserInputsByMember
from .cover_plates import add_covers
from .holes_and_notches import weakening_of
from .member import PreparedMember, Varying
from .model_view import InferredCovers, InferredInput, MemberView, ModelView
from .resolve import InputResolver
from .segments import settle_pieces

NEED_SECTION = need(
    "mapping.need_section",
    'No section could be read from the model: give section = { shape = "I", h_mm = … } in the project file.',
    'Сечение не удалось прочитать из модели: задайте section = { shape = "I", h_mm = … } в файле проекта.',
)
NEED_LENGTH = need(
    "mapping.need_length",
    "No length could be read from the model: give length_m in the project file.",
    "Длину не удалось прочитать из модели: задайте length_m в файле проекта.",
)
NEED_MATERIAL = need(
    "mapping.need_material",
    'The material is not known to be a metal: give grade or family under [materials."{name}"] in the project file.',
    'Неизвестно, металл ли это: задайте grade или family в разделе [materials."{name}"] файла проекта.',
)
NO_MATERIAL = need(
    "mapping.no_material",
    'The model gives the member no material. Give grade in a [[members]] rule, or under [materials.""]: the empty '
    "name stands for all members that have none.",
    'В модели элементу не назначен материал. Задайте grade в правиле [[members]] или в разделе [materials.""]: '
    "пустое имя означает все элементы без материала.",
)
UNUSED_MATERIALS = info(
    "mapping.unused_materials",
    "{file}: no member has these materials: {names}.",
    "{file}: ни у одного элемента нет этих материалов: {names}.",
)
FORCES_OUT_OF_SCOPE = info(
    "mapping.forces_out_of_scope",
    "These members have forces but are out of scope: {names}.",
    "Для этих элементов заданы усилия, но они вне области проверки: {names}.",
)
STEEL_PROXIES = info(
    "mapping.steel_proxies",
    "These metal proxies are not checked: {names}. If they are members, add a [[members]] rule that selects them, "
    'such as select = "IfcBuildingElementProxy".',
    "Эти металлические элементы-заместители не проверяются: {names}. Если это стержни, добавьте выбирающее их правило "
    '[[members]], например select = "IfcBuildingElementProxy".',
)
NOT_COMPOSITE = info(
    "mapping.not_composite",
    "The forces are split by stage, but no member is composite, so the bare steel takes their sum. Set norm = "
    '"composite" or slab for the girders that act with a slab.',
    "Усилия разделены по стадиям, но сталежелезобетонных элементов нет, и их сумму воспринимает одна сталь. Для балок, "
    'объединённых с плитой, задайте norm = "composite" или slab.',
)
INFERENCE_FAILED = limit(
    "mapping.finder_failed",
    "The program failed while reading {what} from the model ({error}): please report this.",
    "Сбой программы при поиске {what} в модели ({error}): сообщите о нём разработчикам.",
)

_THIN_WALLED = (Shape.I, Shape.CHANNEL, Shape.ANGLE, Shape.TEE, Shape.BOX, Shape.TUBE)
_THICKEST_METAL_MM = 60


@dataclass(frozen=True, eq=False)
class Prepared:
    prepared_members: list[PreparedMember]
    warnings: list[Note]
    unchecked_plates: int


def prepare(
    file: ifcopenshell.file,
    reader: Reader,
    project: Project,
    forces: Callable[[], ForceTable | None],
    *,
    name: str,
    progress: Progress = silent,
) -> Prepared:
    """The force table is asked for as late as can be. With none, the structural results in the model serve."""
    selections = Selections(project, Selector(file))
    records = reader.members(selections.extra, progress)
    rules, warnings = selections.rules_by_member(records)
    inputs_by_member = UserInputsByMember(project)
    stated = [inputs_by_member.of(record, rules.get(record.step_id, ())) for record in records]
    sections = _Sections(reader)
    members = [_member(record, own, inputs_by_member, sections) for record, own in zip(records, stated, strict=True)]

    about_forces: Mapping[int, list[Note]] = {}
    if (table := forces()) is None:
        table, about_forces = from_model(read_results(file, reader), name, project)
    force_warnings = _give_forces(members, table, about_forces, project)
    found: dict[int, list[InferredInput]] = defaultdict(list)
    covers: dict[int, InferredCovers] = {}
    for item in (*settle_pieces(members), *_infer(members, stated, reader, project, warnings)):
        if isinstance(item, InferredCovers):
            covers[item.step_id] = item
        else:
            found[item.step_id].append(item)

    resolver = InputResolver(project)
    for member, user_inputs in zip(members, stated, strict=True):
        if not member.out_of_scope and _may_be_metal(member, user_inputs):
            inferred = found.get(member.record.step_id, ())
            weakening, about_cuts = weakening_of(member, user_inputs)
            member.resolved, member.lef_mm, member.member_values, blockers = resolver.of(
                user_inputs, inferred, weakening
            )
            member.blockers += blockers + resolver.foreign(user_inputs, member.forces) + about_cuts
            add_covers(member, covers.get(member.record.step_id), sections.layers, project.settings)
        elif not member.out_of_scope and member.material.name:
            member.blockers += (NEED_MATERIAL.format(name=member.material.name),)
        if not (member.out_of_scope or member.material.name or member.material.grade or member.material.Ry_MPa):
            member.blockers += (NO_MATERIAL,)

    check_intermediate_sections(members, project.settings)

    used_plates = {used for items in (*found.values(), covers.values()) for item in items for used in item.uses}
    plates = _unchecked_plates(members, used_plates, reader, inputs_by_member)
    if proxies := _metal_proxies(members, used_plates, reader, inputs_by_member):
        warnings.append(STEEL_PROXIES.format(names=some(proxies)))
    if inputs_by_member.unused_materials:
        warnings.append(UNUSED_MATERIALS.format(file=project.path.name, names=some(inputs_by_member.unused_materials)))
    if left_out := [s.record.name or s.record.global_id for s in members if s.out_of_scope and s.forces]:
        warnings.append(FORCES_OUT_OF_SCOPE.format(names=some(left_out)))
    if (
        table is not None
        and table.stage1 is not None
        and all(user_inputs.norm != "composite" for user_inputs in stated)
    ):
        warnings.append(NOT_COMPOSITE)
    return Prepared(members, [*warnings, *resolver.warnings, *force_warnings], plates)


def _give_forces(
    members: Sequence[PreparedMember], table: ForceTable | None, notes: Mapping[int, list[Note]], project: Project
) -> list[Note]:
    """Returns the warnings."""
    matched = Matched()
    if table is not None:
        lengths = np.array([member.length_mm or np.nan for member in members])
        records = [member.record for member in members]
        matched = match(table, records, lengths, elements_of(project.forces, project.path.parent))
    for member in members:
        step_id = member.record.step_id
        member.forces = matched.forces.get(step_id, {})
        for note in (*matched.blockers.get(step_id, ()), *notes.get(step_id, ())):
            if note.blocks:
                member.blockers += (note,)
            else:
                member.notes += (note,)
    return matched.warnings


class _Sections:
    """Each distinct outline is analysed once."""

    def __init__(self, reader: Reader) -> None:
        self._reader = reader
        self._known: dict[ProfileRecord, Section] = {}
        self.layers: dict[Section, Layers] = {}

    def of(self, profile: ProfileRecord) -> Section:
        if profile not in self._known:
            section = from_outline(profile.outline)
            if layers := layers_of(section):
                section = covered(*layers)
                self.layers[section] = layers
            self._known[profile] = section
        return self._known[profile]

    def read(self, member: PreparedMember) -> None:
        record = member.record
        middle = record.stretches[0].first
        if any(stretch.first is not middle or stretch.last is not middle for stretch in record.stretches):
            middle = self._reader.profiles_at(record, (record.length_mm or 0) / 2)[0]
            member.varying = Varying(
                tuple((s.from_mm, s.to_mm, self.of(s.first), self.of(s.last)) for s in record.stretches),
                lambda x: tuple(map(self.of, self._reader.profiles_at(record, x))),
            )
        member.section, member.section_name, member.section_source = self.of(middle), middle.name, middle.source


def _member(
    record: MemberRecord, user_inputs: UserInputs, inputs_by_member: UserInputsByMember, sections: _Sections
) -> PreparedMember:
    member = PreparedMember(record, user_inputs.material, length_mm=user_inputs.length_mm or record.length_mm)
    member.out_of_scope = user_inputs.out_of_scope
    member.notes = tuple(note for note in record.notes if not note.blocks)
    blockers = list(user_inputs.blockers)
    if user_inputs.section:  # the user's word replaces the geometry, and the doubts about it
        member.section, member.section_source = user_inputs.section, "project"
    else:
        member.out_of_scope = member.out_of_scope or record.out_of_scope
        answered = {
            "geometry.mixed_materials": _has_one_grade(record, user_inputs, inputs_by_member),
            "geometry.loose_parts": user_inputs.norm == "steel" and "built_up" in user_inputs.keys,
        }
        blockers += [note for note in record.notes if note.blocks and not answered.get(note.code)]
        try:
            if record.stretches:
                sections.read(member)
        except ValueError:  # an outline with no area
            member.varying = None
        if not member.section:
            blockers.append(NEED_SECTION)
    if member.section and not member.length_mm:
        blockers.append(NEED_LENGTH)
    member.blockers = tuple(blockers)
    return member


def _has_one_grade(record: MemberRecord, user_inputs: UserInputs, inputs_by_member: UserInputsByMember) -> bool:
    """Whether a rule grades all its parts. That does not turn a concrete part into steel."""
    alike = all(inputs_by_member.family_of(each) is user_inputs.material.family for each in record.mixture)
    return alike and bool(user_inputs.rule_of("grade") or user_inputs.rule_of("Ry_MPa"))


def _may_be_metal(member: PreparedMember, user_inputs: UserInputs) -> bool:
    """A nameless rafter must not fail the steel norm's detailing; a nameless I-beam may."""
    material, section = member.material, member.section
    if material.family is not Family.UNKNOWN or user_inputs.norm_stated or material.source is not Source.MODEL:
        return True
    return bool(member.forces or (section and section.shape in _THIN_WALLED and section.t_max <= _THICKEST_METAL_MM))


def _infer(
    prepared_members: Sequence[PreparedMember],
    stated: Sequence[UserInputs],
    reader: Reader,
    project: Project,
    warnings: list[Note],
) -> list[InferredInput | InferredCovers]:
    members = [
        MemberView(
            s.record,
            s.material,
            None if s.out_of_scope else user_inputs.norm,
            s.section,
            user_inputs.keys,
            s.length_mm,
            s.forces,
            user_inputs.as_named,
        )
        for s, user_inputs in zip(prepared_members, stated, strict=True)
    ]
    view = ModelView(members, project.settings, cache(reader.parts), cache(reader.mesh))
    found: list[InferredInput | InferredCovers] = []
    for name, finder in INFERENCES.items():
        try:
            found += list(finder(view))
        except Exception as error:
            if strict():
                raise
            note = INFERENCE_FAILED.format(what=name, error=repr(error))
            warnings.append(note)
            for member in prepared_members:  # the defaults that stand in for it may be unsafe
                member.blockers += (note,)
    return found


def _metal_proxies(
    members: Sequence[PreparedMember], used: set[int], reader: Reader, inputs_by_member: UserInputsByMember
) -> list[str]:
    """Some programs export every bar as a proxy."""
    known = used | {member.record.step_id for member in members}
    left = (proxy for proxy in reader.parts("IfcBuildingElementProxy") if proxy.step_id not in known)
    metals = (Family.STEEL, Family.ALUMINIUM)
    return [p.name or p.global_id for p in left if p.material and inputs_by_member.family_of(p.material) in metals]


def _unchecked_plates(
    members: Sequence[PreparedMember], used: set[int], reader: Reader, inputs_by_member: UserInputsByMember
) -> int:
    for member in members:
        if member.checkable:
            used |= {member.record.step_id, *member.record.parts}

    plates = (plate for plate in reader.parts("IfcPlate") if plate.step_id not in used)
    return sum(plate.material is None or inputs_by_member.family_of(plate.material) is Family.STEEL for plate in plates)
