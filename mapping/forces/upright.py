"""With `z_up`, members drawn upside down are read the right way up, so that "top" is on top as it is for the forces."""

from __future__ import annotations

import math
from dataclasses import replace
from functools import cache
from typing import Any

from shapely import affinity

from ...checks.section.analysis import from_outline
from ...ifc_io.reader import Reader
from ...ifc_io.records import MemberRecord, ProfileRecord
from .local_axes import roll

_DOWNWARD = -0.1  # the rise of a unit z


class UprightReader(Reader):
    """Turns a member's y and z by 180° if the z of its section points downward. The steel stays where it is."""

    def members(self, *args: Any, **kwargs: Any) -> list[MemberRecord]:
        records = super().members(*args, **kwargs)
        turned, lies_at = cache(_turned), cache(_rotation)
        for record in (record for record in records if record.stretches):
            angle = roll(record)
            if abs(angle) < math.pi / 4 or math.cos(angle + lies_at(record.stretches[0].first)) > _DOWNWARD:
                continue
            x, y, z = record.z_axis
            record.z_axis = (0.0 - x, 0.0 - y, 0.0 - z)
            record.stretches = tuple(replace(s, first=turned(s.first), last=turned(s.last)) for s in record.stretches)
            record.cuts = tuple(replace(c, whole=_half_turn(c.whole), left=_half_turn(c.left)) for c in record.cuts)
            record.analytical_members = tuple(
                replace(analytical, turn=math.remainder(analytical.turn + math.pi, math.tau))
                for analytical in record.analytical_members
            )
        return records


def _rotation(profile: ProfileRecord) -> float:
    return from_outline(profile.outline).rotation if profile.outline.area > 0 else 0.0


def _turned(profile: ProfileRecord) -> ProfileRecord:
    return replace(profile, outline=_half_turn(profile.outline))


def _half_turn(outline: Any) -> Any:
    return None if outline is None else affinity.scale(outline, -1, -1, origin=(0, 0))
