"""Г.3: the local bending of a deck under wheels and a uniform load."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...core import Floats, Table1D, Term, default, given, maximum, missing, need, step
from ..factors import gamma_n
from ..plate_girders.errata import ORDINATE_SIGN
from ..plate_girders.inputs import Deck, Wheels
from .ribs import Ribbed

_Z = (0, 0.1, 0.2, 0.5, 1)
TABLE_G1 = tuple(
    Table1D("Г.1", _Z, row)
    for row in (
        (0, 0.0507, 0.0801, 0.1305, 0.1757),
        (0, -0.0281, -0.0400, -0.0516, -0.0521),
        (0, 0.0025, -0.0016, -0.0166, -0.0348),
        (0, 0.0003, 0.0016, 0.0015, -0.0046),
        (0, -0.0001, 0, 0.0014, 0.0025),
        (0, 0, 0, 0.0001, 0.0012),
    )
)
_CARRY = np.sqrt(3) - 2  # of a support moment to the next support of an endless beam

NEED_LOADS = need(
    "steel.need_deck_loads",
    "Give deck.wheels (for a footbridge, deck.uniform_kPa), or the stress from a spatial analysis in deck.{key}.",
    "Задайте deck.wheels (для пешеходного моста — deck.uniform_kPa) или напряжение из пространственного расчёта "
    "в deck.{key}.",
)
SOFT_CROSS_BEAMS = need(
    "steel.soft_cross_beams",
    "z is above 1, where Table Г.1 ends: give deck.rib_span_MPa and deck.rib_support_MPa from a spatial analysis.",
    "z больше 1 — за пределами таблицы Г.1: задайте deck.rib_span_MPa и deck.rib_support_MPa по пространственному "
    "расчёту.",
)
SEPARATE_BEAMS = default(
    "steel.deck_as_beams",
    "The local stress is found by Г.3, with the ribs continuous and the cross-beams simply supported.",
    "Местное напряжение найдено по Г.3: продольные рёбра неразрезные, поперечные балки шарнирно опёртые.",
)


def support_line(x: Floats) -> Floats:
    """The moment over the support at 0 of an endless beam of unit spans, for a unit load at x. Sagging is positive."""
    spans, s = np.divmod(np.abs(x), 1)
    return -(s / 2 - np.sqrt(3) / 2 * s**2 + (np.sqrt(3) - 1) / 2 * s**3) * _CARRY**spans


def span_line(x: Floats) -> Floats:
    """The moment in the middle of the span from 0 to 1."""
    return np.maximum(np.minimum(x, 1 - x), 0) / 2 + (support_line(x) + support_line(x - 1)) / 2


def reaction_line(x: Floats) -> Floats:
    return np.maximum(1 - np.abs(x), 0) + support_line(x - 1) - 2 * support_line(x) + support_line(x + 1)


def _greatest(line: Callable[[Floats], Floats], wheels: Wheels, span: float) -> float:
    """The greatest sum of ordinates as the axles roll by. An axle that would relieve is left off."""
    axles = (np.array(wheels.axles_m) - min(wheels.axles_m)) * 1e3 / span
    patch = (np.arange(20) - 9.5) / 20 * (wheels.length_mm + 2 * wheels.pavement_mm) / span
    first = (np.linspace(-1.5, 1.5, 301) - axles[:, None]).ravel()
    reach = np.ceil(1.5 + axles.max() + patch.max())
    table = np.linspace(-reach, reach, int(800 * reach) + 1)  # it has every kink of the lines
    ordinates = np.interp(first[:, None, None] + axles[:, None] + patch, table, line(table)).mean(axis=2)
    return float(np.maximum(ordinates, 0).sum(axis=1).max())


def axles_on_a_beam(wheels: Wheels, span: float) -> float:
    """The most of a wheel line's axles that one cross-beam takes."""
    return _greatest(reaction_line, wheels, span)


def _rib_share(wheels: Wheels, spacing: float) -> float:
    """The wheels that one rib takes, by the lever rule, with a wheel line or the gap between two right over it."""
    lines, half = np.array(wheels.lines_m) * 1e3, wheels.width_mm / 2 + wheels.pavement_mm
    offsets = lines - np.concatenate([lines, (lines[:, None] + lines).ravel() / 2])[:, None]

    def covered(y: Floats) -> Floats:
        s = np.clip(y / spacing, -1, 1)
        return spacing * (s - s * np.abs(s) / 2)

    return float((covered(offsets + half) - covered(offsets - half)).sum(axis=1).max() / (2 * half))


@dataclass(frozen=True, eq=False)
class LocalMoments:
    span: Term  # sagging, in a rib between cross-beams
    support: Term  # hogging, in a rib over a cross-beam
    sagging_at_support: Term
    cross_beam: Term


