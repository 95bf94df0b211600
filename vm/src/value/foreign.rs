//! The values that only one language has. They share a variant of `Value`, so no other pays for them.

use std::any::Any;
use std::fmt::Debug;
use std::rc::Rc;

use hlc_math::Sink;

use super::Value;
use crate::fault::Result;

/// All that the machine needs of such a value.
pub(crate) trait Object: Any + Debug {
    /// Its type, as it reads in a sentence.
    fn kind(&self) -> &'static str;

    fn write(&self, sink: &mut Sink) -> Result<()>;

    /// As [`Value::depth`].
    fn depth(&self) -> u32 {
        0
    }
}

/// The box keeps the pointer to one word, as every payload of a `Value` is.
#[derive(Clone, Debug)]
pub(crate) struct Foreign(Rc<Box<dyn Object>>);

impl Foreign {
    pub(super) fn object(&self) -> &dyn Object {
        &**self.0
    }

    #[inline]
    pub fn get<T: Object>(&self) -> Option<&T> {
        (self.object() as &dyn Any).downcast_ref()
    }

    /// The object to change in place. A copy is made first if it has other owners.
    #[inline]
    pub fn get_mut<T: Object + Clone>(&mut self) -> Option<&mut T> {
        if Rc::strong_count(&self.0) > 1 {
            self.0 = Rc::new(Box::new(self.get::<T>()?.clone()));
        }
        (&mut **Rc::get_mut(&mut self.0)? as &mut dyn Any).downcast_mut()
    }

    pub fn is_unshared(&self) -> bool {
        Rc::strong_count(&self.0) == 1
    }
}

/// Only the same object is equal. Each language has its own equality.
impl PartialEq for Foreign {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

impl Value {
    pub fn from_object(object: impl Object) -> Self {
        Self::Foreign(Foreign(Rc::new(Box::new(object))))
    }
}
