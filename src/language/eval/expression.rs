//! Evaluating expressions.

use std::sync::Arc;

use super::Evaluator;
use super::names::Juxtaposed;
use crate::engine::ideal::Ideal;
use crate::engine::polynomial::field::with_field;
use crate::engine::polynomial::monomial;
use crate::engine::polynomial::representation::Terms;
use crate::engine::{Integer, Polynomial, Ring, limits, number, work};
use crate::language::render::InlineWriter;
use crate::language::syntax::ast::{
    Bracket, Clause, Expr, ExprKind, Factor, Multiplicand, Name, Summand,
};
use crate::language::syntax::failure::{At, closest, shorten};
use crate::language::syntax::{Failure, Outcome, Parser, Span, Vocabulary, lexer, plain_term};
use crate::language::value::phrase::counted;
use crate::language::value::{Items, Value, Verdict};

/// Frames of evaluation that fit in [`super::STACK_BYTES`] with room to spare.
pub(crate) const DEEPEST: usize = 10_000;

impl Evaluator<'_> {
    pub(crate) fn evaluate(&mut self, expr: &Expr) -> Outcome<Value> {
        match self.juxtaposed(expr)? {
            Juxtaposed {
                leading: None,
                last,
            } => Ok(last),
            Juxtaposed {
                leading: Some(leading),
                last,
            } => self.multiply(&leading, &last).at(expr.span),
        }
    }

    fn juxtaposed(&mut self, expr: &Expr) -> Outcome<Juxtaposed> {
        work::spend(20).at(expr.span)?;
        if self.depth >= DEEPEST {
            return Err(
                Failure::limit("calls and brackets together are nested past the limit")
                    .at(expr.span),
            );
        }
        self.depth += 1;
        let result = match &expr.kind {
            ExprKind::Name(word) => self.resolve(word),
            ExprKind::Call(call) => self.call(call, expr.span),
            ExprKind::Power(base, exponent) => self.power_of_last(base, exponent),
            _ => self.compound(expr).map(Juxtaposed::from),
        };
        self.depth -= 1;
        result.at(expr.span)
    }

    /// `xy^2` raises only the `y`, and `x(y + 1)^2` only the bracket.
    fn power_of_last(&mut self, base: &Expr, exponent: &Expr) -> Outcome<Juxtaposed> {
        let base = self.juxtaposed(base)?;
        let raised_to = self.evaluate(exponent)?;
        Ok(Juxtaposed {
            last: self.power(&base.last, &raised_to, exponent.span)?,
            ..base
        })
    }

    fn compound(&mut self, expr: &Expr) -> Outcome<Value> {
        match &expr.kind {
            ExprKind::Number {
                scientific: Some(read_so),
                ..
            } if *read_so != self.env.reads_scientific() => Err(Failure::new(
                "this number is ambiguous: it was written under a ring that reads `e` differently",
            )
            .hint("write `*e` or `*10^`")),
            ExprKind::Number { text, .. } => Ok(lexer::numeral_value(text)?.into()),
            ExprKind::Text(text) => Ok(text.to_string().into()),
            ExprKind::Truth(holds) => Ok((*holds).into()),
            ExprKind::Group(inner) => self.evaluate(inner),
            ExprKind::Tuple(_) => Err(Failure::new("parentheses hold one value")
                .hint("write `<f, g>` for an ideal, or `[f, g]` for a list")),
            ExprKind::Collection(bracket, items) => {
                let values = items
                    .iter()
                    .map(|item| Ok((self.evaluate(item)?, item.span)))
                    .collect::<Outcome<_>>()?;
                self.collect(*bracket, values)
            }
            ExprKind::Comprehension(bracket, body, clauses) => {
                let mut values = Vec::new();
                self.comprehend(body, clauses, &mut values)?;
                self.collect(*bracket, values)
            }
            ExprKind::Sum(terms) => self.sum(terms),
            ExprKind::PlainTerm => {
                let term = Parser::new(&self.source, expr.span.start, self.env)?.term()?;
                self.evaluate(&term)
            }
            ExprKind::Product(factors) => self.product(factors),
            ExprKind::Negation(inner) => super::operators::negate(&self.evaluate(inner)?),
            ExprKind::Range(first, last) => self.range(first, last),
            ExprKind::Comparison(first, rest) => self.comparison(first, rest, expr.span),
            ExprKind::All(operands) | ExprKind::Any(operands) => {
                let decides = matches!(expr.kind, ExprKind::Any(_));
                let mut last = Value::Nothing;
                for operand in operands {
                    let verdict = self.verdict(operand)?;
                    last = Value::Verdict(verdict.clone());
                    if verdict.holds == decides {
                        break;
                    }
                }
                Ok(last)
            }
            ExprKind::Not(inner) => {
                let verdict = self.verdict(inner)?;
                Ok(Value::Verdict(Arc::new(Verdict {
                    holds: !verdict.holds,
                    reason: verdict.reason.clone(),
                    ..*verdict
                })))
            }
            ExprKind::If(parts) => {
                let holds = self.verdict(&parts[0])?.holds;
                self.evaluate(&parts[if holds { 1 } else { 2 }])
            }
            ExprKind::Index(list, index) => {
                let items = self.items(list)?;
                pick(&items, &self.evaluate(index)?).at(index.span)
            }
            ExprKind::Field(record, name) => field(&self.evaluate(record)?, name),
            ExprKind::Working(inner) => self.working(inner),
            ExprKind::Name(_) | ExprKind::Call(_) | ExprKind::Power(..) => self.evaluate(expr),
        }
    }

    pub(crate) fn verdict(&mut self, expr: &Expr) -> Outcome<Arc<Verdict>> {
        match self.evaluate(expr)? {
            Value::Verdict(verdict) => Ok(verdict),
            other => Err(Failure::new(format!(
                "true or false is needed here, not {}",
                other.described()
            ))
            .at(expr.span)),
        }
    }

    /// The elements of a list, set or basis, or the generators of an ideal.
    pub(crate) fn items(&mut self, expr: &Expr) -> Outcome<Items> {
        let value = self.evaluate(expr)?;
        value.members().ok_or_else(|| {
            Failure::new(format!("a list is needed here, not {}", value.described())).at(expr.span)
        })
    }

    pub(crate) fn collect(
        &mut self,
        bracket: Bracket,
        values: Vec<(Value, Span)>,
    ) -> Outcome<Value> {
        if bracket != Bracket::Ideal {
            let values = values.into_iter().map(|(value, _)| value).collect();
            return Ok(if bracket == Bracket::List {
                Value::list(values)?
            } else {
                Value::set(values, self.env.ring())?
            });
        }
        let ring = self.ring()?;
        let mut generators = Vec::new();
        for (value, span) in values {
            let hint = matches!(value, Value::Verdict(_))
                .then(|| "write the equation `p = q` as the polynomial `p - q`".into());
            let wrong = || {
                Failure::new(format!(
                    "a generator must be a polynomial, not {}",
                    value.described()
                ))
                .at(span)
                .hint_if(hint)
            };
            generators.extend(value.as_polynomials(&ring).at(span)?.ok_or_else(wrong)?);
        }
        Ok(Ideal::new(&ring, generators)?.into())
    }

    fn comprehend(
        &mut self,
        body: &Expr,
        clauses: &[Clause],
        values: &mut Vec<(Value, Span)>,
    ) -> Outcome<()> {
        match clauses.split_first() {
            None if values.len() >= limits::ELEMENTS => {
                return Err(Failure::limit(format!(
                    "this list is past the limit of {} elements",
                    limits::ELEMENTS
                )));
            }
            None => values.push((self.evaluate(body)?, body.span)),
            Some((Clause::If(condition), rest)) if self.verdict(condition)?.holds => {
                self.comprehend(body, rest, values)?
            }
            Some((Clause::If(_), _)) => {}
            Some((Clause::For(name, list), rest)) => {
                // A function may be called in any ring, so its own names may shadow variables, as its parameters do.
                if self.calls == 0 {
                    self.check_assignable(name, None)?;
                }
                for item in self.items(list)?.iter() {
                    work::spend(20)?;
                    self.locals.push((name.text.clone(), item.clone()));
                    self.depth += 1;
                    let result = self.comprehend(body, rest, values);
                    self.depth -= 1;
                    self.locals.pop();
                    result?;
                }
            }
        }
        Ok(())
    }

    fn sum(&mut self, terms: &[Summand]) -> Outcome<Value> {
        let mut rest: Vec<&Summand> = Vec::new();
        let mut values = Vec::new();
        match self
            .env
            .ring()
            .filter(|_| self.locals.is_empty() && !self.keeps_rings)
        {
            Some(ring) => values.extend(
                plain_terms(ring, &self.source.text, terms, &mut rest)?
                    .map(|f| (false, f.into(), Span::default())),
            ),
            None => rest.extend(terms),
        }
        for Summand { is_minus, term } in rest {
            values.push((*is_minus, self.evaluate(term)?, term.span));
        }
        self.add_all(values)
    }

    fn product(&mut self, factors: &[Multiplicand]) -> Outcome<Value> {
        let mut product = self.evaluate(&factors[0].factor)?;
        for Multiplicand { operator, factor } in &factors[1..] {
            let Juxtaposed { leading, last } = self.juxtaposed(factor)?;
            let span = factors[0].factor.span.to(factor.span);
            if leading.is_some() && matches!(operator, Factor::Over | Factor::Mod) {
                let text = shorten(self.source.slice(factor.span), 40);
                let failure =
                    Failure::new("this needs parentheses to show where the denominator ends")
                        .at(factor.span);
                return Err(failure.hint(format!(
                    "write `/({text})` to divide by all of it, or put `*` after the denominator"
                )));
            }
            let is_scalar = |value: &Value| {
                matches!(
                    value,
                    Value::Number(_) | Value::Polynomial(_) | Value::Approximation(_)
                )
            };
            if *operator == Factor::Beside && !(is_scalar(&product) && is_scalar(&last)) {
                let message = format!(
                    "{} and {} stand side by side",
                    product.described(),
                    last.described()
                );
                return Err(Failure::new(message)
                    .at(span)
                    .hint("separate arguments with a comma, or write `*` for a product"));
            }
            product = match operator {
                Factor::Over => self.divide(&product, &last),
                Factor::Mod => self.modulo(&product, &last),
                Factor::Times | Factor::Beside => leading
                    .iter()
                    .chain([&last])
                    .try_fold(product, |product, factor| self.multiply(&product, factor)),
            }
            .at(span)?;
        }
        Ok(product)
    }

    fn range(&mut self, first: &Expr, last: &Expr) -> Outcome<Value> {
        let ends = [self.evaluate(first)?, self.evaluate(last)?];
        if let [Value::Polynomial(from), Value::Polynomial(to)] = &ends
            && let (ring, Some(from), Some(to)) = (
                from.ring(),
                from.as_variable(),
                to.carried_to(from.ring())?.as_variable(),
            )
        {
            let names = crate::language::syntax::name_range(
                &ring.variables()[from],
                &ring.variables()[to],
                limits::VARIABLES,
            )?;
            let variable = |name: &String| {
                Polynomial::named(ring, name)
                    .ok_or_else(|| Failure::new(format!("`{name}` is not a variable of the ring")))
            };
            return Ok(Value::flat_list(
                names.iter().map(variable).collect::<Outcome<Vec<_>>>()?,
            ));
        }
        let from = whole(&ends[0]).at(first.span)?;
        let to = whole(&ends[1]).at(last.span)?;
        let count = usize::try_from((&to - &from + 1u8).max(Integer::ZERO))
            .ok()
            .filter(|&count| count <= limits::ELEMENTS);
        let count = count.ok_or_else(|| {
            Failure::limit(format!(
                "a range has a limit of {} elements",
                limits::ELEMENTS
            ))
        })?;
        work::reserve(count.saturating_mul(number::bits(&from) / 8))?;
        Ok(Value::flat_list((0..count).map(|step| &from + step)))
    }
}

