//! What a word means: a variable, a product of variables, a bound name or a command.

use std::sync::Arc;

use super::environment::{Binding, Current};
use super::{Environment, Evaluator};
use crate::engine::polynomial::notation::split_index;
use crate::engine::{Error, Polynomial, work};
use crate::language::commands;
use crate::language::syntax::ast::Name;
use crate::language::syntax::failure::{closest, shorten};
use crate::language::syntax::{Failure, Outcome, STATEMENT_WORDS, Vocabulary};
use crate::language::value::Value;

/// Cyrillic and Greek letters that look like Latin ones.
const LOOKALIKES: (&str, &str) = ("аеорсухАВЕКМНОРСТХУοχ", "aeopcyxABEKMHOPCTXYox");

/// What other systems call things.
#[rustfmt::skip]
const HABITS: [(&[&str], &str); 16] = [
    (&["std", "groebner", "groebnerBasis", "GroebnerBasis", "groebner_basis", "gbasis", "slimgb", "stdfglm", "Basis"], "gb(I)"),
    (&["reduce", "NF", "NormalForm", "normalForm", "normal_form", "rem"], "nf(f, I)"),
    (&["lead", "leadTerm", "LT"], "lt(f)"),
    (&["leadmonom", "leadMonomial"], "lm(f)"),
    (&["leadcoef", "leadCoefficient"], "lc(f)"),
    (&["size", "length", "numgens"], "len(L)"),
    (&["subst", "sub", "substitute"], "subs(f, x, value)"),
    (&["vdim", "mult"], "degree(I)"),
    (&["kbase"], "standard_monomials(I)"),
    (&["syz"], "syzygies(L)"),
    (&["sat"], "saturate(I, J)"),
    (&["hilb", "hilbertSeries"], "hilbert(I)"),
    (&["interred"], "autoreduce(L)"),
    (&["S", "spol", "s_poly", "spolynomial"], "spoly(f, g)"),
    (&["symbols", "var", "PolynomialRing"], "ring QQ[x, y]"),
    (&["dp", "lp", "Dp"], "degrevlex, lex or deglex"),
];

/// How gbs spells another system's word.
pub(crate) fn habit_hint(word: &str) -> Option<String> {
    HABITS
        .iter()
        .find(|(words, _)| words.contains(&word))
        .map(|(_, spelling)| format!("in gbs, write {spelling}"))
}

/// `x_1` without its underscore.
fn joined(word: &str) -> Option<String> {
    let (stem, index) = split_index(word);
    stem.strip_suffix('_')
        .filter(|_| !index.is_empty())
        .map(|stem| format!("{stem}{index}"))
}

impl Current {
    /// The variable or parameter that a word spells.
    fn symbol(&self, word: &str) -> Option<&str> {
        let find = |word: &str| {
            let variable = self.ring.position(word).map(|x| &self.ring.variables()[x]);
            variable
                .or_else(|| {
                    self.ring
                        .field()
                        .parameters()
                        .iter()
                        .find(|parameter| *parameter == word)
                })
                .map(String::as_str)
        };
        find(word).or_else(|| find(&joined(word)?))
    }

    /// The ways to read a word as variables and parameters: none, the only one, or two of several.
    pub(crate) fn splittings(&self, word: &str) -> Vec<Vec<&str>> {
        if let Some(symbol) = self.symbol(word) {
            return vec![vec![symbol]];
        }
        // For each position, up to two ways to reach it: where the last piece starts, which way led there, the piece.
        let mut ways: Vec<Vec<(usize, usize, &str)>> = vec![Vec::new(); word.len() + 1];
        ways[0].push((0, 0, ""));
        for start in 0..word.len() {
            for end in (start + 1..=word.len().min(start + self.longest + 1)).take(
                if ways[start].is_empty() {
                    0
                } else {
                    usize::MAX
                },
            ) {
                if let Some(symbol) = word.get(start..end).and_then(|piece| self.symbol(piece)) {
                    let room = (2 - ways[end].len()).min(ways[start].len());
                    ways[end].extend((0..room).map(|way| (start, way, symbol)));
                }
            }
        }
        let mut result = Vec::new();
        for &last in &ways[word.len()] {
            let steps = std::iter::successors(Some(last), |&(start, way, _)| {
                (start > 0).then(|| ways[start][way])
            });
            let mut pieces: Vec<&str> = steps.map(|step| step.2).collect();
            pieces.reverse();
            result.push(pieces);
        }
        result
    }
}

