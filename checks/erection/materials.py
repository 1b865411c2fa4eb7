"""Design resistances (section 5, Appendices 9 and 10) and the choice of steel (4.1, Appendix 2)."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any, Literal

from ..core import Group, Outcome, Source, Status, Term, Verdict, default, given, info, limit, missing, need, per_group
from ..section.section import Shape
from ..snip import materials as snip
from . import ERECTION
from .factors import structure_group

Product = Literal["plate", "shape", "tube"]
RoundSteel = Literal["St3", "St5", "45", "40X"]

_CLASS = re.compile(r"^(\d{3})-")  # the strength class of GOST 19281, as in 345-09Г2С
_CLASS_MARGIN = 15  # MPa, between the yield stress of 09Г2С and its Ry in Appendix 9
_ST3_PLATE = ((20, 225, 350), (40, 225, 355), (100, 215, 355), (500, 195, 355))
_ALLOY = ((9, 330, 465), (20, 310, 450))
# By mark, product and strength group of TU 14-1-3023-80 (0 is the GOST): up to t in mm, then Ry and Ru in MPa.
APPENDIX_9: dict[tuple[str, Product, int], tuple[tuple[float, float, float], ...]] = {
    ("СТ3КП", "plate", 0): ((20, 215, 350), (40, 205, 350), (100, 195, 350), (500, 175, 350)),
    ("СТ3КП", "shape", 0): ((20, 225, 350), (40, 205, 350)),
    ("СТ3ПС", "plate", 0): _ST3_PLATE,
    ("СТ3СП", "plate", 0): _ST3_PLATE,
    ("СТ3ПС", "shape", 0): ((20, 235, 350),),
    ("СТ3СП", "shape", 0): ((20, 235, 350),),
    ("СТ3ПС", "plate", 1): ((10, 230, 355), (20, 230, 345)),
    ("СТ3ПС", "shape", 1): ((10, 240, 360), (20, 240, 355), (30, 220, 345)),
    ("СТ3ПС", "plate", 2): ((10, 270, 360), (20, 260, 355)),
    ("СТ3ПС", "shape", 2): ((10, 270, 370), (20, 270, 360)),
    ("СТ3СП", "plate", 1): ((10, 240, 355), (20, 230, 355)),
    ("СТ3СП", "shape", 1): ((10, 250, 370), (20, 240, 360), (30, 230, 355)),
    ("СТ3СП", "plate", 2): ((10, 270, 370), (20, 260, 360)),
    ("СТ3СП", "shape", 2): ((10, 280, 380), (20, 270, 370)),
    ("09Г2С", "plate", 0): _ALLOY,
    ("09Г2С", "shape", 0): (*_ALLOY, (32, 290, 440)),
    ("09Г2С", "tube", 0): ((15, 250, 450),),
    ("20", "tube", 0): ((36, 225, 375),),
    ("14Г2АФ", "plate", 0): ((50, 370, 515),),
}
_ROUND_STEELS: tuple[RoundSteel, ...] = ("St3", "St5", "45", "40X")
APPENDIX_10 = {  # MPa, for each of _ROUND_STEELS up to 100 mm
    "R_y": (205, 245, 295, 390),
    "R_y,pin": (315, 385, 420, 490),
    "R_s": (125, 135, 175, 235),
    "R_lp,fixed": (255, 265, 335, 490),
    "R_lp,moving": (155, 165, 215, 295),
    "R_cd": (7.8, 9.8, 11.7, 15.6),
}
_BY_DIAMETER = ((100, 1.0), (110, 0.95), (120, 0.9), (130, 0.85), (140, 0.8), (150, 0.75))
_ROUND_MARKS: dict[str, RoundSteel] = {"СТ3СП": "St3", "20": "St3", "35": "St5", "45": "45", "40Х": "40X"}

# The category asked for in groups 1, 2 and 3, down to −40, −50 and −65 °C; None bars the steel.
APPENDIX_2: dict[str, tuple[tuple[int | None, ...], ...]] = {
    "СТ3КП": ((None, None, None), (None, None, None), (2, None, None)),
    "СТ3ПС": ((None, None, None), (6, None, None), (6, None, None)),
    "СТ3СП": ((5, None, None), (5, None, None), (5, 5, 5)),
    "09Г2С": ((12, 13, 15), (6, 12, 15), (6, 6, 12)),
    "20": ((0, None, None),) * 3,  # tubes, which have no categories
}
# The steels of Appendix 2 that the carbon grades of GOST 27772 replaced.
_REPLACED = {"С235": "СТ3КП", "С245": "СТ3ПС", "С275": "СТ3ПС", "С255": "СТ3СП", "С285": "СТ3СП"}
# The categories of low-alloy steel that are impact-tested at least as hard as each one asked for.
_AT_LEAST = {6: (6, 7, 8, 9, 12, 13, 14, 15), 12: (12, 13, 14, 15), 13: (13, 14, 15), 15: (15,)}

GRADE = ERECTION.rule("steel_grade", "4.1", "", "Steel for the group and climate", "Марка стали по группе и климату")

NEED_STRENGTH = need(
    "erection.need_strength",
    'Appendix 9 lacks this steel as a {product} of {t:.3g} mm: give grade or {key} under [materials."{name}"].',
    "В приложении 9 нет этой стали для проката {product} толщиной {t:.3g} мм: задайте grade или {key} в "
    '[materials."{name}"].',
)
OTHER_STEEL = info(
    "erection.other_steel",
    "The steel is not one of Appendix 2. By 4.1 it must be chosen for the climate by Appendix 1 of SNiP II-23-81*.",
    "Стали нет в приложении 2. По п. 4.1 её выбирают для климатического района по приложению 1 СНиП II-23-81*.",
)
LIKE_BARRED = limit(
    "erection.like_a_barred_steel",
    "{grade} replaced a steel that Appendix 2 bars in group {group} in this climate: choose another, or confirm it by "
    "Appendix 1 of SNiP II-23-81* and waive 4.1.",
    "{grade} заменила сталь, которую приложение 2 не допускает в группе {group} в этом районе: примите другую либо "
    "подтвердите её по приложению 1 СНиП II-23-81* и отмените проверку 4.1.",
)
NEED_TEMPERATURE = need(
    "erection.need_temperature",
    "This steel is not allowed in every climate: give design_temperature_c in the project file.",
    "Эта сталь допускается не во всех районах: задайте design_temperature_c в файле проекта.",
)
BARRED = info(
    "erection.steel_barred",
    "Appendix 2 does not allow {grade} in a structure of group {group} in this climate.",
    "Приложение 2 не допускает сталь {grade} в конструкциях группы {group} в этом климатическом районе.",
)
CATEGORY = info(
    "erection.steel_category",
    "Appendix 2 asks for category {category} of {grade} in a structure of group {group}.",
    "По приложению 2 для конструкций группы {group} нужна сталь {grade} категории {category}.",
)
ORDERED = default(
    "erection.steel_ordered",
    "{grade} is taken as ordered in category {category}, which Appendix 2 asks for in group {group}; give category.",
    "Принято, что сталь {grade} заказана по категории {category}, как требует приложение 2 для группы {group}; "
    "задайте category.",
)
ALLOWED = info(
    "erection.steel_allowed",
    "Appendix 2 allows {grade} in a structure of group {group} in this climate.",
    "Приложение 2 допускает сталь {grade} в конструкциях группы {group} в этом климатическом районе.",
)


def mark(group: Group[Any]) -> str:
    """The grade as the tables here spell it. Later editions of GOST 380 dropped the В of ВСт3."""
    grade = _CLASS.sub("", group.material.grade or "")
    return grade.upper().removeprefix("СТАЛЬ").strip().removeprefix("В").replace("40X", "40Х")


def resistance(
    group: Group[Any], name: Literal["Ry", "Ru"], t_mm: float, product: Product = "plate", stated: float | None = None
) -> Term:
    """As stated, else by Appendix 9, else by Table 51* of the SNiP, to which 4.1 sends other steels."""
    material, symbol, key = group.material, f"R_{name[1]}", f"{name}_MPa"
    if stated or getattr(material, key) or material.grade in snip.GRADES:
        found = snip.resistance(material, name, t_mm, stated=stated)
        return found if mark(group) in APPENDIX_2 else found.noting(OTHER_STEEL)
    strength_group = (group.inputs.strength_group or 0) if mark(group).startswith("СТ3") else 0
    for most, Ry, Ru in APPENDIX_9.get((mark(group), product, strength_group), ()):
        if t_mm <= most + 0.01:
            if (ordered := _CLASS.match(material.grade or "")) and int(ordered[1]) - _CLASS_MARGIN < Ry:
                break
            value = given(symbol, Ry if name == "Ry" else Ru, "MPa", table="П9")
            return value if mark(group) in APPENDIX_2 else value.noting(OTHER_STEEL)
    return missing(symbol, NEED_STRENGTH.format(product=product, t=t_mm, key=key, name=material.name), "MPa")


def round_resistance(symbol: str, steel: RoundSteel, d_mm: float) -> Term:
    value = given(symbol, APPENDIX_10[symbol][_ROUND_STEELS.index(steel)], "MPa", table="П10")
    factor = next((factor for most, factor in _BY_DIAMETER if d_mm <= most + 0.01), 0.9 * 0.75)
    return value if factor == 1 else value * given("k_d", factor, source=Source.TABLE, table="П10")


@per_group
def member_resistance(group: Group[Any]) -> Term:
    section = group.section
    if section.shape is Shape.ROUND_BAR and mark(group) in _ROUND_MARKS and not group.material.Ry_MPa:
        return round_resistance("R_y", _ROUND_MARKS[mark(group)], section.h)
    rolled = section.shape in (Shape.I, Shape.TEE, Shape.CHANNEL, Shape.ANGLE) and section.r > 0
    product = group.inputs.rolled_as or ("tube" if section.shape is Shape.TUBE else "shape" if rolled else "plate")
    return resistance(group, "Ry", section.t_rolled, product)


def steel_grade(group: Group[Any]) -> Iterator[Outcome]:
    like = _REPLACED.get(mark(group), mark(group))
    if like not in APPENDIX_2:
        return
    number, temperature, stated = structure_group(group), group.settings.design_temperature_c, group.material.category
    options = APPENDIX_2[like][number - 1]
    if temperature is not None:
        options = options[(temperature < -40) + (temperature < -50) :][: temperature >= -65] or (None,)
    if like != mark(group):
        if options[0] is None:
            yield Verdict(GRADE, Status.NOT_CHECKED, LIKE_BARRED.format(grade=group.material.grade, group=number))
        return

    def verdict(category: int | None) -> Verdict:
        words = {"grade": group.material.grade, "group": number, "category": category}
        if category is None:
            return Verdict(GRADE, Status.FAIL, BARRED.format(**words))
        if not category or group.section.t_max < 5:
            return Verdict(GRADE, Status.PASS, ALLOWED.format(**words))
        if stated is None:
            return Verdict(GRADE, Status.PASS, ORDERED.format(**words))
        enough = _AT_LEAST[category] if mark(group) == "09Г2С" else {2: range(2, 7), 5: (5,), 6: (5, 6)}[category]
        return Verdict(GRADE, Status.PASS if stated in enough else Status.FAIL, CATEGORY.format(**words))

    warmest, coldest = verdict(options[0]), verdict(options[-1])
    yield coldest if warmest.status is coldest.status else Verdict(GRADE, Status.NOT_CHECKED, NEED_TEMPERATURE)
