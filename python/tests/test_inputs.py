"""Every kind of number arrives whole, and bad ones are refused by name."""

from decimal import Decimal
from fractions import Fraction

import mpmath
import numpy as np
import pandas as pd
import pytest

from hermite_verify import assert_rate, rate

N = [8, 16, 32, 64, 128]
ERRORS = [(1 + 1 / n) / n**2 for n in N]
NAN = float("nan")


@pytest.mark.parametrize(
    "kind",
    [
        tuple,
        iter,
        np.array,
        lambda it: np.array(it, dtype=np.longdouble),
        lambda it: np.array(it).reshape(-1, 1),
        lambda it: pd.Series(it, index=[9, 7, 5, 3, 1]),
        lambda it: pd.array(it, dtype="Float64"),
        lambda it: dict(enumerate(it)).values(),
        lambda it: dict.fromkeys(it).keys(),
        lambda it: map(Decimal, it),
        lambda it: map(Fraction, it),
        lambda it: map(mpmath.mpf, it),
        lambda it: it[::-1],
        lambda it: [it[k] for k in (2, 4, 0, 3, 1)],
        mpmath.matrix,
    ],
)
def test_the_container_and_the_order_of_rows_do_not_matter(kind):
    found, plain = rate(n=kind(N), errors=kind(ERRORS), nu=2), rate(n=N, errors=ERRORS, nu=2)
    assert (found.verdict, found.rows) == ("confirmed", plain.rows)
    assert found.nu == pytest.approx(plain.nu, rel=1e-9)


@pytest.mark.parametrize("number", [Decimal, mpmath.mpf])
@pytest.mark.parametrize("scale", ["1e-400", "1e-900000", "1e400"])
def test_no_range_is_lost(number, scale):
    errors = [number(scale) / n**2 for n in N]
    assert assert_rate(n=N, errors=errors, nu=2).nu == pytest.approx(2)
    assert rate(n=N, errors=errors[::-1], nu=2).verdict == "refuted"


def test_no_digit_is_lost_whatever_the_working_precision_is_now():
    with mpmath.workdps(80):
        results = [mpmath.pi + mpmath.mpf("1e-50") / n**3 for n in N]
    with mpmath.workdps(2):
        found = assert_rate(n=N, errors=results, richardson=True, nu=3)
    assert (found.nu, found.limit) == (pytest.approx(3), pytest.approx(np.pi))


def test_a_short_float_is_exact_and_a_string_is_rounded():
    h, errors = [0.1, 0.01, 0.001], ["1e-2", "1e-4", "1e-6"]
    exact, rounded = rate(h=h, errors=map(float, errors), nu=2), rate(h=h, errors=errors, nu=2)
    assert exact.verdict == "confirmed"
    assert rounded.verdict == "inconclusive" and "more digits" in rounded.reason
    assert assert_rate(h=[4.096, 2.048, 1.024], errors=np.float32([16, 4, 1]), nu=2)


@pytest.mark.parametrize(
    ("bad", "cause"),
    [
        *((it, "NaN") for it in (NAN, Decimal("sNaN"), mpmath.nan, np.float32(NAN), "nan")),
        *((it, "infinite") for it in (np.inf, Decimal("-inf"), mpmath.inf)),
        *((it, "not a real") for it in (None, pd.NA, np.ma.masked, "tiny", True, [1e-5])),
        *((it, "not a real") for it in (1e-5j, np.complex128(1e-5), mpmath.mpc(0, 1))),
    ],
)
def test_a_bad_error_is_named(bad, cause):
    with pytest.raises(ValueError, match=rf"errors\[4\] is .*{cause}"):
        assert_rate(n=N, errors=[*ERRORS[:4], bad], nu=2)


@pytest.mark.parametrize(
    ("keywords", "cause"),
    [
        ({"n": N[:4]}, "unequal lengths: n has 4, errors has 5"),
        ({"n": [], "errors": []}, "too few rows"),
        ({"n": N[:1], "errors": ERRORS[:1]}, "too few rows"),
        ({"n": N[:2], "errors": [0, 0]}, "too few rows"),
        ({"n": N[:3], "errors": ERRORS[:3], "law": "geometric"}, "too few rows"),
        ({"rows": [8, 16]}, "too few rows"),
        ({"n": [8, 16, 32, 8, 16]}, r"n\[3\] repeats"),
        ({"n": None, "h": [4, 3, 2, 1, 0]}, r"h\[4\] is 0"),
        ({"n": None}, "give `h` or `n`"),
        ({"law": "algebric"}, "algebraic"),
        ({"nu": NAN}, "^nu: "),
        ({"log_power": "q"}, "^log_power: "),
        ({"tolerance": 5}, "between 0 and 100%"),
        ({"dimension": 2, "refinement": 2}, "'dimension' cannot be used with 'refinement'"),
        ({"plot": "rate.gif"}, "must end in .svg"),
    ],
)
def test_bad_input_is_a_value_error(keywords, cause):
    with pytest.raises(ValueError, match=cause):
        assert_rate(**{"n": N, "errors": ERRORS, "nu": 2, **keywords})


@pytest.mark.parametrize(
    "errors", [1e-3, "12345", set(ERRORS), dict(zip(N, ERRORS)), pd.DataFrame(np.eye(5)), np.eye(5)]
)
def test_what_is_not_one_column_is_refused(errors):
    with pytest.raises(TypeError, match="one column"):
        rate(n=N, errors=errors)


def test_a_table_may_be_a_frame_a_mapping_or_a_file(tmp_path):
    frame = pd.DataFrame({"n": N, "L2": ERRORS, "H1": np.sqrt(ERRORS)})
    frame["order"] = -np.log2(frame.L2).diff()
    frame.to_csv(tmp_path / "runs.csv", index=False)
    for table in (frame, frame.set_index("n"), frame.to_dict("list"), tmp_path / "runs.csv"):
        assert assert_rate(table, nu=2).column == "L2"
        assert assert_rate(table, column="H1", against="n", nu=1).verdict == "confirmed"
    frame.loc[4, "L2"] = NAN
    with pytest.raises(ValueError, match="NaN"):
        assert_rate(frame, column="L2", nu=2)
