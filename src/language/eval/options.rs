//! The `option` statement.

use std::time::Duration;

use super::Evaluator;
use super::hints::did_you_mean;
use crate::engine::Caveats;
use crate::engine::number;
use crate::engine::polynomial::notation::Style;
use crate::engine::work::{self, Settings};
use crate::language::render::{InlineWriter, Output};
use crate::language::sheet::{Seed, Seeding};
use crate::language::syntax::ast::{Expr, ExprKind, Name};
use crate::language::syntax::{Failure, Outcome};
use crate::language::value::{Block, Phrase, Value};

pub(super) const OPTION_NAMES: [&str; 6] =
    ["style", "proof", "threads", "timeout", "memory", "seed"];

/// More threads than this are surely a slip, and starting them could exhaust the machine.
pub(crate) const MOST_THREADS: u16 = 1024;

pub(super) const MEGABYTE: usize = 1 << 20;

/// The least limit on memory. The program itself needs some, so less would stop every statement.
const LEAST_MEGABYTES: f64 = 16.0;

#[derive(Debug, Clone, Default)]
pub(crate) struct SessionOptions {
    pub(crate) style: Style,
    /// Forbids results that rest on random choices.
    pub(crate) proof: bool,
    /// `None` uses every core.
    pub(crate) threads: Option<usize>,
    /// The time that each statement may take.
    pub(crate) timeout: Option<Duration>,
    /// The limit on memory in bytes; `None` leaves it to the host.
    pub(crate) memory: Option<usize>,
    pub(crate) seeding: Seeding,
}

impl SessionOptions {
    /// The settings for a statement that starts now, within those of its caller.
    pub(super) fn settings(&self) -> Settings {
        let outer = work::settings().limited_to(self.timeout);
        Settings {
            threads: self.threads,
            memory: self.memory.or(outer.memory),
            ..outer
        }
    }
}

/// The words that an option takes as its value.
pub(super) fn words_of_option(name: &str) -> &'static [&'static str] {
    match name {
        "style" => &["plain", "unicode", "latex"],
        "proof" => &["true", "false"],
        "timeout" => &["none"],
        _ => &[],
    }
}

/// `option name = value`
#[derive(Clone, Copy)]
struct Request<'a> {
    name: &'a Name,
    value: &'a Expr,
}

impl Request<'_> {
    /// The value in lower case, if it is a bare word or a string.
    fn word(self) -> Option<String> {
        match &self.value.kind {
            ExprKind::Name(word) | ExprKind::Text(word) => Some(word.to_lowercase()),
            _ => None,
        }
    }

    fn wrong(self, wanted: &str) -> Failure {
        let message = format!("the option `{}` takes {wanted}", self.name.text);
        Failure::new(message).at(self.value.span)
    }
}

