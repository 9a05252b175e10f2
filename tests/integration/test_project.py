"""Rules that hold for the tree as a whole."""

import ast
import builtins
from graphlib import TopologicalSorter
from importlib.util import resolve_name
import json
from pathlib import Path
import re

import pytest
import yaml

from custom_components.projector_control.flows import forms
from lab.generate import DOCS, generated_files

ROOT = Path(__file__).parents[2]
INTEGRATION = ROOT / "custom_components" / "projector_control"
TEXTS = json.loads((INTEGRATION / "translations" / "en.json").read_text())


def nodes(folder, pattern="**/*.py"):
    for path in folder.glob(pattern):
        for node in ast.walk(ast.parse(path.read_text())):
            yield path, node


def imports(folder):
    for _, node in nodes(folder):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and not node.level:
            yield node.module.split(".")[0]


def import_graph(folder):
    """Map each module in a folder to the modules of that folder that it imports."""
    modules = {
        path: ".".join(path.relative_to(ROOT).with_suffix("").parts)
        for path in folder.glob("**/*.py")
    }
    graph = {name.removesuffix(".__init__"): set() for name in modules.values()}
    for path, node in nodes(folder):
        imported = graph[modules[path].removesuffix(".__init__")]
        if isinstance(node, ast.Import):
            imported.update(alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            package = modules[path].rpartition(".")[0]
            source = resolve_name("." * node.level + (node.module or ""), package)
            for alias in node.names:
                submodule = f"{source}.{alias.name}"
                imported.add(submodule if submodule in graph else source)
    return {name: imported & graph.keys() for name, imported in graph.items()}


def test_generated_files_are_current():
    files = generated_files()
    stale = [path.name for path, text in files.items() if path.read_text() != text]
    stale += [p.name for p in (DOCS / "models").iterdir() if p not in files]
    assert stale == [], "Run `python -m lab.generate`."


@pytest.mark.parametrize(
    ("folder", "forbidden"),
    [
        (INTEGRATION / "client", {"homeassistant", "custom_components", "simulator"}),
        (ROOT / "simulator", {"homeassistant", "custom_components", "lab"}),
    ],
)
def test_imports_point_one_way(folder, forbidden):
    found = set(imports(folder))
    assert "asyncio" in found
    assert not found & forbidden


def test_the_home_assistant_layer_names_no_maker():
    named = re.compile("sony|hitachi|vpl|vph|adcp", re.IGNORECASE)
    files = [
        p.name
        for p in INTEGRATION.glob("**/*.py")
        if not p.is_relative_to(INTEGRATION / "client") and named.search(p.read_text())
    ]
    assert files == ["__init__.py"], "Only its docstring, with the integration's name."


def test_every_error_has_a_text_that_it_can_fill():
    checked = set()
    for path, node in nodes(INTEGRATION):
        match node:
            case ast.Call(ast.Name(name), [ast.Constant(key), *_], keywords) if (
                name.endswith("Error") and name not in vars(builtins)
            ):
                checked.add(key)
                if key in forms.ERRORS and key not in TEXTS["exceptions"]:
                    continue
                message = TEXTS["exceptions"][key]["message"]
                given = {"projector", *(keyword.arg for keyword in keywords)}
                needed = set(re.findall(r"\{(\w+)\}", message))
                assert None in given or needed <= given or key in forms.ERRORS, path
    assert len(checked) > 40
    assert forms.ERRORS | {"unexpected"} == set(TEXTS["config"]["error"])


def test_every_field_of_an_action_has_a_text_a_selector_and_an_example():
    actions = yaml.safe_load((INTEGRATION / "services.yaml").read_text())
    assert set(actions) == set(TEXTS["services"])
    for name, action in actions.items():
        fields = action.get("fields", {})
        assert set(fields) == set(TEXTS["services"][name].get("fields", {}))
        assert all("selector" in each for each in fields.values())
        # The editor fills in every example, and these two change what a name means.
        lacking = {key for key, each in fields.items() if "example" not in each}
        assert lacking <= {"backup", "from_projector"}


def test_links_in_the_docs_lead_somewhere():
    broken = []
    for page in (*ROOT.glob("*.md"), *DOCS.glob("**/*.md")):
        for link in re.findall(r"\]\((?!https?:)([^)]+)\)", page.read_text()):
            name, _, anchor = link.partition("#")
            target = page.parent / name if name else page
            if not target.exists() or (anchor and anchor not in anchors(target)):
                broken.append(f"{page.name}: {link}")
    assert broken == []


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings}


@pytest.mark.parametrize("package", ["custom_components", "lab", "simulator"])
def test_there_are_no_import_cycles(package):
    """Imports inside a function, or for type checking only, count too."""
    graph = import_graph(ROOT / package)
    assert any(graph.values())
    TopologicalSorter(graph).prepare()


def test_only_one_module_raises_repair_notices():
    files = INTEGRATION.glob("**/*.py")
    assert [p.name for p in files if "issue_registry" in p.read_text()] == ["issues.py"]
