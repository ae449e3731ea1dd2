//! A command that came after the first release never changes a script that ran before.

use crate::support::{finish, gbs, output};

/// Scripts that ran on the first release with any word for `NAME` that was no command.
const OLD_SCRIPTS: &str = "ring QQ[X]
def twice(NAME) = NAME (2)
def is_small(NAME) = NAME <3
def later(N) = NAME X + N
assert twice(4) == 8 and is_small(2)
assert [NAME X for NAME in 1..2 if NAME < 2] == [X]
for NAME in [4] do assert NAME < 5; NAME -1; assert ans == 3; ideal J = NAME X, 0 end
assert len(J) == 2
for K in [4] do NAME = K; assert NAME <5; NAME (X + 1); assert ans == 4X + 4 end
NAME - 1
assert ans == 3
NAME X
assert ans == 4X and later(1) == 4X + 1
NAME = [7]
NAME[1]
assert ans == 7
def NAME(A, B) = A - B
assert NAME(5, 3) == 2
NAME 7, 3
assert ans == 4
";

/// The same for a word that is a product of variables. It prints as if the product were written.
const OLD_PRODUCTS: &str = "for K in [1] do ring QQ[a..z]; NAME -1 end
print NAME(s + 1), NAME(2)^2, NAME(<s>), NAME
NAME s
";

/// The commands that the first release lacked: a function of that name is not said to hide one.
fn later_commands() -> Vec<String> {
    let listing = output("help commands");
    let rows = listing.lines().filter(|line| line.starts_with(' '));
    let names: Vec<&str> = rows.flat_map(str::split_whitespace).collect();
    let definitions: Vec<String> = names.iter().map(|n| format!("def {n}() = 1")).collect();
    let notes = finish(gbs().args(["-e", &definitions.join("\n")])).stderr;
    let is_later = |name: &&str| !notes.contains(&format!("`{name}`"));
    let later: Vec<String> = names.into_iter().filter(is_later).map(Into::into).collect();
    assert!(later.contains(&"max".into()) && !later.contains(&"gb".into()));
    later
}

#[test]
fn every_later_command_gives_way_to_names_and_products() {
    for name in later_commands() {
        output(&OLD_SCRIPTS.replace("NAME", &name));
        if name.chars().all(|c| c.is_ascii_lowercase()) {
            let letters: Vec<String> = name.chars().map(String::from).collect();
            let product = letters.join("*");
            let printed = |word: &str| output(&OLD_PRODUCTS.replace("NAME", word));
            assert_eq!(printed(&name), printed(&product));
        }
    }
}

#[test]
fn the_command_is_meant_where_the_old_reading_was_an_error() {
    output(
        "max = 3
        assert max(1, 2) == 2 and max([max, 5]) == 5
        max [4, 6]
        assert ans == 6
        for L in [[1, 2]] do min L; assert ans == 1 end
        ring QQ[m, i, n, s]
        assert min(2, 1) == 1 and min([3, 2]) == 2 and MIN(s) == s",
    );
}

#[test]
fn a_product_that_looks_like_a_call_gets_a_note() {
    let run = finish(gbs().args(["-e", "ring QQ[m, i, n]; min(2)"]));
    assert_eq!(run.stdout, "2*m*i*n\n");
    assert!(run.stderr.contains("`MIN(...)`"), "{}", run.stderr);
}
