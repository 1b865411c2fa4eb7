"""What the user is told after a command. Imports no library."""

from __future__ import annotations

import traceback
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal

from ..common.errors import InputError, strict
from ..common.text import Text

_CANCELLED = Text("Cancelled.", "Отменено.")
_FAULT = Text(
    "The program failed ({error}): please report this. The details are in the console.",
    "Сбой программы ({error}): сообщите о нём разработчикам. Подробности — в консоли.",
)


class Refusal(Exception):
    """A command cannot be carried out as things stand. The text says what to do."""

    def __init__(self, text: Text) -> None:
        super().__init__(text.en)
        self.text = text


class Cancelled(BaseException):
    """Raised by a host's progress callback. No `Exception`, which a check would report as its own fault."""


@dataclass(frozen=True, slots=True)
class Message:
    text: Text
    level: Literal["info", "warning", "error"] = "info"


def attempt(command: Callable[[], Sequence[Message] | None]) -> list[Message]:
    """The command's own messages, or the one that says why it failed."""
    try:
        return list(command() or ())
    except Cancelled:
        return [Message(_CANCELLED, "warning")]
    except Refusal as refusal:
        text = refusal.text
    except InputError as error:
        text = Text(error.message("en"), error.message("ru"))
    except OSError as error:
        text = Text.plain(f"{error.filename}: {error.strerror}" if error.filename else str(error))
    except Exception as error:
        if strict():
            raise
        traceback.print_exc()
        text = _FAULT.format(error=repr(error))
    return [Message(text, "error")]
