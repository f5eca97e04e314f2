//! Looking a word up among known names, with a suggestion for one that is misspelt.

/// The meaning of the one of `known` that `word` names, in any letter case, and with a space or `_`
/// for a hyphen. The error calls it a `what`.
pub fn look_up<'a, T>(
    what: &str,
    word: &str,
    known: impl IntoIterator<Item = (&'a str, T), IntoIter: Clone>,
) -> Result<T, String> {
    let (known, plain) = (known.into_iter(), word.trim().replace(['_', ' '], "-"));
    let found = known.clone().find(|(name, _)| name.eq_ignore_ascii_case(&plain));
    found
        .map(|(_, meaning)| meaning)
        .ok_or_else(|| unknown(what, word, known.map(|(name, _)| name)))
}

/// The message about a word that is none of `known`.
pub fn unknown<'a>(what: &str, word: &str, known: impl IntoIterator<Item = &'a str>) -> String {
    let (word, known) = (word.trim(), known.into_iter().collect::<Vec<_>>());
    let hint = did_you_mean(word, known.iter().copied())
        .or_else(|| (!known.is_empty()).then(|| format!("expected one of: {}", known.join(", "))));
    format!("unknown {what} `{word}`{}", hint.map_or(String::new(), |hint| format!("; {hint}")))
}

pub fn did_you_mean<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Option<String> {
    suggest(word, known).map(|near| format!("did you mean `{near}`?"))
}

/// The candidate that `word` is most likely a misspelling of, if any is close.
fn suggest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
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
