//! What a file has been read as.

use hermite_judge::Table;

use super::axis::Unit;
use super::role::is_time;

/// The tables of a file.
#[derive(Clone, Debug)]
pub(crate) struct Reading {
    /// Each column of errors of each block, as far as the options leave them open.
    pub(crate) all: Vec<FileSeries>,
    /// The index of the one that is judged.
    pub(crate) chosen: usize,
    /// Other readings of the file, which nothing in it or in the options rules out.
    pub(crate) rivals: Vec<Rival>,
    pub(crate) caveat: Option<Caveat>,
    /// What was assumed or skipped, for the user to check.
    pub(crate) notes: Vec<String>,
}

impl Reading {
    pub(crate) fn series(&self) -> &FileSeries {
        &self.all[self.chosen]
    }

    pub(crate) fn has_several_blocks(&self) -> bool {
        self.all.iter().any(|other| other.block != self.series().block)
    }
}

/// One column of one block.
#[derive(Clone, Debug)]
pub(crate) struct FileSeries {
    /// Counted from 1.
    pub(crate) block: usize,
    pub(crate) title: String,
    pub(crate) column: Heading,
    /// The errors against the abscissa that ν is in.
    pub(crate) view: View,
    /// The same against h if that is a count, and against the count if it is h.
    pub(crate) beside: Option<View>,
}

impl FileSeries {
    /// The view that is against h, if either is.
    pub(crate) fn in_h(&self) -> Option<&View> {
        [&self.view].into_iter().chain(&self.beside).find(|view| view.scale.is_in_h())
    }

    /// The view against h, if the file has h beside a count.
    pub(crate) fn beside_in_h(&self) -> Option<&View> {
        self.beside.as_ref().filter(|view| view.scale.is_in_h())
    }
}

/// The errors against one abscissa.
#[derive(Clone, Debug)]
pub(crate) struct View {
    pub(crate) table: Table,
    /// `None` if the rows themselves are the levels.
    pub(crate) against: Option<Heading>,
    pub(crate) scale: Unit,
    /// The abscissa of each row of `table`, as the file has it.
    pub(crate) printed: Vec<f64>,
    /// For each row, whether the file has a negative error, or a negative result.
    pub(crate) are_negative: Vec<bool>,
    /// Whether the abscissa is h, or counts the cells of a mesh.
    pub(crate) is_of_a_mesh: bool,
    /// The pairs (n, φ), if the column holds results. The errors are then their distances from
    /// their limit.
    pub(crate) results: Option<Vec<(f64, f64)>>,
}

impl View {
    /// The abscissa that the file has for the row at `n`.
    pub(crate) fn printed_at(&self, n: f64) -> f64 {
        self.printed[self.table.rows().partition_point(|row| row.n < n).min(self.printed.len() - 1)]
    }

    /// What the numbers in the file are.
    pub(crate) fn noun(&self) -> &'static str {
        match self.scale {
            Unit::Count | Unit::Cells(_) | Unit::Points(_) => "n",
            Unit::MeshSize => "h",
            Unit::Levels(_) => "level",
        }
    }

    /// Whether the abscissa is a running time.
    pub(crate) fn is_timed(&self) -> bool {
        self.against.iter().flat_map(|it| &it.name).any(|name| is_time(name))
    }

    /// Whether its h is worked out, and not in the file.
    pub(crate) fn is_derived(&self) -> bool {
        !matches!(self.scale, Unit::Count | Unit::MeshSize)
    }

    /// What its orders are in.
    pub(crate) fn variable(&self) -> String {
        let name = self.against.as_ref().and_then(|it| it.name.clone());
        if self.is_derived() { "h".into() } else { name.unwrap_or(self.noun().into()) }
    }
}

/// A column, for people and for options.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Heading {
    /// Counted from 1.
    pub(crate) number: usize,
    /// Its name, if it has one and no other column has the same.
    pub(crate) name: Option<String>,
}

impl Heading {
    /// What names it in an option: its name, or else its number.
    pub(crate) fn key(&self) -> String {
        self.name.clone().unwrap_or_else(|| self.number.to_string())
    }
}

/// As ``column 3 (`L2`)``.
impl std::fmt::Display for Heading {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "column {}", self.number)?;
        self.name.iter().try_for_each(|name| write!(f, " (`{name}`)"))
    }
}

/// Another table that the user may have meant.
#[derive(Clone, Debug)]
pub(crate) struct Rival {
    pub(crate) table: Table,
    /// How it is read, if it is the same column against another abscissa.
    pub(crate) scale: Option<Unit>,
    /// The option that asks for it, as `` `--dimension 2` ``.
    pub(crate) option: String,
    pub(crate) standing: Standing,
}

/// How good a claim a rival has to be what was meant.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Standing {
    /// As good as the reading itself: another block, or levels of refinement.
    Equal,
    /// Good enough to doubt a refutation: cells in two dimensions, say.
    Likely,
    /// Only if it has exactly the claimed rate: another column of errors, say.
    Remote,
}

/// A sign in the file that it is not read as it was meant.
#[derive(Clone, Debug)]
pub(crate) enum Caveat {
    /// It prints other orders, of which this is the last.
    PrintedOrder(f64),
    /// The column looks like results, or the rows like reversed. The text says what to do.
    Advice(String),
    /// A run beyond the last row has no error. The text says what to do.
    FailedRun(String),
}
