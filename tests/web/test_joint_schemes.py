"""An inspector surveys a joint, but its FRP, though on the same form, is the engineer's."""

import io
import json

import pytest

from fieldapp.survey.members.joint import Joint
from fieldapp.web.entry_forms.fields import Form

JOINT = {"id": "J1", "strength_class": "TC13A", "b_mm": 150, "h_mm": 300}
SHEET = {"product": "carbon_sheet_I", "layers": 2, "t_mm": 0.167, "use_printed": False}


@pytest.fixture
def joint(site):
    return site.save(kind="joints", body=JOINT | {"frp": SHEET}).node


def fields(body):
    return Form.showing(Joint, body).values.to_dict()


def test_an_inspector_measures_a_strengthened_joint_but_does_not_redesign_it(site, joint):
    client, edit = site.client("inspector"), {"action": "update", "entry": joint.id}
    measured = joint.body | {"pull_out_mm": 12}
    assert client.enter("joints", fields(measured), version=1, **edit).status_code == 303
    for body, envelope in (
        (measured | {"frp": SHEET | {"layers": 3}}, edit | {"version": 2}),
        (JOINT, edit | {"version": 2}),
        (JOINT | {"id": "J2", "frp": SHEET}, {}),
    ):
        reply = client.enter("joints", fields(body), **envelope)
        assert (reply.status_code, "Only an engineer" in reply.text) == (422, True)
    (stored,) = site.snapshot().survey.joints
    assert (stored.pull_out_mm, stored.frp.layers) == (12, 2)


def test_an_edit_that_missed_the_scheme_is_kept_for_an_engineer_to_settle(site, joint):
    inspector = site.client("inspector")
    late = inspector.enter("joints", fields(JOINT), action="update", entry=joint.id, version=0)
    assert late.headers["Fieldapp-Stored"] == "conflict"
    conflict = site.save(action="update", kind="joints", entry_id=joint.id, body=JOINT).conflict
    address, choice = f"/p/hall/conflicts/{conflict.id}", {"choice": "incoming", "version": 1}
    assert inspector.post(address, data=choice).status_code == 403
    assert site.client("engineer").post(address, data=choice).status_code == 303
    assert site.snapshot().survey.joints[0].frp is None


def test_an_inspector_cannot_import_one(site):
    client, content = site.client("inspector"), json.dumps({"joints": [JOINT | {"frp": SHEET}]}).encode()
    preview = client.post("/p/hall/imports", data={"file": (io.BytesIO(content), "joints.json")})
    assert "Only an engineer can add or change “FRP strengthening”" in client.get(preview.location).text
