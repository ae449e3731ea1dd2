//! Help and the command reference, made from the commands' declarations.

use crate::language::commands::{self, Command, TOPICS};
use crate::language::render::page::wrap;
use crate::language::syntax::failure::closest;
use crate::language::syntax::{Failure, Outcome};

const OVERVIEW: &str = "  ring QQ[x, y] deglex
  I = <x^3 - 2xy, x^2y - 2y^2 + x>
  gb I

Bases       gb  reduced  minimal  nf  spoly  divide  lift  stats  compare
Questions   ideal_eq I, J    f in I    is_gb G    is_minimal G    is_reduced G
Involutive  janet  pommaret  thomas  partition  axioms  tree  staircase
Ideals      eliminate  intersect  saturate  dim  hilbert  solve  toric
Working     explain gb I     write(\"gb.tex\", explain gb I)
Session     ring  order  use  def  for  assert  option  load  save  list  quit

help gb         a command or statement, with an example (also ?gb)
help commands   every command
help tutorial   a first lesson; also help language, help limits

Tab completes, Ctrl-R searches the history, Ctrl-C stops a computation.
";

const PAGES: [(&str, &str); 3] = [
    ("tutorial", include_str!("../../../docs/tutorial.md")),
    ("language", include_str!("../../../docs/language.md")),
    ("limits", include_str!("../../../docs/limits.md")),
];

#[rustfmt::skip]
const STATEMENTS: [(&[&str], &str, &str); 18] = [
    (&["ring"], "ring R = QQ[x, y, z] lex", "Declares a ring and makes it current. The name and the order (degrevlex) are optional. Fields: QQ, GF(p), QQ(a, b), GF(p)(a). Ranges: x1..x8, a..f. Alone, it shows the current ring."),
    (&["order"], "order lex(y > z > x)", "Changes the current ring's order: lex, deglex, degrevlex, weights(...), block(...) or matrix(...). Names follow into the new order."),
    (&["use"], "use R", "Makes an earlier ring current."),
    (&["poly"], "poly f = x^2 + 1", "Binds a polynomial; plain `f = x^2 + 1` does the same."),
    (&["print"], "print \"size\", len(G)", "Prints values on one line, never abridged."),
    (&["assert"], "assert ideal_eq(I, J)", "Is silent when the verdict is true, and says where and why when it is false. `gbs --check` counts them."),
    (&["explain"], "explain gb I", "Shows the working, then the result. Inside `write` or `export` it gives the working as a value. It works for `f in I`, `I == J` and"),
    (&["time"], "time gb I", "Runs a statement, then shows the time that it took."),
    (&["def"], "def square(f) = f^2", "Defines a function."),
    (&["for", "do", "end"], "for f in L do print f end", "Repeats statements. In brackets, `[f^2 for f in L if f != 0]` builds a list."),
    (&["if", "then", "else"], "if f == 0 then 1 else f", "Chooses between two values."),
    (&["in"], "f in I", "For an ideal, membership; `I in J` is containment. For a list, set or basis, whether f is an element."),
    (&["option"], "option proof = true", "Sets style (plain, unicode, latex), proof, threads, timeout (seconds for each statement) or memory (megabytes). Alone, it lists them."),
    (&["load"], "load \"file.gbs\"", "Runs a script. The path is relative to the script that names it."),
    (&["save"], "save \"file.gbs\"", "Writes the rings, values and functions as a script that `load` restores."),
    (&["list", "history"], "list", "`list` shows the names in use, and `history` the last lines typed."),
    (&["reset"], "reset", "Forgets all rings and names, and keeps the options."),
    (&["quit", "exit", "help"], "quit", "`quit`, `exit` and Ctrl-D leave. `help` and `?` take a command, a statement or a topic."),
];

/// The words that `help` takes.
pub(crate) fn topics() -> impl Iterator<Item = &'static str> {
    let statements = STATEMENTS
        .iter()
        .flat_map(|statement| statement.0.iter().copied());
    commands::all()
        .map(|command| command.name)
        .chain(statements)
        .chain(PAGES.map(|page| page.0))
        .chain(["commands"])
}

fn paragraph(text: &str, width: usize) -> String {
    wrap(text, Some(width.saturating_sub(2)), 0)
        .iter()
        .map(|line| format!("  {line}\n"))
        .collect()
}

fn option_words(command: &Command) -> String {
    let described = command
        .options
        .iter()
        .filter(|option| option.1.len() > 1)
        .map(|(name, words)| format!(" `{name}=` takes {}.", words.join(", ")));
    described.collect()
}

pub(crate) fn text(topic: Option<&str>, width: Option<usize>) -> Outcome<String> {
    let (Some(topic), width) = (topic, width.unwrap_or(80).min(100)) else {
        return Ok(OVERVIEW.into());
    };
    let lower = topic.to_lowercase();
    if let Some(command) = commands::find(topic)
        .or_else(|| commands::all().find(|command| command.name.to_lowercase() == lower))
    {
        let example: String = command
            .full_example()
            .lines()
            .map(|line| format!("    {line}\n"))
            .collect();
        return Ok(format!(
            "{}\n{}\n{example}",
            command.usage(),
            paragraph(
                &(command.summary.to_string() + &option_words(command)),
                width
            )
        ));
    }
    if let Some((words, usage, summary)) = STATEMENTS
        .iter()
        .find(|statement| statement.0.contains(&&lower[..]))
    {
        let worked: Vec<&str> = commands::all()
            .filter(|command| command.shows_working && words[0] == "explain")
            .map(|command| command.name)
            .collect();
        return Ok(format!(
            "{usage}\n{}",
            paragraph(
                &if worked.is_empty() {
                    summary.to_string()
                } else {
                    format!("{summary} {}.", worked.join(", "))
                },
                width
            )
        ));
    }
    if lower == "commands" {
        let names = |commands: &[Command]| {
            commands
                .iter()
                .map(|command| command.name)
                .collect::<Vec<_>>()
                .join(" ")
        };
        return Ok(TOPICS
            .iter()
            .map(|(title, commands)| format!("{title}\n{}", paragraph(&names(commands), width)))
            .collect());
    }
    PAGES
        .iter()
        .find(|page| page.0 == lower)
        .map(|page| page.1.to_string())
        .ok_or_else(|| {
            let similar = closest(topic, topics()).map(|topic| format!("did you mean `{topic}`?"));
            Failure::new(format!("there is no help on `{topic}`"))
                .hint("`help commands` lists the commands")
                .hint_if(similar)
                .hint_if(super::names::habit_hint(topic))
        })
}

/// The page `docs/commands.md`. Each example is run, and shown with its output.
pub(crate) fn reference() -> Outcome<String> {
    let mut page = "# Commands\n\n`gbs --reference` writes this page from the commands' declarations. A parameter that ends in `?` is optional.\n\
                    Wherever an ideal is wanted, a list, set or basis serves as its generators.\n"
        .to_string();
    for (title, commands) in TOPICS {
        page += &format!("\n## {title}\n");
        for command in commands {
            let example = command.full_example();
            let output = if command.is_repeatable {
                super::Interpreter::new().run(&example)?
            } else {
                String::new()
            };
            let summary = wrap(
                &(command.summary.to_string() + &option_words(command)),
                Some(120),
                0,
            )
            .join("\n");
            page += &format!(
                "\n### `{}`\n\n{summary}\n\n```gbs\n{example}\n```\n",
                command.usage()
            );
            page.extend((!output.is_empty()).then(|| format!("```text\n{output}```\n")));
        }
    }
    Ok(page)
}
