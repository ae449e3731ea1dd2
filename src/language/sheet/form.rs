//! The kind of value that a question wants.
//!
//! The language is lenient: an ideal equals any list that generates it, and a list equals a set in
//! any order. An answer could pass a check through that leniency alone, so it must first have the
//! form of the model answer.

use crate::engine::Ring;
use crate::engine::polynomial::free_module::FreeModule;
use crate::language::syntax::{Failure, Outcome};
use crate::language::value::{Comparer, Value};

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Form {
    Truth,
    Number,
    Polynomial,
    Ideal,
    /// A module of vectors with so many entries.
    Module(usize),
    Set(Box<Form>),
    List(Box<Form>),
    /// A list whose entries are of different forms.
    Entries(Vec<Form>),
    /// The form of the elements of an empty model, which tells nothing about them.
    Unknown,
}

impl Form {
    /// The form of a model answer. It is an error if no student could write the value out.
    pub(crate) fn of(model: &Value) -> Outcome<Self> {
        match model {
            Value::Verdict(_) => Ok(Self::Truth),
            Value::Number(_) => Ok(Self::Number),
            Value::Polynomial(_) => Ok(Self::Polynomial),
            Value::Ideal(_) => Ok(Self::Ideal),
            Value::Module(module) => Ok(Self::Module(module.ring().rank())),
            Value::Basis(basis) if basis.ring().is_of_vectors() => {
                Ok(Self::Set(Box::new(Self::List(Box::new(Self::Polynomial)))))
            }
            Value::Basis(_) => Ok(Self::Set(Box::new(Self::Polynomial))),
            Value::Set(items) => match common(&forms_of(items)?) {
                Some(element) => Ok(Self::Set(Box::new(element))),
                None => Err(Failure::new("this set holds values of different kinds")
                    .hint("ask for a list, or ask several questions")),
            },
            Value::List(items) => {
                let forms = forms_of(items)?;
                Ok(match common(&forms) {
                    Some(element) => Self::List(Box::new(element)),
                    None => Self::Entries(forms),
                })
            }
            other => Err(unwritable(other)),
        }
    }

    /// The form of the entry at a place in a value of this form.
    pub(crate) fn of_entry(&self, place: usize) -> &Self {
        match self {
            Self::Set(element) | Self::List(element) => element,
            Self::Entries(forms) => forms.get(place).unwrap_or(&Self::Unknown),
            Self::Ideal => &Self::Polynomial,
            Self::Truth | Self::Number | Self::Polynomial | Self::Module(_) | Self::Unknown => {
                &Self::Unknown
            }
        }
    }

    /// The form with its article, such as "a set of polynomials".
    pub(crate) fn described(&self) -> String {
        match self {
            Self::Truth => "true or false".into(),
            Self::Number => "a number".into(),
            Self::Polynomial => "a polynomial".into(),
            Self::Ideal => "an ideal".into(),
            Self::Module(rank) => format!("a list of generators with {rank} entries each"),
            Self::Set(element) => format!("a set{}", element.as_contents()),
            Self::List(element) => format!("a list{}", element.as_contents()),
            Self::Entries(forms) => {
                let entries: Vec<String> = forms.iter().map(Self::described).collect();
                format!("a list of {}", entries.join(", then "))
            }
            Self::Unknown => "a value".into(),
        }
    }

    /// What follows "a list" when its elements have this form.
    fn as_contents(&self) -> String {
        match self {
            Self::Truth => " of truth values".into(),
            Self::Number => " of numbers".into(),
            Self::Polynomial => " of polynomials".into(),
            Self::Ideal => " of ideals".into(),
            Self::Module(_) => " of modules".into(),
            Self::Set(element) => format!(" of sets{}", element.as_contents()),
            Self::List(element) => format!(" of lists{}", element.as_contents()),
            Self::Entries(_) => " of lists".into(),
            Self::Unknown => String::new(),
        }
    }

