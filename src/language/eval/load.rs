//! Running another script, and taking in the data of a foreign file.

use std::path::Path;
use std::sync::Arc;

use super::{Echo, Evaluator};
use crate::engine::Caveats;
use crate::engine::ideal::Ideal;
use crate::engine::{limits, work};
use crate::language::formats::{COMPANIONS, Companion, Data, Format, Request};
use crate::language::syntax::ast::Expr;
use crate::language::syntax::failure::At;
use crate::language::syntax::{Failure, Outcome, Source, Span};
use crate::language::value::Value;

impl Evaluator<'_> {
    /// The `load` statement at `span`. A `quit` in the script ends that script only.
    pub(super) fn load(&mut self, name: &Expr, span: Span) -> Outcome<()> {
        let file = self.file_of(name)?;
        let source = file.read().at(name.span)?;
        if Format::of(&source).is_some() {
            let hint = format!("write `I = read({})`", self.source.slice(name.span));
            let failure = Failure::new("this file is data from another system, not a script");
            return Err(failure.at(name.span).hint(hint));
        }
        let identity = file.identity();
        if self.loading.contains(&identity) {
            return Err(too_many_loads("in a cycle").at(name.span));
        }
        if self.loading.len() >= limits::LOAD_DEPTH {
            return Err(too_many_loads("too deeply").at(name.span));
        }
        self.loading.push(identity);
        self.depth += 1;
        let result = self.in_source(&source, |this| this.run(Echo::Off));
        self.depth -= 1;
        self.loading.pop();
        match result {
            Ok(_) => Ok(()),
            Err(failure) => Err(failure.called_from(&self.source, span)),
        }
    }

    /// The ideal in a foreign file, whose ring becomes current, or its matrix. Of a script's
    /// ideals it is the one with the name `ideal`, or else the last.
    pub(crate) fn read_data(
        &mut self,
        format: Format,
        source: &Arc<Source>,
        ideal: Option<&str>,
    ) -> Outcome<Value> {
        let ring = self.env.ring();
        let (data, notes) = format.read(source, Request { ideal, ring })?;
        for note in notes {
            self.note(note);
        }
        if let (Format::FourTiTwo, Some(path)) = (format, &source.path) {
            self.note_companions(path);
        }
        match data {
            Data::System(ring, polynomials) => {
                // Output that states no ring is read in the current one, which keeps its name.
                if format != Format::Printed || self.env.ring() != Some(&ring) {
                    self.env.enter(ring.clone(), None);
                }
                Ok(Ideal::new(&ring, polynomials)?.into())
            }
            Data::Matrix(rows) => {
                let rows = rows.into_iter().map(Value::flat_list).collect();
                Ok(Value::list(rows)?)
            }
        }
    }

    /// Names the files beside a matrix that 4ti2 would read with it.
    fn note_companions(&mut self, matrix: &Path) {
        let is_matrix = matrix
            .extension()
            .is_none_or(|own| own.eq_ignore_ascii_case("mat"));
        if !is_matrix {
            return;
        }
        for Companion { extension, role } in COMPANIONS {
            let path = matrix.with_extension(extension);
            if self.host.files().identity(&path).is_some() {
                self.note(format!(
                    "warning: {} was not read, though 4ti2 would take from it {role}; \
                     `markov`, `graver` and `minimize` read a whole project by its name",
                    path.display()
                ));
            }
        }
    }

    /// Reads the evaluator's own source as a foreign file, and returns the name that the data is
    /// bound to: `I` for a system and `A` for a matrix, unless a variable has that name.
    pub(crate) fn import(&mut self, format: Format) -> Outcome<&'static str> {
        let source = self.source.clone();
        self.checkpoint(Span::default());
        let settings = self.env.options.settings();
        let value = work::with_settings(settings, || self.read_data(format, &source, None))?;
        let names = match value {
            Value::Ideal(_) => ["I", "I_", "I__"],
            _ => ["A", "A_", "A__"],
        };
        let usual = names[0];
        let free = names.into_iter().find(|name| !self.env.is_symbol(name));
        let name = free.unwrap_or(usual);
        if name != usual {
            self.note(format!(
                "`{usual}` is a variable here, so the data is bound as `{name}`"
            ));
        }
        self.env.bind(name, value, Caveats::default());
        Ok(name)
    }
}

fn too_many_loads(how: &str) -> Failure {
    Failure::limit(format!(
        "scripts load each other {how}, past the limit of {} levels",
        limits::LOAD_DEPTH
    ))
}
