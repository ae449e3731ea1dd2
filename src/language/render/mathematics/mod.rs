//! The mathematics between dollars in a user's text, in gbs's notation or in LaTeX's.
//!
//! It is read into a tree and written anew. So whatever was typed, the LaTeX is balanced and holds
//! only the commands that this folder lists. Any other command is shown by its name.

mod reader;
mod signs;
mod terminal;
mod tree;
mod typeset;

use crate::engine::polynomial::notation::Style;

/// A formula in a style; in LaTeX, for use in mathematics mode.
pub(super) fn formula(typed: &str, style: Style) -> String {
    let nodes = reader::read(typed);
    match style {
        Style::Latex => typeset::formula(&nodes),
        Style::Plain | Style::Unicode => terminal::formula(&nodes, style),
    }
}

#[cfg(test)]
mod tests {
    use crate::engine::polynomial::notation::Style;
    use crate::language::render::InlineWriter;
    use crate::language::value::Phrase;

    fn shown(text: &str, style: Style) -> String {
        let phrase = Phrase::with_mathematics(text);
        InlineWriter::new(style, None).phrase(&phrase).unwrap()
    }

    fn typeset(text: &str) -> String {
        let text = shown(text, Style::Latex);
        text.replace("\\allowbreak", "").replace(' ', "")
    }

    #[test]
    fn both_notations_are_typeset() {
        for (typed, expected) in [
            ("$x^10 - 2xy$", r"$x^{10}-2xy$"),
            ("$x1^2*x_12 + 2*3$", r"$x_{1}^{2}x_{12}+2\cdot3$"),
            ("$I = <f, g>$", r"$I=\langlef,g\rangle$"),
            ("$x < y > z$", r"$x<y>z$"),
            (r"$\left\langle f \right\rangle$", r"$\langlef\rangle$"),
            (
                r"$QQ[x] \subset \mathbb R$",
                r"$\mathbb{Q}[x]\subset\mathbb{R}$",
            ),
            ("$GF(7)$", r"$\mathbb{F}_{7}$"),
            ("$f in {x², y₁}$", r"$f\in\{x^{2},y_{1}\}$"),
            (
                r"$lt(f) != \frac12$",
                r"$\operatorname{lt}(f)\neq\frac{1}{2}$",
            ),
            (r"$x^(n+1)^2$", r"$x^{n+1}{}^{2}$"),
            (r"$\frac{a$", r"$\frac{a}{}$"),
        ] {
            assert_eq!(typeset(typed), expected);
        }
    }

    #[test]
    fn the_terminal_shows_no_dollars_and_no_commands() {
        let text = r"Is $\frac{x+1}{2} y^{10} \in \langle f_1, g \rangle \subset \mathbb{Q}[x]$?";
        let plain = "Is (x+1)/2 y^10 in <f_1, g> subset QQ[x]?";
        assert_eq!(shown(text, Style::Plain), plain);
        assert_eq!(
            shown(text, Style::Unicode),
            "Is (x+1)/2 y¹⁰ ∈ ⟨f₁, g⟩ ⊂ ℚ[x]?"
        );
        let matrix = r"$\begin{pmatrix} 1 & 2 \ 3 & 4 \end{pmatrix}$";
        assert_eq!(shown(matrix, Style::Plain), "[[1, 2], [3, 4]]");
    }

    #[test]
    fn a_dollar_without_a_partner_is_a_dollar() {
        for text in ["costs $5", "between $5 and $6", "$"] {
            assert_eq!(shown(text, Style::Plain), text);
        }
        assert_eq!(shown(r"\$$x$ \(y\) $$z$$", Style::Plain), "$x y z");
    }

    #[test]
    fn an_unknown_command_is_only_shown() {
        for typed in [r"$\input{a}$", r"$\text{\input{a}}$", r"$^^5cinput a$"] {
            let text = shown(typed, Style::Latex);
            assert!(!text.contains("\\input") && !text.contains("^^"), "{text}");
        }
        let deep = format!("${}$", "{x^".repeat(5_000));
        let text = shown(&deep, Style::Latex)
            .replace("\\{", "")
            .replace("\\}", "");
        assert_eq!(text.matches('{').count(), text.matches('}').count());
    }
}
