//! A table of a real method, with a rate that a theorem gives and that is sharp.

use std::f64::consts::{LN_2, LN_10};

use hermite_verify::judge::{Judge, Judgement, Law, Magnitude, Row, Table};
use serde_json::Value;

pub struct Entry {
    pub id: String,
    pub kind: String,
    pub law: Law,
    pub nu: f64,
    pub rows: Vec<Row>,
    /// The rest of its record.
    pub json: Value,
}

impl Entry {
    pub fn all(text: &str) -> Vec<Self> {
        serde_json::from_str::<Vec<Value>>(text).unwrap().into_iter().map(Self::new).collect()
    }

    fn new(json: Value) -> Self {
        let text = |key: &str| json[key].as_str().unwrap_or_default();
        let (f, transform, scale) = (text("f"), text("transform"), text("scale"));
        Self {
            id: match text("id") {
                "" => format!("'{f}' --transform {transform} --scale {scale}"),
                id => id.into(),
            },
            kind: match text("kind") {
                "pole" => "plain".into(),
                "pole of order five" => "high power".into(),
                "log" => "logarithm".into(),
                "floor" => "rounding floor".into(),
                "oscillating" => "oscillation".into(),
                kind => kind.into(),
            },
            law: text("law").parse().unwrap(),
            nu: json["nu"].as_f64().unwrap(),
            rows: json["rows"].as_array().unwrap().iter().map(row).collect(),
            json,
        }
    }

    pub fn up_to(&self, last: f64) -> Table {
        Table::new(self.rows.iter().copied().filter(|row| row.n <= last)).unwrap()
    }

    /// The judgement on `factor` times the true rate, from the whole table.
    pub fn judge(&self, judge: Judge, factor: f64) -> Judgement {
        judge.rate(&self.up_to(f64::INFINITY), &self.law, factor * self.nu)
    }
}

/// From n, the error as it was printed, and perhaps its standard error.
fn row(cells: &Value) -> Row {
    let text = cells[1].as_str().unwrap().trim_start_matches('-');
    let error: Magnitude = text.parse().unwrap();
    let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
    let decimals = mantissa.split_once('.').map_or(0, |it| it.1.len());
    let half_unit = (exponent.parse::<f64>().unwrap() - decimals as f64) * LN_10 - LN_2;
    let radius = if error == Magnitude::ZERO { error } else { Magnitude::from_ln(half_unit) };
    let stderr: f64 = cells[2].as_str().map_or(0.0, |it| it.parse().unwrap());
    Row::from((cells[0].as_f64().unwrap(), error)).within(radius).with_stderr(stderr)
}
