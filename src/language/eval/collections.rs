//! Building lists, sets, ideals and ranges, and taking elements and fields out of values.

use super::expression::{NODE_COST, whole};
use super::foreign_words::advice_on;
use super::generators::Wanted;
use super::hints::did_you_mean;
use super::{Evaluator, Local};
use crate::engine::ideal::Ideal;
use crate::engine::{Integer, Polynomial, Ring, limits, number, work};
use crate::language::render::InlineWriter;
use crate::language::syntax::ast::{Bracket, Clause, Expr, Name};
use crate::language::syntax::failure::At;
use crate::language::syntax::{Failure, Outcome, Span, name_range};
use crate::language::value::phrase::counted;
use crate::language::value::{Items, Value, make_room_for};

impl Evaluator<'_> {
    /// The elements of a list, set or basis, or the generators of an ideal.
    pub(super) fn items(&mut self, expr: &Expr) -> Outcome<Items> {
        let value = self.evaluate(expr)?;
        value.members().ok_or_else(|| {
            Failure::new(format!("a list is needed here, not {}", value.described())).at(expr.span)
        })
    }

    /// The list, set or ideal of some values, each with its place.
    pub(crate) fn collect(
        &mut self,
        bracket: Bracket,
        items: Vec<(Value, Span)>,
    ) -> Outcome<Value> {
        let values =
            |items: Vec<(Value, Span)>| items.into_iter().map(|(value, _)| value).collect();
        match bracket {
            Bracket::List => Ok(Value::list(values(items))?),
            Bracket::Set => Ok(self.comparer().set(values(items))?),
            Bracket::Ideal => {
                self.note_vectors_as_generators(&items);
                ideal(&self.ring()?, items)
            }
        }
    }

    /// Books write a submodule as ⟨v, w⟩, where a list here gives generators of an ideal.
    fn note_vectors_as_generators(&mut self, items: &[(Value, Span)]) {
        let length = |(value, _): &(Value, Span)| value.as_vector().map(|entries| entries.len());
        let Some(first) = items.first().and_then(length).filter(|&first| first > 1) else {
            return;
        };
        let is_written_out = self.source.slice(items[0].1).starts_with('[');
        if (items.len() > 1 || is_written_out) && items.iter().all(|own| length(own) == Some(first))
        {
            self.note(
                "this is the ideal of all the entries of the lists; for the submodule that they \
                 generate as vectors, write `module([v, w])`"
                    .into(),
            );
        }
    }

    pub(super) fn collection(
        &mut self,
        bracket: Bracket,
        items: &[Expr],
        wanted: Wanted,
    ) -> Outcome<Value> {
        let values = self.evaluate_each(items, wanted.within(bracket))?;
        self.collect(bracket, values)
    }

    pub(super) fn comprehension(
        &mut self,
        bracket: Bracket,
        body: &Expr,
        clauses: &[Clause],
        wanted: Wanted,
    ) -> Outcome<Value> {
        let mut values = Vec::new();
        self.comprehend(body, clauses, wanted.within(bracket), &mut values)?;
        self.collect(bracket, values)
    }

    /// Adds the value of `body` to `values`, once for each way through `clauses`.
    fn comprehend(
        &mut self,
        body: &Expr,
        clauses: &[Clause],
        wanted: Wanted,
        values: &mut Vec<(Value, Span)>,
    ) -> Outcome<()> {
        let Some((clause, rest)) = clauses.split_first() else {
            if values.len() >= limits::ELEMENTS {
                return Err(Failure::limit(format!(
                    "this list is past the limit of {} elements",
                    limits::ELEMENTS
                )));
            }
            let value = self.evaluate_as(body, wanted)?;
            // Copying a huge number is work too, and the interrupt is looked at by work done.
            work::spend(value.copy_bytes() / size_of::<u64>())?;
            values.push((value, body.span));
            return Ok(());
        };
        match clause {
            Clause::If(condition) => {
                if self.verdict(condition)?.holds {
                    self.comprehend(body, rest, wanted, values)?;
                }
            }
            Clause::For(name, list) => {
                // A function may be called in any ring, so the names in it may hide variables.
                if self.calls == 0 {
                    self.check_assignable(name, None)?;
                }
                for item in self.items(list)?.iter() {
                    work::spend(NODE_COST)?;
                    self.with_local(name, item, |this| {
                        this.comprehend(body, rest, wanted, values)
                    })?;
                }
            }
        }
        Ok(())
    }

    /// Runs `task` one level deeper, with `name` standing for `value`.
    fn with_local<T>(
        &mut self,
        name: &Name,
        value: &Value,
        task: impl FnOnce(&mut Self) -> T,
    ) -> T {
        self.locals.push(Local {
            name: name.text.clone(),
            value: value.clone(),
        });
        self.depth += 1;
        let result = task(self);
        self.depth -= 1;
        self.locals.pop();
        result
    }

    /// `first..last`, between two variables or two whole numbers.
    pub(super) fn range(&mut self, first: &Expr, last: &Expr) -> Outcome<Value> {
        let from = self.evaluate(first)?;
        let to = self.evaluate(last)?;
        if let (Value::Polynomial(from), Value::Polynomial(to)) = (&from, &to) {
            let ring = from.ring();
            let to = to.carried_to(ring)?;
            if let (Some(from), Some(to)) = (from.as_variable(), to.as_variable()) {
                return range_of_variables(ring, from, to);
            }
        }
        let from = whole(&from).at(first.span)?;
        let to = whole(&to).at(last.span)?;
        range_of_numbers(&from, &to)
    }
}

