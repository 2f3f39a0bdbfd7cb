//! Everything that the kernel says goes through here, from either thread, in order.

use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;

use serde_json::{Value, json};
use tokio::sync::Notify;
use tokio::sync::mpsc::UnboundedSender;

use super::wire::{Frames, Request, Wire};
use crate::terminal::print_error;

/// A reply's content. An `Err` means that the request made no sense.
pub type Reply = Result<Value, Box<dyn std::error::Error>>;

/// Each of the two request channels has its own.
#[derive(Clone)]
pub struct Outbox {
    pub wire: Arc<Wire>,
    pub replies: UnboundedSender<Frames>,
    pub iopub: UnboundedSender<Frames>,
    pub shutdown: Arc<Notify>,
}

impl Outbox {
    /// The request, unless it must be ignored.
    pub fn admit(&self, frames: &Frames) -> Option<Request> {
        self.wire.decode(frames).inspect_err(|why| print_error(&format!("automata: ignored a message: {why}"))).ok()
    }

    /// Wraps every request in busy, reply and idle, whatever `handle` does.
    pub fn answer(&self, request: &Request, handle: impl FnOnce() -> Reply) {
        self.publish("status", Some(request), &json!({"execution_state": "busy"}));
        let content = match panic::catch_unwind(AssertUnwindSafe(handle)) {
            Ok(Ok(content)) => content,
            Ok(Err(cause)) => error("BadRequest", &cause.to_string()),
            Err(_) => error("InternalError", "this ran into a bug in automata-kernel; please report it"),
        };
        // Other messages, such as those of comms, expect no reply.
        if let Some(name) = request.kind.strip_suffix("_request") {
            let reply = self.wire.encode(request.identities.clone(), &format!("{name}_reply"), Some(request), &content);
            // Sending fails only once the sockets have closed.
            let _ = self.replies.send(reply);
        }
        self.publish("status", Some(request), &json!({"execution_state": "idle"}));
        if request.kind == "shutdown_request" {
            self.shutdown.notify_one();
        }
    }

    pub fn publish(&self, kind: &str, parent: Option<&Request>, content: &Value) {
        let topic = vec![kind.to_owned().into()];
        let _ = self.iopub.send(self.wire.encode(topic, kind, parent, content));
    }
}

fn error(name: &str, message: &str) -> Value {
    json!({"status": "error", "ename": name, "evalue": message, "traceback": [message]})
}
