//! The interpreter's thread, which takes the shell channel's requests in order.

use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::mpsc::Receiver;
use std::time::{Duration, Instant};

use automata_course::memory::release_free_memory;
use automata_course::{Folder, Runner};
use serde_json::json;

use super::history::History;
use super::outbox::{Outbox, Reply};
use super::watch::Watch;
use super::wire::{Frames, Request};
use super::{control, editing};

/// "Run All" may still be sending cells when an early one fails. A pause this long is taken as its end.
const END_OF_BURST: Duration = Duration::from_millis(30);
const LONGEST_BURST: Duration = Duration::from_secs(2);
/// After this long without a request, the kernel tidies up.
const REST: Duration = Duration::from_secs(1);

pub struct Shell {
    pub(super) runner: Runner,
    pub(super) outbox: Outbox,
    pub(super) watch: Arc<Watch>,
    pub(super) history: History,
    inbox: Receiver<Frames>,
    /// Requests that were queued behind a cell that failed.
    overtaken: VecDeque<Frames>,
}

impl Shell {
    pub fn new(inbox: Receiver<Frames>, outbox: Outbox, watch: Arc<Watch>) -> Self {
        // Jupyter starts a kernel in its notebook's folder.
        let runner = Runner::new(Folder(".".into()), Some(Arc::clone(&watch) as _));
        Self { runner, outbox, watch, history: History::default(), inbox, overtaken: VecDeque::new() }
    }

    pub fn serve(mut self) {
        let outbox = self.outbox.clone();
        loop {
            let aborting = !self.overtaken.is_empty();
            let Some(frames) = self.overtaken.pop_front().or_else(|| self.next_message()) else { return };
            if let Some(request) = outbox.admit(&frames) {
                // Before `busy` goes out, so that an interrupt sent in answer to it counts.
                self.watch.forget_interrupt();
                outbox.answer(&request, || self.handle(&request, aborting));
            }
        }
    }

    fn next_message(&self) -> Option<Frames> {
        self.inbox.recv_timeout(REST).ok().or_else(|| {
            release_free_memory();
            self.inbox.recv().ok()
        })
    }

    fn handle(&mut self, request: &Request, aborting: bool) -> Reply {
        let session = &self.runner.session;
        match request.kind.as_str() {
            "execute_request" if aborting => Ok(json!({"status": "aborted", "execution_count": self.history.count()})),
            "execute_request" => Ok(self.execute(request, request.content()?)),
            "complete_request" => Ok(editing::complete(session, &request.content()?)),
            "inspect_request" => Ok(editing::inspect(session, &request.content()?)),
            "is_complete_request" => Ok(editing::is_complete(&request.content()?)),
            "history_request" => Ok(self.history.answer(&request.content()?)),
            _ => control::handle(request, &self.outbox, &self.watch),
        }
    }

    /// Called before the failed cell's reply goes out, so no request sent in answer to it is caught.
    pub(super) fn abort_queued_cells(&mut self) {
        let started = Instant::now();
        while started.elapsed() < LONGEST_BURST
            && let Ok(frames) = self.inbox.recv_timeout(END_OF_BURST)
        {
            self.overtaken.push_back(frames);
        }
    }
}
