"""However a failing test, batch or site record is changed or deleted, it takes a reason and is printed."""

import re
from itertools import pairwise

import pytest

from fieldapp.records import RecordKind, render
from fieldapp.store.entries.conflicts import open_conflicts
from fieldapp.store.entries.corrections import NeedsReason
from fieldapp.store.entries.merging import merge_planned, plan_merge
from fieldapp.survey import BadInput, Survey
from fieldapp.survey.kinds import KINDS
from fieldapp.survey.schema.fields import variant_for
from fieldapp.web.entry_forms.fields import Form
from tests.support import accepted_work as work
from tests.support import desk
from tests.support.issuing import change, issued, pdf
from tests.support.pdfs import Printed, squeezed

pytestmark = pytest.mark.slow

REASON = "Mistyped from the site notebook"
SHORT_LAP = {"site_logs": [work.log(lap_mm=37)]}
WEAK_BATCH = {"material_batches": work.batches_with(work.batch("adhesive", tensile_MPa=17))}
WEAK_BOND = {"pull_off_groups": [work.pull_off(specimens=work.specimens("CCC", 0.5, 0.5, 0.5))]}
DAMP = {"checklists": [desk.DAMP | {"id": "C1", "member": "B1", "damp_course": "no"}]}


def edit(site, kind, label, reason="", action="update", **changes):
    node = site.snapshot().find(kind, label)
    body = node.body | changes if action == "update" else {}
    return site.save(
        action=action, kind=kind, entry_id=node.id, base_version=node.version, body=body, reason=reason
    )


def post(site, client, **envelope):
    """The site log's form, with its lap put right."""
    node = site.snapshot().find("site_logs", "L1")
    body = node.body | {"lap_mm": 150}
    fields = Form.showing(variant_for(KINDS["site_logs"].models, body), body).values.to_dict(flat=False)
    envelope = {"action": "update", "entry": node.id, "version": node.version, "variant": "sheet"} | envelope
    return client.enter("site_logs", fields, **envelope)


def lap(site):
    return site.snapshot().survey.site_logs[0].lap_mm


def waiting(site):
    with site.database.session() as session:
        return [(conflict.id, entry.version) for conflict, entry in open_conflicts(session, site.project)]


def dossier(site, of_member=False):
    survey = site.snapshot().survey
    return Printed(render(RecordKind.DOSSIER, survey, "en", survey.members[0] if of_member else None))


@pytest.mark.parametrize(
    ("lists", "kind", "label", "changes", "printed"),
    [
        (SHORT_LAP, "site_logs", "L1", {"lap_mm": 150}, "37 mm → 150 mm"),
        (SHORT_LAP, "site_logs", "L1", {"lap_mm": None}, "37 mm → —"),
        (SHORT_LAP, "site_logs", "L1", {"action": "delete"}, "Shortest lap: 37 mm"),
        (WEAK_BATCH, "material_batches", "adhesive", {"tensile_MPa": 45}, "17 MPa → 45 MPa"),
        (WEAK_BATCH, "site_logs", "L1", {"batches": ["sheet", "primer"]}, "batch adhesive, which fails"),
        (WEAK_BOND, "pull_off_groups", "P1", {"specimens": work.specimens("AAA", 3, 3, 3)}, "628.3"),
        (WEAK_BOND, "pull_off_groups", "P1", {"action": "delete"}, "628.3"),
        (DAMP, "checklists", "C1", {"damp_course": "yes"}, "No → Yes"),
    ],
)
def test_it_needs_a_reason_and_the_dossier_prints_what_it_was(site, lists, kind, label, changes, printed):
    before = site.load(work.accepted_data(**lists)).nodes
    with pytest.raises(NeedsReason):
        edit(site, kind, label, "  ", **changes)
    assert site.snapshot().nodes == before
    edit(site, kind, label, REASON, **changes)
    for record in (dossier(site), dossier(site, of_member=True)):
        assert printed in record
        assert f"{REASON} Engineer A" in record


