"""The load keys of the project file's `[analysis]` table. Clauses are those of SP 35.13330."""

from __future__ import annotations

from enum import StrEnum
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from ...common.errors import InvalidKeys
from ...common.text import Text
from ..core import NonNegative, Positive, Strict
from .standing import Standing, normed

Factor = Annotated[float, Field(ge=0, le=5)]
Share = Annotated[float, Field(ge=0, le=1)]
LoadClass = Annotated[float, Field(ge=0, le=100)]
Pressure = Annotated[float, Field(ge=0, le=100)]
Distance = Annotated[float, Field(ge=0, le=100)]
Celsius = Annotated[float, Field(ge=-80, le=100)]
Vector = tuple[float, float, float]
Name = Annotated[str, Field(min_length=1, max_length=80)]

_SECONDARY, _UNCONFIRMED = Standing.SECONDARY, Standing.UNCONFIRMED


class Action(StrEnum):
    PERMANENT = "permanent"
    TRAFFIC = "traffic"  # vertical
    HORIZONTAL = "horizontal"  # braking, sideways impact and centrifugal force
    WIND = "wind"
    TEMPERATURE = "temperature"


class UserVehicle(Strict):
    """A vehicle that crosses alone, in either direction, as an alternative to AK and NK."""

    name: Name = Field(description="Names its cases.")
    axles_kN: tuple[Positive, ...] = Field(min_length=1, max_length=60, description="Axle loads, from the front.")
    spacings_m: tuple[Distance, ...] = Field(default=(), description="Between the axles.")
    track_m: Distance = Field(default=1.9, description="Between the wheels of an axle.")
    wheel_m: tuple[Positive, Positive] = Field(default=(0.2, 0.6), description="A wheel's patch: along and across.")
    margin_m: Distance = Field(default=1.5, description="Least distance from its axis to the carriageway's edge.")
    offset_m: float | None = Field(default=None, description="Keeps its axis on this offset, left positive.")
    gamma_f: Factor = Field(default=1.5, description="Load factor.")
    dynamic: Annotated[float, Field(ge=1, le=3)] = Field(default=1.4, description="Dynamic factor 1+μ.")
    fatigue: bool = Field(default=False, description="Whether it crosses often enough to count in fatigue.")

    @model_validator(mode="after")
    def _a_spacing_between_axles(self) -> Self:
        if len(self.spacings_m) != len(self.axles_kN) - 1:
            raise InvalidKeys(
                Text("spacings_m needs one value fewer than axles_kN", "в spacings_m на одно значение меньше, чем осей")
            )
        return self


