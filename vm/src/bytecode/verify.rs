//! Proves, before anything runs, that a module's indices, jumps, stack depths and types are right.

use super::opcode::{Effect, OperandKind};
use super::{Function, Instruction, Module, Opcode, Type};

type Result<T> = std::result::Result<T, String>;

/// The types that a built-in pops, and the one that it pushes if it pushes any.
pub(crate) type Signature = (&'static [Type], Option<Type>);

/// Finds a built-in by its number. The format does not know which exist.
pub(crate) type Signatures = fn(u32) -> Option<Signature>;

/// The most slots, stack included, that a frame may have, and the most globals. It keeps a slot's
/// offset in bytes within 32 bits.
const MAX_SLOTS: usize = 1 << 26;

/// The most arguments that a function's calls may take in all, for each instruction that it has.
/// Without a bound, many paths to one large call would take quadratic time to follow.
const MAX_ARGUMENTS_EACH: usize = 16;

/// The depth of one function's stack.
pub(crate) struct Depths {
    before: Vec<u32>,
    pub deepest: u32,
}

const UNREACHED: u32 = u32::MAX;

impl Depths {
    /// For a function of a verified module, whose `code` has been unpacked.
    pub fn of(
        module: &Module,
        builtins: Signatures,
        function: &Function,
        code: &[Instruction],
    ) -> Self {
        Flow::new(module, builtins, function, code).follow().expect("it was verified")
    }

    /// The depth before an instruction, unless no path leads to it.
    pub fn before(&self, instruction: usize) -> Option<u32> {
        Some(self.before[instruction]).filter(|&depth| depth != UNREACHED)
    }
}

/// Gives the oldest version of the format that can hold the module.
pub(crate) fn verify(module: &Module, builtins: Signatures) -> Result<u16> {
    match module.functions.first() {
        None => return Err("the module has no function".into()),
        Some(top) if top.parameters > 0 => return Err("the top level has parameters".into()),
        _ if module.globals.len() > MAX_SLOTS => return Err("there are too many globals".into()),
        _ => {}
    }
    // Following a call needs the callee's signature to be sound, so all of those come first.
    let mut untyped = Vec::new();
    for (index, function) in module.functions.iter().enumerate() {
        let Some(parameters) = function.slots.get(..function.parameters as usize) else {
            return Err(format!("function {index}: it has more parameters than slots"));
        };
        untyped.push(index > 0 && parameters.iter().all(|slot| slot.holds.accepts(Type::Any)));
    }
    let declared =
        module.functions.iter().flat_map(|function| &function.slots).chain(&module.globals);
    let types = declared.map(|it| it.holds).chain(module.functions.iter().map(|it| it.result));
    let version = types.map(Type::version).fold(1, u16::max);
    module.functions.iter().enumerate().try_fold(version, |version, (index, function)| {
        let code: Vec<_> = function.code.iter().collect();
        check_tables(module, builtins, &untyped, function, &code)
            .and_then(|()| Flow::new(module, builtins, function, &code).follow())
            .map_err(|cause| format!("function {index}: {cause}"))?;
        Ok(code.iter().map(|each| each.version()).fold(version, u16::max))
    })
}

/// The rules that hold whether or not the code can be reached.
fn check_tables(
    module: &Module,
    builtins: Signatures,
    untyped: &[bool],
    function: &Function,
    code: &[Instruction],
) -> Result<()> {
    let line_starts = function.lines.iter().map(|entry| entry.0 as usize);
    if function.file as usize >= module.files.len().max(1) {
        return Err(format!("there is no file {}", function.file));
    } else if !line_starts.chain([code.len()]).is_sorted_by(|a, b| a < b) {
        return Err("its line table does not follow its code".into());
    }
    for (place, &instruction) in code.iter().enumerate() {
        let Instruction { opcode, operand } = instruction;
        let index = operand as usize;
        let (exists, what) = match opcode.entry().operand {
            OperandKind::Count if opcode == Opcode::JumpTable => {
                let all_jump = |row: &[Instruction]| row.iter().all(|it| it.opcode == Opcode::Jump);
                (code[place + 1..].get(..index).is_some_and(all_jump), "row of jumps as long as")
            }
            OperandKind::Nothing | OperandKind::Immediate | OperandKind::Count => continue,
            OperandKind::Constant if opcode == Opcode::Fail => {
                (module.constants.get(index).is_some_and(|c| c.is_text()), "string constant")
            }
            OperandKind::Constant => (index < module.constants.len(), "constant"),
            OperandKind::Slot => (index < function.slots.len(), "slot"),
            OperandKind::Global => (index < module.globals.len(), "global"),
            OperandKind::Function if opcode == Opcode::Function => {
                (untyped.get(index) == Some(&true), "untyped function")
            }
            OperandKind::Function => {
                ((1..module.functions.len()).contains(&index), "callable function")
            }
            OperandKind::Builtin => (builtins(operand).is_some(), "built-in"),
            OperandKind::Target => (index < code.len(), "jump target"),
        };
        if !exists {
            return Err(at(place, instruction)(format!("there is no {what} {operand}")));
        }
    }
    Ok(())
}

fn at(index: usize, instruction: Instruction) -> impl FnOnce(String) -> String {
    move |cause| format!("instruction {index} (`{}`): {cause}", instruction.opcode.entry().mnemonic)
}

/// The types on the stack, as an index into [`Flow::stacks`]. Equal stacks have equal indices, so
/// two paths are compared in constant time however deep they are.
type Stack = u32;

const EMPTY: Stack = 0;

struct StackNode {
    below: Stack,
    /// A stack further below, placed so that any depth is a logarithmic number of steps away.
    far_below: Stack,
    top: Type,
    depth: u32,
    /// The stacks that are one push away, by type; `EMPTY` until first needed.
    above: [Stack; Type::ALL.len()],
}

/// Follows every path through one function.
struct Flow<'a> {
    module: &'a Module,
    builtins: Signatures,
    function: &'a Function,
    code: &'a [Instruction],
    arguments_left: usize,
    stacks: Vec<StackNode>,
    before: Vec<Stack>,
    pending: Vec<usize>,
}

