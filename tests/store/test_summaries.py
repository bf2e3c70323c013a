"""Lists read stored results. None of them may outlive the data that it was worked out from."""

import random
from concurrent.futures import ThreadPoolExecutor

import pytest
from sqlalchemy import event

from fieldapp.assess.acceptance import accept_subject, has_work
from fieldapp.assess.items import assess_item
from fieldapp.assess.status import status_of
from fieldapp.demo.hall import demo_survey
from fieldapp.store.results import summaries
from fieldapp.store.results.summaries import Filters, forget_other_releases, listed, refresh
from fieldapp.store.tables.installation import Setting
from fieldapp.survey import BadInput
from tests.support.buildings import WALL, building, on, post, timber
from tests.support.halls import hall
from tests.support.installation import BEAM
from tests.support.members import udl

pytestmark = pytest.mark.slow

ROT = {"kind": "surface_decay", "face": "top", "depth_mm": 60}


def shown(site, *, refreshed=True):
    with site.database.session() as session:
        if refreshed:
            refresh(session, site.project, seconds=600)
        rows = listed(session, site.project, None, Filters(), 1000)
    return {row.label: (row.verdict, row.utilisation, row.acceptance) for row in rows}


def worked_out_afresh(site):
    survey = site.snapshot().survey
    results = {}
    for key, subject in survey.assessed():
        if key in ("members", "joints"):
            finding = assess_item(key, subject, survey)
            acceptance = accept_subject(subject, survey).verdict.value if has_work(subject, survey) else None
            results[subject.id] = (
                status_of(subject, finding, survey).verdict.value,
                finding.governing and finding.governing.utilisation,
                acceptance,
            )
    return results


def test_no_edit_leaves_a_stale_result_on_show(site):
    """Deletes and restores entries of every kind in the demo."""
    nodes = list(site.load(demo_survey()).nodes.values())
    shown(site)
    chance = random.Random(1)
    for kind in dict.fromkeys(node.kind for node in nodes):
        node = chance.choice([node for node in nodes if node.kind == kind])
        for action in ("delete", "restore"):
            try:
                site.save(action=action, kind=kind, entry_id=node.id, base_version=node.version)
            except BadInput:
                break
            assert shown(site) == worked_out_afresh(site), (action, kind)


def test_a_project_setting_reaches_every_member(site, beam):
    assert shown(site)["B1"][1] == pytest.approx(12 / 14.976)
    (own,) = site.snapshot().children(None, "project")
    body = {"heritage": {"ancient_building": True}}
    site.save(action="update", kind="project", entry_id=own.id, base_version=own.version, body=body)
    assert shown(site)["B1"][1] == pytest.approx(12 / 14.976 / 0.9)


def test_an_import_makes_its_members_stale(site, beam):
    assert shown(site)["B1"][0] == "pass"
    site.load({"members": [BEAM | {"defects": [ROT]}]})
    assert shown(site, refreshed=False)["B1"][0] == "stale"


def test_a_result_is_dropped_if_the_member_changes_while_it_is_worked_out(site, beam, monkeypatch):
    def assess_while_another_saves(*arguments):
        monkeypatch.undo()
        site.save(kind="defects", parent_id=beam.id, body=ROT)
        return assess_item(*arguments)

    monkeypatch.setattr(summaries, "assess_item", assess_while_another_saves)
    assert shown(site)["B1"][0] == "fail"


def test_a_result_is_dropped_if_its_building_changes_while_it_is_worked_out(site, monkeypatch):
    """The column passes under the beam alone, and not under 200 kN/m more."""
    upper = site.load(building(timber("B", loads=udl(1, 1), rests_on=[on("C"), WALL]), post("C", 3000))).find(
        "members", "B"
    )

    def assess_while_another_saves(*arguments):
        monkeypatch.undo()
        body = upper.body | {"loads": udl(200, 1)}
        site.save(action="update", kind="members", entry_id=upper.id, base_version=upper.version, body=body)
        return assess_item(*arguments)

    monkeypatch.setattr(summaries, "assess_item", assess_while_another_saves)
    assert shown(site)["C"][0] == "fail"


def test_lists_and_saves_at_the_same_time_end_with_the_right_results(site):
    members = site.load(hall()).children(None, "members")

    def save_some(some):
        for member in some:
            site.save(kind="defects", parent_id=member.id, body=ROT | {"depth_mm": 30})

    with ThreadPoolExecutor(3) as pool:
        running = [
            pool.submit(save_some, members[:15]),
            pool.submit(save_some, members[-15:]),
            pool.submit(shown, site),
        ]
        for each in running:
            each.result()
    assert shown(site) == worked_out_afresh(site)


def test_results_of_another_release_are_worked_out_again(site, beam):
    shown(site)
    with site.database.session() as session:
        session.merge(Setting(key="engine", value="an earlier release"))
        forget_other_releases(session)
    assert shown(site, refreshed=False)["B1"][0] == "stale"


def test_a_sound_member_with_an_open_checklist_is_not_listed_as_a_pass(site, beam):
    assert shown(site)["B1"][0] == "pass"
    site.save(kind="checklists", parent_id=beam.id, body={"id": "C1", "kind": "maintenance"})
    assert shown(site)["B1"][0] == "incomplete"


def test_the_worst_come_first(site):
    moments = {"light": 3, "over": 16, "heavy": 14, "far over": 30}
    site.load(
        {"members": [BEAM | {"id": id, "actions": {"M_kNm": m, "V_kN": 1}} for id, m in moments.items()]}
    )
    assert list(shown(site)) == ["far over", "over", "heavy", "light"]


def test_pages_take_the_same_queries_however_many_members_there_are(site, beam):
    client, statements = site.client(), []
    event.listen(site.database.engine, "before_cursor_execute", lambda *call: statements.append(call[2]))

    def queries():
        shown(site)
        statements.clear()
        for path in ("", "members", f"items/{beam.id}", f"items/{beam.id}/capacity"):
            assert client.get(f"/p/hall/{path}").status_code == 200
        return len(statements)

    few = queries()
    site.load({"members": [BEAM | {"id": f"M{n}", "defects": [ROT]} for n in range(120)]})
    assert queries() == few
