//! The text that has been laid out so far.

use super::words::Word;

const WIDTH: usize = 100;
const INDENT: usize = 4;

/// Levels beyond this are neither indented further nor wrapped, so the text cannot outgrow its source
/// by much.
pub(super) const DEEPEST: usize = 20;

#[derive(Default)]
pub(super) struct Page {
    text: String,
    /// The characters in the last line.
    column: usize,
    /// How many levels the last line is indented by.
    pub level: usize,
    /// The same for the first line of the statement that is being laid out.
    pub statement_level: usize,
    /// Nothing but its indentation is in the last line.
    is_line_empty: bool,
    /// The last line ends in a comment that nothing may follow.
    is_line_closed: bool,
    /// A blank line may come next, which it may not at the start of a block.
    allows_blank: bool,
}

impl Page {
    /// It starts with the source's `#!` line, if there is one.
    pub fn new(first_line: &str) -> Self {
        let allows_blank = !first_line.is_empty();
        Self { text: first_line.into(), allows_blank, ..Self::default() }
    }

    pub fn finish(mut self) -> String {
        self.start_line(0, false);
        self.text
    }

    pub fn forbid_blank(&mut self) {
        self.allows_blank = false;
    }

    pub fn start_line(&mut self, level: usize, after_blank: bool) {
        if !self.text.is_empty() {
            self.text += if after_blank && self.allows_blank { "\n\n" } else { "\n" };
        }
        self.column = INDENT * level.min(DEEPEST);
        self.text.extend(std::iter::repeat_n(' ', self.column));
        (self.level, self.allows_blank) = (level, true);
        (self.is_line_empty, self.is_line_closed) = (true, false);
    }

    fn write(&mut self, text: &str, is_spaced: bool) {
        if is_spaced && !self.is_line_empty {
            self.write(" ", false);
        }
        self.text += text;
        self.column += text.chars().count();
        self.is_line_empty = false;
    }

    /// Takes the comments from a word. Those that need a line of their own are indented to `level`.
    pub fn put_comments(&mut self, word: &mut Word, level: usize, keeps_blanks: bool) {
        for comment in std::mem::take(&mut word.comments) {
            if comment.starts_line || self.is_line_closed || self.text.is_empty() {
                self.start_line(level, keeps_blanks && comment.follows_blank);
                self.is_line_closed = true;
            }
            self.write(comment.text, true);
            self.is_line_closed |= comment.ends_line();
        }
    }

    /// Puts a word on the last line, or at `level` on the next if a comment has ended that.
    pub fn put(&mut self, word: &mut Word, level: usize) {
        let is_spaced = word.is_spaced || !word.comments.is_empty() && !word.closes();
        self.put_comments(word, level, false);
        if word.is_pinned {
            self.start_line(self.statement_level, false);
        } else if self.is_line_closed {
            self.start_line(level, false);
        }
        self.write(&word.text, is_spaced);
    }

    /// Starts a line for a word to be put on.
    pub fn break_before(&mut self, word: &mut Word, level: usize) {
        if !word.is_pinned {
            self.put_comments(word, level, false);
            self.start_line(level, false);
        }
    }

    /// Whether all the words can go on the last line.
    pub fn fits(&self, words: &[Word]) -> bool {
        let mut column = self.column;
        words.iter().enumerate().all(|(index, word)| {
            let is_spaced = word.is_spaced && (index > 0 || !self.is_line_empty);
            let comments = word.comments.iter().map(|comment| 1 + comment.text.chars().count());
            column += comments.sum::<usize>() + usize::from(is_spaced) + word.text.chars().count();
            column <= WIDTH
                && !word.ends_spread_list
                && !word.comments.iter().any(|it| it.ends_line())
        })
    }
}
