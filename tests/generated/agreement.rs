//! The generator and the runtime share no code, so these hold their table format and limits together.

use std::collections::BTreeSet;

use cps_lr::__private as runtime;
use cps_lr_core::automaton::{Decision, Move, State};
use cps_lr_core::cfg::{Cfg, TerminalId};
use cps_lr_core::ids::Id;
use cps_lr_core::machine::{Machine, Source, limits};
use cps_lr_core::pipeline;
use proc_macro2::TokenStream;
use quote::quote;
use runtime::{Action, ManySlots, Slots, Tables, UsualSlots};

fn state(id: impl Id) -> runtime::StateId {
    runtime::StateId(id.index() as u16)
}

fn terminal(id: TerminalId) -> runtime::TerminalId {
    runtime::TerminalId(id.index() as u16)
}

fn production(id: impl Id) -> runtime::ProductionId {
    runtime::ProductionId(id.index() as u32)
}

fn nonterminal(id: impl Id) -> runtime::NonterminalId {
    runtime::NonterminalId(id.index() as u32)
}

fn action(chosen: Move) -> Action {
    match chosen {
        Move::Shift(target) => Action::Shift(state(target)),
        Move::Reduce(id) => Action::Reduce(production(id)),
        Move::Accept => Action::Accept,
    }
}

