"""What one bolt can carry: 7.3 to 7.5 with Tables 7 to 9, 10.4.13 and 10.4.19."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from ...core import Operand, Source, Term, default, given, limit, minimum, missing, step
from ...mechanics.connections.bolts import shank_area, thread_area
from ..materials import E, strengths
from .inputs import Bolting, Joint, PlateSteel
from .joint_forces import NEED_KEYS, JointGroup

TABLE_8 = {"09Г2С": (175.0, 195.0), "40Х": (395.0, 495.0)}  # Rbs, Rbt
TABLE_9 = {  # μ, and γbh for 2-4, 5-19 and more bolts
    "blasted": (0.58, (1.4, 1.3, 1.2)),
    "blasted_heated": (0.60, (1.4, 1.3, 1.2)),
    "brushed": (0.35, (2.5, 1.8, 1.4)),
}
TABLE_35 = {22: (23, 25, 28), 24: (25, 28, 30), 27: (28, 30, 33)}  # holes: least, greatest, greatest in minor joints
CLASS_STRENGTH = {"8.8": 800.0, "10.9": 1000.0, "40Х": 1100.0}
GREATEST_40KH_MM = 27.01  # thicker bolts of this steel are weaker
CLEARANCE_MM = 3.0
STRONGEST_PLY_MPA = 440.0

DEFAULT_CLASS = default(
    "steel.default_bolt_class",
    "The preloaded bolts are taken as class 8.8, the weaker of Table 7; give bolt_class or Rbun_MPa.",
    "Высокопрочные болты приняты класса прочности 8.8, низшего в таблице 7; задайте bolt_class или Rbun_MPa.",
)
SELECT_40KH = default(
    "steel.bolt_40kh",
    "Rbun = 1100 MPa of 40Х «селект» is from the manual to SNiP II-23-81*; give Rbun_MPa if the bolts' own is lower.",
    "Rbun = 1100 МПа для 40Х «селект» принято по пособию к СНиП II-23-81*; если у болтов оно ниже, задайте Rbun_MPa.",
)
DEFAULT_SURFACE = default(
    "steel.default_surface",
    "The friction surfaces are taken as wire-brushed, the weakest of Table 9; give surface.",
    "Контактные поверхности приняты очищенными щётками (худший случай таблицы 9); задайте surface.",
)
DEFAULT_ACCURACY = default(
    "steel.default_accuracy",
    'The bolts are taken as accuracy class B; give accuracy = "A" for fitted bolts.',
    'Принят класс точности болтов В; для болтов класса А задайте accuracy = "A".',
)
DEFAULT_HOLE = default(
    "steel.default_hole",
    "Holes of {hole:g} mm are assumed; give hole_mm.",
    "Приняты отверстия {hole:g} мм; задайте hole_mm.",
)
PLY_TOO_STRONG = limit(
    "steel.bearing_off_table",
    "Table 7 gives no bearing strength for steel above class 440: check bearing by SP 16.13330.",
    "В таблице 7 нет сопротивления смятию для стали прочнее класса 440: проверьте смятие по СП 16.13330.",
)


@dataclass(frozen=True, eq=False)
class Bolt:
    spec: Bolting
    d: Term
    hole: Term

    @property
    def grade(self) -> str | None:
        return "40Х" if self.spec.bolt_class == "40X" else self.spec.bolt_class

    @property
    def Abn(self) -> Term:
        return given("A_bn", thread_area(float(self.d)), "mm²", uses=[self.d])

    def Rbun(self, *, preloaded: bool) -> Term:
        if self.spec.Rbun_MPa is not None:
            return given("R_bun", self.spec.Rbun_MPa, "MPa", Source.PROJECT)
        known = self.grade not in ("40Х", None) or float(self.d) <= GREATEST_40KH_MM
        if known and self.grade in CLASS_STRENGTH:
            notes = [SELECT_40KH] if self.grade == "40Х" else []
            return given(
                "R_bun", CLASS_STRENGTH[self.grade], "MPa", Source.DEFAULT if notes else Source.TABLE, notes=notes
            )
        if known and preloaded and self.grade is None:
            return given("R_bun", CLASS_STRENGTH["8.8"], "MPa", Source.DEFAULT, notes=[DEFAULT_CLASS])
        return missing("R_bun", NEED_KEYS.format(keys="Rbun_MPa" if self.grade else "bolt_class / Rbun_MPa"), "MPa")

    def _strength(self, symbol: str, column: int, share: float, preloaded: bool) -> Term:
        if self.grade in TABLE_8:
            tabled = given(symbol, TABLE_8[self.grade][column], "MPa", table="8")
            if self.spec.Rbun_MPa is None or float(tabled) <= share * self.spec.Rbun_MPa:
                return tabled
        return step(symbol, share * self.Rbun(preloaded=preloaded), "MPa", table="7")

    def shear(self, *, m: Term, mb: Term, planes: Term) -> Term:
        area = given("A_bs", shank_area(float(self.d)), "mm²", uses=[self.d])
        return step("N_bs", self._strength("R_bs", 0, 0.4, False) * area * m * mb * planes, "N", formula="10.28")

    def bearing(self, *, Run: Term, t: Term, m: Term, mb: Term) -> Term:
        notes = [] if self.spec.accuracy else [DEFAULT_ACCURACY]
        slope = 410 if self.spec.accuracy == "A" else 340
        Rbp = step("R_bp", Run * (0.6 + slope * Run / E), "MPa", table="7", notes=notes)
        return step("N_bp", Rbp * self.d * m * mb * t, "N", formula="10.29")

    def tension(self, *, m: Term, mb: Operand, preloaded: bool) -> Term:
        return step("N_bt", self._strength("R_bt", 1, 0.5, preloaded) * self.Abn * m * mb, "N", formula="10.30")

    @property
    def preload(self) -> Term:
        Rbh = step("R_bh", 0.7 * self.Rbun(preloaded=True), "MPa", formula="7.1")
        return step("P", Rbh * self.Abn * given("m_bh", 0.95, source=Source.TABLE), "N", formula="10.35")

    def contact(self, *, clamping: Term, bolts: ArrayLike) -> Term:
        """The friction of one contact of one bolt, in a joint with that many bolts on one side."""
        mu, factors = TABLE_9[self.spec.surface or "brushed"]
        friction = given("μ", mu, table="9", notes=[] if self.spec.surface else [DEFAULT_SURFACE])
        gamma = given("γ_bh", np.take(factors, np.searchsorted((5, 20), bolts, side="right")), table="9")
        return step("Q_bh", clamping * friction / gamma, "N", formula="10.34")


def bolt_of(group: JointGroup, joint: Joint, spec: Bolting) -> Bolt | None:
    """The bolt as declared, else as the model shows it; None if neither gives a diameter."""
    if spec.diameter_mm is not None:
        d = given("d", spec.diameter_mm, "mm", Source.PROJECT)
    elif found := group.inputs.model_bolts.get(joint.name):
        origin = group.origin("model_bolts")
        d = given("d", found.diameter_mm, "mm", origin.source, notes=origin.notes)
    else:
        return None
    if spec.hole_mm is not None:
        return Bolt(spec, d, given("d_0", max(spec.hole_mm, float(d)), "mm", Source.PROJECT))
    sizes = hole_sizes(float(d), spec)
    hole = sizes[1] if sizes else float(d) + CLEARANCE_MM
    return Bolt(spec, d, given("d_0", hole, "mm", Source.DEFAULT, notes=[DEFAULT_HOLE.format(hole=hole)]))


def hole_sizes(diameter: float, spec: Bolting) -> tuple[float, float] | None:
    """The least and greatest hole of Table 35, if it lists the bolt."""
    row = next((row for listed, row in TABLE_35.items() if abs(listed - diameter) < 0.01), None)
    return row and (row[0], row[1] if spec.sets_geometry else row[2])


def weakest_Run(group: JointGroup, t: float | None, plates: PlateSteel | None) -> Term:
    """Of the member and of the plates that it is joined to."""
    steel = strengths(group, t)
    if plates and plates.plate_Run_MPa is not None:
        return step(
            "R_un,min", minimum(steel.Run, given("R_un,pl", plates.plate_Run_MPa, "MPa", Source.PROJECT)), "MPa"
        )
    if plates and plates.plate_Ry_MPa is not None and not plates.plate_Ry_MPa >= float(steel.Ry):
        return missing("R_un,pl", NEED_KEYS.format(keys="plate_Run_MPa"), "MPa")
    return steel.Run


def ply_strength(group: JointGroup, t: float, plates: PlateSteel | None = None) -> Term:
    """Run of the weakest ply that bears on a bolt."""
    too_strong = max(group.material.Ryn_MPa or 0, group.material.Ry_MPa or 0) > STRONGEST_PLY_MPA
    return missing("R_un", PLY_TOO_STRONG, "MPa") if too_strong else weakest_Run(group, t, plates)
