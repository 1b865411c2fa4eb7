"""Bars cut into prismatic elements between their stops, with hinges and gross section properties. N and mm."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

import numpy as np
import shapely

from ...analysis.frame import Elements, Floats
from ...checks.core import Family
from ...checks.core.forces import COMPONENTS
from ...checks.section.section import Section, Shape
from ...checks.steel.materials import E, G
from .bars import Bar, bends
from .contacts import Run, points_of
from .joints import END_ZONE_MM, Joint, Joints, Stop
from .solids import DENSITY, density_of

HINGE = frozenset((4, 5))
SAME_STOP_MM = 20.0


@dataclass(frozen=True)
class Elastic:
    E: float
    G: float
    expansion: float  # 1/°C


ELASTIC = {
    Family.STEEL: Elastic(float(E.value), float(G.value), 12e-6),
    Family.ALUMINIUM: Elastic(70_000, 26_500, 24e-6),  # Table А.1 of the aluminium norm
    Family.CONCRETE: Elastic(34_500, 0.4 * 34_500, 10e-6),  # class B35
    Family.TIMBER: Elastic(10_000, 500, 5e-6),
}


def family_of(bar: Bar) -> Family:
    """What it is taken to be made of."""
    if bar.member.user_inputs.norm == "aluminium":
        return Family.ALUMINIUM
    family = bar.member.material.family
    return family if family in ELASTIC else Family.STEEL if family is Family.UNKNOWN else Family.CONCRETE


def mass_per_mm(bar: Bar, section: Section) -> float:
    """t/mm. Ribs that are drawn are weighed as the bodies that they are."""
    family, area = family_of(bar), section.A + section.lost_mm2 - sum(r.area for r in section.ribs if not r.declared)
    return area * (density_of(family, bar.member.record.material) or DENSITY[family]) * 1e-12


def torsion_constant(section: Section) -> float:
    """Its own; else Bredt's for the outer cell, or Saint-Venant's estimate for a solid or open shape."""
    if section.It:
        return section.It
    cells = [shapely.Polygon(ring) for part in shapely.get_parts(section.outline) for ring in part.interiors]
    if cells:
        wall = section.t_min or 2 * section.A / section.outline.length
        cell = shapely.union_all([cell.buffer(wall) for cell in cells]).convex_hull.buffer(-wall / 2)
        return 4 * cell.area**2 * wall / cell.length
    return section.A**4 / (40 * (section.Iy + section.Iz))


@lru_cache(maxsize=4096)
def properties(section: Section) -> tuple[float, ...]:
    """A, Iy, Iz, J, Iyz and the shear areas Ay and Az, in the member's axes."""
    c, s = math.cos(section.rotation), math.sin(section.rotation)
    Iy = section.Iy * c * c + section.Iz * s * s + 2 * s * c * section.Iyz
    Iyz = (section.Iz - section.Iy) * s * c + (c * c - s * s) * section.Iyz
    Ay, Az = (
        min(max(inertia * cut / moment, 0.05 * section.A), 5 / 6 * section.A)
        for inertia, cut, moment in ((section.Iz, section.cut_z, section.Sz), (section.Iy, section.cut_y, section.Sy))
    )
    shear = Ay * c * c + Az * s * s, Az * c * c + Ay * s * s
    return section.A, Iy, section.Iy + section.Iz - Iy, torsion_constant(section), Iyz, *shear


def set_hinges(joints: Joints, default: str) -> None:
    """At the joint that each end of a bar lies in. An end that overhangs its last joint is free anyway."""
    for bar, stops in joints.stops.items():
        keys = bar.member.user_inputs.frame
        ends = keys.ends or default
        released = [
            HINGE if end == "pinned" else frozenset[int]() for end in (ends if isinstance(ends, tuple) else [ends] * 2)
        ]
        for side, stated in enumerate((keys.release.start, keys.release.end) if keys.release else ()):
            released[side] = frozenset(map(COMPONENTS.index, stated)) or released[side]
        if stops and released[0] and stops[0].x <= _stub(bar, hinged=True):
            stops[0].after = released[0]
        if stops and released[1] and bar.length - stops[-1].x <= _stub(bar, hinged=True):
            stops[-1].before = released[1]


def _stub(bar: Bar, *, hinged: bool) -> float:
    return min(max(2 * END_ZONE_MM, bar.size) if hinged else END_ZONE_MM, bar.length / 4)


def stop_at_ends(joints: Joints) -> None:
    for bar, stops in joints.stops.items():
        if not stops or stops[0].x > _stub(bar, hinged=bool(stops[0].after)):
            joints.stop_at(bar, 0.0, 0)
        if bar.length - stops[-1].x > _stub(bar, hinged=bool(stops[-1].before)):
            joints.stop_at(bar, bar.length, 0)


def stop_within(joints: Joints, bar: Bar, x: float, within: float) -> Stop:
    """A stop that does not lengthen the bar."""
    stops = joints.stops[bar]
    return joints.stop_at(bar, min(max(x, stops[0].x), stops[-1].x), within)


