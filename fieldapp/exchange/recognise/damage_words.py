"""The words in which surveyors describe damage, or deny it. They are sought in `plain` text."""

import re

OTHER = "other"
VAGUE = "vague"
"""Says that something is wrong, and not what. Beside a defect, it speaks of that one."""


def _any_of(patterns: str) -> str:
    """They are parted by white space, and an underscore stands for a space."""
    return "|".join(patterns.split()).replace("_", " ")


# Where two can start at one place, the first wins.
_WORDS = {
    "heart_decay": r"""
        (?:内部?|[柱梁髓中木][心芯]|心材|芯部?).{0,3}?(?:糟朽|腐朽|腐烂|[糟腐朽])
        心腐 中空 空心 空洞 空腐 [掏蛀朽糟]空 空鼓 空响
        (?:heart|internal|core)_(?:rot|decay) hollow\w* cavit\w+ voids?""",
    "surface_decay": r"[糟槽]朽 腐朽 [腐朽糟霉]烂 腐蚀 [腐朽烂糟] rot(?:s|ten|ted|ting)? decay\w*",
    "insect_holes": r"白蚁 木蜂 [虫蚁蛀蠹][蛀蚀害孔眼洞道]* termites? insects? beetles? borers? woodworm",
    "break": r"断裂 折断 横向?裂[缝纹]? 横纹(?:开裂|裂缝) 环向裂缝 [断折] broken breaks? fractur\w+ snapped",
    "crack": r"""
        (?:干缩|[开劈干炸崩])?裂[缝纹隙口痕开]? [有细通纵竖斜离]缝 缝隙 缝(?=[宽深])
        crack\w* split\w* fissures? shakes?""",
    "bow": r"下挠 挠度 挠曲 弯垂 下垂 弯曲 [下侧]弯 sag\w* deflect\w+ bow(?:ed|ing)?",
    "knot": r"木节 节子 节疤 [死活]节 knots?",
    "charring": r"[炭碳]化 烧[焦损伤毁] 火烧 过火 charr\w+ burn[te]d?",
    "missing_part": r"缺失 缺损 残缺 丢失 佚失 missing",
    "lean": r"倾斜 歪闪 歪斜 侧倾 [外内]闪 [倾歪] lean(?:s|ing)? tilt\w* out_of_plumb",
    "settlement": r"沉降 下沉 [沉下]陷 settle\w+ subsid\w+",
    "rolled": r"外滚 滚动 rolled",
    OTHER: r"""
        [拔脱]榫 榫头?[拔脱]出 拔出 松[动脱软散] [晃错]动 摇晃 [位偏滑]移 [错移]位 脱[落开位] 偏[心斜]
        压[溃碎扁陷] 变形 扭[曲转] 翘曲 失[稳效] [切缺豁]口 开[槽孔洞口] 削弱 剩余 有效(?:截面|直径)
        酥[松碱]? 疏松 霉[变斑]? 真菌 风化 蜂窝 粉化 木屑 [已发]空 空了 剥[落离] 掉[块落] 劣化 老化
        [坍塌垮锯砍凿孔洞劈蚀菌啃凹陷脱弯扭挠糠烧焦锈崩闪]
        loose\w* crush\w+ deform\w+ twist\w* warp\w* collaps\w+ buckl\w+ bent displac\w+ failed failure
        mou?ld\w* fung\w+ soft spongy punky deteriorat\w+ eaten worm\w* ants
        notch\w* holes? sawn?_through cut_away section_loss 斜纹 髓心 slope_of_grain pith""",
    VAGUE: r"""
        残损 损[坏伤毁失] [破受]损 [破毁]坏 病害 缺陷 异常 险情 隐患 [残损坏缺破伤毁] 漏雨 渗[漏水] 浸泡 受潮
        危险 严重 不(?:完好|合格|安全|满足|良|佳) [较很极]差 (?<![误偏高温公落])差
        (?:建议|[需应须])加固 更换 替换 墩接 [剔挖嵌]补 铁箍 支顶
        damag\w+ defect\w* severe\w* poor unsafe unsound replac\w+""",
}
_KINDS = {kind: _any_of(words) for kind, words in _WORDS.items()}
_EDGES = "(?!(?<=[a-z])[a-z])(?:{0})(?!(?<=[a-z])[a-z])"
"""English words stand alone, while Chinese ones may touch a letter."""


def _words(pattern: str) -> re.Pattern[str]:
    return re.compile(_EDGES.format(pattern))


