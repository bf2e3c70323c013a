"""A building in use: maintenance, damp, fire and preservatives (GBJ 5-88 chapter 8, 附录三)."""

from typing import Annotated, Literal

from pydantic import Field

from fieldapp.codes.gbj5.protection import Agent, Chimney, Exposure, HeatingPipes
from fieldapp.survey.checklist.base import Answer, BaseChecklist
from fieldapp.survey.schema.base import Label, Number, Percent, Words
from fieldapp.working import Choice, Text

Distance = Annotated[Number, Field(ge=0, le=50_000)]


class Sign(Choice):
    NONE = "none", "None found", "未发现"
    FOUND = "found", "Found", "有"
    DANGEROUS = "dangerous", "Found, may endanger the structure", "有，可能危及结构安全"
    NOT_APPLICABLE = "not_applicable", "Not applicable", "不适用"


class Maintenance(BaseChecklist):
    title = Text("Maintenance inspection", "检查与维护")

    kind: Literal["maintenance"] = "maintenance"
    supports: Annotated[
        Sign | None, Label("Damp, rot or insects at truss supports", "屋架支座节点受潮、腐朽或虫蛀")
    ] = None
    gutters: Annotated[
        Sign | None, Label("Leaking or blocked gutters and skylights", "天沟、天窗漏水或排水不畅")
    ] = None
    splices: Annotated[Sign | None, Label("Bottom chord splices pulling open", "下弦接头拉开")] = None
    splice_plates: Annotated[
        Sign | None, Label("Cracks at bolt holes in splice plates", "夹板螺孔附近开裂")
    ] = None
    trusses: Annotated[Sign | None, Label("Trusses sagging or leaning", "屋架明显下垂或倾斜")] = None
    rods: Annotated[Sign | None, Label("Rusted tie rods", "拉杆锈蚀")] = None
    nuts: Annotated[Sign | None, Label("Loose nuts, bolts or rods", "螺帽、螺栓或拉杆松动")] = None
    washers: Annotated[Sign | None, Label("Washers bent or sunk into the timber", "垫板变形或陷入木材")] = (
        None
    )
    bracing: Annotated[Sign | None, Label("Loose bracing", "支撑系统松脱")] = None
    insects: Annotated[Sign | None, Label("Insect attack in members", "木构件虫蛀")] = None
    distortion: Annotated[
        Sign | None, Label("Bad warping, sloping cracks or deformation", "木构件严重翘曲、斜裂或变形")
    ] = None


class Damp(BaseChecklist):
    title = Text("Damp and ventilation", "防潮与通风")

    kind: Literal["damp"] = "damp"
    damp_course: Annotated[
        Answer | None, Label("Trusses and girders sit on a damp-proof layer", "桁架和大梁支座下设有防潮层")
    ] = None
    plinths: Annotated[
        Answer | None, Label("Columns stand on plinths, clear of the soil", "木柱下设柱墩，未埋入土中")
    ] = None
    aired: Annotated[
        Answer | None,
        Label(
            "Supports and members are aired, not sealed in walls or insulation",
            "支座节点和构件通风，未封闭在墙或保温层内",
        ),
    ] = None
    vents: Annotated[Answer | None, Label("Hidden timber has vents", "隐蔽部位设有通风孔洞")] = None
    drains: Annotated[
        Answer | None,
        Label("Outdoor timber sheds water and has gaps to dry", "露天结构不积水，构件间留有空隙"),
    ] = None
    condensation: Annotated[
        Answer | None,
        Label("Insulation and a vapour barrier prevent condensation", "室内外温差大时有保温和隔气措施"),
    ] = None
    gutters: Annotated[Answer | None, Label("Internal gutters are not of timber", "内排水未采用木制天沟")] = (
        None
    )


