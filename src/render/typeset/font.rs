//! DejaVu Sans, which is built in, so that no figure depends on the fonts of a machine.

use std::sync::LazyLock;

use ttf_parser::{Face, GlyphId};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::render) enum Font {
    Upright,
    Italic,
}

static FACES: LazyLock<[Face; 2]> =
    LazyLock::new(|| Font::ALL.map(|font| Face::parse(font.file(), 0).expect("a valid font")));

impl Font {
    pub(in crate::render) const ALL: [Self; 2] = [Self::Upright, Self::Italic];

    pub(in crate::render) fn file(self) -> &'static [u8] {
        match self {
            Self::Upright => dejavu::sans::regular(),
            Self::Italic => dejavu::sans::oblique(),
        }
    }

    pub(in crate::render) fn face(self) -> &'static Face<'static> {
        &FACES[self as usize]
    }

    pub(in crate::render) fn glyph(self, character: char) -> Option<GlyphId> {
        self.face().glyph_index(character)
    }

    /// The left, bottom, right and top of a character's ink, in ems.
    pub(super) fn ink(self, character: char) -> Option<[f64; 4]> {
        let ink = self.face().glyph_bounding_box(self.glyph(character)?)?;
        let ems = |units: i16| f64::from(units) / f64::from(self.face().units_per_em());
        Some([ink.x_min, ink.y_min, ink.x_max, ink.y_max].map(ems))
    }

    /// The width of a character, in ems. One that a viewer must find elsewhere gets a whole em.
    pub(in crate::render) fn advance(self, character: char) -> f64 {
        let units = self.glyph(character).and_then(|id| self.face().glyph_hor_advance(id));
        units.map_or(1.0, |units| f64::from(units) / f64::from(self.face().units_per_em()))
    }
}
