//! Turns stack code into operations on slots, in one pass over each function.
//!
//! The verifier has shown that the stack has one depth at each instruction, so each depth can be
//! given a slot. The translator runs the code on a stack of *operands* in place of values. A load
//! or a constant emits nothing: it waits there until something uses it. So
//! `load a; int 1; int.add; store b` becomes the single operation `b = a + 1`.
//!
//! A waiting operand is *written back* to its depth's slot, before its variable could
//! change and wherever paths part or meet.

mod peephole;

use rustc_hash::FxHashMap;

use super::op::{Code, Op, Operand, Routine, Style};
use super::passes::liveness::{self, GlobalUses};
use crate::Program;
use crate::bytecode::verify::Depths;
use crate::bytecode::{Instruction, Opcode};
use crate::library::{self, Builtin, Run, Shortcut};
use crate::value::Value;

/// With `watches`, divisions [take note](library::watching) of what they drop.
pub fn translate(program: &Program, style: Style, watches: bool) -> Code {
    let module = &program.module;
    let constants = module.constants.iter().map(Value::from).collect();
    let (notation, (ops, origins, depths, routines)) =
        (library::notation(module), Default::default());
    let global_uses = GlobalUses::of(module);
    let mut code = Code { style, notation, ops, origins, depths, routines, constants, global_uses };
    let mut literals = FxHashMap::default();
    for (index, function) in module.functions.iter().enumerate() {
        let instructions: Vec<_> = function.code.iter().collect();
        let depths = Depths::of(module, library::signature, function, &instructions);
        let globals = (index == 0).then_some(module.globals.len() as u32);
        let first_local = globals.unwrap_or(0);
        let variables = first_local + function.slots.len() as u32;
        let start = code.ops.len();
        let translator = Translator {
            program,
            style,
            watches,
            is_top_level: index == 0,
            first_local,
            variables,
            code: &mut code,
            literals: &mut literals,
            stack: Vec::new(),
            written_back: 0,
            block_start: start,
            origin: 0,
        };
        translator.function(&instructions, &depths);
        let assigned = match style {
            Style::Fused => liveness::mark_last_uses(
                &mut code.ops,
                start,
                variables,
                globals,
                &code.global_uses,
            ),
            Style::Literal => Default::default(),
        };
        let locals = (first_local..).zip(&function.slots).skip(function.parameters as usize);
        let unassigned = locals.filter(|(slot, _)| !assigned.contains(slot));
        code.routines.push(Routine {
            start: start as u32,
            parameters: function.parameters,
            variables,
            // A built-in without a result still writes `none` where one would go.
            frame: variables + depths.deepest + 1,
            unassigned: unassigned.map(|(slot, variable)| (slot, variable.holds)).collect(),
        });
    }
    code
}

pub struct Translator<'a> {
    pub program: &'a Program,
    style: Style,
    watches: bool,
    pub is_top_level: bool,
    pub first_local: u32,
    variables: u32,
    pub code: &'a mut Code,
    literals: &'a mut FxHashMap<(Opcode, u32), u32>,
    /// The top of the stack. Beneath it are `written_back` values that are all in their own slots.
    pub stack: Vec<Operand>,
    written_back: u32,
    /// The first operation since the last place that a jump leads to.
    pub block_start: usize,
    pub origin: u32,
}

