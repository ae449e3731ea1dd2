//! Questions, solutions and marks as text.

use std::sync::Arc;

use super::cases::inequation;
use super::describe::conditions;
use super::{InlineWriter, Page};
use crate::engine::Caveats;
use crate::language::sheet::report::{FILE_COLUMN, TOTAL_COLUMN};
use crate::language::sheet::{Mark, Marks, Question, Solution, Status};
use crate::language::syntax::Outcome;
use crate::language::value::phrase::{Piece, counted};
use crate::language::value::{Phrase, Table, Value, phrase};

/// The indent of what belongs to a question.
const INDENT: usize = 2;

/// About how many characters a reason gives to each value in it. An answer can be very long.
const QUOTED_VALUE: usize = 120;

impl Page<'_> {
    pub(super) fn question(&mut self, question: &Question) -> Outcome<()> {
        if self.view.is_json {
            return self.json_question(question);
        }
        if question.number > 1 {
            self.put(if self.is_latex() { "\\medskip\n" } else { "\n" })?;
        } else if let Some(seed) = &question.seed {
            self.remark(&Phrase::literal(format!("seed: {seed}")))?;
        }
        let marks = counted(question.marks, "mark");
        self.heading(&format!("Question {} ({marks})", question.number).into())?;
        self.question_line(0, &Phrase::with_mathematics(&question.text))?;
        if let Some(ring) = &question.ring {
            self.question_line(INDENT, &phrase!["in ", ring])?;
        }
        for datum in &question.data {
            let value = phrase![name(&datum.name), " = ", &datum.value];
            self.question_line(INDENT, &phrase![value, aside(&datum.caveats)?])?;
        }
        // The name is as it must be typed, whatever the style.
        let Question { name, form, .. } = question;
        let wanted = format!(
            "Answer as {name} = {} ({})",
            form.outline(),
            form.described()
        );
        self.line(INDENT, &Phrase::literal(wanted))
    }

    /// A line that stays on one page with the next.
    fn question_line(&mut self, indent: usize, phrase: &Phrase) -> Outcome<()> {
        self.line(indent, phrase)?;
        if self.is_latex() {
            self.put("\\nopagebreak\n")?;
        }
        Ok(())
    }

    pub(super) fn solution(&mut self, solution: &Solution) -> Outcome<()> {
        if self.view.is_json {
            return self.json_solution(solution);
        }
        self.heading(&"Solution".into())?;
        for working in &solution.workings {
            self.result(None, working, &Caveats::default())?;
        }
        if !solution.workings.is_empty() {
            self.heading(&"Answer".into())?;
        }
        let mut answer = phrase![name(&solution.question.name), " = ", &solution.model];
        // A working has given the reason already.
        if let Value::Verdict(verdict) = &solution.model
            && solution.workings.is_empty()
            && !verdict.reason.is_empty()
        {
            answer = phrase![answer, ": ", verdict.reason.clone()];
        }
        self.line(INDENT, &phrase![answer, aside(&solution.caveats)?])
    }

    /// One student's marks, with a row for each question.
    pub(super) fn marks(&mut self, marks: &Marks) -> Outcome<()> {
        if self.view.is_json {
            return self.json_marks(marks);
        }
        let out_of = |earned, most| Phrase::from(format!("{earned} of {most}"));
        let mut table = Table::new(["question", "answer", "marks"]);
        for mark in &marks.answers {
            table.rows.push(vec![
                mark.question.number.to_string().into(),
                Phrase::literal(&mark.question.name),
                out_of(mark.earned(), mark.question.marks),
            ]);
        }
        let total = out_of(marks.total(), marks.out_of());
        table
            .rows
            .push(vec![TOTAL_COLUMN.into(), Phrase::default(), total]);
        self.table(&table)?;
        self.reasons(marks)
    }

    /// The marks of a class, with a row for each file, and then the reasons file by file.
    pub(crate) fn class(&mut self, questions: &[Arc<Question>], class: &[Marks]) -> Outcome<()> {
        if self.view.is_json {
            for marks in class {
                self.json_marks(marks)?;
            }
            return Ok(());
        }
        self.table(&class_table(questions, class))?;
        for marks in class {
            self.reasons(marks)?;
        }
        Ok(())
    }

    /// A line for each lost mark, and for each right answer whose verdict rests on something.
    fn reasons(&mut self, marks: &Marks) -> Outcome<()> {
        let mut inline = InlineWriter::new(self.view.style, Some(QUOTED_VALUE));
        for mark in &marks.answers {
            if mark.status == Status::Right && mark.caveats.is_empty() {
                continue;
            }
            let line = phrase![label(marks, mark), reason(mark)?];
            if self.is_structured() {
                self.line(0, &line)?;
                continue;
            }
            let text = inline.phrase(&line)?;
            self.styled_line(0, &printable(&text), |line| line.into())?;
        }
        Ok(())
    }
}

