//! The steps of the textbook methods as JSON. An ideal is the array of its generators, and a whole
//! number of any size is a string.

use serde_json::{Value as Json, json};

use super::splitting;
use super::texts::{self, lists, polynomials};
use crate::engine::number::decimal::Coordinate;
use crate::engine::polynomial::worked::{
    Assignment, Common, CountingStep, EliminationStep, EuclidStep, FglmStep, Finding, Inversion,
    Operand, Operation, Roots, SolvingStep, StatedBasis, Step,
};
use crate::engine::polynomial::worked::{CaseStep, branch_name};
use crate::engine::{Integer, Polynomial};
use crate::language::render::legend::Legend;

/// An object with the name of the step, and then its fields.
pub(super) fn step(legend: &Legend, step: &Step) -> Json {
    match step {
        Step::Task {
            operation,
            ring,
            ideals,
        } => json!({
            "step": "task",
            "operation": operation_name(*operation),
            "ring": ring.to_string(),
            "ideals": lists(ideals),
            "names": ideal_names(legend, ideals),
        }),
        Step::Basis(basis) => stated_basis(legend, basis),
        Step::Euclid(step) => euclid(step),
        Step::Elimination(step) => elimination(legend, step),
        Step::Counting(step) => counting(step),
        Step::Solving(step) => solving(legend, step),
        Step::Class(step) => super::classes::step(step),
        Step::Matrix(step) => super::matrices::step(step),
        Step::Fglm(step) => fglm(legend, step),
        Step::Pommaret(step) => super::pommaret::step(step),
        Step::Cases(step) => cases(step),
        Step::Splitting(step) => splitting::step(step),
    }
}

fn operation_name(operation: Operation) -> &'static str {
    match operation {
        Operation::Eliminate => "eliminate",
        Operation::Intersect => "intersect",
        Operation::Quotient => "quotient",
        Operation::Saturate => "saturate",
        Operation::InRadical => "in_radical",
        Operation::Dimension => "dim",
        Operation::Hilbert => "hilbert",
        Operation::Solve => "solve",
        Operation::Fglm => "fglm",
        Operation::Cases => "cases",
        Operation::Regularity => "regularity",
        Operation::Depth => "depth",
        Operation::ProjectiveDimension => "projective_dimension",
        Operation::Radical => "radical",
        Operation::MinimalPrimes => "minimal_primes",
        Operation::PrimaryDecomposition => "primary_decomposition",
    }
}

fn ideal_names(legend: &Legend, ideals: &[Vec<Polynomial>]) -> Json {
    let names = ideals.iter().map(|ideal| legend.ideal_name(ideal));
    names.collect()
}

fn stated_basis(legend: &Legend, basis: &StatedBasis) -> Json {
    json!({
        "step": "basis",
        "ring": basis.ring.to_string(),
        "generators": polynomials(&basis.generators),
        "elements": polynomials(&basis.elements),
        "names": texts::names(legend, 0..basis.elements.len()),
        "probable": basis.caveats.is_probable(),
        "nonzero": polynomials(basis.caveats.assumed_nonzero()),
    })
}

fn cases(step: &CaseStep) -> Json {
    match step {
        CaseStep::Branch {
            path,
            conditions,
            minimal,
            factors,
            basis,
            branches,
        } => json!({
            "step": "branch",
            "branch": branch_name(path),
            "zero": polynomials(&conditions.zero),
            "nonzero": polynomials(&conditions.nonzero),
            "minimal": polynomials(minimal),
            "factors": polynomials(factors),
            "basis": basis.as_deref().map(polynomials),
            "branches": branches,
        }),
        CaseStep::Joined {
            paths,
            conditions,
            basis,
        } => json!({
            "step": "joined",
            "branches": paths.iter().map(|path| branch_name(path)).collect::<Json>(),
            "zero": polynomials(&conditions.zero),
            "nonzero": polynomials(&conditions.nonzero),
            "basis": polynomials(basis),
        }),
    }
}

fn operand(operand: &Operand) -> String {
    match operand {
        Operand::Whole(n) => n.to_string(),
        Operand::Polynomial(f) => f.to_string(),
    }
}

