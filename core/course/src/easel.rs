//! Draws on a thread of its own. A layout cannot be stopped half-way, but whoever waits for it can walk away.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

use automata_display::{Bundle, Document, bundles};
use automata_language::STACK_BYTES;
use automata_theory::{Budget, Exhausted, Monitor};

const POLL_EVERY: Duration = Duration::from_millis(10);

pub(crate) enum Undrawn {
    Exhausted(Exhausted),
    /// The thread panicked, or could not be started.
    Crashed,
}

/// The thread is kept from one drawing to the next, because it holds the cache of layouts.
#[derive(Default)]
pub(crate) struct Easel(Option<Painter>);

struct Painter {
    documents: Sender<Document>,
    results: Receiver<Result<Vec<Bundle>, Exhausted>>,
    dismissed: Arc<Dismissed>,
}

#[derive(Default)]
struct Dismissed(AtomicBool);

impl Easel {
    pub fn draw(&mut self, document: Document, budget: &Budget) -> Result<Vec<Bundle>, Undrawn> {
        // An early return drops the painter, so a late result is never taken for the next document's.
        let painter = self.0.take().or_else(Painter::start).ok_or(Undrawn::Crashed)?;
        painter.documents.send(document).map_err(|_| Undrawn::Crashed)?;
        loop {
            match painter.results.recv_timeout(POLL_EVERY) {
                Ok(result) => {
                    self.0 = Some(painter);
                    return result.map_err(Undrawn::Exhausted);
                }
                Err(RecvTimeoutError::Timeout) => budget.poll().map_err(Undrawn::Exhausted)?,
                Err(RecvTimeoutError::Disconnected) => return Err(Undrawn::Crashed),
            }
        }
    }
}

impl Painter {
    fn start() -> Option<Self> {
        let (documents, inbox) = mpsc::channel::<Document>();
        let (outbox, results) = mpsc::channel();
        let dismissed = Arc::new(Dismissed::default());
        let monitor = Arc::clone(&dismissed);
        let paint = move || {
            let budget = Budget::new(Budget::DEFAULT_MAX_STATES, Budget::DEFAULT_MAX_BYTES, Some(monitor));
            inbox.iter().try_for_each(|document| outbox.send(bundles(&document, &budget)).ok())
        };
        thread::Builder::new().name("drawing".into()).stack_size(STACK_BYTES).spawn(paint).ok()?;
        Some(Self { documents, results, dismissed })
    }
}

impl Drop for Painter {
    fn drop(&mut self) {
        self.dismissed.0.store(true, Ordering::Relaxed);
    }
}

impl Monitor for Dismissed {
    fn keep_going(&self, _: usize) -> bool {
        !self.0.load(Ordering::Relaxed)
    }
}
