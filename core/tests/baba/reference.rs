//! The game written the slow and obvious way, sharing no code with the engine.

use tilejam_core::{Action, Level, Outcome};

const IS: char = '1';
const YOU: char = '2';
const WIN: char = '3';
const KILL: char = '4';
const PUSH: char = '5';
const STOP: char = '6';
const MOVE: char = '7';
const HOT: char = '8';
const MELT: char = '9';
const SINK: char = '0';

type Xy = (i32, i32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Piece {
    pub symbol: char,
    /// `None` once destroyed.
    pub at: Option<Xy>,
    pub facing: Action,
    moved: bool,
}

impl Piece {
    fn is_word(&self) -> bool {
        !self.symbol.is_ascii_lowercase()
    }
}

#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Reference {
    open_cells: Vec<Xy>,
    pub pieces: Vec<Piece>,
    /// The first and last word of each.
    pub rules: Vec<(char, char)>,
}

fn beside((x, y): Xy, way: Action) -> Xy {
    match way {
        Action::Up => (x, y - 1),
        Action::Down => (x, y + 1),
        Action::Left => (x - 1, y),
        Action::Right => (x + 1, y),
        _ => (x, y),
    }
}

impl Reference {
    pub fn new(level: &Level) -> Self {
        let mut game = Self {
            open_cells: Vec::new(),
            pieces: Vec::new(),
            rules: Vec::new(),
        };
        for (at, tile) in level.cells() {
            let (at, symbol) = ((at.x.into(), at.y.into()), tile.symbol());
            if symbol != '_' {
                game.open_cells.push(at);
            }
            if symbol != '_' && symbol != '.' {
                game.pieces.push(Piece {
                    symbol,
                    at: Some(at),
                    facing: Action::Right,
                    moved: false,
                });
            }
        }
        game.read_rules();
        game
    }

    pub fn turn(&mut self, action: Action) -> Outcome {
        if action != Action::Wait {
            for piece in self.in_rule_order(YOU) {
                self.try_move(&[piece], action);
            }
            self.collide();
        }
        for piece in self.in_rule_order(MOVE) {
            let way = self.pieces[piece].facing;
            if !self.try_move(&[piece], way) {
                self.pieces[piece].facing = match way {
                    Action::Up => Action::Down,
                    Action::Down => Action::Up,
                    Action::Left => Action::Right,
                    _ => Action::Left,
                };
            }
        }
        self.collide();
        if self
            .pieces
            .iter()
            .any(|piece| piece.is_word() && piece.moved)
        {
            self.read_rules();
        }
        self.pieces.iter_mut().for_each(|piece| piece.moved = false);

        if self
            .pairs()
            .any(|(a, b)| self.is(a, YOU) && self.is(b, WIN))
        {
            Outcome::Won
        } else if self.in_rule_order(YOU).is_empty() {
            Outcome::Lost
        } else {
            Outcome::Playing
        }
    }

    fn read_rules(&mut self) {
        let word = |at| {
            let mut words = self.pieces.iter().filter(|piece| piece.is_word());
            let word = words.find(|piece| piece.at == Some(at));
            word.map_or(' ', |piece| piece.symbol)
        };
        let mut rules = Vec::new();
        for is in self.pieces.iter().filter(|piece| piece.symbol == IS) {
            let (x, y) = is.at.unwrap();
            for (before, after) in [((x - 1, y), (x + 1, y)), ((x, y - 1), (x, y + 1))] {
                let rule @ (first, last) = (word(before), word(after));
                if first.is_ascii_uppercase() && last != ' ' && last != IS && !rules.contains(&rule)
                {
                    rules.push(rule);
                }
            }
        }
        for &(x, y) in &rules {
            if y.is_ascii_uppercase() && !rules.contains(&(x, x)) {
                for piece in &mut self.pieces {
                    if piece.symbol == x.to_ascii_lowercase() {
                        (piece.symbol, piece.facing) = (y.to_ascii_lowercase(), Action::Right);
                    }
                }
            }
        }
        self.rules = rules;
    }

    fn is(&self, piece: usize, property: char) -> bool {
        let piece = self.pieces[piece];
        let rule = (piece.symbol.to_ascii_uppercase(), property);
        !piece.is_word() && self.rules.contains(&rule)
    }

    fn remaining(&self) -> impl Iterator<Item = usize> {
        (0..self.pieces.len()).filter(|&piece| self.pieces[piece].at.is_some())
    }

    fn in_rule_order(&self, property: char) -> Vec<usize> {
        let rules = self.rules.iter().filter(|rule| rule.1 == property);
        let objects = rules.flat_map(|rule| {
            self.remaining()
                .filter(|&piece| self.pieces[piece].symbol == rule.0.to_ascii_lowercase())
        });
        objects.collect()
    }

    fn try_move(&mut self, movers: &[usize], way: Action) -> bool {
        let to = beside(self.pieces[movers[0]].at.unwrap(), way);
        if movers.iter().any(|&piece| self.pieces[piece].moved) || !self.open_cells.contains(&to) {
            return false;
        }
        let mut pushed = Vec::new();
        for other in self
            .remaining()
            .filter(|&other| self.pieces[other].at == Some(to))
        {
            if self.is(other, STOP) {
                return false;
            } else if self.pieces[other].is_word() || self.is(other, PUSH) {
                pushed.push(other);
            } else if self.is(other, YOU) {
                if movers.iter().any(|&piece| self.is(piece, YOU)) {
                    return false;
                }
            } else if self.is(other, MOVE) {
                return false;
            }
        }
        if !pushed.is_empty() && !self.try_move(&pushed, way) {
            return false;
        }
        for &piece in movers {
            let piece = &mut self.pieces[piece];
            (piece.at, piece.facing, piece.moved) = (Some(to), way, true);
        }
        true
    }

    /// Every two objects that share a cell, each with itself included.
    fn pairs(&self) -> impl Iterator<Item = (usize, usize)> {
        let objects = || {
            self.remaining()
                .filter(|&piece| !self.pieces[piece].is_word())
        };
        let all = objects().flat_map(move |a| objects().map(move |b| (a, b)));
        all.filter(|&(a, b)| self.pieces[a].at == self.pieces[b].at)
    }

    fn collide(&mut self) {
        self.destroy(|game, a, b| game.is(a, YOU) && (game.is(b, KILL) || game.is(b, SINK)));
        self.destroy(|game, a, b| game.is(a, SINK) && a != b);
        self.destroy(|game, a, b| game.is(a, HOT) && game.is(b, MELT));
    }

    fn destroy(&mut self, collides: fn(&Self, usize, usize) -> bool) {
        let pairs: Vec<_> = self
            .pairs()
            .filter(|&(a, b)| collides(self, a, b))
            .collect();
        for (a, b) in pairs {
            self.pieces[a].at = None;
            self.pieces[b].at = None;
        }
    }
}
