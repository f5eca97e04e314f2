//! Running a program on balls.

use std::borrow::Cow;
use std::sync::Arc;

use super::image::{self, function};
use super::literal::{Literal, Ratio};
use super::program::{Binary, Id, Step, Unary, varying};
use crate::real::{Kernel, Number, PerPrecision, Precision, Range, State};
use crate::work;

/// A constant lies between 10^−this and 10^this, or is zero.
const MAX_DECADES: f64 = 1e6;

/// A constant angle is below 10^this, since its sine takes as many digits of π.
const MAX_ANGLE_DECADES: f64 = 1e3;

/// The most bits that are tried before a constant counts as undefined…
const MAX_CONSTANT_BITS: usize = 4096;
/// …in a program of up to this many steps. A longer one gets fewer, to be refused as promptly.
const SHORT_PROGRAM: usize = 256;

/// The work of a step besides its arithmetic on floats, at a point and over a range.
const STEP_WORK: [usize; 2] = [20, 200];

/// Where the value of a step is kept during an evaluation.
#[derive(Clone, Copy)]
enum Slot {
    Constant(usize),
    Argument(usize),
    Computed(usize),
}

/// A program, split into the steps that are done once for each precision and the rest.
pub(super) struct Evaluator {
    steps: Vec<Step>,
    slots: Vec<Slot>,
    constant_steps: Vec<Id>,
    computed_steps: Vec<Id>,
    constants: PerPrecision<Arc<[Number]>>,
}

impl Evaluator {
    pub fn new(steps: Vec<Step>) -> Self {
        let (mut constant_steps, mut computed_steps) = (Vec::new(), Vec::new());
        let place = |list: &mut Vec<Id>, id| {
            list.push(id);
            list.len() - 1
        };
        let slots = (varying(&steps).into_iter().enumerate())
            .map(|(id, varies)| match steps[id] {
                Step::Variable(index) => Slot::Argument(index),
                _ if varies => Slot::Computed(place(&mut computed_steps, id)),
                _ => Slot::Constant(place(&mut constant_steps, id)),
            })
            .collect();
        Self { steps, slots, constant_steps, computed_steps, constants: PerPrecision::new() }
    }

    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    pub fn evaluate(&self, arguments: &[Number], precision: Precision) -> Number {
        let constants = self.constants(precision);
        work::add(STEP_WORK[0] * self.computed_steps.len());
        let mut computed = Vec::with_capacity(self.computed_steps.len());
        for &id in &self.computed_steps {
            let operand = |id| self.value(id, &constants, arguments, &computed);
            computed.push(apply(&self.steps[id], operand, precision));
        }
        computed.pop().unwrap_or_else(|| {
            self.value(self.steps.len() - 1, &constants, arguments, &[])
                .clone()
                .rounded_to(precision)
        })
    }

    /// Every value that the program takes while each variable is in its range.
    pub fn enclose(&self, arguments: &[Range], precision: Precision) -> Range {
        let constants = self.constants(precision);
        work::add(STEP_WORK[1] * self.steps.len());
        let mut ranges: Vec<Range> = Vec::with_capacity(self.steps.len());
        for (step, slot) in self.steps.iter().zip(&self.slots) {
            ranges.push(match (slot, step) {
                (&Slot::Constant(index), _) => Range::of(constants[index].clone()),
                (&Slot::Argument(index), _) => arguments[index].clone(),
                (_, &Step::Unary(operation, u)) => image::unary(operation, &ranges[u]),
                (_, &Step::Binary(Binary::Mul, u, v)) if u == v => ranges[u].powi(2),
                (_, &Step::Binary(operation, u, v)) => {
                    image::binary(operation, &ranges[u], &ranges[v])
                }
                _ => unreachable!("any other step is a constant"),
            });
        }
        ranges.pop().expect("a program has a step")
    }

    /// The value of a step that depends on no variable.
    pub fn constant(&self, id: Id, precision: Precision) -> Option<Number> {
        let Slot::Constant(index) = self.slots[id] else { return None };
        Some(self.constants(precision)[index].clone())
    }