impl<'a> Flow<'a> {
    fn new(
        module: &'a Module,
        builtins: Signatures,
        function: &'a Function,
        code: &'a [Instruction],
    ) -> Self {
        let empty = StackNode {
            below: EMPTY,
            far_below: EMPTY,
            top: Type::Any,
            depth: 0,
            above: Default::default(),
        };
        let before = vec![UNREACHED; code.len()];
        let arguments_left = MAX_ARGUMENTS_EACH * code.len();
        Self {
            module,
            builtins,
            function,
            code,
            arguments_left,
            stacks: vec![empty],
            before,
            pending: Vec::new(),
        }
    }

    fn follow(mut self) -> Result<Depths> {
        self.reach(0, EMPTY)?;
        while let Some(index) = self.pending.pop() {
            let instruction = self.code[index];
            self.step(index, instruction).map_err(at(index, instruction))?;
        }
        let deepest = self.stacks.iter().map(|stack| stack.depth).max().unwrap_or(0);
        if self.function.slots.len() + deepest as usize > MAX_SLOTS {
            return Err("its frame is too large".into());
        }
        for stack in self.before.iter_mut().filter(|stack| **stack != UNREACHED) {
            *stack = self.stacks[*stack as usize].depth;
        }
        Ok(Depths { before: self.before, deepest })
    }

