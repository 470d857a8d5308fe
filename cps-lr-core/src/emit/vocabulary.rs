//! How the state functions spell variables, continuations, answers, terminals and each other.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{ToTokens, quote};
use syn::Lifetime;

use super::terminals::scaffold;
use super::{Compiled, Emitter, Reader, chunks, ident, number};
use crate::cfg::{Cfg, EntryId, NonterminalId, Symbol, TerminalId};
use crate::grammar::Rules;
use crate::ids::IdVec;
use crate::machine::ir::{
    Field, Function, FunctionId, Goal, LookupId, Program, Variable, VariableType, word_for,
};

pub struct Vocabulary<'a> {
    pub(super) emitter: &'a Emitter<'a>,
    pub cfg: &'a Cfg,
    pub rules: &'a Rules,
    pub program: &'a Program,
    pub function_paths: IdVec<FunctionId, TokenStream>,
    /// A person gets names. Numbers are far quicker to compile.
    pub terminal_patterns: IdVec<TerminalId, TokenStream>,
    terminal_names: IdVec<TerminalId, Ident>,
    pub is_small: bool,
    pub turbofish: Option<TokenStream>,
    /// What all state functions have: generic parameters, a first parameter and a `where` clause.
    pub generics: TokenStream,
    pub parser_parameter: TokenStream,
    pub where_clause: TokenStream,
    start_goals: IdVec<EntryId, GoalSpelling>,
    rule_goals: IdVec<NonterminalId, GoalSpelling>,
}

pub struct GoalSpelling {
    /// The type that stands for it.
    pub ty: TokenStream,
    /// The type of what it carries.
    pub carried: TokenStream,
    /// A continuation for it that returns to the function that names it.
    pub here: Ident,
}

