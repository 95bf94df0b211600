//! Has Cranelift turn what `emit` writes into code for this processor.

use std::cell::Cell;

use cranelift_codegen::Context;
use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_codegen::settings::{self, Configurable};
use hlc_math::budget::Checker;

use super::context::Links;
use super::emit::{self, Outline, Surroundings};
use super::profile::Profile;
use super::runtime::Layout;
use crate::exec::op::Code;

pub(super) struct Compiler {
    isa: OwnedTargetIsa,
    layout: Layout,
    pub links: Links,
}

pub(super) struct Compiled {
    pub bytes: Vec<u8>,
    /// How many bytes of the native stack one call takes.
    pub stack: usize,
    pub outline: Outline,
    /// The instructions as text, if they were asked for.
    pub listing: Option<String>,
}

impl Compiler {
    /// `None` if no native code can be made here.
    pub fn new(code: &Code) -> Option<Self> {
        let mut flags = settings::builder();
        for (name, value) in [
            ("opt_level", "speed"),
            // `emit` knows better than this pass which loads are needed.
            ("enable_alias_analysis", "false"),
            ("enable_verifier", if cfg!(debug_assertions) { "true" } else { "false" }),
            ("enable_probestack", "true"),
            ("probestack_strategy", "inline"),
            ("unwind_info", "false"),
        ] {
            flags.set(name, value).expect("Cranelift has this setting");
        }
        Some(Self {
            isa: cranelift_native::builder().ok()?.finish(settings::Flags::new(flags)).ok()?,
            layout: Layout::measure()?,
            links: Links {
                limits: Checker::of_this_thread(),
                starts: vec![Cell::new(0); code.routines.len()].into(),
            },
        })
    }

    /// Compiles a region of one function, unless Cranelift finds it too large.
    pub fn compile(
        &self,
        code: &Code,
        profile: &Profile,
        region: &[usize],
        with_listing: bool,
    ) -> Option<Compiled> {
        let surroundings = Surroundings {
            code,
            profile,
            layout: self.layout,
            convention: self.isa.default_call_conv(),
            alarm: self.links.limits.alarm().as_ptr().cast(),
            starts: self.links.starts.as_ptr().cast(),
        };
        let (function, outline) = emit::function(surroundings, region)?;
        let mut context = Context::for_function(function);
        context.set_disasm(with_listing);
        if let Err(error) = context.compile(&*self.isa, &mut ControlPlane::default()) {
            debug_assert!(
                !matches!(error.inner, cranelift_codegen::CodegenError::Verifier(_)),
                "{error:?}"
            );
            return None;
        }
        let compiled = context.take_compiled_code().filter(|it| it.buffer.relocs().is_empty())?;
        // The return address and the frame pointer lie above the rest.
        let stack = 16 + compiled.buffer.frame_layout()?.frame_to_fp_offset as usize;
        Some(Compiled {
            bytes: compiled.code_buffer().to_vec(),
            stack,
            outline,
            listing: compiled.vcode,
        })
    }
}
