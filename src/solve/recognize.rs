//! Recognises rational roots: guesses fractions from many digits, and confirms them by substitution.

use super::newton::{Equations, unit_forms};
use super::precise::Precise;
use crate::algebra::{Poly, Rational, Symbol, integer};
use crate::base::{Result, checkpoint};
use crate::weyman::{Form, System};
use num_bigint::BigInt;
use num_complex::Complex64;

pub const MOST_BITS: u64 = 4096;
const LEAST_BITS: u64 = 256;
/// The last bits of a refined coordinate are lost to the root's condition.
const DOUBTFUL_BITS: u64 = 40;

/// As many bits as a few milliseconds buy. Fractions are found up to a little under half that length.
pub fn affordable_precision(system: &System, real_roots: usize) -> u64 {
    let terms: usize = system.forms.iter().map(Vec::len).sum();
    (200_000 / (terms * real_roots).max(1) as u64).clamp(LEAST_BITS, MOST_BITS)
}

/// The rational root that a real simple root in floats stands for, if there is one.
pub fn from_floats(
    system: &System,
    equations: &Equations,
    point: &[Complex64],
    precision: u64,
) -> Result<Option<Vec<Rational>>> {
    let forms: Vec<Form<Precise>> =
        unit_forms(system, |coefficient| Precise::rational(coefficient, precision));
    let inverse = equations.inverse_jacobian(point);
    let mut point: Vec<Precise> = point.iter().map(|x| Precise::float(*x, 0, precision)).collect();
    let top = point.iter().map(Precise::log2).fold(0.0, f64::max);
    // With the Jacobian fixed, each step gains what the condition leaves of a float: 20 bits at least.
    for _ in 0..precision / 20 {
        checkpoint()?;
        let values: Vec<Precise> = forms.iter().map(|form| evaluate(form, &point)).collect();
        let scale = values.iter().map(Precise::log2).fold(-1e15, f64::max) as i64;
        let step = |j: usize| {
            values.iter().enumerate().map(|(i, value)| inverse[(j, i)] * value.to_float(scale)).sum()
        };
        let steps: Vec<Precise> =
            (0..point.len()).map(|j| Precise::float(step(j), scale, precision)).collect();
        point = point.iter().zip(&steps).map(|(x, step)| x.sub(step)).collect();
        if steps.iter().all(|step| step.log2() < top - (precision - DOUBTFUL_BITS) as f64) {
            break;
        }
    }
    from_digits(system, &point, precision - DOUBTFUL_BITS)
}

fn evaluate(form: &Form<Precise>, point: &[Precise]) -> Precise {
    let term = |(exponents, coefficient): &(Vec<u32>, Precise)| {
        exponents.iter().zip(point).fold(coefficient.clone(), |product, (exponent, x)| {
            let (mut product, mut square, mut exponent) = (product, std::borrow::Cow::Borrowed(x), *exponent);
            while exponent > 0 {
                if exponent & 1 == 1 {
                    product = product.mul(&square);
                }
                exponent >>= 1;
                if exponent > 0 {
                    square = std::borrow::Cow::Owned(square.mul(&square));
                }
            }
            product
        })
    };
    form.iter().map(term).fold(Precise::rational(&Rational::ZERO, 0), |sum, term| sum.add(&term))
}

/// The rational root within `2^-bits` of the real point, relative to its largest coordinate or to 1.
pub fn from_digits(system: &System, point: &[Precise], bits: u64) -> Result<Option<Vec<Rational>>> {
    let top = point.iter().map(Precise::log2).fold(0.0, f64::max) as u64;
    let bits = bits.saturating_sub(top).max(64);
    let unit = BigInt::from(1) << bits;
    let guess = |x: &Precise| {
        let digits = x.fixed_point(bits as i64);
        let (error, denominator) = integer::reconstruct(&digits, &unit, bits / 2);
        (denominator.bits() + 8 < bits / 2)
            .then(|| Rational::ratio((&denominator * digits - error) >> bits, denominator))
    };
    let Some(root) = point.iter().map(guess).collect::<Option<Vec<Rational>>>() else { return Ok(None) };
    let values: Vec<Poly> = root.iter().cloned().map(Poly::from).collect();
    let value_of = |symbol: Symbol| system.variables.iter().position(|x| *x == symbol).map(|j| &values[j]);
    for poly in &system.polys {
        if !poly.substitute(value_of)?.is_zero() {
            return Ok(None);
        }
    }
    Ok(Some(root))
}
