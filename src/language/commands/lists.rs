//! Commands on lists and sets.

use std::cmp::Ordering;

use super::declaration::{Command, typed};
use crate::engine::{Caveats, Polynomial, Ring, number, work};
use crate::language::eval::arguments::{Context, Given, OneOrMore, Rest};
use crate::language::eval::comparison::compare;
use crate::language::eval::operators::Addend;
use crate::language::syntax::ast::Bracket;
use crate::language::syntax::failure::At;
use crate::language::syntax::{Failure, Outcome};
use crate::language::value::{Items, Value, make_room_for, phrase};

pub(super) const COMMANDS: &[Command] = &[
    LEN, SUM, PRODUCT, MAX, MIN, ALL, ANY, SORT, SET, CONCAT, GENS, IDEAL, VARIABLES,
];

/// The work that is counted for each element before a sort, which cannot be interrupted itself.
const SORTING_COST: usize = 200;

const LEN: Command = Command::new("len", "L", typed!(len))
    .summary("The number of elements, or of an ideal's generators.")
    .example("len(gb(I))");

fn len(_context: &mut Context, items: Items) -> Outcome<Value> {
    Ok(items.len().into())
}

const SUM: Command = Command::new("sum", "L", typed!(sum))
    .summary("The sum of the elements.")
    .example("sum([x^i for i in 0..3])");

fn sum(context: &mut Context, list: Given<Items>) -> Outcome<Value> {
    make_room_for(list.value.iter())?;
    let addends = list.value.iter().map(|value| Addend {
        is_minus: false,
        value: value.clone(),
        span: list.span,
    });
    context.evaluator.add_all(addends.collect())
}

const PRODUCT: Command = Command::new("product", "L", typed!(product))
    .summary("The product of the elements.")
    .example("product([x - i for i in 1..3])");

fn product(context: &mut Context, factors: Items) -> Outcome<Value> {
    let mut product = Value::integer(1);
    for factor in factors.iter() {
        product = context.evaluator.multiply(&product, factor)?;
    }
    Ok(product)
}

const MAX: Command = Command::new("max", "a, b?...", typed!(max))
    .summary("The greatest of some numbers, or of some monomials. One list serves too.")
    .example("max([deg(f) for f in I])\nmax(x^2, xy^2)");

fn max(context: &mut Context, OneOrMore(arguments): OneOrMore<Given>) -> Outcome<Value> {
    extreme(context, arguments, Ordering::Greater)
}

const MIN: Command = Command::new("min", "a, b?...", typed!(min))
    .summary("The least of some numbers, or of some monomials. One list serves too.")
    .example("min(lm(gb(I)))");

fn min(context: &mut Context, OneOrMore(arguments): OneOrMore<Given>) -> Outcome<Value> {
    extreme(context, arguments, Ordering::Less)
}

/// The first operand that no other lies `beyond`.
fn extreme(context: &Context, arguments: Vec<Given>, beyond: Ordering) -> Outcome<Value> {
    let operands = operands(arguments)?;
    let Some(mut best) = operands.first() else {
        return Err(Failure::new(
            "an empty list has no greatest or least element",
        ));
    };
    let values = operands.iter().map(|operand| &operand.value);
    let ring = context.evaluator.common_ring(values)?;
    // The first is compared with itself, which refuses a lone value that has no order.
    for operand in &operands {
        work::spend(SORTING_COST)?;
        if compare(ring.as_ref(), &operand.value, &best.value).at(operand.span)? == beyond {
            best = operand;
        }
    }
    Ok(best.value.clone())
}

/// Several arguments, or the elements of a single list, set or basis.
fn operands(arguments: Vec<Given>) -> Outcome<Vec<Given>> {
    match &arguments[..] {
        [list] if list.value.elements().is_some() => list.parts(),
        _ => Ok(arguments),
    }
}

const ALL: Command = Command::new("all", "a, b?...", typed!(all))
    .summary("Whether every verdict is true; if not, it names one. One list serves too.")
    .example("all([f in I for f in [x^2, xy, y^2]])");

fn all(_context: &mut Context, OneOrMore(arguments): OneOrMore<Given>) -> Outcome<Value> {
    let counterexample = first_that_is(false, &operands(arguments)?)?;
    Ok(counterexample.unwrap_or_else(|| Value::obvious(true, "none is false".into())))
}

const ANY: Command = Command::new("any", "a, b?...", typed!(any))
    .summary("Whether some verdict is true; if so, it names one. One list serves too.")
    .example("any(x in I, xy in I)");

fn any(_context: &mut Context, OneOrMore(arguments): OneOrMore<Given>) -> Outcome<Value> {
    let example = first_that_is(true, &operands(arguments)?)?;
    Ok(example.unwrap_or_else(|| Value::obvious(false, "none is true".into())))
}

/// The first verdict that is `wanted`, with its place added to its reason. All must be verdicts.
fn first_that_is(wanted: bool, verdicts: &[Given]) -> Outcome<Option<Value>> {
    let mut found = None;
    for (place, given) in (1..).zip(verdicts) {
        let Value::Verdict(verdict) = &given.value else {
            return Err(given.wrong("true or false"));
        };
        if found.is_some() || verdict.holds != wanted {
            continue;
        }
        let mut reason = phrase![format!("verdict {place} is {wanted}")];
        if !verdict.reason.is_empty() {
            reason = phrase![reason, ": ", verdict.reason.clone()];
        }
        found = Some(Value::verdict(wanted, reason));
    }
    Ok(found)
}

