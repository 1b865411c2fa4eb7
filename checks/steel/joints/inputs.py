"""Member keys that declare joints."""

from __future__ import annotations

import math
from typing import Annotated, Literal, Self

from pydantic import Field, StringConstraints, model_validator

from ....common.errors import InvalidKeys
from ...core import MemberInputs, NonNegative, Positive, Strict, Text
from ...mechanics.connections.position import Place

Count = Annotated[int, Field(ge=1, le=500)]
Diameter = Annotated[float, Field(ge=10, le=100)]
Leg = Annotated[float, Field(ge=3, le=40)]
Part = Literal["web", "flange", "flanges"]
SplicePart = Literal["top_flange", "bottom_flange", "web"]
Flange = Literal["top", "bottom"]
Process = Literal["manual", "submerged_auto", "submerged_semi", "gas"]
WeldPosition = Literal["boat", "flat", "horizontal", "vertical", "overhead"]


class Joint(Strict):
    name: Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)] = Field(
        description="Shown with every result of the joint; unique within a member."
    )
    fatigue_beta: Annotated[float, Field(ge=1, le=10)] | None = Field(
        default=None, description="β of the base metal at the joint. Default: from Table В.1 by the kind of joint."
    )


class Placed(Joint):
    at: Literal["start", "end", "ends"] | None = Field(default=None, description="Member end. Default: both ends.")
    at_m: NonNegative | None = Field(default=None, description="Distance from the member's start, instead of at.")

    @model_validator(mode="after")
    def _one_place(self) -> Self:
        if self.at is not None and self.at_m is not None:
            raise InvalidKeys(Text("give at or at_m, not both", "задайте либо at, либо at_m"))
        return self

    @property
    def place(self) -> Place:
        return (self.at or "ends") if self.at_m is None else self.at_m * 1e3


class Welding(Strict):
    leg_mm: Leg = Field(description="The lesser leg kf of the fillet welds.")
    process: Process | None = Field(default=None, description="Welding process (Table 30). Default: the weakest.")
    position: WeldPosition | None = Field(default=None, description="Weld position (Table 30). Default: the weakest.")
    Rwun_MPa: Annotated[float, Field(ge=300, le=1000)] | None = Field(
        default=None, description="Tensile strength of the weld metal, by GOST 9467 or SP 16.13330."
    )


class Bolting(Strict):
    diameter_mm: Diameter | None = Field(default=None, description="Bolt diameter. Default: from the model.")
    hole_mm: Positive | None = Field(default=None, description="Hole diameter. Default: the largest of Table 35.")
    bolt_class: Literal["8.8", "10.9", "40Х", "40X", "09Г2С"] | None = Field(
        default=None, description="Strength class or steel of the bolts. Default for preloaded bolts: 8.8."
    )
    Rbun_MPa: Annotated[float, Field(ge=300, le=1600)] | None = Field(
        default=None, description="Least tensile strength of the bolts, instead of bolt_class."
    )
    surface: Literal["blasted", "blasted_heated", "brushed"] | None = Field(
        default=None, description="Friction surfaces: rows 1, 2 and 3 of Table 9. Default: brushed."
    )
    accuracy: Literal["A", "B", "C"] | None = Field(
        default=None, description="Accuracy class of bearing bolts (Table 7). Default: B."
    )
    washer_mm: Positive | None = Field(default=None, description="Thickness of the washers over wide holes (11.4.15).")
    sets_geometry: bool = Field(default=True, description="Whether the joint fixes the structure's shape (Table 35).")

    @model_validator(mode="after")
    def _bolt_fits(self) -> Self:
        if self.hole_mm is not None and self.diameter_mm is not None and self.hole_mm < self.diameter_mm:
            raise InvalidKeys(Text("hole_mm is less than diameter_mm", "hole_mm меньше diameter_mm"))
        return self


class Cover(Strict):
    """The splice plates on one face of a part."""

    width_mm: Positive = Field(description="Width of one plate, across the member.")
    thickness_mm: Positive = Field(description="Thickness of the plate or pack.")
    plies: Annotated[int, Field(ge=1, le=8)] | None = Field(default=None, description="Plates in a pack. Default: 1.")
    count: Annotated[int, Field(ge=1, le=4)] = Field(default=1, description="Plates side by side on this face.")


