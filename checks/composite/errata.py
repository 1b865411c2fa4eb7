"""Misprints and gaps of the draft, with the reading that is used."""

from . import COMPOSITE

BOTTOM_FLANGE_SIGN = COMPOSITE.erratum(
    "table_7_4_sign",
    "Table 7.4, bottom flange: the term N/As is added; the draft prints a minus, which is unsafe.",
    "Таблица 7.4, нижний пояс: слагаемое N/As взято со знаком плюс; минус в проекте стандарта — опасная опечатка.",
    place="Table 7.4, bottom flange",
    printed="(M − Z·N)/(æ3·Ws1) − N/As, compression positive",
    reading="(M − Z·N)/(æ3·Ws1) + N/As, tension positive",
    reason="By note 4, N stretches the steel. For a girder where adding the stages gives 204.7 MPa, this reading gives "
    "205.4 MPa and the printed one 88.6 MPa. The sign caption is copied from the top flange, in Table 7.6 too.",
)
BAR_STRESS_SIGN = COMPOSITE.erratum(
    "bar_stress_sign",
    "The moment of the released force Ab·σbi is added to −M2; the draft prints a minus, which is unsafe.",
    "Момент от усилия Ab·σbi прибавлен к −M2; минус в проекте стандарта — опасная опечатка.",
    place="Table 7.6, (7.3)",
    printed="−M2 − Z·Ab·σbi",
    reading="−M2 + Z·Ab·σbi",
    reason="One tensile force is released at the slab's level, so its bending and axial terms have the same sign.",
)
SLAB_FORCE_FACTORS = COMPOSITE.erratum(
    "slab_force_factors",
    "The slab's limit force is taken with the factors mb and mr, which the draft leaves out of it.",
    "Предельное усилие в плите принято с коэффициентами mb и mr, которых нет в формулах проекта стандарта.",
    place="Tables 7.4 to 7.6, N",
    printed="Ab·Rb + Ar·Rr; both Nbr,R and Nbr,r are called Nbr,R",
    reading="Ab·mb·Rb + Ar·mr·Rr; the one with σr is Nbr,r",
    reason="Otherwise the force would jump between cases А and Б, whose border is mb·Rb.",
)
CASE_B_STRAIN = COMPOSITE.erratum(
    "case_b_strain",
    "Table 7.4 limits the concrete's strain in case В only; the same limit is applied in case Б.",
    "Таблица 7.4 ограничивает деформацию бетона только в случае В; то же ограничение применено в случае Б.",
    place="Table 7.4, case Б",
    printed="no check of the concrete",
    reading="the strain check of case В",
    reason="The concrete is plastic in both cases, and εb,lim is stated for every composite section.",
)
SHEARED_FLANGE = COMPOSITE.erratum(
    "sheared_flange",
    "High shear brings æ3 below 1, so æ4 and æ5 are not raised to 1.",
    "При большой поперечной силе æ3 меньше 1, поэтому æ4 и æ5 не повышены до 1.",
    place="Tables 7.4 and 7.6, æ4 and æ5",
    printed="not less than 1.0",
    reading="not less than the lesser of 1.0 and æ3",
    reason="The floor cancels the division by m1 or m2; it must not also cancel the loss to shear.",
)
STIFF_SLAB = COMPOSITE.erratum(
    "stiff_slab",
    "Eb·Ib exceeds 0.2·Est·Is. The flange is still checked by case А or Г, which gives it the slab's own moment.",
    "Eb·Ib больше 0,2·Est·Is. Пояс проверен по случаю А или Г в запас: на сталь передан собственный момент плиты.",
    place="Tables 7.4 and 7.6, cases А and Г",
    printed="no method where Eb·Ib > 0.2·Est·Is",
    reading="the flanges by the same formulas; the concrete is not checked",
    reason="The formulas keep equilibrium with no moment in the slab, which is safe for the steel. They judge the "
    "concrete at its centroid only, which is not safe for a stiff slab.",
)
ETA_INTERPOLATION = COMPOSITE.erratum(
    "eta_interpolation",
    "Table 7.5 is interpolated linearly both ways; the draft does not say how.",
    "Таблица 7.5 интерполируется линейно по обоим аргументам; в проекте стандарта способ не указан.",
    place="Table 7.5",
    printed="no rule for values between entries",
    reading="bilinear interpolation; beyond N/(As·m·Ry) = 0.7 a flange can fail but not pass",
    reason="The usual practice for such tables.",
)
CREEP_SIGNS = COMPOSITE.erratum(
    "creep_signs",
    "The signs of the creep stresses follow statics; (А.1) to (А.6) and (А.12) mix conventions.",
    "Знаки напряжений от ползучести приняты по условиям равновесия; в (А.1)–(А.6) и (А.12) они не согласованы.",
    place="(А.1) to (А.6), (А.12)",
    printed="mixed signs; a minus in (А.12)",
    reading="the slab gains the tension α·σb1 (α ≤ 1), and steel and bars take that force as compression; a plus",
    reason="Only then do the stresses balance, and (А.6) reduce to (А.1) at the slab's centroid.",
)
CREEP_MODULUS = COMPOSITE.erratum(
    "creep_modulus",
    "(А.13) is multiplied by Eb, which the draft omits.",
    "Формула (А.13) умножена на Eb: в проекте стандарта множитель пропущен.",
    place="(А.13)",
    printed="a dimensionless fraction",
    reading="the fraction times Eb",
    reason="With Eb it reproduces (А.1) exactly.",
)
ANNEX_A_UNITS = COMPOSITE.erratum(
    "annex_a_units",
    "The draft gives no units here: bd of (А.16) is taken in cm, and 0.35·10⁻⁶ of (А.17) in 1/MPa.",
    "Единицы в проекте стандарта не указаны: bd в (А.16) принята в см, величина 0,35·10⁻⁶ в (А.17) — в 1/МПа.",
    place="(А.16), (А.17)",
    printed="no units for bd and 0.35·10⁻⁶",
    reading="cm and 1/MPa",
    reason="Δd is in cm. The constant may stand for cm²/kgf; in 1/MPa it gives the greater creep.",
)
TEMPERATURE_INTEGRALS = COMPOSITE.erratum(
    "temperature_integrals",
    "At and St are the exact integrals of the temperature diagram, which (Б.3) to (Б.6) round.",
    "At и St получены точным интегрированием эпюры температуры; в (Б.3)–(Б.6) они округлены.",
    place="(7.1), (7.2), (Б.3) to (Б.6)",
    printed="0.8 and 0.4; 17 and 8 cm, and no thickness bracket in (Б.6)",
    reading="0.7995 and 0.4069, with Z measured down from the top of the web; (7.2) integrated to at most 50 cm",
    reason="The stresses then balance exactly, for a slab of any thickness. The figure that defines Z is lost.",
)
SHEAR_FLOW = COMPOSITE.erratum(
    "shear_flow",
    "Figure В.1 is lost: each row of connectors takes the local shear flow, with the peaks of (В.1) and (В.3).",
    "Рисунок В.1 утрачен: каждый ряд упоров проверен на местное погонное усилие с пиками по (В.1) и (В.3).",
    place="7.5.2, Annex В",
    printed="forces by segments, laid out in a lost figure",
    reading="the limit of (7.5) for a short segment, times 1.15 at supports, plus the peak (В.1) within ae of an end",
    reason="The greatest ordinate is never less than a segment's mean.",
)
SLAB_TENSION = COMPOSITE.erratum(
    "slab_tension_scope",
    "The limit 0.5·Rbt,ser is applied to glued joints and to slabs declared crack-free.",
    "Ограничение 0,5·Rbt,ser применено к клееным стыкам и к плитам, в которых трещины не допускаются.",
    place="7.4.2",
    printed="a limit on tension whose scope is not stated",
    reading="for glued joints and slabs declared crack-free",
    reason="Applied to every slab, it would forbid the cracked sections of 7.1.8, 7.2.3 and 7.4.1.",
)
CONFINED_CONCRETE = COMPOSITE.erratum(
    "confined_concrete",
    "(9.2) is read with a plus: the tube strengthens the core, as 9.4.3 and 9.4.10 say.",
    "В формуле (9.2) принят знак плюс: обойма повышает прочность ядра, как сказано в 9.4.3 и 9.4.10.",
    place="(9.2)",
    printed="Rbp = Rb − ΔRy·(…)",
    reading="Rbp = Rb + ΔRy·(…), until the bracket is zero at e = 0.267·rb (9.4.3 says 0.25·rb)",
    reason="As printed, concrete of 15.5 MPa in a 720×10 tube would fall to 0.6 MPa.",
)
TUBE_INEQUALITY = COMPOSITE.erratum(
    "tube_inequality",
    "(9.9) is an inequality; the draft prints an equals sign.",
    "Формула (9.9) принята как неравенство; в проекте стандарта стоит знак равенства.",
    place="(9.9), (9.10)",
    printed="N·e = …",
    reading="N·e ≤ …; (9.10) is the same condition about another axis",
    reason="9.4.11 calls them conditions of strength.",
)
TUBE_TORSION = COMPOSITE.erratum(
    "tube_torsion",
    "The shear stress is held to 0.58·Rpc; (9.40) prints Rpc, which is unsafe.",
    "Касательное напряжение ограничено величиной 0,58·Rpc; Rpc в формуле (9.40) — не в запас.",
    place="(9.40)",
    printed="τ ≤ Rpc",
    reading="τ ≤ 0.58·Rpc",
    reason="Steel yields in shear at 1/√3 of its normal strength, as in (9.38).",
)
CRACKED_MODULUS = COMPOSITE.erratum(
    "cracked_modulus",
    "The long-term modulus of a cracked core is taken no higher than that of an uncracked one.",
    "Длительный модуль ядра с трещинами принят не выше, чем у ядра без трещин.",
    place="9.5.10, Е.1",
    printed="0.66·Eb for long-term loads on a cracked core",
    reading="the lesser of that and (9.48); Eb1_MPa replaces either",
    reason="As printed, cracks and creep together would stiffen the core.",
)
ANNEX_E_SYMBOLS = COMPOSITE.erratum(
    "annex_e_symbols",
    "The undefined ec of Annex Е is taken as e0.",
    "Не определённая в приложении Е величина ec принята равной e0.",
    place="(Е.2), (Е.17), 9.4.6, (9.37), (Г.4)",
    printed="ec; αs; Ryp; φb2; S1",
    reading="e0; αb(p); Rpc; 1, as in (9.36); Sh",
    reason="These are the only quantities that fit.",
)
