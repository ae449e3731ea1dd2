//! The steps by which an ideal splits, as JSON. An equation is the array of its factors.

use serde_json::{Value as Json, json};

use super::texts::{lists, polynomials};
use crate::engine::polynomial::splitting::{
    Certificate, Eliminant, Isolation, Redundant, SplittingStep,
};
use crate::engine::polynomial::worked::branch_name;

pub(super) fn step(step: &SplittingStep) -> Json {
    match step {
        SplittingStep::Branch {
            path,
            equations,
            nonzero,
        } => json!({
            "step": "part",
            "branch": branch_name(path),
            "equations": lists(equations),
            "nonzero": polynomials(nonzero),
        }),
        SplittingStep::Equations {
            equations,
            is_basis,
        } => json!({"step": "equations", "equations": lists(equations), "basis": is_basis}),
        SplittingStep::Factors(factors) => {
            json!({"step": "factors", "factors": polynomials(factors)})
        }
        SplittingStep::Solved {
            variable,
            numerator,
            denominator,
            splits,
        } => json!({
            "step": "solved",
            "variable": variable.to_string(),
            "numerator": numerator.to_string(),
            "denominator": denominator.to_string(),
            "splits": splits,
        }),
        SplittingStep::Scaled(x) => json!({"step": "scaled", "variable": x.to_string()}),
        SplittingStep::Independent {
            variables,
            solutions,
            exceptions,
        } => json!({
            "step": "generic",
            "variables": polynomials(variables),
            "count": solutions.to_string(),
            "exceptions": polynomials(exceptions),
        }),
        SplittingStep::Eliminant(found) => json!({"step": "reducible", "minimal": minimal(found)}),
        SplittingStep::Exchanged { variable, instead } => json!({
            "step": "exchanged",
            "variable": variable.to_string(),
            "instead": instead.to_string(),
        }),
        SplittingStep::Empty => json!({"step": "empty"}),
        SplittingStep::TooSmall(bound) => json!({"step": "too_small", "bound": bound}),
        SplittingStep::Prime(certificate) => prime(certificate),
        SplittingStep::Found(prime) => {
            json!({"step": "found", "prime": prime.as_deref().map(polynomials)})
        }
        SplittingStep::Minimal(dropped) => {
            json!({"step": "redundant", "dropped": dropped.iter().map(redundant).collect::<Json>()})
        }
        SplittingStep::Radical { is_plain } => json!({"step": "meet", "by_degrees": is_plain}),
        SplittingStep::Isolated {
            prime,
            isolation,
            primary,
        } => {
            let mut step = isolated(isolation);
            step["prime"] = polynomials(prime);
            step["primary"] = polynomials(primary);
            step
        }
        SplittingStep::Remaining { known, primes } => {
            json!({"step": "remaining", "known": polynomials(known), "primes": lists(primes)})
        }
        SplittingStep::Embedded {
            prime,
            exponent,
            primary,
        } => json!({
            "step": "embedded",
            "prime": polynomials(prime),
            "exponent": exponent,
            "primary": polynomials(primary),
        }),
        SplittingStep::Complete { is_unmixed } => {
            json!({"step": "complete", "unmixed": is_unmixed})
        }
    }
}

fn minimal(eliminant: &Eliminant) -> Json {
    json!({
        "element": eliminant.element.to_string(),
        "variable": eliminant.variable.to_string(),
        "factors": polynomials(&eliminant.factors),
    })
}

fn prime(certificate: &Certificate) -> Json {
    match certificate {
        Certificate::NoEquation => json!({"step": "prime", "by": "no_equation"}),
        Certificate::OneIrreducibleEquation => json!({"step": "prime", "by": "irreducible"}),
        Certificate::Counted(count) => {
            json!({"step": "prime", "by": "count", "count": count.to_string()})
        }
        Certificate::Primitive(eliminant) => {
            json!({"step": "prime", "by": "primitive", "minimal": minimal(eliminant)})
        }
        Certificate::Fibre(point, eliminant) => {
            let values = point
                .iter()
                .map(|(u, value)| json!([u.to_string(), value.to_string()]));
            json!({
                "step": "prime",
                "by": "fibre",
                "point": values.collect::<Json>(),
                "minimal": minimal(eliminant),
            })
        }
    }
}

fn isolated(isolation: &Isolation) -> Json {
    match isolation {
        Isolation::Saturation(inverted) => {
            json!({"step": "isolated", "by": "saturation", "inverted": polynomials(inverted)})
        }
        Isolation::Jacobian => json!({"step": "isolated", "by": "jacobian"}),
        Isolation::Powers(k) => json!({"step": "isolated", "by": "powers", "exponent": k}),
    }
}

fn redundant(dropped: &Redundant) -> Json {
    json!({"prime": polynomials(&dropped.prime), "contains": polynomials(&dropped.contains)})
}