def test_what_ends_no_failure_needs_none(site):
    site.load(work.accepted_data(**SHORT_LAP, bond_surveys=[work.voids(voids_mm2=[500])]))
    change(site, "site_logs", "L1", remark="Seen again", lap_mm=30)
    change(site, "pull_off_groups", "P1", tested_by="Inspector B")
    change(site, "bond_surveys", "V1", treated_on="2026-05-26")
    (kept,) = site.snapshot().survey.corrections
    assert (kept.of_item, kept.reason) == ("L1", "")
    assert "37 mm → 30 mm" in dossier(site)


def bond(*strengths, modes="CCC"):
    return {"specimens": work.specimens(modes, *strengths)}


@pytest.mark.parametrize(
    ("lists", "kind", "label", "milder", "passing", "figures"),
    [
        # 0.5, 2 and 3 MPa on a 40 mm dolly, in newtons.
        (
            WEAK_BOND,
            "pull_off_groups",
            "P1",
            bond(2, 2, 2),
            bond(3, 3, 3, modes="AAA"),
            ("628.3", "2513.2", "3769.9"),
        ),
        (SHORT_LAP, "site_logs", "L1", {"lap_mm": 90}, {"lap_mm": 150}, ("37 mm", "90 mm", "150 mm")),
        (
            WEAK_BATCH,
            "material_batches",
            "adhesive",
            {"tensile_MPa": 25},
            {"tensile_MPa": 45},
            ("17 MPa", "25 MPa", "45 MPa"),
        ),
    ],
)
def test_a_milder_failure_and_then_a_pass_are_both_kept(site, lists, kind, label, milder, passing, figures):
    site.load(work.accepted_data(**lists))
    edit(site, kind, label, "Misread the dial", **milder)
    edit(site, kind, label, "Copied the wrong line", **passing)
    first, second = site.snapshot().survey.corrections
    for kept, (was, became) in zip((first, second), pairwise(figures), strict=True):
        (earlier,) = kept.earlier
        old, new = earlier.en.split("→")
        assert was in old and became in new and became not in old
    for document in ("acceptance", "dossier", "report"):
        text = Printed(pdf(site, issued(site, document))).text
        wanted = (figures[0], "Misread the dial", figures[2], "Copied the wrong line")
        assert re.search(".*".join(re.escape(squeezed(words)) for words in wanted), text), document


@pytest.mark.parametrize("document", ["inspection", "survey_report", "dossier", "report"])
@pytest.mark.parametrize("whole", [False, True])
def test_whatever_prints_a_record_prints_its_corrections(site, document, whole):
    member = site.load(work.accepted_data(**DAMP, **SHORT_LAP)).find("members", "B1")
    edit(site, "checklists", "C1", REASON, damp_course="yes")
    edit(site, "site_logs", "L1", "Of the site log", lap_mm=150)
    printed = Printed(pdf(site, issued(site, document, "" if whole else member.id)))
    assert "No → Yes" in printed and REASON in printed
    assert ("Of the site log" in printed) == (document in ("dossier", "report"))


def test_two_failures_cannot_be_typed_over_one_after_the_other(site):
    site.load(work.accepted_data(site_logs=[work.log(lap_mm=37, timber_moisture_percent=40)]))
    with pytest.raises(NeedsReason):
        change(site, "site_logs", "L1", lap_mm=150)


def test_widening_a_batchs_range_cannot_put_a_log_right_unseen(site):
    site.load(work.accepted_data(material_batches=work.batches_with(work.batch("primer", use_to_C=20))))
    with pytest.raises(NeedsReason):
        change(site, "material_batches", "primer", use_to_C=40)


def test_a_correction_outlives_its_member_and_follows_a_new_number(site):
    member = site.load(work.accepted_data(**SHORT_LAP)).find("members", "B1")
    with pytest.raises(NeedsReason):
        edit(site, "members", "B1", action="delete")
    edit(site, "members", "B1", REASON, action="delete")
    assert "Shortest lap: 37 mm" in dossier(site)
    site.save(action="restore", kind="members", entry_id=member.id)
    with pytest.raises(NeedsReason):
        change(site, "site_logs", "L1", lap_mm=150)
    change(site, "members", "B1", id="B9")
    assert REASON in Printed(pdf(site, issued(site, "dossier", member.id)))


