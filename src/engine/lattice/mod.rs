//! Toric ideals, Markov and Graver bases and integer programs, computed on integer vectors.
//!
//! | File | Job |
//! |---|---|
//! | `cone` | the linear programs that tell bounded variables from unbounded ones |
//! | `grading` | weights under which polynomials are homogeneous |
//! | `projection` | a lattice on the fewest coordinates, where project-and-lift starts |
//! | `lifting` | generators and bases of a lattice ideal, by project-and-lift |
//! | `markov` | the fewest generators |
//! | `conformal`, `graver` | Graver bases, and the index that they are computed with |
//! | `polyhedron`, `program` | integer programs, and their real solutions |

mod cone;
mod conformal;
pub(crate) mod grading;
mod graver;
mod lifting;
mod markov;
mod polyhedron;
mod program;
mod projection;

pub(crate) use self::graver::graver_basis;
pub(crate) use self::markov::markov_basis;
pub(crate) use self::program::{Optimum, minimize};
pub(crate) use self::projection::integer_solution;
use crate::engine::basis::{Algorithm, Run, binomial};
use crate::engine::linear::lattice;
use crate::engine::{Integer, Result, Ring};

/// The reduced basis of the toric ideal of a matrix with one column for each variable.
pub(crate) fn toric_basis(ring: &Ring, matrix: &[Vec<Integer>]) -> Result<Run> {
    let kernel = lattice::kernel(matrix, ring.arity())?;
    let completed = lifting::basis(&kernel, ring.arity(), ring.comparator().blocks())?;
    Ok(binomial::run(ring, completed, Algorithm::Toric))
}

#[cfg(test)]
mod tests {
    use std::time::Instant;

    use super::*;
    use crate::engine::basis::binomial::support_tree::SupportTree;
    use crate::engine::basis::binomial::vector::{Binomial, signed};
    use crate::engine::division::cones::Cones;
    use crate::engine::division::{Division, completion};
    use crate::engine::polynomial::carry::leading_monomials;
    use crate::engine::polynomial::field::Field;
    use crate::engine::{Exponents, Monomial, Order, Polynomial};

    /// What a completion would look up: a monomial from the S-binomials of random pairs.
    fn queries(basis: &[Polynomial]) -> Vec<Monomial> {
        let mut random = fastrand::Rng::with_seed(1);
        let mut draw = || &basis[random.usize(..basis.len())];
        let query = |(f, g): (&Polynomial, &Polynomial)| {
            let multiplier = g.leading_monomial().colon(f.leading_monomial());
            multiplier.times(f.monomial(1)).unwrap()
        };
        (0..100_000)
            .map(|_| (draw(), draw()))
            .filter(|(f, g)| !f.leading_monomial().is_coprime_to(g.leading_monomial()))
            .take(20_000)
            .map(query)
            .collect()
    }

    /// Checks and times each index on a toric basis. A Janet tree finds every divisor only in a
    /// completed set, so the size of that set and the time to complete it are part of its price.
    fn compare_indexes(name: &str, matrix: &[Vec<u32>]) {
        let n = matrix[0].len();
        let names = (0..n).map(|x| format!("x{x}"));
        let ring = Ring::new(Field::rationals(), names, Order::degrevlex()).unwrap();
        let widen = |row: &Vec<u32>| row.iter().map(|&e| Integer::from(e)).collect();
        let matrix: Vec<Vec<Integer>> = matrix.iter().map(widen).collect();
        let basis = toric_basis(&ring, &matrix)
            .unwrap()
            .elements
            .into_unqualified();
        let queries = queries(&basis);
        let is_reducible = |w: &Monomial| basis.iter().any(|g| g.leading_monomial().divides(w));
        let expected: Vec<bool> = queries.iter().map(is_reducible).collect();

        let report = |index: &str, size: usize, start: Instant, finds: &dyn Fn(usize) -> bool| {
            let build_ms = start.elapsed().as_secs_f64() * 1e3;
            let start = Instant::now();
            assert!((0..queries.len()).all(|i| finds(i) == expected[i]));
            let query_ns = start.elapsed().as_nanos() / queries.len() as u128;
            println!("| {name} | {index} | {size} | {build_ms:.1} | {query_ns} |");
        };

        let vectors: Vec<_> = queries.iter().map(|w| signed(w)).collect();
        let start = Instant::now();
        let tree = SupportTree::of(n, basis.iter().map(Binomial::of));
        let finds = |i: usize| tree.find(&vectors[i], |_| true).is_some();
        report("support", basis.len(), start, &finds);

        for division in [Division::janet_like(), Division::janet()] {
            let start = Instant::now();
            match completion::complete(&ring, &division, &leading_monomials(&basis)) {
                Ok(set) => {
                    let cones = Cones::new(&ring, &division, &set).unwrap();
                    let finds = |i: usize| cones.divisor(&queries[i]).is_some();
                    report(&division.to_string(), set.len(), start, &finds);
                }
                Err(error) => println!("| {name} | {division} | {error} | | |"),
            }
        }
    }

    /// The two-way margins of a three-way table: a row for each line of cells along an axis.
    fn table([a, b, c]: [u32; 3]) -> Vec<Vec<u32>> {
        let cells: Vec<[u32; 3]> = (0..a * b * c)
            .map(|i| [i % a, i / a % b, i / a / b])
            .collect();
        let mut rows = Vec::new();
        for axis in 0..3 {
            for start in cells.iter().filter(|cell| cell[axis] == 0) {
                let is_in_line = |cell: &[u32; 3]| (0..3).all(|i| i == axis || cell[i] == start[i]);
                rows.push(cells.iter().map(is_in_line).map(u32::from).collect());
            }
        }
        rows
    }

    #[test]
    fn each_index_finds_a_divisor_exactly_when_there_is_one() {
        compare_indexes("table-2-3-3", &table([2, 3, 3]));
        compare_indexes("knapsack", &[vec![7, 11, 13, 19, 30]]);
    }

    #[test]
    #[ignore = "a measurement: cargo test --release --lib divisor_indexes -- --ignored --nocapture"]
    fn divisor_indexes() {
        compare_indexes("table-3-3-3", &table([3, 3, 3]));
        compare_indexes("table-3-3-4", &table([3, 3, 4]));
        compare_indexes("curve-60", &[vec![1; 61], (0..61).collect()]);
        compare_indexes(
            "knapsack-8",
            &[vec![1; 8], vec![3, 17, 41, 59, 101, 163, 241, 307]],
        );
    }
}
