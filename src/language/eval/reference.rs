//! The page `docs/commands.md`, made from the commands' declarations.

use super::help::description;
use crate::language::commands::{TOPICS, Topic};
use crate::language::render::page::wrap;
use crate::language::syntax::Outcome;

/// The width of the documents' lines.
const WIDTH: usize = 120;

const INTRODUCTION: &str = "# Commands\n\n\
    `gbs --reference` writes this page from the commands' declarations. \
    A parameter that ends in `?` is optional.\n\
    Wherever an ideal is wanted, a list, set or basis serves as its generators.\n";

/// The page, on which each example stands with what `run` says that it prints.
pub(crate) fn reference(run: impl Fn(&str) -> Outcome<String>) -> Outcome<String> {
    let mut page = INTRODUCTION.to_string();
    for Topic { title, commands } in TOPICS {
        page += &format!("\n## {title}\n");
        for command in *commands {
            let usage = command.usage();
            let summary = wrap(&description(command), Some(WIDTH), 0).join("\n");
            let example = command.full_example();
            page += &format!("\n### `{usage}`\n\n{summary}\n\n```gbs\n{example}\n```\n");
            if !command.is_repeatable {
                continue;
            }
            let output = run(&example)?;
            if !output.is_empty() {
                page += &format!("```text\n{output}```\n");
            }
        }
    }
    Ok(page)
}
