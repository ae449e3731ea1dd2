//! Systems and matrices as other programs read them.

use crate::engine::polynomial::field::Field;
use crate::engine::polynomial::gcd::integral;
use crate::engine::polynomial::notation::{Notation, Style};
use crate::engine::polynomial::order::{Comparator, OrderBlock, OrderKind};
use crate::engine::{Error, Integer, Order, Polynomial, Result, Ring, number, work};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Target {
    Msolve,
    Singular,
    Macaulay2,
    Sympy,
}

impl Target {
    /// Whether the target can take a name as it is. Each has hundreds of words of its own, so only names that are a
    /// letter with digits, which none of them reserves, are trusted.
    fn accepts(self, name: &str) -> bool {
        let (stem, index) = crate::engine::polynomial::notation::split_index(name);
        let is_short = stem.len() == 1 && stem.starts_with(|c: char| c.is_ascii_alphabetic());
        match self {
            Self::Msolve => name.starts_with(|c: char| c.is_ascii_alphabetic()) && name.is_ascii(),
            // Macaulay2 binds its outputs to o1, o2, ….
            Self::Macaulay2 => is_short && (stem != "o" || index.is_empty()),
            Self::Singular | Self::Sympy => {
                is_short
                    || stem.len() == 2
                        && stem.ends_with('_')
                        && !index.is_empty()
                        && !stem.starts_with('_')
            }
        }
    }
}

/// The order as rows of weights, without those that can never break a tie.
pub(super) fn weight_rows(order: &Comparator) -> Vec<Vec<i32>> {
    let row = |weights: &[(usize, i32)]| {
        let mut row = vec![0; order.sequence().len()];
        weights.iter().for_each(|&(x, w)| row[x] = w);
        row
    };
    let rows = order.blocks().iter().flat_map(|test| match test {
        OrderBlock::Weight(weights) => vec![row(weights)],
        OrderBlock::Lex(variables) => variables.iter().map(|&x| row(&[(x, 1)])).collect(),
        OrderBlock::RevLex(variables) => variables.iter().rev().map(|&x| row(&[(x, -1)])).collect(),
    });
    let mut span = crate::engine::polynomial::order::RowSpan::default();
    rows.filter(|row| span.extend(row)).collect()
}

fn join<T: ToString>(items: impl IntoIterator<Item = T>, separator: &str) -> String {
    items
        .into_iter()
        .map(|item| item.to_string())
        .collect::<Vec<_>>()
        .join(separator)
}