fn common_name(common: Common) -> &'static str {
    match common {
        Common::Divisor => "gcd",
        Common::Multiple => "lcm",
    }
}

fn euclid(step: &EuclidStep) -> Json {
    match step {
        EuclidStep::Begin {
            wanted,
            operands,
            by_intersection,
        } => json!({
            "step": "operands",
            "operation": common_name(*wanted),
            "operands": operands.iter().map(operand).collect::<Json>(),
            "method": if *by_intersection { "intersection" } else { "euclid" },
        }),
        EuclidStep::Division {
            dividend,
            divisor,
            quotient,
            remainder,
        } => json!({
            "step": "euclid",
            "dividend": operand(dividend),
            "divisor": operand(divisor),
            "quotient": operand(quotient),
            "remainder": operand(remainder),
        }),
        EuclidStep::Gcd { gcd, .. } => json!({ "step": "gcd", "result": operand(gcd) }),
        EuclidStep::Lcm(lcm) => json!({ "step": "lcm", "result": lcm.to_string() }),
        EuclidStep::Complement {
            wanted,
            product,
            known,
            result,
        } => json!({
            "step": common_name(*wanted),
            "product": operand(product),
            "over": operand(known),
            "result": operand(result),
        }),
    }
}

/// The schema of these steps, with an arm for each kind.
fn elimination(legend: &Legend, step: &EliminationStep) -> Json {
    match step {
        EliminationStep::Order { variables, ring } => json!({
            "step": "order",
            "variables": polynomials(variables),
            "ring": ring.to_string(),
        }),
        EliminationStep::Intersection {
            ideals,
            helper,
            generators,
        } => json!({
            "step": "intersection",
            "ideals": lists(ideals),
            "helper": helper.to_string(),
            "generators": polynomials(generators),
        }),
        EliminationStep::Inverse {
            purpose,
            ideal,
            inverted,
            helper,
            generators,
        } => json!({
            "step": match purpose {
                Inversion::Saturation => "saturation",
                Inversion::Radical => "radical",
            },
            "ideal": polynomials(ideal),
            "polynomial": inverted.to_string(),
            "helper": helper.to_string(),
            "generators": polynomials(generators),
        }),
        EliminationStep::Kept {
            variables,
            elements,
            generators,
        } => json!({
            "step": "kept",
            "variables": polynomials(variables),
            "elements": texts::numbers(elements),
            "names": texts::names(legend, elements.iter().copied()),
            "generators": polynomials(generators),
        }),
        EliminationStep::Split(generators) => {
            json!({ "step": "split", "generators": polynomials(generators) })
        }
        EliminationStep::DividedOut {
            divisor, quotients, ..
        } => json!({
            "step": "divided_out",
            "divisor": divisor.to_string(),
            "generators": polynomials(quotients),
        }),
        EliminationStep::Parts(parts) => json!({
            "step": "parts",
            "ideals": lists(parts),
            "names": ideal_names(legend, parts),
        }),
        EliminationStep::Answer {
            generators,
            reduced,
        } => json!({
            "step": "ideal",
            "generators": polynomials(generators),
            "basis": reduced.as_deref().map(polynomials),
        }),
        EliminationStep::InRadical { holds, .. } => json!({ "step": "verdict", "holds": holds }),
    }
}

