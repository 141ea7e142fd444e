//! The Amazonial bot.

fn main() -> std::process::ExitCode {
    cgkit::games::amazonial::play()
}
