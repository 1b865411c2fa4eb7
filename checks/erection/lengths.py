"""Effective lengths of masts, booms and posts (7.2.2, 7.2.3, Appendices 13 to 17) and of stayed struts (7.4)."""

from __future__ import annotations

import math
from typing import Literal, Self

import numpy as np
from pydantic import Field, model_validator

from ...common.errors import InvalidKeys
from ..core import (
    Positive,
    Rows,
    Source,
    Strict,
    Table1D,
    Table2D,
    Term,
    Text,
    cos,
    default,
    given,
    maximum,
    sin,
    step,
)
from ..core.group import Axis
from ..snip.joints.common import Size
from . import ERECTION
from .devices import Keys

# μ1 under a force at the top, and under a force spread along the post.
APPENDIX_13: dict[str, tuple[float, float | None]] = {
    "cantilever": (2.0, 1.12),
    "fixed_pinned": (0.7, 0.43),
    "pinned": (1.0, 0.72),
    "fixed": (0.5, 0.37),
    "fixed_guided": (1.0, 0.73),
    "pinned_guided": (2.0, None),
}
_STIFFNESSES = (0, 0.2, 0.3, 0.5, 1, 2, 3, 5, 10)
APPENDIX_14 = {
    name: Table1D("П14", _STIFFNESSES, values)
    for name, values in {
        "frame_fixed": (2, 1.5, 1.4, 1.28, 1.16, 1.08, 1.06, 1.03, 1.02),
        "frame_pinned": (math.nan, 3.42, 3.0, 2.63, 2.33, 2.17, 2.11, 2.07, 2.03),
        "frame_closed": (math.nan, 2.23, 1.91, 1.6, 1.32, 1.18, 1.11, 1.07, 1.03),
        "frame_braced": (1, 0.94, 0.92, 0.87, 0.78, 0.69, 0.64, 0.59, 0.55),
    }.items()
}
_TENTHS = [n / 10 for n in range(11)]
APPENDIX_15 = {
    "overhang_pinned": Table1D("П15", _TENTHS, (2, 1.87, 1.73, 1.6, 1.47, 1.35, 1.23, 1.13, 1.06, 1.01, 1.0)),
    "overhang_fixed": Table1D("П15", _TENTHS, (2, 1.85, 1.7, 1.55, 1.4, 1.26, 1.11, 0.98, 0.85, 0.76, 0.7)),
}
_RATIOS, _MIDDLES = (0.1, 0.2, 0.4, 0.6, 0.8, 1), (0.2, 0.4, 0.6, 0.8, 1)
APPENDIX_16 = {
    "tapered": Table2D(
        "П16",
        (0.01, *_RATIOS),
        (0, *_MIDDLES),
        (
            (1.69, 1.45, 1.23, 1.07, 1.01, 1),
            (1.35, 1.22, 1.11, 1.03, 1.00, 1),
            (1.25, 1.15, 1.07, 1.02, 1.00, 1),
            (1.14, 1.08, 1.04, 1.01, 1.00, 1),
            (1.08, 1.05, 1.02, 1.01, 1.00, 1),
            (1.03, 1.02, 1.01, 1.00, 1.00, 1),
            (1,) * 6,
        ),
    ),
    "stepped": Table2D(
        "П16",
        _RATIOS,
        _MIDDLES,
        (
            (2.6, 2.03, 1.48, 1.07, 1),
            (1.87, 1.53, 1.22, 1.03, 1),
            (1.39, 1.22, 1.08, 1.01, 1),
            (1.19, 1.10, 1.03, 1.00, 1),
            (1.07, 1.04, 1.01, 1.00, 1),
            (1,) * 5,
        ),
    ),
}
APPENDIX_16_LINEAR = Table1D("П16", _RATIOS, (1.24, 1.19, 1.12, 1.07, 1.03, 1))
# Against x/(1 + |x|), which takes in the column for −∞ and is nearly straight between the others.
APPENDIX_17 = Table1D(
    "П17",
    [-1, *(x / (1 + abs(x)) for x in (-5, -2, -1, -0.8, -0.6, -0.4, -0.2, -0.1, 0, 0.1, 0.2, 0.4, 1))],
    (2.0, 1.86, 1.71, 1.55, 1.49, 1.42, 1.32, 1.18, 1.1, 1, 0.9, 0.83, 0.75, 0.7),
)
APPENDIX_19 = (0.06, 0.069, 0.079, 0.092, 0.103, 0.12, 0.139, 0.158, 0.183, 0.208, 0.245)  # B at μ3 = 1, 1.05 … 1.5

