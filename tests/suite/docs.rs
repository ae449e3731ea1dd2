//! The examples in the documents run, and print what is shown.

use crate::support::{files, finish, gbs, run_in};

/// The fenced blocks of a page, each with its language.
fn blocks(page: &str) -> Vec<(&str, &str)> {
    page.split("```")
        .skip(1)
        .step_by(2)
        .map(|block| block.split_once('\n').unwrap())
        .collect()
}

/// A `gbs` block continues the page's session unless it declares a ring. A `text` block right after
/// it is its output.
#[test]
fn every_example_runs_and_prints_what_is_shown() {
    let folder = tempfile::tempdir().unwrap();
    for path in files("docs", "md").into_iter().chain(["README.md".into()]) {
        let page =
            std::fs::read_to_string(std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join(&path))
                .unwrap();
        let blocks = blocks(&page);
        let mut session = String::new();
        for (i, (_, script)) in blocks
            .iter()
            .enumerate()
            .filter(|(_, block)| block.0 == "gbs")
        {
            if script.starts_with("ring") {
                session.clear();
            }
            session += &format!("print \"@\"\n{script}");
            let run = run_in(folder.path(), &session);
            assert_eq!(run.code, 0, "{}:\n{}", path.display(), run.stderr);
            if let Some(("text", shown)) = blocks.get(i + 1) {
                assert_eq!(
                    run.stdout.rsplit("@\n").next().unwrap(),
                    *shown,
                    "{}:\n{script}",
                    path.display()
                );
            }
        }
    }
}

#[test]
fn the_reference_is_current() {
    let is_current =
        finish(gbs().arg("--reference")).stdout == include_str!("../../docs/commands.md");
    assert!(
        is_current,
        "run: cargo run -- --reference > docs/commands.md"
    );
}

#[test]
fn help_fits_one_screen_and_starts_with_an_example_that_runs() {
    let help = finish(gbs().args(["-e", "help"])).stdout;
    assert!(help.lines().count() <= 22 && help.lines().all(|line| line.chars().count() < 80));
    assert!(
        crate::support::output(&help.lines().take(3).collect::<Vec<_>>().join("\n"))
            .contains("reduced Gröbner basis")
    );
    assert!(
        finish(gbs().args(["-e", "?nf"]))
            .stdout
            .starts_with("nf(f, I")
    );
}

/// The anchor that a heading gets.
fn anchor(heading: &str) -> String {
    let words = heading.trim_start_matches('#').trim().to_lowercase();
    let is_kept = |c: &char| c.is_alphanumeric() || " -_".contains(*c);
    let kept: String = words.chars().filter(is_kept).collect();
    kept.replace(' ', "-")
}

#[test]
fn every_link_leads_to_a_page_and_a_heading() {
    let root = std::path::Path::new(env!("CARGO_MANIFEST_DIR"));
    for path in files("docs", "md").into_iter().chain(["README.md".into()]) {
        let path = root.join(path);
        let page = std::fs::read_to_string(&path).unwrap();
        let links = page
            .split("](")
            .skip(1)
            .filter_map(|rest| rest.split(')').next());
        for link in links.filter(|link| link.starts_with('#') || link.contains(".md")) {
            let (file, wanted) = link.split_once('#').unwrap_or((link, ""));
            let target = match file {
                "" => page.clone(),
                _ => std::fs::read_to_string(path.with_file_name(file)).expect(link),
            };
            let mut headings = target.lines().filter(|line| line.starts_with('#'));
            let is_found = wanted.is_empty() || headings.any(|line| anchor(line) == wanted);
            assert!(is_found, "{}: {link}", path.display());
        }
    }
}
