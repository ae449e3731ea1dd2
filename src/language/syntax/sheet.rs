//! The `ask` statement, and the value on a line of answers.

use super::ast::{Ask, Expr, Name, StatementKind};
use super::failure::closest;
use super::lexer::{Kind, Symbol};
use super::{Failure, Outcome, Parser, Span};

const ASK_OPTIONS: [&str; 3] = ["model", "check", "marks"];

const ASK_EXAMPLE: &str = "write `ask G, \"Find the basis of $I$.\", model=gb(I)`";

impl Parser<'_> {
    /// Whether an `ask` statement starts here. `ask` is also free as a name, so it is a statement
    /// only before what could not follow a value: a string, or a name and then a comma or a string.
    pub(super) fn is_at_ask(&self) -> bool {
        let Kind::Word(word) = &self.token.kind else {
            return false;
        };
        if !word.eq_ignore_ascii_case("ask") || self.vocabulary.is_callable(word) {
            return false;
        }
        let next = self.peek();
        match next.kind {
            Kind::Text(_) => true,
            Kind::Word(_) => self
                .token_at(next.span.end)
                .is_ok_and(|after| after.is(Symbol::Comma) || matches!(after.kind, Kind::Text(_))),
            _ => false,
        }
    }

    /// `ask name, text, model=…, check=…, marks=…`
    pub(super) fn ask(&mut self) -> Outcome<StatementKind> {
        let start = self.advance()?.start;
        let with_example = |failure: Failure| failure.hint(ASK_EXAMPLE);
        let name = self.name("the name of the answer").map_err(with_example)?;
        self.expect(Symbol::Comma).map_err(with_example)?;
        let mut text = None;
        let mut model = None;
        let mut check = None;
        let mut marks = None;
        for argument in self.arguments()? {
            let place = argument.value.span;
            let slot = match &argument.keyword {
                None if text.is_none() => &mut text,
                None => return Err(with_example(Failure::new("this needs a name").at(place))),
                Some(keyword) => match keyword.text.as_str() {
                    "model" => &mut model,
                    "check" => &mut check,
                    "marks" => &mut marks,
                    _ => return Err(unknown_option(keyword)),
                },
            };
            if slot.replace(argument.value).is_some() {
                return Err(Failure::new("this option is given twice").at(place));
            }
        }
        let lacks = |what: &str| {
            let failure = Failure::new(format!("this question has no {what}"));
            with_example(failure.at(Span::new(start, self.end)))
        };
        Ok(StatementKind::Ask(
            Ask {
                name,
                text: text.ok_or_else(|| lacks("text"))?,
                model: model.ok_or_else(|| lacks("model answer"))?,
                check,
                marks,
            }
            .into(),
        ))
    }

    /// The expression that the source starts with, which must end a statement. It is `None` if the
    /// source is blank. What follows the statement is not looked at.
    pub(crate) fn answer(mut self) -> Outcome<Option<Expr>> {
        while self.token.kind == Kind::Newline {
            self.advance()?;
        }
        if self.token.ends_statement() {
            return Ok(None);
        }
        let expr = self.command_or_expression()?;
        if self.token.ends_statement() {
            return Ok(Some(expr));
        }
        let failure = self.unexpected("the end of the answer");
        if self.is(Symbol::Assign) {
            return Err(failure.hint("give the result alone, and put your working on other lines"));
        }
        Err(failure)
    }
}

fn unknown_option(keyword: &Name) -> Failure {
    let hint = match closest(&keyword.text, ASK_OPTIONS) {
        Some(option) => format!("did you mean `{option}`?"),
        None => format!("its options are {}", ASK_OPTIONS.join(", ")),
    };
    Failure::new(format!("`ask` has no option `{}`", keyword.text))
        .at(keyword.span)
        .hint(hint)
}
