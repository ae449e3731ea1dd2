//! Vectors, which the language writes as lists and the engine keeps in a ring of vectors.

use super::Value;
use crate::engine::ideal::Ideal;
use crate::engine::polynomial::free_module::PositionOrder;
use crate::engine::{Integer, Polynomial, Result, Ring};

impl Value {
    /// The ring of vectors of a module, or of a basis of one.
    pub(crate) fn space(&self) -> Option<&Ring> {
        let ring = match self {
            Self::Module(module) => module.ring(),
            Self::Basis(basis) => basis.ring(),
            _ => return None,
        };
        ring.is_of_vectors().then_some(ring)
    }

    /// Whether it is an ideal or a module.
    pub(crate) fn is_span(&self) -> bool {
        matches!(self, Self::Ideal(_) | Self::Module(_))
    }

    /// Whether it stands for several elements of `ring`, and not for one.
    pub(crate) fn is_several_in(&self, ring: &Ring) -> bool {
        let is_vector = self.as_vector().is_some_and(|entries| !entries.is_empty());
        self.members().is_some() && !(ring.is_of_vectors() && is_vector)
    }

    /// The length of the first element, for a list or set that holds only vectors.
    pub(crate) fn length_of_vectors(&self) -> Option<usize> {
        let elements = self.elements()?;
        let are_vectors = elements.iter().all(|own| own.as_vector().is_some());
        let length = elements.first()?.as_vector()?.len();
        (are_vectors && length > 0).then_some(length)
    }

    /// A list of entries as an element of a ring of vectors. 0 stands for the zero vector.
    pub(super) fn as_vector_in(&self, space: &Ring) -> Result<Option<Polynomial>> {
        let Some(items) = self.as_vector() else {
            let scalar = self.as_polynomial(space.scalars())?;
            let is_zero = scalar.is_some_and(|f| f.is_zero());
            return Ok(is_zero.then(|| Polynomial::zero(space)));
        };
        space.check_length(items.len())?;
        let entries = items.iter().map(|item| item.as_polynomial(space.scalars()));
        match entries.collect::<Result<Option<Vec<_>>>>()? {
            Some(entries) => Polynomial::from_entries(space, &entries).map(Some),
            None => Ok(None),
        }
    }
}

/// In a ring of vectors, a vector becomes its list, and so does zero.
impl From<Polynomial> for Value {
    fn from(f: Polynomial) -> Self {
        if !f.ring().is_of_vectors() {
            Self::Polynomial(f)
        } else if f.has_position() || f.is_zero() {
            Self::flat_list(f.entries())
        } else {
            Self::Polynomial(f.as_scalar())
        }
    }
}

impl From<Ideal> for Value {
    fn from(ideal: Ideal) -> Self {
        if ideal.ring().is_of_vectors() {
            Self::Module(ideal)
        } else {
            Self::Ideal(ideal)
        }
    }
}

/// The options that `module` needs besides the generators, to give this module again.
pub(crate) fn module_options(module: &Ideal) -> Vec<(&'static str, Value)> {
    let space = module.ring();
    let mut options = Vec::new();
    if module.generators().is_empty() {
        options.push(("rank", space.rank().into()));
    }
    match space.position_order() {
        PositionOrder::Schreyer(leads) => {
            let leads = leads.iter().map(|m| Value::monomial(space.scalars(), m));
            options.push(("schreyer", Value::flat_list(leads)));
            return options;
        }
        PositionOrder::PositionFirst => options.push(("order", String::from("pot").into())),
        PositionOrder::TermFirst | PositionOrder::Eliminating(_) => {}
    }
    if space.shifts().iter().any(|&shift| shift > 0) {
        options.push(("shifts", shifts_value(space)));
    }
    options
}

pub(crate) fn shifts_value(space: &Ring) -> Value {
    Value::flat_list(space.shifts().iter().copied().map(Integer::from))
}
