//! Tells where a program may use a function of the library, and where it surely does.

use crate::calls::{arguments_start, count_arguments, parameter_count, parameters};
use crate::items::{Id, top};
use crate::library::Library;
use crate::program::Program;
use crate::scan::Token;
use crate::shake::Kept;
use crate::syntax::{
    after_parameters, has_token, inside, macro_inputs, stands_at, text_at, text_before,
};
use std::collections::{BTreeMap, BTreeSet};

/// A public function or method of the library.
pub struct Function<'a> {
    pub name: &'a str,
    module: &'a str,
    /// The type that it is a member of.
    pub owner: Option<&'a str>,
    /// Its signature up to the end of the parameters.
    pub inputs: &'a [Token<'a>],
    /// The rest of its signature.
    pub output: &'a [Token<'a>],
}

impl<'a> Function<'a> {
    /// All that the program may be able to call.
    pub fn all(library: &'a Library, kept: &Kept) -> Vec<Self> {
        let is_callable = |id: &&Id| {
            let item = &library.items[**id];
            let is_in_sight = item.owner.is_some() || kept.exposed.contains(id);
            item.is_public && is_in_sight && library.tokens[item.keyword].text == "fn"
        };
        kept.items.iter().filter(is_callable).map(|&id| Self::new(library, id)).collect()
    }

    fn new(library: &'a Library, id: Id) -> Self {
        let item = &library.items[id];
        let signature = library.signature(id);
        let (inputs, output) = signature.split_at(after_parameters(signature, 0));
        let subject = item.owner.and_then(|block| library.subjects(block).pop());
        let owner = subject.map(|id| library.items[id].name);
        Self { name: item.name, module: top(item.file), owner, inputs, output }
    }

    pub fn is_method(&self) -> bool {
        has_token(self.inputs, "self")
    }
}

/// The words of a program.
pub struct Uses<'a> {
    pub tokens: &'a [Token<'a>],
    /// Where each word stands, other than in an import without `as`.
    places: BTreeMap<&'a str, Vec<usize>>,
    /// The tokens that go to a macro of the program, which can rearrange them.
    macro_inputs: BTreeSet<usize>,
    /// The words that do more than qualify a path. The program may define these, or make aliases.
    standing_alone: BTreeSet<&'a str>,
}

impl<'a> Uses<'a> {
    pub fn new(program: &'a Program) -> Self {
        let tokens = &program.tokens;
        let plain = program.paths.iter().filter(|path| path.imported && path.alias.is_none());
        let segments = plain.flat_map(|path| &path.segments);
        let imported = BTreeSet::from_iter(segments.map(|segment| segment.start));
        let macro_inputs = macro_inputs(tokens).into_iter().collect();
        let mut uses =
            Self { tokens, places: BTreeMap::new(), macro_inputs, standing_alone: BTreeSet::new() };
        for (k, token) in tokens.iter().enumerate() {
            if !imported.contains(&token.start) || uses.macro_inputs.contains(&k) {
                uses.places.entry(token.name()).or_default().push(k);
                if !uses.is_qualifier(k) {
                    uses.standing_alone.insert(token.name());
                }
            }
        }
        uses
    }

    pub fn places(&self, word: &str) -> &[usize] {
        self.places.get(word).map_or(&[], Vec::as_slice)
    }

    /// The places where its name may stand for the function.
    pub fn of(&self, function: &Function) -> Vec<usize> {
        self.places(function.name).iter().copied().filter(|&k| self.may_mean(function, k)).collect()
    }

    fn may_mean(&self, function: &Function, k: usize) -> bool {
        let before = text_before(self.tokens, k);
        let qualifier = text_before(self.tokens, k.saturating_sub(1));
        // In `$dot name` or `$(…)* name`, a macro can put anything before the name.
        let follows_parameter = qualifier == "$" || matches!(before, "*" | "+" | "?");
        if follows_parameter || self.macro_inputs.contains(&k) {
            return true;
        }
        let has_receiver = before == "." && qualifier != ".";
        let is_reachable = match (before, function.owner) {
            ("fn", _) => false,
            _ if has_receiver => function.is_method(),
            ("::", Some(owner)) => qualifier == owner || self.standing_alone.contains(owner),
            (_, owner) => owner.is_none(),
        };
        let fits = |open| {
            let expected = parameter_count(function.inputs) - usize::from(has_receiver);
            count_arguments(inside(self.tokens, open)).contains(&expected)
        };
        is_reachable && self.call_at(k).map_or(true, fits)
    }

    /// Whether its module or type qualifies token `k`, by a name that can mean nothing else.
    pub fn surely_means(&self, function: &Function, k: usize) -> bool {
        let qualifier = function.owner.unwrap_or(function.module);
        k >= 2
            && stands_at(self.tokens, k - 2, &[qualifier, "::"])
            && !self.standing_alone.contains(qualifier)
            && text_before(self.tokens, k - 2) != "$"
    }

    /// The `(` of the call whose name is token `k`, if it surely is one.
    pub fn call_at(&self, k: usize) -> Option<usize> {
        let open = arguments_start(self.tokens, k);
        (text_at(self.tokens, open) == "(" && !self.macro_inputs.contains(&k)).then_some(open)
    }

    /// Whether token `k` is surely the `a` of a path `a::b`.
    pub fn is_qualifier(&self, k: usize) -> bool {
        stands_at(self.tokens, k + 1, &["::", ""])
            && self.tokens[k + 2].is_word()
            && !self.macro_inputs.contains(&k)
    }

    pub fn may_declare_method(&self, name: &str) -> bool {
        let declares_it = |k: usize| {
            text_before(self.tokens, k) == "fn"
                && has_token(parameters(&self.tokens[k - 1..]), "self")
        };
        self.places(name).iter().any(|&k| declares_it(k) || self.macro_inputs.contains(&k))
    }
}
