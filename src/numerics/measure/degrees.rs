//! Lists of degrees: `16,64,256`, `16..1024` and `16..1024:8`.

use std::str::FromStr;

pub(super) const MAX_DEGREE: usize = 10_000;

/// How many degrees a range without a stride has.
const SPREAD: u32 = 25;

/// Degrees in ascending order, none twice.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Degrees(Vec<usize>);

impl Degrees {
    pub fn as_slice(&self) -> &[usize] {
        &self.0
    }
}

impl FromStr for Degrees {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mut is_listed = vec![false; MAX_DEGREE + 1];
        for item in text.split(',') {
            parse_item(item)?.into_iter().for_each(|n| is_listed[n] = true);
        }
        Ok(Self((0..=MAX_DEGREE).filter(|&n| is_listed[n]).collect()))
    }
}

fn parse_item(item: &str) -> Result<Vec<usize>, String> {
    let Some((first, rest)) = item.split_once("..") else {
        return Ok(vec![parse_degree(item)?]);
    };
    let (last, stride) =
        rest.split_once(':').map_or((rest, None), |(last, stride)| (last, Some(stride)));
    let (first, last) = (parse_degree(first)?, parse_degree(last)?);
    if first > last {
        return Err(format!("the range {first}..{last} is empty; write {last}..{first}"));
    }
    match stride.map(parse_degree).transpose()? {
        Some(0) => Err("the stride of a range must be at least 1".into()),
        Some(stride) => Ok((first..=last).step_by(stride).collect()),
        None => {
            let (low, high) = ((first as f64).sqrt(), (last as f64).sqrt());
            let root = |k| low + (high - low) * f64::from(k) / f64::from(SPREAD - 1);
            Ok((0..SPREAD).map(|k| root(k).powi(2).round() as usize).collect())
        }
    }
}

fn parse_degree(text: &str) -> Result<usize, String> {
    let text = text.trim();
    if text.is_empty() || !text.bytes().all(|byte| byte.is_ascii_digit()) {
        return Err(format!(
            "`{text}` is not a whole number; write degrees as 16,64,256 or 16..1024 or 16..1024:8"
        ));
    }
    text.parse()
        .ok()
        .filter(|&n| n <= MAX_DEGREE)
        .ok_or_else(|| format!("{text} is past the limit of {MAX_DEGREE} on a degree"))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn parse(text: &str) -> Result<Vec<usize>, String> {
        text.parse().map(|Degrees(list)| list)
    }

    #[test]
    fn lists_ranges_and_strides() {
        assert_eq!(parse("256, 16,64,16"), Ok(vec![16, 64, 256]));
        assert_eq!(parse("16..40:8,100"), Ok(vec![16, 24, 32, 40, 100]));
        assert_eq!(parse("1..625"), Ok((1..=25).map(|root| root * root).collect()));
        assert_eq!(parse("3..6"), Ok(vec![3, 4, 5, 6]));
    }

    #[test]
    fn mistakes_are_named() {
        for (text, cause) in [
            ("", "whole number"),
            ("-4", "whole number"),
            ("9..3", "empty"),
            ("1..9:0", "stride"),
            ("1000000000", "limit"),
        ] {
            assert!(parse(text).is_err_and(|message| message.contains(cause)), "{text}");
        }
    }
}
