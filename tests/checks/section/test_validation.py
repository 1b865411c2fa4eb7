"""Against sectionproperties' finite elements, and against the GOST tables in ../shared/catalogue."""

import csv
import math

import pytest

from bridgecheck.checks.section.analysis import from_outline
from bridgecheck.checks.section.section import Shape
from support.outlines import (
    finite_elements,
    hollow,
    polygon_tube,
    rolled_angle,
    rolled_channel,
    rolled_i,
    rolled_tee,
    welded,
)
from support.shared import shared

MESHED = {
    "rolled I": rolled_i(96, 100, 5, 8, 12, segments=5),
    "sloped I": rolled_i(100, 55, 4.5, 7.2, 7, 2.5, 0.12, segments=4),
    "channel": rolled_channel(100, 46, 4.5, 7.6, 7, 4, segments=4),
    "formed channel": rolled_channel(80, 40, 5, 5, 5, heel=10, segments=4),
    "thin-heeled channel": rolled_channel(100, 50, 8, 8, heel=14, segments=4),
    "large fillets": rolled_i(120, 100, 5, 10, 20, segments=4),
    "angle": rolled_angle(100, 63, 8, 10, 3.3, segments=4),
    "tee": rolled_tee(100, 120, 8, 12, 10, segments=4),
    "unequal box": welded((0, 0, 200, 12), (-50, 230, 250, 250), (0, 0, 10, 240), (186, 0, 200, 240)),
}


@pytest.mark.parametrize("name", MESHED)
def test_constants_are_close_to_finite_elements_and_not_above(name):
    s = from_outline(MESHED[name])
    fe = finite_elements(s)
    assert (s.A, s.Iy, s.Iz, s.Iyz) == pytest.approx((fe.get_area(), *fe.get_ic()), rel=1e-6, abs=0.1)
    assert 0.94 < s.It / fe.get_j() < 1.02
    assert 0.9 < s.Iw / fe.get_gamma() < 1.02
    assert s.shear_centre == pytest.approx(fe.get_sc_t(), abs=0.015 * s.h)
    assert s.beta_y == pytest.approx(-fe.get_beta()[0], abs=0.03 * s.h)


def plated(row):
    return row["h_mm"], row["b_mm"], row["tw_mm"], row["tf_mm"], row["r_mm"], row.get("r_toe_mm", 0)


def angle(row):
    return rolled_angle(row["h_mm"], row["b_mm"], row["t_mm"], row["r_mm"], row["r_toe_mm"])


TABLES = {  # shape, outline, which rows
    "gdl_macro/gost_r_57837.csv": (Shape.I, lambda row: rolled_i(*plated(row)), 4),
    "calcxactive/gost_26020.csv": (Shape.I, lambda row: rolled_i(*plated(row)), 3),
    "calcxactive/gost_8239.csv": (Shape.I, lambda row: rolled_i(*plated(row), slope=0.12), 1),
    "gdl_macro/gost_8240_P.csv": (Shape.CHANNEL, lambda row: rolled_channel(*plated(row)), 1),
    "gdl_macro/gost_8509.csv": (Shape.ANGLE, angle, 2),
    "gdl_macro/gost_8510.csv": (Shape.ANGLE, angle, 2),
    "gdl_macro/gost_30245.csv": (
        Shape.BOX,
        lambda row: hollow(row["h_mm"], row["b_mm"], row["t_mm"], row["r_out_mm"] - row["t_mm"]),
        9,
    ),
    "gdl_macro/gost_10704.csv": (Shape.TUBE, lambda row: polygon_tube(row["d_mm"], row["t_mm"], 32), 13),
}


def sound_rows(table):
    with shared("catalogue/suspect_rows.csv").open(encoding="utf-8") as file:
        suspect = {row["name"] for row in csv.DictReader(file) if row["file"] == table}
    with shared(f"catalogue/{table}").open(encoding="utf-8") as file:
        rows = [row for row in csv.DictReader(file) if row["name"] not in suspect]
    return [(row.pop("name"), {key: float(value) for key, value in row.items() if value}) for row in rows]


@pytest.mark.parametrize("table", TABLES)
def test_catalogue_sections(table):
    shape, outline, step = TABLES[table]
    rows = sound_rows(table)[::step]
    assert len(rows) > 10
    for name, row in rows:
        s = from_outline(outline(row))
        walls = [row[key] for key in ("tw_mm", "tf_mm", "t_mm") if key in row]
        assert (s.shape, s.rotation, s.t_min, s.t_max) == (shape, 0, min(walls), max(walls)), name
        assert s.r == row.get("r_mm", s.r), name
        for column, value in {"A_cm2": s.A / 1e2, "Ix_cm4": s.Iy / 1e4, "Iy_cm4": s.Iz / 1e4}.items():
            assert math.isclose(row.get(column, value), value, rel_tol=0.02, abs_tol=0.05), (name, column)
