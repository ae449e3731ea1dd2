//! Modules, their generators and coordinates, and the cones of a quotient.

use super::declaration::{Command, CommandOption, typed};
use crate::engine::ideal::Ideal;
use crate::engine::ideal::module::{Module, ModuleOrder, StanleyCone};
use crate::engine::polynomial::free_module::{FreeModule, all_reordered};
use crate::engine::{Polynomial, Result, Ring, limits};
use crate::language::eval::arguments::{Context, Given, OneOrMore, Submodule};
use crate::language::syntax::failure::At;
use crate::language::syntax::{Failure, Outcome};
use crate::language::value::{Value, stanley};

pub(super) const COMMANDS: &[Command] = &[MODULE, MINIMAL_GENERATORS, QUASI_STABLE, STANLEY];

const MODULE: Command = Command::new("module", "vectors...", typed!(module))
    .options(&[
        CommandOption::word("order", &["top", "pot"]),
        CommandOption::value("shifts"),
        CommandOption::value("schreyer"),
        CommandOption::value("rank"),
    ])
    .summary(
        "The submodule that a list of vectors generates; a vector is a list. The order is term \
         over position (`top`) or position over term (`pot`), with the first position largest. \
         `shifts=` gives each position a degree. `schreyer=` gives each a polynomial, for the \
         order that their leading monomials induce. Only an empty list needs `rank=`.",
    )
    .example("ring QQ[x, y, z]\nM = module([[x, y], [y, z]])\ngb(M)\n[xz - y^2, 0] in M");

fn module(context: &mut Context, OneOrMore(mut vectors): OneOrMore<Given>) -> Outcome<Value> {
    let list = match &vectors[..] {
        [first, .., last] => Given {
            span: first.span.to(last.span),
            value: Value::list(vectors.into_iter().map(|given| given.value).collect())?,
        },
        _ => vectors.swap_remove(0),
    };
    Ok(generated_by(context, &list)?.into())
}

/// The module of a list of vectors, under the options of the call. A module or a basis keeps what
/// they do not change.
pub(super) fn generated_by(context: &mut Context, list: &Given) -> Outcome<Ideal> {
    let mut module = Module(plain_module(context, list)?);
    if let Some(polynomials) = context.option::<Given<Vec<Polynomial>>>("schreyer")? {
        if let Some(other) = context
            .given_option("order")
            .or(context.given_option("shifts"))
        {
            return Err(other.error("`schreyer=` sets both the order and the shifts"));
        }
        let order = ModuleOrder::Schreyer(polynomials.value);
        return Ok(module.with_order(order).at(polynomials.span)?.0);
    }
    match context.word("order") {
        Some("pot") => module = module.with_order(ModuleOrder::PositionOverTerm)?,
        Some(_) => module = module.with_order(ModuleOrder::TermOverPosition)?,
        None => {}
    }
    if let Some(given) = context.given_option("shifts") {
        let mut shifts = Vec::new();
        for part in given.parts()? {
            shifts.push(part.count(0, limits::EXPONENT as usize - 1)? as u32);
        }
        module = module.with_shifts(shifts).at(given.span)?;
    }
    Ok(module.0)
}

fn plain_module(context: &Context, list: &Given) -> Outcome<Ideal> {
    let ring = context.ring()?;
    let is_of_scalars = matches!(list.value, Value::Ideal(_) | Value::Basis(_));
    let module = if is_of_scalars && list.value.space().is_none() {
        let space = FreeModule::standard(&ring, 1)?;
        Ideal::new(&space, all_reordered(&list.polynomials(&ring)?, &space)?)?
    } else if list.value.space().is_some() || list.value.length_of_vectors().is_some() {
        list.ideal(&context.space_of_list(list)?)?
    } else if list.value.elements().is_some_and(|own| own.is_empty()) {
        let Some(rank) = context.count("rank", 1, limits::ELEMENTS)? else {
            let failure = list.error("with no vectors, the number of their entries is not known");
            return Err(failure.hint("give it, as in `module([], rank=2)`"));
        };
        Ideal::new(&FreeModule::standard(&ring, rank)?, [])?
    } else {
        let hint = "write `[[x, y]]` for one vector, or `[[x], [y]]` for two with one entry";
        return Err(list.wrong("a list of vectors").hint(hint));
    };
    if let Some(rank) = context.given_option("rank")
        && rank.whole()? != module.ring().rank().into()
    {
        let length = module.ring().rank();
        return Err(rank.error(format!("the vectors have length {length}")));
    }
    Ok(module)
}

