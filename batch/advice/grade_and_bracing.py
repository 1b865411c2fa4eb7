"""Changes that add nothing to the member itself: another steel, and a shorter unbraced length."""

from __future__ import annotations

import math
from bisect import bisect_left
from dataclasses import replace
from functools import cache

from ...checks.core import Family, Material, Origin, Source
from ...checks.core.group import Axis
from ...checks.snip.materials import TABLE_51
from ...checks.steel.materials import products
from ...mapping.members.member import PreparedMember, ResolvedInputs
from . import wording
from .search import Ladder, lowest, passes
from .trials import Change, TrialGroup

_BRIDGE_NORMS = ("steel", "composite")
STEELS = {  # by norm, the weakest first
    "steel": ("15ХСНД", "10ХСНД"),
    "composite": ("15ХСНД", "10ХСНД"),
    "snip": ("С245", "С255", "С345", "С375"),
    "erection": ("09Г2С",),  # the strongest for which the standard says in what climate it may serve
}
# Between them these meet Table 2 of the steel norm wherever anything does: grade and category, to GOST 55374.
_PERMITTED = (("15ХСНД", 2), ("09Г2СД", None), ("10ХСНД", 2), ("10ХСНД", 3))
SHARES = (0.95, 0.9, 0.85, 0.8, 0.75, 0.7, 2 / 3, 0.6, 0.55, 0.5, 0.4, 1 / 3, 0.25, 0.2, 1 / 6, 0.125, 0.1)
_AXES: tuple[tuple[Axis, ...], ...] = (("z",), ("lt",), ("y",), ("z", "lt"), ("y", "z"), ("y", "z", "lt"))


def grades(resolved: ResolvedInputs) -> Ladder:
    """The steels of the norm's own table, but for those that are known to be no stronger than the present one."""
    old, bridge = resolved.material, resolved.norm in _BRIDGE_NORMS
    ladder = []
    for grade in () if old.family is Family.ALUMINIUM else STEELS.get(resolved.norm, ()):
        new = Material(old.name, Family.STEEL, grade, source=Source.PROJECT)
        if bridge and products(old):  # elsewhere a category means something else for each steel
            new = replace(new, category=old.category)
            new = alike if products(alike := replace(new, standard=old.standard)) else new
        if grade != old.grade and _strength(new, bridge, unknown=math.inf) > _strength(old, bridge, unknown=0):
            ladder.append(_regraded(replace(resolved, material=new)))
    return ladder


def permitted(resolved: ResolvedInputs) -> list[Change]:
    """For a steel that is not allowed in its climate, form or thickness. The same grade comes first."""
    old = resolved.material
    steels = sorted(_PERMITTED, key=lambda steel: steel[0] != old.grade) if resolved.norm in _BRIDGE_NORMS else ()
    materials = (Material(old.name, Family.STEEL, *steel, "55374", source=Source.PROJECT) for steel in steels)
    return [_regraded(replace(resolved, material=new)) for new in materials]


def _strength(material: Material, bridge: bool, *, unknown: float) -> float:
    building = [row[3] for row in TABLE_51.get(material.grade or "", ())]
    listed = [row.Ry for row in products(material)] if bridge else building
    return material.Ry_MPa or min(listed, default=unknown)


def _regraded(resolved: ResolvedInputs) -> Change:
    def apply(member: PreparedMember) -> PreparedMember:
        return replace(member, resolved=resolved)

    return Change(apply, lambda member: wording.regraded(member.material, resolved.material))


class Bracing:
    def __init__(self, resolved: ResolvedInputs) -> None:
        self._resolved = resolved
        self._ladder = cache(self._ladder_for)

    def longest(self, trial_group: TrialGroup, index: int) -> Change | None:
        """The longest lengths that pass, about as few axes as possible."""
        if not passes(trial_group, index, self._ladder(_AXES[-1])[-1]):
            return None
        axes = next(axes for axes in _AXES if passes(trial_group, index, self._ladder(axes)[-1]))
        return lowest(trial_group, index, self._ladder(axes), from_top=True)

    def in_part(self, trial_group: TrialGroup, index: int) -> Change | None:
        """The longest lengths that cure all that bracing can, if that is something."""

        def left(change: Change) -> set[str]:
            return {check.rule.id for check in trial_group.faults(trial_group.trial(change, index) or (), index)}

        cured = {check.rule.id for check in trial_group.members[index].failed} - left(self._ladder(_AXES[-1])[-1])
        if not cured:
            return None
        ladder = next(own for axes in _AXES if not cured & left((own := self._ladder(axes))[-1]))
        return ladder[bisect_left(ladder, True, hi=len(ladder) - 1, key=lambda change: not cured & left(change))]

    def _ladder_for(self, axes: tuple[Axis, ...]) -> Ladder:
        stated = {f"lef_{axis}_m": Origin(Source.PROJECT) for axis in axes}
        resolved = replace(self._resolved, origins={**self._resolved.origins, **stated})
        return [_shortened(resolved, axes, share) for share in SHARES]


def _shortened(resolved: ResolvedInputs, axes: tuple[Axis, ...], share: float) -> Change:
    def lengths(member: PreparedMember) -> dict[Axis, float]:
        """To the centimetre above, so that a brace at just this share of the length will do."""
        now = {axis: member.lef_mm.get(axis) or member.length_mm or 0.0 for axis in axes}
        return {axis: 10.0 * math.ceil(share * now[axis] / 10 - 1e-6) for axis in axes}

    def apply(member: PreparedMember) -> PreparedMember:
        bays = () if "lt" in axes else member.bays
        return replace(member, resolved=resolved, lef_mm={**member.lef_mm, **lengths(member)}, bays=bays)

    return Change(apply, lambda member: wording.braced(lengths(member)))
