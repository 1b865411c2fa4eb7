"""The frame, supports, loads, shapes and force diagrams as coloured lines, which both hosts draw over the model."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ..batch.hosting import Checked, Layer, LimitState, MemberResult, Scene, number, scene_of
from ..common.text import Lang, Text

Floats = NDArray[np.float64]
Colour = tuple[float, float, float]

NONE, FRAME = "none", "frame"

# None is a colour of the results, and all show on a light and on a dark background.
_BAR, _ARM, _SUPPORT, _DECK = (0.05, 0.05, 0.1), (0.55, 0.55, 0.55), (1.0, 0.45, 0.0), (0.0, 0.65, 0.75)
_SHAPE, _POSITIVE, _NEGATIVE = (0.9, 0.1, 0.75), (1.0, 0.45, 0.0), (0.0, 0.7, 0.9)
_REACH = 0.06  # of the model's size: the greatest ordinate, arrow or displacement
_NO_OVERLAY = Text("No overlay", "Без схемы")
_FRAME = Text("Frame, supports and deck", "Схема, опоры и настил")
_ABOUT_FRAME = Text(
    "Bars are black, rigid arms and slab strips grey; a cross is a hinge. A support lists what it holds.",
    "Стержни чёрные, жёсткие вставки и полосы плиты серые; крест — шарнир. У опоры указаны её связи.",
)
_TITLE = Text.plain("{group}: {title}")
_ENVELOPE = Text("Envelope of {name}", "Огибающая {name}")
_ABOUT_ENVELOPE = Text(
    "Strength combinations, before γn: from {least:.1f} to {most:.1f} {unit}. Positive is orange.",
    "Сочетания по прочности, без γn: от {least:.1f} до {most:.1f} {unit}. Положительные значения оранжевые.",
)
_KN, _KNM = (1e3, Text("kN", "кН")), (1e6, Text("kN·m", "кН·м"))
# The unit, and the side on which a positive value is drawn, as (y, z): a moment on the stretched side.
_FORCES = {
    "N": (_KN, (0, 1)),
    "Vy": (_KN, (1, 0)),
    "Vz": (_KN, (0, 1)),
    "T": (_KNM, (0, 1)),
    "My": (_KNM, (0, -1)),
    "Mz": (_KNM, (-1, 0)),
}


@dataclass(frozen=True, eq=False)
class Stroke:
    segments: Floats  # (n, 2, 3), in millimetres
    colour: Colour
    width: float = 2.0  # pixels


@dataclass(frozen=True, slots=True)
class Label:
    point: tuple[float, ...]
    text: str
    colour: Colour


@dataclass(frozen=True, eq=False)
class Drawing:
    strokes: Sequence[Stroke]
    labels: Sequence[Label]
    caption: str

    def moved(self, by: Floats) -> Drawing:
        strokes = [replace(stroke, segments=stroke.segments + by) for stroke in self.strokes if len(stroke.segments)]
        labels = [replace(label, point=tuple((label.point + by).tolist())) for label in self.labels]
        return Drawing(strokes, labels, self.caption)


class Overlays:
    """Those of one check. A force table gives only the diagrams."""

    def __init__(self, checked: Checked) -> None:
        self._checked = checked

    def titles(self) -> dict[str, Text]:
        return {NONE: _NO_OVERLAY} | {key: title for key, (title, _) in self._makers.items()}

    def drawing(self, key: str, lang: Lang) -> Drawing | None:
        return self._makers[key][1](lang) if key in self._makers else None

    @cached_property
    def _makers(self) -> dict[str, tuple[Text, Callable[[Lang], Drawing]]]:
        members, analysed = self._checked.result.members, self._checked.analysed
        scene = scene_of(analysed, members) if analysed else None
        found = {FRAME: (_FRAME, lambda lang: _frame(scene, lang))} if scene else {}
        loaded = [member for member in members if member.placement and len(member.forces.get(LimitState.STRENGTH, ()))]
        for index, name in enumerate(_FORCES):
            if any(np.nan_to_num(member.forces[LimitState.STRENGTH].values[:, index]).any() for member in loaded):
                found[name] = _ENVELOPE.format(name=name), partial(_envelope, loaded, name)
        if scene is None:
            return found
        for index, layer in enumerate(scene.layers):
            title = _TITLE.format(group=layer.group, title=layer.title)
            found[f"layer {index}"] = title, partial(_layer, scene, layer)
        return found


def _reach(points: ArrayLike) -> float:
    return _REACH * float(np.linalg.norm(np.ptp(np.reshape(points, (-1, 3)), axis=0)))


def _polyline(points: Floats) -> Floats:
    return np.stack([points[:-1], points[1:]], axis=1)


def _marks(points: ArrayLike, shape: ArrayLike) -> Floats:
    return (np.reshape(points, (-1, 1, 1, 3)) + np.asarray(shape)).reshape(-1, 2, 3)


def _supports(scene: Scene) -> Stroke:
    base = np.array([[1, 1, -2], [1, -1, -2], [-1, -1, -2], [-1, 1, -2], [1, 1, -2]], float)
    pyramid = np.r_[_polyline(base), np.stack([base[:4], np.zeros((4, 3))], axis=1)]
    return Stroke(_marks([at for _, at, _ in scene.supports], pyramid * _reach(scene.ends) / 8), _SUPPORT)


def _frame(scene: Scene, lang: Lang) -> Drawing:
    cross = np.stack([np.eye(3), -np.eye(3)], axis=1) * _reach(scene.ends) / 16
    arms = np.stack([scene.nodes, scene.ends], axis=2).reshape(-1, 2, 3)
    strokes = [
        Stroke(np.r_[arms, scene.ends[scene.member < 0]], _ARM, 1.0),
        *(Stroke(_polyline(line), _DECK) for lines in scene.lines.values() for line in lines),
        Stroke(scene.ends[scene.member >= 0], _BAR),
        Stroke(_marks(scene.hinges, cross), _SUPPORT),
        Stroke(_marks(scene.faults, 4 * cross), _SHAPE, 4.0),
        _supports(scene),
    ]
    labels = [Label(tuple(at), f"{name}: {holds}", _SUPPORT) for name, at, holds in scene.supports]
    return Drawing(strokes, labels, _ABOUT_FRAME(lang))


def _layer(scene: Scene, layer: Layer, lang: Lang) -> Drawing:
    reach, strokes = _reach(scene.ends), [Stroke(scene.ends, _ARM, 1.0), _supports(scene)]
    if greatest := np.linalg.norm(layer.bars[..., 3:], axis=-1).max(initial=0.0):
        strokes.append(Stroke(layer.bars[..., :3] + layer.bars[..., 3:] * reach / greatest, _SHAPE, 3.0))
    tips = tails = layer.arrows[:, :3]
    if greatest := np.linalg.norm(layer.arrows[:, 3:], axis=-1).max(initial=0.0):
        shafts = layer.arrows[:, 3:] * reach / greatest
        tails, barbs = tips - shafts, 0.08 * np.cross(shafts, [0.6, 0.7, 0.4])
        ends = (tails, tips - 0.2 * shafts + barbs, tips - 0.2 * shafts - barbs)
        strokes.append(Stroke(np.concatenate([np.stack([tips, end], axis=1) for end in ends]), _NEGATIVE))
    labels = [Label(tuple(at), text(lang), _SUPPORT) for at, text in zip(tails, layer.labels, strict=False)]
    return Drawing(strokes, labels, layer.caption(lang))


def _ordinates(members: Sequence[MemberResult], name: str) -> Iterator[tuple[Floats, Floats, Floats]]:
    """For each member: points on its axis, the side of positive values, and the greatest and least value there."""
    for member in members:
        forces, place = member.forces[LimitState.STRENGTH], member.placement
        assert place is not None
        start, along = np.array(place.start), np.subtract(place.end, place.start)
        shares, values = forces.x_mm / (member.length_mm or 1.0), forces.values[:, list(_FORCES).index(name)]
        anywhere = np.isnan(shares)  # such a row holds all along
        shares = np.r_[np.where(anywhere, 0.0, shares), np.ones(anywhere.sum())]
        values = np.nan_to_num(np.r_[values, values[anywhere]])
        stations, which = np.unique(shares.round(4), return_inverse=True)
        bounds = np.zeros((2, len(stations)))
        np.maximum.at(bounds[0], which, values)
        np.minimum.at(bounds[1], which, values)
        axes = np.array([np.cross(place.z_axis, along / np.linalg.norm(along)), place.z_axis])
        yield start + stations[:, None] * along, _FORCES[name][1] @ axes, bounds


def _envelope(members: Sequence[MemberResult], name: str, lang: Lang) -> Drawing:
    (size, unit), found = _FORCES[name][0], list(_ordinates(members, name))
    reach = _reach([(m.placement.start, m.placement.end) for m in members if m.placement])
    scale = reach / max(np.abs(bounds).max() for _, _, bounds in found)
    strokes, labels, extremes = [], [], []
    for row, colour in enumerate((_POSITIVE, _NEGATIVE)):
        curves = [(at, at + scale * bounds[row, :, None] * side, bounds[row]) for at, side, bounds in found]
        curves = [curve for curve in curves if curve[2].any()]
        extremes.append(0.0)
        if curves:
            strokes.append(Stroke(np.concatenate([np.stack(curve[:2], axis=1) for curve in curves]), colour, 1.0))
            strokes.append(Stroke(np.concatenate([_polyline(tips) for _, tips, _ in curves]), colour))
            _, tips, values = max(curves, key=lambda curve: np.abs(curve[2]).max())
            extremes[row] = float(values[peak := np.abs(values).argmax()]) / size
            labels.append(Label(tuple(tips[peak]), number(extremes[row], lang).replace("−", "-"), colour))
    return Drawing(strokes, labels, _ABOUT_ENVELOPE.format(least=extremes[1], most=extremes[0], unit=unit)(lang))
