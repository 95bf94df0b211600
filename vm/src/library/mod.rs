//! What the instructions and the built-ins compute.
//!
//! `operators` serves the opcodes. Each language has a folder with a [`Library`] of built-ins for the
//! rest. A file there checks its arguments, calls the arithmetic and shapes the result.

mod builtin;
mod common;
mod fold;
mod generator;
mod gp;
mod hl;
mod hoverfly;
mod input;
mod items;
mod operators;
mod order;
mod pop11;
mod primitive;
pub mod signature;
mod truncation;
mod world;

pub use builtin::{Builtin, Gives, Takes};
use builtin::{Library, builtins};
pub use fold::fold;
pub(crate) use items::{item_at, places_between};
pub(crate) use operators::add_product;
pub(crate) use primitive::{BitOp, Comparison, Primitive, Quick, Reach, Run, Shortcut, WordOp};
pub(crate) use truncation::watching;
use world::Memory;
pub(crate) use world::World;

use crate::bytecode::verify;
use crate::bytecode::{Instruction, Module, Opcode};
use crate::value::Notation;

static LIBRARIES: &[Library] = &[
    common::LIBRARY,
    hl::LIBRARY,
    generator::LIBRARY,
    hoverfly::LIBRARY,
    gp::LIBRARY,
    pop11::LIBRARY,
];

/// What an instruction computes, unless it only moves values or control.
pub(crate) fn primitive(instruction: Instruction) -> Option<&'static Primitive> {
    match instruction.opcode {
        Opcode::Builtin => Builtin::numbered(instruction.operand).map(Builtin::primitive),
        opcode => operators::PRIMITIVES[opcode as usize].as_ref(),
    }
}

/// How many values an instruction pops, whose primitive is an effect.
pub(crate) fn operand_count(Instruction { opcode, operand }: Instruction) -> u32 {
    match opcode {
        Opcode::ListNew => operand,
        Opcode::ListSet => operand + 2,
        _ => signature(operand).map_or(0, |(parameters, _)| parameters.len() as u32),
    }
}

/// For the verifier.
pub(crate) fn signature(number: u32) -> Option<verify::Signature> {
    Builtin::numbered(number).map(|builtin| (builtin.parameters(), builtin.result()))
}

/// A file does not name its language, so its values are shown as the built-ins that it calls would.
pub(crate) fn notation(module: &Module) -> &'static Notation {
    let code = module.functions.iter().flat_map(|function| function.code.iter());
    let mut calls = code.filter(|each| each.opcode == Opcode::Builtin);
    let own =
        |library: &Library, number| library.notation.filter(|_| library.find(number).is_some());
    calls
        .find_map(|call| LIBRARIES.iter().find_map(|library| own(library, call.operand)))
        .unwrap_or(Notation::PLAIN)
}
