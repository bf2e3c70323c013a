"""The strength-class test."""

from collections.abc import Iterator

from fieldapp.assess.findings import outcome_of
from fieldapp.codes.gbj5 import strength_test as rules
from fieldapp.codes.gbj5.strength_test import APPENDIX
from fieldapp.codes.species import Timber, timber_of_species
from fieldapp.codes.timber import Edition, StrengthClass
from fieldapp.survey.timber_test import StrengthClassTest
from fieldapp.working import Check, Finding, Note, NoteKind, Text

_TOO_FEW = Text("three pieces with three specimens each", "三根试材，每根三个试件")
_UNLISTED = Text(
    "GBJ 5-88 does not list {species}, so it is classed as timber of unknown species. "
    "Confirm that another table does not put it lower.",
    "GBJ 5-88 未列入{species}，按树名不详的木材定级。请确认其他规范未将其列入更低等级。",
)
_NEW_SPECIES = Text(
    "A newly used species takes the values of appendix table 1.1, which are lower than the main table's.",
    "新利用树种应采用附表 1.1 的设计指标，其值低于正文表中的同名等级。",
)


def assess_strength_class(item: StrengthClassTest) -> Finding:
    groups = [piece.strengths_MPa for piece in item.pieces]
    enough = len(groups) >= rules.LEAST_PIECES and min(map(len, groups)) >= rules.LEAST_SPECIMENS
    needs = () if enough else (_TOO_FEW,)
    lowest = rules.lowest_mean(groups) if groups else None
    listed = timber_of_species(Edition.GBJ5, item.species)
    found = None
    if enough and lowest:
        found = rules.class_found(
            lowest.value, item.required_class, listed.strength_class if listed else None
        )
    strength = Check(
        key="strength",
        title=Text("Bending strength", "静曲强度"),
        clause=APPENDIX,
        demand=rules.least_strength(item.required_class),
        resistance=lowest if enough else None,
        also=(lowest,) if lowest else (),
        needs=needs,
    )
    grade = Check(
        key="class",
        title=Text("Class found", "检验确定的强度等级"),
        clause=APPENDIX,
        outcome=outcome_of(_meets(found, item.required_class) if enough else None),
        reason=_class_in_words(found, item, listed) if enough else None,
        needs=needs,
    )
    return Finding(
        id=item.id,
        checks=(strength, grade),
        values=(lowest,) if lowest else (),
        notes=tuple(_notes(item, listed)),
        facts={"strength_class": found and found.value},
    )


def _meets(found: StrengthClass | None, required: StrengthClass) -> bool:
    classes = rules.ranked(required)
    return found is not None and found in classes and classes.index(found) <= classes.index(required)


def _class_in_words(found: StrengthClass | None, item: StrengthClassTest, listed: Timber | None) -> Text:
    if found is None:
        return Text("The batch reaches no class.", "该批木材未达到任何强度等级。")
    if listed:
        words = Text(
            "{found}, where {required} is required. The species allows {cap} at most.",
            "定为 {found}，要求 {required}。该树种最高为 {cap}。",
        )
        return words.format(found=found, required=item.required_class, cap=listed.strength_class)
    words = Text(
        "{found}, where {required} is required. Timber of unknown species takes group B.",
        "定为 {found}，要求 {required}。树名不详的木材采用 B 组指标。",
    )
    return words.format(found=found, required=item.required_class)


def _notes(item: StrengthClassTest, listed: Timber | None) -> Iterator[Note]:
    if item.species and listed is None:
        yield Note("unlisted_species", NoteKind.CONFIRM, _UNLISTED.format(species=item.species), APPENDIX)
    if listed and listed.is_new_species:
        yield Note("new_species", NoteKind.CONFIRM, _NEW_SPECIES, listed.row.clause)
