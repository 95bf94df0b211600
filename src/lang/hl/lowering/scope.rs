//! Which declaration each name refers to.

use rustc_hash::{FxHashMap, FxHashSet};

use super::imports::{FileId, Files};
use crate::diagnostic::quoted;
use crate::ir::{FunctionId, Place};
use crate::lang::hl::Lowering;
use crate::lang::hl::syntax::ast::{Signature, Type};
use crate::lang::symbols::{Kind, SymbolId};
use crate::lang::{Declaration, Unit};
use crate::source::Span;
use compact_str::CompactString;

/// At the prompt, this variable holds the last result.
pub const LAST_RESULT: &str = "ans";

#[derive(Clone, Copy)]
pub struct Variable {
    pub place: Place,
    pub declared: Type,
    pub span: Span,
    pub symbol: Option<SymbolId>,
    file: FileId,
}

#[derive(Clone)]
pub struct Function {
    pub id: FunctionId,
    pub parameters: Box<[(Type, CompactString)]>,
    pub result: Option<Type>,
    /// Where it is declared, if that is in the current source.
    pub span: Option<Span>,
    pub symbol: Option<SymbolId>,
    file: FileId,
}

impl Function {
    pub fn describe(&self, name: &str) -> String {
        let parameters: Vec<_> =
            self.parameters.iter().map(|(of, name)| format!("{} {name}", of.name())).collect();
        let result = self.result.map(|result| format!(" as {}", result.name())).unwrap_or_default();
        format!("fun {name}({}){result}", parameters.join(", "))
    }
}

/// The names outside any block. At the prompt they last from one source to the next.
#[derive(Clone, Default)]
pub struct Globals {
    variables: FxHashMap<CompactString, Variable>,
    pub functions: FxHashMap<CompactString, Function>,
    pub files: Files,
    /// Where `ans` lives, even while a declaration hides it.
    pub last_result: Option<Place>,
    /// At the prompt, the names that some function uses.
    in_use: FxHashSet<CompactString>,
    /// What the last source did that its writer may not expect.
    pub notes: Vec<String>,
}

impl Globals {
    pub fn start_source(&mut self, unit: &mut Unit) {
        self.notes.clear();
        self.files.begin_program(unit.source);
        self.functions.values_mut().for_each(|function| function.span = None);
        if unit.code.settings().interactive && self.last_result.is_none() {
            let place = unit.code.global(LAST_RESULT, Type::Var.machine_type());
            let variable = Variable {
                place,
                declared: Type::Var,
                span: Span::default(),
                symbol: None,
                file: 0,
            };
            self.variables.insert(LAST_RESULT.into(), variable);
            self.last_result = Some(place);
        }
    }

    pub fn function(&self, name: &str) -> Option<&Function> {
        self.functions.get(name).filter(|function| self.files.sees(function.file))
    }

    /// The file that declares a global name, if that is not the current one.
    fn other_owner(&self, name: &str) -> Option<FileId> {
        let function = self.functions.get(name).map(|function| function.file);
        let file = function.or_else(|| self.variables.get(name).map(|variable| variable.file));
        file.filter(|&file| file != self.files.current())
    }

    pub fn hint_for_unseen(&self, name: &str) -> Option<String> {
        let file = self.other_owner(name).filter(|&file| !self.files.sees(file))?;
        Some(format!("{} declares it, but this file has not imported that", self.files.name(file)))
    }

    /// Refuses a name that another file has declared. At the prompt, a name may be declared again.
    fn is_taken(&self, span: Span, unit: &mut Unit) -> bool {
        let name = unit.text(span);
        let owner = self.other_owner(name).filter(|_| !unit.code.settings().interactive);
        if let Some(file) = owner {
            let message = format!("{} is also declared in {}", quoted(name), self.files.name(file));
            unit.error(span, message).suggest("rename one of them");
        }
        owner.is_some()
    }

    pub fn declare_function(&mut self, signature: &Signature, unit: &mut Unit) {
        let name = unit.text(signature.name);
        let parameter =
            |&(of, name): &(Option<Type>, Span)| (of.unwrap_or(Type::Var), unit.text(name).into());
        let parameters: Box<[(Type, CompactString)]> =
            signature.parameters.iter().map(parameter).collect();
        let file = self.files.current();
        let id = match self.functions.get(name) {
            _ if self.is_taken(signature.name, unit) => return,
            Some(old @ Function { span: Some(first), .. }) if old.file == file => {
                return declared_twice(unit, signature.name, *first);
            }
            // At the prompt, a function that fits its old callers takes the old one's place.
            Some(old)
                if old.result == signature.result
                    && old.parameters.iter().map(|p| p.0).eq(parameters.iter().map(|p| p.0)) =>
            {
                old.id
            }
            _ => {
                self.hide(name);
                unit.code.declare_function()
            }
        };
        self.variables.remove(name);
        let (result, span) = (signature.result, Some(signature.name));
        let mut function = Function { id, parameters, result, span, symbol: None, file };
        function.symbol =
            self.record(unit, signature.name, Kind::Function, || function.describe(name));
        self.functions.insert(name.into(), function);
    }

    /// A new declaration cannot take the place of an old one with other types.
    fn hide(&mut self, name: &str) {
        if self.in_use.remove(name) {
            self.notes.push(format!(
                "{} has other types now, so the functions that use it keep the old one until they are entered again",
                quoted(name)
            ));
        }
    }

