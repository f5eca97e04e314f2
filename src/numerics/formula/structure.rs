//! What the structure of a formula tells of where it may be rough.
//!
//! A sum or a product of tame functions is tame. So a pole, a kink, a step or a narrow peak starts in
//! one operation, whose argument shows it plainly, however faint it is in the whole.

use std::collections::{BTreeSet, HashSet};
use std::f64::consts::LN_2;

use super::evaluate::Evaluator;
use super::literal::Literal;
use super::program::{Binary, Builder, Id, Step, Unary, varying};
use crate::real::{Kernel, Precision};

/// From this exponent up, a power of a smooth function can be a narrow peak.
const SHARP_POWER: i64 = 16;

/// What an indicator w does where its formula is rough.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) enum Symptom {
    /// It vanishes, or nearly: w is a denominator, or the argument of a root.
    Zero,
    /// Its size comes near 1 from far away: w is the argument of tanh or exp.
    Transition,
    /// Its size passes 1 quickly: w is the ratio of two terms, of which one takes over.
    Balance,
    /// It has a maximum: w is the logarithm of a steep factor.
    Peak,
}

pub(super) fn indicators(steps: &[Step]) -> Vec<(Symptom, Vec<Step>)> {
    use {Binary::*, Unary::*};
    let (varies, is_inner) = (varying(steps), inner(steps));
    let mut builder = Builder::continuing(steps);
    let steepness = builder.steepness(&varies);
    let (mut found, mut steep) = (Vec::new(), BTreeSet::new());
    for (y, step) in steps.iter().enumerate().filter(|&(y, _)| varies[y]) {
        // Factors have tighter enclosures than their product.
        let vanishing = builder.vanishing(step).into_iter().flat_map(|w| builder.factors(w));
        found.extend(vanishing.map(|w| (Symptom::Zero, w)));
        match *step {
            Step::Unary(Exp | Expm1 | Atan | Tanh | Sech | Cosh | Sinh | Erf | Erfc | Asinh, u) => {
                found.push((Symptom::Transition, u));
            }
            Step::Binary(Pow, ..) => {
                found.extend(steepness[y].map(|w| (Symptom::Transition, w)));
            }
            Step::Binary(Add | Sub, u, v) if is_inner[y] => {
                found.push((Symptom::Balance, builder.binary(Div, u, v)));
            }
            _ => {}
        }
        if !matches!(step, Step::Unary(Neg, _) | Step::Binary(Mul | Div, ..)) {
            steep.extend(step.operands().filter_map(|u| steepness[u]));
        }
    }
    steep.extend(steepness[steps.len() - 1]);
    found.extend(builder.contenders(steep).into_iter().map(|w| (Symptom::Peak, w)));
    let mut known = HashSet::new();
    found.retain(|&indicator| known.insert(indicator));
    // Inner operations stay before outer ones, which may have no value beyond their zeros.
    found.sort_by_key(|&(symptom, _)| symptom);
    let varies = varying(builder.steps());
    found
        .into_iter()
        .filter(|&(_, w)| varies[w])
        .map(|(symptom, w)| (symptom, builder.finish(w)))
        .collect()
}

/// The factors of each product in two variables whose operands both vary.
pub(super) fn mixed_factors(steps: &[Step]) -> Vec<Vec<Step>> {
    let (builder, varies) = (Builder::continuing(steps), varying(steps));
    let mut variables: Vec<usize> = Vec::with_capacity(steps.len());
    let mut found = BTreeSet::new();
    for (y, step) in steps.iter().enumerate() {
        let own = if let Step::Variable(index) = step { 1 << index } else { 0 };
        variables.push(step.operands().fold(own, |set, u| set | variables[u]));
        if matches!(*step, Step::Binary(Binary::Mul, u, v) if varies[u] && varies[v])
            && variables[y] == 0b11
        {
            found.extend(builder.factors(y));
        }
    }
    found.into_iter().filter(|&y| varies[y]).map(|y| builder.finish(y)).collect()
}

/// The program with 1 for each exponential that multiplies or divides the whole.
pub(super) fn without_exponential_factors(steps: &[Step]) -> Vec<Step> {
    let mut builder = Builder::continuing(steps);
    let mut reduced: Vec<Id> = Vec::with_capacity(steps.len());
    for (y, step) in steps.iter().enumerate() {
        reduced.push(match *step {
            Step::Unary(Unary::Exp | Unary::Cosh | Unary::Sech, _) => builder.integer(1),
            Step::Binary(Binary::Pow, u, _) if steps[u] == Step::E => builder.integer(1),
            Step::Unary(Unary::Neg, _) | Step::Binary(Binary::Mul | Binary::Div, ..) => {
                builder.push(step.renumbered(&reduced))
            }
            _ => y,
        });
    }
    builder.finish(reduced[steps.len() - 1])
}

