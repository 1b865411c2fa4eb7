"""Design resistances of building steels (SNiP Table 51*)."""

from __future__ import annotations

from ..core import Material, Source, Term, given, missing, need, step
from .sources import secondary

E = given("E", 206_000.0, "MPa", Source.TABLE)
G = given("G", 78_000.0, "MPa", Source.TABLE)

# Plate, which is never stronger than a shape of the same thickness: up to t in mm, then Ryn, Run, Ry, Ru in MPa.
TABLE_51: dict[str, tuple[tuple[float, ...], ...]] = {
    "С235": (
        (20, 235, 360, 230, 350),
        (40, 225, 360, 220, 350),
        (100, 215, 360, 210, 350),
        (500, 195, 360, 190, 350),
    ),
    "С245": ((20, 245, 370, 240, 360), (30, 235, 370, 230, 360)),
    "С255": ((3.9, 255, 380, 250, 370), (10, 245, 380, 240, 370), (20, 245, 370, 240, 360), (40, 235, 370, 230, 360)),
    "С275": ((10, 275, 380, 270, 370), (20, 265, 370, 260, 360)),
    "С285": ((3.9, 285, 390, 280, 380), (10, 275, 390, 270, 380), (20, 265, 380, 260, 370)),
    "С345": (
        (10, 345, 490, 335, 480),
        (20, 325, 470, 315, 460),
        (40, 305, 460, 300, 450),
        (60, 285, 450, 280, 440),
        (80, 275, 440, 270, 430),
        (160, 265, 430, 260, 420),
    ),
    "С345К": ((10, 345, 470, 335, 460),),
    "С375": ((10, 375, 510, 365, 500), (20, 355, 490, 345, 480), (40, 335, 480, 325, 470)),
}
GRADES = tuple(TABLE_51)
_COLUMNS = {"Ryn": 1, "Run": 2, "Ry": 3, "Ru": 4}

NEED_STRENGTH = need(
    "snip.need_strength",
    'Table 51* (С235 to С375) lacks this steel at {t:.3g} mm: give grade or {key} under [materials."{name}"].',
    "В таблице 51* (С235–С375) нет значения для этой стали толщиной {t:.3g} мм: задайте grade или {key} "
    'в разделе [materials."{name}"].',
)


def resistance(material: Material, name: str, t_mm: float, *, stated: float | None = None, symbol: str = "") -> Term:
    """Ry, Ru, Ryn or Run at a thickness: as `stated` for one part, as stated for the material, or from the table."""
    symbol, key = symbol or f"R_{name[1:]}", f"{name}_MPa"
    value = stated or getattr(material, key)
    if value is not None:
        return given(symbol, value, "MPa", material.strengths_source)
    row = next((row for row in TABLE_51.get(material.grade or "", ()) if t_mm <= row[0] + 0.01), None)
    if row is None:
        return missing(symbol, NEED_STRENGTH.format(t=t_mm, key=key, name=material.name), "MPa")
    return given(symbol, row[_COLUMNS[name]], "MPa", table="51*", notes=[secondary(table="51*")])


def shear_resistance(Ry: Term) -> Term:
    return step("R_s", 0.58 * Ry, "MPa")
