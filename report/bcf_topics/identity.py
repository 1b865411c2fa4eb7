"""Names for members and topics that hold from one run to the next."""

from __future__ import annotations

import hashlib
import uuid
from collections import Counter
from collections.abc import Callable, Sequence
from typing import Literal

from ...checks.core.results import MemberResult
from ...ifc_io.bcf.tree import is_ifc_guid
from ...ifc_io.bcf.viewpoint import Component

Kind = Literal["member", "cause"]

_KINDS: tuple[Kind, ...] = ("member", "cause")
_MARK = 8  # hex digits at the end of a topic's GUID


def digest(*parts: object) -> str:
    return hashlib.sha256("\0".join(map(str, parts)).encode(errors="replace")).hexdigest()


def guid(*parts: object) -> str:
    return str(uuid.UUID(digest("bridgecheck", *parts)[:32], version=5))


def topic_guid(kind: Kind, key: str) -> str:
    """It ends in a check value, so the topic is known for ours whatever a tool does to its author and labels."""
    return _marked(kind, guid(kind, key))


def kind_of(topic: str) -> Kind | None:
    """None for somebody else's topic."""
    return next((kind for kind in _KINDS if topic == _marked(kind, topic)), None)


def view_guid(*contents: object) -> str:
    """From what the viewpoint shows, so that no GUID ever stands for two views. It too ends in a check value."""
    shown = (hashlib.sha256(part).hexdigest() if isinstance(part, bytes) else part for part in contents)
    return _marked("view", guid("view", *shown))


def is_view_guid(name: str) -> bool:
    return name == _marked("view", name)


def _marked(kind: str, plain: str) -> str:
    return plain[:-_MARK] + digest(kind, plain[:-_MARK])[:_MARK]


def _place(member: MemberResult) -> object:
    """To 0.1 m, so that a change of section seldom moves it."""
    place = member.placement
    return place and [f"{(a + b) / 2e3:z.1f}" for a, b in zip(place.start, place.end, strict=True)]


_TELL_APART: tuple[Callable[[MemberResult], object], ...] = (lambda member: (member.name, member.tag), _place)


def member_keys(members: Sequence[MemberResult]) -> dict[MemberResult, str]:
    """The GlobalId where it is valid and unique. Otherwise a digest of as little more as tells members apart."""
    keys = {m: m.global_id if is_ifc_guid(m.global_id) else digest(m.global_id, m.name, m.tag)[:16] for m in members}
    for feature in _TELL_APART:
        counts = Counter(keys.values())
        keys.update({member: digest(key, feature(member))[:16] for member, key in keys.items() if counts[key] > 1})
    counts, seen = Counter(keys.values()), Counter[str]()
    for member, key in keys.items():
        if counts[key] > 1:
            seen[key] += 1
            keys[member] = digest(key, seen[key])[:16]
    return keys


def component(member: MemberResult, key: str) -> Component:
    return Component(member.global_id, "" if key == member.global_id else f"bridgecheck:{key}")


def key_of(selected: Component) -> str:
    ours = selected.tool_id.startswith("bridgecheck:")
    return selected.tool_id.removeprefix("bridgecheck:") if ours else selected.global_id