/// A program of the same sign that neither grows nor falls exponentially.
pub(super) fn levelled(steps: &[Step]) -> Vec<Step> {
    let (mut builder, result) = (Builder::continuing(steps), steps.len() - 1);
    let Some(steepness) = builder.steepness(&varying(steps))[result] else { return steps.to_vec() };
    let growth = builder.unary(Unary::Exp, steepness);
    let level = builder.binary(Binary::Div, result, growth);
    builder.finish(level)
}

/// The factors that can make the whole vanish.
pub(super) fn factors(steps: &[Step]) -> Vec<Vec<Step>> {
    let (builder, varies) = (Builder::continuing(steps), varying(steps));
    let factors = builder.factors(steps.len() - 1).into_iter().filter(|&y| varies[y]);
    factors.map(|y| builder.finish(y)).collect()
}

/// If the whole is a sum: the logarithm of the ratio of its terms, which has the same roots, and the terms.
pub(super) fn balance(steps: &[Step]) -> Option<[Vec<Step>; 3]> {
    let mut builder = Builder::continuing(steps);
    let (u, v) = match steps[steps.len() - 1] {
        Step::Binary(Binary::Sub, u, v) => (u, v),
        Step::Binary(Binary::Add, u, v) => (u, builder.unary(Unary::Neg, v)),
        _ => return None,
    };
    let ratio = builder.binary(Binary::Div, u, v);
    let logarithm = builder.unary(Unary::Log, ratio);
    Some([logarithm, u, v].map(|y| builder.finish(y)))
}

/// How many bits the most extreme constant spans, among all or only those inside a function.
/// That limits how fine a detail the formula can have.
pub(super) fn detail(evaluator: &Evaluator, is_outer_counted: bool) -> i64 {
    const MOST: f64 = 1e7;
    let (steps, precision) = (evaluator.steps(), Precision::new(0, Kernel::Fast));
    let (varies, is_inner) = (varying(steps), inner(steps));
    let size_of = |u: Id| {
        let size = evaluator.constant(u, precision)?.ball()?.max_size();
        (!size.is_zero()).then_some(size)
    };
    // The least factor with which a logarithm enters each step, or infinity.
    let mut log_weight: Vec<f64> = Vec::with_capacity(steps.len());
    let mut bits: f64 = 0.0;
    for (y, step) in steps.iter().enumerate() {
        let least = step.operands().map(|u| log_weight[u]).fold(f64::INFINITY, f64::min);
        let factor = |u| size_of(u).map_or(1.0, |size| size.to_f64().clamp(1e-100, 1e100));
        log_weight.push(match *step {
            Step::Unary(Unary::Log, _) if varies[y] => 1.0,
            _ if least.is_infinite() => least,
            Step::Binary(Binary::Mul, u, v) => least * factor(u) * factor(v),
            Step::Binary(Binary::Div, _, v) => least / factor(v),
            Step::Unary(Unary::Neg, _) | Step::Binary(..) => least,
            _ => f64::INFINITY,
        });
        if let Step::Literal(Literal::Decimal { digits, .. }) = step {
            bits = bits.max(digits.len() as f64 * std::f64::consts::LOG2_10);
        }
        let is_power = matches!(step, Step::Binary(Binary::Pow, ..));
        let is_sum = matches!(step, Step::Binary(Binary::Add | Binary::Sub, ..));
        // A constant term inside a constant, as in 1 + 1e-99, counts as well.
        if !(is_inner[y] || is_power || is_outer_counted) || !(varies[y] || is_sum) {
            continue;
        }
        for size in step.operands().filter_map(size_of) {
            // 2 log x + 1000 has its detail at e⁻⁵⁰⁰.
            let exponent = if is_sum && is_inner[y] { size.to_f64() / log_weight[y] } else { 0.0 };
            bits = bits.max(size.ln().abs().max(exponent) / LN_2);
        }
    }
    bits.min(MOST) as i64
}

/// For each step, whether its value goes into a function, a power or a denominator.
fn inner(steps: &[Step]) -> Vec<bool> {
    let mut is_inner = vec![false; steps.len()];
    for y in (0..steps.len()).rev() {
        match steps[y] {
            _ if is_inner[y] => steps[y].operands().for_each(|u| is_inner[u] = true),
            Step::Unary(Unary::Neg, _)
            | Step::Binary(Binary::Add | Binary::Sub | Binary::Mul, ..) => {}
            Step::Binary(Binary::Div, _, v) => is_inner[v] = true,
            _ => steps[y].operands().for_each(|u| is_inner[u] = true),
        }
    }
    is_inner
}

impl Builder {
    /// What is left of these steps, inner ones first, when each gives way to its `parts` if it has any.
    fn leaves(&self, mut open: BTreeSet<Id>, parts: impl Fn(&Step) -> Vec<Id>) -> Vec<Id> {
        let mut found = Vec::new();
        while let Some(y) = open.pop_last() {
            match parts(&self.steps()[y]) {
                parts if parts.is_empty() => found.push(y),
                parts => open.extend(parts),
            }
        }
        found.reverse();
        found
    }

