"""A drill trace's page, where a person adjusts and confirms what the app suggests."""

import io
from dataclasses import dataclass, replace
from functools import cached_property

from flask import abort, flash, render_template, request, send_file, url_for
from flask.typing import ResponseReturnValue

from fieldapp.assess.drill.checks import is_crossed, marks_of, need_of, outcome_in_words
from fieldapp.assess.drill.decay import decay_shown
from fieldapp.assess.drill.review import doubts_about, first_offer
from fieldapp.assess.drill.suggestion import suggest
from fieldapp.assess.drill.zones import is_open_ended, is_short
from fieldapp.drawing.drill import curve_sketch, needles_sketch
from fieldapp.drawing.sketch import Sketch
from fieldapp.store.entries import drills
from fieldapp.store.entries.snapshot import Node, Snapshot
from fieldapp.survey import BadInput
from fieldapp.survey.drill.curve import Curve
from fieldapp.survey.drill.files import read_curve
from fieldapp.survey.drill.trace import Confirmation, DrillTrace
from fieldapp.survey.members.defects import AnyDefect
from fieldapp.survey.members.faces import recorded_on
from fieldapp.survey.members.member import Member
from fieldapp.survey.project import Building
from fieldapp.survey.schema.base import Model
from fieldapp.survey.schema.fields import FieldSpec
from fieldapp.web.entry_forms.fields import Form
from fieldapp.web.plumbing.access import Right, needs, project_blueprint
from fieldapp.web.plumbing.context import account, db, project
from fieldapp.web.plumbing.language import t
from fieldapp.web.plumbing.places import go_to, load_entry
from fieldapp.working import Text

blueprint = project_blueprint("drills", __name__)
blueprint.add_app_template_global(need_of, "trace_needs")
blueprint.add_app_template_global(outcome_in_words, "trace_outcome")
blueprint.add_app_template_global(marks_of, "trace_marks")


class _ZonesForm(Form):
    def row_numbers(self, name: str) -> list[int]:
        """Most traces have one zone or none, so no blank row is added to those in use."""
        return self._used_rows(name) or [0]


@dataclass(frozen=True)
class TracePage:
    snapshot: Snapshot
    node: Node
    member: Member
    trace: DrillTrace

    @cached_property
    def content(self) -> bytes | None:
        return drills.trace_file(db(), self.trace.sha256)

    @cached_property
    def curve(self) -> Curve | None:
        """None where the survey came without its files."""
        try:
            return read_curve(self.content or b"")
        except BadInput:
            return None

    @property
    def building(self) -> Building | None:
        building: Building | None = self.snapshot.survey.find("buildings", self.member.building)
        return building

    def facts(self, item: Model) -> list[tuple[FieldSpec, Text]]:
        return recorded_on(self.member, item, self.building)

    @property
    def sketches(self) -> list[Sketch]:
        section = needles_sketch(self.member, self.trace, self.building)
        return [curve_sketch(self.member, self.trace, self.curve), section] if self.curve else [section]

    @property
    def doubts(self) -> list[Text]:
        return doubts_about(self.member, self.trace)

    @property
    def decay(self) -> list[AnyDefect]:
        return [decay for decay in decay_shown(self.member) if self.trace.mark in marks_of(decay)]

    @property
    def is_open_ended(self) -> bool:
        return is_open_ended(self.member, self.trace)

    @property
    def is_crossed(self) -> bool:
        return is_crossed(self.member, self.trace)

    def with_confirmation(self, confirmed: Confirmation) -> "TracePage":
        member, trace = drills.with_confirmation(self.member, self.trace, confirmed)
        return replace(self, member=member, trace=trace)


blueprint.add_app_template_global(TracePage)


@blueprint.get("/traces/<entry_id>")
@needs(Right.READ)
def show(entry_id: str) -> ResponseReturnValue:
    page = _load(entry_id)
    offered = page.trace.confirmed or _offer(page)
    form = _ZonesForm.showing(Confirmation, offered.as_data() if offered else {})
    return _page(page, form, offered)


@blueprint.post("/traces/<entry_id>/preview")
@needs(Right.ENTER)
def preview(entry_id: str) -> ResponseReturnValue:
    """The drawings and the decay that the form would give, as it is being typed."""
    page = _load(entry_id)
    try:
        confirmed = Confirmation.read(Form(Confirmation, request.form).data())
    except BadInput:
        return "", 204
    return render_template("drills/plot.html", shown=page.with_confirmation(confirmed))


@blueprint.post("/traces/<entry_id>")
@needs(Right.ENTER)
def confirm(entry_id: str) -> ResponseReturnValue:
    page = _load(entry_id)
    form = _ZonesForm(Confirmation, request.form)
    seen = replace(page.node, version=request.form.get("_version", 0, type=int))
    try:
        confirmed = Confirmation.read(form.data() | {"by": account().name})
        drills.confirm_trace(db(), project(), account(), seen, confirmed)
    except BadInput as error:
        form.refuse(error.problems)
        return _page(page, form, page.trace.confirmed), 422
    flash(t("The trace is confirmed.", "曲线已确认。"))
    return go_to(url_for("items.show", entry_id=page.node.scope))


@blueprint.get("/traces/<entry_id>/file")
@needs(Right.READ)
def original(entry_id: str) -> ResponseReturnValue:
    page = _load(entry_id)
    name = "".join(filter(str.isprintable, page.trace.name)) or page.trace.mark
    content = io.BytesIO(page.content or abort(404))
    return send_file(content, "application/octet-stream", as_attachment=True, download_name=name)


def _load(entry_id: str) -> TracePage:
    snapshot, node = load_entry(entry_id)
    if node.kind != drills.KIND:
        abort(404)
    return TracePage(snapshot, node, snapshot.item(snapshot.nodes[node.scope]), snapshot.item(node))


def _offer(page: TracePage) -> Confirmation | None:
    try:
        suggested = page.trace.suggested or (page.curve and suggest(page.curve))
    except BadInput:
        return None
    depth = page.curve.depth_mm if page.curve else 0
    return first_offer(page.member, page.trace, suggested, depth) if suggested else None


def _page(page: TracePage, form: Form, drawn: Confirmation | None) -> str:
    shown = page.with_confirmation(drawn) if drawn else page
    if not (is_short(shown.member, shown.trace) or form.values.get("mirrored")):
        form.only = [key for key in Confirmation.model_fields if key != "mirrored"]
    return render_template("drills/trace.html", page=page, shown=shown, form=form)
