"""Member keys that declare joints."""

from __future__ import annotations

from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from ....common.errors import InvalidKeys
from ...core import NonNegative, Positive, Strict, Text
from ...core.inputs import Reason
from ...mechanics.connections.position import Place
from ..fatigue_data import DETAILS

Count = Annotated[int, Field(ge=1, le=500)]
Stress = Annotated[float, Field(ge=10, le=1600)]


def require(holds: object, en: str, ru: str) -> None:
    if not holds:
        raise InvalidKeys(Text(en, ru))


def _item(value: object) -> str:
    key, known = str(value).strip().lower().translate(str.maketrans("abv", "абв")), ", ".join(DETAILS)
    require(key in DETAILS, f"Table В.1 has: {known}", f"в таблице В.1 есть: {known}")
    return key


Item = Annotated[str, BeforeValidator(_item)]


class AlloyJoint(Strict):
    name: Reason = Field(description="Shown with every result of the joint; unique within a member.")
    site: bool = Field(default=False, description="Made on site, where only high-strength bolts are allowed (13.3.2).")
    combined: bool = Field(default=False, description="Welds share the force with bolts or rivets (13.1.15).")
    fatigue_detail: Item | None = Field(default=None, description="Item of Table В.1. Default: by the kind of joint.")
    spectrum_share: Annotated[float, Field(gt=0, le=5)] | None = Field(
        default=None, description="The stress here over that of fatigue.spectrum or traffic. Default: bounded, up to 1."
    )


class AlloyPlaced(AlloyJoint):
    at: Literal["start", "end", "ends"] | None = Field(default=None, description="Member end. Default: both ends.")
    at_m: NonNegative | None = Field(default=None, description="Distance from the member's start, instead of at.")

    @model_validator(mode="after")
    def _one_place(self) -> Self:
        require(self.at is None or self.at_m is None, "give at or at_m, not both", "задайте либо at, либо at_m")
        return self

    @property
    def place(self) -> Place:
        return self.at_m * 1e3 if self.at_m is not None else self.at or "ends"


class AlloyLap(AlloyPlaced):
    part: Literal["web", "flange", "flanges"] | None = Field(
        default=None,
        description="What lies against the gusset: the web (both webs of a box), one flange or both flanges. "
        "Default: a tee's flange, otherwise the web; a round member is held in its x-z plane.",
    )
    gusset_mm: Positive | None = Field(default=None, description="Thickness of each gusset or splice plate.")
    gusset_free_mm: Positive | None = Field(
        default=None,
        description="Length of gusset from the joint to what holds it, along a compressed member. Default: twice "
        "the member's size.",
    )


class AlloyFasteners(Strict):
    diameter_mm: Annotated[float, Field(ge=3, le=60)] = Field(description="Of a bolt's shank, or of a rivet's hole.")
    hole_mm: Positive | None = Field(default=None, description="Default: 3 mm over a bolt; a rivet's own diameter.")
    planes: Annotated[int, Field(ge=1, le=2)] = Field(default=1, description="Shear planes or contacts of a fastener.")
    shear_MPa: Stress | None = Field(default=None, description="Rbs of bolts or Rrs of rivets, by SP 128.13330.")
    bearing_MPa: Stress | None = Field(default=None, description="Rbp or Rrp of the parts, by SP 128.13330.")
    Rbh_MPa: Stress | None = Field(default=None, description="Of a preloaded bolt, by Table Г.8 of SP 16.13330.")
    Abn_mm2: Positive | None = Field(default=None, description="Its net area. Default: that of a metric thread.")
    gamma_h: Annotated[float, Field(ge=1, le=2)] | None = Field(
        default=None, description="γh by Table 42 of SP 16.13330."
    )
    surface: Literal["blasted", "etched", "untreated"] | None = Field(
        default=None, description="Friction surfaces (Table 11.3). Default: untreated."
    )

    @model_validator(mode="after")
    def _fits(self) -> Self:
        fits = self.hole_mm is None or self.hole_mm >= self.diameter_mm
        require(fits, "hole_mm is less than diameter_mm", "hole_mm меньше diameter_mm")
        return self


