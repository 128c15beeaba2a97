//! Lays out the cells of a matrix between brackets, with labels outside and rules between blocks.

use super::wrapped;
use crate::render::Style;
use nu_ansi_term::Color;
use unicode_width::UnicodeWidthStr;

/// A row or a column.
#[derive(Clone, Default)]
pub struct Line {
    /// Whether a new block starts here.
    pub starts_block: bool,
    pub block: String,
    pub label: String,
}

#[derive(Clone)]
pub struct Grid {
    pub cells: Vec<Vec<String>>,
    pub rows: Vec<Line>,
    pub columns: Vec<Line>,
    /// Whether column labels go one factor a line.
    pub stacked: bool,
}

fn widest<'a>(texts: impl Iterator<Item = &'a str>) -> usize {
    texts.map(UnicodeWidthStr::width).max().unwrap_or(0)
}

impl Grid {
    /// The lines of a column's label.
    fn heading(&self, j: usize) -> Vec<&str> {
        let column = &self.columns[j];
        let label: Vec<&str> =
            if self.stacked { column.label.split('*').collect() } else { vec![&column.label] };
        label.into_iter().filter(|part| !part.is_empty()).collect()
    }

    fn gap(&self, j: usize) -> usize {
        if j > 0 && self.columns[j].starts_block {
            3
        } else if j > 0 {
            2
        } else {
            0
        }
    }

    fn block_end(&self, j: usize) -> usize {
        (j + 1..self.columns.len())
            .find(|next| self.columns[*next].starts_block)
            .unwrap_or(self.columns.len())
    }

    fn margins(&self) -> [usize; 2] {
        let padded = |width: usize| if width > 0 { width + 1 } else { 0 };
        [widest(self.rows.iter().map(|row| &*row.block)), widest(self.rows.iter().map(|row| &*row.label))]
            .map(padded)
    }

    /// The widths of the columns when no cell may be wider than `cap`.
    pub fn widths(&self, cap: usize) -> Vec<usize> {
        let width = |j: usize| {
            widest(self.cells.iter().map(|row| &*row[j])).min(cap).max(widest(self.heading(j).into_iter()))
        };
        let mut widths: Vec<usize> = (0..self.columns.len()).map(width).collect();
        for j in (0..widths.len()).filter(|j| self.columns[*j].starts_block) {
            let room: usize = (j..self.block_end(j)).map(|k| widths[k] + 2).sum::<usize>() - 2;
            widths[j] += self.columns[j].block.width().saturating_sub(room);
        }
        widths
    }

    pub fn total_width(&self, widths: &[usize]) -> usize {
        self.margins().iter().sum::<usize>()
            + 4
            + widths.iter().enumerate().map(|(j, width)| width + self.gap(j)).sum::<usize>()
    }

    /// Cells wider than their column are wrapped.
    pub fn draw(&self, widths: &[usize], style: Style) -> Vec<String> {
        let ([block_margin, label_margin], spaces) = (self.margins(), |count: usize| " ".repeat(count));
        let folded = |row: &Vec<String>| {
            row.iter().zip(widths).map(|(cell, width)| wrapped(cell, *width, 0, usize::MAX)).collect()
        };
        let folded: Vec<Vec<Vec<String>>> = self.cells.iter().map(folded).collect();
        let tall = folded.iter().flatten().any(|cell| cell.len() > 1);
        let across = |cell: &dyn Fn(usize) -> String, rule: &str| -> String {
            let gap = |j: usize| if self.gap(j) == 3 { format!(" {rule} ") } else { spaces(self.gap(j)) };
            (0..widths.len()).map(|j| gap(j) + &cell(j)).collect()
        };
        let padded = |text: &str, painted: String, width: usize| {
            let room = spaces(width.saturating_sub(text.width()));
            if tall { painted + &room } else { room + &painted }
        };
        let (mut body, bar): (Vec<(String, String)>, String) = (Vec::new(), style.dim("│"));
        for (i, (row, cells)) in self.rows.iter().zip(&folded).enumerate() {
            let blank = spaces(block_margin + label_margin);
            if i > 0 && row.starts_block {
                let rule = |j: usize| {
                    format!(
                        "{}{}",
                        if self.gap(j) == 3 { "─┼─" } else { &"──"[..3 * self.gap(j)] },
                        "─".repeat(widths[j])
                    )
                };
                body.push((blank.clone(), style.dim(&(0..widths.len()).map(rule).collect::<String>())));
            } else if i > 0 && tall {
                body.push((blank.clone(), across(&|j| spaces(widths[j]), &bar)));
            }
            for line in 0..cells.iter().map(Vec::len).max().unwrap_or(1) {
                let cell = |j: usize| {
                    let text = cells[j].get(line).map_or("", String::as_str);
                    padded(text, if text == "0" { style.dim(text) } else { text.to_string() }, widths[j])
                };
                let gap = spaces(
                    block_margin + label_margin
                        - row.block.width()
                        - row.label.width()
                        - usize::from(label_margin > 0),
                );
                let labels = format!(
                    "{}{gap}{}{}",
                    style.paint(Color::Purple, &row.block),
                    style.paint(Color::Cyan, &row.label),
                    spaces(label_margin.min(1))
                );
                body.push((if line == 0 { labels } else { blank.clone() }, across(&cell, &bar)));
            }
        }
        let (indent, mut lines) = (spaces(block_margin + label_margin + 2), Vec::new());
        let mut names = String::new();
        for j in (0..widths.len()).filter(|j| self.columns[*j].starts_block) {
            let (name, room) =
                (&self.columns[j].block, (j..self.block_end(j)).map(|k| widths[k] + 2).sum::<usize>() + 1);
            names += &(style.paint(Color::Purple, name) + &spaces(room - name.width()));
        }
        lines.push(format!("{indent}{names}"));
        let depth = (0..widths.len()).map(|j| self.heading(j).len()).max().unwrap_or(0);
        for line in (0..depth).rev() {
            let label = |j: usize| {
                let text = self.heading(j).into_iter().nth_back(line).unwrap_or("");
                padded(text, style.paint(Color::Cyan, text), widths[j])
            };
            lines.push(format!("{indent}{}", across(&label, " ")));
        }
        lines.retain(|line| !line.trim().is_empty());
        let last = body.len().saturating_sub(1);
        for (place, (labels, content)) in body.into_iter().enumerate() {
            let [left, right] = match (place == 0, place == last) {
                (true, true) => ['[', ']'],
                (true, false) => ['⎡', '⎤'],
                (false, true) => ['⎣', '⎦'],
                (false, false) => ['⎢', '⎥'],
            };
            lines.push(format!("{labels}{left} {content} {right}"));
        }
        lines.iter().map(|line| line.trim_end().to_string()).collect()
    }
}
