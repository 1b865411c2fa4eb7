"""Stiffeners, bearing posts, cross-beams and splices, from the plates that are attached to a member."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...checks.core import default
from ...checks.section.ribs import foot
from ...checks.section.section import Plate, Rib
from ...checks.steel.orthotropic_deck.ribs import drawn_ribs
from ...checks.steel.plate_girders.layout import GAP_MM, OVERHANG
from ..members.model_view import InferredInput, MemberView, ModelView
from .attached_plates import Attached, Box, flat_bars, parts_near

PLATED_NORMS = ("steel", "composite", "snip", "erection")
LEAST_WEB_MM = 250.0
TOUCH_MM = 10.0  # the gap that modellers leave for a weld
MISPLACED = 0.15  # of the depth: how far up or down it may be drawn
CLEAR = 0.4  # of its width: how far from the web
SQUARE = 0.95  # of its bounding box: a plate that fills less is askew or tapered, and counts by its mean width
ROUGH_MM = 50.0  # by which a stiffener may be drawn through a flange
SAME_PLACE_MM = 25.0
THICKEST_MM = 80.0
NARROWEST_MM = 40.0
COVERED = 0.8  # of the web's depth, by a transverse stiffener
CUT_SHORT = 0.1  # of the web's depth: the most that it may leave bare at one flange
FITTED_MM = 25.0  # the greatest gap at the foot of a post that is taken for rough modelling
FILLED = 0.7  # of its bounding box: less is a gusset, an angle or a skew plate
DIAPHRAGM = 12  # thicknesses of a plate that reaches the next web count as a stiffener
UPRIGHT = 0.9999  # the rise of a web that does not lean
HEAVIER = 1.4  # than the lightest stiffener: an inner bearing post

STIFFENERS = default(
    "steel.found_stiffeners",
    "The stiffeners are the plates that stand on the web in the model, all taken as the weakest of them; "
    "set stiffeners or longitudinal_stiffeners to override.",
    "Рёбрами жёсткости приняты листы, стоящие на стенке в модели, все — по слабейшему из них; чтобы изменить, "
    "задайте stiffeners или longitudinal_stiffeners.",
)
POSTS = default(
    "steel.found_posts",
    "Stiffeners at the member's ends, and heavier ones between, are taken as bearing posts; set bearing_posts "
    "to override, or to [] if the member has no supports.",
    "Рёбра у концов элемента и усиленные рёбра между ними приняты опорными стойками; чтобы изменить, задайте "
    "bearing_posts, а если опор у элемента нет — bearing_posts = [].",
)
CROSS_BEAMS = default(
    "steel.found_cross_beams",
    "What the keys leave out about a ribbed plate is taken from the model. Its cross-beams are the plates that cross "
    "all its ribs, as the weakest of them and with no flange.",
    "Не заданные ключами размеры ребристой плиты взяты из модели. Поперечными рёбрами приняты листы, пересекающие все "
    "продольные рёбра, — по слабейшему из них и без полки.",
)


@dataclass(frozen=True)
class _Piece:
    """A plate on one side of a web, or several in line. `at` is its x if it is transverse, else its z."""

    at: float
    low: float  # its extent along the other of the two
    high: float
    width: float
    thickness: float
    faces: frozenset[tuple[int, int]]  # web and side
    ids: tuple[int, ...]
    slenderness: float = 0.0  # the greatest width over thickness among those that it stands for
    diaphragm: bool = False

    @property
    def sides(self) -> int:
        webs = [web for web, _ in self.faces]
        return min(webs.count(web) for web in webs)

    @property
    def area(self) -> float:
        return self.width * self.thickness


def find(view: ModelView) -> Iterator[InferredInput]:
    girders = [member for member in view.members if _webs(member)]
    found: dict[tuple[int, str], InferredInput] = {}
    for girder, parts, length in parts_near(view, girders, flat_bars(view)):
        boxes = [part.box() for part in parts]
        yield from _on_webs(girder, parts, boxes, length)
        yield from _splices(girder, boxes, length)
        found |= {(item.step_id, item.key): item for item in _cross_beams(girder, boxes, length)}
    for girder in girders:
        if ribs := _completed_deck(girder):
            key = girder.record.step_id, "deck"
            item = found.get(key) or InferredInput(*key, {}, (CROSS_BEAMS,))
            found[key] = replace(item, value=item.value | ribs)
    yield from found.values()


def _webs(member: MemberView) -> list[Plate]:
    section = member.section
    if member.norm not in PLATED_NORMS or section is None:
        return []
    return [web for web in section.webs if web.width >= LEAST_WEB_MM]


def _on_webs(
    member: MemberView, parts: Sequence[Attached], boxes: Sequence[Box], length: float
) -> Iterator[InferredInput]:
    webs = _webs(member)
    across: list[_Piece] = []
    along: list[_Piece] = []
    lowest, highest = (member.section.z_min - ROUGH_MM, member.section.z_max + ROUGH_MM) if member.section else (0, 0)
    for part, box in zip(parts, boxes, strict=True):
        over, under = box.high[2] - highest, lowest - box.low[2]
        if over + under > 0 or max(over, under) > MISPLACED * (highest - lowest):  # a gusset that the member runs into
            continue
        for index, web in enumerate(webs):
            slope = web.y_at(1) - web.y_at(0)
            for transverse, piece in _pieces(part.box(slope) if web.rise < 1 else box, index, web, length):
                if transverse or web.rise > UPRIGHT:
                    (across if transverse else along).append(piece)
    bottom, top = max(web.start[1] for web in webs), min(web.end[1] for web in webs)
    depth, step_id = top - bottom, member.record.step_id
    tall = (piece for piece in _in_line(across) if piece.high - piece.low >= COVERED * depth)
    whole = [piece for piece in tall if max(piece.low - bottom, top - piece.high) <= max(GAP_MM, CUT_SHORT * depth)]
    transverse = _on_all_webs(whole, len(webs))
    runs = _on_all_webs(_in_line(along), len(webs))
    if "stiffeners" in member.stated:
        runs = [run for run in runs if run.high - run.low > depth]
    else:
        runs = [run for run in runs if _spans_a_panel(run, transverse)]
    if runs:
        value = [_longitudinal(run, top) for run in sorted(runs, key=lambda run: (-round(run.at), run.low))]
        yield InferredInput(step_id, "longitudinal_stiffeners", value, (STIFFENERS,), _ids(runs))
    if not transverse:
        return
    if len(webs) > 1 and (diaphragms := [piece.at for piece in transverse if piece.diaphragm]):
        gap = float(np.diff([0, *diaphragms, length]).max())
        yield InferredInput(step_id, "diaphragm_spacing_m", math.ceil(gap / 100 - 0.01) / 10)
    lightest = min(piece.area for piece in transverse)
    posts = [
        piece
        for piece in transverse
        if not piece.diaphragm
        if min(piece.at, length - piece.at) <= OVERHANG * depth or piece.area >= HEAVIER * lightest
    ]
    places = [_metres(piece.at) for piece in transverse]
    sizes = _sizes(_weakest([piece for piece in transverse if piece not in posts] or transverse))
    yield InferredInput(step_id, "stiffeners", {"at_m": places, **sizes}, (STIFFENERS,), _ids(transverse))
    if posts:
        seat = top if member.record.z_axis[2] < -0.9 else bottom
        yield InferredInput(step_id, "bearing_posts", list(_posts(posts, webs[0].t, seat)), (POSTS,))


def _cross_beams(member: MemberView, boxes: Sequence[Box], length: float) -> Iterator[InferredInput]:
    """The plates across a ribbed flange, at each place where they cross all of its ribs."""
    section = member.section
    for name, key, inward in (
        ("top_flange", "deck" if "deck" in member.stated else "top_plate", -1),
        ("bottom_flange", "bottom_plate", 1),
    ):
        feet = [(at, rib) for rib in section.ribs if rib.on == name and (at := foot(section, rib))] if section else []
        crossing: list[tuple[_Piece, set[Rib]]] = []
        for step_id, (x0, y0, z0), (x1, y1, z1), _ in boxes if feet else ():
            if not 2 <= x1 - x0 <= THICKEST_MM or x1 < -THICKEST_MM or x0 > length + THICKEST_MM:
                continue
            near, far = sorted((inward * z0, inward * z1))
            depths = {
                rib: far - inward * at.at[1]
                for at, rib in feet
                if y0 - rib.t - TOUCH_MM <= at.at[0] <= y1 + rib.t + TOUCH_MM and near <= inward * at.at[1] + TOUCH_MM
            }
            if held := {rib for rib, depth in depths.items() if depth > rib.height}:
                depth = min(depths[rib] for rib in held)
                crossing.append((_Piece((x0 + x1) / 2, y0, y1, depth, x1 - x0, frozenset({(0, 1)}), (step_id,)), held))
        crossed = dict(crossing)
        beams = [
            _weakest(cluster)
            for cluster in _clusters(crossed, SAME_PLACE_MM)
            if len(set().union(*(crossed[piece] for piece in cluster))) == len(feet)
        ]
        if beams and section and len(section.webs) > 1:
            sizes, gap = _sizes(_weakest(beams)), np.diff([0, *(beam.at for beam in beams), length]).max()
            value = {"spacing_m": min(math.ceil(gap - 0.1) / 1e3, 50), "height_mm": min(sizes["width_mm"], 5000)}
            value |= {"thickness_mm": sizes["thickness_mm"]}
            yield InferredInput(member.record.step_id, key, {"cross_beams": value}, (CROSS_BEAMS,), _ids(beams))


def _completed_deck(member: MemberView) -> dict[str, Any]:
    """The sizes that a stated `deck.ribs` may leave to the commonest ribs in the model."""
    deck, section = member.stated.get("deck"), member.section
    kinds = drawn_ribs(section, "top_flange") if section and isinstance(deck, dict) and "ribs" in deck else []
    return {"ribs": kinds[0].model_dump(exclude={"angle"}, exclude_none=True)} if kinds else {}


def _splices(member: MemberView, boxes: Sequence[Box], length: float) -> Iterator[InferredInput]:
    """Short plates that lie on a web over most of its depth, with those on the flanges there."""
    section, places = member.section, []
    for web in _webs(member):
        for _, (x0, y0, z0), (x1, y1, z1), _ in boxes:
            lies = y1 - y0 <= THICKEST_MM and min(abs(y - web.start[0]) for y in (y0, y1)) <= web.t / 2 + SAME_PLACE_MM
            deep = z1 - z0 >= 0.6 * web.width and z0 > web.start[1] - ROUGH_MM and z1 < web.end[1] + ROUGH_MM
            if lies and deep and 2 * THICKEST_MM < x1 - x0 < 1.5 * web.width and x0 > 0 and x1 < length:
                places.append(round((x0 + x1) / 100) / 20)
    if places and section:
        used = [
            step_id
            for step_id, (x0, y0, z0), (x1, y1, z1), _ in boxes
            if x1 - x0 > 2 * THICKEST_MM and any(abs((x0 + x1) / 2 - at * 1e3) < 100 for at in places)
            if min(y1 - y0, z1 - z0) <= THICKEST_MM and section.y_min < (y0 + y1) / 2 < section.y_max
        ]
        yield InferredInput(member.record.step_id, "splices_at_m", sorted(set(places)), uses=tuple(used))


def _pieces(box: Box, index: int, web: Plate, length: float) -> Iterator[tuple[bool, _Piece]]:
    """How a plate stands on each face of a web, and whether it is transverse. Its y follows the web's lean."""
    step_id, (x0, y0, z0), (x1, y1, z1), fullness = box
    transverse, filled = x1 - x0 < z1 - z0, fullness >= FILLED
    thickness = min(x1 - x0, z1 - z0)
    if not 2 <= thickness <= THICKEST_MM or x1 < 1 or x0 > length - 1:  # an end plate is no stiffener
        return
    bottom, top = web.start[1], web.end[1]
    if transverse and z1 - z0 >= top - bottom and max(z0 - bottom, top - z1) <= MISPLACED * (z1 - z0):
        z0, z1 = bottom, top  # it is cut to the whole depth, and only drawn off its place
    elif transverse and max(bottom - z0, z1 - top) > THICKEST_MM + ROUGH_MM:
        return
    for side, near, far in ((1, y0, y1), (-1, -y1, -y0)):
        face = side * web.y_at(0) + web.t / web.rise / 2
        width = (far - max(near, face)) * web.rise
        if near > face + (CLEAR * width if transverse else TOUCH_MM) or width < NARROWEST_MM:
            continue
        faces, wide = frozenset({(index, side)}), width > max(web.width / 2, 400)
        if transverse and (filled or wide):
            width = DIAPHRAGM * thickness if wide else width * min(fullness / SQUARE, 1)
            at = min(max((x0 + x1) / 2, 0), length)
            yield True, _Piece(at, max(z0, bottom), min(z1, top), width, thickness, faces, (step_id,), 0, wide)
        elif not transverse and filled and not wide and bottom + GAP_MM / 2 < z0 and z1 < top - GAP_MM / 2:
            yield False, _Piece((z0 + z1) / 2, max(x0, 0), min(x1, length), width, thickness, faces, (step_id,))


