//! When the pruned bundle does not compile: finding the few parts that it cannot do without.
//!
//! The pruner infers no types, so it can miss an `impl Trait for &Type` that only inference picks.
//! rustc is then the judge, and all that it does not need stays pruned.

use rustc_hash::FxHashSet;

use crate::cargo::while_telling;
use crate::prune::{Part, Removed};
use crate::sources::Sources;

/// Each try is a run of rustc. After so many, what is left of the suspects stays.
const MAX_TRIES: usize = 40;
const LISTED_PARTS: usize = 5;

/// The removed parts that make the bundle compile again, with what `attempt` made of them, or
/// `None` if the pruner is not at fault. `errors` are rustc's, as are those of an attempt.
pub fn spare<T>(
    removed: &[Removed],
    errors: &str,
    attempt: impl Fn(&[Part]) -> Result<T, String>,
) -> Option<(Vec<Removed>, T)> {
    let attempt =
        |spared: &[Removed]| attempt(&Vec::from_iter(spared.iter().map(|found| found.part)));
    if removed.is_empty() {
        return None;
    }
    let named = named_in(errors, removed);
    while_telling("looking whether the pruning is at fault", || {
        let whole = attempt(removed);
        let first_error = errors.lines().next().unwrap_or_default();
        if whole
            .as_ref()
            .is_err_and(|others| others.contains(first_error))
        {
            return None;
        }
        // The named ones are few, and may do even where other dead code cannot be bundled.
        let by_name = (!named.is_empty()).then(|| attempt(&named).ok()).flatten();
        let (suspects, mut best) = match by_name {
            Some(made) => (&named[..], made),
            None => (removed, whole.ok()?),
        };
        let works = |spared: &[Removed]| attempt(spared).map(|better| best = better).is_ok();
        Some((narrow(suspects.to_vec(), works), best))
    })
}

/// Says what had to stay, and why.
pub fn remark(spared: &[Removed], errors: &str, sources: &Sources) -> String {
    let describe = |found: &Removed| {
        format!(
            "    {}: {}\n",
            sources.place(found.at),
            sources.line_text(found.at)
        )
    };
    let mut list: String = spared.iter().take(LISTED_PARTS).map(describe).collect();
    if spared.len() > LISTED_PARTS {
        list += &format!("    and {} more\n", spared.len() - LISTED_PARTS);
    }
    let cause = errors.lines().next().unwrap_or_default();
    format!(
        "this looks unused but was kept, which takes time at every bundling:\n{list}without it: {cause}"
    )
}

/// The parts with a name that the errors quote.
fn named_in(errors: &str, removed: &[Removed]) -> Vec<Removed> {
    let quoted = errors
        .lines()
        .flat_map(|line| line.split('`').skip(1).step_by(2));
    let words: FxHashSet<_> = quoted
        .flat_map(|code| code.split(|c: char| !c.is_alphanumeric() && c != '_'))
        .collect();
    let is_named = |found: &&Removed| found.names.iter().any(|name| words.contains(name.as_str()));
    removed.iter().filter(is_named).cloned().collect()
}

/// Drops ever smaller runs of `spared` while the rest still `works`. The parts are in the order of
/// the sources, so whole modules go first.
fn narrow<T: Clone>(mut spared: Vec<T>, mut works: impl FnMut(&[T]) -> bool) -> Vec<T> {
    let mut run = spared.len();
    let mut tries = 0;
    while run > 1 {
        run = run.div_ceil(2);
        let mut start = 0;
        while start < spared.len() && tries < MAX_TRIES {
            let end = spared.len().min(start + run);
            let rest = [&spared[..start], &spared[end..]].concat();
            tries += usize::from(!rest.is_empty());
            if !rest.is_empty() && works(&rest) {
                spared = rest;
            } else {
                start = end;
            }
        }
    }
    spared
}

#[cfg(test)]
mod tests {
    use super::narrow;

    #[test]
    fn only_the_parts_at_fault_are_left() {
        for needed in [&[0][..], &[999], &[417], &[3, 4], &[120, 871]] {
            let works = |spared: &[u32]| needed.iter().all(|part| spared.contains(part));
            assert_eq!(narrow((0..1000).collect(), works), needed);
        }
    }

    #[test]
    fn with_many_faults_what_is_left_still_works() {
        let works = |spared: &[u32]| (0..1000).step_by(50).all(|part| spared.contains(&part));
        assert!(works(&narrow((0..1000).collect(), works)));
    }
}
