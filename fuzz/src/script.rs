//! An input as a list of steps. They are set apart by a mark and not by lengths, so that a mutation
//! can grow or shrink one and leave the rest whole.

/// Never found in UTF-8.
const MARK: u8 = 0xfe;

/// Each step is a letter that says what to do, and the bytes to do it with.
pub fn steps(input: &[u8]) -> impl Iterator<Item = (u8, &[u8])> {
    let steps = input.split(|&byte| byte == MARK);
    steps.filter_map(|step| step.split_first().map(|(&letter, body)| (letter, body)))
}

pub fn step(letter: u8, body: impl AsRef<[u8]>) -> Vec<u8> {
    [&[letter], body.as_ref(), &[MARK]].concat()
}
