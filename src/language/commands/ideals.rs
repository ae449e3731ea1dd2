//! Operations on ideals, their invariants, and toric ideals.

use super::declaration::{Command, CommandOption, typed};
use super::hilbert::{HILBERT, dimension_value};
use super::implicit::IMPLICIT;
use super::modules;
use super::varieties::{SINGULAR_LOCUS, VANISHING_IDEAL};
use crate::engine::ideal::Ideal;
use crate::engine::number::Number;
use crate::engine::{Integer, Polynomial, Ring};
use crate::language::eval::arguments::{Context, Given, OneOrMore, Rows, Submodule, Variables};
use crate::language::render::InlineWriter;
use crate::language::syntax::Outcome;
use crate::language::value::Value;

pub(super) const COMMANDS: &[Command] = &[
    ELIMINATE,
    INTERSECT,
    QUOTIENT,
    SATURATE,
    SYZYGIES,
    DIM,
    DEGREE,
    STANDARD_MONOMIALS,
    HILBERT,
    KERNEL,
    IMPLICIT,
    VANISHING_IDEAL,
    SINGULAR_LOCUS,
    TORIC,
];

const ELIMINATE: Command = Command::new("eliminate", "I, variables...", typed!(eliminate))
    .showing_working()
    .summary("The polynomials of I that are free of the variables, in any ring order.")
    .example("ring QQ[t, x, y]\neliminate(<x - t^2, y - t^3>, [t])");

fn eliminate(
    context: &mut Context,
    ideal: Ideal,
    OneOrMore(lists): OneOrMore<Variables>,
) -> Outcome<Value> {
    let mut variables = Vec::new();
    for x in lists.into_iter().flat_map(|Variables(list)| list) {
        if !variables.contains(&x) {
            variables.push(x);
        }
    }
    context.work_out(|board| board.eliminate(&ideal, &variables))?;
    let names = variables.iter().map(|&x| &ideal.ring().variables()[x]);
    Ok(context
        .compute(|options| ideal.eliminate(names, options))?
        .into())
}

pub(crate) const INTERSECT: Command = Command::new("intersect", "I, J...", typed!(intersect))
    .showing_working()
    .summary("The intersection of ideals or of modules, which is also written `I ∩ J`.")
    .example("intersect(<x, y>, <x - 1, y - 1>)");

fn intersect(
    context: &mut Context,
    first: Given,
    OneOrMore(others): OneOrMore<Given>,
) -> Outcome<Value> {
    let ring = context.space(&Vec::from_iter([&first].into_iter().chain(&others)))?;
    let first = first.ideal(&ring)?;
    let others = others.iter().map(|other| other.ideal(&ring));
    let others = others.collect::<Outcome<Vec<_>>>()?;
    context.work_out_for(&first, |board| board.intersect(&first, &others))?;
    let mut intersection = first;
    for other in &others {
        intersection = context.compute(|options| {
            if ring.is_of_vectors() {
                intersection.intersect_modules(other, options)
            } else {
                intersection.intersect(other, options)
            }
        })?;
    }
    Ok(intersection.into())
}

pub(crate) const QUOTIENT: Command = Command::new("quotient", "I, J", typed!(quotient))
    .showing_working()
    .summary("The ideal quotient, which is also written `I : J`.")
    .example("quotient(<x^2y, xy^3>, <y>)");

fn quotient(context: &mut Context, left: Given, right: Given) -> Outcome<Value> {
    let ring = context.ring()?;
    let i = left.ideal(&ring)?;
    let j = right.ideal(&ring)?;
    if !left.is_collection() && !right.is_collection() {
        context.note(
            "this is the quotient of the ideals that the two polynomials generate; \
             `divide(f, g)` gives a quotient and a remainder",
        );
    }
    context.work_out(|board| board.quotient(&i, &j))?;
    Ok(context.compute(|options| i.quotient(&j, options))?.into())
}

const SATURATE: Command = Command::new("saturate", "I, J", typed!(saturate))
    .showing_working()
    .summary("The saturation: the union of the quotients by all powers of J.")
    .example("saturate(<x^2y, xy^3>, <y>)");

fn saturate(context: &mut Context, i: Ideal, j: Ideal) -> Outcome<Value> {
    context.work_out(|board| board.saturate(&i, &j))?;
    Ok(context.compute(|options| i.saturate(&j, options))?.into())
}

const SYZYGIES: Command = Command::new("syzygies", "L", typed!(syzygies))
    .summary(
        "Coefficient lists that generate all relations among polynomials or vectors. They need \
         not be the fewest.",
    )
    .example("syzygies([x^2, xy, y^2])");

fn syzygies(context: &mut Context, generators: Given) -> Outcome<Value> {
    let ring = context.space_of_list(&generators)?;
    let ideal = Ideal::new(&ring, generators.polynomials(&ring)?)?;
    let syzygies = context.compute(|options| ideal.syzygies(options))?;
    let lists = syzygies.into_iter().map(Value::flat_list).collect();
    Ok(Value::list(lists)?)
}

const DIM: Command = Command::new("dim", "I", typed!(dim))
    .showing_working()
    .summary("The dimension of R/I; -1 for the whole ring.")
    .example("dim(<xy>)");

