//! The Great Escape bot.

fn main() -> std::process::ExitCode {
    cgkit::games::great_escape::play()
}