    /// The steps of which one vanishes wherever `whole` does.
    fn factors(&self, whole: Id) -> Vec<Id> {
        self.leaves([whole].into(), |step| match *step {
            Step::Binary(Binary::Mul, u, v) => vec![u, v],
            Step::Unary(Unary::Neg | Unary::Abs | Unary::Sqrt | Unary::Cbrt, u)
            | Step::Binary(Binary::Div, u, _) => vec![u],
            Step::Binary(Binary::Pow, u, v) if self.ratio(v).is_some_and(|v| v.p > 0) => vec![u],
            _ => Vec::new(),
        })
    }

    /// A max peaks only where one of its arguments does, and they have tighter enclosures.
    fn contenders(&self, all: BTreeSet<Id>) -> Vec<Id> {
        self.leaves(all, |step| match *step {
            Step::Binary(Binary::Max, u, v) => vec![u, v],
            _ => Vec::new(),
        })
    }

    /// What is zero where `step` is singular.
    fn vanishing(&mut self, step: &Step) -> Option<Id> {
        use Unary::*;
        Some(match *step {
            Step::Unary(Sqrt | Cbrt | Log | Abs | Sign, u) | Step::Binary(Binary::Div, _, u) => u,
            Step::Unary(Tan, u) => self.unary(Cos, u),
            Step::Unary(Asin | Acos | Atanh, u) => self.one_and_square(Binary::Sub, u),
            Step::Unary(Acosh, u) => self.plus(u, -1),
            Step::Unary(Log1p, u) => self.plus(u, 1),
            Step::Unary(LambertW, u) => {
                let e = self.push(Step::E);
                let branch = self.reciprocal(e);
                self.binary(Binary::Add, u, branch)
            }
            Step::Unary(Gamma | LnGamma(_), u) => self.gamma_wave(u),
            Step::Binary(Binary::Min | Binary::Max, u, v) => self.binary(Binary::Sub, u, v),
            Step::Binary(Binary::Pow, u, v)
                if self.ratio(v).is_none_or(|v| v.q != 1 || v.p < 0) =>
            {
                u
            }
            _ => return None,
        })
    }

    /// For each step so far that may grow or fall exponentially, the logarithm of its size, roughly.
    fn steepness(&mut self, varies: &[bool]) -> Vec<Option<Id>> {
        use {Binary::*, Unary::*};
        let zero = self.integer(0);
        let mut of: Vec<Option<Id>> = Vec::with_capacity(varies.len());
        for (y, &is_varying) in varies.iter().enumerate() {
            let is_mild = |v| self.ratio(v).is_some_and(|v| v.p.abs() / v.q < SHARP_POWER);
            let steepness = match self.steps()[y] {
                _ if !is_varying => None,
                Step::Unary(Neg | Abs, u) => of[u],
                Step::Unary(Exp, u) => Some(u),
                Step::Unary(Expm1, u) => Some(self.binary(Max, u, zero)),
                Step::Unary(Sinh | Cosh, u) => Some(self.unary(Abs, u)),
                Step::Unary(Sech, u) => {
                    let size = self.unary(Abs, u);
                    Some(self.unary(Neg, size))
                }
                Step::Unary(Erfc, u) => {
                    let tail = self.binary(Max, u, zero);
                    let square = self.square(tail);
                    Some(self.unary(Neg, square))
                }
                Step::Unary(Gamma, u) => Some(self.unary(LnGamma(0), u)),
                Step::Unary(root @ (Sqrt | Cbrt), u) => of[u].map(|w| {
                    let order = self.integer(if root == Sqrt { 2 } else { 3 });
                    self.binary(Div, w, order)
                }),
                Step::Binary(Pow, u, v) if is_mild(v) => of[u].map(|w| self.times(v, w)),
                Step::Binary(Pow, u, v) => {
                    let size = self.unary(Abs, u);
                    let log = self.unary(Log, size);
                    Some(self.times(v, log))
                }
                Step::Binary(_, u, v) if of[u].is_none() && of[v].is_none() => None,
                Step::Binary(Mul, u, v) if of[u].is_none() || of[v].is_none() => of[u].or(of[v]),
                Step::Binary(Div, u, v) if of[v].is_none() => of[u],
                Step::Binary(Add | Sub, u, v) if of[u] == of[v] => of[u],
                Step::Binary(operation @ (Add | Sub | Mul | Div), u, v) => {
                    let joined = match operation {
                        Mul => Add,
                        Div => Sub,
                        _ => Max,
                    };
                    Some(self.binary(joined, of[u].unwrap_or(zero), of[v].unwrap_or(zero)))
                }
                _ => None,
            };
            of.push(steepness);
        }
        of
    }
}
