//! What a foreign file holds.

use crate::engine::{Integer, Polynomial, Ring};

pub(crate) enum Data {
    System(Ring, Vec<Polynomial>),
    Matrix(Vec<Vec<Integer>>),
}
