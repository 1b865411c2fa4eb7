"""Girders with slender webs (7.6, 11.11, Appendix 20)."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np

from ..core import Bound, Check, Group, Outcome, Status, Table2D, Term, Verdict, given, limit, maximum, step, where
from ..snip import girders
from ..snip.member_state import Basis
from ..snip.panels import critical_shear
from ..snip.strength import at_holes, net_area, net_modulus, point_force
from . import ERECTION
from .bars import bases
from .deflection import NEED_ELEMENT, limits, span
from .devices import adopted
from .factors import lowered

KGF_CM2 = 10.197  # in 1 MPa

_DEPTHS = (160, 200, 240, 280, 320, 350, 375, 400, 425, 450, 475, 500, 525, 550, 575, 600)
_TEXT = """
0.4 916 890 868 843 829 820 812 808 801 793 787 781 779 774 771 751
0.5 929 909 885 867 869 840 840 834 828 820 815 812 809 807 802 797
0.6 941 918 898 882 871 863 856 852 846 840 833 835 830 826 826 821
0.8 950 933 919 905 894 888 881 878 875 874 869 840 860 863 857 851
1.0 952 942 929 920 912 906 902 898 895 892 887 886 885 882 880 876
1.2 962 949 941 930 926 921 917 913 907 907 907 905 904 899 897 896
1.4 965 955 946 936 931 926 923 916 922 918 913 917 915 912 912 909
1.6 970 961 954 944 935 935 934 930 930 925 924 922 920 921 920 917
1.8 973 966 955 950 945 943 940 937 935 933 931 930 929 928 925 925
2.0 976 966 960 955 950 948 946 944 942 938 938 936 935 934 933 931
"""  # Af/Aw, then 1000·K
_CELLS = np.array(_TEXT.split(), dtype=float).reshape(-1, 17)
APPENDIX_20 = Table2D("П20", _CELLS[:, 0].tolist(), _DEPTHS, np.minimum.accumulate(_CELLS[:, 1:], axis=1) / 1000)

SCOPE = ERECTION.rule(
    "slender_web_scope", "7.6.1", "", "Scope of the slender-web method", "Область расчёта гибкой стенки"
)
DEPTH = ERECTION.rule(
    "web_depth", "7.6.2", "25", "Least depth of a slender web", "Наименьшая высота стенки", detailing=True
)
FLANGE = ERECTION.rule(
    "flange_into_web", "7.6.3", "26", "Flange buckling into the web", "Устойчивость пояса в плоскости стенки"
)
PROPORTIONS = ERECTION.rule(
    "web_proportions", "7.6.4", "", "Unstiffened slender web", "Гибкая стенка без рёбер", detailing=True
)
BENDING = ERECTION.rule(
    "unstiffened_bending", "7.6.5", "27", "Bending with an unstiffened web", "Изгиб балки без рёбер"
)
SHEAR = ERECTION.rule("unstiffened_shear", "7.6.5", "28", "Shear in an unstiffened web", "Сдвиг стенки без рёбер")
POINT = ERECTION.rule("unstiffened_point_load", "7.6.6", "32", "Point load on a slender web", "Груз на гибкой стенке")
TIE = ERECTION.rule(
    "tension_flange_bracing", "11.11.2", "", "Bracing of the tension flange", "Раскрепление растянутого пояса"
)

NOT_FOR_IT = limit(
    "erection.slender_web_scope",
    "The slender-web methods are for an I with equal flanges under static load: remove slender_web.",
    "Расчёт гибкой стенки дан для симметричного двутавра при статической нагрузке: уберите slender_web.",
)
OUT_OF_RANGE = limit(
    "erection.unstiffened_range",
    "The method needs h/t of 150 or more and Af/Aw from 0.4 to 2: remove slender_web.",
    "Метод дан для h/t не менее 150 и Af/Aw от 0,4 до 2: уберите slender_web.",
)
LOST_FLANGE = limit(
    "erection.lost_flange",
    "Formula (26), needed above h/t = 350, is lost from the text: check the flange by other means.",
    "Формула (26), нужная при h/t более 350, в тексте утрачена: проверьте пояс другим способом.",
)
LOST_SHEAR = limit(
    "erection.lost_shear",
    "The shear is above half of the web's critical one, and (29) to (31) are lost from the text: check it otherwise.",
    "Поперечная сила больше половины критической, а формулы (29)–(31) в тексте утрачены: проверьте стенку иначе.",
)
RUNNING_LEAST = ERECTION.erratum(
    "appendix_20",
    "K of Appendix 20 is not allowed to rise as the web grows more slender.",
    "Коэффициент K приложения 20 принят не возрастающим с ростом гибкости стенки.",
    place="Appendix 20",
    printed="0.869 at (0.5, 320), and other cells out of order",
    reason="Each row falls otherwise; the running minimum is on the safe side.",
)
DEPTH_UNITS = ERECTION.erratum(
    "web_depth_units",
    "In (25) Ry is in kgf/cm².",
    "В формуле (25) Ry принято в кгс/см².",
    place="(25)",
    printed="no units",
    reason="5/(24·E) is 10⁻⁷ in those units.",
)


def least_depth(*, Ry: Term, span: Term, f: Term) -> Term:
    return step("h_min", KGF_CM2 * Ry * span**2 / (f * 1e7), "mm", formula="25", notes=[DEPTH_UNITS.note])


def in_use(basis: Basis) -> bool:
    """Whether these methods stand in for the checks of a web that must not buckle."""
    return bool(getattr(basis.group.inputs, "slender_web", None)) and girders.fits(basis)


def _stiffened(basis: Basis, girder: girders.Girder) -> Iterator[Outcome]:
    each = basis.group.each
    yield from adopted(girders.slender(basis))
    depths = [least_depth(Ry=basis.Ry, span=span(each), f=f) for f in limits(each)]
    yield Check(DEPTH, each, depths[0], girder.h, best=Bound(depths[1], girder.h, NEED_ELEMENT))
    yield Verdict(FLANGE, Status.NOT_CHECKED, LOST_FLANGE, applies=girder.h / girder.t > 350)


def _unstiffened(basis: Basis, girder: girders.Girder) -> Iterator[Outcome]:
    group, rows, slenderness = basis.group, basis.rows, step("h/t", girder.h / girder.t)
    yield Check(PROPORTIONS, group.each, slenderness, where(basis.Ry <= 280, 340, 300))
    K = APPENDIX_20("K", girder.psi, maximum(slenderness, 160), notes=[RUNNING_LEAST.note])
    K = K.only((slenderness >= 150) & (girder.psi >= 0.4) & (girder.psi <= 2), OUT_OF_RANGE)
    major, minor = basis.planes
    stress = abs(major.M) / (K * net_modulus(basis, major))
    others = abs(rows.N) / (net_area(basis) - girder.h * girder.t) + abs(minor.M) / net_modulus(basis, minor)
    stress = step("σ", where(minor.bent | basis.axial, stress + others, stress), "MPa", formula="27")
    yield at_holes(basis, Check(BENDING, rows, stress, lowered(group, basis.Ry)))
    critical = critical_shear(depth=girder.h, spacing=None, t=girder.t, Rs=basis.Rs, root=basis.root)
    yield Check(SHEAR, rows, girder.tau, lowered(group, critical / 2), best=Bound(girder.tau, basis.Rs, LOST_SHEAR))
    if group.inputs.point_load:
        allowed = step("P_u", 9807 * 0.8 * girder.t**2, "N", formula="32")
        yield Check(POINT, group.each, point_force(basis), lowered(group, allowed))


def slender_web(group: Group[Any]) -> Iterator[Outcome]:
    for basis in bases(group) if group.inputs.slender_web else ():
        if not in_use(basis):
            yield Verdict(SCOPE, Status.NOT_CHECKED, NOT_FOR_IT)
            continue
        method = _stiffened if group.inputs.slender_web == "stiffened" else _unstiffened
        yield from method(basis, girders.Girder(basis))
        radius = step("i_f", given("b_f", group.section.b_bottom, "mm") / 12**0.5, "mm")
        yield Check(TIE, group.each, basis.unbraced(group.each), 400 * radius)
