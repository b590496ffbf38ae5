//! Playing a level: actions go in, and frames to draw come out.

use serde::{Deserialize, Serialize};

use crate::archive::Place;
use crate::{Action, Moves, Pos, Tile};

/// How a play stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS, utoipa::ToSchema))]
#[serde(rename_all = "snake_case")]
pub enum Outcome {
    /// Neither won nor lost.
    Playing,
    /// The last turn won.
    Won,
    /// Nothing is left to control. Turns can still be taken, as pieces that move by themselves
    /// may give control back.
    Lost,
}

/// Names a piece for as long as a play lasts, so that it can be followed from frame to frame.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS, utoipa::ToSchema))]
pub struct PieceId(pub(crate) u16);

/// Something to draw during play.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS, utoipa::ToSchema))]
#[non_exhaustive]
pub struct Piece {
    /// The same in every frame of a play.
    pub id: PieceId,
    /// What the piece is now.
    pub tile: Tile,
    /// Where it is now.
    pub at: Pos,
    /// The way it faces; never waiting.
    pub facing: Action,
}

/// A rule in force, for games whose levels spell their own.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS, utoipa::ToSchema))]
#[non_exhaustive]
pub struct Rule {
    /// Such as `ROCK IS PUSH`, or `ROCK ON GRASS IS WIN`.
    pub text: String,
    /// Its words, in order.
    pub tiles: Vec<Tile>,
    /// Every cell that spells it.
    pub cells: Vec<Pos>,
    /// Whether another rule overrules it wholly.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    #[cfg_attr(feature = "server", ts(as = "Option<bool>", optional))]
    pub cancelled: bool,
}

/// All that a player sees of one moment of play.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS, utoipa::ToSchema))]
#[non_exhaustive]
pub struct Frame {
    /// Everything on the grid, fixed scenery too, in the order to draw it.
    pub pieces: Vec<Piece>,
    /// The rules in force.
    pub rules: Vec<Rule>,
    /// How the play stands.
    pub outcome: Outcome,
    /// Which limit has stopped the play, if one has. It is then lost, and only undo helps.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "server", ts(optional))]
    pub stopped: Option<String>,
    /// How many of the moves were pushes, in a game whose players count them.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    #[cfg_attr(feature = "server", ts(optional))]
    pub pushes: Option<usize>,
    /// The boxes of which it is proved that they can no longer reach a goal.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    #[cfg_attr(feature = "server", ts(as = "Option<Vec<PieceId>>", optional))]
    pub stuck: Vec<PieceId>,
}

impl Frame {
    pub(crate) fn new(pieces: Vec<Piece>, rules: Vec<Rule>, outcome: Outcome) -> Self {
        Self {
            pieces,
            rules,
            outcome,
            stopped: None,
            pushes: None,
            stuck: Vec::new(),
        }
    }

    /// The rules that no other overrules.
    pub(crate) fn rules_in_force(&self) -> impl Iterator<Item = &Rule> {
        self.rules.iter().filter(|rule| !rule.cancelled)
    }

    /// A piece that went along with a player's step, or is gone after it. With a `side` of 1 it was
    /// in front and so was pushed, and with -1 it was behind.
    pub(crate) fn shifted(
        &self,
        after: &Self,
        players: &[Pos],
        way: Action,
        side: i8,
    ) -> Option<Piece> {
        /// Bounds the cost of a level in which every wall is YOU.
        const MAX_PLAYERS: usize = 8;
        let beside = players
            .iter()
            .take(MAX_PLAYERS)
            .map(|at| at.moved(way, side));
        let beside = Vec::from_iter(beside.filter(|at| !players.contains(at)));
        let mut pieces = self.pieces.iter().filter(|it| beside.contains(&it.at));
        let has_moved_on = |piece: &&Piece| {
            let now = after.pieces.iter().find(|now| now.id == piece.id);
            now.is_none_or(|now| now.at == piece.at.moved(way, 1))
        };
        pieces.find(has_moved_on).copied()
    }
}

/// Why one piece behaves as it does.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS, utoipa::ToSchema))]
#[non_exhaustive]
pub struct PieceReport {
    /// The piece.
    pub tile: Tile,
    /// The way it faces.
    pub facing: Action,
    /// Whether the last turn destroyed or replaced it.
    pub gone: bool,
    /// The rules that apply to it.
    pub rules: Vec<String>,
    /// What moved, changed, made or destroyed it in the last turn, in sentences.
    pub events: Vec<String>,
}

/// Lets [`Play`] gain methods, since no other crate can implement it.
pub(crate) trait Sealed {
    /// Whether the last turn may have changed the rules. It is much cheaper than a frame.
    fn changed_rules(&self) -> bool {
        false
    }

    /// The frame, if the one from before the last turn lets it be made more cheaply.
    fn update_frame(&self, _before: &Frame) -> Option<Frame> {
        None
    }

    /// The work of the last turn, in a game where a turn can take long.
    fn work_of_turn(&self) -> u32 {
        0
    }

    /// Moves that take the box in one cell to another, in a game with boxes. Both are on the grid.
    fn carry(&self, _from: Pos, _to: Pos) -> Option<Moves> {
        None
    }
}

/// A level being played.
#[allow(private_bounds, reason = "it is sealed")]
pub trait Play: Sealed + Send {
    /// Whether an action would be a move now. None is once the play is won, and in Sokoban walking
    /// into a wall is not.
    fn allows(&self, _action: Action) -> bool {
        self.outcome() != Outcome::Won
    }

    /// Takes a turn, if the play [allows](Self::allows) it.
    fn step(&mut self, action: Action) -> Outcome;

    /// How the play stands.
    fn outcome(&self) -> Outcome;

    /// The present moment, for drawing.
    fn frame(&self) -> Frame;

    /// Where the pieces are that the player controls.
    fn players(&self) -> Vec<Pos>;

    /// Explains the pieces in a cell, and those that the last turn took from it. Empty unless the
    /// game is [inspectable](crate::GameInfo::inspectable).
    fn inspect(&self, _at: Pos) -> Vec<PieceReport> {
        Vec::new()
    }

    /// The place on the archive's map that this play earns, once it is won.
    fn place(&self) -> Option<Place>;

    /// A copy that goes on by itself.
    fn fork(&self) -> Box<dyn Play>;
}

impl dyn Play + '_ {
    /// Takes a turn for each action, and returns those that the play allowed.
    #[doc(hidden)]
    pub fn take_turns(&mut self, actions: &[Action]) -> Moves {
        let take = |&action: &Action| {
            let is_allowed = self.allows(action);
            self.step(action);
            is_allowed
        };
        actions.iter().copied().filter(take).collect()
    }

    /// The frame, given the one from before the last turn.
    pub(crate) fn frame_following(&self, before: &Frame) -> Frame {
        self.update_frame(before).unwrap_or_else(|| self.frame())
    }

    /// The work of copying the play, taking the last turn and making its frame.
    pub(crate) fn cost_of_turn(&self, frame: &Frame) -> u64 {
        u64::from(self.work_of_turn()) + 4 * frame.pieces.len() as u64
    }

    /// Takes a turn for each action, and returns the last frame.
    pub(crate) fn frame_after(&mut self, actions: &[Action]) -> Frame {
        actions.iter().for_each(|&action| _ = self.step(action));
        self.frame()
    }
}
