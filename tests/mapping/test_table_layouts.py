"""Every sheet, block, column and number of a force file is read, harmless for a reason, or blocking and named."""

import zipfile

import openpyxl
import pytest

from bridgecheck.common.account import Fate
from bridgecheck.common.errors import InputError
from support.force_tables import G, codes, loader, rows
from support.workbooks import ods, xls

HEAD = ["Элемент", "Сочетание", "x, м", "Qz, кН", "My, кН·м"]
BARE = ["Элемент", "Сочетание", "x, м", "Qz", "My"]
KN = '[forces]\nforce_unit = "kN"\nmoment_unit = "kN*m"\n'


def case(name, M):
    return [["B1", name, 0, M / 1.5, 0], ["B1", name, 3, 0, M], ["B1", name, 6, -M / 1.5, 0]]


C1, C2 = case("C1", 30), case("C2", 90)


def without(table, column):
    return [[cell for index, cell in enumerate(row) if index != column] for row in table]


def beside(left, right, gap=1):
    width = max(map(len, left)) + gap
    left, right = (table + [[]] * (max(len(left), len(right)) - len(table)) for table in (left, right))
    return [[*a, *[None] * (width - len(a)), *b] for a, b in zip(left, right, strict=True)]


@pytest.fixture(params=["xlsx", "csv"])
def load(request, tmp_path):
    """Reads one sheet as a workbook and as text; several, as a workbook."""

    def read(content, toml=""):
        if isinstance(content, list) and request.param == "csv":
            lines = (";".join("" if cell is None else str(cell) for cell in row) for row in content)
            return loader(tmp_path)("\n".join(lines), toml)
        return loader(tmp_path)(content if isinstance(content, dict) else {"s": content}, toml, name="f.xlsx")

    return read


def moments(matched, state="strength"):
    return {row[0]: row[6] for row in rows(matched, state=state) if row[1] == 3}


def blocking(matched):
    return [note for note in matched.blockers[1] if note.blocks]


@pytest.mark.parametrize(
    "content",
    [
        [HEAD, *C1, [], HEAD, *C2],
        [HEAD, *C1, [], HEAD[::-1], *(row[::-1] for row in C2)],
        [HEAD, *C1, [], *beside([[]], [HEAD, *C2], gap=6)],
        [HEAD, *C1, [], *beside([[]], [HEAD, *C2], gap=2)],
        beside([HEAD, *C1], [HEAD, *C2]),
        beside([HEAD, *C1], [HEAD, *C2], gap=0),
        beside([HEAD, *C1], [[], HEAD, *C2]),
        [HEAD, [1, 2, 3, 4, 5], *C1, ["Продолжение таблицы 1"], [1, 2, 3, 4, 5], *C2],
        [["Мост через р. Ока, пролёт 24 м, кран 25 т"], ["Усилия: N, My, Qz"], ["Пролёт, м", 24], HEAD, *C1, *C2],
        [HEAD, ["Главные балки"], *C1, [None, None, None, "То же, после усиления"], *C2, [], ["Проверил", 2026]],
        beside([["№ п/п"], *([k] for k in range(1, 7))], [HEAD, *C1, *C2], gap=0),
        beside([[], *([k] for k in range(1, 7))], [HEAD, *C1, *C2], gap=0),
        beside([HEAD, *C1, *C2], [["Длина, м", "Масса, кг", "σ, МПа"], *[[6, 900, 12.5]] * 6], gap=0),
        [["Forces in kN and kN·m"], BARE, *C1, *C2],
        [["Units: kN, m"], BARE, *C1, *C2],
        [BARE, *C1, *C2, ["Примечание: усилия даны в кН, моменты — в кН·м."]],
        [[*BARE[:3], "Усилия", None], [None, None, None, "Qz", "My"], [None, None, None, "кН", "кН·м"], *C1, *C2],
        [[*BARE[:3], "кН", "кН·м"], [None, None, None, "Qz", "My"], *C1, *C2],
        [
            HEAD,
            *C1,
            C2[0],
            ["то же", None, *C2[1][2:]],
            ["-//-", None, *C2[2][2:]],
            ["Проверил", None, None, "Главный"],
        ],
        [["Forces in a T-beam. Tension is positive, compression negative"], HEAD, *C1, *C2],
        [["Мост под нагрузку А14"], HEAD, *C1, *C2, ["Связи"], ["T1", "C1", 3, 0, 5]],
        {"a": [HEAD, *C1], "b": [HEAD, *C2]},
        {"a": [HEAD, *C1], "b": C2},
        {"a": [HEAD, *C1, *C2], "copy": [HEAD, *C1, *C2]},
        {"a": [HEAD, *C1, *C2], "Сечения": [["Элемент", "h, мм", "Масса, кг"], ["B1", 600, 900]]},
        {"a": [HEAD, *C1, *C2], "Реакции": [["Опора", "Rz, кН"], [1, 600], [2, 900]]},
        {"a": [HEAD, *C1, *C2], "Данные": [["Пролёт, м", 24], ["Класс нагрузки", 14]]},
    ],
)
def test_a_clear_layout_is_read_whole_with_no_question(load, content):
    matched = load(content)
    assert (moments(matched), blocking(matched)) == ({"C1": 30, "C2": 90}, [])
    assert Fate.BLOCKING not in {entry.fate for entry, _ in matched.account}


