"""The states that a girder lives through (6.5, 7.1.5, 7.1.6): new or aged, with or without a temperature difference.

Every check is made in each of them, so an effect that helps is never counted on.
"""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, reduce
from operator import add

import numpy as np

from ..core import (
    Bound,
    LimitState,
    Note,
    Source,
    Term,
    default,
    given,
    limit,
    maximum,
    missing,
    need,
    per_group,
    step,
    where,
)
from . import creep_shrinkage_thermal
from .creep_shrinkage_thermal import SelfStress
from .girder import Girder, girder
from .inputs import CompositeGroup
from .places import span_at_place

# Steel minus slab, °C: hotter and colder.
DIFFERENCES = {"girder_sunlit": (30, -15), "girder_shaded": (15, -15), "truss": (15, -10), "through": (20, -15)}
HOT_SLAB = 20

DEFAULT_DECK = default(
    "composite.default_deck",
    "The steel is taken as a sunlit girder under the deck (+30 and −15 °C); set slab.deck if it is not.",
    "Принята освещаемая солнцем балка при езде поверху (+30 и −15 °С); иначе задайте slab.deck.",
)
DEFAULT_TEMPERATURE = default(
    "composite.default_temperature_factor",
    "Temperature joins every case with the factor 0.8; name its cases in slab.temperature_cases to follow 6.5.",
    "Температура учтена во всех сочетаниях с коэффициентом 0,8; сочетания по 6.5 задайте в slab.temperature_cases.",
)
UNKNOWN_CASE = need(
    "composite.unknown_case",
    "The force table has no case “{case}”, which slab.{key} names.",
    "В таблице усилий нет сочетания «{case}», указанного в slab.{key}.",
)
ALL_PERMANENT = default(
    "composite.all_permanent",
    "For creep, the whole stage 2 moment is taken as permanent; give slab.permanent_case or slab.permanent_share.",
    "При учёте ползучести весь момент второй стадии принят постоянным; задайте slab.permanent_case или "
    "slab.permanent_share.",
)
FULL_CREEP = default(
    "composite.full_creep",
    "With no creep data, the concrete is taken to shed all of its permanent stress; give slab.creep_cn_per_MPa.",
    "Без данных о ползучести принято, что бетон полностью разгружается от постоянных нагрузок; задайте "
    "slab.creep_cn_per_MPa.",
)
NEED_CREEP = need(
    "composite.need_creep",
    "The result depends on creep: give slab.creep_cn_per_MPa and slab.permanent_case (or slab.permanent_share); for "
    "unspliced blocks also slab.joint_width_mm and slab.block_length_mm.",
    "Результат зависит от ползучести: задайте slab.creep_cn_per_MPa и slab.permanent_case (или slab.permanent_share), "
    "а для блоков без стыковки арматуры также slab.joint_width_mm и slab.block_length_mm.",
)
THICK_SLAB = limit(
    "composite.thick_slab",
    "Eb·Ib exceeds 0.2·Est·Is, so cases А and Г and Annex А do not hold: check the section by another method.",
    "Eb·Ib больше 0,2·Est·Is, случаи А и Г и приложение А неприменимы: проверьте сечение другим способом.",
)
THICK_SLAB_CREEP = default(
    "composite.thick_slab_creep",
    "Annex А does not hold for so stiff a slab, so the concrete is taken to shed all of its permanent stress.",
    "При столь жёсткой плите приложение А неприменимо: принято, что бетон полностью разгружается от постоянных "
    "нагрузок.",
)
USUAL_FACTOR = default(
    "composite.usual_load_factor",
    "The draft takes this γf from Table 1 of GOST 33390, which the program does not hold. The usual {value:g} is "
    "assumed: confirm it, or give slab.{key}.",
    "Проект стандарта отсылает за этим γf к таблице 1 ГОСТ 33390, которой в программе нет. Принято обычное значение "
    "{value:g}: проверьте его или задайте slab.{key}.",
)


def why_creep_is_bounded(g: Girder) -> Note:
    """Why creep is known only between bounds."""
    return THICK_SLAB if g.thin_slab.no.any() else NEED_CREEP


@dataclass(frozen=True, eq=False)
class Age:
    """The self-equilibrated stresses of one state. `least` is the same state with the least creep that may be."""

    g: Girder
    effects: tuple[SelfStress, ...]
    least: Age | None = None

    def _sum(self, stresses: list[Term]) -> Term | float:
        return reduce(add, stresses) if stresses else 0.0

    def concrete(self, z: Term) -> Term:
        """Tension is positive."""
        if self.g.slab.sigma_bi_MPa is not None:
            return self.g.input("sigma_bi_MPa", "σ_bi", "MPa")
        return step("σ_bi", self._sum([effect.concrete(z) for effect in self.effects]), "MPa")

    @cached_property
    def sigma_bi(self) -> Term:
        return self.concrete(self.g.b.z)

    @cached_property
    def sigma_ri(self) -> Term:
        """Compression is positive."""
        if self.g.slab.sigma_ri_MPa is not None:
            return self.g.input("sigma_ri_MPa", "σ_ri", "MPa")
        stresses = [effect.bars(self.g.z_bars) for effect in self.effects]
        return step("σ_ri", -self._sum(stresses) if stresses else 0.0, "MPa")

    def bound(self, sides: Callable[[Age], tuple[Term, Term]]) -> Bound | None:
        """The demand and limit at the least creep, if creep is not fully known."""
        return None if self.least is None else Bound(*sides(self.least), why_creep_is_bounded(self.g))

    @cached_property
    def slab_tension(self) -> Term:
        """The force that these stresses leave in the concrete and bars."""
        return self.g.b.A * self.sigma_bi - self.g.Ar * self.sigma_ri


