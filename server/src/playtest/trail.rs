//! Replaying what a tester pressed, to learn where it ends and where the players went.

use std::collections::{BTreeMap, VecDeque};
use std::time::Instant;

use rustc_hash::FxHashMap;
use tilejam_core::{Action, Level, MAX_MOVES, Moves, Outcome, Play, Pos};
use tilejam_crdt::control::Press;
use tilejam_room::Refused;
use tilejam_room::limits::figure;

use super::reports::CellHeat;
use crate::limits::TRAIL_TIME;

/// A play cannot step back, so an undo replays from a copy. One is kept every so many moves.
const COPY_EVERY: usize = 16;
const COPIES_KEPT: usize = 32;

/// Where a line of moves leads.
pub(super) struct Ending {
    /// The moves that counted.
    pub line: Moves,
    pub won: bool,
    pub players: Vec<Pos>,
}

impl Ending {
    pub fn of(level: &Level, moves: &str) -> Result<Self, Refused> {
        let moves = (level.game().read_moves(moves))
            .map_err(|error| Refused::invalid(format!("The moves cannot be read: {error}.")))?;
        if moves.len() > MAX_MOVES {
            return Err(Refused::too_many_moves());
        }
        let mut play = level.game().start(level);
        Ok(Self {
            line: play.take_turns(&moves),
            won: play.outcome() == Outcome::Won,
            players: play.players(),
        })
    }
}

/// How an attempt's inputs are written.
const LETTERS: [(char, Press); 7] = [
    ('u', Press::Move(Action::Up)),
    ('d', Press::Move(Action::Down)),
    ('l', Press::Move(Action::Left)),
    ('r', Press::Move(Action::Right)),
    ('s', Press::Move(Action::Wait)),
    ('z', Press::Undo),
    ('x', Press::Restart),
];

pub(super) fn read_inputs(text: &str) -> Result<Vec<Press>, Refused> {
    if text.len() > MAX_MOVES {
        let most = figure(MAX_MOVES);
        return Err(Refused::limit(format!(
            "An attempt can have at most {most} inputs."
        )));
    }
    let read = |(letter, number): (char, usize)| {
        let mut known = LETTERS.into_iter();
        let found = known.find(|(known, _)| known.eq_ignore_ascii_case(&letter));
        found.map(|(_, input)| input).ok_or_else(|| {
            Refused::invalid(format!(
                "Input {number} is {letter:?}; an input is one of u, d, l, r, s, z and x."
            ))
        })
    };
    text.chars().zip(1..).map(read).collect()
}

pub(super) fn write_inputs(inputs: &[Press]) -> String {
    let letter = |input: &Press| LETTERS.iter().find(|(_, known)| known == input);
    inputs
        .iter()
        .filter_map(letter)
        .map(|pair| pair.0)
        .collect()
}

/// A play that can be undone.
struct Undoable {
    start: Box<dyn Play>,
    /// Recent positions along `line`, each with the number of moves that lead to it.
    copies: VecDeque<(usize, Box<dyn Play>)>,
    line: Vec<Action>,
    /// The position after the first `played` moves of `line`. It lags after an undo.
    play: Box<dyn Play>,
    played: usize,
}

impl Undoable {
    fn new(level: &Level) -> Self {
        let start = level.game().start(level);
        Self {
            play: start.fork(),
            start,
            copies: VecDeque::new(),
            line: Vec::new(),
            played: 0,
        }
    }

    fn keep_moves(&mut self, count: usize) {
        self.line.truncate(count);
        if self.played > count {
            self.copies.retain(|&(moves, _)| moves <= count);
            (self.played, self.play) = match self.copies.back() {
                Some((moves, copy)) => (*moves, copy.fork()),
                None => (0, self.start.fork()),
            };
        }
    }

    /// Plays to the end of the line. `None` if time runs out.
    fn catch_up(&mut self, deadline: Instant) -> Option<&dyn Play> {
        while Instant::now() < deadline {
            let Some(&action) = self.line.get(self.played) else {
                return Some(&*self.play);
            };
            self.play.step(action);
            self.played += 1;
            if self.played.is_multiple_of(COPY_EVERY) {
                if self.copies.len() == COPIES_KEPT {
                    self.copies.pop_front();
                }
                self.copies.push_back((self.played, self.play.fork()));
            }
        }
        None
    }
}

/// Where the players of one attempt went.
#[derive(Default)]
pub(super) struct Trail {
    /// A count stops at 255, so that no one attempt outweighs all the others.
    visits: BTreeMap<Pos, u8>,
    /// Where there last were any players.
    last_seen: Vec<Pos>,
}

