"""Misprints in Annexes Б and Г and in section 11, and the gaps that are filled there."""

from .. import STEEL

SHEAR_TERM = STEEL.erratum(
    "annex_b_shear_term",
    "The shear stress is divided by τxy,cr; the formula is printed with σx,cr.",
    "Касательное напряжение отнесено к τxy,cr; в формуле напечатано σx,cr.",
    place="(Б.11), (Б.15)",
    printed="0.9τxy/(ω2·σx,cr); w in ω2",
    reading="0.9τxy/(ω2·τxy,cr); hw",
    reason="The legend and (Б.17) have τxy,cr, which would otherwise be unused.",
)
EDGE_SHEAR = STEEL.erratum(
    "annex_b_edge_shear",
    "τ1 and τ2 are found by (Б.4), without the factor 2/3 of (Б.3) to which the text refers.",
    "τ1 и τ2 определены по (Б.4), без множителя 2/3 формулы (Б.3), на которую ссылается текст.",
    place="Б.2",
    printed="τ1 and τ2 by (Б.3), with S in place of Smax",
    reading="by (Б.4)",
    reason="Smax is in (Б.4), and the stresses at the edges of a panel need no averaging.",
)
CELLS = STEEL.erratum(
    "plate_table_cells",
    "A misprinted entry of the table is corrected by its neighbours.",
    "Опечатка в таблице исправлена по соседним значениям.",
    place="Tables Б.5, Б.6, Б.8, Г.4",
    printed="110; 0,82 and 0,91; 2,05; 011",
    reading="11.0; 1.82 and 1.91; 2.0; 0.11",
    reason="The neighbouring entries.",
)
BEYOND_TABLE = STEEL.erratum(
    "beyond_plate_table",
    "An argument lies outside the table, which is continued on the safe side.",
    "Аргумент выходит за пределы таблицы; она продолжена в запас.",
    place="Tables Б.2, Б.4 to Б.13, Г.2, Г.4, Г.5, 33, 34",
    printed="a limited range of γ, μ, ξ, ρ, λ and f/i",
    reading="χ falls linearly to 1 at γ = 0, and in Table Б.12 at μ = 6; a panel shorter than half its depth is "
    "taken at half its depth for σy,cr; the critical force does not grow beyond ρ = 0.35; φ0 falls as 1/λ² beyond "
    "200; ξ of Table Г.5 keeps its last slope; Table 33 grows as 1/μ² below 0.33; elsewhere the nearest entry",
    reason="Each continuation understates the resistance, so an ordinary girder is not left unchecked.",
)
LONG_PANEL_PRESSURE = STEEL.erratum(
    "long_panel_pressure",
    "In a long panel σy,cr,ef is taken as no less than that of an endless plate with hinged edges.",
    "Для длинного отсека σy,cr,ef принято не меньше, чем для бесконечной шарнирно опёртой пластинки.",
    place="(Б.13), (Б.16), (Б.18)",
    printed="a constant coefficient over a², which tends to zero as the panel grows longer",
    reading="no less than the Euler stress of a strip across the plate, times 1.8 where the pressure dies out "
    "over the plate's depth",
    reason="Lengthening a plate cannot take its critical stress below that of an endless one.",
)
INNER_PRESSURE = STEEL.erratum(
    "inner_panel_pressure",
    "The pressure passes through this panel, so σy,cr,ef is also limited by (Б.16) with χ = 1.",
    "Давление проходит через пластинку насквозь, поэтому σy,cr,ef ограничено также формулой (Б.16) при χ = 1.",
    place="Б.5.2, Б.6",
    printed="(Б.16) “as for the second plate”, which uses (Б.13); nothing for a load on the tension flange",
    reading="the lesser of the two, in a panel that is partly compressed or lies under the loaded flange",
    reason="(Б.13) and (Б.18) assume a pressure that dies out within the panel.",
)
NO_CLAMPING = STEEL.erratum(
    "box_walls_hinged",
    "The walls of a compressed box do not clamp one another: χ = 1.",
    "Стенки сжатого коробчатого сечения не защемляют друг друга: χ = 1.",
    place="Б.1, Б.7",
    printed="χ for webs in bending only",
    reading="a flange is checked by (Б.21) with χ = 1, and so is σx,cr of a box's web that is wholly compressed",
    reason="Walls that buckle together give no restraint.",
)
STIFFENER_AS_STRUT = STEEL.erratum(
    "stiffener_as_strut",
    "Table 34 is for a web in bending. In a wholly compressed web the stiffener is also checked as a strut.",
    "Таблица 34 дана для изгибаемой стенки. В полностью сжатой стенке ребро проверено также как стойка.",
    place="11.3.1, Б.7",
    printed="no stiffness for the longitudinal stiffeners of a wholly compressed web",
    reading="the Euler stress of the stiffener with its share of the web, between transverse stiffeners, "
    "reduced by Table Б.3",
    reason="Annex Б takes a stiffener for a rigid support.",
)
FLEXIBLE_STIFFENERS = STEEL.erratum(
    "flexible_stiffeners",
    "These stiffeners are not the rigid supports that Annex Б assumes, so the web is also checked as buckling "
    "together with them.",
    "Эти рёбра не являются жёсткими опорами, как принято в приложении Б, поэтому стенка проверена также на потерю "
    "устойчивости вместе с ними.",
    place="9.3.4.1, 11.3.1",
    printed="Table 34, for one stiffener in a beam",
    reading="where the panel with its stiffeners buckles below 0.9 of the stress that rigid ones would give, "
    "σx ≤ ω1·σx,cr for that elastic stress, found by Ritz's method with hinged edges and reduced by Table Б.3",
    reason="Stiffeners that meet Table 34 may be too light for a web that is mostly compressed.",
)
SEVERAL_STIFFENERS = STEEL.erratum(
    "several_stiffeners",
    "Table 34 is for one longitudinal stiffener; it is applied to each of several.",
    "Таблица 34 дана для одного продольного ребра; она применена к каждому из нескольких.",
    place="11.3.1",
    printed="no stiffness for several longitudinal stiffeners",
    reading="Table 34 for each, by its distance from the nearer flange",
    reason="Annex Б takes a stiffener for a rigid support.",
)
ORDINATE_SIGN = STEEL.erratum(
    "table_g1_sign",
    "The ordinate for z = 1 at cross-beam 4 is taken as −0.0046; it is printed without the sign.",
    "Ордината при z = 1 для поперечного ребра 4 принята −0,0046; в таблице знак пропущен.",
    place="Table Г.1",
    printed="0,0046",
    reading="−0.0046",
    reason="Equal loads on all cross-beams do not bend a rib, so the ordinates must add up to zero.",
)
CROSS_BEAM_STRESS = STEEL.erratum(
    "cross_beam_stress",
    "The stress of the cross-beam is σyp; the formula is printed with σxp.",
    "Напряжение в поперечной балке — σyp; в формуле напечатано σxp.",
    place="(Г.6)",
    printed="σxp",
    reading="σyp",
    reason="Г.7 checks the cross-beam, which runs along y.",
)
OTHER_RIBS = STEEL.erratum(
    "other_ribs",
    "Table Г.2 is for flat ribs: m1 = 1/æ is taken, and χ1 = χ2 = 1.1 for a trough.",
    "Таблица Г.2 дана для полосовых рёбер: принято m1 = 1/æ, а для коробчатого ребра χ1 = χ2 = 1,1.",
    place="Г.5, Г.6",
    printed="m1 and m2 for flat ribs only; no χ1 or χ2 for troughs",
    reading="m1 = 1/æ without (Г.4), as for footbridges; the greater χ",
    reason="The safe side.",
)
ANGLE_SIZES = STEEL.erratum(
    "table_32_angles",
    "The sizes of angles in Table 32 are read as 100×100×10 and 80×80×8.",
    "Размеры уголков в таблице 32 прочитаны как 100×100×10 и 80×80×8.",
    place="Table 32",
    printed="10010010, 80808",
    reading="100×100×10, 80×80×8",
    reason="The multiplication signs are lost.",
)
