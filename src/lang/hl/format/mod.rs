//! Lays HL out in one style, which `docs/editors.md` describes.
//!
//! The source has compiled, so its tokens alone show its structure. `words` gives each token its
//! comments and its spacing, this file gathers them into statements and headings, and `wrap` fits each
//! of those to the page. No token is changed but for a keyword's case, and only `;` comes or goes.

mod page;
mod words;
mod wrap;

use std::iter::Peekable;

use super::syntax::lexer::Token::{self, *};
use crate::lang::syntax;
use crate::source::{Source, Span};
use page::Page;
use words::Word;

pub(super) fn format(source: &Source, pinned: &[u32]) -> std::string::String {
    let mut page = Page::new(source.slice(Span::new(0, syntax::body(source).start)));
    let mut words = words::read(source, pinned).peekable();
    let mut level = 0;
    while let Some(mut first) = words.next() {
        let token = first.token;
        // Comments before a closer are the last of its block.
        page.put_comments(&mut first, level, true);
        match token {
            words::END => break,
            Semicolon => continue,
            _ => level -= usize::from(token.ends_block()),
        }
        page.start_line(level, first.follows_blank && !token.ends_block());
        let opens = matches!(token, If | Elif | Else | While | For | Foreach | Fun);
        let mut line = vec![first];
        if opens {
            take_heading(&mut line, &mut words)
        } else {
            take_statement(&mut line, &mut words)
        }
        // The rest of a heading hangs deeper than the body will.
        page.lay_statement(&mut line, level + 1 + usize::from(opens));
        if opens {
            level += 1;
            page.forbid_blank();
        }
    }
    page.finish()
}

fn take_heading<'s>(
    line: &mut Vec<Word<'s>>,
    words: &mut Peekable<impl Iterator<Item = Word<'s>>>,
) {
    let end: Token = match line[0].token {
        If | Elif => Then,
        Fun => CloseParen,
        Else => Else,
        _ => Do,
    };
    while line.last().is_some_and(|last| last.token != end)
        && let Some(next) = words.next()
    {
        line.push(next);
    }
    if let Some(keyword) = words.next_if(|next| next.token == As) {
        line.extend([keyword].into_iter().chain(words.next()));
    }
}

fn take_statement<'s>(
    line: &mut Vec<Word<'s>>,
    words: &mut Peekable<impl Iterator<Item = Word<'s>>>,
) {
    let ends =
        |word: &Word| word.token.ends_block() || matches!(word.token, Semicolon | words::END);
    line.extend(std::iter::from_fn(|| words.next_if(|next| !ends(next))));
    let own = words.next_if(|next| next.token == Semicolon);
    // A `;` before `// 5` would turn a division that was warned of into a plain comment.
    let is_wanted = !words.peek().is_some_and(Word::has_pinned_comment);
    line.extend(own.or(is_wanted.then(Word::semicolon)));
}
