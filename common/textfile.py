"""Text files in the encodings that editors and spreadsheets save them in."""

from __future__ import annotations

import codecs
import re
from pathlib import Path

from .errors import InputError, line
from .text import Text

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def read_bytes(path: Path, most: int) -> bytes:
    try:
        with path.open("rb") as stream:
            data = b"" if (large := path.stat().st_size > most) else stream.read(most + 1)
    except OSError as error:
        cause = Text("the file cannot be read ({why})", "файл не читается ({why})")
        raise InputError(path, cause.format(why=error.strerror)) from error
    if large or len(data) > most:
        cause = Text("the file is larger than the limit of {mb} MB", "файл больше предела {mb} МБ")
        raise InputError(path, cause.format(mb=most >> 20))
    return data


def decode(data: bytes, path: Path) -> str:
    """By the byte-order mark; else UTF-16 if every other byte is zero; else UTF-8; else Windows-1251."""
    for encoding in _encodings(data):
        try:
            text = data.decode(encoding)
        except UnicodeDecodeError as error:
            if encoding.startswith("utf-8") and _mostly_utf8(data):
                cause = Text("a damaged character in UTF-8 text", "повреждённый символ в тексте UTF-8")
                raise InputError(path, cause, line(data.count(b"\n", 0, error.start) + 1)) from None
            continue
        text = text.lstrip("\ufeff").rstrip("\x00\x1a")
        if not re.search("[\x00-\x08]", text[:4096]):
            return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text
    cause = Text("this is not text in UTF-8, UTF-16 or Windows-1251", "это не текст в UTF-8, UTF-16 или Windows-1251")
    raise InputError(path, cause)


def _encodings(data: bytes) -> tuple[str, ...]:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return (encoding,)
    even, odd = data[0:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) > min(len(data), 2000) / 8:
        return ("utf-16-le" if odd > even else "utf-16-be",)
    return "utf-8", "cp1251"


def _mostly_utf8(data: bytes) -> bool:
    text = data.decode("utf-8", errors="replace")
    damaged = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", errors="ignore")) - damaged > 2 * damaged
