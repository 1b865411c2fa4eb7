"""11.5: flange-to-web joints of built-up beams."""

from __future__ import annotations

from collections.abc import Iterator

from ...core import Check, Outcome, Source, Term, Text, given, limit, missing, sqrt, step
from ...mechanics.connections.walls import flanges
from ...section.section import Shape
from .. import ALUMINIUM, errata
from ..member_state import MemberState, gamma_n
from ..weld_strengths import weld_strength
from .fastened import shear_resistance, slip_resistance
from .inputs import AlloyFlangeFasteners, AlloyFlangeWelds
from .stated import stated
from .welded import greatest_leg, throat

SEAM = ALUMINIUM.rule("flange_joint", "11.5.1", "", "Flange-to-web joint", "Поясное соединение")
NO_SEAM = limit(
    "aluminium.no_seam",
    "Table 11.4 is for an I, a tee or a box, and this section is none of them: check the joint by another method.",
    "Таблица 11.4 относится к двутавру, тавру или коробке, а сечение иное: проверьте соединение другим способом.",
)


def _flow(bar: MemberState, joint: AlloyFlangeWelds | AlloyFlangeFasteners, alpha: float = 1) -> Term:
    """The force on a unit length of the joint of the more loaded flange; in a box, of both webs together."""
    s, rows = bar.section, bar.rows
    if s.shape not in (Shape.I, Shape.TEE, Shape.BOX):
        return missing("T", NO_SEAM, "N/mm")
    S = given("S_f", max(wall.area * abs(wall.z) for wall in flanges(s)), "mm³", Source.MODEL)
    flow = abs(rows.Vz) * S / given("I_y", s.Iy, "mm⁴", Source.MODEL)
    if s.closed:
        enclosed = given("A_k", s.web_spacing * (s.hw + (s.tf_top + s.tf_bottom) / 2), "mm²", Source.MODEL)
        web = given("S_w", s.hw * s.tw * s.web_spacing / 2, "mm³", Source.MODEL)
        flow = flow + abs(rows.T) / enclosed + abs(rows.Vy) * web / given("I_z", s.Iz, "mm⁴", Source.MODEL)
    flow = step("T_f", flow, "N/mm")
    if not joint.load_N_mm:
        return flow
    V = step("V", gamma_n(bar.group) * stated(joint, "load_N_mm", "V_0", "N/mm"), "N/mm")
    return sqrt(flow**2 + (V**2 if alpha == 1 else given("α", alpha) * V**2)).noting(errata.FLANGE_ROOT.note)


def flange_welds(bar: MemberState, joint: AlloyFlangeWelds, part: Text) -> Iterator[Outcome]:
    tau = step("τ_f", _flow(bar, joint) / (2 * throat(joint)), "MPa")
    Rwf = weld_strength(bar.group, bar.metal, "Rwf", bar.section.t_min)
    yield Check(SEAM, bar.rows, tau, Rwf * bar.gamma_joint, part=part)
    yield greatest_leg(bar, joint, bar.section.t_min, part)


def flange_fasteners(bar: MemberState, joint: AlloyFlangeFasteners, part: Text) -> Iterator[Outcome]:
    force = step("N_b", stated(joint, "pitch_mm", "a") * _flow(bar, joint, 0.4 if joint.fitted_web else 1), "N")
    one = slip_resistance(joint) if joint.kind == "flange_bolts" else shear_resistance(joint, rivets=True)
    yield Check(SEAM, bar.rows, force, one * bar.gamma_joint, part=part)
