//! Names and text in LaTeX, as an author would type them, in ASCII only.

use crate::render::linear::split_indices;
use crate::weyman::brackets;
use unicode_normalization::UnicodeNormalization;

/// In Unicode's order from alpha on.
const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu",
    "nu", "xi", "omicron", "pi", "rho", "varsigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
];
/// The capitals that do not look like Latin ones, and so have commands.
const CAPITALS: [&str; 11] =
    ["Gamma", "Delta", "Theta", "Lambda", "Xi", "Pi", "Sigma", "Upsilon", "Phi", "Psi", "Omega"];
const LATIN_TWINS: &str = "AB..EZH.IK.MN.O.P..T..X..";

/// Each combining accent with its commands in math and in text.
const ACCENTS: [(char, &str, &str); 10] = [
    ('\u{300}', "grave", "`"),
    ('\u{301}', "acute", "'"),
    ('\u{302}', "hat", "^"),
    ('\u{303}', "tilde", "~"),
    ('\u{304}', "bar", "="),
    ('\u{306}', "breve", "u"),
    ('\u{307}', "dot", "."),
    ('\u{308}', "ddot", "\""),
    ('\u{30a}', "mathring", "r"),
    ('\u{30c}', "check", "v"),
];
const LETTERS: [(char, &str); 9] = [
    ('ß', "ss"),
    ('æ', "ae"),
    ('Æ', "AE"),
    ('ø', "o"),
    ('Ø', "O"),
    ('œ', "oe"),
    ('Œ', "OE"),
    ('ł', "l"),
    ('Ł', "L"),
];

fn greek_name(character: char) -> Option<String> {
    match character {
        'α'..='ω' => Some(GREEK[character as usize - 'α' as usize].to_string()),
        'Α'..='Ω' => {
            let (first, rest) = GREEK[character as usize - 'Α' as usize].split_at(1);
            Some(first.to_uppercase() + rest)
        }
        _ => None,
    }
}

fn greek_command(word: &str) -> Option<String> {
    let known = GREEK.contains(&word)
        || CAPITALS.contains(&word)
        || ["varepsilon", "vartheta", "varphi", "ell"].contains(&word);
    known.then(|| if word == "omicron" { "o".to_string() } else { format!("\\{word}") })
}

fn greek_letter(character: char) -> Option<String> {
    let name = greek_name(character)?;
    greek_command(&name)
        .or_else(|| LATIN_TWINS.chars().nth(character as usize - 'Α' as usize).map(String::from))
}

/// A character in ASCII letters and digits.
pub fn transliterate(character: char) -> String {
    let base = character.nfd().next().unwrap_or(character);
    let special =
        || LETTERS.iter().find(|(letter, _)| *letter == base).map(|(_, spelling)| spelling.to_string());
    match base.is_ascii_alphanumeric() {
        true => base.to_string(),
        false => {
            greek_name(base).or_else(special).unwrap_or_else(|| format!("U{:04X}", u32::from(character)))
        }
    }
}

/// Text for use inside `\text{}`.
pub fn escaped(text: &str) -> String {
    let character = |character: char| {
        let mut parts = character.nfd();
        let base = parts.next().unwrap_or(character);
        let plain = match base {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{base}"),
            '\\' => "\\textbackslash{}".to_string(),
            '^' | '~' => format!("\\{base}{{}}"),
            '<' | '>' | '|' => format!("\\ensuremath{{{base}}}"),
            '"' => "\\texttt{\\char34}".to_string(),
            '`' | '-' | '\'' => format!("{base}{{}}"),
            _ if base.is_whitespace() || base.is_control() => " ".to_string(),
            _ if base.is_ascii() => base.to_string(),
            _ => match (greek_letter(base), LETTERS.iter().find(|(letter, _)| *letter == base)) {
                (Some(letter), _) => format!("\\ensuremath{{{letter}}}"),
                (_, Some((_, command))) => format!("\\{command}{{}}"),
                _ => return format!("[U+{:04X}]", u32::from(character)),
            },
        };
        parts.fold(plain, |inner, mark| match ACCENTS.iter().find(|accent| accent.0 == mark) {
            Some((_, _, command)) => format!("\\{command}{{{inner}}}"),
            None if mark == '\u{327}' => format!("\\c{{{inner}}}"),
            None => format!("{inner}[U+{:04X}]", u32::from(mark)),
        })
    };
    text.chars().map(character).collect()
}

fn math_letter(character: char) -> String {
    let mut parts = character.nfd();
    let base = parts.next().unwrap_or(character);
    let letter = match base {
        '_' => Some("\\_".to_string()),
        _ if base.is_ascii_alphanumeric() => Some(base.to_string()),
        _ => greek_letter(base).map(|letter| letter + " "),
    };
    let accented = parts.fold(letter, |inner, mark| {
        Some(format!("\\{}{{{}}}", ACCENTS.iter().find(|a| a.0 == mark)?.1, inner?))
    });
    accented.unwrap_or_else(|| format!("\\text{{{}}}", escaped(&character.to_string())))
}

/// `a0` is `a_{0}`, `theta2` is `\theta_{2}`, `a[1,0]` is `a_{1,0}`, and `x_1` keeps its underscore.
pub fn name(name: &str) -> String {
    if let Some((indices, polys)) = brackets::parse_name(name) {
        return if polys.is_empty() { format!("[{indices}]") } else { format!("[{indices}]_{{{polys}}}") };
    }
    let (whole, mut indices) = split_indices(name);
    let mut stem = whole.trim_end_matches(|character: char| character.is_ascii_digit());
    if stem.is_empty() || stem.ends_with('_') || !indices.is_empty() {
        stem = whole;
    } else if stem.len() < whole.len() {
        indices.push(&whole[stem.len()..]);
    }
    let letters = || stem.chars().map(math_letter).collect::<String>().trim_end().to_string();
    let stem = greek_command(stem).unwrap_or_else(|| {
        if stem.chars().count() == 1 { letters() } else { format!("\\mathit{{{}}}", letters()) }
    });
    if indices.is_empty() { stem } else { format!("{stem}_{{{}}}", indices.join(",")) }
}
