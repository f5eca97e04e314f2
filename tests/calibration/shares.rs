//! How the judge does on some tables, in percent.

use hermite_verify::judge::{Judge, Verdict};
use rayon::prelude::*;

use crate::entry::Entry;
use crate::{percent, row};

/// The factor by which a loose claim falls short of the true rate.
const TOO_LOW: f64 = 0.8;

/// The first four are the verdicts on the true rate.
#[derive(Debug)]
pub struct Shares {
    count: usize,
    pub confirmed: f64,
    pub holds: f64,
    pub refuted: f64,
    pub inconclusive: f64,
    /// A table with no interval counts as a miss.
    pub covered: f64,
    pub too_high_refuted: f64,
    pub too_high_passes: f64,
    pub too_low_holds: f64,
}

impl Shares {
    pub const HEADER: &str = "| tables | count | confirmed | holds | refuted | inconclusive | ν in interval | too high: refuted | too high: passes | too low: holds |";

    pub fn of(tables: &[&Entry], judge: Judge, too_high: f64) -> Self {
        let trial = |entry: &&Entry| {
            let [truth, high, low] = [1.0, too_high, TOO_LOW].map(|it| entry.judge(judge, it));
            let covers = truth.fit.is_some_and(|it| (it.nu.low..=it.nu.high).contains(&entry.nu));
            ([truth.verdict, high.verdict, low.verdict], covers)
        };
        let trials: Vec<([Verdict; 3], bool)> = tables.par_iter().map(trial).collect();
        let share = |claim: usize, verdict| percent(&trials, |_| true, |it| it.0[claim] == verdict);
        Self {
            count: trials.len(),
            confirmed: share(0, Verdict::Confirmed),
            holds: share(0, Verdict::Holds),
            refuted: share(0, Verdict::Refuted),
            inconclusive: share(0, Verdict::Inconclusive),
            covered: percent(&trials, |_| true, |it| it.1),
            too_high_refuted: share(1, Verdict::Refuted),
            too_high_passes: share(1, Verdict::Confirmed) + share(1, Verdict::Holds),
            too_low_holds: share(2, Verdict::Holds),
        }
    }

    pub fn line(&self, name: &str) -> String {
        let Self { confirmed, holds, refuted, inconclusive, covered, .. } = *self;
        let false_claims = [self.too_high_refuted, self.too_high_passes, self.too_low_holds];
        let figures =
            [&[confirmed, holds, refuted, inconclusive, covered][..], &false_claims].concat();
        row(name, self.count, &figures)
    }
}
