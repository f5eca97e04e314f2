//! The names by which laws and verdicts are parsed.

/// Text that names no law or no verdict.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("`{text}` is none of: {}", known.join(", "))]
pub struct UnknownName {
    text: String,
    known: Vec<String>,
}

/// The one of `known` that displays as `text`, in any letter case, and with a space or `_` for a hyphen.
pub(crate) fn parse<T: Clone + ToString>(text: &str, known: &[T]) -> Result<T, UnknownName> {
    let (name, names) = (text.trim().replace(['_', ' '], "-"), known.iter().map(T::to_string));
    match names.clone().position(|it| it.eq_ignore_ascii_case(&name)) {
        Some(index) => Ok(known[index].clone()),
        None => Err(UnknownName { text: text.into(), known: names.collect() }),
    }
}
