//! Counts and searches, against trying everything.

use crate::common::{assert_results, plain};
use crate::shapes::{self, seeds};
use fastrand::Rng;
use mhres::weyman::search::Search;
use mhres::weyman::{Type, boxes};

fn binomial(n: i64, k: i64) -> i64 {
    (1..=k).fold(1, |product, i| product * (n - k + i) / i)
}

/// The size of the matrix if `m` is determinantal, from every subset of the polynomials.
fn size(kind: &Type, m: &[i64]) -> Option<i64> {
    let mut total = 0;
    for subset in 0u32..1 << kind.degrees.len() {
        let (mut nu, mut dimension) = (i64::from(subset.count_ones()), 1);
        for (k, l) in kind.sizes.iter().map(|l| *l as i64).enumerate() {
            let chosen = (0..kind.degrees.len()).filter(|i| subset >> i & 1 == 1);
            let u = m[k] - chosen.map(|i| kind.degrees[i][k]).sum::<i64>();
            dimension *= if u >= 0 {
                binomial(u + l, l)
            } else if u < -l {
                binomial(-u - 1, l)
            } else {
                0
            };
            nu -= if u < 0 { l } else { 0 };
        }
        if dimension > 0 && nu != 0 && nu != 1 {
            return None;
        }
        total += if nu == 0 { dimension } else { 0 };
    }
    Some(total)
}

fn scaled_type(rng: &mut Rng) -> Type {
    let l: Vec<i64> = (0..rng.usize(1..4)).map(|_| rng.i64(1..3)).collect();
    let d: Vec<i64> = l.iter().map(|_| rng.i64(1..3)).collect();
    let s: Vec<i64> = (0..=l.iter().sum()).map(|_| [1, 1, 1, 2, 3][rng.usize(..5)]).collect();
    Type::scaled(&l, &d, &s).unwrap()
}

#[test]
fn the_search_is_complete_and_ordered() {
    for (case, mut rng) in seeds(160).enumerate() {
        let kind = if case % 2 == 0 { scaled_type(&mut rng) } else { shapes::mixed_type(&mut rng, 1) };
        let wide = |k| (kind.search_range(k).0 - 2..=kind.search_range(k).1 + 2).collect();
        let vectors = shapes::choices(&(0..kind.groups()).map(wide).collect::<Vec<Vec<i64>>>());
        let mut expected: Vec<(i64, Vec<i64>)> =
            vectors.into_iter().filter_map(|m| Some((size(&kind, &m)?, m))).collect();
        expected.sort_by(|a, b| a.0.cmp(&b.0).then(b.1.cmp(&a.1)));
        let search = Search::new(&kind).unwrap();
        let listed = search.list(None).unwrap();
        let found: Vec<_> = listed.iter().map(|(m, size)| (size.as_i64().unwrap(), m.to_vec())).collect();
        assert_eq!(found, expected, "{kind:?}");
        assert_eq!(search.smallest().unwrap().map(|(m, _)| m), expected.first().map(|row| row.1.clone()));
        assert_eq!(
            plain(&format!("has_deter({});", shapes::text(&kind))),
            (!expected.is_empty()).to_string()
        );
    }
}

#[test]
fn the_boxes_hold_only_determinantal_vectors() {
    let mut tried = 0;
    for mut rng in seeds(80) {
        let kind = scaled_type(&mut rng);
        for sides in boxes::all(&kind).unwrap() {
            let sides: Vec<Vec<i64>> = sides.iter().map(|(low, high)| (*low..=*high).collect()).collect();
            for m in shapes::choices(&sides) {
                assert!(size(&kind, &m).is_some(), "{kind:?} at {m:?}");
                tried += 1;
            }
        }
    }
    assert!(tried > 200);
}

#[test]
fn known_counts_hold() {
    assert_results(&[
        ("[4, 1] in map(v -> v[1..2], allDetVecs([1,2], [2,1], [1,1,1,2]));", "true"),
        ("mBezout([1,2,2], [1,1,1], [1,1,1,1,2,3]);", "870"),
        ("evalb(mBezout([10,10,10,9], [1,1,1,1], [1$40]) = 40!/10!^3/9!);", "true"),
        ("has_deter([6], [2], [1$7]), has_deter([5], [2], [1$6]);", "false, true"),
        ("printComplex(MakeComplex([39], [1], [1$40], [1]), 6);", "40 -> 40"),
    ]);
}

#[test]
fn groupings_are_ranked_by_their_bezout_numbers() {
    for mut rng in seeds(20) {
        let kind = shapes::mixed_type(&mut rng, 1);
        let script = format!(
            "f := [op(randomSystem({}))]: G := groupings(f, [seq(op(g), g in {})]):
             nops(G), remove(g -> mBezout(System(f, g[1])) = g[2], G), evalb(G[.., 2] = sort(G[.., 2]));",
            shapes::text(&kind),
            shapes::groups(&kind)
        );
        assert_eq!(plain(&script), format!("{}, [], true", [1, 2, 5, 15][kind.variables() - 1]), "{script}");
    }
}
