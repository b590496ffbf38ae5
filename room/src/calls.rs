//! What the server asks of a room on behalf of an HTTP request. Each call has its own type of answer.

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use tilejam_core::{GameId, Level, Moves, replay};
use tilejam_crdt::control::{Keys, PeerId, PlaylistView, Role};

use crate::outbox::Durability;
use crate::playlist::{Cause, Destination, Progress};
use crate::{Answer, Contributor, Intention, Origin, SharedKeys, Version, VersionId};

pub trait Call: Into<Command> {
    type Answer: Serialize + DeserializeOwned;

    fn answer(&self, value: Self::Answer) -> Answer {
        Answer(serde_json::to_value(value).expect("answers are plain data"))
    }

    /// Fails only if the room's node runs another release.
    fn read(answer: Answer) -> serde_json::Result<Self::Answer> {
        serde_json::from_value(answer.0)
    }
}

/// Each line is a call: its fields, its answer, the role that it takes, and what its answer waits for.
macro_rules! calls {
    ($($(#[$doc:meta])* $name:ident { $($field:ident: $type:ty),* } -> $answer:ty, $role:ident, $durability:ident;)*) => {
        /// Any call, as it can travel between nodes.
        #[derive(Serialize, Deserialize)]
        pub enum Command { $($name($name)),* }

        impl Command {
            pub(crate) fn needs(&self) -> (Role, Durability) {
                match self { $(Self::$name(_) => (Role::$role, Durability::$durability)),* }
            }
        }

        $(
            $(#[$doc])*
            #[derive(Serialize, Deserialize)]
            pub struct $name { $(pub $field: $type),* }

            impl Call for $name { type Answer = $answer; }

            impl From<$name> for Command {
                fn from(call: $name) -> Self { Self::$name(call) }
            }
        )*
    };
}

calls! {
    Look {} -> Overview, Watch, ReadOnly;
    /// Tells everyone that the level is in the archive.
    AnnouncePublication { level: String, name: String } -> (), Edit, ReadOnly;
    /// It is answered once the versions can be read from the store.
    ListVersions {} -> Vec<Version>, Watch, Saved;
    NameVersion { name: String } -> Version, Edit, Saved;
    UnnameVersion { version: VersionId } -> (), Owner, Saved;
    /// Answers with all four keys, even if the store fails, or the owner could be locked out.
    ReplaceKeys { fresh: Keys } -> Keys, Owner, Attempted;
    /// Disconnects a peer, and replaces the keys that it knows from `fresh`, except the one to watch.
    RemovePeer { peer: PeerId, fresh: Keys } -> Keys, Owner, Attempted;
    /// The key that a peer came with, if it is here and came with one.
    KeyOf { peer: PeerId } -> Option<Role>, Owner, ReadOnly;
    /// Has a pack's room take the pack's keys. Only the server asks this, so it shows no key.
    AdoptKeys { shared: SharedKeys } -> (), Owner, Attempted;
    Retitle { title: String } -> (), Edit, Saved;
    /// Sets the intended solution, which the caller has replayed.
    Intend { intention: Intention } -> (), Edit, Saved;
    Delete {} -> (), Owner, Saved;
    ReadPlaylist {} -> Standing, Watch, ReadOnly;
    /// Goes to another level of the playlist, unless the room has left `round` already.
    GoOn { round: u64, cause: Cause, to: Destination } -> PlaylistView, Watch, Saved;
    /// Replaces the room's level and title. The cartographer uses it in its own room.
    Paint { level: Level, title: String, by: Contributor } -> (), Owner, Saved;
}

/// A room's level as it stands.
#[derive(Serialize, Deserialize)]
pub struct Overview {
    /// What the caller's key gives.
    pub role: Role,
    pub level: Level,
    pub title: String,
    /// The verdict's solution.
    pub solution: Option<Moves>,
    /// It may not win the level as it stands.
    pub intended: Option<Intention>,
    pub origin: Origin,
    pub credits: Vec<Contributor>,
    pub bots: Vec<String>,
}

impl Overview {
    /// The intended solution if it wins, and otherwise the verdict's. It replays, so it can be slow.
    pub fn best_solution(&self) -> Option<Moves> {
        let win = (self.intended.as_ref()).and_then(|it| replay(&self.level, &it.solution).ok());
        win.map(|win| win.solution)
            .or_else(|| self.solution.clone())
    }
}

/// What it takes to find a room's next level.
#[derive(Serialize, Deserialize)]
pub struct Standing {
    pub game: GameId,
    pub progress: Progress,
    pub view: PlaylistView,
    /// The archive cell that the play has earned, if it stands won.
    pub won_cell: Option<String>,
}
