//! Values as text: pretty, plain, LaTeX and JSON, pictures, and files for other systems.

pub mod diagnostic;
pub mod export;
mod json;
mod labels;
pub mod latex;
mod linear;
mod outline;
mod picture;
pub mod plain;
pub mod pretty;

use crate::base::Result;
use crate::value::Value;
use std::fmt::Write;

/// How results are written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Tables and labelled matrices, summarised where they do not fit
    #[default]
    Pretty,
    /// One line a value, which reads back
    Plain,
    /// Math-mode source
    Latex,
    /// One object a result
    Json,
}

impl Format {
    pub(crate) const ALL: [Self; 4] = [Self::Pretty, Self::Plain, Self::Latex, Self::Json];

    pub(crate) fn name(self) -> &'static str {
        ["pretty", "plain", "latex", "json"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Style {
    pub width: usize,
    pub color: bool,
    pub ascii: bool,
}

impl Style {
    /// That of transcripts and pipes, the same on every machine.
    pub const RECORD: Self = Self { width: 100, color: false, ascii: false };

    pub fn paint(self, paint: impl Into<nu_ansi_term::Style>, text: &str) -> String {
        if self.color && !text.is_empty() { paint.into().paint(text).to_string() } else { text.to_string() }
    }

    pub fn dim(self, text: &str) -> String {
        self.paint(nu_ansi_term::Style::new().dimmed(), text)
    }

    /// The text itself or, under `--ascii`, with stand-ins for all other characters.
    pub fn spell(self, text: String) -> String {
        if !self.ascii || text.is_ascii() {
            return text;
        }
        let mut spelt = String::with_capacity(text.len());
        for character in text.chars() {
            match character {
                _ if character.is_ascii() => spelt.push(character),
                '─' => spelt.push('-'),
                '│' | '⎡' | '⎢' | '⎣' | '⎤' | '⎥' | '⎦' => spelt.push('|'),
                '┼' | '⊕' => spelt.push('+'),
                '×' | '■' => spelt.push('x'),
                '●' => spelt.push('o'),
                '·' => spelt.push('.'),
                '⋮' => spelt.push(':'),
                '…' => spelt.push_str("..."),
                '→' => spelt.push_str("->"),
                _ => spelt.push_str(&latex::names::transliterate(character)),
            }
        }
        spelt
    }
}

/// A result, or an assignment to the `names`, without a last newline.
pub fn result(names: Option<&str>, value: &Value, format: Format, style: Style) -> Result<String> {
    let assigned =
        |name: String, text: String| if name.is_empty() { text } else { format!("{name} := {text}") };
    Ok(match (format, value) {
        (Format::Json, _) => {
            let line = json::result(names, value)?.to_string();
            if style.ascii { line.encode_utf16().fold(String::new(), escape_unit) } else { line }
        }
        (_, Value::Text(text) | Value::Latex(text)) if names.is_none() => style.spell(text.to_string()),
        (Format::Pretty, _) => style.spell(pretty::result(names, value, style)?),
        (Format::Plain, _) => style.spell(assigned(names.unwrap_or("").to_string(), plain::text(value)?)),
        (Format::Latex, _) => {
            let names: Vec<String> =
                names.into_iter().flat_map(|names| names.split(", ")).map(latex::names::name).collect();
            assigned(names.join(", "), latex::source(value, &latex::Options::default())?)
        }
    })
}

fn escape_unit(mut text: String, unit: u16) -> String {
    match u8::try_from(unit) {
        Ok(byte @ ..0x80) => text.push(byte.into()),
        _ => drop(write!(text, "\\u{unit:04x}")),
    }
    text
}
