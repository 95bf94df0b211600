//! Writes the code of functions.

use hlc_vm::Datum;
use hlc_vm::bytecode::{
    Constant, Function, Instruction, Instructions, LineTable, Opcode, Type, Variable, fold,
};

use super::{Builder, FunctionId, Node, Role, Settings, TOP_LEVEL};
use crate::source::{Source, Span};

/// A place to jump to, in the current function.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Label(u32);

/// Where a variable lives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Place {
    Local(u32),
    Global(u32),
}

/// The pen that a front end writes with. It is always inside some function.
pub(crate) struct Code {
    builder: Builder,
    draft: Draft,
    /// The functions that were interrupted to write this one.
    outer: Vec<Draft>,
}

struct Draft {
    id: FunctionId,
    function: Function,
    code: Vec<Instruction>,
    lines: Vec<(u32, u32)>,
    source: Source,
    spans: Vec<Span>,
    /// The span of the line that the line table ends with.
    line: Option<Span>,
    /// Constants on top of the stack that are not written yet, since they may still be folded.
    waiting: Vec<Datum>,
    waiting_spans: Vec<Span>,
    labels: Vec<LabelState>,
    is_reachable: bool,
}

#[derive(Clone, Copy, Default)]
struct LabelState {
    address: u32,
    is_used: bool,
}

impl Draft {
    fn new(builder: &mut Builder, id: FunctionId, source: &Source) -> Self {
        let mut function = Function::default();
        function.file = builder.add_file(source);
        let (code, lines, spans, line, waiting, waiting_spans, labels) = Default::default();
        let source = source.clone();
        Self {
            id,
            function,
            code,
            lines,
            source,
            spans,
            line,
            waiting,
            waiting_spans,
            labels,
            is_reachable: true,
        }
    }
}

impl Code {
    /// Starts the top level of a source. It replaces that of any earlier one.
    pub fn new(mut builder: Builder, source: &Source) -> Self {
        Self { draft: Draft::new(&mut builder, TOP_LEVEL, source), builder, outer: Vec::new() }
    }

    pub fn finish(mut self) -> Builder {
        self.end_function(self.draft.source.end());
        self.builder
    }

    pub fn settings(&self) -> &Settings {
        &self.builder.settings
    }

    /// For a program that can tell equal values apart: from here on, nothing is folded or pooled.
    pub fn preserve_identity(&mut self) {
        (self.builder.settings.optimize, self.builder.pool) = (false, None);
    }

    /// Makes room for a function, so that it can be called before it is written.
    pub fn declare_function(&mut self) -> FunctionId {
        self.builder.module.functions.push(Function::default());
        FunctionId(self.builder.module.functions.len() as u32 - 1)
    }

    /// Sets the current function aside to write another. Its first locals are its parameters.
    pub fn begin_function(&mut self, id: FunctionId, name: &str, parameters: usize, result: Type) {
        let mut draft = Draft::new(&mut self.builder, id, &self.draft.source);
        draft.function.name = name.into();
        draft.function.parameters = parameters as u32;
        draft.function.result = result;
        self.outer.push(std::mem::replace(&mut self.draft, draft));
    }

    /// Says which source the function that was just begun comes from, if that is another.
    pub fn set_source(&mut self, source: &Source) {
        self.draft.function.file = self.builder.add_file(source);
        self.draft.source = source.clone();
    }

    /// Goes back to the function that was set aside. If the end can be reached, it returns no value.
    pub fn end_function(&mut self, end: Span) {
        self.emit(Opcode::None, end);
        self.emit(Opcode::Return, end);
        let Draft { id, function, code, lines, source, spans, labels, .. } = &mut self.draft;
        for jump in code.iter_mut().filter(|each| each.opcode.has_target()) {
            jump.operand = labels[jump.operand as usize].address;
        }
        let index = id.0 as usize;
        (function.code, function.lines) = (Instructions::new(code), LineTable::new(lines));
        function.slots.shrink_to_fit();
        self.builder.module.functions[index] = std::mem::take(function);
        if self.builder.settings.spans {
            let all = &mut self.builder.spans;
            all.resize_with(all.len().max(index + 1), || (source.clone(), Vec::new()));
            all[index] = (source.clone(), std::mem::take(spans));
        }
        if let Some(outer) = self.outer.pop() {
            self.draft = outer;
        }
    }

    pub fn global(&mut self, name: &str, holds: Type) -> Place {
        Place::Global(self.builder.add_global(name, holds))
    }

    pub fn local(&mut self, name: &str, holds: Type) -> Place {
        self.draft.function.slots.push(Variable::new(name, holds));
        Place::Local(self.draft.function.slots.len() as u32 - 1)
    }

    pub fn load(&mut self, place: Place, span: Span) {
        match place {
            Place::Local(slot) => self.emit_with(Opcode::Load, slot, span),
            Place::Global(global) => self.emit_with(Opcode::LoadGlobal, global, span),
        }
    }

    pub fn store(&mut self, place: Place, span: Span) {
        match place {
            Place::Local(slot) => self.emit_with(Opcode::Store, slot, span),
            Place::Global(global) => self.emit_with(Opcode::StoreGlobal, global, span),
        }
    }

    /// Moves the top of the stack to a slot of its own.
    pub fn spill(&mut self, span: Span) -> Place {
        let slot = self.local("", Type::Any);
        self.store(slot, span);
        slot
    }

    pub fn constant(&mut self, value: impl Into<Datum>, span: Span) {
        if self.draft.is_reachable {
            self.draft.waiting.push(value.into());
            self.draft.waiting_spans.push(span);
        }
    }

