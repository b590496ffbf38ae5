//! The Model Context Protocol's side: lists the tools, and turns each call into its result.

use anyhow::{Result, anyhow};
use base64::prelude::{BASE64_STANDARD, Engine};
use futures_util::future::BoxFuture;
use rmcp::model::{
    CallToolRequestParams, CallToolResponse, CallToolResult, ContentBlock, Implementation,
    InitializeRequestParams, InitializeResult, JsonObject, ListToolsResult, PaginatedRequestParams,
    ServerCapabilities, ServerConfig, ToolAnnotations,
};
use rmcp::service::RequestContext;
use rmcp::{ErrorData, RoleServer, ServerHandler};
use tilejam_bots::RoomLink;
use tilejam_core::wording::counted;
use tilejam_room::text::NAME;
use tokio::time::timeout;

use super::looking::{DescribeGame, Judge, ReadLevel, TryMoves};
use super::talking::{Chat, Propose, Wait, Withdraw};
use super::tool::{Context, Effect, Reply, Tool};
use super::visit::Visit;
use super::wording::did_you_mean;
use super::{arguments, guide, untrusted};
use crate::limits::ASSISTANT_CALL_TIME;

pub struct Server {
    context: Context,
    link: RoomLink,
    tools: Vec<Entry>,
}

struct Entry {
    definition: rmcp::model::Tool,
    call: for<'a> fn(JsonObject, &'a Context) -> BoxFuture<'a, Result<Reply>>,
}

fn entry<T: Tool + 'static>() -> Entry {
    let annotations = ToolAnnotations::with_title(T::TITLE)
        .read_only(T::EFFECT == Effect::Reads)
        .destructive(T::EFFECT == Effect::Removes)
        // All but the guide can bring in, or send out to, whoever is in the room.
        .open_world(T::NAME != DescribeGame::NAME);
    let definition = rmcp::model::Tool::new(T::NAME, T::DESCRIPTION, arguments::schema::<T>());
    Entry {
        definition: definition.with_title(T::TITLE).annotate(annotations),
        call: |given, context| Box::pin(async { arguments::read::<T>(given)?.call(context).await }),
    }
}

impl Server {
    pub fn new(context: Context, link: RoomLink) -> Self {
        let tools = vec![
            entry::<ReadLevel>(),
            entry::<DescribeGame>(),
            entry::<TryMoves>(),
            entry::<Judge>(),
            entry::<Propose>(),
            entry::<Withdraw>(),
            entry::<Chat>(),
            entry::<Wait>(),
        ];
        Self {
            context,
            link,
            tools,
        }
    }

    async fn meet(&self, client: Option<Implementation>) {
        let name = client.map(|client| NAME.clip(&client.title.unwrap_or(client.name)));
        let name = name.filter(|name| !name.is_empty());
        self.context.visit.with(|visit| visit.meet(name)).await.ok();
    }

    async fn result(&self, tool: &Entry, given: JsonObject) -> CallToolResult {
        let reply = timeout(ASSISTANT_CALL_TIME, (tool.call)(given, &self.context)).await;
        let reply =
            reply.unwrap_or_else(|_| Err(anyhow!("That took too long. Make fewer calls at once.")));
        let is_error = reply.is_err();
        let Reply { text, png } = reply.unwrap_or_else(|error| format!("{error:#}").into());
        let mut parts = vec![text.trim_end().to_owned()];
        parts.extend(
            self.context
                .visit
                .with(postscript)
                .await
                .unwrap_or_default(),
        );
        if parts.iter().any(|part| part.contains(untrusted::OPEN)) {
            parts.push(untrusted::REMINDER.into());
        }
        let text = parts.join("\n\n").replace(self.link.key(), "…");
        let mut content = vec![ContentBlock::text(text)];
        content
            .extend(png.map(|png| ContentBlock::image(BASE64_STANDARD.encode(png), "image/png")));
        match is_error {
            true => CallToolResult::error(content),
            false => CallToolResult::success(content),
        }
    }
}

/// What the assistant should know whatever it has asked.
fn postscript(visit: &mut Visit) -> Vec<String> {
    let mut notes = Vec::from_iter(visit.tell_edits());
    if !visit.is_connected {
        notes.push(
            "The connection to the room is being made again, so this may be out of date.".into(),
        );
    }
    match visit.news.len() {
        0 => {}
        items => notes.push(format!(
            "Call wait for {} of unread news.",
            counted(items, "item")
        )),
    }
    notes
}

impl ServerHandler for Server {
    fn get_info(&self) -> ServerConfig {
        let tilejam = Implementation::new("tilejam", env!("CARGO_PKG_VERSION"));
        ServerConfig::new(ServerCapabilities::builder().enable_tools().build())
            .with_server_info(tilejam.with_title("Tilejam"))
            .with_instructions(guide::instructions(self.context.game))
    }

    async fn initialize(
        &self,
        request: InitializeRequestParams,
        context: RequestContext<RoleServer>,
    ) -> Result<InitializeResult, ErrorData> {
        context.peer.set_peer_info(request.clone());
        self.meet(Some(request.client_info.clone())).await;
        self.negotiate_initialize(&request)
    }

    async fn list_tools(
        &self,
        _: Option<PaginatedRequestParams>,
        _: RequestContext<RoleServer>,
    ) -> Result<ListToolsResult, ErrorData> {
        let tools = self.tools.iter().map(|tool| tool.definition.clone());
        Ok(ListToolsResult::with_all_items(tools.collect()))
    }

    async fn call_tool(
        &self,
        request: CallToolRequestParams,
        context: RequestContext<RoleServer>,
    ) -> Result<CallToolResponse, ErrorData> {
        // From the protocol of July 2026, a client names itself in each request and never initialises.
        self.meet(context.client_info()).await;
        let Some(tool) = self
            .tools
            .iter()
            .find(|it| it.definition.name == request.name)
        else {
            let names = Vec::from_iter(self.tools.iter().map(|it| &*it.definition.name));
            let (nearest, all) = (did_you_mean(&request.name, &names), names.join(", "));
            let message = format!("There is no such tool.{nearest} The tools are: {all}.");
            return Err(ErrorData::invalid_params(message, None));
        };
        // Dropping a call cancels its search, and leaves its news unread.
        tokio::select! {
            biased;
            result = self.result(tool, request.arguments.unwrap_or_default()) => Ok(result.into()),
            () = context.ct.cancelled() => Err(ErrorData::internal_error("The call was cancelled.", None)),
        }
    }
}
