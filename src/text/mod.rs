//! Text from people: its decoding, and suggestions for misspelt words.

#[cfg(feature = "cli")]
mod decode;

#[cfg(feature = "cli")]
pub(crate) use decode::{decode, read, read_from};

/// The candidate that `word` is most likely a misspelling of, if any is close.
pub(crate) fn suggest<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let word = word.to_lowercase();
    let length = word.chars().count();
    let allowed = length.div_ceil(3).min(length.saturating_sub(1));
    candidates
        .into_iter()
        .filter(|candidate| candidate.chars().count().abs_diff(length) <= allowed)
        .map(|candidate| (strsim::osa_distance(&word, &candidate.to_lowercase()), candidate))
        .filter(|&(distance, _)| distance <= allowed)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_near_word_is_suggested() {
        let keys = ["scale", "step", "x", "transform"];
        assert_eq!(suggest("Tranfsorm", keys), Some("transform"));
        assert_eq!(suggest("X", keys), Some("x"));
        assert_eq!(suggest("y", keys), None);
        assert_eq!(suggest("colour", keys), None);
    }
}
