//! How much more memory the system would give this process.
//!
//! Linux has four bounds: `ulimit -v`, `ulimit -d`, the control groups that containers are made of,
//! and the machine's own memory. Past the first two an allocation fails, and past the others the
//! process is killed without a word, so they must be looked at beforehand. The kernel reports them
//! in small files, which take about a tenth of a millisecond to read. Where those files do not
//! exist, nothing is known.
//!
//! The files are described in `proc(5)`, and in the kernel's guides to control groups v1 and v2.

use std::fs;
use std::path::Path;

use super::describe_size;

/// What is left under the tightest bound.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Room {
    pub bytes: u64,
    /// What sets the bound, as the subject of a sentence.
    bound: &'static str,
    total: u64,
}

impl Room {
    fn under(bound: &'static str, total: u64, used: u64) -> Self {
        Self { bytes: total.saturating_sub(used), bound, total }
    }

    pub(super) fn describe(self) -> String {
        let [total, left] = [self.total, self.bytes].map(|bytes| describe_size(bytes as f64));
        format!("{} allows {total}, of which {left} is left", self.bound)
    }
}

pub fn room() -> Option<Room> {
    if cfg!(target_os = "linux") { room_under(Path::new("/")) } else { None }
}

fn room_under(root: &Path) -> Option<Room> {
    let [limits, status, machine, groups] =
        ["proc/self/limits", "proc/self/status", "proc/meminfo", "proc/self/cgroup"]
            .map(|path| read(&root.join(path)));
    let kibibytes = |text: &str, key| Some(number(text, key)? << 10);
    let ulimit = |bound, limit, used| {
        Some(Room::under(bound, number(&limits, limit)?, kibibytes(&status, used)?))
    };
    let swap = kibibytes(&machine, "SwapFree:").unwrap_or(0);
    let hardware = || {
        let total = kibibytes(&machine, "MemTotal:")? + kibibytes(&machine, "SwapTotal:")?;
        Some(Room {
            bytes: kibibytes(&machine, "MemAvailable:")? + swap,
            bound: "the machine",
            total,
        })
    };
    let mut rooms = vec![
        ulimit("`ulimit -v`", "Max address space", "VmSize:"),
        ulimit("`ulimit -d`", "Max data size", "VmData:"),
        hardware(),
    ];
    let resident = kibibytes(&status, "RssAnon:").unwrap_or(0);
    for (version, group) in groups.lines().filter_map(Version::of_membership) {
        // Every group above the process's bounds it too. In a container, only the top may be there.
        let folders =
            Path::new(group).ancestors().map(|group| root.join(version.mount).join(group));
        rooms.extend(folders.map(|folder| version.room(&folder, resident, swap)));
    }
    rooms.into_iter().flatten().min_by_key(|room| room.bytes)
}

