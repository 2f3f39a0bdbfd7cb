//! The Jupyter kernel, protocol 5.3.
//!
//! One thread serves the sockets and another runs cells, so heartbeat, control and interrupts always answer.

mod connection;
mod control;
mod editing;
mod execute;
mod history;
mod outbox;
mod parent;
mod shell;
mod signals;
mod sockets;
mod watch;
mod wire;

pub use connection::Connection;
pub use sockets::serve;
