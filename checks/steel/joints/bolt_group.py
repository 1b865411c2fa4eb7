"""An even field of bolts in one wall: its bolts (10.4.13 to 10.4.21) and splice plates (10.4.24)."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...core import (
    Floats,
    Note,
    Operand,
    Outcome,
    Source,
    Status,
    Term,
    default,
    given,
    info,
    limit,
    maximum,
    minimum,
    missing,
    step,
    where,
)
from ...mechanics.connections.pattern import Load, Pattern, bolt_pattern, grid, worst_share
from ...mechanics.connections.walls import Holes, Wall
from ...mechanics.member_state import TRACE_MPA
from ...section.section import Shape
from .. import STEEL
from ..materials import strengths
from ..net import STAGGERED
from .bolt_strength import Bolt, ply_strength
from .inputs import Cover, Layout, PlateSteel
from .joint_forces import NEED_KEYS, JointForces, JointGroup

FRICTION = STEEL.rule("friction_joint", "10.4.20", "10.36", "Slip of a friction joint", "Фрикционное соединение")
BOLTS = STEEL.rule("bolt_group", "10.4.14", "10.31", "Bolts in shear and bearing", "Болты на срез и смятие")
BOLT_TENSION = STEEL.rule("bolt_tension", "10.4.13", "10.30", "Bolts in tension", "Болты на растяжение")
PRYING = STEEL.rule("prying", "10.4.1", "", "Prying of bolts in tension", "Рычажные усилия в болтах")
PLATES = STEEL.rule("splice_plates", "10.4.24", "", "Strength of splice plates", "Прочность стыковых накладок")
PLATE_SHEAR = STEEL.rule("splice_plate_shear", "10.4.1", "9.23", "Shear of splice plates", "Срез накладок")

FACTORS_TWICE = STEEL.erratum(
    "formula_10_31",
    "m and mb are applied twice, as printed: in the capacity of a bolt and again in the check.",
    "Коэффициенты m и mb учтены дважды, как напечатано: в усилии на болт и ещё раз в самой проверке.",
    place="(10.31), (10.32), (10.33)",
    printed="m and mb, which (10.28) and (10.29) already contain",
    reading="kept as printed",
    reason="Probably a slip, but on the safe side.",
)
PULLED = STEEL.erratum(
    "friction_with_tension",
    "The pull on a bolt is taken off its clamping force; the norm has no rule for this.",
    "Растяжение болта вычтено из усилия обжатия; в норме такого правила нет.",
    place="(10.34)",
    printed="no rule for a preloaded bolt that is also pulled",
    reading="P − Nt in place of P",
    reason="The pull unloads the contact by at most its own size.",
)
NO_PRYING_RULE = limit(
    "steel.prying",
    "The bolts pull hard enough to bend the plates, and the norm has no rule for that or for prying: check them by "
    "another method.",
    "Растяжение болтов заметно изгибает листы, а в норме нет ни такого расчёта, ни учёта рычажных усилий: проверьте "
    "их другим способом.",
)
WEAKER_PLATES = info(
    "steel.weaker_plates",
    "The splice plates are weaker than what they cover, so the stress is raised in that ratio.",
    "Накладки слабее перекрываемого сечения, поэтому напряжение увеличено в том же отношении.",
)
SAME_STEEL = default(
    "steel.default_plate_steel",
    "Gussets and splice plates are taken as of the member's steel; give plate_Ry_MPa if theirs is weaker.",
    "Фасонки и накладки приняты из стали элемента; если их сталь слабее, задайте plate_Ry_MPa.",
)
LEAST_SPACING = default(
    "steel.default_spacing",
    "{key} is not given, so the least spacing of Table 36 is assumed.",
    "{key} не задан: принят наименьший шаг по таблице 36.",
)


@dataclass(frozen=True, eq=False)
class Field:
    bolt: Bolt
    friction: bool
    layout: Layout
    rows: int
    lines: int
    wall: Wall
    steel: PlateSteel
    planes: int
    bolts_in_joint: int  # on one side of it
    shape: Shape  # of the profile that the wall belongs to
    gusset_mm: float | None = None
    notes: tuple[Note, ...] = ()
    plies: int = 1  # of the wall

    @property
    def ply_mm(self) -> float:
        return self.wall.t / self.plies

    @property
    def gusset_ply_mm(self) -> float | None:
        """A wall of one ply with two contacts lies between two gussets."""
        return self.gusset_mm and self.gusset_mm / max(self.planes // self.plies, 1)

    @property
    def has_one_free_edge(self) -> bool:
        """Whether edge_mm places the field on the wall, and a block can tear out sideways."""
        return self.shape in (Shape.ANGLE, Shape.FLAT, Shape.CHANNEL if self.wall.along == "y" else Shape.TEE)

    @property
    def staggered(self) -> bool:
        return self.layout.staggered and self.lines > 1

    @property
    def least_spacing(self) -> float:
        """In bolt diameters (Table 36)."""
        return 2.5 if self.friction else 3.0

    def _spacing(self, symbol: str, key: str, count: int) -> Term:
        if (stated := getattr(self.layout, key)) is not None:
            return given(symbol, stated, "mm", Source.PROJECT)
        notes = [LEAST_SPACING.format(key=key)] if count > 1 else []
        return given(symbol, self.least_spacing * float(self.bolt.d), "mm", Source.DEFAULT, notes=notes)

    @cached_property
    def pitch(self) -> Term:
        return self._spacing("a", "pitch_mm", self.rows)

    @cached_property
    def gauge(self) -> Term:
        return self._spacing("g", "gauge_mm", self.lines)

    @property
    def length(self) -> float:
        return (self.rows - 1) * float(self.pitch)

    @property
    def breadth(self) -> float:
        return (self.lines - 1) * float(self.gauge)

    @property
    def end(self) -> float:
        return self.layout.end_mm or 1.5 * float(self.bolt.d)

    @property
    def centre(self) -> float:
        """From the end of the part to the centroid of the bolts."""
        return self.end + self.length / 2 + float(self.pattern.centroid[0])

    @cached_property
    def pattern(self) -> Pattern:
        points = grid(rows=self.rows, lines=self.lines, pitch=float(self.pitch), gauge=float(self.gauge))
        if not self.staggered:
            return bolt_pattern(points, diameter=float(self.bolt.d))
        points[:, 0] += np.tile(np.arange(self.lines) % 2, self.rows) * float(self.pitch) / 2
        pattern = bolt_pattern(points, diameter=float(self.bolt.d))
        around = np.abs(pattern.corners).max(axis=0) * [[1, 1], [1, -1], [-1, 1], [-1, -1]]
        return replace(pattern, corners=around)  # symmetric, as loads are given in magnitudes

    def cut(self, strips: int = 1) -> Term:
        """The width that the weakest path across one of so many strips loses, for each line of bolts."""
        lines = -(-self.lines // strips)
        if not self.staggered or lines == 1:
            return self.bolt.hole
        hole, n = self.bolt.hole, given("n_h", lines)
        regained = step("s²/4g", (self.pitch / 2) ** 2 / (4 * self.gauge), "mm", notes=[STAGGERED.note])
        straight = given("n_1", -(-lines // 2)) * hole
        stepping_once = straight + (hole - regained) if lines % 2 == 0 else straight
        return step("d_0,ef", maximum(straight, stepping_once, n * hole - (n - 1) * regained) / n, "mm")

    @property
    def offsets(self) -> Floats:
        return np.linspace(-self.breadth / 2, self.breadth / 2, self.lines)

    def holes(self, wall: Wall) -> Holes:
        return Holes(wall, float(self.cut()), self.offsets.tolist())

    @property
    def remaining(self) -> float:
        """The share of the force that passes the first row: friction has taken half of that row's own (9.1.5)."""
        in_row = self.lines // 2 / self.lines if self.staggered else 1
        return 1 - 0.5 * in_row / self.rows if self.friction else 1.0

    @property
    def remarks(self) -> tuple[Note, ...]:
        """What every result of the field relies on."""
        assumed = [(key, count) for key, count in (("pitch_mm", self.rows), ("gauge_mm", self.lines)) if count > 1]
        spacing = [LEAST_SPACING.format(key=key) for key, _ in assumed if getattr(self.layout, key) is None]
        return (*self.notes, *spacing)


