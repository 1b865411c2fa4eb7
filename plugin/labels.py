"""Every label of both panels, and the session's messages. Imports no library."""

from ..common.text import Text, limit

OPEN = Text("Open IFC", "Открыть IFC")
SAVE = Text("Save IFC", "Сохранить IFC")
REDRAW = Text("Redraw", "Перерисовать")
FORCES = Text("Forces", "Усилия")
PROJECT = Text("Project file", "Файл проекта")
BESIDE = Text("beside the model", "рядом с моделью")
CHECK = Text("Check all", "Проверить всё")
CHECK_SELECTION = Text("Check selection", "Проверить выбранное")
COLOUR = Text("Colour", "Раскрасить")
RESTORE = Text("Restore colours", "Вернуть цвета")
WRITE_SETS = Text("Write results", "Записать в модель")
REMOVE_SETS = Text("Remove results", "Удалить из модели")
EXPORT_BCF = Text("Export BCF", "Экспорт BCF")
LOAD_BCF = Text("Load it in Bonsai", "Загрузить в Bonsai")
REPORT = Text("Open report", "Открыть отчёт")
APPLY = Text("Apply and recheck", "Применить и проверить")
APPLY_TO_SELECTION = Text("Apply to selection", "Применить к выбранным")
CREATE_PROJECT = Text("Create project file", "Создать файл проекта")
SET_VALUES = Text("Save and recheck", "Сохранить и проверить")
PROPOSE = Text("Set up analysis", "Настроить расчёт")
ANALYSE = Text("Analyse and check", "Рассчитать и проверить")
ADD_SUPPORTS = Text("Add support", "Добавить опору")
CLEAR_SUPPORTS = Text("Remove supports", "Удалить опоры")
SET_DECK = Text("Deck on selection", "Настил на выбранных")
ANALYSIS_PAGE = Text("Open analysis", "Открыть расчёт")
RATE = Text("Rate", "Грузоподъёмность")
APPLY_ADVICE = Text("Apply advice", "Усилить сечение")
UNDO_ADVICE = Text("Undo advice", "Вернуть сечение")
WAIVE = Text("Waive", "Отменить")
ISOLATE = Text("Isolate failures", "Только непрошедшие")
SHOW_ALL = Text("Show all", "Показать всё")
SHOW_THEM = Text("Show", "Показать")
CANCEL = Text("Cancel", "Отмена")
ESCAPE = Text("Esc cancels", "Esc — отмена")
TRY_AGAIN = Text("Try again", "Повторить")
COPY = Text("Copy the command", "Копировать команду")

MEMBERS = Text("Members", "Элементы")
CHECKS = Text("Checks", "Проверки")
INPUTS = Text("Inputs", "Исходные данные")
SET_UP = Text("Project", "Проект")
ANALYSIS = Text("Analysis", "Расчёт")
MISSING = Text("Missing", "Не хватает")
SEARCH = Text("Search", "Поиск")
REASON = Text("Reason to waive this check", "Причина отмены этой проверки")
HOLD = Text("Holds", "Связи")
OUTPUT = Text("Output", "Вывод")
WARNINGS = Text("Warnings", "Предупреждения")
NOT_SET = Text("not set", "не задано")

COLUMNS = {
    "name": Text("Member", "Элемент"),
    "status": Text("Status", "Итог"),
    "utilisation": Text("Util.", "Исп."),
    "clause": Text("Clause", "Пункт"),
}
FIELDS = {
    "role": Text("Role", "Назначение"),
    "grade": Text("Grade", "Марка материала"),
    "lef_y_m": Text("lef about y, m", "lef относительно y, м"),
    "lef_z_m": Text("lef about z, m", "lef относительно z, м"),
    "lef_lt_m": Text("lef lateral-torsional, m", "lef изгибно-крутильная, м"),
}

OR_BONSAI = Text(
    "The Bonsai add-on brings ifcopenshell and shapely with it.",
    "Дополнение Bonsai уже содержит ifcopenshell и shapely.",
)
NO_MODEL = Text("No IFC model is open.", "Модель IFC не открыта.")
OWN_LOADER = Text(
    "The objects are pictures of the model, and cannot be edited.", "Объекты лишь изображают модель и не редактируются."
)
NO_FAILURES = Text("No member fails.", "Непрошедших элементов нет.")
NOT_ANALYSED = Text("Analyse the model first.", "Сначала выполните статический расчёт.")
NO_MEMBERS = Text(
    "Nothing was checked: the model has no beams, columns or members.",
    "Ничего не проверено: в модели нет балок, колонн и стержней.",
)
NOT_CHECKED_YET = Text("Check the model first.", "Сначала проверьте модель.")
NO_MEMBER_SELECTED = Text("Select a beam, column or member first.", "Сначала выберите балку, колонну или стержень.")
INPUTS_STORED = Text("The inputs are stored for: {names}.", "Исходные данные записаны для элементов: {names}.")
NOTHING_EDITED = Text("No value was changed.", "Ни одно значение не изменено.")
STALE = Text("The results are stale ({why}). Check again.", "Результаты устарели ({why}). Повторите проверку.")
UNSAVED = Text(
    "Edits of the IFC model are not saved: use Save IFC.", "Изменения модели не сохранены: нажмите «Сохранить IFC»."
)
OLD_SETS = Text(
    "Elements with results of an earlier check: {count}. These results will not be saved: check and write new ones.",
    "Элементов с результатами прежней проверки: {count}. Эти результаты не будут сохранены: выполните проверку "
    "и запишите новые.",
)
OLD_SETS_DROPPED = Text(
    "Results of an earlier check were removed; elements: {count}.",
    "Результаты прежней проверки удалены; элементов: {count}.",
)
OLD_SETS_LEFT_OUT = Text(
    "The model was saved without the results that no longer hold; elements: {count}.",
    "Модель сохранена без устаревших результатов; элементов: {count}.",
)
NO_SETS_OUTSIDE = Text(
    "Members that are not in the IFC get no property set: {count}. The report and the BCF have their results.",
    "Элементов вне IFC, не получивших набора свойств: {count}. Их результаты есть в отчёте и в BCF.",
)
SETS_WRITTEN = Text(
    "BridgeCheck_Result is in the model; members: {count}.", "BridgeCheck_Result записан в модель; элементов: {count}."
)
SETS_REMOVED = Text("BridgeCheck_Result is removed from the model.", "BridgeCheck_Result удалён из модели.")
WRITTEN = Text("Written: {path}", "Записан файл {path}")
HOST_OWNS_MODEL = Text(
    "This model was opened by the program itself: use its own commands.",
    "Эту модель открыла сама программа: используйте её команды.",
)
NEEDS_LIBRARY = Text(
    "This needs {name}. Run this in a terminal and restart the program: {command}",
    "Для этого нужен {name}. Выполните в терминале и перезапустите программу: {command}",
)
ONLY_SELECTION = limit(
    "plugin.only_selection",
    "Only the selected members were checked: {count}.",
    "Проверены только выбранные элементы: {count}.",
)
