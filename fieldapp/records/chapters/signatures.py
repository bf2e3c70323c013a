"""Signature blocks: the people who sign, and the bodies that add their stamps to an acceptance."""

from collections.abc import Sequence

from fieldapp.records.issue import Issue, RecordKind, Signer
from fieldapp.records.typesetting.paper import GAP, GREY, LEFT, WIDTH, Paper, Style
from fieldapp.records.typesetting.pictures import opened, place
from fieldapp.records.typesetting.tables import PLAIN, STRONG
from fieldapp.survey.project import Project
from fieldapp.survey.schema.fields import field_of
from fieldapp.working import Text

SIGNATURES = Text("Signatures", "签署")
_INSPECTED = Text("Inspected by", "检查")
_CHECKED = Text("Checked by", "校核")
_APPROVED = Text("Approved by", "审定")
_PREPARED = {
    RecordKind.INSPECTION: Text("Surveyed by", "勘察"),
    RecordKind.SURVEY_REPORT: Text("Surveyed by", "勘察"),
    RecordKind.CALCULATION: Text("Calculated by", "计算"),
    RecordKind.RETROFIT: Text("Designed by", "设计"),
}
_STAMPING = ("owner", "designer", "contractor", "supervisor", "inspection_body", "authority")
_DATE = Text("Date:", "日期：")
_STAMP = Text("Signature and stamp", "项目负责人（签字、盖章）")
_PROMPT = Style(8, GREY)
_ACROSS = 3
_PAD = 6.0
_SIGNING_SPACE = 44.0


def blank_signers(kind: RecordKind) -> list[Signer]:
    return [Signer(role, "") for role in (_PREPARED.get(kind, _INSPECTED), _CHECKED, _APPROVED)]


def signatures(paper: Paper, kind: RecordKind, project: Project, issue: Issue | None) -> None:
    is_stamped = kind in (RecordKind.ACCEPTANCE, RecordKind.DOSSIER)
    _blocks(paper, issue.signers if issue and issue.signers else blank_signers(kind))
    if is_stamped:
        _blocks(
            paper, [Signer(field_of(project, key).title, getattr(project, key)) for key in _STAMPING], _STAMP
        )


def _blocks(paper: Paper, signers: Sequence[Signer], prompt: Text | None = None) -> None:
    for start in range(0, len(signers), _ACROSS):
        row = signers[start : start + _ACROSS]
        width = WIDTH / len(row)
        names = [paper.lines(signer.name, PLAIN, width - 2 * _PAD) for signer in row]
        height = (3 + max(map(len, names))) * PLAIN.leading + _SIGNING_SPACE
        paper.make_room(height)
        for index, (signer, name) in enumerate(zip(row, names, strict=True)):
            x = LEFT + index * width + _PAD
            top = paper.y - _PAD
            foot = paper.y - height + 16
            paper.cell(x - _PAD, paper.y - height, width, height)
            paper.label(signer.role, STRONG, x, top)
            paper.draw(name, PLAIN, x, top - PLAIN.leading)
            box = (width - 2 * _PAD, _SIGNING_SPACE - 2)
            if signer.signature and (image := opened(signer.signature, box)):
                place(paper, image, x, foot + box[1] + 2, box)
            if prompt:
                paper.label(prompt, _PROMPT, x, foot + _PROMPT.leading)
            paper.label(Text.join([_DATE, signer.date or ""], " ", ""), _PROMPT, x, foot)
        paper.y -= height
    paper.y -= GAP
