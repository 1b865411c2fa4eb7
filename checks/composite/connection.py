"""7.5 and Annex В: the shear and uplift between slab and steel."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import reduce

import numpy as np

from ..core import (
    Bound,
    Check,
    Condition,
    LimitState,
    Outcome,
    Source,
    Status,
    Term,
    Verdict,
    given,
    limit,
    maximum,
    missing,
    need,
    per_group,
    step,
    where,
)
from ..section.walls import under_a_slab, walls_of
from . import COMPOSITE
from .connectors import resistances
from .continuity import spans
from .errata import SHEAR_FLOW
from .girder import Girder, girder, top_flanges
from .inputs import CompositeGroup, Connectors
from .long_term_states import ages
from .materials import constant
from .places import neighbours, span_at_place

CONNECTION = COMPOSITE.rule("connection", "7.5.2", "7.5", "Shear connection", "Объединение плиты с балкой")
UPLIFT = COMPOSITE.rule("uplift", "7.5.3", "7.7", "Uplift at the slab's end", "Отрыв на конце плиты")
FIXING = COMPOSITE.rule("connector_fixing", "7.5.6", "", "Fixing of connectors", "Прикрепление упоров")

NEED_CONNECTORS = need(
    "composite.need_connectors",
    "The shear connection is not described: give, for example, connectors = { pitch_mm = …, uplift_resistance_kN = …, "
    "studs = { count = …, d_mm = …, length_mm = …, Ry_MPa = … } }; or channels, stops, anchors or bolts for studs.",
    "Конструкция объединения не описана: задайте, например, connectors = { pitch_mm = …, uplift_resistance_kN = …, "
    "studs = { count = …, d_mm = …, length_mm = …, Ry_MPa = … } }; вместо studs возможны channels, stops, anchors, "
    "bolts.",
)
NEED_PITCH_ROW = need(
    "composite.need_pitch_row",
    "The pitch widens between two force rows, and the shear there may be too great for it: add rows at "
    "connectors.end_length_m from the ends.",
    "Шаг упоров увеличивается между двумя строками усилий, и сдвиг в этом месте может оказаться недопустимым: добавьте "
    "строки на расстоянии connectors.end_length_m от концов.",
)
NEED_ENDS = need(
    "composite.need_ends",
    "The stage 2 moment leaves more force in the slab than the connectors anchor if it ends with the member: give "
    'slab.ends = "both", "start", "end" or "none".',
    "Если плита кончается вместе с элементом, упоры не заанкеривают усилие в ней от момента второй стадии: задайте "
    'slab.ends = "both", "start", "end" или "none".',
)
NEED_END_ROW = need(
    "composite.need_end_row",
    "The shear is greatest at the end of the slab, where there is no force row: add one, or set slab.ends if the slab "
    "runs on.",
    "Сдвиг наибольший у конца плиты, а строки усилий там нет: добавьте её либо, если плита продолжается, задайте "
    "slab.ends.",
)
COMB = limit(
    "composite.comb",
    "The draft has no formula for comb dowels: check them for the shear flow shown.",
    "В проекте стандарта нет формул для гребенчатых упоров: проверьте их на приведённое погонное усилие.",
)
WELDS = limit(
    "composite.connector_welds",
    "The connectors' welds are not computed: check them for the shear and its moment by 10.4 of the steel norm.",
    "Швы упоров не рассчитываются: проверьте их на сдвиг и момент от него по 10.4 стандарта на металлические элементы.",
)
TRACE = 0.01  # of the member's greatest shear: less is not a reversal
END_ZONE = 0.1  # of the member's length: a row this near shows the shear at the end


@dataclass(frozen=True, eq=False)
class Shear:
    """Flows are in N/mm. `end_force` is Se, in the rows `at_end`, which stand in for the end if none lies there."""

    flow: Term
    inner_flow: Term  # without the peaks
    web_flow: Term  # as `flow`, but a row deep in the span does not stand in for the end
    anchoring: Term  # the slab's whole force over the distance to its end
    end_force: Term
    size: Term  # H + b_sl
    at_end: np.ndarray
    end_unseen: np.ndarray  # the rows of members that have no row near any end of the slab
    reversed: Condition


def shear_connection(group: CompositeGroup) -> Iterator[Outcome]:
    g = girder(group, LimitState.STRENGTH)
    shear, connectors = interface_shear(g), group.inputs.connectors
    if connectors is None or connectors.comb:
        yield Check(CONNECTION, g.rows, shear.flow, missing("s_u", COMB if connectors else NEED_CONNECTORS, "N/mm"))
    if connectors is None:
        return
    pitch, widest = _pitches(g, connectors)
    for found in resistances(g, connectors, shear.reversed):

        def on_one(row: Term, count: Term | None = found.count) -> Term:
            return step("S_h", row if count is None else row / count, "N")

        sure, anchoring = on_one(shear.flow * pitch), on_one(shear.anchoring * pitch)
        yield Check(found.rule, g.rows, sure, found.limit)
        at_best = None if g.slab.ends else Bound(sure, found.limit, NEED_ENDS)
        counts = (anchoring > (sure if g.slab.ends else found.limit)).yes
        yield Check(found.rule, g.rows, anchoring, found.limit, applies=counts, best=at_best)
        between = (on_one(shear.inner_flow * widest) > found.limit) & (widest > pitch)
        yield Verdict(found.rule, Status.NOT_CHECKED, NEED_PITCH_ROW, rows=g.rows, applies=between.yes)
    if not g.rows.absent:
        yield Verdict(CONNECTION, Status.NOT_CHECKED, NEED_END_ROW, rows=g.rows, applies=shear.end_unseen)
    if not connectors.studs and not connectors.bolts:
        yield Verdict(FIXING, Status.NOT_CHECKED, WELDS)
    if g.slab.ends != "none":
        lever = step("Z_b,s2", g.b.z - g.z_top, "mm")
        uplift = step("S_ab", 5.6 * lever / shear.size * shear.end_force, "N", formula="7.7")
        anchorage = group.input("connectors.uplift_resistance_kN", "S_ab,u", "N", scale=1e3)
        yield Check(UPLIFT, g.rows, uplift, anchorage, applies=shear.at_end)


def _pitches(g: Girder, connectors: Connectors) -> tuple[Term, Term]:
    """The pitch at each row, and the widest one between it and its neighbours where no row lies at the change."""
    usual = g.group.input("connectors.pitch_mm", "a", "mm")
    if connectors.end_length_m is None:
        return usual, usual
    x, reach = g.rows.forces.x_mm, connectors.end_length_m * 1e3
    near, inside = g.group.input("connectors.end_pitch_mm", "a", "mm"), np.minimum(x, g.rows.length.value - x)
    in_end, in_middle, either = inside < reach - 1, inside > reach + 1, maximum(usual, near)
    before, after = neighbours(g.rows, inside)
    crossed = in_end & (np.fmax(before, after) > reach + 1) | in_middle & (np.fmin(before, after) < reach - 1)
    pitch = where(in_end, near, where(in_middle, usual, either))
    return pitch, where(crossed, either, pitch)


def interface_shear(g: Girder) -> Shear:
    """The greater of what Q2 gives and what the change of M2 between rows gives, with the slab's end forces."""
    rows, states = g.rows, ages(g.group, LimitState.STRENGTH, creep=False, hot_slab=True)
    size = step("H", g.z_surface - g.z_bottom, "mm") + g.width
    a_e = step("a_e", 0.36 * size, "mm", formula="7.6")
    Q2, slope = rows.staged("Vz", 2), _moment_slope(g, shortest=0.5 * a_e.value)
    Q = maximum(abs(Q2), given("ΔM_2/Δx", np.abs(slope), "N", Source.FORCES))
    per_moment, distances = maximum(*map(_force_per_moment, _at_each_width(g.group))), _to_slab_ends(g)
    s_Q = step("s_Q", Q * per_moment, "N/mm", formula="7.5", notes=[SHEAR_FLOW.note])
    twisted = _torsion_flow(g)
    (within, at_end), (before, after) = _at_slab_end(g, distances, a_e), neighbours(rows, g.M2.value)
    reach = given("x_e", reduce(np.minimum, distances, np.inf), "mm", Source.FORCES)
    anchoring = step("s_e", abs(g.M2) * per_moment / maximum(reach, a_e), "N/mm", formula="7.5")
    nearest = rows.over_member(np.minimum, reach.value)
    unseen = np.isfinite(nearest) & (nearest > np.maximum(a_e.value, END_ZONE * rows.length.value))
    over_support = (g.M2.value < 0) & ~(before < g.M2.value) & ~(after < g.M2.value)
    near_support = step("s_pQ", 1.15 * s_Q, "N/mm", formula="В.3")
    inner = where(over_support, near_support, s_Q)

    # Sagging compresses the slab from its end inwards, as a cold girder does; shrinkage and a hot girder stretch it.
    pulling = step("S_eN,t", reduce(maximum, [age.slab_tension for age in states], 0.0), "N")
    pushing = step("S_eN,c", reduce(maximum, [-age.slab_tension for age in states], 0.0), "N")
    hogging = -TRACE * given("M_2,max", rows.over_member(np.fmax, np.abs(g.M2.value)), "N·mm", Source.FORCES) > g.M2
    hogging &= ~(slope * _inward(g) > 0)  # a fixed bearing hogs the end, but the shear there is still that of sagging
    along = step("S_eN", where(hogging, maximum(pulling, pushing), pushing), "N")
    peak = maximum(near_support + step("s′_1N", along / (0.5 * a_e), "N/mm", formula="В.1"), pulling / (0.5 * a_e))
    moment = np.abs(rows.My.value)
    in_span = ~within & (moment > 0.5 * rows.over_member(np.fmax, moment))
    flows = [where(rows_at_end, peak, inner) for rows_at_end in (at_end, at_end & ~in_span)]
    connectors = g.group.inputs.connectors
    if connectors and connectors.local_force_kN:
        flows = [flow + g.group.input("connectors.local_force_kN", "S_cN", "N", scale=1e3) / a_e for flow in flows]
    end_force = step("S_e", maximum(s_Q * a_e + along, pulling), "N")
    signed = Q2.value if np.any(np.abs(Q2.value) > 0) else slope
    flow, between = (flows[0], s_Q) if twisted is None else (flows[0] + twisted, s_Q + twisted)
    flow, anchoring = step("s", flow, "N/mm"), where(at_end, anchoring, 0)
    return Shear(flow, between, flows[1], anchoring, end_force, size, at_end, unseen, _reversed(g, signed))


