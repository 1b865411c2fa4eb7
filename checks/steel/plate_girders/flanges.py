"""9.3.4.2 and Г.9 to Г.12: stability of a ribbed flange or deck, locally and as a whole."""

from __future__ import annotations

import math
from collections.abc import Generator, Iterator
from dataclasses import dataclass

import numpy as np

from ...core import (
    PI,
    Bound,
    Check,
    Group,
    LimitState,
    Outcome,
    Rule,
    Source,
    Status,
    Table1D,
    Term,
    Text,
    Verdict,
    given,
    maximum,
    minimum,
    need,
    sqrt,
    step,
    where,
)
from ...core.term import Test
from ...mechanics.member_state import TRACE_MPA
from .. import STEEL
from ..factors import ultimate_states
from ..materials import E, Strengths
from ..members.inputs import BarInputs
from ..members.local import plate_factor, reduced_critical_stress
from ..members.member_state import MemberState, member_state
from ..orthotropic_deck.ribs import Ribbed, ribbed_plates
from ..orthotropic_deck.strength import (
    RIB,
    SHEET,
    girder_compression,
    girder_shear,
    plate_share,
    rib_steel,
    traffic_stresses,
    usable_plates,
)
from ..orthotropic_deck.wheels import LocalStresses
from . import critical
from .critical import HINGED, Panel, Ratios
from .edge_restraint import xi_1, xi_2
from .errata import BEYOND_TABLE, CELLS, NO_CLAMPING
from .inputs import DrawnRibs
from .layout import SIDEWAYS, sideways

_LOCAL = Text("Local buckling of a ribbed plate", "Местная устойчивость ребристой плиты")
OUTSTAND = Rule("steel.rib_outstand_buckling", "9.3.4.2", "9.48", _LOCAL)
INTERNAL = Rule("steel.ribbed_plate_buckling", "9.3.4.2", "9.49", _LOCAL)
SHEARED = Rule("steel.flange_panel_buckling", "Б.7", "Б.21", _LOCAL)
CROSS_BEAMS = STEEL.rule("cross_beam_inertia", "Г.10", "Г.9", "Stiffness of cross-beams", "Жёсткость поперечных рёбер")
OVERALL = STEEL.rule("ribbed_plate_stability", "Г.11", "Г.11", "Ribbed plate as a whole", "Общая устойчивость плиты")
TRIPPING = STEEL.rule("rib_tripping", "Г.12", "Г.11", "Twisting of tee ribs", "Изгибно-крутильная форма рёбер")
RIB_FLANGE = Text("flange of a rib", "полка ребра")
NEED_CROSS_BEAMS = need(
    "steel.need_cross_beams",
    "The ribs buckle unless cross-beams or diaphragms hold them, and the model shows none: give {key}.cross_beams.",
    "Без поперечных рёбер или диафрагм продольные рёбра теряют устойчивость, а в модели их нет: задайте "
    "{key}.cross_beams.",
)

_OMEGAS = (0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 1)
_ALPHAS = (0, 0.016, 0.053, 0.115, 0.205, 0.320, 0.462, 0.646, 0.872, 1.192, 1.470, 2.025)
ALPHA, OMEGA = Table1D("Г.3", _OMEGAS, _ALPHAS), Table1D("Г.3", _ALPHAS, _OMEGAS)
_LAMBDAS = (0, 41, 44, 50, 53, *range(60, 201, 10))
# fmt: off
PHI_0 = {
    False: Table1D("Г.4", _LAMBDAS, (1, 1, 1, 0.92, 0.87, 0.76, 0.64, 0.56, 0.50, 0.44,
                                     0.39, 0.34, 0.30, 0.26, 0.23, 0.21, 0.19, 0.17, 0.15, 0.14)),
    True: Table1D("Г.4", _LAMBDAS, (1, 1, 0.96, 0.88, 0.83, 0.72, 0.59, 0.49, 0.43, 0.38,
                                    0.33, 0.28, 0.25, 0.22, 0.20, 0.17, 0.16, 0.14, 0.13, 0.11)),
}
# fmt: on
XI = Table1D("Г.5", (0, 0.01, 0.05, 0.1), (1, 0.75, 0.70, 0.66))


