//! When a progress line is due, and what it says.

use std::time::{Duration, Instant};

use indicatif::HumanCount;

const FIRST_AFTER: Duration = Duration::from_secs(1);
const THEN_EVERY: Duration = Duration::from_millis(250);

/// Times one stretch of work.
pub struct Stopwatch {
    started: Instant,
    due: Duration,
}

impl Stopwatch {
    pub fn start() -> Self {
        Self { started: Instant::now(), due: FIRST_AFTER }
    }

    /// Such as `3 s, 1,250,000 states so far`, or nothing if it is too soon to speak.
    pub fn line(&mut self, states: usize) -> Option<String> {
        let elapsed = self.started.elapsed();
        if elapsed < self.due {
            return None;
        }
        self.due = elapsed + THEN_EVERY;
        let seconds = elapsed.as_secs();
        Some(match states {
            0 => format!("{seconds} s"),
            _ => format!("{seconds} s, {} states so far", HumanCount(states as u64)),
        })
    }
}
