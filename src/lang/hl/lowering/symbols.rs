//! Records declarations and their uses, where an editor has asked for them.

use super::scope::Globals;
use crate::lang::Unit;
use crate::lang::hl::Lowering;
use crate::lang::hl::syntax::ast::Type;
use crate::lang::hl::syntax::keywords;
use crate::lang::hl::syntax::lexer::Token;
use crate::lang::symbols::{Kind, Symbol, SymbolId};
use crate::source::Span;

impl Globals {
    #[inline]
    pub fn record(
        &self,
        unit: &mut Unit,
        name: Span,
        kind: Kind,
        describe: impl FnOnce() -> String,
    ) -> Option<SymbolId> {
        if !unit.code.settings().symbols {
            return None;
        }
        // A function can be called above its declaration. A local's end is set when its block's is seen.
        let scope = Span::new(if kind == Kind::Function { 0 } else { name.start }, u32::MAX);
        let (all, source) = (&mut unit.findings.symbols.all, unit.source.clone());
        all.push(Symbol { kind, description: describe(), source, name, extent: name, scope });
        let id = Some(all.len() as SymbolId - 1);
        self.mention(unit, name, id);
        id
    }

    #[inline]
    pub fn mention(&self, unit: &mut Unit, name: Span, symbol: Option<SymbolId>) {
        if let Some(symbol) = symbol.filter(|_| self.files.current() == 0) {
            unit.findings.symbols.mentions.insert(name.start, symbol);
        }
    }
}

impl Lowering<'_, '_> {
    pub fn record_variable(&mut self, span: Span, of: Type, kind: Kind) -> Option<SymbolId> {
        let name = self.unit.text(span);
        self.globals.record(self.unit, span, kind, || format!("{} {name}", of.name()))
    }

    pub fn amend(&mut self, symbol: Option<SymbolId>, change: impl FnOnce(&mut Symbol)) {
        if let Some(id) = symbol {
            change(&mut self.unit.findings.symbols.all[id as usize]);
        }
    }

    /// Says where the blocks that have just been left end.
    #[inline]
    pub fn end_scopes(&mut self, end: u32) {
        while let Some(id) = self.state.out_of_scope.pop() {
            // The user may be typing in the blank before a closer that is still missing.
            let reach = self.state.unclosed.iter().find_map(|missing| missing.reach_from(end));
            self.amend(Some(id), |symbol| symbol.scope.end = reach.unwrap_or(end));
        }
    }

    /// Ends the scopes of a block whose last statement is known. They reach up to the word after that statement.
    pub fn end_scopes_after(&mut self, last: Span) {
        if !self.state.out_of_scope.is_empty() {
            let text = self.unit.source.text();
            let rest = Span::new(last.end, text.len() as u32);
            let next = keywords::tokens(text, rest).find(|next| next.0 != Token::Semicolon);
            self.end_scopes(next.map_or(rest.end, |next| next.1.start));
        }
    }
}
