//! Counts what happened, so that a simulation that no longer reaches a case is noticed.

use std::collections::BTreeMap;
use std::fmt;

macro_rules! cases {
    ($($case:ident),* $(,)?) => {
        /// Something that the default seeds must lead to at least once.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Case { $($case),* }

        const CASES: &[Case] = &[$(Case::$case),*];
    };
}

cases![
    Edit,
    OfflineEdit,
    Undo,
    ReceiptEchoed,
    ProposalSent,
    AcceptedWhole,
    AcceptedInPart,
    AcceptSentByTwoAtOnce,
    RepeatedAcceptRefused,
    AcceptedAnewAfterCrash,
    Connection,
    Drop,
    Commit,
    CommitFailed,
    CommitStoredButReportedFailed,
    Compaction,
    Shutdown,
    Crash,
    CrashBeforeCommitLanded,
    CrashBeforeCommitReported,
    CrashLostUnsavedEdits,
];

#[derive(Debug, Default, PartialEq, Eq)]
pub struct Tally(BTreeMap<Case, u64>);

impl Tally {
    pub fn note(&mut self, case: Case) {
        *self.0.entry(case).or_default() += 1;
    }

    pub fn absorb(&mut self, other: &Self) {
        for (&case, count) in &other.0 {
            *self.0.entry(case).or_default() += count;
        }
    }

    pub fn missing(&self) -> Vec<Case> {
        let cases = CASES.iter().copied();
        cases.filter(|case| !self.0.contains_key(case)).collect()
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut counts = self.0.iter();
        counts.try_for_each(|(case, count)| writeln!(f, "{count:>9} {case:?}"))
    }
}
