"""The kinds of entry: each is one form, one row in the store and one sheet of a workbook."""

from dataclasses import dataclass
from enum import StrEnum, auto
from functools import cache, cached_property
from typing import Any

from fieldapp.survey.document import Survey
from fieldapp.survey.members.member import Member
from fieldapp.survey.project import Project
from fieldapp.survey.record_kinds import RecordKind
from fieldapp.survey.schema.base import Assessed, Attached, Item, Model, Observation, Subject
from fieldapp.survey.schema.fields import fields_of, variant_for, variants_of
from fieldapp.working import Text

OWNER_KEYS = {"members": "member", "joints": "joint"}
"""The key by which an attached record names its owner."""


class Affects(StrEnum):
    """What an entry can change."""

    ITSELF = auto()
    """A member or a joint, which has a status of its own."""
    OWNER = auto()
    """It goes into the assessment of what it is part of, as a defect does. The project is part of all."""
    NAMERS = auto()
    """It goes into the assessment of whatever names it, as a building does."""
    STRENGTH = auto()
    """Its verdict counts in its member's status, and it must pass before work on the member is accepted."""
    UPKEEP = auto()
    """Its verdict counts in its member's status until a later one passes. Only a failure holds up work."""
    WORK = auto()
    """Its verdict counts in the acceptance of strengthening work."""
    NOTHING = auto()
    """It describes, or its verdict is only for comparison."""


class Shown(StrEnum):
    """Where entries are listed. Those of no member go on the project's page, or on its acceptance page."""

    OWN_LIST = auto()
    PROJECT = auto()
    TILES = auto()
    """On a member's survey tab, where a tap on the drawing places one."""
    SURVEY = auto()
    DRILLS = auto()
    """On a member's survey tab, each leading to its curve."""
    CAPACITY = auto()
    ACCEPTANCE = auto()
    SCHEMES = auto()
    NOTES = auto()
    PHOTOS = auto()
    CORRECTIONS = auto()
    """Beside the record that was corrected. The app writes these, and no form does."""


@dataclass(frozen=True)
class Kind:
    """No field has a default, so that nothing can be added and then be missed by a page or a record."""

    key: str
    """The key that holds these in the survey, or in their parent."""
    title: Text
    models: tuple[type[Model], ...]
    on_site: bool
    """Inspectors record it. Anything else is the engineer's."""
    affects: Affects
    shown: Shown
    printed_in: tuple[RecordKind, ...]

    def _is(self, base: type[Model]) -> bool:
        return issubclass(self.models[0], base)

    @cached_property
    def is_item(self) -> bool:
        return self._is(Item)

    @cached_property
    def is_part(self) -> bool:
        """It is written inside its parent, as a defect is inside its member."""
        return self.key not in Survey.model_fields

    @cached_property
    def is_subject(self) -> bool:
        return self._is(Subject)

    @cached_property
    def is_attached(self) -> bool:
        return self._is(Attached)

    @cached_property
    def is_assessed(self) -> bool:
        return self._is(Assessed)

    @cached_property
    def is_evidence(self) -> bool:
        """A test or record from the site, whose failure cannot be typed over."""
        return self.on_site and self.affects in (Affects.STRENGTH, Affects.UPKEEP, Affects.WORK)

    @cached_property
    def is_observation(self) -> bool:
        """It is dated on the day that it is entered, unless it is given another."""
        return self._is(Observation)

    @cached_property
    def parts(self) -> tuple[str, ...]:
        """The kinds that are written inside this one, as entries of their own."""
        labelled = {spec.key for spec in fields_of(self.models[0])}
        return tuple(key for key in self.models[0].model_fields if key in KINDS and key not in labelled)

    def holds(self, other: "Kind") -> bool:
        """Whether an entry of this kind can be the parent of one of the other."""
        return other.key in self.parts or (self.is_subject and other.is_attached)

    def own_data(self, item: Model) -> dict[str, Any]:
        """An item's data without its parts and its owner."""
        linked = {*self.parts, *(OWNER_KEYS.values() if self.is_attached else ())}
        return item.model_dump(mode="json", exclude_unset=True, exclude=linked)

    def read(self, data: dict[str, Any]) -> Model:
        return variant_for(self.models, data).read(data)


