"""Every way to install, from a copy of the repository outside the checkout."""

import json
from pathlib import Path
import shutil
import subprocess
import sys
import sysconfig
import tomllib
from types import SimpleNamespace
from zipfile import ZipFile

from awesomeversion import AwesomeVersion
from homeassistant.components.marketplace.repositories.base import RepositoryArchive
from homeassistant.components.marketplace.repositories.integration import (
    IntegrationRepository,
    _check_loadable_manifest,
)
from homeassistant.components.marketplace.utils.validate import (
    INTEGRATION_MANIFEST_VALUES,
    REPOSITORY_MANIFEST_VALUES,
    VALID_DOMAIN,
)
from homeassistant.const import __version__ as newest_release
import pytest
from uv import find_uv_bin

from lab.config_dir import DOMAIN, HOST
from lab.process import HomeAssistantProcess
from simulator.power import Phase
from simulator.sony_vpl import SonyVpl

ROOT = Path(__file__).parents[2]
FOLDER = Path("custom_components", DOMAIN)
MANIFEST = FOLDER / "manifest.json"


def run(*command, cwd=None):
    return subprocess.check_output(command, cwd=cwd)


def contents(folder):
    return {
        path.relative_to(folder): path.read_bytes()
        for path in folder.rglob("*")
        if path.is_file() and "__pycache__" not in path.parts
    }


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """Commit the working tree to a new repository."""
    copy = tmp_path_factory.mktemp("repository")
    listed = run("git", "ls-files", "-co", "--exclude-standard", cwd=ROOT)
    for name in listed.decode().splitlines():
        if (ROOT / name).is_file():
            (copy / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(ROOT / name, copy / name)
    author = ("-c", "user.name=test", "-c", "user.email=", "-c", "commit.gpgsign=no")
    for command in (["init", "-q"], ["add", "."], [*author, "commit", "-qm", "Copy"]):
        run("git", *command, cwd=copy)
    return copy


@pytest.fixture(scope="module")
def dist(repository, tmp_path_factory):
    run(repository / "scripts/package", dist := tmp_path_factory.mktemp("dist"))
    return dist


def install(requirement, environment):
    """Install into a new environment that borrows this one's Home Assistant."""
    uv, python = find_uv_bin(), environment / "bin/python"
    run(uv, "venv", "--quiet", "--python", sys.executable, environment, cwd="/")
    options = ("--quiet", "--no-cache", "--no-index", "--python", python)
    run(uv, "pip", "install", *options, requirement, cwd="/")
    (packages,) = environment.glob("lib/*/site-packages")
    (packages / "home_assistant.pth").write_text(sysconfig.get_path("purelib"))
    return python, packages / FOLDER


async def switch_a_projector_on(installed, **options):
    sim = SonyVpl("VPL-PX41")
    await sim.serve_sdcp(HOST)
    try:
        async with HomeAssistantProcess(link_integration=False, **options) as home:
            flow = await home.api.start_flow()
            await flow.choose("network")
            await flow.submit(host=HOST)
            player = "media_player.sony_vpl_px41"
            await home.api.wait_for_state(player, "off")
            await home.api.call("media_player.turn_on", entity_id=player)
            await home.api.wait_for_state(
                "sensor.sony_vpl_px41_power_state", "warming_up"
            )
    finally:
        await sim.close()
    assert sim.power.phase in (Phase.WARMING_UP, Phase.ON)
    assert sim.violations == []
    # Only a copy that was imported has been compiled.
    assert (installed / "__pycache__").is_dir()


def test_the_marketplace_accepts_both_manifests(repository):
    # It would drop a bad value in silence, so each validator is called directly.
    hacs = json.loads((repository / "hacs.json").read_text())
    assert {key: REPOSITORY_MANIFEST_VALUES[key](hacs[key]) for key in hacs} == hacs
    assert AwesomeVersion(hacs["homeassistant"]) <= newest_release

    manifest = json.loads((repository / MANIFEST).read_text())
    for key, validate in INTEGRATION_MANIFEST_VALUES.items():
        assert validate(manifest[key]) == manifest[key]
    assert VALID_DOMAIN.match(manifest["domain"])
    assert manifest["name"] == hacs["name"]
    project = tomllib.loads((repository / "pyproject.toml").read_text())["project"]
    assert manifest["version"] == project["version"]


def test_the_marketplace_installs_a_branch(repository, tmp_path):
    # With `zip_release` it would install nothing but a release's asset.
    assert "zip_release" not in json.loads((repository / "hacs.json").read_text())
    command = ("git", "archive", "--format=zip", "--prefix=main/", "HEAD")
    archive = RepositoryArchive(run(*command, cwd=repository))
    marketplace = SimpleNamespace(core=SimpleNamespace(config_path=tmp_path))
    custom = IntegrationRepository(marketplace, "account/repository")
    custom.data.domain, custom.tree = DOMAIN, archive.tree

    custom.resolve_content()
    archive.extract_directory(custom.content.path.remote, custom.localpath)

    _check_loadable_manifest(tmp_path / FOLDER, DOMAIN)
    assert contents(tmp_path / FOLDER) == contents(repository / FOLDER)


async def test_the_release_zip(repository, dist, tmp_path):
    with ZipFile(dist / f"{DOMAIN}.zip") as archive:
        archive.extractall(installed := tmp_path / FOLDER)
    assert contents(installed) == contents(repository / FOLDER)
    await switch_a_projector_on(installed, config_dir=tmp_path)


async def test_the_wheel_beside_other_custom_integrations(repository, dist, tmp_path):
    (wheel,) = dist.glob("*.whl")
    python, installed = install(wheel, tmp_path / "environment")
    assert contents(installed) == contents(repository / FOLDER)
    (tmp_path / "config/custom_components/other").mkdir(parents=True)
    await switch_a_projector_on(
        installed, python=python, config_dir=tmp_path / "config"
    )


def test_a_git_url_installs_the_same_files(repository, tmp_path):
    _, installed = install(f"git+{repository.as_uri()}", tmp_path)
    assert contents(installed) == contents(repository / FOLDER)


def test_set_address(repository, tmp_path):
    for name in ("scripts/set-address", MANIFEST):
        (tmp_path / name).parent.mkdir(parents=True)
        shutil.copy(repository / name, tmp_path / name)
    script = tmp_path / "scripts/set-address"
    address = "https://example.com/account/repository"

    run(sys.executable, script, f"{address}.git", "one", "@two")
    run(sys.executable, script, f"{address}/")
    with pytest.raises(subprocess.CalledProcessError):
        run(sys.executable, script, "git@example.com:account/repository")

    manifest = json.loads((tmp_path / MANIFEST).read_text())
    assert manifest["documentation"] == address
    assert manifest["issue_tracker"] == f"{address}/issues"
    assert manifest["codeowners"] == ["@one", "@two"]
    assert list(manifest) == ["domain", "name", *sorted(list(manifest)[2:])]
