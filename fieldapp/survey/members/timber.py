"""What sets the design values of a member, a joint or a connection."""

from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from fieldapp.codes.gb50005.importance import SafetyClass
from fieldapp.codes.species import SUGGESTIONS, Timber, is_listed, timber_of_class, timber_of_species
from fieldapp.codes.timber import Edition, ServiceCondition, StrengthClass
from fieldapp.survey.schema.base import Label, Model, Number, Words
from fieldapp.survey.schema.problems import Refusal
from fieldapp.working import Text

_Strength = Annotated[Number, Field(ge=0.1, le=400)]
DesignLife = Annotated[Number, Field(ge=1, le=1000)]
_OTHER_CLASS = Text(
    "{edition} puts {species} in {listed}. Choose that class or a weaker one, or leave this empty.",
    "{edition} 将{species}列为 {listed}。请选择该等级或更低等级，或留空。",
)


class ClearWood(Model):
    title = Text("Clear-specimen tests", "清材小试件强度")

    f_m: Annotated[_Strength | None, Label("Bending", "抗弯", unit="MPa")] = None
    f_c: Annotated[_Strength | None, Label("Compression", "顺纹抗压", unit="MPa")] = None
    f_t: Annotated[_Strength | None, Label("Tension", "顺纹抗拉", unit="MPa")] = None
    f_v: Annotated[_Strength | None, Label("Shear", "顺纹抗剪", unit="MPa")] = None


class TimberFields(Model):
    species: Annotated[
        Words,
        Label(
            "Species",
            "树种",
            hint=Text("A listed species sets the strength class", "规范所列树种可自动确定强度等级"),
            suggestions=SUGGESTIONS,
        ),
    ] = ""
    strength_class: Annotated[StrengthClass | None, Label("Strength class", "强度等级")] = None
    code: Annotated[Edition, Label("Timber code", "木结构规范", advanced=True)] = Edition.GB50005
    conditions: Annotated[
        list[ServiceCondition], Field(max_length=12), Label("Service conditions", "使用条件", advanced=True)
    ] = Field(default_factory=list)
    design_life_years: Annotated[
        DesignLife | None,
        Label(
            "Design life in years",
            "设计使用年限（年）",
            hint=Text(
                "That of its building, if empty; otherwise 50", "留空时按所在建筑取值；无所在建筑时取 50"
            ),
            advanced=True,
        ),
    ] = None
    safety_class: Annotated[SafetyClass, Label("Safety class", "安全等级", advanced=True)] = SafetyClass.TWO
    gamma_0: Annotated[
        Annotated[Number, Field(ge=0.9, le=2)] | None,
        Label(
            "Importance factor γ0",
            "结构重要性系数 γ0",
            hint=Text("From safety class and design life, if empty", "留空时按安全等级和设计使用年限确定"),
            advanced=True,
        ),
    ] = None
    clear_wood_MPa: Annotated[
        ClearWood | None,
        Label(
            "Clear-specimen tests",
            "清材小试件强度",
            hint=Text("Lowest group mean, at 12 % moisture", "各组平均值中的最低值，换算至含水率 12%"),
            advanced=True,
        ),
    ] = None

    @property
    def timber(self) -> Timber | None:
        """None while there is neither a class nor a species that the edition lists."""
        listed = timber_of_species(self.code, self.species)
        if self.strength_class is None or (listed and listed.strength_class is self.strength_class):
            return listed
        return timber_of_class(self.code, self.strength_class)

    @model_validator(mode="before")
    @classmethod
    def _species_in_place_of_the_class(cls, data: Any) -> Any:
        name = data.get("strength_class") if isinstance(data, dict) else None
        if isinstance(name, str) and not data.get("species") and is_listed(name):
            return data | {"species": name, "strength_class": None}
        return data

    @model_validator(mode="after")
    def _class_is_no_better_than_the_species(self) -> Self:
        listed = timber_of_species(self.code, self.species)
        chosen = self.timber
        if listed and chosen and chosen.exceeds(listed):
            words = _OTHER_CLASS.format(edition=self.code, species=self.species, listed=listed.strength_class)
            raise Refusal(words, "strength_class")
        return self
