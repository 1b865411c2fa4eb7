"""Б.4 to Б.7: buckling of a web, with no, one or several longitudinal stiffeners."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache, cached_property, partial
from itertools import pairwise

import numpy as np

from ...core import (
    Check,
    Condition,
    Group,
    LimitState,
    MemberInputs,
    Outcome,
    Rows,
    Rule,
    Source,
    Status,
    Term,
    Text,
    Verdict,
    given,
    info,
    limit,
    maximum,
    minimum,
    step,
    where,
)
from ...core.term import Mask, Test, condition
from ...core.working import Indices
from ...section.section import Plate, Shape
from .. import STEEL
from ..factors import factor_m, ultimate_states
from ..materials import strengths
from ..members.inputs import BarInputs
from ..members.local import SLIGHT_COMPRESSION_MPA, beyond_range
from ..members.member_state import MemberState, member_state
from . import critical
from .critical import HINGED, Panel, Ratios
from .edge_restraint import clamping, restraint
from .errata import EDGE_SHEAR, INNER_PRESSURE, NO_CLAMPING
from .layout import OUTSIDE, SIDEWAYS, WEB, Bays, arrangements, bays, level, sideways, web_depth
from .local_load import EdgeLoad, edge_loads
from .scope import bolted, covers, keys, longitudinal, stands_on, web_is_stiffened
from .stresses import measure, web_edges, web_flow, web_torsion
from .tables_b import CHI_SHEAR, CHI_X, CHI_X_FIRST, CHI_Y, CHI_Y_FIRST, CHI_Y_HELD, nearest


def _rule(name: str, clause: str, formula: str, en: str, ru: str) -> Rule:
    return STEEL.rule(name, clause, formula, f"Web buckling{en}", f"Устойчивость стенки{ru}")


WHOLE = _rule("web_buckling", "Б.4", "Б.11", "", "")
FIRST = _rule("web_first_panel", "Б.5", "Б.15", " at the compressed flange", " у сжатого пояса")
SECOND = _rule("web_second_panel", "Б.5", "Б.11", " at the tension flange", " у растянутого пояса")
INNER = _rule("web_inner_panel", "Б.6", "Б.15", " in the compressed zone", " в сжатой зоне")
MIXED = _rule("web_mixed_panel", "Б.6", "Б.11", " at the neutral axis", " у нейтральной оси")
TENSION = _rule("web_tension_panel", "Б.6", "Б.17", " in the tension zone", " в растянутой зоне")
COMPRESSED = _rule("web_compressed", "Б.7", "Б.21", " under compression", ", сжатой по всей высоте")
ELASTIC = _rule("web_past_critical", "Б.3", "", " with no stiffeners", " без рёбер жёсткости")

NEARLY_EVEN = 0.95  # of the stresses at the two edges of a panel

PANEL = Text("web, panel {i} of {n} from the top", "стенка, пластинка {i} из {n} сверху")
ROW_FORCES = info(
    "steel.row_forces",
    "The forces of the row are taken for the whole panel, rather than their means along it.",
    "Усилия строки отнесены ко всему отсеку, без осреднения по его длине.",
)
PAST_CRITICAL = limit(
    "steel.web_past_critical",
    "(Б.11) is met, but the true stresses exceed the elastic critical ones. The formula counts on a reserve after "
    "buckling, and this length of web has no stiffeners to provide it: give stiffeners, or use another method.",
    "Условие (Б.11) выполнено, но фактические напряжения выше упругих критических. Формула учитывает закритическую "
    "работу, а рёбер на этом участке стенки нет: задайте stiffeners или выполните проверку другим способом.",
)
NO_WEB = limit(
    "steel.no_web",
    "{key} is declared, but the section has no web between two flanges: check this by another method.",
    "Задано {key}, но в сечении нет стенки между двумя поясами: выполните проверку другим способом.",
)


@dataclass(frozen=True, eq=False)
class WebStresses:
    """The stresses of a web at a level z of the section, for each row."""

    compression: Callable[[float], Term]
    shear: Callable[[float], Term]  # from Vz, not negative
    torsion: Term | None = None


def webs_of(group: Group[MemberInputs]) -> list[Plate]:
    return group.section.webs


def wholly_compressed(top: Term, bottom: Term) -> Condition:
    """A trace of axial force over a support does not make a beam the member of Б.7."""
    return (minimum(top, bottom) >= 0) & (maximum(top, bottom) > SLIGHT_COMPRESSION_MPA)


def own_stresses(bar: MemberState, web: Plate) -> WebStresses:
    """A slab sends its shear flow through the top of the web, so the peak is then taken all the way up."""
    rows, t = bar.rows, measure("t", web.t)
    under_slab = restraint(bar.group, "top_flange", bar.state).endswith("slab")
    return WebStresses(
        cache(lambda z: step("σ", bar.stress_at(web.y_at(z), z), "MPa", formula="Б.1")),
        lambda z: web_flow(rows, web, min(z, 0) if under_slab else z) / t,
        web_torsion(rows, web),
    )


def web_buckling(group: Group[BarInputs]) -> Iterator[Outcome]:
    """A stiffened or locally loaded web in every row; any other in the rows whose shear is beyond 9.3.3.2."""
    inputs, webs = keys(group), webs_of(group)
    if not webs and (web_is_stiffened(group) or inputs.web_load):
        yield Verdict(WHOLE, Status.NOT_CHECKED, NO_WEB.format(key="web_load" if inputs.web_load else "stiffeners"))
    for state in ultimate_states(group):
        whole = member_state(group, state)
        bar, chosen = at_own_rows(whole)
        for web in webs if len(bar.rows) else ():
            everywhere = covers(group, web) or bool(edge_loads(group))
            applies = everywhere or beyond_range(bar, web)
            found = bays(whole.rows, measure("h_w", web_depth(group.section, web)), chosen)
            yield from check_web(group, bar.rows, state, web, own_stresses(bar, web), applies=applies, panels=found)


def at_own_rows(whole: MemberState, among: Mask | None = None) -> tuple[MemberState, Indices | slice]:
    """The member in those of its rows that lie at the group's section, and are `among` these; and which they are."""
    masks = [mask for mask in (whole.rows.forces.active, among) if mask is not None]
    if not masks or (kept := np.logical_and.reduce(masks)).all():
        return whole, slice(None)
    chosen = np.flatnonzero(kept)
    bar = MemberState(whole.group, whole.state, whole.rows.take(chosen))
    y, z = (
        own if moment is plain else given(f"M_{axis},ef", moment.value[chosen], "N·mm", formula="9.16")
        for axis, own, moment, plain in zip("yz", bar.first_order, whole.moments, whole.first_order, strict=True)
    )
    bar.moments = y, z  # their growth depends on the whole diagram
    return bar, chosen


