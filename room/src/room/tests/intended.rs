//! The intended solution and its shortcuts, with replays that end only when they are told to.

use super::*;
use crate::calls::Paint;
use crate::{Replay, limits};

const BOT: PeerId = PeerId(2);
/// Later than any gathering of edits.
const LATER: Millis = 5000;

fn walk(row: &str) -> Level {
    baba(&["B12F13", "......", row])
}

impl Rig {
    /// With a bot, and a detour as the intended solution.
    fn intending() -> Self {
        let mut rig = Self::new();
        rig.join(BOT);
        rig.bot_says(json!({"type": "hello", "name": "Critic", "bot": {}}));
        rig.edit("b.f...");
        assert!(rig.replays.is_empty(), "there is nothing to replay yet");
        rig.say(json!({"type": "intend", "solution": "urrdrr"}));
        rig
    }

    fn edit(&mut self, row: &str) {
        let (level, title) = (walk(row), String::new());
        let by = self.room.peers[EDITOR].contributor();
        self.call(Paint { level, title, by });
        self.handle_at(Event::Tick, LATER);
    }

    fn finish(&mut self, replay: Replay) {
        let replayed = replay.run(|| false).unwrap();
        self.handle_at(Event::Replayed(Box::new(replayed)), LATER);
    }

    /// Gives what the room says first.
    fn bot_says(&mut self, message: Value) -> Value {
        self.heard.clear();
        self.send(BOT, &Message::control(&message));
        self.heard.first().cloned().unwrap_or_default()
    }

    fn list(&mut self, against: &str, solutions: &[&str]) -> Value {
        let cells = json!([{"x": 1, "y": 1}, {"x": 60, "y": 1}]);
        let shortcut =
            |moves| json!({"key": "k", "text": "Walks", "cells": cells, "solution": moves});
        let (level, found) = (
            walk("b.f..."),
            Vec::from_iter(solutions.iter().map(shortcut)),
        );
        self.bot_says(
            json!({"type": "shortcuts", "level": level, "against": against, "found": found}),
        )
    }

    fn newcomers_view(&self) -> Value {
        json!(self.room.welcome(EDITOR))
    }
}

#[test]
fn a_marked_win_is_the_verdict_until_a_bot_has_a_better_one() {
    let mut rig = Rig::intending();
    assert_eq!(rig.newcomers_view()["intended"]["solution"], "urrd");
    let level = walk("b.f...");
    for (verdict, by) in [
        (json!({"status": "gave_up"}), "Tilejam"),
        (json!({"status": "unsolvable", "reason": ""}), "Tilejam"),
        (
            json!({"status": "solved", "solution": "rr", "shortest": true}),
            "Critic",
        ),
    ] {
        rig.bot_says(json!({"type": "verdict", "level": level, "verdict": verdict}));
        assert_eq!(rig.newcomers_view()["verdict"]["by"], by);
    }
    rig.say(json!({"type": "intend", "solution": "srr"}));
    assert_eq!(rig.newcomers_view()["verdict"]["by"], "Critic");
    rig.handle_at(Event::Tick, LATER);
    assert!(rig.replays.is_empty(), "marking has replayed it");
}

#[test]
fn a_replay_counts_only_for_the_level_and_the_solution_that_it_was_of() {
    let mut rig = Rig::intending();
    rig.edit("b.f..r");
    rig.edit("b..f..");
    let [stale, current] = <[_; 2]>::try_from(mem::take(&mut rig.replays))
        .ok()
        .unwrap();
    rig.finish(stale);
    let view = rig.newcomers_view();
    assert!(view["intended"]["standing"].is_null() && view["verdict"].is_null());
    rig.finish(current.clone());
    assert_eq!(
        rig.newcomers_view()["intended"]["standing"]["kind"],
        "goes_wrong"
    );
    assert_eq!(rig.room.intended.get().unwrap().won, Some(walk("b.f...")));

    rig.say(json!({"type": "intend", "solution": "rrr"}));
    rig.finish(current);
    assert_eq!(rig.newcomers_view()["intended"]["standing"]["kind"], "wins");
}

#[test]
fn a_levels_quality_is_bounded_and_counts_only_for_the_level_as_it_stands() {
    let mut rig = Rig::intending();
    let told = |row, words: &str, sentences| {
        let (level, explanation) = (walk(row), vec!["Why\n"; sentences]);
        json!({"type": "quality", "level": level, "words": words, "explanation": explanation})
    };
    assert_eq!(rig.bot_says(told("b..f..", "Easy", 1)), Value::Null);
    let too_many = told("b.f...", "Easy", limits::EXPLANATION + 1);
    assert_eq!(rig.bot_says(too_many)["code"], "limit");
    assert_eq!(
        rig.bot_says(told("b.f...", &"a".repeat(81), 1))["code"],
        "limit"
    );
    let shown = rig.bot_says(told("b.f...", "Easy", 1));
    assert_eq!(shown["quality"]["explanation"], json!(["Why"]));
    assert_eq!(rig.newcomers_view()["quality"], shown["quality"]);
    rig.edit("b..f..");
    assert!(rig.newcomers_view()["quality"].is_null());
}

#[test]
fn a_replay_that_is_late_gives_up() {
    let mut rig = Rig::intending();
    rig.edit("b.f..r");
    assert!(rig.replays.remove(0).run(|| true).is_none());
}

#[test]
fn shortcuts_are_replayed_and_go_with_the_level_or_the_solution() {
    let mut rig = Rig::intending();
    assert_eq!(rig.list("urrd", &["rr", "r"])["code"], "invalid");
    assert_eq!(
        rig.list("urrd", &["rr"; limits::SHORTCUTS + 1])["code"],
        "limit"
    );
    assert_eq!(rig.list("srr", &["rr"]), Value::Null);
    let shown = rig.list("urrd", &["rrrr"])["shortcuts"]["found"][0].clone();
    assert_eq!(shown["solution"], "rr");
    assert_eq!(shown["cells"], json!([{"x": 1, "y": 1}]));

    rig.say(json!({"type": "intend", "solution": "urrd"}));
    assert_eq!(rig.newcomers_view()["shortcuts"]["by"], "Critic");
    rig.say(json!({"type": "clear_intended"}));
    assert!(rig.newcomers_view()["shortcuts"].is_null());

    assert_eq!(rig.list("r", &[])["code"], "invalid");
    assert_eq!(rig.list("srr", &["rr"])["type"], "shortcuts");
    rig.edit("b.f..r");
    assert!(rig.newcomers_view()["shortcuts"].is_null());
    assert_eq!(rig.list("srr", &["rr"]), Value::Null);
}
