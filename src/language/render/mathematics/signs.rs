//! The signs and names that a formula may hold, with their spellings.

/// What a sign does in a formula. A `<` opens an ideal unless it follows an operand.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Role {
    Operand,
    Operator,
}

#[derive(Debug, PartialEq)]
pub(super) struct Sign {
    /// LaTeX's command, without its backslash.
    pub(super) command: &'static str,
    pub(super) unicode: &'static str,
    pub(super) plain: &'static str,
    pub(super) role: Role,
}

const fn operator(command: &'static str, unicode: &'static str, plain: &'static str) -> Sign {
    Sign {
        command,
        unicode,
        plain,
        role: Role::Operator,
    }
}

const fn operand(command: &'static str, unicode: &'static str, plain: &'static str) -> Sign {
    Sign {
        command,
        unicode,
        plain,
        role: Role::Operand,
    }
}

pub(super) const OPEN_ANGLE: Sign = operator("langle", "⟨", "<");
pub(super) const CLOSE_ANGLE: Sign = operand("rangle", "⟩", ">");
pub(super) const OPEN_BRACE: Sign = operator("{", "{", "{");
pub(super) const CLOSE_BRACE: Sign = operand("}", "}", "}");
/// The `..` of `x1..x5`.
pub(super) const RANGE: Sign = operator("ldots", "..", "..");

static SIGNS: &[Sign] = &[
    OPEN_ANGLE,
    CLOSE_ANGLE,
    OPEN_BRACE,
    CLOSE_BRACE,
    operator("neq", "≠", "!="),
    operator("leq", "≤", "<="),
    operator("geq", "≥", ">="),
    operator("ll", "≪", "<<"),
    operator("gg", "≫", ">>"),
    operator("prec", "≺", "<"),
    operator("succ", "≻", ">"),
    operator("preceq", "⪯", "<="),
    operator("succeq", "⪰", ">="),
    operator("equiv", "≡", "=="),
    operator("approx", "≈", "~"),
    operator("sim", "∼", "~"),
    operator("simeq", "≃", "~="),
    operator("cong", "≅", "~="),
    operator("in", "∈", "in"),
    operator("notin", "∉", "not in"),
    operator("ni", "∋", "contains"),
    operator("subset", "⊂", "subset"),
    operator("subseteq", "⊆", "subset"),
    operator("subsetneq", "⊊", "proper subset"),
    operator("nsubseteq", "⊈", "not subset"),
    operator("supset", "⊃", "superset"),
    operator("supseteq", "⊇", "superset"),
    operator("supsetneq", "⊋", "proper superset"),
    operator("cap", "∩", "intersect"),
    operator("cup", "∪", "union"),
    operator("bigcap", "⋂", "intersect"),
    operator("bigcup", "⋃", "union"),
    operator("setminus", "∖", "\\"),
    operator("mid", "∣", "|"),
    operator("nmid", "∤", "does not divide"),
    operator("perp", "⊥", "perp"),
    operator("parallel", "∥", "||"),
    operator("to", "→", "->"),
    operator("longrightarrow", "⟶", "-->"),
    operator("leftarrow", "←", "<-"),
    operator("leftrightarrow", "↔", "<->"),
    operator("hookrightarrow", "↪", "->"),
    operator("twoheadrightarrow", "↠", "->>"),
    operator("mapsto", "↦", "|->"),
    operator("Rightarrow", "⇒", "=>"),
    operator("Leftarrow", "⇐", "<="),
    operator("Leftrightarrow", "⇔", "<=>"),
    operator("cdot", "·", "*"),
    operator("ast", "∗", "*"),
    operator("star", "⋆", "*"),
    operator("times", "×", "x"),
    operator("div", "÷", "/"),
    operator("pm", "±", "+/-"),
    operator("mp", "∓", "-/+"),
    operator("circ", "∘", "o"),
    operator("oplus", "⊕", "(+)"),
    operator("bigoplus", "⨁", "(+)"),
    operator("otimes", "⊗", "(x)"),
    operator("wedge", "∧", "and"),
    operator("vee", "∨", "or"),
    operator("neg", "¬", "not"),
    operator("not", "not ", "not"),
    operator("forall", "∀", "for all"),
    operator("exists", "∃", "exists"),
    operator("sum", "∑", "sum"),
    operator("prod", "∏", "product"),
    operator("int", "∫", "integral"),
    operator("surd", "√", "sqrt"),
    operator("bmod", "mod", "mod"),
    operator("colon", ":", ":"),
    operator("lfloor", "⌊", "floor("),
    operator("lceil", "⌈", "ceiling("),
    operand("rfloor", "⌋", ")"),
    operand("rceil", "⌉", ")"),
    operand("ldots", "…", "..."),
    operand("cdots", "⋯", "..."),
    operand("vdots", "⋮", "..."),
    operand("ddots", "⋱", "..."),
    operand("infty", "∞", "infinity"),
    operand("emptyset", "∅", "{}"),
    operand("partial", "∂", "d"),
    operand("nabla", "∇", "grad"),
    operand("ell", "ℓ", "l"),
    operand("epsilon", "ϵ", "epsilon"),
    operand("phi", "ϕ", "phi"),
    operand("vartheta", "ϑ", "theta"),
    operand("varrho", "ϱ", "rho"),
    operand("prime", "′", "'"),
    operand("top", "⊤", "T"),
    operand("|", "‖", "||"),
    operator(",", " ", " "),
    operator(";", " ", " "),
    operator("quad", "  ", "  "),
];

