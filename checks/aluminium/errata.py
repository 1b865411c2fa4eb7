"""Misprints and gaps of the text, and how each is read."""

from . import ALUMINIUM

RU_FROM_RUN = ALUMINIUM.erratum(
    "ru_from_run",
    "Ru is found from Run, not from Ryn.",
    "Ru определено по Run, а не по Ryn.",
    place="8.3.1",
    printed="Ru = Ryn·γt/(γm·γu)",
    reason="As printed Run is never used, and 1915Т gives 141 MPa against 195 in Table 8.6; with Run it gives 198.",
)
HIGH_CELL = ALUMINIUM.erratum(
    "high_table_value",
    "The tabulated strength is used, although it is above the share of R that Table 8.4 gives.",
    "Принято табличное сопротивление, хотя оно выше доли от R по таблице 8.4.",
    place="Tables 8.5, 8.6",
    printed="Rs = 50 at R = 65, 120 at 185, 125 at 195; Rp = 95 at 55; Rlp = 55 at 65, 145 at 180",
    reason="Rounding to 5 MPa does not explain these cells.",
)
OTHER_FORM = ALUMINIUM.erratum(
    "strength_of_other_form",
    "The tables have no column for this product form; that for sheets of the alloy is used.",
    "В таблицах нет графы для этого полуфабриката; принята графа для листов того же сплава.",
    place="Tables 8.5, 8.6",
    printed="1915Т1 has only a column for sheets, and tubes of 1565чМ have none",
    reason="Table 8.2 allows these extrusions, and no sheets of 1915Т1.",
)
UNLISTED_FORM = ALUMINIUM.erratum(
    "unlisted_form",
    "Table 8.2 does not list this product of the alloy, but Table 8.6 gives its strengths; see 8.2.3.",
    "Таблица 8.2 не содержит такого полуфабриката из этого сплава, но в таблице 8.6 даны его сопротивления; см. 8.2.3.",
    place="Table 8.2",
    printed="no product of 6082, and no sheets of АД35 or 1915Т1",
    reason="Tables 8.3 and 8.6 provide for them.",
)
WELDS_OF_6082 = ALUMINIUM.erratum(
    "welds_of_6082",
    "The columns for 6082 are read as arc welding, then friction stir welding of rolled and of extruded metal.",
    "Графы для 6082 прочитаны так: дуговая сварка, затем сварка трением проката и прессованных профилей.",
    place="Tables 8.9, 8.10",
    printed="the headings of the columns are out of order",
    reason="Arc welding softens the metal most, so it has the lowest values.",
)
NOT_ABOVE_PARENT = ALUMINIUM.erratum(
    "weld_not_above_parent",
    "The strength of the weld zone is limited to that of the parent metal.",
    "Сопротивление зоны шва ограничено сопротивлением основного металла.",
    place="Tables 8.8 to 8.10",
    printed="some values are above R, such as 160 MPa for lap joints of 1565чМ",
    reason="Welding does not strengthen the section.",
)
BOTH_FACTORS = ALUMINIUM.erratum(
    "both_factors",
    "Items 4 and 5 of Table 8.11 are applied together.",
    "Коэффициенты позиций 4 и 5 таблицы 8.11 учтены совместно.",
    place="Table 8.11",
    printed="the note does not say whether items 4 and 5 combine",
    reason="Their product is on the safe side.",
)
JOINT_FACTOR = ALUMINIUM.erratum(
    "joint_factor",
    "Items 4 and 5 of Table 8.11 lower the strength of the member, not that of its welds and bolts.",
    "Позиции 4 и 5 таблицы 8.11 отнесены к самому элементу, но не к его швам и болтам.",
    place="Table 8.11",
    printed="the formulas of section 11 do not say which items γc includes",
    reason="Items 1 to 3 name members and their joints; items 4 and 5 name members only.",
)
BORROWED_PHI = ALUMINIUM.erratum(
    "borrowed_phi",
    "Tables Б.2 and Б.3 have no column for this alloy and strength: that of a stronger alloy is used, with λ raised "
    "by √(R/225) above 225 MPa.",
    "В таблицах Б.2 и Б.3 нет графы для этого сплава и сопротивления: принята графа более прочного сплава, а при "
    "R выше 225 МПа гибкость умножена на √(R/225).",
    place="Tables Б.2, Б.3",
    printed="no column for 1915Т, АМг2Н2 or АМг3Н2",
    reason="At one slenderness φ falls as the strength rises: 1915Т1 serves for 1915Т, and 1565чМ for the Н2 tempers.",
)
LOCAL_STRESS = ALUMINIUM.erratum(
    "local_stress",
    "σy is the local stress across the web, given by web_pressure_MPa; without it, zero.",
    "σy — местное напряжение поперёк стенки, задаваемое ключом web_pressure_MPa; без него принято нулевым.",
    place="(9.7)",
    printed="σy = Mx·x/Iyn",
    reason="The expression contradicts the definition beside it.",
)
PHI_B = ALUMINIUM.erratum(
    "phi_b",
    "φb = φ1 up to 0.667, and 0.5 + 0.25·φ1 above it, but at most 1.",
    "φb = φ1 до 0,667 и 0,5 + 0,25·φ1 выше, но не более 1.",
    place="Б.2.3",
    printed="b = 1; b = 0,5 + 0,251 (the Greek letters are lost)",
    reason="Only then do the two branches meet at 0.667.",
)
WELDED_ALPHA = ALUMINIUM.erratum(
    "welded_alpha",
    "The last bracket of (Б.3) is taken to the first power.",
    "Последняя скобка формулы (Б.3) принята в первой степени.",
    place="(Б.3)",
    printed="the last bracket is squared",
    reason="(Б.2) written out for an I of three plates gives the first power; the square is unsafe.",
)
PSI_TABLES = ALUMINIUM.erratum(
    "psi_tables",
    "Table Б.5 is read as multiples of ψ1 for one restraint at mid-span, and Table Б.6 as that for cantilevers.",
    "Таблица Б.5 прочитана как кратные ψ1 при одном закреплении в середине пролёта, таблица Б.6 — для консолей.",
    place="Tables Б.5, Б.6",
    printed="no titles; 1,751, 1,141, 1,61 and 1,31",
    reason="The note to Table Б.5 defines ψ1.",
)
PSI_ENDS = ALUMINIUM.erratum(
    "psi_beyond_table",
    "α lies outside the table of ψ. Above it the last ψ is kept; below 0.1 the first is lowered by 0.5 %.",
    "α вне таблицы ψ. Выше неё сохранено последнее значение ψ; ниже 0,1 первое значение уменьшено на 0,5 %.",
    place="Tables Б.4, Б.6",
    printed="α from 0.1 to 400, and to 100 for cantilevers",
    reason="ψ rises with α as √(π² + α), so both are lower bounds.",
)
PHI_E_CELLS = ALUMINIUM.erratum(
    "phi_e_cells",
    "A misprinted cell of Table Б.8 is corrected.",
    "Исправлена опечатка в таблице Б.8.",
    place="Table Б.8",
    printed="(λ̄, mef): 920 at (0.5, 0.8); 507, 457, 410 at (1.5 to 2.5, 0.7); 436 at (4, 0.2)",
    reason="They break the fall along their rows. Their neighbours give 820; 672, 602, 537; and 463.",
)
ETA_SIGNS = ALUMINIUM.erratum(
    "eta_signs",
    "For section type 8 all signs in η are plus.",
    "Для сечения типа 8 все знаки в формулах η приняты положительными.",
    place="Table Б.10",
    printed="minus signs",
    reason="Only so is η = 1 at m = 5 and at λ̄ = 5; as printed it turns negative.",
)
ETA_TYPE = ALUMINIUM.erratum(
    "eta_type",
    "The section type of Table Б.10 is chosen by the shape; set eta.type if it differs.",
    "Тип сечения по таблице Б.10 выбран по его форме; если он иной, задайте eta.type.",
    place="Table Б.10",
    printed="the sketches are lost",
    reason="The rows match those of SP 16.13330: 1 is a solid bar, 4 a tube, 5 and 8 an I about its two axes.",
)
ETA_ENVELOPE = ALUMINIUM.erratum(
    "eta_envelope",
    "For this section η is the greater of that for type 5 with heavy flanges and 1.1·Wc/Wmin; set eta.type to choose.",
    "Для этого сечения η принят большим из значения для типа 5 с развитыми поясами и 1,1·Wc/Wmin; иначе задайте "
    "eta.type.",
    place="Table Б.10",
    printed="the sketches of the unsymmetrical types are lost",
    reason="With Wc/Wmin the eccentricity is that of the fibre which yields first.",
)
RIVET_SHEAR = ALUMINIUM.erratum(
    "rivet_shear",
    "Rivets take Rrs in shear, and their shear planes are counted once.",
    "Для заклёпок при срезе принято Rrs, число срезов учтено один раз.",
    place="Tables 11.2, 11.4",
    printed="Rbs for rivets; ns both in Qrs and beside it",
    reason="Counted twice, ns would double the strength of a rivet in double shear.",
)
FLANGE_ROOT = ALUMINIUM.erratum(
    "flange_joint_root",
    "The root covers only T² + V², or T² + α·V² for fasteners.",
    "Под корнем стоит только T² + V², а для болтов и заклёпок T² + α·V².",
    place="Table 11.4",
    printed="the root also covers 2·βf·kf; a·V²",
    reason="The dimensions agree only so.",
)
GREATEST_LEG = ALUMINIUM.erratum(
    "greatest_leg",
    "The leg of a fillet weld is at most the thickness of the thinner part.",
    "Катет углового шва принят не более толщины более тонкого элемента.",
    place="13.2.6",
    printed="not less than",
    reason="The next sentence raises that limit to 1.5·t.",
)
EXTRUDED_WALL = ALUMINIUM.erratum(
    "extruded_wall",
    "An extruded wall of 5 mm meets Table 13.1, and one under 4 mm does not.",
    "Стенка прессованного профиля толщиной 5 мм отвечает таблице 13.1, тоньше 4 мм — не отвечает.",
    place="Table 13.1",
    printed="no row for extrusions other than angles",
    reason="Angles of 5 mm may be main members, Tables 8.9 and 8.10 start at 5 mm, and no row is under 4 mm.",
)
FATIGUE_FORMULAS = ALUMINIUM.erratum(
    "fatigue_formulas",
    "[Z] = γMf·γSf; the mean stress counts by its magnitude; cycles with a life above 10⁸ do no damage.",
    "[Z] = γMf·γSf; среднее напряжение учтено по модулю; циклы с долговечностью выше 10⁸ повреждений не вносят.",
    place="(15.1) to (15.3), (15.8), (15.10), (15.15)",
    printed="four formulas are lost; (15.8) runs to 5·10⁸ cycles; (15.10) divides by zero at r = −1",
    reason="They follow from the prose, Figure 15.2 and (15.9).",
)
DETAIL_2 = ALUMINIUM.erratum(
    "fatigue_detail_2",
    "The sharpest transition of detail 2 takes 18 MPa.",
    "Для самого резкого перехода элемента 2 принято 18 МПа.",
    place="Table В.1",
    printed="group 6 with 18 MPa, where Table В.3 has 20",
    reason="The lesser is on the safe side.",
)
ABOVE_PLAIN_METAL = ALUMINIUM.erratum(
    "detail_above_plain_metal",
    "(15.17) gives this detail a limit σc above σ₋₁ of the plain metal; it is used as printed.",
    "По формуле (15.17) предел σc этого элемента выше σ₋₁ основного металла; он принят, как напечатано.",
    place="(15.17), Table В.2",
    printed="80 MPa against 65 for group 1 of АД35Т1",
    reason="The two tables disagree, and nothing shows which is wrong.",
)
STIR_BONUS = ALUMINIUM.erratum(
    "friction_stir_bonus",
    "Friction stir welding is credited once, through γSf, and not also by Ку = 1.13.",
    "Сварка трением учтена один раз, через γSf, без коэффициента Ку = 1,13.",
    place="Table В.3, note",
    printed="amplitudes may be multiplied by 1.13",
    reason="1.13 is the ratio 1.35/1.2 of Table 15.3.",
)
