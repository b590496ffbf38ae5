//! Fits the process to the limits that the system sets on it.

use rustix::process::{Resource, getrlimit, setrlimit};

pub fn fit_to_limits() {
    #[cfg(target_env = "gnu")]
    restart_with_one_arena();
    raise_open_files();
}

/// The lower of `ulimit -v` and `ulimit -d`, in bytes.
pub fn memory_cap() -> Option<u64> {
    let caps = [Resource::As, Resource::Data].map(|resource| getrlimit(resource).current);
    caps.into_iter().flatten().min()
}

/// Every peer takes a file descriptor, and the usual soft limit is 1,024.
fn raise_open_files() {
    let mut limit = getrlimit(Resource::Nofile);
    // macOS has no hard limit, and refuses a soft one past this.
    limit.current = limit.maximum.or(limit.current.max(Some(10_240)));
    if let Err(error) = setrlimit(Resource::Nofile, limit) {
        tracing::warn!(%error, "cannot raise the limit on open files");
    }
}

/// glibc gives each thread an arena, which reserves 64 MiB of addresses and keeps what is freed in
/// it from other threads. The process would pass any limit, with little memory in use. glibc reads
/// the settings against that only as a program starts, so this starts it again, in the same process.
#[cfg(target_env = "gnu")]
fn restart_with_one_arena() {
    use std::env;
    use std::os::unix::process::CommandExt;

    /// With the second, large blocks go back to the system as they are freed.
    const SETTINGS: [(&str, &str); 2] = [
        ("MALLOC_ARENA_MAX", "1"),
        ("MALLOC_MMAP_THRESHOLD_", "131072"),
    ];
    let missing =
        Vec::from_iter((SETTINGS.into_iter()).filter(|(name, _)| env::var_os(name).is_none()));
    if !missing.is_empty()
        && let Ok(program) = env::current_exe()
    {
        let error = std::process::Command::new(program)
            .args(env::args_os().skip(1))
            .envs(missing)
            .exec();
        tracing::warn!(%error, "cannot start again with one malloc arena");
    }
}