/// Other names of commands, with the names in [`SIGNS`].
const SYNONYMS: [(&str, &str); 26] = [
    ("ne", "neq"),
    ("le", "leq"),
    ("ge", "geq"),
    ("leqslant", "leq"),
    ("geqslant", "geq"),
    ("rightarrow", "to"),
    ("gets", "leftarrow"),
    ("implies", "Rightarrow"),
    ("Longrightarrow", "Rightarrow"),
    ("iff", "Leftrightarrow"),
    ("longmapsto", "mapsto"),
    ("dots", "ldots"),
    ("dotsc", "ldots"),
    ("dotsb", "cdots"),
    ("varnothing", "emptyset"),
    ("land", "wedge"),
    ("lor", "vee"),
    ("lnot", "neg"),
    ("mod", "bmod"),
    ("backslash", "setminus"),
    ("lbrace", "{"),
    ("rbrace", "}"),
    ("qquad", "quad"),
    (":", ";"),
    (" ", ";"),
    ("Vert", "|"),
];

/// Signs that are typed as several characters, with their commands. The longer come first.
pub(super) const DIGRAPHS: [(&str, &str); 8] = [
    ("<=>", "Leftrightarrow"),
    ("|->", "mapsto"),
    ("...", "ldots"),
    ("!=", "neq"),
    ("<=", "leq"),
    (">=", "geq"),
    ("->", "to"),
    ("=>", "Rightarrow"),
];

/// The short names that are set upright. Other short words are products of variables.
#[rustfmt::skip]
pub(super) const NAMES: [&str; 38] = [
    "lt", "lm", "lc", "LT", "LM", "LC", "nf", "NF", "gb", "gcd", "lcm", "deg", "mdeg", "dim", "det",
    "ker", "im", "max", "min", "lex", "rad", "rem", "res", "Res", "syz", "Syz", "Hom", "Ann", "HF",
    "HP", "sin", "cos", "tan", "exp", "log", "ln", "lim", "tr",
];

/// The commands for fonts and accents, which take one argument.
#[rustfmt::skip]
pub(super) const DECORATIONS: [&str; 18] = [
    "mathbb", "mathbf", "mathcal", "mathfrak", "mathit", "mathrm", "mathsf", "mathtt", "boldsymbol",
    "operatorname", "overline", "underline", "bar", "hat", "widehat", "tilde", "widetilde", "vec",
];

/// The commands that only affect layout, and are passed over.
#[rustfmt::skip]
pub(super) const LAYOUT: [&str; 16] = [
    "left", "right", "middle", "big", "bigl", "bigr", "Big", "Bigl", "Bigr", "bigg", "!",
    "displaystyle", "textstyle", "limits", "nolimits", "allowbreak",
];

/// The letters of the number systems, with their characters.
pub(super) const NUMBER_SYSTEMS: [(char, char); 5] =
    [('N', 'ℕ'), ('Z', 'ℤ'), ('Q', 'ℚ'), ('R', 'ℝ'), ('C', 'ℂ')];

pub(super) fn of_command(name: &str) -> Option<&'static Sign> {
    let synonym = SYNONYMS.iter().find(|(other, _)| *other == name);
    let name = synonym.map_or(name, |(_, usual)| usual);
    SIGNS.iter().find(|sign| sign.command == name)
}

/// The sign that a character outside ASCII is.
pub(super) fn of_character(c: char) -> Option<&'static Sign> {
    if c.is_ascii() {
        return None;
    }
    SIGNS.iter().find(|sign| sign.unicode.chars().eq([c]))
}
