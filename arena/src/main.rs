//! The `cgkit-arena` command.

fn main() -> std::process::ExitCode {
    cgkit_arena::cli::main()
}
