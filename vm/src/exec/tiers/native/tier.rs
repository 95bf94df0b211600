//! Decides when to compile what, and passes a run between the interpreter and native code.
//!
//! The measure of time is *heat*: one for each jump that the interpreter takes, and a few for each
//! exit. After every so much of it, a stretch of the run is watched, and that heat is put down to the
//! *roots* on the stretch: the starts of loops and of functions. A root is compiled once its heat
//! stands for about as much lost time as compiling takes. So a short program pays nothing, and none
//! pays much more than it has already lost.

use std::collections::BTreeMap;
use std::rc::Rc;

use hlc_math::budget::meter::unmetered;
use hlc_math::budget::{self, Checker, system};
use rustc_hash::FxHashMap;

use super::compiler::Compiler;
use super::profile::Profile;
use super::region::region;
use super::runtime::{Executable, stack_left};
use super::site::{Reason, Site};
use super::specialisation::Specialisation;
use crate::exec::op::{Code, Op};
use crate::exec::tiers::fast::Cells;
use crate::exec::tiers::reference::State;
use crate::fault::Result;
use crate::library::World;

/// When to watch and when to compile. The figures are heat, unless they say otherwise.
struct Patience {
    between_stretches: u64,
    /// A stretch ends after this many operations that showed nothing new.
    stretch: usize,
    /// What compiling costs at all, and for each operation.
    to_compile: u64,
    for_each_op: u64,
    /// How often an operation's guards may fail, for no reason that its notes show, before it gets a
    /// call to `general`.
    misses: u32,
}

const USUAL: Patience = Patience {
    between_stretches: 50_000,
    stretch: 100,
    to_compile: 200_000,
    for_each_op: 8_000,
    misses: 64,
};

/// For tests: everything is compiled before it runs, and again after its first few exits.
const AT_ONCE: Patience =
    Patience { between_stretches: 16, stretch: 12, to_compile: 0, for_each_op: 0, misses: 1 };

/// A stretch counts for its share of operations that are done in line, raised to this power.
const SHARE_EXPONENT: i32 = 6;

/// The heat of one exit.
const EXIT: u64 = 8;

/// In operations. Compiling cannot be interrupted, and this many take it about a tenth of a second.
pub(super) const LARGEST_REGION: usize = 2_000;

/// In bytes: the most native code that a run makes, and the most native stack that its calls take.
/// A deeper call unwinds the native frames, and loses nothing, since each call is in the state too.
const MOST_CODE: usize = 16 << 20;
const MOST_STACK: usize = 2 << 20;

/// In bytes: what the system must have to spare for Cranelift's work.
const WORKSPACE: u64 = 64 << 20;

/// The native code for one region.
struct Unit {
    executable: Executable,
    /// The operations whose notes it was made from, and the profile's clock at the time.
    sources: Vec<usize>,
    made_at: u32,
    /// As in its outline.
    slots: usize,
}

pub struct Tier<'a> {
    code: &'a Code,
    cells: Cells<'a>,
    patience: &'static Patience,
    /// Since the last stretch.
    heat: u64,
    /// For each operation, the code that can take over there, and which of its entries to use. It is
    /// empty until there is some.
    entries: Vec<Option<(Rc<Unit>, usize)>>,
    /// It is made for the first stretch.
    records: Option<Box<Records>>,
}

struct Records {
    profile: Profile,
    heat_of_root: FxHashMap<usize, u64>,
    /// How much more heat it takes before costs are worth working out again.
    wait: u64,
    /// Since the last compilation.
    exits: FxHashMap<u32, u32>,
    /// For each root, how many units have had it.
    times_compiled: FxHashMap<usize, u32>,
    compiler: Option<Compiler>,
    /// How many bytes of code may still be made. It is 0 once the system has refused some.
    allowance: usize,
    /// In bytes, and in calls of the function that takes the most of it.
    stack: usize,
    nesting: usize,
    compiled_at: u32,
}

impl<'a> Tier<'a> {
    pub fn new(code: &'a Code, at_once: bool) -> Self {
        let patience = if at_once { &AT_ONCE } else { &USUAL };
        Self {
            code,
            cells: Cells::new(code),
            patience,
            heat: 0,
            entries: Vec::new(),
            records: None,
        }
    }

    /// Runs the program to its end.
    pub fn run(&mut self, state: &mut State, world: &mut World) -> Result<()> {
        if self.patience.to_compile == 0 {
            unmetered(|| self.compile_everything());
        }
        let ran = self.alternate(state, world);
        unmetered(|| (self.entries, self.records) = Default::default());
        ran
    }

