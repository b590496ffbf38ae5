//! A level's quality in plain words.

use super::Quality;

/// The word for each difficulty below a bound, and the one for the rest.
const GRADES: [(f32, &str); 4] = [
    (2.5, "Very easy"),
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
            (!self.ideas.is_empty()).then(|| counted(self.ideas.len(), "idea", "ideas")),
            (self.detours > 0).then(|| counted(self.detours, "detour", "detours")),
            match self.dead_ends {
                0 => None,
                1 => Some("a tempting dead end".to_owned()),
                _ => Some("tempting dead ends".to_owned()),
            },
        ];
        let parts = Vec::from_iter(parts.into_iter().flatten());
        let reason = match (&parts[..], self.steps) {
            ([], 0) => "just a walk".to_owned(),
            ([], _) => "plain pushing".to_owned(),
            // Where there are ideas and dead ends, detours are a detail.
            ([ideas, _, dead_ends], _) => format!("{ideas}, {dead_ends}"),
            _ => parts.join(", "),
        };
        format!("{}: {reason}", self.grade())
    }

    /// The sentences behind [`Self::words`]. They give the solution away.
    pub fn reasons(&self) -> Vec<String> {
        let ideas = Vec::from_iter(self.ideas.iter().map(|idea| idea.text()));
        let reasons = [
            (
                ideas.len(),
                format!("The solution turns on {}.", listed(&ideas)),
            ),
            (
                1,
                match self.steps {
                    0 => "Nothing has to be pushed, and walking does not count.".to_owned(),
                    steps => format!(
                        "It takes {}.",
                        counted(steps, "straight push", "straight pushes")
                    ),
                },
            ),
            (
                self.detours,
                format!(
                    "{} no nearer to where it must go.",
                    counted(
                        self.detours,
                        "of them is a detour, taking a piece",
                        "of them are detours, each taking a piece"
                    )
                ),
            ),
            (
                self.dead_ends,
                format!(
                    "{} right, but no way on from there was found.",
                    counted(self.dead_ends, "other push looks", "other pushes look")
                ),
            ),
            (
                self.idle_rules.len(),
                format!("No use was found for {}.", listed(&self.idle_rules)),
            ),
            (
                self.idle_pieces,
                format!(
                    "{} no part.",
                    counted(self.idle_pieces, "piece plays", "pieces play")
                ),
            ),
        ];
        let told = reasons.into_iter().filter(|&(count, _)| count > 0);
        told.map(|(_, sentence)| sentence).collect()
    }
}

fn counted(count: usize, one: &str, several: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { several })
}

fn listed(all: &[String]) -> String {
    match all {
        [] => String::new(),
        [one] => one.clone(),
        _ if all.len() > MAX_LISTED + 1 => {
            format!(
                "{} and {} more",
                all[..MAX_LISTED].join(", "),
                all.len() - MAX_LISTED
            )
        }
        [most @ .., last] => format!("{} and {last}", most.join(", ")),
    }
}
