"""Reruns the checks on changed members, and counts the work."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any

from ...checks.core import Group, Settings, Status
from ...checks.core.engine import run
from ...checks.core.findings import MemberChecks
from ...checks.core.outcomes import Outcome
from ...checks.core.results import CheckResult, MemberResult
from ...checks.core.ruleset import CheckFunction
from ...checks.norms import rule_set
from ...checks.section.spec import SectionSpec
from ...common.text import Text
from ...mapping.members.groups import batches
from ...mapping.members.member import PreparedMember
from ..checking import check_members

# A step is about a millisecond: this many lines of working, on few rows. On so many rows they take twice as long.
LINES_PER_STEP = 12
ROWS_THAT_DOUBLE = 2000
ALWAYS_ADVISED = 8  # members
STEPS_OF_THE_FIRST = 150  # at most, for each of them

_BOTH = Text("{first}, and {second}", "{first} и {second}")


@dataclass(frozen=True, eq=False)
class Change:
    apply: Callable[[PreparedMember], PreparedMember | None]  # None if it makes no member
    describe: Callable[[PreparedMember], Text]
    area: float | None = None  # of the new section, if the section changes
    spec: SectionSpec | None = None  # its sizes
    name: str = ""  # its name in a catalogue

    def then(self, other: Change) -> Change:
        def describe(member: PreparedMember) -> Text:
            second = other.describe(self.apply(member) or member)
            return _BOTH.format(first=self.describe(member), second=Text(*map(_lowered, (second.en, second.ru))))

        return Change(
            lambda member: (first := self.apply(member)) and other.apply(first), describe, other.area, other.spec
        )


@dataclass(eq=False)
class TrialBudget:
    """What the trials of one model share. `steps` is the same on every machine, unlike time."""

    settings: Settings
    steps: float = 0.0
    taken_up: int = 0
    powers: dict[str, float] = field(default_factory=dict)  # by rule: how the utilisation last fell with the area
    makers: dict[tuple[str, str], set[CheckFunction]] = field(default_factory=lambda: defaultdict(set))

    @contextmanager
    def for_one_member(self) -> Iterator[None]:
        """The first few members are charged little, so that a few large girders all get their advice."""
        before, self.taken_up = self.steps, self.taken_up + 1
        yield
        if self.taken_up <= ALWAYS_ADVISED:
            self.steps = min(self.steps, before + STEPS_OF_THE_FIRST)

    def run(
        self, norm: str, members: Sequence[PreparedMember], functions: Iterable[CheckFunction]
    ) -> list[MemberChecks]:
        findings = [MemberChecks() for _ in members]
        noting = [self._noting(norm, function) for function in functions]
        for batch in batches(members, self.settings):
            run(rule_set(norm), batch.group, [findings[index] for index in batch.indices], noting)
        self.charge(members, findings[0].checks.values() if findings else ())
        return findings

    def charge(self, members: Sequence[PreparedMember], checks: Iterable[CheckResult]) -> None:
        rows = sum(len(forces) for member in members for forces in member.forces.values())
        lines = sum(len(check.values) for check in checks)
        sections = len(members[0].varying.stretches) if members and members[0].varying else 1
        self.steps += sections * (1 + lines / LINES_PER_STEP) * (1 + rows / ROWS_THAT_DOUBLE)

    def _noting(self, norm: str, function: CheckFunction) -> CheckFunction:
        def noting(group: Group[Any]) -> Iterator[Outcome]:
            for outcome in function(group):
                if rule := getattr(outcome, "rule", None):
                    self.makers[norm, rule.id].add(function)
                yield outcome

        return noting


class TrialGroup:
    """Failing members with the same section and inputs. A change is tried on all of them at once, and only once."""

    def __init__(
        self,
        budget: TrialBudget,
        norm: str,
        prepared_members: Sequence[PreparedMember],
        members: Sequence[MemberResult],
    ) -> None:
        self.prepared_members, self.members = prepared_members, members
        self.budget, self._norm = budget, norm
        rules, resolved = rule_set(norm), prepared_members[0].resolved
        self._waived = resolved.inputs.waive if resolved else {}
        devices = (check for key, check in rules.component_checks.items() if resolved and getattr(resolved.inputs, key))
        self._functions = (*rules.checks, *devices)
        self._open = [{key_of(c) for c in member.checks if c.status is Status.NOT_CHECKED} for member in members]
        self._watched: set[CheckFunction] = set()
        self._tried: dict[Change, list[list[CheckResult]] | None] = {}
        self._proofs: dict[Change, list[MemberResult]] = {}
        self._unwatched = [({check.rule.id for member in members for check in member.failed}, prepared_members, False)]

    def _watch(self, rules: set[str], members: Sequence[PreparedMember], missed: bool) -> None:
        """Which function makes a rule is learnt by running them all: when it is first met, or a trial `missed` it."""
        makers = self.budget.makers
        if not all(makers[self._norm, rule] - (self._watched if missed else set()) for rule in rules):
            self.budget.run(self._norm, members, self._functions)
        if more := {function for rule in rules for function in makers[self._norm, rule]} - self._watched:
            self._watched |= more
            self._tried = {change: self._tried[change] for change in self._proofs}

    def _changed(self, change: Change) -> list[PreparedMember]:
        changed = [new for member in self.prepared_members if (new := change.apply(member))]
        return changed if len(changed) == len(self.prepared_members) else []

    def was_tried(self, change: Change) -> bool:
        return change in self._tried

    def trial(self, change: Change, index: int) -> list[CheckResult] | None:
        """The checks, of the kinds that have failed so far, after the change; None if it cannot be made."""
        while self._unwatched:
            self._watch(*self._unwatched.pop(0))
        if change not in self._tried:
            changed = self._changed(change)
            found = self.budget.run(self._norm, changed, (f for f in self._functions if f in self._watched))
            self._tried[change] = [findings.results(self._waived) for findings in found] or None
        tried = self._tried[change]
        return tried[index] if tried else None

    def faults(self, checks: Iterable[CheckResult], index: int) -> list[CheckResult]:
        """Those that fail, or are open although they were not."""
        known = self._open[index]
        return [
            c for c in checks if c.status is Status.FAIL or (c.status is Status.NOT_CHECKED and key_of(c) not in known)
        ]

    def in_full(self, change: Change, index: int) -> MemberResult | None:
        """The member after the change, by all checks; None if the change cannot be made."""
        if change not in self._proofs:
            changed = self._changed(change)
            proofs = self._proofs[change] = check_members(changed, self.budget.settings)
            self.budget.charge(changed, proofs[0].checks if proofs else ())
            self._tried[change] = [proof.checks for proof in proofs] or None
        return self._proofs[change][index] if self._proofs[change] else None

    def proof(self, change: Change, index: int) -> MemberResult | None:
        """The same, but None also if it shows a fault, which later trials then look for."""
        missed = change in self._tried and change not in self._proofs
        after = self.in_full(change, index)
        if after and (faults := {check.rule.id for check in self.faults(after.checks, index)}):
            self._unwatched.append((faults, self._changed(change), missed))
            return None
        return after if after and after.checks else None


def _lowered(sentence: str) -> str:
    return sentence[:1].lower() + sentence[1:]


def key_of(check: CheckResult) -> tuple[str, Text | None]:
    return check.rule.id, check.part
