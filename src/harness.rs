//! What `tests/paper.rs` needs of the case runner. This is no part of the library's API.

use std::fs;
use std::path::{Path, PathBuf};

use crate::case::{self, Case, Origin, Plan, Preface, Runner, snapshot};
use crate::real::Kernel;
use crate::render::Gallery;
use crate::text::look_up;

/// The cases of a project, whose series are each computed once, whichever thread asks first.
pub struct Paper {
    root: PathBuf,
    origins: Vec<Origin>,
    runner: Runner,
}

/// What running one case gives.
pub struct Run {
    /// The text of its snapshot.
    pub tables: String,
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
        Ok(Run { tables: snapshot::write(&findings), surprises: findings.surprises() })
    }

    /// A line for each snapshot that belongs to no case.
    pub fn orphans(&self) -> Vec<String> {
        let ids = self.ids();
        let files = fs::read_dir(self.golden()).into_iter().flatten().flatten();
        let orphans = files.filter(|file| {
            let name = file.file_name().to_string_lossy().into_owned();
            name.strip_suffix(snapshot::ACCEPTED).is_some_and(|id| ids.iter().all(|own| own != id))
        });
        orphans.map(|file| format!("{} belongs to no case", file.path().display())).collect()
    }

    /// A line for each way in which `root`/figures differs from what `hermite figures` writes.
    pub fn stale_figures(&self) -> Result<Vec<String>, String> {
        let cases: Vec<Case> =
            self.origins.iter().map(Case::load).collect::<Result<_, _>>().map_err(explain)?;
        self.runner.prepare(&Plan::new(&cases).map_err(explain)?, &|_| {});
        let all = cases.iter().map(|case| self.runner.run(case)).collect::<Result<Vec<_>, _>>();
        let preface = Preface::find(&[self.root.join("cases")]).map_err(explain)?;
        let gallery = Gallery { folder: &self.root.join("figures"), png: false, preface };
        gallery.faults(&all.map_err(explain)?).map_err(explain)
    }
}

fn explain(error: impl ToString) -> String {
    error.to_string()
}
