"""From the holes and notches in the model to the shares of the section that the norms may count on."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np
import shapely
from shapely import affinity

from ...checks.core import Family, Floats, Forces, LimitState, Material
from ...checks.core.weakening import UNMEASURED_SHARE, Weakening
from ...checks.section.outline import Outline
from ...checks.section.remainder import Remainder
from ...common.text import Note, need
from ...ifc_io.records import HOLE_MM, Cut
from ..project.user_inputs import UserInputs
from .member import PreparedMember

NEED_NET = need(
    "mapping.need_net",
    "A notch or an opening at x = {x:.2f} m may govern the strength: give net (or section) for what it leaves.",
    "Вырез при x = {x:.2f} м может определять прочность: задайте net (или section) для оставшегося сечения.",
)

_ZIGZAG_MM = 120.0  # holes nearer than this along the member may lie on one line of rupture
_DEEPEST_HOLE_MM = 100.0  # across a section: the thickest plate
_SLIVER_MM = 1.5  # by which two slices of a taper may miss each other
_CLOSEST_PITCH_SHARE = 0.6  # of a web between holes at 2.5 diameters
_PLASTIC_RESERVE = 1.15  # which a norm may allow the gross section, and a notch lacks
_HARMLESS_MPA = 20.0  # in any metal, also in fatigue
_HARMLESS_IN_STEEL_MPA = 100.0  # half of the lowest design strength
_LEAST_SHARE = 0.01


class _Shares(NamedTuple):
    area: float = 1.0
    Wy: float = 1.0
    Wz: float = 1.0
    web: float = 1.0


def weakening_of(member: PreparedMember, user_inputs: UserInputs) -> tuple[Weakening | None, tuple[Note, ...]]:
    """What is sure to be left, and a blocker if a notch may govern and nothing stated describes it."""
    cuts, section = member.record.cuts, member.section
    if not cuts or section is None:
        return None, ()
    holes = [cut for cut in cuts if _is_holes(cut)]
    shares = [_Shares(), *(_hole_shares(*pair, section.rotation) for pair in _rows_of_holes(holes))]
    shares += [_Shares(*[UNMEASURED_SHARE] * 4)] if any(cut.left is None for cut in cuts) else []
    blockers = ()
    if notches := [(_notch_share(cut, member, user_inputs), cut.from_mm) for cut in cuts if cut not in holes]:
        share, x_mm = min(notches)
        shares.append(_Shares(*[math.floor(share * 20) / 20] * 3))
        only_holes = user_inputs.keys.get("holes") or user_inputs.keys.get("holes_at_joints_only")
        if share < (1 if only_holes else UNMEASURED_SHARE) and not ("net" in user_inputs.keys or user_inputs.section):
            blockers = (NEED_NET.format(x=max(x_mm, 0) / 1e3),)
    area, Wy, Wz, web = (
        max(math.floor(min(own) * 100 + 1e-6) / 100, _LEAST_SHARE) for own in zip(*shares, strict=True)
    )
    return Weakening(area, (Wy, Wz), web), blockers


def _is_holes(cut: Cut) -> bool:
    if cut.to_mm - cut.from_mm > HOLE_MM:
        return False
    return cut.whole is None or cut.left is None or _is_drilled(cut.whole, cut.left)


@lru_cache(maxsize=4096)
def _is_drilled(whole: Outline, left: Outline) -> bool:
    lost = shapely.get_parts((whole - left).buffer(-_SLIVER_MM / 2))
    return left.area > UNMEASURED_SHARE * whole.area and all(part.is_empty or _is_bore(part, left) for part in lost)


def _is_bore(lost: shapely.Polygon, left: Outline) -> bool:
    """Metal stands on both sides of a bore. A notch in an edge has it on one side, and moves the centroid."""
    y0, z0, y1, z1 = lost.bounds
    walls = [wall for wall in shapely.get_parts(left & lost.buffer(1.5 * _SLIVER_MM)) if wall.area > 1]
    return max(y1 - y0, z1 - z0) <= _DEEPEST_HOLE_MM and len(walls) > 1 and walls[0].distance(walls[1]) <= HOLE_MM


def _rows_of_holes(holes: Sequence[Cut]) -> set[tuple[Outline, Outline]]:
    """The whole section and what is left of it, with holes that follow one another closely taken in one section."""
    rows: list[tuple[Outline, Outline]] = []
    reach = -math.inf
    for cut in sorted(holes, key=lambda cut: cut.from_mm):
        if cut.whole is None or cut.left is None:
            continue
        if cut.from_mm - reach >= _ZIGZAG_MM or not rows[-1][0].equals_exact(cut.whole, 0.1):
            rows.append((cut.whole, cut.left))
        elif rows[-1][1] != cut.left:
            both = [part for part in shapely.get_parts(rows[-1][1] & cut.left) if part.area > 1]
            rows[-1] = cut.whole, shapely.MultiPolygon(both)
        reach = max(reach, cut.to_mm)
    return set(rows)


_remainder = lru_cache(maxsize=4096)(Remainder)


@lru_cache(maxsize=4096)
def _hole_shares(whole: Outline, left: Outline, rotation: float) -> _Shares:
    if left.is_empty:
        return _Shares(0, 0, 0, 0)
    whole, left = (affinity.rotate(shape, -rotation, origin=(0, 0), use_radians=True) for shape in (whole, left))
    gross, net = _remainder(whole, whole), _remainder(whole, left)
    angles = np.radians(np.arange(0, 180, 15))
    moments = {"N": 0.0, "My": np.cos(angles), "Mz": np.sin(angles)}
    moduli = np.minimum(gross.normal_stress(**moments) / net.normal_stress(**moments), 1)
    Wy, Wz = (moduli.min(), moduli.min()) if gross.skew else moduli[[0, 6]]
    web = net.shear_areas[1] / max(gross.shear_areas[1], 1e-9)
    return _Shares(net.area / gross.area, Wy, Wz, 1.0 if web > 0.995 else min(web, _CLOSEST_PITCH_SHARE))


def _notch_share(cut: Cut, member: PreparedMember, user_inputs: UserInputs) -> float:
    """The member's greatest normal stress, which every norm checks, over the equivalent stress at the notch."""
    if not member.forces:
        return UNMEASURED_SHARE
    if cut.whole is None or cut.left is None or cut.left.is_empty:
        return 0.0
    net, length, share = _remainder(cut.whole, cut.left), cut.to_mm - cut.from_mm, 1.0
    for state, rows in member.forces.items():
        if state is LimitState.SERVICE:
            continue
        values, bulge = _at_the_cut(rows, cut)
        N, _, _, _, My, Mz = values.T
        normal = net.normal_stress(N=N, My=My, Mz=Mz) + net.normal_stress(N=0.0, My=bulge[:, 1], Mz=bulge[:, 0])
        normal += net.chord_stress(values[:, 1:3], length if length > HOLE_MM else 0.0)
        at_notch = _PLASTIC_RESERVE * np.hypot(normal, math.sqrt(3) * net.shear_stress(values[:, 1:3])).max()
        if at_notch > _harmless(member.material, state):
            stiffest = _stiffest(member, cut.whole)
            N, _, _, _, My, Mz = rows.values.T
            gross = _remainder(stiffest, stiffest).normal_stress(N=N, My=My, Mz=Mz).max()
            share = min(share, gross / at_notch * (0.5 if user_inputs.norm == "composite" else 1))  # the slab helps
    return float(share)