class Layout(Strict):
    """An even field of bolts in one part of the section, on one side of the joint."""

    rows: Count | None = Field(default=None, description="Transverse rows: bolts in each line along the member.")
    lines: Count | None = Field(default=None, description="Longitudinal lines: bolts in each transverse row.")
    pitch_mm: Positive | None = Field(default=None, description="Spacing of the rows, along the member.")
    gauge_mm: Positive | None = Field(default=None, description="Spacing of the lines, across the member.")
    staggered: bool = Field(default=False, description="Every second line is shifted inwards by half the pitch.")
    end_mm: Positive | None = Field(default=None, description="From the last row to the end of the part.")
    edge_mm: Positive | None = Field(
        default=None, description="From the outer line to the edge. Default: the field is centred on the part."
    )
    plates: Annotated[tuple[Cover, ...], Field(max_length=2)] = Field(
        default=(), description="Splice plates: one entry for each covered face."
    )


class PlateSteel(Strict):
    plate_Ry_MPa: Positive | None = Field(default=None, description="Ry of gussets and plates. Default: the member's.")
    plate_Run_MPa: Positive | None = Field(default=None, description="Their Run. Default: the member's.")


class Attached(Strict):
    part: Part | None = Field(
        default=None,
        description="What lies against the gusset: the web (both webs of a box, an angle's leg along z), one flange "
        "(its other leg) or both flanges. Default: a tee's flange, otherwise the web.",
    )
    thickness_mm: Positive | None = Field(default=None, description="Thickness of that part. Default: the section's.")


class Gusset(Strict):
    gusset_mm: Positive | None = Field(
        default=None, description="Thickness of the gusset; of both together, where the part lies between two."
    )
    gusset_outstand_mm: NonNegative | None = Field(
        default=None,
        description="In the gusset's compressed zone: from a free edge to the line that holds it; 0 for a stiffened "
        "edge (11.2.6).",
    )
    gusset_panel_mm: Positive | None = Field(
        default=None, description="There: the greatest width between two lines that hold it, such as rows of bolts."
    )


class BoltedJoint(Placed, Bolting, Layout, PlateSteel, Attached, Gusset):
    """A bar bolted to gussets or spliced through one part. With two gussets, each has the field described."""

    kind: Literal["friction", "bolts"] = Field(description="Preloaded bolts in friction, or bolts in bearing.")
    count: Count | None = Field(default=None, description="All bolts of the attachment. Default: from the model.")
    planes: Annotated[int, Field(ge=1, le=2)] | None = Field(
        default=None,
        description="Shear planes or contacts of a bolt. Default: 2 for two entries of plates or two profiles back to "
        "back, else 1.",
    )
    gusset_width_mm: Positive | None = Field(
        default=None, description="Width of the gusset across the member, at the row of bolts nearest to the node."
    )
    eccentricity_mm: NonNegative | None = Field(
        default=None,
        description="Lever of the shear force about the field's centre. Default: from the end of the part; 0 on the "
        "gusset of a floor beam or a stringer.",
    )
    offset_mm: NonNegative | None = Field(
        default=None,
        description="From the member's axis across to the field's centre. Default: from the part and edge_mm; 0 for "
        "an angle of the bracing (9.1.3).",
    )
    mb: Annotated[float, Field(gt=0, le=1)] | None = Field(
        default=None,
        description="mb of Table 31. Default: 0.85 for a floor beam, 0.7 for a stringer or a sheared member "
        "with no role, else 1.",
    )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.count and self.rows and self.lines and self.count / (self.rows * self.lines) not in (1, 2):
            raise InvalidKeys(
                Text(
                    "count must be rows × lines, or twice that with two gussets",
                    "count должно равняться rows × lines, а при двух фасонках — вдвое больше",
                )
            )
        if self.plates and self.planes not in (None, len(self.plates)):
            raise InvalidKeys(
                Text(
                    "planes must equal the number of entries in plates",
                    "planes должно равняться числу записей в plates",
                )
            )
        return self


class SpliceField(Layout):
    @model_validator(mode="after")
    def _complete(self) -> Self:
        if not (self.rows and self.lines and self.plates):
            raise InvalidKeys(Text("give rows, lines and plates", "задайте rows, lines и plates"))
        return self