class Traffic(Strict):
    """Vehicles and pedestrians."""

    AK: LoadClass | None = Field(default=None, description="Class of AK; 0 leaves it out. 14 on a road bridge.")
    NK: LoadClass | None = Field(default=None, description="Class of NK; 0 leaves it out. 14 on a road bridge.")
    crowd_kPa: Pressure = normed(4.0, "6.21", "Crowd on a footbridge, or on footways with no vehicles")
    crowd_with_AK_kPa: Pressure | None = Field(
        default=None, description="Crowd on footways together with AK (6.21). Default: ¾ of crowd_kPa."
    )
    footway_point_kN: NonNegative = normed(10.0, "6.21", "A point load alone on a footway; 3.4 outside towns")
    vehicles: tuple[UserVehicle, ...] = Field(default=(), description="Your own vehicles.")

    AK_axle_K: Positive = normed(10.0, "fig. 6.1", "An axle of the tandem in kN, divided by the class", _SECONDARY)
    AK_base_m: Distance = normed(1.5, "fig. 6.1", "Between the tandem's axles", _SECONDARY)
    AK_uniform_K: NonNegative = normed(1.0, "6.12", "A lane's uniform load in kN/m, divided by the class", _SECONDARY)
    AK_track_m: Distance = normed(1.9, "6.20", "Between the wheel tracks of a lane")
    AK_wheel_m: tuple[Positive, Positive] = normed((0.2, 0.6), "М.2", "A wheel's patch: along and across")
    lanes: Annotated[int, Field(ge=1)] | None = Field(
        default=None, description="The most lanes of AK. Default: as many as fit (6.12)."
    )
    lane_spacing_m: Annotated[float, Field(ge=1, le=100)] = normed(3.0, "6.12", "Least distance between lane axes")
    lane_margin_m: Distance = normed(1.5, "6.12", "Least distance from a lane's axis to the barrier")
    lane_factors: Annotated[tuple[Share, ...], Field(min_length=1, max_length=4)] = normed(
        (1.0, 0.6, 0.3), "6.14", "From the most adverse lane on; the last serves for the rest"
    )

    NK_axle_kN: Positive | None = Field(default=None, description="Default: 18 × the class; 196 for class 11 (6.12).")
    NK_spacing_m: Distance = normed(1.2, "fig. 6.1, М.2", "Between the four axles")
    NK_track_m: Distance = normed(2.7, "fig. 6.1", "Between the wheels of an axle", _UNCONFIRMED)
    NK_wheel_m: tuple[Positive, Positive] = normed((0.2, 0.8), "М.2", "A wheel's patch: along and across")
    NK_margin_m: Distance = normed(1.75, "6.12", "Least distance from its axis to the safety strip")
    safety_strip_m: Distance = Field(default=0.0, description="Beside each barrier; NK keeps off it (6.12).")
    NK_twin_gap_m: Distance = normed(12.0, "6.12", "Between the nearest axles of two NK in line")
    NK_twin_factor: Share = normed(0.75, "6.12", "On two NK in line; 0 leaves them out")
    NK_service_factor: Share = normed(0.8, "6.12", "On NK in serviceability")

    gamma_f_tandem: Factor = normed(1.5, "table 6.10", "Load factor of the AK tandem")
    gamma_f_uniform: Factor = normed(1.25, "table 6.10", "Load factor of the AK uniform load")
    gamma_f_NK: Factor = normed(1.1, "table 6.10", "Load factor of NK")
    gamma_f_crowd: Factor = normed(1.4, "6.23", "Load factor of a crowd with no vehicles")
    gamma_f_crowd_with_AK: Factor = normed(1.2, "6.23", "Load factor of a crowd together with AK")
    gamma_f_footway_point: Factor = normed(1.0, "6.23", "Load factor of the point load on a footway")
    dynamic_tandem: Factor = normed(1.4, "6.22", "1+μ of the AK tandem")
    dynamic_uniform: Factor = normed(1.0, "6.22", "1+μ of the AK uniform load")
    dynamic_NK: Factor = normed(1.0, "6.22", "1+μ of NK")
    fatigue_share_of_mu: Share = normed(2 / 3, "table 6.2", "The share of μ that counts in fatigue")

    braking_share: Share = normed(0.5, "6.20", "Braking as a share of the weight of a lane's uniform load")
    braking_limits_K: tuple[NonNegative, NonNegative] = normed(
        (7.8, 24.5), "6.20", "Least and greatest braking force of a lane in kN, divided by the class"
    )
    braking_lanes: Annotated[int, Field(ge=1)] | None = Field(
        default=None, description="Lanes of one direction (6.20). Default: all that fit."
    )
    impact_uniform_K: NonNegative = normed(0.39, "6.19", "Sideways impact in kN/m, divided by the class")
    impact_point_K: NonNegative = normed(5.9, "6.19", "Sideways impact as one force in kN, divided by the class")
    radius_m: Positive | None = Field(
        default=None, description="Radius in plan for the centrifugal force (6.18). Default: that of the deck."
    )
    force_height_m: Distance = normed(1.5, "6.18, 6.20", "Height of braking and centrifugal forces above the road")
    gamma_f_braking: Factor = normed(1.25, "6.23", "Load factor of braking")
    gamma_f_centrifugal: Factor = normed(1.25, "6.23", "Load factor of the centrifugal force", _UNCONFIRMED)
    gamma_f_impact_uniform: Factor = normed(1.25, "6.23", "Load factor of the distributed impact", _UNCONFIRMED)
    gamma_f_impact_point: Factor = normed(1.5, "6.23", "Load factor of the single impact", _UNCONFIRMED)

    eta_leading: Share = normed(0.8, "6.2", "Combination factor of the leading one of several variable loads")
    eta_other: Share = normed(0.7, "6.2", "Combination factor of the others")
    eta_wind_with_traffic: Share = normed(0.25, "6.2", "Combination factor of wind with vehicles")
    eta_wind_with_others: Share = normed(0.5, "6.2", "Combination factor of wind with other variable loads")

    road_category: Literal[1, 2, 3, 4, 5] = Field(
        default=1, description="For the number of lorries in the fatigue of aluminium."
    )
    haul: Literal["long", "medium", "local"] = Field(
        default="long", description="For the mix of lorries in the fatigue of aluminium."
    )

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if list(self.lane_factors) != sorted(self.lane_factors, reverse=True):
            raise InvalidKeys(Text("lane_factors must not rise", "lane_factors не должны возрастать"))
        if self.braking_limits_K[0] > self.braking_limits_K[1]:
            raise InvalidKeys(Text("braking_limits_K: the least comes first", "braking_limits_K: сначала меньшее"))
        return self


