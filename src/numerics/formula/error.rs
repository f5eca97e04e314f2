//! Why a text is not a formula, shown with a caret under the place.

use std::fmt;
use std::ops::Range;

/// A range of bytes in the text of a formula.
pub(super) type ByteRange = Range<usize>;

/// How many characters are shown on each side of the caret.
const CONTEXT: usize = 40;

/// An error in a formula, before it is set beside the text.
#[derive(Debug)]
pub(super) struct SpannedError {
    span: ByteRange,
    cause: String,
    hint: Option<String>,
}

impl SpannedError {
    pub fn new(span: ByteRange, cause: impl Into<String>) -> Self {
        Self { span, cause: cause.into(), hint: None }
    }

    pub fn hint(self, hint: impl Into<String>) -> Self {
        Self { hint: Some(hint.into()), ..self }
    }

    /// Quotes the part of `text` around the error.
    pub fn within(self, text: &str) -> FormulaError {
        let Range { start, end } = self.span;
        let before: Vec<char> = text[..start].chars().rev().take(CONTEXT + 1).collect();
        let mut excerpt = String::from(if before.len() > CONTEXT { "..." } else { "" });
        excerpt.extend(before.into_iter().take(CONTEXT).rev());
        let column = excerpt.chars().count();

        let mut after = text[start..].chars();
        excerpt.extend(after.by_ref().take(CONTEXT));
        excerpt.extend(after.next().map(|_| "..."));

        FormulaError {
            excerpt: excerpt.replace(char::is_control, " "),
            column,
            width: text[start..end].chars().count().clamp(1, CONTEXT),
            cause: self.cause,
            hint: self.hint,
        }
    }
}

/// Why a formula was not accepted, or has no value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FormulaError {
    cause: String,
    excerpt: String,
    column: usize,
    width: usize,
    hint: Option<String>,
}

impl fmt::Display for FormulaError {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}", self.cause)?;
        if !self.excerpt.trim().is_empty() {
            let (indent, carets) = (" ".repeat(self.column), "^".repeat(self.width));
            write!(out, "\n    {}\n    {indent}{carets}", self.excerpt)?;
        }
        self.hint.iter().try_for_each(|hint| write!(out, "\n  help: {hint}"))
    }
}

impl std::error::Error for FormulaError {}
