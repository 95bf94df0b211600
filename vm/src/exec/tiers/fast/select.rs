//! Picks, for each operation, the handler that covers the most operations from there on.
//!
//! A handler that covers several reads each one's operands from that one's own cell. The later cells
//! keep handlers of their own, so a jump may land in the middle, and so may `general`.

use std::marker::PhantomData;

use super::breaks::{Flow, breaks};
use super::cursor::{Cell, Handler, Then};
use super::handlers::*;
use super::layout::{Arithmetic, Holder, Kind, Origin, Place, Shape, lay_out};
use super::lists::{
    self, AfterLastUse, BranchOnItem, Direct, FallThrough, Item, Nested, NextItem, Path,
};
use super::owners::{InFrame, InGlobals};
use super::steps::{self, Immediate, InSlot, Step};
use crate::bytecode::Type;
use crate::exec::op::{Code, Op};
use crate::library::{Comparison, WordOp};

pub(super) fn select(code: &Code) -> Vec<Cell> {
    let (mut shapes, operands): (Vec<_>, Vec<_>) =
        (0..code.ops.len()).map(|pc| lay_out(code, pc)).unzip();
    let step = |(op, shape): (&Op, &Shape)| Flow {
        ends_run: !op.falls_through() || shape.kind == Kind::General,
        target: op.target(),
    };
    for pc in breaks(&code.ops.iter().zip(&shapes).map(step).collect::<Vec<_>>()) {
        shapes[pc] = Shape { kind: Kind::General, is_fed: false, list_from: None };
    }
    let cell = |(pc, operands)| Cell {
        handler: handler(&shapes[pc..]),
        fed: with_word::<InHand>(&shapes[pc..]).unwrap_or(Handler::fed::<Refuse>()),
        is_fast: shapes[pc].kind != Kind::General,
        operands,
    };
    operands.into_iter().enumerate().map(cell).collect()
}

/// Names the type for each variant of an enum in turn, and evaluates the body with it.
macro_rules! with_type {
    ($value:expr, { $($pattern:pat => $type:ty),* }, $alias:ident => $body:expr) => {
        match $value {
            $($pattern => {
                type $alias = $type;
                $body
            })*
        }
    };
}

macro_rules! with_step {
    ($arithmetic:expr, $alias:ident => $body:expr) => {
        with_type!($arithmetic, {
            Arithmetic::Add => steps::Add<InSlot>,
            Arithmetic::Sub => steps::Sub<InSlot>,
            Arithmetic::SubFrom => steps::SubFrom<InSlot>,
            Arithmetic::Mul => steps::Mul<InSlot>,
            Arithmetic::Quo => steps::Quo<InSlot>,
            Arithmetic::Rem => steps::Rem<InSlot>,
            Arithmetic::Mod => steps::Mod<InSlot>,
            Arithmetic::AddConstant => steps::Add<Immediate>,
            Arithmetic::SubFromConstant => steps::SubFrom<Immediate>,
            Arithmetic::MulConstant => steps::Mul<Immediate>,
            Arithmetic::QuoByConstant => steps::QuoByConstant,
            Arithmetic::RemByConstant => steps::RemByConstant,
            Arithmetic::ModByConstant => steps::ModByConstant,
            Arithmetic::QuoByPowerOfTwo => steps::QuoByPowerOfTwo,
            Arithmetic::RemByPowerOfTwo => steps::RemByPowerOfTwo,
            Arithmetic::ModByPowerOfTwo => steps::ModByPowerOfTwo,
            Arithmetic::Narrow => steps::Narrow,
            Arithmetic::Nonzero => steps::Nonzero
        }, $alias => $body)
    };
}

macro_rules! with_place {
    ($place:expr, $alias:ident => $body:expr) => {
        with_type!($place, { Place::Slot => InSlot, Place::Immediate => Immediate }, $alias => $body)
    };
}

macro_rules! with_relation {
    ($comparison:expr, $alias:ident => $body:expr) => {
        with_type!($comparison as usize, { 0 => Is<0>, 1 => Is<1>, 2 => Is<2>, 3 => Is<3>, 4 => Is<4>, _ => Is<5> }, $alias => $body)
    };
}

