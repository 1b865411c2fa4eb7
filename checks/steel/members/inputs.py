"""Member keys of this part of the norm."""

from typing import Annotated, Literal

from pydantic import Field, field_validator

from ...core import NonNegative, Positive
from ...core.shared_inputs import SharedInputs
from ..fatigue_details import detail_key


class BarInputs(SharedInputs):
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
