//! The `mhres` program.

fn main() -> std::process::ExitCode {
    mhres::repl::main()
}
