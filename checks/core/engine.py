"""Runs a norm on a group and keeps, for each member and check, the governing row. The only place that says "pass"."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any

import numpy as np

from ...common.errors import strict
from ...common.text import Note, NoteKind, Text, limit
from .bounds import bounded, held_at_its_ends
from .findings import GroupOutput, GroupResult, GroupValues, MemberChecks, Numbers, Places, enter
from .group import Group, Rows, by_row
from .outcomes import Check, Outcome, ReportedValue, Rule, Status, Verdict
from .ruleset import CheckFunction, RuleSet
from .term import Condition, Floats, Term, condition, everywhere, quietly, term
from .working import Indices, capture

ROUNDING = 1e-9  # a utilisation this far above 1 is floating-point noise

NOT_COMPUTABLE = limit(
    "core.not_computable",
    "The formula gives no number for these inputs: check this by another method.",
    "При этих данных формула не даёт числа: выполните проверку другим способом.",
)
INTERNAL_ERROR = limit(
    "core.internal_error",
    "The program failed in {function} ({error}): please report this.",
    "Сбой программы в {function} ({error}): сообщите о нём разработчикам.",
)

# The rank of a row. Within a rank, rows compare by utilisation.
_SKIP, _PASS, _UNDECIDED, _UNKNOWN, _FAIL = range(5)
_STATUS = {_PASS: Status.PASS, _UNDECIDED: Status.NOT_CHECKED, _UNKNOWN: Status.NOT_CHECKED, _FAIL: Status.FAIL}


def run(
    rules: RuleSet,
    group: Group[Any],
    findings: list[MemberChecks] | None = None,
    functions: Iterable[CheckFunction] | None = None,
) -> list[MemberChecks]:
    """Check a group by `functions`, or by all of the norm's, adding to each member's findings."""
    findings = findings or [MemberChecks() for _ in range(group.size)]
    enter(examine(rules, group, functions), findings)
    return findings


def examine(rules: RuleSet, group: Group[Any], functions: Iterable[CheckFunction] | None = None) -> list[GroupOutput]:
    if functions is None:
        declared = [check for key, check in rules.component_checks.items() if getattr(group.inputs, key)]
        functions = (*rules.checks, *declared)
    entries: list[GroupOutput] = []
    for function in functions:
        try:
            with quietly():
                for outcome in bounded(function, held_at_its_ends)(group):
                    entries += _entries(outcome, group)
        except Exception as error:
            if strict():
                raise
            name = getattr(function, "__name__", "a check")
            rule = Rule(f"{rules.name}.error", "", "", Text("Program error", "Сбой программы"))
            note = INTERNAL_ERROR.format(function=name, error=f"{type(error).__name__}: {error}")
            entries += _entries(Verdict(rule, Status.NOT_CHECKED, note, part=Text.plain(name)), group)
    group.cache.clear()
    return entries


def utilisation_by_row(rules: RuleSet, group: Group[Any]) -> list[tuple[Check, Floats]]:
    """Of each check that uses up capacity; NaN in the rows where it does not apply or is not decided."""
    found = []
    for function in rules.checks:
        with suppress(*() if strict() else [Exception]), quietly():  # `examine` reports it
            for check in bounded(function, held_at_its_ends)(group):
                if isinstance(check, Check) and not (check.rule.detailing or check.rows.absent):
                    count, active = len(check.rows), check.rows.forces.active
                    ratio = _ratio(term(check.demand), term(check.limit), count)
                    if check.best:
                        at_best = _ratio(term(check.best.demand), term(check.best.limit), count)
                        ratio = np.where(ratio <= 1 + ROUNDING, ratio, np.where(at_best > 1, at_best, np.nan))
                    applies = condition(check.applies).yes & (True if active is None else active)
                    found.append((check, np.where(applies, ratio, np.nan)))
    group.cache.clear()
    return found


def _entries(outcome: Outcome, group: Group[Any]) -> Iterable[GroupOutput]:
    if isinstance(outcome, ReportedValue):
        return [GroupValues(outcome.key, outcome.title, by_row(outcome.value.value, group.size).tolist())]
    if isinstance(outcome, Check):
        return _judge(outcome)
    return _declare(outcome, group.each if outcome.rows is None else outcome.rows)


def _ratio(demand: Term, bound: Term, count: int) -> Floats:
    """Utilisation by row: NaN if either side is unknown, infinite if nothing is left to resist."""
    left, right = demand.value, bound.value
    if everywhere(right > 0) and everywhere(left != -np.inf):
        return by_row(left / right, count)
    ratio = np.where(right > 0, left / right, np.where((left > right) | (right < 0), np.inf, 0.0))
    return by_row(np.where(np.isnan(left) | np.isnan(right) | (left == -np.inf), np.nan, ratio), count)


def _restrict(rank: np.ndarray, applies: Condition, rows: Rows) -> np.ndarray:
    """Skip rows that do not apply. One that may apply passes if it would pass, and is otherwise unknown."""
    if rows.absent:
        surely_not = applies.no if applies.terms or not applies.no.ndim else False  # a bare mask cannot tell
        return by_row(np.where(surely_not, _SKIP, _UNKNOWN), len(rows))
    if not everywhere(decided := applies.yes | applies.no):
        rank = np.where(decided | (rank == _PASS), rank, _UNKNOWN)
    return rank * (~applies.no if rows.forces.active is None else ~applies.no & rows.forces.active)  # _SKIP is zero


def _governing(rank: np.ndarray, ratio: Floats, rows: Rows) -> Indices:
    """For each member with a row that applies: its first row of the highest rank and then the highest ratio."""
    top = rank == rows.over_member(np.maximum, rank)
    score = np.where(top, np.fmax(ratio, -1e300), -np.inf)
    (best,) = (score == rows.over_member(np.maximum, score)).nonzero()  # every member has one
    firsts = best[best.searchsorted(rows.member_starts)]
    return firsts[rank[firsts] != _SKIP]


def _applies_nowhere(applies: Condition, rows: Rows) -> bool:
    return not len(rows) or (not rows.absent and everywhere(applies.no))


def _places(rows: Rows, chosen: Indices) -> Places:
    forces, names = rows.forces, rows.forces.case_names
    cases = [names[case] or None for case in forces.case[chosen].tolist()]
    return Places(forces.member[chosen].tolist(), cases, _finite(forces.x_mm, chosen))


def _judge(check: Check) -> Iterator[GroupResult]:
    rows, applies = check.rows, condition(check.applies)
    if _applies_nowhere(applies, rows):
        return
    worst = term(check.demand), term(check.limit)
    failing = worst
    ratio = _ratio(*worst, len(rows))
    rank = np.full(len(rows), _UNKNOWN, np.int8)
    rank[ratio <= 1 + ROUNDING] = _PASS
    rank[ratio > 1 + ROUNDING] = _FAIL
    if check.best:
        failing = term(check.best.demand), term(check.best.limit)
        at_best = _ratio(*failing, len(rows))
        uncertain = np.where(at_best > 1 + ROUNDING, _FAIL, np.where(rank == _FAIL, _UNDECIDED, rank))
        rank = np.where(rank == _PASS, _PASS, uncertain)
        ratio = np.where(rank == _FAIL, at_best, ratio)
    rank = _restrict(rank, applies, rows)
    governing = _governing(rank, ratio, rows)
    levels = rank[governing]
    for level in sorted(set(levels.tolist())):
        chosen = governing[levels == level]
        sides = failing if level == _FAIL else worst
        yield from _report(check, level, sides, chosen, ratio, applies)


def _report(
    check: Check, level: int, sides: tuple[Term, Term], chosen: Indices, ratio: Floats, applies: Condition
) -> Iterator[GroupResult]:
    rows, status = check.rows, _STATUS[level]
    if rows.absent:
        (sample,) = capture(*sides, (), chosen[:1])  # for the other inputs that will be needed once there are forces
        needs = tuple(dict.fromkeys((rows.absent, *(n for n in sample.notes if n.kind is NoteKind.NEED))))
        nowhere: list[Any] = [None] * len(chosen)
        yield GroupResult(
            check.rule, status, check.part, needs, Places(_places(rows, chosen).members, nowhere, nowhere)
        )
        return
    context = check.show + applies.terms if level == _UNKNOWN else check.show
    measured = status is Status.FAIL or (status is Status.PASS and not check.rule.detailing)
    for found in capture(*sides, context, chosen):
        at = chosen[found.positions]
        notes = tuple(dict.fromkeys((*found.notes, *check.notes)))
        if level == _UNDECIDED and check.best:
            notes = tuple(dict.fromkeys((*check.best.reasons, *notes)))
        notes = _explained(notes) if status is Status.NOT_CHECKED else tuple(n for n in notes if not n.blocks)
        left, right = (_finite(side.value, at) for side in sides)
        used: list[Any] = _finite(ratio, at) if measured else [None] * len(at)
        numbers = Numbers(found.working, found.values, used, left, right)
        yield GroupResult(check.rule, status, check.part, notes, _places(rows, at), numbers)


def _finite(values: Floats, rows: Indices) -> list[float | None]:
    listed: list[Any] = values[rows].tolist() if values.ndim else [values.item()] * len(rows)
    return listed if math.isfinite(sum(listed)) else [value if math.isfinite(value) else None for value in listed]


def _explained(notes: tuple[Note, ...]) -> tuple[Note, ...]:
    return notes if any(note.blocks for note in notes) else (NOT_COMPUTABLE, *notes)


def _declare(verdict: Verdict, rows: Rows) -> Iterator[GroupResult]:
    applies = condition(verdict.applies)
    if _applies_nowhere(applies, rows):
        return
    stated = {Status.PASS: _PASS, Status.FAIL: _FAIL}.get(verdict.status, _UNDECIDED)
    rank = _restrict(np.full(len(rows), stated, np.int8), applies, rows)
    governing = _governing(rank, np.zeros(len(rows)), rows)
    unknown = rank[governing] == _UNKNOWN
    if not everywhere(unknown):
        yield GroupResult(
            verdict.rule, verdict.status, verdict.part, (verdict.note,), _places(rows, governing[~unknown])
        )
    if not unknown.any():
        return
    for at in [governing[unknown]] if rows.absent else governing[unknown, None]:
        notes = (rows.absent,) if rows.absent else _reasons(applies, at[0])
        yield GroupResult(verdict.rule, Status.NOT_CHECKED, verdict.part, notes, _places(rows, at))


def _reasons(applies: Condition, row: int) -> tuple[Note, ...]:
    (found,) = capture(term(0), term(0), applies.terms, np.array([row]))
    return _explained(tuple(note for note in found.notes if note.blocks))
