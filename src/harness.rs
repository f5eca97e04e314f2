//! What `tests/paper.rs` needs of the case runner. This is no part of the library's API.

use std::path::{Path, PathBuf};

use hermite_numerics::lookup::look_up;
use hermite_numerics::solve::Kernel;

use crate::case::{
    self, Case, Comparison, Findings, Golden, Origin, Plan, Preface, Runner, Snapshot, snapshot,
};
use crate::render::{Gallery, ImageFormat};

/// The cases of a project, whose series are each computed once, whichever thread asks first.
pub struct Paper {
    root: PathBuf,
    origins: Vec<Origin>,
    runner: Runner,
}

/// What running one case gives.
pub struct Run {
    /// The text that its snapshot should have, which is the present one if the tables agree with it.
    pub tables: String,
    /// A line for each table that does not.
    pub drift: Vec<String>,
    /// A line for each claim that did not get its expected verdict.
    pub surprises: Vec<String>,
}

impl Paper {
    /// Finds the cases in `root`/cases, for the kernel `fast` or `reference`. None is an error.
    pub fn open(root: &Path, kernel: &str) -> Result<Self, String> {
        let kernel = look_up("kernel", kernel, Kernel::NAMED)?;
        let origins = case::find(&[root.join("cases")]).map_err(explain)?;
        Ok(Self { root: root.to_owned(), origins, runner: Runner::new(kernel) })
    }

    /// The id of each case.
    pub fn ids(&self) -> Vec<String> {
        self.origins.iter().map(Origin::id).collect()
    }

    /// The folder of snapshots.
    pub fn golden(&self) -> PathBuf {
        self.root.join(snapshot::FOLDER)
    }

    /// Runs the case at `index` in [`Self::ids`].
    pub fn run(&self, index: usize) -> Result<Run, String> {
        let case = Case::load(&self.origins[index]).map_err(explain)?;
        self.runner.prepare(&Plan::new([&case]).map_err(explain)?, &|_| {});
        let findings = self.runner.run(&case).map_err(explain)?;
        let golden = Golden(self.golden());
        // A snapshot that cannot be read is written again, like one that is missing.
        let comparison = golden.compare(&findings).unwrap_or(Comparison::Missing);
        let drift = golden.faults(&case.id, &comparison);
        let tables = match comparison {
            Comparison::Agrees(golden) => golden,
            _ => Snapshot::of(&findings),
        };
        Ok(Run { tables: tables.to_string(), drift, surprises: findings.surprises() })
    }

    /// A line for each snapshot that belongs to no case.
    pub fn orphans(&self) -> Vec<String> {
        Golden(self.golden()).orphans(&self.ids())
    }

    /// A line for each way in which `root`/figures differs from what `hermite figures` writes.
    pub fn stale_figures(&self) -> Result<Vec<String>, String> {
        let cases: Vec<Case> =
            self.origins.iter().map(Case::load).collect::<Result<_, _>>().map_err(explain)?;
        self.runner.prepare(&Plan::new(&cases).map_err(explain)?, &|_| {});
        let all: Vec<Findings> = cases
            .iter()
            .map(|case| self.runner.run(case))
            .collect::<Result<_, _>>()
            .map_err(explain)?;
        let preface = Preface::find(&[self.root.join("cases")]).map_err(explain)?;
        let folder = &self.root.join("figures");
        let gallery = Gallery { folder, formats: &[ImageFormat::Svg], width: None, preface };
        let output = gallery.draw(&all).map_err(explain)?;
        let strays = output
            .strays()
            .into_iter()
            .map(|path| format!("{} belongs to no case", path.display()));
        Ok(output.faults().into_iter().chain(strays).collect())
    }
}

fn explain(error: impl ToString) -> String {
    error.to_string()
}
