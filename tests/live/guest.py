"""A user who has really logged in, and is not an administrator."""

from contextlib import asynccontextmanager

from aiohttp import ClientSession

from lab.api import Api


@asynccontextmanager
async def guest_api(home):
    """Make the user, and give its connection."""
    login = {"username": "guest", "password": "Popcorn7"}
    made = await home.api.command(
        "config/auth/create", name="Guest", group_ids=["system-users"]
    )
    await home.api.command(
        "config/auth_provider/homeassistant/create", user_id=made["user"]["id"], **login
    )
    async with ClientSession(home.url) as session:
        api, client = Api(session), {"client_id": f"{home.url}/"}
        start = {"handler": ["homeassistant", None], "redirect_uri": f"{home.url}/"}
        flow = await api.request("POST", "/auth/login_flow", json=start | client)
        path = f"/auth/login_flow/{flow['flow_id']}"
        code = (await api.request("POST", path, json=login | client))["result"]
        grant = {"grant_type": "authorization_code", "code": code}
        tokens = await api.request("POST", "/auth/token", data=grant | client)
        api.token = tokens["access_token"]
        await api.connect()
        yield api
