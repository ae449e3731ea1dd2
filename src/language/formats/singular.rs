//! Singular: one `ring`, then `poly` and `ideal` declarations. The last ideal is the result.

use super::Data;
use super::cursor::Cursor;
use super::declarations::{Bound, MOST_NOTES, block_order, passed_over, push_range};
use super::polynomial::{self, Atom, Dialect};
use crate::engine::polynomial::field::Field;
use crate::engine::polynomial::monomial;
use crate::engine::{Order, Polynomial, Ring, limits, number};
use crate::language::syntax::failure::{At, shorten};
use crate::language::syntax::{Failure, Outcome, Source, Span};

struct Singular<'a> {
    bound: Bound,
    notes: &'a mut Vec<String>,
    /// The last token that was read as several factors.
    compound: Option<Span>,
}

/// A name with any indices, `z(1)(2)` being spelt `z1_2`.
fn indexed_name(cursor: &mut Cursor<'_>) -> Outcome<String> {
    let mut name = cursor.expect_word("a number or a name")?.to_string();
    let mut separator = "";
    while cursor.raw().starts_with('(')
        && !cursor
            .raw()
            .split(')')
            .next()
            .is_some_and(|index| index.contains(".."))
    {
        cursor.take("(");
        name = format!("{name}{separator}{}", cursor.small::<u64>("an index")?);
        separator = "_";
        cursor.expect(")")?;
    }
    Ok(name)
}

impl Dialect for Singular<'_> {
    fn atom(&mut self, cursor: &mut Cursor<'_>, ring: &Ring) -> Outcome<Atom> {
        let start = cursor.start();
        let mut coefficient = number::rational(1);
        if cursor.rest().starts_with(|c: char| c.is_ascii_digit()) {
            coefficient = number::rational(cursor.integer("a whole number")?);
            // A fraction of two literals is one token, and so is what follows it directly.
            if cursor
                .raw()
                .strip_prefix('/')
                .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
            {
                cursor.position += 1;
                let denominator = cursor.integer("a whole number")?;
                coefficient *= number::power(&number::rational(denominator), &(-1).into())
                    .at(cursor.since(start))?;
                self.compound = Some(cursor.since(start));
            }
            if !cursor.raw().starts_with(char::is_alphabetic) {
                return Ok(Atom::Number(coefficient));
            }
        }
        let is_plain = cursor.position == start;
        let name = indexed_name(cursor)?;
        let known = self
            .bound
            .polynomials
            .get(&name)
            .cloned()
            .map(Atom::Polynomial)
            .or_else(|| polynomial::named(ring, &name));
        if let Some(atom) = known.filter(|_| is_plain) {
            return Ok(atom);
        }
        // The short notation: single letters, each with its exponent.
        let span = cursor.since(start);
        let mut product = Polynomial::constant(ring, &coefficient).at(span)?;
        let mut rest = &name[..];
        while let Some(letter) = rest.chars().next() {
            let factor = Polynomial::named(ring, &rest[..letter.len_utf8()])
                .ok_or_else(|| polynomial::undeclared(&name).at(span))?;
            let after = rest[letter.len_utf8()..].trim_start_matches(|c: char| c.is_ascii_digit());
            let digits = &rest[letter.len_utf8()..rest.len() - after.len()];
            let exponent = if digits.is_empty() {
                Ok(1)
            } else {
                number::parse_digits(digits).and_then(monomial::exponent)
            };
            product = exponent
                .and_then(|exponent| product.checked_mul(&factor.pow(exponent)?))
                .at(span)?;
            rest = after;
        }
        self.compound = Some(span);
        Ok(Atom::Polynomial(product))
    }

    fn divided(&mut self, cursor: &Cursor<'_>, product: Span) -> Outcome<()> {
        if let Some(divisor) = self
            .compound
            .filter(|token| token.end == product.end && self.notes.len() < MOST_NOTES)
        {
            let token = shorten(cursor.source.slice(divisor), 30);
            self.notes.push(format!(
                "{}: warning: as in Singular, `/{token}` was read as /({token})",
                cursor.line(divisor.start)
            ));
        }
        let text = cursor.source.slice(product);
        let is_fraction = |three: &[u8]| {
            three[0].is_ascii_digit() && three[1] == b'/' && three[2].is_ascii_digit()
        };
        if text.bytes().any(|byte| byte.is_ascii_alphabetic())
            || text.as_bytes().windows(3).any(is_fraction)
        {
            return Ok(());
        }
        Err(Failure::new(
            "this is ambiguous: Singular divides whole numbers here, and drops the remainder",
        )
        .at(product)
        .hint("a fraction is two plain numbers without spaces, as in `7/2`"))
    }

    fn raised(&mut self, cursor: &Cursor<'_>, base: Span, exponent: u32) -> Outcome<()> {
        if self.compound == Some(base) && self.notes.len() < MOST_NOTES {
            let token = shorten(cursor.source.slice(base), 30);
            self.notes.push(format!(
                "{}: warning: as in Singular, `{token}^{exponent}` was read as ({token})^{exponent}",
                cursor.line(base.start)
            ));
        }
        Ok(())
    }
}

