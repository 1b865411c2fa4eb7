"""What the names of cases and members, remarks, titles and footnotes say about the forces is not lost."""

import pytest

from bridgecheck.common.errors import InputError
from support.force_tables import codes, loader, rows

HEAD = "Элемент;Сочетание;N, кН"
ONE = f"{HEAD}\nB1;С1;500\n"


@pytest.fixture
def load(tmp_path):
    return loader(tmp_path)


def blocking(matched):
    return [code.removeprefix("forces.") for code in codes(note for note in matched.blockers[1] if note.blocks)]


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        ("Собственный вес", ["headed_load_cases"]),
        ("СВ|А14", ["headed_load_cases"]),
        ("G|Q", ["headed_load_cases"]),
        ("Постоянная|Временная|Прочие", ["headed_load_cases"]),
        ("Нормативное сочетание", ["no_strength_case"]),
        ("SLS1|Fatigue max", ["no_strength_case"]),
        ("SLS1|ULS1", []),
        ("А14|Н14", []),
        ("Dead|A14-L0|A14-L1", []),
        ("Пост. А14|Пост. Н14", []),
        ("Постоянная|Временная|Сумма", []),
    ],
)
def test_cases_whose_names_deny_that_they_are_design_cases(load, names, expected):
    table = HEAD + "".join(f"\nB1;{name};500" for name in names.split("|"))
    assert blocking(load(table)) == expected
    assert not blocking(load(table, "[forces]\ndesign_cases = true"))


def test_a_lone_load_case_of_a_program_is_not_a_combination(load):
    table = "Элемент;Сечение;{};N, кН\nB1;1;1;500\nB1;2;1;500\n"
    assert blocking(load(table.format("Загружение"))) == ["bare_load_cases"]
    assert not blocking(load(table.format("РСН")))


@pytest.mark.parametrize(
    ("note", "expected"),
    [
        ("Примечание: усилия даны без учёта динамического коэффициента", ["load_left_out"]),
        ("Собственный вес в усилиях не учтён", ["load_left_out"]),
        ("Forces exclude impact", ["load_left_out"]),
        ("Усилия нормативные", ["unfactored"]),
        ("Усилия даны без учёта коэффициента надёжности по ответственности", []),
        ("Усилия даны с учётом динамического коэффициента", []),
    ],
)
def test_a_note_that_the_forces_are_not_whole(load, note, expected):
    assert blocking(load(f"{ONE}{note}\n")) == expected
    assert not blocking(load(f"{ONE}{note}\n", "[forces]\ndesign_cases = true"))


def test_a_multiplier_in_words(load):
    with pytest.raises(InputError, match="multiplier"):
        load(f"Значения уменьшены в 10 раз\n{ONE}")


@pytest.mark.parametrize(
    ("title", "cells", "expected"),
    [
        ("Примечание", "|в тс", ["unknown_column"]),
        ("Примечание", "|M = 300 кН·м", ["unknown_column"]),
        ("Примечание", "от постоянной|от А14", ["headed_load_cases"]),
        ("Стадия работы", "I|II", ["unknown_column"]),
        ("Знак", "растяжение|сжатие", ["unsigned"]),
        ("Примечание", "в середине|в т. ч. толпа", []),
        ("Кисп", "0,5|0,6", []),
    ],
)
def test_words_in_a_column_that_is_not_read(load, title, cells, expected):
    first, second = cells.split("|")
    assert blocking(load(f"{HEAD};{title}\nB1;С1;500;{first}\nB1;С1;600;{second}\n")) == expected


@pytest.mark.parametrize("label", ["B-1", "B01", "Балка B1", "B1, B2", "B0…B4", "Максимум"])
def test_unused_rows_that_may_be_meant_for_a_member(load, label):
    assert blocking(load(f"{ONE}{label};С2;900\n")) == ["nearly_named"]


def test_rows_of_another_member_and_a_true_summary_do_not_block(load):
    assert not blocking(load(f"{ONE}B11;С2;900\n"))
    assert not any(note.blocks for note in load(f"{ONE}Максимум;;500\n").warnings)


@pytest.mark.parametrize(("N", "expected"), [(300, []), (900, ["which_state"])])
def test_a_limit_state_may_end_at_a_blank_row(load, N, expected):
    assert blocking(load(f"{ONE}Нормативные\nB1;Н1;100\n\nB1;С2;{N}\n")) == expected


def test_characteristic_and_design_columns_side_by_side(load):
    matched = load("Элемент;Нормативные;Расчётные\n;N, кН;N, кН\nB1;400;500\n")
    assert [rows(matched, state=state)[0][2] for state in ("service", "strength")] == [400, 500]
    assert not blocking(matched)


def test_extremes_written_as_one_word(load):
    assert {row[2] for row in rows(load("Элемент;Nmax, кН;Nmin, кН\nB1;100;-900\n"))} == {100, -900}


def test_a_dated_signature(load):
    assert rows(load(f"{ONE}\nВыполнил;Иванов;12.03.2024\nПроверил;Петров\n"))[0][2:] == rows(load(ONE))[0][2:]
