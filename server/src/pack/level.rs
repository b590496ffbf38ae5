//! One level of a pack, and what is known of whether it can be won.

use tilejam_core::pack::Profile;
use tilejam_core::{Level, MAX_MOVES, Moves, Verdict, replay};
use tilejam_room::{
    Contributor, Intention, LevelId, Origin, PackLevelId, Person, Refused, RoomId, text,
};

#[derive(Clone)]
pub struct PackLevel {
    pub id: PackLevelId,
    pub name: String,
    pub level: Level,
    /// The digest of `level`.
    pub version: LevelId,
    pub authors: Vec<Contributor>,
    /// As in a [`Record`](tilejam_core::Record).
    pub extras: Option<String>,
    pub origin: Origin,
    /// The intended solution. It is kept through edits, and may not win. Once the level has a room,
    /// it is the room's.
    pub given: Option<Moves>,
    /// The last version that `given` won, or else the one that it came with.
    pub given_for: LevelId,
    /// Whether a room has seen `given` fail on this version.
    pub given_fails: bool,
    /// These three are about this version.
    pub verdict: Option<Verdict>,
    pub profile: Option<Profile>,
    pub caveats: Vec<String>,
    pub effort: Effort,
    /// A level has none until it is first opened.
    pub room: Option<RoomId>,
    pub people: Vec<Person>,
}

/// How hard the judge is to try next on a level. The numbers are stored.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effort {
    Quick = 0,
    Long = 1,
    Done = 2,
}

impl PackLevel {
    /// With a new id, and nothing known of it.
    pub fn new(name: String, level: Level) -> Self {
        let version = LevelId::of(&level);
        Self {
            id: PackLevelId::random(),
            name,
            level,
            given_for: version.clone(),
            version,
            authors: Vec::new(),
            extras: None,
            origin: Origin::default(),
            given: None,
            given_fails: false,
            verdict: None,
            profile: None,
            caveats: Vec::new(),
            effort: Effort::Quick,
            room: None,
            people: Vec::new(),
        }
    }

    pub fn duplicate(self) -> Self {
        Self {
            id: PackLevelId::random(),
            name: text::TITLE.clip(&format!("{} (copy)", self.name)),
            room: None,
            people: Vec::new(),
            ..self
        }
    }

    pub fn intend(&mut self, Intention { solution, won }: Intention) {
        (self.given, self.given_fails) = (Some(solution), false);
        self.given_for = won.map_or_else(|| self.version.clone(), |won| LevelId::of(&won));
    }

    /// Moves that are known to win this version.
    pub fn solution(&self) -> Option<&Moves> {
        self.verdict.as_ref()?.solution()
    }

    /// The solution for a file: the intended one, unless it is for another version.
    pub fn solution_to_export(&self) -> Option<&Moves> {
        let given = (self.given.as_ref()).filter(|_| self.given_for == self.version);
        given.or(self.solution())
    }

    /// What can be said without a search. A given solution counts if it wins.
    pub fn evident_verdict(&self) -> Option<Verdict> {
        let by_given = || {
            let given = self.given.as_ref().filter(|_| self.solution().is_none())?;
            let win = replay(&self.level, &given[..given.len().min(MAX_MOVES)]).ok()?;
            Some(Verdict::Solved {
                solution: win.solution,
                shortest: false,
            })
        };
        by_given().or_else(|| (self.verdict.clone()).filter(|known| *known != Verdict::GaveUp))
    }

    /// Takes a verdict as the last word on this version.
    pub fn settle(&mut self, verdict: Verdict) {
        let solution = verdict.solution().map(|moves| &moves[..]);
        self.profile = solution.and_then(|moves| Profile::of(&self.level, moves));
        self.caveats = self.level.game().caveats(&self.level, solution);
        (self.verdict, self.effort) = (Some(verdict), Effort::Done);
    }

    pub fn missing() -> Refused {
        Refused::missing("The pack has no such level. It may have been removed.")
    }
}
