"""Where a member's load comes from and goes to."""

from itertools import zip_longest

from flask import abort, render_template, url_for
from flask.typing import ResponseReturnValue
from markupsafe import Markup

from fieldapp.assess.load_path import take_down_of
from fieldapp.assess.load_path.equilibrium import SUPPORT_LETTERS
from fieldapp.assess.load_path.findings import path_needs
from fieldapp.assess.load_path.working import point_loads, working_of_take_down
from fieldapp.assess.symbols import untitled_symbols
from fieldapp.drawing.loads import load_sketch
from fieldapp.store.entries.edit import Action, Edit
from fieldapp.store.results.summaries import in_building
from fieldapp.store.tables.entries import PROJECT_SCOPE
from fieldapp.survey.members.member import Member
from fieldapp.web.entry_forms.fields import Form
from fieldapp.web.entry_forms.submission import references
from fieldapp.web.pages.item_page import ItemPage, load_subject_page
from fieldapp.web.plumbing.access import Right, needs, project_blueprint
from fieldapp.web.plumbing.context import db, project
from fieldapp.working import working_of
from fieldapp.working.notation import TAGGED
from fieldapp.working.text import bilingual

blueprint = project_blueprint("loads", __name__)
blueprint.add_app_template_global(untitled_symbols)

_LOAD_KEYS = (
    "role",
    "supports",
    "middle_support_mm",
    "overhang_start_mm",
    "overhang_end_mm",
    "carries",
    "rests_on",
    "unit_weight_kN_per_m3",
    "loads",
    "actions",
)
_MOST_SUGGESTED = 400


@blueprint.app_template_filter()
def written_symbol(symbol: str) -> Markup:
    return Markup(TAGGED.symbol(symbol))


@blueprint.get("/items/<entry_id>/load-path")
@needs(Right.READ)
def of_member(entry_id: str) -> ResponseReturnValue:
    page = _member_page(entry_id)
    take_down = take_down_of(page.item, page.snapshot.survey)
    sketch = load_sketch(take_down)
    return render_template(
        "items/load_path.html",
        page=page,
        take_down=take_down,
        drawn=[sketch] if sketch else [],
        points=point_loads(take_down),
        strips=[(strip, deck, deck.line_loads(strip)) for strip, deck in take_down.strips],
        supports=list(
            zip_longest(SUPPORT_LETTERS[: len(take_down.reactions)], take_down.reactions, page.item.rests_on)
        ),
        needs=list(path_needs(take_down, page.snapshot.survey.links)),
        steps=working_of(*working_of_take_down(take_down)) if sketch else (),
    )


@blueprint.get("/items/<entry_id>/load-path/edit")
@needs(Right.DESIGN)
def edit(entry_id: str) -> ResponseReturnValue:
    """The member's form, with only what sets its loads and supports."""
    page = _member_page(entry_id)
    back = url_for("loads.of_member", entry_id=entry_id)
    form = Form.showing(Member, page.node.body)
    form.only = _LOAD_KEYS
    form.values["_next"] = back
    change = Edit(action=Action.UPDATE, kind="members", entry_id=entry_id, base_version=page.node.version)
    around = in_building(db(), project(), page.item.building or "")
    others = [one for one in around if one.kind == "members" and one.entry_id != entry_id][:_MOST_SUGGESTED]
    form.references = references(page.snapshot, change) | {
        "members": {one.label: bilingual(one.name) for one in others}
    }
    shown = {"form": form, "edit": change, "kind": page.kind, "snapshot": page.snapshot, "back": back}
    return render_template("entries/page.html", parent=None, scope=PROJECT_SCOPE, **shown)


def _member_page(entry_id: str) -> ItemPage:
    page = load_subject_page(entry_id)
    return page if page.node.kind == "members" else abort(404)
