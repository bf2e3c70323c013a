"""What a document covers, what it leaves uncalculated, and the provisional figures that it rests on."""

from collections import defaultdict
from collections.abc import Iterator

from fieldapp.records.issue import RecordKind
from fieldapp.records.job import Job
from fieldapp.records.typesetting.blocks import Block, Paragraph
from fieldapp.records.typesetting.tables import PLAIN
from fieldapp.working import Standard, Text

_ONE_BY_ONE = Text(
    "Recorded members and joints are checked one by one, under gravity loads and any actions entered.",
    "对所记录的构件与节点逐件验算，只计重力荷载及所录入的内力。",
)
_OF_THE_WORK = Text(
    "It judges the listed FRP work against its design. It judges no carpentry, and appraises no building.",
    "仅对照设计评定所列纤维加固施工，不评定木作修缮，也不是对建筑的安全鉴定。",
)
_COVERS = {
    RecordKind.SURVEY_REPORT: _ONE_BY_ONE,
    RecordKind.INSPECTION: Text(
        "It gives the condition and grade of what was seen, and no verdict on the capacity of any member.",
        "记录所见构件与节点的现状和材质等级，不对构件承载力作出结论。",
    ),
    RecordKind.CALCULATION: _ONE_BY_ONE,
    RecordKind.RETROFIT: Text(
        "FRP is calculated for each member or joint alone, and counts once its work is accepted. Patches, "
        "iron hoops, splices, props and replacements are listed but not calculated: an engineer must design "
        "them, and all temporary works.",
        "纤维加固按单个构件或节点验算，施工验收合格后方可计入。剔补、铁箍、墩接、支顶及更换只列做法，"
        "未经验算，须连同施工临时支撑由工程师另行设计。",
    ),
    RecordKind.ACCEPTANCE: _OF_THE_WORK,
    RecordKind.DOSSIER: _OF_THE_WORK,
    RecordKind.REPORT: _ONE_BY_ONE,
}
_SCOPE = Text(
    "Scope of this document. {covers} Not calculated: the frame as a whole, its sway, wind, earthquake and "
    "fire; hip beams and bracket sets; walls, foundations and the roof covering. Nothing here shows the "
    "building as a whole to be safe.",
    "本文件的范围：{covers}未验算的内容：整体构架及其侧移、抗风、抗震和防火，角梁和斗栱，"
    "墙体、地基基础和屋面瓦作。不能据本文件认定建筑整体安全。",
)
_PROVISIONAL = Text(
    "Provisional figures. These results rest on figures that are recalled, were seen only in an unofficial "
    "copy, or are this software's own. An engineer should check them. {figures}.",
    "暂定数值：本文件的结论采用了下列凭记忆给出、仅见于非正式文本或由本软件自定的数值，应由工程师核对。{figures}。",
)
_FROM = Text("{source}: {titles}", "{source}：{titles}")
_OTHERS = Text("Others", "其他")


def scope_of_document(kind: RecordKind) -> Text:
    return _SCOPE.format(covers=_COVERS[kind])


def provisional_figures(job: Job) -> Iterator[Block]:
    """Once in a document, when all that it rests on has been assessed."""
    titles: dict[Standard | None, list[Text]] = defaultdict(list)
    for source, title in job.provisional:
        titles[source].append(title)
    figures = [
        _FROM.format(source=source or _OTHERS, titles=Text.join(titles[source], "; ", "；"))
        for source in (*Standard, None)
        if source in titles
    ]
    if figures:
        yield Paragraph(_PROVISIONAL.format(figures=Text.join(figures, ". ", "。")), PLAIN)
