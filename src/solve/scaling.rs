//! Scales the unknowns by powers of two, which floats do exactly, to bring each equation's terms to one size.

use crate::algebra::{Poly, Rational, Symbol};
use crate::base::Result;
use crate::weyman::System;
use faer::Mat;
use faer::prelude::Solve;
use num_bigint::BigInt;

pub fn power_of_two(exponent: i64) -> Rational {
    Rational::ratio(BigInt::from(1) << exponent.max(0), BigInt::from(1) << (-exponent).max(0))
}

/// The system in the unknowns `x_j / 2^shift_j`, with primitive integer equations, and the shifts.
/// They minimise the spread of the coefficients' logarithms within each equation, by least squares.
pub fn balance(system: &System) -> Result<(System, Vec<i64>)> {
    let n = system.variables.len();
    // A little damping picks the smallest shifts where several are as good.
    let (mut normal, mut right) = (Mat::<f64>::identity(n, n) * faer::Scale(1e-6), Mat::<f64>::zeros(n, 1));
    for form in &system.forms {
        let count = form.len() as f64;
        let mean: Vec<f64> =
            (0..n).map(|j| form.iter().map(|(e, _)| f64::from(e[j])).sum::<f64>() / count).collect();
        for (exponents, coefficient) in form {
            let centred: Vec<f64> =
                exponents.iter().zip(&mean).map(|(e, mean)| f64::from(*e) - mean).collect();
            for j in 0..n {
                right[(j, 0)] -= centred[j] * coefficient.term_at(0).1.log2();
                (0..n).for_each(|k| normal[(j, k)] += centred[j] * centred[k]);
            }
        }
    }
    let solution = normal.partial_piv_lu().solve(&right);
    let shifts: Vec<i64> = (0..n).map(|j| solution[(j, 0)].round() as i64).collect();
    let values: Vec<Poly> = system
        .variables
        .iter()
        .zip(&shifts)
        .map(|(x, shift)| Poly::from(*x).scale(&power_of_two(*shift)))
        .collect();
    let value_of = |symbol: Symbol| {
        system.variables.iter().position(|x| *x == symbol).filter(|j| shifts[*j] != 0).map(|j| &values[j])
    };
    let scaled = system.polys.iter().map(|poly| Ok(poly.substitute(value_of)?.split_content().1));
    Ok((system.with_polys(scaled.collect::<Result<_>>()?)?, shifts))
}
