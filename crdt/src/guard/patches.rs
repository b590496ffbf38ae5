//! Replacements in an update's bytes, gathered while it is scanned. Most updates need none.

use std::borrow::Cow;
use std::ops::Range;

#[derive(Default)]
pub(super) struct Patches(Vec<(Range<usize>, Vec<u8>)>);

impl Patches {
    /// The range must overlap no other patch's.
    pub fn replace(&mut self, range: Range<usize>, with: Vec<u8>) {
        self.0.push((range, with));
    }

    pub fn apply(mut self, original: &[u8]) -> Cow<'_, [u8]> {
        if self.0.is_empty() {
            return original.into();
        }
        self.0.sort_unstable_by_key(|(range, _)| range.start);
        let mut patched = Vec::new();
        let mut copied = 0;
        for (range, with) in self.0 {
            patched.extend_from_slice(&original[copied..range.start]);
            patched.extend(with);
            copied = range.end;
        }
        patched.extend_from_slice(&original[copied..]);
        patched.into()
    }
}
