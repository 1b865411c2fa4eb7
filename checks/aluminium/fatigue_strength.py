"""15.6: the fatigue strength of one detail."""

from __future__ import annotations

from dataclasses import dataclass

from ..core import Source, Term, default, given, maximum, missing, need, step, where
from . import errata
from .buckling import heading
from .fatigue_data import AMPLITUDES, DETAILS, ENDURANCE, GAMMA_FF, GAMMA_MF, GAMMA_SF, WELDING, Detail
from .inputs import AlloyFatigue
from .member_state import BOUNDED, MemberState

BASE_CYCLES, KNEE_CYCLES, CUT_OFF_CYCLES, LEAST_CYCLES = 2e6, 5e6, 1e8, 5e5
WORST_DETAIL, BEST_DETAIL = "14а", "1а"

NO_DATA = need(
    "aluminium.no_fatigue_data",
    "Table В.2 has fatigue data only for 1915Т, АД35Т1, 1565чМ and 6082 T6: check grade, or use tests (15.2.2).",
    "В таблице В.2 есть данные только для 1915Т, АД35Т1, 1565чМ и 6082 T6: проверьте grade или используйте "
    "испытания (15.2.2).",
)
NEED_SLOPE = need(
    "aluminium.need_fatigue_slope",
    "The slope m1 belongs to a detail of Table В.1: give fatigue.detail to sum the damage.",
    "Показатель m1 задан для элементов таблицы В.1: для суммирования повреждений задайте fatigue.detail.",
)
RELIABLE_LOAD = default(
    "aluminium.default_gamma_ff",
    "The fatigue load is taken as reliable, γFf = 1; otherwise set fatigue.k_F and fatigue.k_N.",
    "Усталостная нагрузка принята достоверной, γFf = 1; иначе задайте fatigue.k_F и fatigue.k_N.",
)


@dataclass(frozen=True, eq=False)
class Curve:
    strength: Term  # σc of a listed detail, else σ₋₁
    psi: Term
    concentration: Term | None  # Kσ, only for a detail that is not listed
    allowed: Term  # [Z]
    slope: Term
    yield_: Term
    gamma_Ff: Term

    def effective(self, amplitude: Term) -> Term:
        if self.concentration is None:
            return amplitude
        return step("σ′_a", amplitude * self.concentration, "MPa", formula="15.6")

    def cycle(self, high: Term, low: Term) -> tuple[Term, Term]:
        """The design amplitude and mean stress. γFf stretches the cycle from its end nearer to zero."""
        amplitude = step("σ_a", self.gamma_Ff * (high - low) / 2, "MPa", formula="15.5")
        mean = abs(high + low) / 2
        if float(self.gamma_Ff) != 1:
            mean = mean + (self.gamma_Ff - 1) * (high - low) / 2
        return amplitude, step("σ_m", mean, "MPa", formula="15.5")

    def reliability(self, amplitude: Term, mean: Term) -> Term:
        formula = "15.10" if self.concentration is None else "15.9"
        return step("Z_σ", self.strength / (self.effective(amplitude) + self.psi * mean), formula=formula)

    def life(self, Z: Term) -> Term:
        share, m1 = Z / self.allowed, self.slope
        early, m2 = step("N_i,1", BASE_CYCLES * share**m1, formula="15.7"), step("m_2", m1 + 2)
        late = step("N_i,2", KNEE_CYCLES * share**m2 * 0.4 ** (m2 / m1), formula="15.8")
        return step("N_i", where(early <= KNEE_CYCLES, early, late))

    def peak(self, amplitude: Term, mean: Term) -> Term:
        return step("σ_peak", self.effective(amplitude) + mean, "MPa", formula="15.16")


def damage(cycles: Term, life: Term) -> Term:
    return where(life > CUT_OFF_CYCLES, 0, cycles / maximum(life, 1e-9))


def _allowed(
    bar: MemberState, keys: AlloyFatigue, detail: Detail | None, joint: str | None, *, welded: bool = False
) -> Term:
    fabrication = keys.fabrication or ("extruded" if bar.metal.extruded else None)
    Mf = given("γ_Mf", GAMMA_MF[fabrication or ("rolled" if bar.best_case else "cold_formed")], table="15.2")
    if welded and joint not in WELDING:  # a weld is one whatever is said of the joints
        joint = None
    joint = joint or {"plain": "none", "bolted": "preloaded"}.get(detail.joint if detail else "")
    best = "none" if detail is None else "friction_stir"
    Sf = given("γ_Sf", GAMMA_SF[joint or (best if bar.best_case else "manual")], table="15.3")
    Mf = Mf.noting(BOUNDED.format(key="fatigue.fabrication"), not fabrication)
    Sf = Sf.noting(BOUNDED.format(key="fatigue.joint"), not joint).noting(
        errata.STIR_BONUS.note, joint == "friction_stir"
    )
    return step("[Z]", Mf * Sf, formula="15.15", notes=[errata.FATIGUE_FORMULAS.note])


def curve_of(bar: MemberState, keys: AlloyFatigue, item: str | None, joint: str | None) -> Curve:
    """`item` is of Table В.1, and `joint` of Table 15.3. With no item and no Kσ, the worst or the best item."""
    data = ENDURANCE.get(heading(bar.metal))
    reversed_, pulsating, yield_ = (
        given(symbol, data[index], "MPa", table="В.2") if data else missing(symbol, NO_DATA, "MPa")
        for index, symbol in zip((0, 1, 2), ("σ_−1", "σ_0", "σ_т"), strict=True)
    )
    psi = step("ψ_σ", (2 * reversed_ - pulsating) / pulsating, formula="15.12")
    load = 1.0 if keys.k_F is None else GAMMA_FF[keys.k_N][keys.k_F]
    gamma_Ff = given("γ_Ff", load, table="15.1", notes=[RELIABLE_LOAD] * (keys.k_F is None))
    slope = given("m_1", DETAILS[item].slope, table="В.1") if item else missing("m_1", NEED_SLOPE)
    if keys.K_sigma and not item:
        K = given("K_σ", keys.K_sigma, source=Source.PROJECT)
        return Curve(reversed_, psi, K, _allowed(bar, keys, None, joint), slope, yield_, gamma_Ff)
    detail = DETAILS[item or (BEST_DETAIL if bar.best_case else WORST_DETAIL)]
    amplitude = AMPLITUDES.get(detail.group) or (data.groups[detail.group - 1] if data else float("nan"))
    notes = [errata.DETAIL_2.note] * (item == "2в") + [BOUNDED.format(key="fatigue.detail")] * (not item)
    limit = step(
        "σ_c", given("σ_a0,5", amplitude, "MPa", table="В.1", notes=notes) * (1 + 3 * psi), "MPa", formula="15.17"
    )
    limit = limit.noting(errata.ABOVE_PLAIN_METAL.note, limit > reversed_ + 1e-6)
    allowed = _allowed(bar, keys, detail, joint, welded=bool(item) and detail.joint == "welded")
    return Curve(limit, psi, None, allowed, slope, yield_, gamma_Ff)
