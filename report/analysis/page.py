"""The page on which an engineer audits the analysis. The tables and influence lines need no scripts."""

from __future__ import annotations

import base64
import hashlib
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
from jinja2 import Environment, StrictUndefined
from pydantic_core import to_json

from ...checks.core.results import AnalysisResult
from ...common.files import write_atomically
from ...common.text import Lang, Note, Text
from ...common.version import VERSION
from ..numbers import fixed
from ..words import label, printable
from . import figures
from .influence import influence_svg
from .scene import Layer, Scene

_WORDS = {
    "title": figures.TITLE,
    "unreliable": Text("The forces cannot be relied on", "На усилия нельзя полагаться"),
    "remarks": Text("Assumptions and remarks", "Допущения и примечания"),
    "frame": Text("Frame", "Расчётная схема"),
    "show": Text("Show", "Показать"),
    "fit": Text("3D", "3D"),
    "side": Text("Side", "Фасад"),
    "top": Text("Plan", "План"),
    "end": Text("End", "Торец"),
    "search": Text("Find a member…", "Найти элемент…"),
    "scale": Text("Scale", "Масштаб"),
    "hint": Text(
        "Drag to turn, Shift to move, wheel to zoom; point at a bar for its name",
        "Мышь — поворот, с Shift — сдвиг, колесо — масштаб; имя стержня — при наведении",
    ),
    "no_scripts": Text("The drawing needs scripts to be allowed.", "Для чертежа нужно разрешить скрипты."),
    "checks": Text("Checks of the whole structure", "Проверки сооружения в целом"),
    "supports": Text("Supports and vertical reactions", "Опоры и вертикальные реакции"),
    "spans": Text("Deflections and camber, mm", "Прогибы и строительный подъём, мм"),
    "loads": Text("Loads, characteristic", "Нагрузки, нормативные значения"),
    "influences": Text("Influence lines and the traffic on them", "Линии влияния и положение нагрузки"),
    "influence_key": Text(
        "Under each line is its surface in plan: blue is positive, orange negative. Black marks are wheels; green "
        "strips are uniform loads. Axle loads are characteristic, with their lane factors.",
        "Под линией — поверхность влияния в плане: синий цвет — плюс, оранжевый — минус. Чёрные метки — колёса, "
        "зелёные полосы — распределённая нагрузка. Нагрузки на оси нормативные, с коэффициентами полосности.",
    ),
}
_LEGEND = {
    "bar": (Text("member", "элемент"), "#1d2733"),
    "strip": (Text("slab or link", "плита или связь"), "#b4bec9"),
    "arm": (Text("rigid arm", "жёсткая вставка"), "#e08a00"),
    "hinge": (Text("hinge; what moves most", "шарнир; наибольшие перемещения"), "#9b2fae"),
    "support": (Text("support", "опора"), "#24598f"),
    "deck": (Text("deck edge", "край настила"), "#8a7a5c"),
    "carriageway": (Text("carriageway", "проезжая часть"), "#1c7549"),
    "lane": (Text("lane axis", "ось полосы"), "#59b386"),
    "footway": (Text("footway", "тротуар"), "#3fa9c9"),
    "fault": (Text("fault", "ошибка"), "#c0231b"),
}
_SUPPORT_HEADS = (
    Text("Support", "Опора"),
    Text("x, y, z, m", "x, y, z, м"),
    Text("Holds", "Закреплено"),
    Text("Permanent, kN", "Постоянная, кН"),
    Text("Design least, kN", "Расчётная наименьшая, кН"),
    Text("Design greatest, kN", "Расчётная наибольшая, кН"),
)
_SPAN_HEADS = (
    Text("From, m", "От, м"),
    Text("To, m", "До, м"),
    Text("Stage 1", "Стадия 1"),
    Text("All permanent", "Все постоянные"),
    Text("Traffic", "Подвижная"),
    Text("Camber", "Подъём"),
)
_LOAD_HEADS = (Text("Load", "Нагрузка"), *(Text(f"Σ{axis}, kN", f"Σ{axis}, кН") for axis in "XYZ"))


