//! Calls of commands and functions.

use super::arguments::{Arguments, Given};
use super::names::Juxtaposed;
use super::{Evaluator, Local};
use crate::engine::{limits, work};
use crate::language::commands::Command;
use crate::language::syntax::ast::{Argument, Call, Expr, ExprKind, Factor, Function, Relation};
use crate::language::syntax::failure::{closest, shorten};
use crate::language::syntax::{Failure, Outcome, Span};
use crate::language::value::Value;
use crate::language::value::phrase::counted;

const ORDER_HINT: &str = "the order belongs to the ring: say `order lex` first";

impl Evaluator<'_> {
    pub(crate) fn call(&mut self, call: &Call, span: Span) -> Outcome<Juxtaposed> {
        let word = &call.name.text;
        let value = self
            .local(word)
            .or(self.env.binding(word).map(|binding| &binding.value))
            .cloned();
        if let Some(Value::Function(function)) = &value {
            if let Some(keyword) = call
                .arguments
                .iter()
                .find_map(|argument| argument.keyword.as_ref())
            {
                return Err(Failure::new(format!("`{word}` takes no options")).at(keyword.span));
            }
            if call.is_bare && call.arguments.is_empty() && !function.parameters.is_empty() {
                return Ok(Value::Function(function.clone()).into());
            }
            let arguments = call
                .arguments
                .iter()
                .map(|argument| self.evaluate(&argument.value))
                .collect::<Outcome<_>>()?;
            let source = self.source.clone();
            return Ok(self
                .apply(function, arguments)
                .map_err(|failure| failure.called_from(&source, span))?
                .into());
        }
        if let Some(command) = self.env.command(word) {
            // In its own scope, a command sees just the caveats of its arguments.
            let (value, caveats) = work::collect_caveats(|| self.run_command(command, call, span));
            work::rest_on(&caveats);
            let ends_in_comparison = call.is_bare
                && call.arguments.last().is_some_and(|last| matches!(&last.value.kind, ExprKind::Comparison(_, rest) if !matches!(rest[0].relation, Relation::Greater | Relation::Less)));
            let hint = ends_in_comparison.then(|| {
                format!("without parentheses the arguments run to the statement's end; write `{word}(...) == ...`")
            });
            return Ok(value.map_err(|failure| failure.hint_if(hint))?.into());
        }
        if let Some(value) = value {
            let inside = shorten(
                self.source.slice(Span::new(call.name.span.end, span.end)),
                30,
            );
            let failure =
                Failure::new(format!("`{word}` is {}, not a function", value.described()))
                    .at(call.name.span);
            return Err(match value {
                Value::Polynomial(_) if call.arguments.len() > 1 => {
                    failure.hint(format!("write `subs({word}, [x, y], [a, b])` to substitute"))
                }
                Value::Polynomial(_) | Value::Number(_) => failure
                    .hint(format!("write `{word}*{inside}` for a product, or `subs({word}, x, value)` to substitute")),
                _ => failure.hint_if(value.members().map(|_| format!("an element is written `{word}[1]`"))),
            });
        }
        let Some(Juxtaposed { leading, last }) = self.symbols(word)? else {
            return Err(self.unknown_command(word).at(call.name.span));
        };
        let [
            Argument {
                keyword: None,
                value: factor,
            },
        ] = &call.arguments[..]
        else {
            return Err(Failure::new(format!(
                "`{word}` is made of variables, so it multiplies, and the parentheses must hold one value"
            )));
        };
        let leading = leading.map_or(Ok(last.clone()), |leading| self.multiply(&leading, &last))?;
        Ok(Juxtaposed {
            leading: Some(leading),
            last: self.evaluate(factor)?,
        })
    }

    pub(crate) fn apply(&mut self, function: &Function, arguments: Vec<Value>) -> Outcome<Value> {
        if arguments.len() != function.parameters.len() {
            let wanted = counted(function.parameters.len(), "argument");
            return Err(Failure::new(format!(
                "`{}` takes {wanted}, not {}",
                function.name.text,
                arguments.len()
            )));
        }
        if self.calls >= limits::RECURSION {
            return Err(Failure::limit(format!(
                "calls are nested past the limit of {}",
                limits::RECURSION
            ))
            .hint("does the recursion have an end?"));
        }
        self.calls += 1;
        let result = self.in_source(&function.source, |this| {
            this.locals = function
                .parameters
                .iter()
                .map(|parameter| parameter.text.clone())
                .zip(arguments)
                .map(|(name, value)| Local { name, value })
                .collect();
            this.evaluate(&function.body)
        });
        self.calls -= 1;
        result
    }

    pub(crate) fn constant(&mut self, command: &'static Command) -> Outcome<Value> {
        (command.run)(&mut Arguments {
            evaluator: self,
            command,
            given: Vec::new(),
            options: Vec::new(),
        })
    }

    /// Evaluates an order, a division or a part of one. Their names are not hidden by variables that spell them, and
    /// `z > y > x` is a sequence.
    pub(crate) fn specification(&mut self, expr: &Expr) -> Outcome<Value> {
        match &expr.kind {
            ExprKind::Name(word)
                if self.env.binding(word).is_none()
                    && self.local(word).is_none()
                    && self.ring().is_ok_and(|ring| ring.position(word).is_none()) =>
            {
                match self.env.command(word).filter(|command| command.is_constant) {
                    Some(command) => self.constant(command),
                    None => self.evaluate(expr),
                }
            }
            ExprKind::Comparison(first, rest)
                if [Relation::Greater, Relation::Less]
                    .iter()
                    .any(|way| rest.iter().all(|link| link.relation == *way)) =>
            {
                let mut values = std::iter::once(&**first)
                    .chain(rest.iter().map(|link| &link.right))
                    .map(|expr| self.evaluate(expr))
                    .collect::<Outcome<Vec<_>>>()?;
                if rest[0].relation == Relation::Less {
                    values.reverse();
                }
                Ok(Value::list(values)?)
            }
            _ => self.evaluate(expr),
        }
    }

    fn run_command(
        &mut self,
        command: &'static Command,
        call: &Call,
        span: Span,
    ) -> Outcome<Value> {
        self.check_arguments(command, call)?;
        let mut given = Vec::new();
        let mut options = Vec::new();
        let keeps_rings = self.keeps_rings;
        for Argument {
            keyword,
            value: expr,
        } in &call.arguments
        {
            let words = keyword
                .as_ref()
                .and_then(|keyword| command.words_of(&keyword.text));
            self.keeps_rings = keeps_rings || command.keeps_rings;
            let value = match (&expr.kind, words) {
                (ExprKind::Name(word) | ExprKind::Text(word), Some(words))
                    if let Some(word) = words.iter().find(|own| own.eq_ignore_ascii_case(word)) =>
                {
                    Ok(word.to_string().into())
                }
                (_, Some([_, ..]))
                    if keyword
                        .as_ref()
                        .is_some_and(|keyword| keyword.text == "method") =>
                {
                    Ok(Value::Nothing)
                }
                _ if command.takes_sequences || keyword.is_some() => self.specification(expr),
                _ => self.evaluate(expr),
            };
            self.keeps_rings = keeps_rings;
            if let (Some(keyword), Some(words @ [_, ..]), Ok(Value::Nothing) | Err(_)) =
                (keyword, words, &value)
                && (value.is_ok() || matches!(expr.kind, ExprKind::Name(_)))
            {
                let text = self.source.slice(expr.span);
                let failure =
                    Failure::new(format!("unknown {} `{}`", keyword.text, shorten(text, 30)))
                        .at(expr.span);
                let similar = closest(text, words.iter().copied())
                    .map(|word| format!("did you mean `{word}`?"));
                return Err(failure
                    .hint(format!("`{}` offers {}", command.name, words.join(", ")))
                    .hint_if(similar));
            }
            let argument = Given {
                value: value?,
                span: expr.span,
            };
            match keyword {
                Some(keyword) => options.push((keyword.text.clone(), argument)),
                None => given.push(argument),
            }
        }
        self.heard(span, command.shows_working, |evaluator| {
            (command.run)(&mut Arguments {
                evaluator,
                command,
                given,
                options,
            })
        })
    }

    fn check_arguments(&self, command: &Command, call: &Call) -> Outcome<()> {
        let usage = format!("write `{}`", command.usage());
        let mut seen = Vec::new();
        for keyword in call
            .arguments
            .iter()
            .filter_map(|argument| argument.keyword.as_ref())
        {
            if seen.contains(&&keyword.text) {
                return Err(
                    Failure::new(format!("the option `{}` is given twice", keyword.text))
                        .at(keyword.span),
                );
            }
            seen.push(&keyword.text);
            if command.words_of(&keyword.text).is_none() && !command.takes_any_option {
                let similar = closest(&keyword.text, command.options.iter().map(|option| option.0))
                    .map(|name| format!("did you mean `{name}`?"));
                let hint = match &keyword.text[..] {
                    "order" => ORDER_HINT.into(),
                    word if self.env.is_symbol(word) => format!(
                        "write the equation `p = q` as the polynomial `p - q`; the form is `{}`",
                        command.usage()
                    ),
                    _ => usage,
                };
                return Err(Failure::new(format!(
                    "`{}` has no option `{}`",
                    command.name, keyword.text
                ))
                .at(keyword.span)
                .hint(hint)
                .hint_if(similar));
            }
        }
        let count = call.arguments.len() - seen.len();
        let (least, most) = command.arity();
        if (least..=most).contains(&count) {
            return Ok(());
        }
        let wanted = match most {
            _ if most == least => counted(least, "argument"),
            usize::MAX => format!("at least {}", counted(least, "argument")),
            _ => format!("{least} to {most} arguments"),
        };
        let is_run_on = |argument: &Argument| matches!(&argument.value.kind, ExprKind::Product(factors) if factors.iter().any(|factor| factor.operator == Factor::Beside));
        let is_order = |argument: &Argument| {
            let text = self
                .source
                .slice(argument.value.span)
                .split('(')
                .next()
                .unwrap_or("");
            ["lex", "deglex", "degrevlex", "grlex", "grevlex"].contains(&text)
        };
        let hint = match () {
            () if count > most && call.arguments.iter().any(is_order) => ORDER_HINT.into(),
            () if count < least && call.is_bare && call.arguments.iter().any(is_run_on) => {
                format!("arguments are separated by commas: {usage}")
            }
            () if count > most && command.parameters.starts_with(['I', 'G', 'L']) => {
                format!(
                    "several polynomials go in brackets, as in `{}(<f, g>)`",
                    command.name
                )
            }
            () => usage,
        };
        Err(Failure::new(format!("`{}` takes {wanted}, not {count}", command.name)).hint(hint))
    }
}
