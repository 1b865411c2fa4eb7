"""`bridgecheck init`."""

from pathlib import Path
from typing import Annotated

import typer

from ...common.text import Text
from ..console import LangOption, Language, exit_on_bad_input, progress_bar

_WRITTEN = Text("Written: {path}", "Записан файл: {path}")
_KEPT = Text("Kept as it is: {path}", "Оставлен без изменений: {path}")
_NEXT = Text("Fill them in, then run: {command}", "Заполните их и выполните: {command}")


def command(
    model: Annotated[Path, typer.Argument(metavar="MODEL.ifc", help="An IFC file.")],
    out: Annotated[Path | None, typer.Option(help="Where to write. Default: beside the model.")] = None,
    analysis: Annotated[
        bool, typer.Option("--analysis", help="Propose supports, deck and loads in the place of a force workbook.")
    ] = False,
    lang: LangOption = Language.en,
) -> None:
    """Write a project file and a force workbook to fill in for a model. Existing ones are kept."""
    from ...report.next_step import argument
    from ..templates import write_analysis_template, write_templates

    with exit_on_bad_input(lang.code), progress_bar(lang.code) as progress:
        written = (write_analysis_template if analysis else write_templates)(
            model, out or model.parent, lang.code, progress
        )
    for path, fresh in written.items():
        typer.echo((_WRITTEN if fresh else _KEPT).format(path=path)(lang.code))
    named = zip(("--project",) if analysis else ("--project", "--forces"), written, strict=False)
    options = (
        "".join(f" {option} {argument(str(path))}" for option, path in named)
        if out or (analysis and len(written) > 1)
        else ""
    )
    typer.echo(_NEXT.format(command=f"bridgecheck check {argument(str(model))}{options}")(lang.code))
