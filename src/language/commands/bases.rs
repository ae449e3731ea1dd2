//! Division, normal forms and Gröbner bases.

use std::time::Duration;

use super::Command;
use super::verdicts::{flaw_reason, worked_basis};
use crate::engine::basis::plan::{self, Request};
use crate::engine::basis::{Basis, Counts, Kind, Method, Run, Strategy, check, reduce};
use crate::engine::division::cones::Cones;
use crate::engine::ideal::solve::decimal::{Coordinate, Decimal};
use crate::engine::ideal::{Ideal, families, relations};
use crate::engine::polynomial::carry::leading_monomials;
use crate::engine::polynomial::divide::{autoreduce, divide, divide_choosing, without_zeros};
use crate::engine::polynomial::event::{Event, Stage};
use crate::engine::{Error, Polynomial, Result, Ring, number, work};
use crate::language::eval::arguments::Arguments;
use crate::language::render::InlineWriter;
use crate::language::syntax::{Failure, Outcome};
use crate::language::value::{Block, Phrase, Table, Value};

pub(crate) const COMMANDS: &[Command] = &[
    Command::new("gb", "I", gb).worked().with(&[("method", &Method::NAMES), ("strategy", &["normal", "sugar"]), ("division", &[])]).about(
        "The reduced Gröbner basis by the fastest route: monic, with leading monomials rising. With `method=`, what that algorithm itself returns. \
         `strategy=` (also an order) is for buchberger and asymmetric, and `division=` for asymmetric and involutive.",
        "gb(I)\ngb(I, method=textbook)",
    ),
    Command::new("reduced", "G", reduced).worked().about("The reduced basis of the ideal that G generates.", "reduced({x^2 + 5xy, xy, 2y^2 - x})"),
    Command::new("minimal", "G", minimal).worked().about(
        "A minimal basis of the ideal that G generates. From a Gröbner basis it only drops elements and makes the rest monic.",
        "minimal(gb(I, method=textbook))",
    ),
    Command::new("spoly", "f, g", |args| Ok(args.polynomial(0)?.s_polynomial(&args.polynomial(1)?)?.into()))
        .worked()
        .about("The S-polynomial lcm/lt(f)*f - lcm/lt(g)*g.", "spoly(x^3 - 2xy, x^2y - 2y^2 + x)"),
    Command::new("divide", "f, L", |args| {
        let (quotients, remainder) = args.polynomial(0)?.divide(&args[1].polynomials(&args.ring()?)?)?;
        Ok(Value::record(vec![("quotients", Value::flat_list(quotients)), ("remainder", remainder.into())], Vec::new())?)
    })
    .worked()
    .about("The textbook division, which takes the first divisor that fits: `.quotients` and `.remainder`.", "divide(x^2y + xy^2 + y^2, [xy - 1, y^2 - 1])"),
    Command::new("nf", "f, I", normal_form).worked().with(&[("division", &[])]).about(
        "For an ideal or basis, the unique normal form. For a list or set, the remainder of `divide`, with a note if it is no Gröbner basis. \
         With `division=`, the involutive or E-normal form.",
        "nf(x^3y + y^3 + y, I)",
    ),
    Command::new("autoreduce", "L", |args| {
        let reduced = autoreduce(&args[0].polynomials(&args.ring()?)?)?;
        Ok(if matches!(args[0].value, Value::List(_)) { Value::flat_list(reduced) } else { Value::polynomial_set(reduced) })
    })
    .about("Reduces each element by the others until none changes, and drops zeros.", "autoreduce([x^2 + y, x + y, y^2 + y])"),
    Command::new("lift", "f, I", |args| match relations::lift(&args.ideal(1)?, &args.polynomial(0)?)? {
        Ok(cofactors) => Ok(Value::flat_list(cofactors)),
        Err(form) => Err(Failure::new(format!("{} is not in the ideal: its normal form is {}", InlineWriter::brief(&args[0].value), InlineWriter::brief(&form.into()))).at(args[0].span)),
    })
    .about("Cofactors of f over the generators as given, checked by multiplying out.", "lift(x^2, I)"),
    Command::new("stats", "G", stats).unrepeatable().about(
        "How a basis was computed: `.method`, `.reductions`, `.zero_reductions`, `.skipped`, `.proved`, `.seconds`, and `.signatures` for that method.",
        "stats(gb(I, method=buchberger))",
    ),
    Command::new("compare", "I", compare).unrepeatable().with(&[("seconds", &[])]).about(
        "One table of every method's size, reductions, largest coefficient and time. A method is cut off after `seconds=` (2).",
        "compare(I)",
    ),
    Command::new("cyclic", "", |args| family(args, families::cyclic)).about("The cyclic n-roots ideal in the ring's variables.", "ring QQ[a, b, c]\ncyclic()"),
    Command::new("katsura", "", |args| family(args, families::katsura)).about("Katsura's ideal in the ring's variables.", "ring QQ[a, b, c]\nkatsura()"),
    Command::new("eco", "", |args| family(args, families::eco)).about("Morgan's economics ideal in the ring's variables.", "ring QQ[a, b, c]\neco()"),
    Command::new("noon", "", |args| family(args, families::noon)).about("Noonburg's ideal in the ring's variables.", "ring QQ[a, b]\nnoon()"),
    Command::new("reimer", "", |args| family(args, families::reimer)).about("Reimer's ideal in the ring's variables.", "ring QQ[a, b]\nreimer()"),
];

