//! Questions, and the reasons for their answers.

use super::Command;
use crate::engine::basis::check::{self, Flaw};
use crate::engine::basis::{Basis, Kind, plan};
use crate::engine::ideal::Ideal;
use crate::engine::polynomial::divide::{divide, without_zeros};
use crate::engine::polynomial::event::Stage;
use crate::engine::{Polynomial, work};
use crate::language::eval::arguments::Arguments;
use crate::language::syntax::{Failure, Outcome};
use crate::language::value::{Phrase, Value, phrase};

pub(crate) const COMMANDS: &[Command] = &[
    Command::new("ideal_eq", "I, J", |args| ideal_equality(&args.ideal(0)?, &args.ideal(1)?)).worked().about(
        "Whether two ideals are equal: with their common reduced basis, or with a generator that is not in the other. `I == J` is the same.",
        "ideal_eq(I, <x^2, xy, 2y^2 - x>)\nideal_eq(I, <x^2, xy, y^2>)",
    ),
    Command::new("is_gb", "G, I?", |args| is_basis(args, Kind::Groebner))
        .worked()
        .about("Whether G is a Gröbner basis, of I if that is given. If not, it names a pair and its remainder.", "is_gb(gens(I))"),
    Command::new("is_minimal", "G, I?", |args| is_basis(args, Kind::Minimal)).worked().about(
        "Whether G is a Gröbner basis, monic, with no leading term divisible by another.",
        "is_minimal({x^2 + 5xy, xy, y^2 - x/2}, I)",
    ),
    Command::new("is_reduced", "G, I?", |args| is_basis(args, Kind::Reduced)).worked().about(
        "Whether G is a Gröbner basis, monic, with no term at all divisible by another element's leading term.",
        "is_reduced({x^2 + 5xy, xy, y^2 - x/2}, I)",
    ),
    Command::new("is_involutive", "G, D?", is_involutive)
        .about("Whether G is an involutive basis. If not, it names the prolongation that fails.", "is_involutive(gb(<x^2, y^2>), Janet)"),
    Command::new("in_radical", "f, I", |args| {
    let f = args.polynomial(0)?;
let holds = args.ideal(1)?.radical_contains(&args.polynomial(0)?)?;
        Ok(Value::verdict(holds, phrase![if holds { "some" } else { "no" }, " power of ", &f, " is in the ideal"]))
    })
    .about("Whether some power of f is in the ideal.", "in_radical(x + y, <x^2, y^2>)"),
];

/// The ideal's reduced basis; by Buchberger's algorithm if the working is being shown.
pub(crate) fn worked_basis(ideal: &Ideal, stage: Option<Stage>) -> Outcome<Basis> {
    if !work::is_explaining() {
        return Ok(ideal.basis()?);
    }
    Ok(Basis::compute(ideal.ring(), Kind::Reduced, || {
        plan::worked_basis(ideal.ring(), ideal.generators(), stage)
    })?)
}

/// Shows the division behind a witness, if the working is being shown.
fn show_division(f: &Polynomial, basis: &Basis) -> Outcome<()> {
    if work::is_explaining() {
        divide(f, basis.elements())?;
    }
    Ok(())
}

pub(crate) fn ideal_equality(first: &Ideal, second: &Ideal) -> Outcome<Value> {
    let bases = [
        worked_basis(first, Some(Stage::Ideal(1)))?,
        worked_basis(second, Some(Stage::Ideal(2)))?,
    ];
    if bases[0].elements() != bases[1].elements() {
        for (ideal, basis, [own, other]) in [
            (first, &bases[1], ["first", "second"]),
            (second, &bases[0], ["second", "first"]),
        ] {
            if let Some((place, form)) =
                Ideal::of_basis(basis)?.first_non_member(ideal.generators())?
            {
                let f = &ideal.generators()[place];
                show_division(f, basis)?;
                let reason = phrase![
                    "the generator ",
                    f,
                    format!(" of the {own} ideal is not in the {other}: its normal form there is "),
                    &form
                ];
                return Ok(Value::verdict(false, reason));
            }
        }
    }
    Ok(Value::verdict(
        true,
        match &bases[0] {
            basis if basis.is_whole_ring() => "both are the whole ring".into(),
            basis if basis.elements().is_empty() => "both are the zero ideal".into(),
            basis => phrase!["both have the reduced basis ", Value::from(basis.clone())],
        },
    ))
}

/// Whether all of `polynomials`, or the single one, lie in the ideal.
pub(crate) fn containment(
    polynomials: &[Polynomial],
    is_single: bool,
    ideal: &Ideal,
) -> Outcome<Value> {
    let basis = worked_basis(ideal, Some(Stage::Ideal(0)))?;
    let non_member = Ideal::of_basis(&basis)?.first_non_member(polynomials)?;
    polynomials[..non_member
        .as_ref()
        .map_or(polynomials.len(), |non_member| non_member.0 + 1)]
        .iter()
        .try_for_each(|f| show_division(f, &basis))?;
    Ok(match non_member {
        Some((place, form)) => Value::verdict(
            false,
            phrase![
                &polynomials[place],
                " is not in the ideal: its normal form is ",
                &form
            ],
        ),
        None if basis.is_whole_ring() => Value::verdict(true, "the ideal is the whole ring".into()),
        None if is_single => Value::verdict(
            true,
            phrase!["the normal form of ", &polynomials[0], " is 0"],
        ),
        None => Value::verdict(true, "every generator has the normal form 0".into()),
    })
}