/// One part stands for itself.
pub fn tuple(parts: Vec<impl ToTokens>) -> TokenStream {
    match &parts[..] {
        [only] => only.to_token_stream(),
        _ => quote!((#(#parts),*)),
    }
}

pub fn function_path(Compiled { cfg, machine, .. }: Compiled<'_>, id: FunctionId) -> TokenStream {
    let program = &machine.program;
    let name = ident(&program.function_name(id, cfg));
    chunks::path(program.functions[id].chunk, &name)
}

pub fn lookup_name(id: LookupId) -> Ident {
    ident(&format!("__LOOKUP_{id}"))
}

/// The continuation parameter with this index.
pub fn continuation_name(index: usize) -> Ident {
    ident(&format!("__k{}", index + 1))
}

/// The lifetime of that parameter.
pub fn lifetime(index: usize) -> Lifetime {
    Lifetime::new(&format!("'__k{}", index + 1), Span::call_site())
}

/// The expression or pattern for alternative `index` of `count`.
pub fn one_of(count: usize, index: usize, inner: TokenStream) -> TokenStream {
    if count == 1 {
        return inner;
    }
    let (name, variant) = (one_of_name(count), variant_name(index));
    quote!(#name::#variant(#inner))
}

pub fn one_of_type(alternatives: &[TokenStream]) -> TokenStream {
    match alternatives {
        [] => quote!(__rt::Infallible),
        [only] => only.clone(),
        _ => {
            let name = one_of_name(alternatives.len());
            quote!(#name<#(#alternatives),*>)
        }
    }
}

pub fn one_of_definition(count: usize) -> TokenStream {
    let (name, variants) = (
        one_of_name(count),
        Vec::from_iter((0..count).map(variant_name)),
    );
    quote!(enum #name<#(#variants),*> { #(#variants(#variants)),* })
}

fn one_of_name(count: usize) -> Ident {
    ident(&format!("__OneOf{count}"))
}

fn variant_name(index: usize) -> Ident {
    ident(&format!("K{}", index + 1))
}

fn goal_name(cfg: &Cfg, goal: Goal) -> Ident {
    ident(&match goal {
        Goal::Start(entry) => format!("Start{entry}"),
        Goal::Rule(rule) => format!("{}_{rule}", word_for(cfg, Symbol::Nonterminal(rule))),
    })
}

impl<'a> Vocabulary<'a> {
    pub(super) fn new(emitter: &'a Emitter<'a>, compiled: Compiled<'a>) -> Self {
        let (cfg, program) = (compiled.cfg, &compiled.machine.program);
        let mut terminal_names = emitter.surface.tokens.map(|token| scaffold(&token.variant));
        terminal_names.push(ident("EndOfInput"));
        terminal_names.push(ident("__error"));
        let spelling = |goal| {
            let (name, fields) = (goal_name(cfg, goal), &program.goal_types.of(goal).fields);
            let types = fields
                .iter()
                .map(|it: &Field| emitter.type_in_states(it.ty()));
            GoalSpelling {
                ty: quote!(__rule::#name),
                carried: tuple(types.collect()),
                here: ident(&format!("__here_{name}")),
            }
        };
        let pattern = |(id, name): (TerminalId, &Ident)| match emitter.reader {
            Reader::Person => quote!(__t::#name),
            Reader::Compiler | Reader::Editor => number(id).into_token_stream(),
        };
        let functions = program.functions.ids();
        let (grammar, parameters) = (
            emitter.grammar_type(),
            emitter.surface.generics.params.iter(),
        );
        Self {
            emitter,
            cfg,
            rules: compiled.rules,
            program,
            function_paths: functions.map(|id| function_path(compiled, id)).collect(),
            terminal_patterns: terminal_names.with_ids().map(pattern).collect(),
            terminal_names,
            is_small: compiled.machine.is_small,
            turbofish: emitter.turbofish(),
            generics: quote!(#(#parameters,)* __I: __Input<#grammar>),
            parser_parameter: quote!(__p: &mut __Parser<#grammar, __I>),
            where_clause: emitter.surface.generics.where_clause.to_token_stream(),
            start_goals: cfg.entries.ids().map(Goal::Start).map(spelling).collect(),
            rule_goals: (cfg.nonterminals.ids().map(Goal::Rule).map(spelling)).collect(),
        }
    }

    pub fn goal(&self, goal: Goal) -> &GoalSpelling {
        match goal {
            Goal::Start(entry) => &self.start_goals[entry],
            Goal::Rule(rule) => &self.rule_goals[rule],
        }
    }

    pub fn variable(&self, variable: Variable) -> Ident {
        ident(&format!("__{}", variable.name(self.cfg)))
    }

    /// The names that bind these variables.
    pub fn variables(&self, variables: &[Variable]) -> TokenStream {
        tuple(variables.iter().map(|&it| self.variable(it)).collect())
    }

    pub fn type_name(&self, ty: VariableType) -> TokenStream {
        self.emitter.type_in_states(ty)
    }

    pub fn continuation_type(&self, function: &Function, index: usize) -> TokenStream {
        let (lifetime, ty) = (
            lifetime(index),
            &self.goal(function.continuations[index].goal).ty,
        );
        quote!(__Cont<#lifetime, #ty>)
    }

    pub fn answer_type(&self, function: &Function, index: usize) -> TokenStream {
        let (lifetime, ty) = (
            lifetime(index),
            &self.goal(function.continuations[index].goal).carried,
        );
        quote!(__Answer<#lifetime, #ty>)
    }

    /// The names of terminals, of goals and of lookup tables.
    pub fn definitions(&self) -> TokenStream {
        let terminals = self.terminal_names.with_ids().map(|(id, name)| {
            let id = number(id);
            quote!(pub const #name: u16 = #id;)
        });
        let starts = self.start_goals.ids().map(|entry| {
            let (name, entry) = (goal_name(self.cfg, Goal::Start(entry)), number(entry));
            quote!(pub type #name = Start<#entry>;)
        });
        let rules = self.rule_goals.ids().map(|rule| {
            let (name, rule) = (goal_name(self.cfg, Goal::Rule(rule)), number(rule));
            quote!(pub type #name = Rule<#rule>;)
        });
        let lookups = self.program.lookups.with_ids().map(|(id, bytes)| {
            let (name, length) = (lookup_name(id), Literal::usize_unsuffixed(bytes.len()));
            let bytes = Literal::byte_string(bytes);
            quote!(static #name: [u8; #length] = *#bytes;)
        });
        let names =
            (self.emitter.reader == Reader::Person).then(|| quote!(mod __t { #(#terminals)* }));
        let goals = self.start_goals.iter().chain(self.rule_goals.iter());
        let fresh = goals.map(|GoalSpelling { ty, here, .. }| quote!(const #here: __Cont<'static, #ty> = __Cont::HERE;));
        quote! {
            type __Offset = __rt::usize;
            #names
            mod __rule { use super::__rt::{Rule, Start}; #(#starts)* #(#rules)* }
            #(#fresh)*
            #(#lookups)*
        }
    }
}

impl Emitter<'_> {
    fn type_in_states(&self, ty: VariableType) -> TokenStream {
        match (ty, self.types.location()) {
            (VariableType::Offset, None) => quote!(__Offset),
            _ => self.variable_type(ty),
        }
    }

    pub(super) fn variable_type(&self, ty: VariableType) -> TokenStream {
        match ty {
            VariableType::Value(ty) => self.types.get(ty).clone(),
            VariableType::Offset => self.offset_type(),
            VariableType::Terminal => quote!(__rt::Shifted),
            VariableType::Count => quote!(__rt::Count),
        }
    }
}

/// The field of `__Grammar` that parks variables of this type.
pub fn stack_name(ty: VariableType) -> Ident {
    match ty {
        VariableType::Value(ty) => ident(&format!("stack_{ty}")),
        VariableType::Offset => ident("offsets"),
        VariableType::Terminal => ident("terminals"),
        VariableType::Count => ident("counts"),
    }
}

/// The field of `__Grammar` that gets the value of a whole parse.
pub fn accepted_name(entry: EntryId) -> Ident {
    ident(&format!("accepted_{entry}"))
}