TERM = re.compile("|".join(f"(?P<{kind}>{_EDGES.format(words)})" for kind, words in _KINDS.items()))
LOOK_ALIKES = re.compile(
    _any_of("""
        防止?(?:白蚁|[腐虫蛀蚁裂霉锈])+ [不除]锈 [无微]损(?=[检探]) 探伤 断面 [判诊隔间]断 折[算减合线]
        [曲转举]折 [进埋]深 锯材 弯曲强度 弯矩 [抗受压拉]弯 缺省 破坏(?:形式|荷载) 残损点?编号 扭叶松 糠椴""")
)
_ANY_TERM = f"(?>{_EDGES.format('|'.join(_KINDS.values()))})"
_QUALIFIER = "明显的?|可见的?|任何|其[他它]|新的?|表[面层]|visible |obvious |other |signs? of "
_DENIABLE = rf"(?:{_QUALIFIER})*(?!严重|severe){_ANY_TERM}++"
_LISTED = (
    rf"{_DENIABLE}(?:\s*(?:[、/及和或与]|以及| n?or | and )\s*{_DENIABLE})*(?:等|现象|迹象|痕迹|情况|问题)*"
)
_UNMEASURED = r"(?![\d处较很严多最深宽长达约])"
DENIAL = re.compile(
    rf"(?<![非是有])(?:无|没有|未曾?(?:发现|出现|发生|检出|见)?有?|不存在|\b(?:no|not|without|free (?:of"
    rf"|from)) ){_LISTED}{_UNMEASURED}"
    rf"|(?<![^,;。\n\s]){_ANY_TERM}\s*:?\s*(?:无|没有|未见|未发现|否|none|no)\s*(?=[,;。\n]|$)"
)
EXCEPTION = _words(r"除.{1,20}外|except|apart from")
SOUND = _words(r"完好(?:无损)?|完整|良好|较好|尚好|好|正常|无恙|坚实|sound|good|intact|ok|fine")
WHOLLY_SOUND = _words(
    rf"{SOUND.pattern}|(?:无|未见|未发现)(?:明显)?(?:残损|损[坏伤]|病害|缺陷|异常)"
    r"|no (?:visible )?(?:damage|defects?)"
)
OUT_OF_REACH = _words(
    r"(?:无法|不能|未能|不可)(?:勘[察查]|检[查测]|[查察]看|观察|到达|接近|见)|隐蔽|inaccessible"
    r"|not (?:accessible|visible)"
)
ADVICE = re.compile(r"\s*(?:建议|[需应拟宜待]|recommend|to be )")
ANOTHER = _words(r"另|还有|此外|亦|也有|also|another")
DOUBT = re.compile(
    r"\d|以上|大于|超过|过半|一半|分之|至少|[>≥]|贯[通穿]|[通穿]透|[裂烂]穿|透裂|through|at least|half"
)
"""What is left of a measure that was not understood, or says that the figure is not the whole of it."""

NUMBER = r"\d+(?:\.\d+)?"
UNIT = r"(?:mm|cm|m|毫米|厘米|公分|米)(?![a-z2²])"
_AMOUNT = (
    rf"(?:{NUMBER}\s*(?:{UNIT})?\s*[~\-—–至]\s*)?(?P<number>{NUMBER})"
    rf"(?![\d.]|\s*(?:[/%余多寸尺分倍成×x*]|[dh]\b))\s*(?P<unit>{UNIT})?"
)
_UP_TO = r"[度约达为:=\s]|最[大深宽长]|可|about|up to"
SIZES = {
    "depth_mm": "深|depth|deep",
    "width_mm": "宽|width|wide",
    "length_mm": "长|高|length|long",
    "diameter_mm": "直径|φ|ø|diameter",
    "offset_mm": "矢高|下挠|挠度|弯垂|下垂|sag|deflection",
}
_SIZE = f"(?P<size>{'|'.join(SIZES.values())})"
MEASURES = (
    re.compile(rf"(?<![通全总梁柱檩枋榫距标]){_SIZE}(?:{_UP_TO})*{_AMOUNT}"),
    re.compile(rf"(?<![\d./]){_AMOUNT}\s*{_SIZE}"),
)
SEVERAL = re.compile(r"(?:\d+|[两二三四五六七八九多数])\s*[条道处个]")
ASIDE_FIGURES = re.compile(
    rf"(?:距[^\d,;]{{1,6}}|面积[约为:\s]*){NUMBER}\s*(?:[cm]?m2?|毫米|厘米|米)?处?|(?:照片|图|photo"
    r"|fig\.?)\s*[a-z_]*[\d\-.]+"
    r"|\d{4}\s*[年\-/.](?:\d{1,2}[月\-/.]?){0,2}日?"
)
FACES = {
    "bottom": _words(r"[梁檩枋椽]底|底[面部]|下[皮表]|bottom|soffit|underside|下挠|挠度|弯垂|下垂|sag\w*"),
    "top": _words(r"[梁檩枋椽][顶背]|顶面|上[皮表]|top"),
    "left": _words("左侧面?|左面|left (?:side|face)"),
    "right": _words("右侧面?|右面|right (?:side|face)"),
    "all": _words("(?<![左右])侧|四[周面]|周圈|[全一]周|环向|(?<!left )(?<!right )sides?|all round"),
}
FOOT = re.compile("柱[根脚底]")
FILLER = re.compile(
    r"构件|木[材质料]|材质|[整总]体|外观|表[面层]|现状|保存|状[况态]|基本|大致|其[余他它]|部[位分]|局部"
    r"|目测|敲击|检查|位于|[通全]长"
    r"|[顺沿]纹|[纵斜竖]向|[轻中重][微度等]"
    r"|[梁柱檩枋椽身头端底顶根脚部面侧跨中东西南北前后左右上下两均较且处经沿]|[\W_]"
    r"|\b(?:timber|member|surface|generally|overall|otherwise|appears|in|condition|found|seen|full|whole"
    r"|length)\b"
)
"""Places and padding, which say nothing of their own."""
GRADE = re.compile(
    r"\s*(?:[轻中重][微度等]?|一般|[b-d2-4二三四]u?|i[iv]i?|slight|minor|moderate)\s*[级类]?\s*"
)
BEST_GRADE = re.compile(r"\s*(?:a_?u?|[i一])\s*[级类]?\s*")
