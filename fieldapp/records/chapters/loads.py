"""The roofs and floors, and the take-down of their loads to the ground."""

from collections.abc import Iterator, Sequence
from functools import partial

from fieldapp.assess.load_path import TakeDown, take_down_of
from fieldapp.assess.load_path.decks import loads_of
from fieldapp.assess.load_path.equilibrium import SUPPORT_LETTERS
from fieldapp.records.chapters.working import Working
from fieldapp.records.job import Job, Section
from fieldapp.records.typesetting.paper import GAP, Style
from fieldapp.records.typesetting.tables import PLAIN, Cell, Column, Row, table
from fieldapp.survey.building.decks import Deck
from fieldapp.survey.members.member import Member
from fieldapp.working import Standard, Text, rounded, working_of
from fieldapp.working.text import bilingual

_TITLE = Text("Loads", "荷载")
_TAKE_DOWN = Text("Load take-down", "荷载传递")
_METHOD = Text(
    "Gravity loads pass from member to member by statics. Dead and live loads pass down apart, as "
    "characteristic values. Live load is tried on and off each span and overhang, and each support passes "
    "down its own greatest. Every member is checked under 1.3 × dead + 1.5 × live load, and under 1.3 × dead "
    "load with 0.8 times its strengths. Purlins and rafters also take a construction load, which is not "
    "passed down. Wind and earthquake are not considered.",
    "竖向荷载按静力平衡逐级传递，恒荷载与活荷载以标准值分别下传。"
    "活荷载在各跨及悬挑段按最不利布置，"
    "每个支座下传其最大值。"
    "各构件按 1.3 恒荷载＋1.5 活荷载验算，并按仅 1.3 恒荷载、强度乘 0.8 验算；"
    "檩、椽另计施工集中荷载，该荷载不下传。"
    "未考虑风荷载和地震作用。",
)
_HOW_TO_READ = Text(
    "From the top down. Each pair of figures is dead + live. A support is given with the member beneath and "
    "the distance along it in mm. Each member's own section works out these figures, in kN and m. "
    "Members that are alike, or are mirror images, are worked once, as the one that the heading names.",
    "自上而下排列。每组数值为“恒荷载＋活荷载”；支座后注明下方构件及距其起端的距离（mm）。"
    "各数值的计算过程见构件各节，单位为 kN 和 m。"
    "相同或互为镜像的构件只计算一次，以标题所列构件为准。",
)
_GROUND = Text("wall or ground", "墙或地面")
_UNKNOWN = Text("not known", "无法确定")
_ON = Text("{force} on {lower}", "{force} 传至{lower}")
_AT = Text("{id} at {x}", " {id}（{x}）")
_HEAD = Text("{id}", " {id}")
_NAMED = Text("{name} (number {id})", "{name}（编号 {id}）")
_NO_SNOW = Text("No snow is given.", "未计雪荷载。")
_SMALL = Style(7)


def loads_chapter(job: Job, members: Sequence[Member] | None = None) -> Section:
    """Of these members or of all the document's, with everything that their loads come from."""
    down = _from_the_top(job, job.items("members") if members is None else members)
    decks = {deck.id: deck for deck in job.items("decks")}
    decks |= {deck.deck.id: deck.deck for each in down for _, deck in each.strips}
    return Section(_TITLE, partial(_write, job, list(decks.values()), down) if decks or down else None)


def _from_the_top(job: Job, members: Sequence[Member]) -> list[TakeDown]:
    links = job.survey.links
    linked = [each.id for each in members if take_down_of(each, job.survey).is_linked]
    level: dict[str, int] = {}
    for id in links.from_the_top(linked, level.__contains__):
        level[id] = 1 + max((level[one.member.id] for one in links.resting_on(id)), default=0)
    place = {id: number for number, id in enumerate(links.members)}
    order = sorted(level, key=lambda id: (links.members[id].building or "", level[id], place[id]))
    return [take_down_of(links.members[id], job.survey) for id in order]


def _write(job: Job, decks: list[Deck], down: list[TakeDown]) -> None:
    for deck in decks:
        _deck(job, deck)
    if not down:
        return
    job.documents.add(Standard.GB55001)
    job.paper.heading(_TAKE_DOWN)
    job.paper.paragraph([_METHOD, _HOW_TO_READ], Style(8))
    letters = SUPPORT_LETTERS[: max(2, *(len(each.reactions) for each in down))]
    columns = (
        Column(Member.title, 14, _SMALL),
        Column(Text("Line load (kN/m)", "均布荷载（kN/m）"), 17, _SMALL),
        *(
            Column(Text("Support {letter} (kN)", "支座 {letter}（kN）").format(letter=letter), 34, _SMALL)
            for letter in letters
        ),
    )
    table(job.paper, columns, (_row(each, len(letters)) for each in down))


def _deck(job: Job, deck: Deck) -> None:
    loads = loads_of(deck)
    name = _NAMED.format(name=bilingual(deck.name), id=deck.id) if deck.name else deck.id
    job.paper.heading(Text.join([deck.title, name], ": ", "："))
    job.paper.make_room(40)
    Working(job, of_member=True).write(working_of(loads.dead, loads.live, loads.snow))
    words: list[object] = [Text("Needed: {need}", "尚缺：{need}").format(need=need) for need in loads.needs]
    words += filter(None, [loads.snow is None and _NO_SNOW, deck.remark])
    if words:
        job.paper.paragraph(words, PLAIN)
    else:
        job.paper.y -= GAP


def _pair(dead: float, live: float) -> str:
    return f"{rounded(dead)} + {rounded(live)}"


def _row(take_down: TakeDown, supports: int) -> Row:
    member = take_down.member
    line = None if member.stands else _pair(take_down.line.dead, take_down.line.live)
    cells: list[object] = list(_supports(take_down))
    if missing := supports - len(cells):
        cells[-1] = Cell(cells[-1], span=1 + missing)
    return [member.id, line, *cells]


def _supports(take_down: TakeDown) -> Iterator[Text]:
    seats = take_down.member.rests_on
    for support, force in enumerate(take_down.reactions):
        lower = _GROUND
        if seats and seats[support].unknown:
            lower = _UNKNOWN
        elif seats and (seat := seats[support]).member:
            lower = (_HEAD if seat.x_mm is None else _AT).format(id=seat.member, x=seat.x_mm)
        yield _ON.format(
            force=_UNKNOWN if take_down.unknown else _pair(force.dead / 1e3, force.live / 1e3), lower=lower
        )
