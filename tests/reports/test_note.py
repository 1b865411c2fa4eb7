"""The calculation note: what it says, and its PDF and DOCX read back by other libraries."""

import re
import zipfile
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from lxml import etree
from pypdf import PdfReader

from bridgecheck.batch import InputError, calculation_note, check_file
from bridgecheck.batch.calculation_note import basis_of
from bridgecheck.batch.demo import copy_sample
from bridgecheck.batch.model_run import check_beside
from bridgecheck.checks.core import Forces, default, need
from bridgecheck.checks.core.kinds import CheckKind, kind_of_check
from bridgecheck.checks.core.note_keys import NoteKeys
from bridgecheck.checks.core.results import ModelResult
from bridgecheck.common.progress import silent
from bridgecheck.report.note.basis import Basis
from bridgecheck.report.note.contents import note_of
from bridgecheck.report.note.document import Figure, Heading, Paragraph, Styled, Table
from bridgecheck.report.note.docx import write_docx
from bridgecheck.report.note.pdf import write_pdf
from bridgecheck.report.note.plots import MY, N, envelope, member_figure, significant
from bridgecheck.report.note.wording import for_reader
from support.analysed import bar, box, point_load, support, write
from support.reports import MODELS, NAMES, oddly_named, sample

W, M = (
    f"{{http://schemas.openxmlformats.org/{n}}}" for n in ("wordprocessingml/2006/main", "officeDocument/2006/math")
)


def squeezed(text):
    return "".join(text.replace("\u200b", "").replace("\u00ad", "").split())


def words(line):
    return "".join(part.text if isinstance(part, Styled) else part for part in line if isinstance(part, str | Styled))


def text_of(document):
    lines = []
    for block in document.blocks:
        if isinstance(block, Table):
            lines += [block.caption, *(words(cell) for row in (block.heads, *block.rows) for cell in row)]
        else:
            said = {Paragraph: lambda b: words(b.line), Heading: lambda b: b.text, Figure: lambda b: b.caption}
            lines.append(said[type(block)](block))
    return "\n".join(lines)


def table(document, caption):
    found = next(block for block in document.blocks if isinstance(block, Table) and caption in block.caption)
    return [[words(cell) for cell in row] for row in found.rows]


def checked(model):
    return check_beside(model, forces=None, project=None, progress=silent)[1]


@cache
def truss(lang):
    return note_of(sample("truss"), Basis(), lang)


@pytest.fixture(scope="module")
def girder(tmp_path_factory):
    """A simple span of 12 m in two blocks, the second drawn backwards, with 200 kN at its middle."""
    section = box(600, 300, 20)
    bars = [bar("A", (0, 0, 0), (6, 0, 0), section), bar("B", (12, 0, 0), (6, 0, 0), section)]
    tables = support((0, 0, 0), "x y z rx"), support((12, 0, 0), "y z rx"), point_load((6, 0, 0), (0, 0, -200))
    keys = '[[members]]\nrole = "girder"\n[note]\nobject = "Мост"\ncode = 17\ndate = 2026-03-01\nmade_by = "Автор"\n'
    return checked(write(tmp_path_factory.mktemp("girder"), bars, *tables, keys))


def test_the_chapters_come_in_a_reviewers_order(girder):
    document = note_of(girder.result, basis_of(girder), "ru")
    chapters = [block.text for block in document.blocks if isinstance(block, Heading) and block.level == 1]
    assert chapters[:11] == [
        *("Описание конструкции", "Нормативные документы", "Материалы", "Расчётная схема", "Нагрузки и сочетания"),
        *("Результаты статического расчёта", "Сводные результаты проверок", "Главные балки", "Расчёт элементов"),
        *("Расход металла", "Заключение"),
    ]
    assert [row[1] for row in table(document, "опорные реакции")] == ["100", "100"]
    area = 600 * 300 - 560 * 260
    assert table(document, "Выборка металла")[0][1] == "коробчатое сечение 600×300×20"
    assert table(document, "Выборка металла")[-1][-1] == f"{area * 12e3 * 7.85e-9:.2f}".replace(".", ",")
    assert {"17", "Автор", "01.03.26"} <= {cell.text for cell in document.frame.first}
    assert note_of(girder.result, Basis(), "en").frame is None


