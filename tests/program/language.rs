//! Statements and operators, and plain output as input.

use crate::common::{assert_results, plain};
use fastrand::Rng;

#[test]
fn operators_bind_as_in_maple() {
    assert_results(&[
        ("-2^2, 2**3, 2^(-1), 1 - 2 - 3, 12/2/3;", "-4, 8, 1/2, -4, 2"),
        ("0.25, .5, 7.1E-02;", "1/4, 1/2, 71/1000"),
        ("3 + 5 mod 4, -x - 1/2 mod 7, [1, 2, 3][1..2];", "0, 6*x + 3, [1, 2]"),
        ("not 1 > 2 and (1 = 2 or true);", "true"),
        ("<<1,2>|<3,4>> . <1,1>;", "[4, 6]"),
        ("x10 + x2 + x2*x10 + 1;", "x2*x10 + x2 + x10 + 1"),
    ]);
}

#[test]
fn names_and_results_are_kept() {
    assert_results(&[
        ("a, b := 1, 2: a, b := b, a: a, b;", "2, 1"),
        ("2: 3: %% - %;", "-1"),
        ("p := x + 1: x := 2: p, x;", "x + 1, 2"),
        ("x := 2: x := 'x': y := 1: restart: x, y;", "x, y"),
        ("f[1] := 5: f[1] + f[2];", "f[2] + 5"),
        ("M := <<1,2>|<3,4>>: N := M: N[1,2] := 0: M[1,2], N[1..2, ..];", "3, Matrix([[1, 0], [2, 4]])"),
        ("det := 3: DET(<<det>>);", "3"),
        ("i := 7: p := x^2: seq(p + i, x = 1..2), seq(i, i = 1..2), i;", "8, 11, 1, 2, 7"),
    ]);
}

#[test]
fn control_flow_works() {
    assert_results(&[
        (
            "s := 0: for i from 9 to 1 by -2 do if i = 5 then next elif i = 1 then break end if: s := s + i end do: s;",
            "19",
        ),
        ("n := 1: while n < 100 do n := 3*n od: n;", "243"),
        ("for v in [a, b] do v^2 end do;", "a^2\nb^2"),
        ("add_to := a -> b -> a + b: map(add_to(10), [1, 2]);", "[11, 12]"),
        ("sort(select(v -> v[1] > 0, [[2, 1], [-1, 5], [1, 7]]));", "[[1, 7], [2, 1]]"),
    ]);
}

fn scalar(rng: &mut Rng) -> String {
    let names = ["x", "x10", "a[1,0]", "b[-2]", "θ", "`two words`", "`end`", "x_1"];
    let term = |rng: &mut Rng| {
        let name = names[rng.usize(..names.len())];
        format!("({}/{})*10^{}*{name}^{}", rng.i64(-9..10), rng.i64(1..4), rng.u8(..2) * 30, rng.u8(..3))
    };
    let sum = (0..rng.usize(1..5)).map(|_| term(rng)).collect::<Vec<_>>().join(" + ");
    if rng.usize(..5) == 0 { format!("({sum})/(y + {})", term(rng)) } else { sum }
}

/// A random value of a kind that plain output promises to read back.
pub fn data(rng: &mut Rng, depth: usize) -> String {
    let count = rng.usize(..4);
    let several =
        |item: &mut dyn FnMut() -> String| (0..count).map(|_| item()).collect::<Vec<_>>().join(", ");
    match rng.usize(..if depth == 0 { 4 } else { 8 }) {
        0 | 1 => scalar(rng),
        2 => format!(
            "\"{}\"",
            several(&mut || ["a", "\\\"", "\\\\", "\\n", "é", "#", ";"][rng.usize(..7)].into())
        ),
        3 => format!("Matrix([{}])", several(&mut || format!("[{}, 0]", scalar(rng)))),
        4 => format!("({}) = ({})", data(rng, depth - 1), data(rng, depth - 1)),
        5 => format!("{{{}}}", several(&mut || scalar(rng))),
        _ => format!("[{}]", several(&mut || data(rng, depth - 1))),
    }
}

#[test]
fn plain_output_reads_back_equal() {
    for seed in 0..400 {
        let source = data(&mut Rng::with_seed(seed), 3);
        let printed = plain(&source);
        assert_eq!(plain(&format!("evalb([{source}] = [{printed}]);")), "true", "{source}");
        assert_eq!(plain(&printed), printed);
    }
}
