//! The figures of each level, from the outlines of its attempts.

use std::collections::{HashMap, HashSet};
use std::hash::Hash;

use super::attempt::Outline;
use super::reports::{AttemptStatus, LevelSummary, PackResults, Tally, VersionSummary};
use crate::clock::Millis;

const PLAYING_NAMED: usize = 20;

/// A level of a pack, without its grid.
pub struct PlayedLevel {
    pub id: String,
    pub name: String,
    /// The version that it is now.
    pub version: String,
    /// Those that testers were given, newest first.
    pub given: Vec<PlayedVersion>,
}

/// A version of a level that a tester was given.
pub struct PlayedVersion {
    pub number: i64,
    pub version: String,
    pub given_at: Millis,
    pub comments: u32,
}

impl PlayedLevel {
    pub fn find(&self, version: &str) -> Option<&PlayedVersion> {
        self.given.iter().find(|given| given.version == version)
    }
}

pub fn summarise(levels: &[PlayedLevel], attempts: &[Outline], now: Millis) -> PackResults {
    let mut by_version: HashMap<i64, Vec<&Outline>> = HashMap::new();
    for attempt in attempts {
        by_version.entry(attempt.played).or_default().push(attempt);
    }
    let attempts_at = |given: &PlayedVersion| by_version.get(&given.number).into_iter().flatten();
    let tally_of = |versions: &[&PlayedVersion]| {
        let attempts = Vec::from_iter(
            versions
                .iter()
                .flat_map(|&given| attempts_at(given))
                .copied(),
        );
        let comments = versions.iter().map(|given| given.comments).sum();
        tally(&attempts, comments, now)
    };
    let summary = |level: &PlayedLevel| {
        let version = |version: &String, given: Option<&PlayedVersion>| VersionSummary {
            version: version.clone(),
            current: *version == level.version,
            given_at: given.map(|given| given.given_at),
            tally: tally_of(given.as_slice()),
        };
        let earlier = (level.given.iter())
            .filter(|given| given.version != level.version)
            .filter(|given| given.comments > 0 || by_version.contains_key(&given.number))
            .map(|given| version(&given.version, Some(given)));
        let current = version(&level.version, level.find(&level.version));
        LevelSummary {
            id: level.id.clone(),
            name: level.name.clone(),
            tally: tally_of(&Vec::from_iter(&level.given)),
            versions: [current].into_iter().chain(earlier).collect(),
        }
    };
    let shown = levels.iter().flat_map(|level| &level.given);
    PackResults {
        testers: distinct(shown.flat_map(attempts_at).map(|attempt| attempt.tester)),
        levels: levels.iter().map(summary).collect(),
    }
}

fn tally(attempts: &[&Outline], comments: u32, now: Millis) -> Tally {
    let all = || attempts.iter();
    let that_are = |status| all().filter(move |attempt| attempt.status(now) == status);
    let over = all().filter(|attempt| attempt.status(now) != AttemptStatus::Playing);
    let mut named = HashSet::new();
    let playing = that_are(AttemptStatus::Playing).filter(|attempt| named.insert(attempt.tester));
    Tally {
        attempts: attempts.len() as u32,
        wins: that_are(AttemptStatus::Won).count() as u32,
        gave_up: that_are(AttemptStatus::GaveUp).count() as u32,
        testers: distinct(all().map(|attempt| attempt.tester)),
        ways: distinct(all().filter_map(|attempt| attempt.way)),
        millis: median(
            over.filter(|attempt| !attempt.bot)
                .filter_map(|attempt| attempt.millis),
        ),
        moves: median(that_are(AttemptStatus::Won).map(|attempt| attempt.moves)),
        undos: all().map(|attempt| attempt.undos).sum(),
        restarts: all().map(|attempt| attempt.restarts).sum(),
        comments,
        playing: (playing.take(PLAYING_NAMED))
            .map(|attempt| attempt.player.clone())
            .collect(),
    }
}

fn distinct<T: Eq + Hash>(items: impl Iterator<Item = T>) -> u32 {
    HashSet::<T>::from_iter(items).len() as u32
}

fn median(numbers: impl Iterator<Item = u32>) -> Option<u32> {
    let mut numbers = Vec::from_iter(numbers);
    numbers.sort_unstable();
    let upper = *numbers.get(numbers.len() / 2)?;
    Some(upper.midpoint(numbers[(numbers.len() - 1) / 2]))
}
