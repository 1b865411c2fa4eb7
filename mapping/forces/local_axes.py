"""Members whose profile does not stand with its z upward, as Revit's often do not."""

from __future__ import annotations

import math
from functools import lru_cache

from shapely import affinity

from ...common.text import default, info
from ...ifc_io.records import MemberRecord, ProfileRecord

ROLLED = default(
    "forces.rolled_member",
    "The profile's z axis is turned {degrees}° from upward, and the forces are taken in its axes. If the table's z "
    "points upward, set z_up = true under [forces].",
    "Ось z профиля повёрнута на {degrees}° от направления вверх, и усилия приняты в его осях. Если в таблице ось z "
    "направлена вверх, задайте z_up = true в [forces].",
)
SOME_ROLLED = info(
    "forces.rolled_members",
    "These bent members have their z axis sideways or downward, so My is not a sagging moment in them: {names}. If "
    "the table's z points upward, set z_up = true under [forces].",
    "У этих изгибаемых элементов ось z направлена вбок или вниз, и My в них не растягивает нижние волокна: {names}. "
    "Если в таблице ось z направлена вверх, задайте z_up = true в [forces].",
)

_LEAST_RUN = math.sin(math.radians(10))  # of the length, in plan: a steeper member is a post


def roll(record: MemberRecord) -> float:
    """The angle from a level y to the member's y, towards an upward z. Zero in a post."""
    if record.start is None or record.end is None:
        return 0.0
    (x, y, z), (a, b, c) = (end - start for start, end in zip(record.start, record.end, strict=True)), record.z_axis
    length = math.hypot(x, y, z)
    if math.hypot(x, y) <= _LEAST_RUN * length:
        return 0.0
    return math.atan2((a * y - b * x) / length, c)


def is_upright(record: MemberRecord) -> bool:
    """Whether a weight acts towards the member's −z."""
    return record.z_axis[2] > math.cos(math.pi / 4)


def has_a_side(record: MemberRecord) -> bool:
    """Whether the sign of Mz can matter: the section is not its own mirror image about z."""
    return any(_lopsided(stretch.first) for stretch in record.stretches)


@lru_cache(maxsize=1024)
def _lopsided(profile: ProfileRecord) -> bool:
    mirrored = affinity.scale(profile.outline, -1, 1, origin="centroid")
    return mirrored.symmetric_difference(profile.outline).area > 0.02 * mirrored.area


def misleads(record: MemberRecord, angle: float) -> bool:
    """Whether z is nearer to level or downward than to upward, and the section is another when turned so."""
    return abs(angle) > math.pi / 4 and any(_differs(s.first, round(angle, 2)) for s in record.stretches[:1])


@lru_cache(maxsize=1024)
def _differs(profile: ProfileRecord, angle: float) -> bool:
    turned = affinity.rotate(profile.outline, angle, origin=(0, 0), use_radians=True)
    return turned.symmetric_difference(profile.outline).area > 0.2 * turned.area
