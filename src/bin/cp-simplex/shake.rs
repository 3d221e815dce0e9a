//! Finds the items of the library that some code can reach. When in doubt, it keeps an item.
//!
//! A free item is reached by a path, which is resolved as the compiler would. The others follow
//! from what is kept already: see [`Shaker::is_implied`].

use crate::calls::{Call, arity, calls};
use crate::items::{File, Id, Item, Kind, top};
use crate::library::Library;
use crate::paths::references;
use crate::program::Program;
use crate::scan::Token;
use crate::syntax::{called_macros, has_token, is_in_path, macro_inputs, words};
use std::collections::{BTreeMap, BTreeSet};

/// The part of the library that goes into a paste or a bundle.
#[derive(Default)]
pub struct Kept {
    pub items: BTreeSet<Id>,
    /// Those that hold a kept item or that the user names, and their top-level modules.
    pub files: BTreeSet<File>,
    /// The public modules that the user's code may name.
    pub offered: BTreeSet<File>,
    /// The definitions that the user can name.
    pub exposed: BTreeSet<Id>,
}

/// All that the program may need, but for `unwanted` impls. A path to an item passes through its
/// module's name, whatever the crate is called by then.
pub fn for_program<'a>(
    library: &'a Library,
    program: &Program<'a>,
    unwanted: BTreeSet<Id>,
) -> Kept {
    let tokens = &program.tokens;
    let module_named = |name: &str| library.public_modules.iter().copied().find(|&m| m == name);
    let mut shaker = Shaker::new(library, unwanted);
    // The modules whose items the program can reach without the module's name.
    let mut opened = BTreeSet::new();
    for path in &program.paths {
        let names = path.names();
        let keeps_its_name = path.imported && path.alias.is_none();
        for (k, module) in (0..names.len()).filter_map(|k| Some((k, module_named(names[k])?))) {
            shaker.offer(module);
            match names.get(k + 1).copied() {
                None if keeps_its_name => {}
                None | Some("*" | "$") => opened.extend([module]),
                Some(name) => shaker.expose(library.binding(module, name)),
            }
        }
    }
    for call in calls(tokens) {
        shaker.note_call(call, USER);
    }
    // The program's own macros can build any path or call from a word.
    for k in macro_inputs(tokens).into_iter().filter(|&k| !is_in_path(tokens, k)) {
        opened.extend(module_named(tokens[k].name()));
        shaker.note_call(Call { name: tokens[k].name(), receiver: "", arguments: None }, USER);
    }
    let words = words(tokens);
    for module in opened {
        shaker.offer(module);
        shaker.expose(library.exports(module).filter(|&id| words.contains(library.items[id].name)));
    }
    shaker.finish()
}

/// All that these modules offer, with every public member of their types. An `unwanted` item comes
/// only if a path leads to it.
pub fn for_modules(library: &Library, modules: &[File], unwanted: BTreeSet<Id>) -> Kept {
    let mut offered: Vec<Id> = modules.iter().flat_map(|&module| library.exports(module)).collect();
    offered.retain(|&id| library.definition(id).map_or(true, |id| !unwanted.contains(&id)));
    let mut shaker = Shaker::new(library, unwanted);
    shaker.kept.files.extend(modules);
    shaker.expose(offered);
    for (id, item) in library.items.iter().enumerate() {
        if item.is_public && item.owner.map_or(false, |block| shaker.is_exposed_impl(block)) {
            shaker.keep(id);
        }
    }
    let kept = shaker.finish();
    let public = kept.items.iter().copied().filter(|&id| library.items[id].is_public);
    Kept { offered: kept.files.clone(), exposed: public.collect(), ..kept }
}

/// Where the user's code stands: in the crate's root, but with no sight of what is not public.
const USER: File = "";

struct Shaker<'a> {
    library: &'a Library,
    kept: Kept,
    unwanted: BTreeSet<Id>,
    /// By name: each call, with the file that it stands in.
    calls: BTreeMap<&'a str, Vec<(Call<'a>, File)>>,
    /// Each macro that has been read, with the file that called it.
    expanded: BTreeSet<(Id, File)>,
}

