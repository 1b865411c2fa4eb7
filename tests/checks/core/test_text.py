from bridgecheck.common.text import Text


def test_numbers_take_the_language_s_decimal_mark_and_clauses_do_not():
    text = Text("{c}: {x:g} m, {w}", "{c}: {x:g} м, {w}").format(c="9.4", x=0.3, w=Text("web", "стенка"))
    assert (text.en, text.ru) == ("9.4: 0.3 m, web", "9.4: 0,3 м, стенка")
