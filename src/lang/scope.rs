//! Tables of names, for the languages whose variables have no types.

use hlc_vm::bytecode::Type;
use rustc_hash::FxHashMap;

use super::Declaration;
use crate::ir::{Code, Place};

/// Globals that come into being where they are first named, without a value.
#[derive(Clone, Default)]
pub(crate) struct Globals(FxHashMap<Box<str>, Place>);

impl Globals {
    pub fn find(&self, name: &str) -> Option<Place> {
        self.0.get(name).copied()
    }

    pub fn place(&mut self, name: &str, code: &mut Code) -> Place {
        self.find(name).unwrap_or_else(|| {
            *self.0.entry(name.into()).or_insert(code.global(name, Type::Optional))
        })
    }

    pub fn describe(&self) -> Vec<Declaration> {
        let describe = |name: &str, place: Place| Declaration {
            name: name.to_string(),
            description: name.to_string(),
            global: if let Place::Global(global) = place { Some(global) } else { None },
        };
        let mut all: Vec<_> = self.0.iter().map(|(name, &place)| describe(name, place)).collect();
        all.sort_by_key(|declaration| declaration.global);
        all
    }
}

/// The locals that can be seen from some point. An inner one hides an outer one of its name.
#[derive(Default)]
pub(crate) struct Scope<'s> {
    visible: FxHashMap<&'s str, Place>,
    /// Each name in order of declaration, with what it hides.
    declared: Vec<(&'s str, Option<Place>)>,
}

impl<'s> Scope<'s> {
    pub fn find(&self, name: &str) -> Option<Place> {
        self.visible.get(name).copied()
    }

    pub fn declare(&mut self, name: &'s str, code: &mut Code) -> Place {
        let place = code.local(name, Type::Any);
        self.reveal(name, place);
        place
    }

    pub fn reveal(&mut self, name: &'s str, place: Place) {
        self.declared.push((name, self.visible.insert(name, place)));
    }

    pub fn names(&self) -> impl Iterator<Item = &'s str> {
        self.visible.keys().copied()
    }

    pub fn mark(&self) -> usize {
        self.declared.len()
    }

    /// Forgets what has been declared since a mark.
    pub fn leave(&mut self, mark: usize) {
        for (name, hidden) in self.declared.drain(mark..).rev() {
            match hidden {
                Some(place) => self.visible.insert(name, place),
                None => self.visible.remove(name),
            };
        }
    }
}
