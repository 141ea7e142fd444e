//! Jobs side by side, with their results in order.

use std::collections::BTreeMap;
use std::ops::ControlFlow;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, PoisonError, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::Result;

use crate::system::process::interrupted;

/// Tells work in progress that its result is no longer wanted.
#[derive(Default)]
pub struct Stop(AtomicBool);

impl Stop {
    pub fn is_requested(&self) -> bool {
        self.0.load(Ordering::Relaxed) || interrupted()
    }

    /// Sleeps, but not long past a request to stop.
    pub fn sleep(&self, duration: Duration) {
        let end = Instant::now() + duration;
        while let Some(left) = end.checked_duration_since(Instant::now())
            && !self.is_requested()
        {
            thread::sleep(left.min(Duration::from_millis(20)));
        }
    }
}

/// Runs `work` on `jobs` threads and gives `consume` the results in the order of `tasks`, until it
/// breaks or fails. After Ctrl-C it still gets all that was finished; stopped work gives `None`.
pub fn in_order<Task: Send, Done: Send>(
    jobs: usize,
    tasks: impl Iterator<Item = Task> + Send,
    work: impl Fn(Task, &Stop) -> Option<Done> + Sync,
    mut consume: impl FnMut(Done) -> Result<ControlFlow<()>>,
) -> Result<()> {
    let stop = Stop::default();
    let tasks = Mutex::new(tasks.enumerate());
    let next_task = || tasks.lock().unwrap_or_else(PoisonError::into_inner).next();
    thread::scope(|scope| {
        let (sender, finished) = mpsc::sync_channel(4 * jobs);
        for _ in 0..jobs {
            let (sender, work, stop) = (sender.clone(), &work, &stop);
            scope.spawn(move || {
                while !stop.is_requested()
                    && let Some((index, task)) = next_task()
                    && sender.send((index, work(task, stop))).is_ok()
                {}
            });
        }
        drop(sender);
        let (mut early, mut next) = (BTreeMap::new(), 0);
        for (index, done) in finished {
            early.insert(index, done);
            while let Some(done) = early.remove(&next) {
                next += 1;
                let flow = done.map_or(Ok(ControlFlow::Continue(())), &mut consume);
                if !matches!(flow, Ok(ControlFlow::Continue(()))) {
                    stop.0.store(true, Ordering::Relaxed);
                    return flow.map(drop);
                }
            }
        }
        Ok(())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_come_in_order_until_the_consumer_breaks() {
        let mut seen = Vec::new();
        let consume = |n| {
            seen.push(n);
            Ok(if n == 500 {
                ControlFlow::Break(())
            } else {
                ControlFlow::Continue(())
            })
        };
        in_order(4, 0.., |n: u64, _| (n != 7).then_some(n), consume).unwrap();
        assert_eq!(seen, (0..=500).filter(|&n| n != 7).collect::<Vec<_>>());
    }
}
