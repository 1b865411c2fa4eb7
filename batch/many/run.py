"""A batch from start to finish."""

from __future__ import annotations

import os
import shutil
import time
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import nullcontext, suppress
from dataclasses import dataclass, field
from functools import partial
from os import PathLike
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Event
from typing import Any

from ...common.errors import InputError, strict
from ...common.files import replacing
from ...common.text import Lang, Text, legible
from ...report.many.index import write_index
from ...report.many.junit import write_junit
from ...report.many.rows import UNUSABLE, ModelRow, worst_status
from ...report.many.table import write_csv
from ..output_files import Unwritten, attempt, complaint, left_over, outputs_of, refuse_overwriting
from . import cache
from .cluster import connected
from .discover import Placed, find_models, place
from .jobs import OUTPUTS, Answer, Job, Runner, job_for, sha256
from .process import STOPPED, run_in_process

TIMEOUT_SECONDS = 3600.0
MOST_DEFAULT_JOBS = 4  # a large model takes a gigabyte or two
SUMMARY_FOLDER = "bridgecheck-summary"
_SUMMARIES = {  # each file's name, and what shows near its beginning that we wrote it
    "index": ("index.html", b'<meta name="generator" content="bridgecheck">'),
    "csv": ("summary.csv", b'"model","status","exit_status",'),
    "junit": ("junit.xml", b'<testsuites name="bridgecheck"'),
}
_FILE_OPTIONS = ("forces", "project", "previous_bcf")

_BCF_IN_USE = Text(
    "the file keeps changing while the model is checked, so it was left as it is",
    "файл меняется во время проверки модели, поэтому он оставлен как есть",
)
_FAULT = Text("the program failed ({why}): please report this", "сбой программы ({why}): сообщите о нём разработчикам")


@dataclass(frozen=True, eq=False)
class BatchRun:
    """`outputs` holds the files written across the models, by kind: "index", "csv", "junit".

    `unwritten` holds those that could not be, as when one is open in Excel.
    """

    rows: list[ModelRow]
    outputs: dict[str, Path]
    unwritten: Unwritten = field(default_factory=dict)

    @property
    def exit_status(self) -> int:
        return UNUSABLE if self.unwritten else worst_status(self.rows)


def check_many(
    models: Iterable[str | PathLike[str]],
    *,
    out: str | PathLike[str] | None = None,
    jobs: int | None = None,
    timeout: float | None = None,
    scheduler: str | None = None,
    rerun: bool = False,
    lang: Lang = "en",
    finished: Callable[[ModelRow, int, int], None] | None = None,
    **options: Any,
) -> BatchRun:
    """Check files, folders and globs, each model in its own process. `options` are those of `check_file`.

    A model that cannot be checked gets a row with its error. `finished` is called with each row, the models done and
    the models in all. Raises `InputError` if the scheduler cannot be reached, `OSError` if `out` cannot be written.
    """
    arguments = [Path(model) for model in models]
    found, errors = find_models(arguments)
    placed = place(found, None if out is None else Path(out))
    folder = Path(out) if out is not None else _summary_folder(arguments, found)
    run = BatchRun(
        [ModelRow(each.name, error=STOPPED(lang)) for each in placed],
        {kind: _free(folder / name, mark) for kind, (name, mark) in _SUMMARIES.items()},
    )
    run.rows.extend(ModelRow(legible(error.file), error=error.message(lang)) for error in errors)
    _summarise(run, lang)  # should this process be killed, the last run's summary does not stay as if current
    options |= {key: Path(options[key]) for key in _FILE_OPTIONS if options.get(key) is not None}
    options |= {"lang": lang, "catalogues": tuple(map(Path, options.get("catalogues", ())))}
    local = nullcontext((run_in_process, min(os.cpu_count() or 1, MOST_DEFAULT_JOBS)))
    try:
        with connected(scheduler) if scheduler else local as (runner, width):
            _Batch(runner, options, timeout or TIMEOUT_SECONDS, rerun).run(placed, run.rows, jobs or width, finished)
    finally:
        _summarise(run, lang)
    return run


def _summary_folder(arguments: list[Path], models: list[Path]) -> Path:
    homes = (*arguments[:1], *(model.parent for model in models))
    return next((home for home in homes if os.path.isdir(home)), Path()) / SUMMARY_FOLDER


def _free(path: Path, mark: bytes) -> Path:
    """The names are common ones. A file that is somebody else's stays, and ours takes another name."""
    while os.path.lexists(path):
        with suppress(OSError), path.open("rb") as stream:
            if mark in stream.read(400):
                break
        path = path.with_name(f"bridgecheck-{path.name}")
    return path


