//! Bounds how many cells can run one after another without a jump. See `FUEL` for why.
//!
//! A longer run is broken by leaving one of its operations to `general`. In a short loop that would slow each turn many
//! times over, so the break goes where the fewest loops are.

use std::cell::LazyCell;

const LONGEST_RUN: usize = 128;

/// Where control can go from an operation.
pub(super) struct Flow {
    /// The handlers never go straight on to the next cell.
    pub ends_run: bool,
    pub target: Option<u32>,
}

/// The operations at which to break.
pub(super) fn breaks(ops: &[Flow]) -> Vec<usize> {
    let (mut breaks, mut start, depths) = (Vec::new(), 0, LazyCell::new(|| loop_depths(ops)));
    for (pc, op) in ops.iter().enumerate() {
        if op.ends_run {
            start = pc;
        } else if pc - start == LONGEST_RUN {
            start = (pc - LONGEST_RUN / 2..=pc).rev().min_by_key(|&pc| depths[pc]).unwrap_or(pc);
            breaks.push(start);
        }
    }
    breaks
}

/// For each operation, how many jumps go back over it.
fn loop_depths(ops: &[Flow]) -> Vec<i32> {
    let mut depths = vec![0; ops.len() + 1];
    for (pc, op) in ops.iter().enumerate() {
        if let Some(target) = op.target.filter(|&target| target as usize <= pc) {
            depths[target as usize] += 1;
            depths[pc + 1] -= 1;
        }
    }
    (1..depths.len()).for_each(|pc| depths[pc] += depths[pc - 1]);
    depths
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn runs_are_broken_between_short_loops() {
        // Each loop has `body` operations, and one comes before it.
        for body in 1..60 {
            let is_last = |pc: u32| pc % (body + 1) == body;
            let flow = |pc| Flow { ends_run: false, target: is_last(pc).then(|| pc + 1 - body) };
            let found = breaks(&(0..2000).map(flow).collect::<Vec<_>>());
            let ends = [&[0], &found[..], &[1999]].concat();
            assert!(ends.windows(2).all(|pair| pair[1] - pair[0] <= LONGEST_RUN));
            let mut whole_loops = found.iter().filter(|&&pc| pc < 1900);
            assert!(whole_loops.all(|&pc| pc % (body as usize + 1) == 0), "{body}");
        }
    }
}
