//! The same work with MPFR, in place and with nothing allocated in a loop.

use rug::float::Constant;
use rug::ops::{NegAssign, SubFrom};
use rug::{Assign, Float};

fn ratio((numerator, denominator): (i64, i64), bits: u32) -> Float {
    Float::with_val(bits, numerator) / denominator
}

/// ψₖ₊₁ = √(2/(k+1)) t ψₖ − √(k/(k+1)) ψₖ₋₁, with the square roots tabulated.
struct Recurrence {
    factors: Vec<(Float, Float)>,
    psi_0_at_0: Float,
    previous: Float,
    current: Float,
    scratch: Float,
}

impl Recurrence {
    fn new(n: usize, bits: u32) -> Self {
        let factors = (0..n as i64)
            .map(|k| (ratio((2, k + 1), bits).sqrt(), ratio((k, k + 1), bits).sqrt()))
            .collect();
        let zero = || Float::new(bits);
        let psi_0_at_0 = Float::with_val(bits, Constant::Pi).sqrt().recip_sqrt();
        Self { factors, psi_0_at_0, previous: zero(), current: zero(), scratch: zero() }
    }

    /// Calls `visit` with k and ψₖ(t) for k = 0 … n.
    fn run(&mut self, t: &Float, mut visit: impl FnMut(usize, &Float)) {
        self.previous.assign(0);
        self.current.assign(t * t);
        self.current /= -2;
        self.current.exp_mut();
        self.current *= &self.psi_0_at_0;
        visit(0, &self.current);
        for (k, (a, b)) in self.factors.iter().enumerate() {
            self.scratch.assign(t * &self.current);
            self.scratch *= a;
            self.previous *= b;
            self.previous.sub_from(&self.scratch);
            std::mem::swap(&mut self.previous, &mut self.current);
            visit(k + 1, &self.current);
        }
    }
}

pub fn psi(n: usize, t: (i64, i64), bits: u32) -> impl FnMut() -> f64 {
    let (mut recurrence, t) = (Recurrence::new(n, bits), ratio(t, bits));
    move || {
        recurrence.run(&t, |_, _| {});
        recurrence.current.to_f64()
    }
}

/// ψₙ by the kernel's own form of the step, Hₖ₊₁ = 2t Hₖ − 2k Hₖ₋₁, whose factors are short.
pub fn psi_by_short_factors(n: usize, t: (i64, i64), bits: u32) -> impl FnMut() -> f64 {
    let gamma = (Float::with_val(bits, Float::factorial(n as u32)) << n)
        * Float::with_val(bits, Constant::Pi).sqrt();
    let norm = (ratio(t, bits).square() / -2i32).exp() / gamma.sqrt();
    let twice_t = ratio(t, 64) * 2;
    let [mut previous, mut current, mut scratch] = [0; 3].map(|_| Float::new(bits));
    move || {
        previous.assign(0);
        current.assign(&norm);
        for k in 0..n as u32 {
            scratch.assign(&current * &twice_t);
            previous *= 2 * k;
            previous.sub_from(&scratch);
            std::mem::swap(&mut previous, &mut current);
        }
        current.to_f64()
    }
}

pub fn sum_of(f: fn(&mut Float), fractions: &[(i64, i64)], bits: u32) -> impl FnMut() -> f64 {
    let arguments: Vec<Float> = fractions.iter().map(|&x| ratio(x, bits)).collect();
    let mut value = Float::new(bits);
    let mut apply = move |x: &Float| {
        value.assign(x);
        f(&mut value);
        value.to_f64()
    };
    move || arguments.iter().map(&mut apply).sum()
}

/// x log x at x = φ(∓s) under DE, and zero where it is below the precision.
fn x_log_x(s: &Float) -> [Float; 2] {
    let bits = s.prec();
    let mut u = s.clone().sinh() * Float::with_val(bits, Constant::Pi);
    if u > bits {
        return [Float::new(bits), Float::new(bits)];
    }
    u.neg_assign();
    let decay = u.exp();
    let sigma = decay.clone() / (decay + 1i32);
    [sigma.clone().ln() * &sigma, (-sigma.clone()).ln_1p() * (1 - sigma)]
}

/// The largest residual of the DE projection of x log x on the points ±(j + 1/2)h, at each of the
/// ascending degrees. It uses parity, skips zeros, and gets all degrees from one pass.
pub fn sweep(degrees: &[usize], bits: u32, (h, points): (f64, usize)) -> Vec<f64> {
    let n = degrees[degrees.len() - 1];
    let mut recurrence = Recurrence::new(n, bits);
    let grid: Vec<Float> = (0..points).map(|j| Float::with_val(bits, j as f64 + 0.5) * h).collect();
    let values: Vec<[Float; 2]> = grid.iter().map(x_log_x).collect();
    let mut term = Float::new(bits);

    let mut a = vec![Float::new(bits); n + 1];
    for (t, [left, right]) in grid.iter().zip(&values).filter(|(_, pair)| !pair[0].is_zero()) {
        let weights = [(right.clone() + left) * h, (right.clone() - left) * h];
        recurrence.run(t, |k, psi| {
            term.assign(&weights[k % 2] * psi);
            a[k] += &term;
        });
    }

    let mut errors = vec![0f64; degrees.len()];
    for (t, [left, right]) in grid.iter().zip(&values) {
        let mut by_parity = [Float::new(bits), Float::new(bits)];
        let mut next = 0;
        recurrence.run(t, |k, psi| {
            term.assign(&a[k] * psi);
            by_parity[k % 2] += &term;
            if k == degrees[next] {
                let [even, odd] = &by_parity;
                let residuals = [left.clone() - even + odd, right.clone() - even - odd];
                errors[next] = residuals
                    .iter()
                    .map(|residual| residual.to_f64().abs())
                    .fold(errors[next], f64::max);
                next += 1;
            }
        });
    }
    errors
}
