//! Chooses a level's ideas from `ideas.txt`, and casts nouns in their roles.

use std::sync::LazyLock;

use rand::RngExt;
use rand::rngs::SmallRng;
use rand::seq::{IndexedMutRandom, IndexedRandom};
use rustc_hash::FxHashMap;

use crate::{Action, GameId, Tile, TileLook};

/// A level with more opening and made rules than this looks crowded.
const MAX_RULES: usize = 8;
/// How often the rooms have walls that a rule makes STOP, in a game that has solid cells too.
const WALLED_SHARE: f64 = 0.2;

/// A line of `ideas.txt`: the words before its colon, and the text after.
type Line = (Vec<&'static str>, &'static str);

static LINES: LazyLock<Vec<Line>> = LazyLock::new(|| {
    let lines = include_str!("ideas.txt").lines();
    let lines = lines.filter_map(|line| line.split_once(": "));
    Vec::from_iter(lines.map(|(head, text)| (head.split(' ').collect(), text)))
});

/// What is done with some words, or with an object.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Step {
    /// A rule that always holds.
    Keep,
    /// A rule that the player must break.
    Break,
    /// A rule that the player must make.
    Make,
    /// A noun, and a rule whose subject the player must replace with it.
    Rename,
    /// An object that the player must push into the barrier.
    Push,
    /// An object in this room.
    Here,
    /// An object in the next room.
    Beyond,
    /// An object in this room that faces the barrier.
    Facing,
    /// An object in the next room that faces the barrier.
    Opposite,
}

/// What happens in one room.
#[derive(Default)]
pub struct Scene {
    pub steps: Vec<(Step, Vec<Tile>)>,
    /// What lies between this room and the next.
    pub barrier: Option<Tile>,
    /// `narrow`: the barrier is a single object.
    pub is_narrow: bool,
    /// `turn`: the barrier's objects face this room.
    pub is_turned: bool,
    /// `heading`: the ways in which the next room may lie.
    pub headings: Vec<Action>,
}

/// The ideas of a level, in the order in which they are needed.
pub struct Script {
    pub player: Tile,
    /// What the rooms' walls are made of.
    pub border: Tile,
    /// A scene for each room.
    pub scenes: Vec<Scene>,
}

impl Script {
    /// One to three gates and a goal. `None` if it has too many rules.
    pub fn choose(game: GameId, rng: &mut SmallRng) -> Option<Self> {
        let mut cast = Cast {
            game,
            roles: FxHashMap::default(),
            busy: Vec::new(),
        };
        let player = cast.tile("baba", rng)?;
        let mut basics = vec![(Step::Keep, cast.tiles("BABA IS YOU", rng)?)];
        let border = match cast.tile("solid", rng) {
            Some(solid) if !rng.random_bool(WALLED_SHARE) => solid,
            _ => {
                basics.push((Step::Keep, cast.tiles("BORDER IS STOP", rng)?));
                cast.tile("border", rng)?
            }
        };
        let gates = *[1, 1, 2, 2, 2, 2, 2, 3].choose(rng)?;
        let mut scenes = Vec::new();
        for kind in ["gate"].repeat(gates).into_iter().chain(["goal"]) {
            cast.roles
                .retain(|role, _| role == "baba" || role == "past");
            // Most lines that fail have a word that the game lacks.
            let (next, scene) = (0..20).find_map(|_| {
                let mut next = cast.clone();
                next.scene(kind, rng).map(|scene| (next, scene))
            })?;
            cast = next;
            scenes.push(scene);
        }
        if scenes[gates].barrier.is_some() {
            scenes.push(Scene::default());
        }
        let steps = || scenes.iter().flat_map(|scene| &scene.steps);
        if steps().any(|(step, words)| *step == Step::Rename && words[1..] == basics[0].1) {
            basics.remove(0);
        }
        let rules = basics.len() + steps().filter(|(_, tiles)| tiles.len() > 1).count();
        // Breaking a rule is a single push, which is too little for a level to consist of.
        let is_work =
            |(step, _): &&(Step, _)| matches!(step, Step::Make | Step::Rename | Step::Push);
        let has_work = steps().filter(is_work).count() > usize::from(rng.random_bool(0.75));
        scenes[0].steps.splice(..0, basics);
        (has_work && rules <= MAX_RULES).then_some(Self {
            player,
            border,
            scenes,
        })
    }
}

impl Scene {
    /// A gate or a goal for a level that has its nouns in some roles, and others that are busy.
    pub fn within(
        game: GameId,
        kind: &str,
        roles: &[(&str, String)],
        busy: &[&str],
        rng: &mut SmallRng,
    ) -> Option<Self> {
        let known = |name: &str| Some(game.info().tiles.iter().find(|it| it.name == name)?.name);
        let roles = roles
            .iter()
            .map(|(role, noun)| Some((role.to_string(), known(noun)?)));
        let roles = roles.collect::<Option<FxHashMap<_, _>>>()?;
        let busy = busy.iter().filter_map(|name| known(name));
        let busy = busy.chain(roles.values().copied()).collect();
        Cast { game, roles, busy }.scene(kind, rng)
    }
}

