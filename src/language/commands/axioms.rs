//! The axioms of divisions, judged on one set or on all small sets.

use super::declaration::{Command, CommandOption, typed};
use super::divisions::partition_of;
use super::reasons::witness_reason;
use crate::engine::division::Division;
use crate::engine::division::axioms::Property;
use crate::engine::division::partition::Partition;
use crate::engine::division::search::{Finding, Subsets};
use crate::engine::{Ring, limits};
use crate::language::eval::arguments::{Context, Given, GivenOption};
use crate::language::syntax::{Failure, Outcome};
use crate::language::value::{Block, Phrase, Value, phrase};

pub(super) const COMMANDS: &[Command] = &[AXIOMS, REFINES];

const BOUNDS: &[CommandOption] = &[CommandOption::value("degree"), CommandOption::value("size")];

/// The degree and the size up to which a search goes, unless it is told.
const DEFAULT_BOUND: usize = 3;

/// The properties that a partition has by itself.
const OF_A_PARTITION: &[Property] = &[
    Property::Valid,
    Property::Nested,
    Property::Connected,
    Property::Continuous,
    Property::Admissible,
];

/// The properties that speak of other sets too, and so need the division.
const OF_A_DIVISION: &[Property] = &[
    Property::Filtration,
    Property::Pairwise,
    Property::Constructive,
];

/// The name of a property's field in the result.
fn name(property: Property) -> &'static str {
    match property {
        Property::Valid => "valid",
        Property::Nested => "nested",
        Property::Connected => "connected",
        Property::Continuous => "continuous",
        Property::Admissible => "admissible",
        Property::Filtration => "filtration",
        Property::Pairwise => "pairwise",
        Property::Constructive => "constructive",
    }
}

/// What is said of a set in which a property has no witness.
fn reason_without_witness(property: Property) -> &'static str {
    match property {
        Property::Valid => "cones that meet are nested",
        Property::Nested => "no element lies in another's cone",
        Property::Connected => "every divisor of a multiplicative monomial is multiplicative",
        Property::Continuous => "no chain of prolongations returns to its start",
        Property::Admissible => "no weak chain returns to its start",
        Property::Filtration => "no cone grows when a subset does",
        Property::Pairwise => {
            "in every subset, each cone is the intersection of its cones in pairs"
        }
        Property::Constructive => "no covered monomial would cover a lowest uncovered prolongation",
    }
}

struct Judgement {
    property: Property,
    holds: bool,
    reason: Phrase,
}

impl Judgement {
    /// A witness is an example for `Nested`, and a counterexample for every other property.
    fn new(property: Property, witness: Option<Phrase>, without_witness: &str) -> Self {
        let holds = match property {
            Property::Nested => witness.is_some(),
            _ => witness.is_none(),
        };
        Self {
            property,
            holds,
            reason: witness.unwrap_or_else(|| without_witness.into()),
        }
    }
}

const AXIOMS: Command = Command::new("axioms", "U, D?", typed!(axioms))
    .options(BOUNDS)
    .summary(
        "Verdicts on a partition: `.valid`, `.nested`, `.connected`, `.continuous`, \
         `.admissible`. On a set and a division, also `.filtration` and `.pairwise` over its \
         subsets, and `.constructive`. On a division alone, it searches all sets of up to \
         `size=` (3) monomials of degree up to `degree=` (3).",
    )
    .example("axioms([xy, x^2y^2], DivisionI)\naxioms(Janet, degree=2, size=3).pairwise");

fn axioms(context: &mut Context, subject: Given, division: Option<Given>) -> Outcome<Value> {
    let judgements = match (&subject.value, &division) {
        (Value::Division(division), None) => judge_division(context, division)?,
        _ => judge_set(context, &subject, division.as_ref())?,
    };
    let mut fields = Vec::new();
    let mut lines = Vec::new();
    for judgement in judgements {
        let name = name(judgement.property);
        let label = format!("{name}:");
        let opening = format!("{label:<14}{}: ", judgement.holds);
        lines.push(Block::Line(phrase![opening, judgement.reason.clone()]));
        fields.push((name, Value::verdict(judgement.holds, judgement.reason)));
    }
    Ok(Value::record(fields, lines)?)
}