class Splice(Placed, Bolting, PlateSteel):
    """A bolted splice of an I or box section. Each field is the half on one side of the splice."""

    kind: Literal["splice"] = Field(description="A splice of flanges and web.")
    friction: bool = Field(default=True, description="False for bolts in bearing.")
    flanges: SpliceField | None = Field(default=None, description="The field of each flange that has none of its own.")
    top_flange: SpliceField | None = Field(default=None, description="The field of the top flange.")
    bottom_flange: SpliceField | None = Field(default=None, description="The field of the bottom flange.")
    web: SpliceField | None = Field(default=None, description="The field of each web.")
    welded: tuple[SplicePart, ...] = Field(default=(), description="Parts that are butt welded or not cut here.")
    gap_mm: NonNegative = Field(default=10, description="Gap between the spliced ends.")


class ButtWeld(Placed):
    kind: Literal["butt_weld"] = Field(description="A transverse butt weld of the whole section.")
    Rwy_MPa: Positive | None = Field(default=None, description="Design strength of the weld, if less than Ry.")
    throat_mm: Positive | None = Field(default=None, description="Least throat. Default: full penetration.")
    length_share: Annotated[float, Field(gt=0, le=1)] = Field(
        default=1, description="Welded length over the width of the parts, where cut-outs shorten the weld."
    )
    top_taper: NonNegative | None = Field(
        default=None, description="Where the top flange changes here: n of its steepest slope 1:n (11.2.7)."
    )
    bottom_taper: NonNegative | None = Field(default=None, description="The same for the bottom flange.")
    ground: bool | None = Field(
        default=None, description="The weld is ground (Table В.1), as a stretched one must be (11.5.5)."
    )
    radius_mm: NonNegative | None = Field(default=None, description="Radius to which its toes are ground.")
    ultrasonic: bool = Field(default=False, description="The weld is tested by ultrasound (Table В.1).")


class FilletWelds(Placed, Welding, Attached, Gusset, PlateSteel):
    """Fillet welds that lap a member onto gussets, or that join its end face to a plate."""

    kind: Literal["fillet_welds"] = Field(description="A group of fillet welds.")
    flank_mm: Annotated[tuple[Positive, ...], Field(max_length=2)] = Field(
        default=(), description="Lengths of the welds along the two edges of the part; an angle's heel first."
    )
    front: bool = Field(default=False, description="A weld runs across the end of the part.")
    all_round: bool = Field(default=False, description="The end face is welded to a plate round its outline.")
    lines_mm: tuple[tuple[float, float, float, float], ...] = Field(
        default=(), description="Any other lap welds, each [x1, v1, x2, v2]: x along the member, v from its axis."
    )
    eccentricity_mm: NonNegative | None = Field(
        default=None, description="Lever of the shear force about the welds' centre. Default: from the member's end."
    )

    @model_validator(mode="after")
    def _one_layout(self) -> Self:
        if sum(map(bool, (self.flank_mm or self.front, self.all_round, self.lines_mm))) != 1:
            raise InvalidKeys(
                Text(
                    "give one of: flank_mm and front; all_round; lines_mm",
                    "задайте одно из трёх: flank_mm и front; all_round; lines_mm",
                )
            )
        if any(math.dist(line[:2], line[2:]) == 0 for line in self.lines_mm):
            raise InvalidKeys(Text("a weld of lines_mm has no length", "в lines_mm есть шов нулевой длины"))
        return self


class Seam(Joint):
    local_load_kN_m: NonNegative | None = Field(
        default=None, description="Pressure q of a wheel on the top flange. Default: the member's web_load."
    )


class FlangeWelds(Seam, Welding):
    """The fillet welds between flanges and web, along the whole member."""

    kind: Literal["flange_welds"] = Field(description="Flange-to-web welds.")
    welds: Annotated[int, Field(ge=1, le=4)] = Field(default=2, description="Welds that hold one flange.")
    penetration_mm: NonNegative | None = Field(
        default=None, description="Depth of penetration of the one-sided corner welds of a sealed box (11.4.9)."
    )


class FlangeBolts(Seam, Bolting):
    """The bolts between flange angles and web, along the whole member."""

    kind: Literal["flange_bolts"] = Field(description="Flange-to-web bolts.")
    friction: bool = Field(default=True, description="False for bolts in bearing.")
    pitch_mm: Positive = Field(description="Length of flange that one bolt holds.")
    planes: Annotated[int, Field(ge=1, le=2)] = Field(default=2, description="Shear planes or contacts of a bolt.")
    angle_mm: Positive | None = Field(default=None, description="Thickness of a flange angle.")


