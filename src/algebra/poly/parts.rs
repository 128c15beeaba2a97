//! Taking a polynomial apart: contents, coefficients, derivatives and substitution.

use super::{Factor, Poly, Sum, Terms, compare_monomials};
use crate::algebra::{Rational, Symbol};
use crate::base::{Result, checkpoint};
use rustc_hash::FxHashMap;

impl Poly {
    /// The positive rational that leaves coprime integer coefficients; 0 for the zero polynomial.
    pub fn content(&self) -> Rational {
        let integral = self.coefficients().all(Rational::is_integer);
        let mut content = Rational::ZERO;
        for coefficient in self.coefficients() {
            content = content.gcd(coefficient);
            if integral && content.is_one() {
                break;
            }
        }
        content
    }

    /// The content, and the polynomial divided by it.
    pub fn split_content(&self) -> (Rational, Self) {
        let content = self.content();
        let primitive = content.inverse().map_or(Self::ZERO, |inverse| self.scale(&inverse));
        (content, primitive)
    }

    /// This polynomial or its negative, whichever starts with a plus sign.
    pub fn with_positive_lead(&self) -> Self {
        if self.leads_negative() { self.neg() } else { self.clone() }
    }

    /// The multiple with coprime integer coefficients that starts with a plus sign.
    pub fn normalized(&self) -> Self {
        self.split_content().1.with_positive_lead()
    }

    /// Each monomial in the chosen unknowns with its coefficient, a polynomial in the others; in order.
    pub fn collect(&self, chosen: impl Fn(Symbol) -> bool) -> Vec<(Vec<Factor>, Poly)> {
        let mut groups: FxHashMap<Vec<Factor>, Terms> = FxHashMap::default();
        for (factors, coefficient) in self.terms() {
            let (key, rest): (Vec<Factor>, Vec<Factor>) = factors.iter().partition(|f| chosen(f.symbol));
            // Dividing by one monomial keeps the order of terms.
            groups.entry(key).or_default().push(&rest, coefficient.clone());
        }
        let mut groups: Vec<(Vec<Factor>, Poly)> =
            groups.into_iter().map(|(k, terms)| (k, terms.into())).collect();
        groups.sort_unstable_by(|a, b| compare_monomials(&a.0, &b.0));
        groups
    }

    /// The coefficient of `symbol^exponent`.
    pub fn coefficient_of(&self, symbol: Symbol, exponent: u64) -> Self {
        let mut terms = Terms::default();
        for (factors, coefficient) in self.terms() {
            let found = factors.iter().find(|factor| factor.symbol == symbol);
            if found.map_or(0, |factor| u64::from(factor.exponent)) == exponent {
                let rest: Vec<Factor> = factors.iter().filter(|f| f.symbol != symbol).copied().collect();
                terms.push(&rest, coefficient.clone());
            }
        }
        terms.into()
    }

    pub fn derivative(&self, symbol: Symbol) -> Self {
        let mut terms = Terms::default();
        for (factors, coefficient) in self.terms() {
            if let Some(place) = factors.iter().position(|factor| factor.symbol == symbol) {
                let mut lowered = factors.to_vec();
                lowered[place].exponent -= 1;
                lowered.retain(|factor| factor.exponent > 0);
                terms.push(&lowered, coefficient * &i64::from(factors[place].exponent).into());
            }
        }
        terms.into()
    }

    /// Replaces unknowns by polynomials, all at once.
    pub fn substitute<'a>(&self, value_of: impl Fn(Symbol) -> Option<&'a Poly>) -> Result<Self> {
        if !self.factors().iter().any(|factor| value_of(factor.symbol).is_some()) {
            return Ok(self.clone());
        }
        let mut powers: FxHashMap<Factor, Poly> = FxHashMap::default();
        let (mut sum, mut kept) = (Sum::default(), Vec::new());
        for (factors, coefficient) in self.terms() {
            checkpoint()?;
            let mut product = Poly::from(coefficient.clone());
            kept.clear();
            for factor in factors {
                let Some(value) = value_of(factor.symbol) else {
                    kept.push(*factor);
                    continue;
                };
                if !powers.contains_key(factor) {
                    powers.insert(*factor, value.pow(factor.exponent.into())?);
                }
                product = product.mul(&powers[factor])?;
            }
            sum.add_multiple((&kept, &Rational::ONE), &product)?;
        }
        sum.finish()
    }

    pub fn substitute_one(&self, symbol: Symbol, value: &Poly) -> Result<Self> {
        self.substitute(|other| (other == symbol).then_some(value))
    }
}