def check_web(
    group: Group[MemberInputs],
    rows: Rows,
    state: LimitState,
    web: Plate,
    stresses: WebStresses,
    *,
    applies: Test = True,
    loads: tuple[EdgeLoad, ...] | None = None,
    panels: Bays | None = None,
) -> Iterator[Outcome]:
    """Annex Б for one web under given stresses, and by default under the declared local loads."""
    section, inputs = group.section, keys(group)
    if rows.absent:
        yield Check(WHOLE, rows, rows.Vz, 1, part=WEB)
        return
    if sideways(section) and (inputs.longitudinal_stiffeners or inputs.web_load):
        key = "web_load" if inputs.web_load else "longitudinal_stiffeners"
        yield Verdict(WHOLE, Status.NOT_CHECKED, SIDEWAYS.format(key=key), part=WEB)
        return
    if any(level(section, one, web) is None for one in longitudinal(group) if stands_on(one, section, web)):
        yield Verdict(WHOLE, Status.NOT_CHECKED, OUTSIDE.format(key="longitudinal_stiffeners"), part=WEB)
        return
    applies = condition(applies)
    if applies.no.all():
        return
    hw = measure("h_w", web_depth(section, web))
    whole = _Web(
        group, rows, state, web, stresses, hw, panels or bays(rows, hw), edge_loads(group) if loads is None else loads
    )
    for stiffeners, here in arrangements(rows, whole.bays, web):
        levels = sorted({z for one in stiffeners if (z := level(section, one, web)) is not None}, reverse=True)
        for index, (upper, lower) in enumerate(pairwise([whole.top, *levels, whole.bottom])):
            strip = _Strip(whole, upper, lower)
            part = PANEL.format(i=index + 1, n=len(levels) + 1) if levels else WEB
            for rule, kind, demand in strip.conditions(len(levels)):
                chosen = applies & here & kind
                if chosen.no.all():
                    continue
                used = demand()
                yield Check(rule, rows, used, 1, applies=chosen, part=part, notes=(ROW_FORCES,))
                if not levels and (relies := chosen.yes & whole.bays.open & (used.value <= 1)).any():
                    buckled = relies & (strip.elastic_share().value > 1)
                    yield Verdict(ELASTIC, Status.NOT_CHECKED, PAST_CRITICAL, rows=rows, applies=buckled, part=part)


