//! The text of `help`. That on commands is made from their declarations.

use super::foreign_words::advice_on;
use super::hints::{did_you_mean, may_be_slip_for};
use crate::language::commands::{self, Command, TOPICS, Topic};
use crate::language::render::page::wrap;
use crate::language::syntax::{Failure, Outcome};

/// The width of help where the host knows none, and the most that is comfortable to read.
const USUAL_WIDTH: usize = 80;
const GREATEST_WIDTH: usize = 100;

/// What `help` alone shows.
pub(super) const OVERVIEW: &str = "  ring QQ[x, y] deglex
  I = <x^3 - 2xy, x^2y - 2y^2 + x>
  gb I

Bases       gb  reduced  minimal  nf  spoly  divide  lift  stats  compare
Questions   ideal_eq I, J    f in I    is_gb G    is_minimal G    is_reduced G
Involutive  janet  pommaret  thomas  partition  axioms  tree  staircase
Ideals      eliminate  intersect  saturate  dim  hilbert  solve  toric
Working     explain gb I     write(\"gb.tex\", explain gb I)
Sheets      ask  mark  random_ideal  random_polynomial
Session     ring  order  use  def  for  assert  option  load  save  list  quit

help gb         a command or statement, with an example (also ?gb)
help commands   every command
help tutorial   a first lesson; also language, grammar, sheets, flags, limits

Tab completes, Ctrl-R searches the history, Ctrl-C stops a computation.
";

/// The documents that `help` shows whole, each after its topic.
const PAGES: [(&str, &str); 7] = [
    ("sheets", include_str!("../../../docs/sheets.md")),
    ("tutorial", include_str!("../../../docs/tutorial.md")),
    ("language", include_str!("../../../docs/language.md")),
    ("grammar", include_str!("../../../docs/grammar.md")),
    ("flags", include_str!("../../../docs/command-line.md")),
    ("json", include_str!("../../../docs/json.md")),
    ("limits", include_str!("../../../docs/limits.md")),
];

struct StatementHelp {
    /// The topics that lead here.
    words: &'static [&'static str],
    usage: &'static str,
    summary: &'static str,
}

const STATEMENTS: &[StatementHelp] = &[
    StatementHelp {
        words: &["ring"],
        usage: "ring R = QQ[x, y, z] lex",
        summary: "Declares a ring and makes it current. The name and the order (degrevlex) are \
                  optional. Fields: QQ, GF(p), QQ(a, b), GF(p)(a). Ranges: x1..x8, a..f. Alone, \
                  it shows the current ring.",
    },
    StatementHelp {
        words: &["order"],
        usage: "order lex y > z > x",
        summary: "Changes the current ring's order: lex, deglex, degrevlex, weights(...), \
                  block(...) or matrix(...). Names follow into the new order.",
    },
    StatementHelp {
        words: &["use"],
        usage: "use R",
        summary: "Makes an earlier ring current.",
    },
    StatementHelp {
        words: &["poly"],
        usage: "poly f = x^2 + 1",
        summary: "Binds a polynomial; plain `f = x^2 + 1` does the same.",
    },
    StatementHelp {
        words: &["print"],
        usage: "print \"size\", len(G)",
        summary: "Prints values on one line, never abridged.",
    },
    StatementHelp {
        words: &["assert"],
        usage: "assert ideal_eq(I, J)",
        summary: "Is silent when the verdict is true, and says where and why when it is false. \
                  `gbs --check` counts them.",
    },
    StatementHelp {
        words: &["ask"],
        usage: "ask G, \"Find the basis of $I$.\", model=gb(I), check=is_reduced(G, I), marks=3",
        summary: "Sets a question, whose answer is to be named G. Without `check=` an answer must \
                  equal the model, and without `marks=` it earns 1. See `help sheets`.",
    },
    StatementHelp {
        words: &["mark"],
        usage: "mark",
        summary: "After `load \"sheet.gbs\"`, marks the names that you have bound as answers, and \
                  gives the reason for each lost mark.",
    },
    StatementHelp {
        words: &["explain"],
        usage: "explain gb I",
        summary: "Shows the working, then the result. Inside `write` or `export` it gives the \
                  working as a value. Polynomials and ideals keep the names that you gave \
                  them. `explain gb(I, method=fglm)` shows a change of order. It works for \
                  `f in I`, `f ≡ g mod I`, `I == J`, `I : J`, `I ∩ J` and",
    },
    StatementHelp {
        words: &["time"],
        usage: "time gb I",
        summary: "Runs a statement, then shows the time that it took.",
    },
    StatementHelp {
        words: &["def"],
        usage: "def square(f) = f^2",
        summary: "Defines a function.",
    },
    StatementHelp {
        words: &["for", "do", "end"],
        usage: "for f in L do print f end",
        summary: "Repeats statements. In brackets, `[f^2 for f in L if f != 0]` builds a list.",
    },
    StatementHelp {
        words: &["if", "then", "else"],
        usage: "if f == 0 then 1 else f",
        summary: "Chooses between two values.",
    },
    StatementHelp {
        words: &["in"],
        usage: "f in I",
        summary: "For an ideal, membership; `I in J` is containment. For a list, set or basis, \
                  whether f is an element.",
    },
    StatementHelp {
        words: &["mod"],
        usage: "(x^3 + 1) mod I",
        summary: "The normal form by an ideal, or the remainder by a polynomial or a whole number. \
                  It binds as tightly as `*`, so a sum needs parentheses. `help ≡` tells of \
                  congruences.",
    },
    StatementHelp {
        words: &["≡", "≢", "equiv"],
        usage: "f ≡ g mod I",
        summary: "Whether f - g is in the ideal, or is a multiple of a polynomial or a whole \
                  number. Also written `f == g (mod I)` or `f \\equiv g \\pmod{I}`.",
    },
    StatementHelp {
        words: &[":", "∩"],
        usage: "(I : J) ∩ K",
        summary: "The quotient and the intersection of ideals. `∩`, or `\\cap`, also gives the \
                  common elements of two sets.",
    },
    StatementHelp {
        words: &["equation", "equations"],
        usage: "solve [x + y = 3, xy = 2]",
        summary: "Where generators are wanted, an equation is its left side minus its right. At \
                  the start of a statement `=` binds a name, and `==` compares.",
    },
    StatementHelp {
        words: &["option"],
        usage: "option proof = true",
        summary: "Sets style (plain, unicode, latex), proof, threads, timeout (seconds for each \
                  statement), memory (megabytes) or seed (of random exercises). Alone, it lists \
                  them.",
    },
    StatementHelp {
        words: &["load"],
        usage: "load \"file.gbs\"",
        summary: "Runs a script. The path is relative to the script that names it.",
    },
    StatementHelp {
        words: &["save"],
        usage: "save \"file.gbs\"",
        summary: "Writes the rings, values and functions as a script that `load` restores.",
    },
    StatementHelp {
        words: &["list", "history"],
        usage: "list",
        summary: "`list` shows the names in use, and `history` the last lines typed.",
    },
    StatementHelp {
        words: &["reset"],
        usage: "reset",
        summary: "Forgets all rings and names, and keeps the options.",
    },
    StatementHelp {
        words: &["quit", "exit", "help"],
        usage: "quit",
        summary: "`quit`, `exit` and Ctrl-D leave. `help` and `?` take a command, a statement or \
                  a topic.",
    },
];