    /// Writes an opcode without an operand, or a call of a built-in.
    pub fn emit(&mut self, instruction: impl Into<Instruction>, span: Span) {
        let (instruction, draft) = (instruction.into(), &mut self.draft);
        if self.builder.settings.optimize
            && !draft.waiting.is_empty()
            && fold(instruction, &mut draft.waiting)
        {
            draft.waiting_spans.truncate(draft.waiting.len());
        } else {
            self.emit_with(instruction.opcode, instruction.operand, span);
        }
    }

    pub fn pop(&mut self, count: u32, span: Span) {
        if count > 0 {
            self.emit_with(Opcode::Pop, count, span);
        }
    }

    pub fn call(&mut self, function: FunctionId, span: Span) {
        self.emit_with(Opcode::Call, function.0, span);
    }

    /// Replaces the label on the stack with a function as a value.
    pub fn function_value(&mut self, function: FunctionId, span: Span) {
        self.emit_with(Opcode::Function, function.0, span);
    }

    pub fn call_value(&mut self, arguments: usize, span: Span) {
        self.emit_with(Opcode::CallValue, arguments as u32, span);
    }

    /// Pops an int and jumps to the label with that index, or goes on if there is none.
    pub fn jump_table(&mut self, labels: &[Label], span: Span) {
        let is_reachable = self.draft.is_reachable;
        self.emit_with(Opcode::JumpTable, labels.len() as u32, span);
        for &label in labels {
            self.jump(Opcode::Jump, label, span);
            self.draft.is_reachable = is_reachable;
        }
    }

    /// Ends the run with an error, if it gets here.
    pub fn fail(&mut self, message: &str, span: Span) {
        if self.draft.is_reachable {
            let message = self.pooled(&message.to_owned().into());
            self.emit_with(Opcode::Fail, message, span);
        }
    }

    /// A label that is placed later.
    pub fn label(&mut self) -> Label {
        self.draft.labels.push(LabelState::default());
        Label(self.draft.labels.len() as u32 - 1)
    }

    /// A label here, for later code to jump back to.
    pub fn here(&mut self) -> Label {
        let label = self.label();
        self.place(label);
        label
    }

    pub fn place(&mut self, label: Label) {
        self.write_waiting();
        let state = &mut self.draft.labels[label.0 as usize];
        state.address = self.draft.code.len() as u32;
        self.draft.is_reachable |= state.is_used;
    }

    /// Places a label that only later code may jump to, and so keeps what follows it.
    pub fn place_entry(&mut self, label: Label) {
        self.place(label);
        self.draft.is_reachable = true;
    }

    /// Writes any opcode that has a target.
    pub fn jump(&mut self, opcode: Opcode, label: Label, span: Span) {
        self.draft.labels[label.0 as usize].is_used |= self.draft.is_reachable;
        self.emit_with(opcode, label.0, span);
    }

    /// Pops a bool, and jumps if it equals `when`.
    pub fn jump_if(&mut self, when: bool, label: Label, span: Span) {
        match self.draft.waiting.last().and_then(Datum::as_bool) {
            Some(truth) if self.builder.settings.optimize => {
                self.draft.waiting.pop();
                self.draft.waiting_spans.pop();
                if truth == when {
                    self.jump(Opcode::Jump, label, span);
                }
            }
            _ => {
                self.jump(if when { Opcode::JumpIfTrue } else { Opcode::JumpIfFalse }, label, span)
            }
        }
    }

    /// Says that the value of a node of an expression is now on top of the stack.
    #[inline]
    pub fn node(&mut self, span: Span, role: Role, type_name: &'static str) {
        if self.builder.settings.nodes {
            self.write_waiting();
            let probe = (self.draft.id.0 as usize, self.draft.code.len());
            self.builder.nodes.push(Node { span, role, type_name, is_list: false, probe });
            self.emit(Opcode::Dup, span);
            self.pop(1, span);
        }
    }

    /// As [`Code::node`], for one with any number of results, which are in a list.
    pub fn node_of_list(&mut self, span: Span, role: Role, type_name: &'static str) {
        self.node(span, role, type_name);
        self.builder.nodes.last_mut().into_iter().for_each(|node| node.is_list = true);
    }

    fn emit_with(&mut self, opcode: Opcode, operand: u32, span: Span) {
        if self.draft.is_reachable {
            self.write_waiting();
            self.write(Instruction { opcode, operand }, span);
            self.draft.is_reachable = opcode.falls_through();
        }
    }

    fn write_waiting(&mut self) {
        for index in 0..self.draft.waiting.len() {
            let value = std::mem::replace(&mut self.draft.waiting[index], false.into());
            let (opcode, operand) = match (value.as_i64().map(i32::try_from), value.as_bool()) {
                (Some(Ok(small)), _) => (Opcode::Int, small as u32),
                (_, Some(truth)) => (if truth { Opcode::True } else { Opcode::False }, 0),
                _ => (Opcode::Const, self.pooled(&value)),
            };
            self.write(Instruction { opcode, operand }, self.draft.waiting_spans[index]);
        }
        self.draft.waiting.clear();
        self.draft.waiting_spans.clear();
    }

    fn pooled(&mut self, value: &Datum) -> u32 {
        self.builder
            .add_constant(Constant::new(value).expect("only literals and folded values wait"))
    }

    fn write(&mut self, instruction: Instruction, span: Span) {
        let draft = &mut self.draft;
        if !draft.line.is_some_and(|line| line.touches(span.start)) {
            let (number, line) = draft.source.line_at(span.start);
            draft.lines.push((draft.code.len() as u32, number));
            draft.line = Some(line);
        }
        draft.code.push(instruction);
        if self.builder.settings.spans {
            draft.spans.push(span);
        }
    }
}
