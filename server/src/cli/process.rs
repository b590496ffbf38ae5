//! Fits the process to the limits that the system sets on it.

use rustix::process::{Resource, getrlimit, setrlimit};

pub fn fit_to_limits() {
    #[cfg(target_env = "gnu")]
    spare_address_space();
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

/// glibc reserves 64 MiB of addresses for each thread that allocates, which uses up a `ulimit -v`
/// with next to no memory in use. It reads the setting against that only as a program starts, so
/// under such a limit this starts the program again, in the same process.
#[cfg(target_env = "gnu")]
fn spare_address_space() {
    use std::env;
    use std::os::unix::process::CommandExt;

    const ARENAS: &str = "MALLOC_ARENA_MAX";
    if getrlimit(Resource::As).current.is_some()
        && env::var_os(ARENAS).is_none()
        && let Ok(program) = env::current_exe()
    {
        let error = std::process::Command::new(program)
            .args(env::args_os().skip(1))
            .env(ARENAS, "1")
            .exec();
        tracing::warn!(%error, "cannot start again with {ARENAS}=1");
    }
}
