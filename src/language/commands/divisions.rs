//! Divisions, their partitions, and involutive bases.

use std::sync::Arc;

use super::{Command, orders};
use crate::engine::basis::Method;
use crate::engine::basis::plan::{self, Request};
use crate::engine::division::partition::Partition;
use crate::engine::division::{Division, DivisionKind, User, completion};
use crate::engine::{Monomial, Polynomial, Ring, work};
use crate::language::eval::arguments::{Arguments, Given};
use crate::language::eval::rules::{FunctionRule, PairTable};
use crate::language::render::picture;
use crate::language::syntax::failure::At;
use crate::language::syntax::{Failure, Outcome};
use crate::language::value::{Picture, Value};

const METHOD: &[(&str, &[&str])] = &[("method", &["involutive"])];

pub(crate) const COMMANDS: &[Command] = &[
    Command::new("janet", "I", |args| basis(args, Division::janet())).worked().with(METHOD).about(
        "The minimal Janet basis: monic, with tails reduced. The default completes the Gröbner basis; `method=involutive` runs Gerdt-Blinkov.",
        "janet(<x^3 - y, y^2 - 1>)",
    ),
    Command::new("janet_like", "I", |args| basis(args, Division::janet_like())).worked().with(METHOD).about("The minimal Janet-like basis.", "janet_like(<x^3 - y, y^2 - 1>)"),
    Command::new("pommaret", "I", |args| basis(args, Division::pommaret()))
        .worked()
        .with(METHOD)
        .about("The minimal Pommaret basis, or the reason that there is no finite one.", "pommaret(<x^3, y^2>)"),
    Command::new("thomas", "I", |args| basis(args, Division::thomas())).worked().with(METHOD).about("The minimal Thomas basis.", "thomas(<x^2 - y, y^2 - 1>)"),
    Command::new("involutive", "I, D?", |args| basis(args, args.division_after(0)?))
        .worked()
        .with(METHOD)
        .about("The minimal involutive basis for any division.", "involutive(<x^2 - y, y^3>, Induced(deglex))"),
    Command::new("partition", "U, D?...", partitions).about(
        "The multiplicative and nonmultiplicative variables of monomials, or of leading monomials. Several divisions stand side by side. \
         A list of sets in place of D gives a partition by hand.",
        "partition([x^2y, xy^2, y], Janet, Thomas, Pommaret)\npartition([xy, x^2], [{y}, {x, y}])",
    ),
    Command::new("multiplicative", "u, U, D?", |args| cone(args, |partition, element| partition.multiplicative(element)))
        .about("The multiplicative variables of u in U. D is a basis's own division, or else Janet.", "multiplicative(xy, [x^2, xy, y^2])"),
    Command::new("nonmultiplicative", "u, U, D?", |args| cone(args, |partition, element| partition.nonmultiplicative[element].clone())).about(
        "The nonmultiplicative variables of u in U; for JanetLike and Essential, the minimal nonmultiplicative monomials.",
        "nonmultiplicative(y^2, [x^3, y^2], JanetLike)",
    ),
    Command::new("divisor", "w, U, D?", divisor).about("The set of elements of U whose cones hold the monomial w.", "divisor(xy^3, [x^2, xy, y^2])"),
    Command::new("complete", "U, D?", |args| {
        let ring = args.ring()?;
        Ok(Value::monomial_set(&ring, &completion::complete(&ring, &args.division_after(0)?, &args[0].leading_monomials(&ring)?)?))
    })
    .about("Adds monomials to U until its cones cover every multiple.", "complete([x^3, y^2], Janet)"),
    Command::new("tree", "U, D?", |args| Ok(Value::Picture(Picture::Tree, drawn(args)?.into())))
        .about("The Janet tree of the (leading) monomials. `write(\"tree.svg\", ans)` draws it.", "ring QQ[x, y, z]\ntree([x^2y, xz, y^2, yz, z^2])"),
    Command::new("staircase", "G, D?", |args| {
        let partition = drawn(args)?;
        picture::extent(&partition)?;
        Ok(Value::Picture(Picture::Staircase, partition.into()))
    })
    .about("The staircase with its cones, in two or three variables. `write(\"staircase.svg\", ans)` draws it.", "staircase(janet(<x^3 - y, y^2 - 1>))"),
    Command::new("Janet", "sequence?...", |args| over(args, Division::janet()))
        .constant()
        .about("Janet division. Any of the named divisions may have its own sequence of variables.", "partition([x^2, y^2], Janet, Janet(y > x))"),
    Command::new("JanetLike", "sequence?...", |args| over(args, Division::janet_like())).constant().about("Janet-like division, with nonmultiplicative powers.", "partition([x^3, y^2], JanetLike)"),
    Command::new("Thomas", "sequence?...", |args| over(args, Division::thomas())).constant().about("Thomas division.", "partition([x^2, y^2], Thomas)"),
    Command::new("Pommaret", "sequence?...", |args| over(args, Division::pommaret())).constant().about("Pommaret division.", "partition([x^2, y^2], Pommaret)"),
    Command::new("DivisionI", "sequence?...", |args| over(args, Division::division_i())).constant().about("Division I, whose cones can be nested.", "partition([xy, x^2y^2], DivisionI)"),
    Command::new("Induced", "order", |args| by_order(args, Division::induced))
        .on_sequences()
        .about("The involutive division that an order induces. `Induced(lex)` is Janet's.", "partition([x^2, y^3], Induced(deglex))"),
    Command::new("Essential", "order", |args| by_order(args, Division::essential))
        .on_sequences()
        .about("The essential multiplication of an order: a monomial belongs to its greatest divisor.", "partition([x^2, xy^2, y^3], Essential(lex))"),
    Command::new("Division", "rule", |args| Ok(by_function(args, false)?.into())).about(
        "The division whose function `rule(u, U)` gives the multiplicative variables of u. The rule sees names as they are now.",
        "def rule(u, U) = multiplicative(u, U, Janet) - {y}\npartition([x^2, y^2], Division(rule))",
    ),
    Command::new("Closure", "rule", closure).about(
        "The pairwise closure of a function `rule(u, v)`, of a division, or of a list of partitions of pairs.",
        "def rule(u, v) = if u > v then {x, y} else {y}\npartition([x^2, xy, y^2], Closure(rule))",
    ),
];

