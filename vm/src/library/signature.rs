//! How a program calls a function: its name, the role of each parameter, and what a call can do.

use std::fmt::{self, Display, Formatter};

/// A front end lowers a call by this, and help shows it as the function's usage.
#[derive(Clone, Copy, Debug)]
pub struct Signature {
    /// The name that programs call it by.
    pub name: &'static str,
    /// In the order in which a call writes them.
    pub parameters: &'static [Parameter],
    /// The most that a call can do.
    pub effect: Effect,
}

/// One place in a call.
#[derive(Clone, Copy, Debug)]
pub struct Parameter {
    /// What help calls it.
    pub name: &'static str,
    /// What the argument is.
    pub role: Role,
    /// Whether the argument may be left out.
    pub is_optional: bool,
}

/// What a call writes for a parameter, and what the built-in gets for that.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// An expression, whose value is passed.
    Value,
    /// An expression whose value is passed, and is also the value of the call.
    Stored,
    /// `~v`: a variable. Its value is passed, and the built-in's result is its new value.
    Container,
    /// `&r`: a variable that gets a second result. The built-in is only told whether there is one.
    Reference,
    /// Any number of expressions, passed in one vector.
    Rest,
    /// `X = a`: the name of a local for the code that follows, and a value that is passed.
    Counter,
    /// `X`: only the name of such a local.
    Local,
    /// Code whose value the built-in asks for, once for each value of the local.
    Expression,
    /// Code that is run for each value of the local, and that `break` and `next` can leave.
    Body,
    /// A function that the built-in has the program call.
    Function,
    /// A value that is passed, and that is called too if it is a function.
    Key,
}

/// What a call can do besides giving a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect {
    /// Nothing: its result depends only on its arguments.
    Pure,
    /// It reads a setting, such as the precision, or fills a table that only saves time.
    Reads,
    /// It changes a setting or declares a variable, or leaves the function or the program.
    Assigns,
    /// It writes to the output.
    Prints,
    /// It runs code of the program's own, as a coroutine.
    CallsBack,
}

impl Parameter {
    /// Only a loop's body may be left out, and the rest of the arguments.
    pub const fn new(name: &'static str, role: Role) -> Self {
        Self { name, role, is_optional: matches!(role, Role::Body | Role::Rest) }
    }
}

impl Role {
    /// Whether the built-in has the program run the argument, and so is a coroutine.
    pub fn is_code(self) -> bool {
        matches!(self, Self::Expression | Self::Body | Self::Function | Self::Key)
    }
}

impl Signature {
    /// How many arguments a call must have.
    pub fn required(&self) -> usize {
        self.parameters
            .iter()
            .take_while(|each| !each.is_optional && each.role != Role::Rest)
            .count()
    }

    /// Whether some parameter has this role.
    pub fn has(&self, role: Role) -> bool {
        self.parameters.iter().any(|each| each.role == role)
    }

    /// Whether a call can change a variable or a setting, or leave the function that it is in.
    pub fn assigns(&self) -> bool {
        self.effect == Effect::Assigns || self.has(Role::Container)
    }
}

impl Display for Parameter {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let (open, close) = if self.is_optional { ("{", "}") } else { ("", "") };
        let mark = match self.role {
            Role::Rest => return f.write_str("…"),
            Role::Container => "~",
            Role::Reference => "&",
            Role::Counter => "X = ",
            _ => "",
        };
        write!(f, "{open}{mark}{}{close}", self.name)
    }
}

impl Display for Signature {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let parameters: Vec<_> = self.parameters.iter().map(Parameter::to_string).collect();
        write!(f, "{}({})", self.name, parameters.join(", "))
    }
}
