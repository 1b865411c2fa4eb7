"""Effective lengths and roles from the way that bars meet. docs/lengths.md states the rules."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ...checks.core import Note, Role, default
from ...checks.steel.frames.lengths import CROSSED_BY_PIECES, WEB_FACTOR
from ...checks.steel.members.strength import LATTICE_ROLES
from ..frame.bars import Element, sort_out, square
from ..members.model_view import InferredInput, MemberView, ModelView
from . import roles
from .from_forces.bracing_forces import restraint_forces
from .from_forces.cantilevers import overhangs
from .from_forces.free_lengths import Spans, spans
from .from_forces.secondary_stress import secondary_stresses
from .from_forces.structure import Structure
from .from_forces.sway import Frames, legs
from .from_forces.truss_roles import Place, places

SAME = 0.005  # of a length

BETWEEN_NODES = default(
    "mapping.lef_between_nodes",
    "The effective length is the distance between the bar's nodes in the model, both taken as held; "
    "set lef_*_m if it differs.",
    "Расчётная длина равна расстоянию между узлами стержня в модели, оба узла приняты закреплёнными; "
    "иначе задайте lef_*_m.",
)
BRACED = default(
    "mapping.lef_braced",
    "The effective length is the longest distance between the nodes that triangulated bars of the model hold. "
    "Make sure that those bars are joined to the member and can hold it, or set lef_*_m.",
    "Расчётная длина равна наибольшему расстоянию между узлами, которые в модели закреплены решёткой. "
    "Убедитесь, что её стержни прикреплены к элементу и способны его удержать, либо задайте lef_*_m.",
)
CONTINUED = default(
    "mapping.lef_continued",
    "No triangulated bars or supports in the model hold an end of the member, so the effective length runs past it. "
    "If a deck, a bearing or U-frames hold it, set lef_*_m or u_frames.",
    "Конец элемента в модели не закреплён ни решёткой, ни опорой, поэтому расчётная длина выходит за него. Если его "
    "держат плита, опорная часть или полурамы, задайте lef_*_m или u_frames.",
)
FREE_END = default(
    "mapping.lef_free_end",
    "The force rows are those of a cantilever, whose effective length is twice its own if its root is clamped.",
    "Усилия соответствуют консоли, расчётная длина которой при защемлённом корне равна двум её длинам.",
)
SWAY = default(
    "mapping.lef_sway",
    "The member is a leg of a frame with no diagonals in this plane; if the frame can sway, the effective length is "
    "at least twice its height.",
    "Элемент — стойка рамы без раскосов в этой плоскости; если рама может смещаться, расчётная длина не меньше двух "
    "её высот.",
)
UNBRACED = default(
    "mapping.lef_unbraced",
    "The bars that meet the member between its ends are not triangulated in this direction, so its whole length is "
    "taken as free. If a deck or frames hold it, set lef_*_m or u_frames.",
    "Стержни, примыкающие к элементу между его концами, не образуют решётки в этом направлении, поэтому свободной "
    "принята вся длина. Если его держат плита или рамы, задайте lef_*_m или u_frames.",
)
CANTILEVER = default(
    "mapping.lef_cantilever",
    "One end is free in the model, so the effective length is twice the cantilever's; set lef_*_m if it is held.",
    "В модели один конец свободен, поэтому расчётная длина равна двум длинам консоли; иначе задайте lef_*_m.",
)
WEB = default(
    "mapping.lef_web_member",
    "In the plane of the truss the effective length is 0.8 of the distance between the nodes in the model (Table 19).",
    "В плоскости фермы расчётная длина равна 0,8 расстояния между узлами в модели (таблица 19).",
)
CROSSED = default(
    "mapping.lef_crossed",
    "The bar that crosses this one is interrupted and may be compressed, so the length out of their plane is "
    "1.4 of that between the nodes (Table 20); else set crossing.",
    "Пересекающий стержень прерывается и может быть сжат, поэтому длина из плоскости равна 1,4 расстояния между "
    "узлами (таблица 20); иначе задайте crossing.",
)
ROLE = default(
    "mapping.role_from_geometry",
    "The role {role} is inferred from the member's place in a truss; set role if it is wrong.",
    "Назначение {role} определено по положению элемента в ферме; если оно неверно, задайте role.",
)
_ROLE_NOTES = {role: (ROLE.format(role=role.value),) for role in Role}
_WEB_ROLES = (Role.DIAGONAL, Role.VERTICAL)
# Keys of the other norms that say how the ends are held.
_SCHEMES = {"cantilever", "restraint_y", "restraint_z", "stays", "length_y", "length_z", "lateral_case", "restraints"}


class _Length(NamedTuple):
    mm: float
    notes: tuple[Note, ...]
    upper_bound: bool = False


_Lengths = dict[str, _Length]


def find(view: ModelView) -> Iterator[InferredInput]:
    bars, others = sort_out(view.members)
    if not bars:
        return
    structure = Structure(bars, others)
    trusses = places(structure)
    named = {found.step_id: found.value for found in roles.find(view)}
    known = {bar: bar.member.stated.get("role") or named.get(bar.member.record.step_id) for bar in bars}
    unheld = _unheld(structure, trusses, known)
    curved: dict[MemberView, list[Spans]] = defaultdict(list)
    for chain in structure.chains:
        for bar, free in zip(chain.bars, spans(structure, chain), strict=True):
            member, place, role = bar.member, trusses.get(bar), known[bar]
            if bar.curved:
                curved[member].append(free)
                del known[bar]
                continue
            if place and not role:
                known[bar] = place.role
                yield InferredInput(member.record.step_id, "role", place.role.value, _ROLE_NOTES[place.role])
            lengths = dict(_lengths(structure, bar, free, place, role))
            longer = {key: found for key, found in unheld.get(bar, {}).items() if found[0] > lengths.get(key, (0,))[0]}
            yield from _found(member, lengths | longer)
    for member, facets in curved.items():
        yield from _found(member, dict(_curved_lengths(member, facets)))
    yield from restraint_forces(structure, trusses)
    yield from secondary_stresses(known, trusses)


def _found(member: MemberView, lengths: _Lengths) -> Iterator[InferredInput]:
    """A stated length_m overrules the model."""
    drawn, step_id = member.record.length_mm or 0.0, member.record.step_id
    if abs((member.length_mm or drawn) - drawn) <= SAME * drawn:
        for key, (mm, notes, upper_bound) in lengths.items():
            yield InferredInput(step_id, key, round(mm, 3) / 1e3, notes, upper_bound=upper_bound)


def _unheld(
    structure: Structure, trusses: Mapping[Element, Place], known: Mapping[Element, str | None]
) -> dict[Element, _Lengths]:
    """The lengths of legs that may sway, and of cantilevers. A bar of a truss is held at both its nodes."""

    def is_free(bar: Element) -> bool:
        return known[bar] not in LATTICE_ROLES and not _SCHEMES & bar.member.stated.keys()

    found: dict[Element, _Lengths] = defaultdict(dict)
    upright = legs(structure, trusses)
    for bar, axis, length in Frames(structure, upright).sway_lengths():
        if is_free(bar):
            found[bar][f"lef_{axis}_m"] = _Length(length, (SWAY, CONTINUED), upper_bound=True)
    settled = {*upright, *structure.cantilevers}
    loose = [c for c in structure.chains if c not in settled and not any(map(structure.planes.triangulate, c.bars))]
    for bar, length in overhangs(structure, loose):
        if is_free(bar):
            sideways = () if {"lef_z_m", "lef_lt_m"} & bar.member.stated.keys() else ("lef_z_m", "lef_lt_m")
            found[bar] |= dict.fromkeys(("lef_y_m", *sideways), _Length(2 * length, (FREE_END, CONTINUED), True))
    return found


def _curved_lengths(member: MemberView, facets: list[Spans]) -> Iterator[tuple[str, _Length]]:
    """A curved member may be a piece of a longer one. Its own length is never shortened."""
    own = max(sum(free.between_nodes for free in facets), member.record.length_mm or 0.0)
    for axis in ("y", "z", "lt"):
        length = max(getattr(free, axis) for free in facets)
        if length > (1 + SAME) * own and not (axis == "z" and "lef_lt_m" in member.stated):
            yield f"lef_{axis}_m", _Length(length, (CONTINUED,), upper_bound=True)


def _lengths(
    structure: Structure, bar: Element, free: Spans, place: Place | None, role: str | None
) -> Iterator[tuple[str, _Length]]:
    """A bar outside any truss keeps the default unless the geometry changes it."""
    in_truss = place is not None or structure.planes.triangulate(bar)
    for key, length, direction in (("lef_y_m", free.y, bar.z), ("lef_z_m", free.z, bar.y), ("lef_lt_m", free.lt, None)):
        cantilever, same = (
            structure.chain[bar] in structure.cantilevers,
            abs(length - free.between_nodes) <= SAME * free.between_nodes,
        )
        if same and not (in_truss or cantilever):
            continue
        runs_on = length > free.between_nodes and not (same or cantilever)
        if cantilever or not same:
            note = CANTILEVER if cantilever else CONTINUED if runs_on else BRACED
        else:
            note = UNBRACED if len(bar.stations) > 2 else BETWEEN_NODES
        if direction is None:
            if place:  # the nodes of a truss hold twist wherever they are said to hold both directions
                given = (_stated_mm(bar, k) or own for k, own in (("lef_y_m", free.y), ("lef_z_m", free.z)))
                length = min(length, max(*given, min(free.y, free.z)))
        elif key == "lef_z_m" and not place and length > (_stated_mm(bar, "lef_lt_m") or math.inf):
            continue  # a beam is held sideways where it is said to be held against twisting
        elif place and bar.member.norm == "steel":
            web = place.between_chords and place.role in _WEB_ROLES and (role or place.role) in _WEB_ROLES
            if web and square(direction, place.plane.normal):
                length, note, runs_on = WEB_FACTOR * length, WEB, False
            elif not square(direction, place.plane.normal) and _crossed_by_pieces(structure, bar, place):
                length, note, runs_on = CROSSED_BY_PIECES * length, CROSSED, False
        yield key, _Length(length, (note,), runs_on)


def _stated_mm(bar: Element, key: str) -> float | None:
    value = bar.member.stated.get(key)
    return value * 1e3 if isinstance(value, int | float) else None


def _crossed_by_pieces(structure: Structure, bar: Element, place: Place) -> bool:
    if place.role is Role.CHORD:
        return False
    for _, node in bar.stations[1:-1]:
        lines = [structure.planes.line[other] for other in node.bars if node in other.ends]
        if any(line in place.plane.lines and lines.count(line) > 1 for line in lines):
            return True
    return False