def _listed(
    owner: type[Model],
    key: str,
    title: Text,
    affects: Affects,
    shown: Shown,
    *,
    on_site: bool,
    printed_in: tuple[RecordKind, ...],
) -> Kind:
    models = variants_of(owner.model_fields[key].annotation)
    return Kind(key, title, models, on_site, affects, shown, printed_in)


_INSPECTION = RecordKind.INSPECTION
_CALCULATION = RecordKind.CALCULATION
_RETROFIT = RecordKind.RETROFIT
_ACCEPTANCE = RecordKind.ACCEPTANCE
_DOSSIER = RecordKind.DOSSIER
_REPORT = RecordKind.REPORT
_SURVEY = RecordKind.SURVEY_REPORT

# fmt: off
KINDS = {
    kind.key: kind
    for kind in (
        Kind("project", Project.title, (Project,), affects=Affects.OWNER, shown=Shown.PROJECT,
             on_site=False, printed_in=tuple(RecordKind)),
        _listed(Survey, "buildings", Text("Buildings", "单体建筑"),
                Affects.NAMERS, Shown.PROJECT, on_site=True,
                printed_in=(_INSPECTION, _CALCULATION, _DOSSIER, _REPORT, _SURVEY)),
        _listed(Survey, "inspections", Text("Inspections", "勘察记录"),
                Affects.NOTHING, Shown.PROJECT, on_site=True,
                printed_in=(_INSPECTION, _DOSSIER, _REPORT, _SURVEY)),
        _listed(Survey, "opinions", Text("Engineer's conclusions", "工程师结论"),
                Affects.NOTHING, Shown.PROJECT, on_site=False,
                printed_in=(_REPORT, _SURVEY)),
        _listed(Survey, "products", Text("Own FRP products", "自定义纤维材料"),
                Affects.NAMERS, Shown.PROJECT, on_site=False,
                printed_in=(_CALCULATION, _DOSSIER, _REPORT)),
        _listed(Survey, "decks", Text("Roofs and floors", "屋面与楼面"),
                Affects.NAMERS, Shown.PROJECT, on_site=False,
                printed_in=(_CALCULATION, _DOSSIER, _REPORT, _SURVEY)),
        _listed(Survey, "material_batches", Text("Material batches", "材料批次"),
                Affects.WORK, Shown.ACCEPTANCE, on_site=True,
                printed_in=(_DOSSIER, _REPORT)),
        _listed(Survey, "members", Text("Members", "构件"),
                Affects.ITSELF, Shown.OWN_LIST, on_site=True,
                printed_in=(_INSPECTION, _CALCULATION, _RETROFIT, _DOSSIER, _REPORT, _SURVEY)),
        _listed(Member, "defects", Text("Defects", "缺陷"),
                Affects.OWNER, Shown.TILES, on_site=True,
                printed_in=(_INSPECTION, _CALCULATION, _DOSSIER, _REPORT, _SURVEY)),
        _listed(Member, "moisture", Text("Moisture", "含水率"),
                Affects.OWNER, Shown.TILES, on_site=True,
                printed_in=(_INSPECTION, _DOSSIER, _REPORT, _SURVEY)),
        _listed(Member, "drill_traces", Text("Resistance drills", "阻力仪检测"),
                Affects.OWNER, Shown.DRILLS, on_site=True,
                printed_in=(_INSPECTION, _DOSSIER, _REPORT, _SURVEY)),
        _listed(Member, "frp", Text("FRP schemes", "加固方案"),
                Affects.OWNER, Shown.SCHEMES, on_site=False,
                printed_in=(_CALCULATION, _RETROFIT, _ACCEPTANCE, _DOSSIER, _REPORT)),
        _listed(Member, "treatments", Text("What is to be done", "处理措施"),
                Affects.OWNER, Shown.SURVEY, on_site=True,
                printed_in=(_INSPECTION, _RETROFIT, _DOSSIER, _REPORT, _SURVEY)),
        _listed(Survey, "joints", Text("Joints", "榫卯节点"),
                Affects.ITSELF, Shown.OWN_LIST, on_site=True,
                printed_in=(_INSPECTION, _CALCULATION, _RETROFIT, _DOSSIER, _REPORT, _SURVEY)),
        _listed(Member, "examinations", Text("Examinations", "查看记录"),
                Affects.OWNER, Shown.SURVEY, on_site=True,
                printed_in=(_INSPECTION, _DOSSIER, _REPORT, _SURVEY)),
        _listed(Survey, "connections", Text("Connections", "连接"),
                Affects.STRENGTH, Shown.CAPACITY, on_site=False,
                printed_in=(_CALCULATION, _REPORT, _SURVEY)),
        _listed(Survey, "timber_tests", Text("Timber tests", "木材试验"),
                Affects.STRENGTH, Shown.SURVEY, on_site=True,
                printed_in=(_INSPECTION, _CALCULATION, _REPORT, _SURVEY)),
        _listed(Survey, "checklists", Text("Checklists", "检查表"),
                Affects.UPKEEP, Shown.SURVEY, on_site=True,
                printed_in=(_INSPECTION, _REPORT, _SURVEY)),
        _listed(Survey, "original_designs", Text("As originally designed", "原设计复核"),
                Affects.NOTHING, Shown.CAPACITY, on_site=False,
                printed_in=(_CALCULATION, _REPORT)),
        _listed(Survey, "site_logs", Text("Site logs", "施工记录"),
                Affects.WORK, Shown.ACCEPTANCE, on_site=True,
                printed_in=(_DOSSIER, _REPORT)),
        _listed(Survey, "work_inspections", Text("Finished work", "完工检验"),
                Affects.WORK, Shown.ACCEPTANCE, on_site=True,
                printed_in=(_ACCEPTANCE, _DOSSIER, _REPORT)),
        _listed(Survey, "bond_surveys", Text("Void surveys", "空鼓检查"),
                Affects.WORK, Shown.ACCEPTANCE, on_site=True,
                printed_in=(_ACCEPTANCE, _DOSSIER, _REPORT)),
        _listed(Survey, "pull_off_groups", Text("Pull-off tests", "正拉粘结试验"),
                Affects.WORK, Shown.ACCEPTANCE, on_site=True,
                printed_in=(_ACCEPTANCE, _DOSSIER, _REPORT)),
        _listed(Survey, "corrections", Text("Corrected failures", "不合格记录的更正"),
                Affects.NOTHING, Shown.CORRECTIONS, on_site=False,
                printed_in=(_ACCEPTANCE, _DOSSIER, _REPORT)),
        _listed(Assessed, "attachments", Text("Photos and files", "照片与文件"),
                Affects.OWNER, Shown.PHOTOS, on_site=True,
                printed_in=(_INSPECTION, _ACCEPTANCE, _DOSSIER, _REPORT, _SURVEY)),
        _listed(Assessed, "decisions", Text("Engineer's decisions", "工程师意见"),
                Affects.OWNER, Shown.NOTES, on_site=False,
                printed_in=(_INSPECTION, _CALCULATION, _RETROFIT, _ACCEPTANCE, _DOSSIER, _REPORT, _SURVEY)),
    )
}
"""Parents come before their parts, and what is referred to before what refers to it."""
# fmt: on


@cache
def kinds_affecting(*affects: Affects) -> tuple[str, ...]:
    """The keys of the kinds that bear on any of these."""
    return tuple(key for key, kind in KINDS.items() if kind.affects in affects)


@cache
def shown_in(*places: Shown) -> tuple[str, ...]:
    return tuple(key for key, kind in KINDS.items() if kind.shown in places)


@cache
def printed_in(document: RecordKind) -> tuple[str, ...]:
    return tuple(key for key, kind in KINDS.items() if document in kind.printed_in)


SUBJECTS = kinds_affecting(Affects.ITSELF)
