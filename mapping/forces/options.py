"""The `[forces]` and `[combinations]` tables of the project file."""

from __future__ import annotations

from typing import Literal, Self

from pydantic import Field, ValidationInfo, field_validator, model_validator

from ...checks.core import LimitState, Strict
from ...common.errors import InvalidKeys
from ...common.text import Text
from . import units

Force = Literal["N", "Vy", "Vz", "T", "My", "Mz"]
Column = Literal["member", "case", "x", "limit_state", "stage"] | Force


class Element(Strict):
    """Where an element of the analysis model lies on a member."""

    member: str = Field(description="GlobalId, Tag or Name.")
    from_m: float | None = Field(default=None, description="Position of the element's start on the member.")
    to_m: float | None = Field(default=None, description="Position of its end; less than from_m if it runs backwards.")

    @model_validator(mode="after")
    def _both_ends(self) -> Self:
        if (self.from_m is None) != (self.to_m is None):
            raise InvalidKeys(Text("give both from_m and to_m, or neither", "from_m и to_m задают только вместе"))
        return self


class ForceOptions(Strict):
    """How to read the force table. A table with the standard headers needs none of this."""

    preset: Literal["midas", "lira", "scad", "saf"] | None = Field(
        default=None, description="The program whose layout the table has; recognised from the headers if absent."
    )
    sheet: str | tuple[str, ...] | None = Field(
        default=None, description="The sheet or sheets of a workbook to read; all if absent."
    )
    force_unit: str | None = Field(default=None, description="Unit of force columns whose header has none.")
    moment_unit: str | None = Field(default=None, description="Unit of moment columns whose header has none.")
    length_unit: str | None = Field(default=None, description="Unit of the position column if its header has none.")
    decimal: Literal[".", ","] | None = Field(default=None, description="The decimal mark, if 1,234 is ambiguous.")
    columns: dict[Column, str] = Field(default={}, description="The header of each column that is not recognised.")
    ignore_columns: tuple[str, ...] = Field(default=(), description="Headers of columns that do not matter.")
    flip: tuple[Force, ...] | None = Field(default=None, description="Forces whose sign is opposite to ours.")
    z_up: bool | None = Field(
        default=None, description="Except in posts, the table's z points upward, however the profile is turned."
    )
    fill_down: bool | None = Field(default=None, description="A blank member or case repeats the one above.")
    design_cases: bool = Field(default=False, description="What the source calls load cases are design cases.")
    governing_sections: bool = Field(
        default=False, description="Where the rows cover only part of a member, the worst sections are among them."
    )
    limit_states: dict[str, LimitState] = Field(default={}, description="The limit state of each case, by name.")
    stages: dict[str, Literal[1, 2]] = Field(default={}, description="The stage of each case, by name.")
    elements: str | dict[str, str | Element] = Field(
        default={}, description="The member of each element, or a table file with element, member, from_m, to_m."
    )

    @field_validator("flip", "ignore_columns", "sheet", mode="before")
    @classmethod
    def _one_or_several(cls, given: object) -> object:
        return tuple(map(str, given if isinstance(given, list | tuple) else [given])) if given is not None else None

    @field_validator("force_unit", "moment_unit", "length_unit")
    @classmethod
    def _known_unit(cls, unit: str | None, field: ValidationInfo) -> str | None:
        quantity = _QUANTITIES[field.field_name or ""]
        if unit is not None and units.size(unit, quantity) is None:
            raise InvalidKeys(Text(f"not a known unit of {quantity}", "неизвестная или неподходящая единица измерения"))
        return unit

    def unit(self, quantity: units.Quantity) -> str | None:
        return getattr(self, f"{quantity}_unit")


_QUANTITIES: dict[str, units.Quantity] = {"force_unit": "force", "moment_unit": "moment", "length_unit": "length"}


class Combination(Strict):
    """A design case made from the table's load cases."""

    factors: dict[str, float] = Field(min_length=1, description="The factor on each load case.")
    limit_state: LimitState = Field(default=LimitState.STRENGTH, description="What the combination is for.")
