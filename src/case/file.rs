//! The keys of a series that is read from a file, as options to the reader of tables.

use super::Origin;
use super::fields::{Checked, Fields};
use super::yaml::Node;
use crate::table::{self, Options, Reading, Richardson};

/// The first is also a key of other series.
pub(super) const KEYS: [&str; 8] =
    ["n", "file", "column", "against", "dimension", "refinement", "block", "richardson"];

pub(super) fn read(fields: &Fields, origin: &Origin) -> Checked<Reading> {
    fields.only("a series from a file", &KEYS)?;
    let name = |node: &Node| node.text().map(String::from);
    let options = Options {
        column: fields.optional("column", name)?,
        against: fields.optional("against", name)?,
        dimension: fields.optional("dimension", Node::parse)?,
        refinement: fields.optional("refinement", Node::parse)?,
        block: fields.optional("block", Node::parse)?,
        rows: fields.optional("n", Node::parse_joined)?,
        richardson: fields.optional("richardson", Node::truth)?.unwrap_or(false),
        is_in_a_case: true,
    };
    let file = fields.required("file")?;
    let path = origin.sibling(file.text()?);
    let text = path.read(table::MAX_BYTES).map_err(|cause| file.complaint(cause))?;
    let fault = |cause: String| file.complaint(format!("{path}: {cause}"));
    let reading = table::parse(&text, &options).map_err(|cause| fault(cause.to_string()))?;
    // A case is kept for good, so it must say which table it means.
    if reading.has_several_blocks() {
        return Err(fault("the file has several tables; name one, as in `block: 2`".into()));
    }
    if let Some(results) = &reading.series().view.results {
        Richardson::of(results).map_err(|cause| fault(cause.to_string()))?;
    }
    Ok(reading)
}
