//! The steps of a computation, told as a worked solution.

use super::values::{monomials, ring_name};
use super::{Page, json};
use crate::engine::polynomial::event::{ConeRow, Criterion, Event, Reduction, Stage, Treatment};
use crate::engine::{Exponents, Monomial, Polynomial, Ring, number};
use crate::language::syntax::Outcome;
use crate::language::value::phrase;
use crate::language::value::phrase::{Piece, counted};
use crate::language::value::{Phrase, Table, Value};

/// The steps that an abridged working shows.
const SHOWN_STEPS: usize = 60;
/// Rows after which a table is written out, so that a long run streams.
const TABLE_ROWS: usize = 100;

pub(crate) struct Narrator {
    ring: Ring,
    stage: Option<Stage>,
    /// The numbered elements, and the letter that names them.
    elements: Vec<Polynomial>,
    letter: &'static str,
    table: Table,
    /// The last table of variables, so that only changes are told.
    cones: Vec<ConeRow>,
    /// Signatures discarded since the last line.
    discarded: Vec<Phrase>,
    /// The involutive criteria that have been spelt out.
    explained: Vec<u8>,
    names_results: bool,
    /// Whether the stage has had anything to tell.
    is_idle: bool,
    steps: usize,
}

impl Narrator {
    pub(crate) fn new(ring: &Ring) -> Self {
        Self {
            ring: ring.clone(),
            stage: None,
            elements: Vec::new(),
            letter: "f",
            table: Table::default(),
            cones: Vec::new(),
            discarded: Vec::new(),
            explained: Vec::new(),
            names_results: false,
            is_idle: false,
            steps: 0,
        }
    }

    fn name(&self, element: usize) -> Phrase {
        Piece::Indexed(self.letter, element + 1).into()
    }

    fn monomial(&self, monomial: &[u32]) -> Phrase {
        Value::monomial(&self.ring, monomial).into()
    }

    /// An element times a monomial.
    fn multiple(&self, element: usize, by: &[u32]) -> Phrase {
        if by.is_one() {
            self.name(element)
        } else {
            phrase![self.name(element), "·", self.monomial(by)]
        }
    }

    /// `Σ quotient·element + remainder`, with the signs of single terms brought to the front.
    fn combination(&self, quotients: &[(usize, Polynomial)], remainder: &Polynomial) -> Phrase {
        let mut parts = Vec::new();
        let products = quotients
            .iter()
            .map(|(element, quotient)| (quotient, Some(self.name(*element))));
        for (f, name) in products
            .chain((!remainder.is_zero() || quotients.is_empty()).then_some((remainder, None)))
        {
            let is_simple = f.len() == 1 && f.rational_coefficient(0).is_some() || f.is_zero();
            let is_negative = f.len() == 1
                && f.rational_coefficient(0)
                    .is_some_and(|c| number::is_negative(c.numer()));
            let size = if is_negative { f.neg() } else { f.clone() };
            parts.push(
                [["", "−"], [" + ", " − "]][usize::from(!parts.is_empty())]
                    [usize::from(is_negative)]
                .into(),
            );
            let factor = if is_simple {
                phrase![&size]
            } else {
                phrase!["(", f, ")"]
            };
            parts.push(match name {
                Some(name) if size.is_one() => name,
                Some(name) => phrase![factor, "·", name],
                None => factor,
            });
        }
        Phrase::concat(parts)
    }

    fn flush(&mut self, page: &mut Page<'_>) -> Outcome<()> {
        if !self.discarded.is_empty() {
            page.line(
                2,
                &phrase![
                    "discarded: ",
                    Phrase::join(std::mem::take(&mut self.discarded), ", ")
                ],
            )?;
        }
        if !self.table.rows.is_empty() {
            // The number of steps is bounded already. A working is read, not parsed, so it is folded in a pipe too.
            let view = page.view;
            page.view.abridges = false;
            page.view.width = view.width.or(Some(100));
            page.table(&self.table)?;
            page.view = view;
            self.table.rows.clear();
        }
        Ok(())
    }

