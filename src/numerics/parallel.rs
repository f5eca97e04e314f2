//! Work on several threads, with results that do not depend on how many there are.

use std::convert::Infallible;
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;

use crate::work;

/// `map` of each item, in order.
pub fn map<A: Send, B: Send>(
    items: impl IntoIterator<Item = A>,
    map: impl Fn(A) -> B + Sync,
) -> Vec<B> {
    let Ok(results) = try_map(items, |item| Ok::<_, Infallible>(map(item)));
    results
}

/// The same, but it stops soon after a failure, and reports the first in order.
pub fn try_map<A: Send, B: Send, E: Send>(
    items: impl IntoIterator<Item = A>,
    map: impl Fn(A) -> Result<B, E> + Sync,
) -> Result<Vec<B>, E> {
    let slots: Vec<_> = items.into_iter().map(|item| Mutex::new((Some(item), None))).collect();
    // A thread that waits may take up the work of others, which is not its own.
    work::apart(|| {
        until_failure(slots.len(), &|index| {
            let (item, result) = &mut *slots[index].lock().unwrap_or_else(PoisonError::into_inner);
            *result = item.take().map(|item| work::apart(|| map(item)));
            matches!(result, Some((Err(_), _)))
        })
    });
    let result = |slot: Mutex<(_, _)>| slot.into_inner().unwrap_or_else(PoisonError::into_inner).1;
    let results = slots.into_iter().map_while(result);
    results.inspect(|(_, work)| work::add(*work)).map(|(result, _)| result).collect()
}

/// The only call of rayon, and not generic: each instance of its iterators takes seconds to compile.
fn until_failure(count: usize, fails: &(dyn Fn(usize) -> bool + Sync)) {
    (0..count).into_par_iter().find_first(|&index| fails(index));
}
