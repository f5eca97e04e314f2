//! Tables in which n runs along the first row.

use super::lines::{CellLine, Content, Separator, split};
use super::names::falls;
use super::names::guesses;
use crate::reader::grid::{Grid, GridRow, MAX_COLUMNS};
use crate::reader::markup::plain;
use crate::reader::number::Datum;
use crate::reader::role::Role;

/// A line of such a table.
struct Strip<'a> {
    name: String,
    cells: Vec<&'a str>,
}

/// The grid of lines such as `n = [8 16 32];`, with any code between them.
pub(super) fn of_arrays(lines: &[Content]) -> Option<Grid> {
    let is_array = |line: &&Content| {
        line.text.split_once('=').is_some_and(|(_, it)| it.trim_start().starts_with('['))
    };
    let arrays: Vec<Content> = lines.iter().filter(is_array).take(MAX_COLUMNS).copied().collect();
    let (separator, arrays) = split(&arrays, 3);
    transposed(&arrays, separator)
}

/// The grid that has a column for each of `rows`, if they are such a table.
pub(super) fn transposed(rows: &[CellLine], separator: Separator) -> Option<Grid> {
    if !(2..=MAX_COLUMNS).contains(&rows.len()) || rows[0].numbers < 3 {
        return None;
    }
    let is_spaced = separator == Separator::Spaces;
    let are_named = rows.iter().all(|line| line.first_number != Some(0));
    let mut strips: Vec<Strip> =
        rows.iter().map(|line| Strip::of(line, are_named, is_spaced)).collect();
    let (first, others) = strips.split_first()?;
    // The corner may name both ways, as `method \ N`. `grid 1` labels an ordinary row.
    let corner = first.name.rsplit(['\\', ' ']).next().unwrap_or_default();
    let is_its_own = |name: &&str| {
        others.iter().all(|it| it.name != first.name)
            && !name.ends_with(|c: char| c.is_ascii_digit())
    };
    let name = [first.name.as_str(), corner]
        .into_iter()
        .filter(is_its_own)
        .find(|it| Role::of(it).is_abscissa());
    if name.is_none() && !first.runs_through_n(others, are_named) {
        return None;
    }
    // A last column of remarks has no n.
    let length = first.cells.iter().rposition(|cell| Datum::of(cell).is_number() || is_spaced)? + 1;
    strips[0].name = name.unwrap_or_default().into();
    for strip in strips.iter_mut().filter(|it| is_spaced && it.cells.len() != length) {
        // Between spaces, only a row of orders is known to lack its first cells.
        let missing = length
            .checked_sub(strip.cells.len())
            .filter(|_| Role::of(&strip.name) == Role::Order)?;
        strip.cells.splice(..0, vec![""; missing]);
    }
    let cells = |at: usize| -> Vec<&str> {
        strips.iter().map(|it| it.cells.get(at).copied().unwrap_or_default()).collect()
    };
    let rows = (0..length).map(|at| GridRow::new(rows[0].content.number, cells(at))).collect();
    Some(Grid { rows, names: strips.into_iter().map(|it| it.name).collect(), ..Grid::default() })
}

impl<'a> Strip<'a> {
    /// Its name leads it, or its cells name themselves, as `N=16` does.
    fn of(line: &'a CellLine, is_named: bool, is_spaced: bool) -> Self {
        let is_word = |cell: &&str| Datum::of(cell) == Datum::Text || *cell == "=";
        let words =
            if is_spaced { line.cells.iter().take_while(is_word).count() } else { is_named.into() };
        let (name, cells) =
            (line.cells.iter().take(words), line.cells.iter().skip(words).collect::<Vec<_>>());
        let own_name = cells.first().and_then(|cell| Some(cell.split_once('=')?.0.to_owned()));
        let name = own_name.unwrap_or_else(|| name.collect::<Vec<_>>().join(" "));
        Self { name: plain(name.trim_end_matches([' ', '=', ':'])).into(), cells }
    }

    fn numbers(&self) -> Vec<f64> {
        guesses(self.cells.iter().map(AsRef::as_ref))
    }

    /// Whether it holds counts, or mesh sizes in one ratio, over `others` that hold errors.
    fn runs_through_n(&self, others: &[Self], are_named: bool) -> bool {
        let ns = self.numbers();
        let are_counts = ns.iter().all(|n| n.fract() == 0.0) && ns.is_sorted_by(|a, b| a < b);
        let has_one_ratio =
            ns.windows(3).all(|h| h[0] > h[1] && (h[0] * h[2] / (h[1] * h[1]) - 1.0).abs() < 0.005);
        let holds_errors = |it: &Self| {
            falls(it.cells.iter().copied())
                && it.numbers().iter().all(|x| x.fract() != 0.0 || *x == 0.0)
        };
        let is_its_kind = |it: &Self| {
            holds_errors(it) || Role::of(&it.name) != Role::Unknown && it.name != self.name
        };
        (are_counts || are_named && has_one_ratio && ns.len() > 3)
            && others.iter().all(is_its_kind)
            && others.iter().any(holds_errors)
    }
}
