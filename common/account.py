"""What became of each thing that the user supplied: it was used, it is harmless for a reason, or it blocks a pass."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from enum import StrEnum

from .text import Note, Text


class Fate(StrEnum):
    USED = "used"
    HARMLESS = "harmless"
    BLOCKING = "blocking"


@dataclass(frozen=True, slots=True)
class Entry:
    """`subject` is the kind of thing, in the plural: "Openings". `reason` says how it was used, or why it was not."""

    subject: Text
    fate: Fate
    reason: Text

    @staticmethod
    def of_note(subject: Text, note: Note) -> Entry:
        """For a thing that was not used."""
        return Entry(subject, Fate.BLOCKING if note.blocks else Fate.HARMLESS, note.text)


class Account:
    """The names of the things under each entry. A name may stand for several things."""

    def __init__(self) -> None:
        self._names: dict[Entry, list[str]] = defaultdict(list)

    def add(self, entry: Entry, *names: str) -> None:
        self._names[entry] += names

    def __iter__(self) -> Iterator[tuple[Entry, list[str]]]:
        """Subjects in the order in which they came; within one, the used first and the blocking last."""
        subjects, fates = list(dict.fromkeys(entry.subject for entry in self._names)), list(Fate)
        filled = ((entry, names) for entry, names in self._names.items() if names)
        return iter(sorted(filled, key=lambda item: (subjects.index(item[0].subject), fates.index(item[0].fate))))
