"""Which earlier file a run builds on, and how the file that it replaces is kept from being lost."""

from __future__ import annotations

import hashlib
from pathlib import Path

from ...common.errors import InputError
from ...common.files import write_atomically
from ...common.text import Note, info
from ...ifc_io.bcf.archive import STRUCTURE, Archive, read_archive
from .review import AUTHOR, CLOSED, OPEN
from .stamp import mark, read_stamp, view_mark

_MERGED = info(
    "bcf.merged",
    "{name} already holds review work, so it was updated and not replaced. Delete it to start afresh.",
    "В файле {name} уже есть результаты рассмотрения, поэтому он обновлён, а не заменён. "
    "Чтобы начать заново, удалите его.",
)
_KEPT = info(
    "bcf.kept",
    "{name} may hold work that {previous} lacks. It was not merged: the old file is kept as {copy}.",
    "В файле {name} могут быть правки, которых нет в {previous}. Они не объединены: прежний файл сохранён как {copy}.",
)
_KEPT_ORIGINAL = info(
    "bcf.kept_original",
    "{name} as it was before the conversion is kept as {copy}.",
    "Файл {name} до преобразования сохранён как {copy}.",
)
_KEPT_UNREADABLE = info(
    "bcf.kept_unreadable",
    "{name} could not be read as BCF. The old file is kept as {copy}.",
    "Файл {name} не удалось прочитать как BCF. Прежний файл сохранён как {copy}.",
)


def starting_point(path: Path, previous: Path | None) -> tuple[Archive | None, list[Note]]:
    """The archive to update, if any. After this call `path` may be replaced."""
    given = read_archive(previous) if previous else None
    if not path.is_file() or (previous and (path.samefile(previous) or path.read_bytes() == previous.read_bytes())):
        return given, []
    try:
        present = read_archive(path)
    except InputError:
        return given, [_KEPT_UNREADABLE.format(name=path.name, copy=_keep(path))]
    if present.seal == "fresh":
        return given, []
    if given is None or previous is None:
        return present, [_MERGED.format(name=path.name)]
    if present.seal == "merged" and _contributions(present) <= _contributions(given):
        return given, []
    return given, [_KEPT.format(name=path.name, previous=previous, copy=_keep(path))]


def kept_before_conversion(path: Path, previous: Path | None) -> list[Note]:
    """A file that is about to be converted in place is copied first: the versions do not match field for field."""
    in_place = previous is None or (path.is_file() and path.samefile(previous))
    return [_KEPT_ORIGINAL.format(name=path.name, copy=_keep(path))] if in_place else []


def _keep(path: Path) -> str:
    """Copy the file under a name made from its contents, so that no other copy is replaced."""
    data = path.read_bytes()
    copy = path.with_name(f"{path.stem}.kept-{hashlib.sha256(data).hexdigest()[:10]}{path.suffix}")
    write_atomically(copy, data)
    return copy.name


def _contributions(archive: Archive) -> set[object]:
    """What people may have put into an archive, in a form that is the same in both versions."""
    found: set[object] = {data for name, data in archive.files.items() if not name.endswith(STRUCTURE)}
    for topic in archive.topics:
        stamp, own_text = read_stamp(topic)
        drawn = {files.snapshot for files in topic.views.values() if view_mark(topic, files) == stamp.view}
        fields = {name: topic.get(name) for name in ("Title", "Priority", "AssignedTo", "DueDate", "Stage")}
        own = {"Title": stamp.title, "Priority": stamp.priority}
        said = [(name, value) for name, value in fields.items() if value and mark(value.casefold()) != own.get(name)]
        status = topic.get("TopicStatus")
        said += [] if status.casefold() in (OPEN.casefold(), CLOSED.casefold()) else [("TopicStatus", status)]
        said += [] if own_text else [("Description", mark(topic.get("Description")))]
        said += [("Comment", mark(comment.text)) for comment in topic.comments if comment.author != AUTHOR]
        said += [("Label", label) for label in topic.labels if label != AUTHOR]
        said += [("View", name) for name, files in topic.views.items() if files.snapshot not in drawn]
        found.update((topic.guid, *item) for item in said)
        found.update(data for name, data in topic.files.items() if name not in drawn and not name.endswith(STRUCTURE))
    return found