fn family(
    args: &Arguments<'_, '_>,
    generators: fn(&Ring) -> Result<Vec<Polynomial>>,
) -> Outcome<Value> {
    let ring = args.ring()?;
    Ok(Ideal::new(&ring, generators(&ring)?)?.into())
}

fn gb(args: &mut Arguments<'_, '_>) -> Outcome<Value> {
    let ideal = args.ideal(0)?;
    let strategy = match (args.word("strategy"), args.option("strategy")) {
        (Some("normal"), _) => Some(Strategy::Normal),
        (Some("sugar"), _) => Some(Strategy::Sugar),
        (_, given) => given
            .map(super::orders::order)
            .transpose()?
            .map(Strategy::Order),
    };
    let method = Method::ALL
        .into_iter()
        .find(|method| Some(method.name()) == args.word("method"));
    let takers = [
        ("strategy", [Method::Buchberger, Method::Asymmetric]),
        ("division", [Method::Asymmetric, Method::Involutive]),
    ];
    for (option, [first, second]) in takers {
        if let Some(given) = args
            .option(option)
            .filter(|_| method != Some(first) && method != Some(second))
        {
            return Err(Failure::new(format!(
                "`{option}=` goes with method={} or method={}",
                first.name(),
                second.name()
            ))
            .at(given.span));
        }
    }
    let Some(method) = method else {
        return Ok(worked_basis(&ideal, None)?.into());
    };
    let request = Request {
        method,
        strategy,
        division: args
            .option("division")
            .map(|given| given.division())
            .transpose()?,
    };
    Ok(plan::by_method(ideal.ring(), ideal.generators(), &request)?.into())
}

/// Tidies the first argument if it is a Gröbner basis already; `None` if it is not.
fn tidied(args: &Arguments<'_, '_>, kind: Kind) -> Outcome<Option<Basis>> {
    let ring = args.ring()?;
    let (given, caveats) = work::collect_caveats(|| -> Outcome<_> {
        if let Value::Basis(basis) = &args[0].value
            && *basis.ring() == ring
        {
            return Ok(Some(basis.resume()));
        }
        let elements = without_zeros(&args[0].polynomials(&ring)?);
        Ok(work::quietly(|| check::groebner_flaw(&ring, &elements))?
            .is_none()
            .then(|| Run::new(elements, "given", Counts::default())))
    });
    let Some(run) = given? else { return Ok(None) };
    work::emit(|| {
        Ok(Event::Begin {
            stage: Stage::Given,
            elements: run.elements.clone(),
        })
    })?;
    let is_minimal = kind == Kind::Minimal;
    let tidy = || {
        work::rest_on(&caveats);
        Ok(Run {
            elements: if is_minimal {
                reduce::minimal(&run.elements)
            } else {
                reduce::reduced(&ring, &run.elements)
            }?,
            ..run
        })
    };
    Ok(Some(Basis::compute(&ring, kind, tidy)?))
}

fn minimal(args: &mut Arguments<'_, '_>) -> Outcome<Value> {
    Ok(tidied(args, Kind::Minimal)?
        .map_or_else(|| worked_basis(&args.ideal(0)?, None), Ok)?
        .into())
}

