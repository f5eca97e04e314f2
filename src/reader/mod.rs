//! Error tables as people and their programs save them. Whatever is assumed gets a note, and
//! whatever is ambiguous is an error that names the line, or a rival reading.
//!
//! `layout` turns the text into plain grids, `group` and `split` cut them into one for each series,
//! `choice` picks the columns, and `block` reads their numbers.

mod axis;
mod block;
mod choice;
mod digits;
mod entries;
mod error;
mod grid;
mod group;
mod layout;
mod marks;
mod markup;
mod number;
mod options;
mod reading;
mod richardson;
mod role;
mod split;
#[cfg(test)]
mod tests;
mod verdict;

pub(crate) use axis::Unit;
use block::Section;
use choice::ColumnChooser;
use error::ReadError;
use grid::Grid;
pub(crate) use group::Label;
pub(crate) use options::{Dimension, Options, Refinement, Selection};
pub(crate) use reading::{Caveat, FileSeries, Heading, Reading, Rival, Standing, View};
pub(crate) use richardson::{NoLimit, Richardson};

/// The size of the largest file.
pub(crate) const MAX_BYTES: u64 = 20_000_000;

/// The series beside the chosen one that are read: so many at most, with so many rows in all.
const MAX_SERIES: usize = 100;
const MAX_ROWS: usize = 1_000_000;

/// The series of a file.
pub(crate) fn parse(text: &str, options: &Options) -> Result<Reading, ReadError> {
    read(grids(text, options)?, options)
}

/// The same for each label in the column `by`. All are read from the same columns.
pub(crate) fn parse_family(
    text: &str,
    options: &Options,
    by: &str,
) -> Result<Vec<(Label, Reading)>, ReadError> {
    let mut family: Vec<(Label, Reading)> = Vec::new();
    for (label, grids) in group::groups(&grids(text, options)?, by)? {
        let refusal = |cause: String| ReadError::whole(format!("where {by} is {label}: {cause}"));
        let labels = grids[0].column(by).map(|index| grids[0].label(index))?;
        let reading = read(grids, options).map_err(|cause| refusal(cause.to_string()))?;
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

fn grids(text: &str, options: &Options) -> Result<Vec<Grid>, ReadError> {
    let only =
        |grids: Vec<Grid>, (column, label): &(String, String)| group::only(&grids, column, label);
    options.labels.iter().try_fold(layout::grids(text)?, only)
}

fn read(grids: Vec<Grid>, options: &Options) -> Result<Reading, ReadError> {
    let grids =
        grids.into_iter().flat_map(|grid| split::into_blocks(grid.without_fixed_sides(), options));
    let mut grids: Vec<Grid> = grids.collect();
    // Stray lines of numbers, with no header and no errors, are not counted as a table.
    let plain = Options { richardson: options.richardson, ..Options::default() };
    let is_table = |grid: &Grid| {
        !grid.names.is_empty()
            || ColumnChooser::of(grid, &plain).is_ok_and(|it| it.surely_has_errors())
    };
    if grids.len() > 1 && grids.iter().any(is_table) {
        grids.retain(is_table);
    }
    let count = grids.len();
    if options.block.is_some_and(|block| !(1..=count).contains(&block)) {
        let blocks =
            if count == 1 { "only one table".into() } else { format!("tables 1 to {count}") };
        return Err(ReadError::whole(format!("there is no such block; the file has {blocks}")));
    }
    let open =
        grids.iter().zip(1..).filter(|(_, block)| options.block.is_none_or(|it| it == *block));
    let mut blocks: Vec<Section> = Vec::new();
    let mut first_error = None;
    for (grid, number) in open.take(2 * MAX_SERIES) {
        match ColumnChooser::of(grid, options).and_then(|sheet| sheet.choice()) {
            Ok(choice) => blocks.push(Section { grid, number, choice }),
            Err(error) => first_error = first_error.or(Some(error)),
        }
    }
    if blocks.iter().any(|block| block.choice.are_sure) {
        blocks.retain(|block| block.choice.are_sure);
    }
    let Some(first) = blocks.first() else {
        return Err(first_error.unwrap_or_else(|| ReadError::whole("the file has no table")));
    };
    let mut reading = first.read(options)?;
    if count > 1 && options.block.is_none() {
        let (number, option) = (first.number, options.spelt("block", "K"));
        reading.notes.insert(
            0,
            format!(
                "the file has {count} tables, and table {number} is read; {option} picks another"
            ),
        );
    }
    add_the_others(&mut reading, &blocks, options);
    Ok(reading)
}

/// Adds every other column of errors. Each is a rival, unless an option has ruled it out.
fn add_the_others(reading: &mut Reading, blocks: &[Section], options: &Options) {
    let columns =
        blocks.iter().flat_map(|block| block.choice.errors.iter().map(move |&it| (block, it)));
    let mut rows = 0;
    for (block, column) in columns.skip(1) {
        rows += block.grid.rows.len();
        if reading.all.len() == MAX_SERIES || rows > MAX_ROWS {
            reading
                .notes
                .push(format!("only the first {} series are summed up", reading.all.len()));
            break;
        }
        let series = match block.series(column, options) {
            Ok((series, _)) => series,
            Err(error) => {
                reading.notes.push(format!(
                    "{} of table {} is left out: {error}",
                    block.grid.label(column),
                    block.number
                ));
                continue;
            }
        };
        let rival = match (block.number == blocks[0].number, column == block.choice.errors[0]) {
            (true, _) => Some((options.spelt("column", series.column.key()), Standing::Remote)),
            (false, true) => Some((options.spelt("block", block.number), Standing::Equal)),
            (false, false) => None,
        };
        let table = series.in_h().unwrap_or(&series.view).table.clone();
        reading.rivals.extend(rival.map(|(option, standing)| Rival {
            table,
            scale: None,
            option,
            standing,
        }));
        reading.all.push(series);
    }
    let place = |series: &FileSeries| (series.block, series.column.number);
    let chosen = place(reading.series());
    reading.all.sort_by_key(place);
    reading.chosen = reading.all.partition_point(|series| place(series) < chosen);
}
