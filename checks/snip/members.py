"""Which of the checks of a bar a member takes, and on what basis."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace

from ..core import CheckFunction, Group, LimitState, Outcome, Status, Verdict, minimum, per_group
from ..mechanics.diagrams.between_rows import between_rows
from ..section.section import Shape
from . import SNIP, columns, girders, lateral, panels, strength
from .angles import angle_lacing
from .design_forces import design_rows, states
from .fatigue import member_cycles
from .hybrid import hybrid_girder
from .inputs import SnipInputs
from .joints.hollow import crippling
from .laced import laced_strut
from .lengths import effective_length
from .materials import resistance, shear_resistance
from .member_checks import BY_MOMENT
from .member_state import Basis, BasisCheck, bind, conditions
from .rigid_truss import as_strut, truss_member
from .slenderness import slenderness_limits


@per_group
def bases(group: Group[SnipInputs]) -> list[Basis]:
    """One for each ultimate state; none for a rope."""
    Ry = resistance(group.material, "Ry", group.section.t_rolled)
    Rs = shear_resistance(group.input("hybrid.web_Ry_MPa", "R_w", "MPa") if group.inputs.hybrid else Ry)
    return [
        Basis(
            "snip",
            group,
            design_rows(group, state),
            Ry,
            Rs,
            conditions(group),
            effective_length,
            state is LimitState.STRENGTH,
        )
        for state in ([] if group.inputs.rope else states(group))
    ]


def _method(basis: Basis, inputs: SnipInputs) -> BasisCheck | None:
    """The check that replaces the elastic one, if one is declared and fits the member."""
    if inputs.hybrid and basis.section.shape is Shape.I:
        return hybrid_girder
    if inputs.rigid_truss:
        return truss_member
    if inputs.bending_method and girders.fits(basis):
        return girders.plastic if inputs.bending_method == "plastic" else girders.slender
    return None


def girder_methods(group: Group[SnipInputs]) -> Iterator[Outcome]:
    for basis in bases(group):
        if group.inputs.rigid_truss:
            yield from lateral.lateral_buckling(basis, if_elastic=True)
        if method := _method(basis, group.inputs):
            yield from method(basis)
        elif group.inputs.hybrid or group.inputs.bending_method:
            yield Verdict(girders.SCOPE, Status.NOT_CHECKED, girders.NOT_FOR_IT)


def _elastic(group: Group[SnipInputs]) -> list[Basis]:
    return [basis for basis in bases(group) if _method(basis, group.inputs) is None]


def _unyielding_web(group: Group[SnipInputs]) -> list[Basis]:
    """(33) is for a web that stays elastic."""
    return [basis for basis in bases(group) if _method(basis, group.inputs) not in (girders.plastic, truss_member)]


def _stable_web(group: Group[SnipInputs]) -> list[Basis]:
    return [basis for basis in _weaker_steel(group) if _method(basis, group.inputs) is not girders.slender]


@per_group
def _weaker_steel(group: Group[SnipInputs]) -> list[Basis]:
    """A hybrid's web and its stability as a strut go by the web's steel."""
    if not group.inputs.hybrid:
        return bases(group)
    Rw = group.input("hybrid.web_Ry_MPa", "R_w", "MPa")
    return [replace(basis, Ry=minimum(basis.Ry, Rw)) for basis in bases(group)]


def _struts(group: Group[SnipInputs]) -> list[Basis]:
    return [as_strut(basis) for basis in _weaker_steel(group)]


def _bent(group: Group[SnipInputs]) -> list[Basis]:
    """Manual 16.5: a member of a rigid truss buckles as if it had no moment."""
    return [] if group.inputs.rigid_truss else bases(group)


def _undescribed(group: Group[SnipInputs]) -> list[Basis]:
    return [] if group.inputs.laced else bases(group)


def _laced(group: Group[SnipInputs]) -> Iterator[Outcome]:
    """The one device that takes the member's moments all along it."""
    if group.inputs.laced:
        yield from laced_strut(group)


_SUPPLIERS: dict[BasisCheck, Callable[[Group[SnipInputs]], list[Basis]]] = {
    strength.normal_stress: _elastic,
    strength.web_stress: _unyielding_web,
    panels.web_panels: _stable_web,
    columns.central_buckling: _struts,
    columns.beam_column: lambda group: _bent(group) and _weaker_steel(group),
    lateral.lateral_buckling: _bent,
    columns.capacities: _struts,
    columns.built_up: _undescribed,
}
_BY_FORCES: tuple[CheckFunction, ...] = (
    *(
        bind(check, _SUPPLIERS.get(check, bases))
        for check in (*BY_MOMENT, columns.built_up, slenderness_limits, crippling, angle_lacing)
    ),
    girder_methods,
    member_cycles,
)
BETWEEN_ROWS = SNIP.rule("between_rows", "5.12", "", "Moment between the force rows", "Момент между строками усилий")
CHECKS = (*_BY_FORCES, bind(strength.web_bearing, _weaker_steel), between_rows(BETWEEN_ROWS, (*_BY_FORCES, _laced)))
