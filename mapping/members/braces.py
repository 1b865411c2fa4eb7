"""The bays of a girder whose braces are stated."""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise

from ...checks.core.group import LEF_KEYS, Bay
from ...checks.mechanics.diagrams.bays import overhang_length
from ...common.text import need
from .member import PreparedMember
from .model_view import End

NEAR_MM = 50  # a brace this near an end or another brace is the same one

BRACE_BEYOND = need(
    "mapping.brace_beyond_member",
    "braces_m has a brace at {at:g} m, beyond the member's {length:.2f} m: measure from its start.",
    "В braces_m задано закрепление при {at:g} м, за пределами элемента длиной {length:.2f} м: отсчитывайте от его "
    "начала.",
)


def at_stated_braces(member: PreparedMember, ends: tuple[End, End]) -> None:
    """Replace the inferred bays, and the lengths for buckling sideways that are not stated, by those of `braces_m`.

    The bay at the tip of an overhang, or at a splice, is longer than it looks unless a brace is stated there.
    """
    resolved, length = member.resolved, member.length_mm
    if not (resolved and length and resolved.inputs.braces_m) or "lef_lt_m" in member.user_inputs.keys:
        return
    if (last := max(resolved.inputs.braces_m)) * 1e3 > 1.01 * length + NEAR_MM:
        member.blockers += (BRACE_BEYOND.format(at=last, length=length / 1e3),)
    places = [0.0]
    for at in sorted(1e3 * at for at in resolved.inputs.braces_m):
        places += [at] if places[-1] + NEAR_MM < at < length - NEAR_MM else []
    gaps = list(pairwise([*places, length]))
    bays = [Bay(start, end, *[end - start] * 3) for start, end in gaps]
    for side, inner in ((0, 1), (-1, -2)):
        if ends[side] is End.HELD or any(abs(1e3 * at + side * length) <= NEAR_MM for at in resolved.inputs.braces_m):
            continue
        own = gaps[side][1] - gaps[side][0]
        lef = max(member.bays[side].lef if member.bays else member.lef_mm.get("lt", length), own)
        if ends[side] is End.TIP and len(gaps) > 1:
            lef = min(lef, overhang_length(own, gaps[inner][1] - gaps[inner][0]))
        bays[side] = bays[side]._replace(lef=lef, decked_lef=lef)
    member.bays = tuple(bays)
    keys = [key for key in ("lef_z_m", "lef_lt_m") if key not in member.user_inputs.keys]
    member.lef_mm = {**member.lef_mm, **{LEF_KEYS[key]: max(bay.lef for bay in bays) for key in keys}}
    member.resolved = replace(
        resolved, origins={**resolved.origins, **dict.fromkeys(keys, resolved.origins["braces_m"])}
    )
