"""The keys that a note asks for, as lines of the project file with a blank for each value."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import pairwise

from ...common.text import Note, NoteKind, Text
from .places import MATERIALS, TABLES, TOP, Key, rule_keys, table_keys

BLANK = "…"  # not a value, so that a line which is pasted and forgotten cannot pass for an input

# Keys are read from the Russian text: there they are the only words in Latin letters.
_REQUEST = re.compile(r"(?:[Зз]адайте|[Уу]кажите|[Пп]еречислите|[Ии]сключите)\b(.*?)(?:\.\s|\.?$)")
_HEADER = re.compile(r"(?<!\[)\[(?:forces|analysis|analysis\.deck)\]")
_NOT_KEYS = re.compile(
    r'"[^"]*"|«[^»]*»|\[+[^\]]*\]+|\([^)]*\)|(?:строки|загружений) fatigue|limit_state(?: = \w+)?|waive\b.*|вместо .*'
)
_TOKEN = re.compile(r"\b[A-Za-z](?:[\w.]*\w)?|[{};/]|\b(?:или|либо|и|а также)\b")
_MOST_OPTIONAL = 10
_OR = Text("or", "либо")
_ALSO = Text("if it applies", "при необходимости")


@dataclass(frozen=True, slots=True)
class Line:
    key: Key
    setting: str  # `lef_y_m = …`
    remark: Text  # the allowed values
    live: bool = True  # else it is a comment: another way to answer
    within: str = ""  # the list of tables that it goes into, which a later rule would replace whole

    @property
    def text(self) -> Text:
        lead = f"{'' if self.live else '# '}{self.setting}  # "
        return Text(lead + self.remark.en, lead + self.remark.ru)


def lines_asked(note: Note, norm: str | None, known: Collection[str] = ()) -> list[Line]:
    """The first way to answer, then the others as comments. `known` are the member keys that have a value."""
    lines: dict[str, Line] = {}
    for number, way in enumerate(keys_asked(note, norm)):
        for key in way:
            for line in _lines(key, known):
                if line.live or not number:
                    lines.setdefault(line.setting, _as_comment(line, _OR) if number else line)
    return list(lines.values())


@lru_cache(maxsize=1024)
def keys_asked(note: Note, norm: str | None) -> list[list[Key]]:
    """Each way to answer with its keys. With no `norm`, the note is about no member."""
    request = " а также ".join(_REQUEST.findall(note.text.ru))
    if not request or note.kind is not NoteKind.NEED:
        return []
    headers = (*filter(TABLES.__contains__, _HEADER.findall(request)), TOP)
    scopes = [*map(table_keys, headers), *([table_keys(MATERIALS), rule_keys(norm)] if norm else [])]
    keys = {name: key for scope in reversed(scopes) for name, key in scope.items()}
    ways = _ways(_TOKEN.findall(_NOT_KEYS.sub("", request)))
    named = [name for way in ways for name in way]
    found = [[key for name in way if (key := _find(name, named, keys))] for way in ways]
    outer = {key.name[: dot.start()] for way in found for key in way for dot in re.finditer(r"\.", key.name)}
    return [inner for way in found if (inner := [key for key in way if key.name not in outer])]


def _ways(tokens: Sequence[str]) -> list[list[str]]:
    """Dotted names: `a and b, or c = { d }` is [a, b] and [c, c.d].

    `a, b or c` is three ways, and `a / b, c` is [a, c] and [b].
    """
    ways: list[list[str]] = [[]]
    way, tables, together = ways[0], [], False
    for before, token in pairwise(("", *tokens)):
        if before == "/":
            ways.append([token])
        elif token == "{":
            tables.append(way[-1] if way else "")
        elif token == "}":
            del tables[-1:]
        elif token == "а также":
            way = ways[0]
        elif token == "и":
            together = True
        elif token in ("или", "либо", ";"):
            if token == "или" and not together and way is ways[-1] and "{" not in tokens:
                ways[-1:] = [[name] for name in way]
            ways.append(way := [])
            together = False
        elif token != "/":
            way.append(".".join([*tables[-1:], token]))
    return ways


def _find(name: str, named: Sequence[str], keys: Mapping[str, Key]) -> Key | None:
    """A bare name may be that of a key in a table which the note names, or in a joint."""
    tables = (*named, *(other.rpartition(".")[0] for other in named))
    inner = (f"{table}.{name}" for table in tables)
    listed = (each for each in inner if each in keys and keys[each].entry)
    tries = (*listed, name, *(f"{table}.{name}" for table in (*tables, *(f"joints.{t}".strip(".") for t in tables))))
    return next((keys[each] for each in tries if each in keys), None)


def _lines(key: Key, known: Collection[str]) -> Iterator[Line]:
    """With the keys that its table cannot be without, if the table is new."""
    entry = key.entry
    if entry and entry.path[0] in known:
        yield Line(key, f"{key.name.removeprefix(f'{entry.name}.')} = {BLANK}", _remark(key), within=entry.name)
    elif entry or key.is_list_of_tables:
        table = entry or key
        inner = [child for child in table.children if child.required or child.name == key.name] or table.children[:3]
        names = [child.path[-1] for child in inner]
        remark = Text(*("; ".join(f"{c.path[-1]}: {c.allowed(lang)}" for c in inner) for lang in ("en", "ru")))
        item = f"{{ {', '.join(f'{name} = {BLANK}' for name in names)} }}"
        if table.name in known:
            yield Line(table, f"{item},", remark, within=table.name)
        else:
            yield Line(table, f"{table.name} = [{item}]", remark)
    elif children := key.children:
        needed = [child for child in children if child.required] or children[:1]
        for child in needed:
            yield from _lines(child, known)
        others = [child for child in children if child not in needed and not child.children]
        yield from (_as_comment(_line(child), _ALSO) for child in others[:_MOST_OPTIONAL])
    else:
        yield _line(key)
        if key.parent and key.path[0] not in known:
            yield from (_line(other) for other in key.parent.children if other.required and not other.children)


def _line(key: Key) -> Line:
    return Line(key, f"{key.name} = {BLANK}", _remark(key))


def _remark(key: Key) -> Text:
    return Text(f"{key.allowed.en}. {key.description.partition('. ')[0]}".rstrip(". "), key.allowed.ru)


def _as_comment(line: Line, why: Text) -> Line:
    remark = Text(f"{why.en}: {line.remark.en}", f"{why.ru}: {line.remark.ru}")
    return replace(line, remark=remark, live=False)
