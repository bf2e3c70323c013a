"""The kinds of document that are printed from a survey."""

from fieldapp.working import Choice


class RecordKind(Choice):
    SURVEY_REPORT = "survey_report", "Survey report", "勘察报告"
    INSPECTION = "inspection", "Inspection record", "木构件勘察记录"
    CALCULATION = "calculation", "Calculation sheet", "承载力验算书"
    RETROFIT = "retrofit", "Retrofit design", "加固设计书"
    ACCEPTANCE = "acceptance", "Acceptance record", "加固工程验收记录"
    DOSSIER = "dossier", "Acceptance dossier", "加固工程竣工验收资料"
    REPORT = "report", "Assessment report", "检测评定报告"

    @property
    def accepts_work(self) -> bool:
        """Its verdict is the acceptance of the work, so it rests on all that can hold the work up."""
        return self in (RecordKind.ACCEPTANCE, RecordKind.DOSSIER)

    @property
    def describes_the_site(self) -> bool:
        """It lists buildings and the like in full, and not only those that its members name."""
        return self is RecordKind.INSPECTION or self.opens_with_conclusions

    @property
    def opens_with_conclusions(self) -> bool:
        return self in (RecordKind.REPORT, RecordKind.SURVEY_REPORT)
