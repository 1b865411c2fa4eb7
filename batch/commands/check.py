"""`bridgecheck check`."""

import gc
from enum import StrEnum
from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer

from ...common.errors import InputError
from ...common.text import Lang
from ..console import (
    UNUSABLE,
    ForcesOption,
    LangOption,
    Language,
    ProjectOption,
    complain,
    exit_on_bad_input,
    exit_on_interrupt,
    print_batch,
    print_row,
    print_run,
    progress_bar,
)
from ..many.discover import is_search
from ..output_files import left_over


class BcfVersion(StrEnum):
    v2 = "2.1"
    v3 = "3.0"


def command(
    models: Annotated[list[Path], typer.Argument(metavar="MODEL.ifc...", help="IFC files, folders or globs.")],
    forces: ForcesOption = None,
    project: ProjectOption = None,
    out: Annotated[Path | None, typer.Option(help="Output folder. Default: beside the model.")] = None,
    bcf_version: Annotated[BcfVersion, typer.Option(help="Version of the BCF file.")] = BcfVersion.v2,
    lang: LangOption = Language.en,
    previous_bcf: Annotated[Path | None, typer.Option(help="The BCF as it came back from review.")] = None,
    group_issues: Annotated[bool, typer.Option("--group-issues", help="One BCF topic for each cause.")] = False,
    pdf: Annotated[bool, typer.Option("--pdf", help="Also write a PDF calculation note.")] = False,
    docx: Annotated[bool, typer.Option("--docx", help="Also write the calculation note for Word.")] = False,
    xlsx: Annotated[bool, typer.Option("--xlsx", help="Also write an XLSX member table.")] = False,
    advice: Annotated[bool, typer.Option(help="Seek changes that make failing members pass.")] = True,
    advice_effort: Annotated[
        int, typer.Option(min=1, metavar="N", help="Times the usual limit on the search for advice.")
    ] = 1,
    catalogue: Annotated[
        list[Path] | None, typer.Option(metavar="FILE", help="Table of sections for advice; may be repeated.")
    ] = None,
    jobs: Annotated[
        int | None,
        typer.Option("--jobs", "-j", min=1, metavar="N", help="Models at a time. Default: the cores, at most 4."),
    ] = None,
    timeout: Annotated[
        float | None, typer.Option(min=0.001, metavar="SECONDS", help="Time for each model. Default: 3600.")
    ] = None,
    scheduler: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.")] = None,
    rerun: Annotated[bool, typer.Option("--rerun", help="Also check the models that have not changed.")] = False,
) -> None:
    """Check models; write the checked IFC, BCF, results JSON and an HTML report.

    Several models, or one with --jobs, --timeout or --scheduler, run as a batch: each in its own process, unchanged
    ones skipped, with an index page, a summary table and JUnit XML.

    Exit status: 2 unusable input, else 1 a member fails, else 3 something is incomplete or nothing was checked, else 0.
    """
    options: dict[str, Any] = {
        "forces": forces,
        "project": project,
        "out": out,
        "bcf_version": bcf_version.value,
        "lang": lang.code,
        "previous_bcf": previous_bcf,
        "group_issues": group_issues,
        "pdf": pdf,
        "docx": docx,
        "xlsx": xlsx,
        "advice": advice,
        "advice_effort": advice_effort,
        "catalogues": catalogue or (),
    }
    with exit_on_interrupt(lang.code), exit_on_bad_input(lang.code):
        if len(models) > 1 or is_search(models[0]) or jobs or timeout or scheduler:
            from ..many.run import check_many

            options |= {"jobs": jobs, "timeout": timeout, "scheduler": scheduler, "rerun": rerun}
            run = check_many(models, finished=partial(print_row, lang=lang.code), **options)
            print_batch(run, lang.code)
            status = run.exit_status
        else:
            status = _check_one(models[0], options, lang.code)
    raise typer.Exit(status)


def _check_one(model: Path, options: dict[str, Any], lang: Lang) -> int:
    """Whatever happens, the outputs of an earlier run that still stand are named."""
    from ..model_run import NotAllWritten, check_file
    from ..pipeline import without_cycle_collection

    given = (model, options["forces"], options["project"], *options["catalogues"])
    accounted = [path for path in given if path is not None]
    try:
        with without_cycle_collection(), progress_bar(lang) as progress:
            run = check_file(model, progress=progress, may_fork=True, **options)
            _never_free(run)
        print_run(run, lang, model)
        accounted += run.outputs.values()
        status = run.exit_status
    except InputError as error:
        if isinstance(error, NotAllWritten):
            print_run(error.run, lang, model)
            accounted += (*error.run.outputs.values(), *error.unwritten)
        complain(error, lang)
        status = UNUSABLE
    if stale := left_over(model, options["out"] or model.parent, accounted):
        typer.echo(stale(lang))
    return status


def _never_free(results: object) -> None:
    """The process is about to end, and taking millions of results apart first would cost seconds."""
    cycle = [results]
    cycle.append(cycle)
    gc.freeze()
