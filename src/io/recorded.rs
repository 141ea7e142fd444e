//! Staying on a recorded game while it is replayed.

/// Under `cargo replay`, the answer that the recording holds for the current turn. `None` on the
/// site, in a match, and where the recording has no answer.
///
/// The next input of a replay follows from the recorded answer, whatever the bot says now. So a
/// bot that remembers its own moves should remember this one in place of its own. Call it before
/// the answer is printed.
///
/// ```
/// # let mut my_moves = Vec::new();
/// let answer = "4 4".to_string();
/// my_moves.push(cgkit::io::recorded_answer().unwrap_or(answer.clone()));
/// # assert_eq!(my_moves, ["4 4"]);
/// ```
pub fn recorded_answer() -> Option<String> {
    let file = std::env::var_os("CGKIT_RECORDED")?;
    // It tells `replay` that there is nothing to warn of.
    eprintln!("cgkit:following");
    std::fs::read_to_string(file).ok()
}
