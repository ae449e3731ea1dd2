//! Each kind of value as a result on a page.

use colored::Colorize;
use unicode_width::UnicodeWidthStr;

use super::working::Narrator;
use super::{InlineWriter, Page, picture};
use crate::engine::basis::{Basis, Kind};
use crate::engine::division::partition::Partition;
use crate::engine::division::{Division, DivisionKind};
use crate::engine::polynomial::carry::leading_monomials;
use crate::engine::polynomial::gcd::coprime_factors;
use crate::engine::work::{self, Caveats};
use crate::engine::{Monomial, Polynomial, Result, Ring};
use crate::language::syntax::Outcome;
use crate::language::value::phrase;
use crate::language::value::phrase::counted;
use crate::language::value::{Phrase, Table, Value, Verdict};

/// About how many bytes one thread writes at a time.
const BATCH_BYTES: usize = 1 << 19;

/// The conditions on the parameters, split into simple factors if that is quick.
pub(super) fn conditions(caveats: &Caveats) -> Result<Vec<Polynomial>> {
    let is_uniform = caveats
        .nonzero
        .iter()
        .all(|f| f.ring() == caveats.nonzero[0].ring());
    let factors = if is_uniform {
        work::within_budget(100_000_000, || coprime_factors(&caveats.nonzero))?
    } else {
        None
    };
    Ok(factors.unwrap_or_else(|| caveats.nonzero.clone()))
}

pub(super) fn kind_name(basis: &Basis) -> String {
    match &basis.kind {
        Kind::Groebner => format!("Gröbner basis ({})", basis.stats.method),
        Kind::Minimal => "minimal Gröbner basis".into(),
        Kind::Reduced => "reduced Gröbner basis".into(),
        Kind::Involutive(Division {
            kind: DivisionKind::JanetLike,
            sequence: None,
        }) => "minimal Janet-like basis".into(),
        Kind::Involutive(division) => format!("minimal {division} basis"),
    }
}

/// Monomials between commas, or a dash for none.
pub(super) fn monomials(ring: &Ring, monomials: &[Monomial]) -> Phrase {
    if monomials.is_empty() {
        "—".into()
    } else {
        Phrase::join(monomials.iter().map(|m| Value::monomial(ring, m)), ", ")
    }
}

