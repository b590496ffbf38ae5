//! Bipartite matching of cells, by Kuhn's augmenting paths.

use super::cells::Cells;

/// Whether each of some sets can be given a different one of `cells` that it contains.
pub fn has_matching<const N: usize>(sets: &[Cells<N>], cells: Cells<N>) -> bool {
    let mut matching = Matching {
        sets,
        spare: cells,
        untried: cells,
        owners: vec![0; 64 * N],
    };
    (0..sets.len() as u16).all(|set| {
        matching.untried = cells;
        matching.augment(set)
    })
}

struct Matching<'a, const N: usize> {
    sets: &'a [Cells<N>],
    spare: Cells<N>,
    untried: Cells<N>,
    /// For each cell that is not spare, the set that has it.
    owners: Vec<u16>,
}

impl<const N: usize> Matching<'_, N> {
    /// Finds a cell for a set, if need be by finding another for the set that has it.
    fn augment(&mut self, set: u16) -> bool {
        let choices = self.sets[usize::from(set)] & self.untried;
        self.untried -= choices;
        let spare = (choices & self.spare).first();
        let is_given_up = |&cell: &u16| self.augment(self.owners[usize::from(cell)]);
        let Some(cell) = spare.or_else(|| choices.iter().find(is_given_up)) else {
            return false;
        };
        self.spare = self.spare.without(cell);
        self.owners[usize::from(cell)] = set;
        true
    }
}