/// The ideal that some polynomials, or collections of them, generate.
fn ideal(ring: &Ring, items: Vec<(Value, Span)>) -> Outcome<Value> {
    let mut generators = Vec::new();
    for (value, span) in items {
        match value.as_polynomials(ring).at(span)? {
            Some(polynomials) => generators.extend(polynomials),
            None => return Err(no_generator(&value).at(span)),
        }
    }
    Ok(Ideal::new(ring, generators)?.into())
}

fn no_generator(value: &Value) -> Failure {
    let found = value.described();
    let failure = Failure::new(format!("a generator must be a polynomial, not {found}"));
    if let Value::Verdict(_) = value {
        return failure.hint("an equation has a single `=`: `p = q` stands for `p - q`");
    }
    failure
}

/// The variables whose names run from that of variable `from` to that of variable `to`.
fn range_of_variables(ring: &Ring, from: usize, to: usize) -> Outcome<Value> {
    let names = ring.variables();
    let mut variables = Vec::new();
    for name in name_range(&names[from], &names[to], limits::VARIABLES)? {
        let Some(variable) = Polynomial::named(ring, &name) else {
            let message = format!("`{name}` is not a variable of the ring");
            return Err(Failure::new(message));
        };
        variables.push(variable);
    }
    Ok(Value::flat_list(variables))
}

fn range_of_numbers(from: &Integer, to: &Integer) -> Outcome<Value> {
    let count = (to - from + 1u8).max(Integer::ZERO);
    let count = usize::try_from(count).unwrap_or(usize::MAX);
    if count > limits::ELEMENTS {
        return Err(Failure::limit(format!(
            "a range has a limit of {} elements",
            limits::ELEMENTS
        )));
    }
    work::make_room(count.saturating_mul(size_of::<Value>() + number::bits(from) / 8))?;
    Ok(Value::flat_list((0..count).map(|step| from + step)))
}

/// The element at an index counted from 1, or the list of those at a list of indices.
pub(super) fn element_at(items: &[Value], index: &Value) -> Outcome<Value> {
    let Value::List(indices) = index else {
        return one_element_at(items, index).cloned();
    };
    let elements = indices.iter().map(|index| one_element_at(items, index));
    let elements: Vec<&Value> = elements.collect::<Outcome<_>>()?;
    make_room_for(elements.iter().copied())?;
    Ok(Value::list(elements.into_iter().cloned().collect())?)
}

fn one_element_at<'a>(items: &'a [Value], index: &Value) -> Outcome<&'a Value> {
    let place = whole(index)?;
    if let Ok(place) = usize::try_from(&place)
        && (1..=items.len()).contains(&place)
    {
        return Ok(&items[place - 1]);
    }
    let failure = Failure::new(format!(
        "there is no element {} among {}",
        InlineWriter::brief(index),
        counted(items.len(), "element")
    ));
    if place < Integer::ONE {
        return Err(failure.hint("the first element is `L[1]`, and the last `L[len(L)]`"));
    }
    Err(failure)
}

/// `value.name`
pub(super) fn field_of(value: &Value, name: &Name) -> Outcome<Value> {
    let missing = || {
        let message = format!("{} has no field `{}`", value.described(), name.text);
        Failure::new(message).at(name.span)
    };
    let Value::Record(record) = value else {
        let hint = "a command goes first, as in `gb(I)`; a product is written with `*`";
        return Err(missing().hint(hint).hint_if(advice_on(&name.text)));
    };
    if let Some((_, field)) = record.fields().find(|(own, _)| *own == name.text) {
        return Ok(field.clone());
    }
    let names = record.names.iter().map(String::as_str);
    Err(missing()
        .hint(format!("its fields are {}", record.names.join(", ")))
        .hint_if(did_you_mean(&name.text, names)))
}
