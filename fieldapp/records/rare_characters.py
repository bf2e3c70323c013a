"""The characters in a survey that the documents' font cannot draw."""

import json
from collections.abc import Iterable

from fieldapp.records.typesetting.runs import undrawable_in
from fieldapp.survey import Survey
from fieldapp.working import Text

_MOST_NAMED = 20
_WARNING = Text(
    "The PDF's font lacks these characters, so their codes are printed instead: {characters}. "
    "Use other characters there if the codes will not do.",
    "PDF 所用字体缺少以下字符，将以其编码代替：{characters}。如不合适，请改用其他字符。",
)
_FOUND = Text("{character} [U+{code}] in {place}", "{character} [U+{code}]（见 {place}）")


def rare_characters(survey: Survey, signers: Iterable[str] = ()) -> Text | None:
    """A warning that names each of them, and the first item or signer that has it."""
    entries = [(survey.project.title, survey.project), *((item.id, item) for _, item in survey.items())]
    places: dict[str, object] = {character: name for name in signers for character in undrawable_in(name)}
    for place, entry in entries:
        for character in undrawable_in(json.dumps(entry.as_data(), ensure_ascii=False)):
            places.setdefault(character, place)
    if not places:
        return None
    named: list[object] = [
        _FOUND.format(character=found if found.isprintable() else "", code=f"{ord(found):04X}", place=place)
        for found, place in places.items()
    ]
    if len(named) > _MOST_NAMED:
        named[_MOST_NAMED:] = ["…"]
    return _WARNING.format(characters=Text.join(named))
