"""The demo survey: a temple hall that does not exist."""

from fieldapp.demo import frame, loft, materials, pictures, works
from fieldapp.survey import Survey

_PROJECT = {
    "name": "示例寺大殿（虚构） Example Temple hall (fictitious)",
    "address": "虚构地点 no real place",
    "owner": "示例建设单位 example owner",
    "client": "示例委托单位 example client",
    "designer": "示例设计单位 example designer",
    "contractor": "示例施工单位 example contractor",
    "inspection_body": "示例检验单位 example inspection body",
    "authority": "示例文物主管部门 example authority",
    "bonded_area_m2": 6,
    "inspection_interval_years": 5,
    "remark": "本工程及全部数据均为虚构，仅供演示。The project and all its figures are made up.",
}
_HALL = {
    "id": "hall",
    "name": "大殿 main hall",
    "period": "清代 Qing dynasty",
    "age_years": 240,
    "remark": "面阔三间，前出廊；1956 年加建阁楼。Three bays and a veranda; loft added in 1956.",
}
_SURVEYED = {
    "inspectors": "勘察员甲、乙 Inspectors A and B",
    "instruments": "含水率仪、阻力仪、塞尺 moisture meter, resistance drill, feeler gauge",
}
_VISITS = [
    {"id": "2025", "date": frame.FIRST_VISIT, "until": "2025-04-17", "weather": "晴 fine", **_SURVEYED},
    {"id": "2026", "date": frame.SECOND_VISIT, "until": "2026-03-12", "weather": "阴 overcast", **_SURVEYED},
]


def demo_survey() -> Survey:
    return Survey.read(
        {
            "project": _PROJECT,
            "buildings": [_HALL],
            "inspections": _VISITS,
            "material_batches": materials.batches(),
            "members": frame.members(),
            "joints": frame.joints(),
            "connections": loft.connections(),
            "timber_tests": loft.timber_tests(),
            "checklists": loft.checklists(),
            "original_designs": loft.original_designs(),
            "site_logs": works.site_logs(),
            "work_inspections": works.work_inspections(),
            "bond_surveys": works.bond_surveys(),
            "pull_off_groups": works.pull_off_groups(),
        }
    )


def demo_files() -> list[bytes]:
    """The bytes of every attachment that the survey names."""
    return [pictures.certificate(), pictures.decayed_purlin()]
