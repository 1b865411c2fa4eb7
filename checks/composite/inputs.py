"""Member keys of the composite norm."""

from __future__ import annotations

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ...common.errors import InvalidKeys
from ...common.text import Text
from ..core import Group, NonNegative, Positive, Strict
from ..steel.inputs import SteelInputs
from .materials import ConcreteClass, RebarClass
from .tubes.inputs import Fill

Count = Annotated[int, Field(ge=1)]
Share = Annotated[float, Field(ge=0, le=1)]
Factor = Annotated[float, Field(gt=0, le=2)]
Sides = Positive | tuple[Positive, Positive]
Creep = Annotated[float, Field(gt=0, lt=1e-3)]


class Tendons(Strict):
    """Their loss of stress from creep, (А.5), is computed. The strength of the section is not."""

    area_mm2: Positive | None = Field(default=None, description="Tendons in the effective width.")
    depth_mm: Positive | None = Field(default=None, description="Their centroid below the top of the slab.")
    Ep_MPa: Positive | None = Field(default=None, description="Their modulus.")
    precompression_MPa: NonNegative | None = Field(
        default=None, description="The stress that they leave at the slab's centroid, before creep."
    )
    creep_loss_MPa: Positive | None = Field(default=None, description="The loss from creep that the design allows for.")


