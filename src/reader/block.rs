//! One table of a file, read as series.

use super::axis::GridAxis;
use super::choice::{Choice, RivalAxis};
use super::entries::Entries;
use super::error::ReadError;
use super::grid::Grid;
use super::options::Options;
use super::reading::{Caveat, FileSeries, Heading, Reading, Rival, View};

/// A grid with its columns chosen.
pub(super) struct Section<'a> {
    pub(super) grid: &'a Grid,
    pub(super) number: usize,
    pub(super) choice: Choice,
}

impl Section<'_> {
    /// The reading of its first column of errors.
    pub(super) fn read(&self, options: &Options) -> Result<Reading, ReadError> {
        let Self { grid, choice, .. } = self;
        let column = choice.errors[0];
        let (series, entries) = self.series(column, options)?;
        let mut notes = Vec::new();
        if grid.width() > 2 && (options.column.is_none() || choice.axis.column > Some(0)) {
            let what = if options.richardson { "results" } else { "errors" };
            let against =
                series.view.against.as_ref().map_or("the rows".into(), Heading::to_string);
            notes.push(format!("reading the {what} in {} against {against}", series.column));
        }
        if let Some(stderr) = self.stderr_of(column, options).filter(|_| options.stderr.is_none()) {
            notes.push(format!(
                "{} is taken as the standard error of {}",
                grid.label(stderr),
                series.column
            ));
        }
        notes.extend(choice.notes.iter().cloned());
        for (places, what) in [
            (&entries.empty, "an empty cell"),
            (&entries.outdone, "the cost of a more accurate run"),
            (&grid.skipped, "text instead of a row"),
        ] {
            notes.extend(match places[..] {
                [] => None,
                [place] => Some(format!("{} has {what}, and is skipped", grid.place(place))),
                [first, ..] => Some(format!(
                    "{} lines from {} on have {what}, and are skipped",
                    places.len(),
                    grid.place(first)
                )),
            });
        }
        if let Some(place) = entries.first_negative().filter(|_| !options.richardson) {
            notes.push(format!(
                "negative errors, as on {}, are taken by their size",
                grid.place(place)
            ));
        }
        let rival = |RivalAxis { axis, option, standing }: &RivalAxis| {
            let table = self.view_like(column, *axis, options)?.table;
            Some(Rival {
                table,
                scale: Some(axis.scale),
                option: option.clone(),
                standing: *standing,
            })
        };
        let rivals = choice.rivals.iter().take(4).filter_map(rival).collect();
        let failed = entries.failed_run().filter(|_| options.rows.is_none()).map(|place| {
            let (place, option) = (grid.place(place), options.spelt("n", "ROWS"));
            Caveat::FailedRun(format!("the finer run on {place} has no error, so it may have blown up; if not, leave it out with {option}"))
        });
        Ok(Reading {
            all: vec![series],
            chosen: 0,
            rivals,
            caveat: failed.or(choice.caveat.clone()),
            notes,
        })
    }

    pub(super) fn series(
        &self,
        column: usize,
        options: &Options,
    ) -> Result<(FileSeries, Entries<'_>), ReadError> {
        let mut entries = self.entries(column, self.choice.axis, options)?;
        if let Some(selected) = entries.selected(options) {
            if !selected.contains(&true) {
                return Err(ReadError::whole("no row has an n in the range that was given"));
            }
            entries.keep(&selected);
        }
        let series = FileSeries {
            block: self.number,
            title: self.grid.title.clone(),
            column: self.grid.label(column),
            view: entries.view(options.richardson)?,
            beside: self.choice.beside.and_then(|axis| self.view_like(column, axis, options)),
        };
        Ok((series, entries))
    }

    fn entries(
        &self,
        column: usize,
        axis: GridAxis,
        options: &Options,
    ) -> Result<Entries<'_>, ReadError> {
        Entries::read(self.grid, column, self.stderr_of(column, options), axis)
    }

    /// The column of standard errors right after `column`. The judged one takes any other.
    fn stderr_of(&self, column: usize, options: &Options) -> Option<usize> {
        let all = self.grid.stderr_columns(options).ok()?;
        let is_judged = column == self.choice.errors[0];
        let next = all.iter().find(|&&it| it == column + 1 && options.stderr.is_none());
        next.or(all.first().filter(|_| is_judged)).copied()
    }

    /// The same rows against another axis, if that puts them in the same order.
    fn view_like(&self, column: usize, axis: GridAxis, options: &Options) -> Option<View> {
        let own = self.entries(column, self.choice.axis, options).ok()?;
        let mut other = self.entries(column, axis, options).ok().filter(|it| it.are_like(&own))?;
        own.selected(options).inspect(|selected| other.keep(selected));
        other.view(options.richardson).ok()
    }
}
