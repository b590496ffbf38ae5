//! Accounts: signing up, in and out, and profiles.

use axum::Json;
use axum::extract::{Path, State};
use axum::http::StatusCode;
use axum::http::header::SET_COOKIE;
use axum::response::{IntoResponse, Response};
use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};
use ts_rs::TS;
use utoipa::ToSchema;
use utoipa_axum::router::OpenApiRouter;
use utoipa_axum::routes;

use super::App;
use super::archive::{ArchivedLevel, fetch};
use super::client::Client;
use super::problem::Problem;
use super::visitor::{Viewer, fresh_cookie};
use crate::accounts::{check_name, hash, verify};
use crate::compute::compute;
use crate::entry::Card;
use crate::store::Account;

pub(super) fn routes() -> OpenApiRouter<App> {
    OpenApiRouter::new()
        .routes(routes!(sign_up))
        .routes(routes!(get_profile))
        .routes(routes!(get_session, sign_in, sign_out))
        .routes(routes!(change_password))
        .routes(routes!(delete_account))
}

/// An account's name and password.
#[derive(Deserialize, TS, ToSchema)]
pub struct Credentials {
    name: String,
    password: String,
}

/// Who a browser is signed in as.
#[derive(Serialize, TS, ToSchema)]
pub struct Session {
    account: Option<String>,
}

/// Makes an account and signs in to it. What the browser made as a guest becomes the account's.
#[utoipa::path(post, path = "/api/accounts", request_body = Credentials, responses((status = OK, body = Session), (status = "default", body = Problem)))]
async fn sign_up(
    State(app): State<App>,
    client: Client,
    viewer: Viewer,
    Json(Credentials { name, password }): Json<Credentials>,
) -> Result<Response, Problem> {
    check_origin(client)?;
    check_name(&name)?;
    app.rates.sign_ups.spend(&client.network())?;
    let hashed = compute(move || hash(&password)).await??;
    if !app.store.add_account(&name, &hashed).await? {
        return Err(Problem::new(
            StatusCode::CONFLICT,
            "That name is taken. Choose another, or sign in.",
        ));
    }
    begin_session(&app, client, &viewer, name).await
}

/// Who the cookie is signed in as.
#[utoipa::path(get, path = "/api/session", responses((status = OK, body = Session)))]
async fn get_session(viewer: Viewer) -> Json<Session> {
    let account = viewer.account().ok().map(str::to_owned);
    Json(Session { account })
}

/// Signs in, by a cookie. What the browser made as a guest becomes the account's.
#[utoipa::path(post, path = "/api/session", request_body = Credentials, responses((status = OK, body = Session), (status = "default", body = Problem)))]
async fn sign_in(
    State(app): State<App>,
    client: Client,
    viewer: Viewer,
    Json(Credentials { name, password }): Json<Credentials>,
) -> Result<Response, Problem> {
    let account = authenticate(&app, client, &name, password).await?;
    begin_session(&app, client, &viewer, account.name).await
}

/// Signs out. The browser becomes a new guest.
#[utoipa::path(delete, path = "/api/session", responses((status = NO_CONTENT), (status = "default", body = Problem)))]
async fn sign_out(
    State(app): State<App>,
    client: Client,
    viewer: Viewer,
) -> Result<Response, Problem> {
    check_origin(client)?;
    let Some(visitor) = viewer.visitor.as_ref().filter(|_| viewer.account().is_ok()) else {
        return Ok(StatusCode::NO_CONTENT.into_response());
    };
    app.store.sign_out(visitor).await?;
    let (_, cookie) = fresh_cookie(client);
    Ok((StatusCode::NO_CONTENT, [(SET_COOKIE, cookie)]).into_response())
}

/// An account's password, and the one that is to replace it.
#[derive(Deserialize, TS, ToSchema)]
pub struct PasswordChange {
    password: String,
    new_password: String,
}

