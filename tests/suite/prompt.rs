//! The prompt, on a real pseudo-terminal of 80 columns.

use std::io::{Read, Write};
use std::path::Path;
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use portable_pty::{Child, CommandBuilder, MasterPty, PtySize, native_pty_system};

struct Terminal {
    child: Box<dyn Child + Send + Sync>,
    keyboard: Box<dyn Write + Send>,
    screen: Arc<Mutex<vt100::Parser>>,
    _master: Box<dyn MasterPty + Send>,
}

impl Terminal {
    fn open(history: &Path) -> Self {
        let pair = native_pty_system()
            .openpty(PtySize {
                rows: 200,
                cols: 80,
                ..PtySize::default()
            })
            .unwrap();
        let mut command = CommandBuilder::new(env!("CARGO_BIN_EXE_gbs"));
        command.cwd(env!("CARGO_MANIFEST_DIR"));
        command.env_remove("NO_COLOR");
        [
            ("TERM", "xterm"),
            ("LC_ALL", "C.UTF-8"),
            ("GBS_HISTORY", history.to_str().unwrap()),
        ]
        .iter()
        .for_each(|(name, value)| command.env(name, value));
        let child = pair.slave.spawn_command(command).unwrap();
        let mut reader = pair.master.try_clone_reader().unwrap();
        let screen = Arc::new(Mutex::new(vt100::Parser::new(
            200.try_into().unwrap(),
            80.try_into().unwrap(),
            0,
        )));
        let shared = screen.clone();
        std::thread::spawn(move || {
            let mut buffer = [0; 4096];
            while let Ok(count @ 1..) = reader.read(&mut buffer) {
                shared.lock().unwrap().process(&buffer[..count]);
            }
        });
        let terminal = Self {
            child,
            keyboard: pair.master.take_writer().unwrap(),
            screen,
            _master: pair.master,
        };
        terminal.wait_until(|screen| screen.ends_with("gbs>"));
        terminal
    }

    fn contents(&self) -> String {
        self.screen
            .lock()
            .unwrap()
            .screen()
            .rows(0, 80)
            .map(|row| row.trim_end().to_string() + "\n")
            .collect::<String>()
            .trim_end()
            .into()
    }

    #[track_caller]
    fn wait_until(&self, test: impl Fn(&str) -> bool) -> String {
        let start = Instant::now();
        loop {
            let contents = self.contents();
            if test(&contents) {
                return contents;
            }
            assert!(
                start.elapsed() < Duration::from_secs(60),
                "the screen shows:\n{contents}"
            );
            std::thread::sleep(Duration::from_millis(5));
        }
    }

    fn press(&mut self, keys: &str) {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
    }

    /// Types keys, and returns what has appeared by the next empty prompt.
    #[track_caller]
    fn enter(&mut self, keys: &str) -> String {
        let before = self.contents().len();
        self.press(&format!("{keys}\r"));
        self.wait_until(|screen| screen.len() > before && screen.ends_with("\ngbs>"))[before..]
            .into()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        if let Some(process) = self.child.process_id() {
            drop(
                std::process::Command::new("kill")
                    .args(["-9", &process.to_string()])
                    .stderr(std::process::Stdio::null())
                    .status(),
            );
        }
        drop(self.child.wait());
    }
}

fn fresh() -> (tempfile::TempDir, Terminal) {
    let folder = tempfile::tempdir().unwrap();
    let terminal = Terminal::open(&folder.path().join("history"));
    (folder, terminal)
}

#[test]
fn the_readmes_transcript_is_real() {
    let transcript = include_str!("../../README.md")
        .split("```console\n")
        .nth(1)
        .unwrap()
        .split("```")
        .next()
        .unwrap();
    let (_folder, mut terminal) = fresh();
    for line in transcript
        .lines()
        .filter_map(|line| line.strip_prefix("gbs> "))
    {
        terminal.enter(line);
    }
    assert_eq!(
        terminal.contents().split_once('\n').unwrap().1,
        format!("{transcript}gbs>")
    );
}

#[test]
fn open_brackets_continue_and_pasted_blocks_run() {
    let (_folder, mut terminal) = fresh();
    terminal.enter("ring QQ[x, y]");
    assert!(
        terminal
            .enter("I = <x^2,\ry>")
            .contains(" ... y>\nI = ⟨x², y⟩")
    );
    assert!(
        terminal
            .enter("\x1b[200~f = x +\r  1\rfor i in 1..2 do\r\tprint f^i\rend\x1b[201~")
            .contains("x + 1\nx² + 2x + 1")
    );
    // A terminal without bracketed paste just types it all at once.
    terminal.press("a = 6\rb = a*7\rb + 1\r");
    terminal.wait_until(|screen| screen.ends_with("\n43\ngbs>"));
}

