//! What a user may say about a file: the options of `hermite rate`, and the keys of a series.

use std::fmt;
use std::ops::RangeInclusive;
use std::str::FromStr;

use super::axis::Unit;
use super::number::Datum;

#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    /// The errors and the abscissa, each by name or by number from 1.
    pub(crate) column: Option<String>,
    pub(crate) against: Option<String>,
    /// What the numbers of the abscissa are.
    pub(crate) abscissa: Option<Unit>,
    /// The standard errors of those errors.
    pub(crate) stderr: Option<String>,
    pub(crate) dimension: Option<Dimension>,
    pub(crate) refinement: Option<Refinement>,
    /// Counted from 1.
    pub(crate) block: Option<usize>,
    pub(crate) rows: Option<Selection>,
    /// Columns, each with the label that a row must have there.
    pub(crate) labels: Vec<(String, String)>,
    /// Whether the column holds results, and not errors.
    pub(crate) richardson: bool,
    /// Whether the rows are iterations, which need no column to count them.
    pub(crate) is_history: bool,
    pub(crate) spelling: Spelling,
}

/// How the user gives options, and so how messages name them.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) enum Spelling {
    #[default]
    Flags,
    CaseKeys,
    PythonKeywords,
}

impl Options {
    /// What the abscissa is said to be.
    pub(super) fn unit(&self) -> Option<Unit> {
        self.abscissa.or(self.dimension.map(Unit::Cells)).or(self.refinement.map(Unit::Levels))
    }

    /// As `` `--block 2` ``, `` `block: 2` `` or `` `block=2` ``.
    pub(crate) fn spelt(&self, key: &str, value: impl fmt::Display) -> String {
        let value = value.to_string();
        match self.spelling {
            Spelling::Flags if value.contains([' ', '(', '|']) => format!("`--{key} '{value}'`"),
            Spelling::Flags => format!("`--{key} {value}`"),
            Spelling::CaseKeys => format!("`{key}: {value}`"),
            Spelling::PythonKeywords => {
                // There `n` is the abscissa itself.
                let key = if key == "n" { "rows" } else { key };
                let quote = if value.parse::<f64>().is_ok() { "" } else { "\"" };
                format!("`{key}={quote}{value}{quote}`")
            }
        }
    }

    /// An option that has no value.
    pub(super) fn switch(&self, key: &str) -> String {
        match self.spelling {
            Spelling::Flags => format!("`--{key}`"),
            Spelling::CaseKeys => format!("`{key}: true`"),
            Spelling::PythonKeywords => format!("`{key}=True`"),
        }
    }
}

/// The D in h = n^(−1/D).
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Dimension(pub(crate) u8);

impl FromStr for Dimension {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let number =
            text.trim_end_matches(['d', 'D']).parse().ok().filter(|it| (1..=10).contains(it));
        number.map(Self).ok_or("a dimension is a whole number from 1 to 10")
    }
}

/// The R by which each row or level divides h.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Refinement(pub(crate) f64);

impl FromStr for Refinement {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let ratio = number(text).filter(|ratio| 1.0 < *ratio && *ratio <= 1000.0);
        ratio.map(Self).ok_or("a refinement divides h, so it is a number above 1, as 2 or 3/2")
    }
}

/// Some values of the abscissa: `54..`, `..256`, `16..256` or `16,64,256`.
#[derive(Clone, Debug)]
pub(crate) struct Selection(Vec<RangeInclusive<f64>>);

impl Selection {
    pub(crate) fn contains(&self, value: f64) -> bool {
        // A mesh size is printed to a few digits, and a count exactly.
        let slack = if value.fract() == 0.0 { 0.0 } else { 2e-3 * value };
        self.0.iter().any(|range| range.start() - slack <= value && value <= range.end() + slack)
    }

    /// Whether it has a bound that no count could have.
    pub(super) fn is_of_fractions(&self) -> bool {
        let mut bounds = self.0.iter().flat_map(|range| [range.start(), range.end()]);
        bounds.any(|bound| bound.is_finite() && bound.fract() != 0.0)
    }
}

impl FromStr for Selection {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let range = |part: &str| {
            let is_open = |bound: &str| bound.trim().is_empty() && part.contains("..");
            let bound = |text, open| if is_open(text) { Some(open) } else { number(text) };
            let (from, to) = part.split_once("..").unwrap_or((part, part));
            let (from, to) = (bound(from, 0.0)?, bound(to, f64::INFINITY)?);
            Some(from.min(to)..=from.max(to))
        };
        let ranges = text.split(',').take(1000).map(range).collect::<Option<_>>();
        ranges.map(Self).ok_or("expected rows as in `54..`, `..256`, `16..256` or `16,64,256`")
    }
}

fn number(text: &str) -> Option<f64> {
    Datum::of(text).guess().filter(|number| !number.is_negative).map(|number| number.float)
}
