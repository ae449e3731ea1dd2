//! The cells that have run. They are kept until the kernel ends, and without their output.

use std::collections::HashSet;
use std::sync::Arc;

use serde_json::{Value as Json, json};
use wildmatch::WildMatch;

/// The protocol numbers a kernel's sessions, and only the present one is known.
const SESSION: i64 = 1;

#[derive(Default)]
pub(super) struct History(Arc<Vec<String>>);

impl History {
    pub(super) fn push(&mut self, code: &str) {
        Arc::make_mut(&mut self.0).push(code.into());
    }

    /// The number of the last cell.
    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn cells(&self) -> Arc<Vec<String>> {
        self.0.clone()
    }

    /// The content of the reply to a request for history.
    pub(super) fn answer(&self, request: &Json) -> Json {
        let entry = |(number, code): (u64, &String)| {
            if request["output"] == true {
                json!([SESSION, number, [code, null]])
            } else {
                json!([SESSION, number, code])
            }
        };
        let entries: Vec<Json> = self.selected(request).into_iter().map(entry).collect();
        json!({"status": "ok", "history": entries})
    }

    /// The cells that are asked for, with their numbers, oldest first.
    fn selected(&self, request: &Json) -> Vec<(u64, &String)> {
        let mut cells: Vec<(u64, &String)> = (1..).zip(self.0.iter()).collect();
        if request["hist_access_type"] == "range" {
            // 0 stands for the present session.
            let is_present = matches!(request["session"].as_i64(), None | Some(0 | SESSION));
            let start = request["start"].as_u64().unwrap_or(0);
            let stop = request["stop"].as_u64().unwrap_or(u64::MAX);
            cells.retain(|(number, _)| is_present && (start..stop).contains(number));
            return cells;
        }
        cells.reverse();
        if request["hist_access_type"] == "search" {
            let pattern = WildMatch::new(request["pattern"].as_str().unwrap_or("*"));
            let takes_repeats = request["unique"] != true;
            let mut seen = HashSet::new();
            cells
                .retain(|&(_, code)| pattern.matches(code) && (seen.insert(code) || takes_repeats));
        }
        if let Some(most) = request["n"].as_u64() {
            cells.truncate(most.try_into().unwrap_or(usize::MAX));
        }
        cells.reverse();
        cells
    }
}
