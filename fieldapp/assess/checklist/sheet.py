"""Collects the checks of one checklist, leaving out the items that do not apply."""

from fieldapp.assess.field_checks import at_least, blanks, check_key, limit_step, must_hold
from fieldapp.survey.checklist.base import Answer, BaseChecklist
from fieldapp.survey.checklist.upkeep import Sign
from fieldapp.survey.schema.fields import field_of, fields_of
from fieldapp.working import Check, Clause, Expression, Finding, Note, NoteKind, Text, Verdict, given
from fieldapp.working.units import MM, Unit

_NOTHING_APPLIES = Check(
    key="nothing_applies",
    title=Text("Nothing was checked", "未检查任何项目"),
    clause=None,
    needs=(Text("At least one item that applies", "至少一个适用的检查项目"),),
)


class Sheet:
    def __init__(self, item: BaseChecklist) -> None:
        self.item = item
        self.checks: list[Check] = []
        self.notes: list[Note] = []
        answered_so = {
            key for key, value in item if value is Answer.NOT_APPLICABLE or value is Sign.NOT_APPLICABLE
        }
        self._skipped = item.ruled_out() | answered_so

    def applies(self, key: str) -> bool:
        return key not in self._skipped

    def judge(self, key: str, clause: Clause, outcome: Verdict, reason: Text | None = None) -> None:
        if self.applies(key):
            title = field_of(self.item, key).title
            needs = blanks(self.item, key)
            self.checks.append(
                Check(
                    key=check_key(key),
                    title=title,
                    clause=clause,
                    outcome=outcome,
                    reason=reason,
                    needs=needs,
                )
            )

    def shall(self, clause: Clause, *keys: str) -> None:
        """Questions whose answer must be yes."""
        self.checks += [must_hold(self.item, key, clause) for key in keys if self.applies(key)]

    def should(self, clause: Clause, key: str) -> None:
        """A question whose answer ought to be yes. A no is an advisory, and no item passed."""
        if getattr(self.item, key) is Answer.NO:
            words = Text("Recommended, but not so: {item}.", "宜满足而未满足：{item}。")
            self.notes.append(
                Note(key, NoteKind.ADVISORY, words.format(item=field_of(self.item, key).title), clause)
            )
        else:
            self.shall(clause, key)

    def within(
        self, key: str, limit: Expression | float | None, clause: Clause, *rests_on: str, unit: Unit = MM
    ) -> None:
        """A deviation, of either sign. Without a limit, the fields that it `rests_on` are asked for."""
        if self.applies(key):
            found = getattr(self.item, key)
            title = field_of(self.item, key).title
            self.checks.append(
                Check(
                    key=check_key(key),
                    title=title,
                    clause=clause,
                    demand=None if found is None else given("Δ", abs(found), unit),
                    resistance=None if limit is None else limit_step("Δ_max", limit, title, unit),
                    needs=blanks(self.item, key, *rests_on),
                )
            )

    def at_least(self, key: str, least: float, clause: Clause, symbol: str = "s", unit: Unit = MM) -> None:
        if self.applies(key):
            self.checks.append(at_least(self.item, key, least, clause, symbol, unit))

    def finding(self) -> Finding:
        notes = list(self.notes)
        if skipped := [spec.title for spec in fields_of(type(self.item)) if spec.key in self._skipped]:
            words = Text("Not applicable: {items}.", "不适用：{items}。").format(
                items=Text.join(skipped, "; ", "；")
            )
            notes.append(Note("not_applicable", NoteKind.INFO, words))
        return Finding(id=self.item.id, checks=tuple(self.checks or [_NOTHING_APPLIES]), notes=tuple(notes))
