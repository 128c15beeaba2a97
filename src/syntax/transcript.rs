//! Tells a transcript from a script, and splits it into inputs, recorded outputs and comments.

use super::completeness::Completeness;
use super::lexer::is_space;

/// This comment after an input says that its output is neither recorded nor compared.
pub const VARIES: &str = "# (output varies)";

/// One input and what follows it up to the next.
#[derive(Debug, Default)]
pub struct Entry<'a> {
    /// How many lines come before the entry.
    pub line: usize,
    /// As written. The text before the first input makes an entry with none.
    pub input: Vec<&'a str>,
    /// The input with its prompts blanked, so that columns stay as they are in the file.
    pub code: String,
    /// Recorded output, comments and blank lines.
    pub after: Vec<&'a str>,
}

/// Whether a line outside any input is kept as it is, rather than being recorded output.
pub fn is_commentary(line: &str) -> bool {
    let text = line.trim_start_matches(is_space);
    text.is_empty() || text.starts_with('#')
}

impl<'a> Entry<'a> {
    /// The comments and blank lines that stand before the recorded output, and those in or after it.
    pub fn commentary(&self) -> (Vec<&'a str>, Vec<&'a str>) {
        let first = self.after.iter().position(|line| !is_commentary(line)).unwrap_or(0);
        let end = self.after.iter().rposition(|line| !is_commentary(line)).map_or(0, |last| last + 1);
        // Blank lines within the output belong to it.
        let within = self.after[first..end]
            .iter()
            .filter(|line| is_commentary(line) && !line.trim_matches(is_space).is_empty());
        (self.after[..first].to_vec(), within.chain(&self.after[end..]).copied().collect())
    }
}

/// The inputs of a transcript, or a script as it is.
pub fn code(text: &str) -> String {
    if is_transcript(text) {
        entries(text).into_iter().map(|entry| entry.code).collect()
    } else {
        text.to_string()
    }
}

fn indentation(line: &str) -> usize {
    line.chars().take_while(|character| is_space(*character)).count()
}

/// The line with its prompt blanked, if it has one that is indented no further than `margin`.
fn without_prompt(line: &str, margin: usize) -> Option<String> {
    (line.trim_start_matches(is_space).starts_with('>') && indentation(line) <= margin)
        .then(|| line.replacen('>', " ", 1))
}

pub fn is_transcript(text: &str) -> bool {
    text.lines()
        .find(|line| !is_commentary(line))
        .is_some_and(|line| without_prompt(line, usize::MAX).is_some())
}

/// The text has `\n` for its line ends.
pub fn entries(text: &str) -> Vec<Entry<'_>> {
    let (mut entries, mut current, mut state) = (Vec::new(), Entry::default(), Completeness::default());
    // Help indents the prompts of its examples, which must stay recorded output.
    let margin = text.lines().find(|line| !is_commentary(line)).map_or(0, indentation);
    for (number, line) in text.lines().enumerate() {
        let code = without_prompt(line, margin);
        if state.is_terminated() && code.is_none() {
            current.after.push(line);
            continue;
        }
        if state.is_terminated() {
            entries.push(std::mem::replace(&mut current, Entry { line: number, ..Entry::default() }));
        }
        let code = match code {
            Some(code) if state.in_string() => code.chars().skip(margin + 2).collect(),
            code => code.unwrap_or_else(|| line.to_string()),
        };
        state.feed(&code);
        current.input.push(line);
        current.code += &code;
        current.code.push('\n');
    }
    entries.push(current);
    entries
}
