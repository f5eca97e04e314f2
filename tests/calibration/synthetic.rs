//! Seeded error tables whose law and rate are known.

use std::f64::consts::{LN_10, PI, TAU};
use std::ops::Range;

use hermite_verify::judge::{Law, Magnitude, Table};

type G = fn(f64) -> f64;

/// The laws, slowest first, each with its g written out a second time.
pub const LAWS: [(Law, G); 5] = [
    (Law::Algebraic, f64::ln),
    (Law::SqrtN, f64::sqrt),
    (Law::NTwoThirds, |n| (n * n).cbrt()),
    (Law::NOverLogN, |n| n / n.ln()),
    (Law::Geometric, |n| n),
];

/// What stands between the judge and the law.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Flaw {
    None,
    /// A factor 1 + b (n₀/n)^q.
    SlowStart,
    /// A second, faster term that leads over the first part of the table.
    Crossover,
    /// A plateau or a rising tail of rounding errors.
    Floor,
    /// Even and odd n differ by a factor, or one of them is zero.
    Parity,
    /// A factor |cos θ(n)| or 1 + a cos θ(n).
    Oscillation,
    /// A random factor of 1% to 20%.
    Noise,
    /// A factor exp(c g^θ) that takes 5% to 40% off the last local rate.
    Essential,
    /// A power of n from 4 to 10 in size, or of log n up to 3 under the algebraic law.
    HighPower,
    /// A factor 1 + b (n₀/n)^(1/6).
    SlowCorrection,
    /// Twice the rate, up to a kink in the second half of the table.
    Kink,
}

impl Flaw {
    pub const ALL: [Self; 11] = [
        Self::None,
        Self::SlowStart,
        Self::Crossover,
        Self::Floor,
        Self::Parity,
        Self::Oscillation,
        Self::Noise,
        Self::Essential,
        Self::HighPower,
        Self::SlowCorrection,
        Self::Kink,
    ];
}

pub struct Synthetic {
    pub table: Table,
    /// An index into [`LAWS`].
    pub law: usize,
    pub nu: f64,
    pub flaw: Flaw,
    /// The rows that follow the law smoothly, well above any floor.
    pub clean_rows: usize,
}

/// SplitMix64, so that the tables never change with a dependency.
struct Random(u64);

impl Random {
    fn within(&mut self, range: Range<f64>) -> f64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        let unit = ((z ^ (z >> 31)) >> 11) as f64 / (1u64 << 53) as f64;
        range.start + unit * (range.end - range.start)
    }

    fn log_within(&mut self, range: Range<f64>) -> f64 {
        self.within(range.start.ln()..range.end.ln()).exp()
    }

    fn pick<T: Copy>(&mut self, items: &[T]) -> T {
        items[self.within(0.0..items.len() as f64) as usize]
    }

    fn normal(&mut self) -> f64 {
        (-2.0 * self.within(1e-12..1.0).ln()).sqrt() * self.within(0.0..TAU).cos()
    }
}

