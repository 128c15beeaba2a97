//! What is timed. Coefficients come from `randomSystem`, so every run has the same ones.

use crate::peers::Peer::{self, Flint, Macaulay2, Phcpack};

pub struct Workload {
    pub name: &'static str,
    pub what: &'static str,
    /// An expression for the list of polynomials.
    system: &'static str,
    pub groups: &'static str,
    task: &'static str,
    pub peers: &'static [Peer],
}

impl Workload {
    /// Written out, so that mhres reads the same text as its peers.
    pub fn polys(&self) -> String {
        let script = format!("patch := F -> [F[1] - x, F[2] - y, F[3] - z]: {};", self.system);
        mhres::run(&script, mhres::Format::Plain).expect("the system is valid").results.trim().to_string()
    }

    pub fn script(&self, polys: &str) -> String {
        format!("f := {polys}: groups := {}: {};", self.groups, self.task)
    }

    pub fn modulus(&self) -> &str {
        self.task.split_once(" mod ").map_or("0", |(_, modulus)| modulus)
    }
}

const RESULTANT: &str = "resultant(f, groups)";
const SOLVE: &str = "solve(System(f, groups))";
const TWO_LINES: &str = "[[x1], [x2]]";
const PLANE: &str = "[[x1, x2]]";

const fn workload([name, what, system, groups, task]: [&'static str; 5], peers: &'static [Peer]) -> Workload {
    Workload { name, what, system, groups, task, peers }
}

#[rustfmt::skip]
pub const BESIDE_PEERS: &[Workload] = &[
    workload(["ternary", "three curves of degree 14", "randomSystem([2], [14], [1$3])", PLANE, RESULTANT], &[Macaulay2]),
    workload(["quadrics", "seven, no determinantal formula", "randomSystem([6], [2], [1$7])",
        "[[x1, x2, x3, x4, x5, x6]]", RESULTANT], &[Macaulay2]),
    workload(["conics", "generic, 21894 terms", "Makesystem([2], [2], [1$3])", PLANE, RESULTANT], &[Macaulay2, Flint]),
    workload(["binary", "generic, degree 7", "Makesystem([1], [7], [1,1])", "[[x1]]", RESULTANT], &[Flint]),
    workload(["tensor", "bidegree (14,14)", "randomSystem([1,1], [14,14], [1$3])", TWO_LINES, RESULTANT], &[Flint]),
    workload(["multilinear", "five variables", "randomSystem([1$5], [1$5], [1$6])",
        "[[x1], [x2], [x3], [x4], [x5]]", RESULTANT], &[Flint]),
    workload(["modular", "bidegree (28,28) modulo 65521", "randomSystem([1,1], [28,28], [1$3], range = 0..65520)",
        TWO_LINES, "resultant(f, groups) mod 65521"], &[Flint]),
    workload(["bicubic", "implicit equation", "patch(randomSystem([1,1], [3,3], [1$3]))", TWO_LINES, RESULTANT], &[Flint]),
    workload(["biquintic", "implicit equation", "patch(randomSystem([1,1], [5,5], [1$3]))", TWO_LINES, RESULTANT], &[Flint]),
    workload(["hidden", "three sextic surfaces", "randomSystem([3], [[6]$3])", PLANE, RESULTANT], &[Macaulay2]),
    workload(["game", "six players, 265 roots",
        "randomSystem([1$6], [seq([seq(ifelse(i = j, 0, 1), j = 1..6)], i = 1..6)], range = -9999..9999)",
        "[[x1], [x2], [x3], [x4], [x5], [x6]]", SOLVE], &[Phcpack]),
    workload(["bilinear", "ten equations, 252 roots", "randomSystem([5,5], [[1,1]$10], range = -9999..9999)",
        "[[x1, x2, x3, x4, x5], [x6, x7, x8, x9, x10]]", SOLVE], &[Phcpack]),
    workload(["dense", "seven quadrics, 128 roots", "randomSystem([7], [[2]$7])",
        "[[x1, x2, x3, x4, x5, x6, x7]]", SOLVE], &[Phcpack]),
    workload(["denser", "eight quadrics, 256 roots", "randomSystem([8], [[2]$8])",
        "[[x1, x2, x3, x4, x5, x6, x7, x8]]", SOLVE], &[Phcpack]),
];

pub fn everyday() -> Vec<(&'static str, String)> {
    let sum = |count: usize| {
        let term = |k: usize| {
            format!("{}*x^{}*y^{}*z^{}", k * 7919 % 999_983 + 1, k % 100, k / 100 % 100, k / 10_000)
        };
        format!("nops({});", (0..count).map(term).collect::<Vec<_>>().join(" + "))
    };
    let example = |text: &str| text.to_string();
    vec![
        ("the paper's session", example(include_str!("../../session-examples/paper.mhs"))),
        ("the bicubic patch's session", example(include_str!("../../session-examples/bicubic-patch.mhs"))),
        (
            "mBezout, has_deter, detboxes and MakeComplex for 40 polynomials in four groups",
            "T := [10,10,10,9], [1,2,1,3], [seq(1 + (i mod 5), i = 1..40)]:
             mBezout(T); has_deter(T); detboxes(T); MakeComplex(T, [30,60,30,90]);"
                .into(),
        ),
        ("search: 142,770 vectors in five groups", "nops(allDetVecs([1$5], [2$5], [1$6]));".into()),
        (
            "groupings of ten variables",
            "groupings([seq(add((i + j)*x[j]*x[1 + (i + j mod 10)], j = 1..10) + 1, i = 1..11)], [seq(x[j], j = 1..10)]);".into(),
        ),
        ("a generic 5400 × 5400 Sylvester matrix", "Dimension(makeMatrix([1,1], [30,30], [1,1,1], [89,59]));".into()),
        (
            "three biquadratic equations with one parameter, as in a linkage",
            "F := randomSystem([1,1,1], [[2,2,0], [0,2,2], [2,0,2]]): resultant([op(F)], [[x1], [x2]]);".into(),
        ),
        ("reading a sum of 200,000 terms", sum(200_000)),
        ("reading a sum of 2,000,000 terms", sum(2_000_000)),
    ]
}

/// A name, a script in `d`, and the values of `d`.
pub const FAMILIES: &[(&str, &str, &[u32])] = &[
    ("ternary, degree d", "resultant(randomSystem([2], [d], [1$3]));", &[14, 18, 22, 26]),
    ("tensor, bidegree (d,d)", "resultant(randomSystem([1,1], [d,d], [1$3]));", &[14, 17, 20, 24]),
    (
        "modular, bidegree (d,d)",
        "resultant(randomSystem([1,1], [d,d], [1$3], range = 0..65520)) mod 65521;",
        &[28, 36, 46],
    ),
    (
        "implicit, bidegree (d,d)",
        "F := randomSystem([1,1], [d,d], [1$3]): resultant([F[1] - x, F[2] - y, F[3] - z], [[x1], [x2]]);",
        &[3, 4, 5, 6],
    ),
    ("roots of two curves of degree d", "solve(randomSystem([2], [[d], [d]]));", &[15, 20, 30]),
];
