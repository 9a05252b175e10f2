"""Every backup action on every kind of damaged file, with a real disk."""

from homeassistant.exceptions import HomeAssistantError
import pytest

from tests.integration.test_storage import (  # noqa: F401
    DAMAGED,
    file_of,
    hass_config_dir,
    hass_storage,
    notices,
    wrapped,
)
from tests.support.checks import fails, writes

UNREADABLE = {
    **DAMAGED,
    "a number": "7",
    "null": "null",
    "a version in words": wrapped({}, version="one"),
    "no envelope around the backups": '{"Evening": {"settings": {}}}',
    "a folder": None,
}
NOT_JSON = {
    "empty": b"",
    "cut short": b'{"version": 1, "da',
    "zeros": bytes(64),
    "not UTF-8": b'{"version": 1, "data": {"Caf\xe9": {}}}',
}


@pytest.fixture
async def saved(vpl):
    """Give a projector with two versions of the backup Evening, and a third picture."""
    sim, rig = await vpl()
    for contrast in (40, 41):
        sim.poke("contrast", contrast)
        response = await rig.action("save_backup", name="Evening", overwrite=True)
    sim.poke("contrast", 42)
    return sim, rig, response["backup"]


def spoil(file, text):
    if text is None:
        file.unlink()
        file.mkdir()
    else:
        file.write_text(text)


@pytest.mark.parametrize("text", UNREADABLE.values(), ids=UNREADABLE)
async def test_each_action_names_the_damaged_file(saved, text):
    sim, rig, backup = saved
    spoil(file := file_of(rig, "backups"), text)
    for action, data in (
        ("list_backups", {}),
        ("list_backups", {"name": "Evening"}),
        ("save_backup", {"name": "Night"}),
        ("save_backup", {"name": "Evening", "overwrite": True}),
        ("restore_backup", {"name": "Evening"}),
        ("restore_backup", {"name": "undo"}),
        ("restore_backup", {"backup": backup}),
        ("restore_backup", {"name": "Evening", "version": 1}),
        ("restore_backup", {"name": "Evening", "from_projector": rig.player}),
        ("compare_backups", {"name": "Evening"}),
        ("compare_backups", {"name": "Evening", "other": "Night"}),
        ("delete_backup", {"name": "Evening"}),
    ):
        with fails("backup_store_damaged", file.name):
            await rig.action(action, **data)
    assert writes(sim) == []
    assert text is None or file.read_text() == text
    assert (await rig.action("save_backup"))["backup"]["settings"]["contrast"] == 42


@pytest.mark.parametrize("text", UNREADABLE.values(), ids=UNREADABLE)
async def test_a_damaged_list_of_versions_loses_no_backup(saved, text):
    sim, rig, _ = saved
    file = file_of(rig, "backups")
    spoil(index := file.with_name(file.name.replace("backups", "versions")), text)
    with fails("backup_store_damaged", index.name):
        await rig.action("save_backup", name="Evening", overwrite=True)
    await rig.action("restore_backup", name="Evening")
    assert sim.peek("contrast") == 41


@pytest.mark.parametrize("text", UNREADABLE.values(), ids=UNREADABLE)
async def test_a_damaged_earlier_version_is_named(saved, text):
    sim, rig, _ = saved
    first = file_of(rig, "backups")
    (file,) = first.parent.glob(f"{first.name.replace('backups', 'versions')}.*")
    spoil(file, text)
    for action in ("list_backups", "compare_backups", "restore_backup"):
        with fails("backup_store_damaged", file.name):
            await rig.action(action, name="Evening", version=1)
    assert writes(sim) == []
    await rig.action("delete_backup", name="Evening")
    assert (await rig.action("list_backups"))["backups"] == []


@pytest.mark.parametrize("content", NOT_JSON.values(), ids=NOT_JSON)
async def test_a_file_that_is_not_json_is_set_aside(hass, saved, content):
    _, rig, _ = saved
    (file := file_of(rig, "backups")).write_bytes(content)
    with fails("unknown_backup"):
        await rig.action("restore_backup", name="Evening")
    await rig.action("save_backup", name="Night")
    (kept,) = file.parent.glob(f"{file.name}.corrupt.*")
    assert (kept.read_bytes(), notices(hass)) == (content, {"storage_corruption"})


@pytest.mark.parametrize(
    "backup",
    [
        *(None, 7, "text", [], {}, {"version": 1}, {"settings": 3, "created": 5}),
        *({"created": []}, {"created": 0}, {"inputs": 3}, {"inputs": [7, {}]}),
    ],
)
async def test_one_damaged_backup_can_be_listed_replaced_and_deleted(saved, backup):
    sim, rig, _ = saved
    spoil(file_of(rig, "backups"), wrapped({"Evening": backup, "Night": backup}))
    listed = (await rig.action("list_backups"))["backups"]
    assert [each["damaged"] for each in listed] == [True, True]
    for action, data in (
        ("restore_backup", {}),
        ("restore_backup", {"from_projector": rig.player}),
        ("compare_backups", {}),
        ("compare_backups", {"other": "Night"}),
    ):
        with pytest.raises(HomeAssistantError) as caught:
            await rig.action(action, name="Evening", **data)
        assert caught.value.translation_key.startswith("backup_")
    assert writes(sim) == []
    await rig.action("save_backup", name="Evening", overwrite=True)
    await rig.action("delete_backup", name="Night")
    (left,) = (await rig.action("list_backups"))["backups"]
    assert (left["name"], left["damaged"]) == ("Evening", False)
