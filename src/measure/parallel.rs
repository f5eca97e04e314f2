//! Fallible work on several threads.

use rayon::prelude::*;

use super::MeasureError;

/// A parallel map that stops soon after a failure, and reports the same one on any number of threads.
pub(super) fn try_map<A: Sync, B: Send>(
    items: &[A],
    map: &(dyn Fn(&A) -> Result<B, MeasureError> + Sync),
) -> Result<Vec<B>, MeasureError> {
    let mut results: Vec<Option<B>> = items.iter().map(|_| None).collect();
    let failure = items
        .par_iter()
        .zip(&mut results)
        .find_map_first(|(item, result)| map(item).map(|value| *result = Some(value)).err());
    failure.map_or_else(|| Ok(results.into_iter().flatten().collect()), Err)
}
