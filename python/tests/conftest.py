import subprocess
import sys

import pytest


@pytest.fixture
def python(tmp_path):
    """Runs this Python in an empty folder."""

    def run(*arguments):
        command = [sys.executable, "-X", "utf8", *arguments]
        return subprocess.run(
            command, cwd=tmp_path, capture_output=True, encoding="utf-8", check=False
        )

    return run
