"""Tests a claimed rate of convergence against a table of errors.

    from hermite_verify import assert_rate

    assert_rate(h=[0.1, 0.05, 0.025, 0.0125], errors=[1.1e-2, 2.63e-3, 6.41e-4, 1.58e-4], nu=2)

Every verdict comes from the `hermite` binary that was installed with this package.
"""

from ._rate import assert_rate, rate
from ._result import Rate

__all__ = ["Rate", "assert_rate", "rate"]
