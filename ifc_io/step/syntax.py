"""The layout of STEP text. The parser crashes on some faults and passes over others, so they are found here."""

from __future__ import annotations

import re
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from ...common.errors import InputError, line
from ...common.text import Text

MAX_NESTING = 32  # of brackets in one entity
MAX_ID = 2**31 - 2**24  # leaves room for the entities that are added

# A group that repeats possessively is atomic too: before Python 3.11.5, as in Debian 12, a repetition that failed
# halfway kept what it had consumed.
STRING = r"(?>'[^']*+')++"
_COMMENT = r"/\*(?s:.*?)\*/"
_GAP = rf"(?>\s++|{_COMMENT})*+"
_BODY = rf"(?>[^';/=]++|{STRING}|{_COMMENT})*+"
ENTITY = re.compile(rf"#(\d++)\s*+={_GAP}([A-Za-z]\w*+)\s*+(\({_BODY});")
"""One entity: its id, its class and its bracketed arguments."""
TEXT = re.compile(rf"{STRING}|{_COMMENT}")
"""What is not syntax: a string or a comment."""

_START = re.compile(rf"{_GAP}ISO-10303-21\s*;")
_HEADER = re.compile(rf"(?>{_GAP}(?!DATA\b){_BODY};)*+{_GAP}DATA\b{_BODY};")
_ENTITIES = re.compile(rf"(?>{_GAP}#\d++\s*+={_GAP}[A-Za-z]\w*+\s*+\({_BODY};)*+{_GAP}")
_END = re.compile(rf"ENDSEC\s*;{_GAP}END-ISO-10303-21\s*;")
_SCHEMA = re.compile(r"FILE_SCHEMA\s*\(\s*\(\s*'([^']*)'", re.IGNORECASE)
NOT_A_NUMBER = re.compile(
    r"(?<=[(,])\s*+[-+]?(?:1\.#[A-Z]++\d*+|nan(?:\(ind\))?|inf(?:inity)?)\.?(?=\s*[,)])", re.IGNORECASE
)
"""How C libraries print a failed calculation. It is read as no value."""
_NUMBER = r"[-+]?+(?:\d{1,300}+\.\d*+|\d{1,18}+)(?>[Ee][-+]?+\d{1,3}+)?+"
_VALUE = rf'(?:\#\d{{1,10}}+|[$*]|{_NUMBER}|\.[A-Za-z_]\w*+\.|"[0-9A-F]++")'
_ITEM = rf"(?>\(|[A-Za-z]\w*+\((?!\)))*+(?:{_VALUE}|(?<=\()\))\)*+"
_WELL_FORMED = re.compile(rf"(?>\#\d++=\w++\({_ITEM}(?>,{_ITEM})*+;)*+")
_HEAD = re.compile(r"#(\d+)\s*=\s*(\w+)")

_EMPTY = Text("the file is empty", "файл пуст")
_NOT_IFC = Text(
    "this is not an IFC file: it does not begin with ISO-10303-21",
    "это не файл IFC: он не начинается с ISO-10303-21",
)
_XML = Text(
    "this is XML; ifcXML is not read, export the model as .ifc",
    "это XML; формат ifcXML не читается, экспортируйте модель в .ifc",
)
_TRUNCATED = Text(
    "the file is truncated: it does not end with END-ISO-10303-21; export or copy it again",
    "файл оборван: в конце нет END-ISO-10303-21; экспортируйте или скопируйте его заново",
)
_BAD_HEADER = Text(
    "the header is damaged: FILE_SCHEMA or DATA is missing", "заголовок повреждён: нет FILE_SCHEMA или DATA"
)
_DAMAGED = Text("the file is damaged: this is not a whole entity", "файл повреждён: запись неполна или искажена")
_TOO_DEEP = Text("brackets are nested more than {limit} deep", "вложенность скобок больше {limit}")
_HUGE_ID = Text("the entity number #{id} is over the limit of {limit}", "номер записи #{id} больше предела {limit}")


@dataclass(frozen=True)
class Layout:
    schema: str  # as labelled, in capitals
    data: slice  # of the text: all the entities
    heads: list[tuple[str, str]]  # the id and the class of each entity, as written
    arities: list[int]  # how many arguments each has
    ids: frozenset[int]
    classes: frozenset[str]  # in capitals
    repeated: frozenset[int]  # ids that several entities have
    dangling: tuple[int, ...]  # ids that are referred to but absent


