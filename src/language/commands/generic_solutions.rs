//! What `solve` gives for a system with parameters, or over an extension field.

use super::components::shown_components;
use crate::engine::ideal::Ideal;
use crate::engine::ideal::solve::{Conjugates, GenericSolutions, Surd};
use crate::engine::polynomial::carry::all_carried_to;
use crate::engine::{Polynomial, Ring, number};
use crate::language::eval::arguments::Context;
use crate::language::syntax::Outcome;
use crate::language::value::phrase::{Piece, counted};
use crate::language::value::{Block, Phrase, Table, Value, phrase};

/// A radicand with more terms than this is named, and written once below the table.
const LONGEST_RADICAND: usize = 4;

pub(super) fn solve(context: &mut Context, ideal: &Ideal) -> Outcome<Value> {
    for option in ["digits", "complex"] {
        if let Some(given) = context.given_option(option) {
            let advice = if ideal.has_parameters() {
                "give the parameters values first, with `subs`"
            } else {
                "make the root a variable over QQ, with its minimal polynomial in the ideal"
            };
            return Err(given.error(format!("`{option}=` is for numbers; {advice}")));
        }
    }
    context.work_out(|board| board.solve_generically(ideal))?;
    let found = context.compute(|options| ideal.solve_generically(options))?;
    if !context.caveats().assumed_nonzero().is_empty() {
        context.note("this is the generic case; `cases` gives the basis at all other values too");
    }
    match found {
        GenericSolutions::Finite(families) => finitely_many(ideal, &families),
        GenericSolutions::Infinite { dimension } => {
            let basis = context.compute(|options| ideal.basis(options))?;
            let headline = format!(
                "infinitely many solutions over the algebraic closure: they form a set of \
                 dimension {dimension}, on which"
            );
            let mut summary = vec![Block::Line(headline.into())];
            summary.extend(basis.elements().iter().map(equation));
            summary.extend(shown_components(context, ideal)?);
            Ok(Value::record(vec![("dim", dimension.into())], summary)?)
        }
    }
}

fn finitely_many(ideal: &Ideal, families: &[Conjugates]) -> Outcome<Value> {
    let ring = ideal.ring();
    let mut rational = Vec::new();
    let mut multiplicities = Vec::new();
    let mut others = Vec::new();
    for family in families {
        if let Some(point) = family.point() {
            rational.push(Value::flat_list(all_carried_to(&point, ring)?));
            multiplicities.push(family.multiplicity());
        } else {
            others.push(Value::flat_list(all_carried_to(family.equations(), ring)?));
        }
    }
    let count: usize = families.iter().map(Conjugates::count).sum();
    let total = counted(count, "solution");
    let own = rational.len();
    let headline = if count == 0 {
        "no solutions: the ideal is the whole ring".into()
    } else if ideal.has_parameters() {
        format!("{total}, {own} of them rational in the parameters").into()
    } else {
        let words = format!("{total} over the algebraic closure, {own} of them in ");
        Phrase::concat([words.into(), ring.field().constants().into()])
    };
    let fields = vec![
        ("count", count.into()),
        ("dim", Value::integer(if count == 0 { -1 } else { 0 })),
        ("rational", Value::list(rational)?),
        ("multiplicities", Value::flat_list(multiplicities)),
        ("others", Value::list(others)?),
    ];
    let summary = [vec![Block::Line(headline)], listing(ring, families)?].concat();
    Ok(Value::record(fields, summary)?)
}

/// A table of the solutions that have a formula, and then the equations of the others.
fn listing(ring: &Ring, families: &[Conjugates]) -> Outcome<Vec<Block>> {
    let variable = |x| Value::from(Polynomial::variable(ring, x));
    let mut table = Table::new((0..ring.arity()).map(variable));
    let has_multiple = families.iter().any(|family| family.multiplicity() > 1);
    let mut radicands = Radicands::new(ring);
    let mut triangular = Vec::new();
    for family in families {
        let mut rows: Vec<Vec<Phrase>> = Vec::new();
        if let Some(point) = family.point() {
            let point = all_carried_to(&point, ring)?;
            rows.push(point.iter().map(Phrase::from).collect());
        } else if let Some(roots) = family.square_roots()? {
            let radicand = radicands.text(&roots.radicand);
            for sign in [Sign::Minus, Sign::Plus] {
                let cell = |surd| Piece::Mathematics(formula(surd, sign, &radicand)).into();
                rows.push(roots.coordinates.iter().map(cell).collect());
            }
        } else {
            triangular.extend(by_equations(family));
        }
        for mut row in rows {
            row.extend(has_multiple.then(|| Value::from(family.multiplicity()).into()));
            table.rows.push(row);
        }
    }
    table
        .header
        .extend(has_multiple.then(|| "multiplicity".into()));
    let table = (!table.rows.is_empty()).then_some(Block::Table(table));
    Ok([Vec::from_iter(table), radicands.legend, triangular].concat())
}

fn by_equations(family: &Conjugates) -> Vec<Block> {
    let mut heading = counted(family.count(), "solution");
    if family.multiplicity() > 1 {
        heading += &format!(" of multiplicity {}", family.multiplicity());
    }
    heading += ", one variable after another:";
    let mut lines = vec![Block::Line(heading.into())];
    lines.extend(family.equations().iter().map(equation));
    lines
}

fn equation(f: &Polynomial) -> Block {
    Block::Line(phrase![f, " = 0"])
}

/// The names of long radicands.
struct Radicands<'a> {
    ring: &'a Ring,
    legend: Vec<Block>,
    /// How many names have been used or passed over.
    tried: usize,
}

impl<'a> Radicands<'a> {
    fn new(ring: &'a Ring) -> Self {
        Self {
            ring,
            legend: Vec::new(),
            tried: 0,
        }
    }

    /// The radicand as it is to stand under the root.
    fn text(&mut self, radicand: &Polynomial) -> String {
        if radicand.len() <= LONGEST_RADICAND {
            return radicand.to_string();
        }
        loop {
            self.tried += 1;
            let name = match self.tried {
                1 => "D".into(),
                index => format!("D{index}"),
            };
            if Polynomial::named(self.ring, &name).is_none() {
                let definition = Piece::Mathematics(format!("{name} = {radicand}"));
                self.legend.push(Block::Line(phrase!["where ", definition]));
                return name;
            }
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Sign {
    Minus,
    Plus,
}

/// A coordinate, as mathematics that every style can show.
fn formula(surd: &Surd, sign: Sign, radicand: &str) -> String {
    let lead = surd.factor.terms().next();
    let lead = lead.and_then(|term| term.rational_coefficient(0));
    let is_negative = lead.is_some_and(|lead| number::is_negative(lead.numer()));
    let size = if is_negative {
        surd.factor.neg()
    } else {
        surd.factor.clone()
    };
    let root = match size.to_string() {
        _ if size.is_one() => format!("sqrt({radicand})"),
        sum if sum.contains(' ') => format!("({sum})*sqrt({radicand})"),
        term => format!("{term}*sqrt({radicand})"),
    };
    let whole = &surd.whole;
    let numerator = match is_negative == (sign == Sign::Minus) {
        _ if size.is_zero() => whole.to_string(),
        true if whole.is_zero() => root,
        false if whole.is_zero() => format!("-{root}"),
        true => format!("{whole} + {root}"),
        false => format!("{whole} - {root}"),
    };
    if surd.denominator.is_one() {
        return numerator;
    }
    format!("\\frac{{{numerator}}}{{{}}}", surd.denominator)
}
