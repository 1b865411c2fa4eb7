"""All that is stated about a member, layer over layer: the model, then the project file."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from ...checks.core import Family, Material, Source
from ...checks.norms import rule_set
from ...checks.section.section import Section
from ...common.names import fold
from ...common.text import Note, info, need
from ...ifc_io.records import MaterialRecord, MemberRecord
from . import keys, pset_inputs
from .analysis import FrameKeys
from .file import MemberRule, Project
from .grades import read_name
from .keys import KeysError, ModelKeys
from .materials import STRENGTHS, MaterialKeys, restate

BAD_INPUT_SET = need(
    "mapping.bad_input_set",
    "Correct the property set BridgeCheck_Input: {cause}",
    "Исправьте набор свойств BridgeCheck_Input: {cause}",
)
OTHER_METAL = need(
    "mapping.other_metal",
    'The grade given is of another metal than the model\'s "{name}": confirm it with norm, or under [materials].',
    "Заданная марка относится к другому металлу, чем «{name}» в модели: подтвердите ключом norm или в [materials].",
)
NOT_METAL = info(
    "mapping.not_metal",
    'The material "{name}" is not steel or aluminium. If it is, give its grade under [materials."{name}"].',
    'Материал «{name}» — не сталь и не алюминий. Если это не так, задайте марку в разделе [materials."{name}"].',
)
STATED_NOT_METAL = info(
    "mapping.stated_not_metal",
    "The model gives it no material, and the family stated for it is not a metal.",
    "Материал в модели не назначен, а заданное для элемента значение family — не металл.",
)
EXCLUDED = info("mapping.excluded", "Excluded by the user: {reason}", "Исключён пользователем: {reason}")

_NOT_METALS = (Family.CONCRETE, Family.TIMBER, Family.OTHER)


@dataclass(eq=False)
class UserInputs:
    """Shared by all members that have the same material, input set and rules."""

    material: Material
    norm: str
    norm_stated: bool = False
    keys: dict[str, Any] = field(default_factory=dict)  # of the norms, as typed
    sources: dict[str, Source] = field(default_factory=dict)
    rules: tuple[MemberRule, ...] = ()
    section: Section | None = None
    length_mm: float | None = None
    corrosion_mm: float = 0.0
    lock: bool | tuple[str, ...] = False
    blockers: tuple[Note, ...] = ()
    out_of_scope: Note | None = None
    as_named: bool = True  # no rule or input set changes the grade that its material's name has
    two_fatigue_details: bool = False  # a later rule's `fatigue_detail` contradicts the table `fatigue`
    frame: FrameKeys = field(default_factory=FrameKeys)

    def rule_of(self, key: str) -> MemberRule | None:
        return next((rule for rule in reversed(self.rules) if key in rule.keys), None)


class UserInputsByMember:
    def __init__(self, project: Project) -> None:
        self._project = project
        self._folded = {fold(name): name for name in project.materials}
        self._known: dict[tuple[Any, ...], UserInputs] = {}
        self._named: dict[tuple[str, str], Material] = {}
        self.unused_materials = dict.fromkeys(project.materials)

    def of(self, record: MemberRecord, rules: Sequence[MemberRule]) -> UserInputs:
        material = (record.material.name, record.material.category) if record.material else ("", "")
        key = (material, repr(record.inputs) if record.inputs else "", *rules)
        if key not in self._known:
            self._known[key] = self._state(read_name(*material), record, tuple(rules))
        return self._known[key]

    def for_material(self, name: str) -> dict[str, Any]:
        """The keys that the project file gives to a material of the model."""
        entry = self.entry_of(name)
        self.unused_materials.pop(entry, None)
        return dict(self._project.materials.get(entry, {}))

    def entry_of(self, name: str) -> str:
        """How the project file spells the name of a material."""
        return name if name in self._project.materials else self._folded.get(fold(name), name)

    def named(self, material: MaterialRecord) -> Material:
        """By its name and its entry in the project file, whatever rules say."""
        key = name, category = material.name, material.category
        if key not in self._named:
            self._named[key] = restate(read_name(name, category), self.for_material(name), Source.PROJECT)
        return self._named[key]

    def family_of(self, material: MaterialRecord) -> Family:
        return self.named(material).family

    def strength_of(self, material: MaterialRecord) -> tuple[object, ...]:
        """Equal for two names of one metal; empty if nothing gives it a strength."""
        named = self.named(material)
        return (*found, named.category, named.standard) if any(found := _strength_of(named)) else ()

    def _state(self, named: Material, record: MemberRecord, rules: tuple[MemberRule, ...]) -> UserInputs:
        blockers: list[Note] = []
        try:
            in_model = pset_inputs.keys_of(record.inputs)
        except KeysError as error:
            in_model = {}
            blockers.append(BAD_INPUT_SET.format(cause=error.cause))
        for_material = self.for_material(named.name)
        material = restate(named, keys.own_keys(MaterialKeys, in_model), Source.MODEL)
        if for_material.keys() - {"standard", "category"} and material.family in _NOT_METALS:
            material = replace(material, family=Family.UNKNOWN)
        material = restate(material, for_material, Source.PROJECT)
        family = material.family  # a rule may select widely, so it does not turn concrete into steel
        stated, sources = in_model, dict.fromkeys(in_model, Source.INPUT_SET)
        for rule in rules:
            material = restate(material, keys.own_keys(MaterialKeys, rule.keys), Source.PROJECT)
            stated = keys.merged(stated, rule.keys)
            sources |= dict.fromkeys(rule.keys, Source.PROJECT)
        own: ModelKeys = keys.validate(ModelKeys, keys.own_keys(ModelKeys, stated))
        if not own.norm and "family" not in stated and {family, material.family} == {Family.STEEL, Family.ALUMINIUM}:
            blockers.append(OTHER_METAL.format(name=named.name))
        out_of_scope = EXCLUDED.format(reason=own.exclude) if own.exclude else None
        if family in _NOT_METALS and "family" not in stated:
            material = replace(named, family=family)
        if material.family in _NOT_METALS:
            out_of_scope = out_of_scope or (NOT_METAL.format(name=named.name) if named.name else STATED_NOT_METAL)
        norm_keys = {k: v for k, v in stated.items() if k not in ModelKeys.model_fields | MaterialKeys.model_fields}
        return UserInputs(
            material=material,
            norm=own.norm or _default_norm(material, norm_keys),
            norm_stated=bool(own.norm),
            keys=norm_keys,
            sources=sources,
            rules=rules,
            section=own.section and own.section.build(),
            length_mm=own.length_m and own.length_m * 1e3,
            lock=own.lock or False,
            corrosion_mm=own.corrosion_mm or 0.0,
            blockers=tuple(blockers),
            out_of_scope=out_of_scope,
            as_named=_strength_of(material) == _strength_of(restate(named, for_material, Source.PROJECT)),
            frame=own,
        )


def _strength_of(material: Material) -> list[object]:
    return [getattr(material, key) for key in ("grade", *STRENGTHS)]


def _default_norm(material: Material, stated: keys.Keys) -> str:
    if material.family is Family.ALUMINIUM:
        return "aluminium"
    beyond_steel = stated.keys() - rule_set("steel").inputs.model_fields.keys()
    return "composite" if any("composite" in keys.norms_with(key) for key in beyond_steel) else "steel"
