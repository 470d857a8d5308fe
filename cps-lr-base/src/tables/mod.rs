//! The automaton as compact tables, for the cold paths: errors, recovery, pushing and GLR.
//!
//! The generator's `machine::tables` writes this format, and a test reads back all that it writes.
//! It is a run of sections, each a count
//! and that many little-endian `u32` words. A sparse row is a list of offsets into `elements`, one
//! for each sixteen columns; equal rows and equal runs of elements are stored once.

mod moves;
pub mod summary;
pub mod terminal_set;
mod words;

use words::Words;

macro_rules! define_ids {
    ($($name:ident($repr:ty)),*) => {$(
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(pub $repr);

        impl $name {
            #[inline]
            pub const fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

define_ids!(
    StateId(u16),
    TerminalId(u16),
    NonterminalId(u32),
    ProductionId(u32),
    DecisionId(u32)
);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Shift(StateId),
    Reduce(ProductionId),
    Accept,
    Error,
    /// Several moves, of which later tokens or GLR choose one. See [`Tables::moves`].
    Decide(DecisionId),
}

/// What the token that enters a state is to a reader.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Other,
    /// A fixed word with none of the roles below.
    Keyword,
    /// A comma, or what else stands between the items of a built-in list.
    Separator,
    /// A semicolon that does not end an alternative.
    Semicolon,
    /// A semicolon that does.
    Terminator,
    /// A closing bracket or a word like `end`. What it closes is `distance` symbols before it.
    Closer {
        distance: usize,
    },
}

impl Role {
    /// Whether the token neither separates nor ends anything.
    #[inline]
    pub fn is_plain(self) -> bool {
        matches!(self, Self::Other | Self::Keyword)
    }
}

const RUN: usize = 16;
const STATE_WORDS: usize = 8;

#[derive(Debug)]
pub struct Tables<'a> {
    /// The end of the input, which follows the tokens. `error` may follow it.
    pub end: TerminalId,
    starts: Words<'a>,
    /// Action row, goto row, default action, whether that is the sole action, predecessor,
    /// message, top cell, role.
    states: Words<'a>,
    /// Name, what a message calls it, its flags, what it softens to. From the lowest bit, the flags
    /// tell whether it can be inserted, is a keyword, and has its text for a name.
    terminals: Words<'a>,
    /// Left side, length, rank.
    productions: Words<'a>,
    /// Under `glr`: the text of each production, then the name of its left side.
    production_texts: Words<'a>,
    /// For each decision a count, then that many of: action, length, the later tokens.
    decisions: Words<'a>,
    /// Nonterminal, text, the row of its first set. The widest comes first.
    labels: Words<'a>,
    /// Offsets into `summaries`: of the separators, of the typical operators, and then of each
    /// state's record. Tables without a typed parser have none.
    summary_offsets: Words<'a>,
    /// Sets of terminals, as bits, and records. A record is a demand, the set of operators, a count,
    /// then that many of: a rule's name, its first set.
    summaries: Words<'a>,
    rows: Words<'a>,
    elements: Words<'a>,
    /// Where each text starts in `text`, and where the last ends.
    text_offsets: Words<'a>,
    text: &'a str,
}

impl<'a> Tables<'a> {
    pub const fn new(bytes: &'a [u8], text: &'a str) -> Self {
        let mut words = Words(bytes.as_chunks().0);
        Self {
            end: TerminalId(words.next_section().get(0) as u16),
            starts: words.next_section(),
            states: words.next_section(),
            terminals: words.next_section(),
            productions: words.next_section(),
            production_texts: words.next_section(),
            decisions: words.next_section(),
            labels: words.next_section(),
            summary_offsets: words.next_section(),
            summaries: words.next_section(),
            rows: words.next_section(),
            elements: words.next_section(),
            text_offsets: words.next_section(),
            text,
        }
    }

    /// The `error` symbol. Every grammar has its number, though few have a use for it.
    #[inline]
    pub const fn error(&self) -> TerminalId {
        TerminalId(self.end.0.wrapping_add(1))
    }

    /// Stands for an unlisted token or a lexer error: no state takes it.
    #[inline]
    pub const fn unknown(&self) -> TerminalId {
        TerminalId(self.end.0.wrapping_add(2))
    }

    /// The tokens and the end of the input.
    #[inline]
    pub fn terminals(&self) -> impl DoubleEndedIterator<Item = TerminalId> + Clone + use<> {
        (0..=self.end.0).map(TerminalId)
    }

    #[inline]
    pub const fn state_count(&self) -> usize {
        self.states.0.len() / STATE_WORDS
    }

    pub fn production_count(&self) -> usize {
        self.productions.0.len() / 3
    }

    #[inline]
    pub fn start(&self, entry: usize) -> StateId {
        StateId(self.starts.get(entry) as u16)
    }

    /// What `state` does on `terminal`, its default reduction included.
    #[inline]
    pub fn action(&self, state: StateId, terminal: TerminalId) -> Action {
        match self.element(self.state_word(state, 0) as usize, terminal.index()) {
            0 => decode(self.state_word(state, 2)),
            element => decode(element),
        }
    }

    #[inline]
    pub fn goto(&self, state: StateId, nonterminal: NonterminalId) -> Option<StateId> {
        let element = self.element(self.state_word(state, 1) as usize, nonterminal.index());
        element.checked_sub(1).map(|target| StateId(target as u16))
    }

    /// The reduction of a state that makes it without fetching a token.
    #[inline]
    pub fn sole_reduction(&self, state: StateId) -> Option<ProductionId> {
        match decode(self.state_word(state, 2)) {
            Action::Reduce(production) if self.state_word(state, 3) != 0 => Some(production),
            _ => None,
        }
    }

    /// `None` if the typed parser pushes the origin that `state` was entered from. Otherwise it
    /// makes no difference which that was, and this is one that it could have been.
    #[inline]
    pub fn any_predecessor(&self, state: StateId) -> Option<StateId> {
        optional(self.state_word(state, 4)).map(|id| StateId(id as u16))
    }

    /// The author's message for a failure in `state`.
    #[inline]
    pub fn message(&self, state: StateId) -> Option<&'a str> {
        optional(self.state_word(state, 5)).map(|id| self.text(id as usize))
    }

    /// The number by which `Grammar::discard` knows what the top symbol of `state` carries.
    #[inline]
    pub fn top_cell(&self, state: StateId) -> u32 {
        self.state_word(state, 6)
    }

    #[inline]
    pub fn role(&self, state: StateId) -> Role {
        let word = self.state_word(state, 7) as usize;
        match word & 7 {
            1 => Role::Keyword,
            2 => Role::Separator,
            3 => Role::Semicolon,
            4 => Role::Terminator,
            5 => Role::Closer {
                distance: word >> 3,
            },
            _ => Role::Other,
        }
    }

    /// `+`, `Int` or `end of input`.
    pub fn name(&self, terminal: TerminalId) -> &'a str {
        self.text(self.terminal_word(terminal, 0) as usize)
    }

    /// What a message calls it: its label, or its name, with backquotes if that is its text.
    pub fn description(&self, terminal: TerminalId) -> &'a str {
        self.text(self.terminal_word(terminal, 1) as usize)
    }

    /// Whether `Grammar::insertion` can make this token.
    #[inline]
    pub fn is_insertable(&self, terminal: TerminalId) -> bool {
        self.has_flag(terminal, 1)
    }

    /// Whether the token is one fixed word, which its name spells but for case.
    #[inline]
    pub fn is_keyword(&self, terminal: TerminalId) -> bool {
        self.has_flag(terminal, 2)
    }

    /// Whether its name is the token's own text.
    #[inline]
    pub fn is_literal(&self, terminal: TerminalId) -> bool {
        self.has_flag(terminal, 4)
    }

    #[inline]
    fn has_flag(&self, terminal: TerminalId, flag: u32) -> bool {
        terminal < self.end && self.terminal_word(terminal, 2) & flag != 0
    }

    /// What a soft keyword counts as where it cannot be taken as itself.
    #[inline]
    pub fn softened(&self, terminal: TerminalId) -> Option<TerminalId> {
        if terminal >= self.end {
            return None;
        }
        optional(self.terminal_word(terminal, 3)).map(|id| TerminalId(id as u16))
    }

    #[inline]
    pub fn lhs(&self, production: ProductionId) -> NonterminalId {
        NonterminalId(self.production_word(production, 0))
    }

    #[inline]
    pub fn length(&self, production: ProductionId) -> usize {
        self.production_word(production, 1) as usize
    }

    #[inline]
    pub fn rank(&self, production: ProductionId) -> Option<u16> {
        optional(self.production_word(production, 2)).map(|rank| rank as u16)
    }

    /// `expr = expr "+" expr`. Only the tables of a `glr` grammar have it.
    pub fn production_text(&self, production: ProductionId) -> &'a str {
        self.text(self.production_texts.field(production.index(), 2, 0) as usize)
    }

    /// The name of the left side. Only the tables of a `glr` grammar have it.
    pub fn rule_name(&self, production: ProductionId) -> &'a str {
        self.text(self.production_texts.field(production.index(), 2, 1) as usize)
    }

    /// The moves of a decision that suit `later`, the tokens known to follow the current one.
    /// Each comes once, and none is `Error` or `Decide`. For a GLR fork they come in the order
    /// by which `Input::choose` numbers them.
    pub fn moves(
        &self,
        decision: DecisionId,
        later: &[TerminalId],
    ) -> impl Iterator<Item = Action> {
        let words = self.decisions;
        let (mut at, mut previous) = (decision.index().wrapping_add(1), 0);
        (0..words.get(decision.index())).filter_map(move |_| {
            let (head, first) = (words.part(at, 2), at.wrapping_add(2));
            let (element, path) = (head.bits(0), first..first.wrapping_add(head.get(1)));
            at = path.end;
            let suits = path
                .zip(later)
                .all(|(word, token)| words.get(word) == token.index());
            (suits && core::mem::replace(&mut previous, element) != element)
                .then(|| decode(element))
        })
    }

    /// Each label, the widest first: its rule unless inlined, its text, and the terminals it begins with.
    pub fn labels(
        &self,
    ) -> impl Iterator<
        Item = (
            Option<NonterminalId>,
            &'a str,
            impl Iterator<Item = TerminalId> + Clone,
        ),
    > {
        self.labels.0.as_chunks::<3>().0.iter().map(move |label| {
            let label = Words(label);
            let row = label.get(2);
            let first = self
                .terminals()
                .filter(move |terminal| self.element(row, terminal.index()) != 0);
            (
                optional(label.bits(0)).map(NonterminalId),
                self.text(label.get(1)),
                first,
            )
        })
    }

    #[inline]
    fn state_word(&self, state: StateId, word: usize) -> u32 {
        self.states.field(state.index(), STATE_WORDS, word)
    }

    #[inline]
    fn terminal_word(&self, terminal: TerminalId, word: usize) -> u32 {
        self.terminals.field(terminal.index(), 4, word)
    }

    #[inline]
    fn production_word(&self, production: ProductionId, word: usize) -> u32 {
        self.productions.field(production.index(), 3, word)
    }

    #[inline]
    fn element(&self, row: usize, column: usize) -> u32 {
        let run = self.rows.get(row.wrapping_add(column / RUN));
        self.elements.bits(run.wrapping_add(column % RUN))
    }

    fn text(&self, id: usize) -> &'a str {
        let (start, end) = (id, id.wrapping_add(1));
        let range = self.text_offsets.get(start)..self.text_offsets.get(end);
        self.text.get(range).unwrap_or_default()
    }
}

/// Zero is `None`, and any other word is one more than its value.
#[inline]
fn optional(word: u32) -> Option<u32> {
    word.checked_sub(1)
}

#[inline]
fn decode(element: u32) -> Action {
    let payload = element >> 3;
    match element & 7 {
        1 => Action::Shift(StateId(payload as u16)),
        2 => Action::Reduce(ProductionId(payload)),
        3 => Action::Accept,
        4 => Action::Decide(DecisionId(payload)),
        _ => Action::Error,
    }
}
