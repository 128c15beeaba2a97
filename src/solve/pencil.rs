//! The maps that turn a square system into an eigenproblem.
//!
//! With a multilinear `g` in front, the summands without `g` form the system's own complex at `m`, and
//! those with it the one at `m - 1`. The block between them is multiplication by `g`.

use crate::algebra::Sparse;
use crate::base::{Limit, Result};
use crate::resultant::Frame;
use crate::resultant::choice::{self, Effort};
use crate::weyman::{Form, Summand, System, Type};

/// The summands of one complex's `K_1`, `K_0` and `K_-1`.
type Terms = [Vec<Summand>; 3];

/// Builds the map between summands, for the polynomials with `g` first.
pub trait Build<T>: Fn(&[Form<T>], &[Summand], &[Summand]) -> Result<Sparse<T>> {}
impl<T, F: Fn(&[Form<T>], &[Summand], &[Summand]) -> Result<Sparse<T>>> Build<T> for F {}

pub struct Pencil<'a> {
    /// With primitive integer equations.
    pub system: &'a System,
    pub bezout: usize,
    pub frame: Frame,
    /// At `m - 1` and at `m`.
    complexes: [Terms; 2],
}

/// The eigenproblem holds several dense matrices where an elimination holds one.
pub fn check_size(size: f64) -> Result<()> {
    Limit::Dense.check(2.0 * size, |counted| {
        let size = crate::base::limits::approximately(size);
        format!("the system needs an eigenproblem of size {size}, which counts as {counted} dense rows")
    })
}

impl<'a> Pencil<'a> {
    pub fn new(system: &'a System, bezout: usize) -> Result<Self> {
        let mut kind: Type = system.kind.clone();
        kind.degrees.insert(0, vec![1; kind.groups()]);
        // Solving builds the maps several times, so a larger complex that is cheaper to build often wins.
        let complex = choice::cheapest(&kind, Effort::Eliminations(2.0))?;
        check_size(complex.dimension(0, None).to_f64())?;
        let term = |nu: i64, with_g: bool| {
            let (mut summands, mut end) = (complex.sides(nu, None, None)?.0, 0);
            summands.retain(|summand| (summand.subset.first() == Some(&0)) == with_g);
            for summand in &mut summands {
                summand.places = end..end + summand.places.len();
                end = summand.places.end;
            }
            Ok(summands)
        };
        let terms = |middle: i64| -> Result<Terms> {
            Ok([term(middle + 1, middle == 1)?, term(middle, middle == 1)?, term(middle - 1, middle == 1)?])
        };
        Ok(Self { system, bezout, complexes: [terms(1)?, terms(0)?], frame: Frame::new(complex)? })
    }

    pub fn kind(&self) -> &Type {
        &self.frame.complex.kind
    }

    /// `δ_1` on top of `δ_0` transposed, at `m - 1` (side 0) or `m` (side 1): its null space is the homology.
    pub fn stack<T: Clone + Default + PartialEq>(
        &self,
        side: usize,
        equations: &[Form<T>],
        build: &impl Build<T>,
    ) -> Result<Sparse<T>> {
        let ([above, middle, below], forms) = (&self.complexes[side], with_front(Vec::new(), equations));
        let mut stack = build(&forms, above, middle)?;
        stack.rows.extend(build(&forms, middle, below)?.transpose().rows);
        Ok(stack)
    }

    pub fn multiplication<T: Clone>(
        &self,
        g: Form<T>,
        equations: &[Form<T>],
        build: &impl Build<T>,
    ) -> Result<Sparse<T>> {
        build(&with_front(g, equations), &self.complexes[0][1], &self.complexes[1][1])
    }
}

pub fn with_front<T: Clone>(g: Form<T>, equations: &[Form<T>]) -> Vec<Form<T>> {
    [g].into_iter().chain(equations.iter().cloned()).collect()
}

/// The product of one linear form a group, each given by its coefficients from slot 0 on.
pub fn product_form<T: Copy>(linear: &[Vec<T>], one: T, mul: impl Fn(T, T) -> T) -> Form<T> {
    linear.iter().fold(vec![(Vec::new(), one)], |earlier: Form<T>, own| {
        let mut product = Vec::new();
        for (slot, coefficient) in own.iter().enumerate() {
            let exponents = (1..own.len()).map(|j| u32::from(j == slot));
            product.extend(earlier.iter().map(|(first, x)| {
                (first.iter().copied().chain(exponents.clone()).collect(), mul(*x, *coefficient))
            }));
        }
        product
    })
}
