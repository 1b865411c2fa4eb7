"""Member keys of this part of the norm: stiffeners, local loads and ribbed plates."""

from __future__ import annotations

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ....common.errors import InvalidKeys
from ...core import NonNegative, Positive, Strict, Text
from ...core.shared_inputs import SharedInputs, Spacing, Stiffener, Thickness, Width

Restraint = Literal["free", "deck", "precast_slab", "slab"]
Zone = Literal["A", "B", "C", "D", "E", "F"]


class LongitudinalStiffener(Stiffener):
    from_top_mm: Width | None = Field(default=None, description="From the top of the web to its axis.")
    from_bottom_mm: Width | None = Field(default=None, description="From the bottom of the web, instead.")
    from_m: NonNegative | None = Field(default=None, description="Where it starts. Default: the member's start.")
    to_m: Positive | None = Field(default=None, description="Where it ends. Default: the member's end.")

    @model_validator(mode="after")
    def _placed(self) -> Self:
        if (self.from_top_mm is None) == (self.from_bottom_mm is None):
            raise InvalidKeys(
                Text("give one of from_top_mm and from_bottom_mm", "задайте либо from_top_mm, либо from_bottom_mm")
            )
        if self.to_m is not None and self.to_m <= (self.from_m or 0):
            raise InvalidKeys(Text("to_m must be greater than from_m", "to_m должно быть больше from_m"))
        return self


class DrawnStiffener(LongitudinalStiffener):
    """One that the section's outline shows."""

    webs: tuple[int, ...] = Field(description="The webs that it stands on, counted from −y.")


class BearingPost(Strict):
    at: Literal["start", "end", "ends"] | None = Field(default=None, description="Member end. Default: both ends.")
    at_m: NonNegative | None = Field(default=None, description="Distance from the member's start, instead of at.")
    width_mm: Width = Field(description="How far each bearing stiffener stands out from the web.")
    thickness_mm: Thickness = Field(description="Thickness of each bearing stiffener.")
    width_to_thickness: Positive | None = Field(default=None, description="The greatest, if the stiffeners differ.")
    sides: Literal[1, 2] = Field(default=2, description="A pair, or on one side of the web.")
    count: Annotated[int, Field(ge=1, le=10)] = Field(default=1, description="Stiffeners along the web in one post.")
    spacing_mm: Width | None = Field(default=None, description="Distance between them, if there are several.")
    overhang_mm: NonNegative | None = Field(default=None, description="Web beyond the post at an end. Default: 0.")
    cope_mm: NonNegative | None = Field(default=None, description="Radius of the corner cut-outs. Default: 50.")
    fitted: bool = Field(default=True, description="Whether the stiffeners reach the flange that is supported.")
    reaction_kN: Positive | None = Field(default=None, description="Design reaction. Default: from the shear force.")
    length_m: Positive | None = Field(default=None, description="Length lc of the post. Default: the web's depth.")
    strut_inertia_mm4: Positive | None = Field(default=None, description="Ir of the cross-bracing strut in (9.55).")
    strut_length_m: Positive | None = Field(default=None, description="Its length lr. Without a strut, n = 0.")

    @model_validator(mode="after")
    def _complete(self) -> Self:
        if self.at is not None and self.at_m is not None:
            raise InvalidKeys(Text("give at or at_m, not both", "задайте либо at, либо at_m"))
        if self.count > 1 and self.spacing_mm is None:
            raise InvalidKeys(
                Text(
                    "give spacing_mm for a post of several stiffeners",
                    "для стойки из нескольких рёбер задайте spacing_mm",
                )
            )
        if (self.strut_inertia_mm4 is None) != (self.strut_length_m is None):
            raise InvalidKeys(
                Text(
                    "give strut_inertia_mm4 and strut_length_m together",
                    "задайте strut_inertia_mm4 вместе со strut_length_m",
                )
            )
        return self


class Rib(Strict):
    height_mm: Width = Field(description="Depth below the plate, with the rib's flange.")
    thickness_mm: Thickness = Field(description="Thickness of its web or wall.")
    flange_width_mm: Width | None = Field(default=None, description="Flange of a tee, or bottom of a trough.")
    flange_thickness_mm: Thickness | None = Field(default=None, description="Default: thickness_mm.")

    @model_validator(mode="after")
    def _has_web(self) -> Self:
        if self.height_mm <= (self.flange_thickness_mm or self.thickness_mm):
            raise InvalidKeys(
                Text("height_mm must be greater than the thickness", "height_mm должно быть больше толщины")
            )
        return self


class Ribs(Rib):
    spacing_mm: Annotated[float, Field(ge=100, le=5000)] = Field(description="Between the axes of the ribs.")
    top_width_mm: Width | None = Field(default=None, description="Width at the plate: makes the rib a trough.")

    @model_validator(mode="after")
    def _trough_fits(self) -> Self:
        if self.top_width_mm is not None and (self.flange_width_mm is None or self.top_width_mm >= self.spacing_mm):
            raise InvalidKeys(
                Text(
                    "a trough needs flange_width_mm, and top_width_mm less than spacing_mm",
                    "коробчатому ребру нужны flange_width_mm и top_width_mm меньше spacing_mm",
                )
            )
        return self


class DrawnRibs(Ribs):
    """Those of one kind that the section's outline shows."""

    angle: bool = Field(description="Whether the flange lies on one side of the web.")


