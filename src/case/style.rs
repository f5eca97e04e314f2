//! How a curve is drawn, and the words for it in a case.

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

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Style {
    Markers(Marker),
    Line,
    /// A prediction. It is clipped to the frame, and does not widen it.
    Dashed,
}

/// Shapes that tell curves apart without colour.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Marker {
    Dots,
    Circles,
    Boxes,
    Triangles,
    Diamonds,
    Crosses,
    Pluses,
}

impl Marker {
    /// The marker of the curve at `index` in a panel.
    pub(crate) fn nth(index: usize) -> Self {
        use Marker::*;
        let all = [Dots, Circles, Boxes, Triangles, Diamonds, Crosses, Pluses];
        all[index % all.len()]
    }
}
