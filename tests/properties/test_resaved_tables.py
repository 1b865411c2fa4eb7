"""One table, saved in many ordinary ways: a failing member never passes, and a sound one passes as it did."""

import random
from dataclasses import dataclass, field

import openpyxl
import pytest

from bridgecheck.batch import check_model
from bridgecheck.common.errors import InputError
from support.force_tables import G
from support.models import NO_FATIGUE, SETTINGS, Bridge

RULES = NO_FATIGUE + 'role = "floor_beam"\nlef_y_m = 6.0\nlef_z_m = 1.0\nlef_lt_m = 1.0\n'
KILONEWTONS = '[forces]\nforce_unit = "kN"\nmoment_unit = "kN*m"\n'
LIGHT, SOUND, FAILING = 100.0, 500.0, 1200.0  # kN·m; the beam carries about 800
WORDS = {
    "ru": (["Элемент", "Сочетание", "x, м", "Qz", "My"], ("кН", "кН·м"), ("тс", "тс·м"), "Усилия в {} и {}"),
    "en": (["Member", "Case", "x (m)", "Vz", "My"], ("kN", "kNm"), ("tf", "tf*m"), "Forces in {}, moments in {}"),
}


def span(case, M):
    return [["B1", case, x, M * (3 - x) / 4.5, M * x * (6 - x) / 9] for x in (0, 1.5, 3, 4.5, 6)]


@dataclass
class Saved:
    sheets: list[list[list]] = field(default_factory=lambda: [[]])
    toml: str = ""


def block(rng, body, *, movable_units=True):
    """The rows under a header whose language, units and shape are chosen by chance."""
    titles, kilonewtons, tonnes, sentence = WORDS[rng.choice(list(WORDS))]
    size, units = rng.choice([(1, kilonewtons), (G, tonnes)])
    sign = rng.choice([1, 1, -1])
    body = [[*row[:3], sign * row[3] / size, row[4] / size] for row in body]
    blank = [None] * 3
    headers = [
        [[*titles[:3], *(f"{title}, {unit}" for title, unit in zip(titles[3:], units, strict=True))]],
        [titles, [*blank, *units]],
        [[*titles[:3], f"Усилия, {units[0]}, {units[1]}", None], [*blank, *titles[3:]]],
        [[*titles[:3], f"Shear, {units[0]}", f"Moment, {units[1]}"], [*blank, *titles[3:]]],
    ]
    kind = rng.randrange(len(headers) + movable_units)
    rows = [[sentence.format(*units)], titles] if kind == len(headers) else headers[kind]
    rows += [[1, 2, 3, 4, 5]] * (rng.random() < 0.3)
    if rng.random() < 0.3:
        body = [[rng.choice("-–—") if k > 2 and cell == 0 else cell for k, cell in enumerate(row)] for row in body]
    return rows + (body[::-1] if rng.random() < 0.2 else body)


def beside(left, right):
    rows = max(len(left), len(right))
    left, right = (table + [[]] * (rows - len(table)) for table in (left, right))
    return [[*a, *[None] * (7 - len(a)), *b] for a, b in zip(left, right, strict=True)]


def clearly(rng, M):
    """Layouts whose meaning is plain."""
    cases = [span("C1", LIGHT), span("C2", M)]
    rng.shuffle(cases)
    title = [["Мост через р. Ока, пролёт 24 м"], []][: rng.randrange(3)]
    way = rng.randrange(5)
    if way == 3:
        seed = rng.random()
        sheets = [title + beside(*(block(random.Random(seed), case, movable_units=False) for case in cases))]
    elif way == 0:
        sheets = [title + block(rng, cases[0] + cases[1])]
    elif way == 4:  # the same facts twice
        whole = block(rng, cases[0] + cases[1])
        sheets = [whole, title + whole]
    else:
        first, second = (block(rng, case) for case in cases)
        sheets = [[*title, *first, [], *second]] if way == 1 else [first, title + second]
    return Saved(sheets, rng.choice(["", KILONEWTONS]))


