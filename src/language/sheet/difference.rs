//! Where an answer departs from the model, told so that the student can find the slip and still
//! has the answer to work out.

use crate::engine::ideal::Ideal;
use crate::engine::polynomial::free_module::all_reordered;
use crate::engine::{Polynomial, Rational, Result, number};
use crate::language::value::phrase::counted;
use crate::language::value::{Comparer, Phrase, Value, phrase};

/// Why `answer` is not `model`, or `None` if it is. Both must have been given the same form.
pub(crate) fn difference(
    answer: &Value,
    model: &Value,
    comparer: &mut Comparer<'_>,
) -> Result<Option<Phrase>> {
    if comparer.equal(answer, model)? == Some(true) {
        return Ok(None);
    }
    let reason = match (answer, model) {
        (Value::Number(own), Value::Number(right)) => between_numbers(own, right),
        (Value::Polynomial(own), Value::Polynomial(right)) => between_polynomials(own, right)?,
        (Value::Ideal(own), Value::Ideal(right)) | (Value::Module(own), Value::Module(right)) => {
            between_ideals(own, right, comparer)?
        }
        (Value::Set(own), Value::Set(right)) => between_sets(own, right, comparer)?,
        (Value::List(own), Value::List(right)) => between_lists(own, right, comparer)?,
        (Value::Verdict(_), Value::Verdict(right)) if !right.reason.is_empty() => {
            phrase![format!("it is {}: ", right.holds), right.reason.clone()]
        }
        _ => is_not_right(answer),
    };
    Ok(Some(reason))
}

fn is_not_right(answer: &Value) -> Phrase {
    phrase![answer, " is not right"]
}

fn between_numbers(own: &Rational, right: &Rational) -> Phrase {
    let words = if number::compare(own, right).is_lt() {
        " is too small"
    } else {
        " is too large"
    };
    phrase![Value::from(own.clone()), words]
}

fn between_polynomials(own: &Polynomial, right: &Polynomial) -> Result<Phrase> {
    if own.is_zero() {
        return Ok("the right polynomial is not 0".into());
    }
    if own.neg() == *right {
        return Ok(phrase![own, " has the wrong sign"]);
    }
    if !own.is_constant() && own.monic()? == right.monic()? {
        return Ok(phrase![own, " is off by a constant factor"]);
    }
    // The largest monomial at which they differ is the first that a hand computation gets wrong.
    let error = own.sub(right)?;
    let monomial = error.leading_monomial();
    let is_wanted = right.place_of(monomial).is_some();
    let Some(place) = own.place_of(monomial) else {
        let missing = match Polynomial::from_monomial(own.ring(), monomial) {
            one if one.is_constant() => " lacks a constant term".into(),
            other => phrase![" lacks a term in ", &other],
        };
        return Ok(phrase![own, missing]);
    };
    if own.len() == 1 && !is_wanted {
        return Ok(phrase![own, " is no term of the right polynomial"]);
    }
    let fault = if is_wanted {
        " has the wrong coefficient"
    } else {
        " does not belong"
    };
    Ok(phrase!["in ", own, ", the term ", &own.term(place), fault])
}

fn between_ideals(own: &Ideal, right: &Ideal, comparer: &mut Comparer<'_>) -> Result<Phrase> {
    let noun = right.noun();
    let generators = all_reordered(own.generators(), right.ring())?;
    let outside = right.first_non_member(&generators, &comparer.options)?;
    Ok(match outside.noted_in(comparer.caveats) {
        Some(outside) => {
            let generator = &own.generators()[outside.place];
            phrase![
                "the generator ",
                generator,
                format!(" is not in the right {noun}")
            ]
        }
        None => {
            format!("each generator is in the right {noun}, but together they generate too little")
                .into()
        }
    })
}

fn between_sets(own: &[Value], right: &[Value], comparer: &mut Comparer<'_>) -> Result<Phrase> {
    let extra = comparer.difference(own, right)?;
    let missing = comparer.difference(right, own)?;
    let mut faults = Vec::new();
    if let Some(first) = extra.first() {
        faults.push(if is_multiple_of_one_of(first, &missing)? {
            phrase![first, " is off by a constant factor"]
        } else {
            phrase![first, " does not belong in the set"]
        });
    }
    if extra.len() > 1 {
        faults.push(format!("{} elements are wrong in all", extra.len()).into());
    }
    if own.len() < right.len() {
        let lacking = counted(right.len() - own.len(), "element");
        faults.push(format!("the set has {lacking} too few").into());
    }
    Ok(Phrase::join(faults, "; "))
}

fn is_multiple_of_one_of(value: &Value, others: &[Value]) -> Result<bool> {
    let Value::Polynomial(f) = value else {
        return Ok(false);
    };
    let monic = f.monic()?;
    for other in others {
        if let Value::Polynomial(g) = other
            && g.monic()? == monic
        {
            return Ok(true);
        }
    }
    Ok(false)
}

fn between_lists(own: &[Value], right: &[Value], comparer: &mut Comparer<'_>) -> Result<Phrase> {
    if own.len() != right.len() {
        let length = counted(own.len(), "element");
        return Ok(format!("the list has {length}, and should have {}", right.len()).into());
    }
    if is_rearrangement(own, right, comparer)? {
        return Ok("the elements are right, but their order is not".into());
    }
    for (place, (entry, model)) in own.iter().zip(right).enumerate() {
        if let Some(reason) = difference(entry, model, comparer)? {
            return Ok(phrase![format!("entry {}: ", place + 1), reason]);
        }
    }
    Ok("the list is not right".into())
}

/// Whether two lists of one length hold the same elements, each as often.
fn is_rearrangement(own: &[Value], right: &[Value], comparer: &mut Comparer<'_>) -> Result<bool> {
    let mut unmatched: Vec<&Value> = right.iter().collect();
    'entries: for entry in own {
        for place in 0..unmatched.len() {
            if comparer.equal(entry, unmatched[place])? == Some(true) {
                unmatched.swap_remove(place);
                continue 'entries;
            }
        }
        return Ok(false);
    }
    Ok(true)
}
