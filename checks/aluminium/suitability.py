"""8.2 and 5.1.8: whether the alloy may be used here, and what it touches."""

from __future__ import annotations

from collections.abc import Iterator

from ..core import Note, Outcome, Status, Verdict, info, limit, need
from . import ALUMINIUM, errata
from .alloys import read_alloy
from .joints.declared import WELDED
from .materials import SHEETS, THICKEST_SHEET, Members, stated_product

_ALL = {"sheet", "plate", "extrusion"}
PRODUCTS = {  # Table 8.2
    **{"АМг2М": {"sheet", "extrusion"}, "АМг2Н2": {"sheet"}, "АМг3М": {"sheet", "extrusion"}, "АМг3Н2": {"sheet"}},
    **{"1565чМ": _ALL, "АД35Т": {"extrusion"}, "АД35Т1": {"extrusion"}, "1915Т": {"sheet", "extrusion"}},
    **{"1915Т1": {"extrusion"}, "6082 T6": set[str]()},
}
LONGEST_SPAN_OF_AD35_M = 50
COLDEST_C = -65

ALLOY = ALUMINIUM.rule("alloy", "8.2.1", "", "Alloy and product form", "Сплав и вид полуфабриката")
USE = ALUMINIUM.rule("alloy_use", "8.2.2", "", "Use of the alloy", "Область применения сплава")
CONTACT = ALUMINIUM.rule("bare_contact", "5.1.8", "", "Contact with steel or concrete", "Контакт со сталью или бетоном")

LISTED = info("aluminium.listed", "Table 8.2 lists {mark}.", "Сплав {mark} предусмотрен таблицей 8.2.")
NOT_LISTED = need(
    "aluminium.not_listed",
    '"{grade}" is not an alloy and temper with strengths in section 8: give grade, one of {known}; or justify it by '
    "8.2.3 and waive 8.2.1.",
    "«{grade}» не входит в число сплавов и состояний, для которых раздел 8 даёт сопротивления: задайте grade из ряда "
    "{known} либо обоснуйте применение по 8.2.3 и укажите 8.2.1 в waive.",
)
OTHER_PRODUCT = limit(
    "aluminium.other_product",
    "Table 8.2 does not list this product of {mark}: justify it by 8.2.3 and waive 8.2.1.",
    "Таблица 8.2 не содержит такого полуфабриката из {mark}: обоснуйте его по 8.2.3 и укажите 8.2.1 в waive.",
)
TOO_COLD = limit(
    "aluminium.too_cold",
    "The strengths of 8.3 hold down to −65 °C: justify the alloy for this climate and waive 8.2.1.",
    "Сопротивления по 8.3 даны для температур до −65 °С: обоснуйте применение сплава и укажите 8.2.1 в waive.",
)
FIT = info("aluminium.fit", "Table 8.3 allows this use.", "Таблица 8.3 допускает такое применение.")
NOT_BEARING = info(
    "aluminium.not_bearing",
    "Table 8.3 allows АМг2 and АМг3 only in decking and railings.",
    "Таблица 8.3 допускает АМг2 и АМг3 только для настила, ограждений и перил.",
)
NEED_USE = need(
    "aluminium.need_use",
    "Table 8.3 allows this alloy only in some places: give role or use, and bridge.",
    "Таблица 8.3 допускает этот сплав не везде: задайте role или use, а также bridge.",
)
AD35 = info(
    "aluminium.ad35",
    "Table 8.3 allows АД35 in footbridges of up to 50 m, unwelded or quenched again after welding, and always with "
    "corrosion protection.",
    "Таблица 8.3 допускает АД35 в пешеходных мостах пролётом до 50 м, без сварки или с повторной закалкой узла, "
    "и только с защитой от коррозии.",
)
BARE = info(
    "aluminium.bare",
    "Aluminium must be isolated from steel, cast iron and concrete. If it is, set bare_contact = false.",
    "Алюминий должен быть отделён от стали, чугуна и бетона прокладками. Если они есть, задайте bare_contact = false.",
)
ISOLATED = info("aluminium.isolated", "The user states that it is isolated.", "По данным пользователя контакта нет.")


def alloy(group: Members) -> Iterator[Outcome]:
    mark, product = read_alloy(group.material.grade).mark, stated_product(group)
    if mark not in PRODUCTS:
        note = NOT_LISTED.format(grade=group.material.grade or group.material.name, known=", ".join(SHEETS))
        yield Verdict(ALLOY, Status.NOT_CHECKED, note)
        return
    if product in ("sheet", "plate"):
        product = "plate" if group.section.t_max > THICKEST_SHEET else "sheet"
    if product is None or product in PRODUCTS[mark]:
        yield Verdict(ALLOY, Status.PASS, LISTED.format(mark=mark))
    elif mark.endswith("Н2"):
        yield Verdict(ALLOY, Status.NOT_CHECKED, OTHER_PRODUCT.format(mark=mark))
    else:
        yield Verdict(ALLOY, Status.PASS, errata.UNLISTED_FORM.note)
    yield Verdict(USE, *_use(group))
    if (group.settings.design_temperature_c or 0) < COLDEST_C:
        yield Verdict(ALLOY, Status.NOT_CHECKED, TOO_COLD)


def _use(group: Members) -> tuple[Status, Note]:
    name, inputs, bridge = read_alloy(group.material.grade).name, group.inputs, group.settings.bridge
    if inputs.use in ("railing", "deck_plate") or name not in ("АМг2", "АМг3", "АД35"):
        return Status.PASS, FIT
    known = inputs.role or inputs.use
    if name != "АД35":
        return (Status.FAIL, NOT_BEARING) if known else (Status.NOT_CHECKED, NEED_USE)
    welded = inputs.transverse_welds or any(joint.kind in WELDED for joint in inputs.joints)
    span = inputs.span.length_m if inputs.span else 0
    if bridge == "road" or span > LONGEST_SPAN_OF_AD35_M or (welded and not inputs.requenched):
        return (Status.FAIL, AD35) if known or welded else (Status.NOT_CHECKED, NEED_USE)
    return (Status.PASS, AD35) if bridge else (Status.NOT_CHECKED, NEED_USE)


def contact(group: Members) -> Iterator[Outcome]:
    if group.inputs.bare_contact:
        yield Verdict(CONTACT, Status.FAIL, next(iter(group.origin("bare_contact").notes), BARE))
    elif group.inputs.bare_contact is False:
        yield Verdict(CONTACT, Status.PASS, ISOLATED)
