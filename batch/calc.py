"""Checks on stated inputs, with no model."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import wraps
from pathlib import Path
from typing import Any, cast

import numpy as np

from ..checks.core import CheckFunction, Floats, Group, Outcome, ReportedValue, Rule, Settings, Source, Status, Term
from ..checks.core.engine import NOT_COMPUTABLE, run
from ..checks.core.findings import MemberChecks, waives
from ..checks.core.group import Axis
from ..checks.core.results import CheckResult, InputFile, MemberResult, ModelResult
from ..checks.core.working import Working, capture, relabelled
from ..checks.norms import rule_set
from ..checks.section.section import Section
from ..common.errors import InputError
from ..common.names import some
from ..common.text import Text, info, need
from ..mapping.members.member import PreparedMember, ResolvedInputs
from .calculation_file import read_calculation
from .checking import check_members, member_result, norms_used
from .verify.waivers import idle_waivers

NEED_LENGTH = need("calc.need_length", "Give length_m.", "Задайте length_m.")
SILENT = need(
    "calc.silent_device",
    "{key} gives no result as it stands: give more of its keys, or section and length_m.",
    "Ключ {key} в таком виде не даёт результата: дополните его либо задайте section и length_m.",
)
DEVICES_ONLY = info(
    "calc.devices_only",
    "There is no section, so the member itself is not checked. The forces act only on devices that state none.",
    "Сечение не задано, поэтому сам элемент не проверен. Усилия действуют только на устройства без собственных усилий.",
)
LIMITED = info(
    "calc.limited",
    "Only {only} is shown and judged; {count} other checks are left out.",
    "Показано и оценено только {only}; других проверок пропущено: {count}.",
)
_NO_SUCH_CHECK = Text(
    "{only} names no check that applies to these inputs; those that do: {checks}",
    "{only} не соответствует ни одной проверке для этих данных; выполняются: {checks}",
)


@dataclass(frozen=True, eq=False)
class Calculated:
    result: ModelResult  # of one member
    figures: dict[str, CheckResult] = field(default_factory=dict)  # the working of a lone device's figures, by key


def calculate(path: Path, only: Sequence[str] = ()) -> Calculated:
    """Run a calculation file. `only` holds clauses or check ids. Raises `InputError` if the file cannot be used."""
    stated = read_calculation(path)
    prepared, settings, figures = stated.prepared, stated.project.settings, {}
    if prepared.section or prepared.out_of_scope or not prepared.resolved:
        (member,) = check_members([prepared], settings)
    else:
        member = _devices_alone(prepared, prepared.resolved, settings, figures)
        stated.warnings.extend([DEVICES_ONLY] if prepared.forces else [])
    for check in member.checks:
        check.working = check.working and _with_no_model(check.working)
    warnings = stated.warnings + idle_waivers([prepared], [member])
    if only:
        kept = _chosen(path, member.checks, only)
        warnings.append(LIMITED.format(only=", ".join(only), count=len(member.checks) - len(kept)))
        member.checks, member.figures = kept, []
    inputs = (InputFile("project", path.name, stated.project.sha256),)
    return Calculated(ModelResult(path.name, [member], settings, norms_used([member]), inputs, warnings), figures)


def _with_no_model(working: Working) -> Working:
    """What the norms take to come from a model is stated here."""
    return relabelled(relabelled(working, Source.MODEL, Source.PROJECT), Source.GEOMETRY, Source.PROJECT)


def _devices_alone(
    member: PreparedMember, resolved: ResolvedInputs, settings: Settings, figures: dict[str, CheckResult]
) -> MemberResult:
    def watched(key: str, function: CheckFunction) -> CheckFunction:
        @wraps(function)
        def check(group: Group[Any]) -> Iterator[Outcome]:
            for outcome in function(group):
                if isinstance(outcome, ReportedValue):
                    figures[outcome.key] = _working(outcome)
                silent.pop(key, None)
                yield outcome

        return check

    rules, findings = rule_set(resolved.norm), MemberChecks()
    silent = {key: check for key, check in rules.component_checks.items() if getattr(resolved.inputs, key)}
    lef: dict[Axis, Floats] = {axis: np.array([length]) for axis, length in member.lef_mm.items()}
    length = np.array([member.length_mm or math.nan])
    no_section = cast(Section, None)  # devices do not read it
    group = Group(
        no_section, resolved.material, resolved.inputs, settings, length, member.forces, lef, resolved.origins
    )
    run(rules, group, [findings], [watched(key, check) for key, check in silent.items()])
    member.blockers += tuple(SILENT.format(key=key) for key in silent)
    for check in findings.checks.values() if member.length_mm is None else ():
        check.notes = tuple(NEED_LENGTH if note is NOT_COMPUTABLE else note for note in check.notes)
    return member_result(member, findings)


def _working(figure: ReportedValue) -> CheckResult:
    (found,) = capture(figure.value, Term(0.0), (), np.zeros(1, np.intp))
    rule = Rule(figure.key, "", "", figure.title)
    return CheckResult(rule, Status.NOT_CHECKED, working=found.working, values=found.values[0], notes=found.notes)


def _chosen(path: Path, checks: list[CheckResult], only: Sequence[str]) -> list[CheckResult]:
    """Blockers of the inputs and the program's own faults stay, whatever is chosen."""

    def named(key: str, rule: Rule) -> bool:
        number = rule.clause.rpartition(" ")[2]  # with no name of the text that it is borrowed from
        names = (rule.id.partition(".")[2], number, number.rstrip("*"), f"({rule.formula})")
        return waives(key, rule) or waives(f"{rule.norm}:{key}", rule) or key in names

    for key in only:
        if not any(named(key, check.rule) for check in checks):
            listed = dict.fromkeys(f"{check.rule.id} ({check.rule.clause})" for check in checks if check.rule.clause)
            raise InputError(path, _NO_SUCH_CHECK.format(only=key, checks=some(listed, 60) or "—"))
    general = [check for check in checks if check.rule.norm == "input" or check.rule.id.endswith(".error")]
    return [check for check in checks if check in general or any(named(key, check.rule) for key in only)]
