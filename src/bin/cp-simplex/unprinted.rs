//! Finds the library's `Display` and `Error` impls that a program cannot use.
//!
//! Types are not inferred, so nothing tells what a `{}` prints. Instead this shows that the program
//! never gets hold of an error, or that only the library sees its models. In any doubt an impl stays.

use crate::items::{Id, Kind, heading};
use crate::library::Library;
use crate::program::Program;
use crate::shake::Kept;
use crate::syntax::{captures, has_token, skip, stands_at, text_at, text_before};
use crate::uses::{Function, Uses};
use std::collections::BTreeSet;

const ERRORS: [&str; 3] = ["NoOptimum", "NoSolution", "NoBest"];

/// The library's alias for a `Result` with such an error.
const ANSWER: &str = "Answer";

/// Methods that consume a `Result`, and need at most `Debug` of its error.
const UNWRAPPING: [&str; 4] = ["unwrap", "expect", "ok", "map_or"];

const MODEL: &str = "Model";

/// The impls that can go from what is `kept` for this program.
pub fn impls(library: &Library, program: &Program, kept: &Kept) -> BTreeSet<Id> {
    let functions = Function::all(library, kept);
    let uses = Uses::new(program);
    let mut types = vec![];
    if unwraps_every_result(&uses, &functions) {
        types.extend(ERRORS);
    }
    if confines_every_model(&uses, &functions) {
        types.push(MODEL);
    }
    let is_unprinted = |&id: &Id| {
        let is_in_heading = |name: &&str| has_token(heading(library.signature(id)), name);
        library.items[id].kind == Kind::TraitImpl
            && ["Display", "Error"].iter().any(is_in_heading)
            && types.iter().any(is_in_heading)
    };
    kept.items.iter().copied().filter(is_unprinted).collect()
}

/// Whether the program names no error, and unwraps at once each result that may hold one.
fn unwraps_every_result(uses: &Uses, functions: &[Function]) -> bool {
    let is_fallible = |function: &&Function| {
        ERRORS.iter().chain([&ANSWER]).any(|name| has_token(function.output, name))
    };
    let mut calls = functions.iter().filter(is_fallible).flat_map(|function| uses.of(function));
    let names_an_error = uses.tokens.iter().any(|token| ERRORS.contains(&token.name()));
    !names_an_error && calls.all(|k| is_unwrapped(uses, k))
}

/// Whether token `k` is the `f` of `f(…).unwrap(` or the like.
fn is_unwrapped(uses: &Uses, k: usize) -> bool {
    let unwraps = |end| UNWRAPPING.iter().any(|how| stands_at(uses.tokens, end, &[".", how, "("]));
    uses.call_at(k).map_or(false, |open| unwraps(skip(uses.tokens, open)))
}

/// Whether each model is a variable, used only to call its methods or as a solver's argument.
fn confines_every_model(uses: &Uses, functions: &[Function]) -> bool {
    let explained = match declarations_and_arguments(uses, functions) {
        Some(places) => places,
        None => return false,
    };
    let variables = BTreeSet::from_iter(explained.iter().map(|&k| uses.tokens[k].name()));
    // A trait of the program could take over the name of a method.
    let members = functions.iter().filter(|function| function.owner == Some(MODEL));
    let mut methods = Vec::from_iter(members.map(|member| member.name));
    methods.retain(|name| !uses.may_declare_method(name));
    let calls_a_method = |k: usize| {
        text_at(uses.tokens, k + 1) == "."
            && methods.contains(&text_at(uses.tokens, k + 2))
            && uses.call_at(k + 2).is_some()
    };
    let is_confined =
        |&k: &usize| explained.contains(&k) || calls_a_method(k) || uses.is_qualifier(k);
    let is_formatted = uses.tokens.iter().flat_map(captures).any(|name| variables.contains(name));
    !is_formatted && variables.iter().flat_map(|name| uses.places(name)).all(is_confined)
}

/// Where a variable is given a new model, or goes to a solver. If a model may come about in any other
/// way, there is no answer.
fn declarations_and_arguments(uses: &Uses, functions: &[Function]) -> Option<BTreeSet<usize>> {
    let mut places = BTreeSet::new();
    for &k in uses.places(MODEL) {
        places.insert(declared_variable(uses, k)?);
    }
    for function in functions {
        let is_member = function.owner == Some(MODEL);
        let gives_self = function.is_method() && has_token(function.output, "Self");
        let gives_a_model = has_token(function.output, MODEL) || (is_member && gives_self);
        if gives_a_model && !uses.of(function).is_empty() {
            return None;
        }
        // An argument can be a model by inference alone, as `Default::default()` is.
        if has_token(function.inputs, MODEL) {
            for k in uses.of(function) {
                places.insert(only_argument(uses, function, k)?);
            }
        }
    }
    Some(places)
}

/// The place of `x`, if token `k` is the `Model` of `let mut x = path::Model::new();`.
fn declared_variable(uses: &Uses, k: usize) -> Option<usize> {
    let mut path_start = k;
    while text_before(uses.tokens, path_start) == "::" {
        path_start = path_start.checked_sub(2)?;
    }
    let start = path_start.checked_sub(4)?;
    let is_declaration = stands_at(uses.tokens, start, &["let", "mut", "", "="])
        && stands_at(uses.tokens, k + 1, &["::", "new", "(", ")", ";"])
        && uses.is_qualifier(k);
    is_declaration.then_some(start + 2)
}

/// The place of `x`, if token `k` is surely this function, called with just `x` or `&x`.
fn only_argument(uses: &Uses, function: &Function, k: usize) -> Option<usize> {
    let open = uses.call_at(k)?;
    let at = if text_at(uses.tokens, open + 1) == "&" { open + 2 } else { open + 1 };
    let is_alone = uses.tokens[at].is_word() && text_at(uses.tokens, at + 1) == ")";
    (is_alone && uses.surely_means(function, k)).then_some(at)
}
