//! The optimisations, and sets of them.

macro_rules! define_passes {
    ($($name:ident,)*) => {
        /// Each has a file of its name in `optimise`. Any set of them gives a correct parser.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Pass { $($name,)* }

        impl Pass {
            pub const ALL: [Self; [$(Self::$name),*].len()] = [$(Self::$name),*];
        }
    };
}

define_passes! {
    MinimalPush,
    ShareShifts,
    MergeStates,
    CountLists,
    InlineContinuations,
    SkipUnitRules,
    ShareGotos,
    DispatchUnitRules,
    RemoveDeadJoins,
    InlineReductions,
    MakeLoops,
    MergeArms,
    TabulateMatches,
    UnwindLists,
    HintInlining,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Passes(u32);

impl Passes {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self((1 << Pass::ALL.len()) - 1);

    pub fn contains(self, pass: Pass) -> bool {
        self.0 >> pass as u32 & 1 != 0
    }

    pub fn with(self, pass: Pass) -> Self {
        Self(self.0 | 1 << pass as u32)
    }

    pub fn without(self, pass: Pass) -> Self {
        Self(self.0 & !(1 << pass as u32))
    }
}

impl FromIterator<Pass> for Passes {
    fn from_iter<It: IntoIterator<Item = Pass>>(passes: It) -> Self {
        let bits = passes.into_iter().map(|pass| 1 << pass as u32);
        Self(bits.fold(0, |set, bit| set | bit))
    }
}

impl std::fmt::Debug for Passes {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let members = Pass::ALL.into_iter().filter(|&pass| self.contains(pass));
        f.debug_set().entries(members).finish()
    }
}
