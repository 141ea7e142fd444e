#!/usr/bin/env python3
"""Fails if modules of the kit or of a tool import each other in a circle.

A folder counts as one module among its siblings, and a parent's own code as one among its
children. A re-export is followed to the module that defines the item. Tests are left out.
"""

import graphlib
import re
import sys
from collections import defaultdict
from pathlib import Path

CRATES = ["src", "arena/src", "bundler/src", "site/src"]
COMMENT_OR_LITERAL = re.compile(
    r"""//[^\n]*|/\*.*?\*/|\bb?r(#*)".*?"\1|"(?:\\.|[^"\\])*"|'(?:\\.[^']*|[^'\\])'""", re.S
)
TEST_MODULE = re.compile(r"^#\[cfg\(test\)\]\s*(?:pub\S* )?mod \w+(?:;| \{.*?^\})", re.S | re.M)
DECLARATION = re.compile(r"\bmod (\w+);")
USE = re.compile(r"(\bpub\S* )?\buse ([^;]+);")
PATH = re.compile(r"(?<![\w:])\w+(?:::\w+)+")


def read_modules(file, module=()):
    """The code of a module and of all below it, by module path."""
    code = TEST_MODULE.sub("", COMMENT_OR_LITERAL.sub("", file.read_text(encoding="utf-8")))
    modules = {module: code}
    owns_folder = file.stem in ("lib", "main", "mod")
    folder = file.parent if owns_folder else file.with_suffix("")
    for name in DECLARATION.findall(code):
        child = folder / f"{name}.rs"
        modules |= read_modules(child if child.exists() else folder / name / "mod.rs", (*module, name))
    return modules


def use_tree(text):
    """The name and the path of each import in a `use`."""
    prefixes, path, name = [[]], [], None
    tokens = iter(re.findall(r"\w+|[{},*]", text) + [","])
    for token in tokens:
        if token == "{":
            prefixes.append(prefixes[-1] + path)
            path = []
        elif token in ",}":
            if path:
                whole = prefixes[-1] + (path if path != ["self"] else [])
                yield name or whole[-1], whole
            path, name = [], None
            if token == "}":
                prefixes.pop()
        elif token == "as":
            name = next(tokens)
        else:
            path.append(token)


def defining_module(modules, module, path, followed=()):
    """Where the item at `path`, as written in `module`, is defined; None if in another crate."""
    for index, name in enumerate(path):
        imports = dict(pair for _, tree in USE.findall(modules[module]) for pair in use_tree(tree))
        if name == "crate":
            module = ()
        elif name == "super":
            module = module[:-1]
        elif (*module, name) in modules:
            module = (*module, name)
        elif name in imports and name != "*" and (module, name) not in followed:
            rest = imports[name] + path[index + 1 :]
            return defining_module(modules, module, rest, (*followed, (module, name)))
        elif name != "self":
            return module if index else None
    return module


def imports_by_parent(modules):
    """For each parent module, which of its parts imports which, and one path that does so."""
    graphs = defaultdict(lambda: defaultdict(dict))
    for module, code in modules.items():
        own_code = USE.sub("", code)
        paths = [path.split("::") for path in PATH.findall(own_code)]
        for public, tree in USE.findall(code):
            for name, path in use_tree(tree):
                if not public or re.search(rf"\b{re.escape(name)}\b", DECLARATION.sub("", own_code)):
                    paths.append(path)
        for path in paths:
            target = defining_module(modules, module, path)
            if target in (None, module):
                continue
            depth = 0
            while module[depth : depth + 1] == target[depth : depth + 1]:
                depth += 1
            user, used = (part[depth] if len(part) > depth else "(parent)" for part in (module, target))
            graphs[module[:depth]][user][used] = f"{'::'.join(module) or 'the root'} uses {'::'.join(path)}"
    return graphs


def circles(folder):
    roots = [Path(folder) / name for name in ("lib.rs", "main.rs")]
    modules = read_modules(next(root for root in roots if root.exists()))
    for parent, graph in imports_by_parent(modules).items():
        try:
            graphlib.TopologicalSorter(graph).prepare()
        except graphlib.CycleError as error:
            circle = error.args[1][::-1]
            steps = "".join(f"\n  {graph[user][used]}" for user, used in zip(circle, circle[1:]))
            yield f"{Path(folder, *parent)}: {' -> '.join(circle)}{steps}"


found = [circle for folder in sys.argv[1:] or CRATES for circle in circles(folder)]
print("\n".join(found) or "no import circles")
sys.exit(bool(found))
