//! The flags that concern the Jupyter kernel.

use super::arguments::Arguments;
use super::console::Console;
use crate::language::session::Session;
use crate::language::syntax::Outcome;

/// Serves as a kernel that starts with `session`, or else registers the kernel.
#[cfg(feature = "jupyter")]
pub(super) fn run(arguments: &Arguments, console: &Console, mut session: Session) -> Outcome<()> {
    use std::sync::Arc;

    use crate::engine::polynomial::notation::Style;
    use crate::notebook::{self, Kernel, Setup};
    use crate::system::disk::Disk;
    use crate::system::sandbox::Sandbox;

    let Some(connection_file) = &arguments.kernel else {
        let folder = notebook::install(&notebook::data_folder()?)?;
        let folder = folder.display();
        return console.print(&format!("registered the kernel gbs in {folder}\n"));
    };
    session.options_mut().style = arguments.style.unwrap_or(Style::Unicode);
    let setup = Setup {
        files: if arguments.sandbox {
            Arc::new(Sandbox::new(&arguments.files))
        } else {
            Arc::new(Disk)
        },
        wants_solutions: arguments.solutions,
    };
    notebook::serve(connection_file, Kernel::new(session, setup))
}

#[cfg(not(feature = "jupyter"))]
pub(super) fn run(_: &Arguments, _: &Console, _: Session) -> Outcome<()> {
    use crate::language::syntax::Failure;

    Err(
        Failure::new("this gbs was built without the Jupyter kernel").hint(
            "in its source folder, run `cargo install --locked --path . --features jupyter` or \
         `pip install .`",
        ),
    )
}
