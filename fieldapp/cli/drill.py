"""fieldapp drill: read a resistance drill's file."""

from collections.abc import Iterator
from pathlib import Path

import click

from fieldapp.assess.drill.review import depths_of
from fieldapp.assess.drill.suggestion import suggest
from fieldapp.cli._options import language_option, reporting
from fieldapp.cli._output import out_option, refuse_replacing, write_json
from fieldapp.survey.drill.curve import Curve
from fieldapp.survey.drill.files import MOST_BYTES, read_curve
from fieldapp.survey.drill.trace import Suggestion
from fieldapp.working import Language, Text

_TRACE = Text(
    "{instrument} trace, {depth} mm deep. Entry at {entry} mm, exit at {exit} mm.",
    "{instrument} 曲线，钻入深度 {depth} mm。入针 {entry} mm，出针 {exit} mm。",
)
_WEAK = Text("Weak zones: {depths} mm.", "低阻区：{depths} mm。")
_NO_WEAK = Text("No weak zone is suggested.", "未提示低阻区。")
_OUTER = Text(
    "Resistance outside the timber, from bark, plaster or a decayed skin: {depths} mm.",
    "木材以外的阻力（树皮、地仗或腐朽的表层）：{depths} mm。",
)
_ONLY_SUGGESTED = Text(
    "These are suggestions from provisional thresholds. A person must read the curve.",
    "以上为按暂定阈值给出的建议，须经人工判读。",
)


@click.command()
@click.argument("file", type=click.Path(path_type=Path))
@click.option("--json", "as_json", is_flag=True, help="Print the curve and the suggestions as JSON.")
@out_option
@language_option
def command(file: Path, as_json: bool, out: Path | None, language: Language) -> None:
    """Read a Rinntech or IML resistance-drill file, and suggest its weak zones.

    Exits 0 when it could be read, whatever it shows, and 2 on bad input.
    """
    with reporting(language):
        with file.open("rb") as stream:
            curve = read_curve(stream.read(MOST_BYTES + 1))
        refuse_replacing(file, out)
        suggested = suggest(curve)
        if as_json or out:
            write_json(_as_data(curve, suggested), out)
        else:
            for line in _in_words(curve, suggested):
                click.echo(line(language))


def _as_data(curve: Curve, suggested: Suggestion) -> dict[str, object]:
    return {
        "instrument": curve.instrument,
        "depth_mm": curve.depth_mm,
        **suggested.as_data(),
        "samples_per_mm": curve.samples_per_mm,
        "curve": curve.drill,
        "feed": curve.feed or None,
    }


def _in_words(curve: Curve, suggested: Suggestion) -> Iterator[Text]:
    yield _TRACE.format(
        instrument=curve.instrument, depth=curve.depth_mm, entry=suggested.entry_mm, exit=suggested.exit_mm
    )
    yield _WEAK.format(depths=depths_of(suggested.weak_zones)) if suggested.weak_zones else _NO_WEAK
    if suggested.outer_zones:
        yield _OUTER.format(depths=depths_of(suggested.outer_zones))
    yield _ONLY_SUGGESTED
