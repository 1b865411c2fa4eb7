"""What the commands share: options, errors on the terminal, the progress bar."""

from __future__ import annotations

import signal
import sys
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..common.errors import InputError
from ..common.progress import Progress, silent
from ..common.text import Lang, Text, legible
from .output_files import complaint

if TYPE_CHECKING:
    from rich.console import Console

    from ..report.many.rows import ModelRow
    from .many.run import BatchRun
    from .model_run import Run

UNUSABLE = 2
INTERRUPTED = 130
_ERROR = Text("Error", "Ошибка")


class Language(StrEnum):
    ru = "ru"
    en = "en"

    @property
    def code(self) -> Lang:
        return "ru" if self is Language.ru else "en"


LangOption = Annotated[Language, typer.Option(help="Language of the results.")]
ProjectOption = Annotated[Path | None, typer.Option(help="Project file. Default: <stem>.toml beside the model.")]
ForcesOption = Annotated[Path | None, typer.Option(help="Force table. Default: <stem>.forces.* beside the model.")]


def complain(error: InputError, lang: Lang) -> None:
    typer.echo(f"{_ERROR(lang)}: {error.message(lang)}", err=True)


@contextmanager
def exit_on_bad_input(lang: Lang) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        complain(error, lang)
        raise typer.Exit(UNUSABLE) from None
    except OSError as error:
        complain(InputError(error.filename or "", Text.plain(error.strerror or str(error))), lang)
        raise typer.Exit(UNUSABLE) from None


@contextmanager
def exit_on_interrupt(lang: Lang) -> Iterator[None]:
    """A request to terminate unwinds as Ctrl-C does, so that temporary files are removed and workers stopped."""
    may_handle = threading.current_thread() is threading.main_thread()
    before = signal.signal(signal.SIGTERM, signal.default_int_handler) if may_handle else None
    try:
        yield
    except KeyboardInterrupt:
        typer.echo(Text("Interrupted.", "Прервано.")(lang), err=True)
        raise typer.Exit(INTERRUPTED) from None
    finally:
        if before is not None:
            signal.signal(signal.SIGTERM, before)


@contextmanager
def progress_bar(lang: Lang) -> Iterator[Progress]:
    """A bar on a terminal; nothing in a log."""
    if not sys.stderr.isatty():
        yield silent
        return
    from rich import progress
    from rich.console import Console

    columns = (progress.TextColumn("{task.description}"), progress.BarColumn(), progress.TaskProgressColumn())
    with progress.Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("")
        yield lambda stage, done, total: bar.update(task, description=stage(lang), completed=done, total=total)


def terminal() -> Console:
    from rich.console import Console

    return Console(width=None if sys.stdout.isatty() else 160)


def print_run(run: Run, lang: Lang, model: Path | None = None) -> None:
    from ..report.terminal import print_summary

    print_summary(run.result, terminal(), lang, model and legible(model))
    print_written(run.outputs.values(), lang)


def print_row(row: ModelRow, done: int, total: int, lang: Lang) -> None:
    from ..report.many.rows import UNCHANGED

    name, verdict, *_ = row.cells(lang)
    typer.echo(f"[{done}/{total}] {name}: {verdict}" + (f" ({UNCHANGED(lang)})" if row.skipped else ""))


def print_batch(run: BatchRun, lang: Lang) -> None:
    from ..report.many.table import print_table
    from ..report.words import printable

    typer.echo()
    print_table(run.rows, terminal(), lang)
    print_written((path for path in run.outputs.values() if path not in run.unwritten), lang)
    if run.unwritten:
        complain(InputError(next(iter(run.unwritten)).parent, complaint(run.unwritten)), lang)
    for row in run.rows:
        if row.stale:
            typer.echo(f"{printable(row.name)}: {printable(row.stale)}")
        if row.error:
            typer.echo(f"{_ERROR(lang)}: {printable(row.error)}", err=True)


def print_written(paths: Iterable[Path], lang: Lang) -> None:
    typer.echo(f"\n{Text('Written', 'Записаны файлы')(lang)}:")
    for path in paths:
        typer.echo(f"  {legible(path)}")
