//! A formula as a straight-line program.
//!
//! Each step refers to earlier ones, and equal steps are stored once. So nothing here recurses,
//! however long the formula, and nested definitions cannot multiply its size.

use std::collections::HashMap;

use super::literal::{Literal, Ratio};

/// The position of a step in its program.
pub(super) type Id = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Unary {
    Neg,
    Sqrt,
    Cbrt,
    Exp,
    Log,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Sech,
    Erf,
    Erfc,
    Abs,
    LambertW,
    Asinh,
    Acosh,
    Atanh,
    Expm1,
    Log1p,
    Sign,
    Gamma,
    /// This derivative of ln |Γ|.
    LnGamma(u8),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Binary {
    Add,
    Sub,
    Mul,
    Div,
    Pow,
    Min,
    Max,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) enum Step {
    Literal(Literal),
    Pi,
    E,
    Variable(usize),
    Unary(Unary, Id),
    Binary(Binary, Id, Id),
}

impl Step {
    pub fn operands(&self) -> impl Iterator<Item = Id> {
        let operands = match *self {
            Self::Unary(_, u) => [Some(u), None],
            Self::Binary(_, u, v) => [Some(u), Some(v)],
            _ => [None, None],
        };
        operands.into_iter().flatten()
    }

    /// The same step in a program where step `id` has moved to `moved[id]`.
    pub fn renumbered(&self, moved: &[Id]) -> Self {
        match *self {
            Self::Unary(operation, u) => Self::Unary(operation, moved[u]),
            Self::Binary(operation, u, v) => Self::Binary(operation, moved[u], moved[v]),
            _ => self.clone(),
        }
    }
}

/// A program under construction.
#[derive(Default)]
pub(super) struct Builder {
    steps: Vec<Step>,
    known: HashMap<Step, Id>,
}

impl Builder {
    /// Continues a finished program, whose steps keep their positions.
    pub fn continuing(steps: &[Step]) -> Self {
        Self { steps: steps.to_vec(), known: steps.iter().cloned().zip(0..).collect() }
    }

    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    pub fn push(&mut self, step: Step) -> Id {
        let step = self.folded(&step).map_or(step, |ratio| Step::Literal(Literal::Ratio(ratio)));
        *self.known.entry(step).or_insert_with_key(|step| {
            self.steps.push(step.clone());
            self.steps.len() - 1
        })
    }

    pub fn integer(&mut self, value: i64) -> Id {
        self.push(Step::Literal(Literal::Ratio(Ratio::integer(value))))
    }

    pub fn unary(&mut self, operation: Unary, u: Id) -> Id {
        self.push(Step::Unary(operation, u))
    }

    pub fn binary(&mut self, operation: Binary, u: Id, v: Id) -> Id {
        self.push(Step::Binary(operation, u, v))
    }

    /// The value of step `id`, if it is a small rational.
    pub fn ratio(&self, id: Id) -> Option<Ratio> {
        match self.steps[id] {
            Step::Literal(Literal::Ratio(ratio)) => Some(ratio),
            _ => None,
        }
    }

    fn folded(&self, step: &Step) -> Option<Ratio> {
        match *step {
            Step::Unary(Unary::Neg, u) => self.ratio(u)?.negated(),
            Step::Binary(operation, u, v) => {
                let (u, v) = (self.ratio(u)?, self.ratio(v)?);
                match operation {
                    Binary::Add => u.plus(v),
                    Binary::Sub => u.plus(v.negated()?),
                    Binary::Mul => u.times(v),
                    Binary::Div => u.times(v.pow(-1)?),
                    Binary::Pow if v.q == 1 => u.pow(v.p),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    /// The steps that `result` needs, ending with itself.
    ///
    /// They come in the order of a depth-first walk, so equal expressions give equal programs.
    pub fn finish(&self, result: Id) -> Vec<Step> {
        const UNPLACED: Id = Id::MAX;
        let mut moved = vec![UNPLACED; result + 1];
        let mut program = Vec::new();
        let mut path = vec![result];
        while let Some(&id) = path.last() {
            match self.steps[id].operands().find(|&operand| moved[operand] == UNPLACED) {
                Some(operand) => path.push(operand),
                None => {
                    moved[id] = program.len();
                    program.push(self.steps[id].renumbered(&moved));
                    path.pop();
                }
            }
        }
        program
    }
}

/// The program with `constant` for the variable `held`, and the other as its only variable.
pub(super) fn section(steps: &[Step], held: usize, constant: &[Step]) -> Vec<Step> {
    let (mut builder, mut moved) = (Builder::continuing(constant), Vec::new());
    for step in steps {
        moved.push(match *step {
            Step::Variable(index) if index == held => constant.len() - 1,
            Step::Variable(_) => builder.push(Step::Variable(0)),
            _ => builder.push(step.renumbered(&moved)),
        });
    }
    builder.finish(moved[steps.len() - 1])
}

/// The program with its two variables exchanged.
pub(super) fn transposed(steps: &[Step]) -> Vec<Step> {
    let other = |step: &Step| match *step {
        Step::Variable(index) => Step::Variable(1 - index),
        _ => step.clone(),
    };
    steps.iter().map(other).collect()
}

/// For each step, whether it depends on a variable.
pub(super) fn varying(steps: &[Step]) -> Vec<bool> {
    let mut varies: Vec<bool> = Vec::with_capacity(steps.len());
    for step in steps {
        varies.push(matches!(step, Step::Variable(_)) || step.operands().any(|u| varies[u]));
    }
    varies
}
