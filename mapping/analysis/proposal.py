"""Supports and a deck proposed from a model, with what each proposal rests on, for a new project file."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum, auto

import numpy as np
from scipy.spatial import KDTree

from ...analysis.frame import Floats
from ...checks.core import Family
from ...checks.section.section import Shape
from ...ifc_io.bridge_parts import read_bearings
from ...ifc_io.records import MemberRecord
from ..members.member import PreparedModel
from ..project.analysis import FREEDOMS, Analysis
from .bars import WIDE_MM, Bar, core, is_box, is_massive
from .contacts import Prisms, find_contacts, runs_of
from .deck_surface import Carrier, is_level
from .elements import stop_at_ends
from .joining import near_misses
from .joints import Joints
from .layout import Layout
from .slab_strips import Track
from .solids import METALS, Solid
from .supports import ROW_MM, bearing_places, rows_of, seat_at, usual_fixity
from .weights import stands_on

ASTRAY_MM = 150.0  # a bearing this far beside a girder is not under it
_WIDER_GAPS_MM = (400.0, 500.0, 600.0, 800.0)
_SUBSTRUCTURE = ("IfcFooting", "IfcWall", "IfcColumn", "IfcBeam", "IfcMember", "IfcSlab", "IfcBuildingElementProxy")


class Basis(Enum):
    """What proposed supports rest on."""

    CONDITIONS = auto()  # of the analytical model, which need no keys
    BEARINGS = auto()
    MOVED_BEARINGS = auto()  # some of which were not under their girders
    SUBSTRUCTURE = auto()
    ENDS = auto()
    FEET = auto()


@dataclass(frozen=True, eq=False)
class ProposedSupport:
    name: str
    point: Floats
    hold: Sequence[str] | None  # None until the usual fixity is given
    under: str = ""  # the member
    fixity_stated: bool = False


@dataclass(frozen=True, eq=False)
class Proposal:
    gap_mm: float | None  # if the usual one leaves members short of their joints, and this one does not
    basis: Basis
    supports: list[ProposedSupport]
    spans_mm: list[float]
    carriers: list[MemberRecord]
    slabs: list[str]  # the names of those that lie on the carriers
    concrete_slab: bool
    deck_in_flanges: bool  # the girders' top flanges are the deck plate
    edges_mm: tuple[float, float]
    between_barriers_mm: tuple[float, float] | None
    surfacing: list[str]  # names of modelled parts
    barriers: list[str]
    piers: list[MemberRecord]  # members with no material that are too massive for metal


def propose(model: PreparedModel) -> Proposal | None:
    """None if the model has no members for a frame."""
    layout = Layout(model, Analysis())
    if not layout.bars:
        return None
    usual = layout.stated.gap_mm
    gap = next((gap for gap in (usual, *_WIDER_GAPS_MM) if _all_meet(layout, gap)), usual)
    layout = layout if gap == usual else Layout(model, Analysis(gap_mm=gap))
    plan, joints = layout.plan, Joints(layout.bars, layout.contacts, [])
    basis, supports = _supports(layout, joints)
    places = plan.line.locate(np.array([support.point for support in supports])) if supports else np.zeros((0, 2))
    rows = rows_of(places)
    supports = _with_holds(layout, joints, supports, places)
    order = [i for row in rows for i in sorted(row, key=lambda i: places[i, 1])]
    bars = [bar for carrier in plan.carriers for bar, _ in carrier.run]
    above = [s for s in layout.solids if bars and s not in plan.slabs and s.family not in METALS and stands_on(plan, s)]
    barriers = [
        solid for solid in above if not solid.lies_flat and np.ptp(solid.mesh.vertices[:, :2], axis=0).max() > 1500
    ]
    flanges = sum(carrier.run[0][0].section.b for carrier in plan.carriers if carrier.lengthwise)
    return Proposal(
        gap_mm=gap if gap != usual else None,
        basis=basis,
        supports=[] if basis is Basis.CONDITIONS else [supports[i] for i in order],
        spans_mm=np.diff([places[row, 0].mean() for row in rows]).tolist(),
        carriers=[bar.member.record for bar in bars],
        slabs=[slab.name for slab in plan.slabs],
        concrete_slab=bool(plan.slabs) and plan.family is Family.CONCRETE,
        deck_in_flanges=bool(bars) and flanges > max(0.9 * (plan.edges[1] - plan.edges[0]), WIDE_MM),
        edges_mm=plan.edges,
        between_barriers_mm=_between(layout, barriers),
        surfacing=[solid.name for solid in (*plan.slabs, *above) if solid.surfacing],
        barriers=[solid.name for solid in barriers],
        piers=[m.record for m in model.members if not m.out_of_scope and is_massive(m)],
    )


def _all_meet(layout: Layout, gap: float) -> bool:
    joints = Joints(layout.bars, layout.declared.applied(find_contacts(Prisms(layout.bars, gap))[0]), [])
    stop_at_ends(joints)
    carriers = {bar for carrier in layout.plan.carriers for bar, _ in carrier.run}
    return next(near_misses(joints, layout.wishes, carriers, gap), None) is None


def _between(layout: Layout, barriers: Sequence[Solid]) -> tuple[float, float] | None:
    across = np.concatenate([np.zeros(0), *(layout.plan.line.locate(s.mesh.vertices)[:, 1] for s in barriers)])
    right, left = across[across < 0], across[across > 0]
    if not (len(right) and len(left)) or left.min() - right.max() < 2000:
        return None
    return max(float(right.max()), layout.plan.edges[0]), min(float(left.min()), layout.plan.edges[1])


def _supports(layout: Layout, joints: Joints) -> tuple[Basis, list[ProposedSupport]]:
    if layout.declared.seats(layout.prisms):
        return Basis.CONDITIONS, [ProposedSupport(seat.name, seat.point, ()) for seat in layout.seats]
    girders = _main_girders(layout)
    if found := bearing_places(layout.model):
        holds = [s if s is None else [f for f, k in zip(FREEDOMS, s, strict=True) if k] for _, _, s in found]
        points = np.array([point for _, point, _ in found])
        moved = _under_girders(layout, girders, points)
        supports = [
            ProposedSupport(n, p, h, "", h is not None) for (n, _, _), p, h in zip(found, moved, holds, strict=True)
        ]
        return Basis.BEARINGS if (moved == points).all() else Basis.MOVED_BEARINGS, supports
    feet = _feet(layout)
    if feet:
        return Basis.FEET, [ProposedSupport("", point, ["x", "y", "z"]) for point in feet]
    seats = _on_substructure(layout, joints, girders)
    if seats and np.ptp(layout.plan.line.locate(np.array([bar.at(x) for bar, x in seats]))[:, 0]) > 2000:
        return Basis.SUBSTRUCTURE, [support for bar, x in seats for support in _beneath(bar, x)]
    longest = max((track.end - track.start for track in girders), default=0.0)
    long = [track for track in girders if track.end - track.start > 0.95 * longest]
    ends = [_near_joint(joints, *track.at(along)[:2], 600) for track in long for along in (track.start, track.end)]
    return Basis.ENDS, [support for bar, x in _lowest(layout, ends) for support in _beneath(bar, x)]


def _main_girders(layout: Layout) -> list[Track]:
    """The heavy level runs along the bridge: girders and chords."""
    runs = runs_of([bar for bar in layout.bars if is_level(bar)], layout.contacts)
    tracks = [(Track(Carrier(run, True), layout.plan.line), sum(bar.length for bar, _ in run)) for run in runs]
    along = [track for track, length in tracks if track.end - track.start > 0.9 * length]
    areas = [max(bar.section.A for bar in track.bars) for track in along]
    return [track for track, area in zip(along, areas, strict=True) if area > 0.25 * max(areas)]


def _under_girders(layout: Layout, girders: Sequence[Track], points: Floats) -> Floats:
    """A row of as many bearings as there are girders is moved under them, if it misses them."""
    places, moved = layout.plan.line.locate(points), points.copy()
    for row in rows_of(places):
        row = sorted(row, key=lambda i: places[i, 1])
        over = [t for t in girders if t.start - ROW_MM < places[row, 0].mean() < t.end + ROW_MM]
        over.sort(key=lambda track: track.at(places[row, 0].mean())[2])
        if len(over) == len(row):
            seats = [track.at(places[i, 0]) for i, track in zip(row, over, strict=True)]
            misses = [
                abs(at - places[i, 1]) - np.ptp(core(bar.section)[:2]) / 2
                for i, (bar, _, at) in zip(row, seats, strict=True)
            ]
            if max(misses) > ASTRAY_MM:
                moved[row] = [_underside(bar, x) for bar, x, _ in seats]
    return moved


def _feet(layout: Layout) -> list[Floats]:
    """The lowest ends of legs and arches, where they lie below every level member."""
    ends = np.concatenate([bar.points[[0, -1]] for bar in layout.bars])
    level = min((bar.points[:, 2].min() for bar in layout.bars if is_level(bar)), default=math.inf)
    low = ends[ends[:, 2] < min(level - 200, ends[:, 2].min() + 500)]
    feet = [point for i, point in enumerate(low) if all(math.dist(point, other) > 500 for other in low[:i])]
    upright = sum(bar.length for bar in layout.bars if not is_level(bar)) > 0.2 * sum(bar.length for bar in layout.bars)
    spread = len(feet) > 1 and np.ptp(layout.plan.line.locate(np.array(feet))[:, 0]) > 0.3 * layout.plan.line.length
    return feet if upright and spread else []


def _on_substructure(layout: Layout, joints: Joints, girders: Sequence[Track]) -> list[tuple[Bar, float]]:
    model, found = layout.model, []
    taken = {bar.member.record.step_id for bar in layout.bars} | {slab.step_id for slab in layout.plan.slabs}
    taken |= {bearing.step_id for bearing in read_bearings(model.reader)}
    samples = [
        (t, bar, x) for t in girders for bar in t.bars for x in np.linspace(0, bar.length, int(bar.length / 200) + 2)
    ]
    points = np.array([_underside(bar, x) for _, bar, x in samples]).reshape(-1, 3)
    for part in {part.step_id: part for name in _SUBSTRUCTURE for part in model.parts(name)}.values():
        metal = part.material is not None and model.stated.family_of(part.material) in METALS
        if part.step_id in taken or metal or not samples or (mesh := model.mesh(part.step_id)) is None:
            continue
        solid = Solid(part.step_id, part.name, Family.CONCRETE, False, 0.0, False, mesh)
        cloud, areas = solid.cloud
        top = cloud[areas[:, 2] > 0.7 * np.linalg.norm(areas, axis=1)]
        if not len(top):
            continue
        distance, near = KDTree(top[:, :2]).query(points[:, :2])
        gaps = points[:, 2] - top[near, 2]
        over = (distance < 350) & (gaps > -300) & (gaps < 1500) & (points[:, 2] > solid.centroid[2])
        by_girder = defaultdict(list)
        for i in np.flatnonzero(over & (gaps < gaps[over].min(initial=math.inf) + 500)):
            by_girder[samples[i][0]].append(i)
        for own in by_girder.values():
            if (length := float(np.linalg.norm(np.ptp(points[own], axis=0)))) < 6000:
                _, bar, x = samples[min(own, key=lambda i, own=own: math.dist(points[i], points[own].mean(axis=0)))]
                seat = _near_joint(joints, bar, x, length / 2 + 200)
                found += [seat] if all(math.dist(bar.at(x), b.at(at)) > 1000 for b, at in found) else []
    return found


def _near_joint(joints: Joints, bar: Bar, x: float, within: float) -> tuple[Bar, float]:
    near = min((stop.x for stop in joints.stops[bar]), key=lambda at: abs(at - x), default=math.inf)
    return bar, min(max(near if abs(near - x) <= within else x, 0.0), bar.length)


def _lowest(layout: Layout, seats: Sequence[tuple[Bar, float]]) -> list[tuple[Bar, float]]:
    """Without top chords, and without stringers that lie above the girders."""
    points = np.array([_underside(bar, x) for bar, x in seats]).reshape(-1, 3)
    places = layout.plan.line.locate(points)
    reach = 300 + 0.08 * np.abs(places[:, 1, None] - places[:, 1])
    below = (points[:, 2, None] - points[:, 2] > reach) & (np.abs(places[:, 0, None] - places[:, 0]) < 1500)
    return [seat for seat, others in zip(seats, below, strict=True) if not others.any()]


def _underside(bar: Bar, x: float) -> Floats:
    """Of a girder. A chord is held on its axis."""
    section = bar.section_at(x)
    deep = is_box(section) or (section.shape is Shape.I and bar.axes(x)[2, 2] > 0.9)
    return bar.at(x) + np.r_[0, 0, core(section)[2] * deep]


def _beneath(bar: Bar, x: float) -> list[ProposedSupport]:
    """One bearing, or one under each outer web of a box."""
    section, point = bar.section_at(x), _underside(bar, x)
    if not is_box(section):
        return [ProposedSupport("", point, None)]
    low = section.corners[section.corners[:, 1] < section.z_min + 0.1 * section.h, 0]
    return [ProposedSupport("", point + y * bar.axes(x)[1], None) for y in (low.min() + 100, low.max() - 100)]


def _with_holds(
    layout: Layout, joints: Joints, supports: Sequence[ProposedSupport], places: Floats
) -> list[ProposedSupport]:
    seats = [seat_at(layout.prisms, support.name, support.point, None, "model") for support in supports]
    bars: list[Bar] = [getattr(seat, "bar", layout.bars[0]) for seat in seats]
    structures, usual = np.array(joints.structures(bars)), {}
    for structure in set(structures.tolist()):
        own = np.flatnonzero(structures == structure)
        decked = bool(layout.plan.slabs) or len({bars[i] for i in own.tolist()}) == 1  # or one spine beam
        usual |= dict(zip(own.tolist(), usual_fixity(places[own], decked=decked), strict=True))
    return [
        ProposedSupport(s.name, s.point, usual[i] if s.hold is None else s.hold, bars[i].name, s.fixity_stated)
        for i, s in enumerate(supports)
    ]
