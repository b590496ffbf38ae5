"""Fails if the modules of a Rust crate import each other in a cycle.

Usage: module_cycles.py SRC_FOLDER...

An import counts as one of the module that defines the name, through any re-exports. Cycles are
looked for among the children of each module, with the module's own code as one more child. So two
folders cannot depend on each other even through different files. Tests are left out.
"""

import re
import sys
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

Name = tuple[str, ...]

NOT_CODE = re.compile(r"""//[^\n]*|r#".*?"#|'(?:\\.|[^\\'])'|"(?:\\.|[^\\"])*\"""", re.DOTALL)
TEST_ITEM = re.compile(r"#\[cfg\(test\)\]\s*(?:[^{;]*;|.*?\n\})", re.DOTALL)
CHILD = re.compile(r"\bmod (\w+);")
USE = re.compile(r"\buse ([^;<]+);")
PATH = re.compile(r"(?<![\w:])\w+(?:::\w+)+")


@dataclass
class Module:
    children: list[str]
    # What each imported name stands for, as written.
    imports: dict[str, Name] = field(default_factory=dict)
    # The paths that its own code uses, as written.
    uses: set[Name] = field(default_factory=set)


def expand(tree: str) -> Iterator[str]:
    """Turns `a::{b, c::{d, e}}` into one path for each name."""
    group = re.search(r"([\w:]*)\{([^{}]*)\}", tree)
    if not group:
        yield from filter(None, map(str.strip, tree.split(",")))
        return
    flat = ",".join(group[1] + item for item in expand(group[2]))
    yield from expand(tree[: group.start()] + flat + tree[group.end() :])


def read(file: Path, name: Name, modules: dict[Name, Module]) -> None:
    code = TEST_ITEM.sub("", NOT_CODE.sub("", file.read_text()))
    module = modules[name] = Module(CHILD.findall(code))
    body = CHILD.sub("", USE.sub("", code))
    words = set(re.findall(r"\w+", body))
    module.uses = {tuple(path.split("::")) for path in PATH.findall(body)}
    for statement in USE.finditer(code):
        is_reexport = re.search(r"pub(\([^)]*\))? $", code[: statement.start()][-40:])
        for item in expand(statement[1]):
            written, _, alias = item.partition(" as ")
            path = tuple(written.removesuffix("::self").split("::"))
            module.imports[alias or path[-1]] = path
            if not is_reexport or (alias or path[-1]) in words:
                module.uses.add(path)
    folder = file.parent if file.stem in ("lib", "main", "mod") else file.with_suffix("")
    for child in module.children:
        alone = folder / f"{child}.rs"
        read(alone if alone.exists() else folder / child / "mod.rs", (*name, child), modules)


def home(path: Name, at: Name, modules: dict[Name, Module]) -> Name:
    """The module that defines a path. One of another crate counts as defined where it is used."""
    first, rest = path[0], path[1:]
    if first in ("crate", "super", "self"):
        at = {"crate": (), "super": at[:-1], "self": at}[first]
    elif first in modules[at].children:
        at = (*at, first)
    elif modules[at].imports.get(first, (first,))[0] != first:
        return home(modules[at].imports[first] + rest, at, modules)
    else:
        return at
    return home(rest, at, modules) if rest else at


def cycles(source: Path) -> Iterator[str]:
    modules: dict[Name, Module] = {}
    root = source / "lib.rs"
    read(root if root.exists() else source / "main.rs", (), modules)
    graphs: dict[Name, dict[Name, dict[Name, str]]] = defaultdict(lambda: defaultdict(dict))
    for name, module in modules.items():
        for path in module.uses:
            target = home(path, name, modules)
            if target == name:
                continue
            depth = next(i for i in range(len(name) + 1) if name[i : i + 1] != target[i : i + 1])
            reason = f"{'/'.join(name) or 'the root'} uses {'::'.join(path)}"
            graphs[name[:depth]][name[: depth + 1]][target[: depth + 1]] = reason
    for graph in graphs.values():
        try:
            TopologicalSorter(graph).prepare()
        except CycleError as error:
            ring = error.args[1]
            steps = zip(ring[1:], ring, strict=False)
            yield f"{source}: " + "; ".join(graph[user][used] for user, used in steps)


if __name__ == "__main__":
    found = [cycle for folder in sys.argv[1:] for cycle in cycles(Path(folder))]
    sys.exit("\n".join(found) or None)