def obscurely(rng, M):
    """A light case in good order, with the heavy one put where a reader might lose it."""
    good, heavy = block(rng, span("C1", LIGHT)), span("C2", M)
    plain = [["Элемент", "Сочетание", "x, м", "Qz, кН", "My, кН·м"], *span("C1", LIGHT)]
    halves = [[["Постоянная"], *span("C1", M / 2)], [["Временная"], *span("C1", M / 2 + 1)]]
    extra = [rng.choice([None, "M2", "Mрасч", "Вариант 2", "min", "с динамикой"]), *(row[4] for row in heavy)]
    ways = [
        [good, heavy],
        [good, [row[2:] for row in heavy]],
        [good, [["Элемент", "Сочетание", "x, м", "Q, кН", "M, кН·м"], *heavy]],
        [good, [list(column) for column in zip(plain[0], *heavy, strict=True)]],
        [good, block(rng, span("C1", M))],
        [beside(good, [[], [], *heavy])],
        [[*heavy, [], *good]],
        [[*good, [], *beside([[]], heavy)]],
        [[*plain, *([None, *row] for row in heavy)]],
        [[[*row, cell] for row, cell in zip(plain, extra, strict=True)]],
        [[[*row, cell] for row, cell in zip(plain, ["Коэффициент", *[M / LIGHT] * 5], strict=True)]],
        [[plain[0], *halves[0], *halves[1]]],
        [block(rng, halves[0][1:]), block(rng, halves[1][1:])],
        [[plain[0], *heavy[:1]]],
        [[plain[0], *span("C2", M)[:2]]],
        [[plain[0], *([*row[:4], row[4] / G] for row in span("C2", M * 0.8))]],
        [[["Усилия ×10"], plain[0], *span("C2", M / 10)]],
        [[[*plain[0][:3], "Qz", "My"], *span("C2", M / G), ["Все усилия — в тс и тс·м"]]],
        [[*plain, *([" ".join(map(str, row))] for row in heavy)]],
    ]
    return Saved(rng.choice(ways), rng.choice(["", KILONEWTONS]))


@pytest.fixture(scope="module")
def verdict(tmp_path_factory):
    folder = tmp_path_factory.mktemp("resaved")
    bridge = Bridge(folder)
    bridge.member("B1", length=6.0)

    def check(saved, rng):
        (folder / "m.toml").write_text(SETTINGS + RULES + saved.toml, encoding="utf-8")
        path = folder / ("f.csv" if len(saved.sheets) == 1 and rng.random() < 0.7 else "f.xlsx")
        if path.suffix == ".csv":
            separator, mark = rng.choice([(";", ","), (";", "."), ("\t", ".")])

            def cell(value):
                return (
                    f"{value:.4f}".replace(".", mark) if isinstance(value, float) else str(value or "0" * (value == 0))
                )

            text = "\r\n".join(separator.join(map(cell, row)) for row in saved.sheets[0])
            path.write_bytes(text.encode(rng.choice(["utf-8-sig", "utf-16"])))
        else:
            book = openpyxl.Workbook()
            for rows in saved.sheets:
                sheet = book.create_sheet()
                for row in rows:
                    sheet.append(row)
            book.save(path)
        (member,) = check_model(bridge.file, forces=path, project=folder / "m.toml").members
        return member

    return check


@pytest.mark.parametrize(("M", "status"), [(SOUND, "pass"), (FAILING, "fail")])
def test_a_clear_layout_gives_the_verdict_of_the_clean_table(verdict, M, status):
    header = ["member", "case", "x_m", "Vz_kN", "My_kNm"]
    clean = verdict(Saved([[header, *span("C1", LIGHT), *span("C2", M)]]), random.Random(0))
    for seed in range(40):
        saved = clearly(rng := random.Random(seed), M)
        member = verdict(saved, rng)
        assert (member.status, member.utilisation) == (status, pytest.approx(clean.utilisation, rel=1e-4)), saved


def test_a_failing_member_never_passes(verdict):
    for seed in range(90):
        saved = obscurely(rng := random.Random(seed), FAILING)
        try:
            status = verdict(saved, rng).status
        except InputError:
            status = "refused"
        assert status != "pass", (seed, saved)