    pub fn describe(&self) -> Vec<Declaration> {
        let variables = self.variables.iter().map(|(name, variable)| Declaration {
            name: name.to_string(),
            description: format!("{} {name}", variable.declared.name()),
            global: if let Place::Global(index) = variable.place { Some(index) } else { None },
        });
        let functions = self.functions.iter().map(|(name, function)| Declaration {
            name: name.to_string(),
            description: function.describe(name),
            global: None,
        });
        variables.chain(functions).collect()
    }
}

fn declared_twice(unit: &mut Unit, again: Span, first: Span) {
    let message = format!("{} is already declared in this scope", quoted(unit.text(again)));
    unit.error(again, message).label("declared again here").relate(first, "first declared here");
}

/// The names inside blocks.
#[derive(Default)]
pub struct Locals<'s> {
    /// Each name's innermost variable, and how many blocks deep that was declared.
    visible: FxHashMap<&'s str, (Variable, usize)>,
    /// Each declaration in an open block, with what it hides.
    declared: Vec<(&'s str, Option<(Variable, usize)>)>,
    /// How many blocks are open.
    pub depth: usize,
}

impl<'s> Lowering<'_, 's> {
    pub fn in_block(&mut self, lower: impl FnOnce(&mut Self)) {
        let outer = self.state.locals.declared.len();
        self.state.locals.depth += 1;
        lower(self);
        let locals = &mut self.state.locals;
        locals.depth -= 1;
        for (name, hidden) in locals.declared.drain(outer..).rev() {
            let ended = match hidden {
                Some(hidden) => locals.visible.insert(name, hidden),
                None => locals.visible.remove(name),
            };
            self.state.out_of_scope.extend(ended.and_then(|ended| ended.0.symbol));
        }
    }

    pub fn is_top_level(&self) -> bool {
        self.state.locals.depth == 0
    }

    pub fn declare(&mut self, span: Span, declared: Type) -> Variable {
        if self.is_top_level() {
            return self.declare_global(span, declared);
        }
        let symbol = self.record_variable(span, declared, Kind::Local);
        let (name, locals) = (self.unit.text(span), &mut self.state.locals);
        let variable = Variable {
            place: self.unit.code.local(name, declared.machine_type()),
            declared,
            span,
            symbol,
            file: self.globals.files.current(),
        };
        let hidden = locals.visible.insert(name, (variable, locals.depth));
        locals.declared.push((name, hidden));
        if let Some((first, _)) = hidden.filter(|hidden| hidden.1 == locals.depth)
            && !self.may_be_top_level(span)
        {
            declared_twice(self.unit, span, first.span);
        }
        variable
    }

    fn declare_global(&mut self, span: Span, declared: Type) -> Variable {
        let name = self.unit.text(span);
        let (file, is_taken) =
            (self.globals.files.current(), self.globals.is_taken(span, self.unit));
        match self.globals.functions.get(name) {
            _ if is_taken => {}
            Some(old @ &Function { span: Some(function), .. }) if old.file == file => {
                let message =
                    format!("{} names both a function and a global variable", quoted(name));
                self.unit
                    .error(span, message)
                    .relate(function, "the function is declared here")
                    .suggest("rename one of them");
            }
            Some(_) => _ = self.globals.functions.remove(name),
            None => {}
        }
        let old = self.globals.variables.get(name).copied();
        if let Some(first) = old.filter(|_| !is_taken && !self.unit.code.settings().interactive) {
            declared_twice(self.unit, span, first.span);
        }
        // At the prompt, functions that use the old variable see the new one if its type is the same.
        let place = match old {
            Some(old) if old.declared == declared => old.place,
            _ => {
                self.globals.hide(name);
                self.unit.code.global(name, declared.machine_type())
            }
        };
        let symbol = self.record_variable(span, declared, Kind::Global);
        let variable = Variable { place, declared, span, symbol, file };
        self.globals.variables.insert(name.into(), variable);
        variable
    }

    pub fn lookup(&self, name: &str) -> Option<Variable> {
        let local = self.state.locals.visible.get(name).map(|local| &local.0);
        let global =
            || self.globals.variables.get(name).filter(|it| self.globals.files.sees(it.file));
        local.or_else(global).copied()
    }

    pub fn note_use(&mut self, name: &str) {
        if self.state.function.is_some_and(|user| user != name)
            && self.unit.code.settings().interactive
        {
            self.globals.in_use.insert(name.into());
        }
    }

    /// Looks a variable up, and reports it if there is none.
    pub fn resolve(&mut self, span: Span) -> Option<Variable> {
        let name = self.unit.text(span);
        let variable = self.lookup(name);
        if let Some(Variable { place: Place::Global(_), .. }) = variable {
            self.note_use(name);
        }
        match variable {
            Some(variable) => self.globals.mention(self.unit, span, variable.symbol),
            None => self.report_unknown_variable(span),
        }
        variable
    }

    /// The name of every variable, whether or not this file can see it.
    pub fn variable_names(&self) -> impl Iterator<Item = &str> {
        let locals = self.state.locals.visible.keys().copied();
        locals.chain(self.globals.variables.keys().map(|name| &**name))
    }
}
