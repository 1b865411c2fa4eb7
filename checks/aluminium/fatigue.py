"""Section 15: fatigue of a member and at its declared joints."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

import numpy as np

from ..core import (
    Check,
    LimitState,
    Outcome,
    Rows,
    Rule,
    Source,
    Status,
    Term,
    Text,
    Verdict,
    given,
    limit,
    maximum,
    need,
    per_group,
    step,
)
from ..mechanics.connections.estimates import sparing
from ..mechanics.member_state import TRACE_MPA
from ..mechanics.net_section import NetSection
from ..mechanics.stress_cycles import Stations
from . import ALUMINIUM, traffic
from .fatigue_data import DETAILS, WELDING
from .fatigue_strength import LEAST_CYCLES, Curve, curve_of, damage
from .inputs import AlloyFatigue
from .joints.declared import PRELOADED, cycle_rows
from .joints.fastened import net_at
from .joints.inputs import AlloyBearing, AlloyFastened, AnyAlloyJoint
from .joints.stated import stated
from .materials import Members, metal_of
from .member_state import BOUNDED, MemberState, gamma_n, member_state, unstated, within_bounds

# Items of Table В.1 that a thing may be: the worst and the best.
JOINT_DETAILS = {
    "friction": ("3", "3"),
    "flange_bolts": ("3", "3"),
    "butt_weld": ("9б", "7"),
    "fillet_welds": ("14а", "14а"),
    "flange_welds": ("10", "10"),
}
WELD_ACROSS, HOLES = ("14а", "7"), ("4б", "4а")
AT_WELD, AT_HOLES = Text("transverse weld", "поперечный шов"), Text("holes", "отверстия")
LEAST_SHARE = 0.01  # of the spectrum's stress, at a joint where it is not known
ANY_SHARE = BOUNDED.format(key="joints.spectrum_share")

FATIGUE = ALUMINIUM.rule("fatigue", "15.6.3", "15.10", "Fatigue", "Выносливость")
UNLISTED = Rule("aluminium.fatigue_by_concentration", "15.6.3", "15.9", FATIGUE.title)
DAMAGE = ALUMINIUM.rule("fatigue_damage", "15.2.1", "15.3", "Sum of fatigue damage", "Суммарная повреждаемость")
LIFE = ALUMINIUM.detail("fatigue_life", "15.6.3", "Least life of a cycle", "Наименьшая долговечность")
PEAK = ALUMINIUM.rule("fatigue_peak", "15.6.3", "15.16", "Peak stress of a cycle", "Наибольшее напряжение цикла")
FASTENERS = ALUMINIUM.rule("fastener_fatigue", "15.7", "", "Fatigue of fasteners", "Выносливость крепежа")

NEED_BRIDGE = need(
    "aluminium.need_bridge",
    'A road bridge must be checked for fatigue: add fatigue rows to the force table, or set bridge = "foot".',
    'Для автодорожного моста нужна выносливость: добавьте строки fatigue в таблицу усилий или задайте bridge = "foot".',
)
NEED_TWO_CASES = need(
    "aluminium.need_two_cases",
    "One case is not a cycle: give fatigue rows of two or more cases at each position.",
    "Одно загружение не образует цикла: задайте в каждом сечении строки fatigue двух и более загружений.",
)
LEFT_TO_SP35 = limit(
    "aluminium.fastener_fatigue",
    "The norm has no fatigue check of the fasteners themselves; for high-strength bolts it refers to SP 35.13330.",
    "В норме нет проверки выносливости самого крепежа; для высокопрочных болтов она отсылает к СП 35.13330.",
)


def _extremes(bar: MemberState, net: NetSection, curve: Curve) -> tuple[Rows, Term, Term, np.ndarray]:
    """One row for each position, with σmax and σmin of its worst corner, and whether it has two cases."""
    rows, stations, planes = bar.rows, Stations(bar.rows), bar.axes.planes
    psi = float(np.nan_to_num(curve.psi.value))
    K = 1.0 if curve.concentration is None else float(curve.concentration)
    score, high, low, row = np.full(len(stations), -1.0), np.zeros(len(stations)), np.zeros(len(stations)), 0
    ends = np.zeros((2, len(stations)), np.intp)
    for corner in bar.axes.corners_that_matter((not bar.bent[0].no.all(), not bar.bent[1].no.all())) or [0]:
        stress = bar.stress((given(plane.across, plane.fibres[corner]) for plane in planes), net).value
        least, most = stations.span(stress)
        here = K * (most - least) + psi * np.abs(most + least)
        worse = ~(here <= score)
        score, high, low = np.where(worse, here, score), np.where(worse, most, high), np.where(worse, least, low)
        row = np.where(worse, stations.row_of_greatest(np.abs(stress)), row)
        ends = np.where(worse, [stations.row_of_greatest(stress), stations.row_of_greatest(-stress)], ends)
    order = np.argsort(row)
    uses = [gamma_n(bar.group), net.area]
    high, low = (
        given(symbol, stress[order], "MPa", uses=uses, cases=(rows.forces.case[end[order]], rows.forces.case_names))
        for symbol, stress, end in (("σ_max", high, ends[0]), ("σ_min", low, ends[1]))
    )
    return rows.take(np.asarray(row)[order]), high, low, stations.cycled[order]


def _from_rows(
    bar: MemberState, net: NetSection, curve: Curve, keys: AlloyFatigue, part: Text | None
) -> Iterator[Outcome]:
    rule = DAMAGE if keys.cycles else FATIGUE if curve.concentration is None else UNLISTED
    if bar.rows.absent:
        yield Check(rule, bar.rows, curve.allowed, curve.strength, part=part)
        return
    rows, high, low, cycled = _extremes(bar, net, curve)
    if not len(rows):
        return
    amplitude, mean = curve.cycle(high.only(cycled, NEED_TWO_CASES), low)
    Z = curve.reliability(amplitude, mean)
    check = partial(Check, rows=rows, applies=amplitude > TRACE_MPA / 10, part=part)
    if keys.cycles:
        life = curve.life(Z)
        total = step("D_L", damage(given("n", keys.cycles, source=Source.PROJECT), life), formula="15.2")
        yield check(rule, demand=total, limit=1)
        yield check(LIFE, demand=LEAST_CYCLES, limit=life)
    else:  # with 2·10⁶ cycles, (15.3) is the same as Z ≥ [Z]
        yield check(rule, demand=curve.allowed, limit=Z)
    yield check(PEAK, demand=curve.peak(amplitude, mean), limit=curve.yield_)


@per_group
def _spectrum(group: Members, keys: AlloyFatigue) -> np.ndarray:
    rows = [
        (max(c.sigma_max_MPa, c.sigma_min_MPa), min(c.sigma_max_MPa, c.sigma_min_MPa), c.cycles) for c in keys.spectrum
    ]
    found = np.array(rows, float).reshape(-1, 3)
    if keys.traffic:
        short = group.inputs.span is not None and group.inputs.span.length_m < 60
        years = keys.traffic.life_years or (70 if short else 100)  # 5.1.4
        found = np.concatenate([found, traffic.spectrum(keys.traffic, years)])
    return found[found[:, 0] > found[:, 1]]


def _from_spectrum(
    group: Members, curve: Curve, keys: AlloyFatigue, part: Text | None, factor: Term
) -> Iterator[Outcome]:
    """The working shows the cycle that does most damage, and the sum of the others."""
    blocks, check = _spectrum(group, keys), partial(Check, rows=group.each, part=part)

    def terms(chosen: np.ndarray) -> tuple[Term, Term, Term]:
        high, low = (factor * given(s, chosen[..., i], "MPa", Source.PROJECT) for i, s in enumerate(("σ_max", "σ_min")))
        amplitude, mean = curve.cycle(high, low)
        life = curve.life(curve.reliability(amplitude, mean))
        return damage(given("n_i", chosen[..., 2], source=Source.PROJECT), life), life, curve.peak(amplitude, mean)

    if not len(blocks):
        yield check(DAMAGE, demand=given("D_L", 0.0), limit=1)
        return
    shares, lives, peaks = (np.broadcast_to(found.value, len(blocks)) for found in terms(blocks))
    worst = int(np.argmax(shares))
    total = terms(blocks[worst])[0] + given("D_other", np.delete(shares, worst).sum())
    yield check(DAMAGE, demand=step("D_L", total, formula="15.2"), limit=1)
    yield check(LIFE, demand=LEAST_CYCLES, limit=terms(blocks[np.argmin(lives)])[1])
    yield check(PEAK, demand=terms(blocks[np.argmax(peaks)])[2], limit=curve.yield_)


def _at_member(bar: MemberState, keys: AlloyFatigue, item: str | None, part: Text | None) -> Iterator[Outcome]:
    curve = curve_of(bar, keys, item, _process(bar, keys, item) if part else keys.joint)
    if keys.spectrum or keys.traffic:
        return _from_spectrum(bar.group, curve, keys, part, gamma_n(bar.group))
    return _from_rows(bar, bar.gross if part is AT_WELD else bar.net, curve, keys, part)


def _process(bar: MemberState, keys: AlloyFatigue, item: str | None) -> str | None:
    """The row of Table 15.3 for a detail other than the member's own: the member's holds only for welds."""
    if not item or DETAILS[item].joint != "welded":
        return None
    return keys.joint if keys.joint in WELDING else "friction_stir" if bar.inputs.welding == "friction_stir" else None


def _beside_detail(bar: MemberState, keys: AlloyFatigue) -> Iterator[tuple[str, Text]]:
    """The welds and holes that other keys tell of, where the stated detail is plain metal and no joint is them."""
    inputs, kind = bar.inputs, DETAILS[keys.detail].joint if keys.detail else "welded"
    if (
        inputs.transverse_welds
        and kind != "welded"
        and not any(joint.kind in ("butt_weld", "fillet_welds") for joint in inputs.joints)
    ):
        yield WELD_ACROSS[bar.best_case], AT_WELD
    if (inputs.holes or inputs.net) and kind == "plain":
        yield "3" if inputs.holes and inputs.holes.friction else HOLES[bar.best_case], AT_HOLES


def _at_joint(bar: MemberState, keys: AlloyFatigue, joint: AnyAlloyJoint) -> Iterator[Outcome]:
    part = Text.plain(joint.name)
    if joint.kind in PRELOADED or joint.kind == "end_plate":
        yield Verdict(FASTENERS, Status.NOT_CHECKED, LEFT_TO_SP35, part=part)
    if joint.kind == "end_plate" and not joint.fatigue_detail:
        return
    lapped = isinstance(joint, AlloyFastened)
    in_bearing = HOLES[lapped and joint.planes == 2]
    item = joint.fatigue_detail or JOINT_DETAILS.get(joint.kind, (in_bearing, in_bearing))[bar.best_case]
    curve, net = curve_of(bar, keys, item, _process(bar, keys, item)), net_at(bar, joint) if lapped else bar.gross
    if keys.spectrum or keys.traffic:
        share = given("k_j", LEAST_SHARE if bar.best_case else 1, source=Source.DEFAULT, notes=[ANY_SHARE])
        share = stated(joint, "spectrum_share", "k_j", "") if joint.spectrum_share else share
        ratios = [whole / left for whole, left in zip(bar.net.inertia, net.inertia, strict=True)]
        factor = gamma_n(bar.group) * share * step("k_n", maximum(1, bar.net.area / net.area, *ratios))
        yield from _from_spectrum(bar.group, curve, keys, part, factor)
    else:
        yield from _from_rows(bar, net, curve, keys, part)


@sparing
def fatigue(group: Members) -> Iterator[Outcome]:
    """A footbridge is exempt (9.1.4), unless fatigue rows or the key ask for the check."""
    inputs, bridge = group.inputs, group.settings.bridge
    if not (inputs.fatigue or group.has(LimitState.FATIGUE)):
        if bridge == "foot" or inputs.use == "railing":
            return
        if bridge is None:
            yield Verdict(FATIGUE, Status.NOT_CHECKED, NEED_BRIDGE)
            return
    keys = inputs.fatigue or AlloyFatigue()

    def of_member(best_case: bool) -> Iterator[Outcome]:
        return _at_member(member_state(group, LimitState.FATIGUE, best_case), keys, keys.detail, None)

    def beside(best_case: bool) -> Iterator[Outcome]:
        bar = member_state(group, LimitState.FATIGUE, best_case)
        for item, part in _beside_detail(bar, keys):
            yield from _at_member(bar, keys, item, part)

    def of_joint(best_case: bool, joint: AnyAlloyJoint, rows: Rows) -> Iterator[Outcome]:
        return _at_joint(member_state(group, LimitState.FATIGUE, best_case).on(rows), keys, joint)

    lacking = {"joint": keys.joint in WELDING, "fabrication": keys.fabrication or metal_of(group).extruded}
    unknown = [f"fatigue.{key}" for key, value in lacking.items() if not value]
    unknown += [key for key in unstated(group) if key in ("product", "holes")]
    yield from within_bounds(of_member, ["fatigue.detail"] * (not (keys.detail or keys.K_sigma)) + unknown)
    yield from within_bounds(beside, ["fatigue.detail", *unknown])
    whole = member_state(group, LimitState.FATIGUE).rows
    for joint in inputs.joints:
        if not isinstance(joint, AlloyBearing):
            own = ["joints.fatigue_detail"] * (joint.kind == "butt_weld" and not joint.fatigue_detail)
            own += ["joints.spectrum_share"] * bool((keys.spectrum or keys.traffic) and not joint.spectrum_share)
            for rows in [whole] if keys.spectrum or keys.traffic else cycle_rows(whole, joint):
                yield from within_bounds(partial(of_joint, joint=joint, rows=rows), own + unknown)
