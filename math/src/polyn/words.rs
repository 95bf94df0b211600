//! Loops over word-sized coefficients, written so that the compiler vectorises them.
//!
//! Those that gain from AVX2 are compiled twice, and the processor's version is picked at run time.

use multiversion::multiversion;

/// Below this length, picking a version costs more than the version saves.
const VECTOR_LEN: usize = 16;

/// Calls `$body`, compiled for AVX2 if `$len` is long enough and the processor has it.
macro_rules! vectorised {
    ($(#[$doc:meta])* fn $name:ident($($arg:ident: $type:ty),*) -> $result:ty, if $len:expr, $body:block) => {
        $(#[$doc])*
        #[inline]
        pub(super) fn $name($($arg: $type),*) -> $result {
            #[inline(always)]
            fn plain($($arg: $type),*) -> $result $body

            #[multiversion(targets("x86_64+avx2"))]
            fn wide($($arg: $type),*) -> $result {
                plain($($arg),*)
            }

            if $len < VECTOR_LEN { plain($($arg),*) } else { wide($($arg),*) }
        }
    };
}

vectorised! {
    /// The length in binary of the largest magnitude.
    fn bits(words: &[i64]) -> u64, if words.len(), {
        let all = words.iter().fold(0, |all, word| all | word.unsigned_abs());
        u64::from(u64::BITS - all.leading_zeros())
    }
}

vectorised! {
    fn count_nonzero(words: &[i64]) -> usize, if words.len(), {
        words.iter().map(|&word| usize::from(word != 0)).sum()
    }
}

vectorised! {
    /// `target *= factor`, which must not overflow.
    fn scale(target: &mut [i64], factor: i64) -> (), if target.len(), {
        target.iter_mut().for_each(|word| *word *= factor);
    }
}

vectorised! {
    /// `target += source*factor`, where no product overflows. If a sum does, returns `false` and
    /// leaves `target` as it was.
    fn try_add_scaled(target: &mut [i64], source: &[i64], factor: i64) -> bool, if source.len(), {
        let fits = match factor {
            1 => add_each(target, source, |word| word),
            -1 => add_each(target, source, |word| -word),
            _ => add_each(target, source, |word| word * factor),
        };
        if !fits {
            add_each(target, source, |word| (word * factor).wrapping_neg());
        }
        fits
    }
}

/// Adds with wrapping, and says whether every sum fitted.
#[inline(always)]
fn add_each(target: &mut [i64], source: &[i64], term: impl Fn(i64) -> i64) -> bool {
    let mut overflow = 0;
    for (word, &operand) in target.iter_mut().zip(source) {
        let (old, term) = (*word, term(operand));
        *word = old.wrapping_add(term);
        overflow |= (old ^ *word) & (term ^ *word);
    }
    overflow >= 0
}

vectorised! {
    /// `target += source*factor`, where nothing overflows. `narrow` says that the factor and all of
    /// the source fit 32 bits, for which AVX2 has a multiplication.
    fn add_scaled(target: &mut [i64], source: &[i64], factor: i64, narrow: bool) -> (), if source.len(), {
        let pairs = target.iter_mut().zip(source);
        if narrow {
            let factor = i64::from(factor as i32);
            pairs.for_each(|(word, &operand)| *word += i64::from(operand as i32) * factor);
        } else {
            pairs.for_each(|(word, &operand)| *word += operand * factor);
        }
    }
}
