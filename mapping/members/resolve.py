"""Joins what is stated about a member with what was inferred, and validates it for the member's norm."""

from __future__ import annotations

from collections.abc import Container, Sequence
from dataclasses import replace
from typing import Any

from ...checks.core import Family, LimitState, Origin, Source, Weakening
from ...checks.core.group import LEF_KEYS
from ...checks.norms import rule_set
from ...checks.section.section import Shape
from ...common.errors import InputError
from ...common.text import Note, need
from ..project import keys
from ..project.file import Project
from ..project.foreign_keys import foreign_keys
from ..project.keys import KeysError
from ..project.user_inputs import BAD_INPUT_SET, UserInputs
from .braces import at_stated_braces
from .cover_plates import add_covers
from .departures import departures
from .holes_and_notches import weakening_of
from .member import PreparedMember, PreparedModel, ResolvedInputs
from .model_view import End, InferredInput, InferredRestraints

# When inferred, these differ from member to member and must not split a group.
MEMBER_VALUE_KEYS = ("restrains_kN", "secondary_stress_MPa")

BAD_INFERENCE = need(
    "mapping.bad_inference",
    "Values read from the model's geometry cannot be used ({cause}): give them in the project file.",
    "Значения, найденные по геометрии модели, непригодны ({cause}): задайте их в файле проекта.",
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

_THIN_WALLED = (Shape.I, Shape.CHANNEL, Shape.ANGLE, Shape.TEE, Shape.BOX, Shape.TUBE)
_THICKEST_METAL_MM = 60


def resolve_inputs(model: PreparedModel) -> list[Note]:
    """Give each metal member its validated inputs and its cover plates. Returns the warnings."""
    resolver = InputResolver(model.project)
    for member in model.members:
        if member.out_of_scope:
            continue
        step_id, material = member.record.step_id, member.material
        member.not_as_drawn = departures(member, model.inferred.get(step_id, ()))
        if _may_be_metal(member):
            weakening, about_cuts = weakening_of(member, member.user_inputs)
            resolver.resolve(member, model.inferred.get(step_id, ()), weakening, model.restraints.get(step_id))
            member.blockers += about_cuts
            add_covers(member, model.covers.get(step_id), model.layers, model.project.settings)
        elif material.name:
            member.blockers += (NEED_MATERIAL.format(name=material.name),)
        if not (material.name or material.grade or material.Ry_MPa):
            member.blockers += (NO_MATERIAL,)
    return list(resolver.warnings)


def _may_be_metal(member: PreparedMember) -> bool:
    """A nameless rafter must not fail the steel norm's detailing; a nameless I-beam may."""
    material, section = member.material, member.section
    if material.family is not Family.UNKNOWN or member.user_inputs.norm_stated or material.source is not Source.MODEL:
        return True
    return bool(member.forces or (section and section.shape in _THIN_WALLED and section.t_max <= _THICKEST_METAL_MM))


class InputResolver:
    def __init__(self, project: Project) -> None:
        self._project = project
        self._known: dict[tuple[Any, ...], tuple[ResolvedInputs | None, tuple[Note, ...]]] = {}
        self._shared: dict[tuple[Any, ...], ResolvedInputs] = {}
        self._foreign: dict[tuple[UserInputs, bool], tuple[Note, ...]] = {}
        self.warnings: dict[Note, None] = {}

    def resolve(
        self,
        member: PreparedMember,
        found: Sequence[InferredInput],
        weakening: Weakening | None,
        restraints: InferredRestraints | None = None,
    ) -> None:
        """Set the member's inputs, effective lengths and member values. Its forces must be known."""
        user_inputs = member.user_inputs
        fields = rule_set(user_inputs.norm).inputs.model_fields
        first: dict[str, InferredInput] = {}
        for item in found:
            if item.key in fields and (item.key not in user_inputs.keys or isinstance(item.value, dict)):
                first.setdefault(item.key, item)
            elif item.if_unread and item.key not in fields:
                member.blockers += (item.if_unread,)
        own = {k: float(first[k].value) for k in MEMBER_VALUE_KEYS if k in first}
        inferred = tuple(
            (k, "" if k in LEF_KEYS or k in own else repr(f.value), f.notes, f.upper_bound, f.source)
            for k, f in first.items()
        )
        key = (user_inputs, inferred, weakening)
        if key not in self._known:
            self._known[key] = self._validated(user_inputs, first, weakening)
        member.resolved, blockers = self._known[key]
        member.blockers += blockers + self._foreign_blockers(user_inputs, member.forces)
        lengths = {k: f.value for k, f in first.items()} | user_inputs.keys
        member.lef_mm = {axis: float(lengths[k]) * 1e3 for k, axis in LEF_KEYS.items() if k in lengths}
        member.member_values = own
        if restraints:
            member.least_lef_mm = restraints.least_lef_mm
            member.bays = () if "lef_lt_m" in user_inputs.keys else restraints.bays
        at_stated_braces(member, restraints.ends if restraints else (End.HELD, End.HELD))

    def _foreign_blockers(self, user_inputs: UserInputs, forces: Container[LimitState]) -> tuple[Note, ...]:
        """The blockers among the keys of other norms. The harmless ones join the warnings."""
        key = user_inputs, LimitState.FATIGUE in forces
        if key not in self._foreign:
            notes = foreign_keys(user_inputs, has_fatigue_rows=key[1]).values()
            self.warnings |= dict.fromkeys(note for note in notes if not note.blocks)
            self._foreign[key] = tuple(note for note in notes if note.blocks)
        return self._foreign[key]

    def _validated(
        self, user_inputs: UserInputs, found: dict[str, InferredInput], weakening: Weakening | None
    ) -> tuple[ResolvedInputs | None, tuple[Note, ...]]:
        model = rule_set(user_inputs.norm).inputs
        stated = keys.own_keys(model, user_inputs.keys)
        origins = {key: Origin(user_inputs.sources[key]) for key in stated}
        origins["length_m"] = Origin(user_inputs.sources.get("length_m", Source.GEOMETRY))
        for key, item in found.items():
            origins[key] = Origin(user_inputs.sources.get(key, item.source), item.notes, True, item.upper_bound)
            if isinstance(table := stated.get(key), dict):  # partly stated
                origins |= {
                    f"{key}.{name}": replace(origins[key], source=item.source) for name in item.value.keys() - table
                }
        both = keys.merged({key: item.value for key, item in found.items() if key not in MEMBER_VALUE_KEYS}, stated)
        both = {key: both[key] for key in sorted(both) if key not in LEF_KEYS}
        shared = (
            user_inputs.norm,
            user_inputs.material,
            repr(both),
            weakening,
            tuple(sorted(origins.items(), key=lambda o: o[0])),
        )
        if shared not in self._shared:
            try:
                self._shared[shared] = ResolvedInputs(
                    user_inputs.norm, user_inputs.material, keys.validate(model, both), origins, weakening
                )
            except KeysError as error:
                return None, (self._blame(user_inputs, stated, error),)
        return self._shared[shared], ()

    def _blame(self, user_inputs: UserInputs, stated: keys.Keys, error: KeysError) -> Note:
        """Raise for a fault in the project file; return the member's blocker for one in the model."""
        culprits = [key for key in stated if error.key == key] if error.key else list(stated)
        if not culprits:
            return BAD_INFERENCE.format(cause=error.cause)
        rules = [rule for key in culprits if (rule := user_inputs.rule_of(key))]
        if not rules:
            return BAD_INPUT_SET.format(cause=error.cause)
        raise InputError(self._project.path, error.cause, max(rules, key=lambda rule: rule.number).place)
