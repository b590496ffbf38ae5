//! The assistant's stay in its room. One task owns the peer and keeps listening, and calls to tools
//! reach it through a [`Handle`].

use std::collections::VecDeque;
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use anyhow::{Result, anyhow, bail, ensure};
use tilejam_bots::control::{Fate, NewProposal, ProposalId};
use tilejam_bots::{Error, Event, Peer, Room};
use tilejam_core::{Level, Moves};
use tokio::sync::{Notify, mpsc, oneshot};
use tokio::time::{Instant, timeout};

use super::news::News;
use super::revisions::Revisions;

/// How long the room has to answer. It holds its answers while it saves an acceptance.
const PATIENCE: Duration = Duration::from_secs(15);

/// An assistant compares a few candidates before it proposes one.
const WINS_KEPT: usize = 32;

const OVERTAKEN: &str = "Someone edited the level while the proposal was on its way, so it was \
    withdrawn. Check your idea against the new revision, and propose it again.";
const UNSURE: &str = "The room did not answer, so that may or may not have arrived. \
    Call read_level or wait before you repeat it.";

type Job = Box<dyn FnOnce(&mut Visit) + Send>;

/// Something for the room to do. It answers each, in order, with an echo or a refusal.
pub enum Request {
    Chat(String),
    Propose { basis: Level, proposal: NewProposal },
    Withdraw(ProposalId),
}

/// The id of the proposal that was made, if one was.
type Answer = Result<Option<ProposalId>>;

pub struct Visit {
    peer: Peer,
    name: Option<String>,
    pub news: News,
    revisions: Revisions,
    /// Of the levels that were judged last, newest first.
    wins: VecDeque<(Level, Moves)>,
    pub is_connected: bool,
    /// When the level last changed.
    pub edited: Instant,
    unanswered: VecDeque<(Request, oneshot::Sender<Answer>)>,
    /// How many calls are waiting for news.
    listeners: usize,
    jobs: mpsc::UnboundedReceiver<Job>,
    shared: Arc<Shared>,
}

#[derive(Default)]
struct Shared {
    heard: Notify,
    ended: OnceLock<Error>,
}

impl Visit {
    pub fn new(peer: Peer, name: Option<String>) -> (Self, Handle) {
        let (sender, jobs) = mpsc::unbounded_channel();
        let visit = Self {
            revisions: Revisions::new(peer.room().level()),
            peer,
            name,
            news: News::default(),
            wins: VecDeque::new(),
            is_connected: true,
            edited: Instant::now(),
            unanswered: VecDeque::new(),
            listeners: 0,
            jobs,
            shared: Arc::default(),
        };
        let shared = Arc::clone(&visit.shared);
        (visit, Handle { sender, shared })
    }

    /// Listens and does jobs until the room turns the bot away. Cancel safe.
    pub async fn run(&mut self) -> Error {
        loop {
            tokio::select! {
                biased;
                event = self.peer.next_event() => match event {
                    Ok(event) => self.hear(&event),
                    Err(error) => return self.shared.ended.get_or_init(|| error).clone(),
                },
                Some(job) = self.jobs.recv() => job(self),
            }
        }
    }

    /// Fails the calls that are under way, and leaves the room.
    pub async fn leave(self) {
        drop(self.jobs);
        self.shared.heard.notify_waiters();
        self.peer.leave().await;
    }

    pub fn room(&self) -> &Room {
        self.peer.room()
    }

    /// The number of the level as it stands.
    pub fn revision(&mut self) -> u64 {
        self.revisions.number(self.peer.room().level())
    }

    pub fn level_at(&self, revision: u64) -> Option<&Level> {
        self.revisions.get(revision)
    }

    pub fn note_win(&mut self, level: Level, win: Moves) {
        self.wins.push_front((level, win));
        self.wins.truncate(WINS_KEPT);
    }

    pub fn win_of(&self, level: &Level) -> Option<&Moves> {
        let mut wins = self.wins.iter();
        wins.find_map(|(judged, win)| (judged == level).then_some(win))
    }

    pub fn has_untold_edits(&self) -> bool {
        !self.revisions.is_told(self.peer.room().level())
    }

    pub fn tell_edits(&mut self) -> Option<String> {
        self.revisions.tell(self.peer.room().level())
    }

    /// Takes the client's name, unless the user has chosen one.
    pub fn meet(&mut self, client: Option<String>) {
        if self.name.is_none() {
            client.iter().for_each(|name| self.peer.rename(name));
            self.name = client;
        }
        if let Some(name) = &self.name {
            self.news.adopt(name, self.peer.room());
        }
    }

    /// An assistant hears chat only when it asks, so people are shown when it does.
    fn show_status(&mut self) {
        let is_listening = self.listeners > 0;
        self.peer.set_status(is_listening.then_some("listening"));
    }

