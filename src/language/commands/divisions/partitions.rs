//! The cones that a division gives to a set of monomials.

use crate::engine::Caveats;
use crate::engine::division::partition::Partition;
use crate::engine::division::{Division, completion};
use crate::engine::polynomial::carry::leading_monomials;
use crate::engine::polynomial::divide::distinct_nonzero;
use crate::engine::polynomial::monomial::minimal_generators;
use crate::engine::{Monomial, Polynomial, Ring};
use crate::language::commands::declaration::{Command, CommandOption, typed};
use crate::language::eval::arguments::{Context, Given, Rest};
use crate::language::render::picture;
use crate::language::syntax::Outcome;
use crate::language::syntax::failure::At;
use crate::language::value::{Picture, Value, stanley};

pub(super) const PARTITION: Command = Command::new("partition", "U, D?...", typed!(partition))
    .summary(
        "The multiplicative and nonmultiplicative variables of monomials, or of leading \
         monomials. Several divisions stand side by side. A list of sets in place of D gives a \
         partition by hand.",
    )
    .example(
        "partition([x^2y, xy^2, y], Janet, Thomas, Pommaret)\n\
         partition([xy, x^2], [{y}, {x, y}])",
    );

fn partition(context: &mut Context, set: Given, Rest(divisions): Rest<Given>) -> Outcome<Value> {
    if divisions.is_empty() {
        let partition = partition_of(context, &set, None)?;
        return Ok(Value::Partition([partition].into()));
    }
    let ring = context.ring()?;
    let monomials = set.leading_monomials(&ring, context.caveats())?;
    let by_division = |given: &Given| {
        let division = given.division()?;
        Partition::new(&ring, &division, monomials.clone()).at(given.span)
    };
    let is_division = |given: &Given| matches!(given.value, Value::Division(_));
    let mut partitions = Vec::new();
    for given in &divisions {
        if !given.is_collection() {
            partitions.push(by_division(given)?);
            continue;
        }
        let parts = given.parts()?;
        if parts.first().is_some_and(is_division) {
            for part in &parts {
                partitions.push(by_division(part)?);
            }
        } else {
            partitions.push(by_hand(&ring, &set, given, context.caveats())?);
        }
    }
    Ok(Value::Partition(partitions.into()))
}

pub(super) const MULTIPLICATIVE: Command =
    Command::new("multiplicative", "u, U, D?", typed!(multiplicative))
        .summary(
            "The multiplicative variables of u in U. D is a basis's own division, or else Janet.",
        )
        .example("multiplicative(xy, [x^2, xy, y^2])");

fn multiplicative(
    context: &mut Context,
    u: Given,
    set: Given,
    division: Option<Given>,
) -> Outcome<Value> {
    let Cone { partition, element } = Cone::of(context, &u, &set, division.as_ref())?;
    let variables = partition.multiplicative(element);
    Ok(Value::monomial_set(&partition.ring, &variables))
}

pub(super) const NONMULTIPLICATIVE: Command =
    Command::new("nonmultiplicative", "u, U, D?", typed!(nonmultiplicative))
        .summary(
            "The nonmultiplicative variables of u in U; for JanetLike and Essential, the minimal \
         nonmultiplicative monomials.",
        )
        .example("nonmultiplicative(y^2, [x^3, y^2], JanetLike)");

fn nonmultiplicative(
    context: &mut Context,
    u: Given,
    set: Given,
    division: Option<Given>,
) -> Outcome<Value> {
    let Cone { partition, element } = Cone::of(context, &u, &set, division.as_ref())?;
    let monomials = &partition.nonmultiplicative[element];
    Ok(Value::monomial_set(&partition.ring, monomials))
}

/// The cone of one element of a partition.
struct Cone {
    partition: Partition,
    element: usize,
}