@pytest.mark.parametrize(
    "content",
    [
        [HEAD, *C1, [*BARE[:3], "Qz, тс", "My, тс·м"], *C2],
        [BARE, *C1, [], ["Усилия в тоннах и тоннометрах"], BARE, *C2],
        [BARE, *C1, [], ["Усилия в тс и тс·м"], BARE, *C2],
        [["Усилия в кН и кН·м"], BARE, *C1, ["Далее усилия в т, моменты в т·м"], *C2],
        {"Усилия, кН, кНм": [BARE, *C1], "Усилия, тс, тс·м": [BARE, *C2]},
    ],
)
def test_each_block_has_its_own_units(load, content):
    if isinstance(content, list) and content[0] is BARE:
        content = [["Единицы: кН, м"], *content]
    assert moments(load(content, KN)) == {"C1": 30, "C2": pytest.approx(90 * G)}


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ([["Усилия в тс"], BARE, *C1], "My.*no unit.*tf"),
        ([["Усилия в тс"], HEAD, *C1], "different units"),
        ({"s": [BARE, *C1], "Справка": [["Единицы измерения: тс, м"]]}, "no unit.*tf"),
        ([["Усилия ×10³"], HEAD, *C1], "multiplier"),
        ([HEAD, [None, None, None, "×1000", "×1000"], *C1], "multiplier"),
        ([HEAD, *C1, ["Значения умножить на 1,1"]], "multiplier"),
        ([HEAD, *C1, [*BARE[:3], "Q, кН", "M, кН·м"], *C2], "row 5"),
        ([HEAD, *C1, ["B1 C2 3 0 90"]], "row 5"),
    ],
)
def test_what_is_ambiguous_is_refused(load, content, words):
    with pytest.raises(InputError, match=words):
        load(content, KN)


def with_column(title, *values):
    return beside([HEAD, *C1], [[title], *([value] for value in values)], gap=0)


