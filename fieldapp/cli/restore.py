"""fieldapp restore: check a backup and put it in place."""

from pathlib import Path

import click

from fieldapp.cli._options import data_option, language_option, reporting
from fieldapp.working import Language, Text

_SOUND = Text(
    "The backup is sound. fieldapp {release} made it on {made}.",
    "备份完好，由 fieldapp {release} 于 {made} 生成。",
)
_RESTORED = Text("It is restored into {folder}.", "已恢复到 {folder}。")
_KEPT = Text("What it replaced is kept in {kept}.", "被替换的数据保存在 {kept}。")


@click.command()
@data_option
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
@click.option("--replace", is_flag=True, help="Replace the data that is there. It is kept under backups/.")
@click.option("--check", is_flag=True, help="Only check the backup.")
@language_option
def command(data: Path, file: Path, replace: bool, check: bool, language: Language) -> None:
    """Check a backup and put it in place. The server must be stopped."""
    from fieldapp.store.backups.restoring import check_backup, restore_backup

    with reporting(language):
        manifest, kept = (check_backup(file), None) if check else restore_backup(file, data, replace)
    made = f"{manifest.made.astimezone():%Y-%m-%d %H:%M UTC%z}"
    click.echo(_SOUND.format(release=manifest.stamp.release, made=made)(language))
    if not check:
        click.echo(_RESTORED.format(folder=data)(language))
    if kept:
        click.echo(_KEPT.format(kept=kept)(language))
