"""fieldapp fields: the keys of the survey file, from the schema itself."""

from collections.abc import Iterator

import click

from fieldapp.cli._options import language_option
from fieldapp.survey.kinds import KINDS
from fieldapp.survey.schema.base import Model
from fieldapp.survey.schema.fields import FieldSpec, fields_of, tag_of
from fieldapp.working import Language, Text

_REQUIRED = Text("required", "必填")
_DEFAULT = Text("default {value}", "默认 {value}")
_ID_IN = Text("an id in {key}", "{key} 中的编号")


@click.command()
@click.argument("kinds", nargs=-1, type=click.Choice(list(KINDS)), metavar="[LIST]...")
@language_option
def command(kinds: tuple[str, ...], language: Language) -> None:
    """List the keys of the survey file: of some lists, such as members or defects, or of all."""
    for key in kinds or KINDS:
        click.echo(f"{key}: {KINDS[key].title(language)}")
        for line in _model_lines(KINDS[key].models, language):
            click.echo(f"  {line}")


def _model_lines(models: tuple[type[Model], ...], language: Language) -> Iterator[str]:
    for model in models:
        if tag := tag_of(model):
            yield f"{tag[0]} = {tag[1]}: {model.title(language)}"
        indent = "  " if tag else ""
        for spec in fields_of(model):
            yield f"{indent}{spec.key}{'[]' if spec.is_list else ''}: {_meaning(spec)(language)}"
            yield from (f"{indent}  {line}" for line in _model_lines(spec.models, language))


def _meaning(spec: FieldSpec) -> Text:
    default = str(spec.default).lower() if isinstance(spec.default, bool) else str(spec.default)
    parts = [
        spec.title,
        spec.unit,
        _REQUIRED if spec.required else "",
        "" if spec.default in (None, "") else _DEFAULT.format(value=default),
        " | ".join(spec.options),
        _ID_IN.format(key=spec.refers_to.key) if spec.refers_to else "",
        spec.label.hint,
    ]
    return Text.join(filter(None, parts), "; ", "；")
