"""How the shape of a moment diagram enters lateral-torsional buckling, from however few rows there are.

With the twist as one half sine wave, the energy of a bar on fork supports holds three integrals of
m = M/Mmax over ξ = x/l: 2∫m²·sin²πξ for the gradient, 4∫m·cos 2πξ for the height of the load, and 2∫m·cos²πξ for
monosymmetry. Whatever the rows leave open is taken on the safe side.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from ...core import Floats, Rows
from ...core.term import Mask

NEAR = 0.02  # of the length: a row this near an end is at the end, and an effective length this near is the length
SIMPLE_LOAD = 8 / np.pi**2  # the load integral of a simply supported span, under a point load or a uniform one
CLAMPED_LOAD = 2 * SIMPLE_LOAD  # the greatest of the usual cases: a point load between clamped ends
TIP_LOAD = 1.0  # of a cantilever taken at twice its length: a short one twists when M·zg reaches Ct
LEAST_WAGNER = 0.29  # the monosymmetry integral under a point load
GRADIENT_TRUSTED = 0.85  # of the gain over a uniform moment: one sine wave overestimates it
GREATEST_C1 = 2.3
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(5)


@dataclass(frozen=True, eq=False)
class Diagram:
    """Factors for each row, the same along a diagram."""

    gradient: Floats  # C1 ≥ 1
    load: Floats  # the load integral: zero with no load across the span
    wagner: Floats  # the share of a favourable monosymmetry that may be counted on
    reverses: Mask
    known: Mask  # whether the rows describe the whole diagram
    straight: Mask  # whether they show no load across the span
    pure: Mask  # whether the rows show one moment and no shear, which is taken as pure bending


def diagram_factors(rows: Rows, *, moment: Floats, shear: Floats, unbraced: Floats, loaded: bool = False) -> Diagram:
    """The factors of each row's diagram. `unbraced` is the length between restraints, by row.

    `loaded` says that there is a load across the span, even if the rows show no shear.
    """

    def total(values: Floats) -> Floats:
        return rows.over_diagram(np.add, values)

    def greatest(values: Floats) -> Floats:
        return rows.over_diagram(np.maximum, values)

    start, length = rows.bay
    peak = np.maximum(greatest(np.abs(moment)), 1e-9)
    m, at = moment / peak, (rows.forces.x_mm - start) / length
    following = rows.following
    gap, rise = at[following] - at, m[following] - m
    widest = greatest(gap)
    most, least = greatest(shear) * length / peak, -greatest(-shear) * length / peak
    level_shear = most - least <= 0.02
    unloaded = level_shear & (np.abs(np.abs(most) - total(np.abs(rise))) <= 0.05)  # the shear confirms a straight line
    spanned = (np.abs(greatest(-at)) <= NEAR) & (np.abs(greatest(at) - 1) <= NEAR)
    known = spanned & ((widest <= 0.5 + NEAR) | unloaded)
    reverses = np.minimum(greatest(m), greatest(-m)) > 0.02
    share = rows.between_braces(unbraced) / length
    whole = known & (np.abs(share - 1) <= NEAR)

    slope = np.where(gap > 1e-6, rise / np.maximum(gap, 1e-6), 0.0)
    kink = _kinks(slope, gap > 1e-6, rows)
    uniform = total(np.abs(rise)) <= 0.02
    pure = uniform & (np.maximum(most, -least) <= 0.02) & (known | (not loaded))
    # Between restraints that lie beyond the member's ends, a shear force means a load: on a cantilever's tip, say.
    straight = pure | known & level_shear & (total(kink) <= 0.02) & (share <= 1 + NEAR)
    square, load, wagner = np.zeros(len(rows)), np.zeros(len(rows)), np.zeros(len(rows))
    ceiling = np.maximum(np.abs(m), np.abs(m[following]))
    bulging = np.where(straight, 0.0, np.minimum(1.25 * widest, 1))  # the diagram may bulge between its rows
    for node, weight in zip((_NODES + 1) / 2, _WEIGHTS / 2, strict=True):
        line, sine = m + rise * node, np.sin(np.pi * (at + gap * node)) ** 2
        square += 2 * weight * gap * sine * (line**2 + bulging * (ceiling**2 - line**2))
        load += 4 * weight * gap * line * (1 - 2 * sine)
        wagner += 2 * weight * gap * np.abs(line) * (1 - sine)

    gain = 1 + GRADIENT_TRUSTED * (np.maximum(total(square), 1e-3) ** -0.5 - 1)
    unknown_load = np.where(reverses, CLAMPED_LOAD, SIMPLE_LOAD)
    unknown_load = np.where(share >= 2 - NEAR, np.maximum(unknown_load, TIP_LOAD), unknown_load)
    # Shears that bracket the slope between the ends tell the load in the span: at worst, it is all at the middle.
    told = spanned & ~level_shear & (np.abs(np.abs(total(rise)) - np.abs(most + least) / 2) <= (most - least) / 2)
    unknown_load = np.where(
        told & (share <= 1 + NEAR), np.minimum(2 / np.pi**2 * (most - least), unknown_load), unknown_load
    )
    in_one_bay = 2 / np.pi**2 * share * greatest(kink) * np.maximum(1, 0.5 * share / np.maximum(widest, 1e-6))
    between_braces = np.where(known & (share < 1) & (widest <= share + NEAR), in_one_bay, unknown_load)
    return Diagram(
        gradient=np.where(whole & (unbraced <= (1 + NEAR) * length), np.clip(gain, 1, GREATEST_C1), 1.0),
        load=np.where(straight, 0.0, np.where(whole, np.abs(total(load)), np.minimum(between_braces, CLAMPED_LOAD))),
        wagner=np.select([reverses, straight & uniform, whole], [0.0, 1.0, total(wagner)], LEAST_WAGNER),
        reverses=reverses,
        known=known,
        straight=straight,
        pure=pure,
    )


def _kinks(slope: Floats, real: Mask, rows: Rows) -> Floats:
    """The change of slope at the start of each interval, past rows that repeat a position."""
    index = np.flatnonzero(real)
    diagram = np.searchsorted(rows.diagram_starts, index, side="right")
    kinks = np.zeros(len(slope))
    kinks[index[1:]] = np.where(np.diff(diagram) == 0, np.abs(np.diff(slope[index])), 0.0)
    return kinks
