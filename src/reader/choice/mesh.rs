//! The mesh size h beside a count: in a column, through the printed orders, or as a possibility.

use super::column::NumericColumn;
use super::{Choice, ColumnChooser, RivalAxis};
use crate::reader::axis::{GridAxis, Unit};
use crate::reader::options::{Dimension, Refinement};
use crate::reader::reading::Standing;
use crate::reader::role::Role;

const HALVING: Refinement = Refinement(2.0);

impl ColumnChooser<'_> {
    /// Completes a `choice` whose axis comes from `column`.
    pub(super) fn look_for_h(
        &self,
        column: &NumericColumn,
        error: &NumericColumn,
        choice: &mut Choice,
    ) {
        let mut others = self.named_abscissae();
        others.retain(|it| it.index != column.index && self.against.is_none());
        let (mut mesh_sizes, counts): (Vec<&NumericColumn>, Vec<_>) =
            others.into_iter().partition(|it| self.scale_of(it, error) == Unit::MeshSize);
        let counts: Vec<&NumericColumn> =
            counts.into_iter().filter(|it| matches!(it.role, Role::Count | Role::Cells)).collect();
        let as_h = |it: &NumericColumn| GridAxis::new(it.index, Unit::MeshSize);
        // A time step that is tied to the mesh is not what the order is in.
        let is_time = |it: &NumericColumn| {
            ["dt", "δt", "time", "tau", "τ"]
                .iter()
                .any(|word| self.grid.name(it.index).to_lowercase().contains(word))
        };
        mesh_sizes.sort_by_key(|it| (!self.prints_orders(error, as_h(it)), is_time(it)));

        match choice.axis.scale {
            Unit::MeshSize => {
                choice.beside = counts.first().map(|it| GridAxis::new(it.index, Unit::Count))
            }
            Unit::Count => {
                let own = (!mesh_sizes.is_empty()).then(|| as_h(mesh_sizes.remove(0)));
                let Some(h) = own.or_else(|| self.implied(column, &counts, error)) else {
                    return choice.rivals.extend(self.possible(column, error));
                };
                // Programs rely on ν being in a column with a usual name, or else in the first.
                let is_first = own.is_none()
                    && column.role != Role::Level
                    && self.columns[0].index == column.index;
                if column.is_usual || is_first {
                    choice.beside = Some(h);
                } else {
                    choice.beside = (column.role != Role::Level).then_some(choice.axis);
                    choice.axis = h;
                }
            }
            _ => return,
        }
        choice.rivals.extend(mesh_sizes.into_iter().map(|it| RivalAxis {
            axis: as_h(it),
            option: self.options.spelt("against", self.grid.label(it.index).key()),
            standing: Standing::Likely,
        }));
    }

    /// The h that the printed orders are in, that a count along one side gives, or that counts
    /// such as 17, 33, 65 halve.
    fn implied(
        &self,
        column: &NumericColumn,
        counts: &[&NumericColumn],
        error: &NumericColumn,
    ) -> Option<GridAxis> {
        let is_printed = |axis: &GridAxis| self.prints_orders(error, *axis);
        let doubles = |offset: &i8| {
            let ns: Vec<f64> = column.values().map(|n| n + f64::from(*offset)).collect();
            ns.len() > 2
                && ns[0] > 1.0
                && ns.windows(2).all(|it| it[1] == 2.0 * it[0] || it[0] == 2.0 * it[1])
        };
        let is_root = |it: &&&NumericColumn| {
            [2.0, 3.0]
                .iter()
                .any(|d| (d * it.last_growth().ln() / column.last_growth().ln() - 1.0).abs() < 0.05)
        };
        let side = counts.iter().filter(|it| it.role == Role::Count).find(is_root);
        let as_points = |offset| GridAxis::new(column.index, Unit::Points(offset));
        let halving = GridAxis {
            column: (column.role == Role::Level).then_some(column.index),
            scale: Unit::Levels(HALVING),
        };
        match column.role {
            Role::Cells if side.is_some() => {
                side.map(|it| GridAxis::new(it.index, Unit::Cells(Dimension(1))))
            }
            _ if column.power.is_some() => {
                column.power.map(|d| GridAxis::new(column.index, Unit::Cells(Dimension(d))))
            }
            Role::Degree => None,
            Role::Level => Some(halving).filter(is_printed),
            _ => [-1, 1].into_iter().find(doubles).map(as_points).or_else(|| {
                let in_each_dimension = |it: &NumericColumn| {
                    [1, 2, 3].map(|d| GridAxis::new(it.index, Unit::Cells(Dimension(d))))
                };
                let by_count =
                    [column].into_iter().chain(counts.iter().copied()).flat_map(in_each_dimension);
                let axes = by_count
                    .chain([-1, 1].map(as_points))
                    .chain(dimension_if_halved(column).map(|_| halving));
                // Orders in the count itself say nothing of h.
                axes.into_iter()
                    .find(is_printed)
                    .filter(|it| *it != GridAxis::new(column.index, Unit::Cells(Dimension(1))))
            }),
        }
    }

    /// What h may be, where nothing shows it.
    fn possible(&self, column: &NumericColumn, error: &NumericColumn) -> Vec<RivalAxis> {
        let rival = |scale, option, standing| RivalAxis {
            axis: GridAxis::new(column.index, scale),
            option,
            standing,
        };
        let is_named_level = column.role == Role::Level && column.is_named;
        let is_of_no_kind = matches!(column.role, Role::Level | Role::Unknown | Role::Resolution);
        if is_named_level || is_of_no_kind && column.is_consecutive() && error.falls_evenly() {
            return vec![rival(
                Unit::Levels(HALVING),
                self.options.spelt("refinement", 2),
                Standing::Equal,
            )];
        }
        let (dimensions, standing) = match (column.role, dimension_if_halved(column)) {
            _ if column.is_grid => return Vec::new(),
            (Role::Cells, Some(dimension)) => (vec![dimension], Standing::Likely),
            (Role::Cells, None) if !(1.9..2.1).contains(&column.last_growth()) => {
                (vec![2, 3], Standing::Likely)
            }
            (Role::Count | Role::Unknown | Role::Resolution, Some(dimension)) => {
                (vec![dimension], Standing::Remote)
            }
            _ => return Vec::new(),
        };
        let in_dimension =
            |d| rival(Unit::Cells(Dimension(d)), self.options.spelt("dimension", d), standing);
        dimensions.into_iter().map(in_dimension).collect()
    }
}

/// Halving h multiplies the cells by 4 or 8, and the unknowns by a little less.
fn dimension_if_halved(count: &NumericColumn) -> Option<u8> {
    match count.last_growth() {
        3.3..4.3 => Some(2),
        6.0..8.6 => Some(3),
        _ => None,
    }
}
