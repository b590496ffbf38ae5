//! Looking ahead, walking to a cell and carrying a box, through the crate's public interface.

use rand::rngs::StdRng;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use tilejam_core::assist::{Difference, Lookahead, route};
use tilejam_core::{Action, Frame, GameId, Level, Moves, Outcome, Play, Pos};

fn level(game: GameId, drawing: &str) -> Level {
    Level::from_rows(game, &Vec::from_iter(drawing.lines().map(str::trim))).unwrap()
}

fn after(level: &Level, actions: &[Action]) -> Box<dyn Play> {
    let mut play = level.game().start(level);
    actions.iter().for_each(|&action| _ = play.step(action));
    play
}

fn moves(letters: &str) -> Moves {
    letters.parse().unwrap()
}

/// As the documentation of a `Difference` tells a client to.
fn apply(mut frame: Frame, change: Difference) -> Frame {
    let gone = change.gone.unwrap_or_default();
    frame.pieces.retain(|piece| !gone.contains(&piece.id));
    for piece in change.pieces.into_iter().flatten() {
        match frame.pieces.iter_mut().find(|old| old.id == piece.id) {
            Some(old) => *old = piece,
            None => frame.pieces.push(piece),
        }
    }
    if let Some(order) = change.order {
        (frame.pieces).sort_by_key(|piece| order.iter().position(|&id| id == piece.id));
    }
    frame.rules = change.rules.unwrap_or(frame.rules);
    frame.outcome = change.outcome.unwrap_or(frame.outcome);
    frame.stopped = change.stopped.or(frame.stopped);
    frame.pushes = change.pushes.or(frame.pushes);
    frame.stuck = change.stuck.unwrap_or(frame.stuck);
    frame
}

/// Checks every position of a lookahead against a plain replay, and gives the actions that lead to each.
fn check_lookahead(level: &Level, known: &[Action], line: &[Action]) -> Vec<Moves> {
    let mut positions = vec![(Vec::new(), after(level, known).frame())];
    for turn in Lookahead::turns(level, after(level, known), line) {
        let (mut path, mut frame) = positions[turn.after].clone();
        let mut play = after(level, &[known, &path].concat());
        assert_eq!(turn.change.is_some(), play.allows(turn.action));
        play.step(turn.action);
        path.push(turn.action);
        frame = apply(frame, turn.change.unwrap_or_default());
        assert_eq!(
            frame,
            play.frame(),
            "{known:?}, then {path:?}, on\n{level:?}"
        );
        positions.push((path, frame));
    }
    positions
        .into_iter()
        .map(|(path, _)| path.into_iter().collect())
        .collect()
}

#[test]
fn every_position_ahead_is_the_one_that_playing_gives() {
    let mut rng = StdRng::seed_from_u64(0);
    for &game in GameId::ALL.iter() {
        for starter in game.starters() {
            let actions = &game.info().actions;
            let mut wander = |most| {
                let count = rng.random_range(0..most);
                Vec::from_iter((0..count).map(|_| *actions.choose(&mut rng).unwrap()))
            };
            for _ in 0..3 {
                check_lookahead(&starter.level, &wander(20), &wander(10));
            }
        }
    }
}

#[test]
fn pieces_that_are_made_destroyed_and_reordered_ahead_are_right_too() {
    let level = level(
        GameId::BabaFull,
        "BABA IS   YOU  .    KEKE MAKE rock
         ROCK IS   .    PUSH baba ROCK .
         KEKE IS   MOVE .    keke IS   water
         FLAG IS   WORD flag IS   SINK .",
    );
    check_lookahead(&level, &[], &[]);
    check_lookahead(&level, &moves("l"), &moves("dlur"));
}

#[test]
fn it_covers_any_three_moves_and_a_long_straight_line() {
    let row = ".".repeat(20);
    let level = level(
        GameId::Baba,
        &format!("B12F13{}\n{row}\nb{}", &row[6..], &row[1..]),
    );

    let paths = check_lookahead(&level, &[], &[]);

    assert_eq!(paths.iter().filter(|path| path.len() == 3).count(), 125);
    assert!(paths.contains(&moves("rrrrrrrrrrrr")));
}

