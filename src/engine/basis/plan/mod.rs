//! Every automatic choice of algorithm, each threshold with its reason.
//!
//! The choices go by the field, the order and counted work. The clock and the number of threads
//! never affect them.
//!
//! | File | Job |
//! |---|---|
//! | `arithmetic` | the fastest arithmetic for a field, and how much work is done exactly |
//! | `routes` | the routes to a basis in any order, over one field or modulo many primes |
//! | `direct` | bases by F4 alone |
//! | `parametric` | bases over fields with parameters |
//! | `modules` | bases of modules, and invariants that are found modulo primes |
//! | `reduced` | the reduced basis over each kind of field |
//! | `regrading` | the way back from a lex basis to a graded one |
//! | `finite` | from points to their ideal, and from an ideal to its points |
//! | `checks` | normal forms, involutive completion, and the tests for a basis |

mod arithmetic;
mod checks;
mod direct;
mod finite;
mod modules;
mod parametric;
mod reduced;
mod regrading;
mod routes;

pub(crate) use self::arithmetic::exactly;
pub(crate) use self::checks::{
    groebner_flaw, involutive_basis, involutive_flaw, normal_forms, quick_groebner_flaw,
};
pub(crate) use self::direct::{basis_by_f4, direct_basis};
pub(crate) use self::finite::{basis_of_points, solves_from_basis, variety};
pub(crate) use self::modules::invariant;
pub(crate) use self::reduced::{reduced_basis, reduced_basis_then};
pub(crate) use self::regrading::{basis_of_given, is_triangular, regraded_basis};
