//! Congruences: `f ≡ g mod I`, `f ≡ g (mod I)` and `f \equiv g \pmod{I}`.

use super::ast::{Congruence, Expr, ExprKind, Link, Relation};
use super::lexer::{Keyword, Symbol};
use super::{Failure, Outcome, Parser};

const FORM: &str = "a congruence is written `f ≡ g mod I` or `f == g (mod I)`";

impl Parser<'_> {
    /// The rest of a congruence. A `≡` or `≢` is next.
    pub(super) fn congruence(&mut self, first: Expr) -> Outcome<Expr> {
        let outer_level = self.congruence_level.replace(self.open.len());
        let mut links = Vec::new();
        while let Some(relation) = self.congruence_relation()? {
            let right = self.range()?;
            links.push(Link { relation, right });
        }
        self.congruence_level = outer_level;
        self.with_modulus(first, links)
    }

    /// Takes `≡` or `≢` if one is next.
    fn congruence_relation(&mut self) -> Outcome<Option<Relation>> {
        if self.take(Symbol::Congruent)? {
            return Ok(Some(Relation::Equal));
        }
        Ok(self.take(Symbol::Incongruent)?.then_some(Relation::Unequal))
    }

    /// The rest of `f == g (mod I)`, which can only be a congruence. The modulus is next.
    pub(super) fn equality_as_congruence(
        &mut self,
        first: Expr,
        links: Vec<Link>,
    ) -> Outcome<Expr> {
        let is_equality =
            |link: &Link| matches!(link.relation, Relation::Equal | Relation::Unequal);
        if links.is_empty() || !links.iter().all(is_equality) {
            return Err(Failure::new("this modulus follows no congruence")
                .at(self.token.span)
                .hint(format!("{FORM}, and a remainder `f mod I`")));
        }
        self.with_modulus(first, links)
    }

    /// Whether `(mod` or `\pmod` is next.
    pub(super) fn is_at_parenthesised_modulus(&self) -> bool {
        self.is(Symbol::Pmod) || (self.is(Symbol::OpenParenthesis) && self.peek().is(Keyword::Mod))
    }

    /// Whether the modulus of a congruence is next, which ends the product before it.
    pub(super) fn is_at_modulus(&self) -> bool {
        let is_in_congruence = self.congruence_level == Some(self.open.len());
        (is_in_congruence && self.is(Keyword::Mod)) || self.is_at_parenthesised_modulus()
    }

    fn with_modulus(&mut self, first: Expr, links: Vec<Link>) -> Outcome<Expr> {
        let start = first.span.start;
        let congruence = Congruence {
            first,
            links,
            modulus: self.modulus_of_congruence()?,
        };
        Ok(self.node(start, ExprKind::Congruence(Box::new(congruence))))
    }

    fn modulus_of_congruence(&mut self) -> Outcome<Expr> {
        if self.take(Keyword::Mod)? || self.take(Symbol::Pmod)? {
            // Braces are LaTeX's grouping here. As a set they would mean the same generators.
            if self.is(Symbol::OpenBrace) {
                return self.enclosed(Symbol::CloseBrace, Self::enclosed_modulus);
            }
            return self.ideal_operation();
        }
        if !self.is_at_parenthesised_modulus() {
            return Err(self.missing(Keyword::Mod).hint(FORM));
        }
        self.enclosed(Symbol::CloseParenthesis, |this| {
            this.expect(Keyword::Mod)?;
            this.enclosed_modulus()
        })
    }

    /// One value, or several generators as in `(mod f, g)`.
    fn enclosed_modulus(&mut self) -> Outcome<Expr> {
        if self.is_at_closing_bracket() {
            return Err(self.unexpected("a modulus"));
        }
        let start = self.token.span.start;
        let kind = self.group_or_tuple()?;
        Ok(self.node(start, kind))
    }
}
