//! Scalars on one line, in our syntax or another system's.

use crate::algebra::poly::{Factor, Term};
use crate::algebra::{Poly, Rational, Scalar, Symbol};
use crate::base::{Result, checkpoint, watch};
use crate::syntax::lexer::is_bare_name;
use crate::weyman::{System, brackets};
use num_complex::Complex64;
use rayon::prelude::*;
use rustc_hash::FxHashMap;
use std::fmt::Write;

/// From this many terms a polynomial is written by all threads.
const PARALLEL_TERMS: usize = 1 << 11;

/// What differs between the notations that write a polynomial as signed products.
pub trait Notation: Sync {
    fn name(&self, symbol: Symbol) -> String;

    fn times(&self) -> &'static str {
        "*"
    }

    fn power(&self, out: &mut String, exponent: u32) {
        out.push('^');
        out.push_str(itoa::Buffer::new().format(exponent));
    }

    fn fraction(&self, numerator: &str, denominator: &str) -> String {
        format!("{numerator}/{denominator}")
    }

    /// `compound` says whether each side needs brackets in a line.
    fn quotient(&self, sides: [String; 2], compound: [bool; 2]) -> String {
        let [above, below] =
            [0, 1].map(|k| if compound[k] { format!("({})", sides[k]) } else { sides[k].clone() });
        format!("{above}/{below}")
    }

    /// A nonnegative float.
    fn float(&self, value: f64) -> String {
        format!("{value:?}")
    }

    fn imaginary_unit(&self) -> &'static str {
        "I"
    }
}

/// Our own syntax, with floats in full or to ten digits.
pub struct Ours {
    pub rounded: bool,
}

/// The stem and the indices of a name like `a[1,0]`.
pub fn split_indices(name: &str) -> (&str, Vec<&str>) {
    let is_integer = |text: &str| text.parse::<i64>().is_ok_and(|value| value.to_string() == text);
    let (mut stem, mut indices) = (name, Vec::new());
    while let Some((shorter, last)) = stem.strip_suffix(']').and_then(|open| open.rsplit_once('[')) {
        if shorter.is_empty() || !last.split(',').all(is_integer) {
            break;
        }
        indices.splice(..0, last.split(','));
        stem = shorter;
    }
    (stem, indices)
}

impl Notation for Ours {
    fn name(&self, symbol: Symbol) -> String {
        let (name, (stem, _)) = (symbol.name(), split_indices(symbol.name()));
        if is_bare_name(stem) || brackets::parse_name(name).is_some() {
            name.to_string()
        } else {
            format!("`{stem}`{}", &name[stem.len()..])
        }
    }

    fn float(&self, value: f64) -> String {
        format!("{:?}", if self.rounded { format!("{value:.9e}").parse().unwrap_or(value) } else { value })
    }
}

pub struct Writer<'a> {
    pub out: String,
    notation: &'a dyn Notation,
    names: FxHashMap<Symbol, String>,
    /// Writing may stop early once the text is longer than this.
    budget: usize,
}

impl<'a> Writer<'a> {
    pub fn new(notation: &'a dyn Notation, budget: usize) -> Self {
        Self { out: String::new(), notation, names: FxHashMap::default(), budget }
    }

    pub fn is_full(&self) -> bool {
        self.out.len() > self.budget
    }

    pub fn push(&mut self, text: &str) {
        self.out.push_str(text);
    }

    /// Writes each item, with the separator between them, until the budget is spent.
    pub fn separated<T>(
        &mut self,
        separator: &str,
        items: impl IntoIterator<Item = T>,
        mut write: impl FnMut(&mut Self, T) -> Result<()>,
    ) -> Result<()> {
        for (place, item) in items.into_iter().enumerate() {
            checkpoint()?;
            if self.is_full() {
                break;
            }
            self.push(if place > 0 { separator } else { "" });
            write(self, item)?;
        }
        Ok(())
    }

    fn sign(&mut self, negative: bool, first: bool) {
        self.push([[" + ", " - "], ["", "-"]][usize::from(first)][usize::from(negative)]);
    }

    fn magnitude(&mut self, number: &Rational) -> Result<()> {
        let digits = |integer: num_bigint::BigInt| match integer.bits() {
            ..1_000_000 => Ok(integer.magnitude().to_string()),
            _ => watch::abandonable(move || integer.magnitude().to_string()),
        };
        match number.as_i64() {
            Some(word) => self.push(itoa::Buffer::new().format(word.unsigned_abs())),
            None if number.is_integer() => self.push(&digits(number.numer().into_owned())?),
            None => self.push(
                &self
                    .notation
                    .fraction(&digits(number.numer().into_owned())?, &digits(number.denom().into_owned())?),
            ),
        }
        Ok(())
    }

