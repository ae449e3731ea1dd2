//! The functions that `web/src/engine/module.ts` calls, and those that it supplies.
//!
//! Only their declarations are marked unsafe. No code here follows a pointer: the script reads and
//! fills buffers that this side owns.

#![cfg(target_arch = "wasm32")]

use std::cell::RefCell;

use gbshell::web::{Browser, Worker};

const PAGE_BYTES: usize = 1 << 16;

// SAFETY: the script implements these with the same signatures, and only reads what they point at.
#[link(wasm_import_module = "page")]
unsafe extern "C" {
    safe fn send(start: *const u8, length: usize);
    safe fn panicked(start: *const u8, length: usize);
    safe fn now() -> f64;
    safe fn is_stopped() -> u32;
}

thread_local! {
    static REQUEST: RefCell<Vec<u8>> = const { RefCell::new(Vec::new()) };
    static WORKER: RefCell<Worker> = RefCell::new(start());
}

fn start() -> Worker {
    std::panic::set_hook(Box::new(|panic| {
        let message = panic.to_string();
        panicked(message.as_ptr(), message.len());
    }));
    Worker::new(Browser {
        send: |message| send(message.as_ptr(), message.len()),
        now: || now(),
        is_stopped: || is_stopped() != 0,
        memory: || std::arch::wasm32::memory_size::<0>().saturating_mul(PAGE_BYTES),
    })
}

/// Makes room for a request, which the script then writes there.
// SAFETY: nothing else in the module has this name.
#[unsafe(no_mangle)]
pub extern "C" fn gbs_request(length: usize) -> *mut u8 {
    REQUEST.with_borrow_mut(|request| {
        *request = vec![0; length];
        request.as_mut_ptr()
    })
}

/// Answers the request that has been written.
// SAFETY: nothing else in the module has this name.
#[unsafe(no_mangle)]
pub extern "C" fn gbs_answer() {
    let request = REQUEST.take();
    WORKER.with_borrow_mut(|worker| worker.answer(&request));
}