def _summarise(run: BatchRun, lang: Lang) -> None:
    run.outputs["index"].parent.mkdir(parents=True, exist_ok=True)
    run.unwritten.clear()
    run.unwritten.update(attempt(run.outputs["index"], lambda path: write_index(run.rows, path, lang)))
    run.unwritten.update(attempt(run.outputs["csv"], partial(write_csv, run.rows)))
    run.unwritten.update(attempt(run.outputs["junit"], partial(write_junit, run.rows)))


@dataclass(frozen=True, eq=False)
class _Batch:
    """Threads wait for the workers and put their outputs in place, where an interrupt cannot break in."""

    runner: Runner
    options: dict[str, Any]
    timeout: float
    rerun: bool
    stop: Event = field(default_factory=Event)

    def run(
        self,
        placed: list[Placed],
        rows: list[ModelRow],
        width: int,
        finished: Callable[[ModelRow, int, int], None] | None,
    ) -> None:
        def fill(index: int) -> ModelRow:
            rows[index] = self._row(placed[index])
            return rows[index]

        pool = ThreadPoolExecutor(width)
        try:
            waiting, done = {pool.submit(fill, index) for index in range(len(placed))}, 0
            while waiting:
                ready, waiting = wait(waiting, timeout=0.2, return_when="FIRST_COMPLETED")  # Windows' Ctrl-C needs it
                for row in (future.result() for future in ready):
                    done += 1
                    if finished:
                        finished(row, done, len(placed))
        finally:
            self.stop.set()
            pool.shutdown(cancel_futures=True)

    def _row(self, placed: Placed) -> ModelRow:
        start, lang = time.monotonic(), self.options["lang"]
        inputs = [value for value in self.options.values() if isinstance(value, Path)]
        try:
            job = job_for(placed.model, self.options, self.timeout)
            inputs = [path for key, path in job.inputs.items() if key != "previous_bcf"]
            wanted = {kind: self.options.get(kind, False) for kind in ("xlsx", "pdf", "docx")}
            refuse_overwriting(outputs_of(placed.model, placed.folder, **wanted).values(), inputs)
            fingerprint = job.fingerprint()
            known = None if self.rerun else cache.recall(placed, fingerprint)
            answer, unwritten = (known, {}) if known else self._check(job, placed)
            if not (known or unwritten) and job.fingerprint() == fingerprint:  # else an input was saved meanwhile
                cache.remember(placed, fingerprint, answer)
        except Exception as error:
            message, seconds = _blamed(error, placed.model).message(lang), time.monotonic() - start
            return ModelRow(placed.name, error=message, seconds=seconds, stale=self._stale(placed, inputs))
        outputs = {kind: placed.folder / name for kind, name in answer.outputs.items()}
        return ModelRow(
            placed.name,
            answer.digest,
            {kind: path for kind, path in outputs.items() if path not in unwritten},
            error=InputError(placed.folder, complaint(unwritten)).message(lang) if unwritten else "",
            skipped=bool(known),
            seconds=time.monotonic() - start,
            stale=self._stale(placed, [*outputs.values(), *inputs]),
        )

    def _stale(self, placed: Placed, accounted: list[Path]) -> str:
        stale = left_over(placed.model, placed.folder, accounted)
        return stale(self.options["lang"]) if stale else ""

    def _check(self, job: Job, placed: Placed) -> tuple[Answer, Unwritten]:
        """The worker builds on the BCF that is there. If someone saves that meanwhile, it has to start again."""
        bcf = placed.folder / f"{placed.model.stem}.bcf"
        for _ in range(2):
            with TemporaryDirectory(prefix="bridgecheck-", ignore_cleanup_errors=True) as room:
                staged = Path(room, OUTPUTS)
                staged.mkdir()
                sent = sha256(shutil.copyfile(bcf, staged / bcf.name)) if bcf.is_file() else None
                answer = self.runner(job, Path(room), self.stop)
                if sha256(bcf) == sent:
                    return answer, _deliver(staged, placed.folder, answer)
        raise InputError(bcf, _BCF_IN_USE)


def _deliver(staged: Path, folder: Path, answer: Answer) -> Unwritten:
    """The kept copy of a BCF goes first, and nothing is replaced if that fails."""

    def copy(target: Path) -> None:
        with replacing(target) as temporary:
            shutil.copyfile(staged / target.name, temporary)

    folder.mkdir(parents=True, exist_ok=True)
    for path in staged.iterdir():
        if path.name not in answer.outputs.values():
            copy(folder / path.name)
    return {path: error for name in answer.outputs.values() for path, error in attempt(folder / name, copy).items()}


def _blamed(error: Exception, model: Path) -> InputError:
    if isinstance(error, InputError):
        return error
    if isinstance(error, OSError):
        return InputError(error.filename2 or error.filename or model, Text.plain(error.strerror or str(error)))
    if strict():
        raise error
    return InputError(model, _FAULT.format(why=repr(error)))
