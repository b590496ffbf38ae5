//! Which version to drop when a room has too many.
//!
//! Dropping the oldest would let a vandal flush out a team's work with a flood of edits. So the room
//! drops the version that is closest in time to its neighbours, relative to its age, since nobody can
//! forge the clock. A version counts for more if the next one changed much of it.

use super::version::Version;
use crate::time::Millis;

/// Takes the versions oldest first. The first, the last and those with names are never chosen.
pub fn least_missed(versions: &[&Version], now: Millis) -> Option<usize> {
    let worth = |&index: &usize| {
        let (before, version, after) = (versions[index - 1], versions[index], versions[index + 1]);
        let hole = after.at.saturating_sub(before.at) as f64;
        let age = now.saturating_sub(version.at) as f64;
        (hole + 1.0) / (age + 1.0) * (1.0 + after.changed as f64).sqrt()
    };
    let unnamed =
        (1..versions.len().saturating_sub(1)).filter(|&index| versions[index].name.is_none());
    unnamed.min_by(|one, other| worth(one).total_cmp(&worth(other)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::VersionId;

    #[test]
    fn a_day_long_flood_leaves_the_version_before_it() {
        const MINUTE: Millis = 60_000;
        let version = |at, changed| Version {
            id: VersionId(at),
            at,
            name: None,
            authors: Vec::new(),
            changed,
        };
        // An hour's work; then, ten minutes later, the whole grid is repainted every ten seconds.
        let mut kept: Vec<_> = (0..=60).map(|minute| version(minute * MINUTE, 5)).collect();
        for now in (70 * MINUTE..24 * 60 * MINUTE).step_by(10_000) {
            kept.push(version(now, 100));
            if kept.len() > 500 {
                kept.remove(least_missed(&kept.iter().collect::<Vec<_>>(), now).unwrap());
            }
        }
        assert!(kept.iter().any(|version| version.at == 60 * MINUTE));
    }
}
