//! Reading a curve over Q.

use super::description::{Description, Form};
use super::roles::{Hints, Roles};
use super::syntax::{Node, Operation, Shape};
use super::{formula, whole};
use crate::error::{Error, Result};
use crate::notation::equation_text;
use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

/// The highest power of x or y that may arise on the way.
const MAX_DEGREE: usize = 16;
/// The number of products of coefficients that one input may cost.
const MAX_PRODUCTS: usize = 200_000;

pub(crate) struct RationalCurve {
    /// The curve is y² = this, from the constant term. Its degree is from 3 to 6, but it may have a double root.
    pub sextic: Vec<BigInt>,
    /// The equation as it was understood.
    pub equation: String,
}

/// A polynomial over Q. Entry i·(MAX_DEGREE + 1) + j of `terms` belongs to yⁱxʲ, and the last is not zero.
#[derive(Clone)]
struct Fraction {
    terms: Vec<BigInt>,
    denominator: BigInt,
}

const ROW: usize = MAX_DEGREE + 1;

impl Fraction {
    fn monomial(c: impl Into<BigInt>, place: usize) -> Self {
        let mut terms = vec![BigInt::ZERO; place];
        terms.push(c.into());
        Self { terms, denominator: BigInt::one() }.lowest()
    }

    fn lowest(mut self) -> Self {
        while self.terms.last().is_some_and(Zero::is_zero) {
            self.terms.pop();
        }
        let common = self.terms.iter().fold(self.denominator.abs(), |common, c| common.gcd(c))
            * self.denominator.signum();
        self.terms.iter_mut().chain([&mut self.denominator]).for_each(|c| *c /= &common);
        self
    }

    fn plus(&self, other: &Self) -> Self {
        let mut terms = vec![BigInt::ZERO; self.terms.len().max(other.terms.len())];
        for (one, other) in [(self, other), (other, self)] {
            terms.iter_mut().zip(&one.terms).for_each(|(sum, c)| *sum += c * &other.denominator);
        }
        Self { terms, denominator: &self.denominator * &other.denominator }.lowest()
    }

    fn nonzero(&self) -> impl Iterator<Item = (usize, &BigInt)> {
        self.terms.iter().enumerate().filter(|(_, c)| !c.is_zero())
    }

    /// The coefficient of yⁱ.
    fn row(&self, i: usize) -> Self {
        Self { terms: self.terms.iter().skip(i * ROW).take(ROW).cloned().collect(), ..self.clone() }.lowest()
    }

    fn texts(&self) -> Vec<String> {
        let text = |c: &BigInt| {
            let common = c.gcd(&self.denominator);
            let below = &self.denominator / &common;
            if below.is_one() { (c / common).to_string() } else { format!("{}/{below}", c / common) }
        };
        self.terms.iter().map(text).collect()
    }
}

#[derive(Default)]
struct Reader {
    products: std::cell::Cell<usize>,
}

impl Reader {
    fn bounded(&self, a: Fraction, node: &Node) -> Result<Fraction> {
        let is_large = a.terms.iter().chain([&a.denominator]).any(|c| c.bits() > 3 * whole::MAX_BITS);
        self.products
            .update(|so_far| so_far + a.nonzero().map(|(_, c)| 1 + c.bits() as usize / 64).sum::<usize>());
        if is_large || self.products.get() > MAX_PRODUCTS { Err(too_large(node)) } else { Ok(a) }
    }

    fn times(&self, a: &Fraction, b: &Fraction, node: &Node) -> Result<Fraction> {
        let mut terms = vec![BigInt::ZERO; a.terms.len() + b.terms.len()];
        for ((i, c), (j, d)) in a.nonzero().flat_map(|first| b.nonzero().map(move |second| (first, second))) {
            if (i % ROW + j % ROW).max(i / ROW + j / ROW) > MAX_DEGREE {
                return Err(too_large(node));
            }
            terms[i + j] += c * d;
        }
        self.bounded(Fraction { terms, denominator: &a.denominator * &b.denominator }.lowest(), node)
    }

    fn reciprocal(&self, a: &Fraction, node: &Node) -> Result<Fraction> {
        match &a.terms[..] {
            [] => Err(node.error("Division by zero.")),
            [c] => Ok(Fraction { terms: vec![a.denominator.clone()], denominator: c.clone() }.lowest()),
            _ => Err(node.error("Only polynomials are allowed: a denominator must be a constant.")),
        }
    }

    fn scaled(&self, a: &Fraction, n: i32, node: &Node) -> Result<Fraction> {
        self.times(a, &Fraction::monomial(n, 0), node)
    }

    fn expand(&self, node: &Node) -> Result<Fraction> {
        let (zero, one) = (Fraction::monomial(0, 0), Fraction::monomial(1, 0));
        match &node.shape {
            Shape::Number(n) => self.bounded(Fraction::monomial(n.clone(), 0), node),
            Shape::Letter(letter @ ('x' | 'y')) => {
                Ok(Fraction::monomial(1, if *letter == 'x' { 1 } else { ROW }))
            }
            Shape::Negation(operand) => self.scaled(&self.expand(operand)?, -1, node),
            Shape::Equation(left, right) => {
                Ok(self.expand(left)?.plus(&self.scaled(&self.expand(right)?, -1, node)?))
            }
            Shape::Sum(terms) => {
                terms.iter().try_fold(zero, |sum, term| self.bounded(sum.plus(&self.expand(term)?), node))
            }
            Shape::Product(factors) => {
                factors.iter().try_fold(one, |so_far, (operation, factor)| match operation {
                    Operation::Multiply => self.times(&so_far, &self.expand(factor)?, node),
                    Operation::Divide => {
                        self.times(&so_far, &self.reciprocal(&self.expand(factor)?, factor)?, node)
                    }
                    _ => Err(node.error("This operator is only for whole numbers.")),
                })
            }
            Shape::Power(base, exponent) => {
                let (value, exponent) = (self.expand(base)?, whole::evaluate(exponent)?);
                let value = if exponent.is_negative() { self.reciprocal(&value, base)? } else { value };
                let times = exponent.magnitude().to_u16().ok_or_else(|| too_large(node))?;
                (0..u16::BITS).rev().try_fold(one, |power, bit| {
                    let square = self.times(&power, &power, node)?;
                    if times >> bit & 1 == 1 { self.times(&square, &value, node) } else { Ok(square) }
                })
            }
            _ => Err(node.error("Over Q a formula has only x, y and fractions.")),
        }
    }

