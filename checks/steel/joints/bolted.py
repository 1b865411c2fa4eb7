"""A bar bolted to gussets, or spliced through one part of its section: 10.4.12 to 10.4.21, 10.4.24, 10.4.25."""

from __future__ import annotations

from collections.abc import Iterator

from ...core import (
    Outcome,
    Role,
    Source,
    Term,
    default,
    given,
    step,
    where,
)
from ...mechanics.connections.pattern import Load
from ...section.section import Shape
from ..factors import BRACING_ROLES
from .attachment import Attachment, PlaneForces, attachment
from .bolt_group import BOLTS, FRICTION, Field, check_bolts, check_plates, plate_share
from .bolt_strength import bolt_of
from .fatigue import bolted_beta, check_base_metal
from .gussets import check_out_of_plane, check_section, check_zone, check_zone_known
from .inputs import BoltedJoint
from .joint_forces import JointForces, JointGroup, declared, detailing_site, lever, strength_sites
from .net_section import check_net_section, check_net_shear, check_net_web
from .plies import check_plies
from .spacing import check_layout
from .tear_out import check_gusset, check_member_end, check_splice_plates
from .unattached import check_attached_area, check_unattached_fatigue, check_unattached_part

LOWEST_MB: dict[Role | None, float] = {Role.FLOOR_BEAM: 0.85, Role.STRINGER: 0.7}  # of Table 31
DEFAULT_MB = default(
    "steel.default_mb",
    "The lowest mb of Table 31 for such a beam is taken; give mb.",
    "Принят наименьший для такой балки mb по таблице 31; задайте mb.",
)
MB_WITHOUT_ROLE = default(
    "steel.mb_without_role",
    "The joint carries mainly shear and the member has no role, so it is taken as a stringer's; give role or mb.",
    "Соединение передаёт в основном поперечную силу, а назначение элемента не задано, поэтому принят mb продольной "
    "балки; задайте role или mb.",
)


def bolted_joints(group: JointGroup) -> Iterator[Outcome]:
    for joint in declared(group, BoltedJoint):
        details = detailing_site(group, joint)
        held = attachment(group.section, joint)
        field = _field(group, joint, held) if held else "part / thickness_mm"
        if isinstance(field, str) or held is None:
            yield details.needs(FRICTION if joint.kind == "friction" else BOLTS, str(field))
            continue
        for place in strength_sites(group, joint):
            yield from _strength(place, joint, held, field)
        yield from check_layout(details, field)
        yield from check_plies(details, field)
        yield from check_zone(details, joint, field.gusset_ply_mm)
        yield from check_attached_area(details, joint, held)
        yield from check_unattached_fatigue(group, joint, held, overlap=field.length + field.end)
        covered = held.area / group.section.A
        beta = bolted_beta(
            rows=field.rows, walls=held.gussets, covered=covered, two_sided=covered if field.planes == 2 else 0.0
        )
        holes = [] if field.friction else [field.holes(wall) for wall in held.walls]
        plates = plate_share(group, [(field, group.section.A / held.gussets)])
        yield from check_base_metal(group, joint, beta, holes, share=plates)


