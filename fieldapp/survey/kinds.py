"""The kinds of entry: each is one form, one row in the store and one sheet of a workbook."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from fieldapp.survey.document import Survey
from fieldapp.survey.members.member import Member
from fieldapp.survey.project import Project
from fieldapp.survey.schema.base import Assessed, Attached, Attachment, Decision, Item, Model, Subject
from fieldapp.survey.schema.fields import fields_of, variant_for, variants_of
from fieldapp.working import Text

OWNER_KEYS = {"members": "member", "joints": "joint"}
"""The key by which an attached record names its owner."""


@dataclass(frozen=True)
class Kind:
    key: str
    """The key that holds these in the survey, or in their parent."""
    title: Text
    models: tuple[type[Model], ...]
    on_site: bool
    """Inspectors record it. Anything else is the engineer's."""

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


def _listed(owner: type[Model], key: str, en: str, zh: str, *, on_site: bool) -> Kind:
    return Kind(key, Text(en, zh), variants_of(owner.model_fields[key].annotation), on_site)


KINDS = {
    kind.key: kind
    for kind in (
        Kind("project", Project.title, (Project,), on_site=False),
        _listed(Survey, "buildings", "Buildings", "单体建筑", on_site=True),
        _listed(Survey, "inspections", "Inspections", "勘察记录", on_site=True),
        _listed(Survey, "products", "Own FRP products", "自定义纤维材料", on_site=False),
        _listed(Survey, "material_batches", "Material batches", "材料批次", on_site=True),
        _listed(Survey, "members", "Members", "构件", on_site=True),
        _listed(Member, "defects", "Defects", "缺陷", on_site=True),
        _listed(Member, "moisture", "Moisture", "含水率", on_site=True),
        _listed(Member, "frp", "FRP schemes", "加固方案", on_site=False),
        _listed(Survey, "joints", "Joints", "榫卯节点", on_site=True),
        _listed(Survey, "connections", "Connections", "连接", on_site=False),
        _listed(Survey, "timber_tests", "Timber tests", "木材试验", on_site=True),
        _listed(Survey, "checklists", "Checklists", "检查表", on_site=True),
        _listed(Survey, "original_designs", "As originally designed", "原设计复核", on_site=False),
        _listed(Survey, "site_logs", "Site logs", "施工记录", on_site=True),
        _listed(Survey, "work_inspections", "Finished work", "完工检验", on_site=True),
        _listed(Survey, "bond_surveys", "Void surveys", "空鼓检查", on_site=True),
        _listed(Survey, "pull_off_groups", "Pull-off tests", "正拉粘结试验", on_site=True),
        Kind("attachments", Text("Photos and files", "照片与文件"), (Attachment,), on_site=True),
        Kind("decisions", Text("Engineer's decisions", "工程师意见"), (Decision,), on_site=False),
    )
}
"""Parents come before their parts, and what is referred to before what refers to it."""
