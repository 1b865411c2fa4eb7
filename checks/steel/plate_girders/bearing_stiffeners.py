"""9.3.4.10: bearing posts, which are the bearing stiffeners with the web beside them."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...core import (
    Bound,
    Check,
    Floats,
    Group,
    LimitState,
    MemberInputs,
    Outcome,
    Part,
    PartKind,
    Rows,
    Source,
    Status,
    Term,
    Text,
    Verdict,
    default,
    given,
    maximum,
    minimum,
    missing,
    need,
    sqrt,
    step,
)
from ...core.shared_inputs import SharedInputs
from ...core.term import Mask, Test
from ...section import shapes
from ...section.section import Section
from ...section.walls import walls_of
from .. import STEEL
from ..buckling import conditional_slenderness, eta, phi
from ..factors import design_rows, factor_m, gamma_n, ultimate_states
from ..materials import strengths
from .edge_restraint import xi_1, xi_2
from .inputs import BearingPost
from .layout import AT_STIFFENER_MM, OUTSIDE, OVERHANG, web_depth
from .scope import fabrication, keys
from .stiffeners import outstand_thickness
from .stresses import measure, web_count
from .webs import NO_WEB, webs_of

BUCKLING = STEEL.rule("bearing_post", "9.3.4.10", "9.28", "Bearing post", "Устойчивость опорной стойки")
BEARING = STEEL.rule("bearing_post_end", "7.1", "", "End of a bearing stiffener", "Смятие торца опорного ребра")
COPE = STEEL.detail("stiffener_cope", "11.3.2", "Cut-out of a stiffener", "Радиус выреза в ребре")
LEAST_COPE = given("r_min", 50, "mm", Source.TABLE)
AT_ENDS = {
    "start": Part("bearing post at the start", "опорная стойка в начале", PartKind.BEARING_STIFFENER),
    "end": Part("bearing post at the end", "опорная стойка в конце", PartKind.BEARING_STIFFENER),
}
AT = Text("bearing post at {x:g} m", "опорная стойка на {x:g} м")

FROM_SHEAR = default(
    "steel.reaction_from_shear",
    "The reaction is found from this member's shear force and that of the cross-beams that meet it there. Give "
    "reaction_kN in bearing_posts if anything else loads the post.",
    "Опорная реакция определена по поперечной силе этого элемента и примыкающих поперечных балок. Если стойку "
    "нагружает что-то ещё, задайте reaction_kN в bearing_posts.",
)
BOTH_SIDES = default(
    "steel.reaction_doubled",
    "The force table lacks the shear on both sides of the post, so twice the greater is taken.",
    "В таблице усилий нет поперечных сил по обе стороны стойки, поэтому принята удвоенная большая из них.",
)
NEED_REACTION = need(
    "steel.need_reaction",
    "The force table has no shear force at the post: add rows there, or give reaction_kN in bearing_posts.",
    "В таблице усилий нет поперечной силы у стойки: добавьте там строки или задайте reaction_kN в bearing_posts.",
)
NEED_WHOLE_REACTION = need(
    "steel.need_whole_reaction",
    "The post holds this member's reaction, but may not hold the greatest shear of the cross-beams there as well: "
    "give reaction_kN in bearing_posts.",
    "Стойка выдерживает реакцию этого элемента, но может не выдержать её вместе с наибольшей поперечной силой "
    "примыкающих поперечных балок: задайте reaction_kN в bearing_posts.",
)
NOT_FITTED = need(
    "steel.post_not_fitted",
    "The stiffeners stop short of the flange and cannot bear on it: extend them, or set bearing_posts = [] if the "
    "member has no support here.",
    "Рёбра не доходят до пояса и не передают на него давление: удлините их или, если опоры здесь нет, задайте "
    "bearing_posts = [].",
)
NO_STRUT = default(
    "steel.post_without_strut",
    "No cross-bracing strut is given, so n = 0 as in an open span; set strut_inertia_mm4 and strut_length_m.",
    "Распорка связей не задана, поэтому n = 0, как в открытом пролётном строении; задайте strut_inertia_mm4 и "
    "strut_length_m.",
)


def length_factor(n: Term) -> Term:
    return step("μ", sqrt((n + 0.56) / (n + 0.14)), formula="9.55")


def bearing_posts(group: Group[MemberInputs]) -> Iterator[Outcome]:
    posts = keys(group).bearing_posts
    if posts and not webs_of(group):
        yield Verdict(BUCKLING, Status.NOT_CHECKED, NO_WEB.format(key="bearing_posts"))
        return
    for post in posts:
        length = group.length_mm
        if post.at_m is not None:
            part, at = Part.of(PartKind.BEARING_STIFFENER, AT.format(x=post.at_m)), post.at_m * 1e3
            beyond = group.each.length < at - AT_STIFFENER_MM
            yield Verdict(BUCKLING, Status.NOT_CHECKED, OUTSIDE.format(key="bearing_posts"), applies=beyond, part=part)
            yield from _post(group, post, np.full(group.size, at), part)
        for end, place in (("start", np.zeros(group.size)), ("end", length)):
            if post.at_m is None and (post.at or "ends") in (end, "ends"):
                yield from _post(group, post, place, AT_ENDS[end])


def _post(group: Group[MemberInputs], post: BearingPost, place: Floats, part: Text) -> Iterator[Outcome]:
    origin = group.origin("bearing_posts")
    b = given("b_h", post.width_mm, "mm", origin.source, notes=origin.notes)
    t = given("t_s", post.thickness_mm, "mm", origin.source)
    yield from outstand_thickness(group, post, b=b, t=t, part=part)
    cope = LEAST_COPE if post.cope_mm is None else given("r", post.cope_mm, "mm", origin.source)
    if post.cope_mm is not None and fabrication(group) == "welded":
        yield Check(COPE, group.each, LEAST_COPE, cope, part=part)
    steel = strengths(group, max(post.thickness_mm, group.section.tw))
    stated, source = post.reaction_kN or _support_reaction(group, place), origin.source
    if stated and not post.reaction_kN:
        source = group.origin("reactions_kN").source
    for state in ultimate_states(group):
        if stated is None:
            rows = design_rows(group, state)
            force, applies = _reaction(rows, rows.spread(place))
        else:
            rows, applies = group.each, True
            force = gamma_n(group.settings) * given("R", stated * 1e3, "N", source)
        brought = _brought(rows, place) if stated is None else None
        if web_count(group.section) > 1:
            torque = abs(rows.T) if stated is None else _greatest_torque(group, state)
            force = on_one_web(group.section, force, torque)
        force, m = step("N", force, "N"), factor_m(group, state, axial=False)
        area, factor = post_column(group, post, b, t, _web_beyond(rows, post, rows.spread(place)))
        left = maximum(b - cope, 0)
        end = step("A_p", post.count * post.sides * left * t, "mm²") if post.fitted else missing("A_p", NOT_FITTED)
        bearing = end * step("R_p", steel.Ru, "MPa", table="3") * m
        for rule, over, limit in ((BUCKLING, area, factor * steel.Ry * m), (BEARING, None, bearing)):
            own, most = (
                one if over is None else one / over for one in (force, force if brought is None else force + brought)
            )
            best = None if brought is None else Bound(own, limit, NEED_WHOLE_REACTION)
            yield Check(rule, rows, most, limit, applies=applies, part=part, best=best)


def _brought(rows: Rows, place: Floats) -> Term | None:
    """The most that cross-beams bring to the post, in any of their cases."""
    inputs, at = rows.group.inputs, rows.spread(place)
    loads = inputs.web_connections.on_posts if isinstance(inputs, SharedInputs) and inputs.web_connections else ()
    forces = [
        np.where(np.abs(at - load.at_m * 1e3) <= OVERHANG * rows.group.section.hw, load.force_kN, 0) for load in loads
    ]
    if not np.any(forces):
        return None
    origin = rows.group.origin("web_connections")
    return gamma_n(rows.group.settings) * given("R_c", np.max(forces, axis=0) * 1e3, "N", origin.source)


def _support_reaction(group: Group[MemberInputs], place: Floats) -> float | None:
    """In kN: the greatest of `reactions_kN` that is at the post in every member."""
    reach = OVERHANG * web_depth(group.section)
    return max(
        (R for at, R in keys(group).reactions_kN if R and (np.abs(at * 1e3 - place) <= reach).all()), default=None
    )


def on_one_web(section: Section, force: Term, torque: Term) -> Term:
    """The most that one of several webs takes, along its slope. They share a force as they share the shear."""
    first, last = section.webs[0], section.webs[-1]
    couple = torque / measure("b_f", last.start[0] - first.start[0])
    if not section.general:
        return force / 2 + couple
    carried = [walls_of(section).mean(web)[1] * web.width * web.rise for web in section.webs]
    share, rise = measure("k_w", max(carried) / sum(carried), ""), min(web.rise for web in section.webs)
    return (force * share + couple) / measure("cos α", rise, "")


def _greatest_torque(group: Group[MemberInputs], state: LimitState) -> Term:
    """For each member. A stated reaction belongs to no row, so it meets the worst of them."""
    rows = design_rows(group, state)
    if rows.absent:
        return abs(rows.T)
    return given("T", np.maximum.reduceat(np.abs(rows.T.value), rows.member_starts), "N·mm", Source.FORCES)


def _web_beyond(rows: Rows, post: BearingPost, place: Floats) -> Term:
    """The length of web between the post and the nearer end of the member."""
    if post.overhang_mm is not None:
        return given("c_w", post.overhang_mm, "mm", rows.group.origin("bearing_posts").source)
    to_end = np.minimum(place, rows.length.value - place) - (post.count - 1) * (post.spacing_mm or 0) / 2
    return given("c_w", np.maximum(to_end, 0), "mm", Source.GEOMETRY)


def post_column(
    group: Group[MemberInputs], post: BearingPost, b: Term, t: Term, beyond: Term, *, held: bool = False
) -> tuple[Term, Term]:
    """The area and φ of the post. One that is `held` is hinged at both flanges."""
    section = group.section
    tw = measure("t_w", section.tw)
    side = step("b_1", xi_1(group) * tw, "mm")
    web = side + minimum(side, beyond)
    if post.spacing_mm and post.count > 1:
        web = web + (post.count - 1) * minimum(
            given("b_2", post.spacing_mm, "mm", group.origin("bearing_posts").source), xi_2(group) * tw
        )
    web = step("b_w", web, "mm")
    ribs = step("A_s", post.count * post.sides * b * t, "mm²")
    area = step("A", ribs + web * tw, "mm²")
    about_web = web * tw**3 / 12 + ribs * (b**2 / 12 + ((b + tw) / 2) ** 2)
    offset = None if post.sides == 2 else step("e", ribs * (b + tw) / 2 / area, "mm")
    inertia = step("I_c", about_web if offset is None else about_web - area * offset**2, "mm⁴")
    length = (
        given("l_c", post.length_m * 1e3, "mm", Source.PROJECT)
        if post.length_m
        else measure("l_c", max(section.hw, *(web.width for web in section.webs if section.general), 0))
    )
    if post.strut_inertia_mm4 and post.strut_length_m:
        strut = given("I_r", post.strut_inertia_mm4, "mm⁴", Source.PROJECT)
        n = step("n", length / inertia * strut / given("l_r", post.strut_length_m * 1e3, "mm", Source.PROJECT))
    else:
        n = given("n", 0.0, source=Source.DEFAULT, notes=[NO_STRUT])
    effective = step("l_ef", length if held else length_factor(n) * length, "mm", formula="9.54")
    slenderness = step("λ", effective / sqrt(inertia / area), formula="9.29")
    if offset is None:
        return area, phi(group, slenderness)
    relative = step("e_rel", offset * area * (offset + tw / 2) / inertia)
    tee = shapes.tee(h=post.width_mm + section.tw, b=24 * section.tw, tw=post.thickness_mm, tf=section.tw)
    shape = eta(tee, about_y=True, e_rel=relative, slenderness=conditional_slenderness(group, slenderness))
    return area, phi(group, slenderness, step("e_ef", shape * relative, formula="9.30"))


def _continued(rows: Rows, place: Floats) -> Floats:
    """The shear of each row, carried on to the post along its slope from the next row away, if it grows that way."""
    x, shear = rows.forces.x_mm, rows.Vz.value
    previous = np.arange(len(rows)) - 1
    previous[rows.diagram_starts] += 1
    away = np.where(x > place, rows.following, previous)
    gap = np.abs(x[away] - x)
    gain = (shear - shear[away]) * np.abs(x - place) / np.where(gap > AT_STIFFENER_MM, gap, np.inf)
    return np.where(gain * shear > 0, shear + gain, shear)


def _reaction(rows: Rows, place: Floats) -> tuple[Term, Test]:
    """The jump of the shear force across the post in each case, and the row of the case that is nearest to it."""
    if rows.absent:
        return rows.Vz, True
    x, shear, length = rows.forces.x_mm, rows.Vz.value, rows.length.value
    depth = web_depth(rows.group.section)
    before = rows.over_diagram(np.maximum, np.where(x < place - AT_STIFFENER_MM, x, -np.inf))
    after = rows.over_diagram(np.minimum, np.where(x > place + AT_STIFFENER_MM, x, np.inf))
    beside = ((x >= before) & (x <= after)) | np.isnan(x)
    near = beside & ~(np.abs(x - place) > np.maximum(depth, 0.05 * length))
    inner, at_post = np.minimum(place, length - place) > OVERHANG * depth, np.abs(x - place) <= AT_STIFFENER_MM
    between = np.isfinite(before) & np.isfinite(after)
    seen = (rows.over_diagram(np.maximum, at_post.astype(float)) > 0) | (between & ~inner)
    if (short := near & ~seen).any():
        shear = np.where(short, _continued(rows, place), shear)

    def extremes(chosen: Mask) -> tuple[Floats, Floats]:
        values = np.where(chosen, shear, 0)
        up, down = rows.over_diagram(np.maximum, values), -rows.over_diagram(np.minimum, values)
        return np.maximum(up, 0), np.maximum(down, 0)

    up, down = extremes(beside)
    both_at_post = np.minimum(*extremes(at_post)) > 0
    passes_by = (np.minimum(up, down) == 0) & between
    doubled = inner & ~both_at_post & ~passes_by
    value = np.where(doubled, 2 * np.maximum(up, down), np.where(both_at_post, up + down, np.maximum(up, down)))
    known = rows.over_member(np.maximum, np.where(near, value, 0)) > 0
    force = given("R", value, "N", Source.FORCES, notes=[FROM_SHEAR]).noting(BOTH_SIDES, doubled)
    distance = np.nan_to_num(np.abs(x - place))
    nearest = distance == rows.over_diagram(np.minimum, distance)
    return force.only(known, NEED_REACTION), nearest & (near | ~known)