fn reduced(args: &mut Arguments<'_, '_>) -> Outcome<Value> {
    // Reducing a known basis exactly keeps it proved. For any other input the fast engine is quicker than the check.
    let is_known = matches!(&args[0].value, Value::Basis(basis) if basis.kind != Kind::Reduced);
    let basis = if is_known || work::is_explaining() {
        tidied(args, Kind::Reduced)?
    } else {
        None
    };
    Ok(basis
        .map_or_else(|| worked_basis(&args.ideal(0)?, None), Ok)?
        .into())
}

fn normal_form(args: &mut Arguments<'_, '_>) -> Outcome<Value> {
    let ring = args.ring()?;
    let dividends = args[0].polynomials(&ring)?;
    let mut divisors = args[1].polynomials(&ring)?;
    let each = |remainder: &dyn Fn(&Polynomial) -> Result<Polynomial>| {
        dividends.iter().map(remainder).collect::<Result<Vec<_>>>()
    };
    let forms = if let Some(division) = args
        .option("division")
        .map(|given| given.division())
        .transpose()?
    {
        divisors = match args[1].value {
            Value::Ideal(_) => args.ideal(1)?.involutive(&division)?.elements().to_vec(),
            _ => without_zeros(&divisors),
        };
        if let Some((first, second)) = check::repeated_leader(&divisors) {
            let reason = InlineWriter::brief_phrase(&flaw_reason(
                &divisors,
                &check::Flaw::SameLeader(first, second),
            ));
            return Err(Failure::new(format!(
                "a division needs distinct leading monomials, but {reason}"
            ))
            .at(args[1].span));
        }
        let cones = Cones::new(&ring, &division, &leading_monomials(&divisors))?;
        each(&|f| Ok(divide_choosing(f, &divisors, &mut |m| cones.divisor(m))?.remainder))?
    } else {
        if let Value::Ideal(_) = args[1].value {
            divisors = worked_basis(&args.ideal(1)?, Some(Stage::Ideal(0)))?
                .elements()
                .to_vec();
        }
        let is_basis = matches!(args[1].value, Value::Ideal(_) | Value::Basis(_))
            || is_groebner(args, &ring, &without_zeros(&divisors))?;
        if is_basis && !work::is_explaining() {
            plan::normal_forms(&ring, &without_zeros(&divisors), &dividends)?
        } else {
            each(&|f| Ok(divide(f, &divisors)?.remainder))?
        }
    };
    Ok(if args[0].value.members().is_some() {
        Value::flat_list(forms)
    } else {
        forms[0].clone().into()
    })
}

/// Whether divisors are certainly a Gröbner basis, with a note if they are not.
fn is_groebner(
    args: &mut Arguments<'_, '_>,
    ring: &Ring,
    divisors: &[Polynomial],
) -> Outcome<bool> {
    let (flaw, caveats) = work::collect_caveats(|| {
        work::quietly(|| {
            work::within_budget(100 * plan::EXACT_BUDGET, || {
                check::groebner_flaw(ring, divisors)
            })
        })
    });
    let verb = match flaw? {
        Some(None) => return Ok(!caveats.probable),
        Some(Some(_)) => "are not",
        None => "may not be",
    };
    args.evaluator.note(format!("the divisors {verb} a Gröbner basis, so the remainder can depend on their order; nf(f, ideal(...)) gives the normal form"));
    Ok(false)
}

fn seconds(time: Duration) -> Value {
    Value::Approximation(
        Coordinate::Real(Decimal::round(
            &time.as_nanos().into(),
            &1_000_000_000.into(),
            3,
        ))
        .into(),
    )
}

