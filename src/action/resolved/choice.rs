//! The choice of the way.

use super::general::General;
use super::module::Module;
use crate::action::piece::Piece;
use crate::action::question::Window;
use crate::action::request::Request;
use crate::action::tor::in_window;
use crate::algebra::monomial::Monomial;
use crate::error::Result;
use crate::field::Field;
use crate::problem::Instance;

pub fn pieces<F: Field, M: Monomial>(
    request: &Request<'_>,
    instance: &Instance<F, M>,
    window: &Window,
) -> Result<Vec<Piece>> {
    let module = Module::new(request, instance, window)?;
    in_window(request, General::new(request, &module)?.pieces()?)
}
