//! What each move of a solution does to the pieces and the rules.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Action, Frame, GameId, Level, Piece, Play, Pos, Rule, Tile, TileLook};

/// A play is followed for this much work, in the units of a lookahead. That is 10,000 moves on a
/// level of 500 pieces.
const MAX_WORK: u64 = 20_000_000;

/// A piece as it was before a move, and its cell afterwards unless it is gone.
pub(super) type Shift = (Piece, Option<Pos>);

/// What one move did.
pub(super) struct Turn {
    pub action: Action,
    /// Every player, in the order of their cells.
    pub players: Vec<Shift>,
    /// The other pieces that moved or are gone.
    pub others: Vec<Shift>,
    /// One of those that was right in front of a player.
    pub pushed: Option<Piece>,
    pub made: Vec<Rule>,
    pub broken: Vec<Rule>,
}

/// A play that tells what each move does.
pub(super) struct Follower {
    pub play: Box<dyn Play>,
    pub frame: Frame,
    work: u64,
}

impl Follower {
    pub fn new(level: &Level) -> Self {
        let play = level.game().start(level);
        Self {
            frame: play.frame(),
            play,
            work: 0,
        }
    }

    /// `None` once the play has taken too much work.
    pub fn step(&mut self, action: Action) -> Option<Turn> {
        if self.work > MAX_WORK {
            return None;
        }
        let cells = self.play.players();
        self.play.step(action);
        let after = self.play.frame_following(&self.frame);
        self.work += self.play.cost_of_turn(&after);
        let before = std::mem::replace(&mut self.frame, after);
        let changes = before.changes_to(&self.frame).into_iter();
        let ends = changes.filter_map(|it| Some((it.was?.id, it.now.map(|now| now.at))));
        let ends = FxHashMap::from_iter(ends);
        let (mut players, mut others) = (Vec::new(), Vec::new());
        let mut unseen = FxHashSet::from_iter(&cells);
        // A player is drawn over all else in its cell.
        for &piece in before.pieces.iter().rev() {
            let to = ends.get(&piece.id).copied().unwrap_or(Some(piece.at));
            if unseen.remove(&piece.at) {
                players.push((piece, to));
            } else if to != Some(piece.at) {
                others.push((piece, to));
            }
        }
        players.sort_by_key(|(player, _)| player.at);
        Some(Turn {
            action,
            players,
            others,
            pushed: before.shifted(&self.frame, &cells, action, 1),
            made: self.frame.rules_not_in(&before).cloned().collect(),
            broken: before.rules_not_in(&self.frame).cloned().collect(),
        })
    }

    pub fn has_rule(&self, text: &str) -> bool {
        self.frame.rules_in_force().any(|rule| rule.text == text)
    }

    /// The piece that is drawn over the others in a cell.
    pub fn top(&self, at: Pos) -> Option<Piece> {
        let mut pieces = self.frame.pieces.iter();
        pieces.rfind(|piece| piece.at == at).copied()
    }
}

/// What each of some moves does, as far as they can be followed.
pub(super) fn turns(level: &Level, moves: &[Action]) -> Vec<Turn> {
    let mut follower = Follower::new(level);
    moves.iter().map_while(|&it| follower.step(it)).collect()
}

/// What a sentence calls a piece: "rock", or "word ROCK".
pub(super) fn name(game: GameId, tile: Tile) -> String {
    match game.pieces(tile).pop() {
        Some((_, TileLook::Terrain)) => "wall".to_owned(),
        Some((name, TileLook::Object)) => name.trim_end_matches(" on goal").to_owned(),
        Some((name, _)) => format!("word {}", name.to_uppercase()),
        None => "piece".to_owned(),
    }
}

/// What a cell holds once a piece of this sort is taken off it, whichever way it faces.
pub(super) fn without(level: &Level, at: Pos, piece: Tile) -> Tile {
    let game = level.game();
    let mut layers = game.layers(level[at]);
    layers.retain(|&layer| game.pieces(layer) != game.pieces(piece));
    game.stack(&layers).unwrap_or(game.info().empty)
}
