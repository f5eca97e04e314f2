//! The two ways to have no result, which the command line tells apart by its status.

use std::fmt::Display;

use crate::function::{LimitError, SampleError};
use crate::solve::{Error, ErrorKind};

#[derive(Clone, Debug, thiserror::Error)]
pub enum RunError {
    /// The input may be fine, but no number could be vouched for.
    #[error("{0}")]
    Refused(String),
    /// Something cannot be read, or a function is outside a method's class.
    #[error("{0}")]
    BadInput(String),
}

impl RunError {
    pub fn bad_input(cause: impl Display) -> Self {
        Self::BadInput(cause.to_string())
    }

    /// The same kind of failure, in other words.
    pub fn reworded(&self, cause: String) -> Self {
        match self {
            Self::Refused(_) => Self::Refused(cause),
            Self::BadInput(_) => Self::BadInput(cause),
        }
    }
}

impl From<Error> for RunError {
    fn from(error: Error) -> Self {
        match error.kind() {
            ErrorKind::BadInput => Self::bad_input(error),
            _ => Self::Refused(error.to_string()),
        }
    }
}

impl From<SampleError> for RunError {
    fn from(error: SampleError) -> Self {
        Self::bad_input(error)
    }
}

impl From<LimitError> for RunError {
    fn from(error: LimitError) -> Self {
        Self::bad_input(error)
    }
}
