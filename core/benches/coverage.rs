//! The archive cells filled over a minute on one thread: by the cartographer, and by random levels
//! that are judged in the same way.

use std::time::Instant;

use tilejam_core::cartographer::{Cartographer, Discovery};
use tilejam_core::{GameId, Level};

const GAME: GameId = GameId::Baba;
const SECONDS: [u64; 4] = [5, 15, 30, 60];

fn main() {
    cover("cartographer", Cartographer::explore);
    cover("random levels", |map, seed| {
        let mut level = Level::blank(GAME, 10, 10).expect("it is a size");
        GAME.sketch(&mut level, Some(seed));
        map.evaluate(level)
    });
}

fn cover(name: &str, discover: impl Fn(&Cartographer, u64) -> Discovery) {
    let mut map = Cartographer::new(
        GAME,
        GAME.starters().iter().map(|starter| starter.level.clone()),
    );
    let (began, mut seeds) = (Instant::now(), 0..);
    for seconds in SECONDS {
        for seed in seeds
            .by_ref()
            .take_while(|_| began.elapsed().as_secs() < seconds)
        {
            map.take(discover(&map, seed));
        }
        println!("{name}: {} cells after {seconds} s", map.elites().len());
    }
}
