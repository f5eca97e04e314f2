//! Text to tokens.

use winnow::ascii::{digit0, digit1};
use winnow::combinator::{alt, opt, preceded};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::token::{any, one_of, take_while};

use super::error::{ByteRange, SpannedError};
use super::literal::Literal;

/// The hyphen, the minus sign, and the dash that word processors put for either.
const MINUS: [char; 3] = ['-', '\u{2212}', '\u{2013}'];

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token<'a> {
    Number(Literal),
    Name(&'a str),
    Plus,
    Minus,
    Times,
    Over,
    Power,
    Open,
    Close,
    Comma,
    End,
}

/// Splits `text` into tokens, the last of which is [`Token::End`].
pub(super) fn tokens(text: &str) -> Result<Vec<(Token<'_>, ByteRange)>, SpannedError> {
    let mut tokens = Vec::new();
    let mut rest = text.trim_start();
    while !rest.is_empty() {
        let start = text.len() - rest.len();
        let token = token(&mut rest);
        let span = start..text.len() - rest.len();
        match token {
            Ok(Some(token)) => tokens.push((token, span)),
            Ok(None) => return Err(SpannedError::new(span, "this exponent is out of range")),
            Err(EmptyError) => return Err(stray_character(text, start)),
        }
        rest = rest.trim_start();
    }
    let end = text.trim_end().len();
    tokens.push((Token::End, end..end));
    Ok(tokens)
}

pub fn is_name(text: &str) -> bool {
    name.parse(text).is_ok()
}

/// One token, or `None` for a number whose exponent is too long to read.
fn token<'a>(input: &mut &'a str) -> Result<Option<Token<'a>>, EmptyError> {
    alt((
        number.map(|literal| literal.map(Token::Number)),
        name.map(|name| Some(Token::Name(name))),
        "**".value(Some(Token::Power)),
        any.verify_map(symbol).map(Some),
    ))
    .parse_next(input)
}

fn number(input: &mut &str) -> Result<Option<Literal>, EmptyError> {
    let (whole, fraction) =
        alt(((digit1, opt(preceded('.', digit0))), ("", preceded('.', digit1).map(Some))))
            .parse_next(input)?;
    let sign = opt(one_of(('+', MINUS)));
    let exponent = opt(preceded(one_of(['e', 'E']), (sign, digit1))).parse_next(input)?;
    let (sign, size) = exponent.unwrap_or((None, "0"));
    let sign = if sign.is_some_and(|sign| sign != '+') { -1 } else { 1 };
    let size = size.parse::<i32>().ok().map(i64::from);
    Ok(size.map(|size| Literal::decimal(whole, fraction.unwrap_or(""), sign * size)))
}

fn name<'a>(input: &mut &'a str) -> Result<&'a str, EmptyError> {
    let starts = |c: char| c.is_alphabetic() || c == '_';
    (one_of(starts), take_while(0.., |c: char| starts(c) || c.is_ascii_digit()))
        .take()
        .parse_next(input)
}

fn symbol<'a>(c: char) -> Option<Token<'a>> {
    Some(match c {
        '+' => Token::Plus,
        '*' | '×' | '·' | '⋅' => Token::Times,
        '/' | '÷' => Token::Over,
        '^' => Token::Power,
        '(' => Token::Open,
        ')' => Token::Close,
        ',' => Token::Comma,
        _ if MINUS.contains(&c) => Token::Minus,
        _ => return None,
    })
}

fn stray_character(text: &str, start: usize) -> SpannedError {
    let c = text[start..].chars().next().unwrap_or(' ');
    let cause = format!("`{}` has no meaning in a formula", c.escape_debug());
    let error = SpannedError::new(start..start + c.len_utf8(), cause);
    error.hint(match c {
        '[' | ']' | '{' | '}' => "use round brackets",
        '|' => "write abs(x)",
        '√' => "write sqrt(x)",
        '²' | '³' => "write a power as x^2",
        '=' => "give only the expression; for an equation, the difference of its sides",
        '∞' => super::names::INFINITY_ALONE,
        '\\' => "write plain text, as sqrt(x)/(1+x)",
        _ => "the operators are + - * / ^",
    })
}
