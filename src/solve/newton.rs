//! Newton's method with residuals in double-double precision, which brings a simple root to its last digit.

use super::TOLERANCE;
use super::scaling::power_of_two;
use crate::algebra::Rational;
use crate::base::{Result, checkpoint};
use crate::weyman::{Form, System};
use faer::Mat;
use faer::linalg::solvers::DenseSolveCore;
use num_complex::{Complex, Complex64};
use twofloat::TwoFloat;

/// Relative to the largest coordinate, what is left of a zero after the last step.
const NOISE: f64 = 1e-22;
/// Past this condition number a converged point may not be a simple root at all.
const WORST_CONDITION: f64 = 1e9;

/// The equations, each divided by a power of two so that its largest coefficient is about 1.
pub fn unit_forms<T>(system: &System, convert: impl Fn(&Rational) -> T) -> Vec<Form<T>> {
    let unit = |(poly, form): (&crate::algebra::Poly, &Form<crate::algebra::Poly>)| {
        let scale = power_of_two(-(poly.coefficient_bits() as i64));
        form.iter().map(|(exponents, c)| (exponents.clone(), convert(&(c.term_at(0).1 * &scale)))).collect()
    };
    system.polys.iter().zip(&system.forms).map(unit).collect()
}

struct Term {
    coefficient: TwoFloat,
    /// Each variable that occurs, with its exponent.
    powers: Vec<(usize, u32)>,
}

pub struct Equations(Vec<Vec<Term>>);

/// The equations at a point, in plain floats.
struct Linearization {
    values: Vec<Complex64>,
    /// The sum of the sizes of each equation's terms.
    sizes: Vec<f64>,
    jacobian: Mat<Complex64>,
}

fn norm(point: &[Complex64]) -> f64 {
    point.iter().map(Complex64::l1_norm).fold(1.0, f64::max)
}

/// Relative to the larger coordinates, or to 1.
pub fn distance(a: &[Complex64], b: &[Complex64]) -> f64 {
    a.iter().zip(b).map(|(x, y)| (x - y).l1_norm() / x.l1_norm().max(1.0)).fold(0.0, f64::max)
}

/// Whether two refined points agree in every coordinate, however small.
pub fn same_root(a: &[Complex64], b: &[Complex64]) -> bool {
    a.iter().zip(b).all(|(x, y)| (x - y).l1_norm() <= 1e-11 * x.l1_norm() + 100.0 * NOISE * norm(a))
}

impl Equations {
    pub fn new(system: &System) -> Self {
        let split = |coefficient: &Rational| {
            let high = coefficient.to_f64();
            TwoFloat::new_add(high, (coefficient - &Rational::from_f64(high).unwrap_or_default()).to_f64())
        };
        let term = |(exponents, coefficient): (Vec<u32>, TwoFloat)| Term {
            coefficient,
            powers: exponents.into_iter().enumerate().filter(|(_, exponent)| *exponent > 0).collect(),
        };
        Self(unit_forms(system, split).into_iter().map(|form| form.into_iter().map(term).collect()).collect())
    }

    fn linearize(&self, point: &[Complex64]) -> Linearization {
        let n = point.len();
        let mut at = Linearization {
            values: vec![Complex64::ZERO; n],
            sizes: vec![0.0; n],
            jacobian: Mat::zeros(n, n),
        };
        let mut factors: Vec<(Complex64, Complex64)> = Vec::new();
        for (i, term) in
            self.0.iter().enumerate().flat_map(|(i, terms)| terms.iter().map(move |term| (i, term)))
        {
            // Each factor's derivative times the factors before it; those after it come on the way back.
            let mut product = Complex64::from(term.coefficient.hi());
            factors.clear();
            for &(j, exponent) in &term.powers {
                let lower = point[j].powu(exponent - 1);
                factors.push((product * lower * f64::from(exponent), lower * point[j]));
                product *= lower * point[j];
            }
            at.values[i] += product;
            at.sizes[i] += product.l1_norm() / std::f64::consts::SQRT_2;
            let mut after = Complex64::ONE;
            for ((j, _), (derivative, factor)) in term.powers.iter().zip(&factors).rev() {
                at.jacobian[(i, *j)] += derivative * after;
                after *= factor;
            }
        }
        at
    }