/// Searches all sets within the bounds for a witness to each property.
fn judge_division(context: &mut Context, division: &Division) -> Outcome<Vec<Judgement>> {
    let ring = context.ring()?;
    let bounds = Bounds::given(context)?;
    let properties = [OF_A_PARTITION, OF_A_DIVISION].concat();
    let findings = bounds
        .subsets(&ring)?
        .search(&ring, division, &properties)?;
    let mut judgements = Vec::new();
    for (property, finding) in properties.into_iter().zip(findings) {
        let sought = match property {
            Property::Nested => "nested cones",
            _ => "counterexamples",
        };
        let witness = finding.map(|finding| finding_reason(&ring, &finding));
        judgements.push(Judgement::new(
            property,
            witness,
            &bounds.none_found(sought),
        ));
    }
    Ok(judgements)
}

fn judge_set(
    context: &mut Context,
    set: &Given,
    division: Option<&Given>,
) -> Outcome<Vec<Judgement>> {
    let ring = context.ring()?;
    if let Some(GivenOption { name, argument }) = context.options.first() {
        return Err(argument.error(format!(
            "`{name}=` bounds a search, as in `axioms(Janet, {name}=3)`, and a set is given here"
        )));
    }
    let partition = partition_of(context, set, division)?;
    // A partition that is given as one is judged alone, even if a division made it.
    let division = match set.value {
        Value::Partition(_) => None,
        _ => partition.division.as_ref(),
    };
    let mut properties = OF_A_PARTITION.to_vec();
    if division.is_some() {
        properties.extend(OF_A_DIVISION);
    }
    let mut judgements = Vec::new();
    for property in properties {
        let witness = match (property, division) {
            (Property::Filtration | Property::Pairwise, Some(division)) => {
                witness_in_subsets(context, &partition, division, property)?
            }
            _ => partition
                .witness(property)?
                .map(|witness| witness_reason(&ring, &witness)),
        };
        let without_witness = reason_without_witness(property);
        judgements.push(Judgement::new(property, witness, without_witness));
    }
    Ok(judgements)
}

fn witness_in_subsets(
    context: &mut Context,
    partition: &Partition,
    division: &Division,
    property: Property,
) -> Outcome<Option<Phrase>> {
    let ring = context.ring()?;
    let hint = "`axioms(partition(U, D))` judges the set without its subsets";
    let subsets = Subsets::of(partition.monomials.clone(), partition.len())
        .map_err(|error| Failure::from(error).hint(hint))?;
    let finding = subsets
        .search(&ring, division, &[property])?
        .pop()
        .flatten();
    Ok(finding.map(|finding| finding_reason(&ring, &finding)))
}

const REFINES: Command = Command::new("refines", "D1, D2", typed!(refines))
    .options(BOUNDS)
    .summary(
        "Whether the cones of D1 contain those of D2 in all sets within the bounds, which are as \
         for `axioms`.",
    )
    .example("refines(Janet, Thomas)\nrefines(Thomas, Janet)");

fn refines(context: &mut Context, first: Division, second: Division) -> Outcome<Value> {
    let ring = context.ring()?;
    let bounds = Bounds::given(context)?;
    match bounds.subsets(&ring)?.unrefined(&ring, &first, &second)? {
        Some(finding) => Ok(Value::verdict(false, finding_reason(&ring, &finding))),
        None => Ok(Value::verdict(
            true,
            bounds.none_found("counterexamples").into(),
        )),
    }
}

/// A search goes through the sets of up to `size` monomials of degree up to `degree`.
struct Bounds {
    degree: usize,
    size: usize,
}

impl Bounds {
    fn given(context: &Context) -> Outcome<Self> {
        let degree = context.count("degree", 0, limits::ELEMENTS)?;
        let size = context.count("size", 1, limits::ELEMENTS)?;
        Ok(Self {
            degree: degree.unwrap_or(DEFAULT_BOUND),
            size: size.unwrap_or(DEFAULT_BOUND),
        })
    }

    fn subsets(&self, ring: &Ring) -> Outcome<Subsets> {
        Ok(Subsets::bounded(ring, self.degree, self.size)?)
    }

    fn none_found(&self, sought: &str) -> String {
        let Self { degree, size } = self;
        format!("{sought}: none up to degree {degree} and size {size}")
    }
}

fn finding_reason(ring: &Ring, (set, witness): &Finding) -> Phrase {
    let set = Value::monomial_set(ring, set);
    phrase!["in ", set, ", ", witness_reason(ring, witness)]
}
