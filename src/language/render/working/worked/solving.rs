//! Elimination and extension, root by root.

use super::wording::{factor, listed};
use crate::engine::Polynomial;
use crate::engine::number::Number;
use crate::engine::number::decimal::Coordinate;
use crate::engine::polynomial::algebraic::Algebraic;
use crate::engine::polynomial::worked::{Assignment, Roots, SolvingStep};
use crate::language::render::Page;
use crate::language::render::solution_table::SolutionTable;
use crate::language::render::working::narrator::Narrator;
use crate::language::syntax::Outcome;
use crate::language::value::phrase::{Piece, counted};
use crate::language::value::{Phrase, Table, Value, phrase};

/// More roots than this are given as a set, which can be abridged, and not as factors.
const LISTED_ROOTS: usize = 10;

impl Narrator {
    pub(super) fn solving_step(&mut self, page: &mut Page<'_>, step: &SolvingStep) -> Outcome<()> {
        match step {
            SolvingStep::NoSolutions => {
                let line = "The basis is {1}, and 1 = 0 has no solutions in any field.";
                page.line(0, &line.into())
            }
            SolvingStep::InfinitelyMany(variables) => {
                let line = phrase![
                    "No leading monomial is a power of ",
                    listed(variables, " or "),
                    " alone."
                ];
                page.line(0, &line)?;
                let conclusion = "By the Finiteness Theorem, \
                                  there are infinitely many solutions over the algebraic closure.";
                page.line(0, &conclusion.into())
            }
            SolvingStep::Absent(variables) => {
                let free = phrase!["The basis puts no condition on ", listed(variables, " or ")];
                page.line(0, &phrase![free, ", so solve for the other variables."])
            }
            SolvingStep::Eliminant(roots) => self.eliminant(page, roots),
            SolvingStep::Level { variable, elements } => self.level(page, variable, elements),
            SolvingStep::Extension {
                partial,
                equations,
                roots,
            } => {
                self.extension(partial, equations, roots);
                Ok(())
            }
            SolvingStep::Outside {
                partial,
                factor,
                system,
                count,
                points,
                exact,
            } => {
                self.outside(page, partial, factor, system)?;
                self.points(page, system, *count, points, exact)
            }
        }
    }

    fn eliminant(&self, page: &mut Page<'_>, roots: &Roots) -> Outcome<()> {
        page.heading(&"Elimination".into())?;
        let mut line = phrase![self.name(0), " is in ", &roots.variable, " alone"];
        if let Some(product) = factored(roots) {
            line = phrase![line, ", and equals ", product];
        }
        page.line(2, &line)?;
        if roots.in_field.is_empty() {
            let field = roots.variable.ring().field();
            return page.line(2, &phrase!["it has no roots in ", field]);
        }
        page.line(2, &phrase!["so ", alternatives(roots)])
    }

    fn level(&mut self, page: &mut Page<'_>, x: &Polynomial, elements: &[usize]) -> Outcome<()> {
        self.flush(page)?;
        page.heading(&phrase!["Extension to ", x])?;
        let names = self.names(elements);
        page.line(2, &phrase!["put each partial solution into ", names])?;
        if self.progress.level.is_empty() {
            let reason = phrase!["since a power of ", x, " is a leading monomial"];
            page.line(
                2,
                &phrase!["each extends by the Extension Theorem, ", reason],
            )?;
        }
        self.progress.level = elements.to_vec();
        self.table = Table::new(["partial solution", "what is left", "so"]);
        Ok(())
    }

    fn extension(&mut self, partial: &[Assignment], equations: &[Polynomial], roots: &Roots) {
        let mut left = Vec::new();
        for (&element, equation) in self.progress.level.iter().zip(equations) {
            left.push(phrase![self.name(element), " → ", equation]);
        }
        let mut left = Phrase::join(left, ", ");
        if equations.iter().filter(|f| !f.is_zero()).count() > 1 {
            left = phrase![left, ", with gcd ", &roots.polynomial];
        }
        let row = vec![assignments(partial), left, alternatives(roots)];
        self.table.rows.push(row);
    }

