//! What happened in a win, read from its frames: which rules and pieces changed, and when.

use indexmap::{IndexMap, IndexSet};
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use crate::{
    Action, Frame, GameId, Level, Moves, NotWon, Piece, PieceChange, PieceId, Pos, Rule, Tile,
    TileLook, hashing, replay,
};

/// A rule that was, at some time, not as it is at the start.
pub struct RuleChange {
    /// Its cells are those on which its words start.
    pub rule: Rule,
    pub is_made: bool,
    /// The number of moves before the one that first changed it.
    pub turn: usize,
    /// The pieces that changed or were met while it was so.
    pub stirred: FxHashSet<Tile>,
}

/// A piece that the player pushed or pulled.
pub struct Handled {
    /// As it starts.
    pub piece: Piece,
    /// The numbers of moves before the first time and the last.
    pub first_turn: usize,
    pub last_turn: usize,
    pub last_way: Action,
    pub has_turned: bool,
    /// Where it is at the win, unless it is gone.
    pub end: Option<Pos>,
}

pub struct Trace {
    pub moves: Moves,
    /// The number of moves, less those that only led back to an earlier position.
    pub direct_moves: usize,
    /// In a game whose players count them.
    pub pushes: Option<usize>,
    pub start: Frame,
    pub rules: IndexMap<String, RuleChange, FxBuildHasher>,
    /// The pieces that were ever moved, changed or gone.
    pub changed: FxHashSet<PieceId>,
    pub handled: IndexMap<PieceId, Handled, FxBuildHasher>,
    /// What is in the players' cells at the win, with the players themselves.
    pub met_at_win: Vec<Piece>,
    /// The pieces at the start.
    began: FxHashMap<PieceId, Piece>,
}

impl Trace {
    pub fn of(level: &Level, moves: &[Action]) -> Result<Self, NotWon> {
        let moves = replay(level, moves)?.solution;
        let mut play = level.game().start(level);
        let mut before = play.frame();
        let mut trace = Self {
            moves: moves.clone(),
            direct_moves: 0,
            pushes: None,
            start: before.clone(),
            rules: IndexMap::default(),
            changed: FxHashSet::default(),
            handled: IndexMap::default(),
            met_at_win: Vec::new(),
            began: before.pieces.iter().map(|it| (it.id, *it)).collect(),
        };
        // The positions of the direct path, each as a hash of how it differs from the start.
        let mut players = play.players();
        let mut path = IndexSet::<_, FxBuildHasher>::from_iter([(0, facings(&before, &players))]);
        let mut position = 0_u64;
        for (turn, &action) in moves.iter().enumerate() {
            play.step(action);
            let after = play.frame_following(&before);
            let changes = before.changes_to(&after);
            let left = || changes.iter().filter_map(|it| it.was);
            let came = || changes.iter().filter_map(|it| it.now);
            trace.changed.extend(left().map(|piece| piece.id));
            for side in [1, -1].into_iter().filter(|_| action != Action::Wait) {
                if let Some(piece) = before.shifted(&after, &players, action, side)
                    && (came().any(|it| it.id == piece.id)
                        || is_pushable(level.game(), &before, &piece))
                {
                    trace.note_handling(piece, turn, action);
                }
            }
            if before.rules != after.rules {
                trace.note_rules(turn, &after);
            }
            trace.note_stirred(&before, &after, &changes);
            position = position
                .wrapping_add(hash(came()))
                .wrapping_sub(hash(left()));
            players = play.players();
            let (index, _) = path.insert_full((position, facings(&after, &players)));
            path.truncate(index + 1);
            before = after;
        }
        let players = FxHashSet::from_iter(players);
        for piece in &before.pieces {
            (trace.met_at_win).extend(players.contains(&piece.at).then_some(*piece));
            if let Some(handled) = trace.handled.get_mut(&piece.id) {
                handled.end = Some(piece.at);
            }
        }
        (trace.direct_moves, trace.pushes) = (path.len() - 1, before.pushes);
        Ok(trace)
    }

    /// Where a piece is at the start, unless it was made in play.
    pub fn origin(&self, id: PieceId) -> Option<Pos> {
        self.began.get(&id).map(|piece| piece.at)
    }

