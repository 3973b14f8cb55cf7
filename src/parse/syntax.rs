//! From tokens to a tree.
//!
//! ```text
//! input    = equation { "," equation }
//! equation = sum [ "=" sum ]
//! sum      = product { ("+" | "-") product }
//! product  = signed { ("*" | "/") signed | power }     a power alone is an implicit product
//! signed   = ("+" | "-") signed | power
//! power    = atom [ "^" signed ]
//! atom     = number | letter | "\frac" atom atom | open [ sum { "," sum } ] close
//! ```

use super::token::{Span, Token};
use crate::error::{Error, Result};
use num_bigint::BigUint;

/// The deepest nesting of brackets, signs and exponents.
const MAX_DEPTH: usize = 64;

#[derive(Clone, Debug)]
pub(super) struct Node {
    pub shape: Shape,
    pub span: Span,
}

/// Sums and products are flat, so that only nesting makes the tree deep.
#[derive(Clone, Debug)]
pub(super) enum Shape {
    Number(BigUint),
    Letter(char),
    Negation(Box<Node>),
    Sum(Vec<Node>),
    Product(Vec<(Operation, Node)>),
    Power(Box<Node>, Box<Node>),
    List(Vec<Node>),
    Equation(Box<Node>, Box<Node>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Operation {
    Multiply,
    Divide,
}

impl Node {
    pub fn error(&self, message: impl Into<String>) -> Error {
        Error::input(message).at(&self.span)
    }

    /// The first letter in the tree that is `wanted`.
    pub fn find_letter(&self, wanted: &dyn Fn(char) -> bool) -> Option<char> {
        match &self.shape {
            Shape::Number(_) => None,
            Shape::Letter(letter) => Some(*letter).filter(|&letter| wanted(letter)),
            Shape::Negation(node) => node.find_letter(wanted),
            Shape::Sum(nodes) | Shape::List(nodes) => nodes.iter().find_map(|node| node.find_letter(wanted)),
            Shape::Product(factors) => factors.iter().find_map(|(_, node)| node.find_letter(wanted)),
            Shape::Power(a, b) | Shape::Equation(a, b) => {
                a.find_letter(wanted).or_else(|| b.find_letter(wanted))
            }
        }
    }

    pub fn has_coordinate(&self) -> bool {
        self.find_letter(&|letter| matches!(letter, 'x' | 'y')).is_some()
    }
}

struct Parser<'a> {
    rest: &'a [(Token, Span)],
    /// Where the last token read ended.
    end: usize,
    depth: usize,
}

/// Reads all of `tokens`. Items with commas between them make a list.
pub(super) fn parse(tokens: &[(Token, Span)]) -> Result<Node> {
    if tokens.is_empty() {
        return Err(Error::input("Nothing was given."));
    }
    let mut parser = Parser { rest: tokens, end: 0, depth: 0 };
    let start = parser.here().start;
    let items = parser.items(Parser::equation)?;
    match parser.peek() {
        None => Ok(parser.collect(start, items, Shape::List)),
        Some(Token::Symbol(')' | ']' | '}')) => Err(parser.error("This bracket closes nothing.")),
        Some(Token::Symbol('=')) => Err(parser.error("An equation has only one '='.")),
        Some(_) => Err(parser.unexpected("an operator")),
    }
}

impl<'a> Parser<'a> {
    fn peek(&self) -> Option<&'a Token> {
        self.rest.first().map(|(token, _)| token)
    }

    fn here(&self) -> Span {
        self.rest.first().map_or(self.end..self.end, |(_, span)| span.clone())
    }

    fn advance(&mut self) {
        self.end = self.here().end;
        self.rest = &self.rest[1..];
    }

    fn eat(&mut self, symbol: char) -> bool {
        let found = self.peek() == Some(&Token::Symbol(symbol));
        if found {
            self.advance();
        }
        found
    }

    fn error(&self, message: impl Into<String>) -> Error {
        Error::input(message).at(&self.here())
    }

    fn unexpected(&self, wanted: &str) -> Error {
        let position = self.here().start + 1;
        self.error(match self.peek() {
            None => format!("Syntax error: the input ends where {wanted} should follow."),
            Some(Token::Symbol(c)) => {
                format!("Syntax error at character {position}: expected {wanted}, but found '{c}'.")
            }
            Some(_) => format!("Syntax error at character {position}: expected {wanted}."),
        })
    }

    fn node(&self, start: usize, shape: Shape) -> Node {
        Node { shape, span: start..self.end }
    }

    /// A single item stands for itself.
    fn collect(&self, start: usize, items: Vec<Node>, shape: fn(Vec<Node>) -> Shape) -> Node {
        match <[Node; 1]>::try_from(items) {
            Ok([only]) => self.node(start, only.shape),
            Err(items) => self.node(start, shape(items)),
        }
    }

