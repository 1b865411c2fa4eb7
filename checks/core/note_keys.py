"""The `[note]` table of the project file: what only the designer can say in a calculation note."""

from __future__ import annotations

from typing import Annotated, Any

from pydantic import BeforeValidator, ConfigDict, Field

from .inputs import Strict


def _typed_date(value: Any) -> Any:
    """TOML reads 2026-03-01 without quotes as a date."""
    return value.strftime("%d.%m.%y") if hasattr(value, "strftime") else value


Short = Annotated[str, Field(max_length=40)]
Long = Annotated[str, Field(max_length=300)]


class NoteKeys(Strict):
    """For the title page and the title block. What is not given is left blank, to be filled in by hand."""

    model_config = ConfigDict(coerce_numbers_to_str=True)

    organisation: Long = Field(default="", description="The design office.")
    object: Long = Field(default="", description="The bridge or the project.")
    structure: Long = Field(default="", description="The part that is checked, such as a span.")
    code: Annotated[str, Field(max_length=60)] = Field(default="", description="The document's code.")
    stage: Short = Field(default="", description="The stage of design, such as П or Р.")
    made_by: Short = Field(default="", description="Who calculated it.")
    checked_by: Short = Field(default="", description="Who checked it.")
    standards_by: Short = Field(default="", description="Who checked it against the drafting standards.")
    approved_by: Short = Field(default="", description="The chief engineer of the project.")
    date: Annotated[Short, BeforeValidator(_typed_date)] = Field(default="", description="As it is to be printed.")
    description: str = Field(default="", description="Of the structure; a blank line starts a paragraph.")
    model: str = Field(default="", description="Of the analysis model that a force table comes from.")
    loads: str = Field(default="", description="Of the loads that a force table comes from.")
    cases: dict[str, str] = Field(
        default={}, description="What the cases of a force table mean, by name; * stands for any text."
    )