class Wind(Strict):
    """6.24: W = W0·k·Cw·(1 + ξ·Lν), and no less than the least pressures."""

    W0_kPa: Pressure = normed(0.38, "SP 20.13330", "Wind pressure of the site; 0.38 in region III", _UNCONFIRMED)
    k: Factor = normed(1.0, "SP 20.13330", "Height factor in open terrain; 1.0 at 10 m", _UNCONFIRMED)
    xi: Factor = normed(1.4, "6.24", "Gust response factor ξ; 1.2 for a continuous girder", _UNCONFIRMED)
    Cw: Factor | None = Field(default=None, description="Drag of every part. Default: by annex Н.")
    pressure_kPa: Pressure | None = Field(default=None, description="The whole pressure W, in place of the formula.")
    least_with_traffic_kPa: Pressure = normed(0.59, "6.24", "Least pressure on a loaded bridge")
    least_kPa: Pressure = normed(0.98, "6.24", "Least pressure on an empty bridge")
    parapet_m: Distance = normed(
        0.3, "6.24", "Solid height of kerbs, barriers and railings above the road", _UNCONFIRMED
    )
    along_share: Share | None = Field(
        default=None, description="Wind along the bridge as a share of that across: 0.6 on trusses, 0.2 on girders."
    )
    gamma_f: Factor = normed(1.4, "table 6.14", "Load factor")


class Temperature(Strict):
    """6.27: a uniform change from the temperature at which the structure was closed."""

    warm_c: Celsius = normed(40.0, "6.27", "Air in the warm season")
    cold_c: Celsius | None = Field(
        default=None, description="Air in the cold season. Default: design_temperature_c, else −40 (6.27)."
    )
    closure_c: Celsius | tuple[Celsius, Celsius] | None = Field(
        default=None, description="At closure; one value or a range. Default: from cold + 15 to warm − 15 (6.27)."
    )
    gamma_f: Factor = normed(1.2, "table 6.14", "Load factor")