    fn nested(&mut self, rule: fn(&mut Self) -> Result<Node>) -> Result<Node> {
        if self.depth == MAX_DEPTH {
            return Err(Error::limit(format!(
                "The input is nested too deeply: the limit is {MAX_DEPTH} levels."
            ))
            .at(&self.here()));
        }
        self.depth += 1;
        let node = rule(self);
        self.depth -= 1;
        node
    }

    /// Items with commas between them, and perhaps one after.
    fn items(&mut self, rule: fn(&mut Self) -> Result<Node>) -> Result<Vec<Node>> {
        let mut items = vec![self.nested(rule)?];
        while self.eat(',') && !matches!(self.peek(), None | Some(Token::Symbol(')' | ']' | '}'))) {
            items.push(self.nested(rule)?);
        }
        Ok(items)
    }

    fn equation(&mut self) -> Result<Node> {
        let left = self.sum()?;
        if !self.eat('=') {
            return Ok(left);
        }
        let right = self.sum()?;
        Ok(self.node(left.span.start, Shape::Equation(left.into(), right.into())))
    }

    fn sum(&mut self) -> Result<Node> {
        let start = self.here().start;
        let mut terms = vec![self.product()?];
        loop {
            if self.eat('+') {
                terms.push(self.product()?);
            } else if self.eat('-') {
                let term = self.product()?;
                terms.push(self.node(term.span.start, Shape::Negation(term.into())));
            } else {
                return Ok(self.collect(start, terms, Shape::Sum));
            }
        }
    }

    fn product(&mut self) -> Result<Node> {
        let first = self.signed()?;
        let start = first.span.start;
        let mut factors = vec![(Operation::Multiply, first)];
        loop {
            if self.eat('*') {
                factors.push((Operation::Multiply, self.signed()?));
            } else if self.eat('/') {
                factors.push((Operation::Divide, self.signed()?));
            } else if let Some(Token::Number(_)) = self.peek() {
                let advice = "Write ^ for a power, * for a product, and digits without gaps.";
                return Err(self.error(format!("An operator is missing before this number. {advice}")));
            } else if let Some(Token::Letter(_) | Token::Fraction | Token::Symbol('(' | '[' | '{')) =
                self.peek()
            {
                let factor = self.power()?;
                // In 1/2x only (1/2)·x is a polynomial. In 1/2z both readings are.
                if matches!(factors.last(), Some((Operation::Divide, _))) && !factor.has_coordinate() {
                    return Err(factor.error(
                        "It is ambiguous whether this factor is under the fraction bar. Add brackets.",
                    ));
                }
                factors.push((Operation::Multiply, factor));
            } else if factors.len() == 1 {
                return Ok(factors.remove(0).1);
            } else {
                return Ok(self.node(start, Shape::Product(factors)));
            }
        }
    }

    fn signed(&mut self) -> Result<Node> {
        let start = self.here().start;
        if self.eat('-') {
            let operand = self.nested(Self::signed)?;
            Ok(self.node(start, Shape::Negation(operand.into())))
        } else if self.eat('+') {
            self.nested(Self::signed)
        } else {
            self.power()
        }
    }

    fn power(&mut self) -> Result<Node> {
        let base = self.atom()?;
        if !self.eat('^') {
            return Ok(base);
        }
        let exponent = self.nested(Self::signed)?;
        Ok(self.node(base.span.start, Shape::Power(base.into(), exponent.into())))
    }

    fn atom(&mut self) -> Result<Node> {
        let start = self.here().start;
        let shape = match self.peek() {
            Some(Token::Number(n)) => Shape::Number(n.clone()),
            Some(Token::Letter(letter)) => Shape::Letter(*letter),
            Some(Token::Symbol('(')) => return self.bracketed(')'),
            Some(Token::Symbol('[')) => return self.bracketed(']'),
            Some(Token::Symbol('{')) => return self.bracketed('}'),
            Some(Token::Fraction) => {
                self.advance();
                let (above, below) = (self.fraction_part()?, self.fraction_part()?);
                return Ok(self.node(
                    start,
                    Shape::Product(vec![(Operation::Multiply, above), (Operation::Divide, below)]),
                ));
            }
            _ => return Err(self.unexpected("a number, a letter or an opening bracket")),
        };
        self.advance();
        Ok(self.node(start, shape))
    }

    /// Braces are required, since LaTeX reads `\frac12` digit by digit.
    fn fraction_part(&mut self) -> Result<Node> {
        match self.peek() {
            Some(Token::Symbol('{')) => self.bracketed('}'),
            _ => Err(self.unexpected("a part of the fraction in braces")),
        }
    }

    fn bracketed(&mut self, close: char) -> Result<Node> {
        let open = self.here();
        self.advance();
        let items =
            if self.peek() == Some(&Token::Symbol(close)) { Vec::new() } else { self.items(Self::sum)? };
        if self.eat(close) {
            Ok(self.collect(open.start, items, Shape::List))
        } else if matches!(self.peek(), None | Some(Token::Symbol('='))) {
            Err(Error::input("This bracket is never closed.").at(&open))
        } else {
            Err(self.unexpected(&format!("'{close}'")))
        }
    }
}