    /// The brackets that a value of this form is written in, with dots for its contents.
    pub(crate) fn outline(&self) -> &'static str {
        match self {
            Self::Ideal => "<...>",
            Self::Module(_) => "[[...], [...]]",
            Self::Set(_) => "{...}",
            Self::List(_) | Self::Entries(_) => "[...]",
            Self::Truth | Self::Number | Self::Polynomial | Self::Unknown => "...",
        }
    }

    /// The name of the form in JSON.
    pub(crate) fn json_name(&self) -> &'static str {
        match self {
            Self::Truth => "verdict",
            Self::Number => "number",
            Self::Polynomial => "polynomial",
            Self::Ideal => "ideal",
            Self::Module(_) => "module",
            Self::Set(_) => "set",
            Self::List(_) | Self::Entries(_) => "list",
            Self::Unknown => "value",
        }
    }

    /// The answer as a value of just this form. A number may stand for a polynomial, a list for a
    /// set, and generators for their ideal. For any other mismatch, the error tells the student.
    pub(crate) fn conform(&self, answer: &Value, comparer: &mut Comparer<'_>) -> Outcome<Value> {
        let conformed = match (self, answer) {
            (Self::Unknown, _) | (Self::Truth, Value::Verdict(_)) => Some(answer.clone()),
            (Self::Number, _) => answer.as_number().map(Value::from),
            (Self::Polynomial, _) if let Some(ring) = comparer.ring => {
                answer.as_polynomial(ring)?.map(Value::from)
            }
            (Self::Ideal, _) if let Some(ring) = comparer.ring => generated_ideal(answer, ring)?,
            (Self::Module(rank), _) if let Some(ring) = comparer.ring => {
                generated_ideal(answer, &FreeModule::standard(ring, *rank)?)?
            }
            (Self::Set(element), _) if let Some(items) = answer.elements() => {
                let items = element.conform_each(&items, comparer)?;
                Some(comparer.set(items)?)
            }
            (Self::List(element), Value::List(items)) => {
                Some(Value::list(element.conform_each(items, comparer)?)?)
            }
            (Self::Entries(forms), Value::List(items)) if forms.len() == items.len() => {
                let mut entries = Vec::new();
                for (place, (form, item)) in forms.iter().zip(items.iter()).enumerate() {
                    entries.push(form.conform_entry(place, item, comparer)?);
                }
                Some(Value::list(entries)?)
            }
            _ => None,
        };
        conformed.ok_or_else(|| self.mismatch(answer))
    }

    fn conform_each(&self, items: &[Value], comparer: &mut Comparer<'_>) -> Outcome<Vec<Value>> {
        let mut conformed = Vec::new();
        for (place, item) in items.iter().enumerate() {
            conformed.push(self.conform_entry(place, item, comparer)?);
        }
        Ok(conformed)
    }

    fn conform_entry(
        &self,
        place: usize,
        item: &Value,
        comparer: &mut Comparer<'_>,
    ) -> Outcome<Value> {
        self.conform(item, comparer)
            .map_err(|failure| failure.prefixed(&format!("in entry {}, ", place + 1)))
    }

    fn mismatch(&self, answer: &Value) -> Failure {
        let found = match answer {
            Value::Verdict(verdict) => verdict.holds.to_string(),
            Value::List(items) => format!("a list of length {}", items.len()),
            other => other.described(),
        };
        let failure = Failure::new(format!("{} is wanted, not {found}", self.described()));
        match self {
            Self::Ideal | Self::Module(_) | Self::Set(_) | Self::List(_) | Self::Entries(_) => {
                failure.hint(format!("write it as `{}`", self.outline()))
            }
            Self::Truth | Self::Number | Self::Polynomial | Self::Unknown => failure,
        }
    }
}

fn generated_ideal(answer: &Value, ring: &Ring) -> Outcome<Option<Value>> {
    if answer.members().is_none() {
        return Ok(None);
    }
    Ok(answer.as_ideal(ring)?.map(Value::from))
}

fn forms_of(items: &[Value]) -> Outcome<Vec<Form>> {
    items.iter().map(Form::of).collect()
}

/// The narrowest form that takes in all of these, if there is one.
fn common(forms: &[Form]) -> Option<Form> {
    let mut common = Form::Unknown;
    for form in forms {
        common = wider(&common, form)?;
    }
    Some(common)
}

fn wider(first: &Form, second: &Form) -> Option<Form> {
    match (first, second) {
        (Form::Unknown, other) | (other, Form::Unknown) => Some(other.clone()),
        (Form::Number, Form::Polynomial) | (Form::Polynomial, Form::Number) => {
            Some(Form::Polynomial)
        }
        (Form::Set(a), Form::Set(b)) => Some(Form::Set(Box::new(wider(a, b)?))),
        (Form::List(a), Form::List(b)) => Some(Form::List(Box::new(wider(a, b)?))),
        _ => (first == second).then(|| first.clone()),
    }
}

fn unwritable(model: &Value) -> Failure {
    let message = format!("a student cannot write out {}", model.described());
    let hint = match model {
        Value::Record(record) => format!("ask for one of its fields: {}", record.names.join(", ")),
        _ => {
            "an answer is made of numbers, polynomials, lists, sets, ideals, true and false".into()
        }
    };
    Failure::new(message).hint(hint)
}
