"""Member keys of the aluminium norm."""

from __future__ import annotations

from itertools import pairwise
from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from ..core import NonNegative, Positive, Strict
from ..core.shared_inputs import SharedInputs
from .alloys import Product
from .bridge_inputs import AlloyAnalysis, AlloyLoad, AlloySpan, AlloyWalkway, AlloyWheel
from .joints.inputs import AnyAlloyJoint, Item, Stress, require

Share = Annotated[float, Field(gt=0, le=1)]
Use = Literal["railing", "deck_plate", "rib", "trapezoidal_rib", "gusset", "batten", "bearing_plate", "flange_angle"]


class AlloyWeldStrengths(Strict):
    Rw_MPa: Stress | None = Field(default=None, description="Butt weld, in tension, compression and bending.")
    Rws_MPa: Stress | None = Field(default=None, description="Butt weld, in shear.")
    Rwf_MPa: Stress | None = Field(default=None, description="Fillet weld, in shear.")
    Rwz_MPa: Stress | None = Field(default=None, description="Heat-affected zone, in tension, compression and bending.")
    Rwzs_MPa: Stress | None = Field(default=None, description="Heat-affected zone, in shear.")


class AlloyEta(Strict):
    type: Annotated[int, Field(ge=1, le=11)] = Field(description="Section type of Table Б.10.")
    area_ratio: Positive | None = Field(default=None, description="Af/Aw. Default: from the section.")
    a1_h: Annotated[float, Field(ge=0, le=0.15)] = Field(default=0, description="a1/h of types 6 and 7.")


class AlloyLateral(Strict):
    restraints: Literal["none", "middle", "several", "cantilever"] | None = Field(
        default=None, description="Of the compressed flange within the span. Default: the worse of none and several."
    )
    load: Literal["uniform", "point", "quarter_point"] = Field(default="uniform", description="The kind of load.")
    load_on: Literal["top", "bottom"] = Field(default="top", description="The flange that a gravity load acts on.")
    phi_b: Share | None = Field(default=None, description="φb found elsewhere; wins over Annex Б.")


class AlloySp128(Strict):
    """Values from SP 128.13330 for the buckling checks that this norm leaves to it."""

    web_limit: Positive | None = Field(default=None, description="Greatest b/t of a wall held along both edges.")
    outstand_limit: Positive | None = Field(default=None, description="Greatest b/t of a wall held along one edge.")
    tube_limit: Positive | None = Field(default=None, description="Greatest mean radius over wall of a round tube.")
    c: Share | None = Field(default=None, description="Factor on φ for buckling out of the plane of bending.")
    phi_exy: Share | None = Field(default=None, description="Buckling factor under moments about both axes.")


class AlloyCycles(Strict):
    sigma_max_MPa: float = Field(description="Greatest nominal stress of the cycle, permanent load included.")
    sigma_min_MPa: float = Field(description="Its least stress.")
    cycles: Positive = Field(description="How many there are in the design life.")


class AlloyTraffic(Strict):
    influence: Annotated[tuple[tuple[float, float], ...], Field(min_length=2, max_length=2000)] = Field(
        description="Influence line of the stress: pairs of a position in m and MPa for each kN of an axle."
    )
    permanent_MPa: float = Field(description="Stress from the permanent load.")
    road_category: Annotated[int, Field(ge=1, le=5)] = Field(description="Category of the road, 1 to 5.")
    haul: Literal["long", "medium", "local"] = Field(default="long", description="Over 100 km, 50 to 100, or less.")
    lanes: Annotated[int, Field(ge=1, le=12)] = Field(default=1, description="Lanes whose lorries load this line.")
    joint_distance_m: NonNegative = Field(default=0, description="From the expansion joint, for the dynamic factor.")
    life_years: Positive | None = Field(default=None, description="Default: 70 if span.length_m < 60, else 100.")

    @model_validator(mode="after")
    def _rising(self) -> Self:
        rising = all(a[0] < b[0] for a, b in pairwise(self.influence))
        require(rising, "the positions of influence must rise", "координаты в influence должны возрастать")
        return self


class AlloyFatigue(Strict):
    detail: Item | None = Field(default=None, description='Item of Table В.1, such as "6а"; Latin a, b, v also do.')
    K_sigma: Annotated[float, Field(ge=1, le=20)] | None = Field(
        default=None, description="Stress concentration factor of a detail that is not listed."
    )
    fabrication: Literal["extruded", "rolled", "machined", "cut", "cold_formed"] | None = Field(
        default=None, description="Table 15.2. Default: extruded for an extrusion, else bounded."
    )
    joint: Literal["none", "friction_stir", "semi_automatic", "manual", "preloaded"] | None = Field(
        default=None, description="Table 15.3. Default: by the detail, and bounded for a weld."
    )
    k_F: Literal[0, 1, 2] | None = Field(default=None, description="Table 15.1, for the load. Default: γFf = 1.")
    k_N: Literal[0, 2] = Field(default=0, description="Table 15.1, for the number of cycles.")
    cycles: Positive | None = Field(default=None, description="Cycles between the fatigue rows. Default: 2·10⁶.")
    spectrum: tuple[AlloyCycles, ...] = Field(default=(), description="Counted cycles, instead of the fatigue rows.")
    traffic: AlloyTraffic | None = Field(default=None, description="The lorries of Annex В, instead of the rows.")

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        require(not (self.detail and self.K_sigma), "give detail or K_sigma", "задайте либо detail, либо K_sigma")
        alone = not (self.cycles and (self.spectrum or self.traffic))
        require(alone, "cycles does not go with spectrum or traffic", "cycles несовместим со spectrum и traffic")
        return self


