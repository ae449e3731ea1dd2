//! The rules of `docs/architecture.md`, checked on the source text. Test modules are exempt.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use crate::support::files;

/// Folders whose files may use each other in a circle, each for a recursion that is the point.
const RECURSIVE: [&str; 4] = [
    // A coefficient can be a fraction of polynomials.
    "engine::polynomial",
    // Commands evaluate their arguments, and the evaluator runs commands.
    "language",
    "language::eval",
    // A value can hold values, and prose that holds values.
    "language::value",
];

/// The code of each module without its comments and its tests, by the module's path.
struct Sources(BTreeMap<String, String>);

impl Sources {
    fn read() -> Self {
        let mut modules = BTreeMap::new();
        for path in files("src", "rs") {
            let text = std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(&path));
            let text = text.unwrap();
            let code = text.split("#[cfg(test)]\nmod ").next().unwrap();
            // In an inline module, `super` is the file itself.
            let is_code = |line: &&str| {
                !line.trim().starts_with("//") && !line.starts_with("    use super::")
            };
            let lines = code.lines().filter(is_code);
            let name = path.strip_prefix("src").unwrap().with_extension("");
            let name = name.to_str().unwrap().replace(['/', '\\'], "::");
            let name = name.trim_end_matches("::mod").to_string();
            modules.insert(name, lines.collect::<Vec<_>>().join("\n"));
        }
        modules.retain(|name, _| name != "lib" && name != "main");
        Self(modules)
    }

    /// The paths within the crate that a module's `use` items name, each from the crate's root.
    fn imports(&self, module: &str) -> Vec<String> {
        let statements = self.0[module].split("use ").skip(1);
        let trees = statements.filter_map(|rest| rest.split(';').next());
        let paths = trees.flat_map(expand);
        paths
            .filter_map(|path| self.absolute(module, &path))
            .collect()
    }

    fn absolute(&self, module: &str, path: &str) -> Option<String> {
        let (first, rest) = path.split_once("::")?;
        match first {
            "crate" | "$crate" => Some(rest.into()),
            "self" => Some(format!("{module}::{rest}")),
            "super" => self.absolute(module.rsplit_once("::")?.0, &format!("self::{rest}")),
            _ => Some(format!("{module}::{path}"))
                .filter(|_| self.0.contains_key(&format!("{module}::{first}"))),
        }
    }

    /// The module that defines what a path names, following re-exports.
    fn home(&self, path: &str) -> String {
        if self.0.contains_key(path) {
            return path.into();
        }
        let (parent, name) = path.rsplit_once("::").unwrap();
        let parent = self.home(parent);
        let imports = self.imports(&parent);
        match imports
            .iter()
            .find(|import| import.ends_with(&format!("::{name}")) && *import != path)
        {
            Some(import) => self.home(import),
            None => parent,
        }
    }

    /// The modules that a module uses, by `use` items or by paths in its code.
    fn dependencies(&self, module: &str) -> BTreeSet<String> {
        let is_in_path = |c: char| c.is_alphanumeric() || c == '_' || c == ':';
        let words = self.0[module].split(|c| !is_in_path(c));
        let inline = words.filter(|word| word.starts_with("crate::") && !word.ends_with(':'));
        let inline = inline.filter_map(|path| self.absolute(module, path));
        let paths = self.imports(module).into_iter().chain(inline);
        paths.map(|path| self.home(&path)).collect()
    }
}

/// The paths in a tree such as `a::{b, c::{self, d}}`.
fn expand(tree: &str) -> Vec<String> {
    let mut paths = Vec::new();
    let mut prefixes = vec![String::new()];
    for piece in tree.split_inclusive(['{', '}', ',']) {
        let name = piece
            .trim_end_matches(['{', '}', ','])
            .split_whitespace()
            .next();
        let path = format!("{}{}", prefixes.last().unwrap(), name.unwrap_or(""));
        if piece.ends_with('{') {
            prefixes.push(path);
            continue;
        }
        if name.is_some() {
            paths.push(path.trim_end_matches("::self").to_string());
        }
        if piece.ends_with('}') && prefixes.len() > 1 {
            prefixes.pop();
        }
    }
    paths
}

fn is_within(module: &str, folder: &str) -> bool {
    module == folder || module.starts_with(&format!("{folder}::"))
}

/// The layers as the page's table lists them, from the top.
fn layers() -> Vec<String> {
    let page = include_str!("../../docs/architecture.md");
    let rows = page.lines().filter_map(|line| line.strip_prefix("| `"));
    let names = rows.filter_map(|row| Some(row.split_once("` |")?.0));
    let paths = names.filter_map(|name| name.strip_suffix('/').or(name.strip_suffix(".rs")));
    paths.map(|path| path.replace('/', "::")).collect()
}

fn layer_of(module: &str) -> Option<usize> {
    layers().iter().position(|layer| is_within(module, layer))
}

