//! Tokens to a program, by recursive descent.
//!
//! ```text
//! sum     = product { ("+" | "-") product }
//! product = signed { ("*" | "/") signed }
//! signed  = ("+" | "-") signed | atom [ "^" signed ]
//! atom    = number | name | name "(" sum [ "," sum ] ")" | "(" sum ")"
//! ```

use super::error::{ByteRange, SpannedError};
use super::names::{Builtin, advice, builtin, constant};
use super::program::{Binary, Builder, Id, Step, Unary};
use super::token::{Token, tokens};
use super::{Formula, Scope};

const MAX_LENGTH: usize = 50_000;
const MAX_NESTING: usize = 200;

/// A parsed text, with the place where each of its steps first appears.
pub(super) struct Parsed {
    pub builder: Builder,
    pub spans: Vec<ByteRange>,
    pub result: Id,
}

/// The variable of a text in which it has not been named: x, unless that is absent and just one
/// other letter is unexplained.
pub(super) fn variable_of(text: &str) -> &str {
    let is_free = |name: &str| name.chars().count() == 1 && constant(name).is_none();
    let tokens = tokens(text).unwrap_or_default();
    let mut letters = tokens.windows(2).filter_map(|two| match (&two[0].0, &two[1].0) {
        (&Token::Name(name), next) if is_free(name) && *next != Token::Open => Some(name),
        _ => None,
    });
    letters.next().filter(|&first| letters.all(|name| name == first)).unwrap_or("x")
}

pub(super) fn parse(text: &str, scope: &Scope) -> Result<Parsed, SpannedError> {
    if let Some((start, _)) = text.char_indices().nth(MAX_LENGTH) {
        let cause = format!("a formula may have at most {MAX_LENGTH} characters");
        return Err(SpannedError::new(start..start, cause));
    }
    let tokens = tokens(text)?;
    if let [(Token::End, span)] = &tokens[..] {
        return Err(SpannedError::new(span.clone(), "the formula is empty"));
    }
    let (builder, spans) = Default::default();
    let mut parser = Parser { text, scope, tokens, next: 0, nesting: 0, builder, spans };
    let result = parser.sum()?;
    match parser.peek() {
        Token::End => Ok(Parsed { builder: parser.builder, spans: parser.spans, result }),
        _ => Err(parser.unexpected()),
    }
}

struct Parser<'a> {
    text: &'a str,
    scope: &'a Scope,
    tokens: Vec<(Token<'a>, ByteRange)>,
    next: usize,
    nesting: usize,
    builder: Builder,
    spans: Vec<ByteRange>,
}

