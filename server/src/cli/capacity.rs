//! How much memory the system lets this process have.

use std::fs;
use std::path::Path;

use sysinfo::{MemoryRefreshKind, System};

/// Half of the machine's memory, which others need too, or three quarters of any cap on this process.
pub fn default_memory_limit() -> usize {
    let mut system = System::new();
    system.refresh_memory_specifics(MemoryRefreshKind::nothing().with_ram());
    let machine = Some(system.total_memory() / 2).filter(|&bytes| bytes > 0);
    let groups = fs::read_to_string("/proc/self/cgroup").unwrap_or_default();
    let caps = cgroup_cap(Path::new("/sys/fs/cgroup"), &groups).into_iter();
    #[cfg(unix)]
    let caps = caps.chain(super::process::memory_cap());
    let least = caps.map(|cap| cap / 4 * 3).chain(machine).min();
    least.map_or(usize::MAX, |bytes| bytes.try_into().unwrap_or(usize::MAX))
}

/// The lowest cap on the process's group or any above it, in either version of cgroups.
fn cgroup_cap(root: &Path, groups: &str) -> Option<u64> {
    let cap_of = |line: &str| {
        let (controllers, group) = line.split_once(':')?.1.split_once(":/")?;
        let (root, files) = match controllers {
            "" => (root.to_owned(), &["memory.max", "memory.high"][..]),
            "memory" => (root.join("memory"), &["memory.limit_in_bytes"][..]),
            _ => return None,
        };
        let folders = Path::new(group).ancestors().map(|group| root.join(group));
        let files = folders.flat_map(|folder| files.iter().map(move |file| folder.join(file)));
        let caps = files.filter_map(|file| fs::read_to_string(file).ok()?.trim().parse().ok());
        caps.min()
    };
    groups.lines().filter_map(cap_of).min()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_cap_is_the_lowest_on_the_way_up_from_the_processs_own_group() {
        let root = tempfile::tempdir().unwrap();
        for (file, cap) in [
            ("system.slice/tilejam.service/memory.max", "max\n"),
            ("system.slice/memory.max", "500\n"),
            ("other.slice/memory.max", "100\n"),
            ("memory/memory.limit_in_bytes", "700\n"),
        ] {
            let file = root.path().join(file);
            fs::create_dir_all(file.parent().unwrap()).unwrap();
            fs::write(file, cap).unwrap();
        }
        let cap = |groups| cgroup_cap(root.path(), groups);
        assert_eq!(cap("0::/system.slice/tilejam.service\n"), Some(500));
        // A container sees its group's files at the root, whatever the group is called.
        assert_eq!(cap("5:cpu:/\n4:memory:/docker/1f\n0::/\n"), Some(700));
        assert_eq!(cap("0::/user.slice\n"), None);
    }
}
