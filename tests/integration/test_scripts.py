"""The scripts on machines that lack things, with stand-ins for the system's tools."""

import json
from pathlib import Path
import shutil
import socket
import subprocess
import tomllib

import pytest

from lab import pins
from tests.support import loopback_only as guard

loopback_only = guard.loopback_only

ROOT = Path(__file__).parents[2]
REAL = ("bash", "cat", "chmod", "dirname", "env", "mkdir", "mktemp", "nice", "rm", "sh")
PACKAGES = ("chromium", "g++", "ip", "npm", "ser2net")
STAND_INS = {
    **dict.fromkeys((*PACKAGES, "coverage", "mypy", "ruff", "true", "uv"), ""),
    "id": "echo 0",
    "pytest": 'echo "pytest ran ${ISOLATED:-outside}" >>"$HOME/log"',
    "unshare": 'shift; ISOLATED=isolated exec "$@"',
    "sudo": 'shift; exec "$@"',
    "dpkg-deb": """if [ $1 = --field ]; then echo libgensio4; else
        mkdir -p $3/usr/sbin; cd $3/usr/sbin; : >ser2net; chmod +x ser2net; fi""",
    "apt-get": """for last; do :; done; [ $last = iproute2 ] && last=ip
        case "$*" in *--simulate*) ;; *" install "*)
        echo '#!/bin/sh' >$HOME/bin/$last; chmod +x $HOME/bin/$last;; esac""",
}


@pytest.fixture
def run(tmp_path):
    """Run a copy of a script, and return its result and the commands that it gave."""
    scripts = tmp_path / "checkout/scripts"
    shutil.copytree(ROOT / "scripts", scripts)
    (scripts / "lint-card").write_text('#!/bin/sh\necho lint-card >>"$HOME/log"')
    (programs := tmp_path / "bin").mkdir()
    for name in REAL:
        (programs / name).symlink_to(shutil.which(name))
    for group in ("test", "live"):
        (folder := scripts.parent / f".venv-{group}/bin").mkdir(parents=True)
        (folder / "python").symlink_to(shutil.which("true"))

    def run(script, *arguments, without=(), ci="", **stand_ins):
        for name, text in (STAND_INS | stand_ins).items():
            if name not in without:
                (path := programs / name).write_text(
                    f'#!/bin/sh\necho "{name} $*" >>"$HOME/log"\n{text}'
                )
                path.chmod(0o755)
        result = subprocess.run(
            [scripts / script, *arguments],
            env={"PATH": programs, "SBIN_PATH": programs, "HOME": tmp_path, "CI": ci},
            capture_output=True,
            text=True,
            check=False,
        )
        return result, (tmp_path / "log").read_text()

    return run


@pytest.mark.parametrize("user", [0, 1000])
def test_a_fresh_machine_gets_everything_and_no_service(run, user):
    result, log = run("test", without=PACKAGES, id=f"echo {user}")
    assert result.returncode == 0, result.stderr
    for package in ("g++", "iproute2", "chromium", "ser2net"):
        assert f"Installed {package}\n" in result.stderr
    assert "install ser2net" not in log
    assert "satisfy libgensio4" in log
    assert ("sudo" in log) == bool(user)
    assert log.count("pytest ran isolated") == log.count("pytest ran") == 3


@pytest.mark.parametrize(
    ("missing", "runs"), [("chromium", 3), ("ser2net", 3), ("g++", 1), ("ip", 1)]
)
def test_what_cannot_be_had_takes_one_line(run, missing, runs):
    result, log = run("test", without=[missing], id="echo 1000", sudo="exit 1")
    (line,) = result.stderr.splitlines()
    assert line.startswith(missing)
    assert line.endswith("skipped.")
    assert (result.returncode, log.count("pytest ran")) == (0, runs)
    assert ("--no-install-package" in log) == (missing == "g++")


@pytest.mark.parametrize("missing", PACKAGES)
def test_ci_skips_nothing(run, missing):
    script = "lint" if missing == "npm" else "test"
    result, log = run(script, without=[missing, "apt-get"], ci="true")
    assert result.returncode == 1
    assert result.stderr.startswith(missing)
    assert "pytest" not in log


def test_lint_gets_node(run):
    result, log = run("lint", without=["npm"])
    assert (result.returncode, result.stderr) == (0, "Installed npm\n")
    assert "lint-card" in log


def test_the_demo_gets_a_compiler(run):
    result, _ = run("demo", without=PACKAGES)
    assert (result.returncode, result.stderr) == (0, "Installed g++\n")


@pytest.mark.parametrize("arguments", [["-k", "hitachi"], ["tests/live"]])
def test_a_selection_is_isolated_too(run, arguments):
    result, log = run("test", *arguments)
    assert (result.returncode, result.stderr) == (0, "")
    assert log.endswith(f"{' '.join(arguments)}\npytest ran isolated\n")


def test_without_a_namespace_no_real_home_assistant_starts(run):
    result, log = run("test", unshare="exit 1")
    assert result.returncode == 0
    assert result.stderr.startswith("No network namespace")
    assert log.count("pytest ran") == log.count("-p tests.support.loopback_only") == 1
    assert run("benchmark", unshare="exit 1")[0].returncode == 1


def test_without_a_namespace_datagrams_stay_on_loopback(socket_enabled, monkeypatch):
    assert not guard.is_loopback("255.255.255.255")
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as own:
        own.bind(("127.0.0.1", 0))
        own.sendto(b"kept", own.getsockname())
        assert own.recv(4) == b"kept"
        monkeypatch.setattr(guard, "is_loopback", lambda _: False)
        with pytest.raises(OSError, match="only to loopback"):
            own.sendto(b"", own.getsockname())


def test_only_the_live_pins_follow_a_new_release(tmp_path):
    manifest = {"requirements": ["PyTurboJPEG==9.1", "hassil[fast]==9.2"]}
    for name, text in {
        "homeassistant-2099.1.0b3.dist-info/METADATA": "Version: 2099.1.0b3",
        "homeassistant/components/camera/manifest.json": json.dumps(manifest),
        "homeassistant/package_constraints.txt": "# bleak==1\nAsync_Timeout==9.3",
    }.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    pyproject = Path(shutil.copy(ROOT / "pyproject.toml", tmp_path))
    before = tomllib.loads(pyproject.read_text())["dependency-groups"]
    pins.main(tmp_path, pyproject)
    after = tomllib.loads(pyproject.read_text())["dependency-groups"]
    assert (after["test"], len(after["live"])) == (before["test"], len(before["live"]))
    assert {each for each in after["live"] if "==" in each} == {
        "homeassistant==2099.1.0b3",
        "PyTurboJPEG==9.1",
        "hassil==9.2",
        "async-timeout==9.3",
    }
