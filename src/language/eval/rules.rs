//! Divisions that a script defines.

use std::cell::Cell;
use std::sync::Arc;

use super::arguments::Given;
use super::{DEEPEST, Environment, Evaluator, Host};
use crate::engine::division::UserRule;
use crate::engine::division::partition::Partition;
use crate::engine::polynomial::notation::Style;
use crate::engine::{Error, Monomial, Result, Ring, work};
use crate::language::render::InlineWriter;
use crate::language::syntax::ast::Function;
use crate::language::syntax::failure::At;
use crate::language::syntax::lexer::{self, Kind};
use crate::language::syntax::{Outcome, Source};
use crate::language::value::Value;

/// How deeply rules may call on divisions that have rules of their own.
const NESTED_RULES: usize = 8;

thread_local! {
    /// The rules that are running on this thread's stack. The engine stands between a rule and
    /// the evaluator that led to it, so the count cannot be handed down.
    static RUNNING: Cell<usize> = const { Cell::new(0) };
}

/// What a user's rule takes after the monomial u.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum RuleForm {
    /// `rule(u, U)`: the whole set.
    OnSets,
    /// `rule(u, v)`: the other monomial of a pair.
    OnPairs,
}

/// A function that gives the multiplicative variables. It sees names as they were when the
/// division was made, so a division never changes.
pub(crate) struct FunctionRule {
    pub(super) function: Arc<Function>,
    /// It holds only the names that the function can reach.
    pub(super) environment: Environment,
    host: Arc<dyn Host>,
    form: RuleForm,
}

/// The words in a function's body, other than its parameters.
fn free_words(function: &Function) -> Vec<String> {
    let text = function.source.slice(function.body.span);
    let is_parameter = |word: &str| function.parameters.iter().any(|name| name.text == word);
    let mut words = Vec::new();
    let mut position = 0;
    while let Ok(token) = lexer::token(text, position, false) {
        match token.kind {
            Kind::End => break,
            Kind::Word(word) if !is_parameter(&word) => words.push(word),
            _ => {}
        }
        position = token.span.end;
    }
    words
}

/// `whole` with only the names that `function` uses, itself or through other functions.
fn reachable(function: &Function, whole: &Environment) -> Environment {
    let mut environment = whole.without_names();
    let mut waiting = free_words(function);
    while let Some(word) = waiting.pop() {
        if environment.names.contains_key(&word) {
            continue;
        }
        let Some(binding) = whole.binding(&word) else {
            continue;
        };
        if let Value::Function(inner) = &binding.value {
            waiting.extend(free_words(inner));
        }
        environment.names.insert_mut(word, binding.clone());
    }
    environment
}

impl FunctionRule {
    pub(crate) fn new(
        function: Arc<Function>,
        whole: &Environment,
        host: Arc<dyn Host>,
        form: RuleForm,
    ) -> Self {
        Self {
            environment: reachable(&function, whole),
            function,
            host,
            form,
        }
    }

    /// Calls the function in an evaluator of its own, and reads the result as variables.
    fn call(&self, ring: &Ring, arguments: Vec<Value>) -> Outcome<Vec<usize>> {
        let mut environment = self.environment.clone();
        if environment.ring() != Some(ring) {
            environment.enter(ring.clone(), None);
        }
        let no_source = Source::new("", "");
        let mut evaluator = Evaluator::new(&mut environment, self.host.clone(), no_source);
        // Each rule gets a share of the depth, so that all nested rules together fit the stack.
        evaluator.depth = DEEPEST - DEEPEST / NESTED_RULES;
        let span = self.function.body.span;
        let value = work::quietly(|| evaluator.apply(&self.function, arguments)).at(span)?;
        evaluator.hand_over_caveats();
        Given { value, span }
            .variables(ring)
            .map_err(|failure| failure.hint("a rule gives a set of variables, such as {x, y}"))
    }
}

impl UserRule for FunctionRule {
    fn multiplicative(&self, ring: &Ring, u: &[u32], set: &[Monomial]) -> Result<Vec<usize>> {
        let running = RUNNING.get();
        if running >= NESTED_RULES {
            return Err(Error::Limit(format!(
                "rules of divisions call each other past the limit of {NESTED_RULES} levels"
            )));
        }
        let other = set.iter().find(|v| v[..] != *u);
        let second = match other {
            Some(v) if self.is_on_pairs() => Value::monomial(ring, v),
            _ => Value::monomial_set(ring, set),
        };
        RUNNING.set(running + 1);
        let variables = self.call(ring, vec![Value::monomial(ring, u), second]);
        RUNNING.set(running);
        variables.map_err(|failure| failure.within(&self.function.source).into())
    }

    fn is_on_pairs(&self) -> bool {
        self.form == RuleForm::OnPairs
    }

    fn source(&self) -> String {
        let name = &self.function.name.text;
        match self.form {
            RuleForm::OnSets => format!("Division({name})"),
            RuleForm::OnPairs => format!("Closure({name})"),
        }
    }
}

/// Partitions of pairs, listed by hand.
pub(crate) struct PairTable(pub(crate) Vec<Partition>);

impl UserRule for PairTable {
    fn multiplicative(&self, ring: &Ring, u: &[u32], pair: &[Monomial]) -> Result<Vec<usize>> {
        let Self(partitions) = self;
        for partition in partitions {
            let partition = if partition.ring == *ring {
                partition
            } else {
                &partition.carried_to(ring)?
            };
            if let Some(element) = partition.monomials.iter().position(|v| v[..] == *u)
                && pair.iter().all(|v| partition.monomials.contains(v))
            {
                let variables = partition.multiplicative(element);
                let position = |x: &Monomial| x.iter().position(|&exponent| exponent > 0);
                return Ok(variables.iter().filter_map(position).collect());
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
        let Self(partitions) = self;
        let partitions = Value::Partition(partitions.clone().into());
        let text = InlineWriter::new(Style::Plain, None).value(&partitions);
        format!("Closure([{}])", text.unwrap_or_default())
    }
}