fn basis(args: &Arguments<'_, '_>, division: Division) -> Outcome<Value> {
    let ideal = args.ideal(0)?;
    if args.option("method").is_none() && !work::is_explaining() {
        return Ok(ideal.involutive(&division)?.into());
    }
    Ok(plan::by_method(
        ideal.ring(),
        ideal.generators(),
        &Request {
            division: Some(division),
            ..Method::Involutive.into()
        },
    )?
    .into())
}

/// The partition that the argument at `index` is, or that the division after it gives.
pub(crate) fn partition_at(args: &Arguments<'_, '_>, index: usize) -> Outcome<Partition> {
    let ring = args.ring()?;
    match &args[index].value {
        Value::Partition(partitions) if partitions.len() == 1 && args.given.len() == index + 1 => {
            Ok(partitions[0].carried_to(&ring)?)
        }
        _ if let Some(
            sets @ Given {
                value: Value::List(_),
                ..
            },
        ) = args.given.get(index + 1) =>
        {
            by_hand(&ring, &args[index], sets)
        }
        _ => Ok(Partition::new(
            &ring,
            &args.division_after(index)?,
            args[index].leading_monomials(&ring)?,
        )?),
    }
}

/// An ideal is drawn by its involutive basis.
pub(crate) fn drawn(args: &Arguments<'_, '_>) -> Outcome<Partition> {
    let Value::Ideal(ideal) = &args[0].value else {
        return partition_at(args, 0);
    };
    let division = args.division_after(0)?;
    Ok(Partition::new(
        ideal.ring(),
        &division,
        crate::engine::polynomial::carry::leading_monomials(
            ideal.involutive(&division)?.elements(),
        ),
    )?)
}

fn by_hand(ring: &Ring, monomials: &Given, sets: &Given) -> Outcome<Partition> {
    let leaders = monomials.leading_monomials(ring)?;
    let parts = sets.parts()?;
    if leaders.len() != monomials.items()?.len() {
        return Err(
            Failure::new("a partition by hand needs distinct, nonzero monomials")
                .at(monomials.span),
        );
    }
    if parts.len() != leaders.len() {
        return Err(Failure::new(format!(
            "each monomial needs its set of variables, and this gives {} for {}",
            parts.len(),
            leaders.len()
        ))
        .at(sets.span));
    }
    let generators = |set: &Given| match set.polynomials(ring)?.iter().all(Polynomial::is_monomial)
    {
        true => set.leading_monomials(ring),
        false => Err(set.wrong("a set of variables")),
    };
    Ok(Partition::by_hand(
        ring,
        leaders,
        &parts.iter().map(generators).collect::<Outcome<Vec<_>>>()?,
    ))
}

fn partitions(args: &mut Arguments<'_, '_>) -> Outcome<Value> {
    if args.given.len() == 1 {
        return Ok(Value::Partition([partition_at(args, 0)?].into()));
    }
    let ring = args.ring()?;
    let mut partitions = Vec::new();
    let by = |given: &Given| {
        Partition::new(&ring, &given.division()?, args[0].leading_monomials(&ring)?).at(given.span)
    };
    for given in &args.given[1..] {
        match given.parts() {
            Ok(parts) if parts.first().is_some_and(|part| part.division().is_ok()) => {
                partitions.extend(parts.iter().map(by).collect::<Outcome<Vec<_>>>()?)
            }
            Ok(_) => partitions.push(by_hand(&ring, &args[0], given)?),
            Err(_) => partitions.push(by(given)?),
        }
    }
    Ok(Value::Partition(partitions.into()))
}