    fn end_stage(&mut self, page: &mut Page<'_>) -> Outcome<()> {
        self.flush(page)?;
        match self.stage.take().filter(|_| self.is_idle) {
            Some(Stage::Minimize) => {
                page.line(2, &"nothing to drop, and every element is monic".into())
            }
            Some(Stage::Reduce) => page.line(
                2,
                &"no term is divisible by another element's leading monomial".into(),
            ),
            Some(Stage::Criterion | Stage::Textbook | Stage::Buchberger) => {
                page.line(2, &"there are no pairs".into())
            }
            _ => Ok(()),
        }
    }

    /// Writes what is still held back. The result follows.
    pub(crate) fn finish(&mut self, page: &mut Page<'_>) -> Outcome<()> {
        if page.view.is_json {
            return Ok(());
        }
        self.end_stage(page)?;
        if page.view.abridges && self.steps > SHOWN_STEPS {
            let more = counted(self.steps - SHOWN_STEPS, "more step");
            page.remark(
                &format!("… and {more}: write(\"steps.txt\", explain ...) saves them all, and a script prints them")
                    .into(),
            )?;
        }
        page.heading(&"Result".into())
    }

    pub(crate) fn tell(&mut self, page: &mut Page<'_>, event: &Event) -> Outcome<()> {
        if page.view.is_json {
            return page.json_object("step", json::step(&self.ring, event));
        }
        self.steps += usize::from(!matches!(event, Event::Cones(_) | Event::Result(_)));
        if page.view.abridges && self.steps > SHOWN_STEPS {
            self.is_idle = false;
            return self.flush(page);
        }
        if let Event::Begin { stage, elements } = event {
            return self.begin(page, *stage, elements);
        }
        let was_idle = std::mem::replace(&mut self.is_idle, false);
        if self.table.rows.len() >= TABLE_ROWS && !matches!(event, Event::Cones(_))
            || self.discarded.len() >= TABLE_ROWS
        {
            self.flush(page)?;
        }
        match event {
            Event::Begin { .. } => {}
            Event::SPolynomial {
                f,
                g,
                lcm,
                left,
                right,
                result,
            } => {
                page.heading(&phrase![
                    "S-polynomial in ",
                    Phrase::literal(ring_name(&self.ring))
                ])?;
                for (i, f) in [f, g].into_iter().enumerate() {
                    page.line(
                        2,
                        &phrase![
                            self.name(i),
                            " = ",
                            f,
                            ", with leading term ",
                            &f.leading_term()
                        ],
                    )?;
                }
                page.line(
                    2,
                    &phrase!["the lcm of the leading monomials is ", self.monomial(lcm)],
                )?;
                let quotients = [(0, left.clone()), (1, right.neg())];
                page.line(
                    2,
                    &phrase![
                        "S = ",
                        self.combination(&quotients, &Polynomial::zero(&self.ring))
                    ],
                )?;
                page.line(
                    4,
                    &phrase!["= (", &left.mul(f)?, ") − (", &right.mul(g)?, ")"],
                )?;
                page.line(4, &phrase!["= ", result])?;
            }
            Event::DivisionStep { term, by, rest } => {
                let (divisor, quotient) = by
                    .as_ref()
                    .map_or(("none".into(), "to the remainder".into()), |(i, q)| {
                        (self.name(*i), q.into())
                    });
                self.table
                    .rows
                    .push(vec![term.into(), divisor, quotient, rest.into()]);
            }
            Event::Divided(Reduction {
                dividend,
                quotients,
                remainder,
            }) => {
                self.flush(page)?;
                match quotients.is_empty() {
                    true => page.line(2, &"every quotient is 0".into())?,
                    false => page.line(
                        2,
                        &phrase![dividend, " = ", self.combination(quotients, remainder)],
                    )?,
                }
                page.line(2, &phrase!["the remainder is ", remainder])?;
            }
            Event::Pair {
                first,
                second,
                lcm,
                outcome,
            } => self.pair(page, [*first, *second], lcm, outcome)?,
            Event::Prolongation {
                element,
                by,
                signature,
                outcome,
            } => self.prolongation(page, *element, by, signature.as_ref(), outcome)?,
            Event::Cones(rows) => self.cones(page, rows)?,
            Event::Displaced { elements, by } => {
                let names = Phrase::join(elements.iter().map(|&element| self.name(element)), ", ");
                let whose = if elements.len() == 1 {
                    "its leading monomial"
                } else {
                    "their leading monomials"
                };
                page.line(
                    4,
                    &phrase![
                        "put ",
                        names,
                        " back in the queue: lm(",
                        self.name(*by),
                        ") divides ",
                        whose
                    ],
                )?;
            }
            Event::Matrix {
                degree,
                pairs,
                rows,
                columns,
                leaders,
                zero,
            } => {
                let new = if leaders.len() > 6 {
                    counted(leaders.len(), "element").into()
                } else {
                    monomials(&self.ring, leaders)
                };
                let cells = [
                    degree.to_string(),
                    pairs.to_string(),
                    format!("{rows} × {columns}"),
                    zero.to_string(),
                ];
                self.table
                    .rows
                    .push(cells.into_iter().map(Phrase::from).chain([new]).collect());
            }
            Event::Modulo(prime) => page.line(
                0,
                &format!("The matrices are taken modulo the prime {prime}.").into(),
            )?,
            Event::Lifted => {
                self.flush(page)?;
                page.line(
                    2,
                    &"the rational coefficients were rebuilt from further primes, and confirmed at a fresh one".into(),
                )?;
            }
            Event::Dropped {
                element,
                leader,
                by,
                divisor,
            } => {
                let reason = phrase![
                    ": its leading monomial ",
                    self.monomial(leader),
                    " is divisible by lm(",
                    self.name(*by),
                    ") = ",
                    self.monomial(divisor)
                ];
                page.line(2, &phrase!["drop ", self.name(*element), reason])?;
            }
            Event::Monic { element, result } => page.line(
                2,
                &phrase!["make ", self.name(*element), " monic: ", result],
            )?,
            Event::TailReduced { element, reduction } => {
                page.line(
                    2,
                    &phrase![
                        self.name(*element),
                        " = ",
                        self.combination(&reduction.quotients, &reduction.remainder)
                    ],
                )?;
                page.line(4, &phrase!["so it becomes ", &reduction.remainder])?;
            }
            Event::Result(basis) => {
                self.is_idle = was_idle;
                self.end_stage(page)?;
                if self.names_results {
                    page.line(
                        0,
                        &phrase![
                            "The reduced basis is ",
                            Value::polynomial_set(basis.iter().cloned())
                        ],
                    )?;
                }
            }
        }
        Ok(())
    }

