"""One rule on who may change a field, tried by every way in."""

import io
import json
import zipfile

import pytest
from sqlmodel import select

from fieldapp.store.clock import new_id
from fieldapp.store.entries.bulk_edits import find_bulk_edit, save_bulk_edit, undo_bulk_edit
from fieldapp.store.entries.edit import Edit
from fieldapp.store.entries.merging import merge_survey
from fieldapp.store.entries.rights import EngineersOnly
from fieldapp.store.tables.entries import Conflict
from fieldapp.survey import BadInput, Survey
from fieldapp.survey.kinds import KINDS
from fieldapp.survey.schema.fields import variant_for
from fieldapp.web.entry_forms.fields import Form
from fieldapp.working import Text
from tests.support.jobs import finish

STRIP = {"deck": "roof", "width_mm": 1200, "slope_deg": 30}
PURLIN = {
    "id": "T2-4",
    "role": "purlin",
    "building": "H",
    "strength_class": "TC13A",
    "section": {"shape": "round", "d_mm": 240},
    "length_mm": 3600,
    "carries": [STRIP],
}
HALL = {
    "buildings": [{"id": "H", "age_years": 600, "protection": "National"}, {"id": "Shed"}],
    "decks": [{"id": "roof", "dead_kN_per_m2": 3, "live_kN_per_m2": 0.5}],
    "members": [PURLIN],
    "joints": [{"id": "J", "building": "H", "b_mm": 120, "h_mm": 240}],
}
NARROWED = "\ufeff构件编号,屋面,受荷宽度\nT2-4,roof,100\n"
CONFIRMATION = {"note": "sway_buckling", "reason": "Looked at it", "by": "Engineer A"}
ENGINEERS = [
    ("members", "T2-4", {"carries": [STRIP | {"width_mm": 100}]}),
    ("members", "T2-4", {"design_life_years": 5}),
    ("members", "T2-4", {"building": "Shed"}),
    ("joints", "J", {"actions": {"M_kNm": 0}}),
    ("buildings", "H", {"age_years": 60}),
    ("buildings", "H", {"protection": "-"}),
    ("buildings", "H", {"ageing_waiver": "It looks new"}),
    ("buildings", "H", {"walls_across": True}),
    ("buildings", "H", {"walls_along": True}),
    ("buildings", "H", {"design_life_years": 25}),
]


@pytest.fixture(autouse=True)
def _hall(site):
    site.load(HALL)


def held(site):
    return site.snapshot().survey.as_data()


def update(site, kind, number, changes):
    node = site.snapshot().find(kind, number)
    where = {"entry_id": node.id, "base_version": node.version}
    return Edit(action="update", kind=kind, body=node.body | changes, **where)


def as_form(edit):
    values = Form.showing(variant_for(KINDS[edit.kind].models, edit.body), edit.body).values.to_dict()
    envelope = {"kind": edit.kind, "action": edit.action.value, "entry": edit.entry_id, "change": new_id()}
    envelope |= {"version": str(edit.base_version), "parent": edit.parent_id or ""}
    return values | {f"_{key}": value for key, value in envelope.items()}


def rescue(site, importer, author, edit):
    fields = as_form(edit) | {"_account": site.people[author].id}
    entry = {"project": "hall", "author": author, "what": "An entry", "fields": list(fields.items())}
    file = io.BytesIO(json.dumps({"fieldapp_rescue": 1, "entries": [entry]}).encode())
    return site.client(importer).post("/p/hall/rescue", data={"file": (file, "rescue.json")}).text


def bring(site, by, content, name):
    """Preview, tick Overwrite, and press Import. Gives the first preview."""
    client = site.client(by)
    content = content if isinstance(content, bytes) else content.encode()
    address = finish(
        client, client.post("/p/hall/imports", data={"file": (io.BytesIO(content), name)})
    ).location
    first = client.get(address).text
    for _ in range(2):
        finish(client, client.post(address, data={"confirm": "", "overwrite": "on"}))
    return first


def by_form(site, by, edit, **extra):
    return site.client(by).post("/p/hall/entries", data=as_form(edit) | extra).text


def by_queue(site, by, edit):
    """It claims to be a form with all of these fields."""
    queued = {"_stay": "1", "_format": "1", "_account": site.people[by].id, "_only": " ".join(edit.body)}
    return by_form(site, by, edit, **queued)


def by_own_rescue_file(site, by, edit):
    return rescue(site, by, by, edit)