    /// When a box was last pushed onto a goal. `None` if one was there throughout.
    pub fn filled(&self, goal: Pos) -> Option<usize> {
        let filler = self.handled.values().find(|it| it.end == Some(goal));
        filler.map(|it| it.last_turn)
    }

    fn note_handling(&mut self, now: Piece, turn: usize, way: Action) {
        let Some(&piece) = self.began.get(&now.id) else {
            return;
        };
        let handled = self.handled.entry(piece.id).or_insert(Handled {
            piece,
            first_turn: turn,
            last_turn: turn,
            last_way: way,
            has_turned: false,
            end: None,
        });
        handled.has_turned |= handled.last_way != way;
        (handled.last_turn, handled.last_way) = (turn, way);
    }

    fn note_rules(&mut self, turn: usize, after: &Frame) {
        let made = after.rules_not_in(&self.start).map(|it| (it, true));
        let broken = self.start.rules_not_in(after).map(|it| (it, false));
        for (rule, is_made) in made.chain(broken) {
            if self.rules.contains_key(&rule.text) {
                continue;
            }
            let mut rule = rule.clone();
            if is_made {
                let is_word =
                    |it: &&Piece| rule.cells.contains(&it.at) && rule.tiles.contains(&it.tile);
                let words = after.pieces.iter().filter(is_word);
                rule.cells = words.filter_map(|word| self.origin(word.id)).collect();
            }
            let change = RuleChange {
                rule,
                is_made,
                turn,
                stirred: FxHashSet::default(),
            };
            self.rules.insert(change.rule.text.clone(), change);
        }
    }

    fn note_stirred(&mut self, before: &Frame, after: &Frame, changes: &[PieceChange]) {
        if self.rules.is_empty() {
            return;
        }
        let [then, now] = [before, after].map(|frame| {
            FxHashSet::from_iter(frame.rules_in_force().map(|rule| rule.text.as_str()))
        });
        let stirred = stirred(after, changes);
        for (text, change) in &mut self.rules {
            // A rule can act in the turn that makes it, but what moves as one is broken moved under it.
            if then.contains(text.as_str()) == change.is_made
                || change.is_made && now.contains(text.as_str())
            {
                change.stirred.extend(&stirred);
            }
        }
    }
}

/// The pieces that a turn changed, those that one came to, and those at or beside one that is gone.
fn stirred(after: &Frame, changes: &[PieceChange]) -> FxHashSet<Tile> {
    let came = changes.iter().filter_map(|it| it.now);
    let gone = changes
        .iter()
        .filter_map(|it| it.was.filter(|_| it.now.is_none()));
    let around = gone.flat_map(|piece| piece.at.neighbours().chain([piece.at]));
    let cells = FxHashSet::from_iter(came.map(|piece| piece.at).chain(around));
    let met = after.pieces.iter().filter(|it| cells.contains(&it.at));
    let left = changes.iter().filter_map(|it| it.was.as_ref());
    met.chain(left).map(|piece| piece.tile).collect()
}

fn hash(pieces: impl Iterator<Item = Piece>) -> u64 {
    hashing::of_set(pieces.map(|piece| (piece.tile, piece.at)))
}

/// A hash of the ways that the pieces face, but for the first player, which turns at every step.
fn facings(frame: &Frame, players: &[Pos]) -> u64 {
    let turned = frame.pieces.iter().filter(|it| it.facing != Action::Right);
    let others = turned.filter(|it| Some(&it.at) != players.first());
    hashing::of_set(others.map(|it| (it.id, it.facing)))
}

/// The name of a piece that is no word.
pub fn object(game: GameId, tile: Tile) -> Option<String> {
    let (name, look) = game.pieces(tile).pop()?;
    (look == TileLook::Object).then_some(name)
}

/// A piece that vanishes in front of a player may have been pushed to its end, or just walked into.
fn is_pushable(game: GameId, frame: &Frame, piece: &Piece) -> bool {
    let rule = object(game, piece.tile).map(|name| format!("{} IS PUSH", name.to_uppercase()));
    frame
        .rules_in_force()
        .any(|it| Some(&it.text) == rule.as_ref())
}