pub(super) fn read(source: &Source, notes: &mut Vec<String>) -> Outcome<Data> {
    let mut cursor = Cursor::new(source, &[("//", "\n"), ("/*", "*/")]);
    let mut ring = None;
    let mut dialect = Singular {
        bound: Bound::default(),
        notes,
        compound: None,
    };
    let mut bases = Vec::new();
    while !cursor.is_at_end() && !cursor.take("$") {
        if cursor.take(";") {
            continue;
        }
        let start = cursor.start();
        let word = cursor.expect_word("a declaration")?;
        let refuse =
            |cursor: &Cursor<'_>, message: &str| Err(Failure::new(message).at(cursor.since(start)));
        match (word, &ring) {
            ("ring", None) => ring = Some(declaration(&mut cursor, start)?),
            ("ring", Some(_)) => return refuse(&cursor, "only one ring can be read from a file"),
            ("poly" | "ideal" | "number", None) => {
                return refuse(&cursor, "a ring must be declared first");
            }
            ("poly" | "ideal" | "number", Some(ring)) => {
                let name = indexed_name(&mut cursor)?;
                cursor.expect("=")?;
                if word != "ideal" {
                    let f = polynomial::read(&mut cursor, ring, &mut dialect)?;
                    dialect.bound.polynomials.insert(name, f);
                } else if is_basis_call(&mut cursor, &dialect.bound) {
                    bases.push(name);
                    passed_over(&cursor, start, dialect.notes);
                } else {
                    let item = |cursor: &mut Cursor<'_>| match dialect.bound.ideal(cursor) {
                        Some(generators) => Ok(generators),
                        None => polynomial::read(cursor, ring, &mut dialect).map(|f| vec![f]),
                    };
                    let generators = cursor.separated(item)?.concat();
                    dialect.bound.ideals.push((name, generators));
                }
            }
            _ => {
                cursor.position = start;
                if ["LIB", "option", "short", "quit", "exit"].contains(&word) {
                    cursor.take_while(|c| c != ';' && c != '\n');
                } else if !is_basis_call(&mut cursor, &dialect.bound)
                    && !is_display(&mut cursor, &dialect.bound, &bases)
                {
                    cursor.word();
                    return refuse(
                        &cursor,
                        &format!(
                            "`{word}` is not understood: only `ring`, `poly` and `ideal` declarations are read, and nothing is run"
                        ),
                    );
                }
                passed_over(&cursor, start, dialect.notes);
            }
        }
        if !cursor.is_at_end() {
            cursor.expect(";")?;
        }
    }
    dialect.bound.finish(ring, &cursor, notes)
}

/// Takes a call such as `std(i)` on the last ideal, if one is next.
fn is_basis_call(cursor: &mut Cursor<'_>, bound: &Bound) -> bool {
    let mut ahead = cursor.clone();
    let is_call = ahead
        .word()
        .is_some_and(|word| ["std", "groebner", "slimgb", "stdfglm", "sba"].contains(&word))
        && ahead.take("(")
        && bound
            .ideals
            .last()
            .is_some_and(|last| ahead.word() == Some(&last.0))
        && ahead.take(")");
    if is_call {
        *cursor = ahead;
    }
    is_call
}

/// Takes a statement such as `j` or `print(j)`, which only shows something declared, if one is
/// next.
fn is_display(cursor: &mut Cursor<'_>, bound: &Bound, bases: &[String]) -> bool {
    let mut ahead = cursor.clone();
    let is_wrapped = ahead
        .word()
        .is_some_and(|word| ["print", "size", "dim", "vdim"].contains(&word))
        && ahead.take("(");
    if !is_wrapped {
        ahead = cursor.clone();
    }
    let is_declared = |name: &str| {
        bound.polynomials.contains_key(name)
            || bound
                .ideals
                .iter()
                .map(|ideal| &ideal.0)
                .chain(bases)
                .any(|own| own == name)
    };
    let is_shown = (is_basis_call(&mut ahead, bound) || ahead.word().is_some_and(is_declared))
        && (!is_wrapped || ahead.take(")"))
        && ahead.rest().starts_with(';');
    if is_shown {
        *cursor = ahead;
    }
    is_shown
}

