"""Reading the HTML report in a browser."""

import io

import numpy as np
from PIL import Image

from bridgecheck.checks.core import Rule, Status, Text
from bridgecheck.checks.core.results import CheckResult, MemberResult, ModelResult, Placement
from bridgecheck.report.pictures.colours import FAIL

RULE = Rule("steel.x", "9.1", "", Text("Strength", "Прочность"))
# Each equation under an element: its last form as a reader sees it, whether that is in numbers, and its value.
READ = """(root) => {
    const seen = (node) => {
        const parts = [...node.children].map(seen);
        const shapes = {
            mfrac: `((${parts[0]})/(${parts[1]}))`, msup: `${parts[0]}^(${parts[1]})`, msqrt: `√(${parts[0]})`,
            mroot: `cbrt(${parts[0]})`,
        };
        return shapes[node.localName] ?? (parts.length ? parts.join("") : node.textContent);
    };
    return [...root.querySelectorAll(".equation")].map((equation) => {
        const form = [...equation.querySelectorAll(".form")].at(-1);
        const numeric = form && [...form.querySelectorAll("mi")].every((letter) => letter.textContent === "π");
        return [numeric ? seen(form) : null, equation.querySelector(".value").textContent];
    });
}"""


def names(page):
    return page.locator("#list tr[data-member] td:first-child").all_text_contents()


def picture(page):
    return np.asarray(Image.open(io.BytesIO(page.locator("canvas").screenshot())).convert("RGB")).astype(int)


def reddish(pixels):
    red = np.array(FAIL.rgb) / np.linalg.norm(FAIL.rgb)
    return (pixels @ red > 0.995 * np.linalg.norm(pixels, axis=2)) & (pixels[..., 0] > 120)


def title(page):
    return page.locator("#sheet > h2 > span").first


def bars(count, step_mm):
    """Overlapping, in a line; every fiftieth fails."""
    passing, failing = ([CheckResult(RULE, status, 0.5)] for status in (Status.PASS, Status.FAIL))
    members = []
    for i in range(count):
        place = Placement((step_mm * i, 0, 0), (step_mm * (i + 2), 0, 0), (0, 0, 1))
        members.append(MemberResult(f"id{i}", f"M{i}", placement=place, checks=passing if i % 50 else failing))
    return ModelResult("long.ifc", members)