impl Cone {
    fn of(
        context: &mut Context,
        vertex: &Given,
        set: &Given,
        division: Option<&Given>,
    ) -> Outcome<Self> {
        let ring = context.space(&[set])?;
        let u = &vertex.leading_monomial(&ring, context.caveats())?;
        let not_in_set = || {
            let u = ring.spell(u);
            vertex.error(format!("{u} is not among the leading monomials of the set"))
        };
        if let Value::Partition(_) = set.value {
            let partition = partition_of(context, set, division)?;
            let position = partition.monomials.iter().position(|v| v == u);
            let element = position.ok_or_else(not_in_set)?;
            return Ok(Self { partition, element });
        }
        let monomials = set.leading_monomials(&ring, context.caveats())?;
        if !monomials.contains(u) {
            return Err(not_in_set());
        }
        // The other cones are left out, since a user's rule may ask for a cone very many times.
        let division = division_for(set, division.map(Given::division).transpose()?);
        let nonmultiplicative = division.rule(&ring)?.nonmultiplicative(u, &monomials)?;
        let partition = Partition {
            ring,
            division: None,
            monomials: vec![u.clone()],
            nonmultiplicative: vec![minimal_generators(nonmultiplicative)?],
            stray: Vec::new(),
        };
        Ok(Self {
            partition,
            element: 0,
        })
    }
}

pub(super) const DIVISOR: Command = Command::new("divisor", "w, U, D?", typed!(divisor))
    .summary("The set of elements of U whose cones hold the monomial w.")
    .example("divisor(xy^3, [x^2, xy, y^2])");

fn divisor(context: &mut Context, w: Given, set: Given, division: Option<Given>) -> Outcome<Value> {
    let ring = context.ring()?;
    let partition = partition_of(context, &set, division.as_ref())?;
    let w = w.leading_monomial(&ring, context.caveats())?;
    let vertices: Vec<Monomial> = partition
        .divisors(&w)
        .map(|element| partition.monomials[element].clone())
        .collect();
    if let Value::Partition(_) = set.value {
        return Ok(Value::monomial_set(&ring, &vertices));
    }
    let mut elements = distinct_nonzero(&set.polynomials(&ring)?);
    elements.retain(|f| vertices.iter().any(|u| u[..] == *f.leading_monomial()));
    Ok(Value::polynomial_set(elements))
}

pub(super) const COMPLETE: Command = Command::new("complete", "U, D?", typed!(complete))
    .summary("Adds monomials to U until its cones cover every multiple.")
    .example("complete([x^3, y^2], Janet)");

fn complete(context: &mut Context, set: Given, division: Option<Division>) -> Outcome<Value> {
    let ring = context.ring()?;
    let division = division_for(&set, division);
    let completed = completion::complete(
        &ring,
        &division,
        &set.leading_monomials(&ring, context.caveats())?,
    )?;
    Ok(Value::monomial_set(&ring, &completed))
}

pub(super) const TREE: Command = Command::new("tree", "U, D?", typed!(tree))
    .summary("The Janet tree of the (leading) monomials. `write(\"tree.svg\", ans)` draws it.")
    .example("ring QQ[x, y, z]\ntree([x^2y, xz, y^2, yz, z^2])");

fn tree(context: &mut Context, set: Given, division: Option<Given>) -> Outcome<Value> {
    let partition = partition_to_draw(context, &set, division.as_ref())?;
    Ok(Value::Picture(Picture::Tree, partition.into()))
}

pub(super) const STAIRCASE: Command = Command::new("staircase", "G, D?", typed!(staircase))
    .options(&[CommandOption::value("cones")])
    .summary(
        "The staircase with its cones, in two or three variables. With `cones=false` it is the \
         plain picture of the leading ideal, with its minimal generators and standard monomials. \
         `staircase(stanley(I))` has the cones of the quotient. \
         `write(\"staircase.svg\", ans)` draws it.",
    )
    .example("staircase(janet(<x^3 - y, y^2 - 1>))\nstaircase(<x^3, xy, y^2>, cones=false)");

fn staircase(context: &mut Context, set: Given, division: Option<Given>) -> Outcome<Value> {
    if matches!(&set.value, Value::List(items) if items.is_empty()) {
        context.note("an empty list is drawn as the zero ideal, and not as a lack of cones");
    }
    let (kind, partition) =
        if let Some(cones) = stanley::as_partition(&set.value, &context.ring()?)? {
            if let Some(extra) = division.as_ref().or(context.given_option("cones")) {
                return Err(extra.error("the cones of `stanley` are drawn as they are"));
            }
            (Picture::Stanley, cones)
        } else if context.option("cones")?.unwrap_or(true) {
            (
                Picture::Staircase,
                partition_to_draw(context, &set, division.as_ref())?,
            )
        } else if let Some(division) = division {
            return Err(division.error("a staircase without cones takes no division"));
        } else {
            (Picture::PlainStaircase, leading_ideal(context, &set)?)
        };
    // A staircase that cannot be drawn is refused here, and not when it is shown.
    picture::extent(&partition)?;
    Ok(Value::Picture(kind, partition.into()))
}

