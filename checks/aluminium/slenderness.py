"""9.3.4: limiting slenderness."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ..core import Check, Condition, LimitState, Outcome, Role, Rule, Source, Term, Text, given, minimum, step, where
from ..mechanics.member_state import BEAM_ROLES
from .materials import Members
from .member_state import BOUNDED, PRELIMINARY, MemberState, member_state, vertical_axis, within_bounds

SLENDERNESS = Rule("aluminium.slenderness", "9.3.4.1", "", Text("Slenderness", "Гибкость"))

# Table 9.1: (footbridge, road bridge) in compression, and in tension.
_MAIN, _WEB = ((90, 110), (90, 110)), ((90, 110), (120, 120))
LIMITS = {
    Role.CHORD: _MAIN,
    Role.COLUMN: _MAIN,
    Role.ARCH: _MAIN,
    Role.END_POST: _WEB,
    Role.DIAGONAL: _WEB,
    Role.VERTICAL: _WEB,
    Role.SECONDARY: ((120, 120), (120, 120)),
    Role.BRACING: ((110, 120), (110, 150)),
    Role.SUPPORT_BRACING: ((110, 120), (110, 120)),
    Role.CROSS_BRACING: ((120, 120), (120, 120)),
    Role.CROSS_FRAME_CHORD: ((90, 90), (90, 90)),
}


def ever_compressed(group: Members, best_case: bool = False) -> Condition:
    found = np.full(group.size, group.inputs.may_reverse or not (best_case or group.has(LimitState.STRENGTH)))
    for state in group.forces:
        bar = member_state(group, state)
        found[bar.rows.forces.member[bar.compressed.yes]] = True
    return Condition(found, ~found)


def _in_vertical_plane(bar: MemberState) -> Term:
    section, axis, pair = bar.stiff.section, vertical_axis(bar.group), bar.slenderness
    if section.skew:
        if not bar.inputs.crossed:
            return bar.greatest_slenderness
        radii = given("i_y", section.iy, "mm", Source.MODEL), given("i_z", section.iz, "mm", Source.MODEL)
        pair = bar.rows.lef("y") / radii[0], bar.rows.lef("z") / radii[1]
    if bar.inputs.vertical_plane is None and bar.best_case:
        return minimum(*pair)
    return pair[axis == "y"] if axis else where(pair[0] >= pair[1], *pair)


def _limit(group: Members, compressed: Condition, best_case: bool) -> Term:
    role, bridge = group.inputs.role, group.settings.bridge
    rows = [LIMITS[role]] if role else LIMITS.values()
    columns = [bridge == "road"] if bridge else [False, True]
    pushed, pulled = ((max if best_case else min)(row[i][c] for row in rows for c in columns) for i in (0, 1))
    notes = [BOUNDED.format(key=key) for key, value in (("role", role), ("bridge", bridge)) if not value]
    return given("λ_u", np.where(compressed.yes, pushed, pulled), table="9.1", notes=notes)


def slenderness(group: Members) -> Iterator[Outcome]:
    """A member with no role and no axial force may be a beam, which has no limit."""
    inputs = group.inputs
    if inputs.role in (*BEAM_ROLES, Role.CABLE) or (inputs.use and not inputs.role):
        return

    def at(best_case: bool) -> Iterator[Outcome]:
        bar, compressed = (
            MemberState(group, LimitState.STRENGTH, group.each, best_case=best_case),
            ever_compressed(group, best_case),
        )
        value = where(compressed, bar.greatest_slenderness, _in_vertical_plane(bar))
        if best_case and not inputs.role:
            loaded = np.zeros(group.size, bool)
            for own in (member_state(group, state) for state in group.forces):
                loaded[own.rows.forces.member[own.axial.yes]] = True
            value = where(loaded, value, 0)
        yield Check(
            SLENDERNESS, bar.rows, step("λ_max", value), _limit(group, compressed, best_case), notes=(PRELIMINARY,)
        )

    stated = {"role": inputs.role, "bridge": group.settings.bridge, "vertical_plane": inputs.vertical_plane}
    stated["--forces"] = group.has(LimitState.STRENGTH)
    yield from within_bounds(at, [key for key, value in stated.items() if not value])
