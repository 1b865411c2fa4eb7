"""A jump in the shear force is a point load or a support, which presses on the edge of the web."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ..core import PI, Bound, Check, Floats, Outcome, Rows, Rule, Source, Term, Text, given, minimum, need, sqrt, step
from ..core.shared_inputs import SharedInputs
from ..core.term import Mask
from .member_state import TRACE_MPA, MemberState

SAME_PLACE_MM = 60.0  # between the rows on the two sides of a jump
REACH_MM = 150.0  # from a jump to the stiffener or the connection that takes it
CORNER_MM = 20.0  # cut from the end of a stiffener

AT_WEB, AT_STIFFENER = Text("web", "стенка"), Text("stiffener", "ребро жёсткости")
NEED_BEARING = need(
    "need_bearing",
    "The shear force jumps here, so a point load or a support acts that this web or stiffener may not carry. Give "
    "the stiffener there, or say in web_connections how the force enters: over what length of the flange, or "
    "straight into the web.",
    "Поперечная сила здесь имеет скачок, то есть действует сосредоточенная сила или опора, которую стенка или ребро "
    "могут не выдержать. Задайте ребро в этом месте, либо укажите в web_connections, как "
    "передаётся сила: на какой длине пояса или прямо в стенку.",
)


class Jumps(NamedTuple):
    """For each row: the size of the force that acts there, in N, and whether it is upward, as at a support."""

    force: Floats
    upward: Mask


def jumps_in(x: Floats, shear: Floats, following: np.ndarray) -> Floats:
    """The gain of the shear force across each row's place. Rows come in order, each with the next of its diagram."""
    joined = (x[following] - x <= SAME_PLACE_MM) & (following != np.arange(len(x)))
    place = np.cumsum(~np.roll(joined, 1)) - 1
    return np.bincount(place, np.where(joined, shear[following] - shear, 0)).astype(float)[place]


def shear_gains(rows: Rows, posts_m: Sequence[float] = ()) -> Floats:
    """The jumps, and the supports between two rows: where the shear turns positive under a hogging moment.

    Such a support is put at the row of the greater moment, unless a post stands between the two.
    """
    x, V, M, following = rows.forces.x_mm, rows.Vz.value, rows.My.value, rows.following
    gain, posts, run = jumps_in(x, V, following), np.sort(posts_m) * 1e3, x[following] - x
    hogging = np.minimum(M, M[following]) < -TRACE_MPA * rows.group.section.Wy
    posted = np.searchsorted(posts, x - REACH_MM) < np.searchsorted(posts, x + run + REACH_MM)
    apart = (run > SAME_PLACE_MM) & (gain <= 0) & (gain[following] <= 0)
    before = np.flatnonzero(apart & (V < 0) & (V[following] > 0) & hogging & ~posted)
    after = following[before]
    gain[np.where(M[before] < M[after], before, after)] = V[after] - V[before]
    return gain


def near(x: Floats, places_m: Sequence[float], reach: float = REACH_MM) -> Mask:
    places = np.sort(np.array([-np.inf, *places_m, np.inf])) * 1e3
    after = np.searchsorted(places, np.nan_to_num(x))
    return np.minimum(places[after] - x, x - places[after - 1]) <= reach


def unexplained(rows: Rows, gain: Floats | None = None, *, declared_N: float = 0.0) -> Jumps:
    """The jumps, less those that a connection to the web takes, or that the declared point loads stand for."""
    inputs, x, section = rows.group.inputs, rows.forces.x_mm, rows.group.section
    gain = shear_gains(rows) if gain is None else gain
    force, upward = np.abs(gain), gain > 0
    left = force > TRACE_MPA * section.A
    if isinstance(inputs, SharedInputs):
        factor, load = 1.0 if rows.factor is None else rows.factor.value, inputs.web_load
        on_edge = (load.force_kN or 0) * 1e3 * len(section.webs) if load else 0.0
        same_edge = upward == (load is not None and load.on == "bottom")
        left &= force > 1.02 * factor * np.maximum(np.where(same_edge, on_edge, 0), declared_N)
        if framed := inputs.web_connections:
            reach = REACH_MM + section.h / 4
            left &= ~near(x, framed.supports_m, reach) & (upward | ~near(x, framed.loads_m, reach))
    return Jumps(np.where(left, force, 0.0), upward)


