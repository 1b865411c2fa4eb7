"""What users state about a project, a material and a member, whichever norm applies."""

from __future__ import annotations

from dataclasses import dataclass
from enum import StrEnum
from typing import Annotated, Any, Literal, get_args

from pydantic import BaseModel, ConfigDict, Field, StringConstraints, model_validator

from ...common.errors import InvalidKeys
from ...common.text import Note, Text
from .term import Source

Positive = Annotated[float, Field(gt=0)]
NonNegative = Annotated[float, Field(ge=0)]
Reason = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]

_NOT_A_SWITCH = Text("{key} cannot be true or false", "{key} не может быть true или false")


class Strict(BaseModel):
    """The base of every input model: immutable, no unknown keys, no NaN."""

    model_config = ConfigDict(
        frozen=True, extra="forbid", allow_inf_nan=False, defer_build=True, protected_namespaces=()
    )

    @model_validator(mode="before")
    @classmethod
    def _no_truth_for_a_number(cls, keys: Any) -> Any:
        """pydantic would read true as 1."""
        for key, value in keys.items() if isinstance(keys, dict) else ():
            if isinstance(value, bool) and key in cls.model_fields and not _admits(cls.model_fields[key].annotation):
                raise InvalidKeys(_NOT_A_SWITCH.format(key=key))
        return keys


def source_of(table: BaseModel, key: str) -> Source:
    """Of a key that has a default of its own."""
    stated = key in table.model_fields_set and getattr(table, key) is not None
    return Source.PROJECT if stated else Source.DEFAULT


def _admits(annotation: Any) -> bool:
    """Whether a type has true or false among its values."""
    return annotation is bool or isinstance(annotation, bool) or any(map(_admits, get_args(annotation)))


class Role(StrEnum):
    CHORD = "chord"  # of a main truss
    END_POST = "end_post"  # the diagonal or vertical of a main truss at a support
    DIAGONAL = "diagonal"
    VERTICAL = "vertical"  # a post or hanger of a main truss
    GIRDER = "girder"  # a main beam
    FLOOR_BEAM = "floor_beam"
    STRINGER = "stringer"
    BRACING = "bracing"  # longitudinal (plan) and braking bracing
    CROSS_BRACING = "cross_bracing"  # transverse bracing in the span
    SUPPORT_BRACING = "support_bracing"  # transverse bracing at a support
    CROSS_FRAME_CHORD = "cross_frame_chord"
    SECONDARY = "secondary"  # only shortens the effective length of another member
    COLUMN = "column"
    ARCH = "arch"
    CABLE = "cable"  # a stay, rope or flexible hanger: it has no limit of slenderness


class Settings(Strict):
    """Project-wide values. None means not stated: each norm decides what follows from that."""

    bridge: Literal["road", "foot"] | None = Field(default=None, description="Road bridge or footbridge.")
    design_temperature_c: float | None = Field(
        default=None, ge=-80, le=30, description="Design minimum air temperature."
    )
    gamma_n: float | None = Field(default=None, ge=0.8, le=2, description="Reliability factor; multiplies the forces.")


class MemberInputs(Strict):
    """Member keys that every norm shares. A norm's own model adds to it; every key is optional and described."""

    role: Role | None = Field(default=None, description="What the member does in the structure.")
    lef_y_m: Positive | None = Field(default=None, description="Effective length for buckling about y.")
    lef_z_m: Positive | None = Field(default=None, description="Effective length for buckling about z.")
    lef_lt_m: Positive | None = Field(default=None, description="Effective length for lateral-torsional buckling.")
    braces_m: tuple[NonNegative, ...] | None = Field(
        default=None,
        description="Where cross-frames or bearings hold a girder sideways and against twisting, from its start. Its "
        "ends are taken as held too. lef_lt_m wins over this.",
    )
    waive: dict[str, Reason] = Field(default={}, description="Checks to waive: a clause or a check id, and the reason.")


@dataclass(frozen=True)
class Origin:
    """Where an input came from, and what every result that uses it must say."""

    source: Source
    notes: tuple[Note, ...] = ()
    inferred: bool = False  # not the user's word
    upper_bound: bool = False  # of an effective length: only the worst case, the member's own length being the best


class Family(StrEnum):
    STEEL = "steel"
    ALUMINIUM = "aluminium"
    CONCRETE = "concrete"
    TIMBER = "timber"
    OTHER = "other"  # stone, glass, rubber, plastic
    UNKNOWN = "unknown"


@dataclass(frozen=True)
class Material:
    """A material as named. Its strengths come from the norm's tables, unless the user stated them."""

    name: str = ""  # in the model
    family: Family = Family.UNKNOWN
    grade: str | None = None  # steel: upper-case Cyrillic ("10ХСНД", "С345") or Latin ("S355"); an alloy: as typed
    category: int | None = None  # the 2 of 10ХСНД-2
    standard: str | None = None  # the GOST number, such as "6713" or "55374"
    Ry_MPa: float | None = None
    Ru_MPa: float | None = None
    Ryn_MPa: float | None = None
    Run_MPa: float | None = None
    source: Source = Source.MODEL

    @property
    def strengths_source(self) -> Source:
        """Of those that are stated: a model can state them only in BridgeCheck_Input."""
        return Source.INPUT_SET if self.source is Source.MODEL else self.source
