//! The order of a pack's levels. Changes name levels and never positions, so those that several
//! people make at once all hold.

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};
use tilejam_room::{PackLevelId, Refused};

use super::level::PackLevel;
use crate::limits::REMOVED_PACK_LEVELS;

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Order {
    /// A removed level stays here, so that undo puts it back in its place.
    all: Vec<PackLevelId>,
    /// The earliest removal first.
    removed: Vec<PackLevelId>,
}

/// Where levels go.
#[derive(Clone, Debug)]
pub enum After {
    Start,
    /// It may have been removed.
    Level(PackLevelId),
    End,
}

impl Order {
    pub fn shown(&self) -> impl Iterator<Item = &PackLevelId> {
        self.all.iter().filter(|id| !self.removed.contains(id))
    }

    pub fn insert(
        &mut self,
        ids: impl IntoIterator<Item = PackLevelId>,
        after: &After,
    ) -> Result<(), Refused> {
        let at = self.index_after(after)?;
        self.all.splice(at..at, ids);
        Ok(())
    }

    pub fn move_level(&mut self, id: &PackLevelId, after: &After) -> Result<(), Refused> {
        let (from, to) = (self.index_of(id)?, self.index_after(after)?);
        let id = self.all.remove(from);
        self.all.insert(to - usize::from(to > from), id);
        Ok(())
    }

    /// Gives the level that can no longer be put back to make room, if there is one.
    pub fn remove(&mut self, id: &PackLevelId) -> Result<Option<PackLevelId>, Refused> {
        self.restore(id)?;
        self.removed.push(id.clone());
        let forgotten = (self.removed.len() > REMOVED_PACK_LEVELS).then(|| self.removed.remove(0));
        self.all.retain(|id| Some(id) != forgotten.as_ref());
        Ok(forgotten)
    }

    pub fn restore(&mut self, id: &PackLevelId) -> Result<(), Refused> {
        self.index_of(id)?;
        self.removed.retain(|removed| removed != id);
        Ok(())
    }

    /// Puts some levels in a new order among the places that they have. The rest stay where they are.
    pub fn arrange(&mut self, ids: &[PackLevelId]) -> Result<(), Refused> {
        let named = FxHashSet::from_iter(ids);
        if named.len() < ids.len() {
            return Err(Refused::invalid("That order names a level twice."));
        }
        let places = Vec::from_iter(self.all.iter_mut().filter(|id| named.contains(&**id)));
        if places.len() < ids.len() {
            return Err(PackLevel::missing());
        }
        for (place, id) in places.into_iter().zip(ids) {
            place.clone_from(id);
        }
        Ok(())
    }

    fn index_of(&self, id: &PackLevelId) -> Result<usize, Refused> {
        let index = self.all.iter().position(|known| known == id);
        index.ok_or_else(PackLevel::missing)
    }

    fn index_after(&self, after: &After) -> Result<usize, Refused> {
        Ok(match after {
            After::Start => 0,
            After::Level(id) => self.index_of(id)? + 1,
            After::End => self.all.len(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn id(letter: char) -> PackLevelId {
        PackLevelId::parse(&letter.to_string()).unwrap()
    }

    fn order(letters: &str) -> Order {
        let mut order = Order::default();
        order.insert(letters.chars().map(id), &After::End).unwrap();
        order
    }

    fn shown(order: &Order) -> String {
        order.shown().map(PackLevelId::as_str).collect()
    }

    #[test]
    fn a_level_moves_either_way_and_stays_if_it_is_put_after_itself() {
        for (after, expected) in [('a', "acbd"), ('b', "abcd"), ('c', "abcd"), ('d', "abdc")] {
            let mut order = order("abcd");
            (order.move_level(&id('c'), &After::Level(id(after)))).unwrap();
            assert_eq!(shown(&order), expected);
        }
    }

    #[test]
    fn a_removed_level_keeps_its_place_and_others_can_still_go_after_it() {
        let mut order = order("abc");
        order.remove(&id('b')).unwrap();
        order.insert([id('x')], &After::Level(id('b'))).unwrap();
        assert_eq!(shown(&order), "axc");
        order.restore(&id('b')).unwrap();
        assert_eq!(shown(&order), "abxc");
    }

    #[test]
    fn a_new_order_leaves_the_levels_that_it_does_not_name_in_their_places() {
        let mut order = order("abxc");
        order.arrange(&['c', 'b', 'a'].map(id)).unwrap();
        assert!(order.arrange(&['a', 'a'].map(id)).is_err());
        assert!(order.arrange(&['a', 'z'].map(id)).is_err());
        assert_eq!(shown(&order), "cbxa");
    }

    #[test]
    fn past_the_limit_the_earliest_removal_is_final() {
        let ids = Vec::from_iter((0..=REMOVED_PACK_LEVELS).map(|_| PackLevelId::random()));
        let mut order = Order::default();
        order.insert(ids.clone(), &After::End).unwrap();
        let forgotten = Vec::from_iter(ids.iter().filter_map(|id| order.remove(id).unwrap()));
        assert_eq!(forgotten, ids[..1]);
        assert!(order.restore(&ids[0]).is_err() && order.restore(&ids[1]).is_ok());
    }
}
