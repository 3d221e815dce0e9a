//! The last resort for a bundle that is too long: cuts what only a compiler can tell is idle.
//!
//! Each step proposes cuts. They are made all at once, and those that the compiler's errors point
//! to are taken back, until it accepts the bundle. No other result is used, so a proposal may fail
//! to compile. But if it compiles, it must not change what the program does.

mod cut;
mod dead;
mod float;
mod generics;
mod implementor;
mod semicolons;
mod traits;
mod variants;

use self::cut::Cut;
use crate::compiler::{self, Diagnostic};
use crate::layout::Layout;
use crate::library::Library;
use crate::program::Program;

/// Overrules the `allow` on the library, so that the compiler lists its dead code.
const REPORTING: &str = "#[warn(warnings, dead_code, unused_imports)]";

/// The most times that one set of cuts is tried. A part that is put back may need its own parts.
const MOST_TRIALS: usize = 8;

enum Step {
    DeadCode,
    Implementors,
    Semicolons,
}

/// What follows the first cuts. Dead code comes twice, as an arm that is cut may leave more of it.
const STEPS: [Step; 4] = [Step::DeadCode, Step::Implementors, Step::DeadCode, Step::Semicolons];

/// Code that compiled, with spaces for what was cut, so that the warnings' places hold.
struct Accepted {
    code: String,
    warnings: Vec<Diagnostic>,
}

pub struct Pruner<'a> {
    pub program: &'a Program<'a>,
    /// All of the bundle that stands before the added module.
    pub head: &'a str,
}

impl Pruner<'_> {
    /// Shrinks the added module, which is [flat](Layout::Flat), until it `fits` if it can.
    pub fn prune(&self, module: &str, fits: impl Fn(&str) -> bool) -> String {
        let mut accepted = match self.first_cuts(module) {
            Some(accepted) => accepted,
            None => return module.into(),
        };
        for step in STEPS {
            if fits(&Layout::Flat.apply(&accepted.code)) {
                break;
            }
            accepted = self.take(step, &accepted).unwrap_or(accepted);
        }
        Layout::Flat.apply(&accepted.code)
    }

    /// The boldest of three plans that compiles.
    fn first_cuts(&self, module: &str) -> Option<Accepted> {
        let idle = traits::worth_trying(self.program);
        let specialised = || {
            let code = float::with_alias(module)?;
            let library = Library::new(&code);
            let mut cuts = float::cuts(&library, self.program)?;
            cuts.extend(traits::cuts(&library, idle));
            self.settle(&library, cuts)
        };
        let library = Library::new(module);
        let without = |names| self.settle(&library, traits::cuts(&library, names));
        specialised().or_else(|| without(idle)).or_else(|| without(traits::PRINTERS))
    }

    fn take(&self, step: Step, Accepted { code, warnings }: &Accepted) -> Option<Accepted> {
        let library = Library::new(code);
        let cuts = match step {
            Step::DeadCode => dead::cuts(&library, self.program, warnings),
            Step::Implementors => implementor::cuts(&library, self.program),
            Step::Semicolons => semicolons::cuts(&library),
        };
        self.settle(&library, cuts)
    }

    /// Makes those of the cuts that the compiler has nothing against.
    fn settle(&self, library: &Library, mut cuts: Vec<Cut>) -> Option<Accepted> {
        for _ in 0..MOST_TRIALS {
            if cuts.is_empty() {
                break;
            }
            let code = cut::blank(library, &cuts);
            let errors = match self.check(&code) {
                Ok(warnings) => return Some(Accepted { code, warnings }),
                Err(errors) => errors,
            };
            let tried = cuts.len();
            cut::take_back(&mut cuts, &errors);
            if cuts.len() == tried {
                break;
            }
        }
        None
    }

    /// As [`compiler::check`] on the whole bundle, with places counted from the start of `code`.
    fn check(&self, code: &str) -> Result<Vec<Diagnostic>, Vec<Diagnostic>> {
        let start = self.head.len() + REPORTING.len();
        let mut verdict = compiler::check(&[self.head, REPORTING, code].concat());
        let (Ok(diagnostics) | Err(diagnostics)) = &mut verdict;
        for Diagnostic { spans, .. } in diagnostics {
            spans.retain(|span| span.start >= start);
            for span in spans {
                *span = span.start - start..span.end - start;
            }
        }
        verdict
    }
}
