//! The one trait that carries all that differs between games.

use crate::archive::Objectives;
use crate::brush::Environment;
use crate::evolve::{Flaws, Mutant};
use crate::file::Format;
use crate::solve::{Report, Search};
use crate::{
    Action, BadMoves, FileError, GameInfo, Level, LevelFile, Moves, Play, Record, Starter,
};

/// A puzzle game: its tiles, its turns, its files and its archive cells.
#[allow(
    private_bounds,
    reason = "games are added here, so the trait is sealed"
)]
pub trait Game: Internals + Send + Sync {
    /// The tiles and actions.
    fn info(&self) -> &'static GameInfo;

    /// The levels that teach the game, in the order to play them.
    fn starters(&self) -> &'static [Starter];

    /// Fills a blank grid with the least that can be won or, given a seed, with that and more at
    /// random, which may not be winnable. What does not fit is left out.
    fn sketch(&self, level: &mut Level, seed: Option<u64>);

    /// What is plainly wrong with a level. The evolver asks this of every candidate.
    fn flaws(&self, level: &Level) -> Flaws;

    /// Begins a play. Every level can be begun, even one that can never be won.
    fn start(&self, level: &Level) -> Box<dyn Play>;

    /// The level as a plain text file holds it.
    fn write(&self, level: &Level) -> String;

    /// Moves as the game's players write them. They parse as the same [`Moves`].
    fn write_moves(&self, _level: &Level, moves: &Moves) -> String {
        moves.to_string()
    }

    /// Reads moves as the game's players write them.
    fn read_moves(&self, text: &str) -> Result<Moves, BadMoves> {
        Ok(text.parse()?)
    }

    /// Levels with their names, authors and solutions, as one file of the game's own format.
    fn write_records(&self, records: &[Record]) -> String {
        (self.formats()[0].write)(records)
    }

    /// The places on the map that a level could earn, as far as that is known before it is won.
    fn prospects(&self, level: &Level) -> Objectives;
}

/// The part of a [`Game`] that only this crate uses.
pub(crate) trait Internals {
    /// The game's part of [`read_levels`](crate::read_levels), given decoded text.
    fn read(&self, text: &str) -> Result<LevelFile, FileError>;

    /// The ways in which [`write_file`](crate::write_file) can write its levels, the game's own first.
    fn formats(&self) -> &'static [Format];

    /// Makes one change that understands the game, for the evolver and the cartographer.
    fn mutate(&self, mutant: &mut Mutant);

    /// For each mechanic of a level's archive cell, the level with that mechanic made void. Nothing
    /// if one is there in name only, being about something that the solution never shows.
    fn without_mechanics(&self, level: &Level, solution: &[Action]) -> Option<Vec<Level>>;

    /// What the brush sees, does and is rewarded for in this game.
    fn environment(&self) -> &'static dyn Environment;

    /// The game's part of [`solve`](crate::solve::solve), which checks what this returns.
    fn search(&self, level: &Level, search: &Search) -> Report;
}
