"""The package's modules lie in layers."""

import ast
from graphlib import CycleError, TopologicalSorter

import pytest


def imports_of(path):
    """Those in functions and under TYPE_CHECKING too, and each name in case it is a module."""
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0, f"{path} has a relative import"
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


def layers_of(package):
    """Raises CycleError, with the modules of the circle, if there are no layers."""
    paths = {
        ".".join(path.relative_to(package.parent).with_suffix("").parts): path
        for path in package.rglob("*.py")
    }
    paths = {name.removesuffix(".__init__"): path for name, path in paths.items()}
    known = {*paths, f"{package.name}._core"}
    graph = {
        module: {name if name in known else name.rpartition(".")[0] for name in imports_of(path)}
        for module, path in paths.items()
    }
    return [module for module in TopologicalSorter(graph).static_order() if module in paths]


def test_no_modules_import_each_other_in_a_circle(root):
    layers = layers_of(root / "tools" / "python" / "concord")
    names = [f"concord._{name}" for name in ("tree", "packed_forest", "reports", "grammar")]
    assert sorted(names, key=layers.index) == names


def test_a_circle_that_only_annotations_need_is_found(tmp_path):
    (tmp_path / "p").mkdir()
    (tmp_path / "p" / "a.py").write_text("from p.b import B")
    (tmp_path / "p" / "b.py").write_text("if TYPE_CHECKING:\n    from p import a")
    with pytest.raises(CycleError):
        layers_of(tmp_path / "p")
