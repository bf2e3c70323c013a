"""A project's records: starting one, reviewing it, issuing it and fetching it."""

from functools import partial

from flask import abort, redirect, render_template, request, url_for
from flask.typing import ResponseReturnValue

from fieldapp.issuing import workflow
from fieldapp.issuing.current import covered_now
from fieldapp.issuing.judgement import Hold, holds_on, judge, verdict_named
from fieldapp.issuing.lapsed import NO_LONGER_HOLDS, lapsed_in, records_that_lapsed
from fieldapp.issuing.originals import warnings_on_originals
from fieldapp.issuing.printing import approval_title, public_address, reference
from fieldapp.issuing.scope import Covered
from fieldapp.issuing.signing import PAD, Signature
from fieldapp.issuing.signing_warnings import signing_warnings
from fieldapp.issuing.status import FOR_THE_HOLDER, RecordStatus, status_of
from fieldapp.records import RecordKind
from fieldapp.records.rare_characters import rare_characters
from fieldapp.store.entries.photos import PDF
from fieldapp.store.issued import records
from fieldapp.store.issued.records import Stage
from fieldapp.store.issued.seal_keys import CERTIFICATE_FILE, certificates_pem
from fieldapp.store.jobs import Download
from fieldapp.store.tables.entries import PROJECT_SCOPE
from fieldapp.store.tables.records import Record
from fieldapp.survey import BadInput
from fieldapp.survey.kinds import KINDS
from fieldapp.survey.schema.base import Decision
from fieldapp.web.pages.item_page import load_subject_page
from fieldapp.web.pages.record_work import Signing, is_quick_to_print, print_draft
from fieldapp.web.plumbing.access import Right, can_edit, needs, project_blueprint
from fieldapp.web.plumbing.context import account, db, project, whole_argument
from fieldapp.web.plumbing.downloads import send
from fieldapp.web.plumbing.jobs import run_job
from fieldapp.web.plumbing.language import language
from fieldapp.web.plumbing.places import edit_at, page_of
from fieldapp.working import LANGUAGES, Text

blueprint = project_blueprint("records", __name__)
blueprint.add_app_template_global(NO_LONGER_HOLDS, "NO_LONGER_HOLDS")

_PAGE = 50
_MOST_JUDGED_IN_A_REQUEST = 200


def listed(scope: str | None, skip: int = 0, most: int | None = None) -> list[tuple[Record, RecordStatus]]:
    found = records.records_of(db(), project(), scope, skip, most)
    return [(record, status_of(db(), record)) for record in found]


@blueprint.app_template_global("records_that_lapsed")
def _lapsed_records() -> list[Record]:
    return records_that_lapsed(db(), project())


@blueprint.app_template_global("lapsed_in")
def _lapsed_verdicts(record: Record) -> list[Text]:
    return lapsed_in(db(), record)


@blueprint.app_context_processor
def _for_any_page() -> dict[str, object]:
    return {
        "records_on": listed,
        "RecordKind": RecordKind,
        "verdict_named": verdict_named,
        "reference": reference,
    }


@blueprint.get("/records")
@needs(Right.READ)
def index() -> ResponseReturnValue:
    page = whole_argument("page", 1, 1, 10**6)
    rows = listed(None, (page - 1) * _PAGE, _PAGE + 1)
    return render_template(
        "records/index.html", rows=rows[:_PAGE], page_number=page, has_more=len(rows) > _PAGE
    )


@blueprint.post("/records")
@needs(Right.DESIGN)
def start() -> ResponseReturnValue:
    kind = next((kind for kind in RecordKind if kind == request.form.get("kind")), None) or abort(400)
    wanted = next((one for one in LANGUAGES if one == request.form.get("language")), language())
    scope = load_subject_page(entry_id).node.id if (entry_id := request.form.get("scope")) else PROJECT_SCOPE
    return _to(workflow.start(db(), project(), kind, scope, wanted, account().name))


@blueprint.get("/records/<record_id>")
@needs(Right.READ)
def show(record_id: str) -> ResponseReturnValue:
    return _page(_record(record_id))


@blueprint.post("/records/<record_id>/review")
@needs(Right.DESIGN)
def review(record_id: str) -> ResponseReturnValue:
    return _sign(_record(record_id), issuing=False)


@blueprint.post("/records/<record_id>/issue")
@needs(Right.APPROVE)
def issue(record_id: str) -> ResponseReturnValue:
    return _sign(_record(record_id), issuing=True)