    fn accurate_values(&self, point: &[Complex64]) -> Vec<Complex64> {
        let point: Vec<Complex<TwoFloat>> =
            point.iter().map(|x| Complex::new(x.re.into(), x.im.into())).collect();
        let term = |term: &Term| {
            let power = |(j, exponent): &(usize, u32)| {
                if *exponent == 1 { point[*j] } else { point[*j].powu(*exponent) }
            };
            term.powers
                .iter()
                .map(power)
                .fold(Complex::from(term.coefficient), |product, factor| product * factor)
        };
        let sums = self.0.iter().map(|terms| terms.iter().map(term).sum::<Complex<TwoFloat>>());
        sums.map(|sum| Complex64::new(sum.re.hi(), sum.im.hi())).collect()
    }

    /// An upper bound on the relative change in the coefficients that makes the point a root.
    pub fn backward_error(&self, point: &[Complex64]) -> f64 {
        let ratios = self.accurate_values(point).into_iter().zip(self.linearize(point).sizes);
        let ratios =
            ratios.map(|(value, size)| if value == Complex64::ZERO { 0.0 } else { value.norm() / size });
        ratios.fold(0.0, |worst, ratio| if ratio.is_nan() { f64::INFINITY } else { ratio.max(worst) })
    }

    pub fn inverse_jacobian(&self, point: &[Complex64]) -> Mat<Complex64> {
        self.linearize(point).jacobian.partial_piv_lu().inverse()
    }

    /// The simple root that the start leads to, unless the method fails to settle on a well-conditioned one.
    pub fn refine(&self, mut point: Vec<Complex64>) -> Result<Option<Vec<Complex64>>> {
        let (n, mut accurate) = (point.len(), false);
        for _ in 0..24 {
            checkpoint()?;
            let at = self.linearize(&point);
            if !at.jacobian.is_all_finite() {
                break;
            }
            let (inverse, scale) = (at.jacobian.partial_piv_lu().inverse(), norm(&point));
            let values = if accurate { self.accurate_values(&point) } else { at.values };
            let step: Vec<Complex64> =
                (0..n).map(|j| (0..n).map(|i| inverse[(j, i)] * values[i]).sum()).collect();
            point.iter_mut().zip(&step).for_each(|(x, step)| *x -= step);
            let within = |relative: f64, absolute: f64| {
                point.iter().zip(&step).all(|(x, step)| step.l1_norm() <= relative * x.l1_norm() + absolute)
            };
            if accurate && within(4.0 * f64::EPSILON, NOISE * scale) {
                let sensitivity =
                    |j: usize| (0..n).map(|i| inverse[(j, i)].l1_norm() * at.sizes[i]).sum::<f64>();
                let conditioned =
                    (0..n).all(|j| sensitivity(j) <= WORST_CONDITION * point[j].l1_norm().max(1.0));
                let clean = |part: f64| if part.abs() < NOISE * scale { 0.0 } else { part };
                let cleaned: Vec<Complex64> =
                    point.iter().map(|x| Complex64::new(clean(x.re), clean(x.im))).collect();
                // A part is dropped only where that changes its coordinate by less than rounding, or zeroes it.
                let faithful = point
                    .iter()
                    .zip(&cleaned)
                    .all(|(x, y)| (x - y).l1_norm() <= f64::EPSILON * x.l1_norm() || *y == Complex64::ZERO);
                return Ok(
                    (conditioned && faithful && self.backward_error(&cleaned) < TOLERANCE).then_some(cleaned)
                );
            }
            accurate |= within(1e-6, 1e-9);
        }
        Ok(None)
    }
}