def _field(group: JointGroup, joint: BoltedJoint, held: Attachment) -> Field | str:
    """The bolts of one gusset, as declared and else as modelled; or the keys that are missing."""
    bolt = bolt_of(group, joint, joint)
    if bolt is None:
        return "diameter_mm"
    found = group.inputs.model_bolts.get(joint.name)
    count, rows, lines, layout, notes = joint.count, joint.rows, joint.lines, joint, held.notes
    if found and found.count and found.lines and not (rows and lines) and not (count and (rows or lines)):
        rows = rows or (None if count else found.count // held.gussets // found.lines)
        lines = lines or found.lines
        notes += group.origin("model_bolts").notes
    if count:
        rows = rows or (count // held.gussets // lines if lines else None)
        lines = lines or (count // held.gussets // rows if rows else None)
    if not rows or not lines:
        return "rows, lines"
    if joint.count and rows * lines * held.gussets != joint.count:
        return f"count = rows × lines × {held.gussets}"
    if found and found.lines == lines:
        spacing = {key: getattr(found, key) for key in ("pitch_mm", "gauge_mm") if getattr(joint, key) is None}
        layout = joint.model_copy(update=spacing)
        notes += group.origin("model_bolts").notes if any(spacing.values()) else ()
    return Field(
        bolt=bolt,
        friction=joint.kind == "friction",
        layout=layout,
        rows=rows,
        lines=lines,
        wall=held.wall,
        steel=joint,
        planes=joint.planes or max(len(joint.plates), held.plies),
        shape=held.profile.shape,
        plies=held.plies,
        bolts_in_joint=rows * lines * held.gussets,
        gusset_mm=joint.gusset_mm,
        notes=notes,
    )


def _strength(place: JointForces, joint: BoltedJoint, held: Attachment, field: Field) -> Iterator[Outcome]:
    forces = held.forces(place.rows)
    along, bending, load = _load(joint, held, forces, assumed_levers(place.group, joint))
    yield from check_bolts(place, field, load, mb=_mb(place.group, joint, forces), pull=_pull(held, field, forces))
    holes = [field.holes(wall) for wall in held.walls]
    yield check_net_section(place, holes, diameter=field.cut(), remaining=field.remaining, notes=field.remarks)
    yield from check_net_shear(place, field)
    drilled = field if field.wall.along == "z" else None
    yield from check_net_web(place, holes, drilled, remaining=field.remaining, notes=field.remarks)
    pulled = forces.N + (along * held.gussets - abs(forces.N)) > 0
    yield from check_member_end(place, field, along, pulled=pulled)
    if joint.plates:
        yield from check_plates(place, field, load, m_plate=step("m_pl", where(pulled, 0.9, 1.0)))
        yield from check_splice_plates(place, field, along, pulled=pulled)
    else:
        yield check_gusset(place, field, along)
        yield from check_section(place, joint, field, load, bending)
        yield from check_zone_known(place, joint, held)
    yield from check_out_of_plane(place, joint, held)
    yield from check_unattached_part(place, held, overlap=field.length + field.end)


def assumed_levers(group: JointGroup, joint: BoltedJoint) -> dict[str, float]:
    """The levers of the shear and of the axial force that the joint leaves out, where the layout shows one."""
    held, role = attachment(group.section, joint), group.inputs.role
    if held is None or isinstance(field := _field(group, joint, held), str):
        return {}
    levers = {}
    deck_beam = role in LOWEST_MB or (role is None and joint.mb is not None)
    if joint.plates or not deck_beam:  # else mb stands for it (10.4.23)
        levers["eccentricity_mm"] = field.centre
    if not (field.shape is Shape.ANGLE and role in BRACING_ROLES):  # 9.1.3
        to_free_edge = 0.0
        if joint.edge_mm is not None and field.has_one_free_edge:
            to_free_edge = (field.wall.width - field.breadth) / 2 - joint.edge_mm
        levers["offset_mm"] = abs(abs(held.middle) + to_free_edge)
    return {key: size for key, size in levers.items() if size > 1 and getattr(joint, key) is None}


def _load(
    joint: BoltedJoint, held: Attachment, forces: PlaneForces, assumed: dict[str, float]
) -> tuple[Term, Term, Load]:
    """On one gusset: the force along the bar, the moment less that of its offset, and the whole load on the bolts.

    All are magnitudes, since the field is symmetric.
    """
    along, across, bending = abs(forces.N), abs(forces.V_in), abs(forces.M_in)
    if (e_Q := lever("e_Q", joint, "eccentricity_mm", assumed)) is not None and across.value.any():
        bending = bending + across * e_Q
    twist = bending if (e_N := lever("e_N", joint, "offset_mm", assumed)) is None else bending + along * e_N
    if held.gussets == 2:
        along = held.share * along + abs(forces.M_out) / held.spacing
        across = held.share * across + abs(forces.T) / held.spacing
        bending, twist = held.share * bending, held.share * twist
    along = step("N_j", held.noted(along, forces), "N")
    return along, bending, Load(along, step("Q_j", across, "N"), step("M_j", twist, "N·mm"))


def _pull(held: Attachment, field: Field, forces: PlaneForces) -> Term:
    """The greatest tension in a bolt. One line or row of bolts levers about the edge of the part."""
    pattern = field.pattern
    pull = abs(forces.V_out) / given("n_all", field.bolts_in_joint)
    if held.gussets == 1:
        across = pattern.Ivv / (field.breadth / 2) if field.lines > 1 else field.rows * field.wall.width / 2
        pull = pull + abs(forces.T) / given("W_T", across, "mm")
    if held.pried:
        along = pattern.Iuu / pattern.corners[:, 0].max() if field.rows > 1 else field.lines * field.end
        pull = pull + abs(forces.M_out) / given("W_M", along, "mm")
    return step("N_t", pull, "N")


def _mb(group: JointGroup, joint: BoltedJoint, forces: PlaneForces) -> Term:
    if joint.mb is not None:
        return given("m_b", joint.mb, source=Source.PROJECT)
    role = group.inputs.role
    if role is None:
        stringer = given("m_b", LOWEST_MB[Role.STRINGER], table="31", notes=[MB_WITHOUT_ROLE])
        return where(abs(forces.V_in).value > abs(forces.N).value, stringer, given("m_b", 1.0, source=Source.TABLE))
    return (
        given("m_b", LOWEST_MB[role], table="31", notes=[DEFAULT_MB])
        if role in LOWEST_MB
        else given("m_b", 1.0, source=Source.TABLE)
    )
