"""Remarks as the reader of a note needs them: what was assumed or left open, without what to type where."""

from __future__ import annotations

import re
from functools import lru_cache

from ...checks.core.findings import WAIVED
from ...common.text import Lang, Note, Text
from ..words import ROLES
from .writer import sentence

LACKING = Text("The input data are not sufficient.", "Недостаточно исходных данных.")
_USERS_WORDS = (WAIVED.code, "mapping.excluded")

_ENGLISH_VERBS = "give|set|state|add|declare|correct|confirm|fill|list|remove|run|put|waive|select|export|join|say|keep"
_RUSSIAN_VERBS = (
    "задайте|укажите|добавьте|объявите|исправьте|подтвердите|заполните|перечислите|уберите|удалите|исключите|сообщите|"
    "выберите|отмените|назовите|запустите|сложите|озаглавьте|измените|оставьте|выгрузите|отсчитывайте|можно задать|"
    "экспортируйте|указывайте|предлагает команда|проверьте grade"
)
_INSTRUCTION = {
    "en": re.compile(
        rf"(^|, |, or |, and |\b(?:otherwise|then|else|please) |^Under \[\w+\] )"
        rf"(?:{_ENGLISH_VERBS})\b(?! (?:is|are|of)\b)",
        re.I,
    ),
    "ru": re.compile(rf"(,? (?:затем|либо|или|и) )?\b(?:{_RUSSIAN_VERBS})\b", re.I),
}
_CONDITION = re.compile(r"(if|to|for|where|otherwise|check them|если|для|чтобы|иначе|а|при|проверьте их)\b", re.I)
_BREAK = re.compile(r"((?<=[.!?]) (?=[A-ZА-ЯЁ])|; |: )")
_TERMS = {
    "AK_axle_K": Text("axle load of AK over its class, kN", "нагрузка на ось АК на единицу класса, кН"),
    "AK_base_m": Text("base of the AK tandem, m", "база тележки АК, м"),
    "AK_uniform_K": Text("uniform load of AK over its class, kN/m", "полосовая нагрузка АК на единицу класса, кН/м"),
    "NK_track_m": Text("track of NK, m", "колея НК, м"),
    "gamma_f_impact_uniform": Text("γf of the distributed impact", "γf распределённых поперечных ударов"),
    "gamma_f_impact_point": Text("γf of the single impact", "γf сосредоточенного поперечного удара"),
    "gamma_f_centrifugal": Text("γf of the centrifugal force", "γf центробежной силы"),
    "gamma_f_tandem": Text("γf of the tandem", "γf тележки"),
    "gamma_f_uniform": Text("γf of the uniform load", "γf полосовой нагрузки"),
    "gamma_f_crowd": Text("γf of the crowd", "γf толпы"),
    "gamma_f": Text.plain("γf"),
    "dynamic_tandem": Text("1+μ of the tandem", "1+μ тележки"),
    "lane_factors": Text("lane factors", "коэффициенты полосности"),
    "crowd_kPa": Text("crowd, kPa", "нагрузка от толпы, кПа"),
    "W0_kPa": Text("wind pressure W₀, kPa", "давление ветра W₀, кПа"),
    "xi": Text.plain("ξ"),
    "parapet_m": Text("solid height of the barriers, m", "высота сплошной части ограждений, м"),
    "lef_lt_m": Text("the spacing of the restraints of the compressed flange", "закреплений сжатого пояса"),
    "slab.Eb_MPa": Text("the concrete's modulus", "модуле упругости бетона"),
    "slab.creep_cn_per_MPa": Text("its creep", "мере ползучести"),
    "joints.spectrum_share": Text("The share of the load spectrum", "распределение нагрузки по спектру"),
    "slab.spacing_mm": Text("the spacing", "шаг балок"),
    "slab.overhang_mm": Text("the overhang", "свес плиты"),
    "slab.Rbt_MPa": Text("Rbt", "заданного Rbt"),
    "gamma_n": Text.plain("γn"),
    "built_up": Text("the description of the built-up section", "описание составного стержня"),
    "spacing_mm": Text("The spacing", "Шаг"),
    "pitch_mm": Text("The pitch", "Шаг болтов вдоль усилия"),
    "gauge_mm": Text("The gauge", "Шаг болтов поперёк усилия"),
    "end_mm": Text("The end distance", "Отступ от конца"),
    "edge_mm": Text("The edge distance", "Отступ от кромки"),
    "eccentricity_mm": Text("The eccentricity", "Эксцентриситет"),
    "offset_mm": Text("The offset", "Эксцентриситет"),
    "at_m": Text("x", "Положение x"),
    "braces_m": Text("the list of braces", "перечне связей"),
    "x_m": Text("position", "сечении"),
}
_RUSSIAN_TERMS = {
    **{"service": "второй группы предельных состояний", "fatigue": "на выносливость", "erection": "на монтаже"},
    **{"strength": "на прочность", '"rolled"': "прокатное", '"welded"': "сварное"},
    **{'"web"': "стенку", '"flange"': "полку", '"flanges"': "полки", '"leg"': "полку", '"whole"': "всё сечение"},
}
_PHRASES = (
    (r"Всё, что не задано ключом slab, принято", "Незаданные размеры плиты приняты"),
    (r"Whatever the key slab does not", "What the designer does not"),
    (r"в файле проекта", "в исходных данных"),
    (r"По файлу проекта", "По заданию"),
    (r"В файле проекта", "В исходных данных"),
    (r"Строки усилий", "Заданные усилия"),
    (r"Не заданные ключами", "Незаданные"),
    (r", задаваемое ключом \w+; без него", "; если оно не задано,"),
    (r", given by \w+; without it,", "; if it is not stated,"),
    (r"Ключ (angle_lacing|rigid_truss) дан", "Этот расчёт дан"),
    (r" \(lightly_loaded\)", ""),
    (r"через part = ", "через "),
    (r"\bpart = ", "the "),
    (r"значение family", "значение"),
    (r"У веса deck_kPa.*|A weight has a positive deck_kPa.*", ""),
)
_WORD = re.compile(r'(?<![\w.:])(?:"[a-z]+"|[A-Za-z][A-Za-z0-9_]*(?:\.[A-Za-z]\w*)?)(?!\w|:\S)')