class Slab(Strict):
    """The reinforced concrete slab on the +z side of a girder."""

    width_mm: Positive | None = Field(default=None, description="Effective width; replaces the one of Table 7.3.")
    greatest_width_mm: Positive | None = Field(
        default=None, description="For the shear flow, where openings or a taper make the width of Table 7.3 vary."
    )
    thickness_mm: Positive | None = Field(default=None, description="Mean thickness, without a haunch.")
    spacing_mm: Sides | None = Field(default=None, description="Distance B to the next girder; two values if unequal.")
    overhang_mm: Sides | None = Field(default=None, description="Cantilever C from the girder's axis; one or two.")
    overhang_thickness_mm: Positive | None = Field(default=None, description="Mean thickness of the cantilever.")
    span_m: Positive | None = Field(default=None, description="l of Table 7.3. Default: between supports_m.")
    haunch_mm: NonNegative | None = Field(default=None, description="Height from the steel to the slab's underside.")
    haunch_width_mm: Positive | None = Field(default=None, description="Mean width of a concrete haunch or rib.")

    concrete: ConcreteClass | None = Field(
        default=None, description='Class, such as "B35": gives Eb, Rb, Rbt, Rbt,ser and cn, unless they are stated.'
    )
    rebar_class: RebarClass | None = Field(default=None, description='"A240", "A300" or "A400": gives Er and Rr.')
    Eb_MPa: Positive | None = Field(default=None, description="Modulus of the concrete.")
    Rb_MPa: Positive | None = Field(default=None, description="Design compressive strength of the concrete.")
    Rbt_MPa: Positive | None = Field(default=None, description="Design tensile strength of the concrete.")
    Rbt_ser_MPa: Positive | None = Field(default=None, description="Tensile strength for service checks.")
    mb: Factor | None = Field(default=None, description="Working-conditions factor of the concrete. Default 1.")
    rebar_area_mm2: NonNegative | None = Field(default=None, description="Longitudinal bars in the effective width.")
    rebar_depth_mm: Positive | None = Field(
        default=None, description="Their centroid below the top. Default: mid-depth."
    )
    rebar: Literal["ribbed", "smooth"] | None = Field(default=None, description="For Table 7.2. Default: ribbed.")
    Er_MPa: Positive | None = Field(default=None, description="Modulus of the bars.")
    Rr_MPa: Positive | None = Field(default=None, description="Design strength of the bars.")
    mr: Factor | None = Field(default=None, description="Working-conditions factor of the bars. Default 1.")

    sigma_bi_MPa: float | None = Field(
        default=None,
        description="Locked-in concrete stress, tension positive; replaces the computed one.",
    )
    sigma_ri_MPa: float | None = Field(
        default=None,
        description="Locked-in bar stress, compression positive; replaces the computed one.",
    )
    creep_cn_per_MPa: Creep | None = Field(default=None, description="Normative creep strain cn of the concrete.")
    gamma_f_creep: Factor | None = Field(default=None, description="Load factor of creep. Default 1.1.")
    creep_approximations: bool = Field(
        default=False, description="Report α and Eef,kr of Table А.1, for the analysis of a continuous girder."
    )
    secondary_moments: Literal["included", "add"] | None = Field(
        default=None,
        description="Whether stage 2 of a continuous girder holds those of shrinkage, creep and temperature (6.4). "
        "Default: bounded.",
    )
    permanent_case: str | None = Field(default=None, description="The force case that holds the permanent loads alone.")
    permanent_share: Share | None = Field(default=None, description="Or: the permanent share of the stage 2 moment.")
    deck: Literal["girder_sunlit", "girder_shaded", "truss", "through"] | None = Field(
        default=None, description="Picks the temperature differences of 7.1.6. Default: girder_sunlit."
    )
    bare: bool = Field(
        default=False, description="The slab has no surfacing, so it can be 20 °C hotter than the steel."
    )
    gamma_f_temperature: Factor | None = Field(default=None, description="Load factor of temperature. Default 1.2.")
    temperature_cases: dict[str, Share] | None = Field(
        default=None,
        description="Cases that include temperature, with its factor of 6.5; a name may end in *. Default: 0.8 in all.",
    )

    precast: Literal["spliced", "unspliced", "glued"] | None = Field(
        default=None, description="The transverse joints of a precast slab. Default: the slab is cast in place."
    )
    block_length_mm: Positive | None = Field(default=None, description="Length of a precast block.")
    joint_width_mm: Positive | None = Field(default=None, description="Gap between precast blocks.")
    joint_anchorage_mm: Positive | None = Field(default=None, description="la of (7.4). Default: the block's length.")
    joint_pressure_MPa: NonNegative | None = Field(default=None, description="Clamping pressure on a glued joint.")
    mortar_mm: NonNegative | None = Field(default=None, description="Mortar bed under precast blocks.")
    mortar_reinforced: bool = Field(default=False, description="Whether the mortar bed is reinforced.")
    pocket_gaps_mm: tuple[NonNegative, NonNegative] | None = Field(
        default=None, description="Gaps between a connector and its pocket: along and across the span."
    )

    crack_free: bool = Field(default=False, description="The slab must not crack: tension is held to 0.5·Rbt,ser.")
    crack_stress_limit_MPa: Positive | None = Field(
        default=None, description="Bar stress at which cracks reach the width that the concrete standard allows."
    )
    compression_limit_MPa: Positive | None = Field(
        default=None, description="Service stress at which the concrete standard expects longitudinal cracks."
    )
    ends: Literal["both", "start", "end", "none"] | None = Field(
        default=None,
        description="At which ends of the member the slab ends. Default: where the girder ends.",
    )
    inverted: bool = Field(default=False, description="The slab lies on the −z side (reported as not checked).")
    tendons: Tendons | None = Field(default=None, description="Bonded tendons along the girder (7.2.4; not checked).")
    local_bending: bool = Field(default=False, description="The slab spans along the girder (7.2.5; not checked).")

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if len(sides(self.spacing_mm)) + len(sides(self.overhang_mm)) > 2:
            raise InvalidKeys(
                Text(
                    "a slab has two sides: spacing_mm and overhang_mm together take at most two values",
                    "у плиты две стороны: в spacing_mm и overhang_mm вместе не более двух значений",
                )
            )
        if self.rebar_depth_mm and self.thickness_mm and self.rebar_depth_mm >= self.thickness_mm:
            raise InvalidKeys(
                Text("rebar_depth_mm must be less than thickness_mm", "rebar_depth_mm должно быть меньше thickness_mm")
            )
        return self

    @property
    def bars_continuous(self) -> bool:
        """Whether the slab has bars that carry tension through its transverse joints (7.1.8)."""
        return self.precast in (None, "spliced") and self.rebar_area_mm2 != 0


def sides(value: Sides | None) -> tuple[float, ...]:
    return () if value is None else value if isinstance(value, tuple) else (value,)


class Studs(Strict):
    count: Count = Field(description="Studs in one row.")
    d_mm: Positive = Field(description="Shank diameter.")
    length_mm: Positive = Field(description="Length.")
    Ry_MPa: Positive | None = Field(default=None, description="Design strength of the stud's steel.")


class Channels(Strict):
    count: Count = Field(default=1, description="Rolled channels, I-sections or angles in one row.")
    width_mm: Positive = Field(description="Width bdr that bears on the concrete.")
    flange_mm: Positive = Field(description="Greatest flange thickness plus the root radius, tfr.")
    web_mm: Positive = Field(description="Web thickness.")


class Stops(Strict):
    count: Count = Field(default=1, description="Rigid stops in one row.")
    width_mm: Positive = Field(description="Width bdr of the bearing face.")
    height_mm: Positive = Field(description="Height of the bearing face.")
    length_mm: NonNegative = Field(default=0, description="Length along the girder, for the clear gap.")
    rib_width_mm: Positive | None = Field(
        default=None, description="Width of the rib at the face. Default: the haunch."
    )
    Rb_MPa: Positive | None = Field(default=None, description="Strength of the joint's concrete, if not the slab's.")


