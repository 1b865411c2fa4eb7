"""Telling the sections of a straight bar from its end cuts, holes, cleats and stiffeners."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from itertools import groupby

import numpy as np
import shapely
from shapely import MultiPolygon

from ...common.text import Note
from ..records import HOLE_MM, Cut
from . import cuts, messages, outlines
from .bar_from_sweep import MITRE_REACH
from .bars import MAX_GAP
from .outlines import Outline
from .slicing import Span

_ROOT_GAP = 5.0  # mm between the plates of a butt weld
_ONE_HOLE = 26.0  # mm: a changing span no longer than this is widest at its middle
_PROBES = 13  # the most slices through a longer one
_MAX_SLOPE = 0.2  # of a bar to the axis; a slice then overstates its area by 2 %
_ECCENTRIC = 0.3
_FITTING = 300.0  # mm: how far a cleat or a base plate may stand out, or twice the size of the section


@dataclass
class Reading:
    main: Outline  # the section of the greatest length
    slice_at: Callable[[float], Outline]
    spans: list[Span] = field(default_factory=list)
    cuts: list[Cut] = field(default_factory=list)
    weakened_length: float = 0.0
    fitted: bool = False  # with plates across it
    notes: list[Note] = field(default_factory=list)


def interpret(spans: list[Span], slice_at: Callable[[float], Outline]) -> Reading:
    """What is added locally is left out; what is taken away locally is a weakening; all else is a section."""
    start, end = spans[0].start, spans[-1].end
    spans = _with_shared_outlines(spans)
    main = _main_outline(spans)
    size = outlines.size(main)
    spans = _without_end_cut(spans, size)
    spans = [span.flipped() for span in _without_end_cut([span.flipped() for span in spans[::-1]], size)[::-1]]
    reading = Reading(main, slice_at)
    regular = _regular(spans, main, size)
    runs = [(key, list(run)) for key, run in groupby(spans, key=regular.__contains__)]
    for i, (is_regular, run) in enumerate(runs):
        if is_regular:
            reading.spans += run
            continue
        neighbours = [runs[i - 1][1][-1].last] if i else []
        neighbours += [runs[i + 1][1][0].first] if i + 1 < len(runs) else []
        _read_feature(reading, run, neighbours or [main], size)
    reading.spans[0] = replace(reading.spans[0], start=start)
    reading.spans[-1] = replace(reading.spans[-1], end=end)
    _fill_gaps(reading)
    _read_long_notches(reading, min(MITRE_REACH * size, (end - start) / 4))
    _even_out(reading)
    if reading.weakened_length > 0.75 * (end - start) or _lost_volume(reading) > 0.2 * main.area * (end - start):
        reading.notes.append(messages.IRREGULAR)  # a truss or a battened bar, say, sliced through its posts
    if any(_slants(span, size) for span in spans):
        reading.notes.append(messages.BENT)
    reading.fitted = any(max(span.first.area, span.last.area) > 2 * main.area for span in spans)
    if any(isinstance(outline, MultiPolygon) for span in reading.spans for outline in (span.first, span.last)):
        reading.notes.append(messages.LOOSE_PARTS)
    return reading


def _lost_volume(reading: Reading) -> float:
    """Of the cuts that part the section in two or more."""
    return sum(
        (cut.whole.area - cut.left.area) * (cut.to_mm - cut.from_mm)
        for cut in reading.cuts
        if cut.whole and isinstance(cut.left, MultiPolygon) and cut.to_mm - cut.from_mm > HOLE_MM
    )


def _slants(span: Span, size: float) -> bool:
    """Whether both sides move the same way over a long span. In a haunch only one does."""
    if span.constant or span.length < size or span.first.is_empty or span.last.is_empty:
        return False
    low, high = np.subtract(span.last.bounds, span.first.bounds).reshape(2, 2)
    return math.hypot(*np.minimum(np.abs(low), np.abs(high)) * (low * high > 0)) > _MAX_SLOPE * span.length


def _is_branch(run: list[Span], beside: Outline, size: float) -> bool:
    """Whether a feature stands far out. A gusset does too, but is about as long as it is high."""
    whole = shapely.total_bounds([beside, *(outline for span in run for outline in (span.first, span.last))])
    return np.abs(whole - beside.bounds).max() > max(2 * size, _FITTING, 2 * (run[-1].end - run[0].start))


def _with_shared_outlines(spans: list[Span]) -> list[Span]:
    """Outlines that are alike become one object, and neighbouring spans of it one span."""
    known: list[Outline] = []

    def shared(outline: Outline) -> Outline:
        match = next((other for other in known if outlines.alike(other, outline)), None)
        if match is None:
            known.append(outline)
        return outline if match is None else match

    for span in sorted(spans, key=lambda span: -span.length):
        if span.constant:
            shared(span.first)
    found: list[Span] = []
    for span in spans:
        span = replace(span, first=shared(span.first), last=shared(span.last))
        if found and found[-1].first is found[-1].last is span.first is span.last:
            span = replace(span, start=found.pop().start)
        found.append(span)
    return found


def _main_outline(spans: list[Span]) -> Outline:
    def weight(span: Span) -> float:
        same = [other for other in spans if span.constant and other.constant and other.first is span.first] or [span]
        whole = not isinstance(span.first, MultiPolygon) or not isinstance(span.last, MultiPolygon)
        filled = span.first.area + span.last.area > 0
        return sum(other.length for other in same) * (1 if whole else 0.2) * (1 if span.constant else 0.5) * filled

    span = max(sorted(spans, key=lambda span: -span.length)[:50], key=weight)
    return max(span.first, span.last, key=lambda outline: outline.area)


def _without_end_cut(spans: list[Span], size: float) -> list[Span]:
    """Less the spans at the beginning over which a slanting cut brings the section up from nearly nothing."""
    count, least = 0, max(0.8 * spans[0].steepness, 0.9 / MITRE_REACH)
    for span in spans[:-1]:
        shallower = span.length > 0.3 * size and span.steepness < least
        flat = (span.constant or span.steepness < 0.1) and span.length > 0.05 * size
        if flat or shallower or span.end - spans[0].start > MITRE_REACH * size:
            break
        count += 1
    while count and spans[count - 1].last.area < 0.5 * spans[count].first.area:
        count -= 1
    return spans[count:] if spans[0].first.area < 0.15 * spans[count].first.area else spans


def _regular(spans: list[Span], main: Outline, size: float) -> set[Span]:
    """The spans that are long enough to be the member's own section, and those of the same section."""
    least = min(size, 0.5 * max(span.length for span in spans))

    def is_long(span: Span) -> bool:
        if span.first.is_empty or span.last.is_empty:
            return False
        ends = (span.first, span.last)
        if span.constant and span.length > size / 4 and _is_thinner(span.first, main):
            return True
        if span.length < 2 * size and not (span.first is span.last is main):
            holed = any(outlines.part_count(end) > outlines.part_count(main) for end in ends)
            if (holed or span.length < size) and all(outlines.covers(main, end) for end in ends):
                return False
            if (span.constant or span.length < size) and all(outlines.covers(end, main) for end in ends):
                return False
        return span.length >= least

    long = {span for span in spans if is_long(span)}
    sections = {id(main), *(id(span.first) for span in long if span.constant)}
    return long | {span for span in spans if span.constant and id(span.first) in sections}