fn stats(args: &mut Arguments<'_, '_>) -> Outcome<Value> {
    let basis = match &args[0].value {
        Value::Basis(basis) => basis.clone(),
        Value::Ideal(ideal) => ideal.basis()?,
        _ => {
            return Err(args[0]
                .wrong("a basis")
                .hint("a basis that was carried from another ring or order is just a set"));
        }
    };
    let stats = &basis.stats;
    let counts = &basis.stats.counts;
    let mut fields = vec![
        ("method", stats.method.clone().into()),
        ("reductions", counts.reductions.into()),
        ("zero_reductions", counts.zero_reductions.into()),
        ("skipped", counts.skipped.into()),
        (
            "proved",
            if basis.is_proved() && !work::caveats().probable {
                Value::obvious(true, "the basis was computed exactly, or verified".into())
            } else {
                Value::verdict(
                    false,
                    "the basis is probable: it rests on random choices".into(),
                )
            },
        ),
        ("seconds", seconds(stats.time)),
    ];
    fields.extend(counts.signatures.as_ref().map(|all| {
        (
            "signatures",
            Value::flat_list(all.iter().map(|m| Value::monomial(basis.ring(), m))),
        )
    }));
    Ok(Value::record(fields, Vec::new())?)
}

fn largest_coefficient(basis: &Basis) -> Value {
    let coefficients = basis
        .elements()
        .iter()
        .flat_map(|f| (0..f.len()).filter_map(|term| f.rational_coefficient(term)));
    coefficients
        .flat_map(|c| <[_; 2]>::from(c.into_raw()))
        .map(|n| number::abs(&n))
        .max()
        .unwrap_or_default()
        .into()
}

fn compare(args: &mut Arguments<'_, '_>) -> Outcome<Value> {
    let ideal = args.ideal(0)?;
    let limit = args.option("seconds").map_or(Ok(2.0), |given| {
        let number = given
            .value
            .as_number()
            .map(|n| number::to_f64(n.numer()) / number::to_f64(n.denom()));
        number
            .filter(|&seconds| seconds > 0.0 && seconds < 1e9)
            .ok_or_else(|| given.wrong("a positive number of seconds"))
    })?;
    let mut table = Table::new([
        "method",
        "size",
        "reductions",
        "to zero",
        "largest coefficient",
        "seconds",
    ]);
    let mut fields = Vec::new();
    for (name, method) in Method::ALL
        .map(|method| (method.name(), Some(method)))
        .into_iter()
        .chain([("default", None)])
    {
        let ring = ideal.ring();
        let generators = ideal.generators();
        let run = || match method {
            Some(method) => plan::by_method(ring, generators, &method.into()),
            None => Basis::compute(ring, Kind::Reduced, || {
                plan::reduced_basis(ring, generators)
            }),
        };
        let outcome = match work::collect_caveats(|| {
            work::within_time(Duration::from_secs_f64(limit), run)
        })
        .0
        {
            Err(Error::Limit(_) | Error::ExponentOverflow) => Err("past a limit".to_string()),
            other => other?.ok_or(format!("cut off at {limit}")),
        };
        let Ok(basis) = outcome else {
            table.rows.push(
                [name, "—", "—", "—", "—"]
                    .into_iter()
                    .map(Phrase::from)
                    .chain(outcome.err().map(Phrase::from))
                    .collect(),
            );
            fields.push((
                name,
                Value::record(vec![("finished", false.into())], Vec::new())?,
            ));
            continue;
        };
        let counts = &basis.stats.counts;
        let largest = largest_coefficient(&basis);
        let digits = largest
            .as_number()
            .map_or(0, |n| n.numer().to_string().len());
        let sizes = [
            ("size", basis.elements().len()),
            ("reductions", counts.reductions),
            ("zero_reductions", counts.zero_reductions),
        ];
        let mut row = vec![Phrase::from(if basis.is_proved() {
            name.into()
        } else {
            format!("{name} (probable)")
        })];
        row.extend(sizes.map(|size| Phrase::from(size.1.to_string())));
        row.extend([
            if digits > 12 {
                format!("{digits} digits").into()
            } else {
                (&largest).into()
            },
            format!("{:.3}", basis.stats.time.as_secs_f64()).into(),
        ]);
        table.rows.push(row);
        let rest = [
            ("largest_coefficient", largest),
            ("seconds", seconds(basis.stats.time)),
            ("proved", basis.is_proved().into()),
            ("finished", true.into()),
        ];
        fields.push((
            name,
            Value::record(
                sizes
                    .map(|(name, size)| (name, size.into()))
                    .into_iter()
                    .chain(rest)
                    .collect(),
                Vec::new(),
            )?,
        ));
    }
    Ok(Value::record(fields, vec![Block::Table(table)])?)
}
