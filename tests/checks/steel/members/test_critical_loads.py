"""Mcr and Ncr against closed forms (Timoshenko and Gere, Theory of Elastic Stability) and a many-term Ritz solution."""

import numpy as np
import pytest
import shapely

from bridgecheck.checks.core import LimitState
from bridgecheck.checks.steel.members.critical import Critical
from bridgecheck.checks.steel.members.member_state import member_state
from support.members import group_of, steel
from support.steel_members import GIRDER, IY, IZ, MEMBER_RULES, SECTIONS, A, constant, uniform_load

E, G = 206_000, 78_000

# M and dM/dξ over ξ = x/l. The transverse load is −M″: its uniform part, and the point load at mid-span.
DIAGRAMS = {
    "uniform load": (lambda s: 4 * s * (1 - s), lambda s: 4 - 8 * s, 8, 0),
    "point load": (lambda s: 1 - abs(2 * s - 1), lambda s: np.where(s < 0.5, 2.0, -2.0), 0, 4),
    "one end": (lambda s: s, lambda s: 1 + 0 * s, 0, 0),
    "both ends": (lambda s: 2 * s - 1, lambda s: 2 + 0 * s, 0, 0),
    "clamped, uniform": (lambda s: 6 * s * (1 - s) - 1, lambda s: 6 - 12 * s, 12, 0),
    "clamped, point": (lambda s: 1 - 2 * abs(2 * s - 1), lambda s: np.where(s < 0.5, 4.0, -4.0), 0, 8),
    "propped": (lambda s: 3 * s - 4 * s**2, lambda s: 3 - 8 * s, 8, 0),
}


def critical(section, rows, **options):
    return Critical(member_state(group_of(MEMBER_RULES, section, steel(), rows, **options), LimitState.STRENGTH))


def ritz_moment(section, length, diagram, height, terms=14):
    """The factor on a diagram at buckling, with the sideways bending condensed out."""
    moment, _, spread, point = diagram
    s = (np.arange(600) + 0.5) / 600
    k = np.arange(1, terms + 1)[:, None] * np.pi / length
    twist, rate, dx = np.sin(k * s * length), k * np.cos(k * s * length), length / 600
    stiffness = np.diag((G * section.It * k**2 + E * section.Iw * k**4).ravel()) * length / 2
    square = (twist * moment(s) ** 2) @ twist.T * dx / (E * section.Iz)
    middle = np.sin(k * length / 2)
    load = spread / length**2 * twist @ twist.T * dx + point / length * middle @ middle.T
    linear = height * load + section.beta_y * (rate * moment(s)) @ rate.T * dx
    inverse = np.linalg.inv(stiffness)
    companion = np.block([[inverse @ linear, inverse @ square], [np.eye(terms), np.zeros((terms, terms))]])
    return 1 / np.linalg.eigvals(companion).real.max()


def derived_moment(section, length, diagram, bays, **keys):
    """The least factor on the diagram over its rows."""
    moment, slope = diagram[:2]
    places = np.linspace(0, 1, bays + 1)
    rows = [{"x_m": s * length / 1e3, "My_kNm": moment(s), "Vz_kN": float(slope(s)) * 1e3 / length} for s in places]
    found = critical(section, rows, length_m=length / 1e3, **keys).moment.value
    return (found / np.maximum(abs(moment(places)), 1e-9)).min()


@pytest.mark.parametrize("places", [[{}], [{"x_m": 3}], [{"x_m": 0}, {"x_m": 6}], [{"x_m": 1}, {"x_m": 2}]])
def test_uniform_moment_is_the_classical_formula(places):
    It, Iw = (2 * 300 * 20**3 + 760 * 12**3) / 3, IZ * 780**2 / 4
    classical = np.pi / 6000 * np.sqrt(E * IZ * (G * It + np.pi**2 * E * Iw / 6000**2))
    rows = [{**place, "My_kNm": 100} for place in places]
    assert critical(GIRDER, rows).moment.value == pytest.approx(classical, rel=0.005)


def test_the_load_on_a_cantilever_has_a_height():
    rows = [{"x_m": 0, "My_kNm": -300, "Vz_kN": 100}, {"x_m": 3, "Vz_kN": 100}]
    high, level = (critical(GIRDER, rows, length_m=3, lef_lt_m=6, load_height_mm=z).moment.value[0] for z in (400, 0))
    assert high < 0.8 * level


@pytest.mark.parametrize(("name", "coefficient"), [("uniform load", 28.3 / 8), ("point load", 16.94 / 4)])
def test_a_narrow_strip_loaded_at_its_centroid(name, coefficient):
    strip = SECTIONS["flat"]
    printed = coefficient * np.sqrt(E * strip.Iz * G * strip.It) / 8000
    assert 0.94 * printed < derived_moment(strip, 8000, DIAGRAMS[name], 20, load_height_mm=0) <= printed


