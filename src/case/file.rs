//! The keys of a series that is read from a file, as options to the reader of tables.

use hermite_judge::{Magnitude, Richardson};

use super::Origin;
use super::definitions::Setting;
use super::fields::{Checked, Entry, Fields};
use super::yaml::{Node, Yaml};
use crate::reader::{self, Label, Options, Reading};

/// The first is also a key of other series.
pub(super) const KEYS: [&str; 14] = [
    "n",
    "file",
    "column",
    "against",
    "abscissa",
    "stderr",
    "dimension",
    "refinement",
    "block",
    "richardson",
    "by",
    "where",
    "drift",
    "noise",
];

/// Doubles differ between machines, and errors keep few of their digits.
const DEFAULT_DRIFT: f64 = 1e-3;

/// A table from a file.
pub(super) struct FileTable {
    pub(super) reading: Reading,
    /// The relative change from its golden table that is let pass.
    pub(super) drift: f64,
    /// Its rounding error, if the case gives that.
    pub(super) noise: Option<Magnitude>,
}

/// The `by` of a series: its parameter, and as the value the column that holds that.
pub(super) fn parameter(by: &Node) -> Checked<Entry<'_>> {
    let Yaml::Map(_) = by.value else {
        let advice = "expected one column; to fix another, add `where: {COLUMN: LABEL}`";
        return Ok(Entry { name: by.text().map_err(|_| by.error(advice))?, key: by, value: by });
    };
    match by.entries()?[..] {
        [entry] => Ok(entry),
        _ => Err(by.error("expected a column, or a name for one, as in `{p: degree}`")),
    }
}

/// The one table of a series, or with `by` the table for each label.
pub(super) fn read(
    fields: &Fields,
    origin: &Origin,
    plain: &Setting,
) -> Checked<Vec<(Option<Label>, FileTable)>> {
    fields.only("a series from a file", &KEYS)?;
    let options = options(fields)?;
    let drift = fields.optional("drift", |node| match plain.share(node)? {
        share if (0.0..1.0).contains(&share) => Ok(share),
        _ => Err(node.error("a drift is at least 0 and under 100%, as in `1%` or `1e-2`")),
    })?;
    let noise = fields.optional("noise", Node::parse)?;
    let file = fields.required("file")?;
    let path = origin.sibling(file.text()?);
    let text = path.read(reader::MAX_BYTES).map_err(|cause| file.error(cause))?;
    let refusal = |cause: String| file.error(format!("{path}: {cause}"));
    let readings = match fields.optional("by", parameter)? {
        None => reader::parse(&text, &options).map(|reading| vec![(None, reading)]),
        Some(by) => reader::parse_family(&text, &options, by.value.text()?)
            .map(|family| family.into_iter().map(|(label, it)| (Some(label), it)).collect()),
    };
    let checked = |(label, reading): (Option<Label>, Reading)| {
        // A case is kept for good, so it must say which table it means.
        if reading.has_several_blocks() {
            return Err(refusal(match &label {
                None => "the file has several tables; name one, as in `block: 2`, or make a family of them, as in `by: degree`".into(),
                Some(label) => format!("the rows of {label} make several tables; name one, as in `where: {{method: euler}}` or `block: 2`"),
            }));
        }
        if let Some(results) = &reading.series().view.results {
            Richardson::of(results).map_err(|cause| refusal(cause.to_string()))?;
        }
        Ok((label, FileTable { reading, drift: drift.unwrap_or(DEFAULT_DRIFT), noise }))
    };
    readings.map_err(refusal)?.into_iter().map(checked).collect()
}

fn options(fields: &Fields) -> Checked<Options> {
    let name = |node: &Node| node.text().map(String::from);
    let labels = |node: &Node| {
        node.entries()?.iter().map(|it| Ok((it.name.to_owned(), name(it.value)?))).collect()
    };
    Ok(Options {
        column: fields.optional("column", name)?,
        against: fields.optional("against", name)?,
        abscissa: fields.optional("abscissa", Node::parse)?,
        stderr: fields.optional("stderr", name)?,
        dimension: fields.optional("dimension", Node::parse)?,
        refinement: fields.optional("refinement", Node::parse)?,
        block: fields.optional("block", Node::parse)?,
        rows: fields.optional("n", Node::parse_joined)?,
        labels: fields.optional("where", labels)?.unwrap_or_default(),
        richardson: fields.optional("richardson", Node::truth)?.unwrap_or(false),
        is_history: false,
        spelling: reader::Spelling::CaseKeys,
    })
}
