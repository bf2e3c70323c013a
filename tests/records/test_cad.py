"""The CAD file, read back and audited by ezdxf."""

import io
import subprocess
import sys

import pytest
from ezdxf import recover

from fieldapp.records.cad import survey_dxf
from fieldapp.survey import Survey
from tests.support.halls import hall
from tests.support.installation import BEAM

pytestmark = pytest.mark.slow
ROT = {"kind": "surface_decay", "face": "top", "depth_mm": 40, "from_mm": 1200, "to_mm": 1900}


def opened(content):
    document, auditor = recover.read(io.BytesIO(content))
    assert (auditor.errors, auditor.fixes) == ([], [])
    return document


def texts(document, layer):
    return [text.plain_text() for text in document.modelspace().query(f'TEXT[layer=="{layer}"]')]


@pytest.fixture(scope="module")
def document():
    data = hall().as_data() | {"project": {"name": "示例寺 100%%c", "inspection_body": "勘察院"}}
    next(member for member in data["members"] if member["id"] == "L2-5")["defects"] = [ROT]
    return opened(survey_dxf(Survey.read(data), "zh"))


def test_it_is_at_full_size_in_millimetres(document):
    columns = document.modelspace().query('CIRCLE[layer=="COLUMN"]')
    xs = [column.dxf.center.x for column in columns]
    assert document.header["$INSUNITS"] == 4
    assert sorted(round(2 * column.dxf.radius) for column in columns) == [300] * 8 + [332] * 8
    assert sorted({round(x - min(xs)) for x in xs}) == [0, 3300, 7200, 10500]
    measured = {round(each.get_measurement()) for each in document.modelspace().query("DIMENSION")}
    assert measured == {1200, 1300, 3300, 3900, 4800, 7400, 10500}


def test_each_thing_is_on_its_layer(document):
    used = {entity.dxf.layer for entity in document.modelspace()}
    assert {"AXIS", "COLUMN", "BEAM", "PURLIN", "TIE-BEAM", "JOINT", "DAMAGE", "TITLE-BLOCK"} <= used
    assert "0" not in used
    assert "1/B" in texts(document, "AXIS")


def test_damage_has_its_number_on_the_plan_and_the_section_and_is_described(document):
    assert texts(document, "DAMAGE-NUMBER") == ["1", "1"]
    assert "1. L2-5 五架梁：表层腐朽（顶面" in "".join(texts(document, "NOTE"))
    assert "尚未实测" in "".join(texts(document, "NOTE"))


def test_each_of_six_sheets_has_a_title_block(document):
    block = texts(document, "TITLE-BLOCK")
    assert [block.count(words) for words in ("审定", "勘察院", "1:50", "勘-06")] == [6, 6, 6, 1]
    assert not any("Ø" in words for words in block)


def test_damage_that_has_no_place_is_listed():
    document = opened(survey_dxf(Survey.read({"members": [BEAM | {"defects": [ROT]}]}), "en"))
    assert "1. B1: Surface decay" in " ".join(texts(document, "NOTE"))


def test_it_comes_from_the_browser_and_only_then_is_ezdxf_loaded(site):
    site.load({"members": [BEAM | {"grid": "A1-B1"}]})
    reply = site.client("authority").get("/p/hall/plan.dxf")
    assert ".dxf" in reply.headers["Content-Disposition"]
    assert "B1" in texts(opened(reply.data), "MEMBER-NUMBER")
    probe = "import sys, fieldapp.web.views.plan; sys.exit('ezdxf' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", probe], check=False).returncode == 0
