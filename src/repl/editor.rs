//! The prompt.

use super::helper::Helper;
use super::monitor::AT_PROMPT;
use crate::base::{Error, Result, watch};
use crate::render::Style;
use crate::session::Session;
use rustyline::error::ReadlineError;
use rustyline::history::DefaultHistory;
use rustyline::{ColorMode, CompletionType, Config, Editor};
use std::path::PathBuf;
use std::sync::atomic::Ordering::Relaxed;

const HISTORY_ENTRIES: usize = 10_000;
/// A larger paste is data, and would slow down every later start.
const LONGEST_REMEMBERED: usize = 100_000;

const GREETING: &str = "\
Multihomogeneous resultants. Try:
  allDetVecs([1,1], [1,1], [1,1,2]);        # every determinantal formula
  M := makeMatrix([1,1], [1,1], [1,1,2]);   # the smallest; then latex(M);
  resultant([x*y - 1, x + y - a, x - b], [x, y]);
  solve([x^2 + y^2 = 5, x*y = 2], [x, y]);
help lists the routines, ?name explains one, Tab completes, Ctrl-D leaves.";

/// `MHRES_HISTORY`, or `mhres/history` in the folder for a program's state.
fn history_path() -> Option<PathBuf> {
    let variable = |name: &str| std::env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    let folder = || {
        variable("XDG_STATE_HOME")
            .or_else(|| variable("LOCALAPPDATA"))
            .or_else(|| Some(std::env::home_dir()?.join(".local/state")))
    };
    variable("MHRES_HISTORY").or_else(|| Some(folder()?.join("mhres/history")))
}

pub fn run(session: &mut Session<'_>, style: Style, greet: bool) -> Result<()> {
    let broken = |cause: ReadlineError| error!("the terminal failed: {cause}");
    let config = Config::builder()
        .max_history_size(HISTORY_ENTRIES)
        .map_err(broken)?
        .completion_type(CompletionType::List);
    let config = config.completion_show_all_if_ambiguous(true).color_mode(if style.color {
        ColorMode::Forced
    } else {
        ColorMode::Disabled
    });
    let mut editor: Editor<Helper, DefaultHistory> = Editor::with_config(config.build()).map_err(broken)?;
    let mut history = history_path();
    if let Some(path) = &history {
        // A first run has no history to load, and a folder that cannot be made shows when saving.
        let _ = path.parent().map(std::fs::create_dir_all);
        let _ = editor.load_history(path);
    }
    if greet {
        let title =
            style.paint(nu_ansi_term::Style::new().bold(), concat!("mhres ", env!("CARGO_PKG_VERSION")));
        session.console().write(&format!("{title}. {GREETING}")).map_err(Error::of_output)?;
    }
    AT_PROMPT.store(true, Relaxed);
    while !session.has_quit {
        editor.set_helper(Some(Helper { names: session.names(), style }));
        let input = match editor.readline("> ") {
            Ok(input) => input,
            Err(ReadlineError::Interrupted | ReadlineError::Signal(_)) => continue,
            Err(ReadlineError::Eof) => break,
            Err(ReadlineError::Io(cause)) if cause.kind() == std::io::ErrorKind::InvalidData => {
                session.console().error(&error!("the terminal sent bytes that are not UTF-8"));
                continue;
            }
            Err(cause) => return Err(broken(cause)),
        };
        if !input.trim().is_empty()
            && input.len() <= LONGEST_REMEMBERED
            && editor.add_history_entry(&input).unwrap_or(false)
            && let Some(Err(cause)) = history.as_ref().map(|path| editor.append_history(path))
        {
            session.console().note(&format!("the history cannot be kept: {cause}"));
            history = None;
        }
        watch::resume();
        match session.run_typed(&input) {
            Err(error) if error.ends_output() => return Err(error),
            Err(error) => session.console().error(&error),
            Ok(()) => {}
        }
        watch::resume();
    }
    Ok(())
}