    fn alternate(&mut self, state: &mut State, world: &mut World) -> Result<()> {
        let limits = Checker::of_this_thread();
        loop {
            self.heat += self.cells.run(state) as u64;
            let mut is_due = self.heat >= self.patience.between_stretches;
            if let Some(Some(_)) = self.entries.get(state.pc) {
                match self.run_native(state, world)? {
                    Some(is_worth_watching) => is_due |= is_worth_watching,
                    None if !is_due => continue,
                    None => {}
                }
            }
            limits.check()?;
            let goes_on = if is_due { self.watch(state, world)? } else { state.step(world)? };
            if !goes_on {
                return Ok(());
            }
        }
    }

    /// After an exit, `general` must do the next operation. Then it says whether to watch that.
    #[inline(never)]
    fn run_native(&mut self, state: &mut State, world: &mut World) -> Result<Option<bool>> {
        let (Some((unit, entry)), Some(records)) = (&self.entries[state.pc], &mut self.records)
        else {
            return Ok(Some(false));
        };
        let Some(compiler) = &records.compiler else { return Ok(Some(false)) };
        // The code wants room for all the calls that it might make, and nothing else may ever ask for that.
        state.spare_room(unit.slots, Site::DEPTHS as usize);
        let exit = unit.executable.run(*entry, records.nesting, &compiler.links, state, world)?;
        self.heat += EXIT;
        Ok(exit.map(|exit| {
            exit.reason != Reason::Routine && unmetered(|| records.count(exit, self.patience))
        }))
    }

    /// Runs a stretch with `general`, and then compiles what has become hot. Says whether the program goes on.
    #[cold]
    fn watch(&mut self, state: &mut State, world: &mut World) -> Result<bool> {
        let code = self.code;
        let records =
            self.records.get_or_insert_with(|| unmetered(|| Records::new(Profile::new(code))));
        let (mut roots, mut left, mut was_called) = (Vec::new(), self.patience.stretch, false);
        let (mut steps, mut in_line) = (0, 0);
        while left > 0 {
            let (pc, clock) = (state.pc, records.profile.clock);
            if is_root(code, &records.profile, pc, was_called) && !roots.contains(&pc) {
                roots.push(pc);
            }
            was_called = matches!(code.ops[pc], Op::Call { .. });
            budget::check()?;
            if !records.profile.watch(state, world)? {
                return Ok(false);
            }
            steps += 1;
            in_line += u32::from(records.profile.seen[pc].specialisations.are_in_line());
            left = if records.profile.clock == clock { left - 1 } else { self.patience.stretch };
        }
        // An operation that native code only calls gains little, and is the dearest to compile.
        self.heat = (self.heat as f64
            * (f64::from(in_line) / f64::from(steps)).powi(SHARE_EXPONENT))
            as u64;
        unmetered(|| self.compile_if_hot(&roots));
        Ok(true)
    }

    /// The roots of one stretch are compiled together, since a loop gains little from its callee's code alone.
    fn compile_if_hot(&mut self, roots: &[usize]) {
        let (heat, Some(records)) = (std::mem::take(&mut self.heat), &mut self.records) else {
            return;
        };
        let (mut hottest, mut by_function) = (0, BTreeMap::<usize, Vec<usize>>::new());
        for &root in roots {
            let total = records.heat_of_root.entry(root).or_default();
            *total += heat;
            hottest = hottest.max(*total);
            by_function.entry(self.code.origin(root).0).or_default().push(root);
        }
        records.wait = records.wait.saturating_sub(heat);
        if hottest < self.patience.to_compile || records.wait > 0 || records.allowance == 0 {
            return;
        }
        let (mut cost, mut regions) = (self.patience.to_compile, Vec::new());
        for roots in by_function.into_values() {
            let times = roots.iter().filter_map(|root| records.times_compiled.get(root)).max();
            if !roots.iter().all(|&root| records.is_current(self.entries.get(root))) {
                let region = region(self.code, &records.profile, &roots);
                cost += (self.patience.for_each_op * region.len() as u64)
                    + self.patience.to_redo(times.copied().unwrap_or(0));
                regions.push(region);
            }
        }
        if hottest < cost {
            records.wait = (cost - hottest).min(4 * self.patience.to_compile);
        } else {
            roots.iter().for_each(|root| _ = records.heat_of_root.remove(root));
            self.compile(regions);
        }
    }

    fn compile_everything(&mut self) {
        let (code, profile) = (self.code, Profile::guessed(self.code));
        let starts = code.routines.iter().map(|routine| routine.start as usize);
        let regions = starts.map(|start| region(code, &profile, &[start])).collect();
        self.records = Some(Records::new(profile));
        self.compile(regions);
    }

