//! Resolves the symbols of the rules, and makes a rule of each mid-rule action, as yacc does.

use std::collections::HashMap;
use std::ops::Range;

use cps_lr_core::cfg::{self, Associativity, NonterminalId, TerminalId};

use super::declarations::Declared;
use super::model::{Alternative, Imported, Level, Role, Rule, Token, Use};
use crate::yacc::{Error, File, Item, Key, Statement, Symbol};

struct Reader<'f, 's> {
    declared: Declared<'f, 's>,
    rules: HashMap<&'s str, NonterminalId>,
    /// The name of a level below all others, once an alternative needs it.
    no_precedence: Option<TerminalId>,
}

pub fn read<'f, 's>(
    file: &'f File<'s>,
    declared: Declared<'f, 's>,
) -> Result<Imported<'s>, Vec<Error>> {
    let mut reader = Reader {
        declared,
        rules: HashMap::new(),
        no_precedence: None,
    };
    let written = file.statements.iter().filter_map(|it| match it {
        Statement::Rule(rule) => Some(rule),
        Statement::Prologue | Statement::Directive(_) => None,
    });
    let defined = Vec::from_iter(written.filter_map(|it| Some((reader.define(&it.name)?, it))));
    for (id, rule) in defined {
        if reader.declared.imported.rules[id].alternatives.is_empty() {
            reader.declared.imported.order.push(id);
        }
        rule.alternatives
            .iter()
            .for_each(|items| reader.alternative(id, items));
    }
    reader.mark_starts();
    reader.finish()
}

fn by_name(symbol: cfg::Symbol) -> Use {
    Use {
        symbol,
        is_quoted: false,
    }
}

