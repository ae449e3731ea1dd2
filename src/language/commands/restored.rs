//! The one command that save files use for values that have no notation of their own.

use std::sync::Arc;
use std::time::Duration;

use super::Command;
use crate::engine::basis::{Basis, Counts, Kind, Stats};
use crate::engine::ideal::solve::decimal::{Coordinate, Decimal};
use crate::engine::work::{self, Caveats};
use crate::language::eval::arguments::{Arguments, Given};
use crate::language::syntax::ast::{Statement, StatementKind};
use crate::language::syntax::failure::At;
use crate::language::syntax::{Failure, Outcome, Parser, Source, lexer};
use crate::language::value::{Phrase, Value};

pub(crate) const COMMANDS: &[Command] = &[Command {
    takes_any_option: true,
    ..Command::new("restored", "kind, parts?...", restored)
}
.about(
    "Rebuilds a saved value. It is written by `save`, and takes a saved basis at its word.",
    "restored(\"record\", quotients=[x], remainder=y).remainder",
)];

fn damaged() -> Failure {
    Failure::new("this is not as `save` writes it")
}

fn caveats(args: &Arguments<'_, '_>) -> Outcome<Caveats> {
    let probable = args.option("probable").map_or(Ok(false), Given::truth)?;
    let mut nonzero = Vec::new();
    for condition in args
        .option("nonzero")
        .map_or(Ok(Vec::new()), Given::parts)?
    {
        let ring = args.ring()?;
        nonzero.push(
            condition
                .polynomial(&ring)?
                .carried_to(ring.field().parameter_ring().ok_or_else(damaged)?)?,
        );
    }
    Ok(Caveats { probable, nonzero })
}

fn basis(args: &Arguments<'_, '_>, elements: &Given) -> Outcome<Value> {
    let ring = args.ring()?;
    let part = |name| args.option(name).ok_or_else(damaged);
    let kind = match (args.option("division"), args.word("kind")) {
        (Some(division), _) => Kind::Involutive(division.division()?),
        (_, Some("reduced")) => Kind::Reduced,
        (_, Some("minimal")) => Kind::Minimal,
        (_, Some("groebner")) => Kind::Groebner,
        _ => return Err(damaged()),
    };
    let count = |name| part(name)?.count(0, usize::MAX);
    let signatures = args
        .option("signatures")
        .map(|list| {
            list.parts()?
                .iter()
                .map(|m| m.leading_monomial(&ring))
                .collect()
        })
        .transpose()?;
    let counts = Counts {
        reductions: count("reductions")?,
        zero_reductions: count("zero_reductions")?,
        skipped: count("skipped")?,
        signatures,
    };
    let stats = Stats {
        method: part("algorithm")?.text()?.into(),
        counts,
        caveats: caveats(args)?,
        time: Duration::from_micros(count("microseconds")? as u64),
    };
    let elements = elements.polynomials(&ring)?;
    if elements.iter().any(|f| f.is_zero())
        || kind != Kind::Groebner
            && crate::engine::basis::check::repeated_leader(&elements).is_some()
    {
        return Err(damaged());
    }
    work::rest_on(&stats.caveats);
    Ok(Basis::from_parts(&ring, kind, elements, stats).into())
}

fn decimal(given: &Given) -> Outcome<Decimal> {
    let text = given.text()?;
    let size = text.trim_start_matches('-');
    let value = lexer::numeral_value(lexer::numeral(size, true).map_err(|_| damaged())?.1)?;
    let digits = size
        .split('e')
        .next()
        .unwrap_or("")
        .trim_start_matches(['0', '.'])
        .replace('.', "")
        .len();
    Ok(Decimal::round(
        &(value.numer() * if size == text { 1 } else { -1 }),
        value.denom(),
        digits.max(1),
    ))
}

fn restored(args: &mut Arguments<'_, '_>) -> Outcome<Value> {
    Ok(match (args[0].text()?, &args.given[1..]) {
        ("caveats", [inner]) => {
            work::rest_on(&caveats(args)?);
            inner.value.clone()
        }
        ("basis", [elements]) => basis(args, elements)?,
        ("verdict", [holds, reason]) => {
            Value::verdict(holds.truth()?, Phrase::literal(reason.text()?))
        }
        ("record", []) => Value::record(
            args.options
                .iter()
                .map(|(name, given)| (&name[..], given.value.clone()))
                .collect(),
            Vec::new(),
        )?,
        ("approximation", [real]) => {
            Value::Approximation(Arc::new(Coordinate::Real(decimal(real)?)))
        }
        ("approximation", [real, imaginary]) => Value::Approximation(Arc::new(
            Coordinate::Complex(decimal(real)?, decimal(imaginary)?),
        )),
        ("partitions", parts @ [_, ..]) => {
            let inner = |part: &Given| {
                if let Value::Partition(inner) = &part.value {
                    Ok(inner.to_vec())
                } else {
                    Err(damaged())
                }
            };
            let all = parts
                .iter()
                .map(inner)
                .collect::<Outcome<Vec<_>>>()?
                .concat();
            Value::Partition(
                Some(all)
                    .filter(|all| all.iter().all(|p| p.monomials == all[0].monomials))
                    .ok_or_else(damaged)?
                    .into(),
            )
        }
        ("function", [text]) => match Parser::new(
            &Source::new("saved function", text.text()?),
            0,
            args.evaluator.env,
        )?
        .next_statement()
        .at(text.span)?
        {
            Some((
                Statement {
                    kind: StatementKind::Def(function),
                    ..
                },
                _,
            )) => Value::Function(function),
            _ => return Err(damaged()),
        },
        ("nothing", []) => Value::Nothing,
        _ => return Err(damaged()),
    })
}