/// The table with this seed. Laws and flaws take turns, and half of all tables have three digits.
pub fn synthetic(seed: usize) -> Synthetic {
    let random = &mut Random((seed as u64).wrapping_mul(0xd134_2543_de82_ef95));
    let (law, flaw) = (seed % LAWS.len(), Flaw::ALL[seed % Flaw::ALL.len()]);
    let g = LAWS[law].1;
    let ns = degrees(random);
    let (first, last) = (ns[0], ns[ns.len() - 1]);
    // Where a floor or a kink, if there is one, meets the law: in the second half of the rows.
    let knee = random.within(ns[ns.len() / 2]..ns[ns.len() - 2] + 1.0);
    let p = if law == 0 { 0.0 } else { random.within(-2.0..2.0) };
    let nu = match (law, flaw) {
        (_, Flaw::Floor) => {
            let fall = random.within(4.0..14.0) * LN_10;
            (fall + p * (knee / first).ln()) / (g(knee) - g(first))
        }
        (0, _) => random.log_within(1.0..8.0),
        _ => random.log_within(10.0..300.0) / (g(last) - g(first)),
    };
    let c = random.within(-6.0..1.0);
    let exact = |n: f64| c + p * (n / first).ln() - nu * (g(n) - g(first));

    let mut ln_errors: Vec<f64> = ns.iter().map(|&n| exact(n)).collect();
    let mut clean_rows = ns.len();
    let rows = ns.iter().copied().zip(&mut ln_errors);
    match flaw {
        Flaw::None => {}
        Flaw::SlowStart => {
            let (b, q) = (random.within(-0.6..2.0), random.pick(&[0.5, 1.0, 2.0]));
            rows.for_each(|(n, y)| *y += (b * (first / n).powf(q)).ln_1p());
        }
        Flaw::Crossover => {
            let at = g(first) + random.within(0.05..0.3) * (g(last) - g(first));
            let extra = nu * random.within(0.5..2.0);
            rows.for_each(|(n, y)| *y = ln_sum(*y, *y - extra * (g(n) - at)));
        }
        Flaw::Floor => {
            let level = random.within(-16.0..-11.0) * LN_10;
            let (rise, jitter) = (random.pick(&[0.0, 0.0, 1.0, 2.0]), random.pick(&[0.0, 0.5]));
            for (n, y) in rows {
                let floor = level + rise * (n / knee).ln() + jitter * random.normal();
                *y = ln_sum(*y - exact(knee) + level, floor);
            }
            clean_rows = ns.iter().filter(|&&n| exact(n) > exact(knee) + 2.0 * LN_10).count();
        }
        Flaw::Parity => {
            let drop = random.pick(&[0.3, 1.0, 5.0, f64::INFINITY]);
            rows.filter(|(n, _)| n % 2.0 == 1.0).for_each(|(_, y)| *y -= drop);
        }
        Flaw::Oscillation => {
            let turns = random.log_within(4.0..100.0);
            let (phase, depth) = (random.within(0.0..PI), random.within(0.2..0.9));
            let (crosses_zero, power) = (random.pick(&[true, false]), random.pick(&[0.5, 1.0]));
            for (n, y) in rows {
                let theta = PI * turns * (n / last).powf(power) + phase;
                let factor =
                    if crosses_zero { theta.cos() } else { 1.0 + depth * (2.0 * theta).cos() };
                *y += factor.abs().ln();
            }
        }
        Flaw::Noise => {
            let sigma = random.log_within(0.01..0.2);
            rows.for_each(|(_, y)| *y += sigma * random.normal());
        }
        Flaw::Essential => {
            let (share, theta) = (random.within(0.05..0.4), random.pick(&[0.5, 2.0 / 3.0]));
            let theta = if law == 0 { 0.5 } else { theta };
            let c = share * nu * g(last).powf(1.0 - theta) / theta;
            rows.for_each(|(n, y)| *y += c * (g(n).powf(theta) - g(first).powf(theta)));
        }
        Flaw::HighPower => {
            let (power, logs) = (random.within(4.0..10.0), random.within(1.0..3.0));
            let sign = random.pick(&[1.0, -1.0]);
            let factor =
                |n: f64| if law == 0 { logs * n.ln().ln() } else { (sign * power - p) * n.ln() };
            rows.for_each(|(n, y)| *y += factor(n) - factor(first));
        }
        Flaw::SlowCorrection => {
            let b = random.within(-0.8..2.0);
            rows.for_each(|(n, y)| *y += (b * (first / n).powf(1.0 / 6.0)).ln_1p());
        }
        Flaw::Kink => rows.for_each(|(n, y)| *y -= nu * (g(n.min(knee)) - g(first))),
    }
    if !matches!(flaw, Flaw::None | Flaw::SlowStart | Flaw::Crossover | Flaw::Floor) {
        clean_rows = 0;
    }
    let digits = random.pick(&[3, 7]);
    let printed = |y| format!("{:.digits$}", Magnitude::from_ln(y)).parse::<Magnitude>().unwrap();
    let table = Table::new(ns.into_iter().zip(ln_errors.into_iter().map(printed))).unwrap();
    Synthetic { table, law, nu, flaw, clean_rows }
}

/// From 4 to 60 degrees, evenly spaced in n, √n or log n.
fn degrees(random: &mut Random) -> Vec<f64> {
    let rows = random.pick(&[4, 5, 6, 8, 12, 16, 25, 25, 40, 60]);
    let first = random.pick(&[8.0, 16.0]);
    let last = first * random.pick(&[8.0, 16.0, 32.0, 64.0]);
    let power = random.pick(&[1.0, 0.5, 1e-6]);
    let (from, to) = (f64::powf(first, power), f64::powf(last, power));
    let spaced = |i| from + (to - from) * f64::from(i) / f64::from(rows - 1);
    let mut ns: Vec<f64> = (0..rows).map(|i| spaced(i).powf(power.recip()).round()).collect();
    ns.dedup();
    ns
}

fn ln_sum(a: f64, b: f64) -> f64 {
    a.max(b) + (-(a - b).abs()).exp().ln_1p()
}