@blueprint.post("/records/<record_id>/send-back")
@needs(Right.APPROVE)
def send_back(record_id: str) -> ResponseReturnValue:
    record = _record(record_id)
    try:
        decision = Decision.read({"note": "sent_back", "reason": request.form.get("reason", "")})
        workflow.send_back(db(), record, account().name, decision.reason)
    except BadInput as error:
        return _page(record, error), 422
    return _to(record)


@blueprint.post("/records/<record_id>/discard")
@needs(Right.DESIGN)
def discard(record_id: str) -> ResponseReturnValue:
    record = _record(record_id)
    workflow.discard(db(), record, account().name)
    return _to(record)


@blueprint.get("/records/<record_id>/pdf")
@needs(Right.READ)
def pdf(record_id: str) -> ResponseReturnValue:
    """The sealed original, or until there is one a watermarked draft."""
    record = _record(record_id)
    if record.stage == Stage.ISSUED:
        # Saved, not shown: a viewer's own "save" may write the file anew, which breaks the seal.
        return send(Download(records.file_name(record), PDF, records.pdf_of(db(), record)))
    work = partial(print_draft, record_id=record.id)
    small = is_quick_to_print(covered_now(db(), record))
    return run_job(work, RecordKind(record.kind).label, back=_address(record), small=small)


@blueprint.get("/records/<record_id>/<any(reviewer, approver):signer>.png")
@needs(Right.READ)
def signature(record_id: str, signer: str) -> ResponseReturnValue:
    return getattr(_record(record_id), f"{signer}_signature") or abort(404), {"Content-Type": "image/png"}


@blueprint.get(f"/{CERTIFICATE_FILE}")
@needs(Right.READ)
def certificate() -> ResponseReturnValue:
    return send(Download(CERTIFICATE_FILE, "application/x-pem-file", certificates_pem(db()) or abort(404)))


def _record(record_id: str) -> Record:
    return records.find_record(db(), project(), record_id) or abort(404)


def _address(record: Record) -> str:
    return url_for(".show", record_id=record.id)


def _to(record: Record) -> ResponseReturnValue:
    return redirect(_address(record), 303)


def _page(record: Record, error: BadInput | None = None) -> str:
    is_open = record.stage in workflow.OPEN
    covered = covered_now(db(), record) if is_open else None
    verdict = verdict_named(record.verdict)
    holds = []
    status = status_of(db(), record)
    if covered and covered.size <= _MOST_JUDGED_IN_A_REQUEST:
        judgement = judge(covered)
        verdict = judgement.verdict
        holds = holds_on(db(), project(), covered, judgement)
    elif status not in (RecordStatus.REVIEWED, *FOR_THE_HOLDER):
        verdict = None
    return render_template(
        "records/record.html",
        record=record,
        status=status,
        standing=FOR_THE_HOLDER.get(status),
        is_open=is_open,
        seen=covered.state if covered else None,
        verdict=verdict,
        holds=[(hold.text, _remedy(covered, hold)) for hold in holds if covered],
        problems=error.problems if error else (),
        earlier=records.predecessor_of(db(), record),
        later=records.successor_of(db(), record),
        approval_title=approval_title(record),
        signing_warnings=[
            *signing_warnings(
                account().name, record.reviewer if status is RecordStatus.REVIEWED else None, _qr_address()
            ),
            *filter(
                None, [covered and rare_characters(covered.survey, [account().name, record.reviewer or ""])]
            ),
            *(warnings_on_originals(db(), covered) if covered else ()),
        ],
        pad=PAD,
    )


def _qr_address() -> str:
    return public_address(db()) or request.url_root


def _remedy(covered: Covered, hold: Hold) -> str:
    if hold.entry_id is None:
        return url_for("conflicts.index")
    node = covered.snapshot.nodes[hold.entry_id]
    if hold.field and can_edit(KINDS[node.kind]):
        return edit_at(node, hold.field)
    return (
        url_for("items.capacity", entry_id=node.id)
        if node.id == node.scope
        else page_of(covered.snapshot, node)
    )


def _sign(record: Record, *, issuing: bool) -> ResponseReturnValue:
    covered = covered_now(db(), record)
    form = request.form
    try:
        signed = Signature.given(account(), form.get("strokes", ""), form.get("typed", ""))
        step = Signing(record.id, signed, form.get("seen", ""), _address(record), request.url_root)
        is_few = covered is None or covered.size <= _MOST_JUDGED_IN_A_REQUEST
        work, small = (step.issue, is_quick_to_print(covered)) if issuing else (step.review, is_few)
        return run_job(work, RecordKind(record.kind).label, back=_address(record), small=small)
    except BadInput as error:
        return _page(record, error), 422
