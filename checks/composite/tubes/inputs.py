"""Member keys of a concrete-filled tube."""

from __future__ import annotations

from typing import Literal

from pydantic import Field

from ...core import NonNegative, Positive, Strict
from ..materials import ConcreteClass


class BarRing(Strict):
    count: int = Field(ge=1, description="Longitudinal bars, evenly spaced on a circle.")
    d_mm: Positive = Field(description="Diameter of a bar.")
    radius_mm: Positive = Field(description="Radius of the circle through their centres.")
    Rs_MPa: Positive | None = Field(default=None, description="Design tensile strength.")
    Rsc_MPa: Positive | None = Field(default=None, description="Design compressive strength.")
    Es_MPa: Positive | None = Field(default=None, description="Modulus.")
    cast: Literal["vertical", "horizontal"] = Field(default="vertical", description="The tube's position when filled.")
    spiral_d_mm: Positive | None = Field(default=None, description="Diameter of the spiral's wire.")
    spiral_pitch_mm: Positive | None = Field(default=None, description="Pitch of the spiral.")


class NodeStops(Strict):
    count: int = Field(ge=1, description="Stops inside the tube on this member's side of a node.")
    rows: int = Field(default=4, ge=4, description="Rows around the circumference.")
    width_mm: Positive = Field(description="Width of a stop that bears on the concrete.")
    length_mm: Positive = Field(description="How far a stop reaches into the core.")
    thickness_mm: Positive | None = Field(default=None, description="Size along the tube. Default: round, as wide.")
    rigid: bool = Field(default=False, description="Whether a stop bears evenly along its whole length.")
    Rs_MPa: Positive | None = Field(default=None, description="Design shear strength of a stop.")


class Fill(Strict):
    """The concrete core of a round tube."""

    concrete: ConcreteClass | None = Field(
        default=None, description='Class, such as "B35", for the constants not stated.'
    )
    Eb_MPa: Positive | None = Field(default=None, description="Modulus of the concrete.")
    Rb_MPa: Positive | None = Field(default=None, description="Design compressive strength of the concrete.")
    Rbt_MPa: Positive | None = Field(default=None, description="Design tensile strength, for shear in the core.")
    Rbt_ser_MPa: Positive | None = Field(default=None, description="Tensile strength at which the core cracks.")
    Eb1_MPa: NonNegative | None = Field(default=None, description="Deformation modulus; replaces the one of 9.5.10.")
    creep_cn_per_MPa: float | None = Field(default=None, gt=0, lt=1e-3, description="Normative creep strain cn.")
    long_term_share: float | None = Field(default=None, ge=0, le=1, description="Ml1/M1 of (Е.3). Default 1.")
    determinate: bool | None = Field(default=None, description="Whether the structure is statically determinate.")
    shear_span_mm: Positive | None = Field(default=None, description="C of (9.36). Default: the least Qb.")
    bars: BarRing | None = Field(default=None, description="Longitudinal bars in the core.")
    stops: NodeStops | None = Field(default=None, description="Stops that pass a node's forces to the core (9.6.5).")
    rigid_nodes: bool = Field(default=False, description="The nodes load tube and core as a rigid body (9.6.7).")
    deflection_mm: NonNegative | None = Field(default=None, description="f of (9.46).")
    deflection_limit_mm: Positive | None = Field(default=None, description="fult of (9.46).")
