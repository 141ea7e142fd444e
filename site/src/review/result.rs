//! How a game ended for the player, in words.

use crate::api::Log;
use crate::text::Text;

/// Such as `lost against Boss 3, 4 to 7`.
pub fn result(log: &Log) -> String {
    let own = log.own_seat();
    let others: Vec<usize> = (0..log.players()).filter(|&seat| seat != own).collect();
    if others.is_empty() {
        return log
            .scores
            .first()
            .map_or("played".to_owned(), |score| format!("scored {score}"));
    }
    let places = log.places().unwrap_or_default();
    let mut words = match places.get(own) {
        None => "played".to_owned(),
        Some(0) if others.iter().all(|&seat| places[seat] > 0) => "won".to_owned(),
        Some(0) => "drew".to_owned(),
        Some(_) if others.len() == 1 => "lost".to_owned(),
        Some(place) => format!("took place {} of {}", place + 1, places.len()),
    };
    let names: Vec<_> = others
        .iter()
        .map(|&seat| log.name(seat).to_string())
        .collect();
    words += &format!(" against {}", names.join(" and "));
    let scores = [own]
        .into_iter()
        .chain(others)
        .map(|seat| log.scores.get(seat).map(f64::to_string));
    if let Some(scores) = scores.collect::<Option<Vec<_>>>() {
        words += &format!(", {}", scores.join(" to "));
    }
    words
}

/// Why the player's last turn has no answer. A timeout mostly shows only in the referee's words.
pub fn missed_answer(log: &Log) -> Option<Text> {
    let own = log.own_seat();
    let last = log.frames.iter().rfind(|frame| frame.seat() == Some(own));
    let unanswered = last.filter(|frame| frame.stdout.is_none());
    let mark = format!("${own}");
    let remarks = unanswered.iter().flat_map(|frame| frame.remarks());
    let own_remarks: Vec<_> = remarks.filter(|line| line.contains(&mark)).collect();
    match own_remarks.is_empty() {
        true => log.fail_cause.clone(),
        false => Some(Text::new(
            own_remarks.join("; ").replace(&mark, log.name(own).raw()),
        )),
    }
}
