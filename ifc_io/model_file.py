"""Opening a model safely, and saving it with nothing changed but what was changed on purpose."""

from __future__ import annotations

import hashlib
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

import ifcopenshell

from ..common.errors import InputError
from ..common.files import write_atomically
from ..common.text import Note, Text, info, limit
from .data.access import bare
from .step.patching import append, patch
from .step.schemas import foreign_classes, parsed_as, text_to_parse
from .step.source import decode, read_bytes
from .step.syntax import Layout, view

_NOT_PARSED = Text("the file is damaged and cannot be parsed: {reason}", "файл повреждён и не разбирается: {reason}")
_HALF_READ = Text(
    "the file is damaged: {count} of its entities cannot be parsed, the first being #{id}",
    "файл повреждён: не удаётся разобрать записей: {count}, первая из них — #{id}",
)
_NO_ENTITIES = Text("the file holds no entities", "в файле нет ни одной записи")
_OTHER_SCHEMA = info(
    "file.other_schema",
    "The schema {label} was read as {schema}. The output keeps the original label.",
    "Схема {label} прочитана как {schema}. В выходном файле сохранено исходное обозначение.",
)
_FOREIGN = info(
    "file.foreign_classes",
    "These classes are not as in {schema}, and pass to the output unchanged: {names}.",
    "Эти классы не соответствуют схеме {schema} и переносятся в выходной файл без изменений: {names}.",
)
_DANGLING = info(
    "file.dangling_references",
    "The file refers to entities that it lacks ({count}, the first being #{id}): part of the model may be missing.",
    "Файл ссылается на отсутствующие записи ({count}, первая — #{id}): часть модели может быть утрачена.",
)
_NUMBERS_TAKEN = limit(
    "file.unwritable",
    "The IFC was not written: the model refers to a missing entity #{id}, and a result could take its number. "
    "Export the model again.",
    "IFC не записан: модель ссылается на отсутствующую запись #{id}, и её номер мог бы занять результат. "
    "Экспортируйте модель заново.",
)
_REPEATED_IDS = info(
    "file.repeated_global_ids",
    "Some GlobalIds belong to several elements ({count}, such as {example}): name those by Tag or Name in forces.",
    "Некоторые GlobalId принадлежат нескольким элементам ({count}, например {example}): в таблице усилий указывайте "
    "для них Tag или Name.",
)


@dataclass(frozen=True, eq=False)
class Model:
    file: ifcopenshell.file
    sha256: str  # of the file on disk
    notes: tuple[Note, ...]
    unwritable: Note | None  # why a lossless output cannot be promised
    schema: str  # as the file is labelled; `file` may have been parsed under another
    original: str = field(repr=False)  # the text that the output is made from
    parsed: str = field(repr=False)  # the text that `file` is made from
    last_id: int

    @cached_property
    def as_opened(self) -> str:
        """The parser's print of `file` before any change."""
        return self.reopened().to_string()

    def reopened(self) -> ifcopenshell.file:
        """Another `file`, as it was before any change."""
        file = ifcopenshell.file.from_string(self.parsed)
        ifcopenshell.get_log()
        return file


def open_model(path: Path) -> Model:
    """Open an .ifc or .ifczip file whole, or raise `InputError`."""
    data = read_bytes(path)
    source = decode(path, data)
    layout = view(path, source.text)
    schema = parsed_as(path, layout.schema)
    if not layout.ids:
        raise InputError(path, _NO_ENTITIES)
    parsed, last_id = text_to_parse(path, source.text, layout, schema), max(layout.ids)
    file = _parse(path, parsed, layout)
    exposed = [number for number in layout.dangling[-1:] if number > last_id]
    return Model(
        file=file,
        sha256=hashlib.sha256(data).hexdigest(),
        notes=(*source.notes, *_notes(file, layout, schema)),
        unwritable=_NUMBERS_TAKEN.format(id=exposed[0]) if exposed else None,
        schema=layout.schema,
        original=source.kept,
        parsed=parsed,
        last_id=last_id,
    )


def save_model(model: Model, path: Path) -> None:
    """Write the original text, with the entities that were added, changed or removed in `model.file`."""
    _write(model, path, patch(model.original, before=model.as_opened, after=model.file.to_string()))


def save_adding(model: Model, path: Path, entities: Iterable[str]) -> None:
    """Write the original text, and after it entities that are given as STEP text. `model.file` plays no part."""
    _write(model, path, append(model.original, entities))


def _write(model: Model, path: Path, text: str) -> None:
    if model.unwritable:
        raise InputError(path, model.unwritable.text)
    write_atomically(path, text.encode("latin-1"))


def _parse(path: Path, text: str, layout: Layout) -> ifcopenshell.file:
    try:
        file = ifcopenshell.file.from_string(text)
        lost = layout.ids.difference(bare(file).entity_names())
    except (ifcopenshell.Error, RuntimeError, ValueError, OSError) as error:
        raise InputError(path, _NOT_PARSED.format(reason=str(error)[:200])) from None
    finally:
        ifcopenshell.get_log()  # reading the log empties it
    if lost:
        raise InputError(path, _HALF_READ.format(count=len(lost), id=min(lost)))
    return file


def _notes(file: ifcopenshell.file, layout: Layout, schema: str) -> Iterator[Note]:
    if schema != layout.schema:
        yield _OTHER_SCHEMA.format(label=layout.schema, schema=schema)
    if foreign := foreign_classes(layout, schema):
        yield _FOREIGN.format(schema=schema, names=", ".join(sorted(foreign)))
    if layout.dangling:
        yield _DANGLING.format(count=len(layout.dangling), id=layout.dangling[0])
    counts = Counter(bare(element).get_argument(0) for element in file.by_type("IfcElement"))
    if repeated := [global_id for global_id, count in counts.items() if count > 1]:
        yield _REPEATED_IDS.format(count=len(repeated), example=repeated[0])