impl Environment {
    pub(crate) fn splittings(&self, word: &str) -> Vec<Vec<&str>> {
        self.current
            .as_ref()
            .map_or_else(Vec::new, |current| current.splittings(word))
    }

    /// The binding of a word that no variable hides. `f1`, `f_1` and `f₁` find each other.
    pub(crate) fn binding(&self, word: &str) -> Option<&Arc<Binding>> {
        let (stem, index) = split_index(word);
        let other = || joined(word).unwrap_or_else(|| format!("{stem}_{index}"));
        self.names
            .get(word)
            .or_else(|| self.names.get(&other()).filter(|_| !index.is_empty()))
            .filter(|_| self.splittings(word).is_empty())
    }

    pub(crate) fn is_symbol(&self, word: &str) -> bool {
        !self.splittings(word).is_empty()
    }

    fn is_function(&self, word: &str) -> bool {
        self.binding(word)
            .is_some_and(|binding| matches!(binding.value, Value::Function(_)))
    }

    /// The command of this name. Another letter case serves when the word means nothing else.
    pub(crate) fn command(&self, word: &str) -> Option<&'static commands::Command> {
        commands::find(word).or_else(|| {
            let mut alike =
                commands::all().filter(|command| command.name.eq_ignore_ascii_case(word));
            alike.next().filter(|_| {
                alike.next().is_none() && !self.is_symbol(word) && self.binding(word).is_none()
            })
        })
    }
}

impl Vocabulary for Environment {
    fn is_callable(&self, word: &str) -> bool {
        self.is_function(word)
            || self
                .command(word)
                .is_some_and(|command| !command.is_constant)
    }

    fn is_value(&self, word: &str) -> bool {
        self.is_symbol(word) || self.binding(word).is_some() && !self.is_function(word)
    }

    fn reads_scientific(&self) -> bool {
        self.current
            .as_ref()
            .is_none_or(|current| current.reads_scientific)
    }
}

/// A value that was written as a product without operators. A power applies to `last` alone.
pub(crate) struct Juxtaposed {
    pub(crate) leading: Option<Value>,
    pub(crate) last: Value,
}

impl From<Value> for Juxtaposed {
    fn from(last: Value) -> Self {
        Self {
            leading: None,
            last,
        }
    }
}

