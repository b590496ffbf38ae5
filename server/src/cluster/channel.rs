//! Envelopes between two nodes: each arrives whole and in order, or else the channel breaks.
//!
//! NATS may lose a message, and limits their size, so an envelope is sent as numbered packets. A
//! gap in the numbers or a timeout breaks the channel, and its peers then sync again. Each end
//! acknowledges what it has read, which gives flow control and bounds memory.

use std::collections::VecDeque;
use std::time::Duration;

use async_nats::{Client, Subject, Subscriber};
use bytes::{Buf, BufMut, Bytes};
use futures_util::StreamExt;
use tokio::sync::mpsc;
use tokio::time::{Instant, MissedTickBehavior, interval, timeout};

/// The prefix of every subject. Its number is the version of the protocol between nodes.
pub const SUBJECTS: &str = "tilejam.2";
const HEADER_BYTES: usize = 17;
const MAX_PACKET_BYTES: usize = 64 << 10;
/// How many packets may be on their way, or waiting to be read.
const WINDOW_PACKETS: u64 = 64;
const BEAT_EVERY: Duration = Duration::from_secs(1);
const MAX_SILENCE: Duration = Duration::from_secs(3);
const DIAL_PATIENCE: Duration = Duration::from_secs(1);

/// One end of a channel. Both queues close when it breaks, and dropping it disconnects.
pub struct Channel {
    pub incoming: mpsc::Receiver<Bytes>,
    pub outgoing: mpsc::Sender<Bytes>,
}

impl Channel {
    pub(super) async fn dial(nats: &Client, node: String, greeting: Bytes) -> Option<Self> {
        let dialling = async {
            let (own, mut packets) = listen(nats).await?;
            nats.publish_with_reply(node, own.clone(), greeting)
                .await
                .ok()?;
            let far = packets.next().await?.reply?;
            Some(Self::start(nats, own, far, packets))
        };
        timeout(DIAL_PATIENCE, dialling).await.ok()?
    }

    /// The first heartbeat tells the other end where to send.
    pub(super) async fn answer(nats: &Client, far: Subject) -> Option<Self> {
        let (own, packets) = listen(nats).await?;
        Some(Self::start(nats, own, far, packets))
    }

    fn start(nats: &Client, own: Subject, far: Subject, packets: Subscriber) -> Self {
        let (deliveries, incoming) = mpsc::channel(1);
        let (outgoing, envelopes) = mpsc::channel(1);
        let pump = Pump {
            nats: nats.clone(),
            own,
            far,
            ledger: Ledger::default(),
        };
        tokio::spawn(async move {
            if let Err(cause) = pump.run(packets, envelopes, deliveries).await {
                tracing::warn!(%cause, "a channel to another node broke");
                metrics::counter!("tilejam_broken_lines_total").increment(1);
            }
        });
        Self { incoming, outgoing }
    }
}

async fn listen(nats: &Client) -> Option<(Subject, Subscriber)> {
    let subject = Subject::from(format!("{SUBJECTS}.channel.{:x}", rand::random::<u128>()));
    Some((subject.clone(), nats.subscribe(subject).await.ok()?))
}

#[derive(Debug, PartialEq, Eq, thiserror::Error)]
enum Break {
    #[error("a message was lost")]
    Gap,
    #[error("the other node has gone")]
    Gone,
    #[error("the other node has gone silent")]
    Silence,
    #[error("NATS takes no messages")]
    Blocked,
}

/// The first byte of a packet. Its number and the count of packets read follow, then its body.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Kind {
    /// Part of an envelope.
    Part,
    /// The last part of one.
    End,
    /// Carries the next part's number, so that the loss of the latest part is noticed too.
    Heartbeat,
    Goodbye,
}

/// What one end has sent and received.
#[derive(Default)]
struct Ledger {
    sent: u64,
    /// How many of those the other end has read.
    acknowledged: u64,
    received: u64,
    /// How many of those this end has read, and how many it has acknowledged.
    read: u64,
    told: u64,
    partial: Vec<u8>,
    /// Whole envelopes that wait to be read, each with the count of packets up to its end.
    envelopes: VecDeque<(Bytes, u64)>,
}

impl Ledger {
    fn may_send(&self) -> bool {
        self.sent - self.acknowledged < WINDOW_PACKETS
    }

    fn owes_acknowledgement(&self) -> bool {
        self.read - self.told >= WINDOW_PACKETS / 4
    }

    fn packet(&mut self, kind: Kind, body: &[u8]) -> Bytes {
        let mut packet = Vec::with_capacity(HEADER_BYTES + body.len());
        packet.put_u8(kind as u8);
        packet.put_u64(self.sent);
        packet.put_u64(self.read);
        packet.put_slice(body);
        self.sent += u64::from(matches!(kind, Kind::Part | Kind::End));
        self.told = self.read;
        packet.into()
    }