    fn begin(&mut self, page: &mut Page<'_>, stage: Stage, elements: &[Polynomial]) -> Outcome<()> {
        let continues = self.stage == Some(stage);
        self.end_stage(page)?;
        self.stage = Some(stage);
        self.is_idle = true;
        self.names_results |= matches!(stage, Stage::Ideal(_));
        let (title, header): (&str, &[&str]) = match stage {
            Stage::Division => (
                "Division",
                &["leading term", "divisor", "quotient term", "what is left"],
            ),
            Stage::Criterion => ("Buchberger's criterion", &[]),
            Stage::Textbook => ("Buchberger's algorithm, without criteria,", &[]),
            Stage::Buchberger => ("Buchberger's algorithm", &[]),
            Stage::Asymmetric => (
                "Algorithm GB_E, on the autoreduced generators,",
                &[
                    "prolongation",
                    "nonmultiplicative (NM), the used ones marked",
                ],
            ),
            Stage::Signature if continues => {
                ("The next generator, after the reduced basis so far,", &[])
            }
            Stage::Signature => ("SimpleSignatureGroebner, one generator at a time,", &[]),
            Stage::Involutive => ("The Gerdt-Blinkov algorithm", &[]),
            Stage::F4 => (
                "F4",
                &[
                    "degree",
                    "pairs",
                    "matrix",
                    "zero rows",
                    "new leading monomials",
                ],
            ),
            Stage::Given => ("A Gröbner basis as it stands", &[]),
            Stage::Minimize => ("Minimising", &[]),
            Stage::Reduce => ("Reducing", &[]),
            Stage::Recheck => (
                "Elements were displaced, so every prolongation is taken once more",
                &[],
            ),
            Stage::MinimalInvolutive => (
                "The minimal basis is m − NF(m) for each m in the completed leading monomials",
                &[],
            ),
            Stage::Ideal(0) => return Ok(()),
            Stage::Ideal(1) => ("The first ideal", &[]),
            Stage::Ideal(_) => ("The second ideal", &[]),
        };
        self.table = Table::new(header.iter().copied());
        if elements.is_empty() {
            return page.heading(&title.into());
        }
        page.heading(&phrase![
            title,
            " in ",
            Phrase::literal(ring_name(&self.ring))
        ])?;
        self.elements = elements.to_vec();
        self.letter = if stage == Stage::Division { "g" } else { "f" };
        self.cones.clear();
        let shown = page.shown(elements.len());
        (0..shown).try_for_each(|i| page.line(2, &phrase![self.name(i), " = ", &elements[i]]))?;
        page.omitted(elements.len() - shown)
    }

