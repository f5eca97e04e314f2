//! Which columns hold the errors, and what they are read against. It is decided here alone.
//!
//! `column` gives each column a role, `chooser` picks the abscissa and the errors by their roles,
//! `mesh` looks for h beside a count, and `printed` checks a reading by the file's own orders.

mod chooser;
mod column;
mod mesh;
mod printed;

use super::axis::{GridAxis, Unit};
use super::error::ReadError;
use super::options::{Dimension, Refinement};
use super::reading::{Caveat, Standing};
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
    pub(super) rivals: Vec<RivalAxis>,
    pub(super) caveat: Option<Caveat>,
    pub(super) notes: Vec<String>,
}

/// An abscissa that nothing rules out, with the option that asks for it.
pub(super) struct RivalAxis {
    pub(super) axis: GridAxis,
    pub(super) option: String,
    pub(super) standing: Standing,
}

impl ColumnChooser<'_> {
    pub(super) fn choice(&self) -> Result<Choice, ReadError> {
        let (errors, are_sure) = self.errors();
        let error = *errors.first().ok_or_else(|| ReadError::whole("no column holds errors"))?;
        let abscissa = self.abscissa();
        if abscissa.is_some_and(|it| it.index == error.index) {
            let column = self.grid.label(error.index);
            return Err(ReadError::whole(format!(
                "{column} holds n, so it cannot hold the errors"
            )));
        }
        if let Some(column) =
            abscissa.into_iter().chain([error]).find(|it| self.holds_logarithms(it))
        {
            let column = self.grid.label(column.index);
            return Err(ReadError::whole(format!(
                "{column} holds logarithms; give the numbers themselves"
            )));
        }
        let axis = match (self.asked_for(abscissa)?, abscissa) {
            (Some(axis), _) => axis,
            (None, Some(column)) => GridAxis::new(column.index, self.scale_of(column, error)),
            (None, None) if self.options.is_history => {
                GridAxis { column: None, scale: Unit::Count }
            }
            (None, None) => self.rows_by_printed_orders(error).ok_or_else(|| self.no_abscissa())?,
        };
        let errors = errors.iter().map(|it| it.index).collect();
        let (rivals, notes) = (Vec::new(), Vec::new());
        let mut choice =
            Choice { errors, are_sure, axis, beside: None, rivals, caveat: None, notes };
        if let Some(column) = abscissa {
            self.look_for_h(column, error, &mut choice);
        }
        choice.notes = [choice.axis]
            .into_iter()
            .chain(choice.beside)
            .filter_map(|it| self.assumption(it))
            .collect();
        self.check_by_printed_orders(error, &mut choice);
        if let Some(advice) = self.advice(error, choice.axis) {
            choice.notes.push(advice.clone());
            choice.caveat = Some(Caveat::Advice(advice));
        }
        Ok(choice)
    }

    /// What to do about a column that does not behave like errors against `axis`.
    fn advice(&self, error: &NumericColumn, axis: GridAxis) -> Option<String> {
        let column = self.grid.label(error.index);
        let are_levels_listed = self.column(axis.column).is_none_or(|it| it.fall() < 0.0);
        let spreads = if self.options.richardson {
            error.changes().is_sorted_by(|a, b| a < b)
        } else {
            error.fall() < 0.0
        };
        if !self.options.richardson && error.role == Role::Unknown && error.closes_in_on_a_value() {
            let option = self.options.spelt_switch("richardson");
            Some(format!("{column} looks like results, and not like errors; if so, give {option}"))
        } else if matches!(axis.scale, Unit::Levels(_))
            && are_levels_listed
            && spreads
            && !self.grid.is_fine_first()
        {
            Some(format!(
                "{column} gets worse with each row; if the first grid is the finest, list it last"
            ))
        } else {
            None
        }
    }

    /// The axis that a refinement or a dimension makes.
    fn asked_for(&self, abscissa: Option<&NumericColumn>) -> Result<Option<GridAxis>, ReadError> {
        let with_role = |role| match self.against {
            Some(_) => abscissa,
            None => self.named_abscissae().into_iter().find(|it| it.role == role && !it.is_grid),
        };
        let is_count = |it: &&NumericColumn| {
            let is_other = matches!(it.role, Role::MeshSize | Role::Degree)
                || it.role == Role::Level && it.is_named;
            !it.is_grid && !is_other && it.values().all(|value| value >= 1.0)
        };
        Ok(match (self.options.refinement, self.options.dimension) {
            (Some(_), Some(_)) => {
                return Err(ReadError::whole(
                    "a refinement gives h by itself, so leave the dimension out",
                ));
            }
            (Some(ratio), None) => Some(GridAxis {
                column: with_role(Role::Level).map(|it| it.index),
                scale: Unit::Levels(ratio),
            }),
            (None, Some(dimension)) => {
                let mut counts = [with_role(Role::Cells), abscissa, with_role(Role::Count)]
                    .into_iter()
                    .flatten();
                counts.find(is_count).map(|it| GridAxis::new(it.index, Unit::Cells(dimension)))
            }
            (None, None) => None,
        })
    }

    fn no_abscissa(&self) -> ReadError {
        let (refinement, against) =
            (self.options.spelt("refinement", 2), self.options.spelt("against", "COLUMN"));
        let advice = format!("give {refinement} if each row halves h, or {against}");
        ReadError::whole(format!("no column holds n or a mesh size; {advice}"))
    }

    /// What reading against `axis` takes for granted, that neither a name nor an option says.
    fn assumption(&self, axis: GridAxis) -> Option<String> {
        let name =
            axis.column.map_or("each row".into(), |index| self.grid.label(index).to_string());
        let is_named_h =
            axis.column.is_some_and(|index| Role::of(self.grid.name(index)) == Role::MeshSize);
        match axis.scale {
            Unit::Cells(_) if self.options.dimension.is_some() => None,
            Unit::Levels(_) if self.options.refinement.is_some() => None,
            _ if self.options.dimension.is_some() => {
                Some(format!("{name} is no count of cells, so the dimension is not used"))
            }
            Unit::Count => None,
            Unit::MeshSize => (!is_named_h).then(|| format!("{name} is taken as a mesh size h")),
            Unit::Points(offset) => {
                Some(format!("{name} is taken to count points, so that h = 1/(n{offset:+})"))
            }
            Unit::Cells(Dimension(dimension)) => {
                Some(format!("the file shows that {name} counts in {dimension}D"))
            }
            Unit::Levels(Refinement(ratio)) => {
                let ratio = (1e3 * ratio).round() / 1e3;
                Some(format!("the printed orders show that {name} divides h by {ratio}"))
            }
        }
    }
}
