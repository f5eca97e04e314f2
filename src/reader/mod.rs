//! Error tables as people and their programs save them. Whatever is assumed gets a note, and
//! whatever is ambiguous is an error that names the line, or a candidate reading.
//!
//! `layout` turns the text into plain grids, `group` and `split` cut them into one for each series,
//! `choice` picks the columns, `block` reads their numbers, and `verdict` judges each reading.

mod axis;
mod block;
mod choice;
mod digits;
mod entries;
mod grid;
mod group;
mod layout;
mod marks;
mod markup;
mod number;
mod options;
mod place;
mod reading;
mod role;
mod split;
#[cfg(test)]
mod tests;
mod verdict;

pub(crate) use axis::Unit;
use block::Block;
use choice::ColumnChooser;
use grid::Grid;
pub(crate) use group::Label;
pub(crate) use options::{Dimension, Options, Refinement, Selection, Spelling};
pub(crate) use place::{Heading, Places};
pub(crate) use reading::{Candidate, FileSeries, Reading, View};

/// The size of the largest file.
pub(crate) const MAX_BYTES: u64 = 20_000_000;

/// The series beside the chosen one that are read: so many at most, with so many rows in all.
const MAX_SERIES: usize = 100;
const MAX_ROWS: usize = 1_000_000;

/// The series of a file.
pub(crate) fn parse(text: &str, options: &Options) -> Result<Reading, String> {
    read(grids(text, options)?, options)
}

/// The same for each label in the column `by`. All are read from the same columns.
pub(crate) fn parse_family(
    text: &str,
    options: &Options,
    by: &str,
) -> Result<Vec<(Label, Reading)>, String> {
    let mut family: Vec<(Label, Reading)> = Vec::new();
    for (label, grids) in group::groups(&grids(text, options)?, by)? {
        let refusal = |cause: String| format!("where {by} is {label}: {cause}");
        let labels = grids[0].column(by).map(|index| grids[0].label(index))?;
        let reading = read(grids, options).map_err(refusal)?;
        if reading.series().column == labels {
            return Err(refusal(format!("no column holds errors, but for {labels} itself")));
        }
        let columns = |it: &Reading| {
            (it.series().column.key(), it.series().view.against.as_ref().map(Heading::key))
        };
        if let Some((first, _)) = family.first().filter(|(_, it)| columns(it) != columns(&reading))
        {
            let advice = "name them with `column` and `against`";
            return Err(refusal(format!("other columns are read than for {first}; {advice}")));
        }
        family.push((label, reading));
    }
    Ok(family)
}

fn grids(text: &str, options: &Options) -> Result<Vec<Grid>, String> {
    let merit =
        |grid: &Grid| ColumnChooser::of(grid, options).map(|it| it.merit()).unwrap_or_default();
    let only =
        |grids: Vec<Grid>, (column, label): &(String, String)| group::only(&grids, column, label);
    options.labels.iter().try_fold(layout::grids(text, merit)?, only)
}

fn read(grids: Vec<Grid>, options: &Options) -> Result<Reading, String> {
    let grids =
        grids.into_iter().flat_map(|grid| split::into_blocks(grid.without_fixed_sides(), options));
    let mut grids: Vec<Grid> = grids.collect();
    // Stray lines of numbers, with no header and no errors, are not counted as a table.
    let plain = Options { richardson: options.richardson, ..Options::default() };
    let is_table = |grid: &Grid| {
        !grid.names.is_empty() || ColumnChooser::of(grid, &plain).is_ok_and(|it| it.errors().1)
    };
    if grids.len() > 1 && grids.iter().any(is_table) {
        grids.retain(is_table);
    }
    let count = grids.len();
    if options.block.is_some_and(|block| !(1..=count).contains(&block)) {
        let blocks =
            if count == 1 { "only one table".into() } else { format!("tables 1 to {count}") };
        return Err(format!("there is no such block; the file has {blocks}"));
    }
    let open =
        grids.iter().zip(1..).filter(|(_, block)| options.block.is_none_or(|it| it == *block));
    let mut blocks: Vec<Block> = Vec::new();
    let mut first_error = None;
    for (grid, number) in open.take(2 * MAX_SERIES) {
        match ColumnChooser::of(grid, options).and_then(|it| it.choice()) {
            Ok(choice) => blocks.push(Block { grid, options, number, choice }),
            Err(error) => first_error = first_error.or(Some(error)),
        }
    }
    if blocks.iter().any(|block| block.choice.are_sure) {
        blocks.retain(|block| block.choice.are_sure);
    }
    // Two rows show no rate, and are more often a stray pair of lines.
    let Some(first) = blocks.iter().find(|it| it.grid.rows.len() > 2).or(blocks.first()) else {
        return Err(first_error.unwrap_or_else(|| "the file has no table".into()));
    };
    let mut reading = first.read()?;
    if count > 1 && options.block.is_none() {
        let (number, option) = (first.number, options.spelt("block", "K"));
        let note = format!(
            "the file has {count} tables, and table {number} is read; {option} picks another"
        );
        reading.notes.insert(0, note);
    }
    add_the_others(&mut reading, &blocks);
    Ok(reading)
}

/// Adds every other column of errors.
fn add_the_others(reading: &mut Reading, blocks: &[Block]) {
    let place = |series: &FileSeries| (series.block, series.column.number);
    let chosen = place(reading.series());
    let columns =
        blocks.iter().flat_map(|block| block.choice.errors.iter().map(move |&it| (block, it)));
    let mut rows = 0;
    for (block, column) in columns.filter(|(block, column)| (block.number, column + 1) != chosen) {
        rows += block.grid.rows.len();
        let count = reading.all.len();
        if count == MAX_SERIES || rows > MAX_ROWS {
            reading.notes.push(format!("only the first {count} series are summed up"));
            break;
        }
        match block.series(column) {
            Ok((series, _)) => reading.all.push(series),
            Err(error) => {
                let (column, number) = (block.grid.label(column), block.number);
                reading.notes.push(format!("{column} of table {number} is left out: {error}"));
            }
        }
    }
    reading.all.sort_by_key(place);
    reading.chosen = reading.all.partition_point(|series| place(series) < chosen);
}