@pytest.mark.parametrize(
    ("content", "named"),
    [
        (with_column("Nсж", -900, -900, -900), "Nсж"),
        (with_column("Распор", 0, 17.5, 0), "Распор"),
        (with_column("Коэффициент", 1.3, 1.3, 1.3), "Коэффициент"),
        (with_column("Ед. изм.", "тс", "тс", "тс"), "Ед. изм."),
        (with_column("Расчёт", *["выносливость"] * 3), "Расчёт"),
        (with_column("Ещё", "900 кН", None, None), "Ещё"),
        (beside([HEAD, *C1], [[], [None], [-900]]), "G3"),
        (beside([HEAD, *C1], [[], ["Mmax", 900]]), "H2"),
        ([*C2, [], HEAD, *C1], "E3"),
        ([HEAD, *C1, ["Дополнительно: Mmax = 1950 кН·м"]], "A5"),
        ([HEAD, *C1, ["Сжатие со знаком плюс"]], "Сжатие"),
        ([["Усилия от нормативных нагрузок"], HEAD, *C1], "нормативных"),
        ([HEAD, *C1, ["Выносливость"], *C2, ["Торможение"], *case("C3", 900)], "Торможение"),
        ({"a": [HEAD, *C1], "b": [["x, м", "M, кН·м"], [3, 90]]}, "b!B2"),
        ({"a": [HEAD, *C1], "b": [[None, "B1", "T1"], ["C2", 900, 800]]}, "b!B2:C2"),
        ({"a": [HEAD, *C1], "b": [["Элемент", "A", "Б"], ["B1", 900, 800]]}, "b!B2:C2"),
        ({"a": [HEAD, *C1], "b": without(C2, 1)}, "b!B1:D3"),
    ],
)
def test_what_may_be_a_force_blocks_and_is_named(load, content, named):
    matched = load(content)
    assert named in " ".join(note.text.en for note in blocking(matched))
    assert any(named in name for entry, name in matched.account if entry.fate is Fate.BLOCKING)


def test_the_project_file_settles_a_column_or_a_sheet(load):
    assert not blocking(load(with_column("Распор", 0, 17.5, 0), '[forces]\nignore_columns = ["Распор"]'))
    matched = load({"a": [HEAD, *C1], "b": [HEAD, *C2]}, '[forces]\nsheet = "a"')
    assert (moments(matched), blocking(matched)) == ({"C1": 30}, [])
    assert "forces.sheets_left" in codes(matched.warnings)


DEAD, LIVE = without(C1, 1), without(C2, 1)
UNNAMED = without([HEAD], 1)[0]


@pytest.mark.parametrize(
    ("content", "names"),
    [
        ([UNNAMED, ["Постоянная"], *DEAD, ["А14"], *LIVE], ("Постоянная", "А14")),
        ([["G"], UNNAMED, *DEAD, [], ["P"], UNNAMED, *LIVE], ("G", "P")),
        ([HEAD, ["Dead load"], *C1, ["Traffic"], *C2], ("C1", "C2")),
        ([HEAD, ["Dead"], *C1, ["Live"], *case("C1", 90)], ("Dead: C1", "Live: C1")),
        ([HEAD, *case("Постоянная", 30), *case("Временная", 90)], ("Постоянная", "Временная")),
        ({"G": [UNNAMED, *DEAD], "P": [UNNAMED, *LIVE]}, ("G", "P")),
        (beside([UNNAMED, *DEAD, *LIVE], [["От чего"], *[["вес"]] * 3, *[["ветер"]] * 3], gap=0), ("вес", "ветер")),
        (
            beside([HEAD, *C1, *case("C1", 90)], [["Загружение"], *[["g"]] * 3, *[["p"]] * 3], gap=0),
            ("g: C1", "p: C1"),
        ),
        (
            beside([[*UNNAMED[:2], "G"], [None, None, *HEAD[3:]], *DEAD], [["P"], HEAD[3:], *(r[2:] for r in LIVE)], 0),
            ("G", "P"),
        ),
    ],
)
def test_separate_loads_do_not_pass_until_they_are_combined(load, content, names):
    assert codes(blocking(load(content))) == ["forces.headed_load_cases"]
    combined = load(content, '[combinations.U]\nfactors = {{ "{}" = 1.1, "{}" = 1.5 }}'.format(*names))
    assert (moments(combined), blocking(combined)) == ({"U": pytest.approx(1.1 * 30 + 1.5 * 90)}, [])


def test_one_load_alone_is_not_a_design_case(load):
    assert codes(blocking(load([["Усилия от постоянной нагрузки"], HEAD, *C1]))) == ["forces.headed_load_cases"]


