"""A server on UTC at 23:30 on 4 March, when it is 07:30 on the 5th in China."""

import pytest

from fieldapp.issuing.printing import particulars_of
from fieldapp.store.entries.snapshot import load_scopes
from fieldapp.store.tables.summaries import Summary
from fieldapp.survey import BadInput, Survey
from tests.support import accepted_work as work
from tests.support.installation import BEAM
from tests.support.issuing import issued, pdf
from tests.support.pdfs import Printed

ZONES = [({}, "2031-03-05", "07:30"), ({"time_zone": "America/New_York"}, "2031-03-04", "18:30")]
KNOT = {"kind": "knot", "face": "left", "x_mm": 500, "size_mm": 20}


@pytest.fixture(autouse=True)
def _before_eight_in_china(set_clock):
    set_clock("2031-03-04T23:30Z")


def set_project(site, **changes):
    (node,) = site.snapshot().children(None, "project")
    edit = {"entry_id": node.id, "base_version": node.version, "body": node.body | changes}
    site.save(action="update", kind="project", **edit)


@pytest.mark.parametrize("typed", ["Beijing", "+08:00", "../etc/passwd", "", "localtime", "Asia"])
def test_only_a_zone_s_name_is_taken(typed):
    with pytest.raises(BadInput, match="Give a time zone by its name"):
        Survey.read({"project": {"time_zone": typed}})


def test_a_zone_may_be_typed_in_any_case():
    assert Survey.read({"project": {"time_zone": "asia/urumqi"}}).project.time_zone == "Asia/Urumqi"


@pytest.mark.parametrize(("zone", "day", "time"), ZONES)
def test_default_dates_and_the_history_are_by_the_site_s_clock(site, beam, zone, day, time):
    set_project(site, **zone)
    client = site.client()
    client.enter("examinations", {"extent": "whole"}, parent=beam.id)
    assert site.snapshot().children(beam.id, "examinations")[0].body["date"] == day
    assert f"{day} {time}" in client.get("/p/hall/history").text
    many = client.post("/p/hall/many/task", data={"_task": "examined", "_entry": beam.id})
    assert f'value="{day}"' in many.text


@pytest.mark.parametrize(
    ("device_time", "day"),
    [
        ("2031-03-01T20:00:00Z", "2031-03-02"),
        ("2031-03-01T20:00:00+08:00", "2031-03-01"),
        ("2099-01-01T12:00:00+08:00", "2031-03-05"),
        ("9999-12-31T23:00:00-08:00", "2031-03-05"),
        ("2031-13-45T12:00:00Z", "2031-03-05"),
    ],
)
def test_an_entry_takes_the_site_s_day_whatever_the_tablet_is_set_to(site, beam, device_time, day):
    saved = site.save(kind="defects", parent_id=beam.id, body=KNOT, device_time=device_time)
    assert saved.node.body["date"] == day


@pytest.mark.slow
def test_this_morning_s_entry_is_signed_with_this_morning_s_date(site):
    site.load(work.accepted_data(pull_off_groups=[work.pull_off(date="2031-03-05")]))
    record = issued(site)
    text = Printed(pdf(site, record)).text
    assert "2031-03-05" in text
    assert "2031-03-04" not in text
    set_project(site, time_zone="America/New_York")
    assert particulars_of(record)["issued_at"] == "2031-03-05T07:30:00+08:00"
    with pytest.raises(BadInput, match="is 2031-03-05, which is after today"):
        issued(site)


def test_lists_change_when_an_entry_s_day_comes_though_nobody_saves(site, beam, set_clock):
    def listed():
        site.client().get("/p/hall/members")
        with site.database.session() as session:
            return session.get_one(Summary, beam.id).seen

    site.save(kind="examinations", parent_id=beam.id, body={"extent": "whole", "date": "2031-03-07"})
    assert listed() == "not_visited"
    assert "Dated after today" in site.client().get(f"/p/hall/items/{beam.id}").text
    for moment, seen in [("06T15:59", "not_visited"), ("09T01:00", "whole"), ("06T01:00", "not_visited")]:
        set_clock(f"2031-03-{moment}Z")
        assert listed() == seen


def test_the_members_around_one_keep_the_project_s_day(site):
    rot = {"kind": "surface_decay", "face": "top", "depth_mm": 30, "date": "2031-03-01"}
    replaced = {"defects": [rot], "treatments": [{"measure": "replace", "done_on": "2031-03-05"}]}
    above = BEAM | {"id": "B2", "actions": None, "rests_on": [{"member": "B1", "x_mm": 2000}, {}]}
    loaded = site.load({"project": {"time_zone": "Europe/London"}, "members": [BEAM | replaced, above]})
    with site.database.session() as session:
        part = load_scopes(session, site.project, loaded.find("members", "B2").id).survey
    assert [len(member.as_it_stands.defects) for member in part.surroundings.members] == [1]
