//! The range and ticks of an axis, and clipping to a frame.

use std::ops::Range;

use super::Axis;

pub(super) type Coordinates = (f64, f64);

/// The most intervals between labelled ticks.
const INTERVALS: f64 = 8.0;
/// The share of the range left free at each end, so that no marker touches the frame.
const MARGIN: f64 = 0.04;

pub(super) const TICK_LENGTH: i32 = 50;

#[derive(Clone)]
pub(super) struct Tick {
    pub(super) at: f64,
    /// Empty for a minor tick.
    pub(super) label: String,
}

impl Tick {
    pub(super) fn length(&self) -> i32 {
        if self.label.is_empty() { TICK_LENGTH / 2 } else { TICK_LENGTH }
    }
}

/// An axis with its range and its ticks.
#[derive(Clone)]
pub(super) struct TickedAxis {
    pub(super) range: Range<f64>,
    pub(super) ticks: Vec<Tick>,
    pub(super) logarithmic: bool,
}

impl TickedAxis {
    /// It shows these coordinates, which are within the axis's limits.
    pub(super) fn new(axis: &Axis, coordinates: impl Iterator<Item = f64>) -> Self {
        let (low, high) = (axis.limits.low, axis.limits.high);
        let free = range(coordinates.chain(low).chain(high));
        let range = low.unwrap_or(free.start)..high.unwrap_or(free.end);
        // A tick exactly at a limit may miss it in the last bit.
        let slack = 1e-9 * (range.end - range.start);
        let ticks = ticks(&(range.start - slack..range.end + slack), axis.logarithmic);
        Self { range, ticks, logarithmic: axis.logarithmic }
    }

    /// With as many labels as fit on this `length`, where each takes its `room` and may pass the
    /// far end by `overhang`.
    pub(super) fn thinned(
        mut self,
        length: i32,
        overhang: i32,
        room: impl Fn(&str) -> i32,
    ) -> Self {
        let (start, extent) = (self.range.start, self.range.end - self.range.start);
        let span = |tick: &Tick| {
            let at = ((tick.at - start) / extent * f64::from(length)) as i32;
            at - room(&tick.label) / 2..at + room(&tick.label) / 2
        };
        let mut labelled: Vec<&mut Tick> =
            self.ticks.iter_mut().filter(|it| !it.label.is_empty()).collect();
        let spans: Vec<Range<i32>> = labelled.iter().map(|tick| span(tick)).collect();
        let is_clear =
            |&stride: &usize| spans.iter().step_by(stride).is_sorted_by(|a, b| a.end <= b.start);
        let stride = (1..).find(is_clear).unwrap_or(1);
        for (index, (tick, span)) in labelled.iter_mut().zip(&spans).enumerate() {
            if index % stride != 0 || span.end > length + overhang + TICK_LENGTH {
                tick.label.clear();
            }
        }
        self
    }
}

/// A range that shows all the coordinates.
fn range(coordinates: impl Iterator<Item = f64>) -> Range<f64> {
    let (low, high) = coordinates
        .fold((f64::INFINITY, f64::NEG_INFINITY), |(low, high), x| (low.min(x), high.max(x)));
    if low > high {
        return 0.0..1.0;
    }
    let size = low.abs().max(high.abs());
    let margin = if high - low > 1e-12 * size && high - low > 1e-300 {
        MARGIN * (high - low)
    } else if size > 1e-300 {
        size / 10.0
    } else {
        1.0
    };
    low - margin..high + margin
}

fn ticks(range: &Range<f64>, logarithmic: bool) -> Vec<Tick> {
    if logarithmic { logarithmic_ticks(range) } else { linear_ticks(range) }
}

fn linear_ticks(range: &Range<f64>) -> Vec<Tick> {
    let (step, power) = round_step((range.end - range.start) / INTERVALS);
    multiples(step, range).map(|at| Tick { at, label: decimal(at, power) }).collect()
}

fn logarithmic_ticks(range: &Range<f64>) -> Vec<Tick> {
    let decades = range.end - range.start;
    let power_of_ten = |at: f64| Tick { at, label: format!("10^({:.0})", at + 0.0) };
    if decades > INTERVALS - 2.0 {
        let (step, _) = round_step((decades / INTERVALS).max(1.0));
        return multiples(step, range).map(power_of_ten).collect();
    }
    let first = range.start.floor();
    if decades < 0.8 {
        // Too narrow for round mantissas: take evenly spaced ones.
        let mantissas = 10f64.powf(range.start - first)..10f64.powf(range.end - first);
        let (step, power) = round_step((mantissas.end - mantissas.start) / (INTERVALS - 1.0));
        let tick = |m: f64| Tick { at: first + m.log10(), label: scaled(m, power, first) };
        return multiples(step, &mantissas).map(tick).collect();
    }
    let mut ticks = Vec::new();
    for decade in multiples(1.0, &(first..range.end)) {
        for digit in 1..10 {
            let label = match digit {
                1 | 2 | 5 if decades < 2.5 => scaled(f64::from(digit), 0, decade),
                1 => power_of_ten(decade).label,
                _ => String::new(),
            };
            ticks.push(Tick { at: decade + f64::from(digit).log10(), label });
        }
    }
    ticks.retain(|tick| range.contains(&tick.at));
    ticks
}