impl<'a> Parser<'a> {
    fn peek(&self) -> &Token<'a> {
        &self.tokens[self.next].0
    }

    fn span(&self) -> ByteRange {
        self.tokens[self.next].1.clone()
    }

    fn accept(&mut self, token: &Token) -> bool {
        let found = self.peek() == token;
        self.next += usize::from(found);
        found
    }

    /// Adds a step that the text spells from `start` up to the last token taken.
    fn push(&mut self, step: Step, start: usize) -> Id {
        let id = self.builder.push(step);
        self.spelt_from(start, id)
    }

    fn spelt_from(&mut self, start: usize, id: Id) -> Id {
        self.spans.resize(self.builder.steps().len(), start..self.tokens[self.next - 1].1.end);
        id
    }

    fn sum(&mut self) -> Result<Id, SpannedError> {
        self.chain([(Token::Plus, Binary::Add), (Token::Minus, Binary::Sub)], Self::product)
    }

    fn product(&mut self) -> Result<Id, SpannedError> {
        self.chain([(Token::Times, Binary::Mul), (Token::Over, Binary::Div)], Self::signed)
    }

    fn chain(
        &mut self,
        operators: [(Token, Binary); 2],
        operand: fn(&mut Self) -> Result<Id, SpannedError>,
    ) -> Result<Id, SpannedError> {
        let start = self.span().start;
        let mut left = operand(self)?;
        while let Some((_, operation)) = operators.iter().find(|(token, _)| self.accept(token)) {
            let right = operand(self)?;
            left = self.push(Step::Binary(*operation, left, right), start);
        }
        Ok(left)
    }

    /// Every cycle of the grammar passes through here, so this is where nesting is counted.
    fn signed(&mut self) -> Result<Id, SpannedError> {
        if self.nesting > MAX_NESTING {
            let cause = format!("a formula may be nested at most {MAX_NESTING} deep");
            return Err(SpannedError::new(self.span(), cause));
        }
        self.nesting += 1;
        let start = self.span().start;
        let id = if self.accept(&Token::Plus) {
            self.signed()?
        } else if self.accept(&Token::Minus) {
            let operand = self.signed()?;
            self.push(Step::Unary(Unary::Neg, operand), start)
        } else {
            let base = self.atom()?;
            if self.accept(&Token::Power) {
                let exponent = self.signed()?;
                self.push(Step::Binary(Binary::Pow, base, exponent), start)
            } else {
                base
            }
        };
        self.nesting -= 1;
        Ok(id)
    }

    fn atom(&mut self) -> Result<Id, SpannedError> {
        let (token, span) = self.tokens[self.next].clone();
        self.next += 1;
        match token {
            Token::Number(literal) => Ok(self.push(Step::Literal(literal), span.start)),
            Token::Name(name) => self.name(name, span),
            Token::Open => {
                let inner = self.sum()?;
                self.close(span).map(|()| inner)
            }
            Token::End => Err(SpannedError::new(span, "the formula ends too soon")
                .hint("add a number, a name or a bracket")),
            _ => {
                let cause = format!("`{}` needs a value before it", &self.text[span.clone()]);
                Err(SpannedError::new(span, cause).hint("add a number, a name or a bracket"))
            }
        }
    }

    fn close(&mut self, open: ByteRange) -> Result<(), SpannedError> {
        match self.peek() {
            Token::End => {
                Err(SpannedError::new(open, "this bracket is never closed").hint("add `)`"))
            }
            _ => self.accept(&Token::Close).then_some(()).ok_or_else(|| self.unexpected()),
        }
    }

    fn name(&mut self, name: &str, span: ByteRange) -> Result<Id, SpannedError> {
        let called = *self.peek() == Token::Open;
        let function = builtin(name);
        if let Some(function) = function.filter(|_| called) {
            return self.call(name, function, span.start);
        }
        if let Some(index) = self.scope.variable(name) {
            return Ok(self.push(Step::Variable(index), span.start));
        }
        if let Some(definition) = self.scope.definitions.get(name) {
            return self.substitute(definition, span);
        }
        match constant(name) {
            Some(step) => Ok(self.push(step, span.start)),
            None if function.is_some() => {
                let argument = match self.peek() {
                    Token::Name(_) | Token::Number(_) => &self.text[self.span()],
                    _ => "x",
                };
                let power = if *self.peek() == Token::Power { "^2" } else { "" };
                Err(SpannedError::new(span, format!("`{name}` needs its argument in brackets"))
                    .hint(format!("write {name}({argument}){power}")))
            }
            None => Err(SpannedError::new(span, format!("unknown name `{name}`"))
                .hint(advice(name, called, self.scope))),
        }
    }

    fn call(&mut self, name: &str, function: Builtin, start: usize) -> Result<Id, SpannedError> {
        let open = self.span();
        self.next += 1;
        let mut arguments = vec![self.sum()?];
        while self.accept(&Token::Comma) {
            arguments.push(self.sum()?);
        }
        self.close(open.clone())?;
        let id = function.apply(&mut self.builder, &arguments);
        let miscounted =
            |count| SpannedError::new(start..open.start, format!("`{name}` takes {count}"));
        Ok(self.spelt_from(start, id.map_err(miscounted)?))
    }

    fn substitute(&mut self, definition: &Formula, span: ByteRange) -> Result<Id, SpannedError> {
        let mut moved = Vec::new();
        for step in definition.steps() {
            let step = match *step {
                Step::Variable(index) => {
                    let variable = definition.variable(index);
                    Step::Variable(self.scope.variable(variable).ok_or_else(|| {
                        let cause =
                            format!("this depends on `{variable}`, which has no value here");
                        SpannedError::new(span.clone(), cause)
                    })?)
                }
                _ => step.renumbered(&moved),
            };
            moved.push(self.push(step, span.start));
        }
        if self.builder.steps().len() > MAX_LENGTH {
            let cause = format!("with its definitions, this has over {MAX_LENGTH} operations");
            return Err(SpannedError::new(span, cause));
        }
        Ok(moved[moved.len() - 1])
    }

    /// The error of a token that follows a whole value and does not go on from it.
    fn unexpected(&self) -> SpannedError {
        let error = |cause| SpannedError::new(self.span(), cause);
        match self.peek() {
            Token::Close => error("this bracket closes nothing").hint("remove it, or add `(`"),
            Token::Comma => error("a comma is out of place").hint("write decimals as 0.5"),
            token => {
                let before = &self.text[self.tokens[self.next - 1].1.clone()];
                let after = if *token == Token::Open { "(...)" } else { &self.text[self.span()] };
                error("an operator is missing").hint(format!("to multiply, write {before}*{after}"))
            }
        }
    }
}
