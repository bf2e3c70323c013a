"""The survey report (勘察报告). The PDF and the Word copy are both set from its chapters."""

from functools import partial

from fieldapp.records.chapters import basis
from fieldapp.records.chapters.limits import provisional_figures
from fieldapp.records.job import Job
from fieldapp.records.survey_report import background, capacity, counts, damage, maps, measurements
from fieldapp.records.survey_report.conclusions import CONCLUSIONS, conclusions
from fieldapp.records.survey_report.digest import Digest
from fieldapp.records.typesetting.blocks import Block, Chapter, Paragraph
from fieldapp.records.typesetting.tables import PLAIN
from fieldapp.working import Text

_CHAPTERS = (
    (CONCLUSIONS, conclusions),
    (Text("History and form", "建筑沿革与形制"), background.buildings),
    (Text("Basis and instruments", "勘察依据与仪器"), background.basis),
    (Text("Damage table", "残损现状表"), damage.damage_table),
    (Text("Damage maps", "残损分布图"), maps.maps),
    (Text("Damage by kind and by layer", "残损统计"), counts.counts),
    (Text("Moisture", "含水率"), measurements.moisture),
    (Text("Resistance drills", "阻力仪检测"), measurements.drills),
    (Text("Capacity", "承载力"), capacity.capacity),
    (Text("Photos", "照片"), measurements.photos),
)
LIMITS = Text("Limits", "适用限制")


def limits(job: Job) -> list[Block]:
    """They close the report, above the signatures."""
    return [*provisional_figures(job), Paragraph(basis.LIMITS, PLAIN)]


def opening_chapter(job: Job) -> Chapter:
    """The conclusions alone, with which the assessment report opens too."""
    return Chapter(CONCLUSIONS, partial(conclusions, Digest(job)))


def chapters(job: Job) -> list[Chapter]:
    """Every chapter is always there, and says so if it has nothing to show."""
    digest = Digest(job)
    return [Chapter(title, partial(blocks, digest)) for title, blocks in _CHAPTERS]