def _torsion_flow(g: Girder) -> Term | None:
    """The slab closes a tub, so Bredt's flow passes through the connectors of a flange. It is given for a whole row."""
    section = under_a_slab(g.group.section)
    if not section.lidded or g.rows.absent or not g.rows.T.value.any():
        return None
    unit = given("q_T/T", max(walls_of(section).mean(web)[2] for web in section.webs), "1/mm²", Source.MODEL)
    flanges = given("n_f", len(top_flanges(section)), source=Source.MODEL)
    return step("s_T", flanges * abs(g.rows.staged("T", 2)) * unit, "N/mm")


@per_group
def _at_each_width(group: CompositeGroup) -> list[Girder]:
    """A wider slab draws more shear, so the least width is not the safe one here."""
    g = girder(group, LimitState.STRENGTH)
    slab = g.slab
    if slab.width_mm or not slab.greatest_width_mm:
        return [g]
    inputs = group.inputs.model_copy(update={"slab": slab.model_copy(update={"width_mm": slab.greatest_width_mm})})
    return [g, girder(replace(group, inputs=inputs), LimitState.STRENGTH)]


def _force_per_moment(g: Girder) -> Term:
    """Uncracked, which gives the greater flow, unless the slab is known to crack (7.5.2)."""
    whole = step("S/I", g.slab_force_per_moment(g.stb, g.nb), "1/mm")
    if constant(g.slab, "Rbt_ser_MPa") is None:
        return whole
    tension = step("σ_bt", -g.concrete_stress(g.M2, g.b.z), "MPa")
    cracks = tension > 0.4 * g.input("Rbt_ser_MPa", "R_bt,ser", "MPa")
    return where(cracks, step("S/I", g.cracked_force_per_moment, "1/mm"), whole)