class Pin(Placed, Attached):
    kind: Literal["pin"] = Field(description="A pin through the member.")
    diameter_mm: Positive = Field(description="Diameter of the pin.")
    span_mm: Positive = Field(description="Between the mid-planes of the two packs that support the pin.")
    beyond_mm: Positive | None = Field(default=None, description="From the edge of the hole to the member's end.")
    Ry_MPa: Positive | None = Field(default=None, description="Design yield strength of the pin.")
    Rlp_MPa: Positive | None = Field(default=None, description="Design bearing strength in a hinge (SP 16.13330).")


class EndPlate(Placed, Bolting, PlateSteel):
    kind: Literal["end_plate"] = Field(description="A flange joint on preloaded bolts.")
    bolts_mm: Annotated[tuple[tuple[float, float], ...], Field(min_length=3)] = Field(
        description="Each bolt's [y, z] in the member's axes, however the section lies in them."
    )
    preload_kN: Positive | None = Field(default=None, description="Specified preload. Default: P0 of (10.40).")
    plate_mm: Positive | None = Field(default=None, description="Thickness of the end plate.")

    @model_validator(mode="after")
    def _spread_out(self) -> Self:
        (y0, z0), (y1, z1) = self.bolts_mm[:2]
        if all(abs((y1 - y0) * (z - z0) - (z1 - z0) * (y - y0)) < 1 for y, z in self.bolts_mm):
            raise InvalidKeys(
                Text(
                    "the bolts of bolts_mm must be distinct and not all in one line",
                    "болты в bolts_mm не должны совпадать или лежать на одной прямой",
                )
            )
        return self


class BattenWelds(Joint, Welding):
    kind: Literal["batten_welds"] = Field(description="The weld along each edge of the battens of built_up.")
    lap_mm: Positive | None = Field(default=None, description="Length of welds across both ends of the lap, if any.")


class BattenBolts(Joint, Bolting):
    kind: Literal["batten_bolts"] = Field(description="One line of built_up.bolts along each edge of the battens.")
    friction: bool = Field(default=True, description="False for bolts in bearing.")
    pitch_mm: Positive = Field(description="Spacing of the bolts, along the member.")


class CoverPlate(Placed, Welding):
    """The end of the outer plate of a welded flange. The section is checked as drawn."""

    kind: Literal["cover_plate"] = Field(description="The end of a cover plate, which at_m places.")
    flange: Flange = Field(description="The flange that it lies on.")
    width_mm: Positive = Field(description="Its full width.")
    thickness_mm: Positive = Field(description="Its full thickness.")
    inner_width_mm: Positive | None = Field(default=None, description="Of the plate under it. Default: the flange's.")
    inner_thickness_mm: Positive | None = Field(default=None, description="Of that plate. Default: the flange's.")
    extension_mm: NonNegative | None = Field(default=None, description="Its length past the theoretical cut-off.")
    end_mm: Positive | None = Field(default=None, description="Its thickness at the tip.")
    width_taper: NonNegative | None = Field(default=None, description="n of the slope 1:n of each edge.")
    thickness_taper: NonNegative | None = Field(default=None, description="n of the slope 1:n of its face.")
    leg_ratio: Positive | None = Field(default=None, description="Flat over upright leg of the welds at the tip.")
    radius_mm: NonNegative | None = Field(default=None, description="Radius to which those welds are ground.")

    @model_validator(mode="after")
    def _in_the_span(self) -> Self:
        if self.at_m is None:
            raise InvalidKeys(Text("give at_m, where the plate ends", "задайте at_m — место обрыва листа"))
        return self


class StiffenerWelds(Joint, Welding):
    """The welds of all the stiffeners of the web. With no end_radius_mm or leg_ratio, there is no such detail."""

    kind: Literal["stiffener_welds"] = Field(description="Stiffener-to-web welds.")
    welds: Literal[1, 2] = Field(default=2, description="Welds that hold one stiffener.")
    continuous: bool = Field(default=True, description="False for intermittent welds.")
    cope_mm: NonNegative | None = Field(default=None, description="Radius of the cut-outs in the corners (11.3.2).")
    end_radius_mm: NonNegative | None = Field(
        default=None, description="Radius of the transition where a stiffener stops short (11.3.3, 11.5.6)."
    )
    leg_ratio: Positive | None = Field(
        default=None,
        description="Of welds across a stretched flange or longitudinal stiffener: the leg on it over the other leg.",
    )