impl Page<'_> {
    /// A result, after the name that it was bound to if that is given.
    pub(crate) fn result(
        &mut self,
        name: Option<&str>,
        value: &Value,
        caveats: &Caveats,
    ) -> Outcome<()> {
        if self.view.is_json {
            return self.json_line(name, value, caveats);
        }
        self.value(name, value, caveats.probable)?;
        // A string may be another program's input, so nothing is added to it.
        if !matches!(value, Value::Text(_)) {
            self.caveats(
                caveats,
                matches!(value, Value::Basis(_) | Value::Verdict(_)),
            )?;
        }
        if std::mem::take(&mut self.inline.has_abridged) {
            let name = name.unwrap_or("ans");
            self.remark(&Phrase::literal(format!(
                "abridged: `print {name}` shows it whole, and write(\"file.txt\", {name}) saves it"
            )))?;
        }
        Ok(())
    }

    /// Values on one line, strings without their quotes.
    pub(crate) fn printed(&mut self, values: &[Value], caveats: &Caveats) -> Outcome<()> {
        if self.view.is_json {
            return values
                .iter()
                .try_for_each(|value| self.json_line(None, value, caveats));
        }
        match values {
            [
                value @ (Value::Text(_)
                | Value::Picture(..)
                | Value::Partition(_)
                | Value::Working(_)
                | Value::Record(_)),
            ] => self.value(None, value, false)?,
            _ => {
                let piece = |value: &Value| {
                    if let Value::Text(text) = value {
                        Phrase::literal(text)
                    } else {
                        value.into()
                    }
                };
                self.line(0, &Phrase::join(values.iter().map(piece), " "))?;
            }
        }
        if matches!(values, [Value::Text(_)]) {
            Ok(())
        } else {
            self.caveats(caveats, false)
        }
    }

    fn caveats(&mut self, caveats: &Caveats, has_said_probable: bool) -> Outcome<()> {
        if caveats.probable && !has_said_probable {
            self.remark(&"probable: this rests on random choices".into())?;
        }
        let condition = |f: &Polynomial| match f
            .terms()
            .last()
            .filter(|last| last.is_constant() && f.len() == 2)
        {
            Some(constant) => phrase![&f.leading_term(), " ≠ ", &constant.neg()],
            None => phrase![f, " ≠ 0"],
        };
        let conditions = conditions(caveats)?;
        if !conditions.is_empty() {
            let shown = self.shown(conditions.len());
            self.remark(&phrase![
                "assuming ",
                Phrase::join(conditions[..shown].iter().map(condition), ", ")
            ])?;
            self.omitted(conditions.len() - shown)?;
        }
        Ok(())
    }

    pub(super) fn value(
        &mut self,
        name: Option<&str>,
        value: &Value,
        is_probable: bool,
    ) -> Outcome<()> {
        let label = name.map_or(Phrase::default(), |name| {
            phrase![Phrase::literal(name), " = "]
        });
        match value {
            Value::Nothing => Ok(()),
            Value::Basis(basis) => self.basis(label, basis, is_probable),
            Value::List(_) | Value::Set(_) | Value::Ideal(_) => self.collection(label, value),
            Value::Verdict(verdict) => self.verdict(0, label, verdict, is_probable),
            Value::Text(text) if name.is_none() && (!self.is_latex() || text.contains('\n')) => {
                self.verbatim(text)
            }
            Value::Text(text) if name.is_none() => self.line(0, &Phrase::literal(text)),
            Value::Function(_) => self.line(0, &value.into()),
            Value::Record(record) if !record.summary.is_empty() => self.blocks(&record.summary),
            Value::Record(record) => record
                .fields()
                .try_for_each(|(name, value)| self.value(Some(name), value, false)),
            Value::Partition(partitions) => self.partitions(partitions),
            Value::Picture(kind, partition) => {
                self.verbatim(&picture::text(*kind, partition, self.view)?)
            }
            Value::Working(working) => {
                let mut narrator = Narrator::new(&working.ring);
                working
                    .steps
                    .iter()
                    .try_for_each(|step| narrator.tell(self, step))?;
                narrator.finish(self)?;
                self.value(None, &working.result, is_probable)
            }
            _ => self.line(0, &phrase![label, value]),
        }
    }

    fn verdict(
        &mut self,
        indent: usize,
        label: Phrase,
        verdict: &Verdict,
        is_probable: bool,
    ) -> Outcome<()> {
        let word = match (verdict.holds, self.view.has_colour && !self.is_latex()) {
            (true, true) => "true".green().bold().to_string(),
            (false, true) => "false".red().bold().to_string(),
            (holds, false) => holds.to_string(),
        };
        let reason = if verdict.is_obvious || verdict.reason.0.is_empty() {
            Phrase::default()
        } else {
            phrase![": ", verdict.reason.clone()]
        };
        self.line(
            indent,
            &phrase![
                label,
                word,
                if is_probable { " (probable)" } else { "" },
                reason
            ],
        )
    }

    /// On one line if it fits, else an element to a line.
    fn collection(&mut self, label: Phrase, value: &Value) -> Outcome<()> {
        let members = value.members();
        let members = members.as_deref().unwrap_or_default();
        let terms = |member: &Value| {
            if let Value::Polynomial(f) = member {
                f.len()
            } else {
                member.elements().map_or(1, |inner| inner.len())
            }
        };
        let total: usize = members.iter().map(terms).sum();
        if self.is_latex() && total <= 40
            || total == members.len() && (self.view.abridges || total <= 1000)
        {
            return self.line(0, &phrase![label, value]);
        }
        if total <= 40 {
            let text = self.inline.phrase(&phrase![label.clone(), value])?;
            if text.width() <= self.view.width.unwrap_or(100) {
                return self.put(&(text + "\n"));
            }
        }
        let shown = self.shown(members.len());
        if self.is_latex() {
            let [opening, closing] = self.inline.brackets(value);
            let label = self.inline.phrase(&label)?;
            for (i, member) in members[..shown].iter().enumerate() {
                let start = if i == 0 {
                    &format!("{label} ${opening}")
                } else {
                    "$"
                };
                let end = if i + 1 == members.len() { closing } else { "," };
                let text = format!("{start} {}{end}$", self.inline.value(member)?);
                self.styled_line(1, &text, |line| line.normal())?;
            }
            return self.omitted(members.len() - shown);
        }
        let [opening, closing] = self.inline.brackets(value);
        let label = self.inline.phrase(&label)?;
        self.put(&format!("{label}{opening}\n"))?;
        if self.view.width.is_some() || self.view.abridges {
            for (i, member) in members[..shown].iter().enumerate() {
                self.line(
                    2,
                    &phrase![member, if i + 1 < members.len() { "," } else { "" }],
                )?;
            }
        } else {
            self.stream(members, ["  ", ",\n  ", "\n"])?;
        }
        self.omitted(members.len() - shown)?;
        self.put(&format!("{closing}\n"))
    }

    /// Writes values with text before, between and after them, spelling a batch on each thread at a time.
    pub(super) fn stream(
        &mut self,
        values: &[Value],
        [before, between, after]: [&str; 3],
    ) -> Outcome<()> {
        let mut batches = Vec::new();
        let mut start = 0;
        let mut bytes = 0;
        for (i, value) in values.iter().enumerate() {
            bytes += match value {
                Value::Polynomial(f) if !f.is_zero() => {
                    f.len() * (20 + f.term(f.len() - 1).coefficient_bits() / 2)
                }
                _ => 20,
            };
            if bytes >= BATCH_BYTES || i + 1 == values.len() {
                batches.push(start..i + 1);
                start = i + 1;
                bytes = 0;
            }
        }
        let style = self.view.style;
        // Each keeps its spellings of monomials and its buffer from one round to the next.
        let mut writers: Vec<(InlineWriter, String)> = (0..work::threads())
            .map(|_| (InlineWriter::new(style, None), String::new()))
            .collect();
        for round in batches.chunks(writers.len()) {
            work::parallel_map(
                round.iter().zip(&mut writers).collect(),
                |(batch, (inline, text))| {
                    text.clear();
                    batch.clone().try_for_each(|i| {
                        text.push_str(if i == 0 { before } else { between });
                        inline.write(text, &values[i])
                    })
                },
            )?;
            writers[..round.len()]
                .iter()
                .try_for_each(|(_, text)| self.put(text))?;
        }
        self.put(if values.is_empty() { "" } else { after })
    }

    fn basis(&mut self, label: Phrase, basis: &Basis, is_probable: bool) -> Outcome<()> {
        let size = match basis.elements().len() {
            0 => "the zero ideal".into(),
            _ if basis.is_whole_ring() => "the whole ring".into(),
            count => counted(count, "element"),
        };
        let chance = if is_probable { " (probable)" } else { "" };
        self.remark(&Phrase::literal(format!(
            "{} in {}: {size}{chance}",
            kind_name(basis),
            ring_name(basis.ring())
        )))?;
        let Some(division) = basis.division().filter(|_| !basis.elements().is_empty()) else {
            return self.collection(label, &basis.clone().into());
        };
        let ring = basis.ring();
        let partition =
            Partition::new(basis.ring(), division, leading_monomials(basis.elements()))?;
        let mut table = Table::new([
            "polynomial",
            "leading monomial",
            "multiplicative",
            "nonmultiplicative",
        ]);
        let row = |(i, f): (usize, &Polynomial)| {
            let cone = [
                &partition.multiplicative(i),
                &partition.nonmultiplicative[i],
            ]
            .map(|set| monomials(ring, set));
            [f.into(), Value::monomial(ring, f.leading_monomial()).into()]
                .into_iter()
                .chain(cone)
                .collect()
        };
        table.rows = basis.elements().iter().enumerate().map(row).collect();
        self.table(&table)
    }

    fn partitions(&mut self, partitions: &[Partition]) -> Outcome<()> {
        let Some(first) = partitions.first() else {
            return Ok(());
        };
        let name = |partition: &Partition| {
            Phrase::literal(
                partition
                    .division
                    .as_ref()
                    .map_or("by hand".into(), Division::to_string),
            )
        };
        let mut table = Table::new(["monomial"]);
        if let [only] = partitions {
            self.remark(&phrase!["partition: ", name(only)])?;
            table
                .header
                .extend(["multiplicative", "nonmultiplicative"].map(Phrase::from));
        } else {
            self.remark(&"multiplicative; nonmultiplicative".into())?;
            table.header.extend(partitions.iter().map(name));
        }
        for (i, u) in first.monomials.iter().enumerate() {
            let cone = |p: &Partition| {
                [&p.generators(i), &p.nonmultiplicative[i]].map(|set| monomials(&p.ring, set))
            };
            let cells: Vec<Phrase> = if partitions.len() == 1 {
                cone(first).into()
            } else {
                partitions
                    .iter()
                    .map(|p| Phrase::join(cone(p), "; "))
                    .collect()
            };
            table.rows.push(
                [Value::monomial(&first.ring, u).into()]
                    .into_iter()
                    .chain(cells)
                    .collect(),
            );
        }
        self.table(&table)
    }
}

/// A ring as it would be declared, with a long run of numbered variables as a range.
pub(crate) fn ring_name(ring: &Ring) -> String {
    let names = ring.variables();
    let mut parts = Vec::new();
    let mut start = 0;
    let follows = |a: &str, b: &str| {
        let (stem, index) = crate::engine::polynomial::notation::split_index(a);
        index
            .parse::<u32>()
            .is_ok_and(|n| n.to_string() == index && b == format!("{stem}{}", u64::from(n) + 1))
    };
    for end in (1..=names.len())
        .filter(|&end| end == names.len() || !follows(&names[end - 1], &names[end]))
    {
        parts.push(if end - start > 4 {
            format!("{}..{}", names[start], names[end - 1])
        } else {
            names[start..end].join(", ")
        });
        start = end;
    }
    format!("{}[{}] {}", ring.field(), parts.join(", "), ring.order())
}
