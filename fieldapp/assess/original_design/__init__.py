"""A 1950s design by the rules of its day. It stands beside today's verdict and never replaces it."""

from dataclasses import replace

from fieldapp.assess.original_design.floors import assess_floor
from fieldapp.assess.original_design.nitu import assess_nitu
from fieldapp.survey import Survey
from fieldapp.survey.original_design import NituMember, OriginalDesign
from fieldapp.working import Finding, Note, NoteKind, Text

HISTORICAL = Note(
    "historical",
    NoteKind.INFO,
    Text(
        "As originally designed, by rules of the 1950s. This stands beside today's verdict and never in "
        "place of it: a pass here does not show that the member is safe now.",
        "本项按 20 世纪 50 年代的规定复核原设计，仅与现行评定结论并列供参考，不能代替现行结论；"
        "此处合格不表示构件现状安全。",
    ),
)


def assess_original_design(item: OriginalDesign, survey: Survey) -> Finding:
    if isinstance(item, NituMember):
        finding = assess_nitu(item, survey.find("members", item.member))
    else:
        finding = assess_floor(item)
    return replace(finding, notes=(HISTORICAL, *finding.notes))