macro_rules! with_source {
    ($origin:expr, $alias:ident => $body:expr) => {
        with_type!($origin, {
            Origin::Slot => FromSlot, Origin::Word => WordConstant, Origin::Bool => BoolConstant, Origin::None => NoValue
        }, $alias => $body)
    };
}

macro_rules! with_area {
    ($holder:expr, $alias:ident => $body:expr) => {
        with_type!($holder, { Holder::Global => InGlobals, _ => InFrame }, $alias => $body)
    };
}

macro_rules! with_index {
    ($place:expr, $alias:ident => $body:expr) => {
        with_type!($place, { Place::Slot => lists::Variable, Place::Immediate => lists::Constant }, $alias => $body)
    };
}

/// Hands the word to the next operation if that wants it, and otherwise stores it.
macro_rules! with_result {
    ($next:expr, $alias:ident => $body:expr) => {
        with_type!(takes_word($next), { true => Feed, false => Store<Dispatch> }, $alias => $body)
    };
}

/// What a handler goes on to do, once it has stored a result.
macro_rules! with_tail {
    ($rest:expr, $alias:ident => $body:expr) => {
        match test($rest) {
            Some((comparison, place)) => with_relation!(comparison, R => with_place!(place, B => {
                type $alias = Load<Test<R, B>>;
                $body
            })),
            None => with_type!($rest[0].kind, {
                Kind::LoopStep => LoopStep,
                Kind::NextItem => NextItem<Jump, FallThrough>,
                Kind::Call => Call,
                Kind::Jump => Jump,
                Kind::Move(Origin::Slot) => Move<FromSlot, Dispatch>,
                _ => Dispatch
            }, $alias => $body),
        }
    };
}

/// Where a handler gets operand `a`.
trait Start {
    fn handler<T: Then>() -> Handler;
}

struct InSlotA;
struct InHand;
struct InCell;
/// From a step in the cell before.
struct After<A, S>(PhantomData<(A, S)>);

impl<A: Start, S: Step> Start for After<A, S> {
    fn handler<T: Then>() -> Handler {
        A::handler::<Apply<S, Next<T>>>()
    }
}

impl Start for InSlotA {
    fn handler<T: Then>() -> Handler {
        Handler::of::<Load<T>>()
    }
}

impl Start for InHand {
    fn handler<T: Then>() -> Handler {
        Handler::fed::<T>()
    }
}

impl Start for InCell {
    fn handler<T: Then>() -> Handler {
        Handler::of::<lists::LoadConstant<T>>()
    }
}

/// The handler for the first of `shapes`.
fn handler(shapes: &[Shape]) -> Handler {
    let rest = &shapes[1..];
    match shapes[0].kind {
        Kind::Keep(Type::Bool) => Handler::of::<Move<BoolFromSlot, Dispatch>>(),
        Kind::Keep(Type::Any) if !takes_word(rest[0]) => Handler::of::<Move<FromSlot, Dispatch>>(),
        Kind::Keep(Type::List) => Handler::of::<lists::IfList<Move<FromSlot, Dispatch>>>(),
        Kind::Item(holder, Place::Immediate) => item::<InCell>(holder, rest),
        Kind::Length(Holder::LastUse) => {
            with_result!(rest[0], T => Handler::of::<lists::Length<InFrame, AfterLastUse<T>>>())
        }
        Kind::Length(holder) => {
            with_area!(holder, L => with_result!(rest[0], T => Handler::of::<lists::Length<L, T>>()))
        }
        Kind::SetItem { list, outer: None, index, value } => {
            with_area!(list, L => set_item::<Direct<L>>(index, value, rest[0]))
        }
        Kind::SetItem { list, outer: Some(outer), index, value } => {
            with_area!(list, L => with_index!(outer, I => set_item::<Nested<L, I>>(index, value, rest[0])))
        }
        Kind::Append(origin) => with_source!(origin, S => Handler::of::<lists::Append<S>>()),
        Kind::Count => with_result!(rest[0], T => Handler::of::<Count<T>>()),
        Kind::Quick => Handler::of::<Quick>(),
        Kind::Slice => Handler::of::<lists::Slice>(),
        Kind::FirstItem => Handler::of::<NextItem<FallThrough, Jump>>(),
        Kind::NextItem => Handler::of::<NextItem<Jump, FallThrough>>(),
        Kind::CallValue => Handler::of::<CallValue>(),
        Kind::Move(origin) => {
            with_source!(origin, S => with_tail!(rest, F => Handler::of::<Move<S, F>>()))
        }
        Kind::GetGlobal if takes_word(rest[0]) => Handler::of::<LoadGlobal<Feed>>(),
        Kind::GetGlobal => Handler::of::<Move<FromGlobal, Dispatch>>(),
        Kind::SetGlobal(origin) => with_source!(origin, S => Handler::of::<SetGlobal<S>>()),
        Kind::Return(origin) => with_source!(origin, S => Handler::of::<Return<S>>()),
        Kind::Branch(_) => Handler::of::<Branch>(),
        Kind::Jump => Handler::of::<Jump>(),
        Kind::Call => Handler::of::<Call>(),
        Kind::LoopStart => Handler::of::<LoopStart>(),
        Kind::LoopStep => Handler::of::<LoopStep>(),
        Kind::Release => Handler::of::<Release>(),
        _ => with_word::<InSlotA>(shapes).unwrap_or(Handler::of::<General>()),
    }
}

