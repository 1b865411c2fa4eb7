"""From a prepared model to forces: the frame, the loads, then the structure as a whole."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from ...analysis.faults import Imbalance, Mechanism
from ...analysis.modes import NaturalModes
from ...checks.core import Source
from ...checks.structure.limits import CROWD_IN_PERIODS_KPA, UNSTABLE
from ...common.errors import InputError, strict
from ...common.progress import Progress
from ...common.text import Note, Text, limit
from ...mapping.analysis.buckling_lengths import Found, lengths_from_modes
from ...mapping.analysis.build import build_model
from ...mapping.analysis.deflections import overhangs
from ...mapping.analysis.faults import mechanism_remark
from ...mapping.analysis.load_effects import LoadEffects
from ...mapping.analysis.loaded_frame import FrameMaker
from ...mapping.analysis.loading import apply_loads
from ...mapping.analysis.stiffness_stages import Solvers
from ...mapping.analysis.structural_model import Remark, Stage, StructuralModel
from ...mapping.analysis.whole_structure import SecondOrder, State, WholeStructure
from ...mapping.inference.stages import FROM_FORCES, infer
from ...mapping.members.attach_forces import attach_forces
from ...mapping.members.member import PreparedModel
from ...mapping.members.model_view import InferredInput

ANALYSING = Text("Analysing the structure", "Статический расчёт")
IMBALANCE = limit(
    "analysis.imbalance",
    "The reactions miss the loads by {percent:.2g} %: the frame is nearly a mechanism, or its stiffnesses differ too "
    "much. Look at its joints and supports on the page of the analysis.",
    "Реакции не уравновешивают нагрузки на {percent:.2g} %: система близка к изменяемой или её жёсткости слишком "
    "различны. Проверьте узлы и опоры на странице статического расчёта.",
)
FAILED = limit(
    "analysis.failed",
    "The program failed in the analysis ({error}): please report this.",
    "Сбой программы в статическом расчёте ({error}): сообщите о нём разработчикам.",
)


@dataclass(eq=False)
class Analysed:
    """What was found before anything stopped the analysis; a blocking remark then says what did."""

    structure: StructuralModel | None = None
    effects: LoadEffects | None = None
    whole: WholeStructure | None = None
    buckling: list[tuple[State, Found]] = field(default_factory=list)
    second_order: SecondOrder | None = None
    natural: NaturalModes | None = None
    crowded: NaturalModes | None = None  # of a footbridge
    remarks: list[Remark] = field(default_factory=list)

    @property
    def blockers(self) -> list[Note]:
        """What keeps every member from passing."""
        return [remark.note for remark in self.remarks if remark.note.blocks and remark.members is None]

    @property
    def is_the_bridge(self) -> bool:
        """Whether the frame and its loads are whole, so that their forces may also fail a member."""
        return all(note is UNSTABLE for note in self.blockers)

    @property
    def lowest_buckling(self) -> tuple[State, Found] | None:
        found = [pair for pair in self.buckling if len(pair[1].modes.factors)]
        return min(found, key=lambda pair: pair[1].modes.factors[0], default=None)


def analyse(
    model: PreparedModel, progress: Progress, *, for_checks: bool, frame_of: FrameMaker | None = None
) -> Analysed:
    done, settings = Analysed(), model.project.settings
    with _remarking(done):
        progress(ANALYSING, 0, 4)
        done.structure = structure = build_model(model)
        done.remarks += structure.remarks
        if not (len(structure.supports) and len(structure.member)):
            return done
        progress(ANALYSING, 1, 4)
        solvers = Solvers(structure)
        done.effects = effects = apply_loads(model, structure, solvers, frame_of)
        done.remarks += effects.remarks
        progress(ANALYSING, 3, 4)
        finished = solvers.of(Stage.SHORT_TERM)
        bare = solvers.of(Stage.STEEL) if structure.slab else None
        done.whole = whole = WholeStructure(structure, effects, finished, bare, settings.gamma_n or 1.0)
        done.buckling = whole.buckling_for_lengths() if for_checks else whole.lowest_buckling()
        done.buckling += whole.buckling_before_hardening()
        done.second_order = whole.second_order()
        if done.second_order and done.second_order.growth == float("inf"):
            done.remarks.append(Remark(UNSTABLE))
        foot = settings.bridge == "foot"
        done.natural = whole.natural_modes(every_long_one=foot)
        done.crowded = whole.natural_modes(CROWD_IN_PERIODS_KPA, every_long_one=True) if foot else None
    progress(ANALYSING, 4, 4)
    return done


def supply_forces(
    model: PreparedModel, progress: Progress, frame_of: FrameMaker | None = None
) -> tuple[Analysed, list[Note]]:
    """The pipeline's stages "forces" and "infer from forces". Returns the warnings too."""
    done = analyse(model, progress, for_checks=True, frame_of=frame_of)
    about_table = attach_forces(model, done.effects.table if done.effects and done.is_the_bridge else None, {})
    for index, reaches in overhangs(done.structure) if done.structure else ():
        model.members[index].overhangs_mm = reaches
    infer(model, FROM_FORCES)
    with _remarking(done):
        _supply_inputs(model, done)
    return done, [*_pass_on_remarks(model, done), *about_table]


@contextmanager
def _remarking(done: Analysed) -> Iterator[None]:
    try:
        yield
    except (InputError, ImportError):
        raise
    except Imbalance as fault:
        done.remarks.append(Remark(IMBALANCE.format(percent=100 * fault.share)))
    except Exception as error:
        if isinstance(error, Mechanism) and done.structure:
            count = len(done.structure.nodes)  # those past it only subdivide a bar
            places = [place for place in error.places if place[0] < count] or [(0, error.places[0][1])]
            done.remarks.append(mechanism_remark(done.structure, places))
        elif strict():
            raise
        else:
            done.remarks.append(Remark(FAILED.format(error=repr(error))))


def _pass_on_remarks(model: PreparedModel, done: Analysed) -> list[Note]:
    """Give members the remarks about them. Returns those that are about the whole, or about no checked member."""
    warnings = []
    for remark in done.remarks:
        note, named = remark.note, remark.members
        members = model.members if named is None else [model.members[index] for index in named]
        members = [member for member in members if not member.out_of_scope]
        for member in members:
            if note.blocks:
                member.blockers += (note,)
            elif named is not None:
                member.notes += (note,)
        if not members or named is None:
            warnings.append(note)
    return list(dict.fromkeys(warnings))


def _supply_inputs(model: PreparedModel, done: Analysed) -> None:
    """Put what the analysis found ahead of what the geometry suggests."""
    if not done.is_the_bridge:
        return
    found: list[InferredInput] = list(done.effects.inferred) if done.effects else []
    if done.whole and done.buckling:
        whole, modes = done.whole, [modes for _, modes in done.buckling]
        found += lengths_from_modes(whole.structure, whole.solver.frame, whole.runs, modes, model.inferred)
    if (structure := done.structure) is not None:  # Mz has the bending of these curved flanges already
        for index in set(structure.member[structure.flange_bending > 0].tolist()):
            own = model.inferred.get(structure.members[index].record.step_id, [])
            own[:] = [item for item in own if item.key != "plan_radius_m"]
    for item in reversed(found):
        model.inferred.setdefault(item.step_id, []).insert(0, replace(item, source=Source.ANALYSIS))
