"""Every generated form and every page of an item opens, in both languages."""

import pytest

from fieldapp.survey.kinds import KINDS, Shown
from fieldapp.web.entry_forms.submission import variant_name

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("language", ["zh", "en"])
def test_every_blank_form_opens_and_a_blank_submission_is_no_crash(site, beam, language):
    client = site.client(language=language)
    for key, kind in KINDS.items():
        if kind.shown is Shown.CORRECTIONS:  # The app writes these, and no form does.
            assert client.get(f"/p/hall/new/{key}").status_code == 404
            continue
        for model in kind.models:
            parent = {"parent": beam.id} if KINDS["members"].holds(kind) else {}
            variant = {"variant": variant_name(model)}
            form = client.get(f"/p/hall/new/{key}", query_string=variant | parent)
            assert model.title(language) in form.text.replace("&#39;", "'")
            assert client.enter(key, {}, **variant, **parent).status_code in (303, 422)


@pytest.mark.parametrize("language", ["zh", "en"])
def test_project_and_member_pages_open(site, beam, language):
    client = site.client(language=language)
    tabs = [f"items/{beam.id}{tab}" for tab in ("", "/capacity", "/acceptance", "/history")]
    for path in (
        "",
        "members",
        "joints",
        "details",
        "history",
        "conflicts",
        f"entries/{beam.id}/edit",
        *tabs,
    ):
        response = client.get(f"/p/hall/{path}")
        assert response.status_code == 200, path
        assert ("总览" in response.text) == (language == "zh")