def seat_length(rows: Rows) -> Term:
    """The length over which a force bears on the flange at each row: none, unless a seat is known there."""
    inputs, length = rows.group.inputs, np.zeros(len(rows))
    seats = inputs.web_connections.seats if isinstance(inputs, SharedInputs) and inputs.web_connections else ()
    for seat in sorted(seats, key=lambda seat: -seat.length_mm):
        length[near(rows.forces.x_mm, [seat.at_m])] = seat.length_mm
    origin = rows.group.origin("web_connections")
    return (
        given("b", length, "mm", origin.source, notes=origin.notes) if seats else given("b", 0.0, "mm", Source.DEFAULT)
    )


def at_stiffener(rows: Rows, reach: float = REACH_MM) -> Mask:
    """Stiffeners given by their spacing stand at its multiples, from the start or from an end."""
    inputs, x = rows.group.inputs, rows.forces.x_mm
    stiffeners = inputs.stiffeners if isinstance(inputs, SharedInputs) else None
    if stiffeners is None or not stiffeners.spacing_m:
        return near(x, (stiffeners and stiffeners.at_m) or (), reach)
    a, length = stiffeners.spacing_m * 1e3, rows.length.value
    return (np.abs(x - a * np.round(x / a)) <= reach) | (length - x <= reach)


def bearing_under_jumps(
    bar: MemberState, rule: Rule, *, R: Term, E: Term, declared_N: float = 0.0
) -> Iterator[Outcome]:
    """Elastic bounds for a force that no key describes, for a norm with no method of its own. They fail nothing."""
    rows, section, group = bar.rows, bar.section, bar.group
    if rows.absent or not section.webs:
        return
    force, upward = unexplained(rows, declared_N=declared_N)
    if not force.any():
        return
    best, webs = Bound(0, 1, NEED_BEARING.under(rule.norm)), len(section.webs)
    F = given("F", force / webs, "N", Source.FORCES)
    t, h = given("t_w", section.tw, "mm", Source.MODEL), given("h_w", section.hw, "mm", Source.MODEL)
    spread = min(section.tf_top, section.tf_bottom) + (0 if section.closed else section.r)
    local = step("σ_loc", F / (t * (seat_length(rows) + 2 * given("t_f", spread, "mm", Source.MODEL))), "MPa")
    edge = given("z", np.where(upward, section.webs[0].start[1], section.webs[0].end[1]), "mm", Source.MODEL)
    sigma = step("σ_x", abs(rows.My / bar.inertia(0) * edge - rows.N / bar.A), "MPa")
    tau = step("τ", abs(rows.Vz) / (webs * t * h), "MPa")
    reduced = step("σ_ef", sqrt(sigma**2 + sigma * local + local**2 + 3 * tau**2), "MPa")
    crippling = step("F_cr", 0.5 * 3.15 * E * t**3 / h, "N")  # half the elastic load of a web pressed from both edges
    bare = (local.value <= R.value) & (reduced.value <= 1.15 * R.value) & (F.value <= crippling.value)
    stated = group.inputs.stiffeners if isinstance(group.inputs, SharedInputs) else None
    stiffened, post = (force > 0) & at_stiffener(rows), None
    if stiffened.any():
        post = _as_a_post(bar, R=R, E=E, spread=spread, paired=bool(stated and stated.sides == 2))
        web = np.maximum(np.maximum(local.value, reduced.value / 1.15) / R.value, F.value / crippling.value)
        stiffened &= ~bare | (F.value / post.value < web)
    for demand, limit in ((local, R), (reduced, 1.15 * R), (F, crippling)):
        yield Check(rule, rows, demand, limit, applies=(force > 0) & ~stiffened, part=AT_WEB, best=best)
    if post is not None:
        yield Check(rule, rows, F, post, applies=stiffened, part=AT_STIFFENER, best=best)


def _as_a_post(bar: MemberState, *, R: Term, E: Term, spread: float, paired: bool) -> Term:
    """What a stiffener carries as a strut by Rankine's rule, and on its ends, in N."""
    t, h = given("t_w", bar.section.tw, "mm", Source.MODEL), given("h_w", bar.section.hw, "mm", Source.MODEL)
    b, ts = bar.group.input("stiffeners.width_mm", "b_h", "mm"), bar.group.input("stiffeners.thickness_mm", "t_s", "mm")
    area = step("A_s", 2 * b * ts + 20 * t**2 if paired else (b * ts + 20 * t**2) / 3, "mm²")
    inertia = step("I_s", ts * (2 * b + t) ** 3 / 12 if paired else ts * b**3 / 12, "mm⁴")
    strut = 1 / (1 / (area * R) + h**2 / (PI**2 * E * inertia))
    ends = (2 if paired else 1) * (b - CORNER_MM) * ts * R + 2 * spread * t * R
    return step("F_u", minimum(strut, ends), "N")
