"""Groups of fillet welds: 10.4.5 to 10.4.7 and 10.4.9, with the rules of 11.4 for them."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product

import numpy as np

from ...core import Floats, Outcome, Rows, Rule, Source, Status, Term, Text, given, info, maximum, step
from ...mechanics.connections.pattern import (
    Load,
    Pattern,
    end_face_load,
    outline_welds,
    share_at,
    weld_pattern,
    worst_share,
)
from ...section.section import Shape
from .. import STEEL
from ..factors import SLIGHT_MPA
from .attachment import Attachment, attachment
from .butt import check_rolled_profile
from .fatigue import check_base_metal, fatigue_cycles, table_beta
from .gussets import check_out_of_plane, check_zone, check_zone_known
from .inputs import FilletWelds
from .joint_forces import JointForces, JointGroup, declared, detailing_site, lever, strength_sites
from .lap_gussets import check_tear_out
from .plies import check_gusset_thickness
from .unattached import check_attached_area, check_unattached_fatigue, check_unattached_part
from .weld_strength import WeldSection, weld_sections

_METAL = Text("Fillet welds, weld metal", "Угловые швы, по металлу шва")
_FUSION = Text("Fillet welds, fusion line", "Угловые швы, по границе сплавления")
CENTRAL = Rule("steel.fillet_metal", "10.4.5", "10.14", _METAL), Rule("steel.fillet_fusion", "10.4.5", "10.15", _FUSION)
COMBINED = (
    Rule("steel.weld_group_metal", "10.4.9", "10.20", _METAL),
    Rule("steel.weld_group_fusion", "10.4.9", "10.21", _FUSION),
)
LENGTH = STEEL.detail("weld_length", "11.4.6", "Least length of a fillet weld", "Наименьшая длина углового шва")
TORN_OFF = STEEL.detail("weld_penetration", "11.4.9", "Weld in direct tension", "Шов, работающий на отрыв")
NEEDS_PENETRATION = info(
    "steel.needs_penetration",
    "The member pulls its end face off the plate: such a joint needs full penetration, not fillet welds.",
    "Соединение работает на отрыв: требуется полное проплавление, а не угловые швы.",
)
DIRECT_TENSION_MPA = 5 * SLIGHT_MPA


def fillet_welds(group: JointGroup) -> Iterator[Outcome]:
    for joint in declared(group, FilletWelds):
        details = detailing_site(group, joint)
        held = None if joint.all_round else attachment(group.section, joint)
        if held is None and not joint.all_round:
            yield details.needs(COMBINED[0], "part / thickness_mm")
            continue
        lines = np.tile(_lap_lines(joint, held), (held.plies, 1)) if held else outline_welds(group.section)
        sections = weld_sections(group, joint)
        for place in strength_sites(group, joint):
            yield from _strength(place, joint, held, lines, sections)
        yield from check_rolled_profile(details)
        if held:
            least = maximum(60, 6 * given("k_f", joint.leg_mm, "mm", Source.PROJECT))
            yield details.check(LENGTH, least, given("l_w", np.hypot(*(lines[:, 2:] - lines[:, :2]).T).min(), "mm"))
            yield from check_zone(details, joint, joint.gusset_mm)
            if joint.gusset_mm:
                yield check_gusset_thickness(details, given("t", joint.gusset_mm, "mm", Source.PROJECT))
            yield from check_attached_area(details, joint, held)
            yield from check_unattached_fatigue(group, joint, held, overlap=float(np.ptp(lines[:, ::2])))
        yield from _fatigue(group, joint, held, lines, sections)


def _lap_lines(joint: FilletWelds, held: Attachment) -> Floats:
    """x runs from the member's end inwards, and v from its axis."""
    if joint.lines_mm:
        return np.array(joint.lines_mm)
    section, wall, shape = held.section, held.wall, held.profile.shape
    edges = [held.middle - wall.width / 2, held.middle + wall.width / 2]
    if shape in (Shape.ANGLE, Shape.CHANNEL, Shape.BOX) and wall.along == "z":
        edges = [section.z_min, section.z_max]
    elif shape is Shape.ANGLE:
        edges = [section.y_min, section.y_max]
    edges.sort(key=abs)  # an angle's heel is the nearer to its axis
    lengths = (joint.flank_mm * 2)[:2]
    flanks = [(0, v, length, v) for length, v in zip(lengths, edges, strict=False)]
    return np.array(flanks + [(0, edges[0], 0, edges[1])] * joint.front, dtype=float)