class Fire(BaseChecklist):
    title = Text("Fire clearances", "防火构造")

    kind: Literal["fire"] = "fire"
    chimney: Annotated[Chimney | None, Label("Chimney", "烟囱")] = None
    chimney_clearance_mm: Annotated[
        Distance | None, Label("Gap from chimney to timber", "烟囱外表面至木构件净距")
    ] = None
    chimney_wall_mm: Annotated[
        Distance | None, Label("Wall of a brick chimney beside timber", "砖烟囱邻近木构件处的壁厚")
    ] = None
    chimney_insulation: Annotated[
        Answer | None,
        Label(
            "Ceiling insulation within 500 mm of the chimney cannot burn",
            "烟囱穿过吊顶处 500 mm 内的保温层为不燃材料",
        ),
    ] = None
    pipes: Annotated[HeatingPipes | None, Label("Heating pipes", "采暖管道")] = None
    pipe_clearance_mm: Annotated[
        Distance | None, Label("Gap from a bare pipe to timber", "管壁至木构件净距")
    ] = None
    screened: Annotated[
        Answer | None, Label("Timber is screened from flames and still aired", "木结构与火源隔开且仍可通风")
    ] = None
    wiring: Annotated[
        Answer | None,
        Label("Wiring above ceilings is in metal conduit or sheath", "吊顶内电线穿金属管或带金属保护层"),
    ] = None
    lamps: Annotated[
        Answer | None,
        Label("Hot lamps and ballasts are clear of the timber", "发热灯具及镇流器未直接装在木构件上"),
    ] = None
    linings: Annotated[
        Answer | None,
        Label(
            "Where fire is a risk: timber ceilings and partitions are plastered or lined against it",
            "有火灾危险处的木吊顶、木隔墙有抹灰层或防火板",
        ),
    ] = None
    slow_burning: Annotated[
        Answer | None,
        Label(
            "Where fire is a risk: planed timber or logs, and insulation that cannot burn",
            "有火灾危险处木材已刨光或为原木，保温隔音层不燃",
        ),
    ] = None
    coated: Annotated[
        Answer | None, Label("Where fire is a risk: a fire-retardant coating", "有火灾危险处已涂防火涂料")
    ] = None
    coating_approved: Annotated[
        Answer | None, Label("That coating is non-toxic and approved", "该涂料无毒，并已获消防认可")
    ] = None

    def ruled_out(self) -> set[str]:
        keys = set()
        if self.chimney is Chimney.NONE:
            keys |= {"chimney_clearance_mm", "chimney_insulation"}
        if self.chimney not in (None, Chimney.BRICK):
            keys.add("chimney_wall_mm")
        if self.pipes in (HeatingPipes.NONE, HeatingPipes.INSULATED):
            keys.add("pipe_clearance_mm")
        return keys


class Method(Choice):
    PRESSURE = "pressure", "Pressure impregnation", "加压浸渍"
    BATH = "bath", "Hot-and-cold or plain bath", "热冷槽或常温常压浸渍"
    SURFACE = "surface", "Sprayed or brushed", "喷或涂"


class Preservative(BaseChecklist):
    title = Text("Preservative treatment as found", "防腐防虫处理现状")

    kind: Literal["preservative"] = "preservative"
    agent: Annotated[
        Agent | None,
        Label(
            "Agent found",
            "现存药剂",
            hint=Text(
                "A record, not a menu: most of these old agents are toxic and must not be applied",
                "仅用于记录现状：所列旧药剂大多有毒，切勿再用",
            ),
        ),
    ] = None
    product: Annotated[Words, Label("Name of another product", "其他药剂的名称")] = ""
    method: Annotated[Method | None, Label("Method, if known", "处理方法（如已知）")] = None
    exposure: Annotated[Exposure | None, Label("Surroundings", "所处环境")] = None
    at_risk: Annotated[
        bool | None,
        Label(
            "At special risk of rot or insects",
            "属于易腐、易蛀部位",
            hint=Text(
                "Touching masonry, under an internal gutter, near termites, "
                "an insect-prone species in an infested area, or a perishable species in a main member",
                "与砌体接触、内排水桁架支座、邻近白蚁滋生环境、虫害严重地区的易蛀树种，或主要承重结构用不耐腐树种",
            ),
        ),
    ] = None
    approved: Annotated[bool | None, Label("The agent had a certificate", "药剂经鉴定合格")] = None
    cuts_treated: Annotated[
        Answer | None, Label("Later cuts and holes were treated again", "处理后的切口和钻孔已补涂")
    ] = None
    sapwood_penetration_percent: Annotated[
        Percent | None,
        Label(
            "Sapwood penetrated",
            "边材渗透率",
            hint=Text("Needed unless the place is dry and aired", "室内通风干燥环境可不填"),
        ),
    ] = None

    def ruled_out(self) -> set[str]:
        untreated = self.agent in (Agent.NONE, Agent.BITUMEN)
        return {"approved", "cuts_treated", "sapwood_penetration_percent"} if untreated else set()
