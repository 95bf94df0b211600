//! The file's building blocks: variable-length numbers, counted lists and strings.

use super::BytecodeError;

pub(super) type Result<T> = std::result::Result<T, BytecodeError>;

#[derive(Default)]
pub(crate) struct Writer(pub Vec<u8>);

impl Writer {
    /// LEB128: seven bits a byte, lowest first, with the top bit set on all but the last.
    pub fn unsigned(&mut self, mut number: u64) {
        while number >= 0x80 {
            self.0.push(number as u8 | 0x80);
            number >>= 7;
        }
        self.0.push(number as u8);
    }

    /// Zigzag: 0, -1, 1, -2 … become 0, 1, 2, 3 …
    pub fn signed(&mut self, number: i64) {
        self.unsigned((number << 1 ^ number >> 63) as u64);
    }

    pub fn text(&mut self, text: &str) {
        self.unsigned(text.len() as u64);
        self.0.extend(text.as_bytes());
    }

    pub fn list<T>(&mut self, items: &[T], mut write: impl FnMut(&mut Self, &T)) {
        self.unsigned(items.len() as u64);
        items.iter().for_each(|item| write(self, item));
    }
}

pub(super) struct Reader<'a> {
    bytes: &'a [u8],
    position: usize,
}

impl<'a> Reader<'a> {
    pub fn new(bytes: &'a [u8], position: usize) -> Self {
        Self { bytes, position }
    }

    pub fn rest(&self) -> &'a [u8] {
        &self.bytes[self.position..]
    }

    #[cold]
    pub fn invalid(&self, cause: impl std::fmt::Display) -> BytecodeError {
        BytecodeError::Invalid(format!("before byte {}: {cause}", self.position))
    }

    pub fn bytes(&mut self, len: usize) -> Result<&'a [u8]> {
        let bytes = self.rest().get(..len).ok_or_else(|| self.invalid("the file ends too soon"))?;
        self.position += len;
        Ok(bytes)
    }

    /// The bytes that `read` goes through.
    pub fn passed_by(&mut self, read: impl FnOnce(&mut Self) -> Result<()>) -> Result<&'a [u8]> {
        let start = self.position;
        read(self)?;
        Ok(&self.bytes[start..self.position])
    }

    #[inline]
    pub fn byte(&mut self) -> Result<u8> {
        Ok(self.bytes(1)?[0])
    }

    #[inline]
    pub fn unsigned(&mut self) -> Result<u64> {
        let mut number = 0;
        for shift in (0..64).step_by(7) {
            let byte = self.byte()?;
            if shift == 63 && byte > 1 {
                break;
            } else if shift > 0 && byte == 0 {
                return Err(self.invalid("a number is not in its shortest form"));
            }
            number |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return Ok(number);
            }
        }
        Err(self.invalid("a number does not fit 64 bits"))
    }

    pub fn signed(&mut self) -> Result<i64> {
        let number = self.unsigned()?;
        Ok((number >> 1) as i64 ^ -((number & 1) as i64))
    }

    /// Narrows a number that was just read.
    pub fn fit<T: TryFrom<N>, N>(&self, number: N) -> Result<T> {
        T::try_from(number).map_err(|_| self.invalid("a number is out of range"))
    }

    pub fn index(&mut self) -> Result<u32> {
        let number = self.unsigned()?;
        self.fit(number)
    }

    /// The length of a list. Every item takes a byte or more, so no honest length exceeds the rest.
    pub fn count(&mut self) -> Result<usize> {
        match self.unsigned()? {
            count if count <= self.rest().len() as u64 => Ok(count as usize),
            count => {
                Err(self.invalid(format_args!("a length of {count} is more than the file holds")))
            }
        }
    }

    pub fn text(&mut self) -> Result<&'a str> {
        let len = self.count()?;
        str::from_utf8(self.bytes(len)?).map_err(|_| self.invalid("a string is not UTF-8"))
    }

    pub fn list<T>(&mut self, mut read: impl FnMut(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        (0..self.count()?).map(|_| read(self)).collect()
    }
}
