//! A level's quality in plain words.

use super::{Quality, TRIVIAL};
use crate::critic::Idea;
use crate::wording::{counted, counted_as, joined};

/// The word for each difficulty below a bound, and the one for the rest.
const GRADES: [(f32, &str); 4] = [
    (TRIVIAL, "Very easy"),
    (4.0, "Easy"),
    (5.5, "Tricky"),
    (7.5, "Hard"),
];
const TOP_GRADE: &str = "Very hard";
/// A list names this many things, and counts the rest.
const MAX_LISTED: usize = 4;

impl Quality {
    /// One or two words for the difficulty, such as "Tricky". They give nothing away.
    pub fn grade(&self) -> &'static str {
        let grade = GRADES.iter().find(|(bound, _)| self.difficulty < *bound);
        grade.map_or(TOP_GRADE, |(_, word)| word)
    }

    /// Such as "Tricky: 3 ideas, tempting dead ends".
    pub fn words(&self) -> String {
        let parts = [
            (!self.ideas.is_empty()).then(|| counted(self.ideas.len(), "idea")),
            (self.detours > 0).then(|| counted(self.detours, "detour")),
            match self.dead_ends {
                0 => None,
                1 => Some("a tempting dead end".to_owned()),
                _ => Some("tempting dead ends".to_owned()),
            },
        ];
        let parts = Vec::from_iter(parts.into_iter().flatten());
        let reason = match (&parts[..], self.steps) {
            ([], 0) => "just a walk".to_owned(),
            ([], _) if self.returns > 0 => "pieces in each other's way".to_owned(),
            ([], _) => "plain pushing".to_owned(),
            // Two reasons are enough, so the fewer of ideas and detours are left out.
            ([ideas, _, dead_ends], _) if self.ideas.len() >= self.detours => {
                format!("{ideas}, {dead_ends}")
            }
            ([_, detours, dead_ends], _) => format!("{detours}, {dead_ends}"),
            _ => parts.join(", "),
        };
        format!("{}: {reason}", self.grade())
    }

    /// The sentences behind [`Self::words`]. They give the solution away.
    pub fn reasons(&self) -> Vec<String> {
        let ideas = Vec::from_iter(self.ideas.iter().map(|idea| match idea {
            Idea::Uses { name, at: None, .. } => format!("using the {name}"),
            _ => idea.text(),
        }));
        // Such a rule is in the way, so it would be confusing to call it needless.
        let is_broken = |text: &String| {
            (self.ideas.iter()).any(|idea| matches!(idea, Idea::Breaks(it) if it.text == *text))
        };
        let (broken, idle): (Vec<_>, Vec<_>) = self.idle_rules.iter().cloned().partition(is_broken);
        let reasons = [
            (
                ideas.len(),
                format!("The solution works by {}.", listed(&ideas, "and")),
            ),
            (
                broken.len(),
                format!(
                    "Breaking {} seems to take no extra move.",
                    listed(&broken, "or")
                ),
            ),
            (
                1,
                match self.steps {
                    0 => "Nothing has to be pushed, and walking does not count.".to_owned(),
                    steps => format!(
                        "It takes {}.",
                        counted_as(steps, "straight push", "straight pushes")
                    ),
                },
            ),
            (
                self.detours,
                format!(
                    "{} no nearer to where it must go.",
                    counted_as(
                        self.detours,
                        "of them is a detour, taking a piece",
                        "of them are detours, each taking a piece"
                    )
                ),
            ),
            (
                self.returns,
                format!(
                    "A piece has to be left and taken up again {}.",
                    match self.returns {
                        1 => "once".to_owned(),
                        times => format!("{times} times"),
                    }
                ),
            ),
            (
                self.dead_ends,
                format!(
                    "{} right, but no way on from there was found.",
                    counted_as(self.dead_ends, "other push looks", "other pushes look")
                ),
            ),
            (
                idle.len(),
                format!(
                    "It wins just the same without {}, and nothing shorter was found.",
                    listed(&idle, "or")
                ),
            ),
            (
                self.idle_pieces,
                format!(
                    "{} no part.",
                    counted_as(self.idle_pieces, "piece plays", "pieces play")
                ),
            ),
        ];
        let told = reasons.into_iter().filter(|&(count, _)| count > 0);
        told.map(|(_, sentence)| sentence).collect()
    }
}

fn listed(all: &[String], joiner: &str) -> String {
    if all.len() <= MAX_LISTED + 1 {
        return joined(all, joiner);
    }
    let (named, rest) = all.split_at(MAX_LISTED);
    format!("{} {joiner} {} more", named.join(", "), rest.len())
}
