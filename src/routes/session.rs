//! One count, from a curve to its evidence.

use super::context::{Context, Routine};
use super::options::Options;
use super::table::ANY_ROUTE;
use crate::engine;
use crate::error::Result;
use crate::evidence::Evidence;
use crate::spec::CurveSpec;
use std::cell::Ref;
use std::rc::Rc;

/// A count in progress.
pub(crate) struct Session {
    /// Hands out the jobs, and takes their outcomes.
    pub engine: engine::Session,
    context: Rc<Context>,
}

impl Session {
    /// Chooses the route and plans the first round. What is hopeless is refused here.
    pub fn new(curve: &CurveSpec, options: Options) -> Result<Self> {
        Self::by(ANY_ROUTE.count, curve, options)
    }

    /// The same by a given way.
    pub fn by(routine: Routine, curve: &CurveSpec, options: Options) -> Result<Self> {
        let options = Options { threads: options.threads.max(1), ..options };
        let context = Rc::new(Context::new(curve, options, ANY_ROUTE)?);
        let shared = context.clone();
        let script = async move {
            let answer = routine(&shared).await?;
            shared.edit(|evidence| evidence.conclude(answer));
            Ok(())
        };
        Ok(Self { engine: engine::Session::start(context.rounds.clone(), Box::pin(script))?, context })
    }

    /// What is known so far.
    pub fn evidence(&self) -> Ref<'_, Evidence> {
        self.context.evidence.borrow()
    }
}