def test_merged_cells_saved_as_text_keep_their_case_and_limit_state(load):
    table = [
        ["member", "case", "limit_state", "x_m", "My_kNm"],
        ["B1"],
        [None, "F", "fatigue", 0, 1],
        [None] * 3 + [3, 2],
    ]
    assert moments(load(table, "[forces]\nfill_down = true"), "fatigue") == {"F": 2}


def test_headings_name_combinations_and_limit_states(load):
    table = [UNNAMED, ["Сочетание 1"], *DEAD, ["Сочетание 2"], *LIVE, ["Расчёт на выносливость"], *DEAD]
    matched = load(table)
    assert (moments(matched), blocking(matched)) == ({"Сочетание 1": 30, "Сочетание 2": 90}, [])
    assert list(moments(matched, "fatigue").values()) == [30]


@pytest.mark.parametrize(
    "header",
    [
        [["Элемент", "x, м", "N, кН", "My, кН·м", None], [None, None, None, "max", "min"]],
        [["Элемент", "x, м", "N, кН", "My max, кН·м", "My min, кН·м"]],
        [["Элемент", "x, м", "N, кН", "наиб.", "наим."], [None, None, None, "My, кН·м", "My, кН·м"]],
    ],
)
def test_greatest_and_least_values_in_two_columns_are_an_envelope(load, header):
    matched = load([*header, ["B1", 3, -70, 45, -195]])
    assert ({(row[2], row[6]) for row in rows(matched)}, blocking(matched)) == ({(-70, 45), (-70, -195)}, [])


def test_a_hidden_sheet_of_forces_is_named(tmp_path):
    loader(tmp_path)({"old": [HEAD, *C2], "new": [HEAD, *C1]}, name="a.xlsx")
    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    book["old"].sheet_state = "hidden"
    book.save(tmp_path / "a.xlsx")
    matched = loader(tmp_path)((tmp_path / "a.xlsx").read_bytes(), name="f.xlsx")
    assert (moments(matched), codes(blocking(matched))) == ({"C1": 30}, ["forces.hidden_sheet"])


def test_a_quote_left_open_swallows_no_row_and_a_closed_one_may_span_lines(tmp_path):
    table = 'member,x_m,N_kN,note\nB1,0,1,"12 in\nB1,3,2,\nB1,4,3,pipe"\nB1,5,4,"see\nsheet 4"\nB1,6,5,\n'
    assert [row[2] for row in rows(loader(tmp_path)(table))] == [1, 2, 3, 4, 5]


def test_a_formula_saved_as_zero_by_a_library_is_not_zero(tmp_path):
    loader(tmp_path)({"s": [HEAD, *C2]}, name="a.xlsx")
    with zipfile.ZipFile(tmp_path / "a.xlsx") as source, zipfile.ZipFile(tmp_path / "b.xlsx", "w") as target:
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(b"<v>90</v>", b"<f>60*1.5</f><v>0</v>"))
    with pytest.raises(InputError, match="no saved value"):
        loader(tmp_path)((tmp_path / "b.xlsx").read_bytes(), name="f.xlsx")


@pytest.mark.parametrize(("write", "name"), [(xls, "f.xls"), (ods, "f.ods")])
def test_older_and_open_workbooks(tmp_path, write, name):
    matched = loader(tmp_path)(write([["Усилия"], HEAD, *C1, *case("C2", 1.234)]), name=name)
    assert (moments(matched), blocking(matched)) == ({"C1": 30, "C2": 1.234}, [])
    spoilt = loader(tmp_path)(write([HEAD, C1[0], ["B1", "C1", 3, 0, "#REF!"], C1[2]]), name=name)
    assert codes(blocking(spoilt)) == ["forces.maybe_errors"]


def test_the_account_gives_units_signs_and_extremes(load):
    matched = load([["Усилия в тс, тс·м"], BARE, *C1], '[forces]\nflip = ["My"]')
    told = {name: entry.reason.en for entry, name in matched.account}
    assert told["My"] == f"My in tf·m, sign reversed: from {-30 * G:.6g} to 0 kN·m"
