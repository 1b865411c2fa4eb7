"""What can be wrong with the geometry of a member, as users read it."""

from __future__ import annotations

from ...common.text import default, info, limit, need


class Unreadable(ValueError):
    """A piece of geometry cannot be interpreted. The argument is its IFC class."""


NO_BODY = need(
    "geometry.no_body",
    "The element has no body in the model: export it with its solid geometry, or with an axis and a profile.",
    "У элемента в модели нет тела: экспортируйте его с объёмной геометрией либо с осью и профилем.",
)
UNREADABLE = need(
    "geometry.unreadable",
    "The geometry ({what}) is damaged or of a kind that is not read: export the element as an extrusion or a mesh.",
    "Геометрия ({what}) повреждена или не поддерживается: экспортируйте элемент как тело выдавливания или сетку.",
)
NO_SECTION = need(
    "geometry.no_section",
    "The body is not a closed solid, so it has no section: export the element as a solid.",
    "Тело не замкнуто, и сечение получить нельзя: экспортируйте элемент как твёрдое тело.",
)
NO_PROFILE = need(
    "geometry.no_profile",
    "The analytical member has no profile: assign one and export the model again.",
    "Расчётному стержню не назначен профиль: назначьте его и экспортируйте модель заново.",
)
NO_UNIT = need(
    "geometry.no_unit",
    "The model declares no length unit, so its sizes cannot be trusted: export it again with units.",
    "В модели не задана единица длины, и её размерам нельзя доверять: экспортируйте её заново с единицами.",
)
IRREGULAR = limit(
    "geometry.irregular",
    "The body is not a bar with a regular section, so its section is a guess: model each bar as its own element.",
    "Тело не является стержнем правильной формы, его сечение ненадёжно: моделируйте каждый стержень отдельно.",
)
BROKEN = limit(
    "geometry.broken",
    "The body has a gap across the whole section: model each bar as its own element, or close the gap.",
    "Тело разорвано по всему сечению: моделируйте каждый стержень отдельным элементом или устраните зазор.",
)
LOOSE_PARTS = limit(
    "geometry.loose_parts",
    "The section consists of parts that do not touch, and nothing shows that they act together: close the gaps, "
    "model the parts as separate members, or for a steel member declare built_up.",
    "Сечение состоит из несоприкасающихся частей, и их совместная работа не подтверждена: устраните зазоры, "
    "моделируйте части отдельными элементами или для стального элемента задайте built_up.",
)
BENT = limit(
    "geometry.bent",
    "The body has a sharp bend or a long branch, so it has no one axis: model each straight part as its own element.",
    "Тело имеет резкий излом или длинное ответвление, и единой оси у него нет: моделируйте каждый прямой участок "
    "отдельным элементом.",
)
STUBBY = limit(
    "geometry.stubby",
    "The body is shorter than it is deep, and its axis is a guess: extrude the cross-section along the member, or "
    "state section and length_m.",
    "Длина тела меньше его высоты, и ось ненадёжна: выдавливайте поперечное сечение вдоль элемента или задайте "
    "section и length_m.",
)
NESTED = limit(
    "geometry.nested",
    "One solid of the body lies within another, so the outer one may be a casing, or the inner one a void: export "
    "the metal alone, or state section.",
    "Одно тело элемента лежит внутри другого: внешнее может быть оболочкой, а внутреннее — пустотой. Экспортируйте "
    "только металл или задайте section.",
)
MASSIVE = limit(
    "geometry.massive",
    "The section is too massive for metal: the body is an envelope, or the model's length unit is wrong. Export the "
    "real shape, or state section.",
    "Сечение слишком массивно для металла: тело задано габаритом либо в модели неверна единица длины. Экспортируйте "
    "действительную форму или задайте section.",
)
OTHER_PROFILE = limit(
    "geometry.other_profile",
    "The body has a section of {body} mm², but the profile of its material has {profile} mm²: export the model in "
    "full detail, or state section.",
    "Площадь сечения тела — {body} мм², а профиля, назначенного с материалом, — {profile} мм²: экспортируйте модель "
    "с полной детализацией или задайте section.",
)
SLAB_IN_SECTION = limit(
    "geometry.slab_in_section",
    "Part of the section is as thick and wide as a concrete slab, and cannot be told from the steel: model the slab "
    "with its haunch as an element of its own, or state section.",
    "Часть сечения по толщине и ширине похожа на железобетонную плиту и неотличима от стали: моделируйте плиту с "
    "вутом отдельным элементом или задайте section.",
)
OVERLAPPING = limit(
    "geometry.overlapping",
    "Solids of the body run through each other, so it may hold two members or an outdated copy: remove the spare "
    "one, or state section.",
    "Тела элемента проходят одно сквозь другое: возможно, это два стержня или устаревшая копия. Удалите лишнее тело "
    "или задайте section.",
)
TWO_BODIES = limit(
    "geometry.two_bodies",
    "The element has a second body ({name}) that is slighter, longer or more cut than the one read: remove the "
    "wrong one, or state section.",
    "У элемента есть второе тело ({name}), которое слабее, длиннее или сильнее вырезано, чем прочитанное: удалите "
    "неверное или задайте section.",
)
OTHER_DESIGNATION = limit(
    "geometry.other_designation",
    'The section is called "{name}" but is drawn solid or with thicker walls: export its real shape, or state section.',
    "Сечение названо «{name}», но изображено сплошным или с более толстой стенкой: экспортируйте действительную "
    "форму или задайте section.",
)
SHAPELESS_OPENING = limit(
    "geometry.shapeless_opening",
    "The opening {name} has no shape in the model: export it as a solid, or state net or section.",
    "У отверстия {name} в модели нет формы: экспортируйте его как тело либо задайте net или section.",
)
STRAY_OPENING = limit(
    "geometry.stray_opening",
    "The opening {name} does not cut the element's body, so it may be misplaced: correct or remove it, or state net "
    "or section.",
    "Отверстие {name} не пересекает тело элемента и, возможно, смещено: исправьте или удалите его либо задайте net "
    "или section.",
)
SIDE_VIEW = limit(
    "geometry.side_view",
    "The extrusion is much shorter than its profile is wide, so the profile may be a side view: extrude the "
    "cross-section along the member.",
    "Длина выдавливания намного меньше размера профиля, и профиль может оказаться видом сбоку: выдавливайте "
    "поперечное сечение вдоль элемента.",
)
MIXED_MATERIALS = limit(
    "geometry.mixed_materials",
    "The member is made of several materials ({names}) but is checked as one: give all of it the weakest in the model.",
    "Элемент состоит из нескольких материалов ({names}), а проверяется как однородный: назначьте ему в модели самый "
    "слабый из них.",
)
NO_ORIENTATION = default(
    "geometry.no_orientation",
    "The model does not say how the profile is turned: its depth was taken upward, or along X in a vertical member.",
    "Поворот профиля в модели не задан: его высота направлена вверх, а у вертикального элемента — вдоль оси X.",
)
SLICED = info(
    "geometry.sliced",
    "The axis and the section were recovered by slicing the body.",
    "Ось и сечение восстановлены по срезам тела.",
)
RIBS = info(
    "geometry.ribs",
    "The lengthwise ribs among its pieces ({count}) are not counted in the section.",
    "Продольные рёбра из числа его деталей ({count}) в сечение не включены.",
)
SIDEWAYS = info(
    "geometry.sideways",
    "The body is extruded sideways: the section was taken across its length, not from its profile.",
    "Тело выдавлено поперёк: сечение взято поперёк его длины, а не из профиля.",
)
FROM_AXIS = info(
    "geometry.from_axis",
    "There is no body: the section is the profile assigned to the axis.",
    "Тела нет: сечением служит профиль, назначенный оси.",
)
DUMMY = info(
    "geometry.dummy",
    "A placeholder: the body is no more than 2 mm long or across.",
    "Условный элемент: длина или поперечник тела не больше 2 мм.",
)
SMALL_PART = info(
    "geometry.small_part",
    "A nut, a washer or a like small part, not a bar.",
    "Гайка, шайба или подобная мелкая деталь, а не стержень.",
)
SLAB_APART = info(
    "geometry.slab_apart",
    "The body holds a slab as well as the steel. The section is the steel alone; the slab is read as a deck slab.",
    "В теле элемента вместе со сталью есть плита. Сечение взято только по стали, а плита прочитана как плита проезда.",
)