/// Compares the tables with the automaton, and then shows them to `inspect`.
fn read_back(options: TokenStream, grammar: TokenStream, inspect: impl Fn(&Tables<'_>)) {
    let analysis = pipeline::analyse(
        options,
        quote!(
            mod m {
                grammar! { #grammar }
            }
        ),
    );
    assert!(analysis.built.is_some(), "{:?}", analysis.diagnostics);
    let (source, machine) = (analysis.source().unwrap(), analysis.machine().unwrap());
    let tables = &Tables::new(&machine.tables.bytes, &machine.tables.text);
    let (cfg, automaton) = (&source.rules.cfg, source.automaton);

    assert_eq!(tables.end, terminal(cfg.end));
    assert!(
        cfg.error
            .is_none_or(|error| terminal(error) == tables.error())
    );
    assert_eq!(tables.state_count(), automaton.states.len());
    assert_eq!(tables.production_count(), cfg.productions.len());
    for (entry, &start) in automaton.starts.with_ids() {
        assert_eq!(tables.start(entry.index()), state(start));
    }
    for (id, it) in cfg.terminals.with_ids().filter(|it| it.0 <= cfg.end) {
        assert_eq!(tables.name(terminal(id)), it.name);
    }
    for (id, it) in cfg.productions.with_ids() {
        let id = production(id);
        let found = (tables.lhs(id), tables.length(id), tables.rank(id));
        assert_eq!(found, (nonterminal(it.lhs), it.rhs.len(), it.rank));
    }
    for (id, it) in automaton.states.with_ids() {
        compare_moves(tables, cfg, state(id), it);
    }
    compare_stacks(tables, source, &machine);
    inspect(tables);
}

fn compare_moves(tables: &Tables<'_>, cfg: &Cfg, id: runtime::StateId, it: &State) {
    assert_eq!(
        tables.sole_reduction(id),
        it.sole_reduction().map(production)
    );
    for rule in cfg.nonterminals.ids() {
        assert_eq!(tables.goto(id, nonterminal(rule)), it.goto(rule).map(state));
    }
    let default = it
        .default
        .map_or(Action::Error, |id| Action::Reduce(production(id)));
    assert_eq!(tables.action(id, tables.unknown()), default);
    for next in cfg.terminals.ids() {
        let is_refused = it.refused.contains(next) || tables.softened(terminal(next)).is_some();
        match (tables.action(id, terminal(next)), it.decision(cfg, next)) {
            (Action::Decide(decision), Some(expected)) => {
                let moves = |later: &[_]| Vec::from_iter(tables.moves(decision, later));
                let actions = |it: &Decision| Vec::from_iter(it.moves().into_iter().map(action));
                assert_eq!(moves(&[]), actions(&expected));
                if let Decision::Peek(cases) = expected {
                    for (later, rest) in cases {
                        assert_eq!(moves(&[terminal(later)]), actions(&rest));
                    }
                }
            }
            (found, Some(expected)) => assert_eq!([found], [action(expected.moves()[0])]),
            (found, None) => assert_eq!(found, if is_refused { Action::Error } else { default }),
        }
    }
}

fn compare_stacks(tables: &Tables<'_>, source: Source<'_>, machine: &Machine) {
    let (states, program) = (&source.automaton.states, &machine.program);
    for (id, it) in states.with_ids() {
        match (tables.any_predecessor(state(id)), it.symbol) {
            (Some(before), Some(symbol)) => {
                assert!(!program.pushes.has_top(id));
                assert_eq!(states[Id::new(before.index())].successor(symbol), Some(id));
            }
            (before, symbol) => {
                assert_eq!(
                    (before, program.pushes.has_top(id)),
                    (None, symbol.is_some())
                );
            }
        }
        if let Some(top) = program.states[id].and_then(|it| program.functions[it].parameters.last())
        {
            let types = Vec::from_iter(top.variables.iter().map(|it| it.ty()));
            assert_eq!(machine.cells[tables.top_cell(state(id)) as usize], types);
        }
    }
}

#[test]
fn the_roles_of_tokens() {
    let grammar = quote! {
        tokens T { X(u8), Do = "do", End = "end", Bar = "|", Plus = "+", Semi = ";", Open = "(", Close = ")" }
        pub s: () = { "do" separated1<sum, "|"> "end", "(" ";" sum ")" ";" }
        sum: () = { X, sum "+" X }
    };
    read_back(quote!(), grammar, |tables| {
        let mut roles = BTreeSet::new();
        for state in (0..tables.state_count() as u16).map(runtime::StateId) {
            for terminal in tables.terminals() {
                if let Action::Shift(target) = tables.action(state, terminal) {
                    roles.insert(format!(
                        "{} {:?}",
                        tables.name(terminal),
                        tables.role(target)
                    ));
                }
            }
        }
        let right = [
            "( Other",
            ") Closer { distance: 3 }",
            "+ Other",
            "; Semicolon",
            "; Terminator",
            "X Other",
            "do Keyword",
            "end Closer { distance: 2 }",
            "| Separator",
        ];
        assert_eq!(Vec::from_iter(roles), right);
    });
}

#[test]
fn the_tables_of_messages_and_recovery() {
    let fillers = (0..20).map(|n| quote::format_ident!("Filler{n}"));
    let grammar = quote! {
        tokens T { Name(u8), Get = "get", #(#fillers,)* Less = "<", Open = "(", Close = ")", Int(u16) }
        label Int = "a number";
        insert Name(0);
        soft "get" = Name(1);
        nonassoc "<";
        pub s: u8 = { e, "get" e, error => 0 }
        #[label("a value")]
        pub e: u8 = { Name, n:Int => n as u8, "(" e #[message("unclosed")] ")", l:e "<" r:e => l + r }
    };
    read_back(quote!(), grammar, |tables| {
        let [name, get, int] = [0, 1, 25].map(runtime::TerminalId);
        let facts = |it| {
            (
                tables.description(it),
                tables.is_insertable(it),
                tables.softened(it),
            )
        };
        assert_eq!(facts(name), ("Name", true, None));
        assert_eq!(facts(get), ("`get`", true, Some(name)));
        assert_eq!(facts(int), ("a number", false, None));
        let labels = tables.labels().map(|(rule, text, first)| {
            (
                rule.is_some(),
                text,
                Vec::from_iter(first.map(|it| tables.name(it))),
            )
        });
        assert_eq!(
            Vec::from_iter(labels),
            [(true, "a value", vec!["Name", "(", "Int"])]
        );
        let flags = |it| (tables.is_keyword(it), tables.is_literal(it));
        let [filler, less] = [2, 22].map(runtime::TerminalId);
        assert_eq!(
            [name, get, filler, less].map(flags),
            [(false, false), (true, true), (true, false), (false, true)]
        );
        let states = (0..tables.state_count() as u16).map(runtime::StateId);
        assert_eq!(
            Vec::from_iter(states.filter_map(|it| tables.message(it))),
            ["unclosed"]
        );
    });
}

#[test]
fn the_tables_of_peeks_and_forks() {
    let decides = |tables: &Tables<'_>| {
        let mut states = (0..tables.state_count() as u16).map(runtime::StateId);
        let decides = |at, next| matches!(tables.action(at, next), Action::Decide(_));
        assert!(states.any(|at| tables.terminals().any(|next| decides(at, next))));
    };
    let peeking =
        quote!(tokens T { A, B, C } pub s: () = { x B B, y B C } x: () = { A } y: () = { A });
    read_back(quote!(lookahead = 2), peeking, decides);
    let forking = quote!(tokens T { A } pub s: () = { #[rank(2)] s s, A });
    read_back(quote!(glr), forking, |tables| {
        decides(tables);
        let first = runtime::ProductionId(0);
        assert_eq!(
            (tables.production_text(first), tables.rule_name(first)),
            ("s = s s", "s")
        );
    });
}

#[test]
fn the_runtime_has_room_for_the_largest_grammar() {
    // The end of the input, `error` and the unknown terminal come after the tokens.
    let fits = [
        limits::MAX_TERMINALS + 2 < runtime::NO_LOOKAHEAD.into(),
        limits::MAX_STATES <= u16::MAX.into(),
        limits::MAX_NODES <= runtime::MAX_NONTERMINALS as usize,
        limits::MAX_SYMBOLS < u8::MAX.into(),
    ];
    assert_eq!(fits, [true; 4]);
    fn holds<S: Slots>(height: usize) -> bool {
        // A re-entry adds its origins to the frames, and unchecked calls can follow the last check.
        let first_slot = runtime::MAX_FRAMES + height + limits::LONGEST_CHAIN + 2;
        height <= S::MAX_HEIGHT && first_slot <= S::FIRST_SLOT_MASK
    }
    assert!(holds::<UsualSlots>(limits::USUAL_HEIGHT));
    assert!(holds::<ManySlots>(limits::MAX_SYMBOLS + 1));
}
