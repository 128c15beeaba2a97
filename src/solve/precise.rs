//! Complex floats of any precision and range: two integers with one binary exponent.

use crate::algebra::{Rational, integer};
use num_bigint::BigInt;
use num_complex::{Complex, Complex64};
use num_traits::{Float, ToPrimitive, Zero};

/// `value * 2^exponent`, exact unless it leaves the range of floats.
pub fn ldexp(value: f64, exponent: i64) -> f64 {
    let exponent = exponent.clamp(-3000, 3000) as i32;
    value * 2f64.powi(exponent / 3) * 2f64.powi(exponent / 3) * 2f64.powi(exponent - exponent / 3 * 2)
}

/// Each operation rounds to the larger precision of its operands.
#[derive(Clone, Debug)]
pub struct Precise {
    mantissa: Complex<BigInt>,
    exponent: i64,
    precision: u64,
}

impl Precise {
    fn rounded(mantissa: Complex<BigInt>, exponent: i64, precision: u64) -> Self {
        let excess = mantissa.re.bits().max(mantissa.im.bits()).saturating_sub(precision);
        Self {
            mantissa: Complex::new(mantissa.re >> excess, mantissa.im >> excess),
            exponent: exponent + excess as i64,
            precision,
        }
    }

    pub fn rational(value: &Rational, precision: u64) -> Self {
        let shift = if value.is_integer() { 0 } else { precision + value.denom().bits() };
        Self::rounded(((&*value.numer() << shift) / &*value.denom()).into(), -(shift as i64), precision)
    }

    /// `value * 2^exponent`, for a finite value.
    pub fn float(value: Complex64, exponent: i64, precision: u64) -> Self {
        let part = |part: f64, unit: Complex<BigInt>| {
            let (mantissa, own, sign) = part.integer_decode();
            Self::rounded(unit * (BigInt::from(mantissa) * sign), exponent + i64::from(own), precision)
        };
        part(value.re, BigInt::from(1).into()).add(&part(value.im, Complex::i()))
    }

    pub fn with_precision(&self, precision: u64) -> Self {
        Self::rounded(self.mantissa.clone(), self.exponent, precision)
    }

    pub fn is_zero(&self) -> bool {
        self.mantissa.is_zero()
    }

    /// `log2` of the size, to within half a bit.
    pub fn log2(&self) -> f64 {
        integer::log2(&self.mantissa.re).max(integer::log2(&self.mantissa.im)) + self.exponent as f64
    }

    /// The real and the imaginary part, each as a real number.
    pub fn parts(&self) -> [Self; 2] {
        [&self.mantissa.re, &self.mantissa.im].map(|part| Self { mantissa: part.clone().into(), ..*self })
    }

    /// The real part times `2^shift`, rounded down.
    pub fn fixed_point(&self, shift: i64) -> BigInt {
        shifted(&self.mantissa.re, self.exponent + shift)
    }

    /// This number over `2^exponent`.
    pub fn to_float(&self, exponent: i64) -> Complex64 {
        let part = |part: &BigInt| {
            let excess = part.bits().saturating_sub(120);
            ldexp((part >> excess).to_f64().unwrap_or(f64::NAN), self.exponent + excess as i64 - exponent)
        };
        Complex64::new(part(&self.mantissa.re), part(&self.mantissa.im))
    }

    pub fn add(&self, other: &Self) -> Self {
        let precision = self.precision.max(other.precision);
        if self.is_zero() || other.is_zero() {
            return if self.is_zero() { other } else { self }.with_precision(precision);
        }
        let top = |x: &Self| x.exponent + x.mantissa.re.bits().max(x.mantissa.im.bits()) as i64;
        let exponent =
            self.exponent.min(other.exponent).max(top(self).max(top(other)) - precision as i64 - 8);
        let aligned = |x: &Self| {
            Complex::new(
                shifted(&x.mantissa.re, x.exponent - exponent),
                shifted(&x.mantissa.im, x.exponent - exponent),
            )
        };
        Self::rounded(aligned(self) + aligned(other), exponent, precision)
    }

    pub fn sub(&self, other: &Self) -> Self {
        self.add(&Self { mantissa: -&other.mantissa, ..*other })
    }

    pub fn mul(&self, other: &Self) -> Self {
        let (a, b) = (&self.mantissa, &other.mantissa);
        let product = Complex::new(&a.re * &b.re - &a.im * &b.im, &a.re * &b.im + &a.im * &b.re);
        Self::rounded(product, self.exponent + other.exponent, self.precision.max(other.precision))
    }

    /// Zero for zero.
    pub fn inverse(&self) -> Self {
        if self.is_zero() {
            return self.clone();
        }
        let square = self.mantissa.norm_sqr();
        let shift = self.precision + square.bits();
        let mantissa =
            Complex::new((&self.mantissa.re << shift) / &square, (-&self.mantissa.im << shift) / &square);
        Self::rounded(mantissa, -self.exponent - shift as i64, self.precision)
    }

    /// The polynomial with these ascending coefficients, at this point.
    pub fn horner(&self, coefficients: &[Self]) -> Self {
        let zero = Self::rational(&Rational::ZERO, self.precision);
        coefficients.iter().rev().fold(zero, |high, coefficient| high.mul(self).add(coefficient))
    }
}

fn shifted(value: &BigInt, shift: i64) -> BigInt {
    if shift >= 0 { value << shift } else { value >> -shift }
}