impl<'a> Shaker<'a> {
    fn new(library: &'a Library, unwanted: BTreeSet<Id>) -> Self {
        let (kept, calls, expanded) = Default::default();
        Self { library, kept, unwanted, calls, expanded }
    }

    fn offer(&mut self, module: File) {
        self.kept.files.insert(module);
        self.kept.offered.insert(module);
    }

    fn expose(&mut self, bindings: impl IntoIterator<Item = Id>) {
        for id in bindings {
            self.keep(id);
            self.kept.exposed.extend(self.library.definition(id));
        }
    }

    /// Whether it is a wanted inherent `impl`, in a kept module, of a type that the user can name.
    fn is_exposed_impl(&self, id: Id) -> bool {
        let item = &self.library.items[id];
        item.kind == Kind::Impl
            && !self.unwanted.contains(&id)
            && self.kept.files.contains(top(item.file))
            && self.library.subjects(id).iter().any(|id| self.kept.exposed.contains(id))
    }

    fn note_call(&mut self, call: Call<'a>, file: File) {
        let found = self.library.resolve(file, &[call.receiver, call.name]);
        let is_free_function = call.arguments.is_none()
            && found.map_or(false, |id| self.library.items[id].name == call.name);
        if !is_free_function {
            self.calls.entry(call.name).or_default().push((call, file));
        }
    }

    fn finish(mut self) -> Kept {
        loop {
            let mut implied = Vec::from_iter(0..self.library.items.len());
            implied.retain(|id| !self.kept.items.contains(id) && !self.unwanted.contains(id));
            implied.retain(|&id| self.is_implied(id));
            if implied.is_empty() {
                return self.kept;
            }
            implied.into_iter().for_each(|id| self.keep(id));
        }
    }

    /// Whether kept code may use the item without a path to it.
    fn is_implied(&self, id: Id) -> bool {
        let (library, item) = (self.library, &self.library.items[id]);
        let is_kept = |file| self.kept.files.contains(file);
        match (item.owner, item.kind) {
            (Some(owner), _) => self.needs_member(owner, id),
            // An `impl` for another module's type also comes when the user names that type.
            (_, Kind::TraitImpl) => {
                let is_exposed_type = |id: &Id| {
                    self.kept.exposed.contains(id) && library.items[*id].kind == Kind::Type
                };
                self.subjects_are_kept(id)
                    && (is_kept(top(item.file)) || library.subjects(id).iter().any(is_exposed_type))
            }
            // There is no telling what it defines.
            (_, Kind::MacroCall) => is_kept(top(item.file)),
            // A trait in scope lends its methods without being named.
            (_, Kind::Trait | Kind::Import) if is_kept(item.file) => match library.definition(id) {
                Some(id) => library.items[id].members.clone().any(|id| self.is_called(id)),
                None => item.name.starts_with(char::is_uppercase),
            },
            _ => false,
        }
    }

    fn needs_member(&self, owner: Id, member: Id) -> bool {
        let library = self.library;
        match library.items[owner].kind {
            Kind::Impl => {
                let Item { kind, is_public, file, .. } = library.items[member];
                // What a module adds to another's type for its own use does not bring that module.
                (is_public || self.kept.files.contains(top(file)))
                    && (kind == Kind::MacroCall || self.is_called(member))
                    && self.subjects_are_kept(owner)
            }
            _ if !self.kept.items.contains(&owner) => false,
            Kind::Trait => self.trait_needs(owner, member),
            // In an `impl` of a trait, a member comes with its declaration.
            _ => {
                let name = library.items[member].name;
                let mut subjects = library.subjects(owner).into_iter();
                let declaration = subjects.find_map(|id| library.member(id, name));
                declaration.map_or(true, |id| self.kept.items.contains(&id))
            }
        }
    }

    fn subjects_are_kept(&self, block: Id) -> bool {
        self.library.subjects(block).iter().all(|id| self.kept.items.contains(id))
    }

    /// A trait that the user may implement, or that a macro of the library does, stays whole.
    fn trait_needs(&self, owner: Id, member: Id) -> bool {
        let Library { items, tokens, .. } = self.library;
        let names_it = |item: &Item| {
            matches!(item.kind, Kind::Macro | Kind::MacroCall)
                && has_token(&tokens[item.span.clone()], items[owner].name)
        };
        tokens[items[member].keyword].text != "fn"
            || self.kept.exposed.contains(&owner)
            || self.is_called(member)
            || items.iter().any(names_it)
    }

