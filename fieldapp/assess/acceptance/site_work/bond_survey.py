"""Judges a survey of voids under bonded FRP: how much is bonded, and what must be repaired."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from fieldapp.assess.acceptance.site_work.report_items import still_to_record
from fieldapp.assess.field_checks import blanks
from fieldapp.assess.findings import sentence
from fieldapp.codes.cecs import voids
from fieldapp.codes.cecs.voids import Treatment
from fieldapp.codes.requirements import rule
from fieldapp.survey import Survey
from fieldapp.survey.site_work.bond_survey import BondSurvey
from fieldapp.working import Check, Finding, Note, NoteKind, Standard, Text, Verdict, less_than

_LONGER_LAP = Note(
    "patch_lap",
    NoteKind.ADVISORY,
    Text("The commentary advises a lap of 200 mm all round a patch.", "条文说明建议补贴时四周搭接 200 mm。"),
    Standard.CECS.clause("commentary B.3.1", "条文说明 B.3.1"),
)


def assess_bond_survey(record: BondSurvey, survey: Survey) -> Finding:
    treatments = [voids.treatment(area) for area in record.voids_mm2]
    share = voids.void_share(record.voids_mm2, record.bonded_area_m2)
    offset = record.centreline_offset_mm
    return Finding(
        id=record.id,
        checks=(
            share,
            voids.void_count(len(treatments), record.bonded_area_m2),
            *voids.POSITION.check_if_given(None if offset is None else abs(offset)),
            *_treatment(record, treatments),
        ),
        notes=still_to_record(blanks(record, "date", "centreline_offset_mm", "inspector"), voids.TABLE),
        facts={
            "void_percent": share.demand and share.demand.value,
            "treatments": [treatment.value for treatment in treatments],
        },
    )


def _treatment(record: BondSurvey, treatments: list[Treatment]) -> Iterator[Check]:
    if not treatments:
        return
    counts = (
        Text("{how}: {count}", "{how} {count} 处").format(how=how, count=count)
        for how, count in Counter(treatments).items()
    )
    is_treated = record.treated_on is not None
    title = Text("Every void is treated", "空鼓已全部修补")
    treated = rule("treatment", title, Standard.CECS.clause("B.2.1"), is_treated, Verdict.REPAIR)
    yield replace(treated, reason=sentence(Text.join(counts, "; ", "；")))
    if is_treated and Treatment.CUT_AND_PATCH in treatments:
        lap = record.patch_lap_mm
        is_short = lap is not None and less_than(lap, voids.ADVISED_PATCH_LAP_MM)
        yield replace(voids.PATCH_LAP.check(lap), notes=(_LONGER_LAP,) if is_short else ())
