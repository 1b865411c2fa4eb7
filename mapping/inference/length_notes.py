"""What the results say about inferred effective lengths and roles."""

from ...checks.core import default

BETWEEN_NODES = default(
    "mapping.lef_between_nodes",
    "The effective length is the distance between the bar's nodes in the model, both taken as held; "
    "set lef_*_m if it differs.",
    "Расчётная длина равна расстоянию между узлами стержня в модели, оба узла приняты закреплёнными; "
    "иначе задайте lef_*_m.",
)
BRACED = default(
    "mapping.lef_braced",
    "The effective length is the longest distance between the nodes that triangulated bars of the model hold. "
    "Make sure that those bars are joined to the member and can hold it, or set lef_*_m.",
    "Расчётная длина равна наибольшему расстоянию между узлами, которые в модели закреплены решёткой. "
    "Убедитесь, что её стержни прикреплены к элементу и способны его удержать, либо задайте lef_*_m.",
)
CONTINUED = default(
    "mapping.lef_continued",
    "No triangulated bars or supports in the model hold an end of the member, so the effective length runs past it. "
    "If a deck, a bearing or U-frames hold it, set lef_*_m or u_frames.",
    "Конец элемента в модели не закреплён ни решёткой, ни опорой, поэтому расчётная длина выходит за него. Если его "
    "держат плита, опорная часть или полурамы, задайте lef_*_m или u_frames.",
)
FREE_END = default(
    "mapping.lef_free_end",
    "The force rows are those of a cantilever, whose effective length is twice its own if its root is clamped.",
    "Усилия соответствуют консоли, расчётная длина которой при защемлённом корне равна двум её длинам.",
)
SWAY = default(
    "mapping.lef_sway",
    "The member is a leg of a frame with no diagonals in this plane; if the frame can sway, the effective length is "
    "at least twice its height.",
    "Элемент — стойка рамы без раскосов в этой плоскости; если рама может смещаться, расчётная длина не меньше двух "
    "её высот.",
)
UNBRACED = default(
    "mapping.lef_unbraced",
    "The bars that meet the member between its ends are not triangulated in this direction, so its whole length is "
    "taken as free. If a deck or frames hold it, set lef_*_m or u_frames.",
    "Стержни, примыкающие к элементу между его концами, не образуют решётки в этом направлении, поэтому свободной "
    "принята вся длина. Если его держат плита или рамы, задайте lef_*_m или u_frames.",
)
CANTILEVER = default(
    "mapping.lef_cantilever",
    "One end is free in the model, so the effective length is twice the cantilever's; set lef_*_m if it is held.",
    "В модели один конец свободен, поэтому расчётная длина равна двум длинам консоли; иначе задайте lef_*_m.",
)
WEB = default(
    "mapping.lef_web_member",
    "In the plane of the truss the effective length is 0.8 of the distance between the nodes in the model (Table 19).",
    "В плоскости фермы расчётная длина равна 0,8 расстояния между узлами в модели (таблица 19).",
)
CROSSED = default(
    "mapping.lef_crossed",
    "The bar that crosses this one is interrupted and may be compressed, so the length out of their plane is "
    "1.4 of that between the nodes (Table 20); else set crossing.",
    "Пересекающий стержень прерывается и может быть сжат, поэтому длина из плоскости равна 1,4 расстояния между "
    "узлами (таблица 20); иначе задайте crossing.",
)
ROLE = default(
    "mapping.role_from_geometry",
    "The role {role} is inferred from the member's place in the structure; set role if it is wrong.",
    "Назначение {role} определено по положению элемента в конструкции; если оно неверно, задайте role.",
)
IN_BAYS = default(
    "mapping.lef_bays",
    "The girder is taken as held at the supports that its moments show, and against twisting at its cross-frames. "
    "With no plan bracing or deck, the length is no less than that at which the girders buckle together. Set "
    "braces_m or lef_lt_m if it differs.",
    "Балка принята закреплённой на опорах, видимых по эпюре моментов, а от закручивания — и поперечными связями. Без "
    "продольных связей и плиты длина не меньше той, при которой балки теряют устойчивость совместно. Иначе задайте "
    "braces_m или lef_lt_m.",
)
ON_U_FRAMES = default(
    "mapping.lef_u_frames",
    "The chord is taken as a bar on elastic supports (9.3.4.7): the web bars, rigidly joined to the floor beams. "
    "Set u_frames or lef_*_m if it differs.",
    "Пояс принят стержнем на упругих опорах (9.3.4.7), которыми служат элементы решётки, жёстко соединённые с "
    "поперечными балками. Иначе задайте u_frames или lef_*_m.",
)
NO_CROSS_FRAMES = default(
    "mapping.lef_no_cross_frames",
    "The truss is loaded on top, and the model has no cross-frames that keep the top from swaying; the bar is taken "
    "as the leg of a portal. Set lef_*_m if something else holds it.",
    "Ферма нагружена поверху, а поперечных связей, удерживающих её верх, в модели нет; стержень принят стойкой "
    "рамы. Если его держит что-то иное, задайте lef_*_m.",
)
UNDER_A_DECK = default(
    "mapping.lef_under_deck",
    "The chord is never compressed, and is taken as held sideways at the floor beams on which the slab rests. "
    "Set lef_*_m if it is not.",
    "Пояс не бывает сжат и принят закреплённым из плоскости у поперечных балок, на которые опирается плита. "
    "Иначе задайте lef_*_m.",
)
