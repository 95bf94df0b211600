//! Fits one statement or heading to the width of the page.
//!
//! What is too long is cut at its loosest operators, and each line takes as many of the parts as fit.
//! A part that is too long by itself is cut in the same way. One without operators has its brackets
//! opened, with what they hold on lines between them.

use super::page::{DEEPEST, Page};
use super::words::Word;
use crate::lang::hl::syntax::lexer::Token::*;

impl Page {
    /// Lines after the first are indented to the level `hang`, or further.
    pub(super) fn lay_statement(&mut self, words: &mut [Word], hang: usize) {
        self.statement_level = self.level;
        self.lay(words, hang);
    }

    fn lay(&mut self, words: &mut [Word], hang: usize) {
        if hang > DEEPEST || self.fits(words) {
            return self.put_all(words, hang);
        }
        let depth = words[0].depth;
        match words.windows(2).filter_map(|pair| seam(&pair[0], &pair[1], depth)).min() {
            Some(loosest) => self.lay_parts(words, loosest, hang, false),
            None => self.lay_brackets(words, hang),
        }
    }

    /// What follows a part of several lines starts a line too, so that it does not seem to belong to it.
    fn lay_parts(&mut self, words: &mut [Word], cut: Seam, hang: usize, is_one_a_line: bool) {
        let (depth, mut was_wrapped) = (words[0].depth, false);
        let parts = words.chunk_by_mut(|before, after| seam(before, after, depth) != Some(cut));
        for (index, part) in parts.enumerate() {
            if index > 0 && (is_one_a_line || was_wrapped || !self.fits(part)) {
                self.break_before(&mut part[0], hang);
            }
            was_wrapped = !self.fits(part);
            self.lay(part, hang.max(self.level + 1));
        }
    }

    fn lay_brackets(&mut self, words: &mut [Word], hang: usize) {
        let depth = words[0].depth;
        for group in words.chunk_by_mut(|_, next| !next.opens() || next.depth > depth) {
            let close = group.iter().position(|word| word.closes() && word.depth == depth);
            let Some(close) = close.filter(|&close| close > 1 && !self.fits(group)) else {
                self.put_all(group, hang);
                continue;
            };
            self.put(&mut group[0], hang);
            let outer = self.level;
            self.break_before(&mut group[1], outer + 1);
            match group[close].ends_spread_list {
                true => self.lay_parts(&mut group[1..close], Seam::Comma, outer + 1, true),
                false => self.lay(&mut group[1..close], outer + 1),
            }
            self.put_comments(&mut group[close], outer + 1, false);
            self.start_line(outer, false);
            self.put_all(&mut group[close..], hang);
        }
    }

    fn put_all(&mut self, words: &mut [Word], hang: usize) {
        words.iter_mut().for_each(|word| self.put(word, hang));
    }
}

/// Where a line may end, from the loosest place to the tightest.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Seam {
    Comma,
    Clause,
    Bound,
    Or,
    And,
    Relation,
    Sum,
    Product,
}

/// The seam between two words, if there is one at this depth of brackets.
fn seam(before: &Word, after: &Word, depth: u32) -> Option<Seam> {
    Some(match after.token {
        _ if after.depth > depth || after.closes() => return None,
        _ if before.token == Comma => Seam::Comma,
        For | Foreach | Filter => Seam::Clause,
        To | By => Seam::Bound,
        Or => Seam::Or,
        And => Seam::And,
        relation if relation.is_relation() => Seam::Relation,
        Plus | Minus if !after.is_sign => Seam::Sum,
        Star | Slash => Seam::Product,
        _ => return None,
    })
}
