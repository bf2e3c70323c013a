"""fieldapp serve: run the web app."""

import shutil
import subprocess
import sys
from contextlib import closing
from functools import partial
from ipaddress import ip_network
from pathlib import Path
from typing import TYPE_CHECKING

import click

from fieldapp.cli._options import data_option, language_option, reporting
from fieldapp.working import Language, Text

if TYPE_CHECKING:
    from fieldapp.server.middleware import Network
    from fieldapp.server.site import Site
    from fieldapp.store.installation.database import Database

_ADMINISTRATOR = Text("Administrator", "管理员")
_FIRST = Text(
    "Sign in with these. The password is shown only this once.\n"
    "  User name: {username}\n  Password:  {password}",
    "请用以下账号登录。密码仅显示这一次。\n  用户名：{username}\n  密码：  {password}",
)
_AGAIN = Text(
    "Sign in as {username}, or as yourself. For a new password:\n  {command}",
    "请以 {username} 或您自己的账号登录。如需重设密码：\n  {command}",
)
_RUNNING = Text("fieldapp is running. Ctrl-C stops it. Open:", "fieldapp 已启动，按 Ctrl-C 停止。请打开：")
_TRUST = Text(
    "Each tablet must first trust this server: {address}/certificate\n"
    "Its certificate's SHA-256 fingerprint must read:\n  {fingerprint}",
    "每台平板须先信任本服务器：{address}/certificate\n其证书的 SHA-256 指纹应为：\n  {fingerprint}",
)
_PLAIN = Text(
    "This is plain HTTP: passwords cross the network unencrypted, and offline mode is off. --lan mends both.",
    "当前为普通 HTTP：密码在网络中明文传输，离线模式不可用。改用 --lan 即可解决。",
)
_PEM = click.Path(exists=True, dir_okay=False, path_type=Path)


@click.command()
@data_option
@click.option("--host", help="The address to listen on.  [default: 127.0.0.1]")
@click.option(
    "--port", type=click.IntRange(0, 65535), default=8000, show_default=True, help="0: any free one."
)
@click.option("--demo", is_flag=True, help="Add the fictitious demo project.")
@click.option("--https", is_flag=True, help="Use HTTPS, with a certificate authority of its own.")
@click.option("--lan", is_flag=True, help="Use HTTPS, and let the local network in.")
@click.option("--cert", type=_PEM, help="Use HTTPS with this certificate (PEM, with its chain).")
@click.option("--key", type=_PEM, help="The key of --cert, if it is in another file.")
@click.option(
    "--proxy",
    "proxies",
    type=ip_network,
    metavar="ADDRESS",
    multiple=True,
    help="Believe the X-Forwarded headers of this address or network. May be repeated.",
)
@click.option("--workers", type=click.IntRange(1, 64), default=1, show_default=True, help="App processes.")
@language_option
def command(
    data: Path,
    host: str | None,
    port: int,
    demo: bool,
    https: bool,
    lan: bool,
    cert: Path | None,
    key: Path | None,
    proxies: tuple["Network", ...],
    workers: int,
    language: Language,
) -> None:
    """Run the web app."""
    from fieldapp.server.running import run
    from fieldapp.server.site import Site
    from fieldapp.store.installation.database import Database

    if key and not cert:
        raise click.UsageError("--key goes with --cert.")
    site = Site(
        folder=data.resolve(),
        host=(host or ("0.0.0.0" if lan else "127.0.0.1")).lower(),
        port=port,
        local_ca=(https or lan) and not cert,
        own_certificate=(cert, key or cert) if cert else None,
        proxies=proxies,
        workers=workers,
    )
    with reporting(language):
        site.certificate()
        site = site.on_free_port()
        with closing(Database(site.folder)) as database:
            _prepare(database, demo, language)
            run(site, partial(_announce, site, language))


def _prepare(database: "Database", demo: bool, language: Language) -> None:
    from fieldapp.server.first_start import FIRST_USERNAME, add_first_administrator, an_administrator
    from fieldapp.store.people.projects import adopt_orphans

    with database.session() as session:
        if password := add_first_administrator(session, _ADMINISTRATOR(language)):
            click.echo(_FIRST.format(username=FIRST_USERNAME, password=password)(language))
        else:
            username = an_administrator(session)
            reset = f'{_program()} users reset {username} --data "{database.folder}"'
            click.echo(_AGAIN.format(username=username, command=reset)(language))
        adopt_orphans(session)
    if demo:
        from fieldapp.demo import install_demo

        install_demo(database)


def _program() -> str:
    """How to run this very installation, whose virtual environment need not be active."""
    return (
        "fieldapp"
        if shutil.which("fieldapp")
        else subprocess.list2cmdline([sys.executable, "-m", "fieldapp"])
    )


def _announce(site: "Site", language: Language) -> None:
    from fieldapp.server.addresses import is_loopback
    from fieldapp.store.installation.settings import read_authority

    addresses = site.addresses()
    lines = [_RUNNING(language), *(f"  {address}" for address in addresses)]
    if site.ca_file:
        fingerprint = read_authority(site.ca_file).fingerprint
        lines.append(_TRUST.format(address=addresses[0], fingerprint=fingerprint)(language))
    elif not (site.is_secure or site.proxies or is_loopback(site.host)):
        lines.append(_PLAIN(language))
    click.echo("\n".join(lines))
