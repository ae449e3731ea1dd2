//! The types that a command's parameters can have, and how the arguments of a call fill them.
//!
//! A command is a function such as `fn saturate(_: &mut Context, i: Ideal, j: Ideal)`. Its
//! arguments are converted from left to right, and the first that does not fit is the error. For a
//! new type of parameter, implement [`FromArgument`].

use super::context::Context;
use super::given::{Given, Rows};
use crate::engine::division::Division;
use crate::engine::ideal::Ideal;
use crate::engine::{Integer, Order, Polynomial, Rational};
use crate::language::syntax::Outcome;
use crate::language::value::{Items, Value};

/// A variable of the current ring, by its position.
pub(crate) struct Variable(pub(crate) usize);

/// One variable, or a list of them.
pub(crate) struct Variables(pub(crate) Vec<usize>);

/// An ideal, or a module. The command must do the right thing in a ring of vectors.
pub(crate) struct Submodule(pub(crate) Ideal);

/// A type that one argument can be converted to.
pub(crate) trait FromArgument: Sized {
    fn from_argument(given: &Given, context: &Context) -> Outcome<Self>;
}

/// Implements [`FromArgument`] for each type by the function beside it.
macro_rules! conversions {
    ($($type:ty => $convert:expr,)*) => {
        $(impl FromArgument for $type {
            fn from_argument(given: &Given, context: &Context) -> Outcome<Self> {
                let convert: fn(&Given, &Context) -> Outcome<Self> = $convert;
                convert(given, context)
            }
        })*
    };
}

conversions! {
    Value => |given, _| Ok(given.value.clone()),
    bool => |given, _| given.truth(),
    String => |given, _| Ok(given.text()?.to_string()),
    Integer => |given, _| given.whole(),
    Items => |given, _| given.items(),
    Vec<Integer> => |given, _| given.integers(),
    Vec<Rational> => |given, _| given.numbers(),
    Rows => |given, _| given.matrix(),
    Order => |given, _| given.order(),
    Division => |given, _| given.division(),
    Polynomial => |given, context| given.polynomial(&context.ring()?),
    Vec<Polynomial> => |given, context| given.polynomials(&context.ring()?),
    Ideal => |given, context| given.ideal(&context.ring()?),
    Submodule => |given, context| context.submodule(given).map(Submodule),
    Variable => |given, context| given.variable(&context.ring()?).map(Variable),
    Variables => |given, context| given.variables(&context.ring()?).map(Variables),
}

/// An argument that keeps its place, for the errors that a command finds itself.
impl<T: FromArgument> FromArgument for Given<T> {
    fn from_argument(given: &Given, context: &Context) -> Outcome<Self> {
        Ok(Given {
            value: T::from_argument(given, context)?,
            span: given.span,
        })
    }
}

impl Context<'_, '_> {
    /// An option, converted as an argument would be.
    pub(crate) fn option<T: FromArgument>(&self, name: &str) -> Outcome<Option<T>> {
        self.given_option(name)
            .map(|given| T::from_argument(given, self))
            .transpose()
    }
}

/// How many arguments a parameter or a command takes.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Arity {
    pub(crate) least: usize,
    pub(crate) most: usize,
}

impl Arity {
    pub(crate) const UNBOUNDED: usize = usize::MAX;

    pub(crate) const fn between(least: usize, most: usize) -> Self {
        Self { least, most }
    }

    pub(crate) const fn at_least(least: usize) -> Self {
        Self::between(least, Self::UNBOUNDED)
    }

    const fn plus(self, other: Self) -> Self {
        Self::between(
            self.least + other.least,
            self.most.saturating_add(other.most),
        )
    }
}

/// The type of a parameter, which may stand for any number of arguments. Those that take a varying
/// number come last.
pub(crate) trait Parameter: Sized {
    const ARITY: Arity;

    /// Takes its arguments from the front of `remaining`, which holds at least as many as it needs.
    fn take(remaining: &mut &[Given], context: &Context) -> Outcome<Self>;
}

impl<T: FromArgument> Parameter for T {
    const ARITY: Arity = Arity::between(1, 1);

    fn take(remaining: &mut &[Given], context: &Context) -> Outcome<Self> {
        let given = remaining
            .split_off_first()
            .expect("the number of arguments was checked");
        T::from_argument(given, context)
    }
}

impl<T: FromArgument> Parameter for Option<T> {
    const ARITY: Arity = Arity::between(0, 1);

    fn take(remaining: &mut &[Given], context: &Context) -> Outcome<Self> {
        remaining
            .split_off_first()
            .map(|given| T::from_argument(given, context))
            .transpose()
    }
}

/// All the remaining arguments, which may be none.
pub(crate) struct Rest<T>(pub(crate) Vec<T>);

impl<T: FromArgument> Parameter for Rest<T> {
    const ARITY: Arity = Arity::at_least(0);

    fn take(remaining: &mut &[Given], context: &Context) -> Outcome<Self> {
        let mut values = Vec::new();
        for given in std::mem::take(remaining) {
            values.push(T::from_argument(given, context)?);
        }
        Ok(Self(values))
    }
}

/// All the remaining arguments, of which there is at least one.
pub(crate) struct OneOrMore<T>(pub(crate) Vec<T>);

impl<T: FromArgument> Parameter for OneOrMore<T> {
    const ARITY: Arity = Arity::at_least(1);

    fn take(remaining: &mut &[Given], context: &Context) -> Outcome<Self> {
        let Rest(values) = Rest::take(remaining, context)?;
        Ok(Self(values))
    }
}

/// A function that can serve as a command. `Parameters` is the tuple of its types after the
/// context; it only keeps the implementations for different numbers of parameters apart.
pub(crate) trait TypedFunction<Parameters> {
    const ARITY: Arity;

    /// The number of arguments must agree with [`Self::ARITY`].
    fn call_with(&self, context: &mut Context, arguments: &[Given]) -> Outcome<Value>;
}

/// Implements [`TypedFunction`] for functions with so many parameters.
macro_rules! typed_function {
    ($($name:ident: $type:ident),*) => {
        impl<F, $($type: Parameter),*> TypedFunction<($($type,)*)> for F
        where
            F: Fn(&mut Context, $($type),*) -> Outcome<Value>,
        {
            const ARITY: Arity = Arity::between(0, 0)$(.plus($type::ARITY))*;

            fn call_with(&self, context: &mut Context, mut arguments: &[Given]) -> Outcome<Value> {
                let remaining = &mut arguments;
                $(let $name = $type::take(remaining, context)?;)*
                debug_assert!(remaining.is_empty());
                self(context, $($name),*)
            }
        }
    };
}

typed_function!();
typed_function!(a: A);
typed_function!(a: A, b: B);
typed_function!(a: A, b: B, c: C);
typed_function!(a: A, b: B, c: C, d: D);
