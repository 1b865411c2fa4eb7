"""The title page, and the title blocks of GOST R 21.101, forms 5 and 6."""

from __future__ import annotations

from ...checks.core.note_keys import NoteKeys
from ...common.text import Lang, Text
from ..words import printable
from .canvas import BLACK, Canvas
from .document import Cell, Frame, TitlePage

TITLE = Text("Calculation note", "Расчётная записка")
_POSTS = {
    "made_by": (Text("Calculated by", "Разработал"), "Разраб."),
    "checked_by": (Text("Checked by", "Проверил"), "Пров."),
    "standards_by": (Text("Standards checked by", "Нормоконтроль"), "Н. контр."),
    "approved_by": (Text("Approved by", "Главный инженер проекта"), "ГИП"),
}
_STAGE = Text("Stage: {stage}", "Стадия {stage}")
_CHANGES = ("Изм.", "Кол.уч.", "Лист", "№ док.", "Подп.", "Дата")
_COLUMNS = ((0, 10), (10, 10), (20, 10), (30, 10), (40, 15), (55, 10))


def title_page(keys: NoteKeys, model: str, lang: Lang) -> TitlePage:
    subject = [text for text in (keys.object, keys.structure) if text] or [model]
    code = ". ".join(filter(None, [keys.code, keys.stage and _STAGE(lang).format(stage=keys.stage)]))
    signers = [
        (post(lang), printable(getattr(keys, key)))
        for key, (post, _) in _POSTS.items()
        if key != "standards_by" or keys.standards_by
    ]
    texts = printable(keys.organisation), list(map(printable, subject)), TITLE(lang), printable(code)
    return TitlePage(*texts, signers, printable(keys.date))


def frame(keys: NoteKeys, model: str) -> Frame:
    changes = [
        Cell(x, y, width, 5, text * (y == 10), 6.5)
        for y in (0, 5, 10)
        for (x, width), text in zip(_COLUMNS, _CHANGES, strict=True)
    ]
    following = [
        *changes,
        _fitted(65, 0, 110, 15, keys.code, 14),
        Cell(175, 0, 10, 7, "Лист"),
        Cell(175, 7, 10, 8, size=10, field="page"),
    ]
    posts = [(short, getattr(keys, key)) for key, (_, short) in _POSTS.items()]
    posts.insert(2, ("", ""))
    first = [*changes, _fitted(65, 0, 120, 15, keys.code, 14)]
    for y, (post, name) in zip(range(15, 40, 5), posts, strict=True):
        first += [Cell(0, y, 20, 5, post, centred=False), _fitted(20, y, 20, 5, name, 8, centred=False)]
        first += [Cell(40, y, 15, 5), _fitted(55, y, 10, 5, keys.date if name else "", 7)]
    first += [
        _fitted(65, 15, 70, 25, f"{keys.structure or keys.object or model}. {TITLE.ru}", 10),
        *(Cell(135, 15, 15, 5, "Стадия"), Cell(150, 15, 15, 5, "Лист"), Cell(165, 15, 20, 5, "Листов")),
        _fitted(135, 20, 15, 5, keys.stage, 8),
        *(Cell(150, 20, 15, 5, field="page"), Cell(165, 20, 20, 5, field="pages")),
        _fitted(135, 25, 50, 15, keys.organisation, 9),
    ]
    margin = Canvas(85.4, 12.2)
    for top, height, text in ((0.2, 25, "Взам. инв. №"), (25.2, 35, "Подп. и дата"), (60.2, 25, "Инв. № подл.")):
        for left, right in ((0.2, 5.2), (5.2, 12.2)):
            margin.area([(left, top), (right, top), (right, top + height), (left, top + height)], "none", BLACK)
        margin.upright(3.7, top + height / 2, text)
    return Frame(first, following, Cell(20, 5, 185, 287), Cell(7.8, 206.8, 12.2, 85.4), margin.drawing())


def _fitted(x: float, y: float, width: float, height: float, text: str, size: float, *, centred: bool = True) -> Cell:
    """In type that is small enough for the box."""
    text = printable(text)
    while size > 4 and len(text) > 0.9 * (width - 0.5) / (0.17 * size) * (height // (0.45 * size)):
        size -= 0.5
    return Cell(x, y, width, height, text, size, centred=centred)
