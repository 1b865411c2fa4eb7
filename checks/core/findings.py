"""What the engine has found: column by column for a group, and then gathered by member."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import repeat
from typing import NamedTuple

from ...common.text import Note, Text, info
from .outcomes import Rule, Status
from .results import CheckResult, ValueResult
from .term import Floats
from .working import Working

WAIVED = info("core.waived", "Waived by the user: {reason}", "Проверка отменена пользователем: {reason}")
# "9.4" is the usual waiver of fatigue. A composite member has checks of the steel norm too, under the same numbers.
_OF_THE_STEEL_NORM = {
    "composite": ("7", "7.1", "9", "9.3", "9.3.1", "9.4"),
    "aluminium": ("9.4",),
    "erection": ("9.4",),
    "snip": ("9.4",),
}


class Places(NamedTuple):
    """Some members of a group, each with its governing row."""

    members: list[int]
    cases: list[str | None]
    x_mm: list[float | None]


class Numbers(NamedTuple):
    working: Working
    values: Floats  # (members, steps)
    utilisations: list[float | None]
    demands: list[float | None]
    limits: list[float | None]


class GroupResult(NamedTuple):
    """One check of the members for which it came out alike. In this form it passes cheaply between processes."""

    rule: Rule
    status: Status
    part: Text | None
    notes: tuple[Note, ...]
    places: Places
    numbers: Numbers | None = None

    def enter(self, findings: Sequence[MemberChecks]) -> None:
        rule, status, part, notes, places, numbers = self
        working, *columns = numbers or (None, repeat(()), repeat(None), repeat(None), repeat(None))
        key = rule.id, part
        for member, case, x, values, used, demand, limit in zip(*places, *columns, strict=False):
            result = CheckResult(rule, status, used, part, case, x, working, values, demand, limit, notes)
            if findings[member].checks.setdefault(key, result) is not result:
                findings[member].add(result)


class GroupValues(NamedTuple):
    key: str
    title: Text
    values: list[float]  # for each member; the least in size is kept

    def enter(self, findings: Sequence[MemberChecks]) -> None:
        for found, value in zip(findings, self.values, strict=True):
            known = found.figures.get(self.key)
            if math.isfinite(value) and (known is None or abs(value) < abs(known.value)):
                found.figures[self.key] = ValueResult(self.key, self.title, value)


GroupOutput = GroupResult | GroupValues


def enter(entries: Iterable[GroupOutput], findings: Sequence[MemberChecks]) -> None:
    """`findings` are those of the group's members, in their order."""
    for entry in entries:
        entry.enter(findings)


@dataclass(slots=True)
class MemberChecks:
    """Everything found about one member so far, over one or several of its sections."""

    checks: dict[tuple[str, Text | None], CheckResult] = field(default_factory=dict)
    figures: dict[str, ValueResult] = field(default_factory=dict)

    def add(self, result: CheckResult) -> None:
        key = (result.rule.id, result.part)
        known = self.checks.get(key)
        if known is None or _is_worse(result, known):
            self.checks[key] = result

    def results(self, waivers: Mapping[str, str]) -> list[CheckResult]:
        checks = list(self.checks.values())
        return [_waive(check, waivers) for check in checks] if waivers else checks


def _is_worse(result: CheckResult, known: CheckResult) -> bool:
    new, old = result.severity, known.severity
    return new > old or (new == old and (result.ratio or 0) > (known.ratio or 0))


def waives(key: str, rule: Rule) -> bool:
    """Whether a key of `waive` names this rule: by id, by clause, or by a clause that contains it.

    A clause may follow the name of its norm, as in "composite:9.4". It must if the steel norm has it too.
    """
    norm, _, clause = key.rpartition(":")
    if key == rule.id:
        return True
    if norm.strip().lower() != rule.norm and (norm or key in _OF_THE_STEEL_NORM.get(rule.norm, ())):
        return False
    return f"{rule.clause}.".startswith(f"{clause.strip()}.")


def _waive(check: CheckResult, waivers: Mapping[str, str]) -> CheckResult:
    reason = next((reason for key, reason in waivers.items() if waives(key, check.rule)), None)
    if reason is None or check.status is Status.PASS:
        return check
    notes = (WAIVED.format(reason=reason), *(note for note in check.notes if not note.blocks))
    return replace(check, status=Status.WAIVED, notes=notes)
