//! What the computation of a basis cost, for one method or for all side by side.

use std::time::Duration;

use crate::engine::basis::{Basis, Method};
use crate::engine::ideal::Ideal;
use crate::engine::number::decimal::{Coordinate, Decimal};
use crate::engine::{Error, Integer, number, work};
use crate::language::commands::declaration::{Command, CommandOption, typed};
use crate::language::eval::arguments::{Context, Given};
use crate::language::syntax::Outcome;
use crate::language::value::{Block, Phrase, Table, Value};

/// How long `compare` gives each method, unless it is told.
const DEFAULT_SECONDS: f64 = 2.0;

/// A bound on `seconds=`, which keeps it well within the range of a `Duration`.
const MOST_SECONDS: f64 = 1e9;

/// A longer coefficient is shown by its number of digits, so that the table stays narrow.
const SHOWN_DIGITS: usize = 12;

/// The significant digits of a time.
const TIME_DIGITS: usize = 3;

const COLUMNS: [&str; 6] = [
    "method",
    "size",
    "reductions",
    "to zero",
    "largest coefficient",
    "seconds",
];

pub(super) const STATS: Command = Command::new("stats", "G", typed!(stats))
    .unrepeatable()
    .summary(
        "How a basis was computed: `.method`, `.reductions`, `.zero_reductions`, `.skipped`, \
         `.proved`, `.seconds`, and `.signatures` for that method.",
    )
    .example("stats(gb(I, method=buchberger))");

fn stats(context: &mut Context, computed: Given) -> Outcome<Value> {
    let basis = match &computed.value {
        Value::Basis(basis) => basis.clone(),
        Value::Ideal(ideal) | Value::Module(ideal) => {
            context.compute(|options| ideal.basis(options))?
        }
        _ => {
            let hint = "a basis that was carried from another ring or order is just a set";
            return Err(computed.wrong("a basis").hint(hint));
        }
    };
    let proved = if basis.is_proved() && !context.caveats().probable {
        Value::obvious(true, "the basis was computed exactly, or verified".into())
    } else {
        Value::verdict(
            false,
            "the basis is probable: it rests on random choices".into(),
        )
    };
    let counts = &basis.stats.counts;
    let mut fields = vec![
        ("method", basis.stats.method.to_string().into()),
        ("reductions", counts.reductions.into()),
        ("zero_reductions", counts.zero_reductions.into()),
        ("skipped", counts.skipped.into()),
        ("proved", proved),
        ("seconds", in_seconds(basis.stats.time)),
    ];
    if let Some(signatures) = &counts.signatures {
        let monomials = signatures.iter().map(|m| Value::monomial(basis.ring(), m));
        fields.push(("signatures", Value::flat_list(monomials)));
    }
    Ok(Value::record(fields, Vec::new())?)
}

pub(super) const COMPARE: Command = Command::new("compare", "I", typed!(compare))
    .unrepeatable()
    .options(&[CommandOption::value("seconds")])
    .summary(
        "One table of every method's size, reductions, largest coefficient and time. A method is \
         cut off after `seconds=` (2).",
    )
    .example("compare(I)");

fn compare(context: &mut Context, ideal: Ideal) -> Outcome<Value> {
    let seconds = time_limit(context)?;
    let mut table = Table::new(COLUMNS);
    let mut fields = Vec::new();
    for method in Method::GENERAL.into_iter().map(Some).chain([None]) {
        let name = method.map_or("default", Method::name);
        let trial = Trial::run(context, &ideal, method, seconds)?;
        table.rows.push(trial.row(name));
        fields.push((name, trial.record()?));
    }
    Ok(Value::record(fields, vec![Block::Table(table)])?)
}

fn time_limit(context: &Context) -> Outcome<f64> {
    let Some(given) = context.given_option("seconds") else {
        return Ok(DEFAULT_SECONDS);
    };
    if let Some(limit) = given.value.as_number() {
        let seconds = number::to_f64(limit.numer()) / number::to_f64(limit.denom());
        if seconds > 0.0 && seconds < MOST_SECONDS {
            return Ok(seconds);
        }
    }
    Err(given.wrong("a positive number of seconds"))
}

/// How one method fared.
enum Trial {
    Finished(Basis),
    Stopped { reason: String },
}

impl Trial {
    /// Without a method, it takes the route that `gb` would.
    fn run(
        context: &mut Context,
        ideal: &Ideal,
        method: Option<Method>,
        seconds: f64,
    ) -> Outcome<Self> {
        let options = context.evaluator.engine_options();
        let compute = || match method {
            Some(method) => ideal.basis_by(method, &options),
            // A new ideal has no basis in its cache.
            None => Ideal::new(ideal.ring(), ideal.generators().to_vec())?.reduced_basis(&options),
        };
        // Each row says whether its own basis is proved, so the table as a whole rests on nothing.
        let limit = Duration::from_secs_f64(seconds);

        let reason = match work::within_time(limit, compute) {
            Ok(Some(basis)) => return Ok(Self::Finished(basis)),
            Ok(None) => format!("cut off at {seconds}"),
            Err(Error::Limit(_) | Error::ExponentOverflow) => "past a limit".into(),
            Err(error) => return Err(error.into()),
        };
        Ok(Self::Stopped { reason })
    }

    /// One cell for each of the [`COLUMNS`].
    fn row(&self, name: &str) -> Vec<Phrase> {
        let basis = match self {
            Self::Finished(basis) => basis,
            Self::Stopped { reason } => {
                return [name, "—", "—", "—", "—", reason].map(Phrase::from).into();
            }
        };
        let title = if basis.is_proved() {
            name.to_string()
        } else {
            format!("{name} (probable)")
        };
        let largest = largest_coefficient(basis);
        let digits = largest.to_string().len();
        let coefficient = if digits > SHOWN_DIGITS {
            Phrase::from(format!("{digits} digits"))
        } else {
            Phrase::from(Value::from(largest))
        };
        let counts = &basis.stats.counts;
        vec![
            title.into(),
            basis.elements().len().to_string().into(),
            counts.reductions.to_string().into(),
            counts.zero_reductions.to_string().into(),
            coefficient,
            format!("{:.3}", basis.stats.time.as_secs_f64()).into(),
        ]
    }

    fn record(&self) -> Outcome<Value> {
        let fields = match self {
            Self::Finished(basis) => vec![
                ("size", basis.elements().len().into()),
                ("reductions", basis.stats.counts.reductions.into()),
                ("zero_reductions", basis.stats.counts.zero_reductions.into()),
                ("largest_coefficient", largest_coefficient(basis).into()),
                ("seconds", in_seconds(basis.stats.time)),
                ("proved", basis.is_proved().into()),
                ("finished", true.into()),
            ],
            Self::Stopped { .. } => vec![("finished", false.into())],
        };
        Ok(Value::record(fields, Vec::new())?)
    }
}

/// The largest numerator or denominator, in absolute value.
fn largest_coefficient(basis: &Basis) -> Integer {
    let mut largest = Integer::default();
    for f in basis.elements() {
        for coefficient in (0..f.len()).filter_map(|term| f.rational_coefficient(term)) {
            largest = largest.max(number::abs(coefficient.numer()));
            largest = largest.max(number::abs(coefficient.denom()));
        }
    }
    largest
}

fn in_seconds(time: Duration) -> Value {
    let second = Duration::from_secs(1);
    let rounded = Decimal::round(
        &time.as_nanos().into(),
        &second.as_nanos().into(),
        TIME_DIGITS,
    );
    Value::Approximation(Coordinate::Real(rounded).into())
}
