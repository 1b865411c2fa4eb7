"""`bridgecheck demo`."""

from pathlib import Path
from typing import Annotated

import typer

from ...common.text import Text
from ..console import LangOption, Language, exit_on_bad_input, print_run, progress_bar

_AGAIN = Text(
    "\nA few members of the sample fail on purpose. Edit its files and run: bridgecheck check {model}",
    "\nНесколько элементов примера не проходят намеренно. Измените его файлы и выполните: bridgecheck check {model}",
)


def command(
    folder: Annotated[Path | None, typer.Argument(help="Where to write. Default: demo.")] = None,
    out: Annotated[Path, typer.Option(help="The same as FOLDER.", show_default=False)] = Path("demo"),
    sample: Annotated[str, typer.Option(help="truss, plate_girder, composite, aluminium or erection.")] = "truss",
    analysis: Annotated[bool, typer.Option("--analysis", help="Compute the forces: write no force table.")] = False,
    model_only: Annotated[bool, typer.Option("--model-only", help="Write the model alone, and check nothing.")] = False,
    lang: LangOption = Language.en,
) -> None:
    """Write a sample bridge with its forces and project file to a folder, and check it."""
    from ..demo import copy_sample
    from ..model_run import check_file

    with exit_on_bad_input(lang.code), progress_bar(lang.code) as progress:
        model = copy_sample(sample, folder or out, analysis=analysis, model_only=model_only, lang=lang.code)
        if model_only:
            typer.echo(model)
            return
        run = check_file(model, lang=lang.code, progress=progress)
    print_run(run, lang.code)
    typer.echo(_AGAIN.format(model=model)(lang.code))
