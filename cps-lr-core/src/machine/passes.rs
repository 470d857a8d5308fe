//! The optimisations that can be left out, to measure what each is worth.

#[derive(Clone, Copy, Debug)]
pub enum Pass {
    MinimalPush,
    DirectGoto,
    Fusion,
    Chains,
    Sharing,
    Twins,
    Counters,
    Lookups,
    Loops,
    Inlining,
}

impl Pass {
    /// Building this crate with `CPS_LR_WITHOUT=Fusion,Loops` leaves those two out.
    pub fn is_on(self) -> bool {
        option_env!("CPS_LR_WITHOUT")
            .is_none_or(|off| !off.split(',').any(|name| name == format!("{self:?}")))
    }
}
