"""Member keys of this part of the norm."""

from typing import Annotated, Literal, Self

from pydantic import Field, field_validator, model_validator

from ....common.errors import InvalidKeys
from ....common.text import Text
from ...core import MemberInputs, NonNegative, Positive, Strict
from ..fatigue_details import detail_key

Count = Annotated[int, Field(ge=0)]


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
        default=None, description="All bolts that attach the member in a friction joint, for the relief of 9.1.5."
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
        default=None, description="The share of the web that is left for shear. Default: all the loss is in the web."
    )


class BarInputs(MemberInputs):
    attached_by: Literal["whole", "leg", "short_leg", "long_leg", "web", "flange"] | None = Field(
        default=None,
        description="How a single angle, channel or tee is attached (Table 11, item 4). Default: by one side, "
        "an angle by its shorter leg.",
    )
    holes: Holes | None = Field(default=None, description="Bolt holes, from which the net section is found.")
    net: Net | None = Field(default=None, description="The net section; wins over holes.")
    holes_at_joints_only: bool = Field(
        default=False,
        description="The holes in the model are those of the declared bolted joints, and are checked with them.",
    )
    shear_lag_span_m: Positive | None = Field(
        default=None,
        description="Span, or distance between points of zero moment, for (9.6). Default: the length, or less if the "
        "rows of a wide flange show it.",
    )
    shear_lag_ratio: Annotated[float, Field(ge=0, le=1)] | None = Field(
        default=None, description="σmin/σmax across a flange, from a spatial analysis (Table 13). Default: estimated."
    )
    web_pressure_MPa: NonNegative | None = Field(
        default=None, description="Local compression σy across the top edge of the web, besides that of web_load."
    )
    held_flange: Literal["top", "bottom", "both", "none"] | None = Field(
        default=None, description="The flange joined to a concrete slab or a steel deck (9.3.2.6); not in erection."
    )
    load_height_mm: NonNegative | None = Field(
        default=None,
        description="Height of the transverse load above the shear centre. Default: top or compressed flange.",
    )
    Mcr_kNm: Positive | None = Field(default=None, description="Elastic critical moment, instead of the derived one.")
    Ncr_kN: Positive | None = Field(
        default=None, description="Elastic flexural-torsional critical force, instead of the derived one."
    )
    buckling_moment: Literal["greatest", "middle_third", "pinned"] | None = Field(
        default=None,
        description="The moment for (9.31): the greatest (default); that of the middle third, for a truss chord "
        "loaded between nodes; or that of a pin-ended bar: by Table 16 in its only plane of symmetry, and by (9.33) "
        "if it has two.",
    )
    secondary_stress_MPa: NonNegative | None = Field(
        default=None,
        description="Bending stress from rigid nodes and own weight (10.1.1), before γn, for a truss bar whose rows "
        "have no moments. Default: estimated.",
    )
    shape_factor_eta: Positive | None = Field(default=None, description="η of (9.30), instead of the derived one.")
    residual_stress_MPa: NonNegative | None = Field(
        default=None, description="Residual compression at the flange tips of an I or H. Default: above 49 MPa."
    )
    fatigue_detail: str | None = Field(
        default=None, description='The item of Table В.1, such as "4", "8б" or "3г-2"; Latin a, b, v, g, d, e also do.'
    )
    fatigue_bolt_rows: Annotated[int, Field(ge=1)] | None = Field(
        default=None, description="Transverse rows of bolts, for m_f of Table В.2. Default: 16 or more."
    )
    fatigue_beta: Annotated[float, Field(ge=1, le=10)] | None = Field(
        default=None, description="Effective stress concentration factor β; wins over fatigue_detail."
    )
    influence_length_m: Positive | None = Field(
        default=None, description="Loaded length of the influence line for the greatest fatigue stress."
    )

    @field_validator("fatigue_detail", mode="before")
    @classmethod
    def _known_detail(cls, value: object) -> str | None:
        return None if value is None else detail_key(str(value))
