"""The sample kit: frame forces against closed forms, and models against IfcOpenShell's validator and geometry."""

import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.element
import ifcopenshell.util.shape
import ifcopenshell.validate
import numpy as np
import pytest

from bridgecheck.samples.kit import Bar, ForceTable, Frame, Material, Model, Profile, SectionSpec

STEEL = Material("10ХСНД")
PLATES = {"h_mm": 400, "b_mm": 200, "tw_mm": 10, "tf_mm": 16}
I400 = Profile("I 400", SectionSpec(shape="I", **PLATES))
IY, IZ = (200 * 400**3 - 190 * 368**3) / 12e12, (32 * 200**3 + 368 * 10**3) / 12e12
SPECS = [
    SectionSpec(shape="I", r_mm=12, **PLATES),
    SectionSpec(shape="I", b_bottom_mm=300, tf_bottom_mm=25, **PLATES),
    SectionSpec(shape="box", overhang_mm=20, **PLATES),
    SectionSpec(shape="box", h_mm=200, b_mm=100, tw_mm=8, tf_mm=8, r_mm=8),
    SectionSpec(shape="tee", **PLATES),
    SectionSpec(shape="channel", **PLATES),
    SectionSpec(shape="angle", h_mm=125, b_mm=80, t_mm=10),
    SectionSpec(shape="tube", d_mm=219, t_mm=8),
    SectionSpec(shape="round_bar", d_mm=60),
    SectionSpec(shape="flat", h_mm=200, b_mm=20),
]


@pytest.mark.parametrize(
    ("end", "up"),
    [((4, 0, 0), (0, 0, 1)), ((0, -4, 0), (0, 0, 1)), ((0, 0, 4), (1, 1, 0)), ((-2.4, 1.92, 2.56), (0.3, 1, -2))],
)
def test_cantilever_signs_and_stiffness_in_any_position(end, up):
    bar = Bar("B", (0, 0, 0), end, I400, STEEL, up)
    x, y, z = bar.axes
    frame = Frame([bar])
    frame.support(bar.start, "x y z rx ry rz")
    frame.node_load("tip", end, 7 * x - 2 * y - 10 * z, 3 * x)
    solution = frame.solve()
    # A load towards −z stretches the +z side at the root, so My < 0; likewise for y.
    expected = [[7, 2, 10, 3, -40, -8], [7, 2, 10, 3, -10, -2]]
    assert solution.forces(bar, {"tip": 1}, [0, 3]) == pytest.approx(np.array(expected))
    moved = bar.axes @ solution.displacement(end, {"tip": 1})
    assert moved[1:] == pytest.approx([-2 * 64 / (3 * 206e6 * IZ), -10 * 64 / (3 * 206e6 * IY)])


def test_simple_span_superposes_point_and_partial_loads():
    bar = Bar("B", (0, 0, 0), (10, 0, 0), I400, STEEL)
    frame = Frame([bar])
    frame.support(bar.start, "x y z rx")
    frame.support(bar.end, "y z")
    frame.node((4, 0, 0))
    frame.point_load("P", bar, 6, (0, 0, -100))
    frame.line_load("half", bar, (0, -8, 0), 0, 5)
    frame.self_weight("own")
    solution = frame.solve()
    forces = solution.forces(bar, {"P": 1.5, "half": 1}, [0, 5, 6, 10])
    assert forces[:, 2] == pytest.approx([60, 60, -90, -90])
    assert forces[:, 4] == pytest.approx([0, 300, 360, 0], abs=1e-6)
    assert forces[:, 5] == pytest.approx([0, 50, 40, 0], abs=1e-6)
    assert solution.forces(bar, {"own": 1}, 5)[0, 4] == pytest.approx(10080e-6 * 77 * 100 / 8)


def test_two_spans_hog_over_the_middle_support():
    bar = Bar("B", (0, 0, 0), (16, 0, 0), I400, STEEL)
    frame = Frame([bar])
    for x in (0, 8, 16):
        frame.support((x, 0, 0), "x y z rx")
    frame.line_load("q", bar, (0, 0, -10))
    solution = frame.solve()
    forces = solution.forces(bar, {"q": 1}, solution.stations(bar))
    assert forces[:, 2] == pytest.approx([30, -10, -50, 50, 10, -30], abs=0.02)
    assert forces[3, 4] == pytest.approx(-10 * 64 / 8)
    assert solution.reaction((8, 0, 0), {"q": 1})[2] == pytest.approx(100)


