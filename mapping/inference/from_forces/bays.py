"""The spans and braced bays of a girder (9.3.4.6)."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ....checks.core.group import Bay
from ....checks.mechanics.diagrams.bays import overhang_length
from ...frame.bars import Element, Node, dot, is_turned, minus, parallel, square
from ...frame.chains import Chain
from .free_lengths import held_nodes, holds_twist, stops
from .structure import Structure
from .supports import supports

UPRIGHT = 0.95  # the upward share of a girder's depth
SHEAR_MODULUS = 0.38  # over E
MARGIN = 1.15  # on the length over which girders that are tied together buckle as one


class Girder(NamedTuple):
    """Positions are along the chain."""

    spans: list[tuple[float, float, float]]  # from, to, and the effective length
    bays: list[Bay]
    free_ends: tuple[bool, bool]
    braced: bool  # whether the model shows any of its cross-frames


class _Frame(NamedTuple):
    """A cross-frame or a deep cross-beam."""

    spacing: float  # to the next girder
    stiffness: float  # against twisting, over E


def girder(structure: Structure, chain: Chain) -> Girder | None:
    """None for anything but a level line of bars that are stiffer upright than sideways."""
    if not all(_stands_upright(bar) for bar in chain.bars):
        return None
    bar, shown = chain.bars[0], supports(chain)
    near, (first, last) = bar.depth, shown.overhangs
    piers = _merged(stops(structure, chain), shown.inner, near)
    held = [nodes for plane, nodes in held_nodes(structure, chain).items() if len(nodes) > 1 and _level(plane.normal)]
    twisting = {node: (at, own) for at, node, own in chain.stations if holds_twist(node, own)}
    anchors = _merged(piers, [at for node, (at, _) in twisting.items() if any(node in nodes for nodes in held)], near)
    frames = {at: frame for node, (at, own) in twisting.items() if (frame := _frame(structure, node, own))}
    places = _merged(anchors, list(frames), near)

    def with_overhangs(ends: Sequence[float], start: float, end: float) -> float:
        """The length between two of `ends`; more where nothing holds the tip of an overhang."""
        length = end - start
        if start < first - near:
            length = max(length, overhang_length(first, _behind(ends, first)))
        if end > chain.length - last + near:
            length = max(length, overhang_length(last, _behind([chain.length - at for at in reversed(ends)], last)))
        return length

    def between(ends: Sequence[float], at: float) -> tuple[float, float]:
        after = min(bisect_right(ends, at), len(ends) - 1)
        return ends[after - 1], ends[after]

    bays, touched = [], contacts(structure, chain)
    for start, end in pairwise(places):
        low, high = between(anchors, (start + end) / 2)
        free, own = with_overhangs(anchors, low, high), end - start
        if (start < near and first) or (end > chain.length - near and last):
            behind = _behind(places if start < near else [chain.length - at for at in reversed(places)], own)
            own = min(overhang_length(own, behind), free)
        inner = [at for at in places if low <= at <= high]
        ties = [frame for at, frame in frames.items() if low + near < at < high - near]
        together = _tied_together(bar, free, ties, max(b - a for a, b in pairwise(inner))) if ties else free
        bays.append(Bay(start, end, max(own, min(together, free)), own, longest_gap(touched, start, end)))
    spans = [(start, end, with_overhangs(piers, start, end)) for start, end in pairwise(piers)]
    return Girder(spans, bays, (bool(first), bool(last)), len(places) > len(piers))


def contacts(structure: Structure, chain: Chain) -> list[float]:
    """Where other bars touch a chain."""
    return [at for at, node, _ in chain.stations if any(structure.chain[other] is not chain for other in node.bars)]


def longest_gap(places: Sequence[float], start: float, end: float) -> float:
    return max(b - a for a, b in pairwise([start, *sorted(at for at in places if start < at < end), end]))


def _stands_upright(bar: Element) -> bool:
    section = bar.member.section
    return section is not None and abs(bar.z[2]) > UPRIGHT and (section.Iy > section.Iz) != is_turned(bar.member)


def _level(normal: tuple[float, float, float]) -> bool:
    return parallel(normal, (0, 0, 1))


def _merged(places: Sequence[float], more: Sequence[float], near: float) -> list[float]:
    found = list(places)
    for at in more:
        found += [at] if all(abs(at - other) > near / 2 for other in found) else []
    return sorted(found)


def _behind(ends: Sequence[float], root: float) -> float:
    """From the root of an overhang at the start to the next restraint."""
    return min((at for at in ends if at > 1.02 * root), default=ends[-1]) - root


def _frame(structure: Structure, node: Node, bar: Element) -> _Frame | None:
    """The stiffest way by which the bars across a node tie the girder to one beside it that is as deep."""
    found = []
    across = [other for other in node.bars if not parallel(other.x, bar.x) and abs(other.x[2]) < UPRIGHT]
    for tie in across:
        for spacing in _neighbours(structure, tie, node, bar):
            section, depth = tie.member.section, bar.depth / 2
            if section and tie.extent(bar.z) >= depth:
                found.append(_Frame(spacing, 2 * (section.Iz if is_turned(tie.member) else section.Iy) / spacing))
            elif any(not square(other.x, bar.z) for other in across):
                area, diagonal = min(other.area for other in across), math.hypot(spacing, depth)
                found.append(_Frame(spacing, area * spacing**2 * depth**2 / (2 * diagonal**3 + spacing**3)))
    return min(found, key=lambda frame: (round(frame.spacing, -2), -frame.stiffness), default=None)


def _neighbours(structure: Structure, tie: Element, node: Node, bar: Element) -> Iterator[float]:
    """The distances to the girders that a bar across leads to."""
    for _, far, _ in structure.chain[tie].stations:
        for other in far.bars:
            like = abs(dot(other.x, bar.x)) > 0.9 and other.depth >= 0.7 * bar.depth and _stands_upright(other)
            if like and structure.chain[other] is not structure.chain[bar]:
                spacing = abs(dot(minus(other.at(far.bars[other]), bar.at(node.bars[bar])), bar.y))
                yield from [spacing] if spacing > bar.width else []


def _tied_together(bar: Element, span: float, frames: Sequence[_Frame], pitch: float) -> float:
    """The length of one girder that buckles when two do that are tied only by cross-frames.

    Each of the two takes π²·E·s·√(Iy·Iz)/(2·L²) on rigid frames, and √(β·E·Iz/a) on frames of stiffness β at a
    pitch a. The squares of the two add as flexibilities (Yura, Fundamentals of beam bracing, 2001; and 2008).
    """
    section = bar.member.section
    if section is None:
        return span
    Iy, Iz = section.I_major, section.I_minor
    as_one = math.pi**2 * min(frame.spacing for frame in frames) * math.sqrt(Iy * Iz) / (2 * span**2)
    squared = 1 / (1 / as_one**2 + pitch / (min(frame.stiffness for frame in frames) * Iz))
    torsion, warping = Iz * SHEAR_MODULUS * (section.It or 0.0), (Iz * bar.depth / 2) ** 2
    wave = 2 * squared / (torsion + math.sqrt(torsion**2 + 4 * warping * squared))  # (π/l)²
    return MARGIN * math.pi / math.sqrt(wave)