    fn take_in(&mut self, mut packet: Bytes) -> Result<Kind, Break> {
        // NATS itself answers with an empty message when nobody is listening.
        if packet.len() < HEADER_BYTES {
            return Err(Break::Gone);
        }
        let kinds = [Kind::Part, Kind::End, Kind::Heartbeat, Kind::Goodbye];
        let kind = *kinds.get(usize::from(packet.get_u8())).ok_or(Break::Gap)?;
        if packet.get_u64() != self.received {
            return Err(Break::Gap);
        }
        self.acknowledged = packet.get_u64().min(self.sent);
        if matches!(kind, Kind::Part | Kind::End) {
            self.received += 1;
            self.partial.extend_from_slice(&packet);
        }
        if kind == Kind::End {
            let envelope = std::mem::take(&mut self.partial).into();
            self.envelopes.push_back((envelope, self.received));
        }
        // An envelope can be longer than the window, so its parts count as read while it is first.
        if self.envelopes.is_empty() {
            self.read = self.received;
        }
        Ok(kind)
    }

    fn next_envelope(&mut self) -> Option<Bytes> {
        let (envelope, end) = self.envelopes.pop_front()?;
        self.read = if self.envelopes.is_empty() {
            self.received
        } else {
            end
        };
        Some(envelope)
    }
}

/// The task that runs one end of a channel.
struct Pump {
    nats: Client,
    own: Subject,
    far: Subject,
    ledger: Ledger,
}

impl Pump {
    /// Returns `Ok` if either end disconnects on purpose.
    async fn run(
        mut self,
        mut packets: Subscriber,
        mut envelopes: mpsc::Receiver<Bytes>,
        deliveries: mpsc::Sender<Bytes>,
    ) -> Result<(), Break> {
        let mut beats = interval(BEAT_EVERY);
        beats.set_missed_tick_behavior(MissedTickBehavior::Delay);
        let mut heard_at = Instant::now();
        let mut unsent = Bytes::new();
        let part_bytes = self
            .nats
            .max_payload()
            .min(MAX_PACKET_BYTES)
            .saturating_sub(HEADER_BYTES)
            .max(1);
        self.publish(Kind::Heartbeat, &[]).await?;
        loop {
            tokio::select! {
                packet = packets.next() => {
                    // After this node has stalled, queued packets are too old to act on.
                    if std::mem::replace(&mut heard_at, Instant::now()).elapsed() > MAX_SILENCE {
                        return Err(Break::Silence);
                    }
                    if self.ledger.take_in(packet.ok_or(Break::Blocked)?.payload)? == Kind::Goodbye {
                        break;
                    }
                }
                Ok(permit) = deliveries.reserve(), if !self.ledger.envelopes.is_empty() => {
                    permit.send(self.ledger.next_envelope().expect("one is waiting"));
                }
                envelope = envelopes.recv(), if unsent.is_empty() => match envelope {
                    Some(envelope) => unsent = envelope,
                    None => return self.publish(Kind::Goodbye, &[]).await,
                },
                _ = beats.tick() => {
                    if heard_at.elapsed() > MAX_SILENCE {
                        return Err(Break::Silence);
                    }
                    self.publish(Kind::Heartbeat, &[]).await?;
                }
            }
            while !unsent.is_empty() && self.ledger.may_send() {
                let part = unsent.split_to(unsent.len().min(part_bytes));
                let kind = if unsent.is_empty() {
                    Kind::End
                } else {
                    Kind::Part
                };
                self.publish(kind, &part).await?;
            }
            if self.ledger.owes_acknowledgement() {
                self.publish(Kind::Heartbeat, &[]).await?;
            }
        }
        while let Some(envelope) = self.ledger.next_envelope() {
            deliveries.send(envelope).await.ok();
        }
        Ok(())
    }

    async fn publish(&mut self, kind: Kind, body: &[u8]) -> Result<(), Break> {
        let packet = self.ledger.packet(kind, body);
        let publishing = self
            .nats
            .publish_with_reply(self.far.clone(), self.own.clone(), packet);
        let published = timeout(MAX_SILENCE, publishing).await;
        published.ok().and_then(Result::ok).ok_or(Break::Blocked)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_lost_packet_shows_at_the_next_even_if_that_is_a_beat() {
        for next in [Kind::End, Kind::Heartbeat, Kind::Goodbye] {
            let (mut here, mut there) = (Ledger::default(), Ledger::default());
            there.take_in(here.packet(Kind::Part, b"a")).unwrap();
            let _lost = here.packet(Kind::Part, b"b");
            assert_eq!(there.take_in(here.packet(next, b"")), Err(Break::Gap));
            assert_eq!(there.next_envelope(), None);
        }
    }

    #[test]
    fn an_end_that_reads_nothing_holds_the_other_up_until_it_does() {
        let (mut here, mut there) = (Ledger::default(), Ledger::default());
        for _ in 0..WINDOW_PACKETS {
            there.take_in(here.packet(Kind::End, b"a")).unwrap();
            here.take_in(there.packet(Kind::Heartbeat, b"")).unwrap();
        }
        assert!(!here.may_send());
        assert_eq!(there.next_envelope().unwrap(), "a");
        here.take_in(there.packet(Kind::Heartbeat, b"")).unwrap();
        assert!(here.may_send());
    }
}
