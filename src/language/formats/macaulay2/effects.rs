//! What a statement of Macaulay2 can do, judged from its tokens alone.

use crate::language::formats::script::Token;

/// After one of these, any name may hold anything.
const UNBOUNDED: [&str; 9] = [
    "load",
    "needs",
    "input",
    "value",
    "erase",
    "clearAll",
    "globalAssign",
    "restart",
    "<-",
];

/// What can stand before the left side of an assignment.
const BEFORE_TARGET: [&str; 18] = [
    ";",
    ",",
    "=",
    ":=",
    "->",
    "=>",
    "if",
    "then",
    "else",
    "while",
    "when",
    "do",
    "list",
    "try",
    "time",
    "elapsedTime",
    "timing",
    "return",
];

pub(super) struct Assignment<'t, 'a> {
    /// The name with its index, or without if that is no plain number.
    pub(super) name: String,
    pub(super) target: Token<'a>,
    pub(super) value: &'t [Token<'a>],
    /// Whether it changes an entry or a method, and the name keeps its value.
    pub(super) is_partial: bool,
    /// Whether it is in no loop, branch or function.
    pub(super) is_outermost: bool,
}

#[derive(Default)]
pub(super) struct Effects<'t, 'a> {
    pub(super) assignments: Vec<Assignment<'t, 'a>>,
    /// A `[` or a `use`, by which variables pass to another ring.
    pub(super) ring_change: Option<Token<'a>>,
    /// Whether it has a `..`, by which a ring takes names that are not written.
    pub(super) has_range: bool,
    /// A word after which nothing is known.
    pub(super) unbounded: Option<Token<'a>>,
    pub(super) quit: Option<Token<'a>>,
}

/// A function whose body is being read.
struct Function<'a> {
    /// The depth of its arrow.
    depth: usize,
    /// Its parameters, and the names that it has declared with `:=`.
    own_names: Vec<&'a str>,
}

impl<'t, 'a> Effects<'t, 'a> {
    /// The effects of a statement, if all the functions in it are called.
    pub(super) fn of(tokens: &'t [Token<'a>]) -> Self {
        let mut effects = Self::default();
        let mut functions: Vec<Function<'a>> = Vec::new();
        for (at, &token) in tokens.iter().enumerate() {
            while functions
                .last()
                .is_some_and(|own| ends_operand(token, own.depth))
            {
                functions.pop();
            }
            if token.is_any(&UNBOUNDED) {
                effects.unbounded.get_or_insert(token);
            } else if token.is_any(&["[", "use"]) {
                effects.ring_change.get_or_insert(token);
            } else if token.is_any(&["end", "exit", "quit"]) {
                effects.quit.get_or_insert(token);
            } else if token.text == ".." {
                effects.has_range = true;
            } else if token.text == "->" {
                functions.push(Function {
                    depth: token.depth,
                    own_names: parameters(&tokens[..at]),
                });
            } else if token.is_any(&["=", ":="]) {
                effects.assign(tokens, at, &mut functions);
            }
        }
        effects
    }

    /// Adds the assignment whose operator is at `at`, unless it is to a function's own name.
    fn assign(&mut self, tokens: &'t [Token<'a>], at: usize, functions: &mut [Function<'a>]) {
        let operator = tokens[at];
        let is_before = |token: &Token<'_>| {
            token.depth < operator.depth
                || (token.depth == operator.depth && token.is_any(&BEFORE_TARGET))
        };
        let start = tokens[..at].iter().rposition(is_before);
        let left = &tokens[start.map_or(0, |before| before + 1)..at];
        let after = &tokens[at + 1..];
        let end = after
            .iter()
            .position(|&own| ends_operand(own, operator.depth));
        let value = &after[..end.unwrap_or(after.len())];
        let is_control = |own: &Token<'_>| own.is_any(&["if", "for", "while", "try"]);
        let is_outermost = operator.depth == 0 && !tokens.first().is_some_and(is_control);
        let is_several = left.first().is_some_and(|first| first.text == "(");
        for (index, &target) in left.iter().enumerate() {
            if !target.is_word() || (index > 0 && !is_several) {
                continue;
            }
            let next = left.get(index + 1);
            let is_partial = next.is_some_and(|own| own.is_word() || own.is_any(&["#", ".", "("]));
            if let Some(function) = functions.last_mut()
                && operator.text == ":="
                && !is_partial
            {
                function.own_names.push(target.text);
            }
            if !functions
                .iter()
                .any(|own| own.own_names.contains(&target.text))
            {
                self.assignments.push(Assignment {
                    name: name_at(&left[index..]),
                    target,
                    value,
                    is_partial,
                    is_outermost,
                });
            }
        }
    }
}

/// Whether a token is past the right side of an operator at this depth.
fn ends_operand(token: Token<'_>, depth: usize) -> bool {
    token.depth < depth || (token.depth == depth && token.is_any(&[";", ","]))
}

/// The parameters of a function, given the tokens before its arrow.
fn parameters<'a>(before: &[Token<'a>]) -> Vec<&'a str> {
    match before {
        [inside @ .., close] if close.text == ")" => {
            let inside = inside
                .iter()
                .rev()
                .take_while(|own| own.depth > close.depth);
            inside.map(|own| own.text).collect()
        }
        [.., name] => vec![name.text],
        [] => Vec::new(),
    }
}

/// The name that the tokens start with, and its index if that is one plain number.
fn name_at(tokens: &[Token<'_>]) -> String {
    match tokens {
        [stem, mark, index]
            if mark.text == "_"
                && let Ok(index) = index.text.parse::<u64>() =>
        {
            format!("{}_{index}", stem.text)
        }
        _ => tokens[0].text.into(),
    }
}

/// Whether a value is written as a function, whose body does not run until it is called.
pub(super) fn is_function(value: &[Token<'_>]) -> bool {
    let depth = value.first().map_or(0, |first| first.depth);
    let mut outermost = value.iter().filter(|token| token.depth == depth);
    match outermost.next() {
        // Default options come before a `>>`, which is two tokens.
        Some(first) if first.is_any(&["(", "{"]) => outermost
            .nth(1)
            .is_some_and(|next| next.is_any(&["->", ">"])),
        Some(_) => outermost.next().is_some_and(|next| next.text == "->"),
        None => false,
    }
}
