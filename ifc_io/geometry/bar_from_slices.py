"""Bars recovered from any solids by slicing."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
from shapely import MultiPolygon

from ...common.text import Note
from ..records import HOLE_MM, ProfileRecord, SectionSource, Stretch
from . import cuts, messages, outlines, transforms
from .axes import common_extrusion, depth_direction, long_axis, shown_area, spread_axis
from .bar_from_curved_mesh import curved_bar
from .bar_from_sweep import is_sideways
from .bars import BarGeometry, Freedom, merged
from .features import interpret
from .outlines import Outline, ProfileRecords
from .slicing import Slices
from .solids import Faceted, Solid, Sweep, faceted
from .transforms import Array

_LONGEST_LEG = 300.0  # mm: a smaller strip with a sharp bend is an angle cleat
_OFF_THE_STIFFENERS = (0.237, 0.719)  # shares of the length that no even spacing hits both of
_SHARES = [(i + 0.5) / 12 for i in range(12)]


def sliced_bar(solids: Sequence[Solid], records: ProfileRecords, *, of_pieces: bool = False) -> BarGeometry | None:
    """None if the solids enclose nothing. `of_pieces` says that they are separate elements."""
    ready = faceted(solids)
    if not ready:
        return None
    bodies = [solid.body for solid in ready]
    extruded_along, guide = common_extrusion(solids), _guide(solids)
    axis = long_axis(bodies) if extruded_along is None else extruded_along
    if guide is not None and abs(transforms.dot(axis, _extrusion(guide))) < 0.999:
        # Some exporters make a sloping bar by clipping it out of a block.
        free_form = guide.profiles[0].may_be_side_view or len(solids) > 1
        if free_form and shown_area(bodies, axis) < 0.7 * shown_area(bodies, np.array(_extrusion(guide))):
            guide = None
    if guide is None:
        frame = transforms.section_frame(bodies[0].starts[0], along=axis, depth=transforms.UP)
    else:
        frame = transforms.section_frame(guide.frames[0][:3, 3], along=_extrusion(guide), depth=guide.frames[0][:3, 1])
    local = [solid.moved(transforms.inverse(frame)) for solid in ready]
    swept = [solid.base.profiles[0] for solid in solids if isinstance(solid.base, Sweep)]
    name = guide.profiles[0].name if guide else swept[0].name if len(swept) == len(solids) == 1 else ""
    source: SectionSource = "plates" if of_pieces else "outline" if len(swept) == len(solids) else "mesh"
    slices = Slices(local)
    bar = curved_bar(local, slices, records, name=name, source=source) if slices.steady_share() < 0.5 else None
    bar = bar or _straight(slices, records, name=name, source=source, guide=guide)
    if bar is None:
        return None
    if len(local) == 1 and guide is None:
        bar = _unbent(bar, local[0], slices) or bar
    elif len(local) > 1:
        bar = bar.noting(*_doubled(local, bar))
    if guide is None and extruded_along is None and bar.size > 8 * bar.length:
        bar = bar.noting(messages.STUBBY)
    sideways = len(solids) == 1 and isinstance(base := solids[0].base, Sweep) and base.is_prism and guide is None
    return bar.placed(frame).noting(*[messages.SIDEWAYS] if sideways else [] if guide else [messages.SLICED])


def curved_strip(solids: Sequence[Solid], across: BarGeometry, records: ProfileRecords) -> BarGeometry | None:
    """A flat that is curved the easy way is a prism across its width too. `across` is that reading of it."""
    ready, profile = faceted(solids), across.stretches[0].first
    bodies = [solid.body for solid in ready]
    frame = transforms.section_frame(bodies[0].starts[0], along=spread_axis(bodies), depth=across.x)
    local = [solid.moved(transforms.inverse(frame)) for solid in ready]
    bar = curved_bar(local, Slices(local), records, name=profile.name, source=profile.source)
    if bar is None or any(note.blocks for note in bar.notes):
        return None
    areas = [end.outline.area for stretch in bar.stretches for end in (stretch.first, stretch.last)]
    headings = np.array([transforms.unit(step) for step in np.diff(bar.points, axis=0)])
    smooth = (headings[1:] * headings[:-1]).sum(axis=1).min() > 0.9 or across.size > _LONGEST_LEG
    return bar.placed(frame).noting(messages.SLICED) if smooth and max(areas) < 1.1 * min(areas) else None


def is_arc(outline: Outline) -> bool:
    """Whether it is a thin strip that bends smoothly, as a curved flat looks from the side."""
    rings = outlines.rings(outline)
    if len(rings) != 1 or outline.area > 0.7 * outline.convex_hull.area:
        return False
    steps = np.roll(rings[0], -1, axis=0) - rings[0]
    turns = np.diff(np.arctan2(steps[:, 1], steps[:, 0]), append=np.arctan2(steps[0, 1], steps[0, 0]))
    longest = np.linalg.norm(steps, axis=1).max()
    return np.count_nonzero(np.cos(turns) < 0.8) == 4 and longest < outline.length / 8


def _unbent(bar: BarGeometry, solid: Faceted, slices: Slices) -> BarGeometry | None:
    """A rod with hooks, at its developed length. Its volume and its surface both give that, which a fitting spoils."""
    shank = max(bar.stretches, key=lambda stretch: stretch.to_mm - stretch.from_mm).first
    outline, body = shank.outline, solid.body
    if (
        bar.freedom is not Freedom.ROUND
        or solid.cuts
        or messages.BENT in bar.notes
        or outlines.part_count(outline) != 1
    ):
        return None
    later = body.starts[:, 2] > bar.points[:, 2].mean()
    halves = (body.starts[half, :2] - bar.points[0, :2] for half in (later, ~later) if half.any())
    if all(np.abs(half.min(axis=0) + half.max(axis=0)).max() < 0.5 * outlines.size(outline) for half in halves):
        return None  # nothing stands out to one side
    necks = (span.first for span in slices.spans() if span.constant and outlines.part_count(span.first) == 1)
    if any(0 < neck.area < 0.98 * outline.area for neck in necks):
        return None  # a thread, say
    length = float(np.linalg.norm(body.normals, axis=1).sum() - 2 * outline.area) / outline.length
    # By slices, since the faces may be turned any way.
    volume = sum(
        slices.at(span.start + share * span.length).area * span.length / len(_SHARES)
        for span in slices.spans()
        for share in _SHARES
    )
    if abs(volume / outline.area - length) > 0.1 * (length - bar.length) + 0.002 * length:
        return None
    holes = (cut for cut in bar.cuts if cut.to_mm - cut.from_mm < HOLE_MM and isinstance(cut.left, MultiPolygon))
    return replace(bar, stretches=(Stretch(0.0, length, shank, shank),), cuts=tuple(holes), notes=())


def _doubled(solids: Sequence[Faceted], bar: BarGeometry) -> Iterator[Note]:
    """Blockers for solids that share their room along the bar, and so add to the section."""
    outline = bar.stretches[len(bar.stretches) // 2].first.outline
    levels = np.interp(_OFF_THE_STIFFENERS, (0, 1), bar.points[[0, -1], 2]).tolist()
    sections = [[solid.slice(level) for solid in solids] for level in levels]
    if outline.area >= 0.98 * outline.convex_hull.area and all(map(outlines.nested, sections)):
        yield messages.NESTED
    elif all(map(outlines.overlapping, sections)):
        yield messages.OVERLAPPING


def _extrusion(sweep: Sweep) -> transforms.Triple:
    return transforms.unit(sweep.frames[-1][:3, 3] - sweep.frames[0][:3, 3])


def _guide(solids: Sequence[Solid]) -> Sweep | None:
    """The extrusion whose axes are the member's: the only one, or the longest if it has a named shape."""
    sweeps = [solid.base for solid in solids if isinstance(solid.base, Sweep) and solid.base.extruded]
    sweeps = [sweep for sweep in sweeps if not (sweep.is_prism and is_sideways(sweep))]
    if not sweeps:
        return None

    def volume(sweep: Sweep) -> float:
        return sweep.profiles[0].outline.area * float(np.linalg.norm(sweep.frames[1][:, 3] - sweep.frames[0][:, 3]))

    main = max(sweeps, key=volume)
    flat = len(outlines.rings(main.profiles[0].outline)[0]) == 4
    return None if flat and len(solids) > 1 and main.profiles[0].may_be_side_view else main


