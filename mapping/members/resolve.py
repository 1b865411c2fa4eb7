"""Joins what is stated about a member with what finders inferred, and validates it for the member's norm."""

from __future__ import annotations

from collections.abc import Container, Sequence
from typing import Any

from ...checks.core import LimitState, Origin, Source, Weakening
from ...checks.core.group import Axis
from ...checks.norms import rule_set
from ...common.errors import InputError
from ...common.text import Note, need
from ..project import keys
from ..project.file import Project
from ..project.foreign_keys import foreign_keys
from ..project.keys import KeysError
from ..project.user_inputs import BAD_INPUT_SET, UserInputs
from .member import ResolvedInputs
from .model_view import InferredInput

LEF_KEYS: dict[str, Axis] = {"lef_y_m": "y", "lef_z_m": "z", "lef_lt_m": "lt"}
# When inferred, these differ from member to member and must not split a group.
MEMBER_VALUE_KEYS = ("restrains_kN", "secondary_stress_MPa")

BAD_INFERENCE = need(
    "mapping.bad_inference",
    "Values read from the model's geometry cannot be used ({cause}): give them in the project file.",
    "Значения, найденные по геометрии модели, непригодны ({cause}): задайте их в файле проекта.",
)


class InputResolver:
    def __init__(self, project: Project) -> None:
        self._project = project
        self._known: dict[tuple[Any, ...], tuple[ResolvedInputs | None, tuple[Note, ...]]] = {}
        self._shared: dict[tuple[Any, ...], ResolvedInputs] = {}
        self._foreign: dict[tuple[UserInputs, bool], tuple[Note, ...]] = {}
        self.warnings: dict[Note, None] = {}

    def of(
        self, user_inputs: UserInputs, found: Sequence[InferredInput], weakening: Weakening | None
    ) -> tuple[ResolvedInputs | None, dict[Axis, float], dict[str, float], tuple[Note, ...]]:
        """The inputs, the effective lengths, the inferred values of `MEMBER_VALUE_KEYS`, and blockers."""
        fields = rule_set(user_inputs.norm).inputs.model_fields
        first: dict[str, InferredInput] = {}
        for item in found:
            if item.key in fields and (item.key not in user_inputs.keys or isinstance(item.value, dict)):
                first.setdefault(item.key, item)
        own = {k: float(first[k].value) for k in MEMBER_VALUE_KEYS if k in first}
        inferred = tuple(
            (k, "" if k in LEF_KEYS or k in own else repr(f.value), f.notes, f.upper_bound) for k, f in first.items()
        )
        key = (user_inputs, inferred, weakening)
        if key not in self._known:
            self._known[key] = self._resolve(user_inputs, first, weakening)
        resolved, blockers = self._known[key]
        lengths = {k: f.value for k, f in first.items()} | user_inputs.keys
        return resolved, {axis: float(lengths[k]) * 1e3 for k, axis in LEF_KEYS.items() if k in lengths}, own, blockers

    def foreign(self, user_inputs: UserInputs, forces: Container[LimitState]) -> tuple[Note, ...]:
        """The blockers among the keys of other norms. The harmless ones join the warnings."""
        key = user_inputs, LimitState.FATIGUE in forces
        if key not in self._foreign:
            notes = list(foreign_keys(user_inputs, has_fatigue_rows=key[1]))
            self.warnings |= dict.fromkeys(note for note in notes if not note.blocks)
            self._foreign[key] = tuple(note for note in notes if note.blocks)
        return self._foreign[key]

    def _resolve(
        self, user_inputs: UserInputs, found: dict[str, InferredInput], weakening: Weakening | None
    ) -> tuple[ResolvedInputs | None, tuple[Note, ...]]:
        model = rule_set(user_inputs.norm).inputs
        stated = keys.own_keys(model, user_inputs.keys)
        origins = {key: Origin(user_inputs.sources[key]) for key in stated}
        origins |= {
            key: Origin(user_inputs.sources.get(key, Source.MODEL), item.notes, True, item.upper_bound)
            for key, item in found.items()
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
