//! What a command receives: its arguments, as the types that it asks for, and its context.

mod context;
mod given;
mod parameters;

pub(crate) use self::context::{Context, GivenOption};
pub(crate) use self::given::{Given, Rows};
pub(crate) use self::parameters::{
    Arity, OneOrMore, Parameter, Rest, Submodule, TypedFunction, Variable, Variables,
};
