"""Finds defects and their sizes in words such as 梁底糟朽，深80mm. One without sizes is still reported."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from functools import lru_cache
from itertools import pairwise

from fieldapp.exchange.recognise import damage_words as words
from fieldapp.exchange.recognise.damage_words import OTHER, VAGUE
from fieldapp.exchange.recognise.synonyms import plain
from fieldapp.exchange.recognise.units import alternatives, converted, unit_named

UNSURE = "?"
"""In place of a unit: figures that name none are not measures."""

_CLAUSES = re.compile(r"[,;。!\n]|\.(?!\d)|但是?|(?<=[\dm])\s+(?=[梁柱檩枋侧底顶左右两])|\bbut\b")
_LONGEST = 4000
_LEAST_MM = {"length_mm": 20, "width_mm": 0.05}
"""A figure under these, or under 1 for other sizes, was meant in another unit."""


@dataclass
class Damage:
    kind: str
    """Of defect; or `VAGUE`, as for sizes that follow no word of damage."""
    text: str = ""
    """The clauses that speak of it."""
    sizes: dict[str, float] = field(default_factory=dict)
    face: str = ""
    is_doubtful: bool = False
    """More is said of its size than was understood."""


@dataclass(frozen=True)
class Description:
    damage: tuple[Damage, ...] = ()
    extent: str = ""
    """Of the examination that the words report, if they report one and no damage."""


def kinds_named_in(text: str) -> list[str]:
    """The kinds of damage that the words name and do not deny."""
    return [term.lastgroup or VAGUE for term in words.TERM.finditer(_without_denials(plain(text)))]


def face_named_in(text: str) -> str:
    """Empty unless it is just one: damage is then taken to be all round."""
    faces = [face for face, pattern in words.FACES.items() if pattern.search(text)]
    return faces[0] if len(faces) == 1 and faces != ["all"] else ""


@lru_cache(maxsize=5000)
def described(text: str, unit: str = "", is_condition: bool = False) -> Description:
    """`unit` is that of figures which name none.

    A remark may speak of anything. In a statement of condition, whatever is not understood is damage.
    """
    whole = plain(text[:_LONGEST])
    if is_condition and words.BEST_GRADE.fullmatch(whole):
        return Description(extent="whole")
    found: list[Damage] = []
    is_about_damage = is_condition or _gives_a_size(words.LOOK_ALIKES.sub(" ", whole), is_about_damage=False)
    unknown = bool(text[_LONGEST:])
    clauses = list(filter(str.strip, _CLAUSES.split(_without_denials(whole))))
    for clause in clauses:
        if words.TERM.search(clause):
            _take_terms(clause, found)
        elif _gives_a_size(clause, is_about_damage or bool(found)) or (found and _is_a_place(clause)):
            found = found or [Damage(VAGUE)]
            found[-1].text += f",{clause}"
        elif is_condition and words.GRADE.fullmatch(clause):
            found.append(Damage(VAGUE, clause))
        else:
            unknown |= is_condition and not _is_understood(clause)
    for damage in found:
        _measure(damage, unit)
        damage.face = _face_of(damage, clauses, is_alone=len(found) == 1)
    if unknown or (words.EXCEPTION.search(whole) and words.WHOLLY_SOUND.search(whole) and not found):
        found.append(Damage(OTHER))
    return Description(tuple(found), "" if found or not is_condition else _extent(whole))


def _face_of(damage: Damage, clauses: list[str], is_alone: bool) -> str:
    """A face that stands in a clause of its own may belong to any of the damage."""
    own = [clause for clause in damage.text.split(",") if words.TERM.search(clause)]
    loose = [clause for clause in clauses if not words.TERM.search(clause)]
    if not (is_alone or face_named_in(",".join(own))):
        return ""
    return face_named_in(",".join(clause for clause in (*own, *loose) if not words.SOUND.search(clause)))


def _without_denials(text: str) -> str:
    """A denial leaves a word that says "sound", so that its place is not taken for another defect's."""
    text = words.LOOK_ALIKES.sub(" ", text)
    return text if words.EXCEPTION.search(text) else words.DENIAL.sub("完好,", text)