const MINIMAL_GENERATORS: Command =
    Command::new("minimal_generators", "I", typed!(minimal_generators))
        .summary(
            "Some of the generators of an ideal or module, of which none can be left out. If they \
             are homogeneous, no fewer will do.",
        )
        .example("minimal_generators(<x^2, xy, x^2y + xy^2, y^3>)");

fn minimal_generators(context: &mut Context, generators: Given) -> Outcome<Value> {
    let ideal = generators.ideal(&context.space_of_list(&generators)?)?;
    let kept = context.compute(|options| ideal.minimal_generators(options))?;
    let kept_ideal = Ideal::new(ideal.ring(), kept.clone())?;
    if kept.len() > 1 && kept_ideal.with_homogeneous_generators()?.is_none() {
        context.note(
            "these are not homogeneous: none can be left out, but other generators may be fewer",
        );
    }
    Ok(Value::flat_list(kept))
}

const QUASI_STABLE: Command = Command::new("quasi_stable", "I", typed!(quasi_stable))
    .summary(
        "A sparse linear change of coordinates after which the Pommaret basis is finite: the \
         `.images` of the variables, and the `.ideal` (or module) after that substitution. It \
         makes no random choice.",
    )
    .example("P = quasi_stable(<xy>)\nP\npommaret(P.ideal)");

fn quasi_stable(context: &mut Context, Submodule(ideal): Submodule) -> Outcome<Value> {
    let change = context.compute(|options| ideal.quasi_stable(options))?;
    let fields = vec![
        ("images", Value::flat_list(change.images().to_vec())),
        ("ideal", change.result().clone().into()),
    ];
    Ok(Value::record(fields, Vec::new())?)
}

const STANLEY: Command = Command::new("stanley", "I", typed!(stanley))
    .summary(
        "The standard monomials as disjoint cones. Each is a `.monomial` times all monomials in \
         its `.variables`.",
    )
    .example("stanley(<x^2y, y^3>)\nstaircase(ans)");

fn stanley(context: &mut Context, Submodule(ideal): Submodule) -> Outcome<Value> {
    let mut cones = Vec::new();
    for cone in context.compute(|options| ideal.stanley(options))? {
        let variables = Value::polynomial_set(cone.variables().to_vec());
        cones.push(stanley::cone(vertex(ideal.ring(), &cone)?, variables)?);
    }
    if cones.is_empty() {
        context.note("the quotient is zero, so there is no standard monomial");
    }
    Ok(Value::list(cones)?)
}

fn vertex(ring: &Ring, cone: &StanleyCone) -> Result<Polynomial> {
    let monomial = ring.in_position(cone.position(), cone.monomial().leading_monomial())?;
    Ok(Polynomial::from_monomial(ring, &monomial))
}

/// The standard monomials of a module, if they are finitely many.
pub(super) fn standard_vectors(context: &mut Context, module: &Ideal) -> Outcome<Value> {
    let cones = context.compute(|options| module.stanley(options))?;
    if cones.iter().any(|cone| !cone.variables().is_empty()) {
        let failure = Failure::new("there are infinitely many standard monomials");
        return Err(failure.hint("`stanley(M)` gives them as cones"));
    }
    let vertices = cones.iter().map(|cone| vertex(module.ring(), cone));
    Ok(Value::polynomial_set(vertices.collect::<Result<Vec<_>>>()?))
}