#[test]
fn a_level_where_everything_moves_gets_fewer_turns_and_not_more_bytes() {
    let rules = format!("BABA IS YOU{}", " .".repeat(27));
    let crowd = vec![["baba", "."].repeat(15).join(" "); 6].join("\n");
    let level = level(GameId::BabaFull, &format!("{rules}\n{crowd}"));

    let turns = Lookahead::turns(&level, after(&level, &[]), &[]);

    assert!((5..30).contains(&turns.len()), "{}", turns.len());
    let (_, all_but_last) = turns.split_last().unwrap();
    assert!(serde_json::to_vec(all_but_last).unwrap().len() < Lookahead::MAX_BYTES);
}

fn route_to(level: &Level, thing: Option<(u8, u8)>, (x, y): (u8, u8)) -> Option<String> {
    let thing = thing.map(|(x, y)| Pos::new(x, y));
    let found = route(level, after(level, &[]).as_ref(), thing, Pos::new(x, y));
    found.map(|moves| moves.to_string())
}

#[test]
fn a_walk_goes_round_what_it_would_push_and_what_would_kill_it() {
    let level = level(
        GameId::BabaFull,
        "BABA IS YOU  .     ROCK IS PUSH
         baba .  rock .     .    .  .
         .    .  skull .    .    .  .
         .    .  flag .     .    .  .
         .    .  .    .     FLAG IS WIN
         SKULL IS DEFEAT .  .    .  .",
    );

    let way = route_to(&level, None, (4, 1)).unwrap();

    assert_eq!(way.len(), 10);
    let (start, end) = (after(&level, &[]).frame(), after(&level, &moves(&way)));
    assert_eq!(
        (end.players(), end.outcome()),
        (vec![Pos::new(4, 1)], Outcome::Playing)
    );
    let moved = end
        .frame()
        .pieces
        .into_iter()
        .filter(|it| !start.pieces.contains(it));
    assert_eq!(moved.count(), 1);
    assert_eq!(route_to(&level, None, (2, 2)), None);
    assert_eq!(route_to(&level, None, (60, 2)), None);
    assert_eq!(route_to(&level, None, (2, 3)).unwrap().len(), 4);
}

const WAREHOUSE: &str = "#######
                         #-----#
                         #@$-*-#
                         #---.-#
                         #######";

#[test]
fn a_click_beside_the_player_pushes_and_one_further_off_does_not() {
    let level = level(GameId::Sokoban, WAREHOUSE);

    assert_eq!(route_to(&level, None, (2, 2)).unwrap(), "r");
    assert_eq!(route_to(&level, None, (3, 2)).unwrap().len(), 4);
    assert_eq!(route_to(&level, None, (4, 2)), None);
}

#[test]
fn a_box_is_carried_in_the_fewest_pushes_and_no_other_moves() {
    let level = level(GameId::Sokoban, WAREHOUSE);

    let play = after(
        &level,
        &moves(&route_to(&level, Some((2, 2)), (4, 3)).unwrap()),
    );

    assert_eq!(
        (play.outcome(), play.frame().pushes),
        (Outcome::Won, Some(3))
    );
    assert_eq!(route_to(&level, Some((2, 2)), (4, 2)), None);
    assert_eq!(route_to(&level, Some((3, 2)), (4, 3)), None);
    assert_eq!(route_to(&level, Some((99, 2)), (4, 3)), None);
}

#[test]
fn a_box_is_marked_once_it_can_reach_no_goal() {
    let level = level(GameId::Sokoban, WAREHOUSE);
    let stuck = |letters| {
        let Frame { pieces, stuck, .. } = after(&level, &moves(letters)).frame();
        let marked = pieces.iter().filter(|piece| stuck.contains(&piece.id));
        Vec::from_iter(marked.map(|piece| piece.at))
    };

    assert_eq!(stuck("urd"), []);
    assert_eq!(stuck("dru"), [Pos::new(2, 1)]);
}
