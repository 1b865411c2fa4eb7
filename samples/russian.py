"""The samples with Russian names. One table of words serves a model, its forces and its project file."""

from __future__ import annotations

import re
from collections.abc import Callable
from pathlib import Path

# Selectors come before the names that they are made of.
_WORDS = {
    r"\(Top\|Bottom\) chord": "(Верхний|Нижний) пояс",
    r"\.\* chord ": ".* пояс ",
    r"\.\* brace": "Связь",
    r"\[LR\]": "[ЛП]",
    "Top chord": "Верхний пояс",
    "Bottom chord": "Нижний пояс",
    "Top brace": "Связь верхняя",
    "Bottom brace": "Связь нижняя",
    "Top strut": "Распорка верхняя",
    "End post": "Опорный раскос",
    "End beam": "Опорная балка",
    "Portal beam": "Ригель портала",
    "Portal post": "Нога портала",
    "Portal": "Портал",
    "Diagonal": "Раскос",
    "Hanger": "Подвеска",
    "Post": "Стойка",
    "Floor beam|Cross-beam": "Поперечная балка",
    "Stringer": "Продольная балка",
    "Longitudinal stiffener": "Продольное ребро",
    "Stiffener": "Ребро жёсткости",
    "Deck rib": "Ребро настила",
    "Deck slab": "Плита проезжей части",
    "Deck planks": "Доски настила",
    "Spreader": "Траверса",
    "Leg": "Стойка",
    "Cap": "Насадка",
    "Strut": "Распорка",
    "Tie": "Тяж",
    r"\bG(?=\d|\.[*-]|\[)": "Балка ",
    r"\bCB(?=\d|\.\*)": "Поперечина ",
    r"\bD(?=\d|\.\*)": "Диагональ ",
    r"(?<=[а-я] )L(?=\d)": "Л",
    r"(?<=[а-я] )R(?=\d)": "П",
    "Planks, coating and railings": "Настил, покрытие и перила",
    "Gussets and bolts": "Фасонки и болты",
    '"Storm"': '"Шторм"',
    '"Block"': '"Блок"',
    '"Start"': '"Трогание"',
    '"Span"': '"Пролётное строение"',
    '"Launch"': '"Надвижка"',
    '"Hook"': '"Крюк"',
    "Surfacing": "Покрытие",
    "Barriers": "Ограждения",
    "Field splice": "Монтажный стык",
    "Shop splice": "Заводской стык",
    "Flange welds": "Поясные швы",
    "Nodes": "Узлы",
    "F dead": "F пост.",
    "Dead": "Пост.",
    "Crowd from": "Толпа от",
    "Crowd to": "Толпа до",
    "Crowd": "Толпа",
    "Wind left|Wind L": "Ветер слева",
    "Wind right|Wind R": "Ветер справа",
    "wind left": "ветер слева",
    "wind right": "ветер справа",
    "Casting": "Бетонирование",
    r"\bN14\b": "Н14",
    r"\bA14\b": "А14",
    "Covered by the design of the slab and its studs": "Выполняется в расчёте плиты и упоров",
}
_NAME = re.compile(r"(IFC(?:BEAM|MEMBER|COLUMN|SLAB|PLATE)\('[^']*',[^,]*,')([^']*)")
_QUOTED = re.compile(r"""'[^'\n]*'|"(?:[^"\\\n]|\\.)*"|#.*""")
_NOTE = re.compile(r"(?ms)^\[note[\].].*?\n(?=^(?:#[^\n]*\n)*\[(?!note))")


def _words(text: str) -> str:
    for english, russian in _WORDS.items():
        text = re.sub(english, russian, text)
    return text


def _model(text: str, source: Path) -> str:
    def escaped(name: str) -> str:
        return re.sub(r"[^\x00-\x7f]+", lambda run: f"\\X2\\{run[0].encode('utf-16-be').hex().upper()}\\X0\\", name)

    return _NAME.sub(lambda found: found[1] + escaped(_words(found[2])), text)


def _project(text: str, source: Path) -> str:
    """Its [note] is replaced by that of the file beside it whose name ends in .ru.toml."""
    text = _QUOTED.sub(lambda found: found[0] if found[0].startswith("#") else _words(found[0]), text)
    note = source.with_name(f"{source.name.partition('.')[0]}.note.ru.toml")
    if not note.exists():
        return text
    russian = note.read_text("utf-8")
    if source.name.endswith(".analysis.toml"):  # the analysis describes its own model and loads
        russian = russian.partition("\nmodel =")[0] + "\n"
    return _NOTE.sub(lambda _: russian + "\n", text)


_READERS: dict[str, Callable[[str, Path], str]] = {
    ".ifc": _model,
    ".toml": _project,
    ".csv": lambda text, _: _words(text),
}


def in_russian(source: Path) -> bytes:
    """A sample's file. A table gets a byte order mark, without which Excel misreads Russian."""
    text = _READERS[source.suffix](source.read_text("utf-8"), source)
    return text.encode("utf-8-sig" if source.suffix == ".csv" else "utf-8")
