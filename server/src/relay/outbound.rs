//! Stands in for a room that another node owns.

use std::time::Duration;

use bytes::Bytes;
use tokio::time::{Instant, MissedTickBehavior, interval_at};

use super::envelope::{self, Down, Frames, Up};
use crate::cluster::Channel;
use crate::hub::{Calls, Hub, Inbox, Input, MAILBOX_INPUTS, SendQueues};

/// How often the relay checks whether it is still in use.
const LINGER: Duration = Duration::from_secs(2);

#[derive(Default)]
struct Relay {
    queues: SendQueues,
    calls: Calls,
}

/// When it ends, for whatever cause, its peers are closed and so sync again.
pub async fn run(hub: &Hub, inbox: &mut Inbox, mut channel: Channel) {
    let mut relay = Relay::default();
    let mut looks = interval_at(Instant::now() + LINGER, LINGER);
    looks.set_missed_tick_behavior(MissedTickBehavior::Delay);
    let mut waiting = Vec::new();
    loop {
        let ready = async {
            let permit = channel.outgoing.reserve().await;
            inbox.receiver.recv_many(&mut waiting, MAILBOX_INPUTS).await;
            permit
        };
        tokio::select! {
            envelope = channel.incoming.recv() => {
                if envelope.and_then(|envelope| relay.read(envelope)).is_none() {
                    return;
                }
            }
            Ok(permit) = ready => permit.send(relay.write(waiting.drain(..))),
            _ = looks.tick() => {
                if relay.calls.is_empty() && inbox.release(hub) {
                    return;
                }
            }
            () = hub.stopping.cancelled() => return,
        }
    }
}

impl Relay {
    fn write(&mut self, inputs: impl Iterator<Item = Input>) -> Bytes {
        let mut frames = Frames::default();
        let notes = inputs.filter_map(|input| {
            Some(match input {
                Input::Join {
                    peer,
                    ticket,
                    sender,
                } => {
                    let network = sender.network;
                    self.queues.insert(peer, sender);
                    Up::Join {
                        peer,
                        ticket,
                        network,
                    }
                }
                Input::Received { peer, frame } => Up::Received {
                    peer,
                    frame: frames.add(&frame),
                },
                Input::Left { peer } => {
                    self.queues.remove(peer);
                    Up::Left { peer }
                }
                Input::Call {
                    key,
                    command,
                    reply,
                } => Up::Call {
                    call: self.calls.add(reply),
                    key,
                    command,
                },
                // The room's owner notices the broken channel too, and closes the peers.
                Input::Removed => return None,
            })
        });
        envelope::write(&Vec::from_iter(notes), &frames)
    }

    /// `None` if it cannot be read.
    fn read(&mut self, envelope: Bytes) -> Option<()> {
        let (notes, enclosed) = envelope::read(envelope)?;
        for note in notes {
            match note {
                Down::Send { peers, frames } => {
                    for peer in peers {
                        for &frame in &frames {
                            self.queues.send(peer, enclosed.get(frame)?);
                        }
                    }
                }
                Down::Close { peer, close } => self.queues.close(peer, close),
                Down::Answer { call, answer } => self.calls.answer(call, answer),
            }
        }
        self.queues.flush();
        Some(())
    }
}
