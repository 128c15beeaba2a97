//! The routines. One record each gives dispatch, argument checks, help, completion and the manual.

mod arguments;
mod call;
pub mod manual;

mod all_det_vecs;
mod bezoutmat;
mod critical_degree;
mod detboxes;
mod find_bez;
mod find_syl;
mod has_deter;
mod m_bezout;
mod make_complex;
mod make_matrix;
mod makesystem;
mod multmap;
mod print_blocks;
mod print_cohs;
mod sylvmat;

mod clipboard;
mod eliminants;
mod elimination;
mod expressions;
mod inspection;
mod iteration;
mod linear;
mod lists;
mod polynomials;
mod polyonimo;
mod publishing;
mod roots;
mod session;

pub use call::{Argument, Call, Host};

use crate::base::{Error, Result, abridged, nearest};
use crate::value::Value;

/// A signature, an example of it, and the example's plain output.
pub type Usage = (&'static str, &'static str, &'static str);

#[derive(Clone, Copy, PartialEq)]
pub enum Manner {
    Ordinary,
    /// Gets its arguments unevaluated.
    Lazy,
    /// Directly under `mod`, works modulo that number.
    Modular,
    /// As a whole statement, shows even before `:`.
    Showing,
}

pub struct Routine {
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    pub summary: &'static str,
    pub usages: &'static [Usage],
    /// The fewest and the most arguments, options aside.
    pub arity: (usize, usize),
    /// Words that are not evaluated, alone or before `=`.
    pub options: &'static [&'static str],
    pub manner: Manner,
    pub run: fn(&mut Call<'_>) -> Result<Value>,
}

/// What a record has unless it says otherwise.
const BASE: Routine = Routine {
    name: "",
    aliases: &[],
    summary: "",
    usages: &[],
    arity: (1, 1),
    options: &[],
    manner: Manner::Ordinary,
    run: |call| call.next().cloned(),
};
const ANY: usize = usize::MAX;

const PAPER: &[Routine] = &[
    makesystem::ROUTINE,
    m_bezout::ROUTINE,
    has_deter::ROUTINE,
    critical_degree::ROUTINE,
    all_det_vecs::ROUTINE,
    detboxes::ROUTINE,
    find_syl::ROUTINE,
    find_bez::ROUTINE,
    make_complex::ROUTINE,
    print_blocks::ROUTINE,
    print_cohs::ROUTINE,
    multmap::ROUTINE,
    sylvmat::ROUTINE,
    bezoutmat::ROUTINE,
    make_matrix::ROUTINE,
];

pub const FAMILIES: [(&str, &[&[Routine]]); 8] = [
    ("The paper's routines", &[PAPER]),
    ("Any system", &[elimination::ROUTINES, roots::ROUTINES, inspection::ROUTINES]),
    ("Matrices", &[linear::ROUTINES]),
    ("Polynomials", &[polynomials::ROUTINES, eliminants::ROUTINES, expressions::ROUTINES]),
    ("Lists", &[lists::ROUTINES, iteration::ROUTINES]),
    ("Into a paper", &[publishing::ROUTINES, clipboard::ROUTINES]),
    ("The session", &[session::ROUTINES]),
    ("polyonimo's spellings", &[polyonimo::ROUTINES]),
];

pub fn all() -> impl Iterator<Item = &'static Routine> {
    FAMILIES.iter().flat_map(|(_, files)| files.iter().copied().flatten())
}

pub fn names() -> impl Iterator<Item = &'static str> {
    all().flat_map(|routine| [&routine.name].into_iter().chain(routine.aliases).copied())
}

/// Routine names ignore case.
pub fn find(name: &str) -> Option<&'static Routine> {
    all().find(|routine| {
        [&routine.name].into_iter().chain(routine.aliases).any(|own| own.eq_ignore_ascii_case(name))
    })
}

/// Maple routines that users will try.
const UNSUPPORTED: &str = "factor factors sqrt root sin cos tan exp ln log RootOf fsolve int sum product collect \
    lcoeff tcoeff lcm igcd ilcm rem quo irem iquo divide type member cat rand randpoly unapply evalm MatrixInverse \
    Eigenvalues plot printf";

/// The error for calling something that is neither a routine nor one of the user's `functions`.
pub fn unknown<'a>(name: &str, functions: impl Iterator<Item = &'a str>) -> Error {
    if UNSUPPORTED.split(' ').any(|own| own.eq_ignore_ascii_case(name)) {
        return error!("{name} is not supported").hint(
            "mhres works with polynomials over the rationals; export(x, \"name.mpl\") hands a value to Maple",
        );
    }
    let name = abridged(name, 40);
    let error = error!("there is no routine or function named {name}");
    match nearest(&name, names().map(|own| own as &'a str).chain(functions)) {
        Some(nearest) => error.hint(format!("did you mean {nearest}?")),
        None => error.hint(format!("to multiply, write {name}*(...); help lists the routines")),
    }
}
