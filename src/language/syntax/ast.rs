//! The syntax tree.

use std::sync::Arc;

use super::{Source, Span};

#[derive(Debug, Clone)]
pub(crate) struct Name {
    pub(crate) text: String,
    pub(crate) span: Span,
}

#[derive(Debug)]
pub(crate) struct Expr {
    pub(crate) kind: ExprKind,
    pub(crate) span: Span,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Bracket {
    List,
    Set,
    Ideal,
}

/// How a factor joins the product before it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Factor {
    Times,
    /// Juxtaposition.
    Beside,
    Over,
    Mod,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Relation {
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    In,
    NotIn,
}

/// A term of a sum.
#[derive(Debug)]
pub(crate) struct Summand {
    pub(crate) is_minus: bool,
    pub(crate) term: Expr,
}

/// A factor of a product. The operator of the first is [`Factor::Times`].
#[derive(Debug)]
pub(crate) struct Multiplicand {
    pub(crate) operator: Factor,
    pub(crate) factor: Expr,
}

/// A step in a chain of comparisons: the `<= c` of `a < b <= c`.
#[derive(Debug)]
pub(crate) struct Link {
    pub(crate) relation: Relation,
    pub(crate) right: Expr,
}

/// Sums, products and the like hold all their operands in one list, so that a long one is not a
/// deep tree.
#[derive(Debug)]
pub(crate) enum ExprKind {
    Number {
        text: Box<str>,
        /// Set only when `e` and digits follow the number: whether they were read as its power of
        /// ten. Under a ring with a variable `e` they are not.
        scientific: Option<bool>,
    },
    Name(Box<str>),
    Text(Box<str>),
    Truth(bool),
    /// One item in parentheses.
    Group(Box<Expr>),
    /// Several items in parentheses: the generators of an ideal.
    Tuple(Vec<Argument>),
    /// `left = right`, which has a value only where a generator is wanted.
    Equation(Box<Expr>, Box<Expr>),
    Collection(Bracket, Vec<Expr>),
    Comprehension(Bracket, Box<Expr>, Vec<Clause>),
    Sum(Vec<Summand>),
    /// A term in the form of [`super::plain_term`].
    PlainTerm,
    Product(Vec<Multiplicand>),
    Negation(Box<Expr>),
    Power(Box<Expr>, Box<Expr>),
    Range(Box<Expr>, Box<Expr>),
    Comparison(Box<Expr>, Vec<Link>),
    Congruence(Box<Congruence>),
    /// Two or more operands with the same operator between them.
    IdealOperation(IdealOperator, Vec<Expr>),
    /// Operands joined by `and`.
    All(Vec<Expr>),
    /// Operands joined by `or`.
    Any(Vec<Expr>),
    Not(Box<Expr>),
    /// The condition, the value if it holds, and the value if it does not.
    If(Box<[Expr; 3]>),
    Call(Box<Call>),
    Index(Box<Expr>, Box<Expr>),
    Field(Box<Expr>, Box<Name>),
    /// The working of a command, as a value.
    Working(Box<Expr>),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum IdealOperator {
    /// `I : J`
    Quotient,
    /// `I ∩ J`
    Intersection,
}

/// `f ≡ g mod I`, or a longer chain with one modulus.
#[derive(Debug)]
pub(crate) struct Congruence {
    pub(crate) first: Expr,
    /// Each relation is [`Relation::Equal`] or [`Relation::Unequal`].
    pub(crate) links: Vec<Link>,
    pub(crate) modulus: Expr,
}

#[derive(Debug)]
pub(crate) struct Call {
    pub(crate) name: Name,
    pub(crate) arguments: Vec<Argument>,
    /// It was written without parentheses.
    pub(crate) is_bare: bool,
    /// Its arguments stood in parentheses after a space, as in `nf (f, I)` or `gb (f, g)`.
    pub(crate) is_tuple: bool,
}

#[derive(Debug)]
pub(crate) struct Argument {
    /// The `name` of `name = value`.
    pub(crate) keyword: Option<Name>,
    pub(crate) value: Expr,
}

impl Argument {
    /// Its place, with any `name =`.
    pub(crate) fn span(&self) -> Span {
        match &self.keyword {
            Some(name) => name.span.to(self.value.span),
            None => self.value.span,
        }
    }
}

/// A clause of a comprehension.
#[derive(Debug)]
pub(crate) enum Clause {
    For(Name, Expr),
    If(Expr),
}

#[derive(Debug)]
pub(crate) struct Function {
    pub(crate) name: Name,
    pub(crate) parameters: Vec<Name>,
    pub(crate) body: Expr,
    pub(crate) source: Arc<Source>,
}

impl Function {
    /// The definition as it was typed, under a name that may be another.
    pub(crate) fn definition(&self, name: &str) -> String {
        let parameters: Vec<&str> = self
            .parameters
            .iter()
            .map(|parameter| parameter.text.as_str())
            .collect();
        format!(
            "def {name}({}) = {}",
            parameters.join(", "),
            self.source.slice(self.body.span)
        )
    }
}

#[derive(Debug)]
pub(crate) struct RingDeclaration {
    pub(crate) name: Option<Name>,
    pub(crate) base: BaseField,
    /// The `a: a^2 + 1` of an extension.
    pub(crate) root: Option<(Name, Expr)>,
    pub(crate) parameters: Vec<Name>,
    pub(crate) variables: Vec<Name>,
    pub(crate) order: Option<Expr>,
}

/// The field that a declaration starts from.
#[derive(Debug)]
pub(crate) enum BaseField {
    Rationals,
    /// `Z/nZ`, which is a field only for a prime.
    Residues(Expr),
    /// `GF(q)`, or `GF(q, t)` with a name for the generator.
    Finite(Expr, Option<Name>),
}

/// `ask name, text, model=…, check=…, marks=…`
#[derive(Debug)]
pub(crate) struct Ask {
    pub(crate) name: Name,
    pub(crate) text: Expr,
    pub(crate) model: Expr,
    pub(crate) check: Option<Expr>,
    pub(crate) marks: Option<Expr>,
}

/// What `poly` or `ideal` before a name asks its value to be.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Declared {
    Anything,
    Polynomial,
    Ideal,
}

#[derive(Debug)]
pub(crate) struct Statement {
    pub(crate) kind: StatementKind,
    pub(crate) span: Span,
}

#[derive(Debug)]
pub(crate) enum StatementKind {
    Ring(Box<RingDeclaration>),
    /// `ring` or `order` alone.
    ShowRing,
    Order(Expr),
    Use(Name),
    /// There are several values only after `ideal`.
    Bind(Name, Declared, Vec<Expr>),
    /// An expression that stands alone.
    Show(Expr),
    Print(Vec<Expr>),
    Assert(Expr),
    Ask(Arc<Ask>),
    Explain(Expr),
    Time(Box<Statement>),
    Def(Arc<Function>),
    For(Name, Expr, Vec<Statement>),
    /// Sets an option, or without a setting lists them all.
    Option(Option<(Name, Expr)>),
    Load(Expr),
    Save(Expr),
    Help(Option<Name>),
    List,
    History,
    Reset,
    Quit,
}