def _moment_slope(g: Girder, shortest: np.ndarray) -> np.ndarray:
    """The steeper of the slopes of M2 towards a row's neighbours, over no less than the shortest segment of В.4."""
    M, x = g.M2.value, g.rows.forces.x_mm
    (M_before, M_after), (x_before, x_after) = neighbours(g.rows, M), neighbours(g.rows, x)
    left = np.nan_to_num((M - M_before) / np.maximum(x - x_before, shortest))
    right = np.nan_to_num((M_after - M) / np.maximum(x_after - x, shortest))
    return np.where(np.abs(left) > np.abs(right), left, right)


def _inward(g: Girder) -> np.ndarray:
    """The sense along the member that leads away from the nearer end of the slab; 0 if that end is not known."""
    nearer = np.sign(g.rows.length.value / 2 - g.rows.forces.x_mm)
    return {"both": nearer, "start": np.ones(len(nearer)), "end": -np.ones(len(nearer))}.get(
        g.slab.ends or "", 0 * nearer
    )


def _to_slab_ends(g: Girder) -> list[np.ndarray]:
    """Each row's distance to each end of the slab. Unless stated, the slab runs on where the girder does."""
    x, ends = g.rows.forces.x_mm, g.slab.ends or "both"
    runs_on = np.zeros((2, g.group.size), dtype=bool)
    for member, found in spans(g.group).items() if g.slab.ends is None else ():
        runs_on[:, member] = found.beyond(float(g.group.length_mm[member]))
    sides = zip(("start", "end"), (x, g.rows.length.value - x), runs_on, strict=True)
    return [np.where(g.rows.spread(on), np.inf, distance) for end, distance, on in sides if ends in ("both", end)]


def _at_slab_end(g: Girder, distances: list[np.ndarray], a_e: Term) -> tuple[np.ndarray, np.ndarray]:
    """The rows within a_e of an end of the slab; and those with the unplaced ones and each diagram's nearest."""
    within, near = np.zeros((2, len(g.rows)), dtype=bool)
    for distance in distances:
        within |= distance <= a_e.value
        near |= ~(distance > a_e.value) | np.isfinite(distance) & (distance == g.rows.over_diagram(np.fmin, distance))
    return within, near


def _reversed(g: Girder, shear: np.ndarray) -> Condition:
    """The rows whose shear opposes the greatest one at their place."""
    trace = TRACE * g.rows.over_member(np.fmax, np.abs(shear))
    low, high = span_at_place(g.rows, shear)
    main = np.where(high >= -low, 1, -1)
    against = shear * main < -trace
    return Condition(against, ~against)
