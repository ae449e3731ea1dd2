//! Markov bases, Graver bases and integer programs, against enumeration and against 4ti2.

use std::path::Path;

use gbshell::{Lattice, Number, Optimum, Options};

use crate::solving::random_matrix;
use crate::support::{Run, output, run_in, seeded};

type Rows = Vec<Vec<i64>>;

fn words(vector: &[Number]) -> Vec<i64> {
    vector.iter().map(|entry| entry.to_i64().unwrap()).collect()
}

fn kernel(matrix: &Rows) -> Lattice {
    Lattice::kernel(matrix[0].len(), matrix.clone(), &Options::default()).unwrap()
}

fn markov(lattice: &Lattice) -> Rows {
    let basis = lattice.markov_basis(&Options::default()).unwrap();
    basis.iter().map(|vector| words(vector)).collect()
}

fn graver(lattice: &Lattice) -> Rows {
    let basis = lattice.graver_basis(&Options::default()).unwrap();
    basis.iter().map(|vector| words(vector)).collect()
}

fn minimize(cost: &[i64], matrix: &Rows, target: &[i64]) -> Optimum {
    let options = Options::default();
    Optimum::of(cost.to_vec(), matrix.clone(), target.to_vec(), &options).unwrap()
}

fn dot(u: &[i64], v: &[i64]) -> i64 {
    u.iter().zip(v).map(|(a, b)| a * b).sum()
}

fn image(matrix: &Rows, u: &[i64]) -> Vec<i64> {
    matrix.iter().map(|row| dot(row, u)).collect()
}

fn up_to_sign(vectors: Rows) -> Rows {
    let upright = |v: Vec<i64>| Vec::from_iter(v.iter().map(|entry| -entry)).max(v);
    let mut vectors = Vec::from_iter(vectors.into_iter().map(upright));
    vectors.sort();
    vectors
}

/// All vectors of `width` entries from `least` to `most`.
fn cube(width: usize, least: i64, most: i64) -> Rows {
    (0..width).fold(vec![Vec::new()], |shorter, _| {
        let longer = |v: Vec<i64>| (least..=most).map(move |entry| [&v[..], &[entry]].concat());
        shorter.into_iter().flat_map(longer).collect()
    })
}

/// The nonnegative u with `weights·u = degree`, for positive weights.
fn of_degree(weights: &[i64], degree: i64) -> Rows {
    let Some((weight, rest)) = weights.split_last() else {
        return Vec::from_iter((degree == 0).then(Vec::new));
    };
    let ending_in = |last: i64| {
        let fronts = of_degree(rest, degree - last * weight).into_iter();
        fronts.map(move |front| [front, vec![last]].concat())
    };
    (0..=degree / weight).flat_map(ending_in).collect()
}

#[test]
fn a_markov_basis_generates_the_toric_ideal_and_has_nothing_to_spare() {
    let mut random = seeded(31);
    for _ in 0..80 {
        let n = random.usize(1..6);
        let matrix = random_matrix(&mut random, n);
        let basis = markov(&kernel(&matrix));
        output(&format!(
            "ring QQ[x1..x{n}]; V = variables(); M = {basis:?}
             def side(v, s) = product([V[i]^(s*v[i]) for i in 1..{n} if s*v[i] > 0])
             B = [side(v, 1) - side(v, -1) for v in M]
             assert ideal(B) == toric({matrix:?}, method=elimination)
             assert [f for f in B if f in ideal([g for g in B if g != f])] == []"
        ));
    }
}

#[test]
fn a_graver_basis_is_the_minimal_vectors_of_the_kernel() {
    const REACH: i64 = 6;
    let mut random = seeded(32);
    let cube = cube(4, -REACH, REACH);
    for _ in 0..40 {
        let matrix = random_matrix(&mut random, 4);
        let is_in_kernel = |u: &&Vec<i64>| matrix.iter().all(|row| dot(row, u) == 0);
        let nonzero = cube.iter().filter(|u| **u != [0; 4]);
        let vectors: Vec<_> = nonzero.filter(is_in_kernel).collect();
        let conforms = |g: &[i64], u: &[i64]| g.iter().zip(u).all(|(g, u)| g * u >= g * g);
        let is_minimal = |u: &&&Vec<i64>| !vectors.iter().any(|g| g != *u && conforms(g, u));
        let mut expected = up_to_sign(
            vectors
                .iter()
                .filter(is_minimal)
                .map(|u| u.to_vec())
                .collect(),
        );
        expected.dedup();

        let mut found = graver(&kernel(&matrix));
        found.retain(|u| u.iter().all(|entry| entry.abs() <= REACH));
        assert_eq!(up_to_sign(found), expected, "{matrix:?}");
    }
}

