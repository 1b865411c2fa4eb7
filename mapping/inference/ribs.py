"""Lengthwise ribs that are elements of their own: plates or bars that stand by an edge on a girder, along it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely

from ...checks.core import Family
from ...checks.section.outline import polygons
from ...checks.section.ribs import HIGHEST_MM, rib_of
from ...checks.section.section import Rib, Section, Shape
from ...checks.steel.plate_girders.layout import GAP_MM
from ..members.model_view import MemberView, ModelView
from .attached_plates import Attached, parts_near

SHORTEST_MM = 500.0
SAME_LINE_MM = 25.0
WINDOW_MM = 1000.0  # a longer gap ends a rib
SHORT_OF_END_MM = 300.0
LEAST_DEPTHS = 2  # the length of a rib, as against a gusset
_SHAPES = (Shape.FLAT, Shape.TEE, Shape.ANGLE, Shape.CHANNEL, Shape.OTHER)


class RibRun(NamedTuple):
    rib: Rib
    from_mm: float
    to_mm: float
    ids: tuple[int, ...]
    interrupted: bool = False  # by a gap that it is taken across


def find_ribs(
    view: ModelView, girders: Sequence[MemberView], section_at: Callable[[MemberView, float], Section]
) -> Iterator[tuple[MemberView, list[RibRun]]]:
    for girder, parts, length in parts_near(view, girders, _bars(view, girders), least_mm=SHORTEST_MM):
        pieces = [piece for part in parts for piece in _pieces(part, length, lambda x, g=girder: section_at(g, x))]
        lines = _lines(pieces)
        depth = girder.section.h if girder.section else 0.0
        if runs := [run for line in lines for run in _joined(line, length, depth)]:
            yield girder, runs


def _bars(view: ModelView, girders: Sequence[MemberView]) -> list[MemberView]:
    """The small sections whose middle lies within the bounds of a girder that they do not cross."""
    small = [
        member
        for member in view.members
        if member.section and member.section.shape in _SHAPES and max(member.section.h, member.section.b) <= HIGHEST_MM
        if member.record.start and member.material.family in (Family.STEEL, Family.UNKNOWN)
    ]
    hosts = [(girder.record, girder.section) for girder in girders if girder.record.start and girder.section]
    if not small or not hosts:
        return []
    ends = np.array([(member.record.start, member.record.end) for member in small])
    tree = shapely.STRtree(shapely.points(ends.mean(axis=1)[:, :2]))
    found: set[int] = set()
    for record, section in hosts:
        path = np.array(record.path or (record.start, record.end))
        near = tree.query(shapely.LineString(path[:, :2]), predicate="dwithin", distance=section.b + 100)
        runs, along = ends[near, 1] - ends[near, 0], path[-1] - path[0]
        parallel = np.abs(runs @ along) > (0.7 if record.path else 0.98) * np.linalg.norm(
            runs, axis=1
        ) * np.linalg.norm(along)
        found.update(near[parallel].tolist())
    return [small[index] for index in sorted(found)]


def _pieces(part: Attached, length: float, section_at: Callable[[float], Section]) -> Iterator[RibRun]:
    """Each body of the part that is the same rib near both ends and in the middle, with the least of its sizes."""
    start, end = max(float(part.points[:, 0].min()), 0.0), min(float(part.points[:, 0].max()), length)
    if end - start < SHORTEST_MM:
        return
    seen: list[list[Rib]] = []
    for share in (0.473, 0.127, 0.881):
        section = section_at(x := start + share * (end - start))
        if not section.webs:
            return
        seen.append([rib for cut in polygons(part.cut(x, section)) if (rib := rib_of(cut, section))])
        if not seen[-1]:
            return
    for rib in seen[0]:
        matches = [next((other for other in others if _in_line(rib, other)), None) for others in seen]
        if all(matches):
            least = min(filter(None, matches), key=lambda match: match.area)
            yield RibRun(
                replace(least if least.area < 0.97 * rib.area else rib, place=rib.place), start, end, (part.step_id,)
            )


def _in_line(first: Rib, second: Rib) -> bool:
    same_face = (first.on, first.web, first.side) == (second.on, second.web, second.side)
    return same_face and abs(first.place - second.place) <= SAME_LINE_MM


def _lines(pieces: Sequence[RibRun]) -> list[list[RibRun]]:
    lines: list[list[RibRun]] = []
    for piece in sorted(pieces, key=lambda piece: piece.from_mm):
        line = next((line for line in lines if _in_line(line[0].rib, piece.rib)), None)
        if line is None:
            lines.append([piece])
        else:
            line.append(piece._replace(rib=replace(piece.rib, place=line[0].rib.place)))
    return lines


def _joined(line: Sequence[RibRun], length: float, depth: float) -> Iterator[RibRun]:
    """Pieces end to end are one rib, which runs on to an end of the member that it nearly reaches."""
    chains: list[list[RibRun]] = []
    for piece in line:
        last = chains[-1][-1] if chains else None
        if last is None or (gap := piece.from_mm - last.to_mm) > (GAP_MM if piece.rib.on == "web" else WINDOW_MM):
            chains.append([piece])
        elif piece.rib == last.rib or piece.to_mm <= last.to_mm:
            broken = last.interrupted or gap > GAP_MM
            chains[-1][-1] = RibRun(last.rib, last.from_mm, max(last.to_mm, piece.to_mm), last.ids + piece.ids, broken)
        else:
            chains[-1].append(piece._replace(from_mm=last.to_mm, interrupted=gap > GAP_MM))
    for chain in chains:
        if chain[0].from_mm <= max(SHORT_OF_END_MM, depth / 2):
            chain[0] = chain[0]._replace(from_mm=0.0)
        if length - chain[-1].to_mm <= max(SHORT_OF_END_MM, depth / 2):
            chain[-1] = chain[-1]._replace(to_mm=length)
        if chain[-1].to_mm - chain[0].from_mm >= min(LEAST_DEPTHS * depth, length):
            yield from chain
