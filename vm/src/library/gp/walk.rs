//! Built-ins that call the program back, such as `solve`, `forpart` and `vecsort`.
//!
//! The machine cannot be entered twice. So such a built-in only begins a *walk*, and the compiler writes a loop after
//! it: `gp.resume` gives the walk's next question, the program's own code works out the answer, and so on until there is
//! no question left. Then `gp.outcome` gives the result. A walk is written as an `async` function, which pauses at each
//! question.

use super::binding::Argument;
use crate::library::gp::prelude::*;
use crate::value::{MAX_DEPTH, Object};
use hlc_math::Sink;
use std::cell::{Cell, RefCell};
use std::fmt::{Debug, Formatter};
use std::future::poll_fn;
use std::pin::Pin;
use std::task::{Context, Poll, Waker};

/// The program, as a walk sees it.
#[derive(Clone)]
pub struct Program {
    /// Holds the question while the walk pauses, and the answer when it goes on.
    message: Rc<Cell<Option<Gen>>>,
    pub words: usize,
    pub digits: usize,
}

enum Progress {
    Paused(Pin<Box<dyn Future<Output = Result<Gen>>>>),
    Done(Gen),
}

struct Walk {
    program: Program,
    progress: RefCell<Progress>,
}

impl Program {
    pub fn new(state: &State) -> Self {
        Self { message: Rc::default(), words: state.words(), digits: state.digits }
    }

    pub fn begin(self, steps: impl Future<Output = Result<Gen>> + 'static) -> Value {
        Value::from_object(Walk {
            program: self,
            progress: Progress::Paused(Box::pin(steps)).into(),
        })
    }

    /// The value of the expression, or runs the loop's body, with this for its variable.
    pub async fn ask(&self, question: impl Into<Gen>) -> Gen {
        self.message.set(Some(question.into()));
        let mut has_paused = false;
        poll_fn(|_| {
            if std::mem::replace(&mut has_paused, true) { Poll::Ready(()) } else { Poll::Pending }
        })
        .await;
        self.message.take().unwrap_or_default()
    }

    /// The value of the function that the built-in was given, at one argument or two.
    pub async fn call(&self, arguments: &[Gen]) -> Result<Gen> {
        Ok(self.ask(Array::of(Shape::Row, arguments)?).await)
    }
}

/// A walk takes in no walk. Dropping a chain of them would recurse without a bound.
pub fn admitted<T: Argument>(value: Value) -> Result<T> {
    match value.as_object::<Walk>() {
        Some(_) => Err(value.unexpected("a value")),
        None => Ok(T::of(value)),
    }
}

fn walk_in(value: &Value) -> Result<&Walk> {
    value.as_object().ok_or_else(|| value.unexpected("a walk"))
}

/// The next question, or `none`.
pub fn resume(answer: Value, walk: Value) -> Result<Value> {
    let Walk { program, progress } = walk_in(&walk)?;
    let progress = &mut *progress.borrow_mut();
    let Progress::Paused(steps) = progress else { return Ok(Value::None) };
    program.message.set(Some(admitted(answer)?));
    match steps.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Pending => Ok(program.message.take().unwrap_or_default().into()),
        Poll::Ready(outcome) => {
            // A future that has ended must not be polled again, even if it failed.
            *progress = Progress::Done(Gen::ZERO);
            *progress = Progress::Done(outcome?);
            Ok(Value::None)
        }
    }
}

pub fn outcome(walk: Value) -> Result<Value> {
    match &mut *walk_in(&walk)?.progress.borrow_mut() {
        Progress::Done(outcome) => Ok(std::mem::take(outcome).into()),
        Progress::Paused(_) => Err(Fault::value("the walk has not ended")),
    }
}

impl Object for Walk {
    fn kind(&self) -> &'static str {
        "a walk"
    }

    fn write(&self, sink: &mut Sink) -> Result<()> {
        sink("<walk>")
    }

    /// No list or closure may hold one.
    fn depth(&self) -> u32 {
        MAX_DEPTH
    }
}

impl Debug for Walk {
    fn fmt(&self, formatter: &mut Formatter) -> std::fmt::Result {
        formatter.write_str("Walk")
    }
}