def plate_strength(group: JointGroup, steel: PlateSteel, t: float) -> tuple[Term, Term]:
    """Ry and Rs of a gusset or splice plate."""
    if steel.plate_Ry_MPa is None:
        return strengths(group, t).Ry.noting(SAME_STEEL), strengths(group, t).Rs.noting(SAME_STEEL)
    Ry = given("R_y", steel.plate_Ry_MPa, "MPa", Source.PROJECT)
    return Ry, step("R_s", 0.58 * Ry, "MPa", table="3")


def plate_share(group: JointGroup, covered: Sequence[tuple[Field, float]]) -> Term | None:
    """The least strength of splice plates over that of the area they stand for, if the plates are the weaker."""
    shares = []
    for field, area in covered:
        for cover in field.layout.plates:
            steel = float(
                plate_strength(group, field.steel, cover.thickness_mm / (cover.plies or 1))[0] / strengths(group).Ry
            )
            face = cover.count * cover.width_mm * cover.thickness_mm
            shares.append(len(field.layout.plates) * face / area * min(1, steel))
    return given("k_pl", min(shares), notes=[WEAKER_PLATES]) if shares and min(shares) < 1 else None


def slip_resistance(bolt: Bolt, *, preload: Term, pull: Term | None, bolts: int) -> Term:
    """Qbh, less what a pull on the bolt takes from the clamping force."""
    if pull is None:
        return bolt.contact(clamping=preload, bolts=bolts)
    clamping = maximum(preload - pull, 0).noting(PULLED.note, pull.value > 0.005 * preload.value)
    return bolt.contact(clamping=where(pull > 0, clamping, preload), bolts=bolts)