class AlloyFastened(AlloyLap, AlloyFasteners):
    """A bar fastened to gussets. With two gussets, each has the field described."""

    kind: Literal["friction", "bolts", "rivets"] = Field(description="Preloaded bolts, bolts in bearing, or rivets.")
    rows: Count = Field(description="Transverse rows: fasteners in each line along the member.")
    lines: Count = Field(description="Longitudinal lines: fasteners in each transverse row.")
    pitch_mm: Positive | None = Field(default=None, description="Spacing of the rows, along the member.")
    gauge_mm: Positive | None = Field(default=None, description="Spacing of the lines, across the member.")
    end_mm: Positive | None = Field(default=None, description="From the last row to the end of the part.")
    edge_mm: Positive | None = Field(default=None, description="From the outer line to the edge. Default: centred.")
    edge_angles: bool = Field(default=False, description="The outer lines are bordered by angles (Table 13.2).")

    @model_validator(mode="after")
    def _spaced(self) -> Self:
        spaced = (self.rows == 1 or self.pitch_mm) and (self.lines == 1 or self.gauge_mm)
        require(spaced, "give pitch_mm for rows and gauge_mm for lines", "задайте pitch_mm и gauge_mm")
        return self


class AlloyEndPlate(AlloyPlaced, AlloyFasteners):
    kind: Literal["end_plate"] = Field(description="A flange joint whose fasteners work in tension and shear.")
    fastener: Literal["bolts", "high_strength_bolts", "rivets"] = Field(
        default="bolts", description="What holds the plate."
    )
    points_mm: Annotated[tuple[tuple[float, float], ...], Field(min_length=2)] = Field(
        description="The (y, z) of each fastener, from the section's centroid and in its axes."
    )
    plate_mm: Positive = Field(description="Thickness of the thinner plate.")
    tension_MPa: Stress | None = Field(default=None, description="Rbt of the bolts, by SP 128.13330.")
    root_mm: Positive | None = Field(default=None, description="Root diameter d0. Default: that of a metric thread.")


class AlloyButtWeld(AlloyPlaced):
    kind: Literal["butt_weld"] = Field(description="A transverse butt weld of the whole section.")
    inspected: bool = Field(default=False, description="Tested by radiography or ultrasound (8.3.2).")
    run_off_tabs: bool = Field(default=False, description="The weld's ends are run out on tabs (Table 11.1).")


class AlloyFillet(Strict):
    leg_mm: Annotated[float, Field(ge=2, le=40)] = Field(description="The leg kf of the fillet welds.")
    automatic: bool = Field(default=False, description="Automatic welding in one or two passes: βf = 0.9, not 0.7.")
    bulb: bool = Field(default=False, description="The thinner part has a bulb (13.2.6).")


class AlloyFilletWelds(AlloyLap, AlloyFillet):
    kind: Literal["fillet_welds"] = Field(description="Side welds that lap a member onto gussets.")
    flank_mm: Annotated[tuple[Positive, ...], Field(min_length=2, max_length=2)] = Field(
        description="Full lengths of the welds along the two edges of the part, on each gusset; an angle's heel first."
    )


class AlloySeam(AlloyJoint):
    load_N_mm: NonNegative = Field(default=0, description="Local load V on the flange, per length (Table 11.4).")


class AlloyFlangeWelds(AlloySeam, AlloyFillet):
    kind: Literal["flange_welds"] = Field(description="Two flange-to-web welds on an I or tee; one a web on a box.")


class AlloyFlangeFasteners(AlloySeam, AlloyFasteners):
    kind: Literal["flange_bolts", "flange_rivets"] = Field(description="Preloaded bolts or rivets, flange to web.")
    pitch_mm: Positive = Field(description="Spacing a along the member.")
    fitted_web: bool = Field(default=False, description="The web is planed to the loaded top flange: α = 0.4.")


class AlloyBearing(AlloyPlaced):
    kind: Literal["fitted_end", "contact"] = Field(description="A milled end (Rp), or local close contact (Rlp).")
    area_mm2: Positive = Field(description="The area in contact.")
    force_kN: Positive | None = Field(default=None, description="Force before γn. Default: the member's compression.")


AnyAlloyJoint = Annotated[
    AlloyFastened
    | AlloyEndPlate
    | AlloyButtWeld
    | AlloyFilletWelds
    | AlloyFlangeWelds
    | AlloyFlangeFasteners
    | AlloyBearing,
    Field(discriminator="kind"),
]
