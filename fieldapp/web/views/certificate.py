"""Teaching a tablet to trust the installation's own certificate authority. Nothing here is secret."""

import re
from urllib.parse import urlsplit

from flask import Blueprint, abort, current_app, render_template, request, url_for
from flask.typing import ResponseReturnValue
from markupsafe import Markup

from fieldapp.records.typesetting.qr import qr_svg
from fieldapp.store.installation.settings import Authority, read_authority
from fieldapp.web.plumbing.access import Right, needs

blueprint = Blueprint("certificate", __name__, url_prefix="/certificate")

# Tablets ask for desktop pages: an iPad calls itself a Macintosh, and an Android tablet plain Linux.
_APPLE = re.compile("iPad|iPhone|Macintosh")


@blueprint.get("")
@needs(Right.PUBLIC)
def guide() -> ResponseReturnValue:
    authority = _authority()
    pages = [address + url_for(".guide") for address in _tablet_addresses()] if authority else []
    return render_template("certificate.html", authority=authority, codes={page: _qr(page) for page in pages})


@blueprint.get("/fieldapp-ca.crt")
@needs(Right.PUBLIC)
def download() -> ResponseReturnValue:
    authority = _authority() or abort(404)
    if _APPLE.search(request.user_agent.string):
        return authority.der, {"Content-Type": "application/x-x509-ca-cert"}
    # Given a certificate's own type, Android would open its installer, which refuses authorities.
    return authority.der, {"Content-Type": "application/octet-stream", "Content-Disposition": "attachment"}


def _authority() -> Authority | None:
    file = current_app.config.get("LOCAL_CA")
    return read_authority(file) if file else None


def _tablet_addresses() -> list[str]:
    """The one that the reader used comes first. Loopback is no use to a tablet, and is a last resort."""
    addresses: list[str] = current_app.config["SITE_ADDRESSES"]()
    reachable = [address for address in addresses if urlsplit(address).hostname != "127.0.0.1"]
    return sorted(reachable or addresses, key=lambda address: urlsplit(address).netloc != request.host)


def _qr(address: str) -> Markup:
    return Markup(qr_svg(address))
