//! The open stack, and the output with its automatic line breaks.

use super::item::{self, Tail};
use crate::fault::{Fault, Result};
use crate::library::{Memory, World};
use crate::value::{List, Value};
use hlc_math::Sink;
use hlc_math::budget::reserve_for;

/// From this column on, a space breaks the line.
const LINE_WIDTH: usize = 70;
/// From this column on, anything does.
const LINE_LIMIT: usize = 78;
const TAB: usize = 8;

#[derive(Default)]
pub(super) struct State {
    stack: Vec<Value>,
    column: usize,
    pub has_joined_lists: bool,
}

impl Memory for State {}

fn empty() -> Fault {
    Fault::value("the stack is empty").with_hint("an argument or a result is missing")
}

impl State {
    pub(super) fn depth(&self) -> usize {
        self.stack.len()
    }

    /// Where the top `count` items begin.
    fn below(&self, count: &Value) -> Result<usize> {
        let Value::Word(count) = *count else { return Err(count.unexpected("a count")) };
        self.stack.len().checked_sub(count as usize).ok_or_else(empty)
    }

    pub(super) fn insert(&mut self, value: Value, under: &Value) -> Result<Value> {
        self.make_room(1)?;
        self.stack.insert(self.below(under)?, value);
        Ok(Value::None)
    }

    pub(super) fn remove(&mut self, under: &Value) -> Result<Value> {
        Ok(self.stack.remove(self.below(under)?.checked_sub(1).ok_or_else(empty)?))
    }

    /// Takes what lies above a depth off, as a list.
    pub(super) fn gather(&mut self, depth: &Value) -> Result<Value> {
        let count = self.below(depth)?;
        Ok(List::collect(self.stack.drain(self.stack.len() - count..).map(Ok))?.into())
    }

    pub(super) fn spread(&mut self, list: &Value) -> Result<Value> {
        let list = Tail::of(list)?;
        self.make_room(list.len())?;
        self.stack.extend(list.items());
        Ok(Value::None)
    }

    fn make_room(&mut self, count: usize) -> Result<()> {
        if self.stack.capacity() - self.stack.len() < count {
            let more = count.max(self.stack.len());
            reserve_for("the stack is too large: growing it", (more * size_of::<Value>()) as f64)?;
            self.stack.reserve(more);
        }
        Ok(())
    }
}

pub(super) fn print(
    world: &mut World,
    write: impl FnOnce(&mut Sink) -> Result<()>,
) -> Result<Value> {
    let mut column = world.memory::<State>().column;
    let printed = world.print_with(|sink| write(&mut |piece| sink(&broken(piece, &mut column))));
    world.memory::<State>().column = column;
    printed
}

/// `=>`
pub(super) fn show(world: &mut World, items: &[Value], after_each: &str) -> Result<Value> {
    let mut column = std::mem::take(&mut world.memory::<State>().column);
    world.print_result(|sink| {
        let mut sink = |piece: &str| sink(&broken(piece, &mut column));
        sink("** ")?;
        items
            .iter()
            .try_for_each(|each| item::write(each, &mut sink).and_then(|()| sink(after_each)))
    })
}

pub(super) fn show_all(world: &mut World) -> Result<Value> {
    let items = std::mem::take(&mut world.memory::<State>().stack);
    show(world, &items, " ")
}

/// A piece of text with the line breaks that it gets when it starts at `column`.
fn broken(piece: &str, column: &mut usize) -> String {
    let mut text = String::with_capacity(piece.len());
    for character in piece.chars() {
        let is_space = matches!(character, ' ' | '\t');
        if *column >= if is_space { LINE_WIDTH } else { LINE_LIMIT } && character != '\n' {
            text.push_str("\n\t");
            *column = TAB;
            if is_space {
                continue;
            }
        }
        text.push(character);
        *column = match character {
            '\n' => 0,
            '\t' => (*column + 1).next_multiple_of(TAB),
            _ => *column + usize::from(character >= ' '),
        };
    }
    text
}
