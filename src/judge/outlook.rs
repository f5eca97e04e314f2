//! Which limits of ν a table can be reconciled with, by some term of lower order.
//!
//! A fit gives the rate that the rows show. A theorem speaks of its limit, which may lie far off:
//! for eˣ √(x(1 − x)) under DE the fitted ν is still 12% short at n = 1024. Only a claim outside
//! this range is contradicted.

use crate::envelope::{Envelope, Factor, LogRow};
use crate::estimate::Estimate;
use crate::extrapolation::{Extrapolation, SHORTFALL, rate_for_power};
use crate::orders::Orders;

/// The order of n^(−ν) (1 + b n^(−1/6)) lies up to this far above ν while it hardly moves.
const HIDDEN_ORDER: f64 = 0.125;

/// An order that moves by less than this has arrived, as only a fast approach lets it.
const STILL: f64 = 5e-4;

/// The power of n that a slow term may hold though the fitted p is 0.
const HIDDEN_POWER: f64 = 0.05;

/// With fewer rows, a regression cannot check itself.
const ROWS_TO_REGRESS: usize = 7;

/// A fitted p above this may be a slow term of any size: in a long table, and in a short one.
const HIGH_POWER: [f64; 2] = [3.0, 0.25];

/// An interval is taken at its word up to the relative width `NARROW`. What it has beyond that
/// counts `DISTRUST` times, and from `WIDE` on all of it does.
const NARROW: f64 = 0.06;
const WIDE: f64 = 0.25;
const DISTRUST: f64 = 3.0;

/// Where ν may be going.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Outlook {
    /// The limits of ν that the rows allow. An end may be infinite.
    pub(crate) limits: Estimate,
    /// How far the rows show beyond their scatter that ν is going.
    pub(crate) likely: f64,
    /// The regression behind them, if there are rows enough.
    pub(crate) extrapolation: Option<Extrapolation>,
}

impl Outlook {
    /// `nu` and `curve` are the fit to `window`, the last rows of `points`.
    pub(crate) fn of(
        points: &[LogRow],
        window: &[LogRow],
        factor: Factor,
        nu: Estimate,
        curve: &Envelope,
    ) -> Self {
        let extrapolation = Extrapolation::of(points, window.len(), factor);
        let mut range = extrapolation.map_or(Estimate::ANY, |it| it.range());
        let hidden = hidden_in_scatter(window, factor, nu, curve);
        let sure_limit = extrapolation.and_then(|it| it.sure_limit());
        match sure_limit {
            // A rate that more than doubles is that of a faster law, or of a long slow start.
            Some(limit) if nu.low > 0.0 && limit > 2.0 * nu.high => range.high = f64::INFINITY,
            Some(_) => {}
            None => range = range.cut_to(hidden),
        }
        // The extrapolation overshoots every usual term, so half of its way is taken as measured.
        let likely = match sure_limit.filter(|_| Orders::of(points, factor).is_none()) {
            Some(limit) => {
                let within = hidden.cut_to(Estimate::exact(nu.value).widened(nu.value.abs()));
                nu.value.midpoint(limit.max(within.low).min(within.high))
            }
            None => nu.value,
        };
        range = match factor {
            Factor::None => for_an_order(points, nu, range),
            Factor::UpTo(_) => beside_a_power(points, nu, curve.p, range),
        };
        let chords = chords(points, curve);
        range.low = range.low.min(chords.low);
        if !is_one_curve(points, factor) {
            range = range.including(chords);
        }
        Self { limits: nu.including(range), likely, extrapolation }
    }
}

/// Where scatter hides the slow term, most of it is taken up by nᵖ. So a local rate that climbs,
/// with p > 0, may have that much further to go, and one that is level has not.
fn hidden_in_scatter(
    window: &[LogRow],
    factor: Factor,
    nu: Estimate,
    curve: &Envelope,
) -> Estimate {
    if factor == Factor::None {
        return nu.widened(HIDDEN_ORDER);
    }
    let Some(rate) = rate_for_power(window).filter(|_| !curve.has_extreme_power()) else {
        return Estimate::ANY;
    };
    let way = |p: f64| rate * ((1.0 + SHORTFALL) * p.max(0.0) + HIDDEN_POWER);
    // Where ν is badly known, so is p.
    let doubt = DISTRUST * (nu.width() - NARROW * nu.value.abs()).max(0.0);
    Estimate { low: nu.low - way(-curve.p), high: nu.high + way(curve.p), ..nu }.widened(doubt)
}

/// Under the algebraic law, the last orders take the place of a regression that says less.
fn for_an_order(points: &[LogRow], nu: Estimate, regressed: Estimate) -> Estimate {
    let orders = Orders::of(points, Factor::None);
    let says_more =
        |it: &Estimate| points.len() < ROWS_TO_REGRESS || it.width() < regressed.width();
    let range = orders.map(|orders| orders.range()).filter(says_more).unwrap_or(regressed);
    let is_still = orders.map_or(regressed.width() < STILL, |orders| orders.movement() < STILL);
    if is_still { range } else { range.stretched_to(nu.value - HIDDEN_ORDER) }
}

/// Under the other laws ν and p trade against each other, most of all in few or scattered rows.
fn beside_a_power(points: &[LogRow], nu: Estimate, p: f64, mut range: Estimate) -> Estimate {
    let is_short = points.len() <= ROWS_TO_REGRESS;
    if is_short || nu.unsteadiness() > WIDE {
        range = range.including(nu.map(|end| nu.value + DISTRUST * (end - nu.value)));
    }
    // The regression has no limit on p, so a narrow range from many rows stands.
    let is_known = !is_short && range.width() < NARROW * nu.value;
    if p > HIGH_POWER[usize::from(is_short)] && !is_known {
        range.high = f64::INFINITY;
    }
    range
}

/// The rows without the first quarter, which may be too coarse to follow any law.
pub(crate) fn past_the_start(points: &[LogRow]) -> &[LogRow] {
    &points[points.len().div_ceil(4)..]
}

/// Whether the rows have long followed one curve of the law: the last half, if that is many.
fn is_one_curve(points: &[LogRow], factor: Factor) -> bool {
    let half = &points[points.len() / 2..];
    let rows = if half.len() > ROWS_TO_REGRESS { half } else { past_the_start(points) };
    Envelope::fit(rows, factor).is_close()
}

/// The rates at which the error has in fact fallen to the last row: from that of its last third
/// up to the highest. Up to that, the table stays under the claimed curve through one of its rows.
fn chords(points: &[LogRow], curve: &Envelope) -> Estimate {
    let last = points[points.len() - 1];
    let end = last.ln_error + curve.gap(&last);
    let chord = |from: &LogRow, ln_error: f64| (ln_error - end) / (last.g - from.g);
    let late = &points[(2 * points.len() / 3).min(points.len() - 2)];
    let recent = chord(late, late.ln_error + curve.gap(late));
    let starts = past_the_start(points).iter().filter(|point| point.n <= late.n);
    let highest = starts.map(|point| chord(point, point.ln_error)).fold(recent, f64::max);
    Estimate::exact(recent).stretched_to(highest)
}