def stop_at_changes(joints: Joints) -> None:
    """Where the section changes, and where a curved axis would leave its chords by 0.5 % of the depth."""
    for bar, stops in joints.stops.items():
        for x in bar.changes:
            stop_within(joints, bar, x, SAME_STOP_MM)
        for a, b in list(pairwise(stops)) if len(bar.points) > 2 else ():
            x = np.r_[a.x, bar.stations[(bar.stations > a.x) & (bar.stations < b.x)], b.x]
            for bend in x[bends(bar.at(x), bar.size / 200)].tolist():
                joints.stop_at(bar, bend, 10 * SAME_STOP_MM)


def steady_hinged_joints(joints: Iterable[Joint], rocking: set[Joint]) -> None:
    """Where every bar is hinged and their axes miss each other or the bearing, the heaviest takes the moment."""
    for joint in joints:
        hinged = all(stop.before >= HINGE or stop.after >= HINGE for stop in joint.stops)
        main = joint.main
        if hinged and (joint in rocking or any(math.dist(stop.point, main.point) > 0.5 for stop in joint.stops)):
            main.before, main.after = main.before - HINGE, main.after - HINGE


def straighten(joints: Joints, runs: Sequence[Run]) -> dict[Stop, float]:
    """Lay I-girders that curve in plan along their chords between cross-frames, as the V-load method does.

    Their flanges carry the curvature by bending sideways, which bars without warping cannot show. Returns, for the
    stop at the start of each such element, how far the girder bulges from that chord.
    """
    bulges: dict[Stop, float] = {}
    for run in runs:
        own = {bar for bar, _ in run}
        if not bends(points_of(run) * [1, 1, 0], 0.5) or not all(
            bar.section.shape is Shape.I and _is_upright(bar) for bar in own
        ):
            continue
        stops = [stop for bar, backwards in run for stop in joints.stops[bar][:: -1 if backwards else 1]]
        held = [i for i, s in enumerate(stops) if s.joint.supported or any(o.bar not in own for o in s.joint.stops)]
        for i, j in pairwise(held):
            bay, origin = stops[i : j + 1], stops[i].point[:2]
            chord = stops[j].point[:2] - origin
            if np.linalg.norm(chord) < END_ZONE_MM:
                continue
            left = np.array([-chord[1], chord[0]]) / np.linalg.norm(chord)
            curve = [a.bar.at(np.linspace(a.x, b.x, 9)) for a, b in pairwise(bay) if a.bar is b.bar]
            bulge = float(np.abs((np.concatenate(curve)[:, :2] - origin) @ left).max())
            if 0.5 < bulge < stops[i].bar.section.b:
                for stop in bay[1:-1]:
                    stop.point = stop.point - np.r_[left, 0.0] * ((stop.point[:2] - origin) @ left)
                bulges |= {min(a, b, key=lambda stop: stop.x): bulge for a, b in pairwise(bay) if a.bar is b.bar}
    return bulges


def _is_upright(bar: Bar) -> bool:
    return abs(bar.leg_axes[0, 2, 2]) > 0.9 and abs(bar.section.rotation) < 0.1


def flange_bending(section: Section, bulge: float) -> float:
    """Mz over My. A flange with the force My/h bends by My·l²/(10·R·h), which is 0.8 of that force times the bulge.

    The Mz returned stresses the tips of the weaker flange as much.
    """
    if not bulge or section.shape is not Shape.I:
        return 0.0
    flange = min(section.tf_top * section.b_top**3, section.tf_bottom * section.b_bottom**3) / 12
    return 0.8 * bulge / (section.h - (section.tf_top + section.tf_bottom) / 2) * section.Iz / flange


@dataclass(frozen=True, eq=False)
class Piece:
    """The length of a bar that one element stands for."""

    start: Stop
    end: Stop
    section: Section

    @property
    def bar(self) -> Bar:
        return self.start.bar

    @property
    def middle(self) -> float:
        return (self.start.x + self.end.x) / 2


def pieces_of(joints: Joints) -> list[Piece]:
    return [Piece(a, b, bar.section_at((a.x + b.x) / 2)) for bar, own in joints.stops.items() for a, b in pairwise(own)]


def bar_elements(pieces: Sequence[Piece], node_of: dict[Joint, int], nodes: Floats) -> Elements:
    numbers = np.array([(node_of[piece.start.joint], node_of[piece.end.joint]) for piece in pieces])
    offsets = np.array([(piece.start.point, piece.end.point) for piece in pieces]) - nodes[numbers]
    offsets[np.linalg.norm(offsets, axis=2) <= 0.5] = 0.0
    releases = np.zeros((len(pieces), 2, 6), bool)
    for i, piece in enumerate(pieces):
        releases[i, 0, list(piece.start.after)] = releases[i, 1, list(piece.end.before)] = True
    releases[:, 1, 3] &= ~releases[:, 0, 3]  # one release frees the torque; two would let the bar spin
    elastic = [ELASTIC[family_of(piece.bar)] for piece in pieces]
    A, Iy, Iz, J, Iyz, Ay, Az = np.array([properties(piece.section) for piece in pieces]).T
    return Elements.of(
        numbers,
        z_axis=[piece.bar.axes(piece.middle)[2] for piece in pieces],
        E=[each.E for each in elastic],
        G=[each.G for each in elastic],
        mass=[mass_per_mm(piece.bar, piece.section) for piece in pieces],
        **{"A": A, "Iy": Iy, "Iz": Iz, "J": J, "Iyz": Iyz, "Ay": Ay, "Az": Az},
        offsets=offsets,
        releases=releases,
    )