    fn keep(&mut self, added: &Option<(usize, Polynomial)>) {
        self.elements.extend(
            added
                .iter()
                .filter(|added| added.0 == self.elements.len())
                .map(|added| added.1.clone())
                .collect::<Vec<_>>(),
        );
    }

    fn pair(
        &mut self,
        page: &mut Page<'_>,
        [i, j]: [usize; 2],
        lcm: &[u32],
        outcome: &Treatment,
    ) -> Outcome<()> {
        let pair =
            |i: usize, j: usize| phrase!["(", self.name(i.min(j)), ", ", self.name(i.max(j)), ")"];
        let title = phrase!["Pair ", pair(i, j), ", lcm ", self.monomial(lcm)];
        let (reduction, added) = match outcome {
            Treatment::Skipped(Criterion::Chain(l)) => {
                page.line(0, &phrase![title, ": skipped by the chain criterion"])?;
                return page.line(
                    2,
                    &phrase![
                        "lm(",
                        self.name(*l),
                        ") divides the lcm, and ",
                        pair(i, *l),
                        " and ",
                        pair(j, *l),
                        " are done"
                    ],
                );
            }
            Treatment::Skipped(_) => {
                return page.line(
                    0,
                    &phrase![title, ": skipped, as the leading monomials are coprime"],
                );
            }
            Treatment::Reduced { reduction, added } => (reduction, added),
        };
        page.line(0, &title)?;
        let multiple = Polynomial::from_monomial(&self.ring, lcm);
        let zero = Polynomial::zero(&self.ring);
        let halves = [
            (i, multiple.divided_by_term(&self.elements[i])?),
            (j, multiple.divided_by_term(&self.elements[j])?.neg()),
        ];
        page.line(
            2,
            &phrase![
                "S = ",
                self.combination(&halves, &zero),
                " = ",
                &reduction.dividend
            ],
        )?;
        if !reduction.quotients.is_empty() {
            page.line(
                4,
                &phrase![
                    "= ",
                    self.combination(&reduction.quotients, &reduction.remainder)
                ],
            )?;
        }
        match added {
            Some((new, f)) => page.line(
                2,
                &phrase!["the remainder is not 0, so add ", self.name(*new), " = ", f],
            )?,
            None if reduction.dividend.is_zero() => {}
            None => page.line(2, &phrase!["the remainder is ", &reduction.remainder])?,
        }
        self.keep(added);
        Ok(())
    }

