//! The X-mas Rush bot.

fn main() -> std::process::ExitCode {
    cgkit::games::xmas_rush::play()
}
