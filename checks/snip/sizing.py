"""First sizes of struts and welded girders (manual section 28). The chosen section still needs its checks."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from pydantic import Field

from ..core import (
    Check,
    Group,
    NonNegative,
    Outcome,
    Positive,
    ReportedValue,
    Strict,
    Term,
    Text,
    cbrt,
    given,
    limit,
    sqrt,
    step,
    where,
)
from .design_forces import gamma_n
from .joints.common import Keys, Size
from .materials import E
from .sources import manual

AREA = manual("strut_first_size", "28.8", "196", "First size of a strut", "Предварительный подбор сжатого стержня")
DEPTH = manual("girder_first_size", "28.17", "208", "First depth of a girder", "Предварительный подбор высоты балки")

TOO_SLENDER = limit(
    "snip.sizing_range",
    "Δ is below 0.0036, where the direct method ends: take a section with a greater C.",
    "Δ меньше 0,0036, вне области прямого метода: примите сечение с большим C.",
)


class StrutSizing(Strict):
    compression_kN: Positive = Field(description="Design force, before γn.")
    lef_m: Positive = Field(description="Effective length.")
    C: Positive = Field(description="i²/A of the intended shape in that plane; d/(8π·t) for a tube.")
    t_mm: Size = Field(default=20, description="The intended thickness, for Ry.")
    eccentricity_mm: NonNegative = Field(default=0, description="M/N in that plane.")
    fibre_ratio: Positive = Field(
        default=1.43, description="From the centroid to the compressed fibre, over i: 1.43 for a tube, 1.3 for an I."
    )
    area_mm2: Positive | None = Field(default=None, description="A chosen area, to compare with the one needed.")


class GirderSizing(Strict):
    """A simply supported welded I under an even load."""

    M_kNm: Positive = Field(description="Design moment, before γn.")
    Q_kN: Positive = Field(description="Design reaction, before γn.")
    span_m: Positive = Field(description="Span.")
    web_slenderness: Size = Field(description="The intended h/t of the web.")
    t_mm: Size = Field(default=20, description="The intended thickness of the flanges, for Ry.")
    span_over_deflection: Positive = Field(default=400, description="The least l/f.")
    load_factor: Positive = Field(default=1.2, description="Design load over normative load.")
    web_depth_mm: Size | None = Field(default=None, description="A chosen depth of the web. Default: the best one.")


def _slenderness(delta: Term) -> Term:
    """λ̄ by (194) and (195). φ is then Δ·λ̄²."""
    return where(delta >= 0.03, 1 / sqrt(delta + 0.04), 1.64 / delta**0.25)


def strut_sizing(group: Group[Any]) -> Iterator[Outcome]:
    key = Keys(group, "strut_sizing")
    Ry, lef = key.steel("Ry", group.inputs.strut_sizing.t_mm, None), key("lef_m", "l_ef")
    squashed = step("A_0", key("compression_kN", "N") * gamma_n(group) / (Ry * key.gamma_c), "mm²")
    B = step("B", squashed * E / (Ry * lef**2), formula="193")
    omega = step("ω", key("eccentricity_mm", "e") / lef * key("fibre_ratio", "a/i") * sqrt(E / Ry), formula="199")
    central = delta = step("Δ", B * key("C", "C"))
    for _ in range(20):  # (204), (205): Δe = Δ·(1 + φ·λ̄·ω)
        delta = given("Δ_e", (central * (1 + delta * _slenderness(delta) ** 3 * omega)).value, uses=(central, omega))
    slenderness = step("λ̄", _slenderness(delta.only(delta > 0.0036, TOO_SLENDER)))
    area, radius = step("A_min", squashed / (central * slenderness**2), "mm²"), lef * sqrt(Ry / E) / slenderness
    yield ReportedValue("sizing_slenderness", Text("Conditional slenderness", "Условная гибкость"), slenderness)
    yield ReportedValue("sizing_area_mm2", Text("Area needed", "Требуемая площадь"), area)
    yield ReportedValue("sizing_i_mm", Text("Radius of gyration needed", "Требуемый радиус инерции"), radius)
    if group.inputs.strut_sizing.area_mm2 or (delta <= 0.0036).yes.any():
        yield Check(AREA, group.each, area, key("area_mm2", "A"))


def girder_sizing(group: Group[Any]) -> Iterator[Outcome]:
    key = Keys(group, "girder_sizing")
    Ry, ratio = key.steel("Ry", group.inputs.girder_sizing.t_mm, None), key("web_slenderness", "λ_w")
    M, Q, R = key("M_kNm", "M"), key("Q_kN", "Q") * gamma_n(group), Ry * key.gamma_c
    W = step("W", M * gamma_n(group) / R, "mm³")
    h = best = step("h_opt", cbrt(W * ratio), "mm", formula="209")
    diagram = step("Ω", 2 / 3 * M * key("span_m", "l") / key("load_factor", "γ_f"), "N·mm²")
    least = step("h_min", 0.3 * key("span_over_deflection", "n_0") * diagram / (E * W), "mm", formula="208")
    if group.inputs.girder_sizing.web_depth_mm:
        h = key("web_depth_mm", "h_w")
        yield Check(DEPTH, group.each, least, h, show=(best,))
    flange = step("A_f", W / h - 0.16 * h**2 / ratio, "mm²")
    for name, en, ru, value in (
        ("W_mm3", "Section modulus needed", "Требуемый момент сопротивления", W),
        ("depth_mm", "Best depth of the web (209)", "Оптимальная высота стенки (209)", best),
        ("least_depth_mm", "Least depth for deflection (208)", "Наименьшая высота по прогибу (208)", least),
        ("web_mm", "Thickness of the web", "Толщина стенки", h / ratio),
        ("web_for_shear_mm", "The least that shear allows", "Наименьшая толщина по срезу", 1.2 * Q / (0.6 * h * R)),
        ("flange_mm2", "Area of each flange", "Площадь каждого пояса", flange),
        ("flange_mm", "Least thickness of a flange", "Наименьшая толщина пояса", sqrt(flange * sqrt(Ry / E))),
    ):
        yield ReportedValue(f"sizing_{name}", Text(en, ru), value)