/// What a version of control groups calls its files.
struct Version {
    mount: &'static str,
    /// The files of the limit and of the usage.
    memory: [&'static str; 2],
    /// The same for swap. In version 1 they count memory and swap together.
    swap: [&'static str; 2],
    /// The rows of `memory.stat` for cached files, which count as used but are given up on demand.
    cache: [&'static str; 2],
}

const VERSION_1: Version = Version {
    mount: "sys/fs/cgroup/memory",
    memory: ["memory.limit_in_bytes", "memory.usage_in_bytes"],
    swap: ["memory.memsw.limit_in_bytes", "memory.memsw.usage_in_bytes"],
    cache: ["total_active_file ", "total_inactive_file "],
};

const VERSION_2: Version = Version {
    mount: "sys/fs/cgroup",
    memory: ["memory.max", "memory.current"],
    swap: ["memory.swap.max", "memory.swap.current"],
    cache: ["active_file ", "inactive_file "],
};

/// Version 1 writes "no limit" as a number near `2^63`.
const NO_LIMIT: u64 = 1 << 62;

impl Version {
    /// Reads a line such as `4:memory:/docker/1f2e` or `0::/user.slice`.
    fn of_membership(line: &str) -> Option<(&'static Self, &str)> {
        let (controllers, group) = line.split_once(':')?.1.split_once(":/")?;
        match controllers {
            "" => Some((&VERSION_2, group)),
            _ => controllers.split(',').any(|each| each == "memory").then_some((&VERSION_1, group)),
        }
    }

    fn room(&self, folder: &Path, resident: u64, free_swap: u64) -> Option<Room> {
        let value = |name| number(&read(&folder.join(name)), "").filter(|&value| value < NO_LIMIT);
        let (limit, usage) = (value(self.memory[0])?, value(self.memory[1]).unwrap_or(0));
        let statistics = read(&folder.join("memory.stat"));
        let cache: u64 = self.cache.iter().filter_map(|row| number(&statistics, row)).sum();
        let mut room =
            Room::under("the container", limit, usage.saturating_sub(cache).max(resident));
        let mut swap = value(self.swap[0]).unwrap_or(NO_LIMIT);
        swap = swap.saturating_sub(value(self.swap[1]).unwrap_or(0));
        if self.mount == VERSION_1.mount {
            swap = swap.saturating_sub(limit.saturating_sub(usage));
        }
        room.bytes += swap.min(free_swap);
        Some(room)
    }
}

fn read(path: &Path) -> String {
    fs::read_to_string(path).unwrap_or_default()
}

/// The number after `key` at the start of a line. It is `None` for "unlimited" and "max" too.
fn number(text: &str, key: &str) -> Option<u64> {
    text.lines().find_map(|line| line.strip_prefix(key))?.split_whitespace().next()?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn room_with(files: &[(&str, &str)]) -> Option<(u64, &'static str)> {
        let root = tempfile::tempdir().unwrap();
        let usual = [
            ("proc/self/status", "VmSize:\t 20 kB\nVmData:\t 10 kB\nRssAnon:\t 1 kB\n"),
            ("proc/meminfo", "MemTotal: 900 kB\nMemAvailable: 500 kB\nSwapTotal: 0 kB\n"),
        ];
        for (name, text) in usual.iter().chain(files) {
            let path = root.path().join(name);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        room_under(root.path()).map(|room| (room.bytes, room.bound))
    }

    #[test]
    fn the_tightest_bound_counts() {
        assert_eq!(room_with(&[]), Some((500 << 10, "the machine")));
        assert_eq!(room_with(&[("proc/meminfo", "")]), None);
        let limits = |data: &str, space: &str| {
            let text = format!(
                "Max data size  {data}  unlimited  bytes\nMax address space  {space}  unlimited  bytes\n"
            );
            room_with(&[("proc/self/limits", &text)])
        };
        assert_eq!(limits("unlimited", "30480"), Some((10_000, "`ulimit -v`")));
        assert_eq!(limits("15240", "30480"), Some((5000, "`ulimit -d`")));
    }

    #[test]
    fn a_group_above_the_process_bounds_it_and_cached_files_are_free() {
        let files = [
            ("proc/self/cgroup", "0::/outer/inner\n"),
            ("sys/fs/cgroup/outer/inner/memory.max", "max\n"),
            ("sys/fs/cgroup/outer/memory.max", "100000\n"),
            ("sys/fs/cgroup/outer/memory.current", "90000\n"),
            ("sys/fs/cgroup/outer/memory.stat", "anon 7\ninactive_file 20000\nactive_file 3000\n"),
        ];
        assert_eq!(room_with(&files), Some((33_000, "the container")));
    }

    #[test]
    fn version_1_in_a_container_that_sees_only_its_own_group_and_may_swap() {
        let files = [
            ("proc/self/cgroup", "5:cpu:/docker/1f\n4:memory:/docker/1f\n0::/\n"),
            ("proc/meminfo", "SwapFree: 100 kB\n"),
            ("sys/fs/cgroup/memory/memory.limit_in_bytes", "100000\n"),
            ("sys/fs/cgroup/memory/memory.usage_in_bytes", "40000\n"),
            ("sys/fs/cgroup/memory/memory.memsw.limit_in_bytes", "110000\n"),
            ("sys/fs/cgroup/memory/memory.memsw.usage_in_bytes", "41000\n"),
        ];
        assert_eq!(room_with(&files), Some((69_000, "the container")));
    }
}
