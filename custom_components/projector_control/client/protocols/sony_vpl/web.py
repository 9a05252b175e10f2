"""Appendix A: the PX35 and PX40 are set up with `GET /item?value`."""

from dataclasses import dataclass
from html import unescape
import re
from urllib.parse import quote

from aiohttp import ClientError, ClientSession, ClientTimeout
from yarl import URL

from ...errors import BadValueError, UnreachableError
from ...table.names import printable
from ...transport.endpoint import TcpEndpoint
from ...transport.request import REPLY_TIMEOUT

_PORT = 80
_LONGEST_PAGE = 4096
_RESULT = re.compile(r"\b(OK|NG)\s*\[\s*(\w+)\s*=? ?(.*)\]")


@dataclass(frozen=True)
class WebItem:
    """The name of an item in a URL."""

    name: str


async def request(
    session: ClientSession, host: str, item: WebItem, value: str | None = None
) -> str:
    """Show an item, or set it, and return the value that the page reports."""
    address = TcpEndpoint(host, _PORT)
    # As part of the path, since a URL drops an empty query, and that makes it a read.
    query = "" if value is None else f"?{quote(value, safe='')}"
    url = URL.build(
        scheme="http", authority=str(address), path=f"/{item.name}{query}", encoded=True
    )
    page = b""
    try:
        async with session.get(
            url,
            headers={"Connection": "close"},
            allow_redirects=False,
            timeout=ClientTimeout(REPLY_TIMEOUT),
        ) as response:
            async for chunk in response.content.iter_any():
                page += chunk
                if len(page) > _LONGEST_PAGE:
                    break
    # The error would repeat the URL, which can hold the community.
    except ClientError, TimeoutError:
        raise UnreachableError(address=address) from None
    result = _RESULT.search(page[:_LONGEST_PAGE].decode("latin-1"))
    if result is None or result[2].lower() != item.name.lower():
        raise UnreachableError("no_reply", address=address)
    if result[1] == "NG":
        raise BadValueError("setup_refused")
    return printable(unescape(result[3]))
