//! Numbers the versions of the level that an assistant has been shown, so that it can name one.

use std::collections::VecDeque;

use tilejam_core::Level;

use super::notation;

const KEPT: usize = 32;

pub struct Revisions {
    /// The latest, oldest first. Never empty.
    levels: VecDeque<Level>,
    /// The number of the last of them.
    latest: u64,
    /// The level as the assistant last heard of it.
    told: Level,
}

impl Revisions {
    pub fn new(level: &Level) -> Self {
        Self {
            levels: [level.clone()].into(),
            latest: 1,
            told: level.clone(),
        }
    }

    /// The number of the room's present level.
    pub fn number(&mut self, level: &Level) -> u64 {
        if self.levels.back() != Some(level) {
            if self.levels.len() == KEPT {
                self.levels.pop_front();
            }
            self.levels.push_back(level.clone());
            self.latest += 1;
        }
        self.latest
    }

    pub fn get(&self, number: u64) -> Option<&Level> {
        let age = self.latest.checked_sub(number)?;
        self.levels.iter().rev().nth(age.try_into().ok()?)
    }

    pub fn is_told(&self, level: &Level) -> bool {
        self.told == *level
    }

    /// Says how the level differs from what the assistant last heard, if it does.
    pub fn tell(&mut self, level: &Level) -> Option<String> {
        if self.is_told(level) {
            return None;
        }
        let (old, number) = (
            std::mem::replace(&mut self.told, level.clone()),
            self.number(level),
        );
        let (width, height) = (level.width(), level.height());
        let how = if (old.width(), old.height()) == (width, height) {
            notation::changes(level.game(), &old.diff(level))
        } else {
            format!("it is {width} wide and {height} high now, so read it again")
        };
        Some(format!(
            "The level has been edited, and is now revision {number}: {how}"
        ))
    }
}
