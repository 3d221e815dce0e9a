//! Finds the items of the library that a user's program may need.

use crate::calls::{Call, calls};
use crate::items::{Id, ROOT};
use crate::library::Library;
use crate::program::Program;
use crate::shake::Shaker;
use crate::syntax::{is_in_path, macro_inputs, words};
use std::collections::BTreeSet;

/// A path to an item passes through its module's name, whatever the crate is called by then.
pub fn needs<'a>(library: &'a Library<'a>, program: &Program<'a>) -> BTreeSet<Id> {
    let modules = library.public_modules();
    let all_words = words(&program.tokens);
    let mut shaker = Shaker::new(library);
    for path in &program.paths {
        let names = path.names();
        for k in (0..names.len()).filter(|&k| modules.contains(&names[k])) {
            let keeps_its_name = path.imported && path.alias.is_none();
            match names[k..] {
                [module] | [module, "self"] if keeps_its_name => shaker.keep_path(&[module]),
                // The module's items can now be reached without its name.
                [module] | [module, "self" | "*" | "$", ..] => {
                    shaker.keep_offered(module, &all_words)
                }
                _ => shaker.keep_path(&names[k..]),
            }
        }
    }
    for call in calls(&program.tokens) {
        shaker.note_call(call, ROOT);
    }
    // The program's own macros can build any path or call from a word.
    for k in macro_inputs(&program.tokens).into_iter().filter(|&k| !is_in_path(&program.tokens, k))
    {
        let name = program.tokens[k].name();
        if modules.contains(&name) {
            shaker.keep_offered(name, &all_words);
        }
        shaker.note_call(Call { name, receiver: "", arguments: None }, ROOT);
    }
    shaker.finish()
}
