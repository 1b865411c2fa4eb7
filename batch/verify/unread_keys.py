"""A stated load or part must show in some check. One that a norm accepts but never reads blocks a pass."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from ...checks.core import Group, Rule, Status, Verdict
from ...checks.core.engine import examine
from ...checks.core.findings import GroupOutput, GroupResult
from ...checks.core.ruleset import RuleSet
from ...common.text import Text
from ...mapping.project.foreign_keys import UNREAD_KEY, declares_a_demand

INPUTS = Text("Input data", "Исходные данные")
_RULE = Rule(f"input.{UNREAD_KEY.code}", "", "", INPUTS)


class UnreadKeys:
    """Checks a group again without each such key, and compares. A key seen to act on a shape is not tried again."""

    def __init__(self) -> None:
        self._acting: set[tuple[object, ...]] = set()

    def among(self, rules: RuleSet, group: Group[Any], found: Sequence[GroupOutput]) -> list[GroupOutput]:
        """A "not checked" for each key that made no difference to `found`."""
        notes = {key: UNREAD_KEY.format(key=key) for key in self._unread(rules, group, found)}
        verdicts = [Verdict(_RULE, Status.NOT_CHECKED, note, part=Text.plain(key)) for key, note in notes.items()]
        return examine(rules, group, [lambda _: verdicts]) if verdicts else []

    def _unread(self, rules: RuleSet, group: Group[Any], found: Sequence[GroupOutput]) -> Iterator[str]:
        inputs = group.inputs
        for key in sorted(filter(declares_a_demand, inputs.model_fields_set)) if group.forces else ():
            value, origin = getattr(inputs, key), group.origins.get(key)
            seen = (rules.name, group.section.shape, inputs.role, key, repr(value))
            if not value or (origin and origin.inferred) or seen in self._acting:
                continue
            without = inputs.model_copy(update={key: type(inputs).model_fields[key].get_default()})
            if _digest(examine(rules, replace(group, inputs=without))) == _digest(found):
                yield key
            else:
                self._acting.add(seen)


def _digest(found: Sequence[GroupOutput]) -> list[object]:
    results = (each for each in found if isinstance(each, GroupResult))
    return [
        (r.rule, r.status, r.part, r.notes, r.places.members, r.numbers and r.numbers.values.tobytes()) for r in results
    ]