/// The text of a system, and notes on what had to change.
pub(crate) fn system(
    target: Target,
    ring: &Ring,
    polynomials: &[Polynomial],
) -> Result<(String, Vec<String>)> {
    let field = ring.field();
    let mut notes = Vec::new();
    let p = field.characteristic();
    if target == Target::Msolve && field.parameter_ring().is_some() {
        return Err(Error::undefined("an msolve file cannot hold parameters"));
    }
    if number::bits(&p) > [31, 31, 64, usize::MAX][target as usize] {
        return Err(Error::Undefined(format!(
            "{target:?} cannot compute modulo a prime as large as {p}"
        )));
    }
    let mut taken: Vec<String> = ring
        .variables()
        .iter()
        .chain(field.parameters())
        .cloned()
        .collect();
    let mut fresh = |stem: &str, may_be_bare: bool| {
        let candidates = may_be_bare
            .then(|| stem.to_string())
            .into_iter()
            .chain((1..).map(|i| format!("{stem}{i}")));
        let name = candidates
            .into_iter()
            .find(|name| !taken.contains(name))
            .unwrap_or_default();
        taken.push(name.clone());
        name
    };
    let mut changes = Vec::new();
    let mut rename = |name: &String| {
        if target.accepts(name) {
            return name.clone();
        }
        let joined = name.replace('_', "");
        let new = if target.accepts(&joined) {
            fresh(&joined, true)
        } else {
            fresh("v", false)
        };
        changes.push(format!("{name} to {new}"));
        new
    };
    let variables: Vec<String> = ring.variables().iter().map(&mut rename).collect();
    let parameters: Vec<String> = field.parameters().iter().map(&mut rename).collect();
    notes.extend(
        (!changes.is_empty()).then(|| format!("renamed for {target:?}: {}", changes.join(", "))),
    );
    let ring_name = fresh("R", true);
    let ideal_name = fresh("I", true);

    let mut notation = Notation::new(ring, Style::Plain).renamed(&variables, &parameters);
    let mut text = |f: &Polynomial| {
        work::spend(f.len() * 20)?;
        let f = if target == Target::Msolve && field.is_rationals() {
            integral(f)?.0
        } else {
            f.clone()
        };
        Ok(notation.text(&f))
    };
    let mut texts = polynomials
        .iter()
        .map(&mut text)
        .collect::<Result<Vec<_>>>()?;
    texts.extend(texts.is_empty().then(|| "0".to_string()));
    let plain_order = ring
        .order()
        .sequence
        .is_none()
        .then_some(&ring.order().kind)
        .and_then(|kind| match kind {
            OrderKind::Lex => Some(["lp", "Lex", "lex"]),
            OrderKind::DegLex => Some(["Dp", "GLex", "grlex"]),
            OrderKind::DegRevLex => Some(["dp", "GRevLex", "grevlex"]),
            _ => None,
        });
    let rows = || weight_rows(ring.comparator());
    let names = variables.join(", ");
    let text = match target {
        Target::Msolve => {
            notes.extend(
                (*ring.order() != Order::degrevlex())
                    .then(|| "an msolve file holds no order; msolve uses degrevlex".into()),
            );
            format!(
                "{}\n{p}\n{}\n",
                variables.join(","),
                join(texts.iter().map(|text| text.replace(' ', "")), ",\n")
            )
        }
        Target::Singular => {
            let coefficients = if parameters.is_empty() {
                p.to_string()
            } else {
                format!("({p}, {})", parameters.join(", "))
            };
            let order = plain_order.map_or_else(
                || format!("M({})", join(rows().concat(), ", ")),
                |names| names[0].into(),
            );
            // Singular would read `a^2/3` as a^(2/3), and a space keeps the tokens apart.
            let texts = texts.iter().map(|text| {
                if parameters.is_empty() {
                    text.clone()
                } else {
                    spaced_after_exponents(text)
                }
            });
            format!(
                "ring {ring_name} = {coefficients}, ({names}), {order};\nideal {ideal_name} =\n  {};\n",
                join(texts, ",\n  ")
            )
        }
        Target::Macaulay2 => {
            let prime_field = if p.is_zero() {
                "QQ".into()
            } else {
                format!("ZZ/{p}")
            };
            let coefficients = if parameters.is_empty() {
                prime_field
            } else {
                format!("frac({prime_field}[{}])", parameters.join(", "))
            };
            let weights = || {
                join(
                    rows()
                        .iter()
                        .map(|row| format!("Weights => {{{}}}", join(row, ", "))),
                    ", ",
                )
            };
            let order =
                plain_order.map_or_else(|| format!("{{{}}}", weights()), |names| names[1].into());
            // Numbers alone would give an ideal of ZZ or QQ.
            let zero = if polynomials.iter().all(Polynomial::is_constant) {
                format!("0*{} + ", variables[0])
            } else {
                String::new()
            };
            format!(
                "{ring_name} = {coefficients}[{names}, MonomialOrder => {order}];\n{ideal_name} = ideal(\n  {zero}{});\n",
                texts.join(",\n  ")
            )
        }
        Target::Sympy => sympy(
            field,
            [&variables, &parameters],
            plain_order.map(|names| names[2]),
            &texts,
            [&fresh("F", true), &ideal_name],
            &mut notes,
        ),
    };
    Ok((text, notes))
}

fn spaced_after_exponents(text: &str) -> String {
    let mut pieces = text.split('/').peekable();
    let mut result = String::new();
    while let Some(piece) = pieces.next() {
        result += piece;
        if pieces.peek().is_some() {
            result += if piece
                .trim_end_matches(|c: char| c.is_ascii_digit())
                .ends_with('^')
            {
                " / "
            } else {
                "/"
            };
        }
    }
    result
}

fn sympy(
    field: &Field,
    [variables, parameters]: [&Vec<String>; 2],
    order: Option<&str>,
    texts: &[String],
    [list, basis]: [&str; 2],
    notes: &mut Vec<String>,
) -> String {
    notes.extend(
        order
            .is_none()
            .then(|| "SymPy has no such order, so the file asks for grevlex".into()),
    );
    let all = join(variables.iter().chain(parameters), ", ");
    let symbols = join(
        variables
            .iter()
            .chain(parameters)
            .map(|name| format!("\"{name}\": {name}")),
        ", ",
    );
    let prime_field = if field.characteristic().is_zero() {
        "sympy.QQ".into()
    } else {
        format!("sympy.GF({})", field.characteristic())
    };
    let domain = if parameters.is_empty() {
        prime_field
    } else {
        format!("{prime_field}.frac_field({})", parameters.join(", "))
    };
    // As strings, since Python would turn 1/2 into a float.
    let items = join(
        texts
            .iter()
            .map(|text| format!("    \"{}\",\n", text.replace('^', "**"))),
        "",
    );
    format!(
        "import sympy\n\n{all}, = sympy.symbols(\"{all},\")\n{list} = [sympy.sympify(text, locals={{{symbols}}}) for text in [\n{items}]]\n\
         {basis} = sympy.groebner({list}, {}, order=\"{}\", domain={domain})\n",
        variables.join(", "),
        order.unwrap_or("grevlex"),
    )
}

/// A matrix of `width` columns as 4ti2 reads it.
pub(crate) fn matrix(rows: &[Vec<Integer>], width: usize) -> String {
    format!(
        "{} {width}\n{}",
        rows.len(),
        join(rows.iter().map(|row| join(row, " ") + "\n"), "")
    )
}