def test_utilisation_along_a_girder_follows_its_moment(girder):
    along = basis_of(girder).along
    for member in girder.result.members:
        x, used = along[member.step_id][CheckKind.STRENGTH].T
        greatest = max(c.utilisation or 0 for c in member.checks if kind_of_check(c.rule) is CheckKind.STRENGTH)
        assert used.max() == pytest.approx(greatest)
        assert x[used.argmax()] == 6000 and used.min() < 0.5 * greatest


def test_a_sagging_moment_is_drawn_below_the_axis_and_noise_is_not_drawn():
    x, section = np.array([0.0, 2000, 4000]), sample("truss").members[0].section
    values = np.zeros((3, 6))
    values[1, MY], values[:, N] = 250e6, 1e-6
    band = envelope(Forces(np.zeros(3, int), np.zeros(3, int), ("C",), x, values), 4000)
    assert significant(band, section) == [MY]
    (points,) = re.findall('<polygon points="([^"]+)"', member_figure(section, band, 4000, "en").svg)
    levels = [float(point.split(",")[1]) for point in points.split()]
    assert max(levels) > levels[0] == min(levels)  # y grows down the page


def test_the_summary_keeps_the_kinds_of_check_apart():
    result, document = sample("truss"), truss("en")
    marks = {row[0]: row for row in table(document, "Utilisation by mark")}
    assert sum(int(row[1]) for row in marks.values()) == len(result.members)
    bottom = [check for m in result.members if m.name.startswith("Bottom chord") for check in m.checks]
    for column, rule in ((4, "steel.fatigue"), (5, "steel.slenderness")):
        highest = max(check.utilisation for check in bottom if check.rule.id == rule)
        assert max(row[column] for mark, row in marks.items() if mark.startswith("BC")) == f"{highest:.2f}"
    assert len(table(document, "not met")) == sum(len(member.failed) for member in result.members)


def test_slenderness_does_not_hide_the_most_stressed_member_and_a_repeated_failure_is_said_once(tmp_path):
    thin = box(200, 200, 8)
    model = write(tmp_path, [bar("Long", (0, 0, 0), (7, 0, 0), thin), bar("Short", (0, 9, 0), (2, 9, 0), thin)])
    model.with_suffix(".toml").write_text('[[members]]\nrole = "chord"\nfabrication = "welded"\n')
    (tmp_path / "bridge.forces.csv").write_text("member,case,N_kN\nLong,C,100\nShort,C,800\n")
    text = text_of(note_of(checked(model).result, Basis(), "en"))
    assert "The critical member is Short" in text and "Member Short" in text and "Member Long" not in text
    assert len(re.findall(r"10 > .*8 mm", text)) == 2  # in the summary, and in the mark's list of checks


@pytest.mark.parametrize("lang", ["en", "ru"])
@pytest.mark.parametrize("name", MODELS)
def test_the_note_has_no_keys_flags_or_instructions(name, lang):
    text = text_of(note_of(sample(name), Basis(), lang)).replace(name, "")
    assert re.findall(r".*(?:[a-z]{2}_\w|--[a-z]|\[\[|[Зз]адайте|ключом|[;:] (?:give|set) ).*", text) == []


@pytest.mark.parametrize(
    ("en", "ru", "kept_en", "kept_ru"),
    [
        (
            "It is cast; if not, give slab.precast.",
            "Плита монолитная; для сборной задайте slab.precast.",
            "It is cast.",
            "Плита монолитная.",
        ),
        ("Held at 3 m. Otherwise set lef_y_m.", "Шаг 3 м. Иначе задайте lef_y_m.", "Held at 3 m.", "Шаг 3 м."),
        ("Give lef_y_m.", "Задайте lef_y_m.", "", ""),
        (
            "B_1:2 is light: check it apart.",
            "B_1:2 лёгок: проверьте отдельно.",
            "B_1:2 is light: check it apart.",
            "B_1:2 лёгок: проверьте отдельно.",
        ),
    ],
)
def test_a_remark_keeps_its_statement_and_loses_its_instruction(en, ru, kept_en, kept_ru):
    for note in (default("a.b", en, ru), need("a.b", en, ru)):
        assert (for_reader(note, "en"), for_reader(note, "ru")) == (kept_en, kept_ru)


