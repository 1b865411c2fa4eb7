"""Results for the report tests, and a calculator that knows nothing of how a working was printed."""

import math
import re
from dataclasses import replace
from functools import cache
from pathlib import Path

from bridgecheck import samples
from bridgecheck.batch.model_run import check_beside
from bridgecheck.checks.core.outcomes import Rule, Status
from bridgecheck.checks.core.results import CheckResult, InputFile, MemberResult, ModelResult
from bridgecheck.common.progress import silent
from bridgecheck.common.text import Text, info, limit, need

MODELS = {model.stem: model for model in sorted(Path(samples.__file__).parent.glob("*/*.ifc"))}

NAMES = (
    "<script>window.broken=1</script>",
    '</script><img src=x onerror="window.broken=1">',
    '=HYPERLINK("x","y")',
    "#panic() *b* $x$ @ref <l> ]",
    "{{ 7 * 7 }} &amp; <!--",
    "#REF!",
)


@cache
def sample(name):
    return check_beside(MODELS[name], forces=None, project=None, progress=silent)[1].result


def oddly_named():
    """A failing member under each of NAMES, which also stand wherever else a user's text can; and two others."""
    base = next(member for member in sample("truss").members if member.failed and member.failed[0].case)
    rule = Rule("steel.x", "1.2", "", Text("Stiffness", "Жёсткость"))
    members = []
    for name in NAMES:
        text = Text.plain(name)
        checks = [
            replace(base.failed[0], case=name, part=text),
            CheckResult(rule, Status.WAIVED, notes=(info("core.waived", f"Waived: {name}", f"Отменено: {name}"),)),
        ]
        forces = {
            state: replace(rows, case_names=(name,) * len(rows.case_names)) for state, rows in base.forces.items()
        }
        named = {"name": name, "tag": name, "global_id": name, "section_name": name}
        members.append(replace(base, **named, checks=checks, advice=[text], forces=forces))
    unmade = CheckResult(rule, Status.NOT_CHECKED, notes=(need("a.b", "Give lef_y_m.", "Задайте lef_y_m."),))
    members.append(MemberResult("g1", "Bare\x07\ud800one", checks=[unmade]))
    members.append(MemberResult("g2", "Pier", out_of_scope=limit("a.c", "It is concrete.", "Это бетон.")))
    inputs = (InputFile("model", NAMES[0], "ab" * 32),)
    return ModelResult(NAMES[1], members, inputs=inputs, warnings=[info("a.d", NAMES[3], NAMES[3])])


_FUNCTIONS = {
    **{"sqrt": math.sqrt, "cbrt": math.cbrt, "exp": math.exp, "ln": math.log, "lg": math.log10, "abs": abs},
    **{"sin": math.sin, "cos": math.cos, "tan": math.tan, "atan": math.atan, "tg": math.tan, "arctg": math.atan},
    **{"min": min, "max": max, "pi": math.pi, "oo": math.inf},
}
_NUMBER = re.compile(r"\d+(?:\.\d+)?(?:e-?\d+)?")
_RAISED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")


def as_python(text):
    text = re.sub("·10([⁻⁰¹²³⁴⁵⁶⁷⁸⁹]+)", lambda found: "e" + found[1].translate(_RAISED), text)
    text = text.translate(str.maketrans({",": ".", ";": ",", "−": "-", "·": "*", "^": "**", "π": "pi", "∞": "oo"}))
    tokens, pending, closed = re.findall(rf"{_NUMBER.pattern}|[a-z]+|\*\*|\S", text), [], False
    out = []
    for token in tokens:
        opens = token in "(√" or (token == "|" and not closed)
        closed = not opens and (token in (")", "|", "pi", "oo") or token[0].isdigit())
        out.append({"√": "sqrt(", "|": "abs(" if opens else ")"}.get(token, token))
        if opens:
            pending.append(token)
        elif token in ")|":
            pending.pop()
        while closed and pending[-1:] == ["√"]:  # a root takes the one number or bracket that follows it
            out.append(")")
            pending.pop()
    return "".join(out)


def calculate(text):
    return eval(as_python(text), _FUNCTIONS)


def leading_number(text):
    """Of `−1.2·10⁶ N·mm`."""
    return calculate(text.split(" ")[0])


def agrees(text, value):
    """Whether printed arithmetic gives the value, but for the rounding of each number to four digits."""
    source = as_python(text)
    found = eval(source, _FUNCTIONS)
    if math.isclose(found, value, rel_tol=1e-3, abs_tol=1e-9):
        return True
    slack = 5e-4 * abs(value)
    for number in _NUMBER.finditer(source):
        if not source[: number.start()].endswith(("**", "**(")) or "." in number[0]:
            nudged = f"{source[: number.start()]}{float(number[0]) * 1.0005!r}{source[number.end() :]}"
            slack += abs(eval(nudged, _FUNCTIONS) - found)
    return abs(found - value) <= 1.1 * slack
