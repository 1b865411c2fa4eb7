"""The compressed chord of an open truss, as a bar on the elastic supports that its U-frames give (9.3.4.7)."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping
from itertools import pairwise

import numpy as np

from ....checks.core import LimitState, Role
from ....ifc_io.records import Vector
from ...frame.bars import Element, Node, dot, inertia
from .end_fixity import compression
from .structure import Structure
from .truss_roles import Place

ACROSS = 0.9  # a floor beam lies this close to the normal of its truss
PARTS = 3  # finite elements in a panel
MOST_PANELS = 60
MODULUS_MPA = {"aluminium": 70_000.0}
STEEL_MPA = 206_000.0
_BENDING = np.array([[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]])
_GEOMETRIC = np.array([[36, 3, -36, 3], [3, 4, -3, -1], [-36, -3, 36, -3], [3, -1, -3, 4]]) / 30

_Panel = tuple[Element, Node, Node]


def open_chords(structure: Structure, trusses: Mapping[Element, Place]) -> Iterator[tuple[Element, float]]:
    """The sideways effective length of each bar of such a chord, and of the end posts that continue it."""
    for chain in structure.chains:
        chord = [bar for bar in chain.bars if bar in trusses and trusses[bar].role is Role.CHORD]
        panels = [(bar, a, b) for bar in chord for (_, a), (_, b) in pairwise(bar.stations)]
        if not 2 <= len(panels) <= MOST_PANELS:
            continue
        normal = trusses[chord[0]].plane.normal
        nodes = {node: None for _, *ends in panels for node in ends}
        lowest = min(node.point[2] for node in nodes) + chord[0].size
        inner = [node for node in nodes if sum(node in panel[1:] for panel in panels) > 1]
        if any(floor_beams(node, normal) for node in nodes if node in inner or node.point[2] > lowest):
            continue
        springs = {node: math.inf if floor_beams(node, normal) else _frame(node, trusses, normal) for node in nodes}
        if sum(spring > 0 for spring in springs.values()) >= 3 and (length := _buckle(panels, springs, normal)):
            for bar in chain.bars:
                yield bar, length if bar in chord else bar.stations[-1][0] - bar.stations[0][0]


def floor_beams(node: Node, normal: Vector) -> list[Element]:
    """The bars that lead from a node across to something else."""
    return [bar for bar in node.bars if abs(dot(bar.x, normal)) > ACROSS and len(bar.stations) > 1]


def _modulus(bar: Element) -> float:
    return MODULUS_MPA.get(bar.member.norm or "", STEEL_MPA)


def _stiffness(bar: Element, direction: Vector) -> float:
    return _modulus(bar) * inertia(bar, direction)


def _frame(node: Node, trusses: Mapping[Element, Place], normal: Vector) -> float:
    """The force that sways a node by 1 mm: each web bar is a cantilever from the floor beam that it stands on.

    The bars at one foot share its beam. One that slopes also turns the chord there, and compression softens it.
    """
    total = 0.0
    for web in (bar for bar in node.bars if bar in trusses and trusses[bar].role is not Role.CHORD):
        for foot in (end for end in web.ends if end and end.point[2] < node.point[2] - web.size):
            beams = floor_beams(foot, normal)
            chords = [bar for bar in foot.bars if bar in trusses and trusses[bar].role is Role.CHORD]
            if not (beams and chords):
                continue
            beam = max(beams, key=lambda bar: inertia(bar, (0, 0, 1)))
            length, height = abs(web.stations[-1][0] - web.stations[0][0]), node.point[2] - foot.point[2]
            sharing = sum(bar in trusses for bar in foot.bars) - len(chords)
            width, run = beam.stations[-1][0] - beam.stations[0][0], math.sqrt(max(length**2 - height**2, 0))
            own = _stiffness(web, normal)
            sway = length**3 / (3 * own) + sharing * height**2 * width / (2 * _stiffness(beam, (0, 0, 1)))
            sway += sharing * run**2 * 2 * run / (3 * _stiffness(chords[0], normal))
            total += max(1 - compression(web) * length**2 / (math.pi**2 * own), 0) / sway
    return total


def _force(bar: Element, start: Node, end: Node) -> float:
    """The greatest compression in a panel, by the rows from the last before it to the first after it."""
    rows = bar.member.forces.get(LimitState.STRENGTH)
    if rows is None or bar.curved or np.isnan(rows.x_mm).any():
        return compression(bar)
    x, near = rows.x_mm, bar.size
    low, high = sorted((start.bars[bar], end.bars[bar]))
    inside = (x > low + near) & (x < high - near)
    if not inside.any():
        inside = (x >= max(x[x <= low + near], default=low)) & (x <= min(x[x >= high - near], default=high))
    return max(float(-rows.values[inside, 0].min()), 0.0) if inside.any() else compression(bar)


def _buckle(panels: list[_Panel], springs: Mapping[Node, float], normal: Vector) -> float | None:
    """The length at which the most critical panel has the chord's critical load. With no rows, the force is uniform."""
    loaded = all(LimitState.STRENGTH in bar.member.forces for bar, _, _ in panels)
    forces = [_force(*panel) if loaded else 1.0 for panel in panels]
    if not any(forces):
        return None
    number = {node: index for index, node in enumerate(springs)}
    size = 2 * (len(number) + (PARTS - 1) * len(panels))
    elastic, geometric = np.zeros((2, size, size))
    along = (-normal[1], normal[0], 0.0)
    for index, ((bar, *ends), force) in enumerate(zip(panels, forces, strict=True)):
        a, b = sorted(ends, key=lambda node: dot(node.point, along))
        part, first = abs(a.bars[bar] - b.bars[bar]) / PARTS, len(number) + (PARTS - 1) * index
        scale = np.outer((1, part / 1e3, 1, part / 1e3), (1, part / 1e3, 1, part / 1e3))
        for i, j in pairwise([number[a], *range(first, first + PARTS - 1), number[b]]):
            at = np.ix_(*[[2 * i, 2 * i + 1, 2 * j, 2 * j + 1]] * 2)
            elastic[at] += _stiffness(bar, normal) / part**3 * _BENDING * scale
            geometric[at] += force / part * _GEOMETRIC * scale
    rigid = 1e4 * elastic.max()
    for node, spring in springs.items():
        elastic[2 * number[node], 2 * number[node]] += min(spring, rigid)
    root = np.linalg.inv(np.linalg.cholesky(elastic))
    factor = 1 / np.linalg.eigvalsh(root @ geometric @ root.T)[-1]
    critical = max(force / _stiffness(bar, normal) for (bar, _, _), force in zip(panels, forces, strict=True))
    return max(math.pi / math.sqrt(factor * critical), *(abs(a.bars[bar] - b.bars[bar]) for bar, a, b in panels))
