"""Bad input is told at its field, what was typed stays, and nothing is half saved."""

import pytest
from werkzeug.datastructures import MultiDict

from fieldapp.survey.kinds import KINDS
from fieldapp.survey.schema.base import TAG_KEYS
from fieldapp.survey.schema.fields import fields_of
from fieldapp.web.entry_forms.fields import Form

MEMBER = {
    "id": "B2",
    "role": "beam",
    "strength_class": "TC13A",
    "section": "rect",
    "section.rect.b_mm": "120",
    "section.rect.h_mm": "240",
    "length_mm": "4000",
}


def error_at(response, name):
    assert response.status_code == 422
    return response.text.split(f'id="e-{name}">')[1].split("<")[0]


@pytest.mark.parametrize(
    ("name", "typed", "english", "chinese"),
    [
        ("section.rect.b_mm", "-120", "at least", "不得小于"),
        ("section.rect.h_mm", "0.24", "metres", "按米"),
        ("length_mm", "NaN", "Enter a number", "请输入数字"),
        ("length_mm", "4,000", "comma", "逗号"),
        ("length_mm", "", "required", "必填"),
        ("actions.M_kNm", "1e99", "at most", "不得大于"),
    ],
)
def test_a_bad_number_is_explained_at_its_field(site, name, typed, english, chinese):
    for language, words in (("en", english), ("zh", chinese)):
        response = site.client(language=language).enter("members", MEMBER | {name: typed, "name": "五架梁"})
        assert words in error_at(response, name)
        assert f'value="{typed}"' in response.text
        assert 'value="五架梁"' in response.text
    assert site.snapshot().survey.members == []


def test_a_defect_that_does_not_fit_is_explained_at_its_field(site, beam):
    client = site.client("inspector")
    knot = client.enter(
        "defects", {"face": "top", "x_mm": "4100", "size_mm": "20"}, variant="knot", parent=beam.id
    )
    decay = client.enter(
        "defects", {"face": "top", "depth_mm": "300"}, variant="surface_decay", parent=beam.id
    )
    assert "4000" in error_at(knot, "x_mm")
    assert "240" in error_at(decay, "depth_mm")
    assert site.snapshot().survey.members[0].defects == []


def test_full_width_digits_and_full_stops_are_read(site):
    site.client().enter("members", MEMBER | {"section.rect.b_mm": "１２０。５"})
    assert site.snapshot().survey.members[0].section.b_mm == 120.5


def test_an_error_finds_its_row_past_blank_rows(site, beam):
    rows = {
        "specimens.0.load_N": "",
        "specimens.4.load_N": "3000",
        "specimens.4.mode": "A",
        "specimens.7.load_N": "x",
    }
    response = site.client().enter("pull_off_groups", {"id": "G1"} | rows, parent=beam.id)
    assert "Enter a number" in error_at(response, "specimens.7.load_N")
    assert 'id="e-specimens.4.load_N"' not in response.text


def test_inspectors_cannot_design_and_authorities_cannot_record(site, beam):
    assert site.client("inspector").enter("frp", {}, parent=beam.id).status_code == 403
    assert site.client("authority").enter("members", MEMBER).status_code == 403


def test_a_preview_recalculates_and_stores_nothing(site, beam):
    envelope = {"_kind": "members", "_action": "update", "_entry": beam.id}
    response = site.client().post("/p/hall/entries/preview", data=MEMBER | {"actions.M_kNm": "20"} | envelope)
    assert "20 kN·m &gt; M<sub>R</sub> = 14.98 kN·m" in response.text  # 13 × 120 × 240² / 6
    assert site.snapshot().survey.members[0].actions.M_kNm == 12


def test_no_field_is_missing_from_its_form():
    """Editing an entry would silently drop a field that has no label."""

    def unlabelled(model, parts=()):
        specs = fields_of(model)
        yield from (
            f"{model.__name__}.{key}"
            for key in model.model_fields.keys() - {s.key for s in specs} - {*TAG_KEYS, *parts}
        )
        for nested in (nested for spec in specs for nested in spec.models):
            yield from unlabelled(nested)

    assert [
        name for kind in KINDS.values() for model in kind.models for name in unlabelled(model, kind.parts)
    ] == []


def test_numbers_in_a_list_are_never_split_at_a_bare_comma():
    model = KINDS["bond_surveys"].models[0]
    assert Form(model, MultiDict({"voids_mm2": "80, 600；1,500"})).data()["voids_mm2"] == [
        "80",
        "600",
        "1,500",
    ]
