"""The zip container."""

from __future__ import annotations

import hashlib
import lzma
import posixpath
import zlib
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal
from xml.etree.ElementTree import Element, ParseError
from zipfile import ZIP_DEFLATED, ZIP_STORED, BadZipFile, ZipFile, ZipInfo

from ...common.errors import InputError
from ...common.files import replacing
from ...common.text import Text
from .topic import MARKUP, Topic
from .tree import Version, add, parse, serialise
from .upgrade import upgrade

VERSION_FILE = "bcf.version"

MAX_ENTRIES = 200_000
MAX_BYTES = 2**30  # all files, unzipped
MAX_XML_BYTES = 2**25  # one XML file, whose tree takes many times its size

# How the names of the format's own XML files end. All other files are pictures and attachments.
STRUCTURE = (MARKUP, ".bcfv", ".bcfp", VERSION_FILE, "extensions.xml", "extensions.xsd", "documents.xml", "/index.xml")

Seal = Literal["fresh", "merged"]
"""What a file that this module wrote holds: only what can be generated again, or parts of an earlier file too."""

_UNREADABLE = Text("cannot be read as a BCF file ({error})", "не читается как файл BCF ({error})")
_ABSENT = Text("no such file", "файл не найден")
_NOT_BCF = Text(
    "is not a BCF file: it has no bcf.version and no topics",
    "не является файлом BCF: в нём нет ни bcf.version, ни замечаний",
)
_BAD_VERSION = Text(
    "BCF version “{version}” is not supported: export the topics as BCF 2.1 or 3.0",
    "версия BCF «{version}» не поддерживается: экспортируйте замечания в BCF 2.1 или 3.0",
)
_TOO_LARGE = Text(
    "is too large unzipped: the limits are {entries} files, {total} MiB in all and {xml} MiB for one XML file",
    "слишком велик после распаковки: допустимо {entries} файлов, всего {total} МиБ и {xml} МиБ на один файл XML",
)
_BAD_NAME = Text("the name is repeated or leads out of the archive", "имя повторяется или указывает за пределы архива")
_BAD_XML = Text("is not well-formed XML ({error})", "не является корректным XML ({error})")
_NO_TOPIC = Text("has no Topic element", "не содержит элемента Topic")


@dataclass(eq=False)
class Archive:
    version: Version
    topics: list[Topic] = field(default_factory=list)
    files: dict[str, bytes] = field(default_factory=dict)  # those outside the topics' folders
    seal: Seal | None = None  # None if another program wrote or has changed the file
    found_version: str = ""  # of the file that was read; one older than 2.1 has been upgraded

    def entries(self) -> dict[str, bytes]:
        entries = {VERSION_FILE: _version_xml(self.version), **self.files}
        for topic in self.topics:
            entries.update(topic.entries())
        return entries


def _version_xml(version: Version) -> bytes:
    root = Element("Version", VersionId=version)
    if version == "2.1":
        add(root, "DetailedVersion", version)
    return serialise(root)


def write_archive(archive: Archive, path: Path, seal: Seal) -> None:
    entries = archive.entries()
    with replacing(path) as temporary, ZipFile(temporary, "w") as file:
        file.comment = _seal(seal, entries)
        for topic in archive.topics:  # the guide to 2.1 asks for entries of the folders
            file.mkdir(topic.folder, 0o755)
        for name, data in entries.items():
            entry = ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            file.writestr(entry, data, ZIP_STORED if name.endswith((".png", ".jpg")) else ZIP_DEFLATED)


def _seal(seal: Seal, entries: Mapping[str, bytes]) -> bytes:
    """The zip comment. It holds a digest of the contents, so any later edit shows."""
    digest = hashlib.sha256()
    for name, data in sorted(entries.items()):
        digest.update(f"{name}\0{len(data)}\0".encode())
        digest.update(data)
    return f"bridgecheck {seal} {digest.hexdigest()}".encode()


