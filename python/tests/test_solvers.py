"""Real solvers pass on their proven orders, and fail on a planted bug."""

from pathlib import Path

import mpmath
import numpy as np
import pytest
import skfem
from scipy import integrate
from skfem.models.poisson import laplace

from hermite_verify import assert_rate, rate

H = [2.0**-level for level in range(2, 7)]


def poisson_error(h, element=skfem.ElementTriP1, shift=0):
    """The L2 error for -Δu = f on the unit square. A shift of the load costs all but one order."""

    def u(x, y):
        return np.sin(np.pi * x) * np.sin(np.pi * y)

    nodes = np.linspace(0, 1, round(1 / h) + 1)
    basis = skfem.Basis(skfem.MeshTri.init_tensor(nodes, nodes), element(), intorder=6)
    load = skfem.LinearForm(lambda v, w: 2 * np.pi**2 * u(w.x[0] + shift * h, w.x[1]) * v)
    system = skfem.condense(laplace.assemble(basis), load.assemble(basis), D=basis.get_dofs())
    square = skfem.Functional(lambda w: (w.found - u(*w.x)) ** 2)
    return np.sqrt(square.assemble(basis, found=basis.interpolate(skfem.solve(*system))))


@pytest.mark.parametrize(("element", "order"), [(skfem.ElementTriP1, 2), (skfem.ElementTriP2, 3)])
def test_finite_elements_have_their_order_and_no_more(element, order):
    errors = [poisson_error(h, element) for h in H]
    assert assert_rate(h=H, errors=errors, nu=order).verdict == "confirmed"
    assert assert_rate(h=H, errors=errors, nu=order - 1).verdict == "holds"
    assert rate(h=H, errors=errors, nu=order + 0.5).verdict == "refuted"


def test_a_first_order_bug_fails_readably(tmp_path, python):
    (tmp_path / "solver.py").write_bytes(Path(__file__).read_bytes())
    (tmp_path / "test_bug.py").write_text(
        "from solver import H, assert_rate, poisson_error\n"
        "def test_order():\n"
        "    assert_rate(h=H, errors=[poisson_error(h, shift=2) for h in H], nu=2)\n"
        "def test_nan():\n"
        "    assert_rate(h=[4, 2, 1], errors=[16, 4, float('nan')], nu=2)\n"
        "def test_law():\n"
        "    assert_rate(h=[4, 2, 1], errors=[16, 4, 1], nu=2, law='fast')\n"
    )
    shown = python("-m", "pytest").stdout
    assert "3 failed" in shown
    assert "AssertionError: refuted: claimed ν = 2, observed ν = " in shown
    assert "order" in shown and "0.015625" in shown and "(worse than claimed" in shown
    assert "hermite_verify" not in shown and "subprocess" not in shown


def test_simpson_and_gauss():
    n = [4, 8, 16, 32, 64]
    grids = [np.linspace(0, 1, panels + 1) for panels in n]
    errors = [integrate.simpson(np.exp(x), x=x) - np.expm1(1) for x in grids]
    assert assert_rate(n=n, errors=errors, nu=4).verdict == "confirmed"

    # The pole at 2 lies on the Bernstein ellipse with ρ = 2 + √3.
    n = np.arange(2, 12)
    errors = [integrate.fixed_quad(lambda x: 1 / (2 - x), -1, 1, n=k)[0] - np.log(3) for k in n]
    found = assert_rate(n=n, errors=errors, law="geometric", nu="2*log(2 + sqrt(3))")
    assert found.verdict == "confirmed"


def test_newton_far_below_the_least_double():
    with mpmath.workdps(4000):
        x, errors = mpmath.mpf(1), []
        for _ in range(11):
            x = (x + 2 / x) / 2
            errors.append(x - mpmath.sqrt(2))
    found = assert_rate(errors=errors, law="q-order", nu=2)
    assert found.verdict == "confirmed"
    assert mpmath.mpf(found.rows[-1]["error"]) / errors[-1] == pytest.approx(1)
    assert not rate(errors=errors, law="q-order", nu=3)


def test_an_unstable_scheme_never_passes():
    def euler_error(h):
        y = 0.0
        for t in np.arange(0, 1, h):
            y += h * (-500 * (y - np.sin(t)) + np.cos(t))
        return y - np.sin(1)

    h = [2.0**-level for level in range(4, 14)]
    errors = [euler_error(step) for step in h]
    for rows in range(4, len(h) + 1):
        assert not rate(h=h[:rows], errors=errors[:rows], nu=1)
    with pytest.raises(AssertionError, match="the run at h = .* blew up"):
        assert_rate(h=h, errors=errors, nu=1)
    assert assert_rate(h=h, errors=errors, nu=1, rows="512..").verdict == "confirmed"