/// The words that `help` takes.
pub(super) fn topics() -> impl Iterator<Item = &'static str> {
    let statements = STATEMENTS.iter().flat_map(|statement| statement.words);
    commands::all()
        .map(|command| command.name)
        .chain(statements.copied())
        .chain(PAGES.map(|(topic, _)| topic))
        .chain(["commands"])
}

/// The help on a topic in any letter case, fitted to the host's `width`.
pub(super) fn on(topic: &str, width: Option<usize>) -> Outcome<String> {
    let width = width.unwrap_or(USUAL_WIDTH).min(GREATEST_WIDTH);
    let lower = topic.to_lowercase();
    let command = commands::find(topic)
        .or_else(|| commands::all().find(|command| command.name.to_lowercase() == lower));
    if let Some(command) = command {
        return Ok(on_command(command, width));
    }
    let is_wanted = |statement: &&StatementHelp| statement.words.contains(&lower.as_str());
    if let Some(statement) = STATEMENTS.iter().find(is_wanted) {
        return Ok(on_statement(statement, width));
    }
    if lower == "commands" {
        return Ok(all_commands(width));
    }
    if let Some((_, page)) = PAGES.into_iter().find(|(own, _)| *own == lower) {
        return Ok(page.into());
    }
    Err(Failure::new(format!("there is no help on `{topic}`"))
        .hint("`help commands` lists the commands")
        .hint_if(did_you_mean(
            topic,
            topics().filter(|own| may_be_slip_for(topic, own)),
        ))
        .hint_if(advice_on(topic)))
}

fn on_command(command: &Command, width: usize) -> String {
    let summary = paragraph(&description(command), width);
    let mut text = format!("{}\n{summary}\n", command.usage());
    for line in command.full_example().lines() {
        text += &format!("    {line}\n");
    }
    text
}

fn on_statement(statement: &StatementHelp, width: usize) -> String {
    let mut summary = statement.summary.to_string();
    // The summary of `explain` runs on into the commands that have a working.
    if statement.words == ["explain"] {
        let worked = commands::all().filter(|command| command.shows_working);
        let names: Vec<&str> = worked.map(|command| command.name).collect();
        summary += &format!(" {}.", names.join(", "));
    }
    format!("{}\n{}", statement.usage, paragraph(&summary, width))
}

fn all_commands(width: usize) -> String {
    let mut text = String::new();
    for Topic { title, commands } in TOPICS {
        let names: Vec<&str> = commands.iter().map(|command| command.name).collect();
        text += &format!("{title}\n{}", paragraph(&names.join(" "), width));
    }
    text
}

/// A command's summary, and the words that its options take.
pub(super) fn description(command: &Command) -> String {
    let mut text = command.summary.to_string();
    for option in command.options {
        let name = option.name;
        let words = option.words();
        if words.len() > 1 {
            text += &format!(" `{name}=` takes {}.", words.join(", "));
        }
    }
    text
}

/// Text that is indented and wrapped.
fn paragraph(text: &str, width: usize) -> String {
    const INDENT: &str = "  ";
    let lines = wrap(text, Some(width.saturating_sub(INDENT.len())), 0);
    lines
        .iter()
        .map(|line| format!("{INDENT}{line}\n"))
        .collect()
}