#[test]
fn each_layer_uses_only_those_above_it() {
    let sources = Sources::read();
    let commands = layer_of("language::commands");
    for module in sources
        .0
        .keys()
        .filter(|name| *name != "engine" && *name != "language")
    {
        let own = layer_of(module);
        assert!(own.is_some(), "{module} is in no layer of the page");
        for used in sources.dependencies(module) {
            let runs_a_command = is_within(module, "language::eval") && layer_of(&used) == commands;
            assert!(
                layer_of(&used) <= own || runs_a_command,
                "{module} uses {used}"
            );
        }
    }
}

/// Such a method could be called from a layer above without any `use` to show it.
#[test]
fn no_layer_adds_methods_to_a_type_of_another() {
    let sources = Sources::read();
    let mut checked = 0;
    for (module, code) in sources
        .0
        .iter()
        .filter(|(name, _)| !is_within(name, "library"))
    {
        let imports = sources.imports(module);
        for line in code
            .lines()
            .filter(|line| line.starts_with("impl") && !line.contains(" for "))
        {
            let after_generics = line.split_once("> ").filter(|_| line.starts_with("impl<"));
            let head = after_generics.map_or(&line["impl ".len()..], |(_, rest)| rest);
            let name = head.split(['<', ' ']).next().unwrap();
            if let Some(import) = imports
                .iter()
                .find(|path| path.ends_with(&format!("::{name}")))
            {
                assert_eq!(
                    layer_of(&sources.home(import)),
                    layer_of(module),
                    "{module}: {line}"
                );
                checked += 1;
            }
        }
    }
    assert!(checked > 10);
}

#[test]
fn the_files_of_a_folder_form_no_circle() {
    let sources = Sources::read();
    let folders: BTreeSet<&str> = sources
        .0
        .keys()
        .filter_map(|name| Some(name.rsplit_once("::")?.0))
        .collect();
    let mut circles = Vec::new();
    for folder in folders
        .into_iter()
        .filter(|folder| !RECURSIVE.contains(folder))
    {
        // The file or subfolder of `folder` that holds a module.
        let entry = |module: &str| {
            module[folder.len()..]
                .split("::")
                .nth(1)
                .unwrap_or("mod")
                .to_string()
        };
        let mut edges = BTreeSet::new();
        for module in sources.0.keys().filter(|name| is_within(name, folder)) {
            let used = sources.dependencies(module);
            for used in used.iter().filter(|used| is_within(used, folder)) {
                edges.insert((entry(module), entry(used)));
            }
        }
        edges.retain(|(from, to)| from != to);
        // An edge on a circle has an edge before it and one after it.
        loop {
            let before = edges.clone();
            edges.retain(|(from, to)| {
                before.iter().any(|edge| edge.1 == *from) && before.iter().any(|edge| edge.0 == *to)
            });
            if edges == before {
                break;
            }
        }
        if !edges.is_empty() {
            circles.push(format!("in {folder}: {edges:?}"));
        }
    }
    assert!(circles.is_empty(), "{}", circles.join("\n"));
}

#[test]
fn the_engine_and_the_language_touch_no_file_clock_or_thread() {
    let outside = [
        "std::fs",
        "std::env",
        "std::thread",
        "Instant",
        "rayon",
        "tempfile",
        "dirs::",
    ];
    for (module, code) in &Sources::read().0 {
        if is_within(module, "engine") || is_within(module, "language") {
            for word in outside {
                assert!(!code.contains(word), "{module} names {word}");
            }
        }
    }
}

/// A `_` arm or a lone `matches!` would let a new kind of field through without a compile error.
#[test]
fn code_that_names_one_kind_of_field_names_every_kind() {
    let sources = Sources::read();
    let definition = sources.0["engine::polynomial::field"]
        .split("enum FieldKind {")
        .nth(1)
        .unwrap();
    let variants = definition
        .split('}')
        .next()
        .unwrap()
        .split_terminator(",\n");
    let kinds: Vec<&str> = variants
        .map(|variant| variant.trim().split('(').next().unwrap())
        .collect();
    assert!(kinds.len() >= 4);
    for (module, code) in sources
        .0
        .iter()
        .filter(|(name, _)| !is_within(name, "engine::polynomial::field"))
    {
        let count = |kind: &&str| code.matches(&format!("FieldKind::{kind}")).count();
        let counts: BTreeSet<usize> = kinds.iter().map(count).collect();
        assert_eq!(counts.len(), 1, "{module}");
    }
}

/// `cargo install --git` looks in every folder that is not hidden, and must find one program.
#[test]
fn no_other_package_in_sight_has_a_program() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    for entry in std::fs::read_dir(root).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        if name.starts_with('.') || name == "target" || !root.join(&name).is_dir() {
            continue;
        }
        for manifest in files(&name, "toml") {
            let manifest = root.join(manifest);
            let text = std::fs::read_to_string(&manifest).unwrap();
            let has_main = manifest.with_file_name("src/main.rs").exists();
            assert!(!text.contains("[[bin]]") && !has_main, "{manifest:?}");
        }
    }
}
