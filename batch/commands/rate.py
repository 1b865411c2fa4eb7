"""`bridgecheck rate`."""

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
    """Find the greatest classes of AK and NK that a bridge carries, and whether your vehicles may cross.

    The forces are those of the built-in analysis. Exit status: 2 unusable input, else 3 the rating is provisional or
    could not be found, else 0.
    """
    from ...report.findings_page import print_findings
    from ...report.rating.wording import findings
    from ..rating.rating_run import rate_file

    with exit_on_interrupt(lang.code), exit_on_bad_input(lang.code), progress_bar(lang.code) as progress:
        run = rate_file(model, project=project, out=out, lang=lang.code, progress=progress)
    print_findings(findings(run.rating, lang.code), terminal(), lang.code)
    print_written(run.outputs.values(), lang.code)
    raise typer.Exit(run.exit_status)
