//! A whole document around a formula, on a page cut to its size.

/// A line of source stays well under TeX's input buffer.
const LINE: usize = 100;

/// Formulae longer than this are set as a paragraph, so that a polynomial breaks into lines.
const ONE_LINE: usize = 400;

pub fn around(formula: &str) -> String {
    let lines: Vec<String> = formula.lines().map(fold).collect();
    let math = format!("$\\displaystyle\n{}\n$", lines.join("\n"));
    if formula.len() > ONE_LINE && !formula.contains("\\begin") {
        // Pages follow one another as in any article, as one box could pass TeX's largest dimension.
        let breakable =
            math.replace("\\left[", "\\bigl[").replace("\\right]", "\\bigr]").replace(',', ",\\allowbreak ");
        return format!("{PREAMBLE}\\begin{{document}}\n\\raggedright\n{breakable}\n\\end{{document}}");
    }
    format!(
        "{PREAMBLE}\\newsavebox{{\\formula}}\n\\begin{{document}}\n\\begin{{lrbox}}{{\\formula}}{math}\\end{{lrbox}}\n{FITTED_PAGE}\\end{{document}}"
    )
}

/// Breaks a long line at spaces, and lets a long number break too.
fn fold(line: &str) -> String {
    let (mut folded, mut length, mut digits) = (String::with_capacity(line.len()), 0, 0);
    for character in line.chars() {
        digits = if character.is_ascii_digit() { digits + 1 } else { 0 };
        if digits > LINE / 2 {
            folded.push_str("\\allowbreak\n");
            (length, digits) = (0, 1);
        }
        let breaks = character == ' ' && length > LINE;
        folded.push(if breaks { '\n' } else { character });
        length = if breaks { 0 } else { length + 1 };
    }
    folded.trim_end().to_string()
}

const PREAMBLE: &str = "\\documentclass{article}\n\\usepackage{amsmath,amssymb}\n\\pagestyle{empty}\n";

/// pdfTeX and XeTeX name the page's size one way, and LuaTeX another.
const FITTED_PAGE: &str = r"\ifdefined\pdfpagewidth\else\let\pdfpagewidth\pagewidth\let\pdfpageheight\pageheight\fi
\pdfpagewidth=\dimexpr\wd\formula+20pt\relax
\pdfpageheight=\dimexpr\ht\formula+\dp\formula+20pt\relax
\hoffset=\dimexpr10pt-1in\relax
\voffset=\dimexpr10pt-1in\relax
\shipout\box\formula
";
