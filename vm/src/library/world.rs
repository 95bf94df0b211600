//! What a program can reach outside itself: its arguments, its input and its output, and
//! what each language's library keeps between calls.

use std::any::{Any, TypeId};
use std::io::{self, Read, Write};

use hlc_math::budget::meter::unmetered;
use hlc_math::collect_text;

use super::input::Input;
use super::truncation::Truncation;
use crate::fault::{self, Result};
use crate::value::Value;
use hlc_math::Sink;
use hlc_math::budget::check;

pub(crate) type ResultFilter<'io> = Box<dyn FnMut(String) -> String + 'io>;

/// What a language's library keeps between calls.
pub(super) trait Memory: Any {
    /// Undoes what a run that failed may have left half done.
    fn begin_run(&mut self) {}
}

/// A stream of the program that embeds the machine. Its memory is not the run's: it may well pass
/// buffers to another thread, whose meter is not this one's.
pub(crate) struct Outside<T: ?Sized>(pub Box<T>);

impl<T: Read + ?Sized> Read for Outside<T> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        unmetered(|| self.0.read(buffer))
    }
}

impl<T: Write + ?Sized> Write for Outside<T> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        unmetered(|| self.0.write(bytes))
    }

    fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
        unmetered(|| self.0.write_all(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        unmetered(|| self.0.flush())
    }
}

pub(crate) struct World<'io> {
    pub arguments: Vec<String>,
    pub input: Input<'io>,
    pub output: Outside<dyn Write + 'io>,
    pub error_output: Outside<dyn Write + 'io>,
    memories: Vec<(TypeId, Box<dyn Memory>)>,
    /// Rewrites each result that the program shows without being asked to print it.
    pub result_filter: Option<ResultFilter<'io>>,
    /// Whether warnings are left out.
    pub is_quiet: bool,
    /// The binary operation that is using the world.
    pub pc: usize,
    /// The first in this run, where they are watched for.
    pub truncation: Option<Truncation>,
}

impl Default for World<'_> {
    fn default() -> Self {
        Self {
            arguments: Vec::new(),
            input: Input::new(Outside(Box::new(io::empty()))),
            output: Outside(Box::new(io::sink())),
            error_output: Outside(Box::new(io::sink())),
            memories: Vec::new(),
            result_filter: None,
            is_quiet: false,
            pc: 0,
            truncation: None,
        }
    }
}

impl<'io> World<'io> {
    pub fn set_output(&mut self, output: Box<dyn Write + 'io>) {
        self.output = Outside(output);
    }

    pub fn set_error_output(&mut self, output: Box<dyn Write + 'io>) {
        self.error_output = Outside(output);
    }

    pub fn set_input(&mut self, source: Box<dyn Read + 'io>) {
        self.input = Input::new(Outside(source));
    }

    /// What one language's library keeps, which is made when it is first wanted.
    #[inline]
    pub(super) fn memory<T: Memory + Default>(&mut self) -> &mut T {
        #[cold]
        fn add<T: Memory + Default>(memories: &mut Vec<(TypeId, Box<dyn Memory>)>) -> usize {
            memories.push((TypeId::of::<T>(), Box::<T>::default()));
            memories.len() - 1
        }
        let found = self.memories.iter().position(|each| each.0 == TypeId::of::<T>());
        let place = found.unwrap_or_else(|| add::<T>(&mut self.memories));
        let memory: &mut dyn Any = &mut *self.memories[place].1;
        memory.downcast_mut().expect("it is of this type")
    }

    /// Forgets what the languages' libraries have kept from earlier runs.
    pub fn forget(&mut self) {
        self.memories.clear();
    }

    pub fn begin_run(&mut self) {
        self.input.reopen();
        self.memories.iter_mut().for_each(|each| each.1.begin_run());
    }

    pub fn write_bytes(&mut self, bytes: &[u8]) -> Result<()> {
        self.output.write_all(bytes).map_err(fault::output)
    }

    /// The output is flushed first, so that the two streams keep their order.
    pub fn write_error(&mut self, bytes: &[u8]) -> Result<()> {
        self.output.flush().and_then(|()| self.error_output.write_all(bytes)).map_err(fault::output)
    }

    /// Writes piece by piece, so that a long value can be interrupted. Like every built-in without
    /// a result, it gives `Value::None`.
    pub fn print_with(&mut self, write: impl FnOnce(&mut Sink) -> Result<()>) -> Result<Value> {
        write(&mut |piece| self.write_bytes(piece.as_bytes()).and_then(|()| check()))?;
        Ok(Value::None)
    }

    pub fn print_text(&mut self, text: &str) -> Result<Value> {
        self.print_with(|sink| sink(text))
    }

    pub fn print(&mut self, value: &Value) -> Result<Value> {
        self.print_with(|sink| value.write(sink))
    }

    /// Shows the result of a top-level expression, on a line.
    pub fn print_result(&mut self, write: impl FnOnce(&mut Sink) -> Result<()>) -> Result<Value> {
        match &mut self.result_filter {
            None => self.print_with(write)?,
            Some(filter) => {
                let text = filter(collect_text(write)?);
                self.print_text(&text)?
            }
        };
        self.print_text("\n")
    }

    pub fn read_byte(&mut self) -> Result<Option<u8>> {
        self.input.read_byte(&mut self.output)
    }

    pub fn has_line(&mut self) -> Result<bool> {
        self.input.has_line(&mut self.output)
    }

    /// The next line, and its number.
    pub fn read_line(&mut self) -> Result<Option<(u64, String)>> {
        self.input.read_line(&mut self.output)
    }
}
