"""The first stage: the model's members, each with its section, length and what the user states about it."""

from __future__ import annotations

from functools import cache

import ifcopenshell

from ...checks.mechanics.cover_plates import Layers, covered, layers_of
from ...checks.section.analysis import from_outline
from ...checks.section.section import Section
from ...common.progress import Progress, silent
from ...common.text import need
from ...ifc_io.reader import Reader
from ...ifc_io.records import MemberRecord, ProfileRecord
from ...ifc_io.selection import Selector
from ..project.file import Project
from ..project.foreign_keys import adopt_fatigue_details
from ..project.selection import Selections
from ..project.user_inputs import UserInputs, UserInputsByMember
from .corrosion import corrode
from .member import PreparedMember, PreparedModel, Varying
from .mixtures import choose_material, has_one_grade, weaker_than_its_grade
from .ribs import settle_ribs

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


def read_members(
    file: ifcopenshell.file, reader: Reader, project: Project, progress: Progress = silent
) -> PreparedModel:
    selector = Selector(file)
    selections = Selections(project, selector)
    records = reader.members(selections.extra, progress)
    rules, warnings = selections.rules_by_member(records)
    stated, sections = UserInputsByMember(project), _Sections(reader)
    for record in records:
        choose_material(record, stated)
    members = [
        _member(record, stated.of(record, rules.get(record.step_id, ())), stated, sections) for record in records
    ]
    adopt_fatigue_details({member.user_inputs for member in members})
    model = PreparedModel(
        project, reader, members, stated, sections.layers, warnings, cache(reader.parts), cache(reader.mesh), selector
    )
    model.excluded, model.unanalysed = selections.excluded(), selections.unanalysed()
    settle_ribs(model)
    corrode(members, sections.layers)
    return model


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
    member = PreparedMember(record, user_inputs, length_mm=user_inputs.length_mm or record.length_mm)
    member.out_of_scope = user_inputs.out_of_scope
    member.notes = tuple(note for note in record.notes if not note.blocks)
    blockers = [*user_inputs.blockers, *record.input_faults, *weaker_than_its_grade(record, user_inputs)]
    if user_inputs.section:  # the user's word replaces the geometry, and its blockers
        member.section, member.section_source = user_inputs.section, user_inputs.sources["section"].value
    else:
        member.out_of_scope = member.out_of_scope or record.out_of_scope
        answered = {
            "geometry.mixed_materials": has_one_grade(record, user_inputs, inputs_by_member),
            "geometry.shapeless_opening": "net" in user_inputs.keys,
            "geometry.stray_opening": "net" in user_inputs.keys,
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
