//! Registering the kernel with Jupyter.

use std::path::{Path, PathBuf};
use std::{env, fs};

use serde_json::{Value as Json, json};

use crate::language::syntax::{Failure, Outcome};

/// The files that the wheel installs. There the program is named by a relative path.
const SPECIFICATION: &str = include_str!("../../wheel/data/share/jupyter/kernels/gbs/kernel.json");
const LOGO: &str = include_str!("../../wheel/data/share/jupyter/kernels/gbs/logo-svg.svg");

/// The folder of Jupyter's data: that which `JUPYTER_DATA_DIR` names, or else that of the active
/// Python environment, or else the user's.
pub(crate) fn data_folder() -> Outcome<PathBuf> {
    let variable = |name| env::var_os(name).filter(|value| !value.is_empty());
    if let Some(folder) = variable("JUPYTER_DATA_DIR") {
        return Ok(folder.into());
    }
    // Conda's base environment is active by default, and is often not the user's to write in.
    let is_conda_chosen = variable("CONDA_DEFAULT_ENV").is_some_and(|name| name != "base");
    let conda = variable("CONDA_PREFIX").filter(|_| is_conda_chosen);
    if let Some(prefix) = variable("VIRTUAL_ENV").or(conda) {
        return Ok(Path::new(&prefix).join("share").join("jupyter"));
    }
    let own = if cfg!(target_os = "macos") {
        dirs::home_dir().map(|home| home.join("Library").join("Jupyter"))
    } else {
        dirs::data_dir().map(|data| data.join("jupyter"))
    };
    own.ok_or_else(|| {
        Failure::new("there is no home folder to register the kernel in")
            .hint("name Jupyter's folder of data in JUPYTER_DATA_DIR")
    })
}

/// Registers the running program as the kernel `gbs`, and returns the folder that it wrote.
pub(crate) fn install(data_folder: &Path) -> Outcome<PathBuf> {
    let program = env::current_exe().ok();
    let program = program.as_deref().and_then(Path::to_str);
    let program = program.ok_or_else(|| Failure::new("the path of gbs is unknown or not UTF-8"))?;
    let mut specification: Json =
        serde_json::from_str(SPECIFICATION).expect("the wheel's kernel.json is JSON");
    specification["argv"][0] = json!(program);

    let folder = data_folder.join("kernels").join("gbs");
    fs::create_dir_all(&folder)
        .and_then(|()| fs::write(folder.join("logo-svg.svg"), LOGO))
        .and_then(|()| fs::write(folder.join("kernel.json"), format!("{specification:#}\n")))
        .map_err(|error| {
            let message = format!("cannot write in {}: {}", folder.display(), error.kind());
            Failure::new(message).hint("JUPYTER_DATA_DIR can name another folder")
        })?;
    Ok(folder)
}
