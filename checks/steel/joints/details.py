"""What the rules for welded details share."""

from __future__ import annotations

from collections.abc import Iterator

from ...core import Note, Outcome, Rule, Status
from ..factors import Climate, climate
from ..unknown_inputs import DEPENDS
from .inputs import Joint
from .joint_forces import JointForces, by_norm, stated


def at_least(details: JointForces, rule: Rule, joint: Joint, key: str, least: float) -> Outcome:
    symbol, unit = ("c", "mm") if key.endswith("_mm") else ("n", "")
    return details.check(rule, by_norm(f"{symbol}_min", least, unit), stated(symbol, getattr(joint, key), key, unit))


def not_in_north(details: JointForces, rule: Rule, reason: Note) -> Iterator[Outcome]:
    if (found := climate(details.group.settings)) is None:
        yield details.verdict(rule, Status.NOT_CHECKED, DEPENDS.format(keys="design_temperature_c"))
    elif found is not Climate.NORMAL:
        yield details.verdict(rule, Status.FAIL, reason)
