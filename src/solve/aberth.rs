//! All the roots of a square-free rational polynomial, to any precision, by Aberth's iteration.

use super::precise::Precise;
use crate::algebra::Rational;
use crate::base::{Result, checkpoint};
use num_complex::Complex64;
use rayon::prelude::*;

/// The pull of the other roots only corrects Newton's step, and needs few digits.
const PULL_BITS: u64 = 64;

pub struct Aberth<'a> {
    /// Ascending and monic, with a nonzero constant term.
    coefficients: &'a [Rational],
    pub roots: Vec<Precise>,
}

pub fn derivative(coefficients: &[Rational], precision: u64) -> Vec<Precise> {
    (0i64..).zip(coefficients).skip(1).map(|(k, c)| Precise::rational(&(c * &k.into()), precision)).collect()
}

impl<'a> Aberth<'a> {
    /// Starts on circles whose radii come from the upper hull of the coefficients' logarithms.
    pub fn new(coefficients: &'a [Rational]) -> Self {
        let (logs, mut roots): (Vec<f64>, _) =
            (coefficients.iter().map(Rational::log2).collect(), Vec::new());
        while roots.len() + 1 < logs.len() {
            let from = roots.len();
            let slope = |to: &usize| (logs[*to] - logs[from]) / (to - from) as f64;
            let to = (from + 1..logs.len()).max_by(|a, b| slope(a).total_cmp(&slope(b))).unwrap_or(from + 1);
            let radius = -slope(&to);
            roots.extend((from..to).map(|k| {
                let angle = std::f64::consts::TAU * k as f64 / (to - from) as f64 + 0.7 + from as f64;
                Precise::float(Complex64::from_polar(radius.fract().exp2(), angle), radius as i64, PULL_BITS)
            }));
        }
        Self { coefficients, roots }
    }

    /// Iterates until rounding hides every residual. If the roots are then told apart, says which are real.
    pub fn refine(&mut self, precision: u64) -> Result<Option<Vec<bool>>> {
        let poly: Vec<Precise> = self.coefficients.iter().map(|c| Precise::rational(c, precision)).collect();
        let (slope, logs) =
            (derivative(self.coefficients, precision), poly.iter().map(Precise::log2).collect::<Vec<f64>>());
        let degree = self.roots.len() as f64;
        let noise = |z: &Precise| {
            let size = z.log2() + 0.5;
            let largest =
                logs.iter().enumerate().map(|(k, log)| log + k as f64 * size).fold(f64::MIN, f64::max);
            largest + 2.0 * degree.log2() + 4.0 - precision as f64
        };
        // A nudge off the real axis lets a pair that looked real at a lower precision leave it.
        let nudge = |(k, z): (usize, &Precise)| {
            let turn = Precise::float(
                Complex64::from_polar(1.0, k as f64 + 1.0),
                -(precision as i64) / 2,
                precision,
            );
            z.add(&z.mul(&turn))
        };
        self.roots = self.roots.iter().enumerate().map(nudge).collect();
        let (one, mut moving) =
            (Precise::rational(&Rational::ONE, precision), (0..self.roots.len()).collect::<Vec<usize>>());
        for _ in 0..200 + precision {
            let step = |i: &usize| {
                checkpoint()?;
                let z = &self.roots[*i];
                let value = z.horner(&poly);
                Ok((value.log2() > noise(z)).then(|| {
                    let pulls =
                        self.roots.iter().map(|other| z.sub(other).with_precision(PULL_BITS).inverse());
                    let pull = pulls.reduce(|sum, pull| sum.add(&pull)).unwrap_or_else(|| one.clone());
                    (*i, z.sub(&value.mul(&z.horner(&slope).sub(&value.mul(&pull)).inverse())))
                }))
            };
            let moved: Vec<(usize, Precise)> =
                moving.par_iter().map(step).collect::<Result<Vec<_>>>()?.into_iter().flatten().collect();
            moving = moved.iter().map(|(i, _)| *i).collect();
            moved.into_iter().for_each(|(i, z)| self.roots[i] = z);
            if moving.is_empty() {
                break;
            }
        }
        // A disc of radius `degree * |p / p'|` holds a root; disjoint discs hold one each.
        let radius = |z: &Precise| {
            degree.log2() + 2.0 + noise(z).max(z.horner(&poly).log2()) - z.horner(&slope).log2()
        };
        let radii: Vec<f64> = self.roots.iter().map(radius).collect();
        let apart =
            |i: usize, j: usize| self.roots[i].sub(&self.roots[j]).log2() > radii[i].max(radii[j]) + 4.0;
        let isolated = (0..radii.len()).all(|i| (0..i).all(|j| apart(i, j)));
        Ok(isolated.then(|| {
            self.roots.iter().zip(&radii).map(|(z, radius)| z.parts()[1].log2() <= *radius).collect()
        }))
    }
}
