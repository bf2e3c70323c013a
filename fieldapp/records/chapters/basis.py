"""The editions that a document cites, what the marks on its values mean, and its limits."""

from fieldapp.records.chapters.limits import provisional_figures
from fieldapp.records.job import Job
from fieldapp.records.typesetting.blocks import Table, set_blocks
from fieldapp.records.typesetting.paper import Style
from fieldapp.records.typesetting.tables import Column, table
from fieldapp.working import Basis, Standard, Text

_RECALLED = Text(
    "The text was not available: its figures are recalled and unchecked.", "未取得文本，所用数值未经核对。"
)
_HISTORICAL = Text(
    "Historical. Used for the check as originally designed, or for weights; never for today's verdict.",
    "历史文献，仅用于原设计复核或材料自重，不作为现行评定依据。",
)
_EDITIONS = {
    Standard.GB50005: (
        Text("Code for design of timber structures", "《木结构设计规范》"),
        Text(
            "Superseded by GB 50005-2017. This document does not claim to meet that edition.",
            "已被 GB 50005-2017 替代；本文件不表示符合 2017 年版。",
        ),
    ),
    Standard.GBJ5: (
        Text("Code for design of timber structures", "《木结构设计规范》"),
        Text(
            "Superseded. Used where chosen, for the quality tables, and beyond 5.2.7 of the 2003 edition.",
            "已被替代；用于材质标准、2003 年版 5.2.7 条之后的内容，以及指定采用该版的构件。",
        ),
    ),
    Standard.CECS: (
        Text(
            "Technical specification for strengthening log structures with FRP",
            "《纤维增强复合材料加固原木结构技术规程》",
        ),
        Text("A draft without a number; not in force.", "草案，尚无编号，未正式施行。"),
    ),
    Standard.NITU: (
        Text("Norms for the design of timber structures", "木结构设计标准及技术规范"),
        _HISTORICAL,
    ),
    Standard.TEXTBOOK: (Text("Design of timber structures, chapter 6", "第六章"), _HISTORICAL),
    Standard.GB50009: (
        Text("Load code for the design of building structures", "《建筑结构荷载规范》"),
        Text(
            "Seen in an unofficial transcription. Used for snow and for the weights of materials.",
            "仅见非正式转录本，用于雪荷载和材料自重。",
        ),
    ),
    Standard.GB55001: (
        Text("General code for engineering structures", "《工程结构通用规范》"),
        Text("Used for the load factors and live loads only.", "仅用于荷载分项系数和活荷载取值。"),
    ),
    Standard.GB50005_2017: (
        Text("Standard for design of timber structures", "《木结构设计标准》"),
        Text("Seen in excerpt only, and used only where cited.", "仅见节录，只用于注明之处。"),
    ),
    Standard.GB50165: (
        Text(
            "Maintenance and strengthening of historic timber buildings", "《古建筑木结构维护与加固技术标准》"
        ),
        _RECALLED,
    ),
    Standard.GB50292: (
        Text("Appraisal of reliability of civil buildings", "《民用建筑可靠性鉴定标准》"),
        _RECALLED,
    ),
    Standard.JGJ125: (
        Text("Standard for dangerous building appraisal", "《危险房屋鉴定标准》"),
        Text(
            "Seen in an unofficial copy. Used for danger points only.", "仅见非正式文本，只用于危险点的判定。"
        ),
    ),
}
_MEANINGS = {
    Basis.PRINTED: Text(
        "The clause is applied as it is printed. A line without a mark is measured or as printed.",
        "按条文原文计算。未注明依据的数值均为实测值或按原文取用。",
    ),
    Basis.CHECKED: Text(
        "A recalled figure, which the engineer named in the project's settings has checked in print.",
        "凭记忆给出的数值，已由工程设置中注明的核对人对照正式文本核对。",
    ),
    Basis.CORRECTED: Text(
        "The printed clause is wrong or unsafe, and a corrected formula or value is used.",
        "条文原文有误或偏于不安全，采用校正后的公式或数值。",
    ),
    Basis.MECHANICS: Text(
        "The clause does not reach this case, and structural mechanics is used.",
        "条文未涵盖该情形，按结构力学原理计算。",
    ),
    Basis.PROVISIONAL: Text(
        "Recalled, seen only in an unofficial copy, or this software's own. An engineer should check it.",
        "凭记忆给出、仅见于非正式文本或由本软件自定的数值，应由工程师核对。",
    ),
}
LIMITS = Text(
    "An AI language model interpreted the standards for this software. No licensed engineer has reviewed its "
    "interpretations, and no laboratory test has validated them; those who sign this document answer for "
    "its use. "
    "The results hold for what was recorded: hidden parts that were not surveyed are not covered, and "
    "an incomplete result is not a pass.",
    "本软件对各标准的解读由人工智能语言模型作出，未经注册工程师审核，也未经试验验证，其采用由本文件签署人负责。"
    "结论仅对所记录的情况有效，不涵盖未经勘察的隐蔽部位；“资料不全”不等于合格。",
)
_IN_FORMULAS = Text(
    "Numbers in formulas are in N, mm and MPa, but in kN and m where loads are taken down. They are "
    "compared unrounded and shown rounded.",
    "代入公式的数值以 N、mm、MPa 为单位（荷载传递以 kN、m 为单位）；比较时不作修约，显示值经过修约。",
)


def editions_table(job: Job) -> Table:
    columns = (
        Column(Text("Edition used", "采用版本"), 20),
        Column(Text("Title", "名称"), 38),
        Column(Text("Standing", "状态及适用范围"), 42),
    )
    return Table(columns, ((cited, *_EDITIONS[cited]) for cited in Standard if cited in job.documents))


def basis_and_limits(job: Job) -> None:
    """Written last, when everything that the document cites is known."""
    table(job.paper, *editions_table(job))
    columns_of_marks = (Column(Text("Basis", "取值依据"), 20), Column(Text("Meaning", "含义"), 80))
    table(job.paper, columns_of_marks, (row for row in _MEANINGS.items() if row[0] in job.bases))
    set_blocks(job, provisional_figures(job))
    job.paper.paragraph(Text.join([LIMITS, _IN_FORMULAS], " ", ""), Style())
