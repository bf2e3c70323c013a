"""The words by which titles, notes and signatures are told apart."""

import re

UNIT_WORD = re.compile(r"[A-Za-z][A-Za-z0-9²·/]*|%|平方毫米|平方厘米|平方米|毫米|厘米|公分|千牛|米")
LEAD = re.compile(
    r"^(?:(?:备注|附注|说明|注|notes?)\s*\d?\s*:|注\s*(?=\d)|\(?\d{1,2}[.、)](?!\d)|\s)+", re.IGNORECASE
)
"""The 注： or 1. before a note."""
BREAK = re.compile(r"[;\n]|,(?!\d{3})|(?<!\d)\.(?!\d)|\s{2,}|\s+(?=[\u4e00-\u9fff]{2,8}:)")
LABELLED = re.compile(r"([^:]{1,24}?)\s*(?::|均为|均采用|全部为|采用|为)\s*(.*)")
BRACKETED = re.compile(r"\((.*?)\)")
DATE = re.compile(r"(?:19|20)\d\d\s*[年\-/.]\s*\d{1,2}\s*[月\-/.]\s*\d{1,2}\s*日?")
TITLE = re.compile(
    r"(?:表|记录|清单|报告|一览|统计|汇总|检测|勘[察查]|调查|records?|survey|list|table|log)\W*(?:\(.*\))?$",
    re.IGNORECASE,
)
BUILDING = re.compile(
    r"(?:[一二三四五六七八九十\d]+[、.]\s*)?(\w{1,14}?[殿楼阁亭堂厅房门廊庑轩斋塔祠])"
    r"(?:$|[\s(\-_]|木?构[件架]|木结构|[梁柱檩]|残损|缺陷|病害|现状|勘|含水|检[测查]|裂缝|拉拔)"
)
HARMLESS = re.compile(
    r"#|```|以下(?:空白|无)|第?\s*\d+\s*页|共\s*\d+\s*页|page\b|(?:report |file )?(?:export|generat"
    r"|print|creat)"
    r"|[^:]{0,6}(?:工程|项目|名称|单位|机构|地[点址]|编号|表号|图号|天气|依据|仪器|设备|型号|轴线|部位"
    r"|人员?|者|检测|试验|记录|勘[察查]|测[量绘]"
    r"|校[核对]|[审复]核|审定|批准|制表|填表|负责|监理|见证|签[字名章]|日期|时间|project|client|site|by"
    r"|date|inspector|weather)"
    r"\s*(?::|$)",
    re.IGNORECASE,
)
"""Signatures, page numbers, and labels of things that bear on no result."""
CATEGORY = re.compile(
    r"(?:\(?[一二三四五六七八九十][、.)]\s*)?[梁柱檩枋椽斗栱拱木构架件类部分基层屋面、与及]+"
)
"""A subheading that only sorts the members: 二、梁枋类."""
WEIGHTY = re.compile(
    r"\d\s*(?:[×x*%]\s*\d|%|[cm]?m\b|k?n\b|[毫厘]?米)|[φø]\s*\d|^[\d.]+$|周长|半径|设计值|标准值|荷载"
    r"|(?<!尺)寸|尺(?!寸)|斗口|悬[臂挑]"
    r"|两跨|连续|露天|室外|单位:|高.{0,3}宽|[毫厘]米|\b[cm]m\b|girth|radius|cantilever|inch|feet",
    re.IGNORECASE,
)
"""Figures and words that could change a result."""
TOPICS = re.compile(
    "截面|断面|跨度|直径|标准块|试块|方形|在前|作废|无效|剔除|删除|平均|均值|dolly|section|span|invalid",
    re.IGNORECASE,
)
"""Subjects on which a note matters, unless it is understood."""
FINDING = re.compile("不合格|不满足|作废|无效|剔除|平均|fail|invalid", re.IGNORECASE)
NAME_OF_THE_JOB = re.compile(r"(?:工程|项目)(?:名称)?\s*:")
