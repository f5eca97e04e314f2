//! The orders that a file prints, as a check on how it is read.

use std::f64::consts::SQRT_2;

use super::column::{NumericColumn, are_orders};
use super::{Choice, ColumnChooser, RivalAxis};
use crate::reader::axis::{GridAxis, Unit};
use crate::reader::options::Refinement;
use crate::reader::reading::{Caveat, Standing};
use crate::reader::role::Role;

/// The refinements that are tried where there is no abscissa.
const RATIOS: [f64; 9] = [2.0, 1.5, 3.0, 4.0, 10.0, SQRT_2, 1.25, 5.0, 8.0];

impl ColumnChooser<'_> {
    /// Whether the file prints the orders of `error` against `axis`.
    pub(super) fn prints_orders(&self, error: &NumericColumn, axis: GridAxis) -> bool {
        let ln_n = |row: usize| match self.column(axis.column) {
            Some(column) => column.numbers[row].map(|it| axis.scale.n(it.signed()).ln()),
            None => Some(axis.scale.n(row as f64).ln()),
        };
        let step = |row| Some(ln_n(row)? - ln_n(row - 1)?).filter(|it| it.is_normal());
        let steps: Vec<Option<f64>> = (1..error.numbers.len()).map(step).collect();
        self.orders_of(error).any(|orders| are_orders(orders, error, &steps))
    }

    /// The rows as levels of refinement, if the printed orders show by how much.
    pub(super) fn rows_by_printed_orders(&self, error: &NumericColumn) -> Option<GridAxis> {
        let mut axes = RATIOS.into_iter().map(|ratio| GridAxis::of_rows(Refinement(ratio)));
        axes.find(|&axis| error.fall() > 0.0 && self.prints_orders(error, axis))
    }

    /// Says so if a column that is named as orders fits neither abscissa of `choice`.
    pub(super) fn check_by_printed_orders(&self, error: &NumericColumn, choice: &mut Choice) {
        let Some(orders) =
            self.orders_of(error).find(|it| self.is_named_as(it, ["order", "rate", "eoc"]))
        else {
            return;
        };
        if [choice.axis]
            .into_iter()
            .chain(choice.beside)
            .any(|axis| self.prints_orders(error, axis))
        {
            return;
        }
        let (column, against) =
            (self.grid.label(orders.index), self.options.spelt("against", "COLUMN"));
        let advice = format!("if they are right, check the abscissa, which {against} sets");
        choice.notes.push(format!("the orders that {column} prints are not these; {advice}"));
        if self.options.names_the_abscissa() {
            return;
        }
        choice.caveat = orders.values().next_back().map(|last| Caveat::PrintedOrder(last.abs()));
        if let Some(axis @ GridAxis { scale: Unit::Levels(Refinement(ratio)), .. }) =
            self.rows_by_printed_orders(error)
        {
            let option = self.options.spelt("refinement", ratio);
            choice.rivals.push(RivalAxis { axis, option, standing: Standing::Likely });
        }
    }

    /// The columns right after `error` that may be its orders, and are not the ratios of its rows.
    fn orders_of(&self, error: &NumericColumn) -> impl Iterator<Item = &NumericColumn> {
        let after = self
            .columns
            .iter()
            .filter(move |it| it.index > error.index && !self.options.richardson);
        let may_be_orders = |it: &&NumericColumn| {
            it.role == Role::Order
                || it.role == Role::Unknown && !it.may_be_error() && !it.is_whole()
        };
        // A "step" of ln(ratio)/ratio makes the order equal to the ratio.
        let as_ratios: Vec<Option<f64>> =
            error.falls().map(|fall| fall.map(|it| it / it.exp())).collect();
        // The ratios 2 and 4 are also the orders 2 and 4 of a count that grows like √2.
        let are_ratios = move |it: &NumericColumn| {
            are_orders(it, error, &as_ratios) && !self.is_named_as(it, ["order", "eoc"])
        };
        after.take_while(may_be_orders).take(3).filter(move |it| !are_ratios(it))
    }

    fn is_named_as<const N: usize>(&self, column: &NumericColumn, words: [&str; N]) -> bool {
        let name = self.grid.name(column.index).to_lowercase();
        column.role == Role::Order && words.iter().any(|word| name.contains(word))
    }
}
