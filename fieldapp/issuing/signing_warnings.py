"""Warnings for a signer, such as a name that is no person's or a QR code that only this computer can open.

A sealed record cannot be changed, so they are shown beforehand. None of them forbids signing.
"""

import ipaddress
from urllib.parse import urlsplit

from fieldapp.working import Text

_NOT_A_PERSON = frozenset({"administrator", "admin", "管理员"})
_SIGNS_AS = Text(
    "The record will be signed as “{name}”, which is not a person's name. "
    "An administrator can change the account's name under Manage people.",
    "记录将以“{name}”的名义签署，这不是具体人员的姓名。可请管理员在“人员管理”中修改账号姓名。",
)
_REVIEWED_AS = Text(
    "It was reviewed as “{name}”, which is not a person's name. Send it back to have it signed again.",
    "审核人署名为“{name}”，不是具体人员的姓名。可退回后重新签署。",
)
_ONLY_HERE = Text(
    "Its QR code will lead to {address}, which only this computer can open. Open the app by its address "
    "on the network, or set a lasting one with “fieldapp seal --address”.",
    "记录上的二维码将指向 {address}，该地址只有本机能打开。请改用网络地址打开本系统，"
    "或用“fieldapp seal --address”设定长期有效的地址。",
)


def signing_warnings(signer: str, reviewer: str | None, address: str) -> list[Text]:
    """With a `reviewer`, the signature is the one that issues the record, with a QR code for `address`."""
    found = []
    if signer.casefold() in _NOT_A_PERSON:
        found.append(_SIGNS_AS.format(name=signer))
    if reviewer and reviewer != signer and reviewer.casefold() in _NOT_A_PERSON:
        found.append(_REVIEWED_AS.format(name=reviewer))
    if reviewer and _is_this_computer(urlsplit(address).hostname or ""):
        found.append(_ONLY_HERE.format(address=address))
    return found


def _is_this_computer(host: str) -> bool:
    try:
        address = ipaddress.ip_address(host)
    except ValueError:
        return host.split(".")[-1] == "localhost"
    return address.is_loopback or address.is_unspecified