#[test]
fn the_optimum_is_the_least_by_cost_and_then_by_degrevlex() {
    let mut random = seeded(33);
    let mut feasible = 0;
    for round in 0..400 {
        let n = random.usize(1..7);
        let mut draw = |least, most| Vec::from_iter((0..n).map(|_| random.i64(least..=most)));
        let weights = [draw(1, 5), draw(17, 60)][round % 2].clone();
        let mut matrix = vec![weights.clone(), draw(-3, 9), draw(0, 20)];
        matrix.truncate(1 + round % 3);
        let cost = [draw(-1, 1), draw(-20, 50)][round / 2 % 2].clone();
        let mut target = image(&matrix, &draw(0, 2));
        target[0] += i64::from(round % 5 == 0);

        let key = |u: &Vec<i64>| {
            let reversed = Vec::from_iter(u.iter().rev().map(|entry| -entry));
            (dot(&cost, u), u.iter().sum::<i64>(), reversed)
        };
        let points = of_degree(&weights, target[0]).into_iter();
        let best = points
            .filter(|u| image(&matrix, u) == target)
            .min_by_key(key);
        feasible += usize::from(best.is_some());
        let point = |u: Vec<i64>| Optimum::Point(u.into_iter().map(Number::from).collect());
        assert_eq!(
            minimize(&cost, &matrix, &target),
            best.map_or(Optimum::Infeasible, point),
            "{cost:?} {matrix:?} {target:?}"
        );
    }
    assert!((300..400).contains(&feasible));
}

/// A solution is optimal exactly if no vector of the Graver basis improves it.
#[test]
fn programs_with_endless_solutions_agree_with_the_graver_basis() {
    let mut random = seeded(34);
    for _ in 0..200 {
        let matrix = random_matrix(&mut random, 5);
        let cost = [0; 5].map(|_| random.i64(-1..6));
        let target = image(&matrix, &[0; 5].map(|_| random.i64(0..4)));
        let both_signs = |g: Vec<i64>| [Vec::from_iter(g.iter().map(|entry| -entry)), g];
        let moves = graver(&kernel(&matrix)).into_iter().flat_map(both_signs);
        let mut improving = moves.filter(|g| dot(&cost, g) < 0);
        let is_right = match minimize(&cost, &matrix, &target) {
            Optimum::Point(point) => {
                let u = words(&point);
                let stays = |g: Vec<i64>| g.iter().zip(&u).all(|(g, u)| g + u >= 0);
                image(&matrix, &u) == target && stays(vec![0; 5]) && !improving.any(stays)
            }
            Optimum::Unbounded(ray) => {
                let ray = words(&ray);
                let is_in_kernel = image(&matrix, &ray).iter().all(|&entry| entry == 0);
                is_in_kernel && dot(&cost, &ray) < 0 && ray.iter().all(|&entry| entry >= 0)
            }
            Optimum::Infeasible => false,
        };
        assert!(is_right, "{cost:?} {matrix:?} {target:?}");
    }
}

#[test]
fn degenerate_and_huge_matrices_are_exact_or_refused() {
    output(
        "assert markov([[1, 0], [0, 1]]) == [] and graver([[1, 0], [0, 1]]) == []
         assert len(markov([[0, 0, 0]])) == 3 and graver([[0, 0]]) == [[1, 0], [0, 1]]
         assert markov([[1, 2^70]]) == [[2^70, -1]] and graver([[1, -2^70]]) == [[2^70, 1]]
         assert graver([[2^70, 2^71, 3*2^70], [0, 0, 0]]) == graver([[1, 2, 3]])
         assert minimize([1, 1], [[1, 2]], [2^70 + 1]) == [1, 2^69]
         assert minimize([1, 1], [], []) == [0, 0]",
    );
    // Each weight needs two moves among its three variables, and one more move joins the weights.
    output("assert len(markov([[3000, 3000, 3000, 3001, 3001, 3001]])) == 5");
    for script in ["markov([[1, 2^40, 2^80]])", "graver([[1, 2^40, 2^80]])"] {
        let failure = gbshell::Interpreter::new().run(script).unwrap_err();
        assert_eq!(failure.exit_code(), 3, "{failure}");
    }
}