/// The sum of the plain terms in the ring's variables, if there are any. All other terms go to `rest`.
fn plain_terms<'t>(
    ring: &Ring,
    text: &str,
    terms: &'t [Summand],
    rest: &mut Vec<&'t Summand>,
) -> Outcome<Option<Polynomial>> {
    with_field!(ring.field(), |k| {
        let mut sum = Terms::new(ring, k);
        let mut exponents = Vec::new();
        for entry @ Summand { is_minus, term } in terms {
            let mut factor = |name: &str, exponent: u32| {
                exponents.resize(ring.arity(), 0u32);
                let total = ring.position(name).map(|x| {
                    (
                        x,
                        monomial::exponent(u64::from(exponents[x]) + u64::from(exponent)),
                    )
                });
                if let Some((x, Ok(total))) = total {
                    exponents[x] = total;
                }
                matches!(total, Some((_, Ok(_))))
            };
            let scanned = matches!(term.kind, ExprKind::PlainTerm)
                .then(|| plain_term::scan(&text[term.span.start..], &mut factor))
                .flatten();
            // A bare number may belong to a sum of numbers, and a doubtful term gets its error from the usual path.
            let coefficient = scanned.filter(|_| !exponents.is_empty()).and_then(|term| {
                let top = number::parse_digits(term.numerator).ok()?;
                let bottom = term
                    .denominator
                    .map_or(Some(Integer::ONE), |d| number::parse_digits(d).ok())?;
                k.rational(&number::fraction(
                    if *is_minus { -top } else { top },
                    Some(&bottom).filter(|d| !d.is_zero())?,
                ))
                .ok()
            });
            match coefficient {
                Some(c) => sum.push(&exponents, c),
                None => rest.push(entry),
            }
            exponents.clear();
            work::spend(50)?;
        }
        Ok((rest.len() < terms.len()).then(|| sum.sum()).transpose()?)
    })
}