const SORT: Command = Command::new("sort", "L", typed!(sort))
    .summary("A list of the elements, rising: numbers by size, polynomials by their monomials.")
    .example("sort([x^2, y + 1, xy, y^3])");

fn sort(context: &mut Context, list: Given) -> Outcome<Value> {
    let items = list.items()?;
    work::spend(items.len() * SORTING_COST)?;
    // Each item is copied as a key and as a result.
    make_room_for(items.iter().chain(items.iter()))?;
    if items.iter().any(Value::is_algebraic) {
        return Ok(Value::list(sorted_by_size(&items).at(list.span)?)?);
    }
    let numbers: Option<Vec<_>> = items.iter().map(Value::as_number).collect();
    if let Some(numbers) = numbers {
        // The items keep their types: an approximation or a constant is only compared as a number.
        let mut keyed: Vec<_> = numbers.iter().zip(items.iter()).collect();
        keyed.sort_by(|(a, _), (b, _)| number::compare(a, b));
        let sorted = keyed.into_iter().map(|(_, item)| item.clone());
        return Ok(Value::list(sorted.collect())?);
    }
    let ring = context.ring()?;
    let mut polynomials = list.polynomials(&ring)?;
    polynomials.sort_by(|f, g| compare_by_monomials(&ring, f, g));
    assume_sorted(context.caveats(), &polynomials)?;
    Ok(Value::flat_list(polynomials))
}

/// By insertion, since a comparison of algebraic numbers may fail.
fn sorted_by_size(items: &[Value]) -> Outcome<Vec<Value>> {
    let mut sorted: Vec<Value> = Vec::new();
    for item in items {
        let mut places = 0..sorted.len();
        while !places.is_empty() {
            let middle = places.start.midpoint(places.end);
            if compare(None, item, &sorted[middle])?.is_lt() {
                places.end = middle;
            } else {
                places.start = middle + 1;
            }
        }
        work::spend(sorted.len() - places.start)?;
        sorted.insert(places.start, item.clone());
    }
    Ok(sorted)
}

/// Assumes the terms that put neighbours in their order: the leading ones if their monomials
/// differ, and else all.
fn assume_sorted(caveats: &mut Caveats, sorted: &[Polynomial]) -> Outcome<()> {
    for neighbours in sorted.windows(2) {
        let is_tied = neighbours[0].monomials().next() == neighbours[1].monomials().next();
        for f in neighbours {
            if is_tied {
                caveats.assume_terms(f)?;
            } else {
                caveats.assume_leading_term(f)?;
            }
        }
    }
    Ok(())
}

/// The first monomials that differ decide. If none do, the shorter polynomial is the less.
fn compare_by_monomials(ring: &Ring, f: &Polynomial, g: &Polynomial) -> Ordering {
    for (u, v) in f.monomials().zip(g.monomials()) {
        let ordering = ring.compare(u, v);
        if ordering.is_ne() {
            return ordering;
        }
    }
    f.len().cmp(&g.len())
}

const SET: Command = Command::new("set", "L", typed!(set))
    .summary("The set of the elements. On sets, `A + B` is the union and `A - B` the difference.")
    .example("set([x, y, x]) - {y}");

fn set(context: &mut Context, items: Items) -> Outcome<Value> {
    make_room_for(items.iter())?;
    Ok(context.evaluator.comparer().set(items.to_vec())?)
}

const CONCAT: Command = Command::new("concat", "L...", typed!(concat))
    .summary("One list of the elements of several.")
    .example("concat([x, y], [x^2])");

fn concat(_context: &mut Context, OneOrMore(lists): OneOrMore<Items>) -> Outcome<Value> {
    let elements = lists.iter().flat_map(|list| list.iter());
    make_room_for(elements.clone())?;
    Ok(Value::list(elements.cloned().collect())?)
}

const GENS: Command = Command::new("gens", "I", typed!(gens))
    .summary("The generators as given, or the elements of a basis or set, as a list.")
    .example("gens(I)");

fn gens(_context: &mut Context, generators: Items) -> Outcome<Value> {
    Ok(Value::List(generators))
}

const IDEAL: Command = Command::new("ideal", "f?...", typed!(ideal))
    .summary("The ideal that polynomials, or a list of them, generate. `<f, g>` is the same.")
    .example("ideal(x^2, y) * ideal([x, y])");

fn ideal(context: &mut Context, Rest(generators): Rest<Given>) -> Outcome<Value> {
    // An ideal or a basis by itself keeps what is known about it.
    if let [only] = &generators[..] {
        return Ok(only.ideal(&context.ring()?)?.into());
    }
    let placed = generators
        .into_iter()
        .map(|given| (given.value, given.span));
    context.evaluator.collect(Bracket::Ideal, placed.collect())
}

const VARIABLES: Command = Command::new("variables", "", typed!(variables))
    .summary("The variables of the current ring, as declared.")
    .example("variables()");

fn variables(context: &mut Context) -> Outcome<Value> {
    let ring = context.ring()?;
    // Each variable has an exponent for every variable.
    work::make_room(ring.arity().pow(2) * size_of::<u32>())?;
    let variables = (0..ring.arity()).map(|x| Polynomial::variable(&ring, x));
    Ok(Value::flat_list(variables))
}
