"""The last line of a topic's description, by which a later run knows what this one wrote and found.

It is in the text because text is all that every coordination tool hands back.
"""

from __future__ import annotations

import re
import zlib
from dataclasses import dataclass

from ...ifc_io.bcf.topic import Topic, ViewFiles
from ...ifc_io.bcf.tree import legal
from ...ifc_io.bcf.viewpoint import gist
from .identity import digest

_DIGITS = 6
_UNSET = "0" * _DIGITS
_PATTERN = re.compile(rf"\[bridgecheck\s+((?:[0-9a-f]{{{_DIGITS}}}-){{4}}[0-9a-f]{{{_DIGITS}}})([^\[\]]*)\]")


@dataclass(frozen=True, slots=True)
class Stamp:
    """Marks of what was last written. A field whose mark differs now has been edited by a person."""

    title: str = _UNSET
    description: str = _UNSET
    priority: str = _UNSET
    view: str = _UNSET
    state: str = _UNSET  # of the findings last reported, in no language
    rules: tuple[str, ...] = ()  # the ids of the checks that have failed in this topic

    def __str__(self) -> str:
        marks = "-".join((self.title, self.description, self.priority, self.view, self.state))
        return f"[{' '.join(('bridgecheck', marks, *self.rules))}]"


def mark(text: str) -> str:
    """Blind to white space, which tools rewrite."""
    return digest("".join(legal(text).split()))[:_DIGITS]


def view_mark(topic: Topic, files: ViewFiles) -> str:
    return mark(f"{zlib.crc32(topic.files.get(files.snapshot, b''))}:{gist(topic.files.get(files.viewpoint, b''))}")


def unstamped(text: str) -> str:
    return _PATTERN.sub("", text).strip()


def _stamp_in(text: str) -> Stamp | None:
    found = _PATTERN.findall(text)
    if not found:
        return None
    title, description, priority, view, state = found[-1][0].split("-")
    return Stamp(title, description, priority, view, state, tuple(found[-1][1].split()))


def read_stamp(topic: Topic) -> tuple[Stamp, bool]:
    """The latest stamp, and whether the description is still ours. Once it is not, stamps go into comments."""
    description = topic.get("Description")
    stamp = _stamp_in(description)
    if stamp and stamp.description == mark(unstamped(description)):
        return stamp, True
    later = (_stamp_in(comment.text) for comment in reversed(topic.comments))
    return next(filter(None, later), stamp) or Stamp(), not description