pub(crate) fn flaw_reason(g: &[Polynomial], flaw: &Flaw) -> Phrase {
    let monomial = |m: &[u32]| Value::monomial(g[0].ring(), m);
    match flaw {
        Flaw::Pair {
            first,
            second,
            remainder,
        } => {
            phrase![
                "the S-polynomial of ",
                &g[*first],
                " and ",
                &g[*second],
                " leaves the remainder ",
                remainder
            ]
        }
        Flaw::NotMonic(element) => phrase![&g[*element], " is not monic"],
        Flaw::Divisible { element, by, .. } if g[*element] == g[*by] => {
            phrase![&g[*element], " is there twice"]
        }
        Flaw::Divisible { element, term, by } => phrase![
            if *term == 0 {
                "the leading term "
            } else {
                "the term "
            },
            &g[*element].term(*term),
            " of ",
            &g[*element],
            " is divisible by the leading term of ",
            &g[*by],
        ],
        Flaw::SameLeader(first, second) => phrase![
            &g[*first],
            " and ",
            &g[*second],
            " have the same leading monomial"
        ],
        Flaw::Prolongation {
            element,
            by,
            remainder,
        } => {
            phrase![
                "the prolongation of ",
                &g[*element],
                " by ",
                monomial(by),
                " has the involutive normal form ",
                remainder,
                ", not 0"
            ]
        }
        Flaw::Uncovered(w) => phrase![
            "the multiple ",
            monomial(w),
            " of a leading monomial lies in no cone"
        ],
    }
}

fn is_basis(args: &mut Arguments<'_, '_>, kind: Kind) -> Outcome<Value> {
    let ring = args.ring()?;
    if let [first, second] = &args.given[..]
        && first.value.members().is_none()
        && second.value.members().is_none()
    {
        let name = args.command.name;
        return Err(Failure::new(
            "this could be a set of two, or a basis and the ideal that it must generate",
        )
        .at(first.span.to(second.span))
        .hint(format!("write `{name}({{f, g}})` or `{name}({{f}}, <g>)`")));
    }
    let given = args[0].polynomials(&ring)?;
    let g = without_zeros(&given);
    if let Some(flaw) = check::groebner_flaw(&ring, &g)? {
        return Ok(Value::verdict(
            false,
            phrase![
                if kind == Kind::Groebner {
                    ""
                } else {
                    "it is no Gröbner basis: "
                },
                flaw_reason(&g, &flaw)
            ],
        ));
    }
    if kind != Kind::Groebner {
        if g.len() < given.len() {
            return Ok(Value::verdict(false, "it holds the zero polynomial".into()));
        }
        if let Some(flaw) = check::minimality_flaw(&g, kind == Kind::Reduced)? {
            return Ok(Value::verdict(false, flaw_reason(&g, &flaw)));
        }
    }
    let mut reason = Phrase::from(match kind {
        Kind::Minimal => "it is a monic Gröbner basis, and no leading term is divisible by another",
        Kind::Reduced => {
            "it is a monic Gröbner basis, and no term is divisible by another element's leading term"
        }
        _ => "every S-polynomial leaves the remainder 0",
    });
    if args.given.len() > 1 {
        let ideal = args.ideal(1)?;
        let forms = work::quietly(|| plan::normal_forms(&ring, &g, ideal.generators()))?;
        if let Some((f, form)) = ideal
            .generators()
            .iter()
            .zip(&forms)
            .find(|(_, form)| form.is_witness())
        {
            return Ok(Value::verdict(
                false,
                phrase![
                    "it does not generate the ideal: the generator ",
                    f,
                    " leaves the remainder ",
                    form
                ],
            ));
        }
        if let Some((place, form)) = ideal.first_non_member(&g)? {
            return Ok(Value::verdict(
                false,
                phrase![
                    &g[place],
                    " is not in the ideal: its normal form is ",
                    &form
                ],
            ));
        }
        reason = phrase![reason, "; it generates the ideal"];
    }
    Ok(Value::verdict(true, reason))
}

fn is_involutive(args: &mut Arguments<'_, '_>) -> Outcome<Value> {
    let ring = args.ring()?;
    let division = args.division_after(0)?;
    let g = crate::engine::polynomial::divide::distinct_nonzero(&args[0].polynomials(&ring)?);
    Ok(match check::involutive_flaw(&ring, &g, &division)? {
        Some(flaw) => Value::verdict(false, flaw_reason(&g, &flaw)),
        None => Value::verdict(
            true,
            phrase![
                "under ",
                Phrase::literal(division),
                ", every nonmultiplicative prolongation has the normal form 0"
            ],
        ),
    })
}