fn names(cursor: &mut Cursor<'_>) -> Outcome<Vec<String>> {
    let mut names = Vec::new();
    cursor.separated(|cursor| {
        let start = cursor.start();
        let name = indexed_name(cursor)?;
        if !cursor.take("(") {
            names.push(name);
            return Ok(());
        }
        let stem = if cursor.source.text[start..cursor.position - 1].contains('(') {
            name + "_"
        } else {
            name
        };
        let first: u64 = cursor.small("an index")?;
        cursor.expect("..")?;
        let last: u64 = cursor.small("an index")?;
        cursor.expect(")")?;
        push_range(
            &mut names,
            &format!("{stem}{first}"),
            &format!("{stem}{last}"),
            cursor.since(start),
        )
    })?;
    Ok(names)
}

/// What `read` takes, in parentheses or, if it is a single item, without.
fn grouped<T>(
    cursor: &mut Cursor<'_>,
    read: impl FnOnce(&mut Cursor<'_>) -> Outcome<T>,
) -> Outcome<T> {
    if cursor.take("(") {
        return read(cursor).and_then(|value| cursor.expect(")").map(|()| value));
    }
    let end = cursor.end;
    let mut depth = 0;
    let stop = cursor.rest().find(|c| {
        depth += i32::from(c == '(') - i32::from(c == ')');
        c == ';' || c == ',' && depth == 0
    });
    cursor.end = stop.map_or(end, |stop| cursor.position + stop);
    let value = read(cursor);
    cursor.end = end;
    value
}

fn declaration(cursor: &mut Cursor<'_>, start: usize) -> Outcome<Ring> {
    cursor.expect_word("the name of the ring")?;
    cursor.expect("=")?;
    let field = grouped(cursor, |cursor| {
        let field = if cursor.take("QQ") {
            Field::rationals()
        } else {
            cursor.characteristic()?
        };
        if cursor.take(",") {
            field
                .with_parameters(names(cursor)?)
                .at(cursor.since(start))
        } else {
            Ok(field)
        }
    })?;
    cursor.expect(",")?;
    let variables = grouped(cursor, names)?;
    cursor.expect(",")?;
    let order = grouped(cursor, |cursor| order(cursor, &variables))?;
    cursor.ring(start, field, variables, order)
}

fn order(cursor: &mut Cursor<'_>, variables: &[String]) -> Outcome<Order> {
    let mut blocks = Vec::new();
    let mut rest = variables;
    let first = cursor.start();
    cursor.separated(|cursor| {
        let start = cursor.start();
        let name = cursor.expect_word("an order")?;
        let mut numbers: Vec<i32> = Vec::new();
        if cursor.take("(") {
            numbers = cursor.separated(|cursor| cursor.small("a weight"))?;
            cursor.expect(")")?;
        }
        let refuse = |message: String| Err(Failure::new(message).at(cursor.since(start)));
        let stated = numbers.first().map_or(rest.len(), |&size| usize::try_from(size).unwrap_or(0));
        let unit =
            |size: usize, x: usize, sign: i32| (0..size).map(|i| if i == x { sign } else { 0 }).collect::<Vec<_>>();
        let (order, size) = match (name, numbers.len()) {
            ("c" | "C", 0) => return Ok(()),
            ("lp", 0 | 1) => (Order::lex(), stated),
            ("Dp", 0 | 1) => (Order::deglex(), stated),
            ("dp", 0 | 1) => (Order::degrevlex(), stated),
            // Singular breaks these ties by reverse lex or lex alone, without the total degree.
            ("wp", n @ 1..=limits::VARIABLES) => {
                (Order::matrix([numbers].into_iter().chain((1..n).rev().map(|x| unit(n, x, -1)))), n)
            }
            ("Wp", n @ 1..=limits::VARIABLES) => {
                (Order::matrix([numbers].into_iter().chain((0..n - 1).map(|x| unit(n, x, 1)))), n)
            }
            ("M", n @ 1..) if n.isqrt().pow(2) == n => {
                (Order::matrix(numbers.chunks(n.isqrt()).map(<[_]>::to_vec)), n.isqrt())
            }
            ("ls" | "ds" | "Ds" | "ws" | "Ws" | "rs", _) => {
                return refuse(format!("`{name}` is a local order, and only global orders are offered"));
            }
            _ => {
                return refuse(format!(
                    "this form of the order `{name}` is not understood; lp, dp, Dp, wp, Wp, M and their blocks are"
                ));
            }
        };
        let Some((own, later)) = rest.split_at_checked(size).filter(|_| size > 0) else {
            return refuse(format!("this block is for {size} variables, but {} are left", rest.len()));
        };
        blocks.push((order, own));
        rest = later;
        Ok(())
    })?;
    if !rest.is_empty() {
        return Err(Failure::new(format!(
            "the order leaves out {} of the variables",
            rest.len()
        ))
        .at(cursor.since(first)));
    }
    Ok(block_order(blocks))
}