pub(crate) fn whole(value: &Value) -> Outcome<Integer> {
    match value.as_number() {
        Some(number) if number.is_integer() => Ok(number.into_raw().0),
        _ if matches!(value, Value::Polynomial(f) if f.is_constant() && f.ring().field().is_finite()) => {
            Err(Failure::new(format!(
                "a whole number is needed here, and {} is an element of a finite field",
                InlineWriter::brief(value)
            )))
        }
        _ => Err(Failure::new(format!(
            "a whole number is needed here, not {}",
            InlineWriter::brief(value)
        ))),
    }
}

fn pick(items: &[Value], index: &Value) -> Outcome<Value> {
    let one = |index: &Value| {
        let place = whole(index)?;
        usize::try_from(&place)
            .ok()
            .and_then(|place| items.get(place.checked_sub(1)?))
            .cloned()
            .ok_or_else(|| {
                let failure = Failure::new(format!(
                    "there is no element {} among {}",
                    InlineWriter::brief(index),
                    counted(items.len(), "element")
                ));
                failure.hint_if(
                    (place < Integer::ONE)
                        .then(|| "the first element is `L[1]`, and the last `L[len(L)]`".into()),
                )
            })
    };
    match index {
        Value::List(places) => Ok(Value::list(
            places.iter().map(one).collect::<Outcome<_>>()?,
        )?),
        _ => one(index),
    }
}

fn field(value: &Value, name: &Name) -> Outcome<Value> {
    let failure = || {
        Failure::new(format!(
            "{} has no field `{}`",
            value.described(),
            name.text
        ))
        .at(name.span)
    };
    let Value::Record(record) = value else {
        return Err(
            failure().hint("a command goes first, as in `gb(I)`; a product is written with `*`")
        );
    };
    record
        .fields()
        .find(|field| field.0 == name.text)
        .map(|field| field.1.clone())
        .ok_or_else(|| {
            let similar = closest(&name.text, record.names.iter().map(String::as_str))
                .map(|name| format!("did you mean `{name}`?"));
            failure()
                .hint(format!("its fields are {}", record.names.join(", ")))
                .hint_if(similar)
        })
}
