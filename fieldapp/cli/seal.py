"""fieldapp seal: show or change the key that seals records."""

from pathlib import Path

import click

from fieldapp.cli._installation import session_in
from fieldapp.cli._options import data_option, language_option
from fieldapp.issuing.printing import public_address, set_public_address
from fieldapp.store.issued import seal_keys
from fieldapp.working import Language, Text

_PASSWORD = Text("Password of the file", "文件密码")
_CURRENT = Text("In use", "当前使用")
_EARLIER = Text("Earlier", "此前使用")
_KEY = Text(
    "{state}: {name}, until {last}\n  SHA-256 {fingerprint}",
    "{state}：{name}，有效期至 {last}\n  SHA-256 {fingerprint}",
)
_LEADS_TO = Text("QR codes lead to {address}", "二维码指向{address}")
_AS_OPENED = Text("the address at which the approver opened the app.", "批准人签发时所用的访问地址。")


@click.command()
@data_option
@click.option(
    "--use",
    type=click.Path(dir_okay=False, path_type=Path),
    metavar="FILE",
    help="Seal with the organisation's certificate and key (PKCS#12) from now on. Asks for its password.",
)
@click.option("--renew", is_flag=True, help="Seal with a new self-made key from now on.")
@click.option("--address", metavar="URL", help="Where the QR codes of new records lead.")
@language_option
def command(data: Path, use: Path | None, renew: bool, address: str | None, language: Language) -> None:
    """Show or change the key that seals records. Earlier records still verify."""
    if use and renew:
        raise click.UsageError("Choose --use or --renew, not both.")
    with session_in(data, language) as session:
        if address is not None:
            set_public_address(session, address)
        if use:
            content = use.read_bytes()
            password = click.prompt(_PASSWORD(language), "", hide_input=True, show_default=False, err=True)
            seal_keys.use_key(session, seal_keys.key_from_pkcs12(content, password))
        elif renew:
            seal_keys.use_key(session, seal_keys.self_made_key())
        current = seal_keys.certificate_of(seal_keys.current_key(session))
        for certificate in seal_keys.certificates(session):
            words = _KEY.format(
                state=_CURRENT if certificate == current else _EARLIER,
                name=certificate.subject.rfc4514_string(),
                last=certificate.not_valid_after_utc.date(),
                fingerprint=seal_keys.fingerprint(certificate),
            )
            click.echo(words(language))
        click.echo(_LEADS_TO.format(address=public_address(session) or _AS_OPENED)(language))
