//! The zeros of erfc in the upper half-plane, which bound the EF transform's strip.

use std::f64::consts::PI;

use super::{Observation, Probe, Resolution, degree_within};
use crate::measure::parameters::Job;
use crate::real::{Precision, Real};
use crate::run_error::RunError;

/// The size of one part of the n-th zero.
#[derive(Clone, Copy)]
pub(in crate::measure) enum ErfcZero {
    RealPart,
    ImaginaryPart,
}

type Complex = [Real; 2];

impl Probe for ErfcZero {
    fn read(&mut self, jobs: &[Job], resolution: Resolution) -> Result<Vec<Observation>, RunError> {
        Ok(vec![Observation::plain(
            zero(jobs[0].degree, resolution.precision)[*self as usize].to_wide(),
        )])
    }

    fn objection(&self, job: &Job) -> Option<String> {
        degree_within(job, 1..=100)
    }
}

/// Newton's method from the first terms of the asymptotic series, DLMF 7.13.4.
fn zero(n: usize, precision: Precision) -> Complex {
    let lambda = ((n as f64 - 0.125) * PI).sqrt();
    let shift = (2.0 * lambda * (2.0 * PI).sqrt()).ln() / (4.0 * lambda);
    // The terms of the series grow to e^(|z|²) before they cancel.
    let working = precision.plus((4.0 * (lambda * lambda + 1.0)) as usize);
    let mut z = [shift - lambda, shift + lambda].map(|part| Real::from_f64(part, working));
    loop {
        let [dx, dy] = newton_step(&z);
        let is_done = 2 * dx.exponent().max(dy.exponent()) < -(precision.bits() as i64);
        z = [&z[0] + dx, &z[1] + dy];
        if is_done {
            return z;
        }
    }
}

/// −erfc z/erfc′ z = (√π/2) e^(z²) − Σ 2ᵏ z^(2k+1)/(2k+1)!!, by DLMF 7.6.2.
fn newton_step(z: &Complex) -> Complex {
    let precision = z[0].precision();
    let square = product(z, z);
    let (sin, cos) = square[1].sin_cos();
    let size = square[0].exp() * Real::sqrt_pi(precision) / 2;
    let mut step = [&size * cos, size * sin];
    let mut term = z.clone();
    for k in 1.. {
        step = [&step[0] - &term[0], &step[1] - &term[1]];
        term = product(&term, &square).map(|part| 2 * part / (2 * k + 1));
        if term.iter().all(|part| part.exponent() < -(precision.bits() as i64)) {
            break;
        }
    }
    step
}

fn product([a, b]: &Complex, [c, d]: &Complex) -> Complex {
    [a * c - b * d, a * d + b * c]
}
