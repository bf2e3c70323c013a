"""Replacing an assumed size by a measured one, for one member or for all of its type."""

from flask import flash, render_template, request, url_for
from flask.typing import ResponseReturnValue

from fieldapp.store.entries.bulk_edits import MOST_AT_ONCE, save_bulk_edit
from fieldapp.store.entries.edit import Action, Edit
from fieldapp.store.entries.snapshot import Node
from fieldapp.store.results.places import of_the_same_role
from fieldapp.survey import BadInput
from fieldapp.survey.members.measured import form_of_size, shares_a_measurement
from fieldapp.web.entry_forms.fields import Fields, Form
from fieldapp.web.pages.item_page import ItemPage, load_subject_page
from fieldapp.web.plumbing.access import Right, needs, project_blueprint
from fieldapp.web.plumbing.context import account, db, project
from fieldapp.web.plumbing.language import t
from fieldapp.web.plumbing.places import go_to
from fieldapp.working import Text

blueprint = project_blueprint("sizes", __name__)

_STEP = Text("Size measured on {id}, and set for {count} in all", "按 {id} 的实测尺寸设定，共 {count} 项")


@blueprint.get("/items/<entry_id>/size")
@needs(Right.ENTER)
def measure(entry_id: str) -> ResponseReturnValue:
    """The fields start empty, so that nobody can save the assumed size as if it were measured."""
    page = load_subject_page(entry_id)
    shape = page.node.body.get("section", {}).get("shape", "")
    return _page(page, Form(form_of_size(page.item), Fields({"section": shape})))


@blueprint.post("/items/<entry_id>/size")
@needs(Right.ENTER)
def save(entry_id: str) -> ResponseReturnValue:
    page = load_subject_page(entry_id)
    model = form_of_size(page.item)
    form = Form(model, request.form)
    nodes = [page.node, *(_alike(page) if request.form.get("_for") == "all" else ())]
    try:
        size = model.read(form.data())
        edits = [
            Edit(
                action=Action.UPDATE,
                kind=node.kind,
                entry_id=node.id,
                base_version=node.version,
                body=size.applied_to(node.body),
            )
            for node in nodes
        ]
        save_bulk_edit(db(), project(), account(), edits, _STEP.format(id=page.item.id, count=len(nodes)))
    except BadInput as error:
        form.refuse(error.problems)
        return _page(page, form), 422
    flash(t("Sizes saved: {n}.", "已保存 {n} 项尺寸。", n=len(nodes)))
    return go_to(url_for("items.show", entry_id=entry_id))


def _alike(page: ItemPage) -> list[Node]:
    others = (node for node in of_the_same_role(db(), project(), page.node) if node.id != page.node.id)
    return [node for node in others if shares_a_measurement(page.node.body, node.body)][: MOST_AT_ONCE - 1]


def _page(page: ItemPage, form: Form) -> str:
    return render_template("plan/size.html", page=page, form=form, alike=_alike(page))