class Compensator(Placed, Welding):
    """A plate lapped on to make up for the holes of a joint (11.7.1). It is not added to the section."""

    kind: Literal["compensator"] = Field(description="A lapped compensator.")
    width_mm: Positive = Field(description="Its full width.")
    thickness_mm: Positive = Field(description="Its thickness.")
    weld_mm: Positive | None = Field(default=None, description="Length of all its welds before the first row of holes.")
    width_taper: NonNegative | None = Field(default=None, description="n of the slope 1:n of each edge.")
    leg_ratio: Positive | None = Field(default=None, description="Flat over upright leg of the slanting welds.")
    radius_mm: NonNegative | None = Field(default=None, description="Radius to which those welds are ground.")
    hole_mm: Positive | None = Field(default=None, description="Diameter of the bolt holes.")
    edge_mm: Positive | None = Field(default=None, description="From the centre of a bolt to its edge.")
    clear_mm: NonNegative | None = Field(default=None, description="Between the welds of two that lie side by side.")


class WeldedGusset(Placed):
    """A gusset welded to the member itself. One of the bracing with no place is tried all along it."""

    kind: Literal["welded_gusset"] = Field(description="A gusset welded to a chord, a flange or a web.")
    form: Literal["bracing", "insert", "attached"] = Field(
        description="A gusset of the plan bracing (11.5.6, 11.5.7), or one of a truss node that is let into the "
        "chord or welded to its edge (11.7.2)."
    )
    radius_mm: NonNegative | None = Field(default=None, description="Radius of the ground transition to the member.")
    full_penetration: bool | None = Field(default=None, description="The weld goes through the gusset's thickness.")
    clear_mm: NonNegative | None = Field(
        default=None,
        description="Of an insert: from its butt weld to the start of the radius. Of bracing that is welded on: from "
        "those welds to the gusset's own (11.5.8).",
    )


class FlangeEnd(Placed):
    """A flange of a deck beam that stops short of the web's end (11.7.3): over a cut-out, or tapered with none."""

    kind: Literal["flange_end"] = Field(description="The end of a flange on a longer web.")
    cope_mm: NonNegative | None = Field(default=None, description="Radius in the corner of the web's cut-out.")
    end_mm: Positive | None = Field(default=None, description="Thickness of a tapered flange at its tip.")
    end_width_mm: Positive | None = Field(default=None, description="Its width there.")
    thickness_taper: NonNegative | None = Field(default=None, description="n of the slope 1:n of its face.")
    width_taper: NonNegative | None = Field(default=None, description="n of the slope 1:n of each edge.")
    radius_mm: NonNegative | None = Field(default=None, description="Radius of its ground transition to the web.")
    full_penetration: bool | None = Field(default=None, description="The web is welded through along the taper.")


AnyJoint = (
    BoltedJoint
    | Splice
    | ButtWeld
    | FilletWelds
    | FlangeWelds
    | FlangeBolts
    | Pin
    | EndPlate
    | BattenWelds
    | BattenBolts
    | CoverPlate
    | StiffenerWelds
    | Compensator
    | WeldedGusset
    | FlangeEnd
)


class ModelBolts(Strict):
    """The bolts that the model shows at a joint."""

    diameter_mm: Diameter = Field(description="Their least diameter.")
    count: Count | None = Field(default=None, description="Their number.")
    lines: Count | None = Field(default=None, description="The most bolts in a transverse row of one gusset.")
    pitch_mm: Positive | None = Field(default=None, description="Spacing of the rows, if it is even.")
    gauge_mm: Positive | None = Field(default=None, description="Spacing of the lines, if it is even.")


class JointInputs(MemberInputs):
    joints: tuple[Annotated[AnyJoint, Field(discriminator="kind")], ...] = Field(
        default=(), description="The member's joints, each with a name and a kind."
    )
    model_bolts: dict[str, ModelBolts] = Field(
        default={}, description="By joint name: bolts read from the model, which fill what the joint leaves out."
    )

    @model_validator(mode="after")
    def _names_differ(self) -> Self:
        if len({joint.name for joint in self.joints}) < len(self.joints):
            raise InvalidKeys(
                Text(
                    "joints of one member must have different names",
                    "имена соединений одного элемента должны различаться",
                )
            )
        return self