def _clusters(pieces: Iterable[_Piece], gap: float) -> list[list[_Piece]]:
    clusters: list[list[_Piece]] = []
    for piece in sorted(pieces, key=lambda piece: piece.at):
        if clusters and piece.at - clusters[-1][-1].at <= gap:
            clusters[-1].append(piece)
        else:
            clusters.append([piece])
    return clusters


def _weakest(pieces: Sequence[_Piece]) -> _Piece:
    """The least of each size, and the greatest slenderness."""
    return replace(
        min(pieces, key=lambda piece: piece.sides),
        width=min(piece.width for piece in pieces),
        thickness=min(piece.thickness for piece in pieces),
        ids=_ids(pieces),
        slenderness=max(max(piece.slenderness, piece.width / piece.thickness) for piece in pieces),
        diaphragm=any(piece.diaphragm for piece in pieces),
    )


def _in_line(pieces: Sequence[_Piece]) -> list[_Piece]:
    """Join the pieces of a stiffener that is cut where others cross it."""
    joined: list[_Piece] = []
    for cluster in _clusters(pieces, SAME_PLACE_MM):
        for faces in sorted({piece.faces for piece in cluster}, key=sorted):
            runs: list[_Piece] = []
            for piece in sorted((piece for piece in cluster if piece.faces == faces), key=lambda piece: piece.low):
                if runs and piece.low - runs[-1].high <= GAP_MM:
                    runs[-1] = replace(_weakest([runs[-1], piece]), high=max(runs[-1].high, piece.high))
                elif piece.high > piece.low:
                    runs.append(piece)
            joined += runs
    return joined


