//! The `gbs` program.

fn main() -> std::process::ExitCode {
    gbshell::run_command_line()
}
