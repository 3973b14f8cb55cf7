//! The WebAssembly shell. It converts values and does nothing else.
//!
//! Every call is synchronous, takes and gives plain objects, and throws an [`Error`] as a plain object.

mod convert;
mod counting;
mod exploring;
mod reading;
mod writing;

pub use counting::*;
pub use exploring::*;
pub use reading::*;
pub use writing::*;

use crate::error::Error;
use wasm_bindgen::prelude::*;

/// Makes a panic throw its message. The stack is not unwound, so the error is marked as `fatal`:
/// the instance must not be used again.
#[wasm_bindgen(start)]
fn start() {
    std::panic::set_hook(Box::new(|panic| {
        let error = JsValue::from(Error::from_panic(panic.payload()));
        js_sys::Reflect::set(&error, &"fatal".into(), &JsValue::TRUE).ok();
        wasm_bindgen::throw_val(error);
    }));
}