impl Translator<'_> {
    fn function(mut self, instructions: &[Instruction], depths: &Depths) {
        let start = self.code.ops.len();
        let mut is_target = vec![false; instructions.len()];
        for jump in instructions.iter().filter(|each| each.opcode.has_target()) {
            is_target[jump.operand as usize] = true;
        }
        // The jumps of a table must stay one operation each.
        let mut table_end = 0;
        let mut addresses = vec![0; instructions.len()];
        let mut rewritten_until = 0;
        for (index, &instruction) in instructions.iter().enumerate() {
            let Some(depth) = depths.before(index).filter(|_| index >= rewritten_until) else {
                continue;
            };
            if is_target[index] {
                self.write_back_all();
                self.block_start = self.code.ops.len();
            }
            self.written_back = depth - self.stack.len() as u32;
            addresses[index] = self.code.ops.len() as u32;
            self.origin = index as u32;
            if instruction.opcode == Opcode::JumpTable {
                table_end = index + instruction.operand as usize;
            }
            if self.style == Style::Fused {
                let joined = is_target[index + 1..].iter().take(2).take_while(|is| !**is).count();
                rewritten_until = index + self.rewrite(&instructions[index..=index + joined]);
            }
            match instruction.opcode {
                _ if index < rewritten_until => {}
                Opcode::AsAny if self.style == Style::Fused => {}
                Opcode::Jump
                    if self.style == Style::Fused
                        && (instruction.operand as usize) < index
                        && index > table_end =>
                {
                    self.loop_back(instruction.operand, addresses[instruction.operand as usize]);
                }
                _ => self.instruction(instruction),
            }
            if self.style == Style::Literal {
                self.write_back_all();
                self.code.depths.resize(self.code.ops.len(), depth);
            }
        }
        for target in self.code.ops[start..].iter_mut().filter_map(Op::target_mut) {
            *target = addresses[*target as usize];
        }
    }

    fn instruction(&mut self, instruction: Instruction) {
        let Instruction { opcode, operand } = instruction;
        let target = operand;
        match opcode {
            Opcode::Int => self.literal(instruction, Value::Word((operand as i32).into())),
            Opcode::Const => self.stack.push(Operand::Constant(operand)),
            Opcode::True | Opcode::False => {
                self.literal(instruction, (opcode == Opcode::True).into())
            }
            Opcode::None => self.literal(instruction, Value::None),
            Opcode::Pop => self.discard(operand),
            Opcode::Dup => self.duplicate(),
            Opcode::Load => self.stack.push(Operand::Copy(self.first_local + operand)),
            Opcode::Store => self.store(self.first_local + operand),
            Opcode::LoadGlobal if self.is_top_level => self.stack.push(Operand::Copy(operand)),
            Opcode::StoreGlobal if self.is_top_level => self.store(operand),
            Opcode::LoadGlobal => {
                self.produce(|to| Op::GetGlobal { to, global: operand, take: false })
            }
            Opcode::StoreGlobal => {
                let from = self.pop();
                self.vacate_global(from, operand);
                self.emit(Op::SetGlobal { global: operand, from });
            }
            Opcode::Jump => self.transfer(0, |_| Op::Jump { target }),
            Opcode::JumpIfTrue | Opcode::JumpIfFalse => {
                let (condition, when) = (self.pop(), opcode == Opcode::JumpIfTrue);
                self.transfer(0, |_| Op::Branch { condition, when, target });
            }
            Opcode::JumpTable => {
                let index = self.pop();
                self.transfer(0, |_| Op::Switch { index, count: operand });
            }
            Opcode::ForEnter => self.transfer(3, |first| Op::ForEnter { first, target }),
            Opcode::ForNext => self.transfer(3, |first| Op::ForNext { first, target }),
            Opcode::PolynNext | Opcode::ItemNext => {
                self.transfer(2, |first| Op::NextItem { first, when: false, target })
            }
            Opcode::Call => {
                let parameters = self.program.module.functions[operand as usize].parameters;
                self.call(parameters, |first| Op::Call { routine: operand, first });
            }
            Opcode::CallValue => {
                self.call(operand + 1, |first| Op::CallValue { first, count: operand })
            }
            Opcode::Function => {
                self.literal(instruction, Value::Word(operand.into()));
                self.compute(instruction);
            }
            Opcode::Return if self.is_top_level => self.leave(Op::Halt),
            Opcode::Return => {
                let value = self.pop();
                self.leave(Op::Return { value, occupied: self.next_slot() });
            }
            Opcode::Fail => self.leave(Op::Fail { message: operand }),
            _ => self.compute(instruction),
        }
    }

    /// A loop that starts with a short test gets a copy of it at its end, which saves a jump a turn.
    fn loop_back(&mut self, target: u32, address: u32) {
        const LONGEST_TEST: usize = 3;
        self.write_back_all();
        let (start, jump) = (address as usize, self.origin);
        let computes = |op: &&Op| op.destination().is_some();
        let end =
            start + self.code.ops[start..].iter().take(LONGEST_TEST).take_while(computes).count();
        let mut test = self.code.ops.get(end).copied();
        let exit = match &mut test {
            // A branch to just after its own instruction is such a copy itself, and what it falls
            // through to is not known here.
            Some(Op::Branch { when, target, .. } | Op::NextItem { when, target, .. })
                if *target != self.code.origins[end] + 1 =>
            {
                *when = !*when;
                std::mem::replace(target, self.code.origins[end] + 1)
            }
            _ => return self.emit(Op::Jump { target }),
        };
        let copies: Vec<_> = self.code.ops[start..end].iter().copied().chain(test).collect();
        for (pc, op) in (start..).zip(copies) {
            self.origin = self.code.origins[pc];
            self.emit(op);
        }
        if exit != jump + 1 {
            self.emit(Op::Jump { target: exit });
        }
    }

    fn literal(&mut self, instruction: Instruction, value: Value) {
        let index =
            self.literals.entry((instruction.opcode, instruction.operand)).or_insert_with(|| {
                self.code.constants.push(value);
                self.code.constants.len() as u32 - 1
            });
        self.stack.push(Operand::Constant(*index));
    }

    fn compute(&mut self, instruction: Instruction) {
        let stand_in = library::watching(instruction.opcode).filter(|_| self.watches);
        let primitive =
            stand_in.or(library::primitive(instruction)).expect("every other opcode computes");
        let looks_into_a_list = self.style == Style::Fused
            && matches!(primitive.shortcut, Shortcut::Item | Shortcut::Length);
        match primitive.run {
            Run::Unary(_) | Run::StatefulUnary(_) => {
                let a = self.pop();
                let a = if looks_into_a_list { self.unloaded(a) } else { a };
                self.produce(|to| Op::Unary { primitive, to, a });
            }
            Run::Binary(_) | Run::Stateful(_) => {
                let (b, a) = (self.pop(), self.pop());
                let a = if looks_into_a_list { self.unloaded(a) } else { a };
                self.produce(|to| Op::Binary { primitive, to, a, b, as_int: false });
            }
            Run::Effect(_) => {
                let count = library::operand_count(instruction);
                let first = self.pop_arguments(count);
                self.emit(Op::Effect { primitive, first, count });
                let builtin = Builtin::numbered(instruction.operand)
                    .filter(|_| instruction.opcode == Opcode::Builtin);
                if builtin.is_none_or(|builtin| builtin.result().is_some()) {
                    self.stack.push(Operand::Take(first));
                }
            }
        }
    }

    fn call(&mut self, operands: u32, op: impl FnOnce(u32) -> Op) {
        // The callee may assign a global that the top level has loaded and not used yet.
        if self.is_top_level {
            self.write_back_all();
        }
        let first = self.pop_arguments(operands);
        self.emit(op(first));
        self.stack.push(Operand::Take(first));
    }

    fn store(&mut self, slot: u32) {
        let from = self.pop();
        self.write_back_all();
        if slot < self.first_local {
            self.vacate_global(from, slot);
        }
        let producer = self.code.ops[self.block_start..].last_mut().and_then(Op::destination_mut);
        match producer {
            Some(to) if from == Operand::Take(*to) && self.style == Style::Fused => *to = slot,
            _ => self.emit(Op::Move { to: slot, from }),
        }
    }

    fn duplicate(&mut self) {
        let top = self.pop();
        self.stack.push(top);
        match top {
            Operand::Take(slot) => self.produce(|to| Op::Move { to, from: Operand::Copy(slot) }),
            waiting => self.stack.push(waiting),
        }
    }

    fn discard(&mut self, count: u32) {
        let first = self.pop_arguments(count);
        self.emit(Op::Release { first, count });
    }

    /// Emits an operation that may jump, on the top `count` values.
    fn transfer(&mut self, count: u32, op: impl FnOnce(u32) -> Op) {
        self.write_back_all();
        self.emit(op(self.next_slot() - count));
    }

    fn leave(&mut self, op: Op) {
        self.stack.clear();
        self.emit(op);
    }

    /// Emits an operation that leaves its result in the next slot of the stack.
    fn produce(&mut self, op: impl FnOnce(u32) -> Op) {
        let to = self.next_slot();
        self.emit(op(to));
        self.stack.push(Operand::Take(to));
    }

    fn next_slot(&self) -> u32 {
        self.variables + self.written_back + self.stack.len() as u32
    }

    pub fn pop(&mut self) -> Operand {
        self.stack.pop().unwrap_or_else(|| {
            self.written_back -= 1;
            Operand::Take(self.next_slot())
        })
    }

    /// Puts the top `count` values in their slots and pops them. Returns the first one's slot.
    fn pop_arguments(&mut self, count: u32) -> u32 {
        let first = self.next_slot() - count;
        self.write_back_from(self.stack.len().saturating_sub(count as usize));
        self.written_back = first - self.variables - self.stack.len() as u32;
        first
    }

    pub fn write_back_all(&mut self) {
        let waiting = self.stack.len() as u32;
        self.write_back_from(0);
        self.written_back += waiting;
    }

    /// Moves the operands from `index` up into their slots, and forgets them.
    fn write_back_from(&mut self, index: usize) {
        let first = self.variables + self.written_back + index as u32;
        for (to, from) in (first..).zip(self.stack.split_off(index)) {
            if from != Operand::Take(to) {
                self.emit(Op::Move { to, from });
            }
        }
    }

    pub fn emit(&mut self, op: Op) {
        self.code.ops.push(op);
        self.code.origins.push(self.origin);
    }
}
