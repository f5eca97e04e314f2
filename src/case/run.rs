//! Running cases, with each experiment computed once however many of them ask for it.
//!
//! Whoever needs an experiment that is under way waits for it. So until a plan is prepared, call a
//! [`Runner`] from ordinary threads only: a rayon worker could steal that wait in the middle of the
//! very same experiment.

use std::collections::{HashMap, HashSet};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex, OnceLock, PoisonError};
use std::thread;

use hermite_numerics::measure::{Experiment, WORK_LIMIT};
use hermite_numerics::run_error::RunError;
use hermite_numerics::solve::Kernel;

use super::series::{Recipe, Source};
use super::{Case, CaseError, Findings, NotedTable};

type Measured = Result<NotedTable, RunError>;

pub(crate) struct Runner {
    kernel: Kernel,
    results: Mutex<HashMap<Experiment, Arc<OnceLock<Measured>>>>,
}

/// The distinct experiments of some cases, longest first, within the limit on work.
pub(crate) struct Plan<'a>(Vec<&'a Experiment>);

impl<'a> Plan<'a> {
    pub(crate) fn new(cases: impl IntoIterator<Item = &'a Case>) -> Result<Self, CaseError> {
        let (mut seen, mut experiments, mut work) = (HashSet::new(), Vec::new(), 0.0);
        for case in cases {
            for series in &case.series {
                let Recipe::Primary(Source::Measured(experiment)) = &series.recipe else {
                    continue;
                };
                if seen.insert(experiment) {
                    let cost = experiment.work();
                    experiments.push((cost, &**experiment));
                    work += cost;
                }
                if work > WORK_LIMIT {
                    let cause = "with this series the run passes the limit on work; ask for fewer \
                                 or lower degrees, or run fewer cases at once";
                    return Err(case.error(series.place.error(cause)));
                }
            }
        }
        experiments.sort_by(|a, b| b.0.total_cmp(&a.0));
        Ok(Self(experiments.into_iter().map(|(_, experiment)| experiment).collect()))
    }

    pub(crate) fn rows(&self) -> usize {
        self.0.iter().map(|experiment| experiment.rows()).sum()
    }
}

impl Runner {
    pub(crate) fn new(kernel: Kernel) -> Self {
        Self { kernel, results: Mutex::default() }
    }

    /// Computes a plan's experiments, one for each of rayon's threads at a time. Each spreads over
    /// the threads too, which keeps them busy during the last.
    pub(crate) fn prepare(&self, plan: &Plan, on_rows: &(dyn Fn(usize) + Sync)) {
        let next = AtomicUsize::new(0);
        let work = || {
            while let Some(experiment) = plan.0.get(next.fetch_add(1, Ordering::Relaxed)) {
                // A failure is kept, and reported with each case that it touches.
                let _ = self.measure(experiment, on_rows);
            }
        };
        thread::scope(|scope| {
            for _ in 1..rayon::current_num_threads().min(plan.0.len()) {
                scope.spawn(work);
            }
            work();
        });
    }

    /// Judges a case, and first computes those of its experiments that are not known yet.
    pub(crate) fn run<'a>(&self, case: &'a Case) -> Result<Findings<'a>, CaseError> {
        Findings::new(case, self.kernel, |series, source| match source {
            Source::Read(file) => Ok(NotedTable {
                table: file.reading.series().view.table.clone(),
                notes: file.reading.notes.clone(),
            }),
            Source::Measured(experiment) => {
                self.measure(experiment, &|_| {}).map_err(|failure| CaseError {
                    cause: failure.reworded(format!("{}: {failure}", series.name)),
                    ..case.error(series.place.error(""))
                })
            }
        })
    }

    fn measure(&self, experiment: &Experiment, on_rows: &(dyn Fn(usize) + Sync)) -> Measured {
        let mut results = self.results.lock().unwrap_or_else(PoisonError::into_inner);
        let result = Arc::clone(results.entry(experiment.clone()).or_default());
        drop(results);
        result.get_or_init(|| experiment.run(self.kernel, on_rows).map(NotedTable::from)).clone()
    }
}
