//! The declaration of a ring, such as `R = GF(7)(a, b)[x1..x8] lex`.

use super::ast::{Expr, Name, RingDeclaration};
use super::failure::At;
use super::lexer::{self, Symbol};
use super::{Failure, Outcome, Parser};
use crate::engine::limits;
use crate::engine::polynomial::notation::split_index;

const EXAMPLE: &str = "for example `ring R = QQ[x, y, z] lex` or `ring GF(7)[x, y]`";

/// `x`, or `x1..x8`.
struct NameOrRange {
    first: Name,
    last: Option<Name>,
}

/// What stands in parentheses after a field.
enum Adjoined {
    Parameters(Vec<Name>),
    /// A name and its minimal polynomial.
    Root(Name, Expr),
}

impl Parser<'_> {
    /// What follows the word `ring`.
    pub(super) fn ring(&mut self) -> Outcome<RingDeclaration> {
        let mut name = None;
        if self.peek().is(Symbol::Assign) {
            name = Some(self.name("the name of the ring")?);
        }
        self.take(Symbol::Assign)?;
        let base = self.field().map_err(|failure| failure.or_hint(EXAMPLE))?;
        let mut root = None;
        let mut parameters = Vec::new();
        while self.is(Symbol::OpenParenthesis) {
            match self.enclosed(Symbol::CloseParenthesis, Self::adjoined)? {
                Adjoined::Parameters(names) => parameters.extend(names),
                Adjoined::Root(name, _) if root.is_some() => return Err(second_root(&name)),
                Adjoined::Root(name, _) if !parameters.is_empty() => {
                    return Err(root_over_parameters(&name));
                }
                Adjoined::Root(name, minimal) => root = Some((name, minimal)),
            }
        }
        if !self.is(Symbol::OpenSquare) {
            return Err(self.unexpected("`[` and the variables").hint(EXAMPLE));
        }
        let variables = self.enclosed(Symbol::CloseSquare, Self::names)?;
        if self.is(Symbol::Slash) {
            return Err(self.quotient_ring());
        }
        let mut order = None;
        if !self.token.ends_statement() {
            // The order may name the new variables.
            self.is_deferred = true;
            order = Some(self.order()?);
        }
        Ok(RingDeclaration {
            name,
            base,
            root,
            parameters,
            variables,
            order,
        })
    }

    fn adjoined(&mut self) -> Outcome<Adjoined> {
        let mut names = self.names()?;
        if !self.is(Symbol::Colon) {
            return Ok(Adjoined::Parameters(names));
        }
        if let [_, second, ..] = &names[..] {
            return Err(second_root(second));
        }
        // The polynomial is in a name that no ring has yet.
        self.is_deferred = true;
        self.take(Symbol::Colon)?;
        let left = self.expression()?;
        let minimal = self.equation_from(left)?;
        if self.take(Symbol::Comma)? {
            return Err(second_root(&self.name("a name")?));
        }
        match names.pop() {
            Some(name) => Ok(Adjoined::Root(name, minimal)),
            None => Err(self.unexpected("a name for the root")),
        }
    }

    /// Names between commas, with each range written out.
    fn names(&mut self) -> Outcome<Vec<Name>> {
        let mut names = Vec::new();
        let mut room = limits::VARIABLES;
        for NameOrRange { first, last } in self.items(Self::name_or_range)? {
            let Some(last) = last else {
                names.push(first);
                continue;
            };
            let span = first.span.to(last.span);
            let range = name_range(&first.text, &last.text, room).at(span)?;
            room -= range.len();
            names.extend(range.into_iter().map(|text| Name { text, span }));
        }
        Ok(names)
    }

    fn name_or_range(&mut self) -> Outcome<NameOrRange> {
        let first = self.name("a name")?;
        let mut last = None;
        if self.take(Symbol::Range)? {
            last = Some(self.name("a name")?);
        }
        Ok(NameOrRange { first, last })
    }
}

fn second_root(name: &Name) -> Failure {
    Failure::new("a field can adjoin only one root, in parentheses of its own")
        .at(name.span)
        .hint("parameters follow it, as in `QQ(i: i^2 + 1)(s, t)`")
        .hint(
            "one root can give several: in `QQ(a: a^4 - 10a^2 + 1)` lie √2 = (a^3 - 9a)/2 and \
             √3 = (11a - a^3)/2",
        )
}

fn root_over_parameters(name: &Name) -> Failure {
    Failure::new("a root is adjoined to QQ or GF(p), before any parameters")
        .at(name.span)
        .hint("for example `QQ(i: i^2 + 1)(t)`")
        .hint("make a root that depends on parameters a variable, with its polynomial in the ideal")
}

/// The names from `x1` to `x8`, or from `a` to `f`, rising or falling. There may be `room` at most.
pub(crate) fn name_range(first: &str, last: &str, room: usize) -> Outcome<Vec<String>> {
    let checked = |name: Option<String>| match name {
        Some(name) if lexer::is_name(&name) => Ok(name),
        _ => Err(Failure::new(format!(
            "not everything from `{first}` to `{last}` is a letter"
        ))),
    };
    if let (Ok(from), Ok(to)) = (first.parse::<char>(), last.parse::<char>()) {
        let letter = |code: u64| char::from_u32(code as u32).map(String::from);
        let codes = count(from.into(), to.into(), room)?;
        return codes.map(|code| checked(letter(code))).collect();
    }
    let (stem, from) = split_index(first);
    let (other_stem, to) = split_index(last);
    if stem != other_stem || !is_plain_index(from) || !is_plain_index(to) {
        return Err(
            Failure::new(format!("`{first}..{last}` is not a range of names"))
                .hint("write a range as `x1..x8` or `a..f`"),
        );
    }
    let (Ok(from), Ok(to)) = (from.parse(), to.parse()) else {
        return Err(too_many_variables());
    };
    count(from, to, room)?
        .map(|index| checked(Some(format!("{stem}{index}"))))
        .collect()
}

/// Digits without a leading zero.
fn is_plain_index(digits: &str) -> bool {
    digits == "0" || !(digits.is_empty() || digits.starts_with('0'))
}

/// Counts up or down between two numbers, both included.
fn count(from: u64, to: u64, room: usize) -> Outcome<impl Iterator<Item = u64>> {
    let steps = from.abs_diff(to);
    if steps >= room as u64 {
        return Err(too_many_variables());
    }
    Ok((0..=steps).map(move |step| if from <= to { from + step } else { from - step }))
}

fn too_many_variables() -> Failure {
    Failure::limit(format!(
        "a ring has a limit of {} variables",
        limits::VARIABLES
    ))
}