def assumed_levers(joint: FilletWelds) -> dict[str, float]:
    """If the joint gives none: from the member's end to the middle of the longer flank weld."""
    return {"eccentricity_mm": max(joint.flank_mm) / 2} if joint.flank_mm and joint.eccentricity_mm is None else {}


def _loads(rows: Rows, joint: FilletWelds, held: Attachment | None, pattern: Pattern) -> Iterator[Load]:
    """The load at the welds' centroid, once for each way in which the directions that are not declared may lie."""
    if held is None:
        yield end_face_load(rows, pattern)
        return
    v = given("v_c", pattern.centroid[1], "mm")
    f = held.forces(rows)
    arm = lever("e_Q", joint, "eccentricity_mm", assumed_levers(joint))
    twists = [f.M_in + f.N * v]
    if f.V_in.value.any():  # twice even with no lever, to pair with the run at the strongest
        twists = [twists[0] if arm is None else twists[0] + shear * arm for shear in _either_way(f.V_in)]
    if held.gussets == 2:
        for twist, shear, moment, torque in product(twists, *map(_either_way, (f.V_in, f.M_out, f.T))):
            along = held.share * f.N + moment / held.spacing
            across = held.share * shear + torque / held.spacing
            yield Load(along, across, step("M_j", held.share * twist, "N·mm"), f.V_out / 2)
        return
    prying = _either_way(f.M_out) if held.pried else (0.0,)
    for twist, shear, moment, torque in product(twists, _either_way(f.V_in), prying, _either_way(f.T)):
        yield Load(held.noted(f.N, f), shear, step("M_j", twist, "N·mm"), f.V_out, moment, torque)


def _either_way(force: Term) -> tuple[Term, ...]:
    return (force, -force) if np.nan_to_num(force.value).any() else (force,)


def _strength(
    place: JointForces,
    joint: FilletWelds,
    held: Attachment | None,
    lines: Floats,
    sections: tuple[WeldSection, WeldSection],
) -> Iterator[Outcome]:
    notes = held.notes if held else ()
    for weld, central_rule, combined_rule in zip(sections, CENTRAL, COMBINED, strict=True):
        pattern = weld_pattern(lines, float(weld.throat))
        for load in _loads(place.rows, joint, held, pattern):
            tau = step("τ", worst_share(pattern, load).resultant, "MPa")
            uneven = tau.value > share_at(pattern, load, (0, 0)).resultant.value + 1e-6
            limit = weld.strength * place.m_weld
            yield place.check(central_rule, tau, limit, applies=~uneven, notes=notes, show=(weld.throat,))
            yield place.check(combined_rule, tau, limit, applies=uneven, notes=notes, show=(weld.throat,))
    if held:
        yield from check_unattached_part(place, held, overlap=float(np.ptp(lines[:, ::2])))
        yield from check_tear_out(place, joint, held, lines)
        yield from check_zone_known(place, joint, held)
        yield from check_out_of_plane(place, joint, held)
    else:
        pulled = place.rows.N > DIRECT_TENSION_MPA * place.group.section.A
        yield place.verdict(TORN_OFF, Status.FAIL, NEEDS_PENETRATION, applies=pulled)


def _fatigue(
    group: JointGroup,
    joint: FilletWelds,
    held: Attachment | None,
    lines: Floats,
    sections: tuple[WeldSection, WeldSection],
) -> Iterator[Outcome]:
    """A group with any flank weld is taken as flank welds throughout, the worse detail."""
    flank = held is not None and bool((np.abs(lines[:, 2] - lines[:, 0]) > np.abs(lines[:, 3] - lines[:, 1])).any())
    submerged = joint.process in ("submerged_auto", "submerged_semi")
    yield from check_base_metal(group, joint, table_beta("7" if flank else "6б"))
    beta = table_beta("13б" if flank else "13а-2" if submerged else "13а-1")
    throat = min((weld.throat for weld in sections), key=float)
    pattern = weld_pattern(lines, float(throat))
    for cycles in fatigue_cycles(group, joint):
        for load, (u, v) in product(_loads(cycles.site.rows, joint, held, pattern), pattern.corners):
            share = share_at(pattern, load, (u, v))
            yield cycles.check_weld((share.u, share.v, share.normal), beta, show=(throat,))
