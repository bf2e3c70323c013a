"""A server on UTC at 23:30 on 4 March, when it is 07:30 on the 5th in China."""

import pytest

from fieldapp.issuing.printing import particulars_of
from fieldapp.survey import BadInput, Survey
from tests.support import accepted_work as work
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
