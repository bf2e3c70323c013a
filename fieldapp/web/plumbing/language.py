"""The reader's language: their choice, else their browser's, else Chinese."""

from flask import Flask, g, request

from fieldapp.working import LANGUAGES, Language, Text

COOKIE = "lang"


def language() -> Language:
    if (wanted := g.get("language")) is None:
        offered = (
            tag[:2].lower() for tag in (request.cookies.get(COOKIE, ""), *request.accept_languages.values())
        )
        wanted = g.language = next((tag for tag in offered if tag in LANGUAGES), "zh")
    return "en" if wanted == "en" else "zh"


def t(en: str, zh: str, **values: object) -> str:
    """Words in the reader's language, with `{name}` fields filled."""
    return (Text(en, zh).format(**values) if values else Text(en, zh))(language())


def init_app(app: Flask) -> None:
    app.jinja_env.globals.update(t=t, language=language)