impl Evaluator<'_> {
    /// Shows each option as the statement that would set it.
    pub(super) fn list_options(&self) -> Outcome<()> {
        let options = &self.env.options;
        let timeout = match options.timeout {
            Some(time) => {
                let second = Duration::from_secs(1).as_nanos();
                number::fraction(time.as_nanos().into(), &second.into()).into()
            }
            None => Value::from("none".to_string()),
        };
        let megabytes = work::settings().memory.unwrap_or(0) / MEGABYTE;
        let mut fields = vec![
            ("style", options.style.name().to_string().into()),
            ("proof", options.proof.into()),
            ("threads", work::threads().into()),
            ("timeout", timeout),
            ("memory", megabytes.into()),
        ];
        let mut lines = Vec::new();
        for (name, value) in &fields {
            let text = InlineWriter::brief(value).replace('"', "");
            lines.push(Block::Line(format!("option {name} = {text}").into()));
        }
        let seed = options.seeding.seed_or_default();
        let statement = format!("option seed = {}", seed.as_literal());
        lines.push(Block::Line(Phrase::literal(statement)));
        fields.push(("seed", seed.to_string().into()));
        self.show(Output::Value {
            name: None,
            value: &Value::record(fields, lines)?,
            caveats: &Caveats::default(),
        })
    }

    pub(super) fn set_option(&mut self, name: &Name, value: &Expr) -> Outcome<()> {
        let request = Request { name, value };
        match name.text.to_lowercase().as_str() {
            "style" => self.env.options.style = style_option(request)?,
            "proof" => self.env.options.proof = self.proof_option(request)?,
            "threads" => self.env.options.threads = self.threads_option(request)?,
            "timeout" => self.env.options.timeout = self.timeout_option(request)?,
            "memory" => self.env.options.memory = self.memory_option(request)?,
            "seed" => self.set_seed(request)?,
            other => {
                return Err(Failure::new(format!("unknown option `{}`", name.text))
                    .at(name.span)
                    .hint("`option` alone lists them")
                    .hint_if(did_you_mean(other, OPTION_NAMES)));
            }
        }
        Ok(())
    }

    fn set_seed(&mut self, request: Request<'_>) -> Outcome<()> {
        let seed = match self.evaluate(request.value) {
            Ok(Value::Text(text)) => Seed::new(&text),
            Ok(Value::Number(number)) if number.is_integer() => Seed::new(&number.to_string()),
            _ => None,
        };
        let seed = seed.ok_or_else(|| request.wrong("a whole number, or a name in quotes"))?;
        // A sheet may name a seed of its own, and still be drawn for each student.
        if self.env.options.seeding.is_fixed() && self.source.path.is_none() {
            self.note("the seed stays the one that `--seed` gave".into());
        }
        self.env.options.seeding.choose(seed);
        Ok(())
    }

    fn proof_option(&mut self, request: Request<'_>) -> Outcome<bool> {
        match self.evaluate(request.value) {
            Ok(Value::Verdict(verdict)) => Ok(verdict.holds),
            _ => Err(request.wrong("true or false")),
        }
    }

    fn threads_option(&mut self, request: Request<'_>) -> Outcome<Option<usize>> {
        let count = self.nonnegative(request, "a whole number, or 0 for all cores")?;
        if count.fract() != 0.0 || count > f64::from(MOST_THREADS) {
            return Err(request.wrong(&format!("a whole number up to {MOST_THREADS}")));
        }
        Ok((count > 0.0).then_some(count as usize))
    }

    fn timeout_option(&mut self, request: Request<'_>) -> Outcome<Option<Duration>> {
        if request.word().as_deref() == Some("none") {
            return Ok(None);
        }
        let seconds = self.nonnegative(request, "seconds, or `none`")?;
        match Duration::try_from_secs_f64(seconds) {
            Ok(time) if !time.is_zero() => Ok(Some(time)),
            // Zero lifts the limit, and so does a time that is too long to hold.
            _ => Ok(None),
        }
    }

    fn memory_option(&mut self, request: Request<'_>) -> Outcome<Option<usize>> {
        let megabytes = self.nonnegative(request, "a number of megabytes, or 0 for the default")?;
        if megabytes == 0.0 {
            return Ok(None);
        }
        if megabytes < LEAST_MEGABYTES {
            return Err(request.wrong(&format!("at least {LEAST_MEGABYTES} megabytes")));
        }
        Ok(Some((megabytes * MEGABYTE as f64) as usize))
    }

    /// The value as a number that is at least 0. For anything else, the error says what is
    /// `wanted`.
    fn nonnegative(&mut self, request: Request<'_>, wanted: &str) -> Outcome<f64> {
        if let Ok(value) = self.evaluate(request.value)
            && let Some(exact) = value.as_number()
        {
            let size = number::to_f64(exact.numer()) / number::to_f64(exact.denom());
            if size >= 0.0 {
                return Ok(size);
            }
        }
        Err(request.wrong(wanted))
    }
}

fn style_option(request: Request<'_>) -> Outcome<Style> {
    let style = request.word().and_then(|word| style_named(&word));
    style.ok_or_else(|| request.wrong("plain, unicode or latex"))
}

/// The style of this name, in any letter case.
pub(crate) fn style_named(word: &str) -> Option<Style> {
    let mut styles = Style::NAMES.into_iter();
    let (_, style) = styles.find(|(name, _)| name.eq_ignore_ascii_case(word))?;
    Some(style)
}
