"""The names and addresses at which this machine is reached. Finding them sends nothing."""

import re
import socket
from ipaddress import IPv4Address, IPv6Address, ip_address, ip_network

import ifaddr

LOCAL_DOMAINS = ("localhost", "local", "lan", "internal", "home.arpa")
_SITE_NETWORKS = ("192.168.0.0/16", "10.0.0.0/8", "172.16.0.0/12", "100.64.0.0/10", "169.254.0.0/16")
"""The likeliest to be the site's Wi-Fi first."""
LOCAL_NETWORKS = tuple(map(ip_network, (*_SITE_NETWORKS, "fc00::/7", "127.0.0.0/8", "::1/128")))
LOOPBACK = ("127.0.0.1", "localhost", "::1")
_LABEL = re.compile(r"[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?")


def as_address(host: str) -> IPv4Address | IPv6Address | None:
    try:
        return ip_address(host)
    except ValueError:
        return None


def is_local(host: str) -> bool:
    """Whether the name or address can mean something only inside a private network."""
    if address := as_address(host):
        return any(address in network for network in LOCAL_NETWORKS)
    well_formed = all(map(_LABEL.fullmatch, host.split(".")))
    return well_formed and any(f".{host}".endswith(f".{domain}") for domain in LOCAL_DOMAINS)


def is_loopback(host: str) -> bool:
    address = as_address(host)
    return address.is_loopback if address else host == "localhost"


def reached_at(host: str) -> list[str]:
    """What to type to reach a server that listens on `host`, the most useful first."""
    address = as_address(host)
    if not (address and address.is_unspecified):
        return [host]
    name = f"{socket.gethostname().partition('.')[0].lower()}.local"
    return [*_site_addresses(), *filter(is_local, [name]), LOOPBACK[0]]


def web_address(host: str, port: int, secure: bool) -> str:
    return f"{'https' if secure else 'http'}://{f'[{host}]' if ':' in host else host}:{port}"


def _site_addresses() -> list[str]:
    found = {ip.ip for adapter in ifaddr.get_adapters() for ip in adapter.ips if isinstance(ip.ip, str)}
    return [
        address
        for network in map(ip_network, _SITE_NETWORKS)
        for address in sorted(found)
        if ip_address(address) in network
    ]