class Anchors(Strict):
    count: Count = Field(description="Inclined anchors or loop legs in one row that the main shear stretches.")
    opposed: int = Field(default=0, ge=0, description="Those in the row that lean the other way.")
    d_mm: Positive | None = Field(default=None, description="Diameter of a round anchor.")
    strip_mm: tuple[Positive, Positive] | None = Field(default=None, description="Or: width and thickness of a strip.")
    angle_deg: float = Field(default=45, gt=0, le=90, description="Inclination to the flange.")
    splay_deg: float = Field(default=0, ge=0, lt=90, description="Angle in plan to the shear force.")
    Ry_MPa: Positive | None = Field(default=None, description="Design strength of the anchor's steel.")

    @model_validator(mode="after")
    def _one_section(self) -> Self:
        if (self.d_mm is None) == (self.strip_mm is None):
            raise InvalidKeys(Text("give either d_mm or strip_mm", "задайте либо d_mm, либо strip_mm"))
        return self


class ClampingBolts(Strict):
    count: Count = Field(description="High-strength bolts through the slab in one row.")
    d_mm: Literal[22, 24] = Field(description="Diameter.")
    preload_kN: Positive = Field(description="Controlled tension of one bolt.")
    contact: Literal["mortar", "dry"] = Field(default="dry", description="Grouted or cast (0.60), or dry (0.45).")
    edge_mm: Positive | None = Field(default=None, description="From a hole to the edge of the concrete.")
    gauge_mm: Positive | None = Field(default=None, description="Between the holes of a row.")


class Connectors(Strict):
    """The shear connection: equal rows along the girder, closer near its ends if so stated."""

    pitch_mm: Positive | None = Field(default=None, description="Distance between rows.")
    end_pitch_mm: Positive | None = Field(default=None, description="The same near both ends of the member.")
    end_length_m: Positive | None = Field(default=None, description="How far from each end end_pitch_mm holds.")
    studs: Studs | None = Field(default=None, description="Round flexible connectors (Г.2 to Г.4).")
    channels: Channels | None = Field(default=None, description="Rolled flexible connectors (Г.1).")
    stops: Stops | None = Field(default=None, description="Rigid stops (7.8); may go with anchors.")
    anchors: Anchors | None = Field(default=None, description="Inclined anchors (Г.5, Г.6).")
    bolts: ClampingBolts | None = Field(default=None, description="Clamping bolts (Annex Д).")
    comb: bool = Field(default=False, description="Continuous comb dowels, for which the norm has no formula.")
    local_force_kN: NonNegative = Field(default=0, description="A concentrated shear from a diagonal or stay (В.3).")
    uplift_resistance_kN: Positive | None = Field(default=None, description="Of the slab's anchorage at its end.")

    @model_validator(mode="after")
    def _one_kind(self) -> Self:
        if sum(map(bool, (self.studs, self.channels, self.stops or self.anchors, self.bolts, self.comb))) != 1:
            raise InvalidKeys(
                Text(
                    "give one of studs, channels, stops, anchors, bolts, comb; only stops and anchors add up",
                    "задайте одно из: studs, channels, stops, anchors, bolts, comb; суммируются только stops и anchors",
                )
            )
        if (self.end_pitch_mm is None) != (self.end_length_m is None):
            raise InvalidKeys(
                Text("end_pitch_mm and end_length_m go together", "end_pitch_mm и end_length_m задают вместе")
            )
        return self


class Camber(Strict):
    """Mid-span deflections under normative loads, downward positive."""

    stage1_mm: float = Field(description="From the steel and the wet slab.")
    stage2_mm: float = Field(description="From the other permanent loads, before creep.")
    live_mm: float = Field(description="From traffic in its worst position, with no dynamic factor.")
    creep_mm: float | None = Field(default=None, description="From creep. Default: computed for a simple span.")
    shrinkage_mm: float | None = Field(default=None, description="From shrinkage. Default: computed for a simple span.")
    provided_mm: NonNegative | None = Field(default=None, description="The camber on the drawings, to be checked.")


class CompositeInputs(SteelInputs):
    slab: Slab | None = Field(default=None, description="The slab that works with this girder.")
    connectors: Connectors | None = Field(default=None, description="The shear connection of the slab.")
    camber: Camber | None = Field(default=None, description="Deflections for the camber of 7.6.2.")
    fill: Fill | None = Field(default=None, description="The concrete core of a round tube.")


CompositeGroup = Group[CompositeInputs]
