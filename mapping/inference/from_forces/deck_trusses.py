"""Trusses that carry their load on top, with no cross-frames to keep the top from swaying."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping

from ....checks.core import LimitState, Role
from ...frame.bars import Element, inertia, parallel
from ...frame.plane_trusses import Plane
from .end_fixity import compression
from .structure import Structure
from .sway import on_a_spring
from .truss_roles import Place
from .u_frames import floor_beams

ON_TOP = 0.6  # of the thrust N/l of the most compressed web bar; all the load on top gives about 2
UP = (0.0, 0.0, 1.0)


def swaying_webs(structure: Structure, trusses: Mapping[Element, Place]) -> Iterator[tuple[Element, float]]:
    """The length out of the truss of each compressed web bar, as the leg of a portal with the beams across it.

    Table 19 counts only nodes that are held. Where the load hangs from the foot of the web, its ties steady the top
    just as much as its struts push it over: N/l adds up to nothing. A load on top has no such relief.
    """
    webs: dict[Plane, list[Element]] = defaultdict(list)
    for bar, place in trusses.items():
        if place.role not in (Role.CHORD, Role.BRACING) and len(bar.stations) > 1:
            webs[place.plane].append(bar)
    for plane, bars in webs.items():
        if len(_cross_frames(structure, plane, bars)) > 1 or not _loaded_on_top(plane, bars):
            continue
        for bar in filter(compression, bars):
            beams = [beam for end in bar.ends if end for beam in floor_beams(end, plane.normal)]
            spring = max((6 * inertia(beam, UP) / _length(beam) for beam in beams), default=float("inf"))
            yield bar, on_a_spring(_length(bar), inertia(bar, plane.normal), spring)


def _length(bar: Element) -> float:
    return bar.stations[-1][0] - bar.stations[0][0]


def _cross_frames(structure: Structure, truss: Plane, webs: list[Element]) -> set[Plane]:
    """The plane trusses across this one that hold both ends of one of its web bars."""
    return {
        plane
        for bar in webs
        for plane in structure.planes.at[bar.stations[0][1]]
        if bar.stations[-1][1] in plane.nodes and not parallel(plane.normal, truss.normal)
    }


def _loaded_on_top(plane: Plane, webs: list[Element]) -> bool:
    """By the forces midway between the extremes of each bar. If some have none, by where the floor beams are."""
    beams = []
    for pick in (max, min):
        nodes = [pick((node for _, node in bar.stations), key=lambda node: node.point[2]) for bar in webs]
        beams.append(max((inertia(b, UP) for node in nodes for b in floor_beams(node, plane.normal)), default=0.0))
    rows = [bar.member.forces.get(LimitState.STRENGTH) for bar in webs]
    if not beams[0] or None in rows:
        return beams[0] >= beams[1] and beams[0] > 0
    axial = [own.values[:, 0] for own in rows if own]
    thrusts = [-(N.max() + N.min()) / 2 / _length(bar) for bar, N in zip(webs, axial, strict=True)]
    return sum(thrusts) > ON_TOP * max(thrusts) > 0
