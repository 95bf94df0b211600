//! Built-ins that call the program back, such as `solve`, `forpart` and `vecsort`.
//!
//! The machine cannot be entered twice. So such a built-in only begins a *coroutine*, and the compiler writes a loop after
//! it: `gp.resume` gives the coroutine's next question, the program's own code works out the answer, and so on until there is
//! no question left. Then `gp.outcome` gives the result. A coroutine is written as an `async` function, which pauses at each
//! question.

use std::cell::{Cell, RefCell};
use std::fmt::{Debug, Formatter};
use std::future::poll_fn;
use std::pin::Pin;
use std::rc::Rc;
use std::task::{Context, Poll, Waker};

use hlc_math::Sink;

use super::state::State;
use super::types::Gen;
use super::types::array::{Array, Shape};
use super::value::refusal::RaisedIn;
use crate::fault::{Fault, Result};
use crate::value::{MAX_DEPTH, Object, Value};

/// The caller, as a coroutine sees it.
#[derive(Clone)]
pub struct Caller {
    /// Holds the question while the coroutine pauses, and the answer when it goes on.
    message: Rc<Cell<Option<Gen>>>,
    pub words: usize,
    pub digits: usize,
}

enum Progress {
    Paused(Pin<Box<dyn Future<Output = Result<Gen>>>>),
    Done(Gen),
}

struct Coroutine {
    caller: Caller,
    /// The function's, for its errors.
    name: &'static str,
    progress: RefCell<Progress>,
}

impl Caller {
    pub fn new(state: &State) -> Self {
        Self { message: Rc::default(), words: state.words(), digits: state.digits }
    }

    pub fn begin(
        self,
        steps: impl Future<Output = Result<Gen>> + 'static,
        name: &'static str,
    ) -> Value {
        Value::from_object(Coroutine {
            caller: self,
            name,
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

/// A coroutine takes in no coroutine. Dropping a chain of them would recurse without a bound.
pub fn admitted(value: Value) -> Result<Value> {
    match value.as_object::<Coroutine>() {
        Some(_) => Err(value.unexpected("a value")),
        None => Ok(value),
    }
}

fn coroutine_in(value: &Value) -> Result<&Coroutine> {
    value.as_object().ok_or_else(|| value.unexpected("a coroutine"))
}

/// The next question, or `none`.
pub fn resume(answer: Value, coroutine: Value) -> Result<Value> {
    let Coroutine { caller, name, progress } = coroutine_in(&coroutine)?;
    let progress = &mut *progress.borrow_mut();
    let Progress::Paused(steps) = progress else { return Ok(Value::None) };
    caller.message.set(Some(admitted(answer)?.into()));
    match steps.as_mut().poll(&mut Context::from_waker(Waker::noop())) {
        Poll::Pending => Ok(caller.message.take().unwrap_or_default().into()),
        Poll::Ready(outcome) => {
            // A future that has ended must not be polled again, even if it failed.
            *progress = Progress::Done(Gen::ZERO);
            *progress = Progress::Done(outcome.raised_in(name)?);
            Ok(Value::None)
        }
    }
}

pub fn outcome(coroutine: Value) -> Result<Value> {
    match &mut *coroutine_in(&coroutine)?.progress.borrow_mut() {
        Progress::Done(outcome) => Ok(std::mem::take(outcome).into()),
        Progress::Paused(_) => Err(Fault::value("the coroutine has not ended")),
    }
}

impl Object for Coroutine {
    fn kind(&self) -> &'static str {
        "a coroutine"
    }

    fn write(&self, sink: &mut Sink) -> Result<()> {
        sink("<coroutine>")
    }

    /// No list or closure may hold one.
    fn depth(&self) -> u32 {
        MAX_DEPTH
    }
}

impl Debug for Coroutine {
    fn fmt(&self, formatter: &mut Formatter) -> std::fmt::Result {
        formatter.write_str("Coroutine")
    }
}
