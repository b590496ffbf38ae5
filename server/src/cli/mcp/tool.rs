//! What a tool is: its arguments, what it is given to work with, and its reply.

use anyhow::Result;
use rmcp::schemars::JsonSchema;
use serde::de::DeserializeOwned;
use tilejam_bots::Thinker;
use tilejam_core::GameId;

use super::scene::Scene;
use super::visit::Handle;

/// The arguments of a call. The comments on their fields are what the assistant reads.
pub trait Tool: DeserializeOwned + JsonSchema + Send {
    const NAME: &str;
    const TITLE: &str;
    const DESCRIPTION: &str;
    const EFFECT: Effect;

    /// An error is shown to the assistant, and says how to correct the call.
    fn call(self, context: &Context) -> impl Future<Output = Result<Reply>> + Send;
}

/// What a call does to the room. Clients go by this in asking their user for leave.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Effect {
    Reads,
    Adds,
    Removes,
}

pub struct Context {
    pub game: GameId,
    pub visit: Handle,
    /// For all that takes long: searching, playing and drawing.
    pub thinker: Thinker,
}

pub struct Reply {
    pub text: String,
    pub png: Option<Vec<u8>>,
}

impl Reply {
    pub fn showing(text: String, scene: &Scene, has_picture: bool) -> Self {
        let png = has_picture.then(|| scene.png());
        Self { text, png }
    }
}

impl From<String> for Reply {
    fn from(text: String) -> Self {
        Self { text, png: None }
    }
}