@pytest.mark.parametrize("sign", [1, -1])
@pytest.mark.parametrize("name", ["mono", "tee"])
def test_uniform_moment_on_a_monosymmetric_section_is_exact(name, sign):
    diagram = (lambda s: sign + 0 * s, lambda s: 0 * s, 0, 0)
    section = SECTIONS[name]
    assert derived_moment(section, 6000, diagram, 2) == pytest.approx(ritz_moment(section, 6000, diagram, 0), rel=1e-3)


@pytest.mark.parametrize("name", DIAGRAMS)
@pytest.mark.parametrize("shape", ["I", "mono", "tee"])
def test_never_above_the_numerical_solution(shape, name):
    section, diagram = SECTIONS[shape], DIAGRAMS[name]
    for length in (3000, 8000, 20_000):
        for keys, height in (({}, section.z_max - section.shear_centre[1]), ({"load_height_mm": 0}, 0)):
            exact = ritz_moment(section, length, diagram, height)
            for bays in (2, 4, 20):
                assert derived_moment(section, length, diagram, bays, **keys) <= 1.01 * exact, (length, keys, bays)


@pytest.mark.parametrize("name", ["uniform load", "point load", "one end"])
def test_close_to_the_numerical_solution_with_many_rows(name):
    exact = ritz_moment(GIRDER, 8000, DIAGRAMS[name], 400)
    assert derived_moment(GIRDER, 8000, DIAGRAMS[name], 20) > 0.92 * exact


@pytest.mark.parametrize("row", [{"My_kNm": 1}, {"My_kNm": 1, "x_m": 4}, {"My_kNm": -1}])
@pytest.mark.parametrize(("shear", "keys"), [(0.25, {}), (0, {"load_height_mm": 400})])
def test_one_row_of_a_loaded_beam_is_safe_for_any_simple_span(row, shear, keys):
    found = float(critical(GIRDER, [{**row, "Vz_kN": shear}], length_m=8, **keys).moment.value[0])
    assert all(found < ritz_moment(GIRDER, 8000, DIAGRAMS[name], 400) for name in ("uniform load", "point load"))


def test_between_braces_the_gradient_is_not_counted_on():
    braced = critical(GIRDER, uniform_load(100, 24, bays=12), length_m=24, lef_lt_m=6).moment.value.max()
    uniform = critical(GIRDER, constant(My_kNm=100)).moment.value.max()
    assert 0.9 * uniform < braced < uniform


def test_a_doubly_symmetric_strut_bends_or_twists():
    flexural = np.pi**2 * E * IZ / 6000**2
    torsional = (G * GIRDER.It + np.pi**2 * E * GIRDER.Iw / 6000**2) * A / (IY + IZ)
    assert critical(GIRDER, [{"N_kN": -1}]).centric_force.value == pytest.approx(flexural)
    assert critical(GIRDER, [{"N_kN": -1}], lef_z_m=2).centric_force.value == pytest.approx(torsional)


def fibre_force(section, length, N, My, Mz):
    """The critical compression from the work of each fibre's stress, in the section's own axes. N, mm."""
    y, z = np.meshgrid(np.arange(section.y_min + 0.5, section.y_max), np.arange(section.z_min + 0.5, section.z_max))
    inside = shapely.contains_xy(section.outline, y, z)
    y, z = y[inside], z[inside]
    inertia = np.array([[y @ y, y @ z], [y @ z, z @ z]])
    slopes = np.linalg.solve(inertia, [Mz, My])
    stress = N / len(y) + slopes[0] * y + slopes[1] * z
    y_s, z_s = section.shear_centre
    moves = np.array([1 + 0 * y, 0 * y, z_s - z]), np.array([0 * y, 1 + 0 * y, y - y_s])
    work = sum((move * stress) @ move.T for move in moves)
    stiffness = np.zeros((3, 3))
    stiffness[:2, :2] = E * inertia * (np.pi / length) ** 2
    stiffness[2, 2] = G * section.It + E * section.Iw * (np.pi / length) ** 2
    return N / np.linalg.eigvals(np.linalg.solve(stiffness, work)).real.max()


@pytest.mark.parametrize("name", ["I", "mono", "tee", "channel", "angle"])
@pytest.mark.parametrize(("e_z", "e_y"), [(0, 0), (60, 0), (-60, 0), (40, 25), (-150, -25), (150, -10)])
def test_eccentric_compression_matches_the_work_of_the_fibres(name, e_z, e_y):
    section = SECTIONS[name]
    found = critical(section, constant(3.0, N_kN=-100, My_kNm=e_z / 10, Mz_kNm=e_y / 10), length_m=3)
    exact = fibre_force(section, 3000, 1, e_z, e_y)
    assert found.eccentric_force(sideways=True).value == pytest.approx(exact, rel=0.005)