    fn is_called(&self, member: Id) -> bool {
        let items = &self.library.items;
        let item = &items[member];
        // A member of a trait is as visible as the trait.
        let owner = item.owner.map(|id| &items[id]).filter(|owner| owner.kind == Kind::Trait);
        let Item { is_public, scope, .. } = *owner.unwrap_or(item);
        let is_visible_in = |file: File| is_public || file != USER && file.starts_with(scope);
        let arity = arity(self.library.signature(member));
        let mut calls = self.calls.get(item.name).into_iter().flatten();
        calls.any(|(call, file)| {
            let means_another = || *file != USER && self.is_for_another_type(call, item);
            call.fits(arity) && is_visible_in(file) && !means_another()
        })
    }

    /// Whether the library's call is `Other::name`, and so cannot mean this member of another type.
    fn is_for_another_type(&self, call: &Call, member: &Item) -> bool {
        let library = self.library;
        let names_a_type = call.arguments.is_none()
            && call.receiver.starts_with(char::is_uppercase)
            && call.receiver != "Self";
        let is_alias = |item: &Item| item.kind == Kind::Plain && item.name == call.receiver;
        let is_for_another = |block: Id| {
            library.items[block].kind == Kind::Impl
                && !has_token(library.signature(block), call.receiver)
        };
        names_a_type
            && member.owner.map_or(false, is_for_another)
            && !library.items.iter().any(is_alias)
    }

    fn keep(&mut self, id: Id) {
        if !self.kept.items.insert(id) {
            return;
        }
        let (library, item) = (self.library, &self.library.items[id]);
        self.kept.files.extend([item.file, top(item.file)]);
        item.owner.into_iter().for_each(|owner| self.keep(owner));
        match item.kind {
            Kind::Import => library.definition(id).into_iter().for_each(|id| self.keep(id)),
            Kind::Module | Kind::Macro => {}
            kind if kind.is_block() => self.read(library.signature(id), item),
            _ => self.read(&library.tokens[item.keyword..item.span.end], item),
        }
    }

    /// Keeps what these tokens refer to. They belong to `holder`, or to a macro that it calls.
    fn read(&mut self, tokens: &[Token<'a>], holder: &Item) {
        let (library, file) = (self.library, holder.file);
        for path in references(tokens) {
            let first = library.binding(file, path[0]);
            let import = first.filter(|&id| library.items[id].kind == Kind::Import);
            import.into_iter().chain(library.resolve(file, &path)).for_each(|id| self.keep(id));
        }
        for call in calls(tokens) {
            match self.own_member(&call, holder) {
                Some(member) => self.keep(member),
                None => self.note_call(call, file),
            }
        }
        for k in called_macros(tokens) {
            self.expand(tokens[k].text, holder);
        }
    }

    /// Keeps a macro, and reads it as part of `caller`, since its names mean what they do there.
    fn expand(&mut self, name: &str, caller: &Item) {
        let Library { items, tokens, .. } = self.library;
        let is_meant = |item: &Item| {
            item.kind == Kind::Macro && item.name == name && top(item.file) == top(caller.file)
        };
        if let Some(id) = items.iter().position(is_meant) {
            if self.expanded.insert((id, caller.file)) {
                self.keep(id);
                self.read(&tokens[items[id].span.clone()], caller);
            }
        }
    }

    /// What `self.name(…)` or `Self::name` means inside an inherent `impl`, unless a trait may have it.
    fn own_member(&self, call: &Call, holder: &Item) -> Option<Id> {
        let items = &self.library.items;
        let is_on_self = matches!(call.receiver, "self" | "Self");
        let block = holder.owner.filter(|&id| is_on_self && items[id].kind == Kind::Impl)?;
        let mut traits = (0..items.len()).filter(|&id| items[id].kind == Kind::Trait);
        let a_trait_has_it = traits.any(|id| self.library.member(id, call.name).is_some());
        self.library.member(block, call.name).filter(|_| !a_trait_has_it)
    }
}
