//! Names that a target accepts, and that clash with nothing else in the file.

use super::target::Target;
use crate::engine::Ring;

pub(super) struct Names {
    pub(super) variables: Vec<String>,
    /// The parameters, or the adjoined root.
    pub(super) parameters: Vec<String>,
    /// Each renaming, as "old to new".
    pub(super) changes: Vec<String>,
    taken: Vec<String>,
}

impl Names {
    pub(super) fn new(target: Target, ring: &Ring) -> Self {
        let parameters: Vec<String> = ring.field().symbols().cloned().collect();
        let mut names = Self {
            variables: Vec::new(),
            parameters: Vec::new(),
            changes: Vec::new(),
            taken: [ring.variables(), &parameters].concat(),
        };
        for variable in ring.variables() {
            let name = names.accepted(target, variable);
            names.variables.push(name);
        }
        for parameter in &parameters {
            let name = names.accepted(target, parameter);
            names.parameters.push(name);
        }
        names
    }

    /// The name itself, or else the same without underscores, or else one of `v1`, `v2`, ….
    fn accepted(&mut self, target: Target, name: &str) -> String {
        if target.accepts(name) {
            return name.into();
        }
        let joined = name.replace('_', "");
        let new = if target.accepts(&joined) {
            self.fresh(&joined)
        } else {
            self.numbered("v")
        };
        self.changes.push(format!("{name} to {new}"));
        new
    }

    /// Takes the name `wanted`, with a number after it if it is in use.
    pub(super) fn fresh(&mut self, wanted: &str) -> String {
        if self.taken.iter().any(|name| name == wanted) {
            return self.numbered(wanted);
        }
        self.taken.push(wanted.into());
        wanted.into()
    }

    /// Takes the first of `stem1`, `stem2`, … that is free.
    fn numbered(&mut self, stem: &str) -> String {
        let mut index = 1;
        while self.taken.contains(&format!("{stem}{index}")) {
            index += 1;
        }
        self.fresh(&format!("{stem}{index}"))
    }
}
