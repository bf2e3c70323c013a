"""The demo survey: a temple hall that does not exist."""

from fieldapp.demo import damage, drills, frame, loft, materials, pictures, works
from fieldapp.survey import Survey

_PROJECT = {
    "name": "示例寺大殿（虚构） Example Temple hall (fictitious)",
    "address": "虚构地点 no real place",
    "owner": "示例建设单位 example owner",
    "client": "示例委托单位 example client",
    "designer": "示例设计单位 example designer",
    "contractor": "示例施工单位 example contractor",
    "supervisor": "示例监理单位 example supervisor",
    "inspection_body": "示例检验单位 example inspection body",
    "authority": "示例文物主管部门 example authority",
    "bonded_area_m2": 6,
    "inspection_interval_years": 5,
    "remark": "本工程及全部数据均为虚构，仅供演示。The project and all its figures are made up.",
}
_HALL = {
    "period": "清代 / Qing dynasty",
    "protection": "县级文物保护单位（虚构） / County level (fictitious)",
    "history": "传建于清乾隆年间。1956 年在东次间加建阁楼，前檐柱同时换为较细的木料。1988 年揭瓦修缮，"
    "此后东次间后坡屡有渗漏。以上均为虚构。 / Said to date from the 1780s. "
    "In 1956 a loft was put into the east bay, and the front eave columns were replaced by thinner ones. "
    "The roof was relaid in 1988, and its rear slope has since leaked over the east bay. "
    "All of this is made up.",
    "age_years": 240,
}
_OPINION = {
    "id": "1",
    "conclusion": "构架总体尚好，残损集中于屋面渗漏处和受潮的柱脚。 / The frame is sound on the whole. "
    "The damage lies under the leaks and at damp column feet.",
    "urgent": "先支顶东次间后檐檩和东北角柱，再行修缮。 / Prop the rear eave purlin of the east bay and the "
    "north-east corner column before any other work.",
    "advice": "揭瓦时补查西次间天花以上的构件。 / Examine what lies above the ceiling of the west bay "
    "while the tiles are off.",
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
    hall = frame.frame()
    found = damage.found_on_members() | damage.found_on_joints()
    members = [drills.drilled(member | found.get(member["id"], {})) for member in hall["members"]]
    return Survey.read(
        {
            "project": _PROJECT,
            "buildings": [hall["buildings"][0] | _HALL],
            "decks": hall["decks"],
            "opinions": [_OPINION],
            "inspections": _VISITS,
            "material_batches": materials.batches(),
            "members": [*members, *loft.members()],
            "joints": [joint | found.get(joint["id"], {}) for joint in hall["joints"]],
            "connections": loft.connections(),
            "timber_tests": loft.timber_tests(),
            "checklists": loft.checklists(),
            "original_designs": loft.original_designs(),
            "site_logs": works.site_logs(),
            "work_inspections": works.work_inspections(),
            "corrections": works.corrections(),
            "bond_surveys": works.bond_surveys(),
            "pull_off_groups": works.pull_off_groups(),
        }
    )


def demo_files() -> list[bytes]:
    """The bytes of every attachment that the survey names."""
    return [pictures.certificate(), pictures.decayed_purlin(), pictures.decayed_column()]
