//! What native code is handed, and the functions that it calls back.
//!
//! While native code runs, the state's `pc`, `base` and `depth` are out of date: it keeps those in its
//! own registers and addresses. Each way back into Rust puts them right first.

use std::any::Any;
use std::cell::Cell;
use std::mem::{MaybeUninit, offset_of};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use hlc_math::budget::{Checker, is_within_grant};

use super::site::Site;
use crate::exec::tiers::reference::State;
use crate::fault::{Fault, Result};
use crate::library::{Quick, WordOp, World, places_between};
use crate::value::Value;

/// The function's result is in the first slot of its frame.
pub(super) const RETURNED: i64 = 0;
/// A helper has failed or has moved the slots, and the state says where the run is.
pub(super) const STOPPED: i64 = -1;

/// What native code holds the addresses of, beside the program's constants.
pub(super) struct Links {
    pub limits: Checker,
    /// The address of each function's code, or 0.
    pub starts: Box<[Cell<usize>]>,
}

#[repr(C)]
pub(super) struct Context<'a, 'code, 'io> {
    slots: *mut Value,
    slots_end: *mut Value,
    returns: *mut u32,
    returns_end: *mut u32,
    /// The frame and the next return of the function that exits.
    frame: *mut Value,
    next_return: *mut u32,
    /// The result of a quick form, which native code takes over.
    answer: [u64; 2],
    links: &'a Links,
    state: &'a mut State<'code>,
    world: &'a mut World<'io>,
    fault: Option<Fault>,
    /// A panic of the host's reader or writer cannot unwind through native code, so it waits here.
    panic: Option<Box<dyn Any + Send>>,
}

/// Where native code finds the fields of the context.
pub(super) mod field {
    use super::{Context, offset_of};

    pub const SLOTS: i32 = offset_of!(Context, slots) as i32;
    pub const SLOTS_END: i32 = offset_of!(Context, slots_end) as i32;
    pub const RETURNS_END: i32 = offset_of!(Context, returns_end) as i32;
    pub const FRAME: i32 = offset_of!(Context, frame) as i32;
    pub const NEXT_RETURN: i32 = offset_of!(Context, next_return) as i32;
    pub const ANSWER: i32 = offset_of!(Context, answer) as i32;
}

impl<'a, 'code, 'io> Context<'a, 'code, 'io> {
    /// Has `enter` call native code, and then brings the state up to where that has ended.
    #[inline(always)]
    pub fn around(
        links: &'a Links,
        nesting: usize,
        state: &'a mut State<'code>,
        world: &'a mut World<'io>,
        enter: impl FnOnce(*mut Self, *mut Value, *mut u32) -> i64,
    ) -> Result<Option<Site>> {
        let (slots, returns) = (state.slots.as_mut_ptr_range(), state.returns.as_mut_ptr());
        let (frame, next_return) =
            (slots.start.wrapping_add(state.base), returns.wrapping_add(state.depth));
        let mut context = Self {
            slots: slots.start,
            slots_end: slots.end,
            returns,
            returns_end: returns.wrapping_add(state.returns.len().min(state.depth + nesting)),
            frame,
            next_return,
            answer: [0; 2],
            links,
            state,
            world,
            fault: None,
            panic: None,
        };
        match enter(&raw mut context, frame, next_return) {
            RETURNED => {
                context.go_to(frame, next_return, RETURNED);
                context.state.pc = context.state.return_to_caller();
            }
            STOPPED if let Some(panic) = context.panic.take() => resume_unwind(panic),
            STOPPED => {}
            exit => {
                context.go_to(context.frame, context.next_return, exit);
                return Ok(Some(Site::unpack(exit)));
            }
        }
        context.fault.map_or(Ok(None), Err)
    }

    #[inline(always)]
    fn go_to(&mut self, frame: *mut Value, next_return: *mut u32, site: i64) {
        let Site { pc, base, depth, .. } = Site::unpack(site);
        self.state.pc = pc as usize;
        self.state.base = (frame.addr() - self.slots.addr()) / size_of::<Value>() + base as usize;
        self.state.depth =
            (next_return.addr() - self.returns.addr()) / size_of::<u32>() + depth as usize;
    }
}

/// Has `general` do one operation. Gives the next one's index, or [`STOPPED`].
extern "C" fn step(
    context: &mut Context,
    frame: *mut Value,
    next_return: *mut u32,
    site: i64,
) -> i64 {
    context.go_to(frame, next_return, site);
    let step = || context.links.limits.check().and_then(|()| context.state.step(context.world));
    match catch_unwind(AssertUnwindSafe(step)) {
        Ok(Ok(_)) => return context.state.pc as i64,
        Ok(Err(fault)) => context.fault = Some(fault),
        Err(panic) => context.panic = Some(panic),
    }
    STOPPED
}

/// Has `general` open the frame of a call. Gives the address of the callee's code, or [`STOPPED`].
extern "C" fn open_call(
    context: &mut Context,
    frame: *mut Value,
    next_return: *mut u32,
    site: i64,
) -> i64 {
    let lengths = |state: &State| (state.slots.len(), state.returns.len());
    let before = lengths(context.state);
    if step(context, frame, next_return, site) == STOPPED || lengths(context.state) != before {
        return STOPPED;
    }
    let (callee, _) = context.state.code.origin(context.state.pc);
    Some(context.links.starts[callee].get() as i64).filter(|&start| start != 0).unwrap_or(STOPPED)
}

/// A quick form may allocate, and nothing else in native code looks at the meter. So once the memory that was granted is
/// used up, this gives `none`, and the operation is left to `general`.
#[allow(improper_ctypes_definitions, reason = "native code only hands the function on")]
extern "C" fn answer_quickly(form: Quick, a: &Value, b: &Value, answer: &mut MaybeUninit<Value>) {
    answer.write(if is_within_grant() { form(a, b) } else { Value::None });
}

/// Gives 0 if the list has other owners.
extern "C" fn slice(list: &mut Value, first: i64, last: i64) -> i64 {
    let Value::List(list) = list else { return 0 };
    list.try_keep(places_between(first, last, list.len())).into()
}

/// What the functions on words give where they have no result.
pub(super) const DECLINED: i64 = i64::MIN;

extern "C" fn power(base: i64, exponent: i64) -> i64 {
    WordOp::Pow.apply(base, exponent).unwrap_or(DECLINED)
}

extern "C" fn gcd(a: i64, b: i64) -> i64 {
    WordOp::Gcd.apply(a, b).unwrap_or(DECLINED)
}

extern "C" fn product_remainder(a: i64, b: i64, modulus: i64) -> i64 {
    crate::exec::tiers::general::fusion::product_remainder(a, b, modulus)
}

/// A function here that native code calls. Each argument and each result is one word.
#[derive(Clone, Copy)]
pub(super) enum Helper {
    Step,
    OpenCall,
    AnswerQuickly,
    Release,
    Slice,
    Power,
    Gcd,
    ProductRemainder,
}

impl Helper {
    pub fn address(self) -> *const () {
        match self {
            Self::Step => step as _,
            Self::OpenCall => open_call as _,
            Self::AnswerQuickly => answer_quickly as _,
            Self::Release => super::runtime::release as _,
            Self::Slice => slice as _,
            Self::Power => power as _,
            Self::Gcd => gcd as _,
            Self::ProductRemainder => product_remainder as _,
        }
    }
}
