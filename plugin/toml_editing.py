"""Changing values in TOML text and nothing else. It is cut into statements, each of which tomllib reads.

tomlkit would be the usual tool, but refuses valid files whose lists of tables are interleaved with other tables.
"""

from __future__ import annotations

import json
import re
import tomllib
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from ..batch.hosting import literal, quoted

Steps = tuple[str | int, ...]  # from the top of the file, through tables and lists


@dataclass(frozen=True, slots=True)
class _Statement:
    text: str
    table: Steps
    key: Steps = ()  # of a key and its value
    is_header: bool = False

    @property
    def path(self) -> Steps:
        return (*self.table, *self.key)

    def is_within(self, steps: Steps) -> bool:
        return bool(self.key or self.is_header) and self.path[: len(steps)] == steps


def at(content: Any, steps: Steps) -> Any:
    """None if it is not there."""
    try:
        for step in steps:
            content = content[step]
    except (LookupError, TypeError):
        return None
    return content


def put(text: str, steps: Steps, value: Any) -> str:
    """None removes a key, a table or an entry of a list. Only the comment at the end of a removed line goes too."""
    statements = list(_statements(text))
    if holder := _holder(statements, steps):
        whole = _with(at(tomllib.loads(holder.text), holder.key), steps[len(holder.path) :], value)
        return "".join(_restated(holder, whole) if each is holder else each.text for each in statements)
    text = "".join(_restated(each, None) if each.is_within(steps) else each.text for each in statements)
    if value is None:
        return text
    statements = list(_statements(text))
    tables = (each.table for each in statements if each.is_header and steps[: len(each.table)] == each.table)
    table = max(tables, key=len, default=())
    if not table and len(steps) > 1 and not any(each.is_within(steps[:1]) and not each.table for each in statements):
        return f"{text}\n[{_dotted(steps[:-1])}]\n{_dotted(steps[-1:])} = {spelled(value)}\n"
    own = [index + 1 for index, each in enumerate(statements) if each.table == table and each.is_within(table)]
    line = f"{_dotted(steps[len(table) :])} = {spelled(value)}\n"
    example = re.compile(rf"#\s*{re.escape(line.partition(' =')[0])}\s*=")
    examples = (index + 1 for index, each in enumerate(statements) if each.table == table and example.match(each.text))
    return _inserted(statements, next(examples, max(own, default=_after_heading(statements))), line)


def add(text: str, steps: Steps, entry: Mapping[str, Any]) -> str:
    """To the end of a list of tables."""
    statements = list(_statements(text))
    if _holder(statements, steps):
        return put(text, steps, [*(at(tomllib.loads(text), steps) or ()), entry])
    lines = "".join(f"{_dotted((key,))} = {spelled(value)}\n" for key, value in entry.items())
    ends = [index + 1 for index, each in enumerate(statements) if each.is_within(steps)]
    place = len(statements)
    if ends:  # the comments that follow an entry with no blank line between are its own
        place = next((index for index in range(ends[-1], place) if statements[index].text[0] != "#"), place)
    return _inserted(statements, place, f"\n[[{_dotted(steps)}]]\n{lines}")


def spelled(value: Any) -> str:
    """On one line."""
    if isinstance(value, Mapping):
        return "{ " + ", ".join(f"{_dotted((key,))} = {spelled(inner)}" for key, inner in value.items()) + " }"
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(spelled, value))}]"
    if isinstance(value, str):
        return literal(value) if {*value} & {*'"\\'} else quoted(value)
    return json.dumps(value) if isinstance(value, bool) else str(value)


def _read(text: str) -> dict[str, Any] | None:
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        return None


def _statements(text: str) -> Iterator[_Statement]:
    table: Steps = ()
    entries: Counter[Steps] = Counter()
    pending = ""
    for line in re.findall(r".*\n", text):
        if (content := _read(pending := pending + line)) is None:
            continue
        if is_header := pending.lstrip().startswith("["):
            names, table = _names(content), ()
            for depth, name in enumerate(names, start=1):
                table += (name,)
                entries[table] += depth == len(names) and pending.lstrip().startswith("[[")
                table += (entries[table] - 1,) if entries[table] else ()
        keys = (_read(f"{pending[: sign.start()]}=0") for sign in re.finditer("=", pending))
        yield _Statement(
            pending, table, _names(next(filter(None, keys))) if content and not is_header else (), is_header
        )
        pending = ""


def _names(content: Any) -> Steps:
    """Of tables that each hold only the next."""
    for name, inner in content.items() if isinstance(content, dict) else ():
        return (name, *_names(inner))
    return ()


def _holder(statements: list[_Statement], steps: Steps) -> _Statement | None:
    return next((each for each in statements if each.key and steps[: len(each.path)] == each.path), None)


def _with(whole: Any, steps: Steps, value: Any) -> Any:
    if not steps:
        return value
    whole = {} if whole is None else whole
    if (inner := _with(at(whole, steps[:1]), steps[1:], value)) is None:
        del whole[steps[0]]
    else:
        whole[steps[0]] = inner
    return whole


def _restated(statement: _Statement, value: Any) -> str:
    """The comments inside a value of several lines go above it."""
    text, content, comments = statement.text, _read(statement.text), {}
    for mark in re.finditer("#", text):
        end = text.index("\n", mark.start())
        if end not in comments and _read(text[: mark.start()] + text[end:]) == content:
            comments[end] = text[mark.start() : end]
    last = comments.pop(len(text) - 1, "")
    if value is None:
        return "".join(f"{comment}\n" for comment in comments.values())
    is_long = isinstance(value, list) and len(value) > 1 and isinstance(value[0], Mapping)
    shown = "".join(["[\n", *(f"  {spelled(each)},\n" for each in value), "]"]) if is_long else spelled(value)
    return "\n".join([*comments.values(), f"{_dotted(statement.key)} = {shown}  {last}".rstrip(), ""])


def _dotted(steps: Steps) -> str:
    return ".".join(name if re.fullmatch(r"[\w-]+", name, re.ASCII) else quoted(name) for name in map(str, steps))


def _after_heading(statements: list[_Statement]) -> int:
    """Past the comments that open the file."""
    return next((index for index, each in enumerate(statements) if not each.text.startswith("#")), len(statements))


def _inserted(statements: list[_Statement], place: int, text: str) -> str:
    texts = [each.text for each in statements]
    return "".join([*texts[:place], text, *texts[place:]])