SCHEMES = ERECTION.erratum(
    "length_schemes",
    "The schemes of Appendices 13 to 17 are identified by their values, which elastic buckling theory reproduces.",
    "Схемы приложений 13–17 установлены по значениям коэффициентов, которые воспроизводит теория устойчивости.",
    place="Appendices 13 to 17",
    printed="the drawings are lost",
    reason="All but scheme 12 of Appendix 13 match an eigenvalue of a known scheme.",
)
FRAMES = ERECTION.erratum(
    "appendix_14",
    "Where Appendix 14 gives less than the exact root, the root is taken; the column for 10 prints the limit at ∞.",
    "Где приложение 14 даёт меньше точного корня, принят корень; в столбце 10 напечатан предел при ∞.",
    place="Appendix 14",
    printed="scheme в: 2.2, 1.04, 1.01 at 0.2, 3, 5; scheme а: 1.02 at 5; 1.0, 2.0, 1.0, 0.5 at 10",
    reason="The characteristic equations give 2.23, 1.11, 1.07; 1.03; and 1.02, 2.03, 1.03, 0.55.",
)
STEPPED = ERECTION.erratum(
    "appendix_16",
    "Four cells of Appendix 16 for a stepped bar are raised to 1.53, 1.22, 1.19 and 1.07.",
    "Четыре значения приложения 16 для ступенчатого стержня увеличены до 1,53; 1,22; 1,19 и 1,07.",
    place="Appendix 16, type б",
    printed="1.34, 1.14, 1.14, 1.05",
    reason="Those are below the exact eigenvalues; the other cells agree with them.",
)
HALF_LENGTH = ERECTION.erratum(
    "stayed_length",
    "In (24) and with μ3, l is half the strut's length. Beyond Appendix 19 the stays are not counted: μ3 = 2.",
    "В формуле (24) и при μ3 длина l равна половине длины стержня. За пределами приложения 19 шпренгель не "
    "учитывается: μ3 = 2.",
    place="7.4, Appendix 19",
    printed="l is shown on a lost drawing",
    reason="Only so does the table follow a strut on an elastic middle support, where μ3 = 1 is a rigid one.",
)
CANTILEVER = default(
    "erection.cantilever_length",
    "A cantilever's effective length is taken as twice its length; set lef_{axis}_m if it differs.",
    "Расчётная длина консоли принята равной её удвоенной длине; иначе задайте lef_{axis}_m.",
)


class PostTaper(Strict):
    """A bar that is symmetric about its middle and weaker towards its ends."""

    kind: Literal["tapered", "stepped", "linear"] = Field(description="The size tapers, I steps, or I is linear.")
    inertia_ratio: float = Field(gt=0, le=1, description="I at the ends over I at the middle.")
    middle_share: float = Field(default=0, ge=0, le=1, description="The prismatic middle part over the length.")


class PostScheme(Strict):
    scheme: Literal[
        "cantilever",
        "fixed_pinned",
        "pinned",
        "fixed",
        "fixed_guided",
        "pinned_guided",
        "frame_fixed",
        "frame_pinned",
        "frame_closed",
        "frame_braced",
        "overhang_pinned",
        "overhang_fixed",
        "boom",
    ] = Field(description="The base, then the top; a post of a frame; a post held below its top; a boom out of plane.")
    ratio: float | None = Field(
        default=None,
        description="Frame: the beam's I/l over the post's. Overhang: the height held over l. Boom: a/(l·cos φ).",
    )
    spread_load: bool = Field(default=False, description="The axial load is spread evenly along the post.")
    length_m: Positive | None = Field(default=None, description="The whole post's length. Default: the member's.")
    taper: PostTaper | None = Field(default=None, description="For μ2, with the largest section as the member's.")

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if (self.scheme in APPENDIX_13) != (self.ratio is None):
            raise InvalidKeys(
                Text(
                    "ratio goes with the frame, overhang and boom schemes, and only with them",
                    "ratio задают для схем frame, overhang и boom, и только для них",
                )
            )
        if self.spread_load and not APPENDIX_13.get(self.scheme, (0, None))[1]:
            raise InvalidKeys(
                Text("this scheme has no value for spread_load", "для этой схемы нет значения при spread_load")
            )
        return self