def read_archive(path: Path) -> Archive:
    """Raises InputError."""
    entries, comment = _unzip(path)
    claimed: Seal = "fresh" if b" fresh " in comment else "merged"
    entries = _without_outer_folder(entries)
    found = _version(path, entries)
    archive = Archive("3.0" if found == "3.0" else "2.1", found_version=found)
    archive.seal = claimed if comment and comment == _seal(claimed, entries) else None
    topics: dict[str, Topic] = {}
    for name, data in entries.items():
        folder, _, rest = name.partition("/")
        if rest == MARKUP:
            markup = _xml(path, name, data)
            if markup.find("Topic") is None:
                raise InputError(path, _NO_TOPIC, Text.plain(name))
            topics[folder] = Topic(archive.version, folder, markup)
    for name, data in entries.items():
        folder, _, rest = name.partition("/")
        if folder in topics and rest:
            topics[folder].files[rest] = data
        else:
            archive.files[name] = data
    archive.topics = list(topics.values())
    if found != archive.version:
        archive.files.pop(VERSION_FILE, None)
        for topic in archive.topics:
            upgrade(topic)
    return archive


def _unzip(path: Path) -> tuple[dict[str, bytes], bytes]:
    entries: dict[str, bytes] = {}
    try:
        with ZipFile(path) as file:
            listed = [entry for entry in file.infolist() if not entry.filename.endswith(("/", "\\"))]
            _require_small(path, listed)
            for entry in listed:
                name = posixpath.normpath(entry.filename.replace("\\", "/")).lstrip("/")
                with file.open(entry) as stream:
                    data = stream.read(entry.file_size + 1)  # bounded, whatever the stream really holds
                if name.partition("/")[0] == ".." or entries.setdefault(name, data) != data:
                    raise InputError(path, _BAD_NAME, Text.plain(entry.filename))
            return entries, file.comment
    except FileNotFoundError as error:
        raise InputError(path, _ABSENT) from error
    except InputError:
        raise
    except (OSError, BadZipFile, EOFError, RuntimeError, ValueError, zlib.error, lzma.LZMAError) as error:
        raise InputError(path, _UNREADABLE.format(error=error)) from error


def _require_small(path: Path, listed: list[ZipInfo]) -> None:
    largest_xml = max((entry.file_size for entry in listed if entry.filename.endswith(STRUCTURE)), default=0)
    if len(listed) > MAX_ENTRIES or sum(entry.file_size for entry in listed) > MAX_BYTES or largest_xml > MAX_XML_BYTES:
        raise InputError(path, _TOO_LARGE.format(entries=MAX_ENTRIES, total=MAX_BYTES >> 20, xml=MAX_XML_BYTES >> 20))


def _without_outer_folder(entries: dict[str, bytes]) -> dict[str, bytes]:
    """A BCF that was unpacked, edited and zipped again often gains a folder around everything."""
    outer = [name.removesuffix(VERSION_FILE) for name in entries if posixpath.basename(name) == VERSION_FILE]
    markups = (name.split("/") for name in entries if posixpath.basename(name) == MARKUP)
    outer = outer or list({"".join(f"{folder}/" for folder in parts[:-2]) for parts in markups})
    return {name.removeprefix(outer[0]): data for name, data in entries.items()} if len(outer) == 1 else entries


def _version(path: Path, entries: Mapping[str, bytes]) -> str:
    """As the file states it; else 3.0 if a topic is laid out so, and otherwise 1.0, which has no version file."""
    if VERSION_FILE in entries:
        version = _xml(path, VERSION_FILE, entries[VERSION_FILE]).get("VersionId", "").strip()
        if version not in ("1.0", "2.0", "2.1", "3.0"):
            raise InputError(path, _BAD_VERSION.format(version=version))
        return version
    markups = [_xml(path, name, data) for name, data in entries.items() if name.partition("/")[2] == MARKUP]
    if not markups:
        raise InputError(path, _NOT_BCF)
    lists = ("Header/Files", "Topic/Comments", "Topic/Viewpoints", "Topic/Labels/Label")
    return "3.0" if any(markup.find(inner) is not None for markup in markups for inner in lists) else "1.0"


def _xml(path: Path, name: str, data: bytes) -> Element:
    try:
        return parse(data)
    except ParseError as error:
        raise InputError(path, _BAD_XML.format(error=error), Text.plain(name)) from error