class CrossBeams(Rib):
    spacing_m: Spacing = Field(description="Between the cross-beams: the span l of the ribs.")
    span_m: Spacing | None = Field(default=None, description="L, between the main webs. Default: a box's own width.")


class RibbedPlate(Strict):
    plate_mm: Thickness | None = Field(default=None, description="Plate thickness. Default: that of the flange.")
    ribs: Ribs | None = Field(default=None, description="The longitudinal ribs. Default: those in the model.")
    cross_beams: CrossBeams | None = Field(
        default=None, description="The transverse ribs. Default: those in the model, else none are counted on."
    )


class Wheels(Strict):
    force_kN: Positive = Field(description="Design load of one wheel, with its load and dynamic factors.")
    fatigue_force_kN: Positive | None = Field(default=None, description="Its load for fatigue; gives zone B of Д.1.")
    axles_m: Annotated[tuple[Annotated[float, Field(ge=0, le=50)], ...], Field(min_length=1, max_length=20)] = Field(
        default=(0.0, 1.5), description="Places of the axles along the bridge."
    )
    lines_m: Annotated[tuple[float, ...], Field(min_length=1, max_length=20)] = Field(
        description="Places of the wheel lines across the bridge, from the middle of the cross-beam."
    )
    length_mm: Width = Field(default=200, description="Contact length of a wheel.")
    width_mm: Width = Field(default=600, description="Contact width of a wheel.")
    pavement_mm: NonNegative = Field(default=0, description="Pavement, through which the load spreads at 45°.")


class PlateStress(Strict):
    """Stresses in the deck plate besides those of the girder's forces. Tension is positive."""

    point: Literal["A1", "B1", "D1"] = Field(description="Point of Figure Г.1.")
    sigma_xp_MPa: float = Field(default=0, description="Along the bridge, from local bending.")
    sigma_yp_MPa: float = Field(default=0, description="Across the bridge, from local bending.")
    sigma_yc_MPa: float = Field(default=0, description="Across the bridge, from working with the girders.")
    tau_p_MPa: float = Field(default=0, description="Shear from local bending.")


class FatigueZone(Strict):
    zone: Zone = Field(description="Zone of Figure Д.1.")
    beta: Annotated[float, Field(ge=1, le=10)] = Field(description="β of Table В.1.")
    sigma_max_MPa: float = Field(description="One extreme of the stress cycle; tension is positive.")
    sigma_min_MPa: float = Field(default=0, description="The other extreme.")
    influence_length_m: Positive | None = Field(default=None, description="Default: the span of the ribs.")


class Deck(RibbedPlate):
    wheels: Wheels | None = Field(default=None, description="Wheel loads, from which Г.3 finds the local stresses.")
    other_wheels: tuple[Wheels, ...] = Field(default=(), description="Other vehicles; the worst serves at each point.")
    uniform_kPa: Positive | None = Field(default=None, description="Design load over the area: weight, lanes, crowd.")
    pressure_kPa: Positive | None = Field(default=None, description="P of (11.1). Default: from the wheels.")
    rib_span_MPa: NonNegative | None = Field(default=None, description="Local tension at point A, instead of Г.3.")
    rib_support_MPa: NonNegative | None = Field(default=None, description="Local compression at point B.")
    cross_beam_MPa: NonNegative | None = Field(default=None, description="Stress in the cross-beam at point C.")
    plate_stresses: tuple[PlateStress, ...] = Field(default=(), description="Stresses at points A1, B1 and D1.")
    fatigue: tuple[FatigueZone, ...] = Field(default=(), description="Stress cycles in the zones of Annex Д.")


class PlatedInputs(SharedInputs):
    fabrication: Literal["rolled", "welded", "friction_bolted", "bolted"] | None = Field(
        default=None,
        description="How the section is made. Default: rolled if it has fillets and a rolled shape's size, or is an "
        "angle, a channel, a tube or a bar; else welded.",
    )
    longitudinal_stiffeners: Annotated[tuple[LongitudinalStiffener, ...], Field(max_length=40)] = Field(
        default=(), description="Longitudinal stiffeners of the web. Default: those in the model."
    )
    bearing_posts: tuple[BearingPost, ...] = Field(
        default=(), description="Bearing stiffeners over the supports. Default: those in the model."
    )
    supports_m: tuple[float, ...] | None = Field(
        default=None,
        min_length=2,
        description="All supports of the girder of which this member is a block, from its start; those before it are "
        "negative. Default: as the moments of all the blocks show.",
    )
    diaphragm_spacing_m: Positive | None = Field(
        default=None, description="The greatest between the diaphragms of a box. Default: as in the model, else none."
    )
    plan_radius_m: Positive | None = Field(
        default=None, description="The least radius of a girder that is curved in plan. Default: as in the model."
    )
    reactions_kN: tuple[tuple[NonNegative, NonNegative], ...] = Field(
        default=(), description="Pairs of a place in m and the design reaction there, for the bearing posts."
    )
    splices_at_m: tuple[NonNegative, ...] = Field(
        default=(), description="Splices, each of which needs a joint. Default: where the model has web splice plates."
    )
    flange_restraint: Restraint | None = Field(
        default=None, description="What holds the top flange (Table Б.1). Default: the deck if declared, else free."
    )
    deck: Deck | None = Field(default=None, description="Orthotropic deck, of which the top flange is the plate.")
    top_plate: RibbedPlate | None = Field(default=None, description="Ribs of a top flange that carries no traffic.")
    bottom_plate: RibbedPlate | None = Field(default=None, description="Ribs of the bottom flange.")
