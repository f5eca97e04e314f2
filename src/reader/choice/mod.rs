//! Which columns hold the errors, and what they are read against. It is decided here alone.
//!
//! `column` gives each column a role, `chooser` picks the abscissa and the errors by their roles,
//! `mesh` looks for h beside a count, and `printed` checks a reading by the file's own orders.

mod chooser;
mod column;
mod mesh;
mod printed;

use super::axis::{GridAxis, Unit};
use super::layout::Merit;
use super::options::{Options, Refinement};
use super::reading::Candidate;
use super::role::Role;
pub(super) use chooser::ColumnChooser;
use column::NumericColumn;

/// The columns of one block.
pub(super) struct Choice {
    /// The one that is judged comes first.
    pub(super) errors: Vec<usize>,
    /// Whether they are named as errors or fall like them, and are not merely what was left.
    pub(super) are_sure: bool,
    pub(super) axis: GridAxis,
    /// h beside a count, or the count beside h.
    pub(super) beside: Option<GridAxis>,
    /// The other axes that nothing rules out.
    pub(super) candidates: Vec<Candidate<GridAxis>>,
    pub(super) notes: Vec<String>,
}

impl Choice {
    fn suggest(&mut self, reading: GridAxis, option: String) {
        self.candidates.push(Candidate { reading, option, is_suggested: true });
    }
}

