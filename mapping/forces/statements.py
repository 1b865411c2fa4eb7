"""What the headings, footnotes and remarks of a table say of its rows: their limit state, their sign, their factors."""

from __future__ import annotations

import numpy as np

from ...checks.core import LimitState
from ...checks.core.term import Mask
from ...checks.core.working import Indices
from ...common.names import fold
from ...common.text import need
from . import captions, presets
from .blocks import Block, texts
from .columns import choice, names_at, names_of
from .headers import is_ignored
from .leftovers import CELLS, COLUMNS, TABLES, Ledger
from .locate_table import Contents
from .options import ForceOptions
from .table import STATES, ForceTable

UNFACTORED = need(
    "forces.unfactored",
    "{file}: by “{names}”, the forces are not design ones. Give the rows a limit_state, or set design_cases = true "
    "under [forces] if they are.",
    "{file}: судя по «{names}», усилия не расчётные. Укажите limit_state в строках либо design_cases = true в "
    "[forces], если они расчётные.",
)
WHICH_STATE = need(
    "forces.which_state",
    "{file}: it is not clear whether the limit state named above holds under “{names}”. Add a limit_state column.",
    "{file}: неясно, относится ли названное выше предельное состояние к «{names}». Добавьте столбец limit_state.",
)
LOAD_LEFT_OUT = need(
    "forces.load_left_out",
    "{file}: by “{names}”, the forces lack a load or a factor. Give them in full or through [combinations], or set "
    "design_cases = true under [forces] if they are the design forces.",
    "{file}: судя по «{names}», в усилиях не учтена нагрузка или коэффициент. Задайте их полностью или через "
    "[combinations] либо укажите design_cases = true в [forces], если это расчётные усилия.",
)
UNSIGNED = need(
    "forces.unsigned",
    "{file}: column “{names}” says compression where N is positive. Write compression with a minus, or list the "
    "column in ignore_columns.",
    "{file}: в столбце «{names}» указано сжатие, а N положительна. Запишите сжатие со знаком минус либо внесите "
    "столбец в ignore_columns.",
)

_STRENGTH, _SERVICE = STATES.index(LimitState.STRENGTH), STATES.index(LimitState.SERVICE)
_STATE_OF = {"": _STRENGTH} | {word: STATES.index(state) for word, state in captions.STATE_OF.items()}


def states_of(block: Block, heading: Indices, repeats: Mask, found: Contents, options: ForceOptions) -> Indices:
    """From a column; else from what SAF, a heading or the sheet's name says."""
    if "limit_state" in block.layout.columns:
        return choice(block, "limit_state", _STATE_OF, "strength, fatigue, service, erection", repeats)
    if "group" in block.layout.columns or found.saf:
        names = names_of(block, "combination" if found.saf else "group")
        service = (
            found.saf.service if found.saf else [n for n in names.names if presets.CHARACTERISTIC.fullmatch(fold(n))]
        )
        return np.array([_SERVICE if name in service else _STRENGTH for name in names.names])[names.codes]
    states, state = [], captions.state_named(block.sheet.name)
    over = texts([cell for index in block.layout.forces for cell in block.layout.all[index].about])
    for number, words in enumerate([[], *(words for _, words in block.headings)]):
        named = next(filter(None, map(captions.state_named, reversed(words))), None)
        if words and not named and state not in (None, LimitState.STRENGTH, captions.state_named(block.sheet.name)):
            found.ledger.note(TABLES, WHICH_STATE, words[-1])
        state = named or state
        states.append(STATES.index(state or LimitState.STRENGTH))
        if not (state or options.design_cases or options.limit_states) and number in heading:
            found.ledger.note(TABLES, UNFACTORED, *filter(captions.says_unfactored, [block.sheet.name, *words, *over]))
    return np.array(states)[heading]


def doubt_states(block: Block, table: ForceTable, ledger: Ledger) -> None:
    """A heading's limit state may end at a blank row. It did if the forces then exceed those for strength."""
    strength = table.state == _STRENGTH
    if block.layout.columns.keys() & {"limit_state", "group"} or strength.all() or not strength.any():
        return
    after_a_gap = (np.diff(table.line, prepend=0) > 1) & (np.diff(table.state, prepend=-1) == 0)
    if not block.headings or not (gaps := np.flatnonzero(after_a_gap & ~strength)).size:
        return
    greatest = np.zeros((len(table.labels), table.values.shape[1]))
    np.maximum.at(greatest, table.label[strength], np.abs(table.values[strength]))
    above = np.flatnonzero((np.abs(table.values) > greatest[table.label])[:, [0, 4]].any(axis=1))
    rows = above[above >= gaps[0]]
    ledger.note(TABLES, WHICH_STATE, *(table.cases[table.case[row]] or str(table.line[row]) for row in rows[:1]))


def doubt_signs(block: Block, table: ForceTable, ledger: Ledger, options: ForceOptions) -> None:
    """Hand tables may give N without its sign, and the word for it in another column."""
    if (table.values[:, 0] < 0).any():
        return
    for index in block.layout.others:
        title = block.layout.all[index].title
        if not is_ignored(title, options) and any(map(captions.says_compression, block.cells[index])):
            column = names_at(block, index)
            said = np.array([captions.says_compression(name) for name in column.names])[column.codes]
            ledger.note(COLUMNS, UNSIGNED, *[title] * bool(table.values[: len(said), 0][said].any()))


def doubt_factors(found: Contents, table: ForceTable, options: ForceOptions) -> None:
    """By the titles and the footnotes on the sheets of forces."""
    if options.design_cases:
        return
    for sheet, rows in found.rest:
        if blocks := [block for block in found.blocks if block.sheet is sheet and len(block.lines)]:
            last = max(int(block.lines.max()) for block in blocks)
            said = [(number, text) for number, row in (*rows[:100], *rows[-100:]) for text in texts(row)]
            found.ledger.note(CELLS, LOAD_LEFT_OUT, *(text for _, text in said if captions.leaves_out_a_load(text)))
            if (
                not options.limit_states
                and (table.state == _STRENGTH).all()
                and "limit_state" not in blocks[-1].layout.columns
            ):
                below = (text for number, text in said if number > last)
                found.ledger.note(TABLES, UNFACTORED, *filter(captions.says_unfactored, below))