    fn step(&mut self, index: usize, instruction: Instruction) -> Result<()> {
        let (module, function) = (self.module, self.function);
        let (stack, operand) = (self.before[index], instruction.operand as usize);
        let after = match (instruction.opcode, instruction.opcode.entry().effect) {
            (_, Effect::Fixed { pops, falls, jumps }) => {
                let stack = self.pop_all(stack, pops.iter().copied())?;
                for (target, pushes) in [(operand, jumps), (index + 1, falls)] {
                    if let Some(pushes) = pushes {
                        let after = pushes.iter().fold(stack, |stack, &top| self.push(stack, top));
                        self.reach(target, after)?;
                    }
                }
                return Ok(());
            }
            (Opcode::Const, _) => self.push(stack, module.constants[operand].type_of()),
            (Opcode::Pop, _) => self.discard(stack, operand)?,
            (Opcode::Dup, _) => {
                self.pop(stack, Type::Any)?;
                self.push(stack, self.stacks[stack as usize].top)
            }
            (Opcode::Load, _) => self.push(stack, function.slots[operand].holds),
            (Opcode::Store, _) => self.pop(stack, function.slots[operand].holds)?,
            (Opcode::LoadGlobal, _) => self.push(stack, module.globals[operand].holds),
            (Opcode::StoreGlobal, _) => self.pop(stack, module.globals[operand].holds)?,
            (Opcode::Call, _) => {
                let callee = &module.functions[operand];
                let parameters = &callee.slots[..callee.parameters as usize];
                let left = self.arguments_left.checked_sub(parameters.len());
                self.arguments_left = left.ok_or("the function's calls take too many arguments")?;
                let stack = self.pop_all(stack, parameters.iter().map(|slot| slot.holds))?;
                self.push(stack, callee.result)
            }
            (Opcode::Builtin, _) => {
                let (parameters, result) =
                    (self.builtins)(instruction.operand).expect("checked with the tables");
                let stack = self.pop_all(stack, parameters.iter().copied())?;
                result.map_or(stack, |result| self.push(stack, result))
            }
            (Opcode::CallValue, _) => {
                let stack = self.discard(stack, operand + 1)?;
                self.push(stack, Type::Any)
            }
            (Opcode::ListNew, _) => {
                let stack = self.discard(stack, operand)?;
                self.push(stack, Type::List)
            }
            (Opcode::ListSet, _) if operand == 0 => return Err("it has no index".into()),
            (Opcode::ListSet, _) => {
                let stack = self.discard(stack, operand.saturating_add(2))?;
                self.push(stack, Type::List)
            }
            (Opcode::JumpTable, _) => {
                let stack = self.pop(stack, Type::Any)?;
                return (0..=operand).try_for_each(|entry| self.reach(index + 1 + entry, stack));
            }
            (Opcode::Return, _) => return self.pop(stack, function.result).map(drop),
            (opcode, Effect::Varies(_)) => unreachable!("{opcode:?} has no rule"),
        };
        self.reach(index + 1, after)
    }

    fn reach(&mut self, index: usize, stack: Stack) -> Result<()> {
        match self.before.get(index) {
            None => return Err("the code runs off its end".into()),
            Some(&UNREACHED) => self.pending.push(index),
            Some(&known) if known == stack => {}
            Some(_) => {
                return Err(format!("two paths bring different stacks to instruction {index}"));
            }
        }
        self.before[index] = stack;
        Ok(())
    }

    fn push(&mut self, below: Stack, top: Type) -> Stack {
        let top = if top == Type::Optional { Type::Any } else { top };
        let fresh = self.stacks.len() as Stack;
        let node = &mut self.stacks[below as usize];
        if node.above[top as usize] != EMPTY {
            return node.above[top as usize];
        }
        node.above[top as usize] = fresh;
        let (depth, far) = (node.depth + 1, node.far_below);
        // Two equal leaps in a row merge into one.
        let StackNode { depth: far_depth, far_below: farther, .. } = self.stacks[far as usize];
        let merges = depth - 1 - far_depth == far_depth - self.stacks[farther as usize].depth;
        let far_below = if merges { farther } else { below };
        self.stacks.push(StackNode { below, far_below, top, depth, above: Default::default() });
        fresh
    }

    fn pop(&self, stack: Stack, expected: Type) -> Result<Stack> {
        match self.stacks[stack as usize] {
            _ if stack == EMPTY => Err("the stack underflows".into()),
            StackNode { below, top, .. } if expected.accepts(top) => Ok(below),
            StackNode { top, .. } => Err(format!("it needs the type {expected}, and gets {top}")),
        }
    }

    /// Pops values of any types.
    fn discard(&self, mut stack: Stack, count: usize) -> Result<Stack> {
        let depth = |stack: Stack| self.stacks[stack as usize].depth as usize;
        let goal = depth(stack).checked_sub(count).ok_or("the stack underflows")?;
        while depth(stack) > goal {
            let StackNode { below, far_below, .. } = self.stacks[stack as usize];
            stack = if depth(far_below) >= goal { far_below } else { below };
        }
        Ok(stack)
    }

    fn pop_all(&self, stack: Stack, types: impl DoubleEndedIterator<Item = Type>) -> Result<Stack> {
        types.rev().try_fold(stack, |stack, expected| self.pop(stack, expected))
    }
}
