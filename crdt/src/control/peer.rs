//! Who is in a room, and what they may do.

use std::collections::BTreeMap;
use std::fmt;

use serde::{Deserialize, Serialize};

/// What a key allows. Each role may do all that the ones before it may.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS, utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
#[cfg_attr(not(feature = "server"), non_exhaustive)]
pub enum Role {
    /// See everything.
    Watch,
    /// Also play, chat and propose.
    Suggest,
    /// Also paint, accept or reject proposals, direct bots and publish.
    Edit,
    /// Also replace keys, remove peers and delete the room.
    Owner,
}

impl Role {
    /// Every role, weakest first.
    pub const ALL: &[Self] = &[Self::Watch, Self::Suggest, Self::Edit, Self::Owner];
}

impl fmt::Display for Role {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.serialize(f)
    }
}

/// A room's keys by role. A peer is told only its own and the weaker ones.
pub type Keys = BTreeMap<Role, String>;

/// Names one connection to a room.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS))]
pub struct PeerId(pub u64);

/// The person or bot behind something that outlasts their connection.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS, utoipa::ToSchema))]
#[cfg_attr(not(feature = "server"), non_exhaustive)]
pub struct Author {
    /// The name that they gave.
    pub name: String,
    /// Whether they joined as a bot.
    pub bot: bool,
}

/// A person or bot who takes part. Spectators are only counted.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS))]
#[cfg_attr(not(feature = "server"), non_exhaustive)]
pub struct PeerInfo {
    /// The connection.
    pub id: PeerId,
    /// The lowest number that was free when they joined. The web app colours them by it.
    #[serde(default)]
    pub seat: usize,
    /// The name that they gave.
    pub name: String,
    /// What they may do.
    pub role: Role,
    /// Set for a bot.
    pub bot: Option<BotCard>,
    /// Whether it is a bot that runs in the server.
    #[serde(default)]
    pub builtin: bool,
    /// What they say that they are doing, if anything.
    pub status: Option<String>,
}

/// A spectator who asks to be let in.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS))]
#[cfg_attr(not(feature = "server"), non_exhaustive)]
pub struct RaisedHand {
    /// The connection.
    pub peer: PeerId,
    /// The name that they gave.
    pub name: String,
}

/// How a bot introduces itself. The web app makes its buttons from this.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS))]
#[serde(default)]
#[non_exhaustive]
pub struct BotCard {
    /// One line on what it is for.
    pub about: String,
    /// What it can be asked to do.
    pub tasks: Vec<Task>,
    /// Choices that go with every task.
    pub options: Vec<TaskOption>,
    /// Whether it learns from levels that come with a request.
    pub learns: bool,
    /// Whether it gives verdicts and advice, so that people wait for them.
    pub judges: bool,
    /// Whether the web app asks for its first task after each stroke, with the last cell.
    pub follows: bool,
}

impl BotCard {
    /// A card with no tasks.
    pub fn new(about: &str) -> Self {
        Self {
            about: about.to_owned(),
            ..Self::default()
        }
    }

    /// Adds a task.
    #[must_use]
    pub fn with_task(mut self, task: Task) -> Self {
        self.tasks.push(task);
        self
    }
}

/// Something that a bot can be asked to do.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Task {
    /// What to send in `ask`.
    pub id: String,
    /// The words on its button.
    pub label: String,
    /// Choices that go with it.
    #[serde(default)]
    pub options: Vec<TaskOption>,
    /// Whether it is left out of the bot's menu, because it is asked for from somewhere else.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    #[cfg_attr(feature = "server", ts(as = "Option<bool>", optional))]
    pub unlisted: bool,
}

impl Task {
    /// A task with no options.
    pub fn new(id: &str, label: &str) -> Self {
        Self {
            id: id.to_owned(),
            label: label.to_owned(),
            options: Vec::new(),
            unlisted: false,
        }
    }

    /// Leaves it out of the bot's menu.
    #[must_use]
    pub fn unlisted(mut self) -> Self {
        self.unlisted = true;
        self
    }

    /// Adds an option.
    #[must_use]
    pub fn with_option(mut self, option: TaskOption) -> Self {
        self.options.push(option);
        self
    }
}

/// One choice that goes with a task.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS))]
#[non_exhaustive]
pub struct TaskOption {
    /// Its key in the options of `ask`.
    pub id: String,
    /// The words beside it.
    pub label: String,
    /// What can be chosen. The first is the default. With none, any text will do.
    pub choices: Vec<String>,
}

impl TaskOption {
    /// The first choice is the default.
    pub fn new(id: &str, label: &str, choices: impl IntoIterator<Item: ToString>) -> Self {
        Self {
            id: id.to_owned(),
            label: label.to_owned(),
            choices: choices
                .into_iter()
                .map(|choice| choice.to_string())
                .collect(),
        }
    }
}
