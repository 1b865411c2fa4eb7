"""Members made of other elements: segments end to end, or plates side by side."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from itertools import compress

import numpy as np
import shapely
from ifcopenshell import entity_instance

from ..common.text import Note
from .data.relations import Relations
from .geometry import cuts, messages, outlines, transforms
from .geometry.axes import long_axis, shown_area
from .geometry.bars import BarGeometry, chained
from .geometry.bodies import Bodies, reading
from .geometry.messages import Unreadable
from .geometry.plate_clusters import WELD_GAP_MM, clusters
from .geometry.ribs import ribs
from .geometry.solids import Solid, faceted
from .records import Cut

LINEAR = ("IfcBeam", "IfcColumn", "IfcMember")
_PIECES = (*LINEAR, "IfcPlate", "IfcBuildingElementPart")
_PROXY = "IfcBuildingElementProxy"
_LAP = 30.0  # mm: the least by which a plate overlaps another, or stands out
_GIRDER = re.compile(r"girder|\barch\b|балк[аи]|ригел|\bарк[аи]", re.IGNORECASE)

Solids = dict[entity_instance, list[Solid]]  # of each piece, in the world


@dataclass(frozen=True)
class BuiltUp:
    bar: BarGeometry
    pieces: tuple[entity_instance, ...]


class BuiltUpMembers:
    """Like `Bodies`, may raise on faulty geometry."""

    def __init__(self, bodies: Bodies, relations: Relations) -> None:
        self._bodies = bodies
        self._relations = relations

    def of_parent(self, parent: entity_instance) -> BuiltUp | Note:
        """A beam, a column or a member with no body of its own is what its pieces make, whatever that is."""
        solids = self._solids(self._pieces(parent) or self._pieces(parent, _PROXY))
        built = (self._of_segments(parent, solids) or self._of_plates(parent, solids)) if solids else messages.NO_BODY
        if isinstance(built, BuiltUp) and parent.id() in self._relations.openings:
            return replace(built, bar=_opened(built.bar, self._bodies.openings(parent)))
        return built

    def of_assembly(self, assembly: entity_instance) -> BuiltUp | None:
        """None unless the assembly is one girder. A rolled beam with its cleats is not: it is checked by itself."""
        labels = (assembly.Name, assembly.ObjectType, assembly.PredefinedType)
        named = any(_GIRDER.search(label or "") for label in labels)
        nested = any(child.is_a("IfcElementAssembly") for child in self._relations.children.get(assembly.id(), ()))
        pieces = self._pieces(assembly)
        if len(pieces) < 2 or (nested and not named):
            return None
        bars = {piece: self._bodies.bar(piece) for piece in pieces if any(map(piece.is_a, LINEAR))}
        shaped = {piece: bar for piece, bar in bars.items() if isinstance(bar, BarGeometry) and not _is_flat(bar)}
        # Shaped bars can only be the segments of a girder, or the ribs of one that is made of plates.
        segments = named and len(shaped) > 1
        if shaped and not segments and len(pieces) - len(shaped) < 3:
            return None
        solids = self._solids(pieces)
        built = self._of_segments(assembly, solids) if named else None
        if built is None and _bulk(solids, shaped) < 0.7 * _bulk(solids, solids):
            built = self._of_plates(assembly, solids)
            if isinstance(built, Note) or _is_flat(built.bar) or not (named or built.bar.length > 3 * built.bar.size):
                return None
            if any(_main_outline(bar).area > 0.7 * _main_outline(built.bar).area for bar in shaped.values()):
                return None
        return built if built and len(built.pieces) > 1 and _is_sure(built.bar) else None

    def of_loose_plates(self, plates: list[entity_instance]) -> Iterator[tuple[entity_instance, BuiltUp]]:
        """The girders that plates of no member make, each with its deepest plate, which stands for it."""
        solids: Solids = {}
        for plate in plates:
            with suppress(Unreadable), reading(plate):
                solids |= self._solids([plate])
        pieces = list(solids)
        for cluster in clusters(list(solids.values())):
            web = pieces[cluster[0]]
            with suppress(Unreadable), reading(web):
                built = self._of_plates(web, {pieces[i]: solids[pieces[i]] for i in cluster})
                if isinstance(built, BuiltUp) and web in built.pieces and _is_sure(built.bar):
                    outline, bar = _main_outline(built.bar), built.bar
                    if (
                        bar.length > 3 * min(np.ptp(shapely.get_coordinates(outline), axis=0))
                        and outline.area < 0.5 * outline.convex_hull.area
                    ):
                        yield web, built

    def _pieces(self, whole: entity_instance, *more: str) -> list[entity_instance]:
        classes = (*_PIECES, _PROXY) if whole.is_a(_PROXY) else (*_PIECES, *more)
        parts = self._relations.descendants(whole.id())
        return [part for part in parts if part.Representation is not None and any(map(part.is_a, classes))]

    def _solids(self, pieces: list[entity_instance]) -> Solids:
        return {piece: found for piece in pieces if (found := self._bodies.solids(piece))}

    def _of_segments(self, whole: entity_instance, solids: Solids) -> BuiltUp | None:
        segments = [piece for piece in solids if any(map(piece.is_a, LINEAR))]
        if not segments:
            return None
        if built := self._chain(whole, segments, solids):
            return built
        lengthwise, _ = _lengthwise(solids)  # stiffeners and cleats may be classed as beams too
        kept = [piece for piece in lengthwise if piece in segments]
        return self._chain(whole, kept, {piece: solids[piece] for piece in lengthwise}) if kept != segments else None

    def _of_plates(self, whole: entity_instance, solids: Solids) -> BuiltUp | Note:
        lengthwise, axis = _lengthwise(solids)
        stiffening = ribs([solids[piece] for piece in lengthwise], axis)
        lengthwise = [piece for index, piece in enumerate(lengthwise) if index not in stiffening]
        bar = self._bodies.member_state([solid for piece in lengthwise for solid in solids[piece]], of_pieces=True)
        if isinstance(bar, Note):
            return bar
        if len(lengthwise) < len(solids) and bar.length < bar.size:
            bar = bar.noting(messages.STUBBY)
        if stiffening:
            bar = bar.noting(messages.RIBS.format(count=len(stiffening)))
        return BuiltUp(self._bodies.oriented(bar, whole), tuple(lengthwise))

    def _chain(self, whole: entity_instance, segments: list[entity_instance], solids: Solids) -> BuiltUp | None:
        """The segments end to end, if the other pieces are only their fittings."""
        others = solids.keys() - segments
        if not segments or (others and _bulk(solids, others) > 0.5 * _bulk(solids, segments)):
            return None
        bars = [bar for segment in segments if isinstance(bar := self._bodies.bar(segment), BarGeometry)]
        if len(bars) < len(segments) or (others and any(map(_is_flat, bars))):
            return None
        bar = chained(bars, self._bodies.records)
        return bar and BuiltUp(self._bodies.oriented(bar, whole), tuple(segments))


def _is_sure(bar: BarGeometry) -> bool:
    """Nothing about its geometry is in doubt, but for the gaps that are left for welds."""
    ends = {end for stretch in bar.stretches for end in (stretch.first, stretch.last)}
    welded = all(isinstance(end.outline.buffer(WELD_GAP_MM / 2), shapely.Polygon) for end in ends)
    return not any(note.blocks and not (welded and note == messages.LOOSE_PARTS) for note in bar.notes)


def _opened(bar: BarGeometry, openings: list[Solid]) -> BarGeometry:
    """With the openings that the model gives to the whole, not to its pieces. Only in a prism are they measured."""
    into_bar = transforms.inverse(transforms.section_frame(bar.points[0], along=bar.x, depth=bar.z))
    tools = [transforms.apply(into_bar, tool.body.starts) for tool in faceted(openings)]
    if len(bar.points) == 2 and len(bar.stretches) == 1 and bar.stretches[0].first is bar.stretches[0].last:
        found = cuts.by_tools(tools, bar.stretches[0].first.outline)
    else:
        found = tuple(Cut(float(points[:, 2].min()), float(points[:, 2].max())) for points in tools)
    return replace(bar, cuts=bar.cuts + found)


def _main_outline(bar: BarGeometry) -> outlines.Outline:
    return max(bar.stretches, key=lambda stretch: stretch.to_mm - stretch.from_mm).first.outline


def _is_flat(bar: BarGeometry) -> bool:
    ring, *holes = outlines.rings(_main_outline(bar))
    return len(ring) == 4 and not holes


def _bulk(solids: Solids, pieces: Iterable[entity_instance]) -> float:
    """The area of their faces."""
    bodies = (solid.base.polyhedron for piece in pieces for solid in solids.get(piece, ()))
    return sum(float(np.linalg.norm(body.normals, axis=1).sum()) for body in bodies)


def _lengthwise(solids: Solids) -> tuple[list[entity_instance], transforms.Array]:
    """The pieces that are not cross stiffeners, diaphragms, end plates, splice plates or studs; and their axis."""
    bodies = {piece: [solid.base.polyhedron for solid in own] for piece, own in solids.items()}
    corners = {piece: np.concatenate([body.starts for body in own]) for piece, own in bodies.items()}
    reaches = {piece: float(np.linalg.norm(np.ptp(points, axis=0))) for piece, points in corners.items()}
    axis = long_axis(
        [body for piece, own in bodies.items() for body in own if reaches[piece] > max(reaches.values()) / 2]
    )
    ranges = {}
    for piece, points in corners.items():
        levels = points @ axis
        # A short length of a deep web runs along the axis too, and shows it only its edges.
        if np.ptp(levels) > 0.45 * reaches[piece] or shown_area(bodies[piece], axis) < 0.15 * _bulk(solids, [piece]):
            ranges[piece] = float(levels.min()), float(levels.max())
    return _without_laps(ranges) if ranges else list(solids), axis


def _without_laps(ranges: dict[entity_instance, tuple[float, float]]) -> list[entity_instance]:
    """Less the splice plates and gussets: short pieces that overlap the long ones and stand out beyond an end."""
    lows, highs = np.array(list(ranges.values())).T
    long = highs - lows > 0.25 * (highs - lows).max()
    sure = long | (np.minimum(highs - lows[long].min(), highs[long].max() - lows) < _LAP)
    within = (lows > lows[sure].min() - _LAP) & (highs < highs[sure].max() + _LAP)
    return list(compress(ranges, within))
