//! Divisions that a script defines.

use std::sync::Arc;

use super::arguments::Given;
use super::{Environment, Evaluator, Host};
use crate::engine::division::UserRule;
use crate::engine::division::partition::Partition;
use crate::engine::{Error, Monomial, Result, Ring, work};
use crate::language::render::InlineWriter;
use crate::language::syntax::ast::Function;
use crate::language::syntax::failure::At;
use crate::language::syntax::lexer;
use crate::language::value::Value;

/// A function of `u` and the set, or of `u` and the other element of a pair. It sees names as they were when the
/// division was made, so a division never changes.
pub(crate) struct FunctionRule {
    pub(crate) function: Arc<Function>,
    /// Only the names that the function can reach.
    pub(crate) environment: Environment,
    host: Arc<dyn Host>,
    is_on_pairs: bool,
}

/// The words in a function's body.
fn words(function: &Function) -> impl Iterator<Item = String> {
    let text = function.source.slice(function.body.span);
    let tokens = std::iter::successors(lexer::token(text, 0, false).ok(), |last| {
        lexer::token(text, last.span.end, false).ok()
    });
    let tokens = tokens.take_while(|token| token.kind != lexer::Kind::End);
    let is_free = |word: &String| {
        function
            .parameters
            .iter()
            .all(|parameter| parameter.text != *word)
    };
    tokens
        .filter_map(|token| {
            if let lexer::Kind::Word(word) = token.kind {
                Some(word)
            } else {
                None
            }
        })
        .filter(is_free)
}

impl FunctionRule {
    pub(crate) fn new(
        function: Arc<Function>,
        whole: &Environment,
        host: Arc<dyn Host>,
        is_on_pairs: bool,
    ) -> Self {
        let mut environment = Environment {
            names: Default::default(),
            ..whole.clone()
        };
        let mut waiting: Vec<String> = words(&function).collect();
        while let Some(word) = waiting.pop() {
            if let Some(binding) = whole
                .binding(&word)
                .filter(|_| !environment.names.contains_key(&word))
            {
                if let Value::Function(inner) = &binding.value {
                    waiting.extend(words(inner));
                }
                environment.names.insert_mut(word, binding.clone());
            }
        }
        Self {
            function,
            environment,
            host,
            is_on_pairs,
        }
    }
}

thread_local! {
    /// Rules that are running on this thread. Each starts an evaluator of its own, so they are counted here.
    static RUNNING: std::cell::Cell<usize> = const { std::cell::Cell::new(0) };
}

/// How deeply rules may call on other users' divisions.
const NESTED_RULES: usize = 8;

impl UserRule for FunctionRule {
    fn multiplicative(&self, ring: &Ring, u: &[u32], set: &[Monomial]) -> Result<Vec<usize>> {
        if RUNNING.get() >= NESTED_RULES {
            return Err(Error::Limit(format!(
                "rules of divisions call each other past the limit of {NESTED_RULES} levels"
            )));
        }
        let mut environment = self.environment.clone();
        if environment.ring() != Some(ring) {
            environment.enter(ring.clone(), None);
        }
        let second = match set
            .iter()
            .find(|v| v[..] != *u)
            .filter(|_| self.is_on_pairs)
        {
            Some(v) => Value::monomial(ring, v),
            None => Value::monomial_set(ring, set),
        };
        let mut evaluator = Evaluator::new(
            &mut environment,
            self.host.clone(),
            crate::language::syntax::Source::new("", ""),
        );
        // All nested rules together must fit the stack.
        evaluator.depth = super::expression::DEEPEST - super::expression::DEEPEST / NESTED_RULES;
        RUNNING.set(RUNNING.get() + 1);
        let value = work::quietly(|| {
            evaluator.apply(&self.function, vec![Value::monomial(ring, u), second])
        });
        RUNNING.set(RUNNING.get() - 1);
        let span = self.function.body.span;
        let variables = value.at(span).and_then(|value| {
            Given { value, span }
                .variables(ring)
                .map_err(|failure| failure.hint("a rule gives a set of variables, such as {x, y}"))
        });
        Ok(variables.map_err(|failure| failure.within(&self.function.source))?)
    }

    fn is_on_pairs(&self) -> bool {
        self.is_on_pairs
    }

    fn source(&self) -> String {
        format!(
            "{}({})",
            if self.is_on_pairs {
                "Closure"
            } else {
                "Division"
            },
            self.function.name.text
        )
    }
}

/// Partitions of pairs, listed by hand.
pub(crate) struct PairTable(pub(crate) Vec<Partition>);

impl UserRule for PairTable {
    fn multiplicative(&self, ring: &Ring, u: &[u32], pair: &[Monomial]) -> Result<Vec<usize>> {
        for partition in &self.0 {
            let partition = if partition.ring == *ring {
                partition
            } else {
                &partition.carried_to(ring)?
            };
            if let Some(element) = partition.monomials.iter().position(|v| v[..] == *u)
                && pair.iter().all(|v| partition.monomials.contains(v))
            {
                return Ok(partition
                    .multiplicative(element)
                    .iter()
                    .filter_map(|x| x.iter().position(|&e| e > 0))
                    .collect());
            }
        }
        Err(Error::Undefined(format!(
            "the closure was given no partition of the pair {}",
            InlineWriter::brief(&Value::monomial_set(ring, pair))
        )))
    }

    fn is_on_pairs(&self) -> bool {
        true
    }

    fn source(&self) -> String {
        let partitions = Value::Partition(self.0.clone().into());
        format!(
            "Closure([{}])",
            InlineWriter::new(Default::default(), None)
                .value(&partitions)
                .unwrap_or_default()
        )
    }
}
