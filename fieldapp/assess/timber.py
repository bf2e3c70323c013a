"""The design values and importance factor of a surveyed member, joint or connection."""

from collections.abc import Iterator
from functools import lru_cache

from fieldapp.codes.design_values import (
    ACROSS_GRAIN,
    EVERY_VALUE,
    DesignValues,
    Factor,
    design_values,
    least_bending_test,
)
from fieldapp.codes.gb50005 import importance
from fieldapp.codes.heritage.tables import ageing_factor
from fieldapp.codes.species import candidates, is_larch, may_be_larch, timber_of_species
from fieldapp.codes.timber import Edition, ServiceCondition
from fieldapp.survey import Survey
from fieldapp.survey.heritage import AS_RECALLED
from fieldapp.survey.members.member import Member
from fieldapp.survey.members.moisture import Purpose, latest_readings
from fieldapp.survey.members.timber import TimberFields
from fieldapp.survey.project import Building
from fieldapp.working import Basis, Check, Note, NoteKind, Standard, Step, Text, given

_WET_PERCENT = 25
"""3.1.13: the most that a log or square timber may hold and still be taken as dry."""

_NO_CLASS = Text("a strength class, or a species that {edition} lists", "强度等级，或 {edition} 所列的树种")
_NOT_LISTED = Text(
    "a strength class for {species}, which {edition} does not list",
    "{species}的强度等级（{edition} 未列入该树种）",
)
_WHICH = Text(
    "a strength class, or which species is meant by {species}: {names}",
    "强度等级，或{species}的具体树种：{names}",
)
_CANDIDATE = Text("{name} ({strength_class})", "{name}（{strength_class}）")
_NO_AGE = Text("the building's age, for the ageing table", "所在建筑的距今年数（用于年代调整系数）")
_AGEING = Text("Ageing, {years} years", "年代调整系数（{years} 年）")
_ANCIENT = Text("Ancient building", "古建筑折减系数")
_AGEING_COLUMNS = (
    ("k_age,c", frozenset({"f_c"})),
    ("k_age,m", frozenset({"f_m", "f_v", "f_t"})),
    ("k_age,E", ACROSS_GRAIN | {"E"}),
)
_AGEING_WAIVED = Text(
    "The building is {years} years old, but no reduction for age is made. The reason given: {reason}",
    "建筑距今 {years} 年，但未作年代折减。理由：{reason}",
)
_MEASURED_WET = Text(
    "Its moisture is over {most} %, so it is checked as wet timber until a drier reading is taken.",
    "实测含水率高于 {most}%，在复测干燥之前按湿材验算。",
)
_EFFECT = Text(
    "Checked for a life of {life} years, with loads × {gamma_0} (γ0). Age and design life give bending and "
    "shear strength × {f_m}, compression × {f_c} and stiffness × {E}.",
    "按设计使用年限 {life} 年验算，荷载效应乘以 {gamma_0}（γ0）。计入年代和使用年限后，"
    "抗弯、抗剪强度乘以 {f_m}，抗压强度乘以 {f_c}，弹性模量乘以 {E}。",
)
_AS_NEW = Text("No age is entered, so the timber is taken as new.", "未填写距今年数，木材按新材取值。")
_WEAK_TEST = Text(
    "The bending test, {test} MPa, is under the {least} MPa of {name}. Every table strength is scaled down.",
    "抗弯试验值 {test} MPa 低于 {name} 的下限 {least} MPa，各项强度已按比例折减。",
)
_WET_LARCH = Text(
    "Wet larch has 10 % less bending strength. Confirm that this is not larch, or name the species.",
    "落叶松湿材的抗弯强度宜降低 10%。请确认该构件不是落叶松，或填写树种。",
)
_UNLISTED = Text(
    "{edition} does not list {species}. Confirm the class chosen for it, {name}.",
    "{edition} 未列入{species}，请确认所选强度等级 {name}。",
)
_NEW_SPECIES = Text(
    "{species} is a newly used species, with design values from GBJ 5-88 appendix 1.",
    "{species}属新利用树种，设计指标按 GBJ 5-88 附录一采用。",
)


