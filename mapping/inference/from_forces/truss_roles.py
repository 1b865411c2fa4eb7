"""Which plane trusses are main trusses or their bracing, and what each bar does in them."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from ....checks.core import LimitState, Role
from ...frame.bars import Element, dot, normal, parallel
from ...frame.plane_trusses import Line, Plane
from .structure import UPRIGHT, Structure

CHORD_SLOPE = math.sin(math.radians(30))
WEB_SLOPE = math.sin(math.radians(15))
OBLIQUE = math.cos(math.radians(75)), math.cos(math.radians(20))  # a diagonal of plan bracing to the chords
LOADED_MPA = 20  # more than its own weight bends a strut
LEAST_NODES = 5
AT_THE_END_MM = 300


class Place(NamedTuple):
    role: Role
    plane: Plane
    between_chords: bool = False


def places(structure: Structure) -> dict[Element, Place]:
    found: dict[Element, Place] = {}
    planes = [plane for plane in structure.planes.all if len(plane.nodes) >= LEAST_NODES]
    for plane in planes:
        if abs(plane.normal[2]) < UPRIGHT:
            for bar, place in _main_truss(structure, plane):
                found.setdefault(bar, place)
    chords = {bar for bar, place in found.items() if place.role is Role.CHORD}
    for plane in planes:
        if abs(plane.normal[2]) > 1 - UPRIGHT:
            for bar in _plan_bracing(plane, chords):
                found.setdefault(bar, Place(Role.BRACING, plane))
    return found


def is_bent(bar: Element) -> bool:
    """Whether the rows show that it carries its load as a beam."""
    rows, section = bar.member.forces.get(LimitState.STRENGTH), bar.member.section
    if rows is None or section is None:
        return False
    axial, bending = np.abs(rows.values[:, 0]).max() / section.A, np.abs(rows.values[:, 4]).max() / section.Wy
    return bool(bending > max(LOADED_MPA, 5 * axial))


def floor_beam(bar: Element, trusses: Mapping[Element, Place]) -> bool:
    """Whether a bar runs square between the chords of two main trusses, and carries a floor."""
    chords = (trusses.get(other) for _, node in bar.stations for other in node.bars)
    planes = {at.plane for at in chords if at and at.role is Role.CHORD and parallel(at.plane.normal, bar.x)}
    return len(planes) > 1 and is_bent(bar)


def _main_truss(structure: Structure, plane: Plane) -> Iterator[tuple[Element, Place]]:
    """A main truss stands upright, is at least twice as long as high, and is longer than whatever leaves its plane."""
    along = normal(plane.normal, (0, 0, 1))
    position = {node: dot(node.point, along) for node in plane.nodes}
    low, high = min(position.values()), max(position.values())
    heights = [node.point[2] for node in plane.nodes]
    leaving = (bar for node in plane.nodes for bar in node.bars if parallel(bar.x, plane.normal))
    if high - low < max([2 * (max(heights) - min(heights)), *(structure.chain[bar].length for bar in leaving)]):
        return
    lines = [line for line in plane.lines if plane.has(line)]
    chords = {line for line in lines if _is_chord(structure, line, high - low)}
    on_chords = {node for line in chords for node in line.nodes}
    for line in lines if chords else ():
        fixed = [node for node in line.nodes if node in position]
        if line in chords:
            role = Role.CHORD
        elif abs(line.x[2]) < WEB_SLOPE:
            continue
        elif any(min(position[node] - low, high - position[node]) < AT_THE_END_MM for node in fixed):
            role = Role.END_POST
        else:
            role = Role.VERTICAL if parallel(line.x, (0, 0, 1)) else Role.DIAGONAL
        for bar in line.bars:
            if _inside(bar, line, plane):
                yield bar, Place(role, plane, len(fixed) == 2 and on_chords.issuperset(fixed))


def _inside(bar: Element, line: Line, plane: Plane) -> bool:
    """Not a piece that continues a bar of the truss beyond it, as a pier does a post."""
    fixed = sum(node in plane.nodes for _, node in bar.stations)
    return fixed > 1 or len(line.bars) == 1 or (abs(line.x[2]) < CHORD_SLOPE and None not in bar.ends)


def _is_chord(structure: Structure, line: Line, span: float) -> bool:
    return abs(line.x[2]) < CHORD_SLOPE and structure.chain[line.bars[0]].length >= 0.4 * span


def _plan_bracing(plane: Plane, chords: set[Element]) -> Iterator[Element]:
    """The diagonals of a level truss whose chords are those of main trusses. Its struts may be floor beams."""
    edges = [line for line in plane.lines if line.bars[0] in chords]
    for line in plane.lines if len(edges) > 1 else ():
        if OBLIQUE[0] < abs(dot(line.x, edges[0].x)) < OBLIQUE[1] and plane.has(line):
            yield from line.bars
