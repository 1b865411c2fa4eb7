"""Member keys of the SNiP's base checks, for every rule set that runs them."""

from typing import Literal

from pydantic import Field

from ..core import Positive, Strict
from ..core.shared_inputs import SharedInputs

LateralCase = Literal["uniform_top", "uniform_bottom", "point_top", "point_bottom", "braced"]


class PointLoad(Strict):
    """A load or reaction on a flange where the web has no stiffener."""

    F_kN: Positive = Field(description="The design force, before γn.")
    length_mm: Positive = Field(description="Length of the bearing along the member.")
    at_end: bool = Field(default=True, description="It lies at an end, or within 1.5 web depths of one.")


class BaseInputs(SharedInputs):
    gamma_c: float | None = Field(
        default=None, ge=0.5, le=1.2, description="γc of Table 6*; above 1 it counts for strength only. Default: 1."
    )
    dynamic_load: bool | None = Field(default=None, description="The member carries moving or vibrating loads.")
    lateral_case: LateralCase | None = Field(
        default=None,
        description="The row of Table 77: a uniform or point load on the top (compressed) or bottom flange, or two "
        'or more braces. Default: "braced" if lef_lt_m is a third of the length or less, else "uniform_top".',
    )
    pinned_ends: bool = Field(
        default=False, description="Both ends are hinged and held: a varying moment counts as in 5.29 and 5.31."
    )
    point_load: PointLoad | None = Field(default=None, description="A concentrated load on an unstiffened web.")
    internal_pressure_MPa: Positive | None = Field(
        default=None, description="Design pressure in a tube, present in every case; before γn."
    )
    acts_as_solid: bool = Field(
        default=False, description="Separate profiles are packed together at 40 radii of gyration or closer (5.7)."
    )
