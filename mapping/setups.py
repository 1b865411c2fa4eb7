"""Joins what is stated about a member with what finders inferred, and validates it for the member's norm."""

from __future__ import annotations

from collections.abc import Container, Sequence
from typing import Any

from ..checks.core import LimitState, Origin, Source, Weakening
from ..checks.core.group import Axis
from ..checks.norms import rule_set
from ..common.errors import InputError
from ..common.text import Note, need
from . import keys
from .foreign_keys import foreign_keys
from .keys import KeysError
from .project import Project
from .statements import BAD_INPUT_SET, Statement
from .subjects import Setup
from .survey import Found

LEF_KEYS: dict[str, Axis] = {"lef_y_m": "y", "lef_z_m": "z", "lef_lt_m": "lt"}
# When inferred, these differ from member to member and must not split a group.
OWN_KEYS = ("restrains_kN", "secondary_stress_MPa")

BAD_INFERENCE = need(
    "mapping.bad_inference",
    "Values read from the model's geometry cannot be used ({cause}): give them in the project file.",
    "Значения, найденные по геометрии модели, непригодны ({cause}): задайте их в файле проекта.",
)


class Setups:
    def __init__(self, project: Project) -> None:
        self._project = project
        self._known: dict[tuple[Any, ...], tuple[Setup | None, tuple[Note, ...]]] = {}
        self._shared: dict[tuple[Any, ...], Setup] = {}
        self._foreign: dict[tuple[Statement, bool], tuple[Note, ...]] = {}
        self.warnings: dict[Note, None] = {}

    def of(
        self, statement: Statement, found: Sequence[Found], weakening: Weakening | None
    ) -> tuple[Setup | None, dict[Axis, float], dict[str, float], tuple[Note, ...]]:
        """The setup, the effective lengths, the inferred values of `OWN_KEYS`, and doubts."""
        fields = rule_set(statement.norm).inputs.model_fields
        first: dict[str, Found] = {}
        for item in found:
            if item.key in fields and (item.key not in statement.keys or isinstance(item.value, dict)):
                first.setdefault(item.key, item)
        own = {k: float(first[k].value) for k in OWN_KEYS if k in first}
        inferred = tuple(
            (k, "" if k in LEF_KEYS or k in own else repr(f.value), f.notes, f.upper_bound) for k, f in first.items()
        )
        key = (statement, inferred, weakening)
        if key not in self._known:
            self._known[key] = self._set_up(statement, first, weakening)
        setup, doubts = self._known[key]
        lengths = {k: f.value for k, f in first.items()} | statement.keys
        return setup, {axis: float(lengths[k]) * 1e3 for k, axis in LEF_KEYS.items() if k in lengths}, own, doubts

    def foreign(self, statement: Statement, forces: Container[LimitState]) -> tuple[Note, ...]:
        """The blockers among the keys of other norms. The harmless ones join the warnings."""
        key = statement, LimitState.FATIGUE in forces
        if key not in self._foreign:
            notes = list(foreign_keys(statement, has_fatigue_rows=key[1]))
            self.warnings |= dict.fromkeys(note for note in notes if not note.blocks)
            self._foreign[key] = tuple(note for note in notes if note.blocks)
        return self._foreign[key]

    def _set_up(
        self, statement: Statement, found: dict[str, Found], weakening: Weakening | None
    ) -> tuple[Setup | None, tuple[Note, ...]]:
        model = rule_set(statement.norm).inputs
        stated = keys.own_keys(model, statement.keys)
        origins = {key: Origin(statement.sources[key]) for key in stated}
        origins |= {
            key: Origin(statement.sources.get(key, Source.MODEL), item.notes, True, item.upper_bound)
            for key, item in found.items()
        }
        both = keys.merged({key: item.value for key, item in found.items() if key not in OWN_KEYS}, stated)
        both = {key: both[key] for key in sorted(both) if key not in LEF_KEYS}
        shared = (
            statement.norm,
            statement.material,
            repr(both),
            weakening,
            tuple(sorted(origins.items(), key=lambda o: o[0])),
        )
        if shared not in self._shared:
            try:
                self._shared[shared] = Setup(
                    statement.norm, statement.material, keys.validate(model, both), origins, weakening
                )
            except KeysError as error:
                return None, (self._blame(statement, stated, error),)
        return self._shared[shared], ()

    def _blame(self, statement: Statement, stated: keys.Keys, error: KeysError) -> Note:
        """Raise for a fault in the project file; return the member's doubt for one in the model."""
        culprits = [key for key in stated if error.key == key] if error.key else list(stated)
        if not culprits:
            return BAD_INFERENCE.format(cause=error.cause)
        rules = [rule for key in culprits if (rule := statement.rule_of(key))]
        if not rules:
            return BAD_INPUT_SET.format(cause=error.cause)
        raise InputError(self._project.path, error.cause, max(rules, key=lambda rule: rule.number).place)
