"""From a model, a project file and a force table to members that are ready to check."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache

import ifcopenshell
import numpy as np

from ..checks.core import Family, Source
from ..checks.covers import Layers, covered, layers_of
from ..checks.section.analysis import from_outline
from ..checks.section.section import Section, Shape
from ..common.errors import strict
from ..common.progress import Progress, silent
from ..common.text import Note, info, limit, need
from ..ifc_io.reader import Reader
from ..ifc_io.records import MemberRecord, ProfileRecord
from ..ifc_io.selection import Selector
from ..ifc_io.structural import read_results
from .covers import add_covers
from .cuts import weakening_of
from .finders import FINDERS
from .forces.elements import elements_of
from .forces.matching import Matched, match
from .forces.sources import from_model
from .forces.table import ForceTable
from .names import some
from .pieces import settle_pieces
from .project import Project
from .selection import Selections
from .setups import Setups
from .statements import Statement, Statements
from .subjects import Subject, Varying
from .survey import Found, InferredCovers, Survey, Surveyed
from .unseen import doubt_unseen_sections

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
FINDER_FAILED = limit(
    "mapping.finder_failed",
    "The program failed while reading {what} from the model ({error}): please report this.",
    "Сбой программы при поиске {what} в модели ({error}): сообщите о нём разработчикам.",
)

_THIN_WALLED = (Shape.I, Shape.CHANNEL, Shape.ANGLE, Shape.TEE, Shape.BOX, Shape.TUBE)
_THICKEST_METAL_MM = 60


@dataclass(frozen=True, eq=False)
class Prepared:
    subjects: list[Subject]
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
    statements = Statements(project)
    stated = [statements.of(record, rules.get(record.step_id, ())) for record in records]
    sections = _Sections(reader)
    subjects = [_subject(record, own, statements, sections) for record, own in zip(records, stated, strict=True)]

    about_forces: Mapping[int, list[Note]] = {}
    if (table := forces()) is None:
        table, about_forces = from_model(read_results(file, reader), name, project)
    force_warnings = _give_forces(subjects, table, about_forces, project)
    found: dict[int, list[Found]] = defaultdict(list)
    covers: dict[int, InferredCovers] = {}
    for item in (*settle_pieces(subjects), *_survey(subjects, stated, reader, project, warnings)):
        if isinstance(item, InferredCovers):
            covers[item.step_id] = item
        else:
            found[item.step_id].append(item)

    setups = Setups(project)
    for subject, statement in zip(subjects, stated, strict=True):
        if not subject.out_of_scope and _may_be_metal(subject, statement):
            inferred = found.get(subject.record.step_id, ())
            weakening, about_cuts = weakening_of(subject, statement)
            subject.setup, subject.lef_mm, subject.own, doubts = setups.of(statement, inferred, weakening)
            subject.doubts += doubts + setups.foreign(statement, subject.forces) + about_cuts
            add_covers(subject, covers.get(subject.record.step_id), sections.layers, project.settings)
        elif not subject.out_of_scope and subject.material.name:
            subject.doubts += (NEED_MATERIAL.format(name=subject.material.name),)
        if not (subject.out_of_scope or subject.material.name or subject.material.grade or subject.material.Ry_MPa):
            subject.doubts += (NO_MATERIAL,)

    doubt_unseen_sections(subjects, project.settings)

    used_plates = {used for items in (*found.values(), covers.values()) for item in items for used in item.uses}
    plates = _unchecked_plates(subjects, used_plates, reader, statements)
    if proxies := _metal_proxies(subjects, used_plates, reader, statements):
        warnings.append(STEEL_PROXIES.format(names=some(proxies)))
    if statements.unused_materials:
        warnings.append(UNUSED_MATERIALS.format(file=project.path.name, names=some(statements.unused_materials)))
    if left_out := [s.record.name or s.record.global_id for s in subjects if s.out_of_scope and s.forces]:
        warnings.append(FORCES_OUT_OF_SCOPE.format(names=some(left_out)))
    if table is not None and table.stage1 is not None and all(statement.norm != "composite" for statement in stated):
        warnings.append(NOT_COMPOSITE)
    return Prepared(subjects, [*warnings, *setups.warnings, *force_warnings], plates)


def _give_forces(
    subjects: Sequence[Subject], table: ForceTable | None, notes: Mapping[int, list[Note]], project: Project
) -> list[Note]:
    """Returns the warnings."""
    matched = Matched()
    if table is not None:
        lengths = np.array([subject.length_mm or np.nan for subject in subjects])
        records = [subject.record for subject in subjects]
        matched = match(table, records, lengths, elements_of(project.forces, project.path.parent))
    for subject in subjects:
        step_id = subject.record.step_id
        subject.forces = matched.forces.get(step_id, {})
        for note in (*matched.doubts.get(step_id, ()), *notes.get(step_id, ())):
            if note.blocks:
                subject.doubts += (note,)
            else:
                subject.notes += (note,)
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

    def read(self, subject: Subject) -> None:
        record = subject.record
        middle = record.stretches[0].first
        if any(stretch.first is not middle or stretch.last is not middle for stretch in record.stretches):
            middle = self._reader.profiles_at(record, (record.length_mm or 0) / 2)[0]
            subject.varying = Varying(
                tuple((s.from_mm, s.to_mm, self.of(s.first), self.of(s.last)) for s in record.stretches),
                lambda x: tuple(map(self.of, self._reader.profiles_at(record, x))),
            )
        subject.section, subject.section_name, subject.section_source = self.of(middle), middle.name, middle.source


def _subject(record: MemberRecord, statement: Statement, statements: Statements, sections: _Sections) -> Subject:
    subject = Subject(record, statement.material, length_mm=statement.length_mm or record.length_mm)
    subject.out_of_scope = statement.out_of_scope
    subject.notes = tuple(note for note in record.notes if not note.blocks)
    doubts = list(statement.doubts)
    if statement.section:  # the user's word replaces the geometry, and the doubts about it
        subject.section, subject.section_source = statement.section, "project"
    else:
        subject.out_of_scope = subject.out_of_scope or record.out_of_scope
        answered = {
            "geometry.mixed_materials": _has_one_grade(record, statement, statements),
            "geometry.loose_parts": statement.norm == "steel" and "built_up" in statement.keys,
        }
        doubts += [note for note in record.notes if note.blocks and not answered.get(note.code)]
        try:
            if record.stretches:
                sections.read(subject)
        except ValueError:  # an outline with no area
            subject.varying = None
        if not subject.section:
            doubts.append(NEED_SECTION)
    if subject.section and not subject.length_mm:
        doubts.append(NEED_LENGTH)
    subject.doubts = tuple(doubts)
    return subject


def _has_one_grade(record: MemberRecord, statement: Statement, statements: Statements) -> bool:
    """Whether a rule grades all its parts. That does not turn a concrete part into steel."""
    alike = all(statements.family_of(each) is statement.material.family for each in record.mixture)
    return alike and bool(statement.rule_of("grade") or statement.rule_of("Ry_MPa"))


def _may_be_metal(subject: Subject, statement: Statement) -> bool:
    """A nameless rafter must not fail the steel norm's detailing; a nameless I-beam may."""
    material, section = subject.material, subject.section
    if material.family is not Family.UNKNOWN or statement.norm_stated or material.source is not Source.MODEL:
        return True
    return bool(subject.forces or (section and section.shape in _THIN_WALLED and section.t_max <= _THICKEST_METAL_MM))