    fn term(&mut self, (factors, coefficient): Term<'_>, first: bool) -> Result<()> {
        let (notation, times) = (self.notation, self.notation.times());
        self.sign(coefficient.is_negative(), first);
        let mut started = factors.is_empty() || !matches!(coefficient.as_i64(), Some(1 | -1));
        if started {
            self.magnitude(coefficient)?;
        }
        for factor in factors {
            if std::mem::replace(&mut started, true) {
                self.out.push_str(times);
            }
            self.out
                .push_str(self.names.entry(factor.symbol).or_insert_with(|| notation.name(factor.symbol)));
            if factor.exponent > 1 {
                notation.power(&mut self.out, factor.exponent);
            }
        }
        Ok(())
    }

    fn terms(&mut self, poly: &Poly, places: std::ops::Range<usize>) -> Result<()> {
        self.separated("", places, |writer, place| writer.term(poly.term_at(place), place == 0))
    }

    pub fn poly(&mut self, poly: &Poly) -> Result<()> {
        let count = poly.term_count().max(1);
        if count < PARALLEL_TERMS || self.budget < usize::MAX {
            return self.terms(poly, 0..count);
        }
        let part = |start: usize| {
            let mut writer = Writer::new(self.notation, usize::MAX);
            writer.terms(poly, start..count.min(start + PARALLEL_TERMS)).map(|()| writer.out)
        };
        let parts =
            (0..count).into_par_iter().step_by(PARALLEL_TERMS).map(part).collect::<Result<Vec<String>>>()?;
        self.out.reserve(parts.iter().map(String::len).sum::<usize>() + 16);
        self.out.extend(parts);
        Ok(())
    }

    /// `f_i` in the order of its coefficients, each before its monomial.
    pub fn equation(&mut self, system: &System, i: usize) -> Result<()> {
        if system.polys[i].is_zero() {
            return self.poly(&Poly::ZERO);
        }
        let terms = system
            .numbered_terms(i)
            .into_iter()
            .flat_map(|(exponents, c)| c.terms().map(move |term| (exponents, term)));
        self.separated("", terms.enumerate(), |writer, (place, (exponents, (factors, coefficient)))| {
            let powers = system.variables.iter().zip(exponents).filter(|(_, exponent)| **exponent > 0);
            let monomial = powers.map(|(symbol, exponent)| Factor { symbol: *symbol, exponent: *exponent });
            writer
                .term((&factors.iter().copied().chain(monomial).collect::<Vec<_>>(), coefficient), place == 0)
        })
    }

    fn float(&mut self, value: Complex64) {
        let has_real = value.re != 0.0 || value.im == 0.0;
        if has_real {
            self.sign(value.re < 0.0, true);
            self.push(&self.notation.float(value.re.abs()));
        }
        if value.im != 0.0 {
            self.sign(value.im < 0.0, !has_real);
            let _ = write!(
                self.out,
                "{}{}{}",
                self.notation.float(value.im.abs()),
                self.notation.times(),
                self.notation.imaginary_unit()
            );
        }
    }

    pub fn scalar(&mut self, scalar: &Scalar) -> Result<()> {
        match scalar {
            Scalar::Poly(poly) => return self.poly(poly),
            Scalar::Float(value) => self.float(*value),
            Scalar::Quotient(_) => {
                let (above, below) = scalar.integral_fraction()?;
                let side = |poly: &Poly| {
                    let mut writer = Writer::new(self.notation, self.budget);
                    writer.poly(poly).map(|()| writer.out)
                };
                let is_power =
                    below.term_count() == 1 && below.factors().len() == 1 && below.term_at(0).1.is_one();
                self.push(
                    &self
                        .notation
                        .quotient([side(&above)?, side(&below)?], [above.term_count() > 1, !is_power]),
                );
            }
        }
        Ok(())
    }
}

/// One scalar; it may be cut anywhere past the budget.
pub fn scalar(notation: &dyn Notation, scalar: &Scalar, budget: usize) -> Result<String> {
    let mut writer = Writer::new(notation, budget);
    writer.scalar(scalar).map(|()| writer.out)
}
