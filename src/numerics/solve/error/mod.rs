//! Why a problem has no answer: a cause with its numbers, and a place. `words` makes the message.

mod words;

use std::fmt::Display;

use super::Value;
use crate::formula::FormulaError;
use crate::function::{Interval, IntervalError, LimitError, Point, SampleError, ValueError};
use crate::method::CollocationError;
use crate::real::Wide;

/// Bad input, or a refusal. Its text says what was seen, and where.
#[derive(Clone, Debug)]
pub struct Error {
    cause: Box<Cause>,
    place: String,
    function: &'static str,
    variable: String,
}

/// The kinds of [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A formula, the interval, a point or the number of digits cannot be used.
    BadInput,
    /// The function is not real on a part of the interval.
    NotReal,
    /// The function is undefined somewhere, or grows too fast: the answer may not exist.
    Singular,
    /// The digits were not reached within the limits on work and precision.
    Unresolved,
}

/// Two points on the way to a singular end, each with a size that shows the growth.
#[derive(Clone, Debug)]
pub(super) struct Growth {
    pub interval: Interval,
    pub path: [(Point, Wide); 2],
}

/// A power is that of the distance to the place, or of |x| at infinity.
#[derive(Clone, Debug)]
pub(super) enum Cause {
    BadInput(String),
    NoValue(ValueError),
    NotRealUpTo {
        end: String,
        is_throughout: bool,
    },
    NoLimit,
    Unbounded,
    Grows(Box<Growth>),
    MayBeUnbounded,
    SlowLimit,
    Jump,
    PoleOrJump,
    Pole {
        power: f64,
    },
    StrongSingularity {
        power: f64,
    },
    Diverges {
        power: f64,
        is_certain: bool,
    },
    DivergesAtInfinity {
        power: f64,
    },
    Underflow,
    OutOfWork,
    RoughAtEveryScale,
    Rough {
        oscillates: bool,
        estimate: Option<Value>,
    },
    Oscillates,
    LosesDigits,
    TooFine,
    TooNarrow,
    CancelsTo(Value),
    NoDerivative,
    Signless,
    RootOutOfReach,
    TooManyRoots(usize),
    Collocation(CollocationError),
    /// The integral of the kernel along the row at this place has no value.
    Row {
        inner: Error,
        is_past_diagonal: bool,
    },
    /// The kernel has a feature at this t, on no line of fixed x or t.
    Curve {
        t: String,
        is_singular: bool,
    },
    FastKernel,
    ManySolutions,
    TooManyPieces(usize),
    SlowSolution {
        degree: usize,
        /// Whether it is only the response to an error that is not resolved.
        is_stiff: bool,
    },
}

impl Cause {
    pub fn at(self, place: impl Into<String>) -> Error {
        Error { cause: Box::new(self), place: place.into(), function: "f", variable: "x".into() }
    }
}

impl Error {
    /// Which kind of error this is.
    pub fn kind(&self) -> ErrorKind {
        use Cause::*;
        match &*self.cause {
            BadInput(_) => ErrorKind::BadInput,
            NoValue(ValueError::NotReal)
            | NotRealUpTo { .. }
            | Collocation(CollocationError::Sample { cause: ValueError::NotReal, .. }) => {
                ErrorKind::NotReal
            }
            NoValue(_)
            | NoLimit
            | Unbounded
            | Grows(_)
            | MayBeUnbounded
            | Jump
            | PoleOrJump
            | Pole { .. }
            | Diverges { .. }
            | DivergesAtInfinity { .. }
            | Collocation(_)
            | ManySolutions => ErrorKind::Singular,
            Row { inner, .. } => inner.kind(),
            _ => ErrorKind::Unresolved,
        }
    }

    pub(super) fn cause(&self) -> &Cause {
        &self.cause
    }

    pub(super) fn bad_input(cause: impl Display) -> Self {
        Cause::BadInput(cause.to_string()).at("")
    }

    /// The same, of a function that is not called f.
    pub(super) fn of(self, function: &'static str) -> Self {
        Self { function, ..self }
    }

    /// The same, where the variable is not x.
    pub(super) fn in_variable(self, variable: &str) -> Self {
        Self { variable: variable.into(), ..self }
    }

    /// Why f has no limit at an end, which is at `place`.
    pub(super) fn of_limit(error: LimitError, place: String) -> Self {
        match error {
            LimitError::Sample(error) => error.into(),
            LimitError::Unsettled(_) => Cause::NoLimit.at(place),
            LimitError::Unbounded(_) => Cause::Unbounded.at(place),
        }
    }
}

impl std::error::Error for Error {}

impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        self.kind() == other.kind() && self.to_string() == other.to_string()
    }
}

impl Eq for Error {}

impl From<SampleError> for Error {
    fn from(SampleError { cause, place }: SampleError) -> Self {
        Cause::NoValue(cause).at(place)
    }
}

impl From<CollocationError> for Error {
    fn from(error: CollocationError) -> Self {
        Cause::Collocation(error).at("")
    }
}

impl From<FormulaError> for Error {
    fn from(error: FormulaError) -> Self {
        Self::bad_input(error)
    }
}

impl From<IntervalError> for Error {
    fn from(error: IntervalError) -> Self {
        Self::bad_input(error)
    }
}
