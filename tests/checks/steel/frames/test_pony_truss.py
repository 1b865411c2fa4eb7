"""An 18 m pony truss with nothing stated but its fatigue detail. The forces are those of the pin-jointed truss."""

from itertools import pairwise

import pytest

from bridgecheck.batch import check_model
from support.members import result, values
from support.models import SETTINGS, reasons
from support.yard import Yard

PANEL, HEIGHT, WIDTH, COUNT = 3.0, 2.0, 3.5, 6
DIAGONAL = (PANEL**2 + HEIGHT**2) ** 0.5
CASES = (("C1", "strength", 1.0), ("F1", "fatigue", 0.65), ("F2", "fatigue", 0.4))


def bars(load):
    """Each bar of one truss as its name, ends (x, z) and axial force, with `load` kN at each inner node."""

    def moment(n):
        return load * PANEL * n * (COUNT - n) / 2

    for n in range(COUNT):
        outer, inner = (n, n + 1) if n < COUNT / 2 else (n + 1, n)
        shear, end = load * abs((COUNT - 1) / 2 - n), outer in (0, COUNT)
        yield f"B{n}", (n, 0), (n + 1, 0), moment(inner if end else outer) / HEIGHT
        yield f"D{n}", (outer, not end), (inner, end), shear * DIAGONAL / HEIGHT * (-1 if end else 1)
        if not end:
            yield f"T{n}", (n, 1), (n + 1, 1), -moment(inner) / HEIGHT
        if n:
            yield f"V{n}", (n, 0), (n, 1), load if n in (1, COUNT - 1) else -load * max(abs(COUNT / 2 - n) - 0.5, 0)


def check(folder, *, post=160, load=110, braced=True, slab=False, off_centre=0.0):
    yard, rows = Yard(), []

    def add(name, size, start, end, forces, **placed):
        profile = yard.profile("RectangleHollow", XDim=size, YDim=size, WallThickness=10) if size else floor
        yard.bar(name, profile, start, end, **placed)
        for case, state, share in CASES:
            rows.extend(f"{name},{case},{state},{x},{N * share},{V * share},{M * share}" for x, N, V, M in forces)

    floor = yard.i_shape(400, 200, 10, 14)
    for side, y in enumerate((0, WIDTH)):
        for name, start, end, N in bars(load):
            a, b = ([n * PANEL, y, top * HEIGHT] for n, top in (start, end))
            b[0] += off_centre * (name == "D1")
            size, up = (post, (0, 1, 0)) if name[0] == "V" else (160 if name[0] in "BT" else 140, (0, 0, 1))
            add(f"{name}.{side}", size, a, b, [(0, N, 0, 0)], up=up)
    places = [n * PANEL for n in range(COUNT + 1)]
    for x in places:
        diagram = [(0, 0, load, 0), (WIDTH / 2, 0, 0, load * WIDTH / 4), (WIDTH, 0, -load, 0)]
        add(f"F{x:g}", None, (x, 0, 0), (x, WIDTH, 0), diagram)
    for a, b in pairwise(places) if braced else ():
        add(f"W{a:g}", 120, (a, 0, 0), (b, WIDTH, 0), [(0, -20, 0, 0)])
    if slab:
        yard.associate("Concrete", yard.element(yard.block((0, 200, 200), (18_000, 3300, 360)), kind="Slab"))
    keys = "[[members]]\nfatigue_beta = 1.9\ninfluence_length_m = 18\n"
    (folder / "m.toml").write_text(SETTINGS + keys, encoding="utf-8")
    (folder / "m.csv").write_text("\n".join(["member,case,limit_state,x_m,N_kN,Vz_kN,My_kNm", *rows]), encoding="utf-8")
    found = check_model(yard.file, forces=folder / "m.csv", project=folder / "m.toml")
    return {member.name: member for member in found.members if member.status != "out_of_scope"}


@pytest.mark.parametrize("floor", [{"braced": True}, {"braced": False, "slab": True}], ids=["plan bracing", "slab"])
def test_a_sound_one_passes_with_no_waiver(tmp_path, floor):
    members = check(tmp_path, **floor)
    assert {name: reasons(member) for name, member in members.items() if member.status != "pass"} == {}
    assert PANEL * 1e3 <= values(result(members["T2.0"], "steel.flexural_buckling", "about z"))["l_ef,z"] < 6000
    assert all(result(members[name], "steel.u_frame_force").status == "pass" for name in ("V3.0", "F9"))


def test_one_with_weak_posts_does_not(tmp_path):
    members = check(tmp_path, post=60)
    assert reasons(members["T2.0"]) == {"mapping.need_restraint"}
    assert result(members["V3.0"], "steel.u_frame_force").status == "fail"


def test_a_node_drawn_off_centre_bends_its_bars(tmp_path):
    def bending(**options):
        return values(result(check(tmp_path, **options)["D1.0"], "steel.secondary_moments"))["σ_2"]

    assert bending(off_centre=0.15, load=160) > bending(off_centre=0.05, load=160) > 5


def test_those_moments_count_in_fatigue(tmp_path):
    member = check(tmp_path, off_centre=0.15)["D1.0"]
    share = values(result(member, "steel.secondary_moments"))
    plain, raised = (result(member, f"steel.{name}").utilisation for name in ("fatigue", "fatigue_secondary"))
    assert raised / plain == pytest.approx(1 + share["σ_2"] / share["σ_N"] / 1.05)
