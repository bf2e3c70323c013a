"""One change to one entry, as a form or an offline queue asks for it."""

import hashlib
import json
from typing import Annotated

from pydantic import Field, field_validator

from fieldapp.store.clock import new_id
from fieldapp.store.tables.entries import Body
from fieldapp.survey.kinds import KINDS
from fieldapp.survey.schema.base import LongText, Model, Whole
from fieldapp.survey.schema.problems import Refusal
from fieldapp.working import Choice, Text

Token = Annotated[str, Field(pattern="^[0-9a-f]{32}$")]


class Action(Choice):
    CREATE = "create", "Added", "新增"
    UPDATE = "update", "Changed", "修改"
    DELETE = "delete", "Deleted", "删除"
    RESTORE = "restore", "Restored", "恢复"


class Edit(Model):
    change_id: Token = Field(default_factory=new_id)
    action: Action = Action.CREATE
    kind: str
    entry_id: Token = Field(default_factory=new_id)
    parent_id: Token | None = None
    base_version: Annotated[Whole, Field(ge=0, le=10**9)] = 0
    """The version that the person was looking at."""
    body: Body = Field(default_factory=dict)
    device_time: str | None = Field(default=None, pattern=r"^[0-9-]{10}T[0-9:.]{5,15}(Z|[+-][0-9:]{5})$")
    reason: LongText = ""
    """Needed if the edit ends the failure of a test, batch or site record."""

    @field_validator("kind")
    @classmethod
    def _known(cls, kind: str) -> str:
        if kind not in KINDS:
            raise Refusal(Text("Unknown kind of entry.", "无法识别的记录类型。"))
        return kind

    @property
    def has_body(self) -> bool:
        return self.action in (Action.CREATE, Action.UPDATE)

    @property
    def digest(self) -> str:
        """Tells a repeat from a different edit under the same id."""
        content = self.model_dump(exclude={"change_id", "device_time", "reason"})
        return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()
