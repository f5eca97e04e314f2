//! Why a text is not a table.

/// The cause, with the line if one is wrong. The caller adds the name of the file.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{0}")]
pub(crate) struct ReadError(String);

impl ReadError {
    pub(super) fn whole(cause: impl ToString) -> Self {
        Self(cause.to_string())
    }

    pub(super) fn at(line: usize, cause: impl AsRef<str>) -> Self {
        Self(format!("line {line}: {}", cause.as_ref()))
    }
}