    /// Σ itemᵢ·x^powerᵢ.
    fn placed<'a>(&self, mut terms: impl Iterator<Item = (&'a Node, usize)>) -> Result<Fraction> {
        terms.try_fold(Fraction::monomial(0, 0), |sum, (item, power)| match self.expand(item)? {
            _ if power > MAX_DEGREE => Err(too_large(item)),
            c if c.terms.len() > 1 => Err(item.error("A constant is needed here, with no x or y in it.")),
            c => Ok(sum.plus(&self.times(&c, &Fraction::monomial(1, power), item)?)),
        })
    }

    /// In x alone, as a formula or as a list from the constant term.
    fn polynomial(&self, node: &Node) -> Result<Fraction> {
        let a = match &node.shape {
            Shape::List(items) => self.placed(items.iter().zip(0..))?,
            _ => self.expand(node)?,
        };
        if a.terms.len() > ROW { Err(node.error("This must be a polynomial in x alone.")) } else { Ok(a) }
    }

    /// The f and h of y² + hy = f.
    fn model(&self, form: &Form) -> Result<[Fraction; 2]> {
        let is_polynomial = |item: &Node| matches!(item.shape, Shape::List(_)) || item.has_coordinate();
        let (zero, cube) = (Fraction::monomial(0, 0), Fraction::monomial(1, 3));
        match form {
            Form::Pair(f, h) => Ok([self.polynomial(f)?, self.polynomial(h)?]),
            Form::Weierstrass(list) => match &list.parts()[..] {
                [a4, a6] => Ok([self.placed([(*a4, 1), (*a6, 0)].into_iter())?.plus(&cube), zero]),
                [a1, a2, a3, a4, a6] => Ok([
                    self.placed([(*a2, 2), (*a4, 1), (*a6, 0)].into_iter())?.plus(&cube),
                    self.placed([(*a1, 1), (*a3, 0)].into_iter())?,
                ]),
                _ => Err(list.error("An elliptic curve is given by [a4, a6] or by [a1, a2, a3, a4, a6].")),
            },
            Form::Formula(list @ Node { shape: Shape::List(items), .. }) => match &items[..] {
                [f, h] if is_polynomial(f) || is_polynomial(h) => self.model(&Form::Pair(f.clone(), h.clone())),
                _ if items.len() < 6 => Err(list.error(
                    "This list is ambiguous. Write the equation, or for a-invariants EllipticCurve([a1, a2, a3, a4, a6]).",
                )),
                _ => Ok([self.polynomial(list)?, zero]),
            },
            Form::Formula(tree) if matches!(tree.shape, Shape::Equation(..)) || tree.find_letter(&|letter| letter == 'y').is_some() => {
                let equation = self.expand(tree)?;
                if equation.terms.len() != 2 * ROW + 1 {
                    return Err(tree.error("Over Q the equation must have the form c*y^2 + h(x)*y = f(x)."));
                }
                let scale = self.reciprocal(&equation.row(2), tree)?;
                Ok([self.scaled(&self.times(&equation.row(0), &scale, tree)?, -1, tree)?, self.times(&equation.row(1), &scale, tree)?])
            }
            Form::Formula(f) => Ok([self.polynomial(f)?, zero]),
            Form::J(node) | Form::IgusaClebsch(node) | Form::Igusa(node) => {
                Err(node.error("Invariants fix a curve only up to a twist at each prime. Give its equation."))
            }
        }
    }
}

fn too_large(node: &Node) -> Error {
    let bits = 3 * whole::MAX_BITS;
    Error::limit(format!(
        "This is too much to expand: the limits include degree {MAX_DEGREE} and numbers of {bits} bits."
    ))
    .at(&node.span)
}

fn read(text: &str) -> Result<RationalCurve> {
    let Description { mut form, field, variables, .. } = formula::describe(text)?;
    if let Some(field) = field {
        return Err(Error::input("This curve is over a finite field. Give one over Q.").at(&field.span));
    }
    Roles::assign(
        &mut form,
        &Hints { is_extension: false, generator: None, in_modulus: None, variables: &variables },
    )?;
    let (reader, all) = (Reader::default(), &form.nodes()[0].clone());
    let [f, h] = reader.model(&form)?;
    let equation = equation_text(&f.texts(), &h.texts());
    let Fraction { terms, denominator } = reader.times(&h, &h, all)?.plus(&reader.scaled(&f, 4, all)?);
    if !(4..=7).contains(&terms.len()) {
        return Err(Error::input(format!(
            "Wrong genus. The curve was read as {equation}, but f + h^2/4 must have degree 5 or 6 for genus 2, or 3 or 4 for genus 1."
        )));
    }
    Ok(RationalCurve { sextic: terms.iter().map(|c| c * &denominator).collect(), equation })
}

pub(crate) fn rational_curve(text: &str) -> Result<RationalCurve> {
    read(text).map_err(|error| error.in_field("curve"))
}
