"""Cover plates, found on a member or drawn in its body, count only where their welds have loaded them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from itertools import groupby, pairwise

from ...checks.core import Settings
from ...checks.mechanics.cover_plates import Cover, Layers, Run, covered
from ...checks.mechanics.diagrams.tangents import SAME_PLACE_MM
from ...checks.section.section import Section
from ...checks.steel.factors import Climate, climate
from ...common.text import need
from ..inference.cover_plates import LEAST_DEPTHS
from .corrosion import thinner_cover
from .member import PreparedMember, ResolvedInputs, Varying
from .model_view import InferredCovers

SHORT_OF_END_MM = 300.0  # a cover that stops within this of the member's end runs all its length

IN_NORTH = need(
    "mapping.cover_in_north",
    "A cover plate ends within the member, which 11.1.2 forbids in the northern classes: give design_temperature_c, "
    'or declare its end as a joint of kind "cover_plate".',
    "Лист пояса обрывается в пределах элемента, что в северном исполнении исключено п. 11.1.2: задайте "
    'design_temperature_c или объявите обрыв как соединение kind = "cover_plate".',
)


def add_covers(
    member: PreparedMember, found: InferredCovers | None, drawn: Mapping[Section, Layers], settings: Settings
) -> None:
    """`drawn` holds the parts of each section that has covers in its outline."""
    section, length, body = member.section, member.length_mm, member.varying
    if not (section and length) or member.user_inputs.section:
        return
    runs: Sequence[Run] = ()
    if found:
        member.notes += found.notes
        if runs := [run._replace(cover=thinner_cover(run.cover, section.lost_mm)) for run in found.runs]:
            member.varying = _with_runs(Varying(((0, length, section, section),), lambda _: (section,)), runs, {})
    elif body and any(end in drawn for stretch in body.stretches for end in stretch[2:]):
        runs = [run for on_top in (True, False) for run in _drawn_runs(body, drawn, on_top)]
        member.varying = _with_runs(body, runs, drawn)
    if member.varying and member.varying is not body:
        member.section = member.varying.at(length / 2)[0]
    tips = (
        (run.on_top, x) for run in runs for x in (run.from_mm - run.cover.anchorage, run.to_mm + run.cover.anchorage)
    )
    ends = tuple((on_top, float(round(x))) for on_top, x in tips if SHORT_OF_END_MM < x < length - SHORT_OF_END_MM)
    if ends and member.resolved:
        member.resolved = _with_ends(member.resolved, ends)
    if ends and member.resolved and member.resolved.norm == "steel" and climate(settings) is not Climate.NORMAL:
        declared = any(joint.kind == "cover_plate" for joint in getattr(member.resolved.inputs, "joints", ()))
        member.blockers += () if declared else (IN_NORTH,)


@lru_cache(maxsize=1024)
def _with_ends(resolved: ResolvedInputs, ends: tuple[tuple[bool, float], ...]) -> ResolvedInputs:
    """One object for members that are alike, so that they stay in one group."""
    return replace(resolved, cover_ends=ends)


def _drawn_runs(body: Varying, drawn: Mapping[Section, Layers], on_top: bool) -> Iterator[Run]:
    """A cover needs no anchorage at the member's end, or where it butts against a flange as thick as the two."""

    def covers(index: int) -> list[Cover]:
        layers = (drawn[end] for end in body.stretches[index][2:] if end in drawn)
        return [cover for each in layers if (cover := each.top if on_top else each.bottom)]

    def is_free(beside: int, own: Section) -> bool:
        if not 0 <= beside < len(body.stretches):
            return False
        here, there = (s.tf_top if on_top else s.tf_bottom for s in (own, body.stretches[beside][2]))
        return not here or there < here - SAME_PLACE_MM

    for has_cover, indices in groupby(range(len(body.stretches)), key=lambda index: bool(covers(index))):
        first, *others = indices
        last = others[-1] if others else first
        if has_cover:
            (start, _, opening, _), (_, end, _, closing) = body.stretches[first], body.stretches[last]
            free = is_free(first - 1, opening), is_free(last + 1, closing)
            start, end = start + free[0] * covers(first)[-1].anchorage, end - free[1] * covers(last)[0].anchorage
            if not any(free) or end - start >= LEAST_DEPTHS * min(opening.h, closing.h):
                yield Run(on_top, max(*covers(first), *covers(last), key=lambda c: c.anchorage), start, end)


def _with_runs(body: Varying, runs: Sequence[Run], drawn: Mapping[Section, Layers]) -> Varying:
    """The body with covers along the runs only: those drawn in it, or else those of the runs."""

    def counted(section: Section, x: float) -> Section:
        here = {run.on_top: run.cover for run in runs if run.from_mm <= x <= run.to_mm}
        if not drawn:
            return _section(section, here.get(True), here.get(False))
        bare, top, bottom = layers = drawn.get(section) or Layers(section, None, None)
        kept = Layers(bare, top if True in here else None, bottom if False in here else None)
        return section if kept == layers else _section(*kept)

    stretches = []
    for start, end, first, last in body.stretches:
        cuts = {x for run in runs for x in (run.from_mm, run.to_mm) if start + SAME_PLACE_MM < x < end - SAME_PLACE_MM}
        places = [(start, first), *((x, first if first is last else body.at(x)[0]) for x in sorted(cuts)), (end, last)]
        for (a, opening), (b, closing) in pairwise(places):
            stretches.append((a, b, counted(opening, (a + b) / 2), counted(closing, (a + b) / 2)))

    def at(x: float) -> tuple[Section, ...]:
        sections: list[Section] = []
        for a, b, first, last in stretches:
            if a - SAME_PLACE_MM <= x <= b + SAME_PLACE_MM:
                inside = first is not last and a + SAME_PLACE_MM < x < b - SAME_PLACE_MM
                sections += [counted(s, x) for s in body.at(x)] if inside else [first if x < (a + b) / 2 else last]
        return tuple(dict.fromkeys(sections))

    return Varying(tuple(stretches), at)


@lru_cache(maxsize=1024)
def _section(bare: Section, top: Cover | None, bottom: Cover | None) -> Section:
    return covered(bare, top, bottom) if top or bottom else bare
