"""Python that was written for a release, against the package that is installed or on PYTHONPATH."""

import ast
import importlib
import inspect
import os
import subprocess
import sys

import pytest
from releases import lines_of


def test_its_own_tests_of_the_public_interface_pass(release, source, data):
    tests = lines_of(release.folder / "python-tests.txt")
    left_out = [f"--deselect={name}" for name in release.corrected() if "::" in name]
    command = [sys.executable, "-m", "pytest", "-q", "-p", "no:cacheprovider", *tests, *left_out]
    environment = os.environ | {"CONCORD_TEST_DATA": str(data)}
    result = subprocess.run(
        command, cwd=source, env=environment, capture_output=True, text=True, check=False
    )
    assert result.returncode == 0, result.stdout + result.stderr


def exported_definitions(folder):
    """The functions and classes of a package's `__all__`, from its source."""
    statements = [node for file in folder.glob("*.py") for node in ast.parse(file.read_text()).body]
    (names,) = [
        ast.literal_eval(node.value)
        for node in statements
        if isinstance(node, ast.Assign) and ast.unparse(node.targets[0]) == "__all__"
    ]
    return names, [node for node in statements if getattr(node, "name", None) in names]


def refused_calls(old, new, is_bound):
    """The calls that the old definition took, and that the new function's signature does not."""
    by_place = [each.arg for each in old.args.args][is_bound:]
    by_name = {each.arg: None for each in old.args.kwonlyargs}
    needed = by_place[: len(by_place) - len(old.args.defaults)]
    defaults = zip(old.args.kwonlyargs, old.args.kw_defaults, strict=True)
    try:
        signature = inspect.signature(new)
        signature.bind(*needed, **{each.arg: None for each, value in defaults if value is None})
        signature.bind(*by_place, **by_name)
        signature.bind(**dict.fromkeys(by_place), **by_name)
        named = [p.name for p in signature.parameters.values() if p.kind is p.POSITIONAL_OR_KEYWORD]
        if by_place[: len(named)] != named[: len(by_place)]:
            raise TypeError(f"it began with {by_place}")
    except TypeError as error:
        yield f"{old.name}: {error}"


def lost_members(old, new):
    for node in old.body:
        is_field = isinstance(node, ast.AnnAssign)
        name = ast.unparse(node.target) if is_field else getattr(node, "name", "_")
        if name.startswith("_") and not name.endswith("__"):
            continue
        annotated = any(name in getattr(each, "__annotations__", ()) for each in new.__mro__)
        if not hasattr(new, name) and not annotated:
            yield f"{old.name}.{name} is gone"
        elif isinstance(node, ast.FunctionDef) and (name == "__init__" or name[0] != "_"):
            member = getattr(new, name)
            if inspect.isfunction(member) or inspect.ismethod(member):
                faults = refused_calls(node, member, inspect.ismethod(member))
                yield from (f"{old.name}.{fault}" for fault in faults)


@pytest.mark.parametrize("name", ["concord", "concord.nltk"])
def test_each_public_name_takes_the_calls_that_it_took(source, name):
    package = importlib.import_module(name)
    names, definitions = exported_definitions(source / "tools/python" / name.replace(".", "/"))
    assert definitions
    assert [each for each in names if not hasattr(package, each)] == []
    faults = []
    for old in definitions:
        new = getattr(package, old.name)
        is_class = isinstance(old, ast.ClassDef)
        faults += lost_members(old, new) if is_class else refused_calls(old, new, False)
    assert not faults, "\n".join(faults)