/// Whether the operation is arithmetic on the previous one's result.
fn takes_word(shape: Shape) -> bool {
    shape.is_fed
        && matches!(
            shape.kind,
            Kind::Step(_) | Kind::Alone(..) | Kind::Compare(..) | Kind::Item(..)
        )
}

/// The handler for an operation whose operand `a` is a word.
fn with_word<A: Start>(shapes: &[Shape]) -> Option<Handler> {
    fn alone<A: Start, S: Step>() -> Handler {
        A::handler::<Apply<S, Store<Dispatch>>>()
    }
    if let Some((comparison, place)) = test(shapes) {
        return Some(
            with_relation!(comparison, R => with_place!(place, B => A::handler::<Test<R, B>>())),
        );
    }
    Some(match shapes[0].kind {
        Kind::Step(sum @ (Arithmetic::Add | Arithmetic::Sub | Arithmetic::AddConstant))
            if let Shape { kind: Kind::Item(holder, _), is_fed: true, .. } = shapes[1] =>
        {
            with_type!(sum, {
                Arithmetic::Add => steps::Add<InSlot>, Arithmetic::Sub => steps::Sub<InSlot>, _ => steps::Add<Immediate>
            }, S => item::<After<A, S>>(holder, &shapes[2..]))
        }
        Kind::Step(arithmetic) => with_step!(arithmetic, S => after_step::<A, S>(&shapes[1..])),
        Kind::Alone(operation, place, swapped) => {
            with_place!(place, B => match (operation, swapped) {
                (WordOp::Pow, false) => alone::<A, steps::Pow<B>>(),
                (WordOp::Pow, true) => alone::<A, steps::PowOf<B>>(),
                (WordOp::Quo, true) => alone::<A, steps::QuoOf<B>>(),
                (WordOp::Rem, true) => alone::<A, steps::RemOf<B>>(),
                (WordOp::Mod, true) => alone::<A, steps::ModOf<B>>(),
                (WordOp::ExactQuo, false) => alone::<A, steps::ExactQuo<B>>(),
                (WordOp::FloorQuo, false) => alone::<A, steps::FloorQuo<B>>(),
                (WordOp::Min, _) => with_result!(shapes[1], T => A::handler::<Apply<steps::Min<B>, T>>()),
                (WordOp::Max, _) => with_result!(shapes[1], T => A::handler::<Apply<steps::Max<B>, T>>()),
                (WordOp::Gcd, _) => alone::<A, steps::Gcd<B>>(),
                (WordOp::Abs, _) => alone::<A, steps::Abs>(),
                _ => return None,
            })
        }
        Kind::Compare(comparison, place) => {
            with_relation!(comparison, R => with_place!(place, B => A::handler::<Compare<R, B>>()))
        }
        Kind::Item(holder @ (Holder::Slot | Holder::Global), Place::Slot)
            if let (true, Some((comparison, place))) = (shapes[1].is_fed, test(&shapes[1..])) =>
        {
            with_area!(holder, L => with_relation!(comparison, R => with_place!(place, B => {
                A::handler::<Item<Direct<L>, Next<Test<R, B>>>>()
            })))
        }
        Kind::Item(holder, Place::Slot) => item::<A>(holder, &shapes[1..]),
        Kind::Switch => A::handler::<Switch>(),
        Kind::Keep(Type::Int | Type::Any) if takes_word(shapes[1]) => A::handler::<Feed>(),
        Kind::Keep(Type::Int | Type::Any) => A::handler::<Store<Dispatch>>(),
        _ => return None,
    })
}

