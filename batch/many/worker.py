"""The process that checks one model of a batch. Its argument is the job's room."""

from __future__ import annotations

import os
import pickle
import shutil
import signal
import sys
from pathlib import Path
from threading import Thread

from ...common.errors import InputError
from ...report.many.rows import digest_of
from .jobs import OUTPUTS, Answer, Job
from .process import ANSWER, JOB

_REMOVE = "import shutil, sys; shutil.rmtree(sys.argv[1], ignore_errors=True)"


def main(room: Path) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    lifeline = os.dup(0)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)  # on Windows, a pending read of stdin blocks the loading of libraries
    Thread(target=_end_with_parent, args=(lifeline, room), daemon=True).start()
    (room / ANSWER).write_bytes(pickle.dumps(answer_to(pickle.loads((room / JOB).read_bytes()), room)))
    os._exit(0)  # freeing a large model takes seconds


def answer_to(job: Job, room: Path) -> Answer | InputError:
    from ..model_run import check_file

    try:
        run = check_file(job.model, out=room / OUTPUTS, **job.options)
    except InputError as error:
        return error
    outputs = {kind: path.name for kind, path in run.outputs.items()}
    return Answer(digest_of(run.result, job.options["lang"]), outputs)


def _end_with_parent(lifeline: int, room: Path) -> None:
    os.read(lifeline, 1)
    if os.name == "posix":  # another program in this process ends the check first, which would write the room anew
        os.execl(sys.executable, sys.executable, "-I", "-c", _REMOVE, room)
    shutil.rmtree(room, ignore_errors=True)
    os._exit(1)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
