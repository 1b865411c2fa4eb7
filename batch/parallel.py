"""Doing a piece of work on a spare core."""

from __future__ import annotations

import mmap
import os
import pickle
import signal
import sys
import tempfile
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import takewhile
from typing import NoReturn, TypeVar

WORTH_A_FORK = 500  # members

_STOPS = {signal.SIGINT, signal.SIGTERM}
_T = TypeVar("_T")


@contextmanager
def meanwhile(work: Callable[[], _T], *, fork: bool) -> Iterator[list[_T]]:
    """Run `work` in a forked process while the block runs. After the block, the list holds what it returned.

    Where that is not wanted, not possible or fails, it runs here after the block, so that its errors are raised here.
    It may write files, but must change nothing else.
    """
    returned: list[_T] = []
    if not (fork and sys.platform == "linux" and len(os.sched_getaffinity(0)) > 1):
        yield returned
        returned.append(work())
        return
    with tempfile.TemporaryFile() as handover:

        def hand_over() -> None:
            pickle.dump(work(), handover, pickle.HIGHEST_PROTOCOL)
            handover.flush()

        child = None
        blocked = signal.pthread_sigmask(signal.SIG_BLOCK, _STOPS)  # until each process is ready to be stopped
        try:
            try:
                child = _start(hand_over)
            finally:
                signal.pthread_sigmask(signal.SIG_SETMASK, blocked)
            yield returned
            done = child is not None and _succeeded(child)
        except BaseException:
            if child is not None:
                with suppress(ProcessLookupError):
                    os.kill(child, signal.SIGTERM)
                _succeeded(child)
            raise
        handover.seek(0)
        returned.append(pickle.load(handover) if done else work())


def shared_out(
    work: Callable[[int], _T], count: int, *, fork: bool, first: Callable[[], object] = lambda: None
) -> Generator[_T]:
    """`work(0)` to `work(count - 1)`, in order. A forked process works from the far end until the two meet.

    This process does `first` before it joins in.
    """
    taken = mmap.mmap(-1, count + 1)  # both processes see it; if they take one piece at once, it is done twice

    def claim(indices: Iterable[int]) -> Iterator[int]:
        for index in takewhile(lambda index: not taken[index], indices):
            taken[index] = 1
            yield index

    done = 0
    with taken, meanwhile(lambda: {i: work(i) for i in claim(reversed(range(count)))}, fork=fork) as returned:
        first()
        for index in claim(range(count)):
            yield work(index)
            done += 1
    for index in range(done, count):
        yield returned[0].pop(index) if index in returned[0] else work(index)


def _succeeded(child: int) -> bool:
    try:
        return os.waitpid(child, 0)[1] == 0
    except ChildProcessError:  # it has ended, but SIGCHLD is ignored and its status is lost
        return False


def _start(work: Callable[[], None]) -> int | None:
    try:
        return os.fork() or _in_child(work)
    except OSError:
        return None


def _in_child(work: Callable[[], None]) -> NoReturn:
    def stop(*_: object) -> NoReturn:
        for number in _STOPS:  # a second signal must not cut short the removal of a half-written file
            signal.signal(number, lambda *_: None)  # with SIG_IGN, one that is already pending prints a traceback
        raise KeyboardInterrupt

    status = 1
    try:
        for number in _STOPS:
            signal.signal(number, stop)
        signal.pthread_sigmask(signal.SIG_UNBLOCK, _STOPS)
        work()
        status = 0
    finally:
        try:
            signal.pthread_sigmask(signal.SIG_BLOCK, _STOPS)
        finally:  # a signal that arrives just now must not carry the child into the caller's code
            os._exit(status)
