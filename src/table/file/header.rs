//! What the columns are called, and which of them hold n and the error.

use super::ReadError;
use super::layout::{Line, Separator};
use super::number::Cell;
use crate::text::suggest;

/// What a column's name says about it.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Role {
    Count,
    MeshSize,
    Error,
    /// An observed order, which the first row cannot have.
    Order,
    Cost,
    Unknown,
}

impl Role {
    fn is_abscissa(self) -> bool {
        matches!(self, Self::Count | Self::MeshSize)
    }

    fn of(name: &str) -> Self {
        const COUNTS: &str = "n 1/h nx degree deg dof dofs ndof ndofs points nodes cells elements \
                              terms steps evaluations unknowns";
        const MESH_SIZES: &str = "h hmax dx dt δx δt deltax deltat meshsize meshwidth stepsize \
                                  timestep spacing gridspacing meshsizeh stepsizeh";
        let name = name.to_lowercase();
        let without_unit = name.split(['(', '[']).next().unwrap_or_default();
        let word: String =
            without_unit.chars().filter(|&c| c.is_alphanumeric() || c == '/').collect();
        let is = |list: &str| list.split(' ').any(|item| item == word);
        let has = |list: &str| list.split(' ').any(|item| name.contains(item));
        match () {
            () if is(COUNTS) => Self::Count,
            () if is(MESH_SIZES) => Self::MeshSize,
            () if has("order rate eoc ratio slope") && !has("error") => Self::Order,
            () if has("err fehler") => Self::Error,
            () if has("time sec cpu cost iter memory") => Self::Cost,
            () => Self::Unknown,
        }
    }
}

/// The names of the columns; none if the table has no header.
pub(super) struct Header {
    pub(super) names: Vec<String>,
    /// The number of its line, or 0.
    pub(super) line: usize,
}

impl Header {
    /// The header among the lines above the rows, which have `width` cells.
    pub(super) fn find(above: &[Line], separator: Separator, width: usize) -> Self {
        let is_units = |line: &&Line| line.cell(0).starts_with(['(', '[']);
        let lines = || above.iter().rev().filter(|line| !is_units(line));
        let candidates = || lines().map(|line| Self::of(line, separator, width));
        let fits = |header: &Self| match separator {
            Separator::Spaces => header.names.len() == width,
            Separator::Byte(_) => header.names.len() >= width,
        };
        let is_row =
            |header: &Self| header.names.first().is_some_and(|name| Cell::of(name).is_number());
        let knows = |header: &Self, role| (0..header.names.len()).any(|at| header.role(at) == role);
        let knows_any = |header: &Self| header.n_by_name().is_some() || knows(header, Role::Error);
        // One that does not fit the rows is still the header, and the rows get the blame.
        let is_unmistakable =
            |header: &Self| header.n_by_name() == Some(0) && knows(header, Role::Error);
        candidates()
            .find(|header| {
                fits(header) && knows_any(header) && !is_row(header) || is_unmistakable(header)
            })
            .or_else(|| candidates().find(|header| fits(header) && !is_row(header)))
            .unwrap_or(Self { names: Vec::new(), line: 0 })
    }

    fn of(line: &Line, separator: Separator, width: usize) -> Self {
        let plain = |name: &str| name.trim().trim_matches(['"', '\'', '$']).to_owned();
        let mut names: Vec<String> = line.cells.iter().take(line.width()).map(plain).collect();
        if separator == Separator::Spaces && names.len() > width {
            // Names of several words are set apart by wider gaps, or end in a telling word.
            let wide = line.text.split('\t').flat_map(|part| part.split("  ")).map(plain);
            let wide: Vec<String> = wide.filter(|name| !name.is_empty()).collect();
            let ends_name = |_: &String, next: &String| {
                ["error", "err", "norm", "size"].iter().any(|word| next.eq_ignore_ascii_case(word))
            };
            let joined = names.chunk_by(ends_name).map(|words| words.join(" ")).collect();
            let rest = vec![names[..1].concat(), names[1..].join(" ")];
            let is_n_and_error =
                Role::of(&rest[0]).is_abscissa() && Role::of(&rest[1]) == Role::Error;
            let readings = [wide, joined].into_iter().chain(is_n_and_error.then_some(rest));
            names = readings.into_iter().find(|names| names.len() == width).unwrap_or(names);
        }
        Self { names, line: line.number }
    }

    pub(super) fn role(&self, column: usize) -> Role {
        self.names.get(column).map_or(Role::Unknown, |name| Role::of(name))
    }

    /// The first column that is named as a count or a mesh size.
    pub(super) fn n_by_name(&self) -> Option<usize> {
        (0..self.names.len()).find(|&at| self.role(at).is_abscissa())
    }

    /// The likeliest of `columns` to hold the error.
    pub(super) fn error_among(&self, columns: &[usize]) -> Option<usize> {
        let with = |role| columns.iter().copied().find(|&column| self.role(column) == role);
        with(Role::Error).or_else(|| with(Role::Unknown)).or(columns.first().copied())
    }

    /// The column with this name or, counting from 1, this number.
    pub(super) fn column(&self, wanted: &str, width: usize) -> Result<usize, ReadError> {
        let wanted = wanted.trim();
        let named = |same: fn(&str, &str) -> bool| -> Vec<usize> {
            (0..self.names.len()).filter(|&at| same(&self.names[at], wanted)).collect()
        };
        let exact = named(|a, b| a == b);
        let found = if exact.is_empty() {
            named(|a, b| a.to_lowercase() == b.to_lowercase())
        } else {
            exact
        };
        let names = || self.names.iter().map(String::as_str);
        let hint = match (&found[..], wanted.parse::<usize>()) {
            (&[column], _) => return Ok(column),
            ([], Ok(number)) if (1..=width).contains(&number) => return Ok(number - 1),
            ([_, _, ..], _) => {
                let cause = format!("two columns are called `{wanted}`; give the number of one");
                return Err(ReadError::at(self.line, cause));
            }
            ([], Err(_)) if !self.names.is_empty() => match suggest(wanted, names()) {
                Some(near) => format!("did you mean `{near}`?"),
                None => format!("the columns are {}", names().collect::<Vec<_>>().join(", ")),
            },
            ([], _) => format!("the columns are numbered 1 to {width}"),
        };
        Err(ReadError::whole(format!("there is no column `{wanted}`; {hint}")))
    }

    /// As ``column 3 (`L2`)``.
    pub(super) fn describe(&self, column: usize) -> String {
        match self.names.get(column).filter(|name| !name.is_empty()) {
            Some(name) => format!("column {} (`{name}`)", column + 1),
            None => format!("column {}", column + 1),
        }
    }
}
