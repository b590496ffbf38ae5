//! The order of a pack's levels: one new mechanic at a time, and difficulty that rises.

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use super::Profile;

/// A rise in difficulty above this is about twice as much to work out as in any level before.
const STEEPEST_RISE: f32 = 1.5;
/// Any player is ready for this difficulty, which one idea already reaches.
const EASY: f32 = 3.0;

/// What one level adds to those before it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[cfg_attr(feature = "server", derive(ts_rs::TS, utoipa::ToSchema))]
#[non_exhaustive]
pub struct Step {
    /// The mechanics that no earlier level has.
    pub introduces: Vec<String>,
    /// Why a player needs another level before this one, if so.
    pub too_steep: Option<String>,
}

/// The levels' indexes in a better order. Each is the easiest that brings in at most one mechanic
/// or, where there is none, the one that brings in fewest. Levels with no profile come last.
pub fn suggest_order(profiles: &[Option<Profile>]) -> Vec<usize> {
    let known = profiles.iter().enumerate();
    let mut left = Vec::from_iter(known.filter_map(|(index, it)| Some((index, it.as_ref()?))));
    left.sort_by(|(_, a), (_, b)| a.difficulty.total_cmp(&b.difficulty));
    let mut met = FxHashSet::default();
    let mut order = Vec::new();
    while !left.is_empty() {
        let news = |place: &usize| unmet(left[*place].1, &met).count();
        let gentle = (0..left.len()).find(|place| news(place) <= 1);
        let next = gentle.or_else(|| (0..left.len()).min_by_key(news));
        let (index, profile) = left.remove(next.expect("a level is left"));
        met.extend(&profile.mechanics);
        order.push(index);
    }
    order.extend((0..profiles.len()).filter(|&index| profiles[index].is_none()));
    order
}

/// The step up to each level, in the order given.
pub fn steps(profiles: &[Option<Profile>]) -> Vec<Step> {
    let (mut met, mut hardest) = (FxHashSet::default(), None::<f32>);
    let mut steps = vec![Step::default(); profiles.len()];
    for (step, profile) in steps.iter_mut().zip(profiles) {
        let Some(profile) = profile else { continue };
        step.introduces = unmet(profile, &met).cloned().collect();
        let now = profile.difficulty;
        step.too_steep = match (step.introduces.len(), hardest) {
            (count @ 2.., _) => Some(format!(
                "It brings in {count} mechanics at once: {}.",
                step.introduces.join(", ")
            )),
            (_, Some(before)) if now - before.max(EASY) > STEEPEST_RISE => Some(format!(
                "Its difficulty is {now:.1}, and the hardest before it is {before:.1}."
            )),
            _ => None,
        };
        met.extend(&profile.mechanics);
        hardest = Some(hardest.map_or(now, |before| before.max(now)));
    }
    steps
}

fn unmet<'a>(profile: &'a Profile, met: &FxHashSet<&String>) -> impl Iterator<Item = &'a String> {
    profile.mechanics.iter().filter(|name| !met.contains(name))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn profile(mechanics: &str, difficulty: f32) -> Option<Profile> {
        Some(Profile {
            mechanics: mechanics.split_whitespace().map(Into::into).collect(),
            difficulty,
        })
    }

    #[test]
    fn a_level_waits_until_it_brings_in_one_mechanic_and_the_easiest_goes_first() {
        let profiles = [
            None,
            profile("PUSH SINK", 1.0),
            profile("PUSH", 4.0),
            profile("PUSH", 3.0),
            profile("", 2.0),
        ];

        assert_eq!(suggest_order(&profiles), [4, 3, 1, 2, 0]);
    }

    #[test]
    fn where_every_level_brings_in_several_the_one_with_fewest_is_next() {
        let profiles = [profile("MOVE PUSH SINK", 1.0), profile("PUSH SINK", 2.0)];

        assert_eq!(suggest_order(&profiles), [1, 0]);
    }

    #[test]
    fn a_step_is_too_steep_with_two_new_mechanics_or_a_leap_past_the_hardest_so_far() {
        let profiles = [
            profile("PUSH", 4.0),
            profile("PUSH", 1.0),
            None,
            profile("PUSH", 5.0),
            profile("MOVE PUSH SINK", 5.0),
            profile("SINK", 7.0),
        ];

        let steep = Vec::from_iter(steps(&profiles).into_iter().map(|step| step.too_steep));
        assert_eq!(steep[..4], [None, None, None, None]);
        assert_eq!(
            steep[4].as_deref(),
            Some("It brings in 2 mechanics at once: MOVE, SINK.")
        );
        assert_eq!(
            steep[5].as_deref(),
            Some("Its difficulty is 7.0, and the hardest before it is 5.0.")
        );
    }
}