impl Trail {
    /// Also takes out the moves that the game did not allow, so that an undo takes back the move
    /// before it. Undo and restart get round the engine's own limit on a play, so this has a limit
    /// on time, past which it leaves the inputs as they are.
    pub fn follow(level: &Level, inputs: &mut Vec<Press>) -> Self {
        let (mut trail, mut play) = (Self::default(), Undoable::new(level));
        let deadline = Instant::now() + TRAIL_TIME;
        trail.visit(Vec::new(), play.start.players());
        let mut counts = |input| {
            match input {
                Press::Undo => play.keep_moves(play.line.len().saturating_sub(1)),
                Press::Restart => play.keep_moves(0),
                Press::Move(action) => {
                    let before = play.catch_up(deadline)?;
                    if !before.allows(action) {
                        return Some(false);
                    }
                    let from = before.players();
                    play.line.push(action);
                    trail.visit(from, play.catch_up(deadline)?.players());
                }
            }
            Some(true)
        };
        inputs.retain(|&input| Instant::now() >= deadline || counts(input).unwrap_or(true));
        trail
    }

    fn visit(&mut self, mut from: Vec<Pos>, to: Vec<Pos>) {
        from.sort_unstable();
        for at in to.iter().filter(|at| from.binary_search(at).is_err()) {
            let visits = self.visits.entry(*at).or_default();
            *visits = visits.saturating_add(1);
        }
        if let Some(seen) = [to, from].into_iter().find(|cells| !cells.is_empty()) {
            self.last_seen = seen;
        }
    }

    /// The trail as it is stored. If no player is left, it stops where the last was seen.
    pub fn stopped_at(self, players: &[Pos]) -> Vec<u8> {
        let stops = match players {
            [] => &self.last_seen,
            _ => players,
        };
        let mut cells = BTreeMap::from_iter(self.visits.iter().map(|(&at, &n)| (at, (n, false))));
        for &at in stops {
            cells.entry(at).or_insert((1, true)).1 = true;
        }
        let bytes =
            |(at, (visits, stopped)): (Pos, (u8, bool))| [at.x, at.y, visits, stopped.into()];
        cells.into_iter().flat_map(bytes).collect()
    }
}

/// The sum of many stored trails.
#[derive(Default)]
pub struct Heat(FxHashMap<Pos, (u32, u32)>);

impl Heat {
    pub fn add(&mut self, trail: &[u8], gave_up: bool) {
        for &[x, y, visits, stopped] in trail.as_chunks().0 {
            let cell = self.0.entry(Pos::new(x, y)).or_default();
            cell.0 += u32::from(visits);
            cell.1 += u32::from(gave_up && stopped == 1);
        }
    }

    /// In reading order.
    pub fn cells(self) -> Vec<CellHeat> {
        let cell = |(at, (visits, gave_up))| CellHeat {
            at,
            visits,
            gave_up,
        };
        let mut cells = Vec::from_iter(self.0.into_iter().map(cell));
        cells.sort_unstable_by_key(|cell| (cell.at.y, cell.at.x));
        cells
    }
}

#[cfg(test)]
mod tests {
    use tilejam_core::GameId;

    use super::*;

    /// The column, visits and give-ups of each cell that was visited.
    fn heat(level: &Level, inputs: &str, moves: &str) -> Vec<(u8, u32, u32)> {
        let trail = Trail::follow(level, &mut read_inputs(inputs).unwrap());
        let mut heat = Heat::default();
        let players = Ending::of(level, moves).unwrap().players;
        heat.add(&trail.stopped_at(&players), true);
        let cells = heat.cells().into_iter();
        Vec::from_iter(cells.map(|cell| (cell.at.x, cell.visits, cell.gave_up)))
    }

    fn corridor() -> Level {
        Level::from_rows(GameId::Sokoban, &["########", "#@---$.#", "########"]).unwrap()
    }

    #[test]
    fn what_was_undone_or_restarted_was_visited_and_a_bump_is_not_undone() {
        assert_eq!(
            heat(&corridor(), "zrrruzzrxr", "r"),
            [(1, 1, 0), (2, 2, 1), (3, 2, 0), (4, 1, 0)]
        );
    }

    #[test]
    fn undo_goes_back_further_than_the_copies_that_are_kept() {
        let pairs = COPY_EVERY * COPIES_KEPT;
        let inputs = format!("rr{}{}r", "lr".repeat(pairs), "zz".repeat(pairs));
        assert_eq!(
            heat(&corridor(), &inputs, "rrr"),
            [(1, 1, 0), (2, 255, 0), (3, 255, 0), (4, 1, 1)]
        );
    }

    #[test]
    fn a_player_who_is_destroyed_gave_up_where_last_seen() {
        let level = Level::from_rows(GameId::Baba, &["B12K14", "b.k..."]).unwrap();
        assert_eq!(heat(&level, "rr", "rr"), [(0, 1, 0), (1, 1, 1)]);
    }
}
