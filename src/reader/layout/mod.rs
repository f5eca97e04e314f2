//! Each layout of a file, turned into plain grids.

mod header;
mod json;
mod lines;
mod log;
mod names;
mod rows;
mod tidy;
mod transposed;

use super::error::ReadError;
use super::grid::Grid;

/// The grids of a file, in order. There is at least one.
pub(super) fn grids(text: &str) -> Result<Vec<Grid>, ReadError> {
    if let Some(grids) = json::grids(text) {
        return grids;
    }
    let text = tidy::tidied(text);
    let content = lines::content(&text)?;
    if let Some(grid) = transposed::of_arrays(&content) {
        return Ok(vec![grid]);
    }
    let (separator, lines) = lines::split(&content, 2);
    let mut grids = rows::grids(lines, separator, 2)?;
    if grids.iter().all(|grid| grid.rows.len() < 2) {
        grids = Some(log::grids(&content)?).filter(|logs| !logs.is_empty()).unwrap_or(grids);
    }
    if grids.is_empty() {
        // One column of errors, with nothing beside it.
        let (separator, lines) = lines::split(&content, 1);
        grids = rows::grids(lines, separator, 1)?;
    }
    if grids.is_empty() {
        return Err(ReadError::whole(
            "no line has two numbers; a table has a column of n and one of errors",
        ));
    }
    Ok(grids)
}