def _survey(
    subjects: Sequence[Subject], stated: Sequence[Statement], reader: Reader, project: Project, warnings: list[Note]
) -> list[Found | InferredCovers]:
    members = [
        Surveyed(
            s.record,
            s.material,
            None if s.out_of_scope else statement.norm,
            s.section,
            statement.keys,
            s.length_mm,
            s.forces,
            statement.as_named,
        )
        for s, statement in zip(subjects, stated, strict=True)
    ]
    survey = Survey(members, project.settings, cache(reader.parts), cache(reader.mesh))
    found: list[Found | InferredCovers] = []
    for name, finder in FINDERS.items():
        try:
            found += list(finder(survey))
        except Exception as error:
            if strict():
                raise
            note = FINDER_FAILED.format(what=name, error=repr(error))
            warnings.append(note)
            for subject in subjects:  # the defaults that stand in for it may be unsafe
                subject.doubts += (note,)
    return found


def _metal_proxies(subjects: Sequence[Subject], used: set[int], reader: Reader, statements: Statements) -> list[str]:
    """Some programs export every bar as a proxy."""
    known = used | {subject.record.step_id for subject in subjects}
    left = (proxy for proxy in reader.parts("IfcBuildingElementProxy") if proxy.step_id not in known)
    metals = (Family.STEEL, Family.ALUMINIUM)
    return [p.name or p.global_id for p in left if p.material and statements.family_of(p.material) in metals]


def _unchecked_plates(subjects: Sequence[Subject], used: set[int], reader: Reader, statements: Statements) -> int:
    for subject in subjects:
        if subject.checkable:
            used |= {subject.record.step_id, *subject.record.parts}

    plates = (plate for plate in reader.parts("IfcPlate") if plate.step_id not in used)
    return sum(plate.material is None or statements.family_of(plate.material) is Family.STEEL for plate in plates)
