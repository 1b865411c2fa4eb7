"""A long command in a thread of its own, so that Blender can show its progress and take Esc.

Only the main thread may call Blender, so the methods of a model are passed back to it.
"""

import queue
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import Future
from contextlib import suppress
from functools import partial, wraps
from inspect import isfunction
from typing import Any, TypeVar

from ...common.text import Text
from ..messages import Cancelled, Message, attempt

Task = Callable[[], Sequence[Message] | None]
Class = TypeVar("Class", bound=type)

_PATIENCE_S = 0.02  # for the next call, before Blender gets its turn

_calls: queue.SimpleQueue[tuple[Callable[[], Any], Future[Any]]] = queue.SimpleQueue()


def passed_back(function: Callable[..., Any]) -> Callable[..., Any]:
    """Have a function run in the main thread, whichever calls it."""

    @wraps(function)
    def call(*arguments: Any) -> Any:
        if threading.current_thread() is threading.main_thread():
            return function(*arguments)
        _calls.put((partial(function, *arguments), outcome := Future()))
        return outcome.result()

    return call


def on_main_thread(kind: Class) -> Class:
    """The same for each method that this class defines."""
    for name, method in list(vars(kind).items()):
        if isfunction(method) and not name.startswith("__"):
            setattr(kind, name, passed_back(method))
    return kind


class Job:
    def __init__(self, task: Task) -> None:
        self.messages: list[Message] = []
        self.stage, self.share = Text.plain(""), 0.0
        self.cancelled = False
        self._thread = threading.Thread(target=lambda: self.messages.extend(attempt(task)), daemon=True)

    def start(self) -> None:
        self._thread.start()

    def progress(self, stage: Text, done: int, total: int) -> None:
        if self.cancelled:
            raise Cancelled
        self.stage, self.share = stage, done / max(total, 1)

    def serve(self) -> bool:
        """Make the calls that wait for the main thread. Returns whether the job is still running."""
        with suppress(queue.Empty):
            while True:
                call, outcome = _calls.get(timeout=_PATIENCE_S)
                try:
                    outcome.set_result(call())
                except BaseException as error:
                    outcome.set_exception(error)
        return self._thread.is_alive()