def _take_terms(clause: str, found: list[Damage]) -> None:
    """Each word of damage has the text up to the next one."""
    terms = list(words.TERM.finditer(clause))
    terms = [term for term in terms if term.lastgroup != VAGUE] or terms[:1]
    terms = terms[:1] + [term for before, term in pairwise(terms) if not _is_one_name(before, term)]
    starts = [0, *(term.start() for term in terms[1:]), len(clause)]
    for term, (start, end) in zip(terms, pairwise(starts), strict=True):
        # In 梁身开裂，裂缝深30 the second clause goes on about the same crack.
        opens_clause = start == 0 and clause[: term.start()].strip() in ("", "最大", "其", "该")
        if found and opens_clause and found[-1].kind == term.lastgroup:
            found[-1].text += f",{clause[start:end]}"
        else:
            found.append(Damage(term.lastgroup or VAGUE, clause[start:end]))


def _is_one_name(before: re.Match[str], after: re.Match[str]) -> bool:
    return before.lastgroup == after.lastgroup and not before.string[before.end() : after.start()].strip()


def _gives_a_size(clause: str, is_about_damage: bool) -> bool:
    """Sound timber has a length and a width too, but only damage has a depth."""
    measures = [measure for pattern in words.MEASURES for measure in pattern.finditer(clause)]
    if is_about_damage:
        rest = "" if words.ADVICE.match(clause) else words.ASIDE_FIGURES.sub("", clause)
        return bool(measures or words.DOUBT.search(rest) or words.SEVERAL.search(rest))
    return any(_key_of(measure) == "depth_mm" for measure in measures)


def _is_a_place(clause: str) -> bool:
    return not words.FILLER.sub("", words.ASIDE_FIGURES.sub("", clause))


def _is_understood(clause: str) -> bool:
    rest = clause
    for pattern in (words.SOUND, words.OUT_OF_REACH, words.ASIDE_FIGURES, words.FILLER):
        rest = pattern.sub("", rest)
    return bool(words.ADVICE.match(clause)) or (not rest and any(map(str.isalnum, clause)))


def _key_of(measure: re.Match[str]) -> str:
    return next(key for key, names in words.SIZES.items() if measure["size"] in names.split("|"))


def _measure(damage: Damage, unit: str) -> None:
    """Of several figures for one size, the greatest counts."""
    rest = words.ASIDE_FIGURES.sub(" ", damage.text)
    measures = list(_measures_in(rest))
    units = {unit_named(measure["unit"]) for measure in measures if measure["unit"]}
    if any(_key_of(measure) == "length_mm" and measure["unit"] for measure in measures):
        units.discard("m")
    for measure in measures:
        key = _key_of(measure)
        usual = (unit or "mm") if units <= {unit or "mm"} else UNSURE
        own = unit_named(measure["unit"] or usual)
        size = converted(Decimal(measure["number"]), own, "mm") if own in alternatives("mm") else 0
        if size >= _LEAST_MM.get(key, 1):
            damage.sizes[key] = max(size, damage.sizes.get(key, 0))
            rest = rest.replace(measure[0], " ", 1)
    is_several = any(count[0][0] != "1" or count[0][1].isdigit() for count in words.SEVERAL.finditer(rest))
    if is_several or [_key_of(measure) for measure in measures].count("length_mm") > 1:
        damage.sizes.pop("length_mm", None)
    damage.is_doubtful = bool(words.DOUBT.search(words.SEVERAL.sub("", rest)))


def _measures_in(text: str) -> Iterator[re.Match[str]]:
    """Sizes are named before their figures (深80) or after them (80 mm deep), whichever comes first."""
    position = 0
    while found := [measure for pattern in words.MEASURES if (measure := pattern.search(text, position))]:
        first = min(found, key=lambda measure: measure.start())
        position = first.end()
        yield first


def _extent(text: str) -> str:
    """A sound face or end says nothing of the rest."""
    is_hidden = words.OUT_OF_REACH.search(text)
    is_partial = re.search("局部|部分|[端头根脚底顶侧]|其余", text)
    if words.WHOLLY_SOUND.search(text):
        return "part" if is_hidden or is_partial else "whole"
    return ("part" if is_partial else "none") if is_hidden else ""
