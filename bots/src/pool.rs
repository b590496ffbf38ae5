//! The low-priority threads on which bots think, shared fairly.

/// A bounded set of low-priority threads.
#[derive(Clone, Debug)]
pub struct Pool;

impl Pool {
    /// A pool of up to `threads` threads, and at least one.
    pub fn new(_threads: usize) -> Self {
        Self
    }

    /// A new share of the pool.
    pub fn thinker(&self) -> Thinker {
        Thinker
    }
}

/// One share of a [`Pool`].
#[derive(Clone, Debug)]
pub struct Thinker;