def _stiffest(member: PreparedMember, whole: Outline) -> Outline:
    """Of a member whose section varies, the one in which the forces cause the least stress."""
    outlines = [end.outline for stretch in member.record.stretches for end in (stretch.first, stretch.last)]
    return max(whole, *outlines, key=lambda outline: outline.area)


def _harmless(material: Material, state: LimitState) -> float:
    if material.family is not Family.STEEL or state is LimitState.FATIGUE:
        return _HARMLESS_MPA
    return min(_HARMLESS_IN_STEEL_MPA, (material.Ry_MPa or math.inf) / 2)


def _at_the_cut(rows: Forces, cut: Cut) -> tuple[Floats, Floats]:
    """The forces along the cut, and by how much (Mz, My) may exceed the straight line between two rows.

    A case whose rows do not enclose the cut may have any of its forces there.
    """
    x, values = rows.x_mm, rows.values
    pairs = np.flatnonzero((rows.case[:-1] == rows.case[1:]) & (x[:-1] < cut.to_mm) & (x[1:] > cut.from_mm))
    first, last = np.tile(pairs, 2), np.tile(pairs + 1, 2)
    at = np.clip(np.repeat((cut.from_mm, cut.to_mm), len(pairs)), x[first], x[last])
    share = ((at - x[first]) / np.maximum(x[last] - x[first], 1e-9))[:, None]
    change = values[last] - values[first]
    bulge = np.abs(change[:, 1:3]) * share * (1 - share) * (x[last] - x[first])[:, None] / 2
    loose = values[np.isnan(x) | ~np.isin(rows.case, rows.case[pairs])]
    return np.vstack((values[first] + share * change, loose)), np.vstack((bulge, np.zeros((len(loose), 2))))
