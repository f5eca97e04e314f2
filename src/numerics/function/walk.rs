//! The way towards an end of an interval: look at ever deeper stations until a rule has seen enough.

/// The stations that were passed, each with what was seen there.
pub(crate) struct Walk<P, T, R, L> {
    pub(crate) path: Vec<(P, T)>,
    pub(crate) ending: Ending<P, R, L>,
}

pub(crate) enum Ending<P, R, L> {
    /// What the rule made of the path.
    Ruled(R),
    /// Nothing could be seen at this station, for this reason.
    Lost(P, L),
    OutOfStations,
}

/// Shows the `rule` the path so far, after each `look`.
pub(crate) fn walk<P: Copy, T, R, L>(
    stations: impl IntoIterator<Item = P>,
    mut look: impl FnMut(P) -> Result<T, L>,
    mut rule: impl FnMut(&[(P, T)]) -> Option<R>,
) -> Walk<P, T, R, L> {
    let mut path = Vec::new();
    let ending = stations.into_iter().find_map(|station| match look(station) {
        Ok(seen) => {
            path.push((station, seen));
            rule(&path).map(Ending::Ruled)
        }
        Err(cause) => Some(Ending::Lost(station, cause)),
    });
    Walk { path, ending: ending.unwrap_or(Ending::OutOfStations) }
}

/// Depths, in halvings of the width. Each step squares the distance, and with it the error of any
/// power law.
pub(crate) fn doubling(first: i64, deepest: i64) -> impl Iterator<Item = i64> {
    std::iter::successors(Some(first), |depth| Some(2 * depth)).take_while(move |&it| it <= deepest)
}