@lru_cache(maxsize=4096)
def for_reader(note: Note, lang: Lang) -> str:
    """Empty if the note is nothing but an instruction."""
    text = note.text(lang)
    if note.code in _USERS_WORDS:
        return sentence(text.partition(": ")[2] or text)
    return without_instructions(text, lang)


def without_instructions(text: str, lang: Lang) -> str:
    """An instruction runs to the end of its sentence, and takes the condition that leads up to it along."""
    sentences: list[str] = [""]
    dropping, parts = False, _BREAK.split(text)
    for before, clause in zip(["", *parts[1::2]], parts[::2], strict=True):
        if before == " ":
            sentences.append("")
            dropping = False
        if dropping:
            continue
        if found := _INSTRUCTION[lang].search(clause):
            dropping, clause = True, clause[: found.start()].rstrip(" ,—")
            if _CONDITION.match(clause) or _CONDITION.fullmatch(clause.rpartition(" ")[2]) or " " not in clause:
                clause = ""
                sentences[-1] *= not (before == ": " and _CONDITION.match(sentences[-1]))
        if clause:
            sentences[-1] += before * bool(sentences[-1]) + clause
    return " ".join(filter(None, (sentence(_in_words(each, lang)) for each in sentences)))


def _in_words(text: str, lang: Lang) -> str:
    def term(found: re.Match[str]) -> str:
        word = found[0]
        if word in _TERMS:
            return _TERMS[word](lang)
        if word in ROLES and (lang == "ru" or "_" in word):
            return f"«{ROLES[word].ru}»" if lang == "ru" else ROLES[word].en
        return _RUSSIAN_TERMS.get(word, word) if lang == "ru" else word

    for phrase, instead in _PHRASES:
        text = re.sub(phrase, instead, text)
    text = _WORD.sub(term, text)
    if lang == "ru":
        text = re.sub(r"(= -?\d+(?:\.\d+)?), (?=.*= )", r"\1; ", text)
        text = re.sub(r"(?<== )(-?\d+)\.(\d+)\b(?!\.\d)", r"\1,\2", text)
    return text