/// The minimal generators of the ideal of leading monomials, each with all its multiples.
fn leading_ideal(context: &mut Context, set: &Given) -> Outcome<Partition> {
    let ring = context.ring()?;
    let monomials = match &set.value {
        Value::Ideal(ideal) => {
            let basis = context.compute(|options| ideal.basis(options))?;
            leading_monomials(basis.elements())
        }
        Value::Partition(_) => partition_of(context, set, None)?.monomials,
        Value::Basis(_) => set.leading_monomials(&ring, context.caveats())?,
        _ => {
            let polynomials = set.polynomials(&ring)?;
            if polynomials.len() > 1 && polynomials.iter().any(|f| f.len() > 1) {
                context.note(
                    "this shows the leading monomials as given; for the leading ideal of what \
                     they generate, give the polynomials as an ideal, in `<` and `>`",
                );
            }
            set.leading_monomials(&ring, context.caveats())?
        }
    };
    let mut generators = minimal_generators(monomials)?;
    generators.sort_by(|u, v| ring.compare(u, v));
    Ok(Partition {
        ring,
        division: None,
        nonmultiplicative: vec![Vec::new(); generators.len()],
        monomials: generators,
        stray: Vec::new(),
    })
}

/// The division that was chosen, or else the set's own if it is an involutive basis, or else
/// Janet's.
pub(crate) fn division_for(set: &Given, chosen: Option<Division>) -> Division {
    let own = || match &set.value {
        Value::Basis(basis) => basis.division().cloned(),
        _ => None,
    };
    chosen.or_else(own).unwrap_or_else(Division::janet)
}

/// The partition that the arguments `U, D?` stand for. U may be a partition already, and D may be
/// a list with the multiplicative variables of each element.
pub(crate) fn partition_of(
    context: &mut Context,
    set: &Given,
    division: Option<&Given>,
) -> Outcome<Partition> {
    let ring = context.ring()?;
    if division.is_none()
        && let Value::Partition(partitions) = &set.value
        && let [partition] = &partitions[..]
    {
        return Ok(partition.carried_to(&ring)?);
    }
    if let Some(sets) = division
        && let Value::List(_) = sets.value
    {
        return by_hand(&ring, set, sets, context.caveats());
    }
    let division = division_for(set, division.map(Given::division).transpose()?);
    let monomials = set.leading_monomials(&ring, context.caveats())?;
    Ok(Partition::new(&ring, &division, monomials)?)
}

/// As [`partition_of`], but an ideal is drawn by its involutive basis.
pub(crate) fn partition_to_draw(
    context: &mut Context,
    set: &Given,
    division: Option<&Given>,
) -> Outcome<Partition> {
    let Value::Ideal(ideal) = &set.value else {
        return partition_of(context, set, division);
    };
    let division = division_for(set, division.map(Given::division).transpose()?);
    let basis = context.compute(|options| ideal.involutive(&division, options))?;
    let monomials = leading_monomials(basis.elements());
    Ok(Partition::new(ideal.ring(), &division, monomials)?)
}

/// The partition in which each of the monomials has the multiplicative set at the same position.
fn by_hand(
    ring: &Ring,
    monomials: &Given,
    sets: &Given,
    caveats: &mut Caveats,
) -> Outcome<Partition> {
    let vertices = monomials.leading_monomials(ring, caveats)?;
    let parts = sets.parts()?;
    if vertices.len() != monomials.items()?.len() {
        return Err(monomials.error("a partition by hand needs distinct, nonzero monomials"));
    }
    if parts.len() != vertices.len() {
        return Err(sets.error(format!(
            "each monomial needs its set of variables, and this gives {} for {}",
            parts.len(),
            vertices.len()
        )));
    }
    let mut multiplicative = Vec::new();
    for set in &parts {
        if !set.polynomials(ring)?.iter().all(Polynomial::is_monomial) {
            return Err(set.wrong("a set of variables"));
        }
        multiplicative.push(set.leading_monomials(ring, caveats)?);
    }
    Ok(Partition::by_hand(ring, vertices, &multiplicative))
}
