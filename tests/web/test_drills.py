import io
import zipfile

import pytest

from fieldapp import check
from fieldapp.records import RecordKind, render
from fieldapp.store.clock import new_id
from tests.support import drills
from tests.support.commands import fieldapp
from tests.support.jobs import finish
from tests.support.pdfs import Printed

pytestmark = pytest.mark.slow

HOLLOW = drills.iml_binary(drills.timber(240, weak=[(90, 150, 0.7, True)]))
ACROSS = drills.rinntech_117(drills.timber(120, seed=1, weak=[(50, 100, 0.7, True)]))


def attach(client, beam, content=HOLLOW, face="top", **fields):
    entry = new_id()
    form = {"x_mm": "2000", "face": face, "file": (io.BytesIO(content), "五架梁.rgp")} | fields
    return entry, client.enter("drill_traces", form, parent=beam.id, entry=entry)


def confirm(client, entry, start, end, *, version=1, exit_mm=250, decay="heart_decay", **more):
    zone = {"weak_zones.0.from_mm": start, "weak_zones.0.to_mm": end, "weak_zones.0.decay": decay}
    form = {"_version": version, "entry_mm": 10, "exit_mm": exit_mm, **zone, **more}
    return client.post(f"/p/hall/traces/{entry}", data=form)


def member(site):
    return site.snapshot().survey.members[0]


def test_a_weak_zone_becomes_decay_only_when_a_person_confirms_it(site, beam):
    client = site.client("inspector")
    entry, _ = attach(client, beam)
    assert member(site).defects == []
    assert check(site.snapshot().survey)["members"]["B1"]["verdict"] == "incomplete"
    assert "Weak zone at 90–150 mm, not confirmed" in client.get(f"/p/hall/items/{beam.id}").text
    assert 'name="weak_zones.0.from_mm" inputmode="decimal" autocomplete="off" value="90"' in (
        client.get(f"/p/hall/traces/{entry}").text
    )

    assert confirm(client, entry, 80, 160, from_mm=1500, to_mm=2500).status_code == 303
    (decay,) = member(site).defects
    (trace,) = member(site).drill_traces
    # From 70 to 150 below the top of a beam 240 deep.
    assert (decay.kind, decay.diameter_mm, decay.offset_up_mm) == ("heart_decay", 80, 10)
    assert (decay.from_mm, decay.to_mm, decay.traces) == (1500, 2500, trace.mark)
    assert trace.confirmed.by == "Inspector A"
    assert "drill" not in check(site.snapshot().survey)["members"]["B1"]["checks"]
    assert client.get(f"/p/hall/traces/{entry}/file").data == HOLLOW


def test_a_crossing_trace_changes_the_same_defect_and_keeps_its_remark(site, beam):
    client = site.client()
    first, _ = attach(client, beam)
    confirm(client, first, 90, 150)
    (node,) = site.snapshot().children(beam.id, "defects")
    body = node.body | {"remark": "smells of fungus"}
    site.save(action="update", kind="defects", entry_id=node.id, base_version=1, body=body)
    second, _ = attach(client, beam, ACROSS, "left")
    confirm(client, second, 50, 100, exit_mm=130)
    (decay,) = member(site).defects
    # Centre 5 right and 10 up; the upright chord needs 2·√(30² + 5²) = 60.8.
    assert (decay.diameter_mm, decay.offset_right_mm, decay.offset_up_mm) == (61, 5, 10)
    assert decay.remark == "smells of fungus"
    assert len(decay.traces.split()) == 2


def test_setting_a_suggested_zone_aside_needs_a_reason_and_takes_its_decay_back(site, beam):
    client = site.client()
    entry, _ = attach(client, beam)
    confirm(client, entry, 90, 150)
    refused = confirm(client, entry, 90, 150, decay="none", version=2)
    assert refused.status_code == 422
    assert "Say why" in refused.text
    assert len(member(site).defects) == 1
    confirm(client, entry, 90, 150, decay="none", version=2, reason="An old mortise")
    assert member(site).defects == []


