"""11.3.1: every support and point load that the shear force shows has a stiffener, or a web that carries it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import reduce

import numpy as np

from ...core import (
    Bound,
    Check,
    Floats,
    Group,
    Outcome,
    Role,
    Source,
    Status,
    Term,
    Text,
    Verdict,
    given,
    maximum,
    missing,
    need,
    sqrt,
    step,
)
from ...core.bounds import exceeded
from ...core.group import NEED_KEY
from ...core.term import Mask, condition, term
from ...core.working import Indices
from ...mechanics.shear_jumps import (
    AT_WEB,
    REACH_MM,
    SAME_PLACE_MM,
    at_stiffener,
    near,
    seat_length,
    shear_gains,
    unexplained,
)
from .. import STEEL
from ..factors import ultimate_states
from ..joints.inputs import JointInputs
from ..materials import E, strengths
from ..members.inputs import BarInputs
from ..members.member_state import MemberState, member_state
from ..members.shear import net_stress
from .bearing_stiffeners import LEAST_COPE, on_one_web, post_column
from .edge_restraint import restraint
from .inputs import BearingPost
from .layout import OVERHANG, bays, sideways, web_depth
from .local_load import EdgeLoad, edge_loads, spread_length
from .scope import fabrication, keys
from .stresses import measure
from .webs import at_own_rows, check_web, own_stresses

POINT = STEEL.rule("point_load", "11.3.1", "", "Support or point load", "Опора или сосредоточенная сила")
SPLICE = STEEL.rule("splice_in_model", "10.4", "", "Splice shown in the model", "Стык, показанный в модели")
STIFFENER = Text("stiffener as a post", "ребро как стойка")
UNDER_SLAB_MM = 400.0  # a wheel 200 mm long, spread through the thinnest slab or deck with its surfacing
ONE_EDGE = 1.8  # E·t³/h: the elastic buckling load of an endless hinged web under a point load on one edge
DEEP_MM = 1000.0  # a welded beam this deep is a girder on bearings, whatever its role
SAME_JOINT_MM = 600.0

NEED_POST = need(
    "steel.need_bearing_post",
    "The shear force shows a support or a point load here, which this web or stiffener may not carry. Give the "
    "stiffeners there in bearing_posts, or say in web_connections how the force enters: over what length of the "
    "flange, or straight into the web.",
    "По поперечной силе здесь находится опора или сосредоточенная сила, которую стенка или ребро могут не выдержать. "
    "Задайте рёбра в этом месте в bearing_posts, либо укажите в web_connections, как передаётся сила: на какой "
    "длине пояса или прямо в стенку.",
)
NEED_SPLICE = need(
    "steel.need_splice",
    'The model has splice plates at {x:g} m: declare a joint of kind "splice" there, or set splices_at_m = [].',
    'В модели есть стыковые накладки на {x:g} м: объявите там соединение kind = "splice" или задайте '
    "splices_at_m = [].",
)
_ASK = Bound(0, 1, NEED_POST)


def splices(group: Group[BarInputs]) -> Iterator[Outcome]:
    joints = group.inputs.joints if isinstance(group.inputs, JointInputs) else ()
    declared = [at * 1e3 for joint in joints if (at := getattr(joint, "at_m", None)) is not None]
    for at in keys(group).splices_at_m:
        if all(abs(at * 1e3 - x) > SAME_JOINT_MM for x in declared):
            yield Verdict(SPLICE, Status.NOT_CHECKED, NEED_SPLICE.format(x=at))


def point_loads(group: Group[BarInputs]) -> Iterator[Outcome]:
    if not group.section.webs or sideways(group.section):
        return
    for state in filter(group.has, ultimate_states(group)):
        bar = member_state(group, state)
        rows, deck = bar.rows, keys(group).deck
        posts = [post.at_m for post in keys(group).bearing_posts if post.at_m is not None]
        gain = shear_gains(rows, posts) + _end_reactions(bar)
        force, upward = unexplained(rows, gain)
        if deck and deck.wheels:  # the cross-beams of the deck bring its wheels into the web
            force = np.where(upward, force, 0)
        force = np.where(_at_post(bar), 0, force)
        for edge, here in (("bottom", upward & (force > 0)), ("top", ~upward & (force > 0))):
            if here.any():
                yield from _under(bar, force, edge, here)


def _end_reactions(bar: MemberState) -> Floats:
    """Of a girder, at an end that has no joint and no word about its posts.

    The end of a block must lie on a known support, where the next block may add as much. Any other must have next to
    no moment in every case.
    """
    group, rows = bar.group, bar.rows
    x, shear, role = rows.forces.x_mm, rows.Vz.value, group.inputs.role
    girder = role is Role.GIRDER or (role is None and group.section.h >= DEEP_MM and fabrication(group) != "rolled")
    if not girder or (
        "bearing_posts" in group.inputs.model_fields_set
        and not group.origin("bearing_posts").inferred
        and not keys(group).bearing_posts
    ):
        return np.zeros(len(rows))
    joints = group.inputs.joints if isinstance(group.inputs, JointInputs) else ()
    joined = {
        getattr(joint, "place", None)
        for joint in joints
        if joint.kind in ("friction", "bolts", "fillet_welds", "end_plate")
    }
    start = (x <= SAME_PLACE_MM) & joined.isdisjoint(("start", "ends"))
    end = (rows.length.value - x <= SAME_PLACE_MM) & joined.isdisjoint(("end", "ends"))
    reaction = np.maximum(np.where(start, shear, np.where(end, -shear, 0)), 0)
    if supports := keys(group).supports_m:
        reach, inner = max(OVERHANG * group.section.hw, REACH_MM), sorted(supports)[1:-1]
        return reaction * (near(x, supports, reach).astype(float) + near(x, inner, reach))

    def hinged(here: Mask) -> Mask:
        M, V = (rows.over_member(np.fmax, np.abs(force) * here) for force in (rows.My.value, shear))
        return here & (V * group.section.h / 4 >= M)

    return np.where(hinged(start) | hinged(end), reaction, 0)


def _at_post(bar: MemberState) -> Mask:
    rows, reach = bar.rows, max(OVERHANG * bar.section.hw, REACH_MM)
    x, found = rows.forces.x_mm, np.zeros(len(rows), bool)
    for post in keys(bar.group).bearing_posts:
        if post.at_m is not None:
            found |= near(x, [post.at_m], reach)
        else:
            beyond = reach + (post.overhang_mm or 0)
            found |= ((x <= beyond) & (post.at != "end")) | ((rows.length.value - x <= beyond) & (post.at != "start"))
    return found


def _under(whole: MemberState, force: Floats, edge: str, here: Mask) -> Iterator[Outcome]:
    """The web alone or the stiffener there, whichever is the stronger."""
    bar, chosen = at_own_rows(whole, here)
    rows, section = bar.rows, bar.section
    if not len(rows):
        return
    F = given("F", force[chosen], "N", Source.FORCES)
    if len(section.webs) > 1:
        F = step("F_w", on_one_web(section, F, abs(rows.T)), "N")
    to_end = np.minimum(rows.forces.x_mm, rows.length.value - rows.forces.x_mm)
    in_web = list(_web(bar, F, edge, to_end, whole, chosen))
    unfit = np.logical_or.reduce([np.broadcast_to(exceeded(check), len(rows)) for check in in_web])
    near_end = (to_end <= SAME_PLACE_MM) & at_stiffener(rows, OVERHANG * section.hw)
    there = at_stiffener(rows) | near_end
    as_post = list(_stiffener(bar, F, there, to_end, is_support=edge == "bottom")) if there.any() else []
    stiffened = there & (unfit | (_used(as_post, len(rows)) < _used(in_web, len(rows))))
    for check in in_web:
        yield replace(check, rule=POINT, applies=condition(check.applies) & ~stiffened, part=AT_WEB, best=_ASK)
    yield from (replace(check, applies=stiffened) for check in as_post if stiffened.any())


def _used(checks: Sequence[Check], count: int) -> Floats:
    """The greatest utilisation in each row; NaN where one is unknown."""
    ratios = (np.where(condition(c.applies).no, 0, (term(c.demand) / term(c.limit)).value) for c in checks)
    return reduce(np.maximum, ratios, np.zeros(count))


def _web(
    bar: MemberState, F: Term, edge: str, to_end: Floats, whole: MemberState, chosen: Indices | slice
) -> Iterator[Check]:
    """(Б.7) over the length of its seat, if any, then (9.26) and Annex Б."""
    group, rows, t = bar.group, bar.rows, measure("t", bar.section.tw)
    length = seat_length(rows) + spread_length(group, edge, t)
    if edge == "top" and (restraint(group, "top_flange", bar.state) != "free" or bar.held[0]):
        length = maximum(length, given("l_s", UNDER_SLAB_MM, "mm", Source.DEFAULT))
    one_sided = given("k_e", np.where(to_end < length.value / 2, 2.0, 1.0))
    sigma_y = step("σ_y", one_sided * F / (t * length), "MPa", formula="Б.7")
    least = step(
        "σ_y,cr,min", ONE_EDGE * E * t**2 / (one_sided * measure("h_w", web_depth(bar.section)) * length), "MPa"
    )
    yield Check(POINT, rows, sigma_y, bar.R)
    for web in bar.section.webs:
        at, stresses = web.end if edge == "top" else web.start, own_stresses(bar, web)
        sigma, tau = given("σ_x", net_stress(whole, at).value[chosen], "MPa"), stresses.shear(at[1])
        reduced = step("σ_ef", sqrt(sigma**2 - sigma * sigma_y + sigma_y**2 + 3 * tau**2), "MPa", formula="9.26")
        yield Check(POINT, rows, reduced, 1.1 * bar.R)
        loads = (*(load for load in edge_loads(group) if load.length is None), EdgeLoad(sigma_y, length, edge, least))
        panels = bays(whole.rows, measure("h_w", web_depth(bar.section, web)), chosen)
        found = check_web(group, rows, bar.state, web, stresses, loads=loads, panels=panels)
        yield from (outcome for outcome in found if isinstance(outcome, Check))


def _stiffener(bar: MemberState, F: Term, applies: Mask, to_end: Floats, *, is_support: bool) -> Iterator[Check]:
    """By 9.3.4.10. A load dies out down the web, so its post is no longer than the web is deep."""
    group, rows, stated = bar.group, bar.rows, keys(bar.group).stiffeners
    if not (stated and stated.width_mm and stated.thickness_mm):
        unknown = missing("b_h", NEED_KEY.format(key="stiffeners.width_mm, stiffeners.thickness_mm"), "mm")
        yield Check(POINT, rows, F, unknown, applies=applies, part=STIFFENER)
        return
    post = BearingPost(width_mm=stated.width_mm, thickness_mm=stated.thickness_mm, sides=stated.sides or 1)
    b, t = group.input("stiffeners.width_mm", "b_h", "mm"), group.input("stiffeners.thickness_mm", "t_s", "mm")
    area, phi = post_column(
        group, post, b, t, given("c_w", np.nan_to_num(to_end).clip(0), "mm", Source.MODEL), held=not is_support
    )
    steel = strengths(group, max(post.thickness_mm, bar.section.tw))
    yield Check(POINT, rows, F / area, phi * steel.Ry * bar.m, applies=applies, part=STIFFENER, best=_ASK)
    if is_support:
        ends = step("A_p", post.sides * maximum(b - LEAST_COPE, 0) * t, "mm²")
        yield Check(POINT, rows, F, ends * steel.Ru * bar.m, applies=applies, part=STIFFENER, best=_ASK)
