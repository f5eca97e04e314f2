//! Why a request is refused, and why a measurement has no result.

use crate::function::{LimitError, SampleError};

/// What is wrong with one key of a request.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{cause}")]
pub(crate) struct RequestError {
    pub(crate) key: &'static str,
    cause: String,
}

impl RequestError {
    pub(super) fn new(key: &'static str, cause: impl ToString) -> Self {
        Self { key, cause: cause.to_string() }
    }
}

#[derive(Clone, Debug, thiserror::Error)]
pub(crate) enum MeasureError {
    /// The function is outside the method's class.
    #[error("{0}")]
    Unsuitable(String),
    /// The function may be fine, but no number could be vouched for.
    #[error("{0}")]
    Unconverged(String),
}

impl MeasureError {
    pub(crate) fn is_bad_input(&self) -> bool {
        matches!(self, Self::Unsuitable(_))
    }
}

impl From<SampleError> for MeasureError {
    fn from(error: SampleError) -> Self {
        Self::Unsuitable(error.to_string())
    }
}

impl From<LimitError> for MeasureError {
    fn from(error: LimitError) -> Self {
        Self::Unsuitable(error.to_string())
    }
}
