//! Quotients and elementary functions of the fast kernel, in fixed point with one guard limb.

use std::f64::consts::LN_2;
use std::iter::successors;

use super::tables::{Table, inverse_factorials, reciprocals};
use super::{Fixed, Float, with_width};
use crate::real::{Parts, Wide, reference};

/// Bits of an argument that one table look-up removes.
const TABLE_BITS: u32 = 8;

impl Float {
    /// a / b. Neither may be zero.
    pub(in crate::real) fn quotient(a: Parts, b: Parts, limbs: usize) -> Self {
        if b.limbs.len() == 1 && b.top().trailing_zeros() >= 32 {
            return with_width!(limbs, N => Self::short_quotient::<N>(a, b, limbs));
        }
        with_width!(limbs + 1, N => quotient::<N>(a, b, limbs))
    }

    /// √x, for x > 0.
    pub(in crate::real) fn sqrt(x: Parts, limbs: usize) -> Self {
        with_width!(limbs + 1, N => sqrt::<N>(x, limbs))
    }

    /// eˣ, for |x| < 2²⁹.
    pub(in crate::real) fn exp(x: Parts, limbs: usize) -> Self {
        let estimate =
            Wide::new(fraction(x), x.exponent).to_f64() * if x.negative { -1.0 } else { 1.0 };
        with_width!(limbs + 1, N => {
            let (mantissa, shift) = exp(Fixed::<N>::new(x), estimate);
            mantissa.to_float(shift, limbs)
        })
    }

    /// ln x, for x > 0 and at least 2⁻¹⁶ away from 1.
    pub(in crate::real) fn ln(x: Parts, limbs: usize) -> Self {
        with_width!(limbs + 1, N => ln::<N>(x, limbs))
    }

    /// (sin x, cos x), for 0 < x < 1.
    pub(in crate::real) fn sin_cos(x: Parts, limbs: usize) -> (Self, Self) {
        with_width!(limbs + 1, N => sin_cos::<N>(x, limbs))
    }
}

/// The mantissa of x as an `f64` in [1/2, 1].
fn fraction(x: Parts) -> f64 {
    x.top() as f64 / 2f64.powi(64)
}

/// The mantissa of x, times 2^exponent.
fn mantissa<const N: usize>(x: Parts, exponent: i64) -> Fixed<N> {
    Fixed::new(Parts { negative: false, exponent, ..x })
}

/// How often Newton's method must double the 50 good bits of an `f64`.
const fn newton_steps(limbs: usize) -> u32 {
    ((64 * limbs - 32).div_ceil(50)).next_power_of_two().ilog2()
}

#[inline(never)]
fn quotient<const N: usize>(a: Parts, b: Parts, limbs: usize) -> Float {
    let d = mantissa::<N>(b, 0);
    let two = Fixed::ONE.times(2);
    let mut reciprocal = Fixed::from_f64(fraction(b).recip());
    for _ in 0..newton_steps(N) {
        reciprocal = reciprocal.mul_positive(&(two - d.mul_positive(&reciprocal)));
    }
    let size = mantissa(a, 0).mul_positive(&reciprocal);
    if a.negative == b.negative { size } else { -size }.to_float(a.exponent - b.exponent, limbs)
}

#[inline(never)]
fn sqrt<const N: usize>(x: Parts, limbs: usize) -> Float {
    let odd = x.exponent.rem_euclid(2);
    let m = mantissa::<N>(x, odd);
    let three = Fixed::ONE.times(3);
    // y converges to 1/√m.
    let mut y = Fixed::from_f64((fraction(x) * (1 + odd) as f64).sqrt().recip());
    for _ in 0..newton_steps(N) {
        y = y.mul_positive(&(three - m.mul_positive(&y.mul_positive(&y)))).halved(1);
    }
    m.mul_positive(&y).to_float(x.exponent.div_euclid(2), limbs)
}

fn ln_2<const N: usize>() -> Fixed<N> {
    static TABLE: Table = Table::new();
    TABLE.get(|| std::iter::once(Fixed::new(reference::Float::ln_2(N).parts()))).at(0)
}

/// eˣ as a mantissa in [1, 2] and a power of two. `x` may have wrapped round: only the small
/// remainder x − k ln 2 is used, and `estimate` gives k.
#[inline(never)]
fn exp<const N: usize>(x: Fixed<N>, estimate: f64) -> (Fixed<N>, i64) {
    static COARSE: Table = Table::new();
    static FINE: Table = Table::new();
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
    let index = r.floor_scaled(2 * TABLE_BITS) as usize;
    let coarse = COARSE.get(|| powers(TABLE_BITS)).at(index >> TABLE_BITS);
    let fine = FINE.get(|| powers(2 * TABLE_BITS)).at(index % (1 << TABLE_BITS));
    (coarse.mul_positive(&fine).mul_positive(&taylor(r.below(2 * TABLE_BITS))), k)
}

/// ln m = y + ln(1 + z), where y is the `f64` logarithm and z = m e^(−y) − 1 is about 2⁻⁵⁰.
#[inline(never)]
fn ln<const N: usize>(x: Parts, limbs: usize) -> Float {
    // A little too small, so that z is positive.
    let estimate = fraction(x).ln() - 2f64.powi(-50);
    let y = Fixed::<N>::from_f64(estimate);
    let (power, shift) = exp(-y, -estimate);
    let z = mantissa(x, shift).mul_positive(&power) - Fixed::ONE;
    let ln_m = y + z.mul_positive(&reciprocals().series(0, 1, z, true));
    // The exponent's share may be too large for the integer bits.
    let shift = (x.exponent.unsigned_abs() >> 13).checked_ilog2().map_or(0, |bits| bits + 1);
    let reduced = |value: Fixed<N>| if shift == 0 { value } else { value.halved(shift) };
    (reduced(ln_m) + reduced(ln_2()).times(x.exponent)).to_float(shift.into(), limbs)
}

#[inline(never)]
fn sin_cos<const N: usize>(x: Parts, limbs: usize) -> (Float, Float) {
    static ROTATIONS: Table = Table::new();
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

    let r = Fixed::<N>::new(x);
    let index = r.floor_scaled(TABLE_BITS) as usize;
    if index == 0 {
        let (sinc, cos) = taylor(r);
        return (
            mantissa(x, 0).mul_positive(&sinc).to_float(x.exponent, limbs),
            cos.to_float(0, limbs),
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
    (sin.to_float(0, limbs), cos.to_float(0, limbs))
}