def by_rescue_file_handed_over(site, by, edit):
    return rescue(site, "engineer", by, edit)


def by_survey_file(site, by, edit):
    return bring(site, by, json.dumps({edit.kind: [edit.body]}), "hall.json")


def by_archive(site, by, edit):
    client = site.client(by)
    exported = zipfile.ZipFile(io.BytesIO(finish(client, client.get("/p/hall/export/zip")).data))
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        for name in exported.namelist():
            is_survey = name == "survey.json"
            archive.writestr(name, json.dumps({edit.kind: [edit.body]}) if is_survey else exported.read(name))
    return bring(site, by, packed.getvalue(), "hall.zip")


def by_conflict(site, by, edit):
    """An edit of an earlier version is kept aside, and its author then chooses it."""
    assert site.save(by, **edit.model_dump() | {"base_version": 0}).conflict
    return choose(site, by, "incoming", edit.base_version).text


def choose(site, by, choice, version):
    with site.database.session() as session:
        conflict = session.exec(select(Conflict).filter_by(outcome=None)).one()
    return site.client(by).post(
        f"/p/hall/conflicts/{conflict.id}", data={"choice": choice, "version": version}
    )


def by_many_at_once(site, by, edit):
    with site.database.session() as session:
        try:
            return save_bulk_edit(session, site.project, site.people[by], [edit], Text.same("Many"))
        except BadInput as error:
            return error.describe("en")


WAYS = [
    by_form,
    by_queue,
    by_own_rescue_file,
    by_rescue_file_handed_over,
    by_survey_file,
    by_archive,
    by_conflict,
    by_many_at_once,
]


@pytest.mark.parametrize("way", WAYS)
def test_an_inspector_is_refused_what_an_engineer_may_do(site, way):
    before = held(site)
    for kind, number, changes in ENGINEERS:
        assert "Only an engineer can" in way(site, "inspector", update(site, kind, number, changes))
        assert held(site) == before
        if way is by_conflict:
            choose(site, "engineer", "stored", 1)
    way(site, "engineer", update(site, *ENGINEERS[0]))
    assert site.snapshot().survey.members[0].carries[0].width_mm == 100


@pytest.mark.parametrize("way", WAYS)
def test_an_inspector_s_own_fields_arrive_and_leave_the_loads(site, way):
    way(site, "inspector", update(site, "members", "T2-4", {"length_mm": 3700, "gamma_0": None}))
    way(site, "inspector", update(site, "buildings", "H", {"age_years": 700}))
    survey = site.snapshot().survey
    assert (survey.members[0].length_mm, survey.buildings[0].age_years) == (3700, 700)
    assert survey.members[0].as_data()["carries"] == [STRIP]


def test_a_sheet_of_loads_is_refused_at_once_and_an_engineer_s_keeps_the_slope(site):
    before = held(site)
    preview = bring(site, "inspector", NARROWED, "loads.csv")
    assert "T2-4: Only an engineer can add or change “Roof or floor that it carries”." in preview
    assert held(site) == before
    bring(site, "engineer", NARROWED, "loads.csv")
    assert held(site)["members"][0]["carries"] == [STRIP | {"width_mm": 100}]


def test_rows_keep_what_a_file_leaves_out(site):
    seats = [{"member": "A", "x_mm": 500, "held_down": True}, {"member": "B", "x_mm": 700}]
    points = [{"x_mm": 900, "dead_kN": 2, "live_kN": 3}, {"x_mm": 1800, "dead_kN": 4, "live_kN": 5}]
    beams = [PURLIN | {"id": number} for number in "ABC"]
    floor = {"id": "floor", "dead_kN_per_m2": 1, "live_kN_per_m2": 2}
    upper = PURLIN | {"id": "U", "rests_on": seats, "loads": {"points": points}}
    site.load(HALL | {"decks": [*HALL["decks"], floor], "members": [*beams, upper]})
    given = {
        "id": "U",
        "carries": [{"deck": "floor", "width_mm": 900}],
        "rests_on": [{"member": "C"}, {"member": "B"}],
        "loads": {"points": [{"x_mm": 1800, "dead_kN": 6}, {"x_mm": 950}]},
    }
    bring(site, "engineer", json.dumps({"members": [given]}), "hall.json")
    body = site.snapshot().find("members", "U").body
    assert body["carries"] == [{"deck": "floor", "width_mm": 900, "slope_deg": 30}]
    assert body["rests_on"] == [{"member": "C"}, seats[1]]
    assert body["loads"]["points"] == [points[1] | {"dead_kN": 6}, points[0] | {"x_mm": 950}]