def _straight(
    slices: Slices, records: ProfileRecords, *, name: str, source: SectionSource, guide: Sweep | None
) -> BarGeometry | None:
    spans = slices.spans()
    if not spans:
        return None
    reading = interpret(spans, slices.at)
    depth: Array = np.array([0.0, 1.0])
    freedom: Freedom | None = None
    if guide is None:
        if slices.open_ended and reading.main.area > 0.9 * reading.main.convex_hull.area:
            return None  # a solid bar, or the surface of a tube
        depth, freedom = depth_direction(reading.main)
        if reading.fitted and spans[-1].end - spans[0].start < outlines.size(reading.main):
            reading.notes.append(messages.STUBBY)
    into_axes = np.array([[depth[1], -depth[0]], depth])
    # Sections that are alike but for their position, as along a camber, are one.
    known = [] if guide is None else [records.record(name, guide.profiles[0].outline, guide.profiles[0].source)]

    def record(outline: Outline) -> ProfileRecord:
        found = records.record(name, outlines.moved(outline, into_axes), source)
        match = next((other for other in known if outlines.alike(other.outline, found.outline)), None)
        if match is None:
            known.append(found)
        return match or found

    start, end = spans[0].start, spans[-1].end
    stretches = merged(Stretch(s.start - start, s.end - start, record(s.first), record(s.last)) for s in reading.spans)
    points = np.array([[*outlines.centroid(reading.main), level] for level in (start, end)])
    notes = tuple(dict.fromkeys(reading.notes))
    found = cuts.turned(cuts.shifted(reading.cuts, -start), into_axes)
    return BarGeometry(points, (depth[0], depth[1], 0.0), stretches, found, notes, freedom)
