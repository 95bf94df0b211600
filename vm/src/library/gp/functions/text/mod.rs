//! Printing, and strings.

pub mod format;
pub mod strings;
pub mod writer;

use std::mem::take;

use crate::fault::{self, Result};
use crate::library::gp::binding::state;
use crate::library::gp::parameters::Rest;
use crate::library::gp::types::Gen;
use crate::library::{Primitive as P, World, builtins};
use crate::value::{List, Value};

builtins! {
    168 "gp.append" [Any Any -> Any] "`Str(a, b)`, for a string `a`."
        => bind!(stateful(strings::append) for "this operation", Gen, Gen);
    169 "gp.print" [Any ->] "`print1(a)`" => P::effect(|world, a| print(world, take(&mut a[0])));
    170 "gp.echo" [Any ->] "End the output's line if it is unfinished, then show the value if there is one."
        => P::effect(|world, a| echo(world, take(&mut a[0])));
    1072 "gp.eval" [Any -> Any] "`eval(a)`, or `none` if that needs the values of variables."
        => P::stateful_unary(|world, a| evaluate(world, a, None));
    1126 "gp.eval_with" [Any Any -> Any] "`eval(a)`, where `b` has the name and the value of each variable in turn."
        => P::stateful(|world, a, b| evaluate(world, a, Some(&b.into_list()?)));
    1273 "gp.eval_data" [Any -> Any] "`eval(a)`, which fails if that needs the values of variables."
        => bind!(stateful(|state, a| strings::evaluate(state, a, None)?.ok_or_else(|| fault::unsupported("this eval of a polynomial"))) for "eval", Gen);
}

functions! {
    1127 "gp.strprintf" strprintf(template as Value, rest: Rest) "the template, with its fields filled in"
        => stateful(format::format);
    1128 "gp.strchr" strchr(codes: Gen) "the string with these ASCII codes" => plain(strings::from_codes);
    1129 "gp.strsplit" strsplit(s: Gen, separator: Option<Gen>) "the parts of a string" => plain(strings::split);
    1130 "gp.strjoin" strjoin(v: Gen, separator: Option<Gen>) "the items, joined in a string"
        => stateful(strings::join);
}

fn evaluate(world: &mut World, value: Value, bindings: Option<&List>) -> Result<Value> {
    Ok(strings::evaluate(state(world), value.into(), bindings)?
        .map(Value::from)
        .unwrap_or_default())
}

fn print(world: &mut World, value: Value) -> Result<Value> {
    let value = Gen::from(value);
    match &value {
        Gen::Text(text) if text.is_empty() => {}
        Gen::Text(text) => state(world).is_mid_line = !text.ends_with('\n'),
        _ => state(world).is_mid_line = true,
    }
    let digits = state(world).digits;
    world.print_with(|sink| writer::write_bare(&value, digits, sink))
}

fn echo(world: &mut World, value: Value) -> Result<Value> {
    if take(&mut state(world).is_mid_line) {
        world.print_text("\n")?;
    }
    if value == Value::None {
        Ok(value)
    } else {
        let digits = state(world).digits;
        world.print_result(|sink| writer::write_result(value, digits, sink))
    }
}
