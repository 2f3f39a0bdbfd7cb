//! The five ZeroMQ sockets. Nothing here waits for the interpreter.

use std::error::Error;
use std::sync::{Arc, mpsc};
use std::thread;
use std::time::Duration;

use automata_language::STACK_BYTES;
use futures_util::{Stream, StreamExt};
use serde_json::json;
use tokio::sync::mpsc::{UnboundedReceiver, unbounded_channel};
use tokio::time::sleep;
use zeromq::{Listener, PubSocket, RouterSocket, Socket, SocketEvent, SocketRecv, SocketSend, ZmqMessage, ZmqResult};

use super::connection::{Connection, Listeners};
use super::outbox::Outbox;
use super::shell::Shell;
use super::signals::{Signal, Signals};
use super::watch::Watch;
use super::wire::{Frames, Wire};
use super::{control, parent};

/// How long output is held back for a first subscriber that may never come.
const FIRST_SUBSCRIBER: Duration = Duration::from_secs(1);
/// A subscription follows its connection, and the PUB socket does not say when it has arrived.
const SUBSCRIPTION: Duration = Duration::from_millis(20);
/// Lets the reply to a shutdown request reach the network.
const LAST_WORDS: Duration = Duration::from_millis(50);

/// Returns when the kernel is told to shut down, or its parent dies.
pub fn serve(connection: &Connection) -> Result<(), Box<dyn Error>> {
    // Before anything else, because a client that finds a port closed waits 100 ms or more to try again.
    let listeners = connection.listen()?;
    let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
    runtime.block_on(run(listeners, Wire::new(&connection.key)))
}

async fn run(listeners: Listeners, wire: Wire) -> Result<(), Box<dyn Error>> {
    let _files = listeners.files;
    let (iopub, published) = unbounded_channel();
    let (shell_replies, shell_outgoing) = unbounded_channel();
    let (control_replies, control_outgoing) = unbounded_channel();
    let shell_outbox = Outbox { wire: Arc::new(wire), replies: shell_replies, iopub, shutdown: Arc::default() };
    let control_outbox = Outbox { replies: control_replies, ..shell_outbox.clone() };
    let shutdown = Arc::clone(&shell_outbox.shutdown);
    let watch = Arc::new(Watch::new(shell_outbox.clone()));
    shell_outbox.publish("status", None, &json!({"execution_state": "starting"}));
    let mut signals = Signals::listen()?;

    let (to_shell, inbox) = mpsc::channel();
    let shell = Shell::new(inbox, shell_outbox, Arc::clone(&watch));
    thread::Builder::new().name("interpreter".into()).stack_size(STACK_BYTES).spawn(|| shell.serve())?;
    route(listeners.shell, shell_outgoing, move |frames| drop(to_shell.send(frames))).await?;

    let control_watch = Arc::clone(&watch);
    let on_control = move |frames| {
        if let Some(request) = control_outbox.admit(&frames) {
            control_outbox.answer(&request, || control::handle(&request, &control_outbox, &control_watch));
        }
    };
    route(listeners.control, control_outgoing, on_control).await?;

    // A ROUTER that sends everything back is a REP that one stuck client cannot block.
    let (echo, echoed) = unbounded_channel();
    route(listeners.heartbeat, echoed, move |frames| drop(echo.send(frames))).await?;
    // No cell asks for input, but only a socket that is read closes the connections that have ended.
    route(listeners.stdin, unbounded_channel().1, drop).await?;

    let mut publisher = PubSocket::new();
    let events = publisher.monitor();
    publisher.bind_listener(listeners.iopub).await?;
    tokio::spawn(publish(publisher, events, published));

    let mut orphaned = std::pin::pin!(parent::death());
    loop {
        tokio::select! {
            () = shutdown.notified() => break sleep(LAST_WORDS).await,
            () = &mut orphaned => break,
            signal = signals.next() => match signal {
                Signal::Interrupt => watch.interrupt(),
                Signal::Terminate => break,
            },
        }
    }
    Ok(())
}

/// Serves a ROUTER socket from now on.
async fn route(
    listener: Listener,
    mut outgoing: UnboundedReceiver<Frames>,
    mut on_message: impl FnMut(Frames) + Send + 'static,
) -> ZmqResult<()> {
    let mut socket = RouterSocket::new();
    socket.bind_listener(listener).await?;
    let (mut sender, mut receiver) = socket.split();
    tokio::spawn(async move {
        while let Some(frames) = outgoing.recv().await {
            send(&mut sender, frames).await;
        }
    });
    tokio::spawn(async move {
        while let Ok(message) = receiver.recv().await {
            on_message(message.into_vec());
        }
    });
    Ok(())
}

/// PUB drops what nobody has subscribed to, so the earliest output waits here. Replies do not wait.
async fn publish(
    mut socket: PubSocket,
    mut events: impl Stream<Item = SocketEvent> + Unpin,
    mut outgoing: UnboundedReceiver<Frames>,
) {
    let subscribed = async {
        while events.next().await.is_some_and(|event| !matches!(event, SocketEvent::Accepted(..))) {}
        sleep(SUBSCRIPTION).await;
    };
    let given_up = async {
        // The first message is `starting`. Any more belong to a request, whose sender should be on its way.
        while outgoing.len() < 2 {
            sleep(FIRST_SUBSCRIBER).await;
        }
        sleep(FIRST_SUBSCRIBER).await;
    };
    tokio::select! {
        () = subscribed => {}
        () = given_up => {}
    }
    drop(events);
    while let Some(frames) = outgoing.recv().await {
        send(&mut socket, frames).await;
    }
}

async fn send(socket: &mut impl SocketSend, frames: Frames) {
    if let Ok(message) = ZmqMessage::try_from(frames) {
        // The client may have gone, which is no reason to stop.
        let _ = socket.send(message).await;
    }
}
