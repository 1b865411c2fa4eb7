"""The sections at which forces are found, and the quantities that loads are placed to make extreme there."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from ...analysis.frame import Floats, Indices, LineLoads, LoadCase, Mask, PointLoads
from ...analysis.influence import moments_under_unit_loads
from ...analysis.placement import HAIR
from ...analysis.runs import Runs
from ...analysis.solver import Solver
from ...checks.core.forces import COMPONENTS
from ...checks.section.section import Section
from ...common.text import Text
from ..forces.table import turn
from ..members.member import PreparedMember
from .structural_model import NO_MEMBER, StructuralModel

PER_SPAN = 12  # intervals in a span that is loaded directly
PER_BAR = 4  # in one that carries only its weight and the wind
STOCKY = 8.0  # length over the least size: they hardly bend such a bar, so its ends alone are aimed at
LEAST_INTERVAL_MM = 400.0
WHOLE_MEMBER = 40  # a member with no more stations has whole diagrams; a longer one is cut into stretches
WHOLE_WITH_JOINTS = 240
STRETCH = 16
BLOCK = 48  # stations whose influence surfaces are held at once
AXIAL_WEIGHT = 4.0  # buckling makes an axial stress count for more
_SHEAR_WEIGHT = 1.5
_SAME_PLACE_MM = 2.0

CORNER = Text("stress at a corner", "напряжение в углу сечения")
WITH_SHEAR = Text("bending with shear", "изгиб со сдвигом")
WITH_TORSION = Text("shear with torsion", "сдвиг с кручением")
FIRST_CORNER = 10


@dataclass(frozen=True, eq=False)
class Stations:
    """By member and along it. Both sides of a node, and of a point load, are stations."""

    member: Indices
    element: Indices
    x: Floats  # along the element
    x_member: Floats
    side: Floats  # −1 before a jump, +1 after it, else 0
    aimed: Mask  # whether loads are placed for it
    places: Floats  # (stations, 2): along and across the line of the bridge

    def __len__(self) -> int:
        return len(self.member)


def stations_of(structure: StructuralModel, solver: Solver, loads: Sequence[LoadCase], *, traffic: bool) -> Stations:
    """`loads` are the user's own, which need stations at their points and along their members."""
    frame = solver.frame
    intervals, loaded, stocky = _intervals(structure, solver, loads, traffic)
    points = [load for case in loads for load in case.loads if isinstance(load, PointLoads)]
    jumps: dict[int, list[float]] = {}
    for load in points:
        for element, x, force in zip(load.element.tolist(), load.x.tolist(), load.load[:, :3], strict=True):
            if force.any():
                jumps.setdefault(element, []).append(x)
    rows: list[tuple[int, int, float, float, float, bool]] = []
    for element in np.lexsort((structure.x_mm[:, 0], structure.member)).tolist():
        index = int(structure.member[element])
        if index == NO_MEMBER:
            continue
        member, (start, end) = structure.members[index], structure.x_mm[element].tolist()
        first, last = max(start, 0.0), min(end, member.length_mm or end)
        if last - first < _SAME_PLACE_MM:
            continue
        scale = frame.lengths[element] / (end - start)
        count = int(intervals[element])
        places = {first: 1.0, last: -1.0}
        for x in (start + x / scale for x in jumps.get(element, ())):
            if first < x < last and all(abs(x - other) > _SAME_PLACE_MM for other in places):
                places |= {x - HAIR: -1.0, x + HAIR: 1.0}
        named, regular = _named_places(member), np.linspace(first, last, count + 1)[1:-1].tolist()
        for x in (*named, *regular):
            if first < x < last and all(abs(x - other) > _SAME_PLACE_MM for other in places):
                places[x] = 0.0
        for x, side in sorted(places.items()):
            middle = abs(2 * x - first - last) < _SAME_PLACE_MM and not stocky[element]
            aimed = bool(side or loaded[element] or x in named or middle)
            at = float(frame.lengths[element] if x == end else (x - start) * scale)
            rows.append((index, element, at, round(x - side * HAIR * (first < x < last), 1), side, aimed))
    member, element, x, x_member, side, aimed = (np.array(column) for column in zip(*rows, strict=True))
    ends = structure.line.locate(frame.ends)
    if deck := structure.deck:
        ends[deck.elements] = deck.places
    fraction = (x / frame.lengths[element])[:, None]
    places = ends[element, 0] * (1 - fraction) + ends[element, 1] * fraction
    return Stations(member, element, x, x_member, side, aimed, places)


