//! Glyphs, and breaking them into lines.

use super::Font;

/// The size of a script against its text: 6 points beside 8.
const SCRIPT_SIZE: f64 = 0.75;

/// A label that needs more is cut short.
const MAX_LINES: usize = 4;

/// On the baseline, or in a script. A script of a script is no smaller, so that it can be read.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::render) struct Level {
    pub(in crate::render) size: f64,
    /// How far its baseline lies below that of the label, in ems of the label.
    pub(in crate::render) drop: f64,
}

impl Level {
    pub(in crate::render) const BASE: Self = Self { size: 1.0, drop: 0.0 };

    pub(super) fn raised(self) -> Self {
        Self { size: SCRIPT_SIZE, drop: self.drop - 0.42 * self.size }
    }

    pub(super) fn lowered(self) -> Self {
        Self { size: SCRIPT_SIZE, drop: self.drop + 0.22 * self.size }
    }
}

#[derive(Clone, Copy, Debug)]
pub(in crate::render) struct Glyph {
    pub(in crate::render) character: char,
    pub(in crate::render) level: Level,
    pub(in crate::render) font: Font,
}

impl Glyph {
    fn width(&self) -> f64 {
        self.font.advance(self.character) * self.level.size
    }

    fn is_set_like(&self, other: &Self) -> bool {
        (self.level, self.font) == (other.level, other.font)
    }

    fn is_break(&self) -> bool {
        self.character == ' ' && self.level == Level::BASE
    }

    /// If this is an accent: how far right and up it moves to sit on `letter`, in its own ems.
    fn shift_onto(&self, letter: &Self) -> Option<[f64; 2]> {
        let [left, bottom, right, top] = self.font.ink(self.character)?;
        let [letter_left, letter_bottom, letter_right, letter_top] =
            letter.font.ink(letter.character)?;
        // The font draws it over a short upright letter.
        let up = (letter_top - letter.font.ink('o')?[3]).max(0.0);
        let slant = -f64::from(letter.font.face().italic_angle()).to_radians().tan();
        let lean = slant * (bottom.midpoint(top) + up - letter_bottom.midpoint(letter_top));
        let centre =
            letter_left.midpoint(letter_right) + lean - letter.font.advance(letter.character);
        (self.width() == 0.0 && bottom > 0.0).then_some([centre - left.midpoint(right), up])
    }
}

/// A stretch of one level and one font.
pub(in crate::render) struct TextRun {
    pub(in crate::render) level: Level,
    pub(in crate::render) font: Font,
    pub(in crate::render) text: String,
    /// How far right and up an accent is drawn from its place, in its own ems.
    pub(in crate::render) shift: [f64; 2],
}

impl TextRun {
    fn of(glyphs: &[Glyph], shift: Option<[f64; 2]>) -> Self {
        let text = glyphs.iter().map(|it| it.character).collect();
        Self {
            level: glyphs[0].level,
            font: glyphs[0].font,
            text,
            shift: shift.unwrap_or_default(),
        }
    }
}

/// One line of text, ready to set.
#[derive(Clone)]
pub(in crate::render) struct Line(pub(super) Vec<Glyph>);

impl Line {
    pub(in crate::render) fn new(label: &str) -> Self {
        Self(super::glyphs(label))
    }

    /// The width in ems.
    pub(in crate::render) fn width(&self) -> f64 {
        self.0.iter().map(Glyph::width).sum()
    }

    /// Its runs, for a viewer that places accents itself.
    pub(in crate::render) fn runs(&self) -> impl Iterator<Item = TextRun> {
        self.0.chunk_by(Glyph::is_set_like).map(|glyphs| TextRun::of(glyphs, None))
    }

    /// The same, with each accent as a run of its own that is moved onto its letter.
    pub(in crate::render) fn runs_with_accents_placed(&self) -> impl Iterator<Item = TextRun> {
        let joins = |a: &Glyph, b: &Glyph| a.is_set_like(b) && a.width() > 0.0 && b.width() > 0.0;
        self.0.chunk_by(joins).scan(None, |before: &mut Option<&Glyph>, glyphs| {
            let shift = before.and_then(|letter| glyphs[0].shift_onto(letter));
            *before = glyphs.last();
            Some(TextRun::of(glyphs, shift))
        })
    }

    /// As lines of at most `room` ems, broken at spaces where there are any. No text is no line.
    pub(in crate::render) fn wrapped(&self, room: f64) -> Vec<Self> {
        let ellipsis = Glyph { character: '…', level: Level::BASE, font: Font::Upright };
        let (mut lines, mut rest) = (Vec::new(), &self.0[..]);
        while !rest.is_empty() {
            let fitting = |mut room: f64| {
                let fits = |glyph: &&Glyph| {
                    room -= glyph.width();
                    room >= -1e-9
                };
                rest.iter().take_while(fits).count().max(1)
            };
            let mut end = fitting(room);
            if end < rest.len() && lines.len() + 1 == MAX_LINES {
                lines.push(Self([&rest[..fitting(room - ellipsis.width())], &[ellipsis]].concat()));
                break;
            } else if end < rest.len() {
                end = rest[1..=end].iter().rposition(Glyph::is_break).map_or(end, |at| at + 1);
            }
            lines.push(Self(rest[..end].to_vec()));
            rest = &rest[end + rest[end..].iter().take_while(|it| it.is_break()).count()..];
        }
        lines
    }
}