    fn constants(&self, precision: Precision) -> Cow<'_, Arc<[Number]>> {
        self.constants.borrow(precision, || self.constants_at(precision).into())
    }

    fn constants_at(&self, precision: Precision) -> Vec<Number> {
        let mut constants = Vec::with_capacity(self.constant_steps.len());
        for &id in &self.constant_steps {
            let operand = |id| self.value(id, &constants, &[], &[]);
            constants.push(apply(&self.steps[id], operand, precision));
        }
        constants
    }

    fn value<'a>(
        &self,
        id: Id,
        constants: &'a [Number],
        arguments: &'a [Number],
        computed: &'a [Number],
    ) -> &'a Number {
        match self.slots[id] {
            Slot::Constant(index) => &constants[index],
            Slot::Argument(index) => &arguments[index],
            Slot::Computed(index) => &computed[index],
        }
    }

    pub fn cost(&self) -> usize {
        let cost = |&id: &Id| match self.steps[id] {
            Step::Unary(Unary::Neg | Unary::Abs | Unary::Sign, _) => 1,
            Step::Unary(Unary::Sqrt, _) | Step::Binary(Binary::Div, ..) => 3,
            Step::Unary(Unary::Exp | Unary::Log, _) => 10,
            Step::Unary(Unary::Erf | Unary::Erfc | Unary::LambertW, _) => 200,
            Step::Unary(Unary::Gamma | Unary::LnGamma(_), _) => 300,
            Step::Unary(..) => 40,
            Step::Binary(Binary::Pow, _, v) => match self.steps[v] {
                Step::Literal(Literal::Ratio(Ratio { p, q: 1 })) => {
                    2 + (p.unsigned_abs() | 1).ilog2() as usize
                }
                _ => 20,
            },
            _ => 1,
        };
        self.computed_steps.iter().map(cost).sum()
    }
}

fn apply<'a>(step: &Step, value: impl Fn(Id) -> &'a Number, precision: Precision) -> Number {
    match *step {
        Step::Literal(Literal::Ratio(Ratio { p, q: 1 })) => Number::from_integer(p, precision),
        Step::Literal(Literal::Ratio(Ratio { p, q })) => Number::from_integer(p, precision) / q,
        Step::Literal(Literal::Decimal { ref digits, exponent }) => {
            Number::from_decimal(digits, exponent, precision)
        }
        Step::Pi => Number::pi_at(precision),
        Step::E => Number::from_integer(1, precision).exp(),
        Step::Variable(_) => unreachable!("a variable is an argument, and is not computed"),
        Step::Unary(operation, u) => function(operation, value(u)),
        Step::Binary(operation, u, v) => {
            let (u, v) = (value(u), value(v));
            match operation {
                Binary::Add => u + v,
                Binary::Sub => u - v,
                Binary::Mul => u * v,
                Binary::Div => u / v,
                Binary::Pow => u.pow(v),
                Binary::Min => u.min(v),
                Binary::Max => u.max(v),
            }
        }
    }
}

/// Finds the first constant step that has no usable value, and says why.
pub(super) fn check_constants(steps: &[Step]) -> Result<(), (Id, String)> {
    let varies = varying(steps);
    let mut precision = Precision::new(128, Kernel::Fast);
    let most_bits = MAX_CONSTANT_BITS / steps.len().div_ceil(SHORT_PROGRAM).max(1);
    'precisions: loop {
        let mut values: Vec<Number> = Vec::with_capacity(steps.len());
        for (id, step) in steps.iter().enumerate() {
            if varies[id] {
                values.push(Number::from_integer(0, precision));
                continue;
            }
            if let Step::Unary(Unary::Sin | Unary::Cos | Unary::Tan, angle) = *step
                && decades(&values[angle]).is_some_and(|decades| decades > MAX_ANGLE_DECADES)
            {
                return Err((id, format!("an angle may be at most 1e{MAX_ANGLE_DECADES}")));
            }
            let value = apply(step, |id| &values[id], precision);
            if matches!(value.state(), State::Unknown | State::IfReal(_))
                && let Some(more) = precision.raised(5 * precision.bits(), most_bits)
            {
                precision = more;
                continue 'precisions;
            }
            // An argument that no precision tells from the edge of a domain is on it.
            let value = value.doubted().cloned().unwrap_or(value);
            let cause = match value.state() {
                State::NotReal => "this is not a real number".into(),
                State::Unknown => "this is infinite or undefined".into(),
                _ if decades(&value).is_some_and(|decades| decades.abs() <= MAX_DECADES + 0.5) => {
                    values.push(value);
                    continue;
                }
                _ => format!("a constant must be from 1e-{MAX_DECADES} to 1e{MAX_DECADES} in size"),
            };
            return Err((id, cause));
        }
        return Ok(());
    }
}

/// log₁₀ of the size of a number that is in range; 0 for zero.
fn decades(value: &Number) -> Option<f64> {
    let size = value.ball()?.max_size();
    Some(if size.is_zero() { 0.0 } else { size.ln() / std::f64::consts::LN_10 })
}