impl Evaluator<'_> {
    pub(crate) fn local(&self, word: &str) -> Option<&Value> {
        self.locals
            .iter()
            .rfind(|local| local.0 == word)
            .map(|local| &local.1)
    }

    /// The variable, parameter or product of them that a word spells.
    pub(crate) fn symbols(&mut self, word: &str) -> Outcome<Option<Juxtaposed>> {
        let (ways, Some(ring)) = (self.env.splittings(word), self.env.ring()) else {
            return Ok(None);
        };
        let pieces = match &ways[..] {
            [] => return self.lookalike(word),
            [only] => only,
            several => {
                let hint = format!(
                    "write `{}` or `{}`",
                    shorten(&several[0].join("*"), 60),
                    shorten(&several[1].join("*"), 60)
                );
                return Err(Failure::new(format!(
                    "`{}` is ambiguous: it splits into variables in more than one way",
                    shorten(word, 30)
                ))
                .hint(hint));
            }
        };
        if let Some(hidden) = pieces.iter().find(|piece| self.local(piece).is_some()) {
            let hint = format!(
                "write `{}` to use the parameter, or give the parameter another name",
                shorten(&pieces.join("*"), 60)
            );
            return Err(Failure::new(format!(
                "`{word}` is ambiguous: `{hidden}` is both a variable and a parameter of this function"
            ))
            .hint(hint));
        }
        let mut factors: Vec<Polynomial> = pieces
            .iter()
            .filter_map(|piece| Polynomial::named(ring, piece))
            .collect();
        let last = factors.pop().map_or(Value::Nothing, Value::from);
        let leading = factors
            .into_iter()
            .map(Ok)
            .reduce(|product, factor| product?.mul(&factor?))
            .transpose()?;
        Ok(Some(Juxtaposed {
            leading: leading.map(Value::from),
            last,
        }))
    }

    fn lookalike(&mut self, word: &str) -> Outcome<Option<Juxtaposed>> {
        let swap = |c: char| {
            LOOKALIKES
                .0
                .chars()
                .zip(LOOKALIKES.1.chars())
                .find(|pair| pair.0 == c)
                .map_or(c, |pair| pair.1)
        };
        if word.is_ascii() || self.env.names.contains_key(word) {
            return Ok(None);
        }
        let latin: String = word.chars().map(swap).collect();
        if latin == word || !self.env.is_symbol(&latin) {
            return Ok(None);
        }
        self.note(format!(
            "`{word}` has Cyrillic or Greek letters, and was read as the Latin `{latin}` that it looks like"
        ));
        self.symbols(&latin)
    }

    /// The value of a bound name, in the current ring.
    pub(crate) fn bound(&mut self, word: &str) -> Outcome<Option<Value>> {
        let Some(binding) = self.env.binding(word).cloned() else {
            return Ok(None);
        };
        let parameters = self
            .env
            .ring()
            .and_then(|ring| ring.field().parameter_ring());
        binding
            .caveats
            .nonzero
            .iter()
            .filter(|f| Some(f.ring()) == parameters)
            .for_each(work::assume_nonzero);
        if binding.caveats.probable {
            work::rest_on_chance();
        }
        let (Some(home), Some(ring)) = (
            &binding.home,
            self.env.ring().filter(|_| !self.keeps_rings).cloned(),
        ) else {
            return Ok(Some(binding.value.clone()));
        };
        if *home == ring {
            return Ok(Some(binding.value.clone()));
        }
        let value = binding.in_ring(&ring).map_err(|error| {
            let name = self
                .env
                .rings
                .iter()
                .find(|entry| entry.1 == home)
                .map(|entry| entry.0);
            let place = format!(
                "{}{}",
                name.map_or(String::new(), |name| format!("{name} = ")),
                crate::language::render::ring_name(home)
            );
            match error {
                Error::CannotCarry(_) | Error::InvalidOrder(_) | Error::DivisionByZero => {
                    Failure::new(format!(
                        "`{word}` belongs to the ring {place}, and cannot be carried over: {error}"
                    ))
                    .hint_if(name.map(|name| format!("`use {name}` goes back to that ring")))
                }
                other => other.into(),
            }
        })?;
        if home.field().prime_field() != ring.field().prime_field() {
            self.note(format!(
                "`{word}` was carried from {} to {}, each polynomial on its own",
                home.field(),
                ring.field()
            ));
        }
        Ok(Some(value))
    }

    pub(crate) fn resolve(&mut self, word: &str) -> Outcome<Juxtaposed> {
        if let Some(value) = self.local(word) {
            return Ok(value.clone().into());
        }
        if let Some(symbols) = self.symbols(word)? {
            return Ok(symbols);
        }
        if let Some(value) = self.bound(word)? {
            return Ok(value.into());
        }
        if let Some(ring) = self.env.rings.get(word) {
            return Ok(Value::from(crate::language::render::ring_name(ring)).into());
        }
        match self.env.command(word) {
            Some(command) if command.is_constant => Ok(self.constant(command)?.into()),
            Some(command) => {
                let twin = commands::all().find(|own| {
                    own.is_constant && own.name.eq_ignore_ascii_case(&word.replace('_', ""))
                });
                let division = twin.map_or(String::new(), |twin| {
                    format!(", or `{}` for the division", twin.name)
                });
                Err(
                    Failure::new(format!("`{word}` is a command, and needs its arguments"))
                        .hint(format!("write `{}`{division}", command.usage())),
                )
            }
            None if ["true", "false"].contains(&&word.to_lowercase()[..]) => {
                Ok(Value::from(word.eq_ignore_ascii_case("true")).into())
            }
            None => Err(self.unknown(word, false)),
        }
    }

    pub(crate) fn unknown(&self, word: &str, is_called: bool) -> Failure {
        let failure = Failure::new(format!(
            "unknown {} `{}`",
            if is_called { "command" } else { "name" },
            shorten(word, 40)
        ));
        let habit = habit_hint(word).filter(|_| is_called || word.len() > 1);
        let locals = self.locals.iter().map(|local| &local.0[..]);
        let known = self
            .env
            .live_names()
            .chain(locals)
            .chain(commands::all().map(|command| command.name))
            .chain(STATEMENT_WORDS);
        let similar = closest(word, known)
            .filter(|name| *name != word)
            .map(|name| format!("did you mean `{name}`?"));
        let Some(ring) = self.env.ring() else {
            return failure
                .hint("there is no ring yet; declare one first, for example `ring QQ[x, y]`")
                .hint_if(similar)
                .hint_if(habit);
        };
        let variables = format!(
            "the variables of the ring are {}",
            shorten(&ring.variables().join(", "), 60)
        );
        failure
            .hint(if is_called {
                "`help` lists the commands".into()
            } else {
                variables
            })
            .hint_if(similar)
            .hint_if(self.with_operators(word))
            .hint_if(habit)
    }

    /// `x2y` as `x^2*y`, or `xf` as `x*f`.
    fn with_operators(&self, word: &str) -> Option<String> {
        let runs: Vec<&str> = word
            .as_bytes()
            .chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit())
            .filter_map(|run| str::from_utf8(run).ok())
            .collect();
        if runs.len() > 1
            && runs
                .iter()
                .step_by(2)
                .all(|letters| self.env.is_symbol(letters))
        {
            let powers: Vec<String> = runs.chunks(2).map(|pair| pair.join("^")).collect();
            return Some(format!(
                "for a power write `{}`",
                shorten(&powers.join("*"), 60)
            ));
        }
        let is_known = |part: &str| self.env.is_value(part) || self.local(part).is_some();
        let (left, right) = (1..word.len().min(40))
            .filter_map(|at| word.split_at_checked(at))
            .find(|(left, right)| is_known(left) && is_known(right))?;
        Some(format!(
            "only variables multiply without a sign; write `{left}*{right}`"
        ))
    }

    /// Refuses to bind a variable, a parameter or a product of them. `value` is the text on the right of the `=`.
    pub(crate) fn check_assignable(&self, name: &Name, value: Option<&str>) -> Outcome<()> {
        let word = &name.text;
        let what = match self.env.splittings(word).first() {
            None => return Ok(()),
            Some(pieces) if pieces.len() > 1 => format!(
                "the product {} of variables",
                shorten(&pieces.join("*"), 40)
            ),
            Some(pieces) if self.ring()?.position(pieces[0]).is_some() => {
                "a variable of the ring".into()
            }
            Some(_) => "a parameter of the field".into(),
        };
        let difference = |value: &str| {
            if value.contains(['+', '-', '−']) {
                format!("{word} - ({value})")
            } else {
                format!("{word} - {value}")
            }
        };
        let hint = value
            .filter(|value| value.len() < 60 && !value.starts_with(['<', '[', '{', '⟨']))
            .map(difference);
        let hint = hint.map(|polynomial| {
            format!(
                "for an equation, write the polynomial `{polynomial}`; else choose another name"
            )
        });
        Err(
            Failure::new(format!("`{word}` is {what}, so it cannot be assigned"))
                .at(name.span)
                .hint("choose another name")
                .hint_if(hint),
        )
    }
}
