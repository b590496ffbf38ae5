//! `tilejam mcp`: a Model Context Protocol server, through which any assistant joins a room as a bot.
//!
//! The [`server`] offers the tools of [`looking`] and [`talking`]. They reach the room through the
//! [`visit`], which keeps listening between calls.

mod arguments;
mod candidate;
mod guide;
mod judging;
mod looking;
mod news;
mod notation;
mod report;
mod revisions;
mod scene;
mod server;
mod story;
mod talking;
mod tool;
mod untrusted;
mod visit;
mod wording;

use std::num::NonZero;
use std::pin::pin;
use std::thread;
use std::time::Duration;

use anyhow::Context as _;
use rmcp::ServiceExt;
use rmcp::service::ServerInitializeError;
use tilejam_bots::control::{BotCard, Role};
use tilejam_bots::{Error, Peer, Pool, RoomLink};
use tilejam_room::text::NAME;
use tokio::io::{stdin, stdout};
use tokio::time::timeout;

use self::server::Server;
use self::tool::Context;
use self::visit::Visit;

/// Until the client has given its name.
const DEFAULT_NAME: &str = "Assistant";
/// When the room ends the visit, the calls under way have this long to say why.
const LAST_WORDS: Duration = Duration::from_millis(500);

/// Let an AI assistant join a room as a bot. It speaks the Model Context Protocol on standard input
/// and output, until the input closes.
#[derive(clap::Args)]
pub struct Mcp {
    /// A link to the room that allows suggesting, in quotes
    // A string, because clap repeats a value that it cannot parse and this one holds a key.
    #[arg(env = "TILEJAM_ROOM_LINK", hide_env_values = true)]
    room_link: String,

    /// What the bot is called in the room [default: the client's name]
    #[arg(long)]
    name: Option<String>,
}

impl Mcp {
    pub async fn run(self) -> anyhow::Result<()> {
        let link: RoomLink = self.room_link.parse()?;
        // Joining comes first, since the instructions for the client depend on the room's game.
        let name = self.name.as_deref().unwrap_or(DEFAULT_NAME);
        let card = BotCard::new("An AI assistant. Talk to it in the chat.");
        let peer = Peer::join(&link, name, card).await?;
        if peer.room().role() < Role::Suggest {
            return Err(Error::WatchOnly.into());
        }
        tracing::info!("joined {link}");

        let game = peer.room().level().game();
        let (mut visit, handle) =
            Visit::new(peer, self.name.as_deref().map(|name| NAME.clip(name)));
        let pool = Pool::new(thread::available_parallelism().map_or(1, NonZero::get));
        let context = Context {
            game,
            visit: handle,
            thinker: pool.thinker(),
        };
        let mut serving = pin!(serve(Server::new(context, link)));
        tokio::select! {
            served = &mut serving => {
                visit.leave().await;
                served
            }
            error = visit.run() => {
                visit.leave().await;
                timeout(LAST_WORDS, serving).await.ok();
                Err(error.into())
            }
        }
    }
}

/// Until the input closes.
async fn serve(server: Server) -> anyhow::Result<()> {
    match server.serve((stdin(), stdout())).await {
        Ok(service) => Ok(service.waiting().await.map(drop)?),
        Err(ServerInitializeError::ConnectionClosed(_)) => Ok(()),
        Err(error) => Err(error).context("the client does not speak the Model Context Protocol"),
    }
}
