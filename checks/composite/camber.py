"""7.6.2: the camber, from the stages' deflections with those of creep (А.2, А.4) and shrinkage."""

from __future__ import annotations

from collections.abc import Iterator

from ..core import Check, Outcome, ReportedValue, Term, Text, default, given, maximum, step
from ..steel.materials import E
from . import COMPOSITE, creep_shrinkage_thermal
from .girder import Girder, girder
from .inputs import CompositeGroup

CAMBER = COMPOSITE.detail("camber", "7.6.2", "Camber", "Строительный подъём")
WIDTH = Text("Effective width of the slab", "Расчётная ширина плиты")

SIMPLE_SPAN = default(
    "composite.simple_span",
    "The deflection is computed for a simple span of this section; otherwise give camber.{key}.",
    "Прогиб вычислен для разрезного пролёта постоянного сечения; иначе задайте camber.{key}.",
)


def camber(group: CompositeGroup) -> Iterator[Outcome]:
    g, stated = girder(group, None), group.inputs.camber
    yield ReportedValue("slab_width_mm", WIDTH, g.width)
    if stated is None:
        return

    def key(name: str, symbol: str) -> Term:
        return group.input(f"camber.{name}", symbol, "mm")

    f_2 = key("stage2_mm", "f_2")
    creep = _creep_deflection(g, f_2) if stated.creep_mm is None else key("creep_mm", "f_kr")
    shrinkage = _shrinkage_deflection(g) if stated.shrinkage_mm is None else key("shrinkage_mm", "f_shr")
    rise = key("stage1_mm", "f_1") + f_2 + creep + 0.4 * key("live_mm", "f_v")
    rise = step("f_c", rise if g.slab.precast else rise + maximum(shrinkage, 0), "mm")
    yield ReportedValue("camber_mm", CAMBER.title, rise)
    if stated.provided_mm is not None:
        yield Check(CAMBER, g.rows, rise, key("provided_mm", "f"))


def _creep_deflection(g: Girder, f_2: Term) -> Term:
    phi = creep_shrinkage_thermal.creep_characteristic(g, given("γ_f", 1.0))
    modulus = creep_shrinkage_thermal.effective_modulus(phi=phi, nu=creep_shrinkage_thermal.compliance(g), Eb=g.Eb)
    crept = g.with_concrete("stb,kr", E / modulus)
    return step("f_kr", f_2 * (g.stb.I / crept.I - 1), "mm", notes=[SIMPLE_SPAN.format(key="creep_mm")])


def _shrinkage_deflection(g: Girder) -> Term:
    _, section, S = creep_shrinkage_thermal.shrinkage_section(g)
    curvature = creep_shrinkage_thermal.shrinkage_strain(g) * S / section.I
    return step("f_shr", curvature * g.span**2 / 8, "mm", notes=[SIMPLE_SPAN.format(key="shrinkage_mm")])
