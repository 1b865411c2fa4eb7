"""`bridgecheck analyse`."""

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
    lang: LangOption = Language.en,
) -> None:
    """Compute the forces in a model; write a force table and a page that shows the frame and its loads.

    Nothing is checked, and no grade is needed. Exit status: 2 unusable input, else 3 the forces are missing or cannot
    be relied on, else 0.
    """
    from ...report.terminal import print_analysis_run
    from ..analysis.analysis_run import analyse_file

    with exit_on_interrupt(lang.code), exit_on_bad_input(lang.code), progress_bar(lang.code) as progress:
        run = analyse_file(model, project=project, out=out, lang=lang.code, progress=progress)
    print_analysis_run(model.name, run.result, run.notes, terminal(), lang.code)
    print_written(run.outputs.values(), lang.code)
    raise typer.Exit(run.exit_status)