@pytest.mark.parametrize(
    ("wrong", "words"),
    [
        ({"exit_mm": 120}, "between the entry and the exit"),
        ({"exit_mm": 900}, "only 240 mm thick"),
        ({"from_mm": 2500}, "must include the place"),
        ({"to_mm": 4500}, "beyond the member"),
        ({"version": 7}, "changed this trace meanwhile"),
    ],
)
def test_a_confirmation_that_does_not_fit_stores_nothing(site, beam, wrong, words):
    client = site.client()
    entry, _ = attach(client, beam)
    assert words in confirm(client, entry, 90, 150, **wrong).text
    assert member(site).drill_traces[0].confirmed is None
    assert member(site).defects == []


def test_the_entry_form_cannot_confirm_and_moving_a_trace_undoes_its_confirmation(site, beam):
    client = site.client()
    forged = {"confirmed.entry_mm": "10", "confirmed.exit_mm": "250", "sha256": "0" * 64}
    entry, _ = attach(client, beam, **forged)
    assert member(site).drill_traces[0].confirmed is None
    confirm(client, entry, 90, 150)
    place = {"x_mm": "2000", "face": "top"}
    client.enter("drill_traces", place | {"remark": "north side"}, action="update", entry=entry, version=2)
    assert member(site).drill_traces[0].confirmed
    client.enter("drill_traces", place | {"face": "bottom"}, action="update", entry=entry, version=3)
    assert member(site).drill_traces[0].confirmed is None


def test_a_cut_off_file_is_refused_in_the_persons_language(site, beam):
    _, reply = attach(site.client(language="zh"), beam, HOLLOW[:900])
    assert reply.status_code == 422
    assert "文件不完整" in reply.text
    assert member(site).drill_traces == []


def test_the_file_travels_in_an_archive_and_its_curve_is_printed(site, beam, tmp_path):
    client = site.client()
    entry, _ = attach(client, beam)
    confirm(client, entry, 90, 150)
    (tmp_path / "hall.zip").write_bytes(finish(client, client.get("/p/hall/export/zip")).data)
    other = ("--data", tmp_path / "other", "--project", "copy")
    imported = fieldapp("import", tmp_path / "hall.zip", *other)
    assert imported.exit_code == 0, imported.output
    assert fieldapp("export", tmp_path / "again.zip", *other).exit_code == 0
    with zipfile.ZipFile(tmp_path / "again.zip") as archive:
        assert HOLLOW in map(archive.read, archive.namelist())
    record = Printed(render(RecordKind.INSPECTION, site.snapshot().survey, "en", files=lambda _: HOLLOW))
    assert "Confirmed: decay at 90–150 mm" in record
    assert "Resistance (relative) by depth" in record


STOPPED = drills.iml_binary(drills.timber(140, air_after=0, weak=[(70, 150, 0.7, True)]))


@pytest.mark.parametrize(("way", "diameter"), [("mirrored", 120), ("from the other side", 100)])
def test_a_trace_that_stops_in_decay_is_closed_on_its_page(site, beam, way, diameter):
    """From 60 mm below the top of a beam 240 deep, to 60 or 80 mm above its soffit."""
    client = site.client("inspector")
    entry, _ = attach(client, beam, STOPPED)
    page = client.get(f"/p/hall/traces/{entry}").text
    assert 'id="open-ended"' in page
    assert 'name="mirrored"' in page
    confirm(client, entry, 70, 150, exit_mm=150)
    assert check(site.snapshot().survey)["members"]["B1"]["checks"]["drill"]["verdict"] == "incomplete"

    if way == "mirrored":
        confirm(client, entry, 70, 150, exit_mm=150, version=2, mirrored="true")
    else:
        confirm(client, attach(client, beam, HOLLOW, "bottom")[0], 90, 150, exit_mm=150)
    (decay,) = member(site).defects
    assert decay.diameter_mm == diameter
    assert "drill" not in check(site.snapshot().survey)["members"]["B1"]["checks"]
    page = client.get(f"/p/hall/traces/{entry}").text
    assert 'id="open-ended"' not in page
    assert ("taken as mirrored" if way == "mirrored" else "closed by a trace") in page


def test_a_trace_that_went_right_through_is_not_asked_about_mirroring(site, beam):
    client = site.client("inspector")
    entry, _ = attach(client, beam)
    assert 'name="mirrored"' not in client.get(f"/p/hall/traces/{entry}").text