def _on_all_webs(pieces: Sequence[_Piece], webs: int) -> list[_Piece]:
    """Pair up the two sides of a web, and keep the stiffeners that every web has."""
    found: list[_Piece] = []
    for cluster in _clusters(pieces, SAME_PLACE_MM):
        left = sorted(cluster, key=lambda piece: piece.low - piece.high)
        while left:
            longest, tolerance = left[0], max(GAP_MM, (1 - COVERED) * min(left[0].high - left[0].low, 3000))
            matches = [p for p in left if abs(p.low - longest.low) <= tolerance >= abs(p.high - longest.high)]
            left = [piece for piece in left if piece not in matches]
            faces = frozenset(face for match in matches for face in match.faces)
            if len({web for web, _ in faces}) == webs:
                low, high = max(match.low for match in matches), min(match.high for match in matches)
                found.append(replace(_weakest(matches), low=low, high=high, faces=faces))
    return found


def _spans_a_panel(run: _Piece, transverse: Sequence[_Piece]) -> bool:
    return sum(run.low - GAP_MM <= piece.at <= run.high + GAP_MM for piece in transverse) >= 2 and (
        run.high - run.low > 4 * run.width
    )


def _posts(pieces: Sequence[_Piece], tw: float, seat: float) -> Iterator[dict[str, Any]]:
    """`seat` is the level of the web's lower edge."""
    for cluster in _clusters(pieces, 36 * tw):
        post = {"at_m": _metres((cluster[0].at + cluster[-1].at) / 2), **_sizes(_weakest(cluster))}
        if len(cluster) > 1:
            spacing = round((cluster[-1].at - cluster[0].at) / (len(cluster) - 1))
            post |= {"count": min(len(cluster), 10), "spacing_mm": spacing}
        if any(min(abs(piece.low - seat), abs(piece.high - seat)) > FITTED_MM for piece in cluster):
            post["fitted"] = False
        yield post


def _longitudinal(run: _Piece, top: float) -> dict[str, Any]:
    return {"from_top_mm": round(top - run.at), "from_m": _metres(run.low), "to_m": _metres(run.high), **_sizes(run)}


def _sizes(piece: _Piece) -> dict[str, Any]:
    thickness = max(math.floor(piece.thickness * 10 + 0.1) / 10, 2)
    sizes = {"width_mm": math.floor(piece.width + 0.1), "thickness_mm": thickness, "sides": piece.sides}
    differs = piece.slenderness > piece.width / piece.thickness + 0.01
    return {**sizes, "width_to_thickness": math.ceil(piece.slenderness * 100 - 0.1) / 100} if differs else sizes


def _metres(mm: float) -> float:
    return round(mm / 1e3, 3)


def _ids(pieces: Iterable[_Piece]) -> tuple[int, ...]:
    return tuple(sorted({step_id for piece in pieces for step_id in piece.ids}))
