//! Telling thousands from decimals by the rest of the table.

use super::number::{Datum, Numeral};

/// What a comma and a point mean in a number such as `1,024`, where either is possible.
#[derive(Clone, Copy)]
pub(super) struct DecimalMarks {
    comma: Meaning,
    point: Meaning,
}

#[derive(Clone, Copy, PartialEq)]
enum Meaning {
    Decimals,
    Thousands,
    Ambiguous,
}

impl DecimalMarks {
    /// The meanings that the other numbers show.
    pub(super) fn of<'a>(cells: impl Iterator<Item = &'a Datum> + Clone) -> Self {
        use Meaning::*;
        let shows = |mark| {
            cells
                .clone()
                .any(|cell| matches!(cell, Datum::Numeral(_, Some(shown)) if *shown == mark))
        };
        match (shows(','), shows('.')) {
            (true, false) => Self { comma: Decimals, point: Ambiguous },
            (false, true) => Self { comma: Thousands, point: Decimals },
            _ => Self { comma: Ambiguous, point: Decimals },
        }
    }

    /// The meanings in a column in which no number surely has decimals.
    pub(super) fn among_counts(self, cells: &[Datum]) -> Self {
        let has_plain = cells.iter().any(|cell| matches!(cell, Datum::Numeral(..)));
        let meaning = |usual| match usual {
            Meaning::Decimals if has_plain => Meaning::Ambiguous,
            Meaning::Decimals => Meaning::Decimals,
            _ => Meaning::Thousands,
        };
        Self { comma: meaning(self.comma), point: meaning(self.point) }
    }

    pub(super) fn read(self, cell: Datum) -> Result<Option<Numeral>, &'static str> {
        match cell {
            Datum::Empty => Ok(None),
            Datum::Numeral(number, _) => Ok(Some(number)),
            Datum::Text => Err("is not a finite number; correct it, or leave the cell empty"),
            Datum::Either { mark, thousands, decimal } => {
                match if mark == ',' { self.comma } else { self.point } {
                    Meaning::Decimals => Ok(Some(decimal)),
                    Meaning::Thousands => Ok(Some(thousands)),
                    Meaning::Ambiguous => Err(
                        "may have thousands or decimals; drop the separator, or add a fourth decimal",
                    ),
                }
            }
        }
    }
}
