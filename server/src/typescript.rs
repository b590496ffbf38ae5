//! Keeps the web app's types in step with the Rust ones that they are generated from.

use std::collections::BTreeMap;
use std::{env, fs};

use tilejam_core::GameInfo;
use tilejam_crdt::control::{ClientMessage, ServerMessage};
use tilejam_room::{Version, VersionContent};
use ts_rs::{Config, TS, TypeVisitor};

use crate::api::archive::levels::{LevelPage, ViewedLevel};
use crate::api::archive::{files, map, rating};
use crate::api::games::{InspectRequest, ReadLevel, Replay, ReplayRequest};
use crate::api::health::ServerInfo;
use crate::api::history::{CopyRequest, NewVersion};
use crate::api::lobby::ListedRoom;
use crate::api::owner::{KeyChange, RoomKeys};
use crate::api::packs;
use crate::api::problem::Problem;
use crate::api::rooms::{CreatedRoom, NewRoom};
use crate::api::together;
use crate::api::{accounts, assist};
use crate::archive::Publication;
use crate::archive::map::Region;
use crate::archive::statistics::Statistics;
use crate::playtest::{posts, reports};

const PATH: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../client/src/generated.ts");
const HEADER: &str =
    "// Generated from the Rust types: TILEJAM_GENERATE=1 cargo test -p tilejam typescript\n";

/// The declarations of the types visited and of all that they refer to, by name.
#[derive(Default)]
struct Declarations(BTreeMap<String, String>);

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        let config = Config::new().with_large_int("number");
        if T::output_path().is_none() || self.0.contains_key(&T::ident(&config)) {
            return;
        }
        let docs = T::docs().unwrap_or_default();
        self.0.insert(
            T::ident(&config),
            format!("\n{docs}export {}\n", T::decl(&config)),
        );
        T::visit_dependencies(self);
    }
}

#[test]
fn the_web_apps_types_are_those_of_the_server() {
    let mut declarations = Declarations::default();
    declarations.visit::<ClientMessage>();
    declarations.visit::<ServerMessage>();
    declarations.visit::<GameInfo>();
    declarations.visit::<NewRoom>();
    declarations.visit::<CreatedRoom>();
    declarations.visit::<ReadLevel>();
    declarations.visit::<ReplayRequest>();
    declarations.visit::<InspectRequest>();
    declarations.visit::<tilejam_core::PieceReport>();
    declarations.visit::<Replay>();
    declarations.visit::<assist::LookaheadRequest>();
    declarations.visit::<assist::PositionsAhead>();
    declarations.visit::<assist::HintRequest>();
    declarations.visit::<Publication>();
    declarations.visit::<LevelPage>();
    declarations.visit::<Version>();
    declarations.visit::<VersionContent>();
    declarations.visit::<NewVersion>();
    declarations.visit::<CopyRequest>();
    declarations.visit::<KeyChange>();
    declarations.visit::<RoomKeys>();
    declarations.visit::<together::FirstLevel>();
    declarations.visit::<together::NextLevel>();
    declarations.visit::<together::PlaylistLevel>();
    declarations.visit::<ListedRoom>();
    declarations.visit::<ServerInfo>();
    declarations.visit::<ViewedLevel>();
    declarations.visit::<Region>();
    declarations.visit::<Statistics>();
    declarations.visit::<map::Surroundings>();
    declarations.visit::<map::Unmade>();
    declarations.visit::<files::Import>();
    declarations.visit::<files::Imported>();
    declarations.visit::<crate::api::packs::publish::PackPublication>();
    declarations.visit::<crate::api::packs::publish::PublishedPack>();
    declarations.visit::<crate::api::packs::publish::PackInArchive>();
    declarations.visit::<crate::api::archive::packs::ArchivedPack>();
    declarations.visit::<crate::api::archive::packs::ArchivedPackPage>();
    declarations.visit::<rating::Comparison>();
    declarations.visit::<accounts::Credentials>();
    declarations.visit::<accounts::PasswordChange>();
    declarations.visit::<accounts::Session>();
    declarations.visit::<accounts::Profile>();
    declarations.visit::<packs::view::Pack>();
    declarations.visit::<packs::changes::PackChanges>();
    declarations.visit::<packs::create::NewPack>();
    declarations.visit::<packs::create::CreatedPack>();
    declarations.visit::<packs::create::PackChange>();
    declarations.visit::<packs::keys::PackKeyChange>();
    declarations.visit::<packs::keys::PackKeys>();
    declarations.visit::<packs::levels::NewLevels>();
    declarations.visit::<packs::levels::AddedLevels>();
    declarations.visit::<packs::levels::LevelChange>();
    declarations.visit::<packs::levels::PackRoom>();
    declarations.visit::<packs::order::SuggestedOrder>();
    declarations.visit::<packs::order::PackOrder>();
    declarations.visit::<posts::NewAttempt>();
    declarations.visit::<posts::JudgedAttempt>();
    declarations.visit::<posts::NewComment>();
    declarations.visit::<posts::IntendedWay>();
    declarations.visit::<reports::PackResults>();
    declarations.visit::<reports::LevelResults>();
    declarations.visit::<reports::AttemptReplay>();
    declarations.visit::<reports::Leaderboard>();
    declarations.visit::<Problem>();
    let generated = HEADER.to_owned() + &declarations.0.into_values().collect::<String>();

    if env::var_os("TILEJAM_GENERATE").is_some() {
        fs::write(PATH, &generated).unwrap();
    }
    assert!(
        fs::read_to_string(PATH).unwrap() == generated,
        "stale types; see the first line of {PATH}"
    );
}
