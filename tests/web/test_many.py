"""One thing done to many members is one step in the history, and can be undone."""

import re

import pytest

from fieldapp.assess.results import results
from tests.support import accepted_work as work
from tests.support.issuing import change

pytestmark = pytest.mark.slow

ROT = {"kind": "surface_decay", "face": "top", "depth_mm": 40}
WEAK = {"loads": None, "section": {"shape": "rect", "b_mm": 140, "h_mm": 300}, "defects": [ROT]}
WEAK |= {"actions": {"M_kNm": 21.5, "V_kN": 20, "dead_share": 0.5}}
JOINT = {"id": "J1", "b_mm": 150, "h_mm": 300}


class Many:
    def __init__(self, site, members, joints=()):
        self.site = site
        self.client = site.client()
        beams = [work.beam(**{"id": f"B{n}", "frp": []} | more) for n, more in enumerate(members, start=1)]
        stored = site.load({"members": beams, "joints": list(joints)})
        self.ids = [node.id for node in stored.nodes.values() if node.scope == node.id]
        self.before = stored.survey.as_data()

    def form(self, task, **fields):
        return self.client.post("/p/hall/many/task", data={"_entry": self.ids, "_task": task} | fields)

    def save(self, task, **fields):
        return self.form(task, _save="1", **fields)

    def undo(self, saved, by="engineer"):
        return self.site.client(by).post(
            "/p/hall/many/undo", data={"bulk_edit": saved.location.partition("=")[2]}
        )

    @property
    def survey(self):
        return self.site.snapshot().survey

    def results(self, key):
        return [member[key] for member in results(self.survey)["members"].values()]


def test_a_filter_chooses_them(site):
    many = Many(site, [{}, {"role": "purlin"}, {"role": "purlin"}], [JOINT])
    link = re.search(r'href="(/p/hall/many[^"]*)"', many.client.get("/p/hall/members?role=purlin").text)[1]
    page = many.client.get(link.replace("&amp;", "&")).text
    assert re.findall(r'name="_entry" value="(\w+)"', page) == many.ids[1:3]


def test_marking_as_examined_needs_a_reason_and_leaves_what_is_out_of_reach(site):
    many = Many(site, [{}, {}, {"examinations": [{"extent": "none"}]}], [JOINT])
    assert "Say what this rests on" in many.save("examined", extent="whole").text
    assert "after today" in many.save("examined", extent="whole", remark="2019", date="2099-01-01").text
    saved = many.save("examined", extent="whole", remark="Survey of 2019", _bulk_edit="a" * 32)
    assert (
        many.save("examined", extent="whole", remark="Again", _bulk_edit="a" * 32).location == saved.location
    )
    assert many.results("status") == ["pass", "pass", "not_examined"]
    assert [each.remark for each in many.survey.joints[0].examinations] == ["Survey of 2019"]

    assert "Undo the whole step" in many.client.get(saved.location).text
    history = many.client.get("/p/hall/history").text
    assert history.count("Survey of 2019") == history.count("marked as “Seen in full” (3)") == 1
    assert many.undo(saved, by="inspector").status_code == 403
    assert many.undo(saved).status_code == many.undo(saved).status_code == 303
    assert many.survey.as_data() == many.before


def test_setting_a_field_inside_a_group_leaves_the_rest_of_it(site):
    many = Many(site, [{}, {"loads": {"dead_kN_per_m": 1, "live_kN_per_m": 0.5}}, {"loads": None}])
    assert 'name="loads.dead_kN_per_m"' in many.form("field", _field="loads.dead_kN_per_m").text
    saved = many.save("field", **{"_field": "loads.dead_kN_per_m", "loads.dead_kN_per_m": "4.5"})
    loads = [(member.loads.dead_kN_per_m, member.loads.live_kN_per_m) for member in many.survey.members]
    assert loads == [(4.5, 2), (4.5, 0.5), (4.5, None)]

    change(site, "members", "B1", name="Named since")
    many.undo(saved)
    assert [member.loads and member.loads.dead_kN_per_m for member in many.survey.members] == [3, 1, None]
    assert many.survey.members[0].name == "Named since"


def test_every_field_on_offer_can_be_drawn(site):
    many = Many(site, [{}])
    fields = re.findall(r'<option value="([\w.]+)"', many.form("field").text)
    assert {"section", "species", "bearing_length_mm"} <= set(fields)
    assert "id" not in fields
    assert {many.form("field", _field=name).status_code for name in fields} == {200}


def test_one_that_cannot_take_the_value_stops_all_and_is_named(site):
    many = Many(site, [{}, {"length_mm": 1000}])
    refused = many.save("field", _field="bearing_length_mm", bearing_length_mm="900")
    assert refused.status_code == 422
    assert "B2: A bearing cannot be longer" in refused.text
    assert 'value="900"' in refused.text
    assert many.survey.as_data() == many.before


def test_undo_never_throws_away_a_later_edit(site):
    many = Many(site, [{}, {}])
    saved = many.save("field", _field="bearing_length_mm", bearing_length_mm="200")
    change(site, "members", "B2", bearing_length_mm=250)
    refused = many.undo(saved)
    assert refused.status_code == 400
    assert "B2: changed again" in refused.text
    assert [member.bearing_length_mm for member in many.survey.members] == [200, 250]


def test_accepting_proposals(site):
    many = Many(site, [WEAK, WEAK, {}])
    saved = many.save("proposals")
    assert [bool(member.frp) for member in many.survey.members] == [True, True, False]
    assert max(many.results("utilisation")) <= 1
    assert "No scheme is proposed for 1" in many.client.get(saved.location).text
    many.undo(saved)
    assert many.survey.as_data() == many.before


def test_one_confirmation_is_made_for_the_data_that_was_shown(site):
    unseated = {"bearing_length_mm": None, "loads": {"dead_kN_per_m": 7, "live_kN_per_m": 3}}
    many = Many(site, [unseated, unseated | {"length_mm": 3900}, {}])

    def seen():
        return dict(re.findall(r'name="(_seen-\w+)" value="(\w+)"', many.form("confirm").text))

    decision = {"note": "bearing_not_checked", "reason": "All sit on stone"}
    earlier = seen()
    assert many.save("confirm", **earlier, note="bearing_not_checked").status_code == 422
    change(site, "members", "B2", length_mm=3950)
    assert "have changed since" in many.save("confirm", **earlier, **decision).text
    assert many.save("confirm", **seen(), **decision).status_code == 303
    assert [[each.by for each in member.decided.values()] for member in many.survey.members] == [
        ["Engineer A"],
        ["Engineer A"],
        [],
    ]
    change(site, "members", "B1", length_mm=4100)
    assert many.survey.members[0].decided == {}
