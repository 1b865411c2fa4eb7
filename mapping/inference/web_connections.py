"""Where the shear force of a beam jumps because another member frames into its web or rests on a flange."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Any

import numpy as np
import shapely

from ...checks.core import Floats, LimitState, info
from ...checks.mechanics.shear_jumps import REACH_MM, SAME_PLACE_MM
from ..members.model_view import InferredInput, MemberView, ModelView
from .member_axis import MemberAxis

ACROSS = 0.9  # the cosine of the least angle between two members that meet
DEEPER = 1.1  # or LONGER: the member that carries the other
LONGER = 1.5
TOUCH_MM = 40.0
GIRDER_MM = 600.0

FRAMED = info(
    "mapping.web_connections",
    "Members that meet this one within the depth of its web are taken to pass their forces straight into the web, "
    "and those that touch a flange to bear on it.",
    "Элементы, примыкающие в пределах высоты стенки, приняты передающими усилия прямо в стенку, а касающиеся пояса — "
    "опирающимися на него.",
)


def find(view: ModelView) -> Iterator[InferredInput]:
    bars = [member for member in view.members if member.norm and member.section and member.record.start]
    asking = [(member, places) for member in bars if len(places := _places(member))]
    if not asking:
        return
    paths = [np.array(bar.record.path or (bar.record.start, bar.record.end)) for bar in bars]
    tree = shapely.STRtree([shapely.LineString(path[:, :2]) for path in paths])
    widest = max(bar.section.b for bar in bars if bar.section)
    for member, places in asking:
        own = np.array(member.record.path or (member.record.start, member.record.end))
        found: dict[str, set[float]] = {"loads_m": set(), "supports_m": set()}
        seats: dict[float, int] = {}
        brought, supports = dict[float, float](), _places(member, upward=True)
        axis = MemberAxis(member.record, member.section.rotation if member.section else 0.0)
        for index in tree.query(
            shapely.LineString(own[:, :2]), predicate="dwithin", distance=widest / 2 + 2 * REACH_MM
        ):
            if bars[index] is not member:
                path, met = axis.local(paths[index]), set[float]()
                for x, length in _seats(member, bars[index], path):
                    for at in places[np.abs(places - x) <= REACH_MM + length / 2].tolist():
                        seats[at] = min(seats.get(at, length), length)
                for key, low, high in _meetings(member, bars[index], path):
                    found[key].update(places[(places >= low) & (places <= high)].tolist())
                    met |= set(supports[(supports >= low) & (supports <= high)].tolist()) if key == "loads_m" else set()
                for at in met:
                    brought[at] = brought.get(at, 0.0) + _greatest_reaction(bars[index])
        value: dict[str, Any] = {key: sorted(round(x / 1e3, 2) for x in at) for key, at in found.items() if at}
        if loads := [
            {"at_m": round(x / 1e3, 2), "force_kN": math.ceil(F / 1e4) * 10} for x, F in sorted(brought.items()) if F
        ]:
            value["on_posts"] = loads
        if seats:
            value["seats"] = [{"at_m": round(x / 1e3, 2), "length_mm": seats[x]} for x in sorted(seats)]
        if value:
            yield InferredInput(member.record.step_id, "web_connections", value, (FRAMED,))


def _greatest_reaction(member: MemberView) -> float:
    """Its greatest shear force or jump in it."""
    shears = [(rows.values[:, 2], rows.x_mm) for state, rows in member.forces.items() if state is LimitState.STRENGTH]
    sizes = [np.append(V, np.diff(V)[np.abs(np.diff(x)) <= SAME_PLACE_MM]) for V, x in shears]
    return max((float(np.abs(own).max()) for own in sizes), default=0.0)


def _places(member: MemberView, *, upward: bool = False) -> Floats:
    """Those with two rows of different shear, or only of rising shear, and the ends of what may be a girder."""
    section = member.section
    if not (section and section.webs and member.forces):
        return np.zeros(0)
    girder = section.h >= GIRDER_MM or member.stated.get("role") == "girder" or member.norm == "composite"
    places = [np.array([0.0, member.length_mm or 0.0] if girder else [])]
    for rows in member.forces.values():
        twice = (
            (np.abs(np.diff(rows.x_mm)) <= SAME_PLACE_MM)
            & (np.diff(rows.case) == 0)
            & (np.diff(rows.values[:, 2]) != 0)
        )
        places.append(rows.x_mm[1:][twice & (np.diff(rows.values[:, 2]) > 0) if upward else twice])
    return np.unique(np.concatenate(places).round(-1))


def _meetings(member: MemberView, other: MemberView, path: Floats) -> Iterator[tuple[str, float, float]]:
    """The lengths of the member at which the other, whose `path` is in its axes, meets a web from the side."""
    section, theirs = member.section, other.section
    if section is None or theirs is None:
        return
    steps = np.diff(path, axis=0)
    bottom, top = section.webs[0].start[1], section.webs[0].end[1]
    reach = REACH_MM + max(min(section.b_top, section.b_bottom) / 2 if len(section.webs) == 1 else 0, REACH_MM)
    longer = (other.length_mm or 0) > LONGER * (member.length_mm or 0) and theirs.h > section.h / DEEPER
    carries = bool(theirs.webs) and (theirs.h > DEEPER * section.h or longer)
    for start, run in zip(path, steps, strict=False):
        if abs(run[1]) < np.sqrt(1 - ACROSS**2) * np.linalg.norm(run) or not run[1]:
            continue
        for web in section.webs:
            x, y, z = start + run * np.clip((web.y_at(0) - start[1]) / run[1], 0, 1)
            if abs(y - web.y_at(float(np.clip(z, bottom, top)))) > reach:
                continue
            half = REACH_MM + theirs.b / 2
            if carries and z + theirs.z_min < 0 < z + theirs.z_max:
                yield "supports_m", x - half, x + half
            elif bottom < z < top:
                yield "loads_m", x - half, x + half


def _seats(member: MemberView, other: MemberView, path: Floats) -> Iterator[tuple[float, int]]:
    """Where a post stands on a flange or a beam lies across it, and the stiff length that bears."""
    section, theirs = member.section, other.section
    if section is None or theirs is None:
        return
    for start, run in zip(path, np.diff(path, axis=0), strict=False):
        if abs(run[2]) > ACROSS * np.linalg.norm(run):
            x, y, z = min(start, start + run, key=lambda end: abs(end[2]))
            gap, length = min(abs(z - section.z_max), abs(z - section.z_min)), min(theirs.h, theirs.b)
        elif abs(run[1]) > (1 - ACROSS**2) ** 0.5 * np.linalg.norm(run) and theirs.webs:
            x, y, z = start + run * np.clip(-start[1] / run[1], 0, 1)
            gap = min(abs(z + theirs.z_min - section.z_max), abs(z + theirs.z_max - section.z_min))
            length = len(theirs.webs) * theirs.tw + 2 * (min(theirs.tf_top, theirs.tf_bottom) + theirs.r)
        else:
            continue
        if gap <= TOUCH_MM and abs(y) <= section.b / 2 and 10 <= length <= 5000:
            yield float(x), int(length)