@per_group
def ages(group: CompositeGroup, state: LimitState, *, creep: bool = True, hot_slab: bool = False) -> list[Age]:
    g = girder(group, state)
    if g.slab.sigma_bi_MPa is not None and g.slab.sigma_ri_MPa is not None:
        return [Age(g, ())]
    shrinkage = (creep_shrinkage_thermal.shrinkage(g),)
    most, least = _creep(g, state) if creep else ((), None)
    found: list[Age] = []
    for weather in [(), *((effect,) for effect in _temperatures(g, state, hot_slab))]:
        aged = Age(g, (*most, *shrinkage, *weather))
        found += [
            Age(g, weather),
            aged if least is None else replace(aged, least=Age(g, (*least, *shrinkage, *weather))),
        ]
    return found


def _load_factor(g: Girder, state: LimitState, key: str, usual: float) -> Term:
    if state is not LimitState.STRENGTH:
        return given("γ_f", 1.0)
    if getattr(g.slab, key) is None:
        return given("γ_f", usual, source=Source.DEFAULT, notes=[USUAL_FACTOR.format(key=key, value=usual)])
    return g.input(key, "γ_f")


def creep_factor(g: Girder, state: LimitState) -> Term:
    return _load_factor(g, state, "gamma_f_creep", 1.1)


def _unknown_case(g: Girder, key: str, cases: list[str]) -> Note | None:
    known = {name for forces in g.group.forces.values() for name in forces.case_names}
    absent = [case for case in cases if case not in known and not any(_begins(name, case) for name in known)]
    return UNKNOWN_CASE.format(case=absent[0], key=key) if absent and known else None


def _begins(name: str, pattern: str) -> bool:
    """Whether the pattern ends in * and the name begins with the rest of it."""
    return pattern.endswith("*") and name.startswith(pattern[:-1])


def _combination_factor(g: Girder) -> Term:
    stated, forces = g.slab.temperature_cases, g.rows.forces
    if stated is None:
        return given("η_t", 0.8, source=Source.DEFAULT, notes=[DEFAULT_TEMPERATURE])
    if problem := _unknown_case(g, "temperature_cases", list(stated)):
        return missing("η_t", problem)
    used, case = np.unique(forces.case, return_inverse=True)
    names = (forces.case_names[code] for code in used.tolist())
    found = [
        stated.get(name, max((stated[key] for key in stated if _begins(name, key)), default=0.0)) for name in names
    ]
    return given("η_t", np.array(found)[case], source=g.group.origin("slab.temperature_cases").source)


def _temperatures(g: Girder, state: LimitState, hot_slab: bool) -> list[SelfStress]:
    deck = g.slab.deck or "girder_sunlit"
    factor = _combination_factor(g) * _load_factor(g, state, "gamma_f_temperature", 1.2)

    def design(normative: float) -> Term:
        t_n = given("t_n,max", normative, "°C", notes=[] if g.slab.deck else [DEFAULT_DECK])
        return step("t_max", factor * t_n, "°C")

    diagram = creep_shrinkage_thermal.heated_web if deck.startswith("girder") else creep_shrinkage_thermal.heated_steel
    found = [diagram(g, design(difference)) for difference in DIFFERENCES[deck]]
    return [*found, creep_shrinkage_thermal.heated_slab(g, design(HOT_SLAB))] if hot_slab and g.slab.bare else found


def permanent_moment(g: Girder) -> Term:
    """The permanent part of M2; unknown where neither key gives it."""
    slab, forces = g.slab, g.rows.forces
    if slab.permanent_case is not None and slab.permanent_case in forces.case_names:
        own = forces.case == forces.case_names.index(slab.permanent_case)
        _, moment = span_at_place(g.rows, np.where(own, g.M2.value, -np.inf))
        return given("M_2,g", np.where(np.isfinite(moment), moment, np.nan), "N·mm", Source.FORCES)
    return step("M_2,g", g.input("permanent_share", "k_g") * g.M2, "N·mm")


def _creep(g: Girder, state: LimitState) -> tuple[tuple[SelfStress], tuple[SelfStress] | None]:
    """Creep at its greatest, and at its least if the inputs leave it open."""
    stated = permanent_moment(g)
    phi = creep_shrinkage_thermal.creep_characteristic(g, creep_factor(g, state))
    alpha = creep_shrinkage_thermal.relaxation(phi=phi, nu=creep_shrinkage_thermal.compliance(g))
    no_moment, no_alpha = np.isnan(stated.value), np.isnan(alpha.value)
    M = where(no_moment, step("M_2,g", g.M2, "N·mm", notes=[ALL_PERMANENT]), stated)
    if problem := _unknown_case(g, "permanent_case", [g.slab.permanent_case] if g.slab.permanent_case else []):
        M = missing("M_2,g", problem, "N·mm")
    needed = step("σ_bf,1", g.concrete_stress(M, g.z_surface), "MPa") > 0.2 * g.Rb
    full = given("α", 1.0, source=Source.DEFAULT, notes=[FULL_CREEP])
    beyond_annex = given("α", 1.0, source=Source.DEFAULT, notes=[THICK_SLAB_CREEP])
    greatest = where(needed, where(g.thin_slab, where(no_alpha, full, alpha), beyond_annex), 0)
    most = (creep_shrinkage_thermal.creep(g, M=maximum(M, 0), alpha=greatest),)
    open_rows = (no_moment | no_alpha | g.thin_slab.no) & needed.yes
    if not open_rows.any():
        return most, None
    return most, (creep_shrinkage_thermal.creep(g, M=maximum(M, 0), alpha=where(open_rows, 0, greatest)),)