/// Runs a statement beside the files of a project `p`, which are given by their extensions.
fn in_project(files: &[(&str, &str)], statement: &str) -> Run {
    let folder = tempfile::tempdir().unwrap();
    write_project(folder.path(), files);
    run_in(folder.path(), statement)
}

fn write_project(folder: &Path, files: &[(&str, &str)]) {
    for (extension, text) in files {
        std::fs::write(folder.join(format!("p.{extension}")), text).unwrap();
    }
}

const MAT: (&str, &str) = ("mat", "1 3\n1 7 10\n");
const LAT: (&str, &str) = ("lat", "2 3\n7 -1 0\n10 0 -1\n");
const COST: (&str, &str) = ("cost", "1 3\n1 1 1\n");
const RHS: (&str, &str) = ("rhs", "1 1\n15\n");
const ZSOL: (&str, &str) = ("zsol", "1 3\n-5 0 2\n");

#[test]
fn a_project_is_solved_as_its_files_state() {
    let sign = ("sign", "1 3\n1 1 1\n");
    for files in [
        &[MAT, COST, RHS][..],
        &[LAT, COST, ZSOL],
        &[MAT, LAT, COST, RHS, ZSOL, sign],
    ] {
        assert_eq!(in_project(files, "minimize(\"p\")").stdout, "[1, 2, 0]\n");
    }
    // The vectors of even sum are not the kernel of any matrix.
    let even = [("lat", "3 2\n1 1\n2 0\n3 1\n"), ("cost", "1 2\n-1 0\n")];
    let run = in_project(&even, "print graver(\"p.lat\"), len(markov(\"p\"))");
    assert_eq!(run.stdout, "[[2, 0], [1, 1], [1, -1], [0, 2]] 2\n");
    assert!(run.stderr.contains("p.cost"), "{}", run.stderr);
    let run = in_project(
        &[even[0], even[1], ("zsol", "1 2\n0 0\n")],
        "minimize(\"p\")",
    );
    assert!(run.stderr.contains("adding [2, 0]"), "{}", run.stderr);
}

#[test]
fn what_a_project_asks_and_is_not_offered_is_refused_by_name() {
    for (files, command, culprit) in [
        (&[][..], "markov", "p.mat"),
        (&[MAT, RHS], "minimize", "p.cost"),
        (&[MAT, COST], "minimize", "p.rhs"),
        (&[LAT, COST, RHS], "minimize", "p.rhs"),
        (
            &[MAT, RHS, ("cost", "2 3 1 1 1 0 0 1")],
            "minimize",
            "p.cost",
        ),
        (&[MAT, RHS, ("cost", "1 3 1 x 1")], "minimize", "p.cost"),
        (
            &[MAT, COST, RHS, ("zsol", "1 3 0 0 0")],
            "minimize",
            "p.zsol",
        ),
        (&[MAT, COST, RHS, ("rel", "1 1 <")], "minimize", "p.rel"),
        (&[MAT, ("sign", "1 3 1 0 1")], "markov", "p.sign"),
        (&[MAT, ("sign", "1 3 1 1 1")], "graver", "p.sign"),
        (&[MAT, ("ub", "1 3 1 1 1")], "graver", "p.ub"),
        (&[MAT, ZSOL], "markov", "p.zsol"),
        (&[MAT, ("lat", "1 3 7 -1 0")], "markov", "p.lat"),
        (&[MAT, ("lat", "1 2 7 -1")], "graver", "p.lat"),
    ] {
        let run = in_project(files, &format!("{command}(\"p\")"));
        assert!(
            run.code == 2 && run.stderr.contains(culprit),
            "{}",
            run.stderr
        );
    }
}

mod peers {
    use std::process::Command;

    use super::*;
    use crate::support::finish;