def test_corrections_follow_their_record_to_a_new_number(site):
    site.load(work.accepted_data(**SHORT_LAP))
    edit(site, "site_logs", "L1", lap_mm=90)
    edit(site, "site_logs", "L1", REASON, lap_mm=150)
    change(site, "site_logs", "L1", id="L9")
    assert [each.of_item for each in site.snapshot().survey.corrections] == ["L9", "L9"]


def test_a_correction_cannot_be_changed_deleted_or_overwritten(site):
    site.load(work.accepted_data(**SHORT_LAP))
    edit(site, "site_logs", "L1", REASON, lap_mm=150)
    data = site.snapshot().survey.as_data()
    for changes in ({"reason": "Other"}, {"action": "delete"}):
        with pytest.raises(BadInput, match="cannot be done"):
            edit(site, "corrections", data["corrections"][0]["id"], **{"deleted": True} | changes)
    data["corrections"][0]["earlier"] = []
    with pytest.raises(BadInput, match="cannot be changed"):
        plan_merge(site.snapshot(), Survey.read(data), overwrite=True)


def test_the_form_asks_and_keeps_what_was_typed(site):
    node = site.load(work.accepted_data(**SHORT_LAP)).find("site_logs", "L1")
    client = site.client("inspector")
    assert 'name="_reason"' in client.get(f"/p/hall/entries/{node.id}/edit").text
    refused = post(site, client)
    assert refused.status_code == 422
    assert all(words in refused.text for words in ("Give the reason", 'name="_reason"', 'value="150"'))
    assert lap(site) == 37
    assert post(site, client, reason=REASON).status_code == 303
    assert lap(site) == 150
    assert REASON in client.get(f"/p/hall/items/{node.id}").text


@pytest.mark.parametrize("action", ["update", "delete"])
def test_a_queued_edit_without_a_reason_waits_for_one_and_is_not_lost(site, action):
    site.load(work.accepted_data(**SHORT_LAP))
    client = site.client("inspector")
    for _ in range(2):
        reply = post(site, client, stay="1", format="1", change="a" * 32, action=action)
        assert reply.headers["Fieldapp-Stored"] == "conflict"
    ((id, version),) = waiting(site)
    assert lap(site) == 37
    assert 'name="_reason"' in client.get("/p/hall/conflicts").text

    choice = {"choice": "incoming", "version": version}
    assert client.post(f"/p/hall/conflicts/{id}", data=choice).status_code == 422
    assert lap(site) == 37
    assert client.post(f"/p/hall/conflicts/{id}", data=choice | {"_reason": REASON}).status_code == 303
    assert waiting(site) == []
    assert REASON in dossier(site)


def test_an_edit_that_met_a_deletion_cannot_bring_the_record_back_passing_unseen(site):
    node = site.load(work.accepted_data(**SHORT_LAP)).find("site_logs", "L1")
    edit(site, "site_logs", "L1", "Entered twice", action="delete")
    site.save(
        action="update", kind="site_logs", entry_id=node.id, base_version=1, body=node.body | {"lap_mm": 150}
    )
    ((id, version),) = waiting(site)
    choice = {"choice": "incoming", "version": version}
    assert site.client().post(f"/p/hall/conflicts/{id}", data=choice).status_code == 422
    assert site.snapshot().survey.site_logs == []


def test_an_import_needs_a_reason_too(site):
    site.load(work.accepted_data(**SHORT_LAP))

    def overwrite(reason):
        with site.database.session() as session:
            plan = lambda stored: plan_merge(stored, work.accepted(), True, reason=reason)  # noqa: E731
            merge_planned(session, site.project, None, plan)

    with pytest.raises(NeedsReason):
        overwrite("")
    overwrite(REASON)
    assert lap(site) == 150
    assert "37 mm → 150 mm" in dossier(site)
