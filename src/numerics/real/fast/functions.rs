//! Quotients and elementary functions of the fast kernel, in fixed point with one guard limb.

use std::f64::consts::LN_2;
use std::iter::successors;

use super::tables::{PerWidth, inverse_factorials, reciprocals};
use super::{Fixed, float, with_width};
use crate::real::{Kernel, Parts, Precision, Real, reference};

/// Bits of an argument that one table look-up removes.
const TABLE_BITS: u32 = 8;

/// a / b. Neither may be zero.
pub(in crate::real) fn quotient(a: &Real, b: &Real, precision: Precision) -> Real {
    if b.length() == 1 && b.top().trailing_zeros() >= 32 {
        return with_width!(precision.limbs(), N => float::short_quotient::<N>(a, b, precision));
    }
    with_width!(precision.limbs() + 1, N => quotient_at::<N>(a, b, precision))
}

/// √x, for x > 0.
pub(in crate::real) fn sqrt(x: &Real) -> Real {
    with_width!(x.precision().limbs() + 1, N => sqrt_at::<N>(x))
}

/// eˣ, for |x| < 2²⁹.
pub(in crate::real) fn exp(x: &Real) -> Real {
    with_width!(x.precision().limbs() + 1, N => {
        let (mantissa, shift) = exp_at(Fixed::<N>::new(x.parts()), x.to_f64());
        mantissa.to_real(shift, x.precision())
    })
}

/// ln x, for x > 0 and at least 2⁻¹⁶ away from 1.
pub(in crate::real) fn ln(x: &Real, precision: Precision) -> Real {
    with_width!(precision.limbs() + 1, N => ln_at::<N>(x, precision))
}

/// ln(1 + d), for 0 < |d| < 2⁻¹⁴.
pub(in crate::real) fn ln_1p(d: &Real) -> Real {
    with_width!(d.precision().limbs() + 1, N => ln_1p_at::<N>(d))
}

/// (sin x, cos x), for 0 < x < 1.
pub(in crate::real) fn sin_cos(x: &Real) -> (Real, Real) {
    with_width!(x.precision().limbs() + 1, N => sin_cos_at::<N>(x))
}

/// The mantissa of x as an `f64` in [1/2, 1].
fn fraction(x: &Real) -> f64 {
    (x.top() >> 1) as i64 as f64 / (1u64 << 63) as f64
}

/// The mantissa of x, times 2^exponent.
fn mantissa<const N: usize>(x: &Real, exponent: i64) -> Fixed<N> {
    Fixed::new(Parts { negative: false, exponent, limbs: &x.padded::<N>() })
}

/// How often Newton's method must double the 50 good bits of an `f64`.
const fn newton_steps(limbs: usize) -> u32 {
    ((64 * limbs - 32).div_ceil(50)).next_power_of_two().ilog2()
}

#[inline(never)]
fn quotient_at<const N: usize>(a: &Real, b: &Real, precision: Precision) -> Real {
    let d = mantissa::<N>(b, 0);
    let two = Fixed::ONE.times(2);
    let mut reciprocal = Fixed::from_f64(fraction(b).recip());
    for _ in 0..newton_steps(N) {
        reciprocal = reciprocal.mul_positive(&(two - d.mul_positive(&reciprocal)));
    }
    let size = mantissa(a, 0).mul_positive(&reciprocal);
    if a.is_negative() == b.is_negative() { size } else { -size }
        .to_real(a.exponent() - b.exponent(), precision)
}

#[inline(never)]
fn sqrt_at<const N: usize>(x: &Real) -> Real {
    let odd = x.exponent().rem_euclid(2);
    let m = mantissa::<N>(x, odd);
    let three = Fixed::ONE.times(3);
    // y converges to 1/√m.
    let mut y = Fixed::from_f64((fraction(x) * (1 + odd) as f64).sqrt().recip());
    for _ in 1..newton_steps(N) {
        y = y.mul_positive(&(three - m.mul_positive(&y.mul_positive(&y)))).halved(1);
    }
    // The last step is taken on the root itself, which saves a product.
    let root = m.mul_positive(&y);
    root.mul_positive(&(three - root.mul_positive(&y)))
        .halved(1)
        .to_real(x.exponent().div_euclid(2), x.precision())
}

fn ln_2<const N: usize>() -> Fixed<N> {
    static TABLE: PerWidth = PerWidth::new();
    let ln_2 = || reference::ln_2(Precision::new(64 * N, Kernel::Reference));
    TABLE.get(|| std::iter::once(Fixed::new(ln_2().parts()))).at(0)
}

