"""Puts the page together. The verdict and its basis are plain HTML; scripts build the rest when it is asked for."""

from __future__ import annotations

import base64
import hashlib
from functools import cache
from itertools import pairwise
from pathlib import Path

from jinja2 import Environment, StrictUndefined, Template

from ...checks.core.kinds import KIND_TITLES
from ...checks.core.results import ModelResult
from ...common.files import replacing
from ...common.text import Lang, Text
from ...common.version import VERSION
from ..next_step import TITLE, next_step
from ..numbers import utilisation
from ..pictures.colours import LEGEND, UP_TO
from ..pictures.sweep import MeshSource
from ..sheet import CAPTIONS
from ..summary import Digest
from ..words import MEMBER_STATUS, heading_of, label, printable
from .payload import payload

_SCRIPTS = ("data", "typeset", "diagrams", "sheet", "search", "table", "painters", "view", "address", "main")
_DATA = "<!--data-->"  # where the data go, past the template: they may be hundreds of megabytes
_WITHOUT_SCRIPTS = 300  # so many members are listed for a reader that runs no scripts

_CAPTIONS = CAPTIONS | {
    "title": Text("Calculation report", "Отчёт о расчёте"),
    "print": Text("Print", "Печать"),
    "not_as_drawn": Text("not as drawn", "не по модели"),
    "print_member": Text("Print this member", "Печать элемента"),
    "to_table": Text("↑ Table", "↑ К таблице"),
    "working": Text("Working ↓", "Расчёт ↓"),
    "next_step": TITLE,
    "fill_in": Text("with your values for …", "вписав значения вместо …"),
    "copy_lines": Text("Copy", "Копировать"),
    "by": Text("Colour by", "Раскраска"),
    "all_checks": Text("All checks", "Все проверки"),
    "no_such_check": Text("No such check", "Нет такой проверки"),
    "absent": Text(
        "This report has no member {id}. The link may be to another model, or to another revision of it.",
        "В этом отчёте нет элемента {id}. Возможно, ссылка относится к другой модели или к другой её версии.",
    ),
    "plates_not_drawn": Text("Plates not drawn: {count}", "Не показано листов: {count}"),
    "search": Text("Name, section, check…", "Имя, сечение, проверка…"),
    "all": Text("All results", "Все итоги"),
    "at_least": Text("Util. ≥", "Исп. ≥"),
    "shown": Text("{shown} of {total}", "{shown} из {total}"),
    "none": Text("No member matches the filter.", "Нет элементов, отвечающих фильтру."),
    "view": Text("3D view", "Вид 3D"),
    "selected": Text("Selected", "Выбран"),
    "fit": Text("Whole", "Целиком"),
    "closer": Text("Member", "Элемент"),
    "side": Text("Side", "Фасад"),
    "top": Text("Plan", "План"),
    "hint": Text("Drag to turn, Shift to move, wheel to zoom", "Мышь — поворот, с Shift — сдвиг, колесо — масштаб"),
    "not_drawn": Text("Members not drawn: {count}", "Не показано элементов: {count}"),
    "expand": Text("Show every working", "Раскрыть все расчёты"),
    "collapse": Text("Hide the workings", "Свернуть расчёты"),
    "figures": Text("Capacities and other values", "Несущая способность и другие величины"),
    "metre": Text("m", "м"),
    "no_scripts": Text(
        "The 3D view and the workings need a current browser with scripts allowed. The worst members:",
        "Для вида 3D и расчётов нужен современный браузер с разрешёнными скриптами. Худшие элементы:",
    ),
}


def write_html(result: ModelResult, path: Path, *, lang: Lang = "en", mesh: MeshSource = lambda _: None) -> None:
    """`mesh` is asked only for slabs, plates, and members whose shape a swept section does not give."""
    digest, words = Digest(result, lang), {key: text(lang) for key, text in _CAPTIONS.items()}
    worst = [
        (
            printable(label(member)),
            MEMBER_STATUS[member.status](lang),
            utilisation(member.utilisation, lang),
            heading_of(check, lang) if (check := member.governing) else "",
        )
        for member in digest.worst_first[:_WITHOUT_SCRIPTS]
    ]
    kinds = [(kind.value, title(lang)) for kind, title in KIND_TITLES.items()]
    tops = [utilisation(top, lang) for top in (*(top for top, _ in UP_TO), 1.0)]
    ranges = {band.key: "–".join(pair) for band, pair in zip(LEGEND[1:], pairwise(tops), strict=False)}
    filled = _template().render(
        digest=digest, words=words, worst=worst, kinds=kinds, ranges=ranges, step=next_step(result, lang)
    )
    head, tail = filled.split(_DATA)
    with replacing(path) as temporary, temporary.open("wb") as stream:
        stream.writelines((head.encode(), payload(digest, words, mesh), tail.encode()))


@cache
def _template() -> Template:
    def read(name: str) -> str:
        return Path(__file__).with_name(name).read_text(encoding="utf-8")

    script = "\n".join(['"use strict";', *(read(f"{name}.js") for name in _SCRIPTS)])
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    shared = {"script": script, "script_hash": digest, "style": read("page.css"), "legend": LEGEND, "version": VERSION}
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    return environment.from_string(read("page.html"), globals=shared)