#[derive(Clone)]
struct Cast {
    game: GameId,
    /// The noun in each role of the present scene.
    roles: FxHashMap<String, &'static str>,
    /// The nouns that have had a role.
    busy: Vec<&'static str>,
}

impl Cast {
    fn scene(&mut self, kind: &str, rng: &mut SmallRng) -> Option<Scene> {
        // A line is as likely as it has barriers, since each leads to other archive cells.
        let lines = Vec::from_iter(lines(&[kind]));
        let weight = |(head, _): &&Line| head.len().max(2) - 1;
        let (head, text) = lines.choose_weighted(rng, weight).ok()?;
        let mut scene = Scene {
            headings: Action::WAYS.into(),
            ..Scene::default()
        };
        if let Some(&role) = head[1..].choose(rng) {
            scene.barrier = Some(self.tile(role, rng)?);
            let noun = self.roles.remove(role)?;
            self.roles.insert("x".to_owned(), noun);
            let barriers = Vec::from_iter(self::lines(&["barrier", role]));
            self.read(barriers.choose(rng)?.1, &mut scene, rng)?;
        }
        self.read(text, &mut scene, rng)?;
        Some(scene)
    }

    fn read(&mut self, text: &str, scene: &mut Scene, rng: &mut SmallRng) -> Option<()> {
        for step in text.split(", ") {
            let (verb, words) = step.split_once(' ').unwrap_or((step, ""));
            let mut add = |step| {
                self.tiles(words, rng)
                    .map(|it| scene.steps.push((step, it)))
            };
            match verb {
                "keep" => add(Step::Keep)?,
                "break" => add(Step::Break)?,
                "make" => add(Step::Make)?,
                "rename" => add(Step::Rename)?,
                "push" => add(Step::Push)?,
                "here" => add(Step::Here)?,
                "beyond" => add(Step::Beyond)?,
                "facing" => add(Step::Facing)?,
                "opposite" => add(Step::Opposite)?,
                "narrow" => scene.is_narrow = true,
                "turn" => scene.is_turned = true,
                "heading" => scene.headings.retain(|way| words.contains(way.letter())),
                // One of the barrier's own rules is to be broken.
                "disarm" => {
                    scene.steps.choose_mut(rng)?.0 = Step::Break;
                    self.roles.insert("past".to_owned(), self.roles["x"]);
                }
                // From now on the player is another noun.
                "become" => _ = self.roles.insert("baba".to_owned(), self.roles[words]),
                _ => unreachable!("ideas.txt has no step called {verb}"),
            }
        }
        Some(())
    }

    fn tiles(&mut self, names: &str, rng: &mut SmallRng) -> Option<Vec<Tile>> {
        names.split(' ').map(|name| self.tile(name, rng)).collect()
    }

    /// A word for a name in upper case, and otherwise an object. `None` if the game has none.
    fn tile(&mut self, name: &str, rng: &mut SmallRng) -> Option<Tile> {
        let role = name.to_lowercase();
        let is_word = role != name;
        if !self.roles.contains_key(&role)
            && let Some((_, nouns)) = lines(&["role", &role]).next()
        {
            let is_free =
                |noun: &&str| !self.busy.contains(noun) && self.find(noun, true).is_some();
            let free = Vec::from_iter(nouns.split(' ').filter(is_free));
            let noun = *(free.iter().find(|_| rng.random_bool(0.7))).or(free.first())?;
            self.busy.push(noun);
            self.roles.insert(role.clone(), noun);
        }
        self.find(self.roles.get(&role).copied().unwrap_or(&role), is_word)
    }

    fn find(&self, name: &str, is_word: bool) -> Option<Tile> {
        let is_thing =
            |look| matches!(look, TileLook::Object | TileLook::Terrain | TileLook::Empty);
        let mut tiles = self.game.info().tiles.iter();
        let found = tiles.find(|it| it.name == name && !it.unknown && is_thing(it.look) != is_word);
        found.map(|it| it.tile)
    }
}

fn lines(start: &[&str]) -> impl Iterator<Item = &'static Line> {
    LINES
        .iter()
        .filter(move |(head, _)| head.starts_with(start))
}

#[cfg(test)]
mod tests {
    use rand::SeedableRng;

    use super::*;

    #[test]
    fn every_idea_can_be_cast_in_one_of_the_games() {
        let rng = &mut SmallRng::seed_from_u64(0);
        for (head, text) in LINES.iter().filter(|(head, _)| head[0] != "role") {
            assert!(
                head[1..]
                    .iter()
                    .all(|role| lines(&["barrier", role]).count() > 0),
                "{text}"
            );
            let is_cast = [GameId::Baba, GameId::BabaFull].into_iter().any(|game| {
                let mut cast = Cast {
                    game,
                    roles: ["x", "past"]
                        .map(|role| (role.to_owned(), "wall"))
                        .into_iter()
                        .collect(),
                    busy: Vec::new(),
                };
                cast.read(
                    &format!("keep X IS STOP, {text}"),
                    &mut Scene::default(),
                    rng,
                )
                .is_some()
            });
            assert!(is_cast, "{text}");
        }
    }
}