class UserLoad(Strict):
    """A load that stays in its place. Give one of deck_kPa, deck_kN_m, line_kN_m and point_kN."""

    name: Name = Field(default="Load", description="Names it in the results. Loads of one name act together.")
    kind: Literal["permanent", "variable", "erection"] = Field(
        default="permanent", description="A variable load acts only where adverse; an erection load, with no traffic."
    )
    group: Name | None = Field(default=None, description="Of variable loads in one group, only the worst acts.")
    either_way: bool = Field(default=False, description="A variable load that may also act in the opposite sense.")
    deck_kPa: float | None = Field(default=None, description="Downward pressure on the deck.")
    across_m: tuple[float, float] | None = Field(default=None, description="Limits deck_kPa to these offsets.")
    deck_kN_m: float | None = Field(default=None, description="Downward line load along the deck, such as a barrier.")
    offset_m: float | tuple[float, ...] | None = Field(default=None, description="Where deck_kN_m lies; one or more.")
    along_m: tuple[float, float] | None = Field(
        default=None, description="Limits a deck load to these distances from the deck's start."
    )
    select: str | None = Field(default=None, description="The members that line_kN_m acts on.")
    line_kN_m: Vector | None = Field(default=None, description="Along the members, in world axes; z is up.")
    at_m: Vector | None = Field(default=None, description="Where point_kN acts, in world metres.")
    point_kN: Vector | None = Field(default=None, description="In world axes; z is up.")
    gamma_f: Factor | tuple[Factor, Factor] | None = Field(
        default=None, description="Relieving and adverse, or one number. Default: [0.9, 1.1]; 1.3 if not permanent."
    )
    stage: Literal[1, 2] = Field(default=2, description="1: on the steel alone. 2: once the slab works with it.")

    @model_validator(mode="after")
    def _one_form(self) -> Self:
        given = {key for key in type(self).model_fields if getattr(self, key) is not None}
        forms = [form for form in _FORMS if form in given]
        if len(forms) != 1:
            raise InvalidKeys(_ONE_FORM)
        if self.kind == "permanent" and (self.group or self.either_way):
            raise InvalidKeys(_ONLY_VARIABLE)
        needed, allowed = _FORMS[forms[0]]
        if missing := needed - given:
            raise InvalidKeys(_NEEDS.format(form=forms[0], key=missing.pop()))
        if stray := given & {"across_m", "offset_m", "along_m", "select", "at_m"} - needed - allowed:
            raise InvalidKeys(_STRAY.format(form=forms[0], key=min(stray)))
        return self

    @property
    def lifts(self) -> bool:
        vector = self.line_kN_m or self.point_kN
        return vector[2] > 0 if vector else (self.deck_kPa or self.deck_kN_m or 0.0) < 0

    @property
    def factors(self) -> tuple[float, float]:
        """γf where the load relieves, and where it is adverse."""
        if self.gamma_f is None:
            return GAMMA_F_STRUCTURE if self.kind == "permanent" else (1.3, 1.3)
        low, high = sorted(self.gamma_f) if isinstance(self.gamma_f, tuple) else (self.gamma_f, self.gamma_f)
        return low, high


GAMMA_F_STRUCTURE = (0.9, 1.1)  # table 6.4; also shrinkage and creep
GAMMA_F_LAYERS = (0.9, 1.3)  # levelling, waterproofing and protective layers
GAMMA_F_SURFACING = (0.9, 1.5)

# Of each form of a load: the keys that it needs, and those that it may have.
_FORMS: dict[str, tuple[set[str], set[str]]] = {
    "deck_kPa": (set(), {"across_m", "along_m"}),
    "deck_kN_m": ({"offset_m"}, {"along_m"}),
    "line_kN_m": ({"select"}, set()),
    "point_kN": ({"at_m"}, set()),
}
_ONE_FORM = Text(
    "give one of deck_kPa, deck_kN_m, line_kN_m, point_kN", "задайте одно из: deck_kPa, deck_kN_m, line_kN_m, point_kN"
)
_ONLY_VARIABLE = Text('group and either_way need kind = "variable"', 'для group и either_way нужен kind = "variable"')
_NEEDS = Text("{form} needs {key}", "для {form} нужен {key}")
_STRAY = Text("{key} does not go with {form}", "{key} не задают вместе с {form}")


class LoadInputs(Strict):
    """The keys of `[analysis]` that say what loads the structure."""

    actions: tuple[Action, ...] = Field(
        default=tuple(Action),
        description="traffic is vertical; horizontal is braking, sideways impact and centrifugal force.",
    )
    gamma_f_structure: tuple[Factor, Factor] = normed(
        GAMMA_F_STRUCTURE, "table 6.4", "Load factors of own weight: relieving and adverse"
    )
    traffic: Traffic = Field(default_factory=Traffic, description="Vehicles and pedestrians.")
    loads: tuple[UserLoad, ...] = Field(default=(), description="Surfacing, barriers and other loads.")
    wind: Wind = Field(default_factory=Wind, description="Wind.")
    temperature: Temperature = Field(default_factory=Temperature, description="Uniform temperature.")