    /// Compiles the regions, and the functions that they call.
    fn compile(&mut self, mut regions: Vec<Vec<usize>>) {
        let (code, Some(records)) = (self.code, &mut self.records) else { return };
        if regions.is_empty() || system::room().is_some_and(|room| room.bytes < WORKSPACE) {
            return;
        }
        if records.compiler.is_none() {
            (records.compiler, records.stack) =
                (Compiler::new(code), (stack_left() / 2).min(MOST_STACK));
        }
        records.compiled_at = records.profile.clock;
        records.exits.clear();
        let mut taken_up: Vec<usize> =
            regions.iter().filter_map(|it| it.first().copied()).collect();
        while let Some(ops) = regions.pop().filter(|_| budget::check_alarm().is_ok()) {
            let Some((unit, entries, callees)) = records.make_unit(code, &ops) else { continue };
            self.entries.resize(code.ops.len(), None);
            for (entry, pc) in entries {
                self.entries[pc] = Some((unit.clone(), entry));
                self.cells.divert(pc);
            }
            for start in callees {
                if !taken_up.contains(&start) && !records.is_current(self.entries.get(start)) {
                    taken_up.push(start);
                    regions.push(region(code, &records.profile, &[start]));
                }
            }
        }
    }
}

impl Patience {
    /// Code that keeps needing to be made again has to wait longer each time.
    fn to_redo(&self, times_compiled: u32) -> u64 {
        (self.between_stretches << times_compiled.min(32)) - self.between_stretches
    }
}

/// A function that a call would put in line needs no code of its own.
fn is_root(code: &Code, profile: &Profile, pc: usize, was_called: bool) -> bool {
    let function = code.origin(pc).0;
    profile.loops.starting_at(pc).is_some()
        || pc == code.routines[function].start as usize
            && !(was_called
                && profile.loops.suits_inlining(code, function)
                && is_leaf(code, function))
}

fn is_leaf(code: &Code, function: usize) -> bool {
    !code.ops[code.ops_of(function)].iter().any(|op| matches!(op, Op::Call { .. }))
}

/// A unit, each of its entries with the operation that it stands for, and the starts of its callees.
type Made = (Rc<Unit>, Vec<(usize, usize)>, Vec<usize>);

impl Records {
    fn new(profile: Profile) -> Box<Self> {
        Box::new(Self {
            profile,
            heat_of_root: FxHashMap::default(),
            wait: 0,
            exits: FxHashMap::default(),
            times_compiled: FxHashMap::default(),
            compiler: None,
            allowance: MOST_CODE,
            stack: 0,
            nesting: usize::MAX,
            compiled_at: 0,
        })
    }

    /// Counts an exit, and says whether to watch what follows it. That is done ever more rarely.
    fn count(&mut self, exit: Site, patience: &Patience) -> bool {
        let (count, pc) = (self.exits.entry(exit.pc).or_default(), exit.pc as usize);
        *count = count.wrapping_add(1);
        let is_unexplained = (1..=self.compiled_at).contains(&self.profile.seen[pc].changed_at);
        if exit.reason == Reason::Missed && *count == patience.misses + 1 && is_unexplained {
            self.profile.note(pc, Specialisation::General, false);
        }
        count.is_power_of_two()
    }

    /// Whether there is code, and nothing has been learnt of its operations since it was made.
    fn is_current(&self, entry: Option<&Option<(Rc<Unit>, usize)>>) -> bool {
        let Some(Some((unit, _))) = entry else { return false };
        unit.sources.iter().all(|&pc| self.profile.seen[pc].changed_at <= unit.made_at)
    }

    fn make_unit(&mut self, code: &Code, region: &[usize]) -> Option<Made> {
        let function = code.origin(*region.first()?).0;
        for &root in region.iter().filter(|&&pc| is_root(code, &self.profile, pc, false)) {
            *self.times_compiled.entry(root).or_default() += 1;
        }
        let allowance = std::mem::take(&mut self.allowance);
        let compiler = self.compiler.as_ref().filter(|_| allowance > 0)?;
        let compiled = (region.len() <= LARGEST_REGION)
            .then(|| compiler.compile(code, &self.profile, region, false));
        let Some(compiled) = compiled.flatten() else {
            self.allowance = allowance;
            return None;
        };
        let left = allowance.checked_sub(compiled.bytes.len().next_multiple_of(4096))?;
        let executable = Executable::new(&compiled.bytes).ok()?;
        self.allowance = left;
        self.nesting = self.nesting.min(self.stack / compiled.stack + Site::DEPTHS as usize);
        let outline = compiled.outline;
        let unit = Rc::new(Unit {
            executable,
            sources: outline.sources,
            made_at: self.profile.clock,
            slots: outline.slots,
        });
        if outline.entries[0].is_some() {
            compiler.links.starts[function].set(unit.executable.address());
        }
        let entries =
            outline.entries.into_iter().enumerate().filter_map(|(entry, pc)| Some((entry, pc?)));
        Some((unit, entries.collect(), outline.callees))
    }
}
