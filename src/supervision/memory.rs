//! How much memory the process has, and may have.

use std::sync::LazyLock;

/// The default for `option memory`, in bytes.
pub(super) fn default_limit() -> usize {
    static LIMIT: LazyLock<usize> = LazyLock::new(|| {
        // A fifth is left to the rest of the machine.
        let of_installed = installed().map(|bytes| bytes / 5 * 4);
        // Half as much, since a growing array reserves twice what it fills.
        let of_address_space = address_space().map(|bytes| bytes / 5 * 2);
        let limit = of_installed.into_iter().chain(of_address_space).min();
        usize::try_from(limit.unwrap_or(u64::MAX)).unwrap_or(usize::MAX)
    });
    *LIMIT
}

/// The memory of the machine, or of the container if that is less.
fn installed() -> Option<u64> {
    let mut system = sysinfo::System::new().ok()?;
    system.refresh_memory();
    let total = system.total_memory();
    if total == 0 {
        return None;
    }
    match system.cgroup_limits() {
        Some(container) => Some(container.total_memory.min(total)),
        None => Some(total),
    }
}

#[cfg(unix)]
fn address_space() -> Option<u64> {
    rlimit::Resource::AS.get_soft().ok()
}

#[cfg(not(unix))]
fn address_space() -> Option<u64> {
    None
}

/// The resident bytes, where the system tells.
pub(super) fn in_use() -> Option<usize> {
    memory_stats::memory_stats().map(|stats| stats.physical_mem)
}
