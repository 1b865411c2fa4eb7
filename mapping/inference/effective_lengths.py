"""Effective lengths and roles from the way that bars meet. docs/lengths.md states the rules."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from ...checks.core import Note, Role
from ...checks.core.group import Bay
from ...checks.steel.frames.lengths import CROSSED_BY_PIECES, WEB_FACTOR
from ...checks.steel.members.strength import LATTICE_ROLES
from ..frame.bars import Element, dot, sort_out, square
from ..members.model_view import InferredInput, InferredRestraints, MemberView, ModelView
from . import length_notes as notes
from . import roles
from .from_forces.bays import UPRIGHT, Girder, girder, longest_gap
from .from_forces.bracing_forces import restraint_forces
from .from_forces.cantilevers import overhangs
from .from_forces.deck_trusses import swaying_webs
from .from_forces.free_lengths import Spans, spans
from .from_forces.secondary_stress import secondary_stresses
from .from_forces.structure import Structure
from .from_forces.supports import bearings_of_blocks
from .from_forces.sway import Frames, capped, legs, raked_legs
from .from_forces.truss_deflection import truss_deflections
from .from_forces.truss_roles import Place, floor_beam, is_bent, places
from .from_forces.u_frames import open_chords
from .restraints import OVERLAP_MM, Restraints, Slabs, own_bays, under_a_deck

MAIN_SPAN_MM = 12_000
SAME = 0.005  # of a length

_ROLE_NOTES = {role: (notes.ROLE.format(role=role.value),) for role in Role}
_WEB_ROLES = (Role.DIAGONAL, Role.VERTICAL)
# Keys of the other norms that say how the ends are held.
_SCHEMES = {"cantilever", "restraint_y", "restraint_z", "stays", "length_y", "length_z", "lateral_case", "restraints"}


class _Length(NamedTuple):
    mm: float
    notes: tuple[Note, ...]
    upper_bound: bool = False


_Lengths = dict[str, _Length]


def find(view: ModelView) -> Iterator[InferredInput | InferredRestraints]:
    bars, others = sort_out(view.members)
    if not bars:
        return
    structure, slabs = Structure(bars, others), Slabs(view)
    trusses = places(structure)
    named = {found.step_id: found.value for found in roles.find(view)}
    known = {bar: bar.member.stated.get("role") or named.get(bar.member.record.step_id) for bar in bars}
    longer, tips = _unheld(structure, trusses, known, slabs)
    on_frames = dict(open_chords(structure, trusses))
    for chain in structure.chains:
        loose = chain in structure.cantilevers or any(bar in trusses or bar in tips for bar in chain.bars)
        bends = not (loose or any(known[bar] in LATTICE_ROLES for bar in chain.bars))
        beam = girder(structure, chain) if bends else None
        restraints = Restraints(structure, chain, beam, slabs)
        if bends and len(chain.bars) > 1 and all(abs(bar.z[2]) > UPRIGHT for bar in chain.bars):
            for member, at in bearings_of_blocks(chain):
                yield InferredInput(member.record.step_id, "supports_m", [round(x) / 1e3 for x in at])
        chord = trusses.get(chain.bars[0])
        decked = under_a_deck(chain, chord.plane.normal, slabs) if chord and chord.role is Role.CHORD else []
        pieces: dict[MemberView, list[tuple[Element, Spans]]] = defaultdict(list)
        for bar, free in zip(chain.bars, spans(structure, chain), strict=True):
            pieces[bar.member].append((bar, free))
        for member, facets in pieces.items():
            bar, free = facets[0]
            place, role, bays = trusses.get(bar), known[bar], []
            if bar.curved:
                lengths = dict(_curved_lengths(member, [free for _, free in facets]))
            else:
                lengths = dict(_lengths(structure, bar, free, place, role))
                if not role and (found := place.role if place else _beam_role(bar, beam, trusses)):
                    known[bar] = found
                    yield InferredInput(member.record.step_id, "role", found.value, _ROLE_NOTES[found])
            if place and bar in on_frames:
                lengths |= _held_sideways(bar, place, _Length(on_frames[bar], (notes.ON_U_FRAMES,), True), lengths)
            if place and decked:
                gap = longest_gap(decked, 0.0, chain.length)
                lengths |= _held_sideways(bar, place, _Length(gap, (notes.UNDER_A_DECK,), True), lengths)
            if beam and not {"u_frames", *_SCHEMES} & member.stated.keys():
                bays = _as_girder(member, beam, restraints.ends[member], lengths)
            lengths |= {key: own for key, own in longer.get(bar, {}).items() if own.mm > lengths.get(key, (0,))[0]}
            if _is_as_drawn(member):
                yield from _found(member, lengths)
                held = restraints.of(bar, known[bar], {k: own.mm for k, own in lengths.items()}, bays, tip=bar in tips)
                yield from [held] if held and not _SCHEMES & member.stated.keys() else []
    yield from restraint_forces(structure, trusses)
    yield from truss_deflections(view.members, trusses)
    yield from secondary_stresses({bar: role for bar, role in known.items() if not bar.curved}, trusses)


def _beam_role(bar: Element, beam: Girder | None, trusses: Mapping[Element, Place]) -> Role | None:
    """A main girder has long spans, and inner supports or cross-frames: a stringer or a tie has not."""
    if floor_beam(bar, trusses):
        return Role.FLOOR_BEAM
    main = beam and len(beam.bays) > 1 and max(end - start for start, end, _ in beam.spans) >= MAIN_SPAN_MM
    return Role.GIRDER if main and is_bent(bar) else None


def _sideways(bar: Element, place: Place) -> str:
    """The key of the length out of the plane of the truss."""
    return "lef_y_m" if abs(dot(bar.z, place.plane.normal)) > 0.7 else "lef_z_m"


def _held_sideways(bar: Element, place: Place, length: _Length, lengths: _Lengths) -> _Lengths:
    shorter = [key for key in (_sideways(bar, place), "lef_lt_m") if key in lengths and lengths[key].mm > length.mm]
    return dict.fromkeys(shorter, length)


def _as_girder(member: MemberView, beam: Girder, ends: tuple[float, float], lengths: _Lengths) -> list[Bay]:
    """The member's bays, if supports or cross-frames divide its girder; `lengths` then become theirs."""
    own, (low, high) = member.record.length_mm or 0.0, sorted(ends)
    bays = own_bays(beam, *ends, own)
    if not bays or len(beam.bays) == 1 or (len(bays) == 1 and abs(bays[0].lef - own) <= SAME * own and not lengths):
        return []
    span = max(lef for start, end, lef in beam.spans if start < high - OVERLAP_MM and end > low + OVERLAP_MM)
    for key, length in {"lef_y_m": span, "lef_z_m": span, "lef_lt_m": max(bay.lef for bay in bays)}.items():
        before = lengths[key].mm if key in lengths else own
        unbraced = before >= (1 - SAME) * own
        if key == "lef_z_m" and "lef_lt_m" in member.stated:
            continue
        sideways = key == "lef_lt_m" or (key == "lef_z_m" and key not in lengths)  # else it would follow lef_lt_m
        if sideways or length < (1 - SAME) * before or (unbraced and length > (1 + SAME) * before):
            lengths[key] = _Length(length, (notes.IN_BAYS,), upper_bound=length > own)
    first = bays[0]
    return [] if len(bays) == 1 and max(first.lef, first.end - first.start) <= (1 + SAME) * own else bays


