"""The steel norm's own checks, run on the steel of a composite member (5.4, 7.1.14, 7.3, 9.3.1, 9.4.13).

Checks are chosen by exclusion, so that one which the steel norm gains is run here too.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from enum import Enum, auto
from functools import wraps

import numpy as np

from ..core import (
    Check,
    CheckFunction,
    Floats,
    Forces,
    LimitState,
    Note,
    Outcome,
    PartKind,
    ReportedValue,
    Role,
    Status,
    Text,
    Verdict,
    info,
    kind_of,
    limit,
    need,
    per_group,
)
from ..core.bounds import undecided
from ..section.walls import under_a_slab
from ..steel.frames import ruleset as frames
from ..steel.joints import ruleset as joints
from ..steel.joints.inputs import Seam
from ..steel.members import ruleset as members
from ..steel.members.member_state import member_state
from ..steel.members.shear import WEB_STRESS, web_points
from ..steel.plate_girders import ruleset as girders
from . import COMPOSITE
from .girder import Girder, girder, has_slab
from .inputs import CompositeGroup
from .long_term_states import why_creep_is_bounded
from .materials import constant
from .steel_share import Share, derived, erection, first_stage, restricted, shares
from .strength import states
from .tubes.strength import is_filled, loaded

STEEL_CHECKS: tuple[CheckFunction, ...] = (*members.CHECKS, *girders.CHECKS, *frames.CHECKS, *joints.CHECKS)
SECTION_STRENGTH = (members.axial_strength, members.bending_strength, members.combined_strength)
BUCKLING = (members.flexural_buckling, members.lateral_buckling)
OF_JOINTS = (*joints.CHECKS, joints.along_the_member)


class View(Enum):
    """What the forces on the bare girder must reproduce of the composite section."""

    STRESSES = auto()
    BUCKLING = auto()  # of the whole girder
    TOP_OF_WEB = auto()
    TOP_FLOW = auto()
    BOTTOM_FLOW = auto()


CONNECTIONS = {PartKind.TOP_FLANGE_TO_WEB: View.TOP_FLOW, PartKind.BOTTOM_FLANGE_TO_WEB: View.BOTTOM_FLOW}

STEEL_SHARE = COMPOSITE.rule("steel_share", "7.1.10", "", "Stresses in the steel", "Напряжения в стальной части")
VIBRO_CREEP = COMPOSITE.rule("vibro_creep", "7.3.1", "А.17", "Vibro-creep", "Виброползучесть бетона")
SLAB_FATIGUE = COMPOSITE.rule(
    "slab_fatigue", "7.3.1", "", "Fatigue of slab and connectors", "Выносливость плиты и упоров"
)

FIRST_STAGE, IN_ERECTION = Text("stage 1", "первая стадия"), Text("erection", "монтаж")
IN_FATIGUE = Text("fatigue", "выносливость")
OWN_FORCES = info(
    "composite.steel_share",
    "The forces shown are the steel girder's share of those in the composite section.",
    "Приведены усилия, приходящиеся на стальную балку в составе сталежелезобетонного сечения.",
)
SEAM_SHEAR = info(
    "composite.seam_shear",
    "The shear force shown gives the bare girder the composite section's shear flow at this edge of the web.",
    "Приведена поперечная сила, дающая в стальной балке то же сдвигающее усилие на этой кромке стенки, что и в "
    "сталежелезобетонном сечении.",
)
NEED_FIRST_STAGE = need(
    "composite.need_first_stage",
    "A fatigue case has no stage 1 forces, though the strength cases do: add its rows with stage = 1, under the same "
    "case name.",
    "В сочетании для выносливости нет усилий первой стадии, хотя в сочетаниях для прочности они есть: добавьте строки "
    "со stage = 1 под тем же именем сочетания.",
)
NEED_BRACING = need(
    "composite.need_bracing",
    "The girder buckles if it is held at its ends only: give braces_m, or lef_lt_m as the spacing of the cross-frames.",
    "При закреплении только по концам балка теряет устойчивость: задайте braces_m или шаг связей lef_lt_m.",
)
NEED_CN = need(
    "composite.need_vibro_creep",
    "The steel's fatigue stresses were found without vibro-creep: give slab.creep_cn_per_MPa.",
    "Напряжения в стали для расчёта на выносливость найдены без учёта виброползучести: задайте slab.creep_cn_per_MPa.",
)
ELSEWHERE = limit(
    "composite.slab_fatigue",
    "Check the slab's fatigue by the concrete standard, and that of the connectors' fixings separately; then add "
    'waive = { "composite.slab_fatigue" = "where it is checked" }.',
    "Проверьте выносливость плиты по стандарту на железобетон и отдельно — прикреплений упоров, затем добавьте "
    'waive = { "composite.slab_fatigue" = "где это проверено" }.',
)


def _on_forces(outcome: Outcome, group: CompositeGroup) -> bool:
    rows = None if isinstance(outcome, ReportedValue) else outcome.rows
    return rows is not None and rows is not group.each and rows.absent is None


def _noted(outcomes: Iterable[Outcome], group: CompositeGroup, note: Note) -> Iterator[Outcome]:
    for outcome in outcomes:
        if isinstance(outcome, Check) and _on_forces(outcome, group):
            outcome = replace(outcome, notes=(*outcome.notes, note))
        yield outcome


def _run(check: CheckFunction, group: CompositeGroup) -> Iterable[Outcome]:
    """A girder under a slab has cross-bracing: where its spacing is unknown, buckling is open rather than failed."""
    if check in BUCKLING and not is_filled(group) and not (group.states_length("lt") or group.bays):
        return (undecided(outcome, NEED_BRACING) for outcome in check(group))
    return check(group)


def _bare(check: CheckFunction, group: CompositeGroup) -> Iterator[Outcome]:
    for label, bare in ((FIRST_STAGE, first_stage(group)), (IN_ERECTION, erection(group))):
        for outcome in _run(check, bare) if bare else ():
            if bare and not isinstance(outcome, ReportedValue) and _on_forces(outcome, bare):
                part = Text("{a}: {b}", "{a}: {b}").format(a=label, b=outcome.part) if outcome.part else label
                yield replace(outcome, part=part)


@per_group
def _under_slab(group: CompositeGroup, view: View, least_creep: bool) -> CompositeGroup:
    inputs = group.inputs
    pick: Callable[[Share], Forces] = {
        View.STRESSES: Share.forces,
        View.BUCKLING: Share.as_pure_bending,
        View.TOP_FLOW: Share.for_top_seam,
        View.BOTTOM_FLOW: Share.for_bottom_seam,
        View.TOP_OF_WEB: Share.for_top_of_web,
    }[view]
    held = derived(
        replace(group, section=under_a_slab(group.section)),
        {state: pick(share) for state, share in shares(group, least_creep=least_creep).items()},
        role=inputs.role or Role.GIRDER,
        held_flange="both" if inputs.held_flange in ("bottom", "both") else "top",
        flange_restraint=inputs.flange_restraint or ("precast_slab" if inputs.slab and inputs.slab.precast else "slab"),
        joints=_seams(group) if view in CONNECTIONS.values() else inputs.joints,
    )
    return held if view == View.BUCKLING else replace(held, axial_force_is_internal=True)


def _with_slab(check: CheckFunction, group: CompositeGroup, least_creep: bool) -> Iterator[Outcome]:
    whole = check is members.lateral_buckling or check is members.slenderness_limit or check in frames.CHECKS
    held = _under_slab(group, View.BUCKLING if whole else View.STRESSES, least_creep)
    yield from _noted((o for o in _run(check, held) if not _connection_of(o)), held, OWN_FORCES)
    if check is members.web_stress and group.has(LimitState.STRENGTH):
        web = _under_slab(group, View.TOP_OF_WEB, least_creep)
        yield from _noted(_at_top_of_web(web), web, SEAM_SHEAR)


def _seams(group: CompositeGroup) -> tuple[Seam, ...]:
    return tuple(joint for joint in group.inputs.joints if isinstance(joint, Seam))


def _seam_flows(check: CheckFunction, group: CompositeGroup) -> Iterator[Outcome]:
    for kind, view in CONNECTIONS.items() if _seams(group) else ():
        seam = _under_slab(group, view, False)
        yield from _noted((o for o in check(seam) if _connection_of(o) is kind), seam, SEAM_SHEAR)


def _connection_of(outcome: Outcome) -> PartKind | None:
    """The flange-to-web connection whose shear flow this checks, if it is such a check."""
    kind = kind_of(outcome.part) if isinstance(outcome, Check) else None
    return kind if kind in CONNECTIONS else None


def _at_top_of_web(seam: CompositeGroup) -> Iterator[Outcome]:
    """The equivalent stress comes once for each edge of each web; the raised shear is true only at the top."""
    levels = [point.at[1] for point in web_points(member_state(seam, LimitState.STRENGTH))]
    found = [o for o in members.web_stress(seam) if isinstance(o, Check) and o.rule is WEB_STRESS]
    return (check for check, level in zip(found, levels, strict=False) if level == max(levels))


def _in_service(check: CheckFunction, group: CompositeGroup) -> Iterator[Outcome]:
    if check in (*SECTION_STRENGTH, members.flexural_buckling):
        return
    if check in OF_JOINTS:
        yield from _seam_flows(check, group)
    if check is members.shear_strength:
        yield from check(_without_erection(group))
    elif check is not members.fatigue and any(state.age.least for state in states(group)):
        reason = why_creep_is_bounded(girder(group, LimitState.STRENGTH))
        yield from (undecided(outcome, reason) for outcome in _with_slab(check, group, False))
        yield from _with_slab(check, group, True)
    else:
        yield from _with_slab(check, group, False)


@per_group
def _without_erection(group: CompositeGroup) -> CompositeGroup:
    return replace(
        group, forces={state: rows for state, rows in group.forces.items() if state is not LimitState.ERECTION}
    )


@per_group
def _tube_alone(group: CompositeGroup) -> CompositeGroup | None:
    alone = np.broadcast_to(loaded(group).steel_alone.yes, len(loaded(group).rows))
    return (
        derived(group, {LimitState.STRENGTH: restricted(group.forces[LimitState.STRENGTH], alone)})
        if alone.any()
        else None
    )


def _in_tube(check: CheckFunction, group: CompositeGroup) -> Iterator[Outcome]:
    """The core takes over the strength and stability of a tube, except in tension and torsion."""
    if check is members.fatigue or check not in members.CHECKS:
        yield from check(_without_erection(group))
    elif check is members.slenderness_limit:
        yield from check(group) if group.inputs.role else ()
    elif (alone := _tube_alone(group)) and check not in BUCKLING:
        yield from (outcome for outcome in check(alone) if _on_forces(outcome, alone))


def borrowed(check: CheckFunction) -> CheckFunction:
    @wraps(check)
    def on_composite(group: CompositeGroup) -> Iterator[Outcome]:
        if check is members.capacities:
            return
        yield from _bare(check, group)
        if is_filled(group):
            yield from _in_tube(check, group)
        elif has_slab(group):
            yield from _in_service(check, group)
        else:
            unloaded = derived(group, {})
            yield from (
                o for o in check(unloaded) if isinstance(o, ReportedValue) or o.rows is None or o.rows.absent is None
            )

    return on_composite


def _first_stage_left_out(group: CompositeGroup) -> Iterator[Outcome]:
    """A cycle without the weight that the steel carries alone has too low a peak."""
    if not (group.has(LimitState.STRENGTH) and group.has(LimitState.FATIGUE)):
        return
    design, cyclic = girder(group, LimitState.STRENGTH), girder(group, LimitState.FATIGUE)

    def first(g: Girder) -> Floats:
        return np.abs(g.M1.value) + np.abs(g.rows.staged("Vz", 1).value)

    bare = cyclic.rows.spread(np.fmax.reduceat(first(design), design.rows.member_starts)) > 0
    left_out = bare & (cyclic.rows.over_diagram(np.maximum, first(cyclic)) == 0)
    yield Verdict(
        STEEL_SHARE, Status.NOT_CHECKED, NEED_FIRST_STAGE, rows=cyclic.rows, applies=left_out, part=IN_FATIGUE
    )


def gaps_in_steel_share(group: CompositeGroup) -> Iterator[Outcome]:
    """Says why rows were left out of the borrowed checks, and what 7.3 asks beyond the steel."""
    for state, share in shares(group).items():
        part = IN_FATIGUE if state is LimitState.FATIGUE else None
        yield Check(STEEL_SHARE, share.g.rows, share.N, np.inf, applies=np.isnan(share.N.value), part=part)
    yield from _first_stage_left_out(group)
    if group.has(LimitState.FATIGUE) and group.inputs.slab and constant(group.inputs.slab, "creep_cn_per_MPa") is None:
        yield Verdict(VIBRO_CREEP, Status.NOT_CHECKED, NEED_CN)
    yield Verdict(SLAB_FATIGUE, Status.NOT_CHECKED, ELSEWHERE)