def write_page(
    path: Path, name: str, result: AnalysisResult, notes: Sequence[tuple[Note, bool]], scene: Scene | None, lang: Lang
) -> None:
    """`notes` say whether each has a place, and so a mark in the drawing if it blocks."""
    script = _read("frame_view.js")
    marks = iter(range(1, len(notes) + 1))
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    page = environment.from_string(_read("page.html")).render(
        lang=lang,
        name=printable(name),
        version=VERSION,
        words={key: text(lang) for key, text in _WORDS.items()},
        style=_read("page.css"),
        script=script,
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        headline=figures.headline(result, lang),
        faults=[(next(marks) if placed else "", printable(n.text(lang))) for n, placed in notes if n.blocks],
        remarks=list(dict.fromkeys(printable(note.text(lang)) for note, _ in notes if not note.blocks)),
        checks=[(c.status.value, figures.check_line(c, lang), printable(label(m))) for m, c in result.checks],
        tables=_tables(result, scene, lang) if scene else [],
        legend=[(text(lang), colour) for text, colour in _LEGEND.values()],
        influences=[
            (printable(found.title(lang)), printable(found.description(lang)), influence_svg(found, lang))
            for found in (scene.influences if scene else ())
        ],
        data=scene and to_json(_data(scene, lang), inf_nan_mode="null").decode().replace("<", "\\u003c"),
    )
    write_atomically(path, page)


def _read(name: str) -> str:
    return Path(__file__).with_name(name).read_text(encoding="utf-8")


def _tables(result: AnalysisResult, scene: Scene, lang: Lang) -> list[tuple[str, list[str], list[list[str]]]]:
    def cells(*values: float | None, decimals: int = 1) -> list[str]:
        return [fixed(value, lang, decimals) for value in values]

    reactions = [(s.permanent_kN, s.min_kN, s.max_kN) for s in result.supports] or [(None,) * 3] * len(scene.supports)
    supports = [
        [printable(name), "; ".join(cells(*at / 1e3, decimals=2)), holds, *cells(*forces)]
        for (name, at, holds), forces in zip(scene.supports, reactions, strict=True)
    ]
    spans = [cells(s.from_m, s.to_m, s.stage1_mm, s.permanent_mm, s.live_mm, s.camber_mm) for s in result.spans]
    loads = [
        [printable(layer.title(lang)), *cells(*layer.arrows[:, 3:].sum(axis=0) / 1e3)]
        for layer in scene.layers
        if layer.is_load
    ]
    tables = ("supports", _SUPPORT_HEADS, supports), ("spans", _SPAN_HEADS, spans), ("loads", _LOAD_HEADS, loads)
    return [(key, [head(lang) for head in heads], rows) for key, heads, rows in tables if rows]


def _data(scene: Scene, lang: Lang) -> dict[str, Any]:
    """Whole millimetres from the middle of the frame, turned so that the bridge runs along x."""
    c, s = np.cos(scene.heading), np.sin(scene.heading)
    turn, middle = np.array([[c, -s, 0], [s, c, 0], [0, 0, 1]]), scene.ends.reshape(-1, 3).mean(axis=0)

    def places(points: Any) -> list[int]:
        return ((np.reshape(points, (-1, 3)) - middle) @ turn).round().astype(int).ravel().tolist()

    def directions(vectors: np.ndarray) -> list[int]:
        """In thousandths of the greatest."""
        vectors = vectors.reshape(-1, 3) @ turn
        size = np.linalg.norm(vectors, axis=1).max(initial=0.0) or 1.0
        return (1e3 * vectors / size).round().astype(int).ravel().tolist()

    def layer(found: Layer) -> dict[str, Any]:
        return {
            "group": found.group(lang),
            "title": printable(found.title(lang)),
            "caption": printable(found.caption(lang)),
            "at": places(found.arrows[:, :3]),
            "forces": directions(found.arrows[:, 3:]),
            "labels": [text(lang) for text in found.labels],
            "bars": places(found.bars[..., :3]),
            "moved": directions(found.bars[..., 3:]),
        }

    arms = np.stack([scene.nodes, scene.ends], axis=2).reshape(-1, 2, 3)
    return {
        "colours": {key: colour for key, (_, colour) in _LEGEND.items()},
        "bars": places(scene.ends),
        "member": scene.member.tolist(),
        "names": list(map(printable, scene.names)),
        "arms": places(arms[np.linalg.norm(arms[:, 1] - arms[:, 0], axis=1) > 1]),
        "hinges": places(scene.hinges),
        "supports": places([at for _, at, _ in scene.supports]),
        "supportNames": [f"{printable(name)}: {holds}" for name, _, holds in scene.supports],
        "lines": {
            kind: [n for line in lines for n in places(np.stack([line[:-1], line[1:]], axis=1))]
            for kind, lines in scene.lines.items()
        },
        "faults": places(scene.faults),
        "layers": list(map(layer, scene.layers)),
    }
