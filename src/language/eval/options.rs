//! The `option` statement.

use std::time::Duration;

use super::Evaluator;
use crate::engine::polynomial::notation::Style;
use crate::engine::{number, work};
use crate::language::syntax::ast::{Expr, ExprKind, Name};
use crate::language::syntax::failure::closest;
use crate::language::syntax::{Failure, Outcome};
use crate::language::value::Value;

#[derive(Debug, Clone, Default)]
pub(crate) struct SessionOptions {
    pub(crate) style: Style,
    pub(crate) proof: bool,
    pub(crate) threads: Option<usize>,
    /// For each statement.
    pub(crate) timeout: Option<Duration>,
    /// In bytes; `None` leaves it to the host.
    pub(crate) memory: Option<usize>,
}

/// Each option with the words that it takes.
pub(crate) const OPTIONS: [(&str, &[&str]); 5] = [
    ("style", &["plain", "unicode", "latex"]),
    ("proof", &["true", "false"]),
    ("threads", &[]),
    ("timeout", &["none"]),
    ("memory", &[]),
];

const MOST_THREADS: usize = 1024;

impl SessionOptions {
    /// The settings that a statement runs under, within those of the caller.
    pub(crate) fn settings(&self) -> work::Settings {
        let outer = work::settings().limited_to(self.timeout);
        work::Settings {
            proof: self.proof,
            threads: self.threads,
            memory: self.memory.or(outer.memory),
            ..outer
        }
    }
}

impl Evaluator<'_> {
    pub(crate) fn list_options(&self) -> Outcome<()> {
        let options = &self.env.options;
        let megabytes = work::settings().memory.map_or(0, |bytes| bytes >> 20);
        let fields = vec![
            ("style", options.style.name().to_string().into()),
            ("proof", options.proof.into()),
            ("threads", work::threads().into()),
            (
                "timeout",
                options.timeout.map_or("none".to_string().into(), |time| {
                    number::fraction(time.as_nanos().into(), &1_000_000_000.into()).into()
                }),
            ),
            ("memory", megabytes.into()),
        ];
        let text =
            |value: &Value| crate::language::render::InlineWriter::brief(value).replace('"', "");
        let lines = fields
            .iter()
            .map(|(name, value)| {
                crate::language::value::Block::Line(
                    format!("option {name} = {}", text(value)).into(),
                )
            })
            .collect();
        self.page(self.view(), |page| {
            page.result(None, &Value::record(fields, lines)?, &Default::default())
        })
    }

    pub(crate) fn set_option(&mut self, name: &Name, value: &Expr) -> Outcome<()> {
        let word = match &value.kind {
            ExprKind::Name(word) | ExprKind::Text(word) => word.to_lowercase(),
            _ => String::new(),
        };
        let wrong = |wanted: &str| {
            Failure::new(format!("the option `{}` takes {wanted}", name.text)).at(value.span)
        };
        let mut positive = |wanted: &str| {
            let number = self
                .evaluate(value)
                .ok()
                .and_then(|value| value.as_number())
                .ok_or_else(|| wrong(wanted))?;
            Some(number::to_f64(number.numer()) / number::to_f64(number.denom()))
                .filter(|&n| n >= 0.0)
                .ok_or_else(|| wrong(wanted))
        };
        match &name.text.to_lowercase()[..] {
            "style" => {
                self.env.options.style = Style::NAMES
                    .iter()
                    .find(|style| style.0 == word)
                    .ok_or_else(|| wrong("plain, unicode or latex"))?
                    .1
            }
            "proof" => match self.evaluate(value) {
                Ok(Value::Verdict(verdict)) => self.env.options.proof = verdict.holds,
                _ => return Err(wrong("true or false")),
            },
            "threads" => match positive("a whole number, or 0 for all cores")? {
                count if count.fract() != 0.0 || count > MOST_THREADS as f64 => {
                    return Err(wrong(&format!("a whole number up to {MOST_THREADS}")));
                }
                count => self.env.options.threads = Some(count as usize).filter(|&count| count > 0),
            },
            "timeout" if word == "none" => self.env.options.timeout = None,
            "timeout" => {
                self.env.options.timeout =
                    Duration::try_from_secs_f64(positive("seconds, or `none`")?)
                        .ok()
                        .filter(|time| !time.is_zero())
            }
            "memory" => match positive("a number of megabytes, or 0 for the default")? {
                megabytes if megabytes > 0.0 && megabytes < 16.0 => {
                    return Err(wrong("at least 16 megabytes"));
                }
                megabytes => {
                    self.env.options.memory =
                        Some((megabytes * 1_048_576.0) as usize).filter(|&bytes| bytes > 0)
                }
            },
            other => {
                let hint = closest(other, OPTIONS.map(|option| option.0))
                    .map(|name| format!("did you mean `{name}`?"));
                return Err(Failure::new(format!("unknown option `{}`", name.text))
                    .at(name.span)
                    .hint("`option` alone lists them")
                    .hint_if(hint));
            }
        }
        Ok(())
    }
}