def test_an_inspector_imports_an_exported_workbook_with_its_loads_untouched(site):
    client = site.client("inspector")
    workbook = finish(client, client.get("/p/hall/export/xlsx")).data
    assert "Only an engineer" not in bring(site, "inspector", workbook, "hall.xlsx")


@pytest.mark.parametrize(
    ("kind", "body"),
    [
        ("members", PURLIN | {"id": "New"}),
        ("members", PURLIN | {"id": "New", "carries": [], "clear_wood_MPa": {"f_m": 90}}),
        ("buildings", {"id": "New", "walls_along": True}),
    ],
)
def test_a_new_entry_is_held_to_the_same_rule(site, kind, body):
    with pytest.raises(EngineersOnly):
        site.save("inspector", kind=kind, body=body)


@pytest.mark.parametrize("changes", [{"building": None}, {"carries": []}])
def test_to_clear_a_field_is_to_change_it(site, changes):
    with pytest.raises(EngineersOnly):
        site.save("inspector", **update(site, "members", "T2-4", changes).model_dump())


def test_an_inspector_cannot_undo_or_throw_away_an_engineer_s_loads(site):
    wider = update(site, "members", "T2-4", {"carries": [STRIP | {"width_mm": 2000}]})
    step = by_many_at_once(site, "engineer", wider)
    assert site.client("inspector").post("/p/hall/many/undo", data={"bulk_edit": step}).status_code == 403
    with site.database.session() as session, pytest.raises(BadInput, match="Only an engineer"):
        undo_bulk_edit(
            session, site.project, site.people["inspector"], find_bulk_edit(session, site.project, step)
        )
    widest = wider.model_dump(exclude={"change_id"}) | {
        "body": PURLIN | {"carries": [STRIP | {"width_mm": 3000}]}
    }
    assert site.save(**widest).conflict
    assert choose(site, "inspector", "stored", 2).status_code == 403
    assert choose(site, "engineer", "incoming", 2).status_code == 303


def test_an_inspector_withdraws_their_own_edit_that_missed_the_engineer_s(site):
    longer = update(site, "members", "T2-4", {"length_mm": 3700})
    site.save(**update(site, *ENGINEERS[0]).model_dump())
    assert site.save("inspector", **longer.model_dump()).conflict
    assert choose(site, "inspector", "stored", 2).status_code == 303


def test_no_way_in_lets_an_inspector_confirm(site):
    purlin = site.snapshot().find("members", "T2-4")
    confirming = Edit(kind="decisions", parent_id=purlin.id, body=CONFIRMATION)
    with pytest.raises(EngineersOnly):
        site.save("inspector", **confirming.model_dump())
    assert "Your role does not allow" in by_form(site, "inspector", confirming)
    for named in ("inspector", "engineer"):
        assert "cannot show who gave a confirmation" in rescue(site, "engineer", named, confirming)
    inside = update(site, "members", "T2-4", {"decisions": [CONFIRMATION]})
    site.save("inspector", **inside.model_dump())
    assert "Your role may not" in by_survey_file(site, "inspector", inside)
    with site.database.session() as session, pytest.raises(EngineersOnly):
        survey = Survey.read(HALL | {"members": [inside.body]})
        merge_survey(session, site.project, site.people["inspector"], survey)
    assert site.snapshot().survey.members[0].decisions == []


def test_a_withdrawn_confirmation_is_not_an_inspector_s_to_restore(site):
    given = site.save(
        kind="decisions", parent_id=site.snapshot().find("members", "T2-4").id, body=CONFIRMATION
    )
    entry = {"kind": "decisions", "entry_id": given.node.id}
    site.save(action="delete", base_version=1, **entry)
    with pytest.raises(EngineersOnly):
        site.save("inspector", action="restore", **entry)


def test_an_inspector_renumbers_a_member_that_others_rest_on(site):
    site.save(kind="members", body=PURLIN | {"id": "U", "rests_on": [{"member": "T2-4", "x_mm": 500}, {}]})
    site.save("inspector", **update(site, "members", "T2-4", {"id": "T9"}).model_dump())
    assert site.snapshot().find("members", "U").body["rests_on"][0]["member"] == "T9"