def _is_thinner(outline: Outline, main: Outline) -> bool:
    """Whether it is the same shape in thinner plates, as at the end of a girder."""
    hull = main.convex_hull.area
    slighter = outline.area < main.area < 0.5 * hull and outline.convex_hull.area > 0.93 * hull
    return slighter and outlines.matched_rings(outline, main) is not None


def _read_long_notches(reading: Reading, longest: float) -> None:
    """A cope or an opening is no section of its own: the forces still act about the whole section's centroid."""
    main, spans = reading.main, []

    def is_cut(span: Span) -> bool:
        return not span.first is span.last is main and all(outlines.covers(main, o) for o in (span.first, span.last))

    for cut, same in groupby(reading.spans, key=is_cut):
        run = list(same)
        if cut and run[-1].end - run[0].start <= longest and _is_notch(run, main):
            reading.cuts += _cuts(reading, run, (main, main), prismatic=True)
            run = [Span(run[0].start, run[-1].end, main, main)]
        spans += run
    reading.spans = spans


def _is_notch(run: list[Span], main: Outline) -> bool:
    """Rather than a haunch, thinner plates, or the length that a cover plate leaves bare."""
    least = min((outline for span in run for outline in (span.first, span.last)), key=lambda outline: outline.area)
    if outlines.part_count(least) > outlines.part_count(main):
        return True
    hull = main.convex_hull.area
    haunch = not any(span.constant for span in run) and outlines.matched_rings(least, main)
    stripped = main.area < 0.5 * hull and least.convex_hull.area > 0.82 * hull
    return not (haunch or stripped) and _eccentricity(least, main) > _ECCENTRIC


def _eccentricity(left: Outline, whole: Outline) -> float:
    """The bending stress over the mean stress in what is left, under a force at the centroid of the whole."""
    shift = outlines.centroid(whole) - outlines.centroid(left)
    if (distance := math.hypot(*shift)) < 0.1:
        return 0.0
    turn = np.array([shift, (-shift[1], shift[0])]) / distance
    rings = outlines.rings(outlines.tidy(outlines.moved(outlines.centred(left), turn)))
    (u, v), (s, t) = (np.concatenate([np.roll(ring, -by, axis=0) for ring in rings]).T for by in (0, 1))
    inertia = ((u * t - s * v) * (u * u + u * s + s * s)).sum() / 12
    return float(distance * u.max() * left.area / inertia)


