"""Finds the `hermite` that was installed with this package, and runs its `rate`."""

from __future__ import annotations

import functools
import json
import re
import subprocess
import sys
import sysconfig
from collections.abc import Iterator
from pathlib import Path
from typing import Any

__tracebackhide__ = __unittest = True

_WINDOWS = sys.platform == "win32"


def _script_folders() -> Iterator[Path]:
    """Where an installer puts scripts. PATH is not among them: it may hold another version."""
    site = Path(__file__).parent.parent
    yield site / "bin"  # pip install --target
    if site.name.endswith("-packages"):
        for prefix in list(site.parents)[:3]:
            yield prefix / ("Scripts" if _WINDOWS else "bin")
    yield Path(sysconfig.get_path("scripts"))  # pip install --editable


@functools.cache
def find_binary() -> str:
    paths = [folder / ("hermite.exe" if _WINDOWS else "hermite") for folder in _script_folders()]
    for path in paths:
        if path.is_file():
            return str(path)
    places = ", ".join(str(path.parent) for path in paths)
    raise FileNotFoundError(
        f"the binary `hermite` is in none of {places}; reinstall hermite-verify"
    )


def run_rate(file: str, text: str, options: dict[str, object]) -> dict[str, Any]:
    """The reply of `hermite rate`. A `file` of "-" stands for the `text`."""
    flags = [
        f"--{name}" if value is True else f"--{name}={value}"
        for name, value in options.items()
        if value is not None and value is not False
    ]
    command = [find_binary(), "rate", "--python", *flags, "--", file]
    done = subprocess.run(command, input=text.encode(), capture_output=True, check=False)
    message = done.stderr.decode(errors="replace")
    if done.returncode == 2:
        raise ValueError(_cause(message))
    if done.returncode not in (0, 1) or not done.stdout:
        raise RuntimeError(f"hermite ended with status {done.returncode}: {message}")
    reply: dict[str, Any] = json.loads(done.stdout)
    return reply


def _cause(message: str) -> str:
    """The command's refusal, without its usage, and with keywords for its flags."""
    cause = message.split("error: ", 1)[-1].split("\n\n")[0].strip()
    return re.sub(
        r"(?<![\w/-])--([a-z][a-z-]*)( <\w+>)?",
        lambda flag: "rows" if flag[1] == "n" else flag[1].replace("-", "_"),
        cause.removeprefix("standard input: "),
    )
