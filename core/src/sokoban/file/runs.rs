//! Run-length encoding, which boards and moves share: `3#` and `2(3(dr)R)`.

/// Text with its counts and brackets understood, but not yet spelled out.
pub struct Runs(Vec<Token>);

enum Token {
    Repeat(char, usize),
    Open(usize),
    Close,
}

impl Runs {
    /// The error is an unmatched bracket, or the last digit of a count that is zero or repeats
    /// nothing.
    pub fn parse(text: impl Iterator<Item = char>) -> Result<Self, char> {
        let (mut tokens, mut depth, mut count) = (Vec::new(), 0_usize, None);
        for symbol in text {
            if let Some(digit) = symbol.to_digit(10) {
                let (so_far, _) = count.unwrap_or((0_usize, symbol));
                let times = so_far.saturating_mul(10).saturating_add(digit as usize);
                count = Some((times, symbol));
                continue;
            }
            tokens.push(match (symbol, count.take()) {
                (')', Some((_, digit))) | (_, Some((0, digit))) => return Err(digit),
                (')', None) => {
                    depth = depth.checked_sub(1).ok_or(')')?;
                    Token::Close
                }
                ('(', count) => {
                    depth += 1;
                    Token::Open(count.map_or(1, |(times, _)| times))
                }
                (_, count) => Token::Repeat(symbol, count.map_or(1, |(times, _)| times)),
            });
        }
        match count {
            Some((_, digit)) => Err(digit),
            None if depth > 0 => Err('('),
            None => Ok(Self(tokens)),
        }
    }

    /// The expanded length. A few bytes can expand to more than fits in memory, so check this
    /// first.
    pub fn length(&self) -> usize {
        let (mut length, mut outer) = (0_usize, Vec::new());
        for token in &self.0 {
            match *token {
                Token::Repeat(_, times) => length = length.saturating_add(times),
                Token::Open(times) => outer.push((std::mem::take(&mut length), times)),
                Token::Close => {
                    let (before, times) = outer.pop().expect("the brackets are paired");
                    length = length.saturating_mul(times).saturating_add(before);
                }
            }
        }
        length
    }

    pub fn expand(&self) -> Vec<char> {
        let (mut spelled, mut outer) = (Vec::new(), Vec::new());
        for token in &self.0 {
            match *token {
                Token::Repeat(symbol, times) => spelled.resize(spelled.len() + times, symbol),
                Token::Open(times) => outer.push((spelled.len(), times)),
                Token::Close => {
                    let (from, times) = outer.pop().expect("the brackets are paired");
                    let group = from..spelled.len();
                    if !group.is_empty() {
                        (1..times).for_each(|_| spelled.extend_from_within(group.clone()));
                    }
                }
            }
        }
        spelled
    }
}
