//! The last resort for a bundle that is too long: cuts what only a compiler can tell is idle.
//!
//! Each step proposes cuts. They are made all at once, and those that the compiler's errors point
//! to are taken back, until it accepts the bundle. No other result is used, so a proposal may fail
//! to compile. But if it compiles, it must not change what the program does. Only
//! [`shortcut`] may, and the user is told of that.

mod constants;
mod cut;
mod dead;
mod float;
mod generics;
mod implementor;
mod prefixes;
mod privacy;
mod shortcut;
mod spelling;
mod traits;
mod variants;

use self::cut::Cut;
use crate::compiler::{self, Diagnostic, Verdict};
use crate::layout::Layout;
use crate::library::Library;
use crate::program::Program;
use std::io;

/// Overrules the `allow` on the library, so that the compiler lists its dead code, and refuses a
/// pattern in which a variant's name has become a variable. It also refuses a private type in a
/// public signature, as an older compiler would.
const REPORTING: &str = "#[warn(warnings, dead_code, unused_imports)] \
    #[deny(non_snake_case, private_interfaces, private_bounds)]";

/// The most times that one set of cuts is tried. A part that is put back may need its own parts.
const MOST_TRIALS: usize = 8;

#[derive(Clone, Copy, PartialEq)]
enum Step {
    Traits,
    Floats,
    DeadCode,
    Implementors,
    Makers,
    Semicolons,
    Privacy,
    Numbers,
    Prefixes,
    Constants,
    Shortcut,
}

/// Those that hurt most come last. Dead code comes again and again, as a cut may leave more of it.
const STEPS: [Step; 13] = [
    Step::Traits,
    Step::Floats,
    Step::DeadCode,
    Step::Implementors,
    Step::Makers,
    Step::DeadCode,
    Step::Semicolons,
    Step::Privacy,
    Step::Prefixes,
    Step::Constants,
    Step::Numbers,
    Step::Shortcut,
    Step::DeadCode,
];

/// Code that compiled, and the warnings about it.
struct Accepted {
    code: String,
    warnings: Vec<Diagnostic>,
}

pub struct Pruned {
    pub module: String,
    /// What the user has to be told, if a cut changes how the program runs.
    pub warning: Option<&'static str>,
}

pub struct Pruner<'a> {
    pub program: &'a Program<'a>,
    /// All of the bundle that stands before the added module.
    pub head: &'a str,
}

impl Pruner<'_> {
    /// Shrinks the added module, which is [flat](Layout::Flat), until it `fits` if it can. An error
    /// says why it was left whole.
    pub fn prune(&self, module: &str, fits: impl Fn(&str) -> bool) -> Result<Pruned, String> {
        let verdict =
            self.check(module).map_err(|fault| format!("`rustc` did not run: {fault}"))?;
        if !verdict.compiles {
            return Err("the bundle does not compile with `rustc` alone".into());
        }
        let mut accepted = Accepted { code: module.into(), warnings: verdict.diagnostics };
        let mut warning = None;
        for step in STEPS {
            if fits(&Layout::Flat.apply(&accepted.code)) {
                break;
            }
            if let Some(shorter) = self.try_step(step, &accepted) {
                accepted = shorter;
                if step == Step::Shortcut {
                    warning = Some(shortcut::WARNING);
                }
            }
        }
        let module = Layout::Flat.apply(&accepted.code);
        match self.check(&module) {
            Ok(verdict) if verdict.compiles => Ok(Pruned { module, warning }),
            _ => Err("the pruned text did not compile".into()),
        }
    }

    fn try_step(&self, step: Step, accepted: &Accepted) -> Option<Accepted> {
        let code = match step {
            Step::Floats => float::with_alias(&accepted.code)?,
            _ => accepted.code.clone(),
        };
        let library = Library::new(&code);
        let cuts = match step {
            Step::Traits => traits::cuts(&library, self.program, traits::OPTIONAL),
            Step::Floats => float::cuts(&library, self.program)?,
            Step::DeadCode => dead::cuts(&library, self.program, &accepted.warnings),
            Step::Implementors => implementor::cuts(&library, self.program),
            Step::Makers => traits::cuts(&library, self.program, traits::MAKERS),
            Step::Semicolons => spelling::semicolons(&library),
            Step::Privacy => privacy::cuts(&library, self.program),
            Step::Numbers => spelling::numbers(&library),
            Step::Prefixes => prefixes::cuts(&library),
            Step::Constants => constants::cuts(&library, self.program),
            Step::Shortcut => shortcut::cuts(&library),
        };
        self.settle(&library, cuts)
    }

    /// Makes those of the cuts that the compiler has nothing against.
    fn settle(&self, library: &Library, mut cuts: Vec<Cut>) -> Option<Accepted> {
        for _ in 0..MOST_TRIALS {
            if cuts.is_empty() {
                break;
            }
            let code = cut::make(library, &cuts);
            let Verdict { compiles, diagnostics } = self.check(&code).ok()?;
            if compiles {
                return Some(Accepted { code, warnings: diagnostics });
            }
            let tried = cuts.len();
            cut::take_back(&mut cuts, &diagnostics);
            if cuts.len() == tried {
                break;
            }
        }
        None
    }

    /// As [`compiler::check`] on the whole bundle, with places counted from the start of `code`.
    fn check(&self, code: &str) -> io::Result<Verdict> {
        let start = self.head.len() + REPORTING.len();
        let mut verdict = compiler::check(&[self.head, REPORTING, code].concat())?;
        for Diagnostic { spans, .. } in &mut verdict.diagnostics {
            spans.retain(|span| span.start >= start);
            for span in spans {
                *span = span.start - start..span.end - start;
            }
        }
        Ok(verdict)
    }
}
