//! Why a problem has no answer.

use std::fmt::Display;

use crate::formula::FormulaError;
use crate::function::{IntervalError, LimitError, SampleError, ValueError};

/// Bad input, or a refusal. Its text says what was seen, and where.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct Error {
    kind: ErrorKind,
    message: String,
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

impl Error {
    /// Which kind of error this is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    pub(super) fn bad_input(cause: impl Display) -> Self {
        Self { kind: ErrorKind::BadInput, message: cause.to_string() }
    }

    pub(super) fn not_real(message: String) -> Self {
        Self { kind: ErrorKind::NotReal, message }
    }

    pub(super) fn singular(message: String) -> Self {
        Self { kind: ErrorKind::Singular, message }
    }

    pub(super) fn unresolved(message: String) -> Self {
        Self { kind: ErrorKind::Unresolved, message }
    }

    /// The same kind of error, in other words.
    pub(super) fn reworded(&self, message: String) -> Self {
        Self { kind: self.kind, message }
    }

    /// The message, for a function with another name than f, and another variable than x.
    pub(super) fn of(&self, name: &str, variable: &str) -> String {
        let word = |word| match word {
            "f" => name,
            "x" => variable,
            _ => word,
        };
        self.message.split(' ').map(word).collect::<Vec<_>>().join(" ")
    }

    /// Why f has no limit at an end, which is at `place`.
    pub(super) fn of_limit(error: LimitError, place: String) -> Self {
        Self::singular(match error {
            LimitError::Sample(error) => return error.into(),
            LimitError::Unsettled(_) => {
                format!("f has no limit at x = {place}, or nears it too slowly")
            }
            LimitError::Unbounded(_) => format!("f is unbounded at x = {place}"),
        })
    }

    pub(super) fn at(cause: ValueError, place: String) -> Self {
        SampleError { cause, place }.into()
    }
}

impl From<SampleError> for Error {
    fn from(error: SampleError) -> Self {
        let kind = match error.cause {
            ValueError::NotReal => ErrorKind::NotReal,
            ValueError::TooLarge | ValueError::Undefined => ErrorKind::Singular,
        };
        Self { kind, message: error.to_string() }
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