def bearing_resistance(site: JointForces, bolt: Bolt, *, planes: int, Run: Term, t: Term, mb: Term) -> Term:
    """Nb,min: the lesser of shear and bearing, for a check that multiplies it by m again."""
    shear = bolt.shear(m=site.m_bolt, mb=mb, planes=given("n_s", planes))
    least = step("N_b,min", minimum(shear, bolt.bearing(Run=Run, t=t, m=site.m_bolt, mb=mb)), "N")
    return least.noting(FACTORS_TWICE.note, (site.m_bolt * mb).value < 1)


def check_bolts(
    site: JointForces, field: Field, load: Load, *, mb: Term, pull: Term | None = None
) -> Iterator[Outcome]:
    """The worst bolt, with the moment shared in proportion to the distance from the centre (10.4.15, 10.4.16)."""
    bolt, m = field.bolt, site.m_bolt
    force = step("N_b", worst_share(field.pattern, load, "shear").shear, "N")
    if field.friction:
        contact = slip_resistance(bolt, preload=bolt.preload, pull=pull, bolts=field.bolts_in_joint)
        yield site.check(FRICTION, force, m * mb * contact * given("n_s", field.planes), notes=field.remarks)
    else:
        Run = ply_strength(site.group, field.ply_mm, field.steel)
        least = bearing_resistance(site, bolt, planes=field.planes, Run=Run, t=_bearing_thickness(field), mb=mb)
        yield site.check(BOLTS, force, mb * m * least, notes=field.remarks)
    if pull is not None and not site.rows.absent:
        capacity = bolt.tension(m=m, mb=mb, preloaded=field.friction)
        yield site.check(BOLT_TENSION, pull, capacity, applies=pull > TRACE_MPA * bolt.Abn, notes=field.remarks)
        yield site.verdict(PRYING, Status.NOT_CHECKED, NO_PRYING_RULE, applies=pull > _harmless_pull(site, field))


def _harmless_pull(site: JointForces, field: Field) -> Term:
    """What the thinnest ply carries with no prying, as an elastic cantilever twice as wide as it is long."""
    plies = [cover.thickness_mm / (cover.plies or 1) for cover in field.layout.plates] or [field.gusset_ply_mm]
    t = given("t", min(each for each in (field.ply_mm, *plies) if each), "mm")
    return plate_strength(site.group, field.steel, field.ply_mm)[0] * site.m_weld * t**2 / 3


def _bearing_thickness(field: Field) -> Term:
    plates = field.layout.plates
    others = len(plates) * min(cover.thickness_mm for cover in plates) if plates else field.gusset_mm
    if others is None:
        return missing("Σt", NEED_KEYS.format(keys="gusset_mm / plates"), "mm")
    return given("Σt", min(field.wall.t, others), "mm")


def check_plates(site: JointForces, field: Field, load: Load, *, m_plate: Operand) -> Iterator[Outcome]:
    """Each covered face takes an equal share, as each contact does."""
    share = 1 / given("n_s", len(field.layout.plates))
    for cover in field.layout.plates:
        Ry, Rs = plate_strength(site.group, field.steel, cover.thickness_mm / (cover.plies or 1))
        sigma, tau = plate_stresses(field, cover, load, share)
        yield site.check(PLATES, sigma, Ry * site.m_weld * m_plate, notes=field.remarks)
        if not site.rows.absent:
            yield site.check(PLATE_SHEAR, tau, Rs * site.m_weld, applies=tau > TRACE_MPA, notes=field.remarks)


def plate_stresses(field: Field, cover: Cover, load: Load, share: Operand = 1.0) -> tuple[Term, Term]:
    """σ and τ: through the last row of holes, or just past it, where friction has passed on the whole force."""
    width = given("b_pl", cover.count * cover.width_mm, "mm", Source.PROJECT)
    t, hole = given("t_pl", cover.thickness_mm, "mm", Source.PROJECT), field.cut(cover.count)
    area = step("A_n", maximum(width - given("n_l", field.lines, source=Source.PROJECT) * hole, 1e-6) * t, "mm²")
    if cover.count > 1:  # strips side by side: the holes are spread evenly over them
        modulus = step("W_n", area * width / 6, "mm³")
    else:
        spread = given("Σv²", float(field.offsets @ field.offsets), "mm²")
        modulus = step("W_n", maximum(width**3 / 12 - hole * spread, 1e-6) * t / (width / 2), "mm³")
    k, gross = given("k", field.remaining), step("A_pl", width * t, "mm²")
    through, past = k * (load.along_u / area + load.twist / modulus), (load.along_u + 6 * load.twist / width) / gross
    plastic = given("æ_2", 1.25, source=Source.TABLE, formula="9.24")
    tau = share * 1.5 * load.along_v * maximum(k / area, 1 / gross) / plastic
    return step("σ", share * maximum(through, past), "MPa"), step("τ", tau, "MPa")