def data_span(text: str) -> slice:
    """Where the entities are, in text that `view` has accepted."""
    header = _HEADER.match(text)
    entities = header and _ENTITIES.match(text, header.end())
    return slice(*entities.span()) if entities else slice(0, 0)


def view(path: Path, text: str) -> Layout:
    """Check that the text is one whole STEP file, and list what it holds."""
    if not _START.match(text):
        beginning = text[:1000].strip()
        raise InputError(path, _XML if beginning.startswith("<") else _NOT_IFC if beginning else _EMPTY)
    if "END-ISO-10303-21" not in text:
        raise InputError(path, _TRUNCATED)
    data = data_span(text)
    schema = _SCHEMA.search(text, 0, data.start)
    if schema is None:
        raise InputError(path, _BAD_HEADER)
    if not _END.match(text, data.stop):
        cause = _TRUNCATED if text.rstrip().endswith("END-ISO-10303-21") else _DAMAGED
        raise InputError(path, cause, line(text.count("\n", 0, data.stop) + 1))
    bare = _bare(path, text, data)
    arities = _arities(path, text, bare)
    heads = _HEAD.findall(bare)
    counts = Counter(int(number[:20]) for number, _ in heads)
    if (largest := max(counts, default=0)) > MAX_ID:
        raise InputError(path, _HUGE_ID.format(id=largest, limit=MAX_ID))
    ids, repeated = frozenset(counts), frozenset(number for number, count in counts.items() if count > 1)
    referred = {int(number[:20]) for number in set(re.findall(r"#(\d++)(?!\s*=)", bare))}
    classes = frozenset(name.upper() for name in {name for _, name in heads})
    return Layout(
        schema[1].strip().upper(), data, heads, arities, ids, classes, repeated, tuple(sorted(referred - ids))
    )


def without_text(step: str) -> str:
    """With no comments or spaces, and with every string and non-number made an empty value."""
    plain = TEXT.sub((lambda found: "$" if found[0][0] == "'" else "") if "/*" in step else "$", step)
    plain = plain.translate(dict.fromkeys(map(ord, " \t\r\n\f\v")))
    return NOT_A_NUMBER.sub("$", plain) if may_have_non_numbers(plain) else plain


def may_have_non_numbers(step: str) -> bool:
    """Names and GlobalIds often have these letters, but seldom where a value begins."""
    for mark in ("1.#", "nan", "NaN", "NAN", "inf", "Inf", "INF"):
        at = step.find(mark)
        while at >= 0:
            if step[at - 1] in "(,+-/" or step[at - 1].isspace():
                return True
            at = step.find(mark, at + 1)
    return False


def _bare(path: Path, text: str, data: slice) -> str:
    bare = without_text(text[data])
    sound = _WELL_FORMED.match(bare)
    if faulty := _HEAD.match(bare, sound.end() if sound else 0):
        raise InputError(path, _DAMAGED, _line_of(text, faulty[1]))
    return bare


def _line_of(text: str, number: str) -> Text:
    found = re.search(rf"#{number}\s*=", text)
    return line(text.count("\n", 0, found.start() if found else 0) + 1)


def _arities(path: Path, text: str, bare: str) -> list[int]:
    """How many arguments each entity has. Raises if brackets do not pair off."""
    others = bytes(set(range(256)) - set(b"(),;"))
    marks = np.frombuffer(bare.encode().translate(None, others), dtype=np.uint8)
    depth = np.cumsum((marks == ord("(")).astype(np.int8) - (marks == ord(")")), dtype=np.int32)
    ends = marks == ord(";")
    closed_early = (depth <= 0) & ~ends & ~np.roll(ends, -1)
    faults = np.flatnonzero((ends & (depth != 0)) | closed_early | (depth > MAX_NESTING))
    if len(faults):
        cause = _TOO_DEEP.format(limit=MAX_NESTING) if depth[faults[0]] > MAX_NESTING else _DAMAGED
        raise InputError(path, cause, _line_of(text, _HEAD.findall(bare)[int(ends[: faults[0]].sum())][0]))
    commas = np.cumsum((marks == ord(",")) & (depth == 1), dtype=np.int32)[ends]
    return (np.diff(commas, prepend=0) + 1).tolist()