class TimberInService:
    """An item's timber under its service conditions and the project's heritage tables."""

    def __init__(
        self,
        item: TimberFields,
        survey: Survey,
        building: str | None = None,
        part_of: TimberFields | None = None,
    ) -> None:
        """A connection is `part_of` a member, and as old as its timber."""
        self.item = item
        owner = part_of or item
        self._own_age = owner.timber_age_years if isinstance(owner, Member) else None
        self.timber = item.timber
        self.heritage = survey.project.heritage or AS_RECALLED
        self._building: Building | None = survey.find("buildings", building)
        self.design_life_years = design_life_of(item, self._building)
        self.is_measured_wet = ServiceCondition.WET not in item.conditions and _is_measured_wet(item)
        self.conditions = (
            [*item.conditions, ServiceCondition.WET] if self.is_measured_wet else item.conditions
        )
        tests = item.clear_wood_MPa or ()
        self._tests = tuple((key, value) for key, value in tests if value is not None)
        self._required = importance.importance_factor(item.safety_class, self.design_life_years)
        self.gamma_0: Step = (
            self._required if item.gamma_0 is None else given("γ_0", item.gamma_0, title=importance.TITLE)
        )

    def values(
        self,
        also: ServiceCondition | None = None,
        *,
        uncut_log: bool = False,
        large_section: bool = False,
        further: tuple[Factor, ...] = (),
    ) -> DesignValues | None:
        """None without a strength class. `also` is a load case's condition, which is never applied twice."""
        if self.timber is None:
            return None
        return design_values(
            self.timber,
            frozenset([*self.conditions, also] if also else self.conditions),
            self.design_life_years,
            larch=is_larch(self.item.species),
            tests=self._tests,
            uncut_log=uncut_log,
            large_section=large_section,
            further=(*self._heritage_factors(), *further),
        )

    @property
    def needs(self) -> tuple[Text, ...]:
        """What is missing before any check on these values can pass."""
        if self.timber is None:
            return (_class_wanted(self.item),)
        is_waived = self._building is not None and bool(self._building.ageing_waiver)
        return (_NO_AGE,) if self.heritage.ageing and self.age_years is None and not is_waived else ()

    @property
    def age_years(self) -> float | None:
        """That by which its design values are reduced."""
        building = self._building
        if building and building.ageing_waiver:
            return None
        return building.age_years if building and self._own_age is None else self._own_age

    @property
    def digest(self) -> str:
        """What its building and its moisture do to its design values; empty if nothing."""
        own_life = design_life_of(self.item, None)
        parts = {
            "life": self.design_life_years != own_life and self.design_life_years,
            "age": self.age_years,
            "wet": self.is_measured_wet,
        }
        return "".join(f"{key}{round(value)}" for key, value in parts.items() if value)

    def checks(self) -> Iterator[Check]:
        """A γ0 typed in is used, but may not be under that of 4.1.7."""
        if self.gamma_0.value < self._required.value:
            least = given("γ_0,min", self._required.value, title=importance.TITLE, clause=importance.CLAUSE)
            yield Check(
                key="importance_factor",
                title=importance.TITLE,
                clause=importance.CLAUSE,
                demand=least,
                resistance=self.gamma_0,
            )

    def notes(self) -> Iterator[Note]:
        item = self.item
        timber = self.timber
        if (building := self._building) and building.ageing_waiver and building.age_years:
            words = _AGEING_WAIVED.format(years=building.age_years, reason=building.ageing_waiver)
            yield Note("ageing_waived", NoteKind.INFO, words, Standard.CECS.clause("4.5.2"))
        if self.is_measured_wet:
            words = _MEASURED_WET.format(most=_WET_PERCENT)
            yield Note("measured_wet", NoteKind.INFO, words, item.code.clause("4.2.3", "3.2.1"))
        if timber is None:
            return
        names = {"edition": item.code, "species": item.species, "name": timber.strength_class}
        least = least_bending_test(timber)
        test = dict(self._tests).get("f_m")
        if test is not None and test < least.value:
            words = _WEAK_TEST.format(test=test, least=least.value, **names)
            yield Note("weak_bending_test", NoteKind.CONFIRM, words, least.clause)
        if ServiceCondition.WET in self.conditions and not item.species and may_be_larch(timber):
            yield Note("wet_larch", NoteKind.CONFIRM, _WET_LARCH, item.code.clause("4.2.3", "3.2.1"))
        if item.species and timber_of_species(item.code, item.species) is None:
            yield Note("unlisted_species", NoteKind.CONFIRM, _UNLISTED.format(**names))
        if timber.is_new_species:
            kind = NoteKind.INFO if item.code is Edition.GBJ5 else NoteKind.CONFIRM
            yield Note("new_species", kind, _NEW_SPECIES.format(**names), timber.row.clause)

    def _heritage_factors(self) -> tuple[Factor, ...]:
        tables = self.heritage
        overall = tables.ancient_building_factor if tables.ancient_building else None
        return _heritage_factors(self.age_years, tables.ageing_rows, overall, tables.basis)


