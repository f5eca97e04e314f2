"""Prints THIRD-PARTY.txt: the licences of the crates that the `hermite` in a wheel links."""

import json
import subprocess
from pathlib import Path
from typing import Any

# Those of .github/workflows/wheels.yml.
TARGETS = [
    "aarch64-apple-darwin",
    "aarch64-unknown-linux-gnu",
    "x86_64-apple-darwin",
    "x86_64-pc-windows-msvc",
    "x86_64-unknown-linux-gnu",
]
NAMES = ("licen", "copying", "copyright", "notice", "unlicense")
HEAD = """\
The binary `hermite` links the crates below, and Rust's standard library, which is under
MIT OR Apache-2.0, copyright The Rust Project Contributors. The DejaVu fonts are in the crate
dejavu. Where a crate offers MIT as a choice, that is the one taken.

python/licences.py writes this file.
"""


def cargo(*arguments: str) -> str:
    return subprocess.check_output(["cargo", *arguments, "--locked"], text=True)


def linked() -> list[dict[str, Any]]:
    targets = [f"--target={target}" for target in TARGETS]
    tree = cargo("tree", "-phermite-verify", "-enormal,no-proc-macro", "--prefix=none", *targets)
    used = {tuple(line.split()[:2]) for line in tree.splitlines()}
    platforms = [f"--filter-platform={target}" for target in TARGETS]
    crates = json.loads(cargo("metadata", "--format-version=1", *platforms))["packages"]
    return [it for it in crates if it["source"] and (it["name"], "v" + it["version"]) in used]


def texts(crate: dict[str, Any]) -> list[str]:
    folder = Path(crate["manifest_path"]).parent
    files = [it for it in sorted(folder.rglob("*")) if it.name.lower().startswith(NAMES)]
    if any("mit" in it.name.lower() for it in files):
        files = [it for it in files if "apache" not in it.name.lower()]
    found = [it.read_text(encoding="utf-8").strip() for it in files if it.is_file()]
    authors = ", ".join(author.split(" <")[0] for author in crate["authors"])
    return found or [
        f"By {authors}. It has no licence file; the terms of its licence are in this one."
    ]


def main() -> None:
    users: dict[str, list[str]] = {}
    for crate in sorted(linked(), key=lambda it: (it["name"], it["version"])):
        for text in texts(crate):
            users.setdefault(text, []).append(f"{crate['name']} ({crate['license']})")
    print(HEAD, end="")
    for text, crates in users.items():
        print("", "=" * 80, *dict.fromkeys(crates), "=" * 80, "", text, sep="\n")


if __name__ == "__main__":
    main()
