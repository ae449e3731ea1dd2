//! The parser accepts every form that `docs/grammar.md` describes.

use std::collections::{BTreeMap, BTreeSet};

use crate::support::output;

enum Pattern {
    /// Text, in which `NAME` stands for a new name each time.
    Literal(String),
    Rule(String),
    Sequence(Vec<Pattern>),
    Choice(Vec<Pattern>),
    Optional(Box<Pattern>),
    Repeated(Box<Pattern>),
}

/// An example of a token. A tilde before it takes the place of the space between tokens.
fn token(name: &str) -> Option<&'static str> {
    Some(match name {
        "NAME" => "NAME",
        "COMMAND" => "gb",
        "CALL" => "gb(",
        "ORDER" => "lex",
        "INDEX" => "~[",
        "FIELD" => "~.dim",
        "NUMBER" => "2",
        "SUPERSCRIPT" => "²",
        "STRING" => "\"text\"",
        "NEWLINE" => "\n",
        _ => return None,
    })
}

/// Reads choices up to the end, or up to and with a closing bracket.
fn choice<'a>(words: &mut impl Iterator<Item = &'a str>) -> Pattern {
    let mut choices = Vec::new();
    let mut sequence = Vec::new();
    while let Some(word) = words.next() {
        match word {
            ")" | "]" | "}" => break,
            "|" => choices.push(Pattern::Sequence(std::mem::take(&mut sequence))),
            "(" => sequence.push(choice(words)),
            "[" => sequence.push(Pattern::Optional(choice(words).into())),
            "{" => sequence.push(Pattern::Repeated(choice(words).into())),
            _ if word.starts_with('"') => {
                sequence.push(Pattern::Literal(word.trim_matches('"').into()));
            }
            _ => sequence.push(match token(word) {
                Some(example) => Pattern::Literal(example.into()),
                None => Pattern::Rule(word.into()),
            }),
        }
    }
    choices.push(Pattern::Sequence(sequence));
    Pattern::Choice(choices)
}

struct Grammar(BTreeMap<String, Pattern>);

impl Grammar {
    /// The page's notation has spaces around every sign, and indents the lines that continue a
    /// rule.
    fn of_the_page() -> Self {
        let page = include_str!("../../docs/grammar.md");
        let blocks = page.split("```ebnf\n").skip(1);
        let text: String = blocks.filter_map(|rest| rest.split("```").next()).collect();
        let rule = |line: &str| {
            let (name, body) = line.split_once(" = ").unwrap();
            (name.trim().into(), choice(&mut body.split_whitespace()))
        };
        Self(text.replace("\n ", " ").lines().map(rule).collect())
    }

    /// The sentence that takes each first choice, and leaves out all that it can.
    fn plainest(&self, pattern: &Pattern) -> String {
        match pattern {
            Pattern::Literal(text) => format!(" {text}"),
            Pattern::Rule(name) => self.plainest(&self.0[name]),
            Pattern::Sequence(parts) => parts.iter().map(|part| self.plainest(part)).collect(),
            Pattern::Choice(choices) => self.plainest(&choices[0]),
            Pattern::Optional(_) | Pattern::Repeated(_) => String::new(),
        }
    }

    /// A sentence through each part of the pattern, and of the rules that have not been `seen`.
    fn variations(&self, pattern: &Pattern, seen: &mut BTreeSet<String>) -> Vec<String> {
        match pattern {
            Pattern::Rule(name) if seen.insert(name.clone()) => {
                self.variations(&self.0[name], seen)
            }
            Pattern::Literal(_) | Pattern::Rule(_) => vec![self.plainest(pattern)],
            Pattern::Optional(inner) => self.variations(inner, seen),
            Pattern::Repeated(inner) => {
                let mut sentences = self.variations(inner, seen);
                sentences.push(self.plainest(inner).repeat(2));
                sentences
            }
            Pattern::Choice(choices) => choices
                .iter()
                .flat_map(|choice| self.variations(choice, seen))
                .collect(),
            Pattern::Sequence(parts) => {
                let plain: Vec<String> = parts.iter().map(|part| self.plainest(part)).collect();
                let mut sentences = vec![plain.concat()];
                for (place, part) in parts.iter().enumerate() {
                    let before = plain[..place].concat();
                    let after = plain[place + 1..].concat();
                    for middle in self.variations(part, seen) {
                        sentences.push(format!("{before}{middle}{after}"));
                    }
                }
                sentences
            }
        }
    }
}

#[test]
fn every_form_of_the_grammar_is_parsed() {
    let grammar = Grammar::of_the_page();
    let mut seen = BTreeSet::new();
    let sentences = grammar.variations(&Pattern::Rule("script".into()), &mut seen);
    assert!(seen.iter().eq(grammar.0.keys()), "a rule is never used");
    for sentence in BTreeSet::from_iter(sentences) {
        let mut script = sentence.replace(" ~", "");
        for index in 1..=sentence.matches("NAME").count() {
            script = script.replacen("NAME", &format!("x{index}"), 1);
        }
        // The body of this loop is parsed, and never run.
        output(&format!("for i in [] do {script} end"));
    }
}