def odd_note(lang):
    keys = NoteKeys(object=NAMES[0], code=NAMES[2], made_by=NAMES[5], organisation=NAMES[4], description=NAMES[3])
    return note_of(oddly_named(), Basis(keys), lang)


def test_users_text_stays_text_in_the_pdf(tmp_path):
    write_pdf(odd_note("en"), tmp_path / "note.pdf")
    text = squeezed("".join(page.extract_text() for page in PdfReader(tmp_path / "note.pdf").pages))
    assert all(squeezed(name) in text for name in NAMES)
    assert "ab" * 32 in text and "Theinputdataarenotsufficient" in text


def test_users_text_stays_text_in_the_docx_and_formulas_are_equations(tmp_path):
    write_docx(odd_note("ru"), tmp_path / "note.docx")
    with zipfile.ZipFile(tmp_path / "note.docx") as archive:
        parts = {name: etree.fromstring(archive.read(name)) for name in archive.namelist() if name.endswith(".xml")}
    body = parts["word/document.xml"]
    text = "".join(element.text or "" for element in body.iter(f"{W}t"))
    assert all(name in text for name in NAMES)
    footers = [element.text for name, part in parts.items() if "footer" in name for element in part.iter(f"{W}t")]
    assert {NAMES[2], NAMES[4], NAMES[5], "Лист"} <= set(footers)
    fields = {element.text.split()[0] for part in parts.values() for element in part.iter(f"{W}instrText")}
    assert fields == {"PAGE", "NUMPAGES", "PAGEREF"}
    assert not [element for part in parts.values() for element in part.iter("{*}script", "{*}img")]
    assert body.findall(f".//{M}oMath/{M}f/{M}num")


def test_a_model_with_no_members_still_gets_its_note(tmp_path):
    document = note_of(ModelResult("empty.ifc", []), Basis(), "en")
    assert "Nothing was checked" in text_of(document)
    write_pdf(document, tmp_path / "note.pdf")
    write_docx(document, tmp_path / "note.docx")


def test_an_incomplete_check_is_not_concluded_as_a_pass():
    members = [member for member in sample("truss").members if member.status == "pass"][:3]
    result = replace(sample("truss"), members=members)
    assert "All 3 members meet" in text_of(note_of(result, Basis(), "en"))
    unread = need("a.b", "Rows of B9 match no member: correct them.", "")
    text = text_of(note_of(replace(result, warnings=[unread]), Basis(), "en"))
    assert "the check is incomplete" in text and "Rows of B9 match no member." in text and "members meet" not in text


@pytest.mark.parametrize(("kind", "package"), [("pdf", "typst"), ("docx", "python-docx")])
def test_a_missing_package_is_reported_before_the_model_is_read(tmp_path, monkeypatch, kind, package):
    monkeypatch.setattr(calculation_note, "find_spec", lambda _: None)
    with pytest.raises(InputError, match=f"pip install {package}"):
        check_file(tmp_path / "absent.ifc", **{kind: True})


@pytest.mark.parametrize("name", MODELS)
def test_a_sample_in_russian_has_russian_names_and_the_same_results(tmp_path, name):
    english, russian = sample(name), checked(copy_sample(name, tmp_path, lang="ru")).result
    assert [m.name for m in russian.members if re.search("[a-z]", m.name)] == []
    assert [w.code for w in russian.warnings] == [w.code for w in english.warnings]
    assert [(m.status, m.role, len(m.checks)) for m in russian.members] == [
        (m.status, m.role, len(m.checks)) for m in english.members
    ]
    assert [m.utilisation for m in russian.members] == pytest.approx([m.utilisation for m in english.members])
