"""The sentences of advice."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from functools import partial

from ...checks.core import Material, Status
from ...checks.core.group import Axis
from ...checks.core.results import MemberResult
from ...checks.section.section import Section, Shape
from ...common.text import Lang, Text
from ...mapping.catalogues.tables import Entry
from ...mapping.members.member import PreparedMember
from ...report.numbers import fixed, metres, number

_SIZES = {
    "h": Text("depth", "высота"),
    "b": Text("width", "ширина"),
    "d": Text("diameter", "диаметр"),
    "t": Text("thickness", "толщина"),
    "tw": Text("web thickness", "толщина стенки"),
    "tf": Text("flange thickness", "толщина полок"),
    "b_bottom": Text("bottom flange width", "ширина нижней полки"),
    "tf_bottom": Text("bottom flange thickness", "толщина нижней полки"),
}
_FLANGE_WIDTH = Text("flange width", "ширина полок")
_TOP = {
    "b": Text("top flange width", "ширина верхней полки"),
    "tf": Text("top flange thickness", "толщина верхней полки"),
}
_SHAPES = {
    "I": Text("I-section", "двутавр"),
    "box": Text("hollow section", "замкнутый профиль"),
    "tee": Text("tee", "тавр"),
    "channel": Text("channel", "швеллер"),
    "angle": Text("angle", "уголок"),
    "tube": Text("tube", "трубу"),
    "round_bar": Text("round bar", "круг"),
    "flat": Text("flat", "полосу"),
}
_RESIZE = Text("Enlarge the section: {sizes}", "Увеличьте сечение: {sizes}")
_RESIZE_ALONG = Text("Enlarge the section all along: {sizes}", "Увеличьте сечение по всей длине: {sizes}")
_ROLLED = Text(
    "{change} (check that such a section is made)",
    "{change} (уточните, выпускается ли такой профиль)",
)
_SIZE = Text("{name} {change} mm", "{name} {change} мм")
_STOCK = Text("Use {shape} {name} ({sizes} mm) from {file}", "Примените {shape} {name} ({sizes} мм) из {file}")
_GRADE = Text("Use steel {new} instead of {old}", "Примените сталь {new} вместо {old}")
_BRACE = Text(
    "Add bracing to shorten the effective length: {lengths}", "Добавьте связи, сократив расчётную длину: {lengths}"
)
_LENGTHS = {
    "y": Text("{length} about y (lef_y_m)", "{length} относительно оси y (lef_y_m)"),
    "z": Text("{length} about z (lef_z_m)", "{length} относительно оси z (lef_z_m)"),
    "lt": Text(
        "{length} for lateral-torsional buckling (lef_lt_m)", "{length} для изгибно-крутильной формы (lef_lt_m)"
    ),
}
_FIT = Text("Change the fittings: {sizes}", "Измените детали: {sizes}")
_MASS = Text("{change}; mass {percent} %", "{change}; масса {percent} %")
_ALL_PASS = Text("all checks pass", "все проверки выполняются")
_BUT_WAIVED = Text("all checks pass but the waived ones", "выполняются все проверки, кроме отменённых")
_SOME_OPEN = Text(
    "nothing fails, but checks that were not made before remain open ({count})",
    "нарушений нет, но ранее не проведённые проверки остаются открытыми ({count})",
)
_USED = Text("{verdict}, utilisation {used}", "{verdict}, коэффициент использования {used}")
_ADVICE = Text("{change}. Rechecked: {verdict}. {kept}.", "{change}. По повторному расчёту {verdict}. {kept}.")
_FORCES_KEPT = Text("The forces were not redistributed", "Усилия не перераспределялись")
_LENGTHS_KEPT = Text(
    "The forces were not redistributed, and the effective lengths are as before",
    "Усилия не перераспределялись, расчётные длины прежние",
)


class Fitting(Text):
    """A size with the fields `old` and `new`."""

    def at(self, old: float, new: float) -> Text:
        return self.format(old=_each(partial(number, old)), new=_each(partial(number, new)))


SPACING = Fitting(
    "greatest spacing of transverse stiffeners {old} → {new} m", "наибольший шаг поперечных рёбер {old} → {new} м"
)
RIB_WIDTH = Fitting("width of transverse stiffeners {old} → {new} mm", "ширина поперечных рёбер {old} → {new} мм")
RIB_THICKNESS = Fitting(
    "thickness of transverse stiffeners {old} → {new} mm", "толщина поперечных рёбер {old} → {new} мм"
)
POST_THICKNESS = Fitting(
    "least thickness of bearing stiffeners {old} → {new} mm", "наименьшая толщина опорных рёбер {old} → {new} мм"
)
PITCH = Fitting("greatest pitch of shear connectors {old} → {new} mm", "наибольший шаг упоров {old} → {new} мм")


def _each(words: Callable[[Lang], str]) -> Text:
    return Text(words("en"), words("ru"))


def _listed(parts: Iterable[Text]) -> Text:
    known = list(parts)
    return _each(lambda lang: ", ".join(part(lang) for part in known))


def resized(section: Section, old: Mapping[str, float], new: Mapping[str, float], *, varies: bool) -> Text:
    def size(key: str) -> Text:
        name = _FLANGE_WIDTH if key == "b" and "tf" in old else _SIZES[key]
        if section.shape is Shape.FLAT and old[key] < max(old.values()):
            name = _SIZES["t"]
        change = _each(
            lambda lang: (
                f"+{number(new[key] - old[key], lang)}"
                if varies
                else f"{number(old[key], lang)} → {number(new[key], lang)}"
            )
        )
        return _SIZE.format(name=_TOP[key] if f"{key}_bottom" in old else name, change=change)

    sizes = _listed(size(key) for key in old if new[key] != old[key])
    change = (_RESIZE_ALONG if varies else _RESIZE).format(sizes=sizes)
    return _ROLLED.format(change=change) if section.r or section.shape is Shape.TUBE else change


def from_catalogue(entry: Entry) -> Text:
    spec = entry.spec
    sizes = [size for size in (spec.h_mm, spec.b_mm, spec.d_mm, spec.tw_mm, spec.tf_mm, spec.t_mm) if size]
    written = _each(lambda lang: " × ".join(number(size, lang) for size in sizes))
    return _STOCK.format(shape=_SHAPES[spec.shape], name=entry.name, sizes=written, file=entry.file)


def regraded(old: Material, new: Material) -> Text:
    def name(material: Material) -> Text:
        grade = (material.grade or material.name or "?") + (f"-{material.category}" if material.category else "")
        standard = material.standard
        return Text(f"{grade} GOST {standard}", f"{grade} ГОСТ {standard}") if standard else Text.plain(grade)

    return _GRADE.format(old=name(old), new=name(new))


def braced(lengths: Mapping[Axis, float]) -> Text:
    def length(axis: Axis) -> Text:
        return _LENGTHS[axis].format(length=_each(lambda lang: metres(lengths[axis], lang)))

    return _BRACE.format(lengths=_listed(map(length, lengths)))


def fitted(sizes: Iterable[Text]) -> Text:
    return _FIT.format(sizes=_listed(sizes))


def advice(change: Text, member: PreparedMember, after: MemberResult) -> Text:
    """Lengths that were found from the model's nodes and bracing may come out otherwise with another section."""
    kept = _FORCES_KEPT
    if member.section and after.section and after.section is not member.section:
        if not member.varying:
            percent = f"{100 * (after.section.A / member.section.A - 1):+z.0f}".replace("-", "−")
            change = _MASS.format(change=change, percent=percent)
        if member.resolved and any(
            key.startswith("lef_") and of.inferred for key, of in member.resolved.origins.items()
        ):
            kept = _LENGTHS_KEPT
    count = sum(check.status is Status.NOT_CHECKED for check in after.checks)
    waived = any(check.status is Status.WAIVED for check in after.checks)
    verdict = _SOME_OPEN.format(count=count) if count else _BUT_WAIVED if waived else _ALL_PASS
    if (used := after.utilisation) is not None:
        verdict = _USED.format(verdict=verdict, used=_each(lambda lang: fixed(used, lang, 3 if used > 0.99 else 2)))
    return _ADVICE.format(change=change, verdict=verdict, kept=kept)
