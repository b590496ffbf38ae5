//! The pack that a request names, and what its key allows.

use axum::extract::{FromRequestParts, Path, Query};
use axum::http::request::Parts;
use serde::Deserialize;
use tilejam_room::{PackId, PackLevelId, Refused};

use crate::api::App;
use crate::api::problem::Problem;
use crate::api::rooms::Key;
use crate::pack::{After, Pack, PackLevel, PackRole};

/// A pack as it was when the request came, which the request's key opens.
pub struct PackLink {
    pub app: App,
    pub pack: Pack,
    pub role: PackRole,
    pub key: String,
}

#[derive(Deserialize)]
struct PackPath {
    id: String,
}

impl FromRequestParts<App> for PackLink {
    type Rejection = Problem;

    async fn from_request_parts(parts: &mut Parts, app: &App) -> Result<Self, Problem> {
        let path = Path::<PackPath>::from_request_parts(parts, app).await;
        let path = path.map_err(|_| Pack::missing())?;
        let query = Query::<Key>::try_from_uri(&parts.uri);
        let query = query.map_err(|bad| Problem::new(bad.status(), bad.body_text()))?;
        Self::open(app, &path.id, &query.key).await
    }
}

impl PackLink {
    pub async fn open(app: &App, id: &str, key: &str) -> Result<Self, Problem> {
        let id = PackId::parse(id).ok_or_else(Pack::missing)?;
        let pack = app.store.pack(&id).await?.ok_or_else(Pack::missing)?;
        let role = pack.admit(key, PackRole::Play)?;
        app.store.touch_pack(&pack).await?;
        Ok(Self {
            app: app.clone(),
            pack,
            role,
            key: key.to_owned(),
        })
    }

    /// The same link, with the pack as it is now.
    pub async fn again(&self) -> Result<Self, Problem> {
        Self::open(&self.app, self.pack.id.as_str(), &self.key).await
    }

    pub fn require(&self, needed: PackRole) -> Result<(), Problem> {
        Ok(Refused::unless(self.role, needed)?)
    }

    /// With its extras.
    pub async fn level(&self, id: &str) -> Result<PackLevel, Problem> {
        let found = self
            .app
            .store
            .pack_level(&self.pack, &level_id(id)?)
            .await?;
        Ok(found.ok_or_else(PackLevel::missing)?)
    }
}

pub fn level_id(text: &str) -> Result<PackLevelId, Refused> {
    PackLevelId::parse(text).ok_or_else(PackLevel::missing)
}

/// Reads a request's `after`: a level's id, or `""` for the start. Left out, it is the end.
pub fn place_after(text: Option<&str>) -> Result<After, Refused> {
    Ok(match text {
        None => After::End,
        Some("") => After::Start,
        Some(id) => After::Level(level_id(id)?),
    })
}