impl ColumnChooser<'_> {
    pub(super) fn choice(&self) -> Result<Choice, String> {
        let (errors, are_sure) = self.errors();
        let error = *errors.first().ok_or("no column holds errors")?;
        let abscissa = self.abscissa();
        let refusal = |column: &NumericColumn, cause| {
            Err(format!("{} {cause}", self.grid.label(column.index)))
        };
        if abscissa.is_some_and(|it| it.index == error.index) {
            return refusal(error, "holds n, so it cannot hold the errors");
        }
        if let Some(it) = abscissa.into_iter().chain([error]).find(|it| self.holds_logarithms(it)) {
            return refusal(it, "holds logarithms; give the numbers themselves");
        }
        let asked_for = self.asked_for(abscissa)?;
        let axis = match (asked_for, abscissa) {
            (Some(axis), _) => axis,
            (None, Some(column)) => self.axis(Some(column), self.scale_of(column, error)),
            (None, None) if self.options.is_history => self.axis(None, Unit::Count),
            (None, None) => {
                let ratio = self.printed_refinement(error).ok_or_else(|| self.no_abscissa())?;
                self.axis(None, Unit::Levels(Refinement(ratio)))
            }
        };
        let errors = errors.iter().map(|it| it.index).collect();
        let mut choice =
            Choice { errors, are_sure, axis, beside: None, candidates: vec![], notes: vec![] };
        if let Some(column) = abscissa.filter(|_| asked_for.is_none()) {
            self.look_for_h(column, error, &mut choice);
        }
        let axes = [choice.axis].into_iter().chain(choice.beside);
        choice.notes = axes.filter_map(|it| self.assumption(it)).collect();
        self.check_by_printed_orders(error, &mut choice);
        self.check_that_it_falls(error, &mut choice);
        Ok(choice)
    }

    pub(super) fn merit(&self) -> Merit {
        let ((errors, are_sure), abscissa) = (self.errors(), self.abscissa());
        let error = errors.first().filter(|_| are_sure && self.grid.rows.len() > 2);
        let is_named = |it: &NumericColumn| it.is_named && it.role.is_abscissa();
        let is_plain = |error| match abscissa {
            Some(it) => it.runs_on() && (is_named(it) || it.is_whole() || it.has_one_ratio(3)),
            None => self.printed_refinement(error).is_some(),
        };
        let names =
            [error.is_some_and(|it| it.role.is_error()), error.and(abscissa).is_some_and(is_named)];
        // Columns of nothing but numbers need no header, and are not outdone by a stray name.
        let is_bare = error.is_some()
            && self.grid.names.is_empty()
            && self.columns.len() == self.grid.width();
        Merit {
            is_plain: error.is_some_and(|it| is_plain(it)),
            has_errors: error.is_some(),
            names: names.into_iter().filter(|&it| it).count().max(is_bare.into()),
            has_rows: self.grid.rows.len() > 1,
        }
    }

    fn axis(&self, column: Option<&NumericColumn>, scale: Unit) -> GridAxis {
        GridAxis { column: column.map(|it| it.index), scale, has_results: self.options.richardson }
    }

    /// A column that does not fall like errors may hold results, or list the finest grid first.
    fn check_that_it_falls(&self, error: &NumericColumn, choice: &mut Choice) {
        let (column, axis) = (self.grid.label(error.index), choice.axis);
        let spreads = match axis.has_results {
            true => error.changes().is_sorted_by(|a, b| a < b),
            false => error.fall() < 0.0,
        };
        if !axis.has_results && error.role == Role::Unknown && error.closes_in_on_a_value() {
            let option = self.options.switch("richardson");
            let note = "looks like results, and not like errors; if so, give";
            choice.notes.push(format!("{column} {note} {option}"));
            let in_h = choice.beside.filter(|it| it.scale.is_in_h()).unwrap_or(axis);
            choice.suggest(GridAxis { has_results: true, ..in_h }, option);
        } else if let Unit::Levels(Refinement(ratio)) = axis.scale
            && self.column(axis.column).is_none_or(|it| it.fall() < 0.0)
            && spreads
            && !self.grid.is_fine_first()
        {
            let advice = "if the first grid is the finest, list it last";
            choice.notes.push(format!("{column} gets worse with each row; {advice}"));
            let scale = Unit::Levels(Refinement(ratio.recip()));
            choice.suggest(GridAxis { scale, ..axis }, format!("the rows in reverse ({advice})"));
        }
    }

    /// The axis that the options make, if they say what the abscissa is.
    fn asked_for(&self, abscissa: Option<&NumericColumn>) -> Result<Option<GridAxis>, String> {
        let Options { abscissa: unit, dimension, refinement, .. } = *self.options;
        if unit.iter().len() + dimension.iter().len() + refinement.iter().len() > 1 {
            return Err("give one of `abscissa`, `dimension` and `refinement`".into());
        }
        let with_role = |role| match self.against {
            Some(_) => abscissa,
            None => self.named_abscissae().into_iter().find(|it| it.role == role && !it.is_grid),
        };
        let is_count = |it: &&NumericColumn| {
            let is_other = matches!(it.role, Role::MeshSize | Role::Degree)
                || it.role == Role::Level && it.is_named;
            let is_said = self.against.is_some() && it.is_whole();
            !it.is_grid && (is_said || !is_other) && it.values().all(|value| value >= 1.0)
        };
        let column = match self.options.unit() {
            Some(it @ Unit::Levels(_)) => return Ok(Some(self.axis(with_role(Role::Level), it))),
            Some(Unit::Cells(_)) => {
                let counts = [with_role(Role::Cells), abscissa, with_role(Role::Count)];
                counts.into_iter().flatten().find(is_count)
            }
            Some(Unit::MeshSize) => with_role(Role::MeshSize).or(abscissa),
            _ => abscissa,
        };
        Ok(column.zip(self.options.unit()).map(|(column, scale)| self.axis(Some(column), scale)))
    }

    fn no_abscissa(&self) -> String {
        let (refinement, against) =
            (self.options.spelt("refinement", 2), self.options.spelt("against", "COLUMN"));
        let advice = format!("give {refinement} if each row halves h, or {against}");
        format!("no column holds n or a mesh size; {advice}")
    }

    /// What reading against `axis` takes for granted, that neither a name nor an option says.
    fn assumption(&self, axis: GridAxis) -> Option<String> {
        let name = axis.column.map_or("each row".into(), |at| self.grid.label(at).to_string());
        let is_named_h =
            self.column(axis.column).is_some_and(|it| it.is_named && it.role == Role::MeshSize);
        Some(match axis.scale {
            scale if self.options.unit() == Some(scale) => return None,
            _ if self.options.dimension.is_some() => {
                format!("{name} is no count of cells, so the dimension is not used")
            }
            Unit::MeshSize if !is_named_h => format!("{name} is taken as a mesh size h"),
            Unit::Count | Unit::MeshSize => return None,
            scale => format!("the file shows that {scale} for {name}"),
        })
    }
}
