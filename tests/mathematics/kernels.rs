//! The vector kernels against plain elimination, on every instruction set of this machine.

use crate::shapes::seeds;
use fastrand::Rng;
use mhres::algebra::determinant::planes::Planes;
use mhres::algebra::modular::blocked::Blocked;
use mhres::algebra::modular::krylov::Lines;
use mhres::algebra::modular::lanes::Template;
use mhres::algebra::modular::lu::Pivots;
use mhres::algebra::modular::{Dense, Field, primes, simd};
use mhres::algebra::{Rational, Sparse};

/// The largest prime that the kernels take.
const LARGEST: u64 = 8_388_593;

fn gauss(prime: u64, mut rows: Vec<Vec<u64>>) -> u64 {
    let mul = |a: u64, b: u64| (u128::from(a) * u128::from(b) % u128::from(prime)) as u64;
    let mut product = 1;
    for k in 0..rows.len() {
        let Some(pivot) = (k..rows.len()).find(|i| rows[*i][k] != 0) else { return 0 };
        rows.swap(k, pivot);
        product = mul(mul(product, rows[k][k]), if pivot == k { 1 } else { prime - 1 });
        let inverse = (0..63)
            .rev()
            .fold(1, |x, bit| mul(mul(x, x), [1, rows[k][k]][((prime - 2) >> bit & 1) as usize]));
        let (above, below) = rows.split_at_mut(k + 1);
        for row in below {
            let factor = prime - mul(row[k], inverse);
            row.iter_mut().zip(&above[k]).skip(k).for_each(|(x, y)| *x = (*x + mul(factor, *y)) % prime);
        }
    }
    product
}

/// Dense, sparse, singular, or with the largest balanced residues.
fn matrix(rng: &mut Rng, prime: u64, size: usize, style: usize) -> Vec<Vec<u64>> {
    let mut entry = || match style {
        1 if rng.usize(..size) > 4 => 0,
        3 => prime / 2 + rng.u64(..2).min(prime - 2),
        _ => rng.u64(..prime),
    };
    let mut rows: Vec<Vec<u64>> = (0..size).map(|_| (0..size).map(|_| entry()).collect()).collect();
    if style == 2 && size > 1 {
        rows[size - 1] = rows[size / 3].clone();
    }
    rows
}

#[test]
fn blocked_elimination_gives_the_determinant() {
    let mut rng = Rng::with_seed(0);
    for size in [1, 2, 3, 4, 5, 7, 8, 9, 23, 24, 25, 47, 48, 49, 97] {
        for (prime, style) in
            [2, 3, 65521, LARGEST].into_iter().flat_map(|p| (0..4).map(move |style| (p, style)))
        {
            let (field, rows) = (Field::new(prime), matrix(&mut rng, prime, size, style));
            let (sparse, expected) = (Sparse::from_dense(size, rows.clone()), gauss(prime, rows));
            for (name, arch) in simd::instruction_sets() {
                let pivots = Blocked::from_sparse(field, arch, &sparse, &Vec::from_iter(0..size)).pivots();
                let found = pivots.unwrap().map_or(0, |pivots| pivots.determinant(field));
                assert_eq!(found, expected, "{name}, size {size}, prime {prime}, style {style}");
            }
        }
    }
}

#[test]
fn the_chosen_kernel_is_right_for_large_primes_and_across_threads() {
    let mut rng = Rng::with_seed(1);
    let words = [8_388_617, (1 << 32) - 5, (1 << 32) + 15, (1 << 63) - 25];
    let small = words.into_iter().flat_map(|prime| [31, 32, 33, 70].map(|size| (size, prime)));
    let cases = small.flat_map(|(size, prime)| (0..4).map(move |style| (size, prime, style)));
    for (size, prime, style) in
        cases.chain([(200, (1 << 31) - 1, 0), (200, (1 << 61) - 1, 1), (470, LARGEST, 0)])
    {
        let (field, rows) = (Field::new(prime), matrix(&mut rng, prime, size, style));
        let pivots = Pivots::of(field, &Sparse::from_dense(size, rows.clone()), &Vec::from_iter(0..size));
        assert_eq!(pivots.unwrap().map_or(0, |pivots| pivots.determinant(field)), gauss(prime, rows));
    }
}

#[test]
fn digit_planes_reduce_long_integers() {
    let mut rng = Rng::with_seed(4);
    for (bits, prime) in
        [1, 29, 30, 58, 59, 126].into_iter().flat_map(|bits| [2, 3, LARGEST].map(|p| (bits, p)))
    {
        let entries: Vec<i128> = (0..19).map(|_| rng.i128(1 - (1 << bits)..1 << bits)).collect();
        let planes =
            Planes::new(&Sparse::from_dense(19, [entries.iter().map(|x| Rational::from(*x))])).unwrap();
        for (name, arch) in simd::instruction_sets() {
            let mut reduced = planes.reduce(Field::new(prime), arch, &[0], 0);
            let agrees = |(x, residue): (&i128, &mut f64)| (x - *residue as i128) % i128::from(prime) == 0;
            assert!(entries.iter().zip(reduced.row_mut(0)).all(agrees), "{name}, {bits} bits, prime {prime}");
        }
    }
}

