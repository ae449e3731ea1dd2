//! Elimination, intersections, quotients, saturations and radical membership.

use std::slice;

use super::wording::{factor, listed};
use crate::engine::polynomial::worked::{EliminationStep, Inversion, Operation};
use crate::engine::{Polynomial, Ring};
use crate::language::render::Page;
use crate::language::render::working::narrator::Narrator;
use crate::language::syntax::Outcome;
use crate::language::value::phrase::Piece;
use crate::language::value::{Phrase, Value, phrase};

impl Narrator {
    pub(super) fn elimination_step(
        &mut self,
        page: &mut Page<'_>,
        step: &EliminationStep,
    ) -> Outcome<()> {
        match step {
            EliminationStep::Order { variables, ring } => self.order(page, variables, ring),
            EliminationStep::Intersection {
                ideals,
                helper,
                generators,
            } => self.intersection(page, ideals, helper, generators),
            EliminationStep::Inverse {
                purpose,
                ideal,
                inverted,
                helper,
                generators,
            } => {
                self.introduce_inverse(page, *purpose, ideal, inverted, helper)?;
                let relation = phrase!["⟨1 − ", helper, "·", factor(inverted), "⟩"];
                let sum = phrase![self.ideal(ideal)?, " + ", relation];
                page.line(2, &phrase![sum, " = ", self.written(generators)?])
            }
            EliminationStep::Kept {
                variables,
                elements,
                generators,
            } => self.kept(page, variables, elements, generators),
            EliminationStep::Split(generators) => self.split(page, generators),
            EliminationStep::DividedOut {
                ideal,
                divisor,
                quotients,
            } => {
                page.line(0, &phrase!["Divide each generator by ", divisor, ":"])?;
                let quotient = self.quotient_by(ideal, divisor)?;
                page.line(2, &phrase![quotient, " = ", self.written(quotients)?])
            }
            EliminationStep::Parts(parts) if parts.len() == 1 => {
                page.line(0, &"These are all the same.".into())
            }
            EliminationStep::Parts(parts) => {
                page.line(0, &"It remains to intersect".into())?;
                self.list_ideals(page, parts)
            }
            EliminationStep::Answer {
                generators,
                reduced,
            } => self.answer(page, generators, reduced.as_deref()),
            EliminationStep::InRadical { polynomial, holds } => {
                let line = if *holds {
                    phrase!["The basis is {1}, so ", polynomial, " is in the radical."]
                } else {
                    phrase![
                        "The basis is not {1}, so ",
                        polynomial,
                        " is not in the radical."
                    ]
                };
                page.line(0, &line)
            }
        }
    }

    fn order(&mut self, page: &mut Page<'_>, removed: &[Polynomial], ring: &Ring) -> Outcome<()> {
        let ideal = self.progress.operands[0].clone();
        let rest = &ring.variables()[removed.len()..];
        let mut subring = Phrase::from(ring.field());
        if !rest.is_empty() {
            let rest = rest.iter().map(|name| Piece::Name(name.clone()));
            subring = phrase![subring, "[", Phrase::join(rest, ", "), "]"];
        }
        self.progress.goal = phrase![ideal, " ∩ ", subring];
        if removed.is_empty() {
            return page.line(0, &"No variable is to go, so any order serves.".into());
        }
        let line = phrase![
            "Take an order in which every monomial with ",
            listed(removed, " or "),
            " is greater than every monomial without."
        ];
        page.line(0, &line)
    }

    fn intersection(
        &mut self,
        page: &mut Page<'_>,
        [first, second]: &[Vec<Polynomial>; 2],
        t: &Polynomial,
        generators: &[Polynomial],
    ) -> Outcome<()> {
        let first = self.ideal(first)?;
        let second = self.ideal(second)?;
        self.progress.goal = phrase![first.clone(), " ∩ ", second.clone()];
        let line = phrase![
            "For ",
            self.progress.goal.clone(),
            ", eliminate a new variable ",
            t,
            " from"
        ];
        page.line(0, &line)?;
        let sum = phrase![t, "·", first, " + (1 − ", t, ")·", second];
        page.line(2, &phrase![sum, " = ", self.written(generators)?])
    }

