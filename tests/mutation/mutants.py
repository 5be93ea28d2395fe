"""Rewrites C so that each of its conditions can be switched off when it runs."""

import json
import re
import subprocess
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

Node = dict[str, Any]

# $MUTANT is the condition that is switched off. Those that decided something are added to the file $DECIDED.
SWITCH = """
#include <stdio.h>
#include <stdlib.h>
static int mutant;
static char decided[1 << 16];
__attribute__((constructor)) static void start(void) { mutant = getenv("MUTANT") ? atoi(getenv("MUTANT")) : -1; }
__attribute__((destructor)) static void end(void) {
    FILE *file = getenv("DECIDED") ? fopen(getenv("DECIDED"), "a") : NULL;
    for (int i = 0; file && i < (int)sizeof decided; i++)
        if (decided[i]) fprintf(file, "%d ", i);
    if (file) fclose(file);
}
int condition(int number, int off, int value) {
    decided[number] |= value != off;
    return number == mutant ? off : value;
}
"""
# No input makes an allocation fail.
UNREACHABLE = re.compile("failed|allocated|LIST_")


class Mutant(NamedTuple):
    path: str
    line: int
    kind: str  # if, && or ||
    text: str


def is_written_out(node: Node) -> bool:
    """Whether it is in the file itself, and no part of a macro."""
    return all("offset" in end for end in node.get("range", {"": {}}).values())


def operator_of(node: Node) -> str:
    while node["kind"] in ("ParenExpr", "ImplicitCastExpr"):
        node = node["inner"][0]
    return str(node.get("opcode"))


def conditions_in(node: Node) -> Iterator[tuple[Node, str]]:
    inner = node.get("inner", [])
    if node.get("kind") == "IfStmt":
        yield inner[0], "if"
    elif node.get("opcode") in ("&&", "||"):
        yield from ((operand, node["opcode"]) for operand in inner if operator_of(operand) != node["opcode"])
    for child in inner:
        yield from conditions_in(child)


def rewrite(root: Path, path: str, mutants: list[Mutant]) -> None:
    """Adds the file's conditions to `mutants`. Switched off, an operand of && is true, and the others false."""
    source = (root / path).read_bytes()
    command = ["clang", "-std=c11", "-I.", "-DHAVE_UTF8PROC=1", "-fsyntax-only", "-Xclang", "-ast-dump=json", path]
    tree = json.loads(subprocess.run(command, cwd=root, capture_output=True, check=True).stdout)
    insertions = []
    for function in tree["inner"]:
        place = function["loc"]
        if "includedFrom" in place or function["kind"] != "FunctionDecl" or "offset" not in place:
            continue
        for node, kind in conditions_in(function):
            if not is_written_out(node):
                continue
            start, last = node["range"]["begin"]["offset"], node["range"]["end"]
            end = last["offset"] + last["tokLen"]
            text = " ".join(source[start:end].decode().split())
            if not UNREACHABLE.search(text):
                # Where several begin at one place, the longest must open first.
                insertions += [(start, -end, f"condition({len(mutants)}, {int(kind == '&&')}, !!("), (end, -end, "))")]
                mutants.append(Mutant(path, source.count(b"\n", 0, start) + 1, kind, text))
    for at, _, text in sorted(insertions, reverse=True):
        source = source[:at] + text.encode() + source[at:]
    (root / path).write_bytes(b"int condition(int, int, int);\n" + source)