#[test]
fn tab_completes_commands_names_options_fields_and_paths() {
    let (_folder, mut terminal) = fresh();
    terminal.enter("ring QQ[x]; my_ideal = <x>; d = divide(x, [x])");
    assert!(
        terminal
            .enter("ideal_e\t my_\t, <x>")
            .contains("ideal_eq my_ideal, <x>\ntrue")
    );
    assert!(
        terminal
            .enter("gb(my_ideal, met\tsig\t)")
            .contains("method=signature)")
    );
    assert!(terminal.enter("d.rem\t").contains("d.remainder\n0"));
    assert!(
        terminal
            .enter("option sty\t = pl\t")
            .contains("option style = plain")
    );
    assert!(
        terminal
            .enter("load \"scr\tlec\texer\t\"")
            .contains("scripts/lecture/exercise-sheet.gbs")
    );
}

#[test]
fn the_typed_line_is_highlighted() {
    let (_folder, mut terminal) = fresh();
    terminal.press("gb f");
    terminal.wait_until(|screen| screen.ends_with("gb f"));
    let screen = terminal.screen.lock().unwrap();
    let colour = |column| screen.screen().cell(1, column).unwrap().fgcolor();
    assert!(colour(5) != vt100::Color::Default && colour(8) == vt100::Color::Default);
}

#[test]
fn ctrl_c_stops_a_computation_and_keeps_every_binding() {
    let (_folder, mut terminal) = fresh();
    terminal.press("ring GF(32003)[x1..x11]; kept = 42; G = gb(cyclic())\r");
    terminal.wait_until(|screen| screen.contains("degree") && screen.contains("matrix"));
    terminal.press("\x03");
    assert!(
        !terminal
            .wait_until(|screen| screen.ends_with("interrupted\ngbs>"))
            .contains("matrix")
    );
    assert!(terminal.enter("kept*x1").contains("42x₁"));
    assert!(terminal.enter("G").contains("unknown name"));
}

#[test]
fn a_huge_result_is_abridged_and_its_table_fits() {
    let (_folder, mut terminal) = fresh();
    terminal.enter("ring GF(32003)[x1..x5]");
    let shown = terminal.enter("janet(<(x1 + x2 + x3 + x4 + x5 + 1)^6, x2^2*x3>)");
    assert!(
        shown.contains("nonmultiplicative")
            && shown.contains("terms)")
            && shown.contains("`print ans`"),
        "{shown}"
    );
    assert!(
        shown
            .lines()
            .filter(|line| line.starts_with('│'))
            .all(|line| line.ends_with('│')),
        "{shown}"
    );
}

#[test]
fn history_survives_a_kill_and_two_shells_and_is_searched() {
    let (folder, mut first) = fresh();
    let path = folder.path().join("history");
    let mut second = Terminal::open(&path);
    first.enter("\"a\\\\nb\"");
    second.enter("[200,\r22]");
    first.enter("333");
    drop((first, second));
    let mut third = Terminal::open(&path);
    assert!(
        third
            .enter("history")
            .contains("   1  \"a\\\\nb\"\n   2  [200,\n      22]\n   3  333")
    );
    assert!(third.enter("\x12200").contains("[200, 22]"));
}

#[test]
fn a_damaged_or_unwritable_history_costs_one_warning() {
    let folder = tempfile::tempdir().unwrap();
    let damaged = folder.path().join("history");
    std::fs::write(&damaged, b"#gbs history format 1\n11\n\xff\x00\n2").unwrap();
    for path in [damaged.clone(), damaged.join("below a file")] {
        let mut terminal = Terminal::open(&path);
        terminal.enter("3");
        assert!(terminal.enter("3 + 4").contains("\n7"));
        assert_eq!(terminal.contents().matches("warning").count(), 1);
    }
    assert!(
        std::fs::read(&damaged)
            .unwrap()
            .ends_with(b"11\n\xff\x00\n2\n3\n3 + 4\n")
    );
}

#[test]
fn a_history_from_the_first_release_opens_whole() {
    let released = include_str!("../released/history");
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("history");
    std::fs::write(&path, released).unwrap();
    let listed = Terminal::open(&path).enter("history");
    for (number, entry) in released.lines().enumerate().skip(1) {
        assert!(
            listed.contains(&format!("{number:>4}  {entry}\n")),
            "{listed}"
        );
    }
    assert_eq!(
        std::fs::read_to_string(&path).unwrap(),
        format!("{released}history\n")
    );
}
