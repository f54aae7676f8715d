"""Holds the package's public names to api/python.txt, which only grows."""

import ast
from pathlib import Path

from vectors import MODULE

import qcldpc


def features(prefix, node):
    """Yields a line for each name, and for each parameter with its place and default."""
    name = f"{prefix}.{node.name}"
    yield name
    if isinstance(node, ast.ClassDef):
        for member in node.body:
            if isinstance(member, ast.FunctionDef) and (member.name[0] != "_" or member.name == "__init__"):
                yield from features(name, member)
        return
    arguments = node.args
    defaults = [None] * (len(arguments.args) - len(arguments.defaults)) + arguments.defaults + arguments.kw_defaults
    for place, (argument, default) in enumerate(zip(arguments.args + arguments.kwonlyargs, defaults, strict=True)):
        text = f"{place if place < len(arguments.args) else '*'} {argument.arg}"
        yield f"{name}({text}={ast.unparse(default)})" if default else f"{name}({text})"


def test_names_are_recorded(request):
    present = set()
    for path in Path(qcldpc.__file__).parent.glob("*.py"):
        for node in ast.parse(path.read_text()).body:
            if isinstance(node, ast.ClassDef | ast.FunctionDef):
                if path.stem[0] != "_" and node.name[0] != "_":
                    present.update(features(f"qcldpc.{path.stem}", node))
                elif node.name in qcldpc.__all__:
                    present.update(features("qcldpc", node))
    record = MODULE / "api" / "python.txt"
    recorded = set(record.read_text().splitlines())
    assert not recorded - present, "removed or changed, which breaks programs written for a release"
    if request.config.getoption("--record"):
        record.write_text("".join(f"{line}\n" for line in sorted(present)))
    else:
        assert not present - recorded, "run pytest with --record if these are to be kept for ever"