def phi_0(slenderness: Term, steel: Strengths) -> Term:
    if steel.above_classes is not None:
        slenderness = step("λ_R", slenderness * sqrt(steel.above_classes))
    entry = PHI_0[steel.c390]("φ_0", minimum(slenderness, 200)).noting(CELLS.note, (slenderness > 190) & steel.c390)
    return where(slenderness > 200, (entry * (200 / slenderness) ** 2).noting(BEYOND_TABLE.note), entry)


def flange_buckling(group: Group[BarInputs]) -> Iterator[Outcome]:
    for plate in ribbed_plates(group):
        if isinstance(plate, Term):
            yield Check(OVERALL, group.each, plate, 1)
        elif sideways(group.section):
            yield Verdict(OVERALL, Status.NOT_CHECKED, SIDEWAYS.format(key=plate.key))
    for plate in usable_plates(group):
        for state in ultimate_states(group):
            bar = member_state(group, state)
            if bar.rows.absent:
                yield Check(OVERALL, bar.rows, 0, 1, part=plate.part())
                continue
            local = traffic_stresses(group, plate) if state is LimitState.STRENGTH else None
            case = _Compressed(bar, plate, rib_steel(plate), local)
            yield from case.sheet()
            yield from case.ribs()
            yield from case.overall()


