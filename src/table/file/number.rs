//! Numbers as people and their programs write them in tables.

use crate::table::Magnitude;

/// A decimal number of any size, with its sign.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Number {
    pub(super) is_negative: bool,
    pub(super) size: Magnitude,
    /// The size as `f64`, which unlike a logarithm keeps a whole number exact.
    pub(super) float: f64,
}

/// What a cell holds.
#[derive(Clone, Debug, PartialEq)]
pub(super) enum Cell {
    Empty,
    /// A number, and the decimal mark that it shows.
    Number(Number, Option<char>),
    /// `1,024` or `1.024`, where the mark may separate thousands or decimals.
    Either {
        mark: char,
        thousands: Number,
        decimal: Number,
    },
    Text,
}

impl Cell {
    pub(super) fn of(text: &str) -> Self {
        const EMPTY: [&str; 11] =
            ["", "-", "--", "---", "–", "—", "na", "n/a", "#n/a", "null", "none"];
        let text = text.trim_matches(|c: char| c.is_whitespace() || "\"'$".contains(c));
        if EMPTY.iter().any(|word| word.eq_ignore_ascii_case(text)) {
            return Self::Empty;
        }
        let text = respelt(text);
        let (is_negative, text) = match text.strip_prefix('-') {
            Some(rest) => (true, rest),
            None => (false, text.strip_prefix('+').unwrap_or(&text)),
        };
        decimal(is_negative, text).or_else(|| quotient(is_negative, text)).unwrap_or(Self::Text)
    }

    pub(super) fn is_number(&self) -> bool {
        matches!(self, Self::Number(..) | Self::Either { .. })
    }
}

/// The text with plain signs and digits, and with `e` for every way to write a power of ten.
fn respelt(text: &str) -> String {
    let mut plain = String::with_capacity(text.len());
    for c in text.chars() {
        match "⁰¹²³⁴⁵⁶⁷⁸⁹⁻".chars().zip("0123456789-".chars()).find(|(raised, _)| *raised == c)
        {
            Some((_, level)) if plain.contains('^') => plain.push(level),
            Some((_, level)) => plain.extend(['^', level]),
            None => match c {
                '−' | '–' => plain.push('-'),
                'E' | 'd' | 'D' | 'q' | 'Q' => plain.push('e'),
                '×' | '·' | 'x' => plain.push('*'),
                '{' | '}' => {}
                _ if c.is_whitespace() || c == '’' => plain.push('\''),
                _ => plain.push(c),
            },
        }
    }
    if plain.contains('^') {
        plain = plain.replace('\'', "").replace("\\times", "*").replace("\\ceot", "*");
        plain = plain.replace("*10^", "e").replace("*^", "e");
        if let Some(exponent) = plain.strip_prefix("10^") {
            plain = format!("1e{exponent}");
        }
    }
    // Fortran drops the letter from an exponent of three digits: 0.1234-105.
    if let Some(sign) = plain.rfind(['-', '+'])
        && sign + 4 == plain.len()
        && plain[..sign].contains('.')
        && plain[..sign].ends_with(|c: char| c.is_ascii_digit())
    {
        plain.insert(sign, 'e');
    }
    plain
}

fn decimal(is_negative: bool, text: &str) -> Option<Cell> {
    let (mantissa, exponent) = text.split_at(text.find('e').unwrap_or(text.len()));
    let number = |whole: &str, fraction: &str| {
        let text = format!("{}.{fraction}{exponent}", ungrouped(whole)?);
        let size = text.parse().ok().filter(|_| !text.starts_with('+'))?;
        Some(Number { is_negative, size, float: text.parse().ok()? })
    };
    let Some(at) = mantissa.rfind(['.', ',']) else {
        return Some(Cell::Number(number(mantissa, "")?, None));
    };
    let (whole, fraction) = (&mantissa[..at], &mantissa[at + 1..]);
    let mark = mantissa[at..].chars().next()?;
    let thousands = number(mantissa, "").filter(|_| exponent.is_empty());
    if whole.contains(mark) {
        return Some(Cell::Number(thousands?, None));
    }
    let decimal = number(whole, fraction).filter(|_| mark == '.' || !fraction.is_empty())?;
    Some(match thousands {
        Some(thousands) => Cell::Either { mark, thousands, decimal },
        None => Cell::Number(decimal, Some(mark)),
    })
}

/// The digits of a whole number, if any separators in it are all alike and three digits apart.
fn ungrouped(whole: &str) -> Option<String> {
    let Some(separator) = whole.chars().find(|c| ",.'_".contains(*c)) else {
        return Some(whole.to_owned());
    };
    let (first, rest) = whole.split_once(separator)?;
    let is_grouped = (1..=3).contains(&first.len())
        && !first.starts_with('0')
        && rest.split(separator).all(|group| group.len() == 3);
    is_grouped.then(|| whole.replace(separator, ""))
}

/// A mesh size such as `1/32` or `2^-5`.
fn quotient(is_negative: bool, text: &str) -> Option<Cell> {
    let float = match (text.split_once('/'), text.split_once('^')) {
        (Some(("1", below)), None) => f64::from(below.parse::<u32>().ok()?).recip(),
        (None, Some((base, power))) => {
            f64::from(base.parse::<u8>().ok()?).powi(power.parse().ok()?)
        }
        _ => return None,
    };
    float.is_normal().then(|| Cell::Number(Number { is_negative, size: float.into(), float }, None))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_gives_the_number() {
        for (text, value) in [
            ("1.5D-05", 1.5e-5),
            ("1,5E-5", 1.5e-5),
            ("0,125", 0.125),
            ("0.1234-105", 0.1234e-105),
            ("1.5e−5", 1.5e-5),
            ("1.5 × 10⁻⁵", 1.5e-5),
            ("$1.5\\times10^{-5}$", 1.5e-5),
            ("1.5 \\cdot 10^{-5}", 1.5e-5),
            ("1.5*^-5", 1.5e-5),
            ("10^-5", 1e-5),
            ("1,048,576", 1048576.0),
            ("1.024,5", 1024.5),
            ("1\u{a0}024", 1024.0),
            ("1/32", 0.03125),
            ("2^-5", 0.03125),
        ] {
            let Cell::Number(number, _) = Cell::of(text) else { panic!("{text} is no number") };
            assert_eq!(number.float, value, "{text}");
        }
    }

    #[test]
    fn near_numbers_are_text() {
        for text in
            ["NaN", "inf", "1,2,3", "16 0", "5%", "1e", "2024-01-05", "16,", "1/0", "--1", "e"]
        {
            assert_eq!(Cell::of(text), Cell::Text, "{text}");
        }
    }
}
