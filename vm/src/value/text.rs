//! A string whose characters can be counted and indexed in constant time.
//!
//! It is kept in UTF-8, where characters differ in length. So one that is not all ASCII also keeps
//! the offset of every `STRIDE`th character, and finds the others from the nearest of those.

use std::fmt;
use std::ops::{Deref, Range};
use std::rc::Rc;

use hlc_math::budget::reserve;

use crate::fault::Result;

const STRIDE: usize = 32;

/// Clones share their contents until one of them changes.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Text(Rc<Contents>);

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Contents {
    string: String,
    characters: usize,
    /// It is empty while the string is ASCII.
    offsets: Vec<usize>,
}

impl Contents {
    /// Brings `offsets` up to date after a change to the string's end.
    fn index(&mut self) {
        if self.characters == self.string.len() {
            return self.offsets.clear();
        }
        self.offsets.truncate(self.characters.div_ceil(STRIDE));
        let last = self.offsets.pop().unwrap_or(0);
        let offsets = self.string[last..].char_indices().step_by(STRIDE);
        self.offsets.extend(offsets.map(|(offset, _)| last + offset));
    }
}

impl Text {
    pub fn characters(&self) -> usize {
        self.0.characters
    }

    /// Where the character at `place` starts, or the end if there is none.
    fn offset(&self, place: usize) -> usize {
        match self.0.offsets.get(place / STRIDE) {
            _ if place >= self.characters() => self.len(),
            None => place,
            Some(&near) => {
                near + self[near..].chars().take(place % STRIDE).map(char::len_utf8).sum::<usize>()
            }
        }
    }

    /// The character at a place that counts from 0.
    pub fn get(&self, place: usize) -> Option<Self> {
        thread_local!(static ASCII: [Text; 128] = std::array::from_fn(|code| char::from(code as u8).to_string().into()));
        let character = self[self.offset(place)..].chars().next()?;
        let shared = ASCII.with(|all| all.get(character as usize).cloned());
        Some(shared.unwrap_or_else(|| character.to_string().into()))
    }

    /// The characters at these places, which exist. Cutting off an end copies nothing.
    pub fn slice(mut self, places: Range<usize>) -> Result<Self> {
        let (start, end) = (self.offset(places.start), self.offset(places.end));
        let Some(contents) = Rc::get_mut(&mut self.0).filter(|_| start == 0) else {
            reserve((end - start) as f64)?;
            return Ok(self[start..end].into());
        };
        contents.string.truncate(end);
        contents.characters = places.end;
        contents.index();
        Ok(self)
    }

    /// It takes amortised time in proportion to `more`.
    pub fn push(&mut self, more: &str) -> Result<()> {
        let (len, is_shared) = (self.len(), !self.is_unshared());
        reserve(if is_shared { len as f64 } else { 0.0 })?;
        let contents = Rc::make_mut(&mut self.0);
        if contents.string.capacity() - len < more.len() {
            let room = more.len().max(len / 2);
            reserve(room as f64)?;
            contents.string.reserve_exact(room);
        }
        contents.string += more;
        contents.characters += more.chars().count();
        contents.index();
        Ok(())
    }

    pub fn is_unshared(&self) -> bool {
        Rc::strong_count(&self.0) == 1
    }

    pub fn is_same_object(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl From<String> for Text {
    fn from(string: String) -> Self {
        let mut contents =
            Contents { characters: string.chars().count(), string, offsets: Vec::new() };
        contents.index();
        Self(Rc::new(contents))
    }
}

impl From<&str> for Text {
    fn from(text: &str) -> Self {
        text.to_owned().into()
    }
}

impl Deref for Text {
    type Target = str;

    fn deref(&self) -> &str {
        &self.0.string
    }
}

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.pad(self)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::sample::Index;

    use super::*;
    use crate::tests::seeded;

    proptest! {
        #![proptest_config(seeded(300))]

        #[test]
        fn it_holds_what_a_row_of_characters_does(steps in prop::collection::vec(("[ab]{0,70}|[aé𝑥]{0,70}", any::<(bool, Index, Index)>()), 1..6)) {
            let (mut text, mut row) = (Text::default(), Vec::new());
            for (piece, (from_the_start, start, end)) in steps {
                text.push(&piece).unwrap();
                row.extend(piece.chars());
                let end = end.index(row.len() + 1);
                let start = if from_the_start { 0 } else { start.index(end + 1) };
                for part in [0..row.len(), start..end] {
                    (text, row) = (text.slice(part.clone()).unwrap(), row[part].to_vec());
                    prop_assert_eq!(&text, &Text::from(String::from_iter(&row)));
                    let items = (0..).map_while(|place| text.get(place)?.parse::<char>().ok());
                    prop_assert!(items.eq(row.iter().copied()) && text.characters() == row.len());
                }
            }
        }
    }
}