    fn hear(&mut self, event: &Event) {
        match event {
            Event::Joined => {
                self.is_connected = true;
                self.show_status();
            }
            Event::Disconnected => {
                self.is_connected = false;
                self.unanswered.clear();
            }
            Event::LevelChanged => self.edited = Instant::now(),
            _ => {}
        }
        let is_withdrawal = self.answer(event);
        if !is_withdrawal {
            self.news.hear(event, self.peer.room());
        }
        self.shared.heard.notify_waiters();
    }

    /// Answers the oldest request if the event is its outcome. Returns whether it is a withdrawal.
    fn answer(&mut self, event: &Event) -> bool {
        let Some((request, _)) = self.unanswered.front() else {
            return false;
        };
        let (room, mut withdrawn, mut overtaken) = (self.peer.room(), None, None);
        let answer = match (request, event) {
            (_, Event::Refused { message, .. }) => Err(anyhow!("The room refused: {message}")),
            (Request::Chat(_), Event::Chat(line)) if line.peer == room.me() => Ok(None),
            (Request::Propose { basis, .. }, Event::Proposed(made)) if made.peer == room.me() => {
                if basis == room.level() {
                    Ok(Some(made.id))
                } else {
                    overtaken = Some(made.id);
                    Err(anyhow!(OVERTAKEN))
                }
            }
            (Request::Withdraw(id), Event::ProposalClosed { proposal, fate, .. })
                if proposal.id == *id && *fate == Fate::Withdrawn =>
            {
                withdrawn = Some(*id);
                Ok(None)
            }
            _ => return false,
        };
        if let Some((_, caller)) = self.unanswered.pop_front() {
            caller.send(answer).ok();
        }
        if let Some(id) = overtaken {
            self.send(Request::Withdraw(id)).ok();
        }
        withdrawn.inspect(|&id| self.news.forget(id)).is_some()
    }

    fn send(&mut self, request: Request) -> Result<oneshot::Receiver<Answer>> {
        ensure!(
            self.is_connected,
            "Nothing was sent, as the connection to the room is being made again. Try again soon."
        );
        match &request {
            Request::Chat(text) => self.peer.chat(text),
            Request::Propose { proposal, .. } => self.peer.propose_with(proposal.clone()),
            Request::Withdraw(id) => self.peer.withdraw(*id),
        }
        let (caller, answer) = oneshot::channel();
        self.unanswered.push_back((request, caller));
        Ok(answer)
    }
}

#[derive(Clone)]
pub struct Handle {
    sender: mpsc::UnboundedSender<Job>,
    shared: Arc<Shared>,
}

impl Handle {
    /// Runs a quick job between two of the room's events.
    pub async fn with<T: Send + 'static>(
        &self,
        job: impl FnOnce(&mut Visit) -> T + Send + 'static,
    ) -> Result<T> {
        let (done, result) = oneshot::channel();
        self.start(move |visit| drop(done.send(job(visit))));
        result.await.map_err(|_| {
            let cause = self.shared.ended.get().unwrap_or(&Error::Closed);
            anyhow!("You are out of the room for good, so tell your user: {cause}")
        })
    }

    fn start(&self, job: impl FnOnce(&mut Visit) + Send + 'static) {
        self.sender.send(Box::new(job)).ok();
    }

    /// Sends the request that `make` gives, and waits for the room's answer.
    pub async fn request(
        &self,
        make: impl FnOnce(&mut Visit) -> Result<Request> + Send + 'static,
    ) -> Answer {
        let sent = self.with(|visit| make(visit).and_then(|request| visit.send(request)));
        match timeout(PATIENCE, sent.await??).await {
            Ok(Ok(answer)) => answer,
            _ => bail!(UNSURE),
        }
    }

    /// Waits until `deadline`, or until the earlier time that `due` gives. That is asked again after
    /// each event.
    pub async fn listen(
        &self,
        deadline: Instant,
        due: fn(&mut Visit) -> Option<Instant>,
    ) -> Result<()> {
        let _listening = Listening::new(self);
        loop {
            let heard = self.shared.heard.notified();
            let until = self
                .with(due)
                .await?
                .map_or(deadline, |due| due.min(deadline));
            if until <= Instant::now() || tokio::time::timeout_at(until, heard).await.is_err() {
                return Ok(());
            }
        }
    }
}

/// Counts as a listener until it is dropped, as it is when its call is cancelled.
struct Listening<'a>(&'a Handle);

impl<'a> Listening<'a> {
    fn new(handle: &'a Handle) -> Self {
        handle.start(|visit| {
            visit.listeners += 1;
            visit.show_status();
        });
        Self(handle)
    }
}

impl Drop for Listening<'_> {
    fn drop(&mut self) {
        self.0.start(|visit| {
            visit.listeners -= 1;
            visit.show_status();
        });
    }
}