/// `A + x B + y^2 C` as a template with its residues.
fn pencil(parts: &[Vec<Vec<u64>>; 3]) -> (Template, Vec<u64>) {
    let size = parts[0].len();
    let cells = || (0..size).flat_map(|i| (0..size).map(move |j| (i, j)));
    let template = Template {
        size,
        monomials: vec![vec![], vec![(0, 1)], vec![(1, 2)]],
        entries: cells().map(|(i, j)| (i, j, 3)).collect(),
        terms: cells().flat_map(|_| 0..3).collect(),
    };
    (template, cells().flat_map(|(i, j)| parts.iter().map(move |part| part[i][j])).collect())
}

fn pencil_at(prime: u64, [a, b, c]: &[Vec<Vec<u64>>; 3], x: u64, y: u64) -> u64 {
    let entry = |i: usize, j: usize| (a[i][j] + x * b[i][j] + y * y % prime * c[i][j]) % prime;
    gauss(prime, (0..a.len()).map(|i| (0..a.len()).map(|j| entry(i, j)).collect()).collect())
}

#[test]
fn lanes_and_lines_give_the_determinant_or_decline() {
    let mut rng = Rng::with_seed(2);
    for size in [1, 2, 3, 4, 5, 8, 9, 19, 50] {
        for (prime, style) in [3, 101, LARGEST].into_iter().flat_map(|p| (0..4).map(move |style| (p, style)))
        {
            let field = Field::new(prime);
            let parts = [style, style % 3, style].map(|style| matrix(&mut rng, prime, size, style));
            let (template, residues) = pencil(&parts);
            let floats: Vec<f64> = residues.iter().map(|c| field.balanced(*c) as f64).collect();
            let points: Vec<Vec<u64>> = (0..9).map(|_| vec![rng.u64(..prime), rng.u64(..prime)]).collect();
            let along = |point: &Vec<u64>| [0, 1].map(|k| pencil_at(prime, &parts, point[0] + k, point[1]));
            let expected: Vec<[u64; 2]> = points.iter().map(along).collect();
            assert!(Lines::apply(&template, 0) && !Lines::apply(&template, 1));
            let lines = Lines::new(field, &template, &residues, 0).unwrap();
            assert_eq!(lines.is_some(), gauss(prime, parts[1].clone()) != 0);
            let must_answer = prime == LARGEST && style == 0;
            for (name, arch) in simd::instruction_sets() {
                let case = format!("{name}, size {size}, prime {prime}, style {style}");
                for (found, expected) in
                    template.determinants(field, arch, &floats, &points).iter().zip(&expected)
                {
                    assert!(*found == expected[0] || (*found == 0 && !must_answer), "{case}");
                }
                let found = lines.iter().flat_map(|lines| lines.determinants(arch, &points, &[2; 9]));
                let answered = found.zip(&expected).filter_map(|(found, expected)| Some((found?, expected)));
                let count =
                    answered.inspect(|(found, expected)| assert_eq!(found, *expected, "{case}")).count();
                // A line starts from a random vector, so one of them may be unlucky.
                assert!(count >= 8 || !must_answer, "{case}");
            }
        }
    }
}

#[test]
fn the_largest_pencils_stay_exact() {
    let (mut rng, field) = (Rng::with_seed(3), Field::new(LARGEST));
    let parts = [3, 0, 3].map(|style| matrix(&mut rng, LARGEST, simd::DEPTH - 2, style));
    let (template, residues) = pencil(&parts);
    assert!(Lines::apply(&template, 0));
    let lines = Lines::new(field, &template, &residues, 0).unwrap().unwrap();
    let found = lines.determinants(*simd::BEST, &[vec![5, 7], vec![5, 7]], &[1, 1]);
    assert_eq!(found.into_iter().flatten().next().unwrap(), [pencil_at(LARGEST, &parts, 5, 7)]);
}

#[test]
fn characteristic_polynomials_are_determinants() {
    for mut rng in seeds(60) {
        let prime = [2, 3, 65521, (1 << 32) - 5][rng.usize(..4)];
        let (size, style) = (rng.usize(1..50), rng.usize(..4));
        let (field, rows, t) = (Field::new(prime), matrix(&mut rng, prime, size, style), rng.u64(..prime));
        let poly = Dense { field, rows: rows.clone(), columns: size }.characteristic_polynomial().unwrap();
        let shifted = |i: usize, j: usize| (prime - rows[i][j] + if i == j { t } else { 0 }) % prime;
        let expected = gauss(prime, (0..size).map(|i| (0..size).map(|j| shifted(i, j)).collect()).collect());
        assert_eq!(poly.coefficients.iter().rev().fold(0, |high, c| (high * t + c) % prime), expected);
    }
}

#[test]
fn the_count_of_small_primes_behind_the_error_bounds_is_right() {
    let limit = simd::PRIME_LIMIT as usize;
    let mut composite = vec![false; limit];
    for k in 2..limit.isqrt() + 1 {
        (k * k..limit).step_by(k).for_each(|multiple| composite[multiple] = true);
    }
    assert_eq!(composite[limit / 2..].iter().filter(|is| !**is).count(), primes::SMALL_PRIME_COUNT);
    assert!((2..limit).step_by(97).all(|k| primes::is_prime(k as u64) != composite[k]));
}
