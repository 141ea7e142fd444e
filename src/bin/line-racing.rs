//! The Line Racing bot.

fn main() -> std::process::ExitCode {
    cgkit::games::line_racing::play()
}
