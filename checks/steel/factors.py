"""Sections 5 and 8: climate class, the reliability factor γn and the working-conditions factor m (Table 11)."""

from __future__ import annotations

from enum import StrEnum
from functools import reduce
from operator import mul

from ..core import Group, LimitState, MemberInputs, Role, Rows, Settings, Term, default, given, per_group, step
from ..mechanics.member_state import BEAM_ROLES, reliability_factor
from ..section.section import Section, Shape
from .members.inputs import BarInputs

TRUSS_ROLES = (Role.CHORD, Role.END_POST, Role.DIAGONAL, Role.VERTICAL)
BRACING_ROLES = (Role.BRACING, Role.CROSS_BRACING, Role.SUPPORT_BRACING, Role.CROSS_FRAME_CHORD, Role.SECONDARY)
SLIGHT_MPA = 1.0  # one that causes less does not change how a joint works

DEFAULT_BRIDGE = default(
    "steel.default_bridge",
    "The type of bridge is not given, so the stricter footbridge is assumed; set bridge in the project file.",
    "Тип моста не задан, в запас принят пешеходный; задайте bridge в файле проекта.",
)
DEFAULT_CLIMATE = default(
    "steel.default_climate",
    "The design temperature is not given, so class North B is assumed; set design_temperature_c in the project file.",
    "Расчётная температура не задана, в запас принято исполнение «Северное Б»; задайте design_temperature_c.",
)
DEFAULT_ATTACHMENT = default(
    "steel.default_attachment",
    'A single profile is taken as attached by one leg, web or flange; set attached_by = "whole" if it is not.',
    'Одиночный профиль принят прикреплённым одной полкой или стенкой; иначе задайте attached_by = "whole".',
)


class Climate(StrEnum):
    NORMAL = "normal"
    NORTH_A = "north_a"
    NORTH_B = "north_b"


def climate(settings: Settings) -> Climate | None:
    """The class of 5.1; None if the design temperature is not given."""
    temperature = settings.design_temperature_c
    if temperature is None:
        return None
    return Climate.NORMAL if temperature >= -40 else Climate.NORTH_A if temperature >= -50 else Climate.NORTH_B


def gamma_n(settings: Settings) -> Term:
    return reliability_factor(settings, "steel")


def design_rows(group: Group[MemberInputs], state: LimitState = LimitState.STRENGTH) -> Rows:
    """The forces of a limit state times γn, which service forces do not take. The same object for every caller."""
    return _design_rows(group, state)


@per_group
def _design_rows(group: Group[MemberInputs], state: LimitState) -> Rows:
    plain = state is LimitState.SERVICE or group.settings.gamma_n == 1
    return group.rows(state, None if plain else gamma_n(group.settings))


def ultimate_states(group: Group[MemberInputs]) -> tuple[LimitState, ...]:
    """The states checked for strength and stability: service life always, erection where it has rows."""
    return (LimitState.STRENGTH, LimitState.ERECTION) if group.has(LimitState.ERECTION) else (LimitState.STRENGTH,)


@per_group
def factor_m(
    group: Group[MemberInputs], state: LimitState = LimitState.STRENGTH, *, axial: bool = True, north: bool = True
) -> Term:
    """m of Table 11, at the worst of whatever is not stated.

    Without `axial` item 4 (attachment) is left out, and without `north` item 5, which does not cover bolts.
    """
    factors = [
        _footbridge(group.settings, state),
        _attachment(group) if axial else None,
        _north(group.settings) if north else None,
    ]
    applied = [factor for factor in factors if factor is not None]
    return step("m", reduce(mul, applied), table="11") if applied else given("m", 1.0, table="11")


def _footbridge(settings: Settings, state: LimitState) -> Term | None:
    if settings.bridge == "road" or state is LimitState.ERECTION or (settings.gamma_n or 1) >= 1.1:
        return None
    return given("m_1", 0.9, table="11", notes=[] if settings.bridge else [DEFAULT_BRIDGE])


def _north(settings: Settings) -> Term | None:
    if climate(settings) in (Climate.NORMAL, Climate.NORTH_A):
        return None
    return given("m_5", 0.85, table="11", notes=[] if climate(settings) else [DEFAULT_CLIMATE])


def attached_on_one_side(group: Group[MemberInputs]) -> bool:
    """Whether item 4 of Table 11 applies: as stated, else to every single profile that is not a beam."""
    if group.section.shape not in (Shape.ANGLE, Shape.CHANNEL, Shape.TEE):
        return False
    stated = _attached_by(group)
    return group.inputs.role not in BEAM_ROLES if stated is None else stated != "whole"


def _attached_by(group: Group[MemberInputs]) -> str | None:
    return group.inputs.attached_by if isinstance(group.inputs, BarInputs) else None


def _attachment(group: Group[MemberInputs]) -> Term | None:
    if not attached_on_one_side(group):
        return None
    stated = _attached_by(group)
    return given("m_4", _one_side(group.section, stated), table="11", notes=[] if stated else [DEFAULT_ATTACHMENT])


def _one_side(section: Section, attached_by: str | None) -> float:
    if section.shape is not Shape.ANGLE:
        return 0.9
    if abs(section.h - section.b) <= 0.01 * section.h:
        return 0.75
    return 0.8 if attached_by == "long_leg" else 0.7