class AluminiumInputs(SharedInputs):
    product: Product | None = Field(default=None, description="Product form. Default: from the grade, else bounded.")
    aged_months: NonNegative = Field(default=0, description="Since a 1915Т extrusion was pressed (Table 8.6, note).")
    max_temperature_c: Annotated[float, Field(le=100)] | None = Field(
        default=None, description="Highest service temperature; above 50 °C, γt = 0.9."
    )
    use: Use | None = Field(default=None, description="What it is, if not a member of the span (Tables 8.3, 13.1).")
    transverse_welds: bool | None = Field(
        default=None, description="Whether anything is welded across the member (8.3.4). Default: bounded."
    )
    welding: Literal["mig", "tig", "friction_stir"] | None = Field(
        default=None, description="Arc with a consumable or a tungsten electrode, or friction stir. Default: weakest."
    )
    wire: Literal["СвАМг3", "СвАМг5", "СвАМг61", "Св1557"] | None = Field(
        default=None, description="Filler wire; it matters for 1565чМ (Table 8.8). Default: the weakest."
    )
    requenched: bool = Field(default=False, description="A welded unit of АД35 is quenched again (Table 8.3).")
    weld_strengths: AlloyWeldStrengths | None = Field(default=None, description="Win over Tables 8.8 to 8.10.")
    phi_type: Literal[1, 2] | None = Field(default=None, description="Section type of Table Б.1. Default: 2.")
    eta: AlloyEta | None = Field(default=None, description="Row of Table Б.10. Default: by the shape.")
    lateral: AlloyLateral | None = Field(default=None, description="Restraints and load, for Tables Б.4 to Б.6.")
    sp128: AlloySp128 | None = Field(default=None, description="Closes the buckling checks left to SP 128.13330.")
    vertical_plane: Literal["z", "y", "both"] | None = Field(
        default=None, description="The axis that lies in the vertical plane of a tie (9.3.4.1). Default: the model's."
    )
    crossed: bool = Field(default=False, description="A single angle in cross lattice, joined midway (9.3.4.2).")
    may_reverse: bool = Field(default=False, description="A lightly loaded tie that may be compressed (9.3.4.3).")
    pinned_model: bool = Field(default=False, description="The forces come from a pin-jointed truss (9.2.10).")
    offset_mm: NonNegative | None = Field(default=None, description="Offset from the nodes that the forces ignore.")
    bare_contact: bool | None = Field(
        default=None, description="Whether it touches steel or concrete with no isolation (5.1.8). Default: the model."
    )
    fatigue: AlloyFatigue | None = Field(default=None, description="Section 15; it asks for it on a footbridge too.")
    joints: tuple[AnyAlloyJoint, ...] = Field(default=(), description="Joints that take this member's forces.")
    span: AlloySpan | None = Field(default=None, description="Deflections and periods of the span.")
    live_cases: tuple[str, ...] = Field(
        default=(), description="The service cases that hold the unfactored live load alone, for deflection (5.6.2)."
    )
    live_deflection_ratio: Annotated[float, Field(ge=0, le=0.1)] | None = Field(
        default=None, description="f/L of a beam's span under live load. Default: from the analysis, else the rows."
    )
    truss_deflection_ratio: tuple[NonNegative, NonNegative] | None = Field(
        default=None, description="f/L of a chord's truss, at the least and at the most. Default: from its bars' rows."
    )
    live_load: AlloyLoad | None = Field(default=None, description="A live load, for its design value.")
    walkway: AlloyWalkway | None = Field(default=None, description="Width, grades and railing.")
    wheel_deflections: AlloyWheel | None = Field(default=None, description="Of a deck under a 10 kN wheel.")
    analysis: AlloyAnalysis | None = Field(default=None, description="Results of a nonlinear analysis (Annex Г).")

    @field_validator("joints")
    @classmethod
    def _named_apart(cls, joints: tuple[AnyAlloyJoint, ...]) -> tuple[AnyAlloyJoint, ...]:
        apart = len({joint.name for joint in joints}) == len(joints)
        require(apart, "two joints have one name", "у двух соединений одно имя")
        return joints