/// Why an answer earned what it did, and what that rests on.
pub(crate) fn reason(mark: &Mark) -> Outcome<Phrase> {
    let reason = match mark.status {
        Status::Right => "right".into(),
        Status::Undecided => phrase!["not judged: ", mark.reason.clone()],
        Status::Wrong | Status::Missing | Status::Unreadable => mark.reason.clone(),
    };
    Ok(phrase![reason, aside(&mark.caveats)?])
}

fn name(name: &str) -> Phrase {
    Piece::Name(name.into()).into()
}

/// What a value or a verdict rests on, in parentheses; nothing if it is certain.
fn aside(caveats: &Caveats) -> Outcome<Phrase> {
    let mut parts = Vec::new();
    if caveats.probable {
        parts.push("probable".into());
    }
    let conditions = conditions(caveats)?;
    if !conditions.is_empty() {
        let listed = Phrase::join(conditions.iter().map(inequation), ", ");
        parts.push(phrase!["assuming ", listed]);
    }
    if parts.is_empty() {
        return Ok(Phrase::default());
    }
    Ok(phrase![" (", Phrase::join(parts, "; "), ")"])
}

/// The start of a reason, such as `ann.gbs:2: G, 0 of 3: `.
fn label(marks: &Marks, mark: &Mark) -> Phrase {
    let place = match (&marks.file, &mark.lines) {
        (Some(file), Some(lines)) => format!("{file}:{}: ", lines.start()),
        (Some(file), None) => format!("{file}: "),
        (None, _) => String::new(),
    };
    let Question { name, marks, .. } = &*mark.question;
    let earned = mark.earned();
    Phrase::literal(format!("{place}{name}, {earned} of {marks}: "))
}

fn class_table(questions: &[Arc<Question>], class: &[Marks]) -> Table {
    let has_several_seeds = class.iter().any(|marks| marks.seed != class[0].seed);
    let mut header = vec![FILE_COLUMN.to_string()];
    if has_several_seeds {
        header.push("seed".into());
    }
    for question in questions {
        header.push(format!("{} ({})", question.name, question.marks));
    }
    let most: usize = questions.iter().map(|question| question.marks).sum();
    header.push(format!("{TOTAL_COLUMN} ({most})"));

    let mut table = Table::new(header.iter().map(Phrase::literal));
    for marks in class {
        let mut row = vec![marks.file.clone().unwrap_or_default()];
        if has_several_seeds {
            let seed = marks.seed.as_ref().map(ToString::to_string);
            row.push(seed.unwrap_or_default());
        }
        row.extend(marks.answers.iter().map(|mark| mark.earned().to_string()));
        row.push(marks.total().to_string());
        let cells = row.iter().map(|cell| Phrase::literal(printable(cell)));
        table.rows.push(cells.collect());
    }
    table
}

/// Text from a student, with nothing in it that a terminal would obey.
pub(crate) fn printable(text: &str) -> String {
    let mut shown = String::new();
    for c in text.chars() {
        if c.is_control() {
            shown.extend(c.escape_debug());
        } else {
            shown.push(c);
        }
    }
    shown
}
