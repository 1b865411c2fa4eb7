"""Design throats (10.4.2, Table 30) and strengths (Table 6) of fillet welds."""

from __future__ import annotations

from bisect import bisect_left
from dataclasses import dataclass

from ...core import Source, Term, default, given, step
from .. import STEEL
from .bolt_strength import weakest_Run
from .inputs import PlateSteel, Process, Welding, WeldPosition
from .joint_forces import JointGroup

GREATEST_LEGS = (8, 12, 16)  # of the first three columns; a leg between two columns takes the later one
Betas = tuple[tuple[float, ...], tuple[float, ...]]  # βf and βz by column
_WEAKEST: Betas = (0.7, 0.7, 0.7, 0.7), (1.0, 1.0, 1.0, 1.0)
_GAS: Betas = (0.9, 0.8, 0.7, 0.7), (1.0, 1.0, 1.0, 1.0)
_MANUAL: Betas = (0.8, 0.7, 0.7, 0.7), (1.0, 1.0, 1.0, 1.0)
TABLE_30: dict[Process, dict[WeldPosition, Betas]] = {
    "submerged_auto": {
        "boat": ((1.1, 0.8, 0.8, 0.8), (1.15, 1.0, 1.0, 1.0)),
        "flat": ((1.1, 0.9, 0.8, 0.8), (1.15, 1.05, 1.0, 1.0)),
    },
    "submerged_semi": {
        "boat": ((1.0, 0.9, 0.8, 0.8), (1.1, 1.0, 1.0, 1.0)),
        "flat": ((1.0, 0.85, 0.8, 0.8), (1.05, 1.0, 1.0, 1.0)),
    },
    "gas": {
        "boat": ((0.95, 0.85, 0.75, 0.75), (1.05, 1.0, 1.0, 1.0)),
        "flat": _GAS,
        "horizontal": _GAS,
        "vertical": _GAS,
        "overhead": _WEAKEST,
    },
    "manual": {"boat": _MANUAL, "flat": _MANUAL, "horizontal": _MANUAL, "vertical": _MANUAL, "overhead": _MANUAL},
}
WEAKEST_WELD_METAL_MPA = 410.0
STRONGEST_WELD_METAL_MPA = 690.0  # Э70

MERGED_CELLS = STEEL.erratum(
    "table_30",
    "Table 30 does not show which legs each factor covers; the lower factor is taken.",
    "В таблице 30 не видно, к каким катетам относится коэффициент; принято меньшее значение.",
    place="Table 30",
    printed="two or three values under four ranges of leg",
    reading="each value but the last covers one range",
    reason="The merged cells are lost in the text; this reading gives the lowest factor for every leg.",
)
RWUN = STEEL.erratum(
    "table_6",
    "Rwyn in Table 6 is read as Rwun.",
    "Rwyn в таблице 6 прочитано как Rwun.",
    place="Table 6",
    printed="Rwf = 0.55·Rwyn/γwm",
    reading="Rwf = 0.55·Rwun/γwm",
    reason="The notes to the table and the list of symbols define Rwun only.",
)
DEFAULT_PROCESS = default(
    "steel.default_welding",
    "The lowest factors that Table 30 allows are taken; give the joint a process and a position that the table lists.",
    "Приняты наименьшие возможные коэффициенты таблицы 30; задайте process и position, имеющиеся в таблице.",
)
DEFAULT_WELD_METAL = default(
    "steel.default_weld_metal",
    "The weld metal is taken as that of an Э42 electrode (42 kgf/mm²); give Rwun_MPa by GOST 9467 or SP 16.13330.",
    "Металл шва принят как для электрода Э42 (42 кгс/мм²); задайте Rwun_MPa по ГОСТ 9467 или СП 16.13330.",
)


@dataclass(frozen=True, eq=False)
class WeldSection:
    """One of the two design sections of a fillet weld."""

    throat: Term
    strength: Term


def _beta(welding: Welding, symbol: str, section: int) -> Term:
    positions = TABLE_30[welding.process] if welding.process else {}
    listed = positions.get(welding.position) if welding.position else None
    options = [listed] if listed else list(positions.values()) if positions and not welding.position else [_WEAKEST]
    column = bisect_left(GREATEST_LEGS, welding.leg_mm)
    row = min((option[section] for option in options), key=lambda values: values[column])
    notes = [] if listed or welding.process == "manual" else [DEFAULT_PROCESS]
    notes += [MERGED_CELLS.note] if column in (1, 2) and row[column] < row[0] else []
    return given(symbol, row[column], table="30", notes=notes)


def deepest_welding(welding: Welding) -> dict[str, str]:
    """The process and position with the greatest factors, among those that agree with what is stated."""
    column = bisect_left(GREATEST_LEGS, welding.leg_mm)
    options = [
        (metal[column], fusion[column], process, position)
        for process, positions in TABLE_30.items()
        for position, (metal, fusion) in positions.items()
        if welding.process in (None, process) and welding.position in (None, position)
    ]
    if not options or welding.process == "manual":
        return {}
    *_, process, position = max(options)
    return {"process": process, "position": position}


def weld_sections(group: JointGroup, welding: Welding) -> tuple[WeldSection, WeldSection]:
    """Through the weld metal, and along the fusion line."""
    leg = given("k_f", welding.leg_mm, "mm", Source.PROJECT)
    if welding.Rwun_MPa is None:
        Rwun = given("R_wun", WEAKEST_WELD_METAL_MPA, "MPa", Source.DEFAULT, notes=[DEFAULT_WELD_METAL])
    else:
        Rwun = given("R_wun", welding.Rwun_MPa, "MPa", Source.PROJECT)
    Rwf = step("R_wf", 0.55 * Rwun / given("γ_wm", 1.25, table="6"), "MPa", table="6", notes=[RWUN.note])
    Run = weakest_Run(group, None, welding if isinstance(welding, PlateSteel) else None)
    Rwz = step("R_wz", 0.45 * Run, "MPa", table="6")
    return (
        WeldSection(step("t_f", _beta(welding, "β_f", 0) * leg, "mm"), Rwf),
        WeldSection(step("t_z", _beta(welding, "β_z", 1) * leg, "mm"), Rwz),
    )