def _read_feature(reading: Reading, run: list[Span], neighbours: list[Outline], size: float) -> None:
    """`neighbours` are the sections on either side; at an end there is one."""
    beside, at_end = min(neighbours, key=lambda outline: outline.area), len(neighbours) < 2
    start, end = run[0].start, run[-1].end
    slices = {id(outline): outline for span in run for outline in (span.first, span.last)}.values()
    if _is_branch(run, max(neighbours, key=outlines.size), size):
        reading.notes.append(messages.BENT)
    tapering = sum(span.length for span in run if not span.constant)
    if end - start <= 2 * size and tapering <= size:
        joint = end - start <= max(_ROOT_GAP, 0.05 * size * at_end) or all(outline.is_empty for outline in slices)
        prismatic = beside is reading.main if at_end else neighbours[0] is neighbours[1]
        if not joint and any(_is_less(outline, beside, prismatic=prismatic) for outline in slices):
            reading.weakened_length += end - start
            ends = (beside, beside) if _is_step(neighbours) else (neighbours[0], neighbours[-1])
            reading.cuts += _cuts(reading, run, ends, prismatic=prismatic)
        reading.spans.append(Span(start, end, beside, beside))
        if any(span.first.is_empty and span.last.is_empty and span.length > MAX_GAP for span in run):
            reading.notes.append(messages.BROKEN)
        return
    holes: list[tuple[Span, Outline]] = []
    for span in run:
        before = reading.spans[-1].last if reading.spans else beside
        holed = any(outlines.part_count(outline) > outlines.part_count(before) for outline in (span.first, span.last))
        added = span.constant and span.length < size and not before.is_empty and outlines.covers(span.first, before)
        if holed:
            reading.weakened_length += span.length
            holes.append((span, before))
        reading.spans.append(replace(span, first=before, last=before) if holed or added else span)
    for _, same in groupby(holes, key=lambda hole: id(hole[1])):
        holed_spans, sections = zip(*same, strict=True)
        reading.cuts += _cuts(reading, list(holed_spans), (sections[0], sections[0]))


def _is_step(neighbours: list[Outline]) -> bool:
    return abs(neighbours[0].area / neighbours[-1].area - 1) > 0.05


def _cuts(
    reading: Reading, run: list[Span], ends: tuple[Outline, Outline], *, prismatic: bool = False
) -> Iterator[Cut]:
    """One for each length over which the section stays in the same number of parts. `ends` are whole sections."""

    def pair(level: float, outline: Outline) -> tuple[Outline, Outline]:
        return outlines.blended(*ends, (level - run[0].start) / (run[-1].end - run[0].start)), outline

    found: list[tuple[float, float, int, list[tuple[Outline, Outline]]]] = []
    for span in run:
        # Not at its very ends, where a slice may graze a face that is slightly out of square.
        count = 1 if span.constant or span.length <= _ONE_HOLE else min(int(span.length / 6) | 1, _PROBES)
        levels = [span.start + (i + 0.5) / count * span.length for i in range(count)]
        slices = [pair(level, span.first if span.constant else reading.slice_at(level)) for level in levels]
        slices = [(whole, left) for whole, left in slices if _is_less(left, whole, prismatic=prismatic)]
        if not (slices := [(whole, left) for whole, left in slices if not left.is_empty]):
            continue
        start, parts = span.start, max(outlines.part_count(left) for _, left in slices)
        if found and found[-1][2] == parts and start - found[-1][1] < 0.1:
            start, _, _, earlier = found.pop()
            slices += earlier
        found.append((start, span.end, parts, slices))
    for start, end, _, slices in found:
        whole, left = pair((start + end) / 2, reading.slice_at((start + end) / 2))  # where a round hole is widest
        if not left.is_empty and _is_less(left, whole, prismatic=prismatic):
            slices.append((whole, left))
        if ends[0] is not ends[1]:  # in a taper the slices do not line up
            slices = [min(slices, key=lambda both: both[1].area / both[0].area)]
        yield cuts.measured(start, end, slices[0][0], (whole.difference(left) for whole, left in slices))


def _is_less(outline: Outline, section: Outline, *, prismatic: bool) -> bool:
    """A short change from one section to a greater one need not cover the lesser, but has all its area.

    Within a prism, a cleat beside a notch does not make up for it.
    """
    lost = section.difference(outline).area
    opened = outlines.part_count(outline) > outlines.part_count(section)
    return lost > 1.0 if opened else outline.area < 0.995 * section.area or (prismatic and lost > 0.05 * section.area)


def _fill_gaps(reading: Reading) -> None:
    for i, span in enumerate(reading.spans):
        if span.first.is_empty or span.last.is_empty:
            reading.spans[i] = replace(span, first=reading.main, last=reading.main)
            reading.notes.append(messages.BROKEN)


def _even_out(reading: Reading) -> None:
    """Sections that differ only by how a round surface was faceted become the least of them."""
    slices = [outline for span in reading.spans for outline in (span.first, span.last)]
    least = min(slices, key=lambda outline: outline.area)
    if all(
        other.area < 1.02 * least.area and abs(outlines.size(other) / outlines.size(least) - 1) < 0.02
        for other in slices
    ):
        reading.spans = [Span(reading.spans[0].start, reading.spans[-1].end, least, least)]
        others = [outlines.centred(other) for other in slices[:: len(slices) // 12 | 1] if other is not least]
        apart = shapely.hausdorff_distance(others, outlines.centred(least), densify=0.5) if others else [0.0]
        if max(apart) > 0.03 * outlines.size(least):
            reading.notes.append(messages.IRREGULAR)  # a corrugated web, which takes no normal stress