@dataclass(frozen=True, eq=False)
class _Compressed:
    bar: MemberState
    plate: Ribbed
    steel: Strengths
    local: LocalStresses | None

    def _girder(self, depth: float) -> Term:
        return girder_compression(self.bar, self.plate, depth)[0]

    def _slenderness(
        self, piece: Text, b: float, t: float, alpha: Term, sigma: Term, *, free_edge: bool, applies: Test = True
    ) -> Check:
        """The condition of 9.3.3.2."""
        reduced = reduced_critical_stress(self.steel, step("σ_x,cr", sigma / self.bar.m, "MPa"))
        ratio = given("b", b, "mm", self.plate.source) / given("t", t, "mm", self.plate.source)
        rule, limit = OUTSTAND if free_edge else INTERNAL, 0.951 * alpha / sqrt(reduced / E)
        applies = (sigma > TRACE_MPA) & applies
        return Check(rule, self.bar.rows, ratio, limit, applies=applies, part=self.plate.part(piece))

    def sheet(self) -> Iterator[Outcome]:
        """The plate between two ribs, midway between cross-beams."""
        plate, ribs, t = self.plate, self.plate.ribs, self.plate.plate_mm
        sigma = self._girder(t / 2)
        sigma = step("σ_x", sigma + plate_share(plate, of_rib=True) * self.local.span if self.local else sigma, "MPa")
        tau, uniform = girder_shear(self.bar, plate), given("ξ", 0.0)
        theta = math.inf
        if plate.flat:  # θ7 of Table 17, with the plate for the web and the rib for the flange
            beta, alpha = t / ribs.thickness_mm, min(ribs.height_mm, float(xi_1(plate.group)) * t) / ribs.spacing_mm
            theta = _quotient(2 * beta**3 * (0.16 + 0.0056 / alpha**2), 1 - 9.4 * (beta * alpha) ** 2)
        factor, sheared = plate_factor(held_edges=2, theta=theta, xi=uniform), (tau > 0.2 * sigma) & (tau > TRACE_MPA)
        yield self._slenderness(SHEET, plate.panel_mm, t, factor, sigma, free_edge=False, applies=~sheared)
        panel = Panel(plate.l, given("h_ef", plate.panel_mm, "mm", self.plate.source), plate.t)
        elastic = critical.sigma_x_elastic(panel, xi=uniform, chi=HINGED.noting(NO_CLAMPING.note))
        ratios = Ratios(
            maximum(sigma, 0),
            critical.normal_critical("σ_x,cr", elastic, steel=self.steel, m=self.bar.m),
            tau,
            critical.shear_critical(critical.shear_elastic(panel, chi=HINGED), steel=self.steel, m=self.bar.m),
        )
        demand = ratios.wholly_compressed(omega_1=None)
        yield Check(SHEARED, self.bar.rows, demand, 1, applies=sheared, part=plate.part(SHEET))

    def ribs(self) -> Iterator[Outcome]:
        """At a cross-beam, where the outer fibre is compressed, and in the span, where the root is."""
        plate = self.plate
        root, tip = self._girder(plate.plate_mm), self._girder(plate.rib.h)
        if self.local is None:
            yield from self._rib(root, tip)
            return
        share = given("k_r", (plate.rib.z_max - plate.plate_mm) / -plate.rib.z_min)
        yield from self._rib(root - share * self.local.support, tip + self.local.support)
        yield from self._rib(root + share * self.local.span, tip - self.local.span)

    def _rib(self, root: Term, tip: Term) -> Iterator[Outcome]:
        plate, ribs = self.plate, self.plate.ribs
        sigma, tip = step("σ_x", maximum(root, tip), "MPa"), step("σ_f", tip, "MPa")
        xi = critical.stress_ratio(greatest=sigma, least=minimum(root, tip))
        flange, height, t = ribs.flange_width_mm, ribs.height_mm, plate.plate_mm
        if flange is None:  # θ5 of Table 17
            stocky = float(xi_2(plate.group)) * t >= height
            beta, alpha = ribs.thickness_mm / t, 0.5 if stocky else float(xi_1(plate.group)) * t / height
            factor = plate_factor(held_edges=1, theta=_quotient(beta**3, 1 - (beta * alpha) ** 2), xi=xi)
            yield self._slenderness(RIB, height, ribs.thickness_mm, factor, sigma, free_edge=True)
            return
        factor = plate_factor(held_edges=2, theta=math.inf, xi=xi)
        if not plate.trough and flange <= 0.3 * height:  # Г.12: between an I and a tee
            free = plate_factor(held_edges=1, theta=math.inf, xi=xi)
            factor = 1 / (1 / free + (1 / factor - 1 / free) * given("b_f/0.3h", flange / (0.3 * height)))
        yield self._slenderness(RIB, plate.wall_mm, ribs.thickness_mm, factor, sigma, free_edge=False)
        factor = plate_factor(held_edges=2 if plate.trough else 1, theta=math.inf, xi=given("ξ", 0.0))
        width, tf = (
            flange if plate.trough or (isinstance(ribs, DrawnRibs) and ribs.angle) else flange / 2,
            ribs.flange_thickness_mm or ribs.thickness_mm,
        )
        yield self._slenderness(RIB_FLANGE, width, tf, factor, tip, free_edge=not plate.trough)

    def overall(self) -> Iterator[Outcome]:
        plate, steel, rows, m = self.plate, self.steel, self.bar.rows, self.bar.m
        sigma, part = step("σ_xc", self._girder(plate.plate_mm / 2), "MPa"), plate.part()
        applies = sigma > TRACE_MPA
        best = None
        if plate.stated.cross_beams is None:
            best = Bound(sigma, steel.Ry * m, NEED_CROSS_BEAMS.format(key=plate.key))
            wave = plate.L * sqrt(sqrt(11 * plate.Isl / (plate.a * plate.t**3)))  # at which (Г.12) is greatest
            length = minimum(plate.l, wave)
        else:
            length = yield from self._cross_beams(sigma, applies)
        limit = phi_0(self._lambda_0(step("l_ef", length, "mm")), steel) * steel.Ry * m
        yield Check(OVERALL, rows, sigma, limit, applies=applies, part=part, best=best)
        if not plate.flat and not plate.trough:
            limit = phi_0(tripping_slenderness(plate), steel) * steel.Ry * m
            yield Check(TRIPPING, rows, sigma, limit, applies=applies, part=part, best=best)

    def _cross_beams(self, sigma: Term, applies: Test) -> Generator[Outcome, None, Term]:
        """Check their stiffness, and return the effective length that they give the ribs."""
        plate, steel, rows, part = self.plate, self.steel, self.bar.rows, self.plate.part()
        count = max(math.ceil(plate.span_mm / plate.ribs.spacing_mm - 1e-6) - 1, 1)
        k, psi = given("k", count), given("ψ", {1: 0.055, 2: 0.15}.get(count, 0.2), source=Source.TABLE)
        ribs = step("I_0", psi * (k + 1) * (plate.L / plate.l) ** 3 * plate.Isl, "mm⁴")
        if self.local is None:
            alpha = given("α", 2.025, table="Г.3")
        else:
            omega = step("ω", sigma / (phi_0(self._lambda_0(plate.l), steel) * steel.Ry))
            alpha = ALPHA("α", minimum(maximum(omega, 0), 1))
        euler = step("σ_e", PI**2 * E * plate.Isl / (self._area * plate.l**2), "MPa", formula="Г.10")
        reduced = maximum(reduced_critical_stress(steel, sigma), euler)
        needed = step("I_s,min", alpha * ribs * sigma / reduced, "mm⁴", formula="Г.9")
        yield Check(CROSS_BEAMS, rows, needed, plate.Is, applies=applies, part=part)
        held = OMEGA("ω", minimum(step("α", plate.Is / ribs, formula="Г.13"), 2.025))
        return plate.l * sqrt(1 / held)

    @property
    def _area(self) -> Term:
        return given("A_sl", self.plate.rib.A, "mm²")

    def _lambda_0(self, length: Term) -> Term:
        plate = self.plate
        theta = step("Θ", 1 + 5.5 * plate.It / (plate.a * plate.t**3))
        sheet = plate.a * plate.t**3 / 11 * (2 * theta * (length / plate.L) ** 2 + (length / plate.L) ** 4)
        return step("λ_0", length / sqrt(self._sag_factor()) * sqrt(self._area / (plate.Isl + sheet)), formula="Г.12")

    def _sag_factor(self) -> Term:
        """ξ of Table Г.5. The sag is that of a simple span whose uniform load gives the rib's local stress."""
        if self.local is None:
            return given("ξ", 1.0)
        plate = self.plate
        sag = step("f", self.local.span * plate.l**2 / (9.6 * E * given("c", -plate.rib.z_min, "mm")), "mm")
        ratio = step("f/i", sag / given("i", plate.rib.iy, "mm"))
        beyond = step("ξ", maximum(0.66 - 0.8 * (ratio - 0.1), 0.01), notes=[BEYOND_TABLE.note])
        return where(ratio > 0.1, beyond, given("ξ", XI.at(np.minimum(ratio.value, 0.1)), table="Г.5", uses=[ratio]))


