"""`inspect` shows how the force table was understood."""

from support.models import NO_FATIGUE, Bridge, cli


def test_inspect_gives_units_extremes_and_what_blocks(tmp_path):
    bridge = Bridge(tmp_path)
    bridge.member("B1")
    path = bridge.save("Элемент;Сочетание;x, м;My, тс·м;Распор\nB1;[C1];0;-2;7\nB1;[C1];3;10;7\n", NO_FATIGUE)
    said = " ".join(cli("inspect", path).output.split())
    assert "My in tf·m: from -19.6133 to 98.0665" in said
    assert "98.07 B1; [C1]; 3.00 m" in said
    assert "blocking" in said and "Распор" in said