/// eˣ as a mantissa in [1, 2] and a power of two. `x` may have wrapped round: only the small
/// remainder x − k ln 2 is used, and `estimate` gives k.
#[inline(never)]
fn exp_at<const N: usize>(x: Fixed<N>, estimate: f64) -> (Fixed<N>, i64) {
    static COARSE: PerWidth = PerWidth::new();
    static FINE: PerWidth = PerWidth::new();
    static FINEST: PerWidth = PerWidth::new();
    let taylor = |x| inverse_factorials::<N>().series(0, 1, x, false);
    let powers = |bits| {
        let base = taylor(Fixed::ONE.halved(bits));
        successors(Some(Fixed::ONE), move |power| Some(power.mul_positive(&base)))
            .take(1 << TABLE_BITS)
    };

    let mut k = (estimate / LN_2).floor() as i64;
    let mut r = x - ln_2().times(k);
    if r.is_negative() {
        (k, r) = (k - 1, r + ln_2());
    }
    let index = r.floor_scaled(3 * TABLE_BITS) as usize;
    let factor = |table: &'static PerWidth, place: u32| {
        let digit = (index >> ((3 - place) * TABLE_BITS)) % (1 << TABLE_BITS);
        table.get(|| powers(place * TABLE_BITS)).at(digit)
    };
    let tabled =
        factor(&COARSE, 1).mul_positive(&factor(&FINE, 2)).mul_positive(&factor(&FINEST, 3));
    (tabled.mul_positive(&taylor(r.below(3 * TABLE_BITS))), k)
}

/// ln m = y + ln(1 + z), where y is the `f64` logarithm and z = m e^(−y) − 1 is about 2⁻⁵⁰.
#[inline(never)]
fn ln_at<const N: usize>(x: &Real, precision: Precision) -> Real {
    // A little too small, so that z is positive.
    let estimate = fraction(x).ln() - 2f64.powi(-50);
    let y = Fixed::<N>::from_f64(estimate);
    let (power, shift) = exp_at(-y, -estimate);
    let z = mantissa(x, shift).mul_positive(&power) - Fixed::ONE;
    let ln_m = y + z.mul_positive(&reciprocals().series(0, 1, z, true));
    // The exponent's share may be too large for the integer bits.
    let shift = (x.exponent().unsigned_abs() >> 13).checked_ilog2().map_or(0, |bits| bits + 1);
    let reduced = |value: Fixed<N>| if shift == 0 { value } else { value.halved(shift) };
    (reduced(ln_m) + reduced(ln_2()).times(x.exponent())).to_real(shift.into(), precision)
}

#[inline(never)]
fn ln_1p_at<const N: usize>(d: &Real) -> Real {
    let over_d = reciprocals().series(0, 1, mantissa::<N>(d, d.exponent()), !d.is_negative());
    let size = mantissa(d, 0).mul_positive(&over_d);
    if d.is_negative() { -size } else { size }.to_real(d.exponent(), d.precision())
}

#[inline(never)]
fn sin_cos_at<const N: usize>(x: &Real) -> (Real, Real) {
    let precision = x.precision();
    static ROTATIONS: PerWidth = PerWidth::new();
    // (sin r / r, cos r)
    let taylor = |r: Fixed<N>| {
        let series = |first| inverse_factorials().series(first, 2, r.mul_positive(&r), true);
        (series(1), series(0))
    };
    let small = |r: Fixed<N>| {
        let (sinc, cos) = taylor(r);
        [r.mul_positive(&sinc), cos]
    };
    let rotate = |[s, c]: [Fixed<N>; 2], [ds, dc]: [Fixed<N>; 2]| {
        [s.mul_positive(&dc) + c.mul_positive(&ds), c.mul_positive(&dc) - s.mul_positive(&ds)]
    };

    let r = Fixed::<N>::new(x.parts());
    let index = r.floor_scaled(TABLE_BITS) as usize;
    if index == 0 {
        let (sinc, cos) = taylor(r);
        return (
            mantissa(x, 0).mul_positive(&sinc).to_real(x.exponent(), precision),
            cos.to_real(0, precision),
        );
    }
    let rotations = ROTATIONS.get(|| {
        let step = small(Fixed::ONE.halved(TABLE_BITS));
        successors(Some([Fixed::ZERO, Fixed::ONE]), move |&angle| Some(rotate(angle, step)))
            .take(1 << TABLE_BITS)
            .flatten()
    });
    let [sin, cos] =
        rotate([rotations.at(2 * index), rotations.at(2 * index + 1)], small(r.below(TABLE_BITS)));
    (sin.to_real(0, precision), cos.to_real(0, precision))
}