def wheel_moments(plate: Ribbed, wheels: Wheels, force: Term) -> LocalMoments:
    span, a, l, L = float(plate.l), plate.a, plate.l, plate.L
    share = given("k_a", _rib_share(wheels, float(a)))
    on_rib = step("M_1", force * share * given("η_A", _greatest(span_line, wheels, span)) * l, "N·mm")
    hogging = given("η_B", _greatest(lambda x: -support_line(x), wheels, span))
    across = np.clip(np.array(wheels.lines_m) * 1e3 / float(L) + 0.5, 0, 1)
    z = step("z", 0.0616 * L**4 / l**3 * plate.Isl / (a * plate.Is), table="Г.1")
    ordinates = [float(row.at(min(float(z), 1))) for row in TABLE_G1]

    def settling(x: Floats) -> Floats:
        return sum((ordinates[abs(i)] * reaction_line(x - i) for i in range(-5, 6)), np.zeros_like(x))

    def by_surface(line: Callable[[Floats], Floats]) -> Term:
        entry = given("ΣM_1i/l", _greatest(line, wheels, span), table="Г.1", uses=[z])
        entry = entry.noting(ORDINATE_SIGN.note, z > 0.5).only(z <= 1, SOFT_CROSS_BEAMS)
        sines = given("Σsin(πu/L)", float(np.sin(np.pi * across).sum()))
        return step("M", force * 2 * a / L * entry * l * sines, "N·mm", formula="Г.2")

    in_span = by_surface(lambda x: (settling(x) + settling(x - 1)) / 2)
    lever = np.minimum(across[:, None] * (1 - across), across * (1 - across[:, None])).sum(axis=1).max()
    reaction = given("η_R", axles_on_a_beam(wheels, span))
    return LocalMoments(
        step("M_sl", on_rib + in_span, "N·mm", formula="Г.1"),
        step("M_sl", force * share * hogging * l, "N·mm", formula="Г.1"),
        by_surface(settling),
        step("M_s", force * reaction * given("η_C", float(lever)) * L, "N·mm"),
    )


@dataclass(frozen=True, eq=False)
class LocalStresses:
    """The sizes of the stresses in the outer fibres at points A, B and C of Figure Г.1."""

    span: Term
    support: Term
    cross_beam: Term


def local_stresses(plate: Ribbed, deck: Deck) -> LocalStresses:
    """As stated, else from the loads. The uniform load stands in the spans where it is worst."""
    factor, a, l = gamma_n(plate.group.settings), plate.a, plate.l
    loads: list[tuple[Term, Term, Term]] = []
    if deck.wheels:
        wheel = wheel_moments(plate, deck.wheels, plate.input("wheels.force_kN", "F", "N", 1e3))
        worst = wheel.span, wheel.support, wheel.cross_beam
        for other in deck.other_wheels:
            wheel = wheel_moments(
                plate, other, given("F", other.force_kN * 1e3, "N", plate.group.origin("deck").source)
            )
            worst = maximum(worst[0], wheel.span), maximum(worst[1], wheel.support), maximum(worst[2], wheel.cross_beam)
        loads.append(worst)
    if deck.uniform_kPa and (deck.wheels or plate.group.settings.bridge == "foot"):
        q = plate.input("uniform_kPa", "q", "MPa", 1e-3)
        loads.append((q * a * l**2 / 12, 0.114 * q * a * l**2, 1.183 * q * l * plate.L**2 / 8))

    def stress(index: int, key: str, symbol: str, modulus: Term) -> Term:
        if getattr(deck, key) is not None:
            return step(symbol, factor * plate.input(key, f"{symbol},0", "MPa"), "MPa")
        if not loads:
            return missing(symbol, NEED_LOADS.format(key=key), "MPa")
        moment = sum((load[index] for load in loads[1:]), loads[0][index])
        return step(symbol, factor * moment / modulus, "MPa", notes=[SEPARATE_BEAMS])

    beam = plate.cross_beam
    return LocalStresses(
        stress(0, "rib_span_MPa", "σ_xp", rib_modulus(plate)),
        stress(1, "rib_support_MPa", "σ_xp", rib_modulus(plate)),
        stress(2, "cross_beam_MPa", "σ_yp", given("W_s", beam.Wy, "mm³")),
    )


def rib_modulus(plate: Ribbed) -> Term:
    return given("W_sl", plate.rib.Iy / -plate.rib.z_min, "mm³")


def fatigue_stress(plate: Ribbed, wheels: Wheels) -> Term:
    """In the bottom of a rib at a cross-beam, from the wheels alone (Д.3)."""
    moments = wheel_moments(plate, wheels, plate.input("wheels.fatigue_force_kN", "F", "N", 1e3))
    moment = maximum(moments.support, moments.sagging_at_support)
    return step("σ_max", gamma_n(plate.group.settings) * moment / rib_modulus(plate), "MPa", notes=[SEPARATE_BEAMS])