def _is_as_drawn(member: MemberView) -> bool:
    """A stated length_m overrules the model."""
    drawn = member.record.length_mm or 0.0
    return abs((member.length_mm or drawn) - drawn) <= SAME * drawn


def _found(member: MemberView, lengths: _Lengths) -> Iterator[InferredInput]:
    for key, (mm, said, upper_bound) in lengths.items():
        yield InferredInput(member.record.step_id, key, round(mm, 3) / 1e3, said, upper_bound=upper_bound)


def _unheld(
    structure: Structure, trusses: Mapping[Element, Place], known: Mapping[Element, str | None], slabs: Slabs
) -> tuple[dict[Element, _Lengths], set[Element]]:
    """The lengths of legs and web bars that may sway and of cantilevers; and the bars of the cantilevers."""

    def is_free(bar: Element) -> bool:
        return known[bar] not in LATTICE_ROLES and not _SCHEMES & bar.member.stated.keys()

    found: dict[Element, _Lengths] = defaultdict(dict)
    with_caps = capped(structure, slabs.lie_on)
    upright = legs(structure, trusses, with_caps)
    for bar, axis, length in (*raked_legs(structure, trusses), *Frames(structure, upright, with_caps).sway_lengths()):
        if is_free(bar):
            found[bar][f"lef_{axis}_m"] = _Length(length, (notes.SWAY, notes.CONTINUED), upper_bound=True)
    for bar, length in swaying_webs(structure, trusses):
        found[bar][_sideways(bar, trusses[bar])] = _Length(length, (notes.NO_CROSS_FRAMES,), upper_bound=True)
    tips = {bar for chain in structure.cantilevers for bar in chain.bars}
    settled = {*(chain for chain in upright if chain.stations), *structure.cantilevers}
    loose = [c for c in structure.chains if c not in settled and not any(map(structure.planes.triangulate, c.bars))]
    for bar, length in overhangs(structure, loose):
        if is_free(bar):
            tips.add(bar)
            sideways = () if {"lef_z_m", "lef_lt_m"} & bar.member.stated.keys() else ("lef_z_m", "lef_lt_m")
            found[bar] |= dict.fromkeys(
                ("lef_y_m", *sideways), _Length(2 * length, (notes.FREE_END, notes.CONTINUED), True)
            )
    return found, tips


def _curved_lengths(member: MemberView, facets: list[Spans]) -> Iterator[tuple[str, _Length]]:
    """A curved member may be a piece of a longer one. Its own length is never shortened."""
    own = max(sum(free.between_nodes for free in facets), member.record.length_mm or 0.0)
    for axis in ("y", "z", "lt"):
        length = max(getattr(free, axis) for free in facets)
        if length > (1 + SAME) * own and not (axis == "z" and "lef_lt_m" in member.stated):
            yield f"lef_{axis}_m", _Length(length, (notes.CONTINUED,), upper_bound=True)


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
            note = notes.CANTILEVER if cantilever else notes.CONTINUED if runs_on else notes.BRACED
        else:
            note = notes.UNBRACED if len(bar.stations) > 2 else notes.BETWEEN_NODES
        if direction is None:
            if place:  # the nodes of a truss hold twist wherever they are said to hold both directions
                given = (_stated_mm(bar, k) or own for k, own in (("lef_y_m", free.y), ("lef_z_m", free.z)))
                length = min(length, max(*given, min(free.y, free.z)))
        elif key == "lef_z_m" and not place and length > (_stated_mm(bar, "lef_lt_m") or math.inf):
            continue  # a beam is held sideways where it is said to be held against twisting
        elif place and bar.member.norm == "steel":
            web = place.between_chords and place.role in _WEB_ROLES and (role or place.role) in _WEB_ROLES
            if web and square(direction, place.plane.normal):
                length, note, runs_on = WEB_FACTOR * length, notes.WEB, False
            elif not square(direction, place.plane.normal) and _crossed_by_pieces(structure, bar, place):
                length, note, runs_on = CROSSED_BY_PIECES * length, notes.CROSSED, False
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