class RopeStays(Strict):
    """Prestressed ropes from both ends of a strut over a spreader at its middle."""

    count: Literal[3, 4] = Field(description="Ropes in a cross-section.")
    angle_deg: float = Field(ge=1, le=45, description="Between a rope and the strut.")
    rope_area_mm2: Size = Field(description="Metallic area of one rope.")
    breaking_kN: Positive = Field(description="Breaking force of one rope as a whole; it is prestressed to 0.2 of it.")


def end_factor(scheme: str, ratio: Term, *, spread: bool = False) -> Term:
    """μ1."""
    notes = [SCHEMES.note]
    if scheme in APPENDIX_13:
        return given("μ_1", APPENDIX_13[scheme][spread] or math.nan, table="П13", notes=notes)
    if scheme in APPENDIX_14:
        return APPENDIX_14[scheme]("μ_1", ratio if ratio < 10 else given("n_max", 10), notes=[*notes, FRAMES.note])
    if scheme in APPENDIX_15:
        return APPENDIX_15[scheme]("μ_1", ratio, notes=notes)
    return APPENDIX_17("μ_1", step("ξ", ratio / (1 + abs(ratio))), notes=notes)


def taper_factor(kind: str, *, inertia_ratio: Term, middle_share: Term) -> Term:
    """μ2. A linear bar is tabulated with no middle part, which is its worst case."""
    if kind == "linear":
        return APPENDIX_16_LINEAR("μ_2", inertia_ratio, notes=[SCHEMES.note])
    notes = [SCHEMES.note, STEPPED.note] if kind == "stepped" else [SCHEMES.note]
    return APPENDIX_16[kind]("μ_2", inertia_ratio, middle_share, notes=notes)


def stay_factor(B: Term) -> Term:
    """μ3 at the next greater B of Appendix 19."""
    place = np.searchsorted(APPENDIX_19, np.nan_to_num(B.value) - 1e-12)
    value = np.where(place < len(APPENDIX_19), 1 + 0.05 * place, 2.0)
    return given("μ_3", value, table="П19", uses=[B], notes=[HALF_LENGTH.note])


def _by_scheme(rows: Rows, name: str) -> Term:
    scheme, key = getattr(rows.group.inputs, name), Keys(rows.group, name)
    factor = end_factor(scheme.scheme, key("ratio", "n"), spread=scheme.spread_load)
    if scheme.taper:
        sizes = {
            "inertia_ratio": key("taper.inertia_ratio", "I_1/I_2"),
            "middle_share": key("taper.middle_share", "a/l"),
        }
        factor = factor * taper_factor(scheme.taper.kind, **sizes)
    return step(
        f"l_ef,{name[-1]}", factor * (key("length_m", "l") if scheme.length_m else rows.length), "mm", formula="15"
    )


def _stayed(rows: Rows, axis: Axis) -> Term:
    key, section = Keys(rows.group, "stays"), rows.group.buckling_section
    angle, half = key("angle_deg", "α"), step("l_1", rows.length / 2, "mm")
    inertia = given("I", section.Iy if axis == "y" else section.Iz, "mm⁴", Source.MODEL)
    B = step("B", inertia / (key("rope_area_mm2", "A_k") * half**2 * sin(angle) ** 2 * cos(angle)), formula="24")
    return step(f"l_ef,{axis}", stay_factor(B) * half, "mm")


def _for_axis(rows: Rows, axis: Axis, scheme: str) -> Term:
    """The greatest of what is stated: a length, a scheme, stays."""
    group = rows.group
    lengths = [rows.lef(axis)] if axis in group.lef_mm else []
    if axis != "lt" and getattr(group.inputs, scheme):
        lengths.append(_by_scheme(rows, scheme))
    if not lengths and group.inputs.cantilever:
        return step(f"l_ef,{axis}", 2 * rows.length, "mm", notes=[CANTILEVER.format(axis=axis)])
    if axis != "lt" and group.inputs.stays and group.section:
        lengths.append(_stayed(rows, axis))
    return maximum(*lengths) if lengths else rows.lef(axis)


def effective_length(rows: Rows, axis: Axis) -> Term:
    """Schemes are stated in the member's axes, so a section that lies turned in them takes the worse of the two."""
    group = rows.group
    if group.section and abs(group.section.rotation) > math.radians(1):
        return maximum(_for_axis(rows, axis, "restraint_y"), _for_axis(rows, axis, "restraint_z"))
    return _for_axis(rows, axis, f"restraint_{axis}")
