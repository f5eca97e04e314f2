"""The package gives what the command gives, and the wheel holds all that it needs."""

import inspect
import json
import os
import re
import shutil
import subprocess
import sys
from decimal import Decimal
from importlib import metadata
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

from hermite_verify import _rate, assert_rate, rate

N = 2 ** np.arange(3, 10)
SQUARE = (1 + 1 / N) / N**2
K = np.arange(4, 40, 4)


@pytest.mark.parametrize(
    ("columns", "options"),
    [
        ({"n": N, "errors": SQUARE}, {}),
        ({"h": 1 / N, "errors": SQUARE}, {"law": "algebraic", "nu": 2.1, "tolerance": "10%"}),
        ({"n": N**2, "h": 1 / N, "errors": SQUARE}, {"law": "algebraic", "nu": 2}),
        ({"n": N**3, "errors": SQUARE}, {"law": "algebraic", "nu": 2, "dimension": 3}),
        ({"n": N + 1, "errors": SQUARE}, {"law": "algebraic", "nu": 2, "abscissa": "points"}),
        ({"errors": SQUARE}, {"law": "algebraic", "nu": 2, "refinement": 2}),
        ({"n": N, "errors": SQUARE * np.log(N)}, {"law": "algebraic", "nu": 2, "log_power": 1}),
        ({"n": N, "errors": SQUARE, "stderr": SQUARE / 70}, {"law": "algebraic", "nu": 2}),
        ({"n": N, "errors": 1 / SQUARE}, {"law": "algebraic", "nu": -2}),
        ({"n": N, "errors": np.exp(-np.sqrt(N))}, {"law": "sqrt-n", "nu": 1}),
        ({"n": N, "errors": np.exp(-(N ** (2 / 3)))}, {"law": "n-two-thirds", "nu": 1}),
        ({"n": N, "errors": np.exp(-N / np.log(N))}, {"law": "n-over-log-n", "nu": 1}),
        ({"n": K, "errors": np.exp(-K / 2)}, {"law": "geometric", "nu": "1/2"}),
        ({"errors": np.exp(-K / 4)}, {"law": "q-order", "nu": 1}),
        ({"n": N, "errors": 3 - SQUARE}, {"richardson": True}),
    ],
)
def test_every_field_is_that_of_the_command(columns, options, tmp_path, python):
    rows = (
        ",".join(str(it) if it.dtype.kind == "i" else f"{Decimal(str(it)):.16e}" for it in row)
        for row in zip(*columns.values())
    )
    (tmp_path / "t.csv").write_text("\n".join([",".join(columns), *rows]))
    flags = [f"--{k.replace('_', '-')}={v}".removesuffix("=True") for k, v in options.items()]
    flags += ["--column=errors", "--format=json"]
    flags += ["--stderr=stderr"] * ("stderr" in columns)
    printed = json.loads(python("-m", "hermite_verify", "rate", "t.csv", *flags).stdout)
    found = rate(**columns, **options)
    assert found and found.verdict in (None, "confirmed")
    for name in printed:
        assert getattr(found, name) == printed[name], name


def test_both_calls_take_every_option_of_the_command(python):
    flags = re.findall(
        r"^ +--([a-z-]+)", python("-m", "hermite_verify", "rate", "-h").stdout, re.MULTILINE
    )
    keywords = inspect.signature(rate).parameters.keys()
    assert {flag.replace("-", "_") for flag in flags} - keywords == {"format"}
    assert keywords - _rate.Keywords.__annotations__.keys() == {"table", "nu"}


def test_an_inconclusive_verdict_says_what_would_decide_it():
    with pytest.raises(AssertionError, match=r"(?s)^inconclusive.*confirmed with `dimension=2`"):
        assert_rate(n=N**2, errors=SQUARE, nu=2)
    with pytest.raises(AssertionError, match=r"(?s)^inconclusive.*add rows beyond h = 0\.125"):
        assert_rate(h=[1 / 2, 1 / 4, 1 / 8], errors=[0.1, 0.036, 0.011], nu=2)


@pytest.mark.parametrize(
    "errors", [[3e66, 1e44, 1e22, 1], [1e3, 1e50, 1e30, 1e-5], [1e-2, 2.5e-3, 6e-4, 1e30]]
)
def test_a_blow_up_fails_but_large_units_do_not(errors):
    with pytest.raises(AssertionError):
        assert_rate(n=N[:4], errors=errors, nu=2)
    assert assert_rate(n=N, errors=1e20 * SQUARE, nu=2).verdict == "confirmed"


def test_a_notebook_shows_the_table_and_the_plot():
    page = rate({"n": N, "error <u>": SQUARE}, nu=2)._repr_html_()
    tree = ElementTree.fromstring(f"<body>{page}</body>")
    assert [cell.text for cell in tree.iter("th")] == ["n", "error <u>", "order"]
    assert len(tree.findall(".//tbody/tr")) == len(N)
    assert len(list(tree.iter("{http://www.w3.org/2000/svg}circle"))) >= len(N)


def test_a_plot_spares_what_is_not_ours(tmp_path):
    plot = tmp_path / "rate.pdf"
    plot.write_text("mine")
    with pytest.raises(ValueError, match="nothing was written"):
        rate(n=N, errors=SQUARE, plot=plot)
    rate(n=N, errors=SQUARE, plot=plot, force=True)
    assert plot.read_bytes().startswith(b"%PDF")


def test_the_module_passes_on_the_status(python):
    assert python("-m", "hermite_verify", "integrate", "x", "0", "2").stdout.startswith("2.000")
    assert python("-m", "hermite_verify", "integrate", "1/x", "0", "1").returncode == 1


def test_the_wheel_needs_no_package_and_has_its_types_and_licences():
    files = {file.name: file for file in metadata.files("hermite-verify")}
    assert not metadata.requires("hermite-verify") and "py.typed" in files and "LICENSE" in files
    licences = files["THIRD-PARTY.txt"].read_text(encoding="utf-8")
    assert all(name in licences for name in ("Bitstream", "tiny-skia (BSD-3-Clause)", "WHATWG"))


@pytest.mark.skipif(os.name == "nt" or not shutil.which("make"), reason="needs sh and make")
def test_the_starter_runs_from_the_wheel(tmp_path, python):
    assert python("-m", "hermite_verify", "init").returncode == 0
    make = ["make", f"PYTHON={sys.executable}", "verify", "figures", "tables", "check"]
    subprocess.run(make, cwd=tmp_path, check=True)
    assert (tmp_path / "figures/study.pdf").exists()


@pytest.mark.parametrize("page", ["README.md", "docs/python.md"])
def test_the_examples_of_the_manual_run(page):
    text = (Path(__file__).parents[2] / page).read_text(encoding="utf-8")
    names = {}
    for block in re.findall(r"```python\n(.*?)```", text, re.DOTALL):
        exec(block, names)  # noqa: S102
    tests = [test for name, test in names.items() if name.startswith("test_")]
    assert tests
    for test in tests:
        test()
