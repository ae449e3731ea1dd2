//! What a statement of Singular can do, judged from its tokens alone.

use super::names::Type;
use crate::language::formats::script::Token;

/// After one of these, any name may hold anything.
const UNBOUNDED: [&str; 10] = [
    "execute",
    "load",
    "getdump",
    "importfrom",
    "export",
    "exportto",
    "keepring",
    "alias",
    "minpoly",
    "noether",
];

pub(super) struct Assignment<'t, 'a> {
    /// The name with its indices, or without those that are not plain numbers.
    pub(super) name: String,
    /// The type, if the name is declared here.
    pub(super) declared: Option<Type>,
    pub(super) target: Token<'a>,
    pub(super) value: &'t [Token<'a>],
}

#[derive(Default)]
pub(super) struct Effects<'t, 'a> {
    pub(super) assignments: Vec<Assignment<'t, 'a>>,
    /// A word that changes the base ring.
    pub(super) ring_change: Option<Token<'a>>,
    /// A word after which nothing is known.
    pub(super) unbounded: Option<Token<'a>>,
    pub(super) quit: Option<Token<'a>>,
}

impl<'t, 'a> Effects<'t, 'a> {
    /// The effects of a statement, with all the blocks in it.
    pub(super) fn of(tokens: &'t [Token<'a>]) -> Self {
        let mut effects = Self::default();
        for simple in tokens.split(|token| token.is_any(&[";", "{", "}"])) {
            effects.add(simple);
        }
        effects
    }

    /// The effects that a call of a procedure has outside it. Its own names and its base ring end
    /// with it.
    pub(super) fn of_procedure(definition: &'t [Token<'a>]) -> Self {
        let body = definition.iter().position(|token| token.text == "{");
        let (head, body) = definition.split_at(body.unwrap_or(definition.len()));
        let mut effects = Self::of(body);
        effects.ring_change = None;
        let alias = head.iter().find(|token| token.text == "alias");
        effects.unbounded = effects.unbounded.or(alias.copied());
        let parameters = head.iter().filter(|token| token.depth > 0);
        let mut own: Vec<String> = parameters.map(|token| token.text.into()).collect();
        effects.assignments.retain(|assignment| {
            if assignment.declared.is_some() {
                own.push(assignment.target.text.into());
            }
            !own.iter().any(|name| name == assignment.target.text)
        });
        effects
    }

    /// Adds the effects of a statement that holds no other, or of a part of the head of a loop.
    fn add(&mut self, simple: &'t [Token<'a>]) {
        let mut left_start = 0;
        for (at, &token) in simple.iter().enumerate() {
            let next = simple.get(at + 1).map_or("", |next| next.text);
            let includes_file = token.text == "<" && at == 0;
            if token.is_any(&UNBOUNDED) || includes_file {
                self.unbounded.get_or_insert(token);
            } else if token.text == "setring" || (token.is_any(&["ring", "qring"]) && next != "(") {
                self.ring_change.get_or_insert(token);
            } else if token.is_any(&["quit", "exit", "$"]) {
                self.quit.get_or_insert(token);
            } else if token.is_any(&["=", "++", "--"]) {
                let before = &simple[left_start..at];
                let outside = before.iter().rposition(|own| own.depth < token.depth);
                let left = &before[outside.map_or(0, |outside| outside + 1)..];
                self.assign(left, &simple[at + 1..]);
                left_start = at + 1;
            }
        }
        if left_start == 0
            && let [first, second, ..] = simple
            && (Type::of(first.text).is_some() || first.text == "kill")
            && second.text != "("
        {
            self.assign(simple, &[]);
        }
    }

    /// Adds the names on the left of an `=`, apart from those in their indices.
    fn assign(&mut self, left: &'t [Token<'a>], value: &'t [Token<'a>]) {
        let mut declared = None;
        let mut index_depth = None;
        for (at, &token) in left.iter().enumerate() {
            if index_depth.is_some_and(|depth| token.depth > depth) {
                continue;
            }
            index_depth = None;
            if token.text == "`" {
                self.unbounded.get_or_insert(token);
            } else if token.text == "[" || (token.text == "(" && at > 0) {
                index_depth = Some(token.depth);
            } else if let Some(own) = Type::of(token.text) {
                declared = Some(own);
            } else if token.is_word() && token.text != "kill" {
                self.assignments.push(Assignment {
                    name: name_at(&left[at..]),
                    declared,
                    target: token,
                    value,
                });
            }
        }
    }
}

/// The name that the tokens start with, and those of its indices that are plain numbers.
pub(super) fn name_at(tokens: &[Token<'_>]) -> String {
    let mut name = tokens[0].text.to_string();
    let mut rest = &tokens[1..];
    while let [open, index, close, after @ ..] = rest
        && open.text == "("
        && close.text == ")"
        && let Ok(index) = index.text.parse::<u64>()
    {
        name += &format!("({index})");
        rest = after;
    }
    name
}
