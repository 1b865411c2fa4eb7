"""10.4.27: a flange joint on preloaded bolts."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import combinations

import numpy as np
import shapely

from ...core import Bound, Floats, Outcome, Role, Source, Status, Term, given, info, limit, maximum, minimum, step
from ...mechanics.connections.pattern import Load, Pattern, bolt_pattern, end_face_load, share_at, worst_share
from .. import STEEL
from ..factors import SLIGHT_MPA
from .bolt_group import BOLT_TENSION, FRICTION, plate_strength, slip_resistance
from .bolt_strength import Bolt, bolt_of
from .fatigue import check_base_metal, table_beta
from .inputs import EndPlate
from .joint_forces import JointForces, JointGroup, declared, detailing_site, stated, strength_sites
from .spacing import LEAST_SPACING

PRELOAD = STEEL.rule(
    "flange_preload", "10.4.27", "10.40", "Preload of a flange joint", "Натяжение болтов фланца", detailing=True
)
PLATE = STEEL.rule("end_plate", "10.4.1", "", "Bending of an end plate", "Изгиб фланца")
DECK_BEAM = STEEL.detail(
    "deck_beam_end_plate", "11.1.6", "Attachment of a deck beam", "Прикрепление балки проезжей части"
)
FORBIDDEN = info(
    "steel.end_plate_forbidden",
    "A floor beam or stringer may not be attached by a plate welded to its end.",
    "Прикрепление балок проезжей части с помощью приваренных торцевых листов не допускается.",
)
NO_PLATE_RULE = limit(
    "steel.end_plate_bending",
    "The end plate is too thin to rule out prying, for which the norm has no rule: check it by another method.",
    "Фланец слишком тонок, чтобы исключить рычажные усилия, а их расчёта в норме нет: проверьте его другим способом.",
)
NO_PRYING = STEEL.erratum(
    "end_plate",
    "The norm has no rule for an end plate. It is checked as an elastic cantilever from the section to each "
    "bolt, which needs no prying force.",
    "В норме нет расчёта фланца. Он проверен как упругая консоль от сечения до каждого болта, то есть без "
    "рычажных усилий.",
    place="10.4.27",
    printed="the preload only",
    reading="6·Nt·c/(b·t²) ≤ Ry·m, where c is from the bolt to the section and b the least of 2c, 3d and the spacing",
    reason="Such strips are in equilibrium and do not overlap, so they bound the plate's strength from below.",
)


def end_plates(group: JointGroup) -> Iterator[Outcome]:
    for joint in declared(group, EndPlate):
        details, bolt = detailing_site(group, joint), bolt_of(group, joint, joint)
        if group.inputs.role in (Role.FLOOR_BEAM, Role.STRINGER):
            yield details.verdict(DECK_BEAM, Status.FAIL, FORBIDDEN)
        if bolt is None:
            yield details.needs(BOLT_TENSION, "diameter_mm")
            continue
        preload = step("P_0", 0.9 * bolt.preload, "N", formula="10.40")
        if joint.preload_kN is not None:
            specified = given("P_spec", joint.preload_kN * 1e3, "N", Source.PROJECT)
            yield details.check(PRELOAD, preload, specified)
            preload = minimum(preload, specified)
        for place in strength_sites(group, joint):
            yield from _strength(place, joint, bolt, preload)
        yield details.check(LEAST_SPACING, 2.5 * bolt.d, given("a", _nearest(joint), "mm", Source.PROJECT))
        yield from check_base_metal(group, joint, table_beta("6б"))


def _strength(place: JointForces, joint: EndPlate, bolt: Bolt, preload: Term) -> Iterator[Outcome]:
    """The preloaded faces stay in contact, so the joint turns about the centre of its bolts."""
    rows, m = place.rows, place.m_bolt
    points = _in_section_axes(joint, place.group.section.rotation)
    pattern = bolt_pattern(points, diameter=float(bolt.d))
    load = end_face_load(rows, pattern)
    pull = step("N_t", maximum(worst_share(pattern, load, "normal").normal, 0), "N")
    yield place.check(BOLT_TENSION, pull, bolt.tension(m=m, mb=1.0, preloaded=True))
    contact = slip_resistance(bolt, preload=preload, pull=pull, bolts=len(joint.bolts_mm))
    shear = step("N_b", worst_share(pattern, load, "shear").shear, "N")
    yield place.check(FRICTION, shear, m * contact, applies=shear > SLIGHT_MPA * bolt.Abn)
    yield from _plate(place, joint, bolt, points, pattern, load)


def _in_section_axes(joint: EndPlate, rotation: float) -> Floats:
    """The bolts are given in the member's axes, and the forces come in those of the upright section."""
    cos, sin = round(math.cos(rotation), 15), round(math.sin(rotation), 15)
    return np.array(joint.bolts_mm) @ [[cos, -sin], [sin, cos]]


def _plate(
    place: JointForces, joint: EndPlate, bolt: Bolt, points: Floats, pattern: Pattern, load: Load
) -> Iterator[Outcome]:
    if place.rows.absent:
        return
    d = float(bolt.d)
    levers = np.maximum(shapely.distance(place.group.section.outline, shapely.points(points)), d / 2)
    widths = np.minimum(2 * levers, min(3 * d, _nearest(joint)))
    shares = [share_at(pattern, load, (u, v)).normal.value for u, v in points - pattern.centroid]
    worst = np.argmax(np.array(shares) * (levers / widths)[:, None], axis=0)
    u, v = (points - pattern.centroid)[worst].T
    pull, t = share_at(pattern, load, (u, v)).normal, stated("t", joint.plate_mm, "plate_mm")
    sigma = step("σ", 6 * pull * given("c", levers[worst], "mm") / (given("b", widths[worst], "mm") * t**2), "MPa")
    Ry, _ = plate_strength(place.group, joint, joint.plate_mm or place.group.section.t_max)
    best_case = Bound(0, 1, NO_PLATE_RULE) if joint.plate_mm else None
    pulled = pull > SLIGHT_MPA * bolt.Abn
    yield place.check(PLATE, sigma, Ry * place.m_weld, applies=pulled, notes=(NO_PRYING.note,), best=best_case)


def _nearest(joint: EndPlate) -> float:
    return min(math.dist(*pair) for pair in combinations(joint.bolts_mm, 2))
