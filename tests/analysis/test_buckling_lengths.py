"""Effective lengths from buckling modes, against Timoshenko and Gere, Theory of Elastic Stability."""

from itertools import pairwise

import ifcopenshell
import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from bridgecheck.batch.pipeline import check_open_file
from support.analysed import E, bar, box, point_load, profile, support, write

Y = (0, 1, 0)


def lengths(path):
    checked = check_open_file(ifcopenshell.open(path), project=path.with_suffix(".toml"))
    return {member.record.name: member for member in checked.prepared_members}


def is_sure(member, key):
    origin = member.resolved.origins[key]
    return not origin.upper_bound and [note.code for note in origin.notes] == ["analysis.lef_from_mode"]


@pytest.mark.parametrize("pieces", [1, 3])
def test_the_legs_of_a_portal_on_pins(tmp_path, pieces):
    """kh·tan kh = 6 with equal members: l_ef = 2.33h, more than the 2h that the geometry suggests."""
    section, levels = box(200, 200, 8), np.linspace(0, 6, pieces + 1)
    bars = [bar(f"L{x}-{a:g}", (x, 0, a), (x, 0, b), section, Y) for x in (0, 6) for a, b in pairwise(levels)]
    bars.append(bar("Beam", (0, 0, 6), (6, 0, 6), section))
    tables = [support((x, 0, 0), "x y z rx rz") + point_load((x, 0, 6), (0, 0, -10)) for x in (0, 6)]
    legs = [member for name, member in lengths(write(tmp_path, bars, *tables)).items() if name != "Beam"]
    kh = brentq(lambda kh: kh * np.tan(kh) - 6, 0.1, 1.5)
    assert [leg.lef_mm["z"] for leg in legs] == approx([np.pi / kh * 6e3] * 2 * pieces, rel=0.015)
    assert [leg.lef_mm["y"] for leg in legs] == approx([12e3] * 2 * pieces, rel=0.015)
    assert all(is_sure(leg, "lef_z_m") for leg in legs)


@pytest.mark.parametrize("pieces", [1, 12])
def test_a_chord_on_elastic_frames(tmp_path, pieces):
    """P = min(EI·k² + β/k²) over k = nπ/l, where β is the stiffness of the frames for each mm of the chord."""
    section, spring = box(200, 200, 8), 60.0
    bars = [bar(f"C{a:g}", (a, 0, 0), (b, 0, 0), section) for a, b in pairwise(np.linspace(0, 36, pieces + 1))]
    frames = [support((x, 0, 0), "z") + f"springs_kN_m = {{ y = {spring} }}\n" for x in range(3, 36, 3)]
    ends = support((0, 0, 0), "x y z rx"), support((36, 0, 0), "y z rx"), point_load((36, 0, 0), (-100, 0, 0))
    chord, EI = lengths(write(tmp_path, bars, *frames, *ends)).values(), E * section.section.Iz
    expected = np.pi * np.sqrt(EI / min(EI * k**2 + spring / 3e3 / k**2 for k in np.arange(1, 9) * np.pi / 36e3))
    assert [piece.lef_mm["z"] for piece in chord] == approx([expected] * pieces, rel=0.01)
    assert all(is_sure(piece, "lef_z_m") for piece in chord)


def test_a_two_hinged_arch(tmp_path):
    """Parabolic, f/l = 0.2, under a uniform load: q = 45.4·EI/l³ (table 7-5), so N = 30.6·EI/l² at l/4."""
    x = np.linspace(0, 40, 17)
    points = [(a, 0, 0.02 * a * (40 - a)) for a in x]
    bars = [bar(f"A{i}", a, b, box(400, 1500, 16)) for i, (a, b) in enumerate(pairwise(points))]
    tables = [support(p, "x y z rx rz") for p in points[::16]] + [point_load(p, (0, 0, -20)) for p in points[1:-1]]
    crown = lengths(write(tmp_path, bars, *tables))["A8"]
    assert crown.lef_mm["y"] == approx(np.pi * 40e3 / np.sqrt(30.6), rel=0.03)
    assert is_sure(crown, "lef_y_m")


def test_a_lightly_loaded_strut_elsewhere_keeps_its_length(tmp_path):
    section = box(200, 200, 8)
    bars = [bar("Mast", (0, 0, 0), (0, 0, 6), section, Y), bar("Strut", (0, 0, 0), (4, 0, 0), section)]
    tables = support((0, 0, 0), "x y z rx ry rz"), support((4, 0, 0), "y z")
    loads = point_load((0, 0, 6), (0, 0, -100)), point_load((4, 0, 0), (-1, 0, 0))
    found = lengths(write(tmp_path, bars, *tables, *loads))
    assert found["Mast"].lef_mm["y"] == approx(12e3, rel=0.01)
    assert max(found["Strut"].lef_mm.values(), default=4e3) <= 4e3


def test_the_chord_of_a_truss_keeps_its_panel_lengths(tmp_path):
    """The mode of the longest panel says nothing of the short ones, whose joints stay in place."""
    top, bottom = [(x, 0, 2) for x in (1.5, 4.5, 10.5, 13.5)], [(x, 0, 0) for x in (0, 3, 7.5, 12, 15)]
    zigzag = [point for pair in zip(bottom, top, strict=False) for point in pair] + bottom[-1:]
    rows = {"T": (top, box(140, 300, 8)), "B": (bottom, box(140, 300, 8)), "D": (zigzag, box(120, 120, 6))}
    bars = [bar(f"{k}{i}", a, b, s) for k, (points, s) in rows.items() for i, (a, b) in enumerate(pairwise(points))]
    tables = [support(p, {0: "x y z rx", 15: "y z rx"}.get(p[0], "y")) for p in zigzag]
    pinned = '[[members]]\nselect = "Name=/^D.*/"\nends = "pinned"'
    found = lengths(write(tmp_path, bars, *tables, point_load(bottom[2], (0, 0, -200)), pinned))
    assert [found[f"T{i}"].lef_mm["y"] for i in range(3)] == approx([3e3, 6e3, 3e3])


def test_the_tip_of_a_pair_of_cantilevers_is_no_support(tmp_path):
    """The cross-beams bend the tips, so that the rows alone do not show them to be free."""
    girder, tie = profile("I", h=600, b=250, tw=12, tf=20), profile("I", h=300, b=150, tw=8, tf=12)
    bars = [bar(f"G{y}", (0, y, 0), (6, y, 0), girder) for y in (-1, 1)]
    bars += [bar(f"C{x}", (x, -1, 0), (x, 1, 0), tie) for x in (3, 6)]
    tables = [support((0, y, 0), "x y z rx ry rz") for y in (-1, 1)]
    deck = '[analysis.deck]\non = "Name=/G.*/"\nedges_m = [-1.5, 1.5]'
    found = lengths(write(tmp_path, bars, *tables, deck, bridge="foot", analysis=""))
    assert found["G1"].lef_mm["lt"] >= 2 * 3e3