def _intervals(
    structure: StructuralModel, solver: Solver, loads: Sequence[LoadCase], traffic: bool
) -> tuple[Indices, Mask, Mask]:
    """How many each element has, whether it is loaded directly, and whether it is part of a stocky bar.

    Under traffic, an element's span is that of the simple beam that a load at its middle would bend as much.
    """
    lengths = solver.frame.lengths
    real = structure.member != NO_MEMBER
    whole = np.where(real, np.bincount(structure.member[real], lengths[real])[structure.member * real], lengths)
    loaded = np.zeros(len(lengths), dtype=bool)
    for load in (load for case in loads for load in case.loads if isinstance(load, LineLoads)):
        loaded[load.element] = True
    bars = solver.frame.elements
    stated = loaded.copy()
    if structure.deck and (traffic or loaded.any()):
        loaded[structure.deck.elements] = True
    runs = Runs.of(solver.frame)
    whole = np.where(loaded, whole, np.minimum(whole, runs.lengths[runs.run]))  # a chord sags in each of its panels
    stocky = whole**2 < STOCKY**2 * 24 * np.minimum(bars.Iy, bars.Iz) / bars.A
    counts = np.select([stated, stocky], [PER_SPAN, 2], PER_BAR) * lengths / whole
    if (direct := np.flatnonzero(loaded & (lengths > LEAST_INTERVAL_MM))).size:
        share = lengths[direct] / (4 * moments_under_unit_loads(solver, direct) + 1.0)
        needed = np.where(share <= 0.25, 8 * share, PER_SPAN * np.minimum(share, 1))
        counts[direct] = np.minimum(np.maximum(needed, counts[direct]), lengths[direct] / LEAST_INTERVAL_MM)
    counts = np.maximum(np.ceil(counts - 0.01), 1).astype(np.intp)
    return counts + (counts % 2) * (counts > 1), loaded, stocky


def _named_places(member: PreparedMember) -> list[float]:
    """Where the project file puts a joint or a change of pitch."""
    keys, found = member.user_inputs.keys, []
    joints, connectors = keys.get("joints"), keys.get("connectors")
    for joint in joints if isinstance(joints, list) else ():
        found += np.ravel(joint.get("at_m", ())).tolist() if isinstance(joint, dict) else []
    if isinstance(connectors, dict) and isinstance(reach := connectors.get("end_length_m"), int | float):
        found += [reach, (member.length_mm or 0.0) / 1e3 - reach]
    return [1e3 * x for x in found if isinstance(x, int | float)]


def is_whole(member: PreparedMember, stations: int) -> bool:
    """Whether each case runs along the whole member. A joint needs a row of every case."""
    return stations <= (WHOLE_WITH_JOINTS if "joints" in member.user_inputs.keys else WHOLE_MEMBER)


def blocks(stations: Stations, members: Sequence[PreparedMember]) -> Iterator[list[Indices]]:
    """Stretches of members, gathered with those that lie near them along the bridge."""
    stretches: list[Indices] = []
    for rows in np.split(np.arange(len(stations)), np.flatnonzero(np.diff(stations.member)) + 1):
        starts = np.flatnonzero(np.diff(stations.element[rows])) + 1
        cuts = starts[np.flatnonzero(np.diff(starts // STRETCH, prepend=0))]
        stretches += [rows] if is_whole(members[int(stations.member[rows[0]])], len(rows)) else np.split(rows, cuts)
    block: list[Indices] = []
    for rows in sorted(stretches, key=lambda rows: stations.places[rows, 0].mean().round(-1)):
        if block and sum(map(len, block)) + len(rows) > BLOCK:
            yield block
            block = []
        block.append(rows)
    if block:
        yield block


@cache
def quantities(section: Section | None) -> Floats:
    """(quantities, 6): each is a stress, as a sum over the section forces in the member's axes.

    First come the forces themselves, then bending and torsion with shear, then the stresses at the corners.
    """
    if section is None:
        return np.diag([1, 1, 1, 1e-3, 1e-3, 1e-3]) / 1e4
    s = section
    Wt = s.Wt or s.A * s.t_max / 3
    pure = np.diag([AXIAL_WEIGHT / s.A, s.Sz / (s.Iz * s.cut_z or np.inf), 0, 1 / Wt, 1 / s.Wy, 1 / s.Wz])
    pure[1, 1], pure[2, 2] = pure[1, 1] or 1 / s.A, s.Sy / (s.Iy * s.cut_y or np.inf) or 1 / s.A
    shear, bending = (pure[2], pure[4]) if s.Iy >= s.Iz or s.hw * s.tw else (pure[1], pure[5])
    mixed = [bending + _SHEAR_WEIGHT * shear, bending - _SHEAR_WEIGHT * shear, shear + pure[3], shear - pure[3]]
    angles = np.arange(8) * np.pi / 4 + 0.01
    y, z = s.corners[np.unique((s.corners / [s.b, s.h] @ [np.cos(angles), np.sin(angles)]).argmax(axis=0))].T
    determinant, corners = s.Iy * s.Iz - s.Iyz**2, np.zeros((len(y), 6))
    corners[:, 0] = 1 / s.A
    corners[:, 4], corners[:, 5] = (s.Iyz * y - s.Iz * z) / determinant, (s.Iyz * z - s.Iy * y) / determinant
    return np.r_[pure, mixed, corners] @ turn(np.eye(6), s.rotation).T


def title_of(quantity: int) -> Text:
    if quantity < len(COMPONENTS):
        return Text.plain(COMPONENTS[quantity])
    return CORNER if quantity >= FIRST_CORNER else WITH_SHEAR if quantity < FIRST_CORNER - 2 else WITH_TORSION
