"""End plates and gussets, for which section 11 has no formula: bounds by statics and by yield lines."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import combinations

import numpy as np
import shapely

from ...core import (
    PI,
    Bound,
    Check,
    Operand,
    Outcome,
    Source,
    Term,
    Text,
    default,
    given,
    limit,
    maximum,
    need,
    sqrt,
    step,
)
from ...mechanics.connections.pattern import Load, Pattern, share_at
from ...mechanics.member_state import TRACE_MPA, possible
from .. import ALUMINIUM
from ..member_state import MemberState
from ..strength import SOFTENED
from ..weld_strengths import weld_strength
from .inputs import AlloyEndPlate, AlloyLap
from .lap import Lap
from .stated import stated

WASHER = 0.9  # its radius over the fastener's diameter
SPREAD = math.tan(math.radians(30))
SWAYING = 1.2  # the effective length of a gusset over its free one

PLATE = ALUMINIUM.rule("end_plate_bending", "11.2.2", "", "Bending of the end plate", "Изгиб фланца")
GUSSET = ALUMINIUM.rule("gusset", "9.2.12", "", "Strength of the gusset", "Прочность фасонки")
BUCKLING = ALUMINIUM.rule("gusset_buckling", "9.2.12", "", "Buckling of the gusset", "Устойчивость фасонки")

FREE_LENGTH = default(
    "aluminium.gusset_free_length",
    "The gusset is taken as free over twice the member's size; set gusset_free_mm in the joint.",
    "Свободная длина фасонки принята равной двум размерам сечения элемента; задайте gusset_free_mm в соединении.",
)
MAY_BUCKLE = need(
    "aluminium.gusset_may_buckle",
    "The compressed gusset may buckle: give gusset_free_mm in the joint, thicken it, or check it by another method.",
    "Сжатая фасонка может потерять устойчивость: задайте gusset_free_mm в соединении, увеличьте толщину или "
    "проверьте её другим способом.",
)
AS_CANTILEVER = default(
    "aluminium.end_plate_strip",
    "The plate is of the member's alloy. Each fastener bends a strip of it as a cantilever from the member's wall, so "
    "there is no prying.",
    "Фланец принят из сплава элемента. Каждый болт изгибает его полосу как консоль от стенки элемента, поэтому "
    "рычажных усилий нет.",
)
NEED_PRYING = limit(
    "aluminium.end_plate_prying",
    "The plate is too thin to carry the fasteners' pull without prying, and the norm has no method for that: thicken "
    "it, or check the plate and the fasteners by another method.",
    "Фланец слишком тонок, чтобы передать усилие болтов без рычажных сил, а метода для этого в норме нет: увеличьте "
    "толщину либо проверьте фланец и болты другим способом.",
)
BY_SPREAD = default(
    "aluminium.gusset_width",
    "The gusset is of the member's alloy, and the force spreads in it at 30° along the joint.",
    "Фасонка принята из сплава элемента; усилие распределяется в ней под углом 30° по длине прикрепления.",
)
NEED_GUSSET = limit(
    "aluminium.gusset_overloaded",
    "The width of the gusset that the joint surely engages is not enough: thicken it, or check it by another method.",
    "Ширины фасонки, заведомо включаемой в работу, недостаточно: увеличьте толщину или проверьте её другим способом.",
)


def end_plate_bending(
    bar: MemberState, joint: AlloyEndPlate, pattern: Pattern, load: Load, part: Text
) -> Iterator[Outcome]:
    """It passes as elastic cantilever strips at the weld's strength, and fails by a yield-line fan round a fastener."""
    rows, points, d = bar.rows, np.array(joint.points_mm), joint.diameter_mm
    levers = np.maximum(shapely.distance(bar.section.outline, shapely.points(points)), d / 2)
    nearest = min(math.dist(*pair) for pair in combinations(joint.points_mm, 2))
    widths = np.minimum(np.minimum(2 * levers + d, levers + 2 * d), max(nearest, 1.0))
    shares = [share_at(pattern, load, (u, v)).normal.value for u, v in points - pattern.centroid]
    worst = np.argmax(np.nan_to_num(shares) * (levers / widths)[:, None], axis=0)
    u, v = (points - pattern.centroid)[worst].T
    pull, t = share_at(pattern, load, (u, v)).normal, stated(joint, "plate_mm", "t")
    c, b = given("c", levers[worst], "mm", Source.MODEL), given("b", widths[worst], "mm")
    sigma = step("σ", 6 * pull * c / (b * t**2), "MPa", notes=[AS_CANTILEVER])
    Rw = weld_strength(bar.group, bar.metal, "Rw", min(bar.section.t_min, joint.plate_mm))
    fan = step("N_u", PI * bar.metal.R * t**2 / maximum(1 - given("r", WASHER * d, "mm") / c, 1e-6), "N")
    best = Bound(pull, fan, NEED_PRYING)
    yield Check(PLATE, rows, sigma, Rw * bar.gamma_joint, applies=sigma > TRACE_MPA, part=part, best=best)
    if not bar.inputs.transverse_welds:  # the plate is itself welded across the member
        stress = bar.greatest_stress()
        yield Check(SOFTENED, rows, stress, Rw * bar.gamma_c, applies=stress > TRACE_MPA, part=part)


def gusset(
    bar: MemberState, joint: AlloyLap, lap: Lap, *, across: Operand, along: Operand, strength: Term, part: Text
) -> Iterator[Check]:
    """The axial force on Whitmore's section, which may also buckle as a strut that sways.

    `across` is the net width held, and `along` the length of the joint.
    """
    width = step("b_ef", across + 2 * SPREAD * along, "mm", notes=[BY_SPREAD])
    count = len(lap.walls) * getattr(joint, "planes", 1)
    sigma = step("σ", abs(bar.rows.N) / (given("n_g", count) * stated(joint, "gusset_mm", "t_g") * width), "MPa")
    best = Bound(0, 1, NEED_GUSSET)
    yield Check(GUSSET, bar.rows, sigma, strength * bar.gamma_joint, applies=bar.axial, part=part, best=best)
    if not possible(bar.compressed):
        return
    usual = given("l_g", 2 * max(bar.section.h, bar.section.b), "mm", Source.DEFAULT, notes=[FREE_LENGTH])
    free = stated(joint, "gusset_free_mm", "l_g") if joint.gusset_free_mm else usual
    slenderness = step("λ_g", SWAYING * free * sqrt(given("k", 12.0)) / stated(joint, "gusset_mm", "t_g"))
    critical = step("σ_cr", 1 / (1 / strength + slenderness**2 / (PI**2 * bar.metal.E)), "MPa")
    best = Bound(0, 1, MAY_BUCKLE)
    yield Check(BUCKLING, bar.rows, sigma, critical * bar.gamma_joint, applies=bar.compressed, part=part, best=best)