fn dim(context: &mut Context, Submodule(ideal): Submodule) -> Outcome<Value> {
    context.work_out_for(&ideal, |board| board.dimension(&ideal))?;
    Ok(dimension_value(
        context.compute(|options| ideal.dimension(options))?,
    ))
}

const DEGREE: Command = Command::new("degree", "I", typed!(degree))
    .summary(
        "The degree of R/I, from the leading ideal in a graded order. For finitely many \
         solutions it is their number with multiplicity.",
    )
    .example("degree(I)");

fn degree(context: &mut Context, ideal: Given) -> Outcome<Value> {
    if let Value::Polynomial(_) = ideal.value {
        let hint = "the degree of a polynomial is `deg(f)`";
        return Err(ideal.wrong("an ideal").hint(hint));
    }
    let ideal = context.submodule(&ideal)?;
    let series = context.compute(|options| ideal.hilbert_series(options))?;
    let (_, degree) = series.dimension_and_degree();
    Ok(degree.into())
}

const STANDARD_MONOMIALS: Command =
    Command::new("standard_monomials", "I", typed!(standard_monomials))
        .summary("The monomials outside the leading ideal, if they are finitely many.")
        .example("standard_monomials(I)");

fn standard_monomials(context: &mut Context, Submodule(ideal): Submodule) -> Outcome<Value> {
    if ideal.ring().is_of_vectors() {
        return modules::standard_vectors(context, &ideal);
    }
    let monomials = context.compute(|options| ideal.standard_monomials(options))?;
    Ok(Value::monomial_set(ideal.ring(), &monomials))
}

const ELIMINATION: CommandOption = CommandOption::word("method", &["elimination"]);

const KERNEL: Command = Command::new("kernel", "images", typed!(kernel))
    .keeping_rings()
    .options(&[ELIMINATION])
    .summary(
        "The relations among polynomials, one for each variable of the current ring. The images \
         stay in their own ring.",
    )
    .example("ring QQ[t]\nimages = [t^2 - 1, t^3 - t]\nring QQ[x, y]\nkernel(images)");

fn kernel(context: &mut Context, images: Given) -> Outcome<Value> {
    let ring = context.ring()?;
    let images = images_of_variables(context, &images)?;
    Ok(context
        .compute(|options| Ideal::kernel(&ring, &images, options))?
        .into())
}

const TORIC: Command = Command::new("toric", "A", typed!(toric))
    .keeping_rings()
    .options(&[ELIMINATION])
    .summary(
        "The toric ideal of an integer matrix or a list of monomials, with one column or \
         monomial for each variable of the current ring. `method=elimination` takes the textbook \
         route.",
    )
    .example("ring QQ[a, b, c, d]\ntoric([[1, 1, 1, 1], [0, 1, 2, 3]])");

fn toric(context: &mut Context, columns: Given) -> Outcome<Value> {
    let ring = context.ring()?;
    let matrix = if columns.value.ring().is_some() {
        exponent_matrix(context, &columns)?
    } else {
        let matrix = columns.matrix()?;
        if let Some(row) = matrix.first() {
            check_one_for_each_variable(&ring, &columns, row.len(), "column")?;
        }
        matrix
    };
    let ideal = if context.word("method").is_some() {
        context.compute(|options| Ideal::toric_by_elimination(&ring, &matrix, options))?
    } else {
        let rows = matrix
            .into_iter()
            .map(|row| row.into_iter().map(Number::whole));
        Ideal::toric(&ring, rows, &context.evaluator.engine_options())?
    };
    Ok(ideal.into())
}

/// The matrix whose columns are the exponents of the given monomials.
fn exponent_matrix(context: &Context, given: &Given) -> Outcome<Rows> {
    let monomials = images_of_variables(context, given)?;
    if let Some(f) = monomials.iter().find(|f| !f.is_monomial()) {
        let f = InlineWriter::brief(&f.clone().into());
        let failure = given.error(format!("{f} is not a monomial"));
        return Err(failure.hint("`kernel` takes any polynomials"));
    }
    let mut rows = Vec::new();
    for x in 0..monomials[0].ring().arity() {
        let exponents = monomials.iter().map(|u| u.leading_monomial()[x]);
        rows.push(exponents.map(Integer::from).collect());
    }
    Ok(rows)
}

/// One polynomial for each variable of the current ring. They stay in the ring that they share.
fn images_of_variables(context: &Context, given: &Given) -> Outcome<Vec<Polynomial>> {
    let ring = context.ring()?;
    let items = given.items()?;
    check_one_for_each_variable(&ring, given, items.len(), "image")?;
    let shared_ring = context.evaluator.common_ring(items.iter())?;
    given.polynomials(&shared_ring.unwrap_or(ring))
}

fn check_one_for_each_variable(
    ring: &Ring,
    given: &Given,
    count: usize,
    noun: &str,
) -> Outcome<()> {
    let n = ring.arity();
    if count == n {
        return Ok(());
    }
    let message = format!("one {noun} is needed for each of the ring's {n} variables, not {count}");
    let hint = format!("declare a ring for the relations first, such as `ring QQ[v1..v{count}]`");
    Err(given.error(message).hint(hint))
}
