//! How much memory the process has, and may have.

use std::sync::LazyLock;

/// The default for `option memory`: most of the machine's or the container's. Under a limit on address space it is
/// two fifths of that, since a growing array reserves twice what it fills.
pub(super) static DEFAULT_LIMIT: LazyLock<usize> = LazyLock::new(|| {
    let installed = sysinfo::System::new().ok().and_then(|mut system| {
        system.refresh_memory();
        let total = Some(system.total_memory()).filter(|&total| total > 0)?;
        Some(
            system
                .cgroup_limits()
                .map_or(total, |limits| limits.total_memory.min(total))
                / 5
                * 4,
        )
    });
    #[cfg(unix)]
    let address_space = rlimit::Resource::AS
        .get_soft()
        .ok()
        .map(|bytes| bytes / 5 * 2);
    #[cfg(not(unix))]
    let address_space = None;
    [installed, address_space]
        .into_iter()
        .flatten()
        .min()
        .and_then(|bytes| usize::try_from(bytes).ok())
        .unwrap_or(usize::MAX)
});

/// The resident bytes, where the system tells.
pub(super) fn in_use() -> Option<usize> {
    memory_stats::memory_stats().map(|stats| stats.physical_mem)
}
