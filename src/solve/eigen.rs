//! Approximate roots from the common eigenvectors of the multiplication maps.

use super::pencil::{Pencil, product_form};
use crate::algebra::Sparse;
use crate::base::{Result, Stage, checkpoint, watch};
use crate::weyman::differential;
use crate::weyman::differential::ring::{FloatLanes, Floats, LANES};
use crate::weyman::{Form, Summand};
use faer::Mat;
use faer::prelude::Solve;
use num_complex::Complex64;
use rayon::prelude::*;

/// Starting points for Newton's method, one of each conjugate pair. Those for multiple roots and roots at
/// infinity are of no use, and Newton's method rejects them.
pub fn starts(pencil: &Pencil<'_>, seed: u64) -> Result<Vec<Vec<Complex64>>> {
    let _stage = Stage::begin("solving the eigenproblem", 0);
    // faer's results then do not depend on the number of threads.
    faer::set_global_parallelism(faer::Par::Seq);
    let (sizes, mut rng) = (&pencil.kind().sizes, fastrand::Rng::with_seed(seed));
    let mut random = || (0.3 + rng.f64()) * if rng.bool() { 1.0 } else { -1.0 };
    let h: Vec<Vec<f64>> = sizes.iter().map(|size| (0..=*size).map(|_| random()).collect()).collect();
    let mut factors = vec![h.clone()];
    for (k, slot) in sizes.iter().enumerate().flat_map(|(k, size)| (1..=*size).map(move |slot| (k, slot))) {
        let mut g = h.clone();
        g[k] = (0..=sizes[k]).map(|j| f64::from(j == slot)).collect();
        factors.push(g);
    }
    let weights: Vec<f64> = factors.iter().map(|_| random()).collect();

    let equations = super::newton::unit_forms(pencil.system, |coefficient| coefficient.to_f64());
    let build = |forms: &[Form<f64>], rows: &[Summand], columns: &[Summand]| {
        differential::build(&Floats { signs: true }, &pencil.frame.plans, forms, rows, columns)
    };
    let count = pencil.bezout;
    let homology = |side: usize| {
        let stack = pencil.stack(side, &equations, &build)?;
        watch::abandonable(move || null_space(&stack, count))
    };
    let (u, v) = rayon::join(|| homology(0), || homology(1));
    let (u, v) = (u?, v?);
    let mut projected: Vec<Mat<f64>> = Vec::new();
    for factors in factors.chunks(LANES) {
        let maps = multiplications(pencil, factors, &equations)?;
        let project = |lane: usize| checkpoint().map(|()| u.transpose() * (dense(&maps, lane) * &v));
        projected.extend((0..factors.len()).into_par_iter().map(project).collect::<Result<Vec<_>>>()?);
    }
    let ratios = watch::abandonable(move || joint_eigenvalues(&projected, &weights))?;

    // The ratios are the variables over their group's form, and that form over itself is 1.
    let affine = |ratios: Vec<Complex64>| {
        let groups = crate::weyman::basis::by_group(sizes, &ratios).zip(&h).flat_map(|(own, form)| {
            let homogenising =
                (1.0 - own.iter().zip(&form[1..]).map(|(x, c)| x * c).sum::<Complex64>()) / form[0];
            own.iter().map(move |x| x / homogenising)
        });
        groups.collect()
    };
    Ok(ratios.into_iter().map(affine).collect())
}

/// Multiplication by each product of linear forms, one to a lane.
fn multiplications(
    pencil: &Pencil<'_>,
    factors: &[Vec<Vec<f64>>],
    equations: &[Form<f64>],
) -> Result<Sparse<[f64; LANES]>> {
    let products: Vec<Form<f64>> =
        factors.iter().map(|linear| product_form(linear, 1.0, |a, b| a * b)).collect();
    let side_by_side = |(term, (exponents, _)): (usize, &(Vec<u32>, f64))| {
        (exponents.clone(), std::array::from_fn(|lane| products.get(lane).map_or(0.0, |own| own[term].1)))
    };
    let repeated =
        |form: &Form<f64>| form.iter().map(|(exponents, c)| (exponents.clone(), [*c; LANES])).collect();
    pencil.multiplication(
        products[0].iter().enumerate().map(side_by_side).collect(),
        &equations.iter().map(repeated).collect::<Vec<_>>(),
        &|forms: &[Form<[f64; LANES]>], rows: &[Summand], columns: &[Summand]| {
            differential::build(&FloatLanes, &pencil.frame.plans, forms, rows, columns)
        },
    )
}

fn dense(matrices: &Sparse<[f64; LANES]>, lane: usize) -> Mat<f64> {
    let mut dense = Mat::zeros(matrices.rows.len(), matrices.columns);
    matrices.indexed().for_each(|(i, j, entries)| dense[(i, j)] = entries[lane]);
    dense
}

/// An orthonormal basis, as columns, of a null space whose dimension is known exactly.
fn null_space(stack: &Sparse<f64>, dimension: usize) -> Mat<f64> {
    let mut columns = Mat::<f64>::zeros(stack.columns, stack.rows.len());
    for (i, row) in stack.rows.iter().enumerate() {
        let norm = row.iter().map(|(_, entry)| entry * entry).sum::<f64>().sqrt().max(f64::MIN_POSITIVE);
        row.iter().for_each(|(j, entry)| columns[(*j as usize, i)] = entry / norm);
    }
    let rank = stack.columns - dimension;
    let orthogonal = match stack.rows.len() {
        0 => Mat::identity(stack.columns, stack.columns),
        rows if rows == rank => columns.qr().compute_Q(),
        _ => columns.col_piv_qr().compute_Q(),
    };
    orthogonal.subcols(rank, dimension).to_owned()
}

/// For each eigenvector of a combination of the `maps[0]^-1 maps[j]`, its Rayleigh quotient in each of them.
fn joint_eigenvalues(maps: &[Mat<f64>], weights: &[f64]) -> Vec<Vec<Complex64>> {
    let (lu, size) = (maps[0].partial_piv_lu(), maps[0].nrows());
    let quotients: Vec<Mat<f64>> = maps[1..].iter().map(|map| lu.solve(map)).collect();
    let combination = quotients
        .iter()
        .zip(weights)
        .fold(Mat::zeros(size, size), |sum, (map, w)| sum + map * faer::Scale(*w));
    let Some(eigen) = combination.is_all_finite().then(|| combination.eigen().ok()).flatten() else {
        return Vec::new();
    };
    let kept: Vec<usize> = (0..size).filter(|i| eigen.S()[*i].im >= 0.0).collect();
    // Real and imaginary parts go side by side, so that the products stay real.
    let parts = Mat::from_fn(size, 2 * kept.len(), |row, column| {
        let entry = eigen.U()[(row, kept[column / 2])];
        [entry.re, entry.im][column % 2]
    });
    let images: Vec<Mat<f64>> = quotients.iter().map(|map| map * &parts).collect();
    let inner = |i: usize, other: &Mat<f64>| -> Complex64 {
        let at =
            |matrix: &Mat<f64>, row: usize| Complex64::new(matrix[(row, 2 * i)], matrix[(row, 2 * i + 1)]);
        (0..size).map(|row| at(&parts, row).conj() * at(other, row)).sum()
    };
    (0..kept.len()).map(|i| images.iter().map(|image| inner(i, image) / inner(i, &parts)).collect()).collect()
}