def _quotient(top: float, bottom: float) -> float:
    """Note 1 of Table 17."""
    return top / bottom if bottom > 0 else math.inf


def tripping_slenderness(plate: Ribbed) -> Term:
    """λ1 of a tee rib alone. hw runs from the plate to the middle of the flange."""
    ribs = plate.ribs
    bf, tw = plate.input("ribs.flange_width_mm", "b_f"), plate.input("ribs.thickness_mm", "t_w")
    tf = given("t_f", ribs.flange_thickness_mm or ribs.thickness_mm, "mm", plate.source)
    hw = step("h_w", plate.input("ribs.height_mm", "h") - tf / 2, "mm")
    area = step("A", bf * tf + hw * tw, "mm²", formula="Г.17")
    e = step("e", hw**2 * tw / (2 * area), "mm")
    Iy = step("I_y", tw * hw**3 / 3 + bf * tf**3 / 12 - area * e**2, "mm⁴")
    Iz = step("I_z", (tf * bf**3 + hw * tw**3) / 12, "mm⁴")
    Iw = step("I_ω", tf**3 * bf**3 / 144 + tw**3 * hw**3 / 36, "mm⁶", formula="Г.15")
    It = step("I_t", (bf * tf**3 + hw * tw**3) / 3, "mm⁴", formula="Г.16")
    Ip = step("I_p", Iy + Iz + area * (hw - e) ** 2, "mm⁴", formula="Г.18")
    return step("λ_1", plate.l * sqrt(Ip / (hw**2 * Iz + Iw + 0.04 * plate.l**2 * It)), formula="Г.14")
