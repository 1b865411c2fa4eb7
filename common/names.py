"""Names as people type them."""

from __future__ import annotations

import difflib
import unicodedata
from collections.abc import Iterable

from .text import Text

_LOOK_ALIKES = str.maketrans("авекмнорстухё–—−‑", "abekmhopctyxe----")
_INVISIBLE = dict.fromkeys(map(ord, "\ufeff\u200b\u200e\u200f\xad"))


def tidy(name: str) -> str:
    """Without invisible characters and surplus spaces."""
    return " ".join(unicodedata.normalize("NFKC", name).translate(_INVISIBLE).split())


def fold(name: str) -> str:
    """A key under which names meet that differ in case, spacing, or Cyrillic letters for their Latin look-alikes."""
    return tidy(name).casefold().translate(_LOOK_ALIKES)


def suggestion(word: str, known: Iterable[str]) -> Text:
    """A sentence that offers the nearest known word, or empty text."""
    by_key = {fold(name): name for name in known}
    nearest = [key for key in by_key if key.startswith(f"{fold(word)}_")]  # a key without its unit
    nearest = nearest or difflib.get_close_matches(fold(word), by_key, n=1)
    if not nearest:
        return Text.plain("")
    return Text(" Did you mean {name}?", " Может быть, {name}?").format(name=by_key[nearest[0]])


def some(names: Iterable[object], most: int = 5) -> str:
    """The first few names, for a message."""
    listed = [str(name) for name in names]
    return ", ".join(listed[:most]) + (f", … (+{len(listed) - most})" if len(listed) > most else "")
