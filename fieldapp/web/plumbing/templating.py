"""Sets up Jinja: the filters and globals with which templates write values, formulas and sketches."""

import hashlib
from datetime import datetime
from functools import cache

from flask import Flask, g, url_for
from jinja2 import StrictUndefined, pass_context
from markupsafe import Markup

from fieldapp import __version__, assets
from fieldapp.assess.acceptance import WorkVerdict
from fieldapp.assess.status import Condition, Seen, Status
from fieldapp.drawing.sketch import Sketch
from fieldapp.drawing.svg import svg
from fieldapp.survey.clock import on_site
from fieldapp.survey.kinds import KINDS, SUBJECTS, Shown, shown_in
from fieldapp.survey.names import by_name
from fieldapp.survey.schema.fields import in_words, recorded, tag_of
from fieldapp.web.plumbing.language import language
from fieldapp.working import Choice, Clause, Step, Text, Verdict, at_most, say, working_of
from fieldapp.working.notation import MATHML, TAGGED
from fieldapp.working.rounding import DIGITS, rounded_ratio
from fieldapp.working.text import bilingual

_SAID = (Text, Choice, Clause, Step, float)


def init_app(app: Flask) -> None:
    environment = app.jinja_env
    environment.finalize = _translated
    environment.undefined = StrictUndefined
    environment.trim_blocks = environment.lstrip_blocks = True
    environment.globals.update(
        KINDS=KINDS, asset=asset, recorded=recorded, tag_of=tag_of, version=__version__
    )
    environment.globals.update(Verdict=Verdict, at_most=at_most, working_of=working_of)
    environment.globals.update(by_name=by_name, in_words=in_words)
    environment.globals.update(SUBJECTS=SUBJECTS, Shown=Shown, shown_in=shown_in)
    environment.globals.update(Condition=Condition, Seen=Seen, Status=Status, WorkVerdict=WorkVerdict)
    environment.filters.update(
        equation=equation,
        symbol=symbol,
        sketch=sketch,
        ratio=rounded_ratio,
        moment=moment,
        bilingual=bilingual,
    )


@pass_context  # Keeps Jinja from translating once, at compile time.
def _translated(_context: object, value: object) -> object:
    if isinstance(value, _SAID):
        return say(value, language())
    return "" if value is None else value


def asset(name: str) -> str:
    """A static file's address, which changes with its content and so may be cached for good."""
    return url_for("static", filename=name, v=_fingerprint(name))


@cache
def _fingerprint(name: str) -> str:
    return hashlib.sha256((assets.STATIC / name).read_bytes()).hexdigest()[:10]


def equation(line: Step, digits: int = DIGITS) -> Markup:
    """Each side is its own <math>, so that a long line can break between them."""
    start = '<math displaystyle="true">'
    return Markup(start + f"</math> {start}<mo>=</mo>".join(MATHML.equation(line, digits)) + "</math>")


def symbol(line: Step) -> Markup:
    return Markup(TAGGED.symbol(line.symbol))


def sketch(drawn: Sketch) -> Markup:
    return Markup(svg(drawn, language()))


def moment(at: datetime) -> str:
    """By the site's clock. Outside a project it is the server's, and says so."""
    if project := g.get("project"):
        return f"{on_site(at, project.time_zone):%Y-%m-%d %H:%M}"
    return f"{at.astimezone():%Y-%m-%d %H:%M UTC%z}"
