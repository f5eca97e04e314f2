//! Why a case has no verdicts.

use std::fmt;

use hermite_numerics::run_error::RunError;

use super::yaml::Position;

/// A cause, with the file and the place that it belongs to.
#[derive(Clone, Debug, thiserror::Error)]
pub(crate) struct CaseError {
    pub(super) file: Option<String>,
    pub(super) position: Option<Position>,
    pub(crate) cause: RunError,
}

impl CaseError {
    pub(super) fn new(cause: impl fmt::Display) -> Self {
        Self { file: None, position: None, cause: RunError::bad_input(cause) }
    }

    pub(super) fn in_file(file: impl fmt::Display, cause: impl fmt::Display) -> Self {
        Self { file: Some(file.to_string()), ..Self::new(cause) }
    }
}

impl fmt::Display for CaseError {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match (&self.file, self.position) {
            (Some(file), Some(Position { line, column })) => {
                write!(out, "{file}:{line}:{column}: ")?
            }
            (Some(file), None) => write!(out, "{file}: ")?,
            (None, _) => {}
        }
        // The cause may quote the file, which must not steer the terminal.
        let tame = |c: char| if c.is_control() && c != '\n' { ' ' } else { c };
        out.write_str(&self.cause.to_string().chars().map(tame).collect::<String>())
    }
}
