"""Words in both languages. A pair is written in one place, so neither half can go missing."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum
from typing import Literal, Self

from fieldapp.working.rounding import rounded

Language = Literal["zh", "en"]
LANGUAGES: tuple[Language, ...] = ("zh", "en")
_IN_BOTH = re.compile(r"(?=[^/]*[\u3400-\u9fff])([^/]+) / (?=.*[a-z]{3})([A-Za-z][^/\u3400-\u9fff]*)")


def language_named(tag: str) -> Language:
    """From a tag such as "zh", "zh-CN" or "en_GB". Any other language is a `ValueError`."""
    primary = tag.replace("_", "-").partition("-")[0].lower()
    for language in LANGUAGES:
        if language == primary:
            return language
    raise ValueError(f"The language must be zh or en, not {tag!r}.")


@dataclass(frozen=True, slots=True)
class Text:
    en: str
    zh: str

    def __call__(self, language: Language) -> str:
        return self.zh if language == "zh" else self.en

    def format(self, **values: object) -> "Text":
        """Fill `{name}` fields. Texts and choices are translated, floats rounded for display."""
        chinese, english = ({name: say(value, lang) for name, value in values.items()} for lang in LANGUAGES)
        return Text(self.en.format_map(english), self.zh.format_map(chinese))

    @classmethod
    def same(cls, words: str) -> Self:
        """Words that are not translated, such as a user's own."""
        return cls(words, words)

    @classmethod
    def join(cls, parts: Iterable[object], en: str = ", ", zh: str = "、") -> Self:
        listed = list(parts)
        return cls(en.join(say(part, "en") for part in listed), zh.join(say(part, "zh") for part in listed))


class Choice(StrEnum):
    """A closed list whose members are written `NAME = "value", "English", "中文"`."""

    label: Text

    def __new__(cls, value: str, en: str = "", zh: str = "") -> Self:
        member = str.__new__(cls, value)
        member._value_ = value
        member.label = Text(en or value, zh or en or value)
        return member


def say(value: object, language: Language) -> str:
    """Any value as a reader of `language` should see it."""
    if type(value) is str:
        return value
    if isinstance(value, Text):
        return value(language)
    if isinstance(value, Choice):
        return value.label(language)
    if isinstance(value, float):
        return rounded(value)
    if callable(label := getattr(value, "label", None)):
        return str(label(language))
    return str(value)


def in_both(name: Text) -> str:
    """A name as a survey keeps it in both languages: "五架梁 / five-purlin beam"."""
    return f"{name.zh} / {name.en}"


def bilingual(name: str) -> Text:
    """The two halves of a name that is written `in_both` languages. Any other name stays as it is."""
    halves = _IN_BOTH.fullmatch(name)
    return Text(halves[2], halves[1]) if halves else Text.same(name)