    fn introduce_inverse(
        &mut self,
        page: &mut Page<'_>,
        purpose: Inversion,
        ideal: &[Polynomial],
        f: &Polynomial,
        t: &Polynomial,
    ) -> Outcome<()> {
        let line = match purpose {
            Inversion::Saturation => {
                self.progress.goal = phrase![self.quotient_by(ideal, f)?, Piece::InfiniteExponent];
                phrase![
                    "For ",
                    self.progress.goal.clone(),
                    ", eliminate a new variable ",
                    t,
                    " from"
                ]
            }
            Inversion::Radical => phrase![
                "With a new variable ",
                t,
                ", some power of ",
                f,
                " is in ",
                self.ideal(ideal)?,
                " exactly when 1 is in"
            ],
        };
        page.line(0, &line)
    }

    /// `I : ⟨g⟩`.
    fn quotient_by(&self, ideal: &[Polynomial], g: &Polynomial) -> Outcome<Phrase> {
        let principal = self.ideal(slice::from_ref(g))?;
        Ok(phrase![self.ideal(ideal)?, " : ", principal])
    }

    fn kept(
        &mut self,
        page: &mut Page<'_>,
        removed: &[Polynomial],
        elements: &[usize],
        generators: &[Polynomial],
    ) -> Outcome<()> {
        self.progress.eliminations += 1;
        let free = phrase!["free of ", listed(removed, " and ")];
        let found = match elements {
            _ if removed.is_empty() => "Every element is kept".into(),
            [] => phrase!["No element is ", free],
            [only] => phrase!["Only ", self.name(*only), " is ", free],
            _ => phrase!["The elements ", free, " are ", self.names(elements)],
        };
        page.line(0, &phrase![found, ", so by the Elimination Theorem"])?;
        page.line(
            2,
            &phrase![self.progress.goal.clone(), " = ", self.written(generators)?],
        )
    }

    /// What the task asks for, such as `I : J`.
    fn wanted(&self) -> Phrase {
        let operands = self.progress.operands.iter().cloned();
        match self.progress.task {
            Some(Operation::Intersect) => Phrase::join(operands, " ∩ "),
            Some(Operation::Quotient) => Phrase::join(operands, " : "),
            Some(Operation::Saturate) => {
                phrase![Phrase::join(operands, " : "), Piece::InfiniteExponent]
            }
            _ => self.progress.goal.clone(),
        }
    }

    fn split(&self, page: &mut Page<'_>, generators: &[Polynomial]) -> Outcome<()> {
        let is_quotient = self.progress.task == Some(Operation::Quotient);
        if generators.is_empty() {
            let reason = phrase![
                "Any polynomial times 0 is in ",
                self.progress.operands[0].clone(),
                "."
            ];
            return page.line(0, &reason);
        }
        if generators.len() > 1 {
            let parts = if is_quotient {
                "quotients"
            } else {
                "saturations"
            };
            let rule = format!(" is the intersection of the {parts} by the generators of ");
            page.line(
                0,
                &phrase![self.wanted(), rule, self.progress.operands[1].clone(), "."],
            )?;
        }
        if is_quotient {
            let rule = "The quotient by one polynomial is the intersection with its multiples, \
                        divided by it.";
            page.line(0, &rule.into())?;
        }
        Ok(())
    }

    /// Says what is not plain from the line before: which ideal it is, and its reduced basis.
    fn answer(
        &self,
        page: &mut Page<'_>,
        generators: &[Polynomial],
        reduced: Option<&[Polynomial]>,
    ) -> Outcome<()> {
        let wanted = self.wanted();
        match reduced {
            Some(reduced) if reduced != generators => {
                let ring = self.legend.users_ring();
                page.line(
                    0,
                    &phrase!["So the reduced basis of ", wanted, " in ", ring, " is"],
                )?;
                page.line(2, &Value::polynomial_set(reduced.iter().cloned()).into())
            }
            _ if self.progress.eliminations == 1 => Ok(()),
            _ => page.line(0, &phrase!["So ", wanted, " = ", self.written(generators)?]),
        }
    }
}
