"""The licences that must go with a binary: those that it prints, and those of its crates."""

import json
import re
import subprocess
from collections import defaultdict
from pathlib import Path
from typing import Any

from project import NAME, ROOT

NOTICE = re.compile(r"(un)?licen[cs]e|copying|copyright|notice", re.IGNORECASE)
RULE = "\n\n" + "=" * 80 + "\n"

Crate = dict[str, Any]


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, cwd=ROOT, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def crates_in(rust_target: str) -> list[Crate]:
    edges = ["--edges", "normal,no-proc-macro", "--prefix", "none"]
    tree = output_of("cargo", "tree", "--locked", "--target", rust_target, *edges)
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    known = output_of("cargo", "metadata", "--locked", "--format-version", "1", "--filter-platform", rust_target)
    crates = [crate for crate in json.loads(known)["packages"] if crate["name"] != NAME]
    return [crate for crate in crates if (crate["name"], f"v{crate['version']}") in linked]


def notices_of(crate: Crate) -> list[str]:
    """A crate that bundles a library, as onig_sys does, has that one's licence further down."""
    folder = Path(crate["manifest_path"]).parent
    paths = sorted([*folder.glob("*"), *folder.glob("*/*")])
    notices = [path for path in paths if path.is_file() and NOTICE.match(path.name) and path.suffix != ".rs"]
    return [path.read_text(encoding="utf-8", errors="replace").strip() for path in notices]


def text(runnable: Path, rust_target: str) -> str:
    """`runnable` is a binary of the same commit that runs on this machine."""
    crates = crates_in(rust_target)
    users_of = defaultdict(list)
    lines = ["The Rust crates in this program, unmodified, each with its licence and its source:", ""]
    for crate in crates:
        licence = crate["license"] or "see its text below"
        credits = [licence, *crate["authors"], crate["repository"]]
        lines.append(f"{crate['name']} {crate['version']}: {'; '.join(filter(None, credits))}")
        for notice in notices_of(crate):
            users_of[notice].append(crate["name"])
    notices = [f"{', '.join(names)}\n\n{notice}" for notice, names in users_of.items()]
    return RULE.join([output_of(runnable, "licences").strip(), "\n".join(lines), *notices]) + "\n"
