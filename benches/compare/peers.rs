//! The other programs. Macaulay2 and FLINT time themselves, which leaves out their start-up.

use crate::workloads::Workload;
use std::io::ErrorKind;
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

#[derive(Clone, Copy, Debug)]
pub enum Peer {
    Macaulay2,
    Flint,
    Phcpack,
}

enum Outcome {
    Seconds(f64),
    TimedOut,
    Missing,
}

/// The status by which `with_flint.py` says that it lacks its library.
const NO_LIBRARY: i32 = 3;

fn patience() -> f64 {
    std::env::var("PEER_SECONDS").ok().and_then(|text| text.parse().ok()).unwrap_or(60.0)
}

/// Runs a program on a file named `input`. Its time is the number that it prints last, or else its whole run.
fn run(program: &str, arguments: &[&str], input: &str, times_itself: bool) -> Outcome {
    let folder = tempfile::tempdir().expect("a scratch folder");
    let log = folder.path().join("log");
    std::fs::write(folder.path().join("input"), input).expect("room for the input");
    let mut command = Command::new(program);
    command.args(arguments).current_dir(folder.path()).stdin(Stdio::null());
    let start = Instant::now();
    let mut child = match command.stdout(std::fs::File::create(&log).expect("room for the log")).spawn() {
        Err(cause) if cause.kind() == ErrorKind::NotFound => return Outcome::Missing,
        child => child.expect("the peer starts"),
    };
    while child.try_wait().expect("the peer's status").is_none() && start.elapsed().as_secs_f64() < patience()
    {
        std::thread::sleep(Duration::from_millis(2));
    }
    let (whole, _) = (start.elapsed().as_secs_f64(), child.kill());
    match child.wait().expect("the peer's status").code() {
        _ if whole >= patience() => Outcome::TimedOut,
        Some(NO_LIBRARY) => Outcome::Missing,
        Some(0) if times_itself => {
            let log = std::fs::read_to_string(log).expect("the log");
            Outcome::Seconds(
                log.split_whitespace().last().and_then(|word| word.parse().ok()).expect("a time"),
            )
        }
        Some(0) => Outcome::Seconds(whole),
        status => panic!("{program} failed with status {status:?}"),
    }
}

fn names(text: &str) -> Vec<&str> {
    let mut names: Vec<&str> = text.split(|c: char| !c.is_alphanumeric()).collect();
    names.retain(|name| name.starts_with(char::is_alphabetic));
    names.sort_unstable();
    names.dedup();
    names
}

impl Peer {
    fn time(self, workload: &Workload, polys: &str) -> Outcome {
        let (polys, variables) = (polys.trim_matches(['[', ']']), names(workload.groups));
        let parameters: Vec<&str> =
            names(polys).into_iter().filter(|name| !variables.contains(name)).collect();
        let (variables, parameters) = (variables.join(","), parameters.join(","));
        match self {
            Self::Phcpack => {
                let input = format!("{}\n{};\n", polys.split(',').count(), polys.replace(',', ";\n"));
                run(
                    "phc",
                    &["-b", &format!("-t{}", rayon::current_num_threads()), "input", "output"],
                    &input,
                    false,
                )
            }
            Self::Flint => {
                let script = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/compare/with_flint.py");
                run("python3", &[script, "input", &variables, &parameters, workload.modulus()], polys, true)
            }
            Self::Macaulay2 => {
                let base = if parameters.is_empty() { "QQ".to_string() } else { format!("QQ[{parameters}]") };
                let outcomes = ["Poisson", "Macaulay"].map(|algorithm| {
                    let script = format!(
                        "needsPackage \"Resultants\"; B = {base}; R = B[{variables},h];
                         lift1 = f -> sum(terms f, t -> t * h^(first degree f - first degree t));
                         F = apply({{{polys}}}, lift1);
                         print first elapsedTiming resultant(F, Algorithm => \"{algorithm}\")"
                    );
                    run("M2", &["--script", "input"], &script, true)
                });
                match outcomes {
                    [Outcome::Seconds(a), Outcome::Seconds(b)] => Outcome::Seconds(a.min(b)),
                    [Outcome::TimedOut, other] | [other, _] => other,
                }
            }
        }
    }

    /// The peer's time and our speed-up, as cells of a table.
    pub fn compare(self, workload: &Workload, polys: &str, our_seconds: f64) -> (String, String) {
        let name = ["Macaulay2", "FLINT", "PHCpack"][self as usize];
        match self.time(workload, polys) {
            Outcome::Seconds(seconds) => {
                (format!("{name} {seconds:.3}"), format!("{:.1}", seconds / our_seconds))
            }
            Outcome::TimedOut => {
                (format!("{name} > {}", patience()), format!("> {:.0}", patience() / our_seconds))
            }
            Outcome::Missing => (format!("{name} not installed"), "-".into()),
        }
    }
}