    /// The vectors that a program of 4ti2 writes to the file with the extension `result`.
    fn four_ti_two(program: &str, files: &[(&str, &Rows)], result: &str) -> Rows {
        let folder = tempfile::tempdir().unwrap();
        for (extension, rows) in files {
            let entries = format!("{rows:?}").replace(['[', ']', ','], "");
            let text = format!("{} {}\n{entries}\n", rows.len(), rows[0].len());
            write_project(folder.path(), &[(extension, &text)]);
        }
        let mut command = Command::new(format!("4ti2-{program}"));
        assert_eq!(
            finish(command.current_dir(&folder).args(["-q", "p"])).code,
            0
        );
        let text = std::fs::read_to_string(folder.path().join(format!("p.{result}"))).unwrap();
        let row = |line: &str| Vec::from_iter(line.split_whitespace().map(|e| e.parse().unwrap()));
        text.lines().skip(1).map(row).collect()
    }

    /// A knapsack in even rounds, and otherwise a dense matrix with a positive first row.
    fn graded(random: &mut fastrand::Rng, round: usize, columns: usize, largest: i64) -> Rows {
        let mut draw = |least, most| Vec::from_iter((0..columns).map(|_| random.i64(least..=most)));
        match round % 2 {
            0 => vec![draw(1 + largest / 10, largest)],
            _ => vec![draw(1, 6), draw(-4, 9), draw(0, 9)],
        }
    }

    #[test]
    #[ignore = "needs 4ti2"]
    fn markov_bases_have_the_degrees_of_those_of_4ti2() {
        let mut random = seeded(35);
        for round in 0..60 {
            let matrix = graded(&mut random, round, 5 + round % 5, 90_000);
            let degrees = |vectors: Rows| {
                let positive = |v: &Vec<i64>| Vec::from_iter(v.iter().map(|&entry| entry.max(0)));
                let mut all = Vec::from_iter(vectors.iter().map(|v| image(&matrix, &positive(v))));
                all.sort();
                all
            };
            let theirs = four_ti_two("markov", &[("mat", &matrix)], "mar");
            assert_eq!(
                degrees(markov(&kernel(&matrix))),
                degrees(theirs),
                "{matrix:?}"
            );
        }
    }

    #[test]
    #[ignore = "needs 4ti2"]
    fn graver_bases_are_those_of_4ti2() {
        let mut random = seeded(36);
        for round in 0..20 {
            let matrix = graded(&mut random, round, 5 + round % 2, 60);
            let theirs = four_ti_two("graver", &[("mat", &matrix)], "gra");
            let ours = graver(&kernel(&matrix));
            assert_eq!(up_to_sign(ours), up_to_sign(theirs), "{matrix:?}");

            // A triangular basis of a lattice that need not be a kernel.
            let mut entry = |i, j| random.i64(1..4) * i64::from(i == j || (j > i && random.bool()));
            let rows = Rows::from_iter((0..3).map(|i| (0..5).map(|j| entry(i, j)).collect()));
            let theirs = four_ti_two("graver", &[("lat", &rows)], "gra");
            let lattice = Lattice::spanned_by(5, rows.clone(), &Options::default()).unwrap();
            assert_eq!(up_to_sign(graver(&lattice)), up_to_sign(theirs), "{rows:?}");
        }
    }

    #[test]
    #[ignore = "needs 4ti2"]
    fn optima_cost_what_those_of_4ti2_do() {
        let mut random = seeded(37);
        for round in 0..60 {
            let n = 5 + round % 5;
            let matrix = graded(&mut random, round, n, 90_000);
            let cost = vec![Vec::from_iter((0..n).map(|_| random.i64(1..999)))];
            let start = vec![Vec::from_iter((0..n).map(|_| random.i64(0..9)))];
            let files = [("mat", &matrix), ("cost", &cost), ("zsol", &start)];
            let theirs = four_ti_two("minimize", &files, "min");
            let target = image(&matrix, &start[0]);
            let Optimum::Point(ours) = minimize(&cost[0], &matrix, &target) else {
                panic!("{files:?}");
            };
            assert_eq!(image(&matrix, &words(&ours)), target);
            assert_eq!(
                image(&cost, &words(&ours)),
                image(&cost, &theirs[0]),
                "{files:?}"
            );
        }
    }
}