/// The first of 1, 2, 5, 10, … times a power of ten that reaches `least`, and that power.
fn round_step(least: f64) -> (f64, i32) {
    let power = least.log10().floor() as i32;
    let unit = 10f64.powi(power);
    let factor = [1.0, 2.0, 5.0].into_iter().find(|factor| factor * unit >= least);
    factor.map_or((10.0 * unit, power + 1), |factor| (factor * unit, power))
}

fn multiples(step: f64, range: &Range<f64>) -> impl Iterator<Item = f64> + use<> {
    let (first, last) = ((range.start / step).ceil(), (range.end / step).floor());
    (0..=(last - first).min(100.0) as i64).map(move |k| (first + k as f64) * step)
}

/// A value whose last digit stands for 10^`power`.
fn decimal(value: f64, power: i32) -> String {
    let text = if value == 0.0 {
        "0".to_owned()
    } else if (1e-4..1e6).contains(&value.abs()) {
        format!("{value:.*}", (-power).max(0) as usize)
    } else {
        let exponent = (value.abs().log10() + 1e-13).floor() as i32;
        let digits = (exponent - power).max(0) as usize;
        format!("{:.digits$}×10^({exponent})", value / 10f64.powi(exponent))
    };
    text.replace('-', "−")
}

/// `mantissa` × 10^`decade`, where the mantissa's last digit stands for 10^`power`.
fn scaled(mantissa: f64, power: i32, decade: f64) -> String {
    if (-2.0..5.0).contains(&decade) {
        decimal(mantissa * 10f64.powf(decade), power + decade as i32)
    } else if mantissa == 1.0 {
        format!("10^({decade:.0})")
    } else {
        format!("{}×10^({decade:.0})", decimal(mantissa, power))
    }
}

/// The pieces of a line that lie in the frame, by the algorithm of Liang and Barsky. Plotters
/// would press the rest against the frame.
pub(super) fn clip(line: &[Coordinates], x: &Range<f64>, y: &Range<f64>) -> Vec<Vec<Coordinates>> {
    let mut pieces: Vec<Vec<Coordinates>> = Vec::new();
    let mut joined = false;
    for &[from, to] in line.array_windows() {
        let (dx, dy) = (to.0 - from.0, to.1 - from.1);
        let (mut enter, mut leave) = (0f64, 1f64);
        for (start, change, range) in [(from.0, dx, x), (from.1, dy, y)] {
            if change == 0.0 && range.contains(&start) {
                continue;
            }
            let (a, b) = ((range.start - start) / change, (range.end - start) / change);
            (enter, leave) = (enter.max(a.min(b)), leave.min(a.max(b)));
        }
        let visible = dx.is_finite() && dy.is_finite() && enter < leave;
        if visible {
            let at = |t: f64| (from.0 + t * dx, from.1 + t * dy);
            match pieces.last_mut() {
                Some(piece) if joined => piece.push(at(leave)),
                _ => pieces.push(vec![at(enter), at(leave)]),
            }
        }
        joined = visible && leave == 1.0;
    }
    pieces
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(range: Range<f64>, logarithmic: bool) -> Vec<String> {
        let labels = ticks(&range, logarithmic).into_iter().map(|tick| tick.label);
        labels.filter(|label| !label.is_empty()).collect()
    }

    #[test]
    fn ticks_are_round_at_every_size() {
        assert_eq!(labels(-0.25..0.45, false)[..3], ["−0.2", "−0.1", "0"]);
        assert_eq!(labels(0.9e-9..2.1e-9, false)[..2], ["1.0×10^(−9)", "1.2×10^(−9)"]);
        assert_eq!(labels(-1450.0..3.0, true)[5..], ["10^(-400)", "10^(-200)", "10^(0)"]);
        assert_eq!(labels(1.1..2.4, true), ["20", "50", "100", "200"]);
        assert_eq!(labels(0.4..0.7, true), ["3.0", "3.5", "4.0", "4.5", "5.0"]);
    }

    #[test]
    fn a_line_is_cut_where_it_leaves_the_frame_or_has_a_gap() {
        let frame = 0.0..4.0;
        let peak = [(0.0, 0.0), (1.0, 8.0), (2.0, 0.0), (3.0, f64::NAN), (4.0, 1.0)];
        let pieces = [[(0.0, 0.0), (0.5, 4.0)], [(1.5, 4.0), (2.0, 0.0)]];
        assert_eq!(clip(&peak, &frame, &frame), pieces);
        assert!(clip(&[(1.0, 5.0), (2.0, 5.0)], &frame, &frame).is_empty());
    }
}
