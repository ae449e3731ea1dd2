//! The irreducible factors of squarefree polynomials.
//!
//! | File | Job |
//! |---|---|
//! | `finite` | over a finite field, by Cantor and Zassenhaus |
//! | `hensel` | from factors modulo p to factors modulo a power of p |
//! | `traces` | numbers that are small for true factors, and add up under products |
//! | `knapsack` | van Hoeij's lattice, which finds the subsets that make them small |
//! | `cyclotomic` | the factors of tⁿ ± 1 |
//! | `integer` | over ℤ, from all of those |

mod cyclotomic;
mod finite;
mod hensel;
mod integer;
mod knapsack;
mod traces;

pub(crate) use self::finite::{is_squarefree, linear_factors, over_finite_field};
pub(crate) use self::integer::over_integers;
pub(crate) use self::knapsack::equal_columns;
