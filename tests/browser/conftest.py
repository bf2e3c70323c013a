import pytest

from tests.support.browser import sign_in
from tests.support.link import Link
from tests.support.tablet import tablet_options, watched


@pytest.fixture
def link(address):
    with Link(address) as between:
        yield between


@pytest.fixture
def new_tablet(browser, link):
    """Makes signed-in tablets that reach the site through `link`."""
    contexts, errors = [], []

    def make(username="inspector", **options):
        contexts.append(browser.new_context(**tablet_options(link.address, **options)))
        page = watched(contexts[-1], errors)
        sign_in(page, username)
        return page

    yield make
    for context in contexts:
        context.close()
    assert errors == []


@pytest.fixture
def tablet(new_tablet):
    return new_tablet()