    fn prolongation(
        &mut self,
        page: &mut Page<'_>,
        element: usize,
        by: &[u32],
        signature: Option<&Monomial>,
        outcome: &Treatment,
    ) -> Outcome<()> {
        let mut product = self.multiple(element, by);
        if let Some(signature) = signature {
            product = phrase![product, " [σ = ", self.monomial(signature), "]"];
        }
        let (reduction, added) = match outcome {
            Treatment::Skipped(Criterion::Involutive(number)) => {
                page.line(
                    0,
                    &phrase![product, format!(": skipped by criterion C{number}")],
                )?;
                return self.explain_criterion(page, *number);
            }
            Treatment::Skipped(_) => {
                self.discarded.push(product);
                return Ok(());
            }
            Treatment::Reduced { reduction, added } => (reduction, added),
        };
        let line = match added {
            Some((new, f)) if *new == element && self.elements[element] == *f => {
                phrase![product.clone(), " joins the basis as it is"]
            }
            Some((new, f)) => phrase![product.clone(), " → ", self.name(*new), " = ", f],
            None => phrase![product.clone(), " → 0"],
        };
        self.keep(added);
        if self.stage == Some(Stage::Asymmetric) {
            self.table.rows.push(vec![line, Phrase::default()]);
            return Ok(());
        }
        self.flush(page)?;
        page.line(0, &line)?;
        if self.stage == Some(Stage::Signature) || reduction.quotients.is_empty() {
            return Ok(());
        }
        page.line(
            4,
            &phrase![
                "since ",
                product,
                " = ",
                self.combination(&reduction.quotients, &reduction.remainder)
            ],
        )
    }

    /// Says what one of Gerdt's criteria is, the first time that it is used.
    fn explain_criterion(&mut self, page: &mut Page<'_>, number: u8) -> Outcome<()> {
        if self.explained.contains(&number) {
            return Ok(());
        }
        self.explained.push(number);
        let meaning = match number {
            1 => {
                "its leading monomial is the product of its ancestor's and its divisor's ancestor's"
            }
            2 => {
                "its leading monomial is a proper multiple of the lcm of its ancestor and its divisor's ancestor"
            }
            _ => {
                "a third element links its ancestor and its divisor's ancestor, as in the chain criterion"
            }
        };
        page.line(4, &format!("C{number}: {meaning}").into())?;
        if self.explained.len() > 1 {
            return Ok(());
        }
        page.line(
            4,
            &"(an ancestor is the element that a line of prolongations began with)".into(),
        )
    }

    fn cones(&mut self, page: &mut Page<'_>, rows: &[ConeRow]) -> Outcome<()> {
        if self.stage == Some(Stage::Asymmetric) {
            let set = |row: &ConeRow| {
                let unused = row
                    .nonmultiplicative
                    .iter()
                    .filter(|w| !row.used.contains(w))
                    .map(|w| self.monomial(w));
                let used = row
                    .used
                    .iter()
                    .map(|w| Piece::Struck(Value::monomial(&self.ring, w)).into());
                phrase![
                    Piece::Indexed("NM", row.element + 1),
                    "\u{a0}=\u{a0}{",
                    Phrase::join(unused.chain(used), ",\u{a0}"),
                    "}"
                ]
            };
            let sets = Phrase::join(rows.iter().map(set), ", ");
            match self
                .table
                .rows
                .last_mut()
                .filter(|_| rows.len() != self.cones.len())
            {
                Some(row) => row[1] = sets,
                None => self.table.rows.push(vec![
                    if self.cones.is_empty() {
                        "at the start"
                    } else {
                        "at the end"
                    }
                    .into(),
                    sets,
                ]),
            }
        } else {
            let is_old = |row: &ConeRow| {
                self.cones.iter().any(|old| {
                    old.element == row.element && old.nonmultiplicative == row.nonmultiplicative
                })
            };
            for row in rows.iter().filter(|row| !is_old(row)) {
                let set = Value::monomial_set(&self.ring, &row.nonmultiplicative);
                page.line(
                    4,
                    &phrase![
                        self.name(row.element),
                        " (",
                        self.monomial(&row.leader),
                        "): nonmultiplicative ",
                        set
                    ],
                )?;
            }
        }
        self.cones = rows.to_vec();
        Ok(())
    }
}
