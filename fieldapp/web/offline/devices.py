"""The scripts that a tablet keeps for working offline, and the release by which it knows them out of date."""

import hashlib
import json
from functools import cache
from pathlib import Path

from flask import request

from fieldapp import assets, survey
from fieldapp.web.offline.script_words import WORDS
from fieldapp.working import LANGUAGES, Text

OTHER_PERSON = Text(
    "Someone else entered this. It is sent when they sign in.", "该记录由他人录入，须由其本人登录后上传。"
)


def is_copy() -> bool:
    """Whether a device asks for this page in order to keep it."""
    return "Fieldapp-Copy" in request.headers


@cache
def modules() -> dict[str, bytes]:
    words = {language: {key: text(language) for key, text in WORDS.items()} for language in LANGUAGES}
    written = {path.name: path.read_bytes() for path in sorted((assets.STATIC / "js" / "field").glob("*.js"))}
    return written | {"words.js": f"export default {json.dumps(words, ensure_ascii=False)};".encode()}


@cache
def release() -> str:
    """Changes with anything that scripts, blank forms and kept pages are made of."""
    folders = {
        assets.STATIC / "js": "*.js",
        assets.STATIC / "css": "*.css",
        assets.TEMPLATES: "*.html",
        Path(survey.__file__).parent.parent: "*.py",
    }
    sources = (path for folder, pattern in folders.items() for path in sorted(folder.rglob(pattern)))
    return hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()[:10]
