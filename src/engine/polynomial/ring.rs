//! Polynomial rings.

use std::fmt;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::field::Field;
use super::free_module::FreeModule;
use super::order::{Comparator, OrderBlock, OrderKind};
use crate::engine::{Error, Order, Result, limits};

/// A polynomial ring: a field, variables (largest first) and a monomial order. Cloning is cheap.
///
/// ```
/// use gbshell::{Field, Order, Ring};
/// let ring = Ring::new(Field::prime(7)?, ["x", "y"], Order::lex())?;
/// assert_eq!(ring.to_string(), "GF(7)[x, y] lex");
/// # Ok::<(), gbshell::Error>(())
/// ```
#[derive(Clone)]
pub struct Ring(Arc<Inner>);

struct Inner {
    field: Field,
    variables: Vec<String>,
    positions: FxHashMap<String, usize>,
    order: Order,
    comparator: Comparator,
    /// Present in a ring of vectors, which the library never hands out.
    free_module: Option<FreeModule>,
}

impl Ring {
    /// Builds a ring. Fails if a name is malformed or used twice, or the order is not admissible on
    /// these variables.
    pub fn new<S: Into<String>>(
        field: Field,
        variables: impl IntoIterator<Item = S>,
        order: Order,
    ) -> Result<Self> {
        let variables = variables.into_iter().map(Into::into).collect();
        Self::build(field, variables, order, None)
    }

    fn build(
        field: Field,
        variables: Vec<String>,
        order: Order,
        free_module: Option<FreeModule>,
    ) -> Result<Self> {
        if variables.is_empty() {
            return Err(Error::InvalidRing(
                "a ring needs at least one variable".into(),
            ));
        }
        if !matches!(order.kind, OrderKind::Helper(_)) {
            check_names(&variables)?;
        }
        let mut positions = FxHashMap::default();
        for (i, name) in variables.iter().enumerate() {
            if positions.insert(name.clone(), i).is_some() || field.symbols().any(|own| own == name)
            {
                return Err(Error::InvalidRing(format!("`{name}` is declared twice")));
            }
        }
        let comparator = order.compile(&variables)?;
        Ok(Self(Arc::new(Inner {
            field,
            variables,
            positions,
            order,
            comparator,
            free_module,
        })))
    }

    /// The field of coefficients.
    #[inline]
    pub fn field(&self) -> &Field {
        &self.0.field
    }

    /// The variables as declared.
    #[inline]
    pub fn variables(&self) -> &[String] {
        &self.0.variables
    }

    /// The monomial order.
    pub fn order(&self) -> &Order {
        &self.0.order
    }

    /// The same field and variables under another order.
    pub fn with_order(&self, order: Order) -> Result<Self> {
        if *self.order() == order {
            Ok(self.clone())
        } else {
            Self::new(self.field().clone(), self.variables(), order)
        }
    }

    pub(crate) fn with_field(&self, field: Field) -> Result<Self> {
        let free_module = self
            .free_module()
            .map(|free| free.with_field(field.clone()));
        let variables = self.variables().to_vec();
        Self::build(
            field,
            variables,
            self.order().clone(),
            free_module.transpose()?,
        )
    }

    /// This ring with `extra` more variables at the end, under the order that `blocks` gives. No
    /// user can type their names.
    pub(crate) fn helper(&self, extra: usize, blocks: Vec<OrderBlock>) -> Result<Self> {
        self.extended(extra, blocks, self.0.free_module.clone())
    }

    /// The ring of vectors over this one, whose monomials have so many slots.
    pub(super) fn of_vectors(
        &self,
        slots: usize,
        blocks: Vec<OrderBlock>,
        free_module: FreeModule,
    ) -> Result<Self> {
        self.extended(slots, blocks, Some(free_module))
    }

    fn extended(
        &self,
        extra: usize,
        blocks: Vec<OrderBlock>,
        free_module: Option<FreeModule>,
    ) -> Result<Self> {
        let names = (self.arity()..self.arity() + extra).map(|i| format!("@{i}"));
        let variables = self.variables().iter().cloned().chain(names).collect();
        let order = Order::of(OrderKind::Helper(blocks));
        Self::build(self.field().clone(), variables, order, free_module)
    }

    #[inline]
    pub(crate) fn free_module(&self) -> Option<&FreeModule> {
        self.0.free_module.as_ref()
    }

    /// This ring with `extra` more variables at the end, under degrevlex.
    pub(crate) fn graded_helper(&self, extra: usize) -> Result<Self> {
        let all = 0..self.arity() + extra;
        self.helper(
            extra,
            vec![
                OrderBlock::degree_in(all.clone()),
                OrderBlock::RevLex(all.collect()),
            ],
        )
    }

    /// This ring under degrevlex, with the variables in the sequence that its order has them.
    pub(crate) fn under_degrevlex(&self) -> Result<Self> {
        let sequence = self.comparator().sequence();
        let mut order = Order::degrevlex();
        if !sequence.is_sorted() {
            order = order.over(sequence.iter().map(|&x| &self.variables()[x]));
        }
        self.with_order(order)
    }

    /// The number of variables.
    #[inline]
    pub(crate) fn arity(&self) -> usize {
        self.0.variables.len()
    }

    pub(crate) fn position(&self, variable: &str) -> Option<usize> {
        self.0.positions.get(variable).copied()
    }

    #[inline]
    pub(crate) fn comparator(&self) -> &Comparator {
        &self.0.comparator
    }

    #[inline]
    pub(crate) fn compare(&self, a: &[u32], b: &[u32]) -> std::cmp::Ordering {
        self.0.comparator.compare(a, b)
    }

    pub(crate) fn check_same(&self, other: &Ring) -> Result<()> {
        if self == other {
            Ok(())
        } else {
            Err(Error::RingMismatch)
        }
    }
}

fn check_names(names: &[String]) -> Result<()> {
    if names.len() > limits::VARIABLES {
        return Err(Error::Limit(format!(
            "a ring has a limit of {} variables",
            limits::VARIABLES
        )));
    }
    let is_letter = |c: char| c.is_alphabetic() || c == '_';
    let is_name = |name: &str| {
        let name = name.trim_end_matches('\'');
        name.starts_with(is_letter) && name.chars().all(|c| is_letter(c) || c.is_ascii_digit())
    };
    match names.iter().find(|name| !is_name(name)) {
        Some(name) => Err(Error::InvalidRing(format!(
            "`{name}` is not a name: it must be a letter, then letters and digits, and any \
             primes last"
        ))),
        None => Ok(()),
    }
}

impl PartialEq for Ring {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || (self.field() == other.field()
                && self.variables() == other.variables()
                && self.order() == other.order()
                && self.free_module() == other.free_module())
    }
}

impl Eq for Ring {}

impl fmt::Display for Ring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(free) = self.free_module() {
            return write!(f, "{}, {}", free.scalars(), self.module_description());
        }
        write!(
            f,
            "{}[{}] {}",
            self.field(),
            self.variables().join(", "),
            self.order()
        )
    }
}

impl fmt::Debug for Ring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
