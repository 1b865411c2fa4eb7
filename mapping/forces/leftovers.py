"""The fate of what a force file holds besides its forces. A number that cannot be shown to be harmless blocks."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Collection, Sequence

from ...checks.core import LimitState
from ...common.account import Entry, Fate
from ...common.names import fold, some, tidy
from ...common.text import Note, Text, info, need
from . import captions
from .blocks import Block, Row, packs_numbers, texts
from .headers import NAMING, is_force_unit, is_ignored, looks_like_a_force, recognise, words_of
from .numbers import SEPARATOR, is_number
from .options import ForceOptions
from .sheets import Sheet
from .workbooks import UNCOMPUTED

COLUMNS, CELLS = Text("Columns", "Столбцы"), Text("Other cells", "Прочие ячейки")
TABLES, ROWS = Text("Tables", "Таблицы"), Text("Rows", "Строки")

IGNORED = info(
    "forces.ignored_columns", "{file}: columns not used: {names}.", "{file}: не использованы столбцы: {names}."
)
UNKNOWN_COLUMN = need(
    "forces.unknown_column",
    "{file}: these columns may hold forces or change their meaning, but are not understood: {names}. Name each under "
    "[forces.columns], or list it in ignore_columns.",
    "{file}: эти столбцы могут содержать усилия или менять их смысл, но не распознаны: {names}. Укажите каждый в "
    "[forces.columns] либо в ignore_columns.",
)
NOT_READ = need(
    "forces.not_read",
    "{file}: these numbers may be forces, but stand under no header that is understood: {names}. Give them a header "
    "like the table's; or keep them on another sheet, and name those to read with sheet under [forces].",
    "{file}: эти числа могут быть усилиями, но над ними нет понятного заголовка: {names}. Озаглавьте их, как таблицу, "
    "либо держите на другом листе, перечислив нужные листы в sheet в [forces].",
)

_LISTED = Entry(COLUMNS, Fate.HARMLESS, Text("listed in ignore_columns", "указаны в ignore_columns"))
_NO_FORCE = Entry(COLUMNS, Fate.HARMLESS, Text("by the header, not a force", "судя по заголовку, не усилие"))
_EMPTY = Entry(COLUMNS, Fate.HARMLESS, Text("only blanks, zeros or row numbers", "пусто, нули или номера строк"))
_WORDS = Entry(CELLS, Fate.HARMLESS, Text("no numbers", "нет чисел"))
_CAPTIONED = Entry(CELLS, Fate.HARMLESS, Text("by their captions, not forces", "судя по подписям, не усилия"))

_REMARK = re.compile(r"note|comment|remark|profile|примеч|коммент|профиль", re.IGNORECASE)
_NOT_A_FORCE = re.compile(
    r"^(№|#|n|no|nr|id|index|пп|row|ст|унг|вид|тип|type|kind|[lhbxyz])$|п/п|\bid\b|^result |^номер|^крит|^составл"
    r"|^кран|^тип |node|joint|узел|узл|material|материал|сталь|steel|grade|section|сечени|ж[её]стк|propert|length|длина"
    r"|span|прол[её]т|panel|панел|площад|area|масса|mass|дата|date|ревиз|revis|\brev\b|лист|sheet|layer|слой|story|этаж"
    r"|group|групп|использован|utili[sz]|ratio|прогиб|перемещ|deflect|displac|напряж|stress|кол-?во|количеств|count"
    r"|qty|^x/l$|^поз|^к[ _]?исп",
    re.IGNORECASE,
)
_OTHER_UNIT = re.compile(
    r"[,(\[_ ]\s*(мм|см|м|mm|cm|m|[мгк]па|[mgk]pa|%|°|deg|рад|rad|\w+/\w+)[234]?[)\]]?$", re.IGNORECASE
)
_FACTOR = re.compile(r"коэф(?!.*использ)|factor|coeff|^[γψμk]\w?$|1 ?\+ ?μ", re.IGNORECASE)
_FORCE_WORD = re.compile(r"усили|force|^[NQMVНМ][xyzу]?(сж|раст|р|с|[ct])\b")
_A_FORCE_IN_WORDS = re.compile(r"\b[NMQVМ]\w{0,4} ?= ?[-−]?\d[\d.,]* ?(к?Н|[kM]N|т|tf?\b)")
_STAGE = re.compile(r"\b(стади|этап|stage|phase)", re.IGNORECASE)
_IN_A_UNIT = re.compile(r"(в|in) \w{2}", re.IGNORECASE)
_SUPPORT = re.compile(r"(№ ?)?(node|joint|support|bearing|уз(ел|ла)|опор)", re.IGNORECASE)


class Ledger:
    """The account of a file, and the notes that go with it."""

    def __init__(self, file: str) -> None:
        self._file = file
        self._entries: list[tuple[Entry, str]] = []
        self._noted: dict[tuple[Text, Note], list[str]] = defaultdict(list)

    def add(self, entry: Entry, *names: str) -> None:
        self._entries += [(entry, name) for name in names]

    def note(self, subject: Text, note: Note, *names: str) -> None:
        """`note` has the fields `names` and, if it likes, `file`."""
        self._noted[subject, note] += names

    @property
    def notes(self) -> tuple[Note, ...]:
        return tuple(self._filled(note, names) for (_, note), names in self._noted.items() if names)

    @property
    def entries(self) -> tuple[tuple[Entry, str], ...]:
        noted = ((Entry.of_note(key[0], self._filled(key[1], names)), names) for key, names in self._noted.items())
        return (*self._entries, *((entry, name) for entry, names in noted for name in names))

    def _filled(self, note: Note, names: list[str]) -> Note:
        return note.format(file=self._file, names=some(dict.fromkeys(names), 8))


def judge_columns(block: Block, ledger: Ledger, options: ForceOptions) -> list[int]:
    """Those that are not read. Returns the ones that name loads, and so tell the rows apart."""
    naming_loads = []
    for index in block.layout.others:
        title = block.layout.all[index].title
        if is_ignored(title, options):
            ledger.add(_LISTED, title)
            continue
        cells = dict.fromkeys(cell for chunk in block.cells[index] for cell in chunk.split(SEPARATOR))
        cells |= dict.fromkeys(row[index] for _, row in block.skipped if index < len(row))
        values = [text for text in map(tidy, cells) if text.strip("-–—0.,")]
        words = [value for value in values[:1000] if not is_number(value)]
        if not values or _counts(values, len(block.lines)):
            ledger.add(_EMPTY, title)
        elif words and any(map(captions.names_a_load, words)) and len(values) > 1 and _tells_loads(title, words):
            naming_loads.append(index)
        elif any(map(_states_a_force, words)) or (_STAGE.search(title) and len(values) > 1):
            ledger.note(COLUMNS, UNKNOWN_COLUMN, title)
        elif _REMARK.match(title):
            ledger.add(_NO_FORCE, title)
        elif _changes_meaning(words, block) or _FACTOR.search(title):
            ledger.note(COLUMNS, UNKNOWN_COLUMN, title)
        elif len(words) == len(values[:1000]) and not any(map(_is_a_quantity, words)):
            ledger.note(COLUMNS, IGNORED, title)
        elif (_NOT_A_FORCE.search(title) or _OTHER_UNIT.search(title)) and not _FORCE_WORD.search(title):
            ledger.add(_NO_FORCE, title)
        else:
            ledger.note(COLUMNS, UNKNOWN_COLUMN, title)
    return naming_loads


def _tells_loads(title: str, words: list[str]) -> bool:
    return (len(words) > 1 and captions.are_separate_loads(words)) or (
        not _REMARK.match(title) and all(map(captions.names_a_load, words))
    )


def _states_a_force(remark: str) -> bool:
    """As “N = −300 кН” and “в тс” do."""
    return bool(_A_FORCE_IN_WORDS.search(remark) or (_IN_A_UNIT.match(remark) and captions.units_in([remark])))


def _counts(values: Sequence[str], rows: int) -> bool:
    return len(values) >= max(2, rows - 1) and all(value == str(number) for number, value in enumerate(values, start=1))


def _changes_meaning(words: Sequence[str], block: Block) -> bool:
    """Whether a column of words gives the rows their units or their limit state."""
    states = {captions.STATE_OF.get(fold(word)) for word in words} - {None, LimitState.STRENGTH}
    in_units = bool(words) and all(captions.units_in([word]) for word in words) and max(map(len, words)) > 1
    return in_units or (bool(states) and "limit_state" not in block.layout.columns)


def _is_a_quantity(cell: str) -> bool:
    """Such as “450 kN”, or a formula whose value is not known."""
    number, _, unit = cell.partition(" ")
    return cell == UNCOMPUTED or (is_number(number) and is_force_unit(unit))


def _is_about_forces(caption: str, options: ForceOptions) -> bool:
    if _NOT_A_FORCE.search(caption) and len(caption) > 1 and not _FORCE_WORD.search(caption):
        return False
    known = recognise(caption, options)[0] in ("N", "Vy", "Vz", "T", "My", "Mz") and len(words_of(caption)) < 3
    return known or looks_like_a_force(caption) or bool(_FORCE_WORD.search(caption))


def may_hold_forces(rows: Sequence[Row], options: ForceOptions) -> bool:
    return bool(_suspects(rows, (), (), options))


def judge_cells(
    sheet: Sheet,
    rows: Sequence[Row],
    blocks: Sequence[Block],
    labels: Collection[str],
    ledger: Ledger,
    options: ForceOptions,
) -> None:
    """Those that are in no table. `labels` are the members that the tables name."""
    beside = {int(line) for block in blocks if block.sheet is sheet and rows for line in block.lines}
    if suspects := _suspects(
        rows, beside, {fold(label) for label in labels if label and not is_number(label)}, options
    ):
        ledger.note(CELLS, NOT_READ, _area(sheet, suspects))
    elif filled := [(number, index) for number, row in rows for index, cell in enumerate(row) if cell.strip()]:
        ledger.add(_CAPTIONED if any(is_number(c) for _, row in rows for c in row) else _WORDS, _area(sheet, filled))


def _area(sheet: Sheet, cells: Sequence[tuple[int, int]]) -> str:
    rows, columns = zip(*cells, strict=True)
    return sheet.area((min(rows), max(rows)), (min(columns), max(columns)))


def _suspects(
    rows: Sequence[Row], beside: Collection[int], labels: Collection[str], options: ForceOptions
) -> list[tuple[int, int]]:
    """The row and the column of each number that may be a force. `beside` are the rows that a table has too."""
    found: list[tuple[int, int]] = []
    above: dict[int, list[str]] = defaultdict(list)
    counted: dict[int, int] = defaultdict(int)
    of_supports = after_numbers = False
    for number, row in rows:
        numbers = {i: tidy(c) for i, c in enumerate(row) if is_number(c) or _is_a_quantity(c)}
        words = [cell for cell in texts(row) if tidy(cell) not in numbers.values()]
        if not numbers:
            if packs_numbers(row) or any(map(_A_FORCE_IN_WORDS.search, words)):
                found.append((number, next(i for i, cell in enumerate(row) if cell.strip())))
            elif len(words) > 1 or (words and not row[0].strip()):
                if after_numbers:
                    above.clear()
                after_numbers = False
                names_members = any(recognise(word, options)[0] in NAMING for word in words)
                of_supports = bool(_SUPPORT.match(words[0])) and not names_members
                for index in (index for index, cell in enumerate(row) if cell.strip()):
                    above[index].append(row[index].strip())
            continue
        after_numbers = True
        named = any(fold(word) in labels for word in words)
        for index, value in numbers.items():
            left = next((cell for cell in reversed(row[:index]) if cell.strip() and not is_number(cell)), "")
            titles = above[index][-3:]
            if not titles and value == str(counted[index] + 1):  # the rows are numbered
                counted[index] += 1
                continue
            if not value.strip("-0.,") or of_supports:
                continue
            if titles:
                unexplained = named and not any(_NOT_A_FORCE.search(t) or _OTHER_UNIT.search(t) for t in titles)
                unexplained |= any(fold(title) in labels for cells in above.values() for title in cells[-1:])
            else:
                own_caption = bool(left) and left == row[index - 1]
                unexplained = named or (not own_caption and (number in beside or len(numbers) > 1))
            captions_of_it = [*titles, *([left] if left and fold(left) not in labels else [])]
            if unexplained or not is_number(value) or any(_is_about_forces(text, options) for text in captions_of_it):
                found.append((number, index))
    return found
