"""Member keys for the physical facts that every norm reads: holes, restraint, stiffeners and loads on the web."""

from __future__ import annotations

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ...common.errors import InvalidKeys
from ...common.text import Text
from .inputs import MemberInputs, NonNegative, Positive, Strict

Count = Annotated[int, Field(ge=0)]
Width = Annotated[float, Field(ge=10, le=5000)]
Thickness = Annotated[float, Field(ge=2, le=200)]
Spacing = Annotated[float, Field(ge=0.1, le=50)]


class Zigzag(Strict):
    """The weakest path across one part that steps between staggered holes."""

    part: Literal["top_flange", "bottom_flange", "web"] = Field(description="The part that the path crosses.")
    holes: Annotated[int, Field(ge=2)] = Field(description="Holes on the path.")
    steps: Annotated[int, Field(ge=1)] = Field(description="Its slanting lengths, each from one hole to the next.")
    stagger_mm: Positive = Field(description="s: the offset of those two holes along the member.")
    gauge_mm: Positive = Field(description="g: their offset across it; the greatest, if the steps differ.")


class Holes(Strict):
    """The bolt holes in the most weakened cross-section. An angle's leg along z is its web, the other its flange."""

    d_mm: Positive = Field(description="Diameter of a hole.")
    top_flange: Count = Field(default=0, description="Holes across the top flange.")
    bottom_flange: Count = Field(default=0, description="Holes across the bottom flange.")
    web: Count = Field(default=0, description="Holes across the web (both webs of a box; a tube's wall; a bar).")
    pitch_mm: Positive | None = Field(default=None, description="Pitch across the web. Default: evenly spread.")
    zigzag: tuple[Zigzag, ...] = Field(default=(), description="Paths through staggered holes, where they may govern.")
    friction: bool = Field(default=False, description="The holes belong to a friction joint.")
    bolts: Annotated[int, Field(ge=1)] | None = Field(
        default=None, description="All bolts that attach the member in a friction joint (steel, 9.1.5)."
    )

    @property
    def count(self) -> int:
        return self.top_flange + self.bottom_flange + self.web

    def cut_mm(self, part: str) -> float:
        """The width that a part loses on its weakest path. Each slanting step gives back s²/4g."""
        paths = [
            path.holes * self.d_mm - path.steps * min(path.stagger_mm**2 / (4 * path.gauge_mm), self.d_mm)
            for path in self.zigzag
            if path.part == part
        ]
        return max([getattr(self, part) * self.d_mm, *paths])

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if any(path.steps >= path.holes or not 0 < getattr(self, path.part) <= path.holes for path in self.zigzag):
            raise InvalidKeys(
                Text(
                    "a zigzag has fewer steps than holes, and its part needs the holes of its straight section too",
                    "в zigzag значение steps меньше holes, а для его части нужно задать и отверстия прямого сечения",
                )
            )
        if not self.count:
            raise InvalidKeys(
                Text(
                    "give the number of holes in top_flange, bottom_flange or web",
                    "задайте число отверстий в top_flange, bottom_flange или web",
                )
            )
        if self.bolts is not None and self.bolts < self.count:
            raise InvalidKeys(
                Text(
                    "bolts is less than the number of holes in one section",
                    "bolts меньше числа отверстий в одном сечении",
                )
            )
        return self


class Net(Strict):
    """The net section, stated outright."""

    area_mm2: Positive = Field(description="Net area.")
    Wy_mm3: Positive | None = Field(default=None, description="Least net modulus about y.")
    Wz_mm3: Positive | None = Field(default=None, description="Least net modulus about z.")
    web_share: Annotated[float, Field(gt=0, le=1)] | None = Field(
        default=None, description="The share of the web that is left for shear."
    )


class Stiffener(Strict):
    width_mm: Width | None = Field(default=None, description="How far it stands out from the web, on one side.")
    thickness_mm: Thickness | None = Field(default=None, description="Its thickness.")
    sides: Literal[1, 2] | None = Field(default=None, description="On one side of the web or a pair. Default: 1.")
    width_to_thickness: Positive | None = Field(default=None, description="The greatest, if the stiffeners differ.")
    inertia_mm4: Positive | None = Field(
        default=None, description="Of an angle or tee: about the web's mid-plane for a pair, else about its face."
    )


class TransverseStiffeners(Stiffener):
    spacing_m: Spacing | None = Field(default=None, description="The greatest distance between them; wins over at_m.")
    at_m: tuple[NonNegative, ...] | None = Field(
        default=None, max_length=2000, description="Their distances from the member's start."
    )


class WebLoad(Strict):
    """Design loads that press on the edge of each web between stiffeners."""

    pressure_kN_m: Positive | None = Field(default=None, description="Load spread along the whole panel.")
    force_kN: Positive | None = Field(default=None, description="Concentrated load.")
    length_mm: Width | None = Field(default=None, description="Length over which F spreads. Steel derives it by (Б.8).")
    on: Literal["top", "bottom"] = Field(default="top", description="The flange that is loaded.")

    @model_validator(mode="after")
    def _loaded(self) -> Self:
        if self.pressure_kN_m is None and self.force_kN is None:
            raise InvalidKeys(Text("give pressure_kN_m or force_kN", "задайте pressure_kN_m или force_kN"))
        return self


class Seat(Strict):
    at_m: NonNegative = Field(description="Distance from the member's start.")
    length_mm: Width = Field(description="The stiff length over which the force bears on the flange.")


class PostLoad(Strict):
    at_m: NonNegative = Field(description="Distance from the member's start.")
    force_kN: Positive = Field(description="The most that cross-beams bring to the bearing post there.")


class WebConnections(Strict):
    """How other members pass their forces to the web: straight into it, or by resting on a flange."""

    loads_m: tuple[NonNegative, ...] = Field(default=(), description="Cross-beams that load the member.")
    supports_m: tuple[NonNegative, ...] = Field(default=(), description="Beams that carry it.")
    on_posts: tuple[PostLoad, ...] = Field(default=(), description="Loads on posts besides the member's own shear.")
    seats: tuple[Seat, ...] = Field(default=(), description="Members that rest on a flange, or on which it rests.")


class SharedInputs(MemberInputs):
    """One key for each fact. A norm uses it, or reports the check that it bears on as not made."""

    attached_by: Literal["whole", "leg", "short_leg", "long_leg", "web", "flange"] | None = Field(
        default=None, description="How a single angle, channel or tee is attached. Default: by one side."
    )
    holes: Holes | None = Field(default=None, description="Bolt or rivet holes, from which the net section is found.")
    net: Net | None = Field(default=None, description="The net section; wins over holes.")
    held_flange: Literal["top", "bottom", "both", "none"] | None = Field(
        default=None, description="The flange that a slab or a rigid deck holds all along; not in erection."
    )
    load_height_mm: NonNegative | None = Field(
        default=None, description="Height of the transverse load above the shear centre. Default: on the top flange."
    )
    stiffeners: TransverseStiffeners | None = Field(
        default=None, description="Transverse stiffeners of the web. Default: those in the model, else none."
    )
    web_load: WebLoad | None = Field(default=None, description="Local load on the edge of the web.")
    web_connections: WebConnections | None = Field(
        default=None, description="How other members load the web. Default: as in the model."
    )
    web_pressure_MPa: NonNegative | None = Field(
        default=None, description="Local compression σy across the top edge of the web, besides that of web_load."
    )
    shape_factor_eta: Positive | None = Field(default=None, description="η of a beam-column, instead of the table's.")
