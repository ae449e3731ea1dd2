//! The parser and the evaluator. The first byte picks a ring and a style.

#![no_main]

const PREAMBLES: [&str; 4] = [
    "ring QQ[x, y, z]; I = <x^2 - y, xy - z>; U = [x^2, xy, z]; option style = unicode\n",
    "ring GF(7)[x, y] lex; I = <x^2 - y, y^2>; U = [x^2, y]\n",
    "ring QQ(a)[x, y] deglex; I = <ax - y, y^2 - 1>; U = [x, y^2]; option style = latex\n",
    "",
];

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let Some((first, rest)) = data.split_first() else {
        return;
    };
    let script = String::from_utf8_lossy(rest);
    // Nothing may touch a file, or take every core.
    let visible: String = script
        .to_lowercase()
        .chars()
        .filter(char::is_ascii)
        .collect();
    if ["save", "load", "write", "read", "threads", "\\mathrm"]
        .iter()
        .any(|word| visible.contains(word))
        || script.chars().any(|c| c > '\u{ffff}')
    {
        return;
    }
    let mut options = gbshell::Options::default();
    (options.timeout, options.threads) = (Some(std::time::Duration::from_millis(100)), Some(1));
    let _ = gbshell::Interpreter::new().run_with(
        &format!("{}{script}", PREAMBLES[usize::from(first % 4)]),
        &options,
    );
});
