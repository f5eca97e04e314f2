//! What a file has been read as.

use hermite_judge::{GridResult, Table};

use super::axis::Unit;
use super::options::Options;
use super::place::{Heading, Places};
use super::role::is_time;
use crate::judgement::Names;

/// The series of a file.
#[derive(Clone, Debug)]
pub(crate) struct Reading {
    /// Each column of errors of each block, as far as the options leave them open.
    pub(crate) all: Vec<FileSeries>,
    /// The index of the one that is judged.
    pub(crate) chosen: usize,
    /// The other ways to read that one, which nothing in the file or in the options rules out.
    pub(crate) candidates: Vec<Candidate>,
    /// The rows that it has, and the lines among them that it has not, with the cause.
    pub(crate) rows: Places,
    pub(crate) skipped: Vec<(Places, &'static str)>,
    /// The place of a run beyond its last row that has no error.
    pub(super) failed_run: Option<String>,
    /// What was assumed or skipped, for the user to check.
    pub(crate) notes: Vec<String>,
    pub(super) options: Options,
}

impl Reading {
    pub(crate) fn series(&self) -> &FileSeries {
        &self.all[self.chosen]
    }

    /// Its columns in words.
    pub(crate) fn columns(&self) -> String {
        format!("{} against {}", self.series().column, self.series().view.abscissa())
    }

    pub(crate) fn has_several_blocks(&self) -> bool {
        self.all.iter().any(|other| other.block != self.series().block)
    }
}

/// Another reading that the user may have meant.
#[derive(Clone, Debug)]
pub(crate) struct Candidate<Of = View> {
    pub(crate) reading: Of,
    /// What asks for it, as `` `--dimension 2` ``.
    pub(crate) option: String,
    /// Whether the file suggests it. If not, only a claim of just its rate does.
    pub(crate) is_suggested: bool,
}

/// One column of one block.
#[derive(Clone, Debug)]
pub(crate) struct FileSeries {
    /// Counted from 1.
    pub(crate) block: usize,
    pub(crate) title: String,
    pub(crate) column: Heading,
    /// Whether it is the one that is judged when its block is.
    pub(super) is_first: bool,
    /// The errors against the abscissa that ν is in.
    pub(crate) view: View,
    /// The same against h if that is a count, and against the count if it is h.
    pub(crate) beside: Option<View>,
}

impl FileSeries {
    /// The view against h, if the file has h beside a count.
    pub(crate) fn beside_in_h(&self) -> Option<&View> {
        self.beside.as_ref().filter(|view| view.scale.is_in_h())
    }

    /// The view that an order is in.
    pub(crate) fn for_an_order(&self) -> &View {
        self.beside_in_h().unwrap_or(&self.view)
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
    /// The results, if the column holds such. The errors are then their distances from their limit.
    pub(crate) results: Option<Vec<GridResult>>,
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

    /// What a reason calls its rows.
    pub(crate) fn names(&self) -> Names {
        Names { abscissa: self.variable(), is_mesh_size: self.scale.is_in_h(), ..Names::default() }
    }

    /// Its abscissa in words.
    pub(crate) fn abscissa(&self) -> String {
        let column = self.against.as_ref().map_or("the rows".into(), Heading::to_string);
        if self.is_derived() { format!("{column}, with {}", self.scale) } else { column }
    }
}
