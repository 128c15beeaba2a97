//! The integers modulo a prime below 2^63.

use super::simd;
use crate::algebra::poly::Term;
use crate::algebra::{Poly, Rational, Symbol};
use num_bigint::BigInt;
use num_traits::Signed;
use rustc_hash::FxHashMap;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Field {
    pub prime: u64,
    shift: u32,
    reciprocal: u64,
}

/// A shorter row does not fill enough vectors.
const SHORTEST_IN_VECTORS: usize = 32;

/// A value for each unknown.
pub type Point = FxHashMap<Symbol, u64>;

impl Field {
    pub const MERSENNE: Self = Self::new((1 << 61) - 1);

    pub const fn new(prime: u64) -> Self {
        let shift = prime.leading_zeros();
        Self { prime, shift, reciprocal: (u128::MAX / (prime << shift) as u128) as u64 }
    }

    /// Möller and Granlund's division by an invariant word; `value` is below `prime * 2^64`.
    #[inline(always)]
    pub fn reduce_wide(self, value: u128) -> u64 {
        let (divisor, value) = (self.prime << self.shift, value << self.shift);
        let estimate = (u128::from(self.reciprocal) * (value >> 64)).wrapping_add(value);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let mut remainder = (value as u64).wrapping_sub(quotient.wrapping_mul(divisor));
        if remainder > estimate as u64 {
            remainder = remainder.wrapping_add(divisor);
        }
        remainder.min(remainder.wrapping_sub(divisor)) >> self.shift
    }

    #[inline(always)]
    pub fn add(self, a: u64, b: u64) -> u64 {
        (a + b).min((a + b).wrapping_sub(self.prime))
    }

    #[inline(always)]
    pub fn sub(self, a: u64, b: u64) -> u64 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.prime))
    }

    #[inline(always)]
    pub fn neg(self, a: u64) -> u64 {
        self.sub(0, a)
    }

    #[inline(always)]
    pub fn mul(self, a: u64, b: u64) -> u64 {
        self.reduce_wide(u128::from(a) * u128::from(b))
    }

    pub fn pow(self, mut base: u64, mut exponent: u64) -> u64 {
        let mut power = 1;
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
            (base, exponent) = (self.mul(base, base), exponent >> 1);
        }
        power
    }

    /// Zero for zero.
    pub fn inverse(self, a: u64) -> u64 {
        let (mut r, mut s, mut u, mut v) = (self.prime, a, 0i64, 1i64);
        while s != 0 {
            let quotient = r / s;
            (r, s, u, v) = (s, r - quotient * s, v, u - quotient as i64 * v);
        }
        self.signed(u)
    }

    #[inline(always)]
    pub fn signed(self, value: i64) -> u64 {
        let residue = self.reduce_wide(value.unsigned_abs().into());
        if value < 0 { self.neg(residue) } else { residue }
    }

    #[inline(always)]
    pub fn signed_wide(self, value: i128) -> u64 {
        if let Ok(word) = i64::try_from(value) {
            return self.signed(word);
        }
        let magnitude = value.unsigned_abs();
        let high = self.reduce_wide(magnitude >> 64);
        let residue = self.reduce_wide(u128::from(high) << 64 | u128::from(magnitude as u64));
        if value < 0 { self.neg(residue) } else { residue }
    }

    /// The representative nearest to zero.
    #[inline(always)]
    pub fn balanced(self, residue: u64) -> i64 {
        residue as i64 - if residue > self.prime / 2 { self.prime as i64 } else { 0 }
    }

    pub fn big(self, value: &BigInt) -> u64 {
        let words = value.iter_u64_digits().rev();
        let residue = words.fold(0, |high, low| self.reduce_wide(u128::from(high) << 64 | u128::from(low)));
        if value.is_negative() { self.neg(residue) } else { residue }
    }

    /// The prime must not divide the denominator.
    #[inline]
    pub fn rational(self, value: &Rational) -> u64 {
        match value.as_i64() {
            Some(word) => self.signed(word),
            None if value.is_integer() => self.big(&value.numer()),
            None => self.mul(self.big(&value.numer()), self.inverse(self.big(&value.denom()))),
        }
    }

    pub fn random(self) -> u64 {
        fastrand::u64(..self.prime)
    }

    pub fn random_point(self, symbols: impl IntoIterator<Item = Symbol>) -> Point {
        symbols.into_iter().map(|symbol| (symbol, self.random())).collect()
    }

    /// The term's value, leaving out one unknown.
    pub fn evaluate_term(
        self,
        (factors, coefficient): Term<'_>,
        point: &Point,
        except: Option<Symbol>,
    ) -> u64 {
        let factors = factors.iter().filter(|factor| Some(factor.symbol) != except);
        factors.fold(self.rational(coefficient), |product, factor| {
            self.mul(product, self.pow(point[&factor.symbol], factor.exponent.into()))
        })
    }

    pub fn evaluate(self, poly: &Poly, point: &Point) -> u64 {
        poly.terms().fold(0, |sum, term| self.add(sum, self.evaluate_term(term, point, None)))
    }

    /// Multiplication by a fixed residue, with Shoup's precomputed quotient.
    #[inline(always)]
    pub fn multiplier(self, factor: u64) -> impl Fn(u64) -> u64 + Copy {
        let quotient = (u128::from(factor) << 64) / u128::from(self.prime);
        move |x| {
            let multiple = ((u128::from(quotient as u64) * u128::from(x)) >> 64) as u64;
            let product = factor.wrapping_mul(x).wrapping_sub(multiple.wrapping_mul(self.prime));
            product.min(product.wrapping_sub(self.prime))
        }
    }

    /// `target += factor * source`.
    pub fn add_multiple(self, target: &mut [u64], factor: u64, source: &[u64]) {
        if self.prime < 1 << 32 && source.len() >= SHORTEST_IN_VECTORS {
            return simd::add_multiple(self.prime, target, factor, source);
        }
        let times = self.multiplier(factor);
        target.iter_mut().zip(source).for_each(|(sum, x)| *sum = self.add(*sum, times(*x)));
    }

    /// The dot product over the shorter length, with one reduction at the end.
    pub fn dot(self, a: &[u64], b: &[u64]) -> u64 {
        if self.prime < simd::PRIME_LIMIT && a.len() < 1 << 17 {
            return self.reduce_wide(simd::small_dot(a, b).into());
        }
        if self.prime < 1 << 32 && (SHORTEST_IN_VECTORS..1 << 31).contains(&a.len()) {
            return self.reduce_wide(simd::split_dot(a, b));
        }
        let (mut low, mut high) = (0u128, 0u64);
        for (x, y) in a.iter().zip(b) {
            let (sum, carry) = low.overflowing_add(u128::from(*x) * u128::from(*y));
            (low, high) = (sum, high + u64::from(carry));
        }
        let upper = self.reduce_wide(u128::from(high) << 64 | low >> 64);
        self.reduce_wide(u128::from(upper) << 64 | u128::from(low as u64))
    }
}