/// The handler that starts by reading an item, which `rest` follows.
fn item<A: Start>(holder: Holder, rest: &[Shape]) -> Handler {
    fn along<A: Start, P: Path>(next: Shape) -> Handler {
        match next {
            Shape { kind: Kind::Branch(_), is_fed: true, .. } => A::handler::<BranchOnItem<P>>(),
            _ => with_result!(next, T => A::handler::<Item<P, T>>()),
        }
    }
    match (holder, rest[0]) {
        (Holder::LastUse, next) => {
            with_result!(next, T => A::handler::<Item<Direct<InFrame>, AfterLastUse<T>>>())
        }
        (_, Shape { kind: Kind::Item(_, inner), list_from: Some(1), .. }) => {
            with_area!(holder, L => with_index!(inner, J => along::<A, Nested<L, J>>(rest[1])))
        }
        (_, Shape { kind: Kind::Step(Arithmetic::AddConstant), .. })
            if let Shape { kind: Kind::Item(..), is_fed: true, list_from: Some(2) } = rest[1] =>
        {
            with_area!(holder, L => along::<A, Nested<L, lists::Sum>>(rest[2]))
        }
        (_, next) => with_area!(holder, L => along::<A, Direct<L>>(next)),
    }
}

fn set_item<L: lists::Target>(index: Place, value: Origin, next: Shape) -> Handler {
    with_index!(index, I => with_source!(value, S => match next.kind {
        Kind::LoopStep => Handler::of::<lists::SetItem<L, I, S, LoopStep>>(),
        _ => Handler::of::<lists::SetItem<L, I, S, Dispatch>>(),
    }))
}

/// If the first two are a comparison and a branch on it: the comparison that takes the branch.
fn test(shapes: &[Shape]) -> Option<(Comparison, Place)> {
    match *shapes {
        [
            Shape { kind: Kind::Compare(comparison, place), .. },
            Shape { kind: Kind::Branch(when), is_fed: true, .. },
            ..,
        ] => Some((if when { comparison } else { comparison.negated() }, place)),
        _ => None,
    }
}

/// The handler that starts with the step `S`, which `rest` follows.
fn after_step<A: Start, S: Step>(rest: &[Shape]) -> Handler {
    match (rest[0].kind, rest[0].is_fed, test(rest)) {
        (_, true, Some((comparison, place))) => {
            with_relation!(comparison, R => with_place!(place, B => A::handler::<Apply<S, Next<Test<R, B>>>>()))
        }
        (Kind::Step(Arithmetic::Add), true, _) => two_steps::<A, S, steps::Add<InSlot>>(rest[1]),
        (Kind::Step(Arithmetic::AddConstant), true, _) => {
            two_steps::<A, S, steps::Add<Immediate>>(rest[1])
        }
        (Kind::Return(_), true, _) => A::handler::<Apply<S, Next<ReturnWord>>>(),
        (Kind::SetGlobal(_), true, _) => A::handler::<Apply<S, Next<StoreGlobal>>>(),
        _ if takes_word(rest[0]) => A::handler::<Apply<S, Feed>>(),
        _ => with_tail!(rest, F => A::handler::<Apply<S, Store<F>>>()),
    }
}

/// A step whose result is added to something is common enough to save a dispatch on.
fn two_steps<A: Start, S: Step, Sum: Step>(next: Shape) -> Handler {
    match next.kind {
        _ if takes_word(next) => A::handler::<Apply<S, Next<Apply<Sum, Feed>>>>(),
        Kind::LoopStep => A::handler::<Apply<S, Next<Apply<Sum, Store<LoopStep>>>>>(),
        _ => A::handler::<Apply<S, Next<Apply<Sum, Store<Dispatch>>>>>(),
    }
}
