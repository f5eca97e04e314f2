//! One table of a file, read as series.

use super::axis::GridAxis;
use super::choice::{Choice, RivalAxis};
use super::entries::Entries;
use super::error::ReadError;
use super::grid::Grid;
use super::options::Options;
use super::reading::{FileSeries, Heading, Reading, Rival, View};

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
        notes.extend(choice.notes.iter().cloned());
        for (places, what) in
            [(&entries.empty, "an empty cell"), (&grid.skipped, "text instead of a row")]
        {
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
        Ok(Reading { all: vec![series], chosen: 0, rivals, caveat: choice.caveat.clone(), notes })
    }

    pub(super) fn series(
        &self,
        column: usize,
        options: &Options,
    ) -> Result<(FileSeries, Entries<'_>), ReadError> {
        let mut entries = Entries::read(self.grid, column, self.choice.axis)?;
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

    /// The same rows against another axis, if that puts them in the same order.
    fn view_like(&self, column: usize, axis: GridAxis, options: &Options) -> Option<View> {
        let own = Entries::read(self.grid, column, self.choice.axis).ok()?;
        let mut other =
            Entries::read(self.grid, column, axis).ok().filter(|it| it.are_like(&own))?;
        own.selected(options).inspect(|selected| other.keep(selected));
        other.view(options.richardson).ok()
    }
}
