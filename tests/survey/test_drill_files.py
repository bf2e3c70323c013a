import json
import random

import pytest

from fieldapp.assess.drill.suggestion import suggest
from fieldapp.survey import BadInput
from fieldapp.survey.drill.files import read_curve
from tests.support import drills
from tests.support.commands import fieldapp, refusal

VALUES = drills.timber(60, air_before=4, air_after=0)
LAYOUTS = drills.every_layout(VALUES)
TEXT_LAYOUTS = [name for name in LAYOUTS if "binary" not in name]


def message_for(content):
    with pytest.raises(BadInput) as refused:
        read_curve(content)
    assert "阻力仪" in refused.value.describe("zh") or not content
    return refused.value.describe("en")


@pytest.mark.parametrize("layout", LAYOUTS)
def test_every_layout_gives_the_same_curve(layout):
    content, unit = LAYOUTS[layout]
    curve = read_curve(content)
    assert curve.depth_mm == 64
    assert [value / unit for value in curve.drill] == pytest.approx(VALUES)


def test_a_feed_curve_is_kept_apart_from_the_drill_curve():
    assert read_curve(LAYOUTS["iml binary"][0]).feed == pytest.approx([v / 2 for v in VALUES], abs=0.006)
    assert read_curve(LAYOUTS["iml binary with bytes left over"][0]).feed == ()


def test_a_footer_gives_whole_millimetres_and_the_samples_give_the_rest():
    assert read_curve(drills.rinntech_200(VALUES[:-3])).depth_mm == pytest.approx(63.7)


@pytest.mark.parametrize("layout", TEXT_LAYOUTS)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "gb18030"])
def test_a_file_that_an_editor_saved_again_reads_the_same(layout, encoding):
    content = LAYOUTS[layout][0]
    text = content.decode().replace("\r", "").replace("\n", " \r\n").replace("a raw", "東縫誠")
    assert read_curve(f"\r\n{text}\r\n\r\n".encode(encoding)) == read_curve(content)


@pytest.mark.parametrize("layout", [name for name in LAYOUTS if "left over" not in name])
@pytest.mark.parametrize("share", [0.05, 0.3, 0.6, 0.9, 0.98])
def test_a_cut_off_file_says_so(layout, share):
    content = LAYOUTS[layout][0]
    assert "cut off" in message_for(content[: int(share * len(content))])


@pytest.mark.parametrize(
    "content",
    [
        b"%PDF-1.4\n",
        b"\x89PNG\r\n\x1a\n\0\0",
        b"id,role\nB1,beam\n",
        b'{"members": []}',
        b"{" * 9999,
        b"1\n2\n",
    ],
    ids=range(6),
)
def test_a_foreign_file_says_which_files_are_read(content):
    assert "Rinntech .dpa" in message_for(content)


@pytest.mark.parametrize("spoilt", ["NaN", "1e999", '"7"', "null", "true", "9" * 5000])
def test_a_value_that_is_no_resistance_is_refused(spoilt):
    assert "damaged" in message_for(drills.iml_json([7777, *VALUES]).replace(b"7777", spoilt.encode()))


@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_mangled_file_is_read_or_refused_and_never_crashes(layout):
    chance = random.Random(layout)
    outcomes = set()
    for _ in range(120):
        content = bytearray(LAYOUTS[layout][0])
        for _ in range(chance.randint(1, 3)):
            at = chance.randrange(chance.choice([400, len(content)]))
            scrap = chance.choice([b"", b"0", b"-1", b"\n", b";", b"1e99", b"99999999", chance.randbytes(3)])
            content[at : at + chance.choice([0, 1, len(scrap), 40])] = scrap
        try:
            curve = read_curve(bytes(content))
            assert suggest(curve).exit_mm <= curve.depth_mm
            outcomes.add("read")
        except BadInput as error:
            assert error.describe("zh") != error.describe("en")
            outcomes.add("refused")
    assert outcomes == {"read", "refused"}


def test_the_command_prints_depth_curve_and_weak_zones(tmp_path):
    values = drills.timber(weak=[(100, 160, 0.7, True)])
    (tmp_path / "a.rgp").write_bytes(drills.iml_binary(values))
    printed = json.loads(fieldapp("drill", tmp_path / "a.rgp", "--json").stdout)
    assert printed["depth_mm"] == 270
    assert printed["curve"] == pytest.approx(values)
    assert printed["weak_zones"] == [pytest.approx({"from_mm": 100, "to_mm": 160}, abs=2)]
    fieldapp("drill", tmp_path / "a.rgp", "--out", tmp_path / "a.json")
    assert json.loads((tmp_path / "a.json").read_bytes()) == printed
    assert "低阻区：100～160 mm" in fieldapp("drill", tmp_path / "a.rgp", language="zh").stdout


def test_the_command_refuses_what_it_cannot_read(tmp_path):
    (tmp_path / "air.dpa").write_bytes(drills.rinntech_117([0] * 500))
    assert "no timber" in refusal(fieldapp("drill", tmp_path / "air.dpa"))
    assert "No such file" in refusal(fieldapp("drill", tmp_path / "none.dpa"))
