"""`bridgecheck size`."""

from pathlib import Path
from typing import Annotated

import typer

from ..console import (
    LangOption,
    Language,
    ProjectOption,
    exit_on_bad_input,
    exit_on_interrupt,
    print_written,
    progress_bar,
    terminal,
)


def command(
    model: Annotated[Path, typer.Argument(metavar="MODEL.ifc", help="An IFC file.")],
    project: ProjectOption = None,
    out: Annotated[Path | None, typer.Option(help="Output folder. Default: beside the model.")] = None,
    catalogue: Annotated[
        list[Path] | None, typer.Option(metavar="FILE", help="Table of rolled sections; may be repeated.")
    ] = None,
    lang: LangOption = Language.en,
) -> None:
    """Seek the lightest sections with which every member passes; write the sized model and the list of changes.

    The forces are those of the built-in analysis. Exit status: 2 unusable input, else that of a check of the sized
    model.
    """
    from ...report.findings_page import print_findings
    from ...report.sizing import findings
    from ..sizing.sizing_run import size_file

    with exit_on_interrupt(lang.code), exit_on_bad_input(lang.code), progress_bar(lang.code) as progress:
        run = size_file(model, project=project, out=out, catalogues=catalogue or (), lang=lang.code, progress=progress)
    print_findings(findings(run.sizing, lang.code), terminal(), lang.code)
    print_written(run.outputs.values(), lang.code)
    raise typer.Exit(run.exit_status)
