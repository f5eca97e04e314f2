//! Unsigned integers of N limbs, least significant first.

/// Products of up to this many limbs are written out in full.
pub(super) const UNROLLED: usize = 10;

/// `std::array::from_fn`, which the compiler too often declines to inline.
#[inline(always)]
pub(super) fn each<const N: usize>(mut limb: impl FnMut(usize) -> u64) -> [u64; N] {
    let mut limbs = [0; N];
    for (i, slot) in limbs.iter_mut().enumerate() {
        *slot = limb(i);
    }
    limbs
}

#[inline(always)]
pub(super) fn add<const N: usize>(a: &[u64; N], b: &[u64; N], mut carry: bool) -> ([u64; N], bool) {
    let mut sum = [0; N];
    for i in 0..N {
        (sum[i], carry) = a[i].carrying_add(b[i], carry);
    }
    (sum, carry)
}

#[inline(always)]
pub(super) fn sub<const N: usize>(
    a: &[u64; N],
    b: &[u64; N],
    mut borrow: bool,
) -> ([u64; N], bool) {
    let mut difference = [0; N];
    for i in 0..N {
        (difference[i], borrow) = a[i].borrowing_sub(b[i], borrow);
    }
    (difference, borrow)
}

/// The high half of a·b, and the limb below it. That one is at most 2N units short, since the
/// lower columns are never formed.
#[inline(always)]
pub(super) fn mul_high<const N: usize>(a: &[u64; N], b: &[u64; N]) -> ([u64; N], u64) {
    let (mut high, mut guard) = ([0; N], 0);
    if N > UNROLLED {
        guard = mul_high_into(&mut high, a, b);
        return (high, guard);
    }
    // The compiler does not unroll a triangular loop by itself.
    macro_rules! rows {
        ($($i:literal)*) => { $(if $i < N { add_row(&mut high, &mut guard, a, b, $i) })* };
    }
    rows!(0 1 2 3 4 5 6 7 8 9);
    (high, guard)
}

/// The same for slices of one length, where `high` starts as zero.
pub(super) fn mul_high_into(high: &mut [u64], a: &[u64], b: &[u64]) -> u64 {
    let mut guard = 0;
    (0..a.len()).for_each(|i| add_row(high, &mut guard, a, b, i));
    guard
}

/// Adds the part of a·b\[i\] that reaches the guard limb or above.
#[inline(always)]
fn add_row(high: &mut [u64], guard: &mut u64, a: &[u64], b: &[u64], i: usize) {
    let at_guard = a.len() - 1 - i;
    let mut carry = at_guard.checked_sub(1).map_or(0, |below| a[below].carrying_mul(b[i], 0).1);
    (*guard, carry) = a[at_guard].carrying_mul_add(b[i], *guard, carry);
    for (limb, factor) in high[..i].iter_mut().zip(&a[at_guard + 1..]) {
        (*limb, carry) = factor.carrying_mul_add(b[i], *limb, carry);
    }
    high[i] = carry;
}

/// The 64 bits of `limbs` from bit `position` up. Bits outside it are zero.
#[inline(always)]
pub(super) fn word_at(limbs: &[u64], position: i64) -> u64 {
    window::<1>(limbs, position)[0]
}

#[inline(always)]
fn limb_at(limbs: &[u64], index: i64) -> u64 {
    limbs.get(index as usize).copied().unwrap_or(0)
}

/// The N limbs of `limbs` from bit `position` up.
#[inline(always)]
pub(super) fn window<const N: usize>(limbs: &[u64], position: i64) -> [u64; N] {
    let (first, shift) = (position >> 6, position as u32 & 63);
    let mut low = limb_at(limbs, first);
    each(|i| {
        let high = limb_at(limbs, first + 1 + i as i64);
        join(high, std::mem::replace(&mut low, high), shift)
    })
}

/// The low limb of (high, low) >> shift, for a shift below 64.
#[inline(always)]
pub(super) fn join(high: u64, low: u64, shift: u32) -> u64 {
    ((u128::from(high) << 64 | u128::from(low)) >> (shift & 63)) as u64
}

/// The high limb of (high, low) << shift, for a shift below 64.
#[inline(always)]
pub(super) fn join_left(high: u64, low: u64, shift: u32) -> u64 {
    ((u128::from(high) << 64 | u128::from(low)) << (shift & 63) >> 64) as u64
}

/// Shifts left by up to 63 bits, and fills from the top of `below`.
#[inline(always)]
pub(super) fn shift_left<const N: usize>(limbs: &[u64; N], below: u64, shift: u32) -> [u64; N] {
    each(|i| join_left(limbs[i], if i == 0 { below } else { limbs[i - 1] }, shift))
}

/// Shifts right by up to 63 bits, and fills from the bottom of `above`.
#[inline(always)]
pub(super) fn shift_right<const N: usize>(limbs: &[u64; N], above: u64, shift: u32) -> [u64; N] {
    each(|i| join(limbs.get(i + 1).copied().unwrap_or(above), limbs[i], shift))
}

/// Divides in place, and returns the next limb of the quotient.
pub(super) fn divide(limbs: &mut [u64], divisor: u64) -> u64 {
    let mut remainder = 0;
    let mut quotient = |limb: u64| {
        let quotient =
            ((u128::from(remainder) << 64 | u128::from(limb)) / u128::from(divisor)) as u64;
        remainder = limb.wrapping_sub(quotient.wrapping_mul(divisor));
        quotient
    };
    limbs.iter_mut().rev().for_each(|limb| *limb = quotient(*limb));
    quotient(0)
}
