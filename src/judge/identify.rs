//! Which law a table follows.

use crate::envelope::thinned;
use crate::expansion::Role;
use crate::rivals::POSSIBLE;
use crate::sample::{Sample, under};
use crate::view::{MOST_ROWS, View};
use crate::{Fit, Judge, Law, NoFit, Table, Verdict};

/// ln of the odds of an order against each other law, before the rows are seen.
const FOR_AN_ORDER: f64 = 2.0;

/// Finds the named law that fits `table` best, and its rate.
pub fn identify(table: &Table) -> Result<Fit, NoFit> {
    best_of(table, &Law::NAMED, 0.0)
}

/// The likeliest of `laws` for the errors over (log n)^`log_power`, if they converge.
pub fn best_of(table: &Table, laws: &[Law], log_power: f64) -> Result<Fit, NoFit> {
    let (sample, judge) = (Sample::of(table).over_logarithm(log_power), Judge::default());
    let order = sample.fit(&Law::Algebraic)?;
    let ranked = ranked(&sample, laws);
    let (best, law) = *ranked.first().ok_or(NoFit::TooFewRows(sample.points.len()))?;
    let mut fit = if matches!(law, Law::Algebraic) { order.clone() } else { sample.fit(law)? };

    let is_falling = fit.nu.low > 0.0 && order.rate.shown > judge.tolerance && !fit.view.is_order;
    match judge.falls(&order, &order.limit()).0 {
        verdict if fit.nu.value > 0.0 && (is_falling || verdict == Verdict::Confirmed) => {
            let alike = ranked[1..].iter().filter(|it| it.0 > best - POSSIBLE);
            fit.alike = alike.map(|it| it.1.clone()).collect();
            Ok(fit)
        }
        Verdict::Refuted => Err(NoFit::NotConverging),
        _ if order.local_rates().iter().all(|&it| it > judge.tolerance)
            && order.nu.value > judge.tolerance =>
        {
            Err(NoFit::Unsteady)
        }
        _ => Err(NoFit::NotConverging),
    }
}

/// The laws with their evidence, the likeliest first. All are weighed on the same rows.
fn ranked<'a>(sample: &Sample, laws: &'a [Law]) -> Vec<(f64, &'a Law)> {
    let rows = laws.iter().fold(sample.points.clone(), |rows, law| under(law, &rows));
    if laws.len() == 1 || rows.len() < 4 {
        return laws.iter().take(1).map(|law| (0.0, law)).collect();
    }
    let weighed = |law: &'a Law| {
        let (points, is_order) = (thinned(&under(law, &rows), MOST_ROWS), law.is_logarithmic());
        let evidence = View { points, period: 1, is_order }.ln_evidence(Role::Peer);
        (evidence + if is_order { FOR_AN_ORDER } else { 0.0 }, law)
    };
    let mut ranked: Vec<(f64, &Law)> = laws.iter().map(weighed).collect();
    ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
    ranked
}
