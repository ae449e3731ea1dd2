//! What a running command can reach, its arguments aside.

use super::given::Given;
use crate::engine::ideal::worked::Board;
use crate::engine::ideal::{Ideal, Options};
use crate::engine::polynomial::free_module::FreeModule;
use crate::engine::{Caveats, Qualified, Result, Ring, work};
use crate::language::eval::Evaluator;
use crate::language::syntax::Outcome;

/// An option of a call, such as `method=f4`.
pub(crate) struct GivenOption {
    pub(crate) name: String,
    pub(crate) argument: Given,
}

/// The first parameter of every command.
pub(crate) struct Context<'e, 'a> {
    pub(crate) evaluator: &'e mut Evaluator<'a>,
    /// In the order of the call. No name is there twice.
    pub(crate) options: Vec<GivenOption>,
}

impl<'e, 'a> Context<'e, 'a> {
    pub(crate) fn without_options(evaluator: &'e mut Evaluator<'a>) -> Self {
        Self {
            evaluator,
            options: Vec::new(),
        }
    }

    /// The current ring. It is an error if none is declared.
    pub(crate) fn ring(&self) -> Outcome<Ring> {
        self.evaluator.ring()
    }

    /// The ring of vectors of the first module among the arguments, or else the current ring.
    pub(crate) fn space(&self, arguments: &[&Given]) -> Outcome<Ring> {
        let values = arguments.iter().map(|given| &given.value);
        self.evaluator.space(values)
    }

    /// As [`Self::space`], where a bare list of vectors counts as a module too.
    pub(crate) fn space_of_list(&self, list: &Given) -> Outcome<Ring> {
        match list.value.length_of_vectors() {
            Some(rank) if list.value.space().is_none() => {
                Ok(FreeModule::standard(&self.ring()?, rank)?)
            }
            _ => self.space(&[list]),
        }
    }

    /// The ring of vectors that the option `module=` names.
    pub(crate) fn chosen_space(&self) -> Outcome<Option<Ring>> {
        match self.given_option("module") {
            Some(given) if given.value.space().is_none() => Err(given.wrong("a module")),
            Some(given) => self.space(&[given]).map(Some),
            None => Ok(None),
        }
    }

    /// An argument that is an ideal or a module.
    pub(crate) fn submodule(&self, given: &Given) -> Outcome<Ideal> {
        let ideal = given.ideal(&self.space(&[given])?);
        ideal.map_err(|failure| failure.hint_if(given.module_hint()))
    }

    /// The value of an operation of the engine. The command's result takes on its caveats.
    pub(crate) fn compute<T>(
        &mut self,
        operation: impl FnOnce(&Options) -> Result<Qualified<T>>,
    ) -> Outcome<T> {
        self.evaluator.compute(operation)
    }

    /// Works the command's task as a textbook does, if the working is being shown. Whatever the
    /// command does after this shows no steps.
    pub(crate) fn work_out(&mut self, task: impl FnOnce(&Board) -> Result<()>) -> Outcome<()> {
        if !work::is_explaining() {
            return Ok(());
        }
        let options = self.evaluator.engine_options();
        let board = Board {
            options: &options,
            is_taken: &|name| self.evaluator.is_taken(name),
        };
        options.apply(|| task(&board))?;
        work::stop_explaining();
        Ok(())
    }

    /// As [`Self::work_out`], for a textbook method that suits only an ideal.
    pub(crate) fn work_out_for(
        &mut self,
        subject: &Ideal,
        task: impl FnOnce(&Board) -> Result<()>,
    ) -> Outcome<()> {
        if subject.ring().is_of_vectors() {
            return self.work_out(|_| Ok(()));
        }
        self.work_out(task)
    }

    /// What the command's arguments and its own work rest on so far.
    pub(crate) fn caveats(&mut self) -> &mut Caveats {
        &mut self.evaluator.caveats
    }

    /// Tells the user something beside the result.
    pub(crate) fn note(&mut self, note: impl Into<String>) {
        self.evaluator.note(note.into());
    }

    /// An option as it was given, with its place.
    pub(crate) fn given_option(&self, name: &str) -> Option<&Given> {
        let option = self.options.iter().find(|option| option.name == name)?;
        Some(&option.argument)
    }

    /// The word that an option was given, if it was given one.
    pub(crate) fn word(&self, name: &str) -> Option<&str> {
        self.given_option(name)?.text().ok()
    }

    /// An option that is a whole number from `least` to `most`.
    pub(crate) fn count(&self, name: &str, least: usize, most: usize) -> Outcome<Option<usize>> {
        self.given_option(name)
            .map(|given| given.count(least, most))
            .transpose()
    }
}