@dataclass(frozen=True, eq=False)
class _Web:
    group: Group[MemberInputs]
    rows: Rows
    state: LimitState
    plate: Plate
    stresses: WebStresses
    hw: Term
    bays: Bays
    loads: tuple[EdgeLoad, ...]

    @property
    def top(self) -> float:
        return web_edges(self.group.section, self.plate)[1]

    @property
    def bottom(self) -> float:
        return web_edges(self.group.section, self.plate)[0]

    @cached_property
    def edges(self) -> tuple[Term, Term]:
        return self.stresses.compression(self.top), self.stresses.compression(self.bottom)

    @cached_property
    def compressed(self) -> Condition:
        return wholly_compressed(*self.edges)

    @cached_property
    def governs(self) -> dict[str, Condition]:
        """Whether each flange is the compressed one."""
        top, bottom = self.edges
        return {"top_flange": (top > 0) & (top >= bottom), "bottom_flange": (bottom > 0) & (bottom > top)}

    @cached_property
    def omega_2(self) -> Term | None:
        """The reserve after buckling needs transverse stiffeners, and is for road bridges."""
        if self.group.settings.bridge != "road" or self.bays.open.all():
            return None
        return where(self.bays.open, 1, critical.omega_2(hw=self.hw, t=measure("t", self.plate.t)))