fn cone(args: &Arguments<'_, '_>, part: fn(&Partition, usize) -> Vec<Monomial>) -> Outcome<Value> {
    let ring = args.ring()?;
    let u = args[0].leading_monomial(&ring)?;
    let outside = || {
        Failure::new(format!(
            "{} is not among the leading monomials of the set",
            ring.spell(&u)
        ))
        .at(args[0].span)
    };
    let partition = match args[1].value {
        Value::Partition(_) => partition_at(args, 1)?,
        // One cone is enough, and a user's rule asks for very many.
        _ => {
            let set = Some(args[1].leading_monomials(&ring)?)
                .filter(|set| set.contains(&u))
                .ok_or_else(outside)?;
            let division = args.division_after(1)?;
            let blockers = crate::engine::polynomial::monomial::minimal_generators(
                division.rule(&ring)?.nonmultiplicative(&u, &set)?,
            )?;
            Partition {
                ring: ring.clone(),
                division: None,
                monomials: vec![u.clone()],
                nonmultiplicative: vec![blockers],
                stray: Vec::new(),
            }
        }
    };
    Ok(Value::monomial_set(
        &ring,
        &part(
            &partition,
            partition
                .monomials
                .iter()
                .position(|v| *v == u)
                .ok_or_else(outside)?,
        ),
    ))
}

fn divisor(args: &mut Arguments<'_, '_>) -> Outcome<Value> {
    let ring = args.ring()?;
    let partition = partition_at(args, 1)?;
    let w = args[0].leading_monomial(&ring)?;
    let owners: Vec<Monomial> = partition
        .divisors(&w)
        .map(|element| partition.monomials[element].clone())
        .collect();
    if let Value::Partition(_) = args[1].value {
        return Ok(Value::monomial_set(&ring, &owners));
    }
    let elements =
        crate::engine::polynomial::divide::distinct_nonzero(&args[1].polynomials(&ring)?);
    Ok(Value::polynomial_set(elements.into_iter().filter(|f| {
        owners.iter().any(|u| u[..] == *f.leading_monomial())
    })))
}

fn over(args: &Arguments<'_, '_>, division: Division) -> Outcome<Value> {
    let hint = |failure: Failure| {
        failure.hint(format!(
            "`{}` is the division; a basis comes from `janet(I)` or `involutive(I, D)`",
            args.command.name
        ))
    };
    if let Some(given) = args
        .given
        .iter()
        .find(|given| matches!(given.value, Value::Ideal(_) | Value::Basis(_)))
    {
        return Err(hint(given.wrong("a sequence of variables")));
    }
    let division = Division {
        sequence: orders::sequence(args, 0).map_err(hint)?,
        ..division
    };
    if division.sequence.is_some() {
        division.sequence_in(&args.ring()?)?;
    }
    Ok(division.into())
}

fn by_order(
    args: &Arguments<'_, '_>,
    make: fn(crate::engine::Order) -> Division,
) -> Outcome<Value> {
    Ok(make(orders::order(&args[0])?).into())
}

fn by_function(args: &Arguments<'_, '_>, is_on_pairs: bool) -> Outcome<Division> {
    let (Value::Function(function), evaluator) = (&args[0].value, &args.evaluator) else {
        return Err(args[0].wrong("a function").hint(format!(
            "define one with `def rule(u, {}) = ...`",
            if is_on_pairs { "v" } else { "U" }
        )));
    };
    if function.parameters.len() != 2 {
        return Err(Failure::new(format!(
            "a rule takes two arguments, and `{}` takes {}",
            function.name.text,
            function.parameters.len()
        ))
        .at(args[0].span));
    }
    let rule = FunctionRule::new(
        function.clone(),
        evaluator.env,
        evaluator.host.clone(),
        is_on_pairs,
    );
    Ok(Division::of(DivisionKind::User(User(Arc::new(rule)))))
}

fn closure(args: &mut Arguments<'_, '_>) -> Outcome<Value> {
    let pair = |given: &Given| match &given.value {
        Value::Partition(partitions) if partitions.len() == 1 && partitions[0].len() == 2 => {
            Ok(partitions[0].clone())
        }
        _ => Err(given.wrong("a partition of two monomials")),
    };
    let inner = match &args[0].value {
        Value::Division(division) if matches!(division.kind, DivisionKind::Closure(_)) => {
            return Ok(args[0].value.clone());
        }
        Value::Division(division) => Division::clone(division),
        Value::List(_) | Value::Set(_) => Division::of(DivisionKind::User(User(Arc::new(
            PairTable(args[0].parts()?.iter().map(pair).collect::<Outcome<_>>()?),
        )))),
        _ => by_function(args, true)?,
    };
    Ok(Division::of(DivisionKind::Closure(Box::new(inner))).into())
}
