"""Tables of sections."""

import csv
import math

import pytest

from bridgecheck.batch import InputError
from bridgecheck.mapping.catalogues.tables import read_catalogues
from support.shared import shared

PLATED = "name,h_mm,b_mm,tw_mm,tf_mm"


def read(tmp_path, text, encoding="utf-8"):
    (tmp_path / "c.csv").write_text(text, encoding=encoding)
    return read_catalogues([tmp_path / "c.csv"])


@pytest.mark.parametrize(
    ("text", "shape", "area"),
    [
        (f"{PLATED}\n20С1,200,100,10,10", "I", 3800),
        (f"{PLATED}\n20П,200,100,10,10", "channel", 3800),
        (f"{PLATED}\n20Y,200,100,10,10".replace("Y", "У"), "channel", 3800),
        (f"{PLATED},shape\nx,200,100,10,10,tee", "tee", 2900),
        ("name,h_mm,b_mm,t_mm\nx,100,50,10", "angle", 1400),
        ("name,h_mm,b_mm,t_mm,A_cm2\nx,100,50,10,24.3", "box", 2600 - (4 - math.pi) * (15**2 - 5**2)),
        ('name;d_mm;t_mm\n"x";100;4,5', "tube", math.pi * 95.5 * 4.5),
        ("name,h_mm,b_mm\nx,100,10", "flat", 1000),
    ],
)
def test_the_shape_is_told_from_the_columns_and_the_name(tmp_path, text, shape, area):
    (entry,) = read(tmp_path, text, "cp1251").entries
    section = entry.section
    assert (section.shape, section.A) == (shape, pytest.approx(area, rel=2e-3))
    assert entry.measures == pytest.approx((section.A, section.Iy, section.Iz, section.Wy, section.Wz), rel=5e-3)


def test_a_row_that_contradicts_itself_is_named_and_left_out(tmp_path):
    rows = "good,200,100,10,10,38\ntypo,200,100,10,10,48\nsolid,20,100,10,10,20\n"
    catalogue = read(tmp_path, f"{PLATED},A_cm2\n{rows}")
    assert [entry.name for entry in catalogue.entries] == ["good"]
    assert "typo, solid" in catalogue.warnings[0].text.en


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("", "no header row"),
        (f"{PLATED}\n", "no row gives a section"),
        (f"{PLATED}\nx,200,nan,10,10", "line 2: b_mm"),
        (f"{PLATED}\nx,200,100,10,10\n6,5У,65,36,4,7", "line 3: the row has more cells"),
    ],
)
def test_a_bad_table(tmp_path, text, words):
    with pytest.raises(InputError, match=words):
        read(tmp_path, text)


def test_sloped_flanges_are_not_taken_as_parallel():
    """GOST 8239 gives 7080 and 337 cm⁴ for No. 30; parallel flanges would give Iz = 420 cm⁴."""
    entries = read_catalogues([shared("catalogue/calcxactive/gost_8239.csv")]).entries
    section = next(entry.section for entry in entries if entry.name == "30")
    assert (section.Iy / 1e4, section.Iz / 1e4) == pytest.approx((7080, 337), rel=0.02)


@pytest.mark.parametrize(("name", "shape"), [("gost_r_57837", "I"), ("gost_8240_P", "channel"), ("gost_8509", "angle")])
def test_published_tables_lose_only_their_suspect_rows(name, shape):
    path = shared(f"catalogue/gdl_macro/{name}.csv")
    rows, suspects = (
        list(csv.DictReader(file.read_text("utf-8").splitlines()))
        for file in (path, shared("catalogue/suspect_rows.csv"))
    )
    kept = {entry.name for entry in read_catalogues([path]).like(shape)}
    assert {row["name"] for row in rows} - kept <= {row["name"] for row in suspects if name in row["file"]}
    assert "53ДБ3" not in kept
