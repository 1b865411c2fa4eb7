"""A section as users state it in a project file."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any, Literal, NamedTuple, Self

from pydantic import Field, field_validator, model_validator

from ...common.errors import InvalidKeys
from ...common.text import Text
from ..core.inputs import NonNegative, Positive, Strict
from . import shapes
from .section import Section


class _Kind(NamedTuple):
    build: Callable[..., Section]
    required: tuple[str, ...]
    optional: tuple[str, ...] = ()


_PLATED = ("h", "b", "tw", "tf")
_KINDS = {
    "I": _Kind(shapes.i_section, _PLATED, ("r", "b_bottom", "tf_bottom")),
    "box": _Kind(shapes.box, _PLATED, ("r", "overhang", "tf_bottom")),
    "tee": _Kind(shapes.tee, _PLATED, ("r",)),
    "channel": _Kind(shapes.channel, _PLATED, ("r",)),
    "angle": _Kind(shapes.angle, ("h", "b", "t"), ("r",)),
    "tube": _Kind(shapes.tube, ("d", "t")),
    "round_bar": _Kind(shapes.round_bar, ("d",)),
    "flat": _Kind(shapes.flat, ("h", "b")),
}
_SPELLINGS = {name.lower(): name for name in _KINDS} | {"h": "I", "t": "tee", "u": "channel", "l": "angle"}

MISSING = Text('shape "{shape}" needs {keys}', 'для сечения "{shape}" нужно задать {keys}')
FOREIGN = Text('shape "{shape}" has no {keys}; it takes {known}', 'у сечения "{shape}" нет {keys}; допустимы {known}')
NO_ROOM = Text(
    "{key} = {size:g} is too small: the walls and fillets alone take {taken:g} mm",
    "размер {key} = {size:g} слишком мал: только стенки, полки и скругления занимают {taken:g} мм",
)
TOO_THIN = Text(
    "{key} = {size:g} is under 1 mm: sizes are in millimetres",
    "размер {key} = {size:g} меньше 1 мм: размеры задаются в миллиметрах",
)


class SectionSpec(Strict):
    """For example `{ shape = "I", h_mm = 600, b_mm = 300, tw_mm = 12, tf_mm = 20 }`."""

    shape: Literal["I", "box", "tee", "channel", "angle", "tube", "round_bar", "flat"] = Field(
        description="The kind of section."
    )
    h_mm: Positive | None = Field(default=None, description="Overall depth, along z.")
    b_mm: Positive | None = Field(default=None, description="Overall width, along y; of an I, its top flange.")
    tw_mm: Positive | None = Field(default=None, description="Thickness of a web.")
    tf_mm: Positive | None = Field(default=None, description="Thickness of the flanges.")
    b_bottom_mm: Positive | None = Field(default=None, description="Width of an I's bottom flange, if it differs.")
    tf_bottom_mm: Positive | None = Field(default=None, description="Thickness of the bottom flange, if it differs.")
    r_mm: NonNegative | None = Field(default=None, description="Root fillet or inner corner radius; none if welded.")
    overhang_mm: NonNegative | None = Field(default=None, description="Of a box's flanges beyond each web.")
    d_mm: Positive | None = Field(default=None, description="Outer diameter of a tube or a round bar.")
    t_mm: Positive | None = Field(default=None, description="Thickness of an angle or of a tube's wall.")

    @field_validator("shape", mode="before")
    @classmethod
    def _any_case(cls, shape: Any) -> Any:
        return _SPELLINGS.get(shape.strip().lower().replace(" ", "_"), shape) if isinstance(shape, str) else shape

    @model_validator(mode="after")
    def _makes_a_section(self) -> Self:
        kind, sizes = _KINDS[self.shape], self.sizes
        known = kind.required + kind.optional
        if foreign := [name for name in sizes if name not in known]:
            raise InvalidKeys(FOREIGN.format(shape=self.shape, keys=_keys(*foreign), known=_keys(*known)))
        if missing := [name for name in kind.required if name not in sizes]:
            raise InvalidKeys(MISSING.format(shape=self.shape, keys=_keys(*missing)))
        for name, size in sizes.items():
            if 0 < size < 1 and name != "r":
                raise InvalidKeys(TOO_THIN.format(key=_keys(name), size=size))
        for name, taken in _room_needed(self.shape, sizes):
            if name in sizes and sizes[name] <= taken:
                raise InvalidKeys(NO_ROOM.format(key=_keys(name), size=sizes[name], taken=taken))
        return self

    @property
    def sizes(self) -> dict[str, float]:
        return {key.removesuffix("_mm"): size for key, size in self if key != "shape" and size is not None}

    def build(self) -> Section:
        return _KINDS[self.shape].build(**self.sizes)


def _keys(*names: str) -> str:
    return ", ".join(f"{name}_mm" for name in names)


def _room_needed(shape: str, sizes: dict[str, float]) -> Iterator[tuple[str, float]]:
    """Each overall size, and how much of it the walls and fillets take."""
    r, t = sizes.get("r", 0), sizes.get("t", 0)
    tw, tf = sizes.get("tw", t), sizes.get("tf", t)
    yield "d", 2 * t
    yield "h", tf + r if shape in ("tee", "angle") else tf + sizes.get("tf_bottom", tf) + 2 * r
    if shape == "box":
        yield "b", 2 * (tw + r + sizes.get("overhang", 0))
    else:
        yield "b", tw + (r if shape in ("channel", "angle") else 2 * r)
    yield "b_bottom", tw + 2 * r
