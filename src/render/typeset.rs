//! Labels with superscripts, subscripts and italic variables.

use std::fmt::Write;

const SCRIPT_SIZE: f64 = 0.72;
/// Letters that are variables when they stand alone.
const VARIABLES: &str = "fghjknsux";

#[derive(Clone, Copy, PartialEq)]
enum Level {
    Base,
    Superscript,
    Subscript,
}

impl Level {
    fn size(self) -> f64 {
        if self == Self::Base { 1.0 } else { SCRIPT_SIZE }
    }

    /// How far the baseline lies below that of the label, in ems.
    fn drop(self) -> f64 {
        match self {
            Self::Base => 0.0,
            Self::Superscript => -0.42,
            Self::Subscript => 0.22,
        }
    }
}

#[derive(Clone, Copy)]
struct Glyph {
    character: char,
    level: Level,
    italic: bool,
}

impl Glyph {
    /// About the advance of DejaVu Sans, the widest of the fonts that a viewer may choose.
    fn width(self) -> f64 {
        let ems = match self.character {
            ' ' | '.' | ',' | ':' | ';' | '/' | '|' | '\'' | 'i' | 'j' | 'l' | 'I' => 0.32,
            '(' | ')' | '-' | 'f' | 'r' | 't' => 0.39,
            'm' | 'w' | 'M' | 'W' | '=' | '+' | '−' | '<' | '>' | '…' => 0.88,
            '\u{2e80}'.. => 1.0,
            letter if letter.is_uppercase() => 0.71,
            _ => 0.63,
        };
        ems * self.level.size()
    }
}

/// One line of text, ready to set.
pub(super) struct Label(Vec<Glyph>);

impl Label {
    pub(super) fn new(text: &str) -> Self {
        let text: Vec<char> = text.trim().chars().map(printable).collect();
        let mut glyphs = Vec::new();
        let mut rest = &text[..];
        while let [first, tail @ ..] = rest {
            let (run, level, after) = script(rest).unwrap_or((&rest[..1], Level::Base, tail));
            glyphs.extend(run.iter().map(|&character| Glyph {
                character: if character == '-' && *first == '^' { '−' } else { character },
                level,
                italic: false,
            }));
            rest = after;
        }
        for at in 0..glyphs.len() {
            let joins = |other: Option<&Glyph>| {
                other.is_some_and(|other| {
                    let letter = other.character.is_ascii_alphabetic();
                    other.level == glyphs[at].level && (letter || "'’_".contains(other.character))
                })
            };
            let alone = !joins(glyphs[..at].last()) && !joins(glyphs.get(at + 1));
            glyphs[at].italic = alone && VARIABLES.contains(glyphs[at].character);
        }
        Self(glyphs)
    }

    /// The width in ems.
    pub(super) fn width(&self) -> f64 {
        self.0.iter().map(|glyph| glyph.width()).sum()
    }

    /// Cuts the label to a width in ems, and marks the cut.
    pub(super) fn elide(&mut self, width: f64) {
        if self.width() > width {
            let ellipsis = Glyph { character: '…', level: Level::Base, italic: false };
            let mut room = width - ellipsis.width();
            self.0.retain(|glyph| {
                room -= glyph.width();
                room >= 0.0
            });
            self.0.push(ellipsis);
        }
    }

    /// The content of an SVG `text` element. It moves by `dy`, since not every viewer knows
    /// `baseline-shift`.
    pub(super) fn markup(&self) -> String {
        let mut markup = String::new();
        let mut previous = Level::Base;
        for run in self.0.chunk_by(|a, b| (a.level, a.italic) == (b.level, b.italic)) {
            let Glyph { level, italic, .. } = run[0];
            let mut attributes = String::new();
            if level != previous {
                let dy = (level.drop() - previous.drop()) / level.size();
                let _ = write!(attributes, r#" dy="{dy:.3}em""#);
            }
            if level != Level::Base {
                let _ = write!(attributes, r#" font-size="{:.0}%""#, 100.0 * SCRIPT_SIZE);
            }
            if italic {
                attributes.push_str(r#" font-style="oblique""#);
            }
            let text = escape(&run.iter().map(|glyph| glyph.character).collect::<String>());
            if attributes.is_empty() {
                markup.push_str(&text);
            } else {
                let _ = write!(markup, "<tspan{attributes}>{text}</tspan>");
            }
            previous = level;
        }
        markup
    }
}

/// The superscript or subscript that `text` starts with, and what follows it.
fn script(text: &[char]) -> Option<(&[char], Level, &[char])> {
    let (level, body) = match text {
        ['^', body @ ..] => (Level::Superscript, body),
        ['_', '{', ..] => (Level::Subscript, &text[1..]),
        _ => return None,
    };
    let (open, close) = match body.first()? {
        '(' => ('(', ')'),
        '{' => ('{', '}'),
        first => {
            let sign = usize::from(*first == '-');
            let word = body[sign..].iter().take_while(|c| c.is_alphanumeric() || **c == '.');
            let length = sign + word.count();
            return (length > sign).then(|| (&body[..length], level, &body[length..]));
        }
    };
    let mut depth = 0;
    let end = body.iter().position(|&character| {
        depth += i32::from(character == open) - i32::from(character == close);
        depth == 0
    })?;
    Some((&body[1..end], level, &body[end + 1..]))
}

/// A space in place of what XML forbids and of what would break the line.
fn printable(character: char) -> char {
    let forbidden = character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}');
    if forbidden { ' ' } else { character }
}

/// Text that XML reads as text.
pub(super) fn escape(text: &str) -> String {
    let text: String = text.chars().map(printable).collect();
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_superscript_rises_and_the_baseline_returns() {
        assert_eq!(
            Label::new("10^(-16) m").markup(),
            r#"10<tspan dy="-0.583em" font-size="72%">−16</tspan><tspan dy="0.420em"> m</tspan>"#
        );
    }

    #[test]
    fn what_is_not_a_script_stays_as_typed() {
        for text in ["a^", "a^(b", "snake_case", "the paper's", "a ^ b"] {
            assert_eq!(Label::new(text).markup(), text);
        }
    }

    #[test]
    fn markup_in_a_label_is_text() {
        assert_eq!(Label::new("<b>&\u{1}</b>").markup(), "&lt;b&gt;&amp; &lt;/b&gt;");
    }

    #[test]
    fn a_long_label_is_cut_to_its_room() {
        let mut label = Label::new(&"word ".repeat(100));
        label.elide(10.0);
        assert!((9.0..=10.0).contains(&label.width()) && label.markup().ends_with('…'));
    }
}
