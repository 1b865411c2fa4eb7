"""A member's material, from its name in the model and from what the user states."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import replace
from typing import Annotated, Any, Literal, Self

from pydantic import ConfigDict, Field, model_validator

from ...checks.core import Family, Material, Source, Strict
from ...common.errors import InvalidKeys
from ...common.text import Text
from .grades import read_name

Strength = Annotated[float, Field(ge=10)]
STRENGTHS = ("Ry_MPa", "Ru_MPa", "Ryn_MPa", "Run_MPa")
_GREATEST = dict(zip(STRENGTHS, (1100, 1400, 1100, 1400), strict=True))  # below the usual steels' figures in kgf/cm²
_NOT_MPA = Text(
    "{key} = {value:g} is beyond any structural metal: give it in MPa, where 2400 kgf/cm² is 235",
    "{key} = {value:g} больше, чем у любого конструкционного металла: задайте в МПа (2400 кгс/см² — это 235 МПа)",
)


class MaterialKeys(Strict):
    """Keys of `[materials."name"]`; a member rule or BridgeCheck_Input may hold them too."""

    model_config = ConfigDict(coerce_numbers_to_str=True)

    grade: str | None = Field(
        default=None, description="Steel grade or aluminium alloy with its temper.", examples=["10ХСНД", "АД35Т1"]
    )
    standard: str | None = Field(default=None, description="The GOST that the steel is made to, such as 55374.")
    category: int | None = Field(default=None, ge=0, le=15, description="The steel's category: the 2 of 10ХСНД-2.")
    family: Literal["steel", "aluminium", "concrete", "timber", "other"] | None = Field(
        default=None, description="The kind of material, where its name does not tell."
    )
    Ry_MPa: Strength | None = Field(default=None, description="Design strength by yield; wins over the tables.")
    Ru_MPa: Strength | None = Field(default=None, description="Design strength by tensile strength.")
    Ryn_MPa: Strength | None = Field(default=None, description="Normative yield strength.")
    Run_MPa: Strength | None = Field(default=None, description="Normative tensile strength.")

    @model_validator(mode="after")
    def _in_order(self) -> Self:
        for key, greatest in _GREATEST.items():
            if (getattr(self, key) or 0) > greatest:
                raise InvalidKeys(_NOT_MPA.format(key=key, value=getattr(self, key)))
        for low, high in (("Ry_MPa", "Ryn_MPa"), ("Ru_MPa", "Run_MPa"), ("Ryn_MPa", "Run_MPa")):
            if (getattr(self, low) or 0) > (getattr(self, high) or float("inf")):
                raise InvalidKeys(Text(f"{low} is greater than {high}", f"{low} больше, чем {high}"))
        return self


def restate(material: Material, keys: Mapping[str, Any], source: Source) -> Material:
    """The material under one more layer of statements. A new grade drops all that went with the old one."""
    stated = MaterialKeys.model_validate(keys)
    if stated.grade:
        named = read_name(stated.grade)
        family = named.family if named.family is not Family.UNKNOWN else material.family
        grade = stated.grade if family is Family.ALUMINIUM else named.grade or stated.grade
        material = replace(named, name=material.name, family=family, grade=grade, source=source)
    changes: dict[str, Any] = stated.model_dump(include={"category", *STRENGTHS}, exclude_none=True)
    if changes.keys() & STRENGTHS:
        changes["source"] = source
    if stated.standard:
        number = re.search(r"\d{3,}", stated.standard)
        changes["standard"] = number[0] if number else stated.standard
    if stated.family:
        changes["family"] = Family(stated.family)
    return replace(material, **changes)
