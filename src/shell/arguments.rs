//! The command line.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{ColorChoice, Parser, ValueEnum};

use crate::engine::polynomial::notation::Style;
use crate::language::eval::options::{MOST_THREADS, style_named};
use crate::language::sheet::Seed;

const EPILOGUE: &str = "\
    Without arguments gbs opens a prompt, where `help` explains the language; \
    piped input runs as a script.\n\n\
    Exit codes: 0 success, 1 a failed assert, 2 an error in the input or the call, \
    3 a limit or time-out, 130 interrupted.\n\n\
    Environment: NO_COLOR turns colour off, and GBS_HISTORY names the history file.";

/// A shell for Gröbner and involutive bases
#[derive(Parser)]
#[command(name = "gbs", version, after_help = EPILOGUE, max_term_width = 100)]
pub(super) struct Arguments {
    /// Scripts to run, or files of other systems, which are bound as I (a matrix as A); - is
    /// standard input
    #[arg(value_name = "FILE")]
    pub(super) files: Vec<PathBuf>,

    /// Run statements, after the files
    #[arg(
        short = 'e',
        long = "eval",
        value_name = "STATEMENTS",
        allow_hyphen_values = true
    )]
    pub(super) statements: Vec<String>,

    /// Stay at the prompt afterwards
    #[arg(short, long, conflicts_with = "check")]
    pub(super) interactive: bool,

    /// Run each file afresh, go on past failed asserts, and count them; for other people's answers
    /// use --mark, which runs nothing of theirs
    #[arg(long)]
    pub(super) check: bool,

    /// Mark answers: the first file is the sheet, and the other files and folders are read as data
    #[arg(long, conflicts_with_all = ["check", "interactive", "statements", "solutions"])]
    pub(super) mark: bool,

    /// With --mark, also write the marks for a spreadsheet
    #[arg(long, value_name = "FILE.csv", requires = "mark")]
    pub(super) report: Option<PathBuf>,

    /// Follow each question of a sheet with its working and its model answer
    #[arg(long)]
    pub(super) solutions: bool,

    /// The seed of random exercises, a number or a name; it overrides `option seed`
    #[arg(long, value_parser = seed)]
    pub(super) seed: Option<Seed>,

    /// With --mark, give each file the sheet of its own seed
    #[arg(long, value_name = "WHERE", requires = "mark", conflicts_with = "seed")]
    pub(super) seed_from: Option<SeedSource>,

    /// Let scripts read only the files named here, and write none
    #[arg(long)]
    pub(super) sandbox: bool,

    /// Print each value as one line of JSON
    #[arg(long)]
    pub(super) json: bool,

    /// Threads to use [default: all cores]
    #[arg(long, value_name = "N", value_parser = thread_count())]
    pub(super) threads: Option<u16>,

    /// Stop after this long: the whole run, each file with --check, each answer with --mark, each
    /// statement at the prompt or in a notebook
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    pub(super) timeout: Option<Duration>,

    /// When to use colour
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    pub(super) color: ColorChoice,

    /// How to write mathematics; with script files, latex gives a whole document [default: plain;
    /// unicode at the prompt]
    #[arg(long, ignore_case = true, value_parser = style())]
    pub(super) style: Option<Style>,

    /// Register gbs with Jupyter: for the active Python environment, or else for the user
    #[arg(long, exclusive = true)]
    pub(super) install_kernel: bool,

    /// Serve as a Jupyter kernel; Jupyter makes this call
    #[arg(
        long,
        value_name = "CONNECTION",
        conflicts_with_all = ["check", "interactive", "json", "mark", "statements"]
    )]
    pub(super) kernel: Option<PathBuf>,

    /// Print completions for a shell
    #[arg(long, value_name = "SHELL", exclusive = true)]
    pub(super) completions: Option<clap_complete::Shell>,

    /// Print the man page
    #[arg(long, exclusive = true)]
    pub(super) man: bool,

    /// Print the command reference as Markdown
    #[arg(long, exclusive = true)]
    pub(super) reference: bool,
}

/// Where the seed of a student's sheet is found.
#[derive(Clone, Copy, ValueEnum)]
pub(super) enum SeedSource {
    /// The file's name without its extension
    Name,
    /// The name of the file's folder
    Folder,
}

impl Arguments {
    /// Whether any file or statement was given.
    pub(super) fn has_input(&self) -> bool {
        !self.files.is_empty() || !self.statements.is_empty()
    }
}

fn thread_count() -> impl TypedValueParser<Value = u16> {
    clap::value_parser!(u16).range(0..=i64::from(MOST_THREADS))
}

fn style() -> impl TypedValueParser<Value = Style> {
    let names = Style::NAMES.map(|(name, _)| name);
    PossibleValuesParser::new(names).map(|name| style_named(&name).unwrap_or_default())
}

fn seed(text: &str) -> Result<Seed, &'static str> {
    Seed::new(text).ok_or("a number or a name is needed")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    if let Ok(seconds) = text.parse()
        && let Ok(time) = Duration::try_from_secs_f64(seconds)
        && !time.is_zero()
    {
        return Ok(time);
    }
    Err("a positive number of seconds is needed")
}
