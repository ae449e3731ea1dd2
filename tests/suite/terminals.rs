//! The bytes that reach a terminal, and the state that it is left in.

use std::io::{Read, Write};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, PtyPair, PtySize, native_pty_system};

use crate::platform::send;

struct Terminal {
    pair: PtyPair,
    child: Box<dyn Child + Send + Sync>,
    keyboard: Box<dyn Write + Send>,
    received: Arc<Mutex<Vec<u8>>>,
}

impl Terminal {
    fn open(term: &str, locale: &str) -> Self {
        let pair = native_pty_system().openpty(PtySize::default()).unwrap();
        let mut command = CommandBuilder::new(env!("CARGO_BIN_EXE_gbs"));
        command.env_clear();
        command.env("TERM", term);
        command.env("LANG", locale);
        command.env("GBS_HISTORY", "");
        let child = pair.slave.spawn_command(command).unwrap();
        let received = Arc::new(Mutex::new(Vec::new()));
        let shared = received.clone();
        let mut reader = pair.master.try_clone_reader().unwrap();
        std::thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(count @ 1..) = reader.read(&mut buffer) {
                shared.lock().unwrap().extend(&buffer[..count]);
            }
        });
        let keyboard = pair.master.take_writer().unwrap();
        let terminal = Self {
            pair,
            child,
            keyboard,
            received,
        };
        terminal.wait_for("gbs> ");
        terminal
    }

    /// All that has been received, once it holds `text`.
    #[track_caller]
    fn wait_for(&self, text: &str) -> String {
        let start = Instant::now();
        loop {
            let received = String::from_utf8_lossy(&self.received.lock().unwrap()).into_owned();
            if received.contains(text) {
                return received;
            }
            assert!(start.elapsed() < Duration::from_secs(60), "{received}");
            std::thread::sleep(Duration::from_millis(5));
        }
    }

    fn press(&mut self, keys: &str) {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
    }

    fn echoes(&self) -> bool {
        let flags = self.pair.master.get_termios().unwrap().local_flags;
        flags.iter_names().any(|(name, _)| name == "ECHO")
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

#[test]
fn a_signal_at_the_prompt_restores_the_terminal() {
    for signal in ["-TERM", "-HUP"] {
        let mut terminal = Terminal::open("xterm", "C.UTF-8");
        terminal.press("half");
        terminal.wait_for("half");
        assert!(!terminal.echoes());
        send(signal, terminal.child.process_id().unwrap());
        assert!(!terminal.child.wait().unwrap().success());
        assert!(terminal.echoes(), "{signal}");
        terminal.wait_for("\x1b[?2004l");
    }
}

#[test]
fn the_c_locale_gets_only_ascii() {
    let statements = "help; help commands; help language; help tutorial; help limits; help gb; \
        ring QQ(a)[x, y]; I = <ax^2 - y, xy - 1>; explain gb I; explain janet I; hilbert I; \
        explain gb(I, method=signature); explain intersect(I, <x>); is_gb(gens(I)); \
        staircase I; staircase(I, cones=false); tree I; list; 1..3000; 1001^2\n";
    for locale in ["C", "POSIX", "de_DE.ISO-8859-1"] {
        let mut terminal = Terminal::open("dumb", locale);
        terminal.press(statements);
        let received = terminal.wait_for("1002001");
        let foreign: Vec<&str> = received.lines().filter(|line| !line.is_ascii()).collect();
        assert_eq!(foreign, [""; 0]);
        assert!(received.contains("reduced Groebner basis"));
    }
}

#[test]
fn a_dumb_terminal_gets_no_escape_codes() {
    let mut terminal = Terminal::open("dumb", "C.UTF-8");
    terminal.press("1 == 2; nonsense\n");
    terminal.wait_for("unknown name");
    terminal.press("1001^2; ring QQ[x1..x11]; gb cyclic()\n");
    terminal.wait_for("1002001");
    // By now another terminal would show progress.
    std::thread::sleep(Duration::from_millis(800));
    terminal.press("\x03");
    let received = terminal.wait_for("interrupted");
    assert!(!received.contains('\x1b'), "{received:?}");
}
