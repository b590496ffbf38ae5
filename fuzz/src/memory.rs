//! Makes a large allocation a crash.
//!
//! libFuzzer sees allocations only through a sanitizer, and its limit on resident memory misses
//! what is reserved and never touched. Past this cap an allocation fails, which aborts.

use std::alloc::System;

use cap::Cap;

/// For all that is allocated at once. An input has at most 8 KiB.
const MAX_BYTES: usize = 16 << 20;

#[global_allocator]
static ALLOCATOR: Cap<System> = Cap::new(System, MAX_BYTES);
