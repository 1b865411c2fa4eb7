"""The working of a check as it is printed: each step as formula, numbers and value, then the inequality.

Numbers are substituted in N, mm and MPa, so that every line can be repeated on a calculator as it stands.
"""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass

from ..checks.core.outcomes import Status
from ..checks.core.results import CheckResult
from ..checks.core.term import Source
from ..checks.core.working import UNKNOWN_SYMBOL, Expression, Step
from ..common.text import Lang, Text
from .inequality import common_unit, linear
from .numbers import customary, number, quantity, unit
from .words import printable

DIGITS = 4
_MOST_DIGITS = 7  # as many as the HTML report keeps

SOURCES = {
    Source.MODEL: Text("model", "модель"),
    Source.GEOMETRY: Text("model's geometry", "геометрия модели"),
    Source.INPUT_SET: Text("stated in the model's properties", "задано в свойствах модели"),
    Source.STATED: Text("stated", "задано"),
    Source.ANALYSIS: Text("analysis", "статический расчёт"),
    Source.PROJECT: Text("project file", "файл проекта"),
    Source.FORCES: Text("forces", "усилия"),
    Source.TABLE: Text("norm", "норма"),
    Source.DEFAULT: Text("assumed", "по умолчанию"),
    Source.COMPUTED: Text("computed", "вычислено"),
}
_TABLE = Text("table {number}", "табл. {number}")
_CASE = Text("case {case}", "сочетание {case}")
_FORMULA = Text("formula {number}", "формула {number}")


@dataclass(frozen=True, slots=True)
class Equation:
    """`forms[0] = forms[1] = … = value`: the symbol, the formula and the formula in numbers, as far as they differ."""

    forms: tuple[Expression, ...]
    value: str  # with its unit
    customary: str  # the same in kN or cm², or ""
    origin: str = ""
    given: bool = False  # an input, which may be listed ahead of the calculation


@dataclass(frozen=True, slots=True)
class Printed:
    steps: list[Equation]
    demand: Equation
    relation: str
    limit: Equation


def lines(check: CheckResult, lang: Lang) -> list[str]:
    """As plain text: a line for each step, then the inequality. Empty for a check with no numbers."""
    found = printed(check, lang)
    if found is None:
        return []
    steps = [_text(step, lang) + (f"  [{step.origin}]" if step.origin else "") for step in found.steps]
    return [*steps, f"{_text(found.demand, lang)} {found.relation} {_text(found.limit, lang)}"]


def _text(equation: Equation, lang: Lang) -> str:
    forms = (linear(form, lang) for form in equation.forms)
    return " = ".join(filter(None, [*forms, equation.value, equation.customary]))


def printed(check: CheckResult, lang: Lang) -> Printed | None:
    working = check.working
    if working is None:
        return None
    values = {step.symbol: float(value) for step, value in zip(working.steps, check.values, strict=True)}
    shown = {symbol: _rounded(value) for symbol, value in values.items()}
    steps = [
        Equation(
            forms_of(step, shown),
            *_amounts(values[step.symbol], step.unit, lang, DIGITS),
            origin_of(step, lang),
            is_input(step),
        )
        for step in working.steps
    ]
    left, relation, right, digits = _sides(check, lang)
    demand, limit = (
        Equation(expanded(side, shown), *_amounts(value, common_unit(working), lang, digits))
        for side, value in ((working.demand, left), (working.limit, right))
    )
    return Printed(steps, demand, relation, limit)


def compared(check: CheckResult, lang: Lang) -> str:
    """The inequality in values alone, such as `250 ≤ 315 MPa`; empty for a check with no numbers."""
    if check.working is None:
        return ""
    left, relation, right, digits = _sides(check, lang)
    if math.isnan(left) or math.isnan(right):
        return ""
    name = common_unit(check.working)
    return f"{number(customary(left, name)[0], lang, digits)} {relation} {quantity(right, name, lang, digits)}"


def _sides(check: CheckResult, lang: Lang) -> tuple[float, str, float, int]:
    """Demand, relation, limit, and the digits that it takes to show an excess."""
    unknown = math.inf if check.status in (Status.PASS, Status.FAIL) else math.nan
    left, right = (unknown if value is None else value for value in (check.demand, check.limit))
    exceeded = check.status is Status.FAIL or (check.status is not Status.PASS and left > right)
    digits = DIGITS
    while exceeded and digits < _MOST_DIGITS and number(left, lang, digits) == number(right, lang, digits):
        digits += 1
    return left, ">" if exceeded else "≤", right, digits


def forms_of(step: Step, values: Mapping[str, Expression]) -> tuple[Expression, ...]:
    """The symbol, the formula, and the formula with `values` in place of its symbols."""
    forms = expanded(step.expression, values)
    spelt_out = forms and linear(forms[0], "en") == step.symbol.rstrip("′")  # a ratio that is its own name
    return (step.symbol, *forms[1:]) if spelt_out else (step.symbol, *forms)


def expanded(expression: Expression | None, values: Mapping[str, Expression]) -> tuple[Expression, ...]:
    """An expression in symbols and in numbers; nothing for a bare number, which the value repeats."""
    if isinstance(expression, tuple):
        numbers = _substituted(expression, values)
        return (expression,) if numbers == expression else (expression, numbers)
    return (expression,) if isinstance(expression, str) and expression not in (UNKNOWN_SYMBOL, "∞") else ()


def _substituted(expression: Expression, values: Mapping[str, Expression]) -> Expression:
    if isinstance(expression, tuple):
        return (expression[0], *(_substituted(operand, values) for operand in expression[1:]))
    return values.get(expression, expression) if isinstance(expression, str) else expression


def _rounded(value: float) -> Expression:
    """Just as the value's own line prints it."""
    if math.isnan(value):
        return UNKNOWN_SYMBOL
    return float(f"{value:.0f}" if 10**DIGITS <= abs(value) < 1e6 else f"{value:.{DIGITS}g}")


def _amounts(value: float, name: str, lang: Lang, digits: int) -> tuple[str, str]:
    if math.isnan(value):
        return UNKNOWN_SYMBOL, ""
    own = f"{number(value, lang, digits)} {unit(name, lang)}".rstrip()
    differs = value != 0 and customary(value, name)[0] != value
    return own, quantity(value, name, lang, digits) if differs else ""


def is_input(step: Step) -> bool:
    return step.expression is None and step.source not in (Source.TABLE, Source.COMPUTED)


def origin_of(step: Step, lang: Lang) -> str:
    """The table or formula of the norm; for an input, where it came from."""
    cited = [text(lang).format(number=n) for text, n in ((_TABLE, step.table), (_FORMULA, step.formula)) if n]
    cited += [_CASE(lang).format(case=printable(step.case))] * bool(step.case)
    stated = is_input(step) or (step.expression is None and not cited)
    return ", ".join([SOURCES[step.source](lang), *cited] if stated else cited)
