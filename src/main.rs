//! The `humbert` command.

#[cfg(not(target_arch = "wasm32"))]
fn main() -> std::process::ExitCode {
    humbert::run_command_line()
}

/// In a browser the library is the whole program.
#[cfg(target_arch = "wasm32")]
fn main() {}
