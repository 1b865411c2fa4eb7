"""Finds the greatest size of a load from a few whole checks, led by how each utilisation grows with it."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from ...checks.core import Status
from ...checks.core.ratings import Capacity
from ...checks.core.results import CheckResult, MemberResult, ModelResult
from ...checks.structure.limits import STRUCTURE
from ...common.text import Text

Key = tuple[int, str, Text | None]  # a member's step id, or 0 for the whole structure; the rule; the part

CLOSE = 1.015  # a size is final when one this much greater is seen or foreseen not to be carried
GROWN = 1.01  # a utilisation that grows less does not depend on the load
MOST_TRIALS = 14
_BETWEEN_TRIALS = 0.005  # a margin: rows are kept within about this share of the extremes
_UNMET = (Status.FAIL, Status.NOT_CHECKED)


@dataclass(frozen=True, eq=False)
class Trial:
    """The checks under one size of the load."""

    size: float
    checks: dict[Key, tuple[MemberResult, CheckResult]]

    @staticmethod
    def of(size: float, result: ModelResult) -> Trial:
        shared = {id(check) for _, check in result.analysis.checks} if result.analysis else set()
        listed = sorted(((m, c) for m in result.members for c in m.checks), key=lambda pair: pair[1].severity)
        # Which member shows a check of the whole structure depends on the load.
        return Trial(size, {(m.step_id * (id(c) not in shared), c.rule.id, c.part): (m, c) for m, c in listed})

    def unmet(self) -> Iterator[Key]:
        return (key for key, (_, check) in self.checks.items() if check.status in _UNMET)

    def ratio(self, key: Key) -> float | None:
        return self.checks[key][1].worst_ratio if key in self.checks else None


def rounded_down(size: float, decimals: int) -> float:
    return round(math.floor(size * 10**decimals + 1e-6) / 10**decimals, decimals)


def caused_by_load(key: Key, lightest: Trial, heavier: Sequence[Trial]) -> bool:
    """Whether a check that is unmet under next to no traffic is a failure that traffic makes worse."""
    check, before = lightest.checks[key][1], lightest.ratio(key)
    if check.status is not Status.FAIL or before is None or (check.case is None and check.rule.norm != STRUCTURE.name):
        return False
    after = [(trial.checks[key][1], trial.ratio(key)) for trial in heavier if key in trial.checks]
    return any(c.status is Status.FAIL and (ratio is None or ratio > GROWN * before) for c, ratio in after)


@dataclass(eq=False)
class Search:
    """`lightest` is the check under next to no load. Checks in `apart` are unmet there for another cause."""

    check_at: Callable[[float], ModelResult]
    lightest: Trial
    decimals: int
    apart: dict[Key, Status] = field(default_factory=dict)
    trials: list[Trial] = field(default_factory=list)  # rising

    def __post_init__(self) -> None:
        self.trials = [self.lightest]

    def try_(self, size: float) -> Trial:
        if not (found := next((trial for trial in self.trials[1:] if abs(trial.size - size) < 1e-9), None)):
            self.trials.append(found := Trial.of(size, self.check_at(size)))
            self.trials.sort(key=lambda trial: trial.size)
        return found

    def faults(self, trial: Trial) -> list[Key]:
        """Of those apart, one that was open counts once it fails, and a failure once the load makes it worse."""

        def counts(key: Key) -> bool:
            if self.apart.get(key) is Status.FAIL:
                return caused_by_load(key, self.lightest, [trial])
            return self.apart.get(key) is not trial.checks[key][1].status

        return list(filter(counts, trial.unmet()))

    def bridge(self, most: float) -> Capacity:
        """A size at which every check was run and met; 0 if there is none."""
        step = 10.0**-self.decimals
        for turn in range(MOST_TRIALS + 1):
            at = next((i for i, trial in enumerate(self.trials) if self.faults(trial)), None)
            if at is None:
                if (size := self.trials[-1].size) >= most or turn == MOST_TRIALS:
                    return Capacity(size, at_least=True)
                self.try_(min(2 * size, most))
                continue
            high = self.trials[at]
            if at == 0:
                return Capacity(0.0, *max((high.checks[k] for k in self.faults(high)), key=lambda p: p[1].severity))
            low = self.trials[at - 1]
            reach = {key: self._crossing(key, at) for key in self.faults(high)}
            key = min(reach, key=lambda key: (reach[key] or (high.size,))[0])
            bounds, enough = reach[key], max(CLOSE * low.size, low.size + step) + 1e-9
            final = high.size <= enough or (at > 1 and bounds is not None and bounds[1] < enough)
            if final or turn == MOST_TRIALS:
                return Capacity(low.size if at > 1 else 0.0, *high.checks[key], at_least=not final)
            guess = (low.size + high.size) / 2 if bounds is None or turn > 4 else bounds[0]
            self.try_(rounded_down(min(max(guess, low.size + step), high.size - step), self.decimals))
        raise AssertionError("the last turn returns")

    def _crossing(self, key: Key, at: int) -> tuple[float, float] | None:
        """The sizes between which a check reaches 1, below trial `at`. None if it does not grow there, but jumps.

        The chord gives one; the slope before it, or else after it, the other.
        """
        low, high = self.trials[at - 1 : at + 1]
        before, after = low.ratio(key), high.ratio(key)
        if (
            before is None
            or after is None
            or not before <= 1 < after
            or _jumps(low.checks[key][1], high.checks[key][1])
        ):
            return None
        slopes = [(after - before) / (high.size - low.size)]
        if at > 1 and (earlier := self.trials[at - 2].ratio(key)) is not None:
            slopes.append(max((before - earlier) / (low.size - self.trials[at - 2].size), 1e-9))
        return low.size + (1 - before) / max(slopes), min(low.size + (1 - before) / min(slopes), high.size)

    def members(self, bridge: Capacity) -> dict[int, Capacity]:
        """Between the trials, on the safe side of the chord. None is less than the bridge's, which was checked."""
        found: dict[int, Capacity] = {}
        for at, trial in enumerate(self.trials):
            here: dict[int, list[Capacity]] = {}
            for key in self.faults(trial):
                member, check = trial.checks[key]
                if member.step_id not in found:
                    here.setdefault(member.step_id, []).append(self._capacity(key, at, member, check))
            found |= {step_id: min(own, key=lambda each: each.size) for step_id, own in here.items()}
        for step_id in self._loaded() - found.keys():
            found[step_id] = Capacity(self.trials[-1].size, at_least=True)
        if bridge.member:
            found[bridge.member.step_id] = bridge
        return found

    def first_failure(self) -> float:
        """The size below which no check fails, if those that are open are let be. It is interpolated."""
        for at, trial in enumerate(self.trials):
            if failed := [key for key in self.faults(trial) if trial.checks[key][1].status is Status.FAIL]:
                return min(self._capacity(key, at, *trial.checks[key]).size for key in failed)
        return self.trials[-1].size

    def _capacity(self, key: Key, at: int, member: MemberResult, check: CheckResult) -> Capacity:
        if at == 0:
            return Capacity(0.0, member, check)
        low, bounds = self.trials[at - 1].size * (at > 1), self._crossing(key, at)
        size = max(low, rounded_down(bounds[0] / (1 + _BETWEEN_TRIALS), self.decimals)) if bounds else low
        return Capacity(size, member, check, at_least=bounds is None)

    def _loaded(self) -> set[int]:
        """The members with a check that was made and that grows with the load."""
        return {
            member.step_id
            for low, high in pairwise(self.trials)
            for key, (member, check) in high.checks.items()
            if check.status is Status.PASS and (check.ratio or 0) > (low.ratio(key) or 0) + 1e-6
        }


def _jumps(before: CheckResult, after: CheckResult) -> bool:
    """Such as the slenderness of a tie that the load puts in compression: the limit changes, and not the demand."""
    return before.demand is not None and after.demand is not None and abs(after.demand) <= GROWN * abs(before.demand)