def design_life_of(item: TimberFields, building: Building | None) -> float:
    """Its own, else its building's, else that of table 4.1.3 for a monument or an ordinary building."""
    if stated := item.design_life_years or (building and building.design_life_years):
        return stated
    return (
        importance.MONUMENT_LIFE_YEARS if building and building.protection else importance.ORDINARY_LIFE_YEARS
    )


def weakening_buildings(survey: Survey) -> list[Building]:
    """Those whose members may be weaker than one that names no building."""
    return [each for each in survey.buildings if each.age_years or each.protection or each.design_life_years]


def effect_of_its_building(member: Member, survey: Survey) -> Text:
    """What age and design life do to a member with a strength class, against new timber in a house."""
    timber = TimberInService(member, survey, member.building)
    here = timber.values()
    new = TimberInService(member.model_copy(update={"design_life_years": None}), survey).values()
    if here is None or new is None:
        raise LookupError(f"member {member.id} has no strength class")
    factors = {
        key: round(getattr(here, key).value / getattr(new, key).value, 3) for key in ("f_m", "f_c", "E")
    }
    sentences = [_EFFECT.format(life=timber.design_life_years, gamma_0=timber.gamma_0.value, **factors)]
    return Text.join([*sentences, *([] if timber.age_years is not None else [_AS_NEW])], " ", "")


def _is_measured_wet(item: TimberFields) -> bool:
    if not isinstance(item, Member) or not item.moisture:
        return False
    readings = latest_readings(item.as_it_stands.moisture)
    return any(each.purpose is Purpose.IN_SERVICE and each.value_percent > _WET_PERCENT for each in readings)


def _class_wanted(item: TimberFields) -> Text:
    if not item.species:
        return _NO_CLASS.format(edition=item.code)
    names = [
        _CANDIDATE.format(name=timber.species, strength_class=timber.strength_class)
        for timber in candidates(item.code, item.species)
    ]
    words = _WHICH if names else _NOT_LISTED
    return words.format(species=item.species, edition=item.code, names=Text.join(names))


@lru_cache(maxsize=256)
def _heritage_factors(
    age: float | None, rows: tuple[tuple[float, ...], ...], overall: float | None, basis: Basis
) -> tuple[Factor, ...]:
    clause = Standard.GB50165.clause("")
    factors = []
    if age is not None:
        for column, (symbol, applies_to) in enumerate(_AGEING_COLUMNS, start=1):
            value = ageing_factor(age, [(row[0], row[column]) for row in rows])
            line = given(symbol, value, title=_AGEING.format(years=age), clause=clause, basis=basis)
            factors.append(Factor(line, applies_to))
    if overall is not None:
        factors.append(
            Factor(given("k_anc", overall, title=_ANCIENT, clause=clause, basis=basis), EVERY_VALUE)
        )
    return tuple(factors)
