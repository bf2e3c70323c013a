"""Inspection of finished work, and of work in service. Voids and position are in the void survey."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from fieldapp.survey.schema.base import Id, Label, Number, RefersTo, Whole
from fieldapp.survey.schema.problems import Refusal
from fieldapp.survey.site_work.work_record import RETEST_OF, Inspector, WorkTest
from fieldapp.working import Text

_TOGETHER = Text("All schemes together", "多个方案取合计")
_EACH_BONDED = Text(
    "If measured: one figure for each bonded scheme, in order", "实测时填写：按方案顺序，每个粘贴方案填一个数"
)
_Counts = Annotated[list[Annotated[Whole, Field(ge=0, le=200)]], Field(max_length=50)]


class Examination(WorkTest):
    retest_of: Annotated[Id | None, RefersTo("work_inspections"), RETEST_OF] = None
    inspector: Inspector = ""


class Completion(Examination):
    points_tested: Annotated[
        Annotated[Whole, Field(ge=1, le=100_000)] | None, Label("Points tapped", "敲击测点数")
    ] = None
    points_abnormal: Annotated[
        Annotated[Whole, Field(ge=0, le=100_000)] | None, Label("Points that sounded abnormal", "异常点数")
    ] = None
    all_abnormal_treated: Annotated[
        bool,
        Label(
            "All tapped again and treated",
            "已全面检测并处理",
            hint=Text("Needed above 5 % abnormal points", "异常点超过 5% 时须进行"),
        ),
    ] = False

    @model_validator(mode="after")
    def _abnormal_points_were_tested(self) -> Self:
        if self.points_tested and (self.points_abnormal or 0) > self.points_tested:
            raise Refusal(Text("Cannot exceed the points tapped.", "不得多于敲击测点数。"), "points_abnormal")
        return self


class BondedWork(Completion):
    title = Text("Bonded work", "粘贴加固完工检验")

    kind: Literal["bonded"] = "bonded"
    area_m2: Annotated[
        Annotated[Number, Field(gt=0, le=1000)] | None,
        Label(
            "Timber surface covered",
            "实际粘贴面积",
            hint=Text("With hoops; layers count once", "含箍，多层只计一次"),
        ),
    ] = None
    layers: Annotated[
        list[Annotated[Whole, Field(ge=0, le=20)]],
        Field(max_length=50),
        Label(
            "Layers",
            "实际层数",
            hint=Text("One figure for each bonded scheme, in order", "按方案顺序，每个粘贴方案填一个数"),
        ),
    ] = Field(default_factory=list)
    lengths_mm: Annotated[
        list[Annotated[Number, Field(ge=0, le=60_000)]],
        Field(max_length=50),
        Label("Length bonded", "实际粘贴长度", hint=_EACH_BONDED, advanced=True),
    ] = Field(default_factory=list)
    widths_mm: Annotated[
        list[Annotated[Number, Field(ge=0, le=10_000)]],
        Field(max_length=50),
        Label(
            "Width of strip or hoop, or height of shear sheet",
            "实际粘贴宽度（箍宽或抗剪布高度）",
            hint=_EACH_BONDED,
            advanced=True,
        ),
    ] = Field(default_factory=list)
    plates: Annotated[
        _Counts,
        Label(
            "Plates side by side",
            "并排粘贴的纤维板条数",
            hint=Text(
                "One figure for each scheme of plate; empty means one plate",
                "每个纤维板方案填一个数；留空按 1 条计",
            ),
            advanced=True,
        ),
    ] = Field(default_factory=list)
    no_visible_defects: Annotated[bool | None, Label("No gaps, holes or bubbles", "无间隙、孔洞、气泡")] = (
        None
    )
    lies_flat: Annotated[
        bool | None,
        Label("Plates do not stand proud", "纤维板无凸出", hint=Text("Plates only", "仅纤维板填写")),
    ] = None


class EmbeddedWork(Completion):
    title = Text("Embedded work", "内嵌加固完工检验")

    kind: Literal["embedded"] = "embedded"
    area_mm2: Annotated[
        Annotated[Number, Field(gt=0, le=100_000)] | None,
        Label("Cross-section of the FRP", "实际纤维材料截面面积", hint=_TOGETHER),
    ] = None
    length_mm: Annotated[
        Annotated[Number, Field(ge=10, le=200_000)] | None,
        Label("Length strengthened", "实际加固长度", hint=_TOGETHER),
    ] = None
    bars: Annotated[
        _Counts,
        Label(
            "Rods or strips set in",
            "实际嵌入根数",
            hint=Text(
                "One figure for each scheme; empty means one in each groove",
                "每个方案填一个数；留空按每槽一根计",
            ),
            advanced=True,
        ),
    ] = Field(default_factory=list)
    grooves_as_designed: Annotated[
        bool | None, Label("Grooves are of the designed size and position", "开槽尺寸及位置符合设计")
    ] = None
    lies_flat: Annotated[
        bool | None, Label("Nothing stands proud of the surface", "表面平整，纤维板（筋）无凸出")
    ] = None
    well_bonded: Annotated[
        bool | None, Label("The adhesive is sound, with any voids treated", "粘结密实，空鼓已处理")
    ] = None
    no_runs: Annotated[
        bool | None, Label("Adhesive is even, without runs or excess", "胶体均匀，无流坠、无多余胶")
    ] = None
    looks_consistent: Annotated[
        bool | None, Label("The filling matches the timber", "槽口与构件风貌一致")
    ] = None


class InService(Examination):
    title = Text("Periodic inspection", "使用期定期检测")

    kind: Literal["periodic"] = "periodic"
    works_normally: Annotated[
        bool | None, Label("The strengthening is sound and working", "加固构件完好，工作正常")
    ] = None


AnyExamination = BondedWork | EmbeddedWork | InService
WorkInspection = Annotated[AnyExamination, Field(discriminator="kind")]
