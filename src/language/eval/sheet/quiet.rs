//! The host under which answers are read and checked.

use crate::engine::polynomial::notation::Style;
use crate::engine::work::{self, Settings};
use crate::language::eval::host::Host;
use crate::language::render::Output;
use crate::language::syntax::Outcome;
use crate::system::files::{Files, NoFiles};

/// A host that shows nothing and offers no file, so that not even a lecturer's own check can touch
/// the disk on a student's behalf.
pub(super) struct Quiet;

impl Host for Quiet {
    fn show(&self, _: Output<'_>, _: Style) -> Outcome<()> {
        Ok(())
    }

    fn files(&self) -> &dyn Files {
        &NoFiles
    }

    fn settings(&self) -> Settings {
        work::settings()
    }
}
