"""Ribs and stiffeners belong to their girder: lengthwise ones join its section, and none is a bar of its own."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from itertools import pairwise, product

import numpy as np
from pydantic import ValidationError

from ...checks.section.girders import girder_of, with_ribs
from ...checks.section.ribs import middle
from ...checks.section.section import Plate, Rib, Section, Shape
from ...checks.steel.plate_girders.inputs import PlatedInputs, Ribs
from ...checks.steel.plate_girders.scope import takes_declared_ribs
from ...common.text import info, need
from ...ifc_io.geometry.messages import RIBS as LEFT_OUT
from ..inference import stiffeners
from ..inference.attached_plates import flat_bars
from ..inference.member_axis import MemberAxis
from ..inference.ribs import SHORT_OF_END_MM, RibRun, find_ribs
from .member import PreparedMember, PreparedModel, Varying
from .model_view import InferredInput
from .segments import OTHER_STEEL

COUNTING_NORMS = ("steel", "composite")  # those that check ribbed plates
_KEYS = ("deck", "top_plate", "bottom_plate", "longitudinal_stiffeners")
_AT_STEP_MM = 1.0

STIFFENS = info(
    "mapping.rib_of_girder",
    "A rib or stiffener of {name}, and checked with it.",
    "Ребро элемента {name}; проверяется в его составе.",
)
COUNTED = info(
    "mapping.ribs_in_section",
    "The section includes its lengthwise ribs and stiffeners ({count}), taken as continuous and welded all along.",
    "В сечение включены продольные рёбра ({count}); они приняты непрерывными и приваренными по всей длине.",
)
INTERRUPTED = need(
    "mapping.rib_interrupted",
    "A rib of a flange has a gap in the model, and cannot carry its force across it: draw the insert, or state "
    "section.",
    "В модели у ребра пояса есть разрыв, через который усилие не передаётся: покажите вставку или задайте section.",
)


def settle_ribs(model: PreparedModel) -> None:
    """Runs before any forces are known. The axis of a girder moves to the centroid of its new section."""
    recognised = cache(lambda section: (section.shape is Shape.OTHER and girder_of(section)) or section)
    plated = [
        m for m in model.members if m.section and not m.out_of_scope and m.user_inputs.norm in stiffeners.PLATED_NORMS
    ]
    for member in plated:
        if member.user_inputs.norm in COUNTING_NORMS and any(s.shape is Shape.OTHER for s in _sections(member)):
            _reshape(member, lambda section, _: recognised(section))
            if all(s.webs for s in _sections(member)):
                member.blockers = tuple(note for note in member.blockers if note.code != "geometry.loose_parts")
    by_id = {member.record.step_id: member for member in model.members}
    view = model.view()
    ids = {
        m.record.step_id
        for m in plated
        if m.section and any(w.width >= stiffeners.LEAST_WEB_MM for w in m.section.webs)
    }
    girders = [member for member in view.members if member.record.step_id in ids]
    for girder, runs in list(find_ribs(view, girders, lambda seen, x: _section_at(by_id[seen.record.step_id], x))):
        member, used = by_id[girder.record.step_id], tuple(i for run in runs for i in run.ids)
        _absorb(member, [by_id[i] for i in used if i in by_id])
        model.keep([InferredInput(girder.record.step_id, "ribs", None, uses=used)])
        _add_drawn(member, runs)
        plates = {plate.step_id: plate.material for plate in model.parts("IfcPlate")}
        steels = {steel.name for i in used if (steel := by_id[i].record.material if i in by_id else plates.get(i))}
        own = member.record.material
        if own and steels - {own.name} and not member.user_inputs.rule_of("grade"):
            member.blockers += (OTHER_STEEL,)
    for member in plated:
        add_declared_ribs(member)
    view = model.view()
    if girders and any(bar.norm for bar in flat_bars(view)):
        for item in stiffeners.find(view):
            _absorb(by_id[item.step_id], [by_id[i] for i in item.uses if i in by_id])


def _sections(member: PreparedMember) -> list[Section]:
    ends = [section for stretch in member.varying.stretches for section in stretch[2:]] if member.varying else []
    return [*filter(None, [member.section]), *ends]


def _section_at(member: PreparedMember, x: float) -> Section:
    return member.varying.at(x)[0] if member.varying else _sections(member)[0]


def _absorb(girder: PreparedMember, ribs: Sequence[PreparedMember]) -> None:
    for rib in ribs:
        if (rib.stiffens or not rib.out_of_scope) and girder not in rib.stiffens:
            rib.stiffens += (girder,)
            rib.out_of_scope = rib.out_of_scope or STIFFENS.format(name=girder.record.name or girder.record.global_id)


def _add_drawn(member: PreparedMember, runs: Sequence[RibRun]) -> None:
    """A flat on part of an upright web only divides its panels."""
    length, webs = member.record.length_mm or 0.0, _sections(member)[0].webs

    def counts(run: RibRun) -> bool:
        plain = run.rib.on == "web" and not run.rib.flange_width and webs[run.rib.web].rise > stiffeners.UPRIGHT
        return not plain or run.to_mm - run.from_mm > length - _AT_STEP_MM

    kept = list(filter(counts, runs))
    steps = sorted({round(x, -1) for run in kept for x in (run.from_mm, run.to_mm) if 10 < x < length - 10})

    def ribbed(section: Section, x: float) -> Section:
        return with_ribs(section, tuple(run.rib for run in kept if run.from_mm - 10 <= x <= run.to_mm + 10))

    _reshape(member, ribbed, steps)
    member.notes = tuple(note for note in member.notes if note.code != LEFT_OUT.code)
    member.blockers += (INTERRUPTED,) * any(run.interrupted for run in kept)


def add_declared_ribs(member: PreparedMember) -> None:
    """Those of the keys, on each kind of plate that has none drawn. Keys that are wrong are reported later."""
    stated = {key: member.user_inputs.keys[key] for key in _KEYS if key in member.user_inputs.keys}
    if member.section is None or member.user_inputs.norm not in COUNTING_NORMS:
        return
    drawn, length = {rib.on for s in _sections(member) for rib in s.ribs}, member.length_mm or 0.0
    for key, value in stated.items():
        try:
            inputs = PlatedInputs.model_validate({key: value})
        except ValidationError:
            continue

        def ribbed(section: Section, _: float, inputs: PlatedInputs = inputs) -> Section:
            return with_ribs(section, tuple(r for r in _declared(section, inputs, length) if r.on not in drawn))

        _reshape(member, ribbed)
    if count := max(len(section.ribs) for section in _sections(member)):
        member.notes += (COUNTED.format(count=count),)


def _declared(section: Section, inputs: PlatedInputs, length: float) -> Iterator[Rib]:
    if abs(section.rotation) > math.pi / 4 or not section.webs:
        return
    for plate in section.plates:
        stated = {"top_flange": inputs.deck or inputs.top_plate, "bottom_flange": inputs.bottom_plate}.get(plate.name)
        if stated and stated.ribs and takes_declared_ribs(section, plate, stated.ribs.spacing_mm):
            yield from _across(section, plate, stated.ribs)
    for one in inputs.longitudinal_stiffeners:
        whole = max((one.from_m or 0) * 1e3, length - (one.to_m or math.inf) * 1e3) <= SHORT_OF_END_MM
        for index, web in enumerate(section.webs if whole and one.width_mm and one.thickness_mm else ()):
            place, inner = one.from_top_mm or web.width - (one.from_bottom_mm or 0), 1 if index == 0 else -1
            for side in (1, -1) if one.sides == 2 else (inner,):
                yield Rib("web", place, one.width_mm or 0, one.thickness_mm or 0, web=index, side=side, declared=True)


def _across(section: Section, plate: Plate, ribs: Ribs) -> Iterator[Rib]:
    """The fewest that keep the spacing, evenly spread. Half a spacing is left at a free edge."""
    width, (first, last) = plate.width + plate.held_edges * section.tw / 2, (plate.start[0], plate.end[0])
    if plate.held_edges == 2:
        count = math.ceil(width / ribs.spacing_mm - 0.05)
        shares = np.arange(1, count) / count
    else:
        count = round(width / ribs.spacing_mm)
        shares = (np.arange(count) + 0.5) / count
    flange = (ribs.flange_thickness_mm or ribs.thickness_mm) if ribs.flange_width_mm else 0.0
    sizes = ribs.height_mm, ribs.thickness_mm, ribs.flange_width_mm or 0.0, flange, ribs.top_width_mm or 0.0
    for y in (first + shares * (last - first)).tolist():
        yield Rib(
            "top_flange" if plate.name == "top_flange" else "bottom_flange",
            round(y - middle(section), 3),
            *sizes,
            declared=True,
        )


def _reshape(member: PreparedMember, change: Callable[[Section, float], Section], steps: Sequence[float] = ()) -> None:
    """`change` gives the new section from the old one and a place; the result differs across each of `steps`."""
    old, body, length = _sections(member)[0], member.varying, member.record.length_mm or member.length_mm or 0.0
    new = change(old, length / 2 - 20 * (length / 2 in steps))
    if body or steps:
        body = body or Varying(((0.0, length, old, old),), lambda _: (old,))
        stretches = []
        for start, end, first, last in body.stretches:
            inside = [(x, first if first is last else body.at(x)[0]) for x in steps if start + 10 < x < end - 10]
            for (a, opening), (b, closing) in pairwise([(start, first), *inside, (end, last)]):
                stretches.append((a, b, change(opening, (a + b) / 2), change(closing, (a + b) / 2)))

        def at(x: float, body: Varying = body) -> tuple[Section, ...]:
            near = [(a, b) for a, b, _, _ in stretches if a - _AT_STEP_MM <= x <= b + _AT_STEP_MM] or [(x, x)]
            own = body.at(x)
            pairs = zip(own, near, strict=True) if len(own) == len(near) else product(own, near)
            return tuple(dict.fromkeys(change(section, (a + b) / 2) for section, (a, b) in pairs))

        member.varying = Varying(tuple(stretches), at)
    member.section, record = new, member.record
    if new is not old and record.start and record.end and new.rotation == old.rotation:
        frames = MemberAxis(record, old.rotation).frames
        shift = np.array([0.0, old.y_min - new.y_min, old.z_max - new.z_max])
        points = np.array(record.path or (record.start, record.end))
        own = frames[np.minimum(np.arange(len(points)) * len(frames) // max(len(points) - 1, 1), len(frames) - 1)]
        moved = [(x, y, z) for x, y, z in (points + shift @ own).tolist()]
        record.start, record.end, record.path = moved[0], moved[-1], tuple(moved) if record.path else ()
