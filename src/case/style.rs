//! The words in a case for how a curve is drawn.

use crate::figure::{Marker, Style};

pub(super) const STYLES: [(&str, Style); 9] = [
    ("dots", Style::Markers(Marker::Dots)),
    ("circles", Style::Markers(Marker::Circles)),
    ("boxes", Style::Markers(Marker::Boxes)),
    ("triangles", Style::Markers(Marker::Triangles)),
    ("diamonds", Style::Markers(Marker::Diamonds)),
    ("crosses", Style::Markers(Marker::Crosses)),
    ("pluses", Style::Markers(Marker::Pluses)),
    ("line", Style::Line),
    ("dashed", Style::Dashed),
];

/// Places in the palette.
pub(super) const COLOURS: [(&str, usize); 6] =
    [("blue", 0), ("red", 1), ("black", 2), ("green", 3), ("purple", 4), ("orange", 5)];