impl<'s> Reader<'_, 's> {
    fn fail<T>(&mut self, symbol: &Symbol<'_>, complaint: &str) -> Option<T> {
        let message = format!("`{}` {complaint}", symbol.key);
        self.declared
            .errors
            .push(Error::new(symbol.span.clone(), message));
        None
    }

    fn define(&mut self, symbol: &Symbol<'s>) -> Option<NonterminalId> {
        let (Key::Name(name), None) = (&symbol.key, self.declared.tokens.get(&symbol.key)) else {
            return self.fail(symbol, "is a token, so it cannot have a rule");
        };
        if !self.rules.contains_key(name) {
            let id = self.new_rule(name, symbol.span.clone());
            self.declared.imported.rules[id].tag =
                self.declared.typed.get(&symbol.key).copied().flatten();
            self.rules.insert(name, id);
        }
        self.rules.get(name).copied()
    }

    fn new_rule(&mut self, name: &'s str, span: Range<usize>) -> NonterminalId {
        self.declared.imported.rules.push(Rule {
            name,
            identifier: String::new(),
            span,
            tag: None,
            is_mid_rule: false,
            is_start: false,
            alternatives: Vec::new(),
            warning: None,
        })
    }

    fn alternative(&mut self, rule: NonterminalId, items: &[Item<'s>]) {
        let mut alternative = Alternative::empty(rule);
        let mut prec = None;
        for item in items {
            if matches!(item, Item::Symbol(_) | Item::Action(_) | Item::Predicate(_))
                && let Some(code) = alternative.action.take()
            {
                alternative.symbols.push(self.mid_rule(rule, code));
            }
            let imported = &mut self.declared.imported;
            match item {
                Item::Symbol(symbol) => alternative.symbols.extend(self.symbol(symbol)),
                Item::Action(code) => alternative.action = Some(code),
                Item::Predicate(code) => {
                    imported.lose("the effect of `%?{ … }`, whose code is kept as an action's is");
                    alternative.action = Some(code);
                }
                Item::Prec(symbol) => prec = Some(symbol),
                Item::Dprec(rank) if imported.construction.glr => alternative.rank = Some(*rank),
                Item::Dprec(_) => {
                    imported.lose("`%dprec`, which has no effect without `%glr-parser`")
                }
                Item::Merge => imported.lose("`%merge`: `parse_forest` gives every parse instead"),
                Item::Assertion => {}
            }
        }
        alternative.prec = self.precedence(prec, &alternative.symbols);
        self.add(alternative);
    }

    fn add(&mut self, alternative: Alternative<'s>) {
        let Imported {
            rules,
            alternatives,
            ..
        } = &mut self.declared.imported;
        rules[alternative.rule]
            .alternatives
            .push(alternatives.push(alternative));
    }

    fn mid_rule(&mut self, outer: NonterminalId, code: &'s str) -> Use {
        let Rule { name, span, .. } = &self.declared.imported.rules[outer];
        let id = self.new_rule(name, span.clone());
        self.declared.imported.rules[id].is_mid_rule = true;
        self.declared.imported.order.push(id);
        self.add(Alternative {
            action: Some(code),
            ..Alternative::empty(id)
        });
        by_name(cfg::Symbol::Nonterminal(id))
    }

    fn symbol(&mut self, symbol: &Symbol<'s>) -> Option<Use> {
        let key = &symbol.key;
        if let Key::Name(name) = key
            && !matches!(*name, "YYEOF" | "YYUNDEF")
            && !self.declared.tokens.contains_key(key)
        {
            if !self.rules.contains_key(name) && !self.declared.typed.contains_key(key) {
                self.fail::<()>(symbol, "is neither declared as a token nor given a rule");
            }
            // This also keeps further uses of an unknown name from being reported.
            return self
                .define(symbol)
                .map(cfg::Symbol::Nonterminal)
                .map(by_name);
        }
        let id = self.declared.token(key, Role::Variant);
        self.note_use_in_rule(id);
        Some(Use {
            symbol: cfg::Symbol::Terminal(id),
            is_quoted: !matches!(key, Key::Name(_)),
        })
    }

    fn note_use_in_rule(&mut self, id: TerminalId) {
        let imported = &mut self.declared.imported;
        let Token { key, role, .. } = &imported.tokens[id];
        match role {
            Role::End => imported.lose(format!(
                "the end of the input inside a rule: the lexer must yield `{key}`"
            )),
            Role::Error if imported.construction.glr => {
                imported.lose("recovery under `glr`: `error` is a token that no lexer yields");
            }
            Role::Error => return,
            Role::Variant | Role::Listed | Role::LevelName => {}
        }
        imported.tokens[id].role = Role::Variant;
    }

    /// The argument of `#[prec]`.
    fn precedence(&mut self, prec: Option<&Symbol<'s>>, symbols: &[Use]) -> Option<Use> {
        match prec {
            Some(
                symbol @ Symbol {
                    key: Key::Name(name),
                    ..
                },
            ) if self.rules.contains_key(name) => {
                return self.fail(symbol, "is a rule, and `%prec` needs a token");
            }
            Some(Symbol { key, .. }) => {
                if let Some(&id) = self.declared.tokens.get(key)
                    && let token @ Token {
                        has_level: true, ..
                    } = &mut self.declared.imported.tokens[id]
                {
                    if token.role == Role::Listed && token.text.is_none() {
                        token.role = Role::LevelName;
                    }
                    return Some(Use {
                        symbol: cfg::Symbol::Terminal(id),
                        is_quoted: !matches!(key, Key::Name(_)),
                    });
                }
            }
            None if self.declared.needs_explicit_prec => {}
            None => return None,
        }
        self.cancel_precedence(symbols)
    }

    /// yacc lets a shift win over a reduction without precedence, and so does the loosest level.
    fn cancel_precedence(&mut self, symbols: &[Use]) -> Option<Use> {
        let tokens = &mut self.declared.imported.tokens;
        let last_token = symbols.iter().rev().find_map(|it| match it.symbol {
            cfg::Symbol::Terminal(id) => Some(id),
            cfg::Symbol::Nonterminal(_) => None,
        });
        last_token.filter(|&id| tokens[id].has_level)?;
        let new = || tokens.push(Token::new(Key::Name("NO_PRECEDENCE"), Role::LevelName));
        Some(by_name(cfg::Symbol::Terminal(
            *self.no_precedence.get_or_insert_with(new),
        )))
    }

    fn mark_starts(&mut self) {
        let starts = std::mem::take(&mut self.declared.starts);
        for symbol in &starts {
            match symbol.key {
                Key::Name(name) if self.rules.contains_key(name) => {
                    self.declared.imported.rules[self.rules[name]].is_start = true;
                }
                _ => _ = self.fail::<()>(symbol, "has no rule, so it cannot be a start symbol"),
            }
        }
        match self.declared.imported.rules.first_mut() {
            Some(first) => first.is_start |= starts.is_empty(),
            None if !self.declared.errors.is_empty() => {}
            None => self
                .declared
                .errors
                .push(Error::new(0..0, "this grammar has no rules")),
        }
    }

    fn finish(self) -> Result<Imported<'s>, Vec<Error>> {
        let Declared {
            mut imported,
            mut errors,
            typed,
            ..
        } = self.declared;
        if !errors.is_empty() {
            errors.sort_by_key(|error| error.span.start);
            return Err(errors);
        }
        for token in imported.tokens.iter_mut() {
            token.tag = token.tag.or(typed.get(&token.key).copied().flatten());
        }
        if let Some(id) = self.no_precedence {
            imported.levels.push(Level {
                associativity: Associativity::Unspecified,
                members: vec![by_name(cfg::Symbol::Terminal(id))],
                warning: None,
            });
            imported.levels.rotate_right(1);
        }
        Ok(imported)
    }
}
