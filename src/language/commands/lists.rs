//! Commands on lists and sets.

use super::Command;
use crate::engine::{Polynomial, work};
use crate::language::eval::arguments::Arguments;
use crate::language::eval::comparison::order;
use crate::language::syntax::Outcome;
use crate::language::syntax::ast::Bracket;
use crate::language::value::Value;

pub(crate) const COMMANDS: &[Command] = &[
    Command::new("len", "L", |args| Ok(args[0].items()?.len().into())).about(
        "The number of elements, or of an ideal's generators.",
        "len(gb(I))",
    ),
    Command::new("sum", "L", |args| {
        let terms = args[0]
            .items()?
            .iter()
            .map(|value| (false, value.clone(), args[0].span))
            .collect();
        args.evaluator.add_all(terms)
    })
    .about("The sum of the elements.", "sum([x^i for i in 0..3])"),
    Command::new("product", "L", |args| {
        args[0]
            .items()?
            .iter()
            .try_fold(Value::integer(1), |product, factor| {
                args.evaluator.multiply(&product, factor)
            })
    })
    .about(
        "The product of the elements.",
        "product([x - i for i in 1..3])",
    ),
    Command::new("sort", "L", sort).about(
        "A list of the elements, rising: numbers by size, polynomials by their monomials.",
        "sort([x^2, y + 1, xy, y^3])",
    ),
    Command::new("set", "L", |args| {
        Ok(Value::set(
            args[0].items()?.to_vec(),
            args.evaluator.env.ring(),
        )?)
    })
    .about(
        "The set of the elements. On sets, `A + B` is the union and `A - B` the difference.",
        "set([x, y, x]) - {y}",
    ),
    Command::new("concat", "L...", |args| {
        Ok(Value::list(
            args.given
                .iter()
                .map(|list| Ok(list.items()?.to_vec()))
                .collect::<Outcome<Vec<_>>>()?
                .concat(),
        )?)
    })
    .about(
        "One list of the elements of several.",
        "concat([x, y], [x^2])",
    ),
    Command::new("gens", "I", |args| Ok(Value::List(args[0].items()?))).about(
        "The generators as given, or the elements of a basis or set, as a list.",
        "gens(I)",
    ),
    Command::new("ideal", "f?...", |args| {
        let generators = args
            .given
            .iter()
            .map(|given| (given.value.clone(), given.span))
            .collect();
        match &args.given[..] {
            [only] => Ok(only.ideal(&args.ring()?)?.into()),
            _ => args.evaluator.collect(Bracket::Ideal, generators),
        }
    })
    .about(
        "The ideal that polynomials, or a list of them, generate. `<f, g>` is the same.",
        "ideal(x^2, y) * ideal([x, y])",
    ),
    Command::new("variables", "", |args| {
        args.ring()
            .map(|ring| Value::flat_list((0..ring.arity()).map(|x| Polynomial::variable(&ring, x))))
    })
    .about(
        "The variables of the current ring, as declared.",
        "variables()",
    ),
];

fn sort(args: &mut Arguments<'_, '_>) -> Outcome<Value> {
    let mut items = args[0].items()?.to_vec();
    work::spend(items.len() * 200)?;
    if items.iter().all(|item| item.as_number().is_some()) {
        items.sort_by(|a, b| order(None, a, b).unwrap_or(std::cmp::Ordering::Equal));
        return Ok(Value::list(items)?);
    }
    let ring = args.ring()?;
    let mut polynomials = args[0].polynomials(&ring)?;
    polynomials.sort_by(|f, g| {
        f.monomials()
            .zip(g.monomials())
            .map(|(u, v)| ring.compare(u, v))
            .find(|o| o.is_ne())
            .unwrap_or(f.len().cmp(&g.len()))
    });
    Ok(Value::flat_list(polynomials))
}