@dataclass(frozen=True, eq=False)
class _Strip:
    """The web between two levels: flanges or longitudinal stiffeners."""

    web: _Web
    upper: float
    lower: float

    def conditions(self, stiffeners: int) -> Iterator[tuple[Rule, Condition, Callable[[], Term]]]:
        """Each kind of panel that this may be, the rows in which it is, and the left side of its condition."""
        bent = ~self.web.compressed
        yield COMPRESSED, self.web.compressed, self._wholly_compressed
        if not stiffeners:
            yield WHOLE, bent, self._between_flanges
            return
        first = self.web.governs[self.flanges[0]] if self.flanges else condition(False)
        yield FIRST, bent & first, self._first
        rest = bent & ~first
        if stiffeners == 1:
            yield SECOND, rest, self._second
            return
        yield INNER, rest & (self.greatest > 0) & (self.least >= 0), self._inner
        yield MIXED, rest & (self.greatest > 0) & (self.least < 0), self._mixed
        yield TENSION, rest & (self.greatest <= 0), self._in_tension

    @cached_property
    def flanges(self) -> list[str]:
        """Those that it touches."""
        touches = {"top_flange": self.upper == self.web.top, "bottom_flange": self.lower == self.web.bottom}
        return [name for name, touching in touches.items() if touching]

    @cached_property
    def panel(self) -> Panel:
        plate = self.web.plate
        return Panel(self.web.bays.a, measure("h_ef", (self.upper - self.lower) / plate.rise), measure("t", plate.t))

    @cached_property
    def edges(self) -> tuple[Term, Term]:
        return self.web.stresses.compression(self.upper), self.web.stresses.compression(self.lower)

    @cached_property
    def greatest(self) -> Term:
        return step("σ_max", maximum(*self.edges), "MPa")

    @cached_property
    def least(self) -> Term:
        return step("σ_min", minimum(*self.edges), "MPa")

    @cached_property
    def xi(self) -> Term:
        return critical.stress_ratio(greatest=self.greatest, least=self.least)

    @cached_property
    def tau(self) -> Term:
        stresses = self.web.stresses
        if len(self.flanges) == 2:
            mean, formula = 2 * step("τ_max", stresses.shear(0.0), "MPa", formula="Б.4") / 3, "Б.3"
        else:
            upper = step("τ_1", stresses.shear(self.upper), "MPa", notes=[EDGE_SHEAR.note])
            mean, formula = (upper + step("τ_2", stresses.shear(self.lower), "MPa")) / 2, "Б.5"
        return step("τ_xy", mean if stresses.torsion is None else mean + stresses.torsion, "MPa", formula=formula)

    @cached_property
    def gamma(self) -> Term:
        """Of the compressed flange; of the weaker one if neither is compressed."""
        web = self.web
        found = [clamping(web.group, web.plate, name, web.state, h=self.panel.h) for name in self.flanges]
        if len(found) == 1:
            return found[0]
        otherwise = where(web.governs["bottom_flange"], found[1], minimum(*found))
        return where(web.governs["top_flange"] & ~web.compressed, found[0], otherwise)

    @property
    def loaded_flange(self) -> str:
        return f"{self.web.loads[-1].on if self.web.loads else 'top'}_flange"

    def _ratios(self, chi_x: Term, tau_elastic: Term, sigma_y_elastic: Callable[[EdgeLoad], Term]) -> Ratios:
        web = self.web
        steel, m = strengths(web.group, web.plate.t), factor_m(web.group, web.state, axial=False)
        depth = web.top - self.upper if self.loaded_flange == "top_flange" else self.lower - web.bottom

        def elastic(load: EdgeLoad) -> Term:
            printed = sigma_y_elastic(load)
            return printed if load.least_critical is None else maximum(printed, load.least_critical)

        pressures = [
            (load.at(depth=measure("h_0", depth / web.plate.rise), hw=web.hw) if depth else load.sigma)
            / critical.normal_critical("σ_y,cr", elastic(load), steel=steel, m=m)
            for load in web.loads
        ]
        sigma_elastic = critical.sigma_x_elastic(self.panel, xi=self.xi, chi=chi_x)
        return Ratios(
            step("σ_x", maximum(self.greatest, 0), "MPa"),
            critical.normal_critical("σ_x,cr", sigma_elastic, steel=steel, m=m),
            self.tau,
            critical.shear_critical(tau_elastic, steel=steel, m=m),
            sum(pressures[1:], pressures[0]) if pressures else None,
        )

    @cached_property
    def _whole_clamping(self) -> tuple[Term, Term]:
        """χ for σx and for τ in a panel between two flanges."""
        if bolted(self.web.group):
            return given("χ_x", 1.4, source=Source.TABLE), HINGED
        return nearest(CHI_X, "χ_x", self.gamma), nearest(CHI_SHEAR, "χ_τ", self.gamma, self.panel.mu)

    def elastic_share(self) -> Term:
        """Above 1 if the whole web has buckled elastically. The true mean shear stress exceeds that of (Б.3)."""
        stresses, (chi_x, chi_shear) = self.web.stresses, self._whole_clamping
        mean = (
            stresses.shear(self.upper) + 4 * stresses.shear((self.upper + self.lower) / 2) + stresses.shear(self.lower)
        ) / 6
        tau = mean if stresses.torsion is None else mean + stresses.torsion
        sigma = maximum(self.greatest, 0) / critical.sigma_x_elastic(self.panel, xi=self.xi, chi=chi_x)
        return sigma**2 + (tau / critical.shear_elastic(self.panel, chi=chi_shear)) ** 2

    def _whole_ratios(self, chi_x: Term | None) -> Ratios:
        """Б.4.1, Б.4.2 and (Б.14)."""
        web, panel, (clamped, chi_shear) = self.web, self.panel, self._whole_clamping
        chi_x = clamped if chi_x is None else chi_x

        def sigma_y(load: EdgeLoad) -> Term:
            gamma = clamping(web.group, web.plate, self.loaded_flange, web.state, h=panel.h)
            zeta = 1.0 if load.length is None else critical.patch_factor(panel, length=load.length)
            return critical.sigma_y_fading(panel, chi=nearest(CHI_Y, "χ_y", gamma, panel.pressed.mu), zeta=zeta)

        return self._ratios(chi_x, critical.shear_elastic(panel, chi=chi_shear), sigma_y)

    def _first_ratios(self, chi_x: Term | None) -> Ratios:
        """Б.5.1 to Б.5.3 for the panel at the compressed flange."""
        web, panel, with_bolts = self.web, self.panel, bolted(self.web.group)
        slab = restraint(web.group, self.flanges[0], web.state).endswith("slab")
        if slab or with_bolts:
            clamped = given("χ_x", 1.35 if slab else 1.3, source=Source.TABLE)
            chi_y = nearest(CHI_Y_HELD, "χ_y", panel.pressed.mu)
        else:
            clamped = nearest(CHI_X_FIRST, "χ_x", self.gamma)
            chi_y = nearest(CHI_Y_FIRST, "χ_y", self.gamma, panel.pressed.mu)
        chi_shear = HINGED if with_bolts else step("χ_1", (1 + nearest(CHI_SHEAR, "χ_τ", self.gamma, panel.mu)) / 2)
        return self._ratios(
            clamped if chi_x is None else chi_x,
            critical.shear_elastic(panel, chi=chi_shear),
            lambda load: critical.sigma_y_through(panel, chi=chi_y, length=load.length),
        )

    def _hinged_ratios(self, sigma_y_elastic: Callable[[EdgeLoad], Term]) -> Ratios:
        return self._ratios(HINGED, critical.shear_elastic(self.panel, chi=HINGED), sigma_y_elastic)

    def _through(self, load: EdgeLoad) -> Term:
        return critical.sigma_y_through(self.panel, chi=HINGED, length=load.length)

    def _fading(self, load: EdgeLoad) -> Term:
        zeta = 1.0 if load.length is None else critical.patch_factor(self.panel, length=None)
        return critical.sigma_y_fading(self.panel, chi=HINGED, zeta=zeta)

    def _limited(self, printed: Term, load: EdgeLoad, *, passes_through: bool) -> Term:
        return minimum(printed, self._through(load)).noting(INNER_PRESSURE.note) if passes_through else printed

    def _between_flanges(self) -> Term:
        return self._whole_ratios(None).in_bending(omega_1=critical.omega_1(self.xi), omega_2=self.web.omega_2)

    def _first(self) -> Term:
        return self._first_ratios(None).in_compressed_zone(omega_1=critical.omega_1(self.xi), omega_2=self.web.omega_2)

    def _second(self) -> Term:
        loaded = self.loaded_flange in self.flanges
        ratios = self._hinged_ratios(lambda load: self._limited(self._fading(load), load, passes_through=loaded))
        return ratios.in_bending(omega_1=critical.omega_1(self.xi), omega_2=None)

    def _inner(self) -> Term:
        ratios = self._hinged_ratios(self._through)
        return ratios.in_compressed_zone(omega_1=critical.omega_1(self.xi), omega_2=self.web.omega_2)

    def _mixed(self) -> Term:
        ratios = self._hinged_ratios(lambda load: self._limited(self._fading(load), load, passes_through=True))
        return ratios.in_bending(omega_1=None, omega_2=None)

    def _in_tension(self) -> Term:
        loaded = self.loaded_flange in self.flanges
        if self.flanges:
            shear = critical.shear_elastic(self.panel, chi=1, base=1250, rise=950, formula="Б.19")
        else:
            shear = critical.shear_elastic(self.panel, chi=1, formula="Б.20")
        printed = critical.sigma_y_in_tension(self.panel, at_flange=bool(self.flanges) and not loaded)
        ratios = self._ratios(HINGED, shear, lambda load: self._limited(printed, load, passes_through=loaded))
        return ratios.in_tension_zone()

    def _wholly_compressed(self) -> Term:
        hinged = HINGED.noting(NO_CLAMPING.note) if self.web.group.section.shape is Shape.BOX else None
        condition_of = partial(Ratios.wholly_compressed, omega_1=critical.omega_1(self.xi))
        if len(self.flanges) == 2:
            return condition_of(self._whole_ratios(hinged))
        free = condition_of(self._hinged_ratios(self._through))
        if not self.flanges:
            return free
        at_flange = self.edges[0 if self.flanges == ["top_flange"] else 1]  # Б.5 clamps the more compressed edge only
        return where(at_flange >= NEARLY_EVEN * self.greatest, condition_of(self._first_ratios(hinged)), free)