/// Changes the signed-in account's password, and signs its other browsers out.
#[utoipa::path(post, path = "/api/account/password", request_body = PasswordChange, responses((status = OK, body = Session), (status = "default", body = Problem)))]
async fn change_password(
    State(app): State<App>,
    client: Client,
    viewer: Viewer,
    Json(change): Json<PasswordChange>,
) -> Result<Response, Problem> {
    let account = authenticate(&app, client, viewer.account()?, change.password).await?;
    let hashed = compute(move || hash(&change.new_password)).await??;
    app.store.set_password(&account.name, &hashed).await?;
    begin_session(&app, client, &viewer, account.name).await
}

/// An account's password, once more.
#[derive(Deserialize, TS, ToSchema)]
pub struct Confirmation {
    password: String,
}

/// Deletes the signed-in account. Its levels stay in the archive, and the ratings that it moved.
#[utoipa::path(delete, path = "/api/account", request_body = Confirmation, responses((status = NO_CONTENT), (status = "default", body = Problem)))]
async fn delete_account(
    State(app): State<App>,
    client: Client,
    viewer: Viewer,
    Json(Confirmation { password }): Json<Confirmation>,
) -> Result<StatusCode, Problem> {
    let account = authenticate(&app, client, viewer.account()?, password).await?;
    app.store.remove_account(&account.name).await?;
    Ok(StatusCode::NO_CONTENT)
}

/// What an account has made. `/api/levels` lists its levels.
#[derive(Serialize, TS, ToSchema)]
pub struct Profile {
    name: String,
    /// In milliseconds since 1970.
    created_at: u64,
    levels: usize,
    /// How many archive cells they are in.
    cells: usize,
    best: Option<ArchivedLevel>,
}

/// An account's public profile.
#[utoipa::path(get, path = "/api/accounts/{name}", params(("name" = String, Path)), responses((status = OK, body = Profile), (status = "default", body = Problem)))]
async fn get_profile(
    State(app): State<App>,
    Path(name): Path<String>,
) -> Result<Json<Profile>, Problem> {
    let account = app.store.account(&name).await?;
    let account = account.ok_or_else(|| Problem::not_found("There is no such account."))?;
    let catalogue = app.archive.catalogue().await?;
    let is_own = |card: &&Card| catalogue.is_by(&card.authors, &account.name);
    let own = Vec::from_iter(catalogue.cards().iter().filter(is_own));
    let best = own.iter().max_by(|a, b| a.rank(b)).map(|card| card.number);
    Ok(Json(Profile {
        name: account.name,
        created_at: account.created_at,
        levels: own.len(),
        cells: FxHashSet::from_iter(own.iter().map(|card| (card.game, card.place))).len(),
        best: fetch(&app, &catalogue, best.as_slice()).await?.pop(),
    }))
}

/// Another site's page must not sign a browser in to an account of its choosing.
fn check_origin(client: Client) -> Result<(), Problem> {
    let foreign = || Problem::forbidden("That cannot be done from another site's page.");
    client.is_same_origin.then_some(()).ok_or_else(foreign)
}

/// Profiles are public, so there is no hiding whether a name exists.
async fn authenticate(
    app: &App,
    client: Client,
    name: &str,
    password: String,
) -> Result<Account, Problem> {
    check_origin(client)?;
    app.rates.sign_ins.spend(&client.network())?;
    let wrong = || Problem::unauthorized("The name or the password is wrong.");
    let account = app.store.account(name).await?.ok_or_else(wrong)?;
    app.rates.guesses.spend(&account.name)?;
    let hash = account.password_hash.clone();
    let is_right = compute(move || verify(&password, &hash)).await?;
    is_right.then_some(account).ok_or_else(wrong)
}

/// The cookie is a new one, so that whoever knew the old one gains nothing.
async fn begin_session(
    app: &App,
    client: Client,
    viewer: &Viewer,
    account: String,
) -> Result<Response, Problem> {
    let (visitor, cookie) = fresh_cookie(client);
    app.store
        .sign_in(&account, viewer.visitor.as_ref(), &visitor)
        .await?;
    let account = Some(account);
    Ok(([(SET_COOKIE, cookie)], Json(Session { account })).into_response())
}