/// The schema of these steps, with an arm for each kind.
fn counting(step: &CountingStep) -> Json {
    match step {
        CountingStep::LeadingIdeal(monomials) => {
            json!({ "step": "leading_ideal", "generators": polynomials(monomials) })
        }
        CountingStep::Independent { maximal, largest } => json!({
            "step": "independent",
            "maximal": maximal.as_deref().map(lists),
            "largest": largest.as_deref().map(polynomials),
        }),
        CountingStep::Series { variable, power } => {
            json!({ "step": "series", "variable": variable.to_string(), "power": power })
        }
        CountingStep::Numerator {
            monomial,
            colon,
            colon_numerator,
            numerator,
        } => json!({
            "step": "numerator",
            "monomial": monomial.to_string(),
            "colon": polynomials(colon),
            "colon_numerator": colon_numerator.to_string(),
            "numerator": numerator.to_string(),
        }),
        CountingStep::Cancelled {
            reduced,
            dimension,
            degree,
            ..
        } => json!({
            "step": "cancelled",
            "numerator": reduced.to_string(),
            "dim": dimension,
            "degree": degree.to_string(),
        }),
        CountingStep::Polynomial {
            polynomial, values, ..
        } => json!({
            "step": "hilbert_polynomial",
            "polynomial": polynomial.to_string(),
            "values": values.iter().map(Integer::to_string).collect::<Json>(),
        }),
        CountingStep::Affine { polynomial, .. } => {
            json!({ "step": "affine_polynomial", "polynomial": polynomial.to_string() })
        }
        CountingStep::Value {
            degree,
            value,
            monomials,
            ..
        } => json!({
            "step": "hilbert_function",
            "degree": degree.to_string(),
            "value": value.to_string(),
            "monomials": monomials.as_deref().map(polynomials),
        }),
    }
}

/// The schema of these steps, with an arm for each kind.
fn solving(legend: &Legend, step: &SolvingStep) -> Json {
    match step {
        SolvingStep::NoSolutions => json!({ "step": "no_solutions" }),
        SolvingStep::InfinitelyMany(variables) => {
            json!({ "step": "infinitely_many", "variables": polynomials(variables) })
        }
        SolvingStep::Absent(variables) => {
            json!({ "step": "absent", "variables": polynomials(variables) })
        }
        SolvingStep::Eliminant(found) => json!({ "step": "eliminant", "roots": roots(found) }),
        SolvingStep::Level { variable, elements } => json!({
            "step": "level",
            "variable": variable.to_string(),
            "elements": texts::numbers(elements),
            "names": texts::names(legend, elements.iter().copied()),
        }),
        SolvingStep::Extension {
            partial,
            equations,
            roots: found,
        } => json!({
            "step": "extension",
            "partial": assignments(partial),
            "equations": polynomials(equations),
            "roots": roots(found),
        }),
        SolvingStep::Outside {
            partial,
            factor,
            system,
            count,
            points,
            ..
        } => json!({
            "step": "outside",
            "partial": assignments(partial),
            "factor": factor.to_string(),
            "equations": polynomials(system),
            "count": count,
            "points": points.iter().map(|point| coordinates(&system[0], point)).collect::<Json>(),
        }),
    }
}

fn assignments(partial: &[Assignment]) -> Json {
    let entry = |known: &Assignment| (known.variable.to_string(), known.value.to_string());
    partial.iter().map(entry).collect()
}

/// A point whose coordinates belong to the variables of the ring of `f`, from the last one back.
fn coordinates(f: &Polynomial, point: &[Coordinate]) -> Json {
    let names = f.ring().variables().iter().rev();
    names.zip(point.iter().map(Coordinate::to_string)).collect()
}

fn roots(roots: &Roots) -> Json {
    let in_field = roots.in_field.iter();
    json!({
        "variable": roots.variable.to_string(),
        "polynomial": roots.polynomial.to_string(),
        "values": in_field.clone().map(|root| root.value.to_string()).collect::<Json>(),
        "multiplicities": in_field.map(|root| root.multiplicity).collect::<Json>(),
        "rest": roots.rest.to_string(),
    })
}

fn fglm(legend: &Legend, step: &FglmStep) -> Json {
    let ring = legend.ring();
    match step {
        FglmStep::Walk { target, standard } => json!({
            "step": "walk",
            "ring": target.to_string(),
            "standard": texts::monomials(ring, standard),
        }),
        FglmStep::Visit { monomial, finding } => {
            let mut visit = json!({ "step": "visit", "monomial": ring.spell(monomial) });
            match finding {
                Finding::Multiple(leader) => visit["multiple_of"] = ring.spell(leader).into(),
                Finding::Standard { normal_form } => {
                    visit["normal_form"] = normal_form.to_string().into();
                }
                Finding::Relation {
                    normal_form,
                    element,
                } => {
                    visit["normal_form"] = normal_form.to_string().into();
                    visit["relation"] = element.to_string().into();
                }
            }
            visit
        }
    }
}
