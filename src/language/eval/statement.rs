//! Running statements.

use std::sync::Arc;

use super::{Environment, Evaluator, help, save};
use crate::engine::polynomial::field::Field;
use crate::engine::work::{self, Caveats};
use crate::engine::{Integer, Order, Ring, limits, number};
use crate::language::commands;
use crate::language::formats::Format;
use crate::language::render::{InlineWriter, View, ring_name};
use crate::language::syntax::ast::{
    Bracket, Declared, Expr, Name, RingDeclaration, Statement, StatementKind,
};
use crate::language::syntax::failure::{At, closest, shorten};
use crate::language::syntax::{Failure, FailureKind, Outcome, Parser, Source, Span};
use crate::language::value::{Block, Phrase, Table, Value, phrase};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Flow {
    Continue,
    Quit,
}

impl Evaluator<'_> {
    /// Runs the source, statement by statement. One that fails changes nothing. With `echoes`, as at the prompt,
    /// bindings are shown.
    pub(crate) fn run(&mut self, echoes: bool) -> Outcome<Flow> {
        let source = self.source.clone();
        let is_outermost = self.depth == 0;
        let mut position = 0;
        save::check_format(&source)?;
        let mut previous = None;
        while let Some((statement, end)) =
            Parser::new(&source, position, self.env)?.next_statement()?
        {
            if is_outermost {
                self.noted.clear();
                self.host.checkpoint(self.env, &source, statement.span);
            }
            let before = self.env.clone();
            match self
                .check_line_break(previous.as_ref(), &statement)
                .and_then(|()| self.execute(&statement, echoes))
            {
                Ok(Flow::Continue) => (position, previous) = (end, Some(statement)),
                Ok(Flow::Quit) => return Ok(Flow::Quit),
                Err(failure) => {
                    *self.env = before;
                    return Err(failure.within(&source));
                }
            }
        }
        Ok(Flow::Continue)
    }

    /// A line that starts with a minus may be the rest of the polynomial above it. That is an error if it is laid out
    /// so, with an indent or a space after the sign, and worth a note after any binding.
    fn check_line_break(
        &mut self,
        previous: Option<&Statement>,
        statement: &Statement,
    ) -> Outcome<()> {
        use StatementKind::{Assert, Bind, Def, Explain, Print, Show};
        let text = &self.source.text;
        let span = statement.span;
        let (Some(previous), Some(rest)) = (
            previous,
            self.source.slice(span).strip_prefix(['-', '−', '–', '—']),
        ) else {
            return Ok(());
        };
        if !matches!(
            previous.kind,
            Assert(_) | Bind(..) | Def(_) | Explain(_) | Print(_) | Show(_)
        ) || text[previous.span.end..span.start]
            .trim_start_matches([' ', '\t'])
            .starts_with(';')
        {
            return Ok(());
        }
        let indent = |at: usize| {
            text[..at]
                .rsplit('\n')
                .next()
                .unwrap_or("")
                .chars()
                .take_while(|c| c.is_whitespace())
                .count()
        };
        let advice = "to continue a polynomial, end the line before with the `-`";
        if rest.starts_with(char::is_whitespace) || indent(span.start) > indent(previous.span.start)
        {
            return Err(Failure::new(
                "this could continue the line above, or be a statement of its own",
            )
            .at(span)
            .hint(format!("{advice}; else put this one in parentheses")));
        }
        if matches!(previous.kind, Bind(..) | Def(_)) {
            self.note(format!(
                "`{}` is a statement of its own; {advice}",
                shorten(self.source.slice(span), 20)
            ));
        }
        Ok(())
    }

    /// Reads the source as a foreign file. A system is bound as `I` and a matrix as `A`; the name is returned.
    pub(crate) fn import(&mut self, format: Format) -> Outcome<&'static str> {
        let source = self.source.clone();
        self.host.checkpoint(self.env, &source, Span::default());
        let value = work::with_settings(self.env.options.settings(), || {
            self.read_data(format, &source)
        })?;
        let names = if matches!(value, Value::Ideal(_)) {
            ["I", "I_", "I__"]
        } else {
            ["A", "A_", "A__"]
        };
        let name = names
            .into_iter()
            .find(|name| !self.env.is_symbol(name))
            .unwrap_or(names[0]);
        if name != names[0] {
            self.note(format!(
                "`{}` is a variable here, so the data is bound as `{name}`",
                names[0]
            ));
        }
        self.env.bind(name, value, Caveats::default());
        Ok(name)
    }

    fn execute(&mut self, statement: &Statement, echoes: bool) -> Outcome<Flow> {
        let settings = self.env.options.settings();
        work::with_settings(settings, || {
            work::collect_caveats(|| self.perform(statement, echoes)).0
        })
        .at(statement.span)
    }

    fn perform(&mut self, statement: &Statement, echoes: bool) -> Outcome<Flow> {
        work::spend(100)?;
        match &statement.kind {
            StatementKind::Ring(declaration) => self.declare_ring(declaration)?,
            StatementKind::ShowRing => {}
            StatementKind::Order(order) => self.change_order(order)?,
            StatementKind::Use(name) => self.use_ring(name)?,
            StatementKind::Bind(name, declared, values) => {
                self.bind(name, *declared, values, echoes)?
            }
            StatementKind::Show(expr) => {
                self.evaluate(expr).and_then(|value| self.answer(value))?
            }
            StatementKind::Explain(expr) => {
                self.explain(expr).and_then(|value| self.answer(value))?
            }
            StatementKind::Print(exprs) => {
                let values = exprs
                    .iter()
                    .map(|expr| self.evaluate(expr))
                    .collect::<Outcome<Vec<_>>>()?;
                self.page(
                    View {
                        abridges: false,
                        ..self.view()
                    },
                    |page| page.printed(&values, &work::caveats()),
                )?;
                values.iter().for_each(|value| self.note_residue(value));
            }
            StatementKind::Assert(expr) => self.assert(expr)?,
            StatementKind::Time(inner) => return self.time(inner, echoes),
            StatementKind::Def(function) => {
                self.check_assignable(&function.name, None)?;
                if commands::find(&function.name.text).is_some() {
                    self.note(format!(
                        "this function hides the command `{}`",
                        function.name.text
                    ));
                }
                self.env.bind(
                    &function.name.text,
                    Value::Function(function.clone()),
                    Caveats::default(),
                );
            }
            StatementKind::For(name, list, body) => return self.repeat(name, list, body),
            StatementKind::Option(None) => self.list_options()?,
            StatementKind::Option(Some((name, value))) => self.set_option(name, value)?,
            StatementKind::Load(path) => self.load(path, statement.span)?,
            StatementKind::Save(path) => {
                let path = self.path_of(path)?;
                super::files::replace(&path, |sink| save::write(self.env, sink))?;
                if echoes {
                    self.note(format!("saved to {}", path.display()));
                }
            }
            StatementKind::Help(topic) => {
                let text = help::text(
                    topic.as_ref().map(|topic| &topic.text[..]),
                    self.view().width,
                );
                self.say(
                    "help",
                    &text.at(topic.as_ref().map_or(statement.span, |topic| topic.span))?,
                )?;
            }
            StatementKind::List => self.list()?,
            StatementKind::History => {
                let entries = self.host.history();
                let lines = entries.iter().enumerate().map(|(i, entry)| {
                    format!("{:>4}  {}\n", i + 1, entry.replace('\n', "\n      "))
                });
                self.say(
                    "history",
                    &lines
                        .skip(entries.len().saturating_sub(100))
                        .collect::<String>(),
                )?;
            }
            StatementKind::Reset => {
                *self.env = Environment {
                    options: self.env.options.clone(),
                    ..Environment::default()
                }
            }
            StatementKind::Quit => return Ok(Flow::Quit),
        }
        let changes_ring = matches!(
            statement.kind,
            StatementKind::Ring(_) | StatementKind::Order(_) | StatementKind::Use(_)
        );
        if changes_ring && echoes || matches!(statement.kind, StatementKind::ShowRing) {
            let name = self
                .env
                .current
                .as_ref()
                .and_then(|current| current.name.as_ref())
                .map_or(String::new(), |name| format!("{name} = "));
            self.say("ring", &format!("{name}{}", ring_name(&self.ring()?)))?;
        }
        Ok(Flow::Continue)
    }

    /// Shows text that is not a value.
    fn say(&self, kind: &str, text: &str) -> Outcome<()> {
        let view = self.view();
        self.page(view, |page| {
            if view.is_json {
                page.json_object(kind, text.into())
            } else {
                page.verbatim(text)
            }
        })
    }

    fn answer(&mut self, value: Value) -> Outcome<()> {
        if !matches!(value, Value::Nothing) {
            self.page(self.view(), |page| {
                page.result(None, &value, &work::caveats())
            })?;
            self.note_residue(&value);
            self.env.bind("ans", value, work::caveats());
        }
        Ok(())
    }

    fn note_residue(&mut self, value: &Value) {
        let (Value::Number(number), Some(ring)) = (value, self.env.ring()) else {
            return;
        };
        let field = ring.field().prime_field();
        let note = match value
            .as_polynomial(ring)
            .map(|residue| residue.and_then(|residue| residue.as_rational()))
        {
            Ok(Some(residue)) if residue != *number => {
                format!(
                    "{} is a rational number; its residue in {field} is {residue}",
                    InlineWriter::brief(value)
                )
            }
            Ok(_) => return,
            Err(_) => format!(
                "{} is a rational number; it has no residue in {field}",
                InlineWriter::brief(value)
            ),
        };
        self.note(note);
    }

    fn bind(
        &mut self,
        name: &Name,
        declared: Declared,
        exprs: &[Expr],
        echoes: bool,
    ) -> Outcome<()> {
        self.check_assignable(name, Some(self.source.slice(exprs[0].span)))?;
        let mut values = exprs
            .iter()
            .map(|expr| Ok((self.evaluate(expr)?, expr.span)))
            .collect::<Outcome<Vec<_>>>()?;
        let value = match declared {
            Declared::Ideal if !matches!(values[..], [(Value::Ideal(_), _)]) => {
                self.collect(Bracket::Ideal, values)?
            }
            Declared::Polynomial => super::arguments::Given {
                value: values.swap_remove(0).0,
                span: exprs[0].span,
            }
            .polynomial(&self.ring()?)?
            .into(),
            _ => values.swap_remove(0).0,
        };
        // `read` may have changed the ring.
        self.check_assignable(name, None)?;
        if echoes {
            self.page(self.view(), |page| {
                page.result(Some(&name.text), &value, &work::caveats())
            })?;
        }
        self.env.bind(&name.text, value, work::caveats());
        Ok(())
    }

    fn assert(&mut self, expr: &Expr) -> Outcome<()> {
        let verdict = self.verdict(expr)?;
        if verdict.holds {
            return self.host.assertion(Ok(()));
        }
        let reason = InlineWriter::brief_phrase(&verdict.reason);
        let message = format!(
            "assert failed{}{}{reason}",
            if work::caveats().probable {
                " (probable)"
            } else {
                ""
            },
            if reason.is_empty() { "" } else { ": " }
        );
        self.host
            .assertion(Err(Failure::of(FailureKind::Assertion, message)
                .at(expr.span)
                .within(&self.source)))
    }

    fn time(&mut self, statement: &Statement, echoes: bool) -> Outcome<Flow> {
        let start = std::time::Instant::now();
        let flow = self.execute(statement, echoes)?;
        let seconds = start.elapsed().as_secs_f64();
        let view = self.view();
        self.page(view, |page| {
            if view.is_json {
                page.json_object("time", seconds.into())
            } else {
                page.remark(&format!("time: {seconds:.3} s").into())
            }
        })?;
        Ok(flow)
    }

    fn repeat(&mut self, name: &Name, list: &Expr, body: &[Statement]) -> Outcome<Flow> {
        self.check_assignable(name, None)?;
        body.windows(2)
            .try_for_each(|pair| self.check_line_break(Some(&pair[0]), &pair[1]))?;
        let items = self.items(list)?;
        let caveats = work::caveats();
        let outer = self.env.names.get(&name.text).cloned();
        for item in items.iter() {
            work::spend(100)?;
            self.env.bind(&name.text, item.clone(), caveats.clone());
            for statement in body {
                if self.execute(statement, false)? == Flow::Quit {
                    return Ok(Flow::Quit);
                }
            }
        }
        match outer {
            Some(binding) => self.env.names.insert_mut(name.text.clone(), binding),
            None => drop(self.env.names.remove_mut(&name.text)),
        }
        Ok(Flow::Continue)
    }

    fn declare_ring(&mut self, declaration: &RingDeclaration) -> Outcome<()> {
        let mut field = declaration
            .characteristic
            .as_ref()
            .map_or(Ok(Field::rationals()), |p| self.prime_field(p))?;
        let parameters = &declaration.parameters;
        let variables = &declaration.variables;
        let mut seen = rustc_hash::FxHashSet::default();
        if let Some(repeat) = parameters
            .iter()
            .chain(variables)
            .find(|name| !seen.insert(&name.text))
        {
            return Err(
                Failure::new(format!("`{}` is declared twice", repeat.text)).at(repeat.span)
            );
        }
        if !parameters.is_empty() {
            field = field.with_parameters(parameters.iter().map(|name| &name.text))?;
        }
        self.env.enter(
            Ring::new(
                field,
                variables.iter().map(|name| &name.text),
                Order::degrevlex(),
            )?,
            declaration.name.as_ref().map(|name| name.text.clone()),
        );
        declaration
            .order
            .iter()
            .try_for_each(|order| self.change_order(order))
    }

    fn prime_field(&mut self, expr: &Expr) -> Outcome<Field> {
        let p = super::expression::whole(&self.evaluate(expr)?).at(expr.span)?;
        Field::modulo(&p).at(expr.span).map_err(|failure| {
            let factor = (2..1000).map(Integer::from).find(|d| *d < p && (&p % d).is_zero());
            let is_power = |d: &Integer| d.pow((number::log2(&p) / number::log2(d)).round() as usize) == p;
            failure.hint_if(match factor {
                Some(d) if is_power(&d) => Some(format!("fields of prime-power order are not offered; work over GF({d}) with one more variable and its minimal polynomial")),
                Some(d) => Some(format!("it is divisible by {d}")),
                None => p.is_zero().then(|| "for characteristic 0, write QQ".into()),
            })
        })
    }

    fn change_order(&mut self, expr: &Expr) -> Outcome<()> {
        let ring = self.ring()?;
        let name = self
            .env
            .current
            .as_ref()
            .and_then(|current| current.name.clone());
        let Value::Order(order) = self.specification(expr)? else {
            return Err(Failure::new("an order is needed here")
                .at(expr.span)
                .hint("for example lex, deglex, degrevlex or weights(1, 2, 3)"));
        };
        self.env
            .enter(ring.with_order(Order::clone(&order)).at(expr.span)?, name);
        Ok(())
    }

    fn use_ring(&mut self, name: &Name) -> Outcome<()> {
        let ring = self.env.rings.get(&name.text).cloned().ok_or_else(|| {
            let similar = closest(&name.text, self.env.rings.keys().map(String::as_str))
                .map(|name| format!("did you mean `{name}`?"));
            Failure::new(format!("unknown ring `{}`", name.text))
                .at(name.span)
                .hint("a ring gets its name from `ring R = ...`")
                .hint_if(similar)
        })?;
        self.env.enter(ring, Some(name.text.clone()));
        Ok(())
    }

    fn load(&mut self, expr: &Expr, span: Span) -> Outcome<()> {
        let path = self.path_of(expr)?;
        let source = Source::read(&path).at(expr.span)?;
        if Format::of(&source).is_some() {
            return Err(
                Failure::new("this file is data from another system, not a script")
                    .at(expr.span)
                    .hint(format!(
                        "write `I = read({})`",
                        self.source.slice(expr.span)
                    )),
            );
        }
        let identity = path.canonicalize().unwrap_or(path);
        if self.loading.contains(&identity) || self.loading.len() >= limits::LOAD_DEPTH {
            let cause = if self.loading.contains(&identity) {
                "in a cycle"
            } else {
                "too deeply"
            };
            return Err(Failure::limit(format!(
                "scripts load each other {cause}, past the limit of {} levels",
                limits::LOAD_DEPTH
            ))
            .at(expr.span));
        }
        let caller: Arc<Source> = self.source.clone();
        self.loading.push(identity);
        self.depth += 1;
        // A `quit` there ends that script only.
        let result = self.in_source(&source, |this| this.run(false));
        self.depth -= 1;
        self.loading.pop();
        result
            .map(drop)
            .map_err(|failure| failure.called_from(&caller, span))
    }

    fn list(&self) -> Outcome<()> {
        let is_current = |name: &String| {
            self.env
                .current
                .as_ref()
                .is_some_and(|current| current.name.as_ref() == Some(name))
        };
        let unnamed = self
            .env
            .current
            .iter()
            .filter(|current| current.name.is_none())
            .map(|current| ["".into(), "current ring".into(), ring_name(&current.ring)]);
        let rings = self.env.rings.iter().map(|(name, ring)| {
            [
                name.clone(),
                if is_current(name) {
                    "current ring"
                } else {
                    "ring"
                }
                .into(),
                ring_name(ring),
            ]
        });
        let names = self.env.names.iter().map(|(name, binding)| {
            let place = binding
                .home
                .as_ref()
                .filter(|&home| Some(home) != self.env.ring())
                .map_or(String::new(), |home| format!(" in {}", ring_name(home)));
            let text = InlineWriter::new(
                self.view()
                    .style
                    .pick(self.view().style, self.view().style, Default::default()),
                Some(50),
            )
            .value(&binding.value)
            .unwrap_or_default();
            [
                name.clone(),
                format!("{}{place}", binding.value.type_name()),
                shorten(&text, 110),
            ]
        });
        let rows: Vec<[String; 3]> = unnamed.chain(rings).chain(names).collect();
        let table = Table {
            rows: rows
                .iter()
                .map(|row| row.iter().map(Phrase::literal).collect())
                .collect(),
            ..Table::new(["name", "type", "value"])
        };
        let block = if rows.is_empty() {
            Block::Line(phrase!["nothing is declared yet"])
        } else {
            Block::Table(table)
        };
        let fields = rows
            .iter()
            .map(|[name, kind, _]| (&name[..], kind.clone().into()))
            .collect();
        self.page(
            View {
                abridges: false,
                ..self.view()
            },
            |page| {
                page.result(
                    None,
                    &Value::record(fields, vec![block])?,
                    &Caveats::default(),
                )
            },
        )
    }
}