def test_hinged_bars_carry_axial_force_alone():
    apex, feet = (4, 0, 3), [(0, 0, 0), (8, 0, 0)]
    bars = [Bar(f"B{i}", foot, apex, I400, STEEL) for i, foot in enumerate(feet)]
    frame = Frame()
    for bar in bars:
        frame.add(bar, hinges=(True, True))
        frame.support(bar.start, "x y z")
    frame.support(apex, "y")
    frame.node_load("P", apex, (0, 0, -60))
    assert frame.solve().forces(bars[1], {"P": 1}, 2)[0] == pytest.approx([-50, 0, 0, 0, 0, 0], abs=1e-6)


def test_force_table_has_optional_columns_only_when_used(tmp_path):
    table = ForceTable()
    table.add("Б1", "C1", 1.5, [-0.001, 0, 2.345678, 0, 100, 0])
    table.write(tmp_path / "f.csv")
    assert (tmp_path / "f.csv").read_text("utf-8").splitlines()[1] == "Б1,C1,1.5,0,0,2.35,0,100,0"
    table.add("Б1", "F1", [0], [[1] * 6], limit_state="fatigue")
    table.write(tmp_path / "f.csv")
    assert (tmp_path / "f.csv").read_text("utf-8").splitlines()[0].endswith("Mz_kNm,limit_state")


def write_model(path):
    model = Model("kit", "Мост")
    bars = [Bar(f"B{i}", (0, i, 0), (3, i, 0), Profile(f"P{i}", spec), STEEL) for i, spec in enumerate(SPECS)]
    members = [model.member(bar, "IfcBeam", PredefinedType="BEAM") for bar in bars]
    plate = model.plate("G", [(0, 0, 0), (1, 0, 0), (1, 0, 1), (0, 0, 1)], 20, STEEL, PredefinedType="GUSSET_PLATE")
    model.assembly("A", [members[0], plate])
    model.block("S", (0, 0, 1), (3, 9, 1.2), Material("B30", "concrete"))
    model.properties(members[:2], "BridgeCheck_Input", {"role": "girder", "lef_y_m": 3.0})
    model.write(path)
    return bars


def test_model_is_valid_and_the_same_every_time(tmp_path):
    write_model(tmp_path / "a" / "m.ifc")
    write_model(tmp_path / "b" / "m.ifc")
    assert (tmp_path / "a" / "m.ifc").read_bytes() == (tmp_path / "b" / "m.ifc").read_bytes()
    file = ifcopenshell.open(tmp_path / "a" / "m.ifc")
    log = ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(file, log)
    assert log.statements == []
    assert ifcopenshell.util.element.get_pset(file.by_type("IfcBeam")[1], "BridgeCheck_Input", "role") == "girder"


def test_bodies_lie_about_their_centroidal_axes(tmp_path):
    bars = write_model(tmp_path / "m.ifc")
    file = ifcopenshell.open(tmp_path / "m.ifc")
    settings = ifcopenshell.geom.settings()
    settings.set("use-world-coords", True)
    shapes = {e.Name: ifcopenshell.geom.create_shape(settings, e) for e in file.by_type("IfcBuiltElement")}
    points = {name: ifcopenshell.util.shape.get_vertices(shape.geometry) for name, shape in shapes.items()}
    for bar in bars:
        triangles = points[bar.name][ifcopenshell.util.shape.get_faces(shapes[bar.name].geometry)] - bar.start
        volumes = np.linalg.det(triangles) / 6
        assert volumes.sum() == pytest.approx(3 * bar.profile.section.A * 1e-6, rel=0.02), bar.profile.name
        assert volumes @ triangles.sum(axis=1) / 4 / volumes.sum() == pytest.approx([1.5, 0, 0], abs=2e-4)
    assert np.array([points["G"].min(0), points["G"].max(0)]) == pytest.approx(np.array([[0, -0.01, 0], [1, 0.01, 1]]))
    assert (points["S"][:, 2].min(), points["S"][:, 2].max()) == pytest.approx((1, 1.2))