    fn outside(
        &mut self,
        page: &mut Page<'_>,
        partial: &[Assignment],
        factor: &Polynomial,
        system: &[Polynomial],
    ) -> Outcome<()> {
        self.flush(page)?;
        let mut heading = phrase!["The roots of ", factor];
        if !partial.is_empty() {
            heading = phrase![heading, ", where ", assignments(partial)];
        }
        page.heading(&heading)?;
        if let [_factor, others @ ..] = system
            && !others.is_empty()
        {
            page.line(
                2,
                &"reduced by this equation, the rest of the basis says".into(),
            )?;
            let shown = page.shown(others.len());
            for f in &others[..shown] {
                page.line(4, &phrase![f, " = 0"])?;
            }
            page.omitted(others.len() - shown)?;
        }
        Ok(())
    }

    fn points(
        &mut self,
        page: &mut Page<'_>,
        system: &[Polynomial],
        count: usize,
        points: &[Vec<Coordinate>],
        exact: &[Vec<Algebraic>],
    ) -> Outcome<()> {
        let ring = system[0].ring();
        let total = phrase![
            format!("that gives {} outside ", counted(count, "solution")),
            ring.field()
        ];
        if points.is_empty() {
            return page.line(2, &total);
        }
        let shown = page.shown(points.len());
        let list = |point: &Vec<Coordinate>| Value::flat_list(point.iter().map(coordinate));
        let lists: Vec<Value> = points[..shown].iter().map(list).collect();
        let table = SolutionTable::new(&lists, &exact[..shown])?;
        let which = if points.len() < count {
            "; the real ones"
        } else {
            ""
        };
        let how = if table.is_exact {
            ":"
        } else {
            ", in decimals:"
        };
        page.line(2, &phrase![total, which, how])?;
        let names = ring.variables().iter().rev();
        self.table = Table::new(names.map(|name| Piece::Name(name.clone())));
        self.table.rows = table.rows;
        self.flush(page)?;
        for definition in &table.legend {
            page.line(2, definition)?;
        }
        page.omitted(points.len() - shown)
    }
}

fn coordinate(coordinate: &Coordinate) -> Value {
    match coordinate {
        Coordinate::Exact(Number(number)) => number.clone().into(),
        _ => Value::Approximation(coordinate.clone().into()),
    }
}

fn assignments(partial: &[Assignment]) -> Phrase {
    let equation = |known: &Assignment| phrase![&known.variable, " = ", &known.value];
    Phrase::join(partial.iter().map(equation), ", ")
}

/// `x = 0, x = 1 or x² + 1 = 0`.
fn alternatives(roots: &Roots) -> Phrase {
    let mut cases = Vec::new();
    let values = roots.in_field.iter().map(|root| root.value.clone());
    if values.len() > LISTED_ROOTS {
        cases.push(phrase![
            &roots.variable,
            " is in ",
            Value::polynomial_set(values)
        ]);
    } else {
        cases.extend(values.map(|value| phrase![&roots.variable, " = ", &value]));
    }
    if !roots.rest.is_constant() {
        cases.push(phrase![&roots.rest, " = 0"]);
    }
    listed(cases, " or ")
}

/// The polynomial as a product, if that says more than the polynomial does.
fn factored(roots: &Roots) -> Option<Phrase> {
    let is_plain = roots.polynomial.len() == 1 || roots.polynomial.degree() == Some(1);
    if is_plain || !(1..=LISTED_ROOTS).contains(&roots.in_field.len()) {
        return None;
    }
    let mut factors = Vec::new();
    for root in &roots.in_field {
        factors.push(phrase![
            factor(&root.factor),
            Piece::Exponent(root.multiplicity)
        ]);
    }
    if !roots.rest.is_constant() {
        factors.push(factor(&roots.rest));
    }
    Some(Phrase::join(factors, "·"))
}
