"""The workbook, read back by another library; and the command that writes every document."""

import zipfile
from dataclasses import replace

import pytest
from openpyxl import load_workbook
from typer.testing import CliRunner

from bridgecheck.batch.cli import app
from bridgecheck.checks.core import Status
from bridgecheck.checks.core.results import ModelResult
from bridgecheck.report import xlsx
from bridgecheck.report.working import compared
from support.reports import MODELS, NAMES, oddly_named, sample


def test_a_check_that_is_not_worked_still_shows_both_sides():
    check = next(c for c in sample("truss").members[0].checks if c.rule.id == "steel.axial_strength")
    assert compared(replace(check, demand=250.04, limit=315.0), "en") == "250 ≤ 315 MPa"
    assert compared(replace(check, status=Status.FAIL, demand=315.04, limit=315.0), "ru") == "315,04 > 315 МПа"


def test_a_model_with_no_members_still_gets_its_workbook(tmp_path):
    xlsx.write_xlsx(ModelResult("empty.ifc", []), tmp_path / "table.xlsx")
    assert load_workbook(tmp_path / "table.xlsx")["Summary"]["B1"].value == "Nothing was checked"


def test_the_command_writes_them_all(tmp_path):
    arguments = ["check", str(MODELS["erection"]), "--out", str(tmp_path), "--pdf", "--docx", "--xlsx", "--lang", "ru"]
    assert CliRunner().invoke(app, arguments).exit_code == 1
    assert (tmp_path / "erection.report.pdf").read_bytes().startswith(b"%PDF")
    assert zipfile.is_zipfile(tmp_path / "erection.report.docx")
    assert '<html lang="ru">' in (tmp_path / "erection.report.html").read_text(encoding="utf-8")
    book, members = load_workbook(tmp_path / "erection.members.xlsx"), sample("erection").members
    assert book.sheetnames == ["Элементы", "Проверки", "Сводка"]
    header, *rows = book["Элементы"].values
    found = {row[header.index("GlobalId")]: row[header.index("Использование")] for row in rows}
    assert found == pytest.approx({member.global_id: member.utilisation for member in members}, abs=1e-4)
    assert rows[0][1] == "не проходит"
    header, *rows = book["Проверки"].values
    used, left, right = (header.index(name) for name in ("Использование", "Левая часть", "Правая часть"))
    rows = [row for row in rows if row[used] is not None]
    assert [row[left] / row[right] for row in rows] == pytest.approx([row[used] for row in rows], abs=1e-4)
    assert book["Проверки"].max_row == 1 + sum(len(member.checks) for member in members)


def test_names_stay_text_in_the_workbook(tmp_path):
    path = tmp_path / "table.xlsx"
    xlsx.write_xlsx(oddly_named(), path)
    book = load_workbook(path)
    assert [cell.value for cell in book["Members"]["A"][1:]] == [*NAMES, "Bare  one", "Pier"]
    assert {cell.data_type for sheet in book for row in sheet for cell in row if cell.value is not None} == {"s", "n"}
    with zipfile.ZipFile(path) as archive:
        assert not any(b"<f>" in archive.read(name) for name in archive.namelist())


def test_a_large_workbook_keeps_every_check_that_is_not_met(tmp_path, monkeypatch):
    monkeypatch.setattr(xlsx, "MOST_CHECKS", 10)
    result = sample("erection")
    xlsx.write_xlsx(result, tmp_path / "table.xlsx")
    book = load_workbook(tmp_path / "table.xlsx")
    verdicts = [row[1] for row in book["Checks"].values]
    assert verdicts.count("not met") == sum(len(member.failed) for member in result.members)
    assert verdicts.count("met") <= len(result.members)
    assert any("only each member's governing" in str(row[1]) for row in book["Summary"].values)
