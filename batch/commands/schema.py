"""`bridgecheck schema`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from ..console import exit_on_bad_input


class Kind(StrEnum):
    project = "project"
    ids = "ids"


def command(
    kind: Annotated[Kind, typer.Argument(help="project: JSON Schema of the project file. ids: model requirements.")],
    out: Annotated[Path | None, typer.Option(help="The file to write. Default: print it.")] = None,
) -> None:
    """Print the JSON Schema of the project file, or the IDS file of what a model should hold."""
    from ...common.files import write_atomically
    from ...mapping.project.schema import IDS_FILE, project_schema

    text = IDS_FILE.read_text(encoding="utf-8") if kind is Kind.ids else project_schema()
    if out is None:
        typer.echo(text.encode(), nl=False)
        return
    with exit_on_bad_input("en"):
        write_atomically(out, text)
