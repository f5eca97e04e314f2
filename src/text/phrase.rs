//! A line for people, which a terminal and a page each set in their own way.

use std::fmt::{self, Display};

#[derive(Clone, Debug, Default)]
pub(crate) struct Phrase(Vec<Fragment>);

#[derive(Clone, Debug)]
pub(crate) enum Fragment {
    Words(String),
    /// A formula or a name, exactly as a case spells it.
    Verbatim(String),
}

impl Phrase {
    pub(crate) fn of(words: impl Display) -> Self {
        Self::default().words(words)
    }

    pub(crate) fn words(mut self, words: impl Display) -> Self {
        self.0.push(Fragment::Words(words.to_string()));
        self
    }

    pub(crate) fn verbatim(mut self, text: impl Display) -> Self {
        self.0.push(Fragment::Verbatim(text.to_string()));
        self
    }

    pub(crate) fn then(mut self, other: Self) -> Self {
        self.0.extend(other.0);
        self
    }

    pub(crate) fn fragments(&self) -> &[Fragment] {
        &self.0
    }

    /// Whether one of its formulas uses `name`.
    pub(crate) fn uses(&self, name: &str) -> bool {
        self.0
            .iter()
            .any(|fragment| matches!(fragment, Fragment::Verbatim(text) if mentions(text, name)))
    }
}

impl Display for Phrase {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        self.0
            .iter()
            .try_for_each(|(Fragment::Words(text) | Fragment::Verbatim(text))| out.write_str(text))
    }
}

/// Whether `name` stands in `text` as a whole word.
pub(crate) fn mentions(text: &str, name: &str) -> bool {
    let in_word = |c: char| c.is_alphanumeric() || c == '_';
    text.match_indices(name).any(|(at, _)| {
        !text[..at].ends_with(in_word) && !text[at + name.len()..].starts_with(in_word)
    })
}

/// A key that sorts text with its numbers in numerical order: 9 before 10.
pub(crate) fn natural_order(text: &str) -> impl Ord + use<> {
    let runs = text.as_bytes().chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit());
    runs.map(|run| (run.len(), run.to_vec())).collect::<Vec<_>>()
}
