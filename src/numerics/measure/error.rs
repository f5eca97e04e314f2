//! Why a request is refused.

use super::Key;

/// What is wrong with one key of a request.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{cause}")]
pub struct RequestError {
    pub key: Key,
    cause: String,
}

impl RequestError {
    pub(super) fn new(key: Key, cause: impl ToString) -> Self {
        Self { key, cause: cause.to_string() }
    }
}
