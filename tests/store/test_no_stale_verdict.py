"""After any run of edits, lists and members' pages agree with the project assessed afresh as a whole."""

import math
import random
from contextlib import suppress

import pytest
from pytest import approx
from sqlmodel import select

from fieldapp.assess.results import results
from fieldapp.store.entries.merging import merge_survey
from fieldapp.store.entries.snapshot import load_scopes
from fieldapp.store.results.summaries import refresh
from fieldapp.store.tables.summaries import Summary
from fieldapp.survey import BadInput, Survey
from tests.store.test_load_path import Floor
from tests.support.buildings import WALL, on, strip
from tests.support.members import rect, rot, udl

pytestmark = pytest.mark.slow


class Editor:
    def __init__(self, site, seed):
        self.site = site
        self.floor = Floor(site)
        self.client = site.client()
        self.chance = random.Random(seed)
        self.deleted = []
        self.steps = []

    def any(self, *kinds):
        return self.chance.choice(
            [node for node in self.site.snapshot().nodes.values() if node.kind in kinds]
        )

    def new_keys(self, node):
        pick = self.chance.choice
        if node.kind == "decks":
            return pick([{"dead_kN_per_m2": pick([0.5, 9, 40])}, {"id": node.label + "x"}])
        seats = [pick([WALL, on(self.any("members").label, pick([None, 500]))]) for _ in range(2)]
        return pick(
            [
                {"section": rect(pick([40, 200]), pick([90, 300]))},
                {"length_mm": pick([1500, 4000])},
                {"strength_class": pick([None, "TC11B", "TC17A"])},
                {"loads": udl(pick([1, 30]), 1)},
                {"actions": pick([None, {"N_kN": 20}])},
                {"rests_on": seats[: 2 if node.body["role"] in ("beam", "joist") else 1]},
                {"carries": pick([[], [strip(deck=self.any("decks").label)]])},
                {"id": node.label + "x"},
                {"building": pick([None, "hall", "gate"])},
            ]
        )

    def change(self):
        node = self.any("members", "decks")
        self.floor.change(node.label, node.kind, **self.new_keys(node))

    def add(self):
        parts = [
            ("defects", rot("top", 35)),
            ("defects", rot("left", 30, 0, 300)),
            ("defects", rot("all", 15)),
            ("examinations", {"extent": "whole"}),
        ]
        self.floor.add(self.any("members").label, *self.chance.choice(parts))

    def add_joint(self):
        joint = {"id": f"T{self.chance.random():.6f}", "b_mm": 100, "h_mm": 200, "pull_out_mm": 20}
        end = {"member": self.any("members").label, "end": self.chance.choice(["start", "end"])}
        self.site.save(kind="joints", body=joint | end)

    def delete(self):
        node = self.any("members", "decks", "defects")
        self.site.save(action="delete", kind=node.kind, entry_id=node.id, base_version=node.version)
        self.deleted.append(node)

    def restore(self):
        if self.deleted:
            node = self.deleted.pop(0)
            self.site.save(action="restore", kind=node.kind, entry_id=node.id)

    def set_many(self):
        chosen = {"_entry": [self.any("members").id for _ in range(3)], "_task": "field", "_save": "1"}
        field = {"_field": "unit_weight_kN_per_m3", "unit_weight_kN_per_m3": self.chance.choice("479")}
        if location := self.client.post("/p/hall/many/task", data=chosen | field).location:
            self.steps.append(location.partition("=")[2])

    def undo(self):
        if self.steps:
            self.client.post("/p/hall/many/undo", data={"bulk_edit": self.steps.pop()})

    def import_over(self):
        node = self.any("members", "decks")
        data = self.site.snapshot().survey.as_data()
        next(each for each in data[node.kind] if each["id"] == node.label).update(self.new_keys(node))
        with self.site.database.session() as session:
            merge_survey(session, self.site.project, None, Survey.read(data), overwrite=True)

    def edit(self):
        edits = [
            self.change,
            self.add,
            self.delete,
            self.restore,
            self.set_many,
            self.undo,
            self.import_over,
            self.add_joint,
        ]
        with suppress(BadInput):
            self.chance.choices(edits, weights=[4, 4, 2, 1, 1, 1, 3, 2])[0]()


@pytest.mark.parametrize("seed", range(2))
def test_no_run_of_edits_leaves_a_stale_verdict(site, seed):
    editor = Editor(site, seed)
    for _ in range(25):
        editor.edit()
        whole = results(site.snapshot().survey)
        with site.database.session() as session:
            refresh(session, site.project, seconds=60)
            rows = session.exec(select(Summary)).all()
            assert {row.label for row in rows} == {*whole["members"], *whole.get("joints", ())}
            for row in rows:
                fresh = whole[row.kind][row.label]
                assert (row.status, row.condition, row.urgency) == (
                    fresh["status"],
                    fresh["condition"],
                    fresh["urgency"],
                )
                assert (None if row.utilisation == math.inf else row.utilisation) == approx(
                    fresh.get("utilisation")
                )
                alone = load_scopes(session, site.project, row.entry_id).survey
                assert results(alone)[row.kind][row.label] == fresh
        for node in site.snapshot().children(None, "buildings"):
            page = editor.client.get(f"/p/hall/items/{node.id}").text
            assert f'id="verdict"><span class="badge {whole["buildings"][node.label]["verdict"]}"' in page
        page = editor.client.get(f"/p/hall/items/{rows[0].entry_id}", follow_redirects=True)
        assert f'badge {rows[0].status}"' in page.text
