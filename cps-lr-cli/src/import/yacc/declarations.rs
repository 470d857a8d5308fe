//! Gives the declarations of symbols their meaning, and leaves the other directives to `settings`.

use std::collections::HashMap;

use cps_lr_core::cfg::{self, Associativity, TerminalId};

use super::model::{Imported, Level, Role, Token, Use};
use super::settings::Settings;
use crate::yacc::{Argument, Directive, Error, File, Key, Statement, Symbol};

#[derive(Default)]
pub struct Declared<'f, 's> {
    pub imported: Imported<'s>,
    /// An alias leads to its token.
    pub tokens: HashMap<Key<'s>, TerminalId>,
    /// The symbols of `%type` and `%nterm`.
    pub typed: HashMap<&'f Key<'s>, Option<&'s str>>,
    pub starts: Vec<&'f Symbol<'s>>,
    /// `%no-default-prec`
    pub needs_explicit_prec: bool,
    pub errors: Vec<Error>,
    settings: Settings,
}

pub fn read<'f, 's>(file: &'f File<'s>) -> Declared<'f, 's> {
    let mut declared = Declared::default();
    let error = declared.token(&Key::Name("error"), Role::Error);
    declared.tokens.insert(Key::Name("YYerror"), error);
    let directives = file.statements.iter().filter_map(|it| match it {
        Statement::Directive(directive) => Some(directive),
        Statement::Prologue | Statement::Rule(_) => None,
    });
    // Any declaration may use an alias that a later one introduces.
    let (tokens, others): (Vec<_>, Vec<_>) =
        directives.partition(|it| matches!(it.name, "token" | "term"));
    tokens
        .into_iter()
        .for_each(|it| declared.declare_tokens(it));
    others.into_iter().for_each(|it| declared.declare(it));
    declared.imported.construction = declared.settings.construction();
    declared.name_losses(file);
    declared
}

/// Each symbol with the `<type>` that is in force there.
fn tagged<'f, 's>(
    directive: &'f Directive<'s>,
) -> impl Iterator<Item = (&'f Symbol<'s>, Option<&'s str>)> {
    let mut tag = None;
    directive.arguments.iter().filter_map(move |argument| {
        match argument {
            Argument::Symbol(symbol) => return Some((symbol, tag)),
            Argument::Tag(new) => tag = Some(*new),
            Argument::Number(_) | Argument::Code(_) => {}
        }
        None
    })
}

impl<'f, 's> Declared<'f, 's> {
    /// The token of `key`, which gets `role` if it is new and not the end of the input.
    pub fn token(&mut self, key: &Key<'s>, role: Role) -> TerminalId {
        let role = if *key == Key::Name("YYEOF") {
            Role::End
        } else {
            role
        };
        let new = || self.imported.tokens.push(Token::new(key.clone(), role));
        *self.tokens.entry(key.clone()).or_insert_with(new)
    }

    /// `%token <type> NAME 300 "alias" …`
    fn declare_tokens(&mut self, directive: &Directive<'s>) {
        let (mut tag, mut last) = (None, None);
        for argument in &directive.arguments {
            match (argument, last) {
                (Argument::Tag(new), _) => tag = Some(*new),
                (Argument::Number(_) | Argument::Code(_), _) => {}
                (
                    Argument::Symbol(Symbol {
                        key: alias @ Key::Text(text),
                        ..
                    }),
                    Some(id),
                ) => {
                    self.tokens.entry(alias.clone()).or_insert(id);
                    self.imported.tokens[id].text = Some(text.bytes.clone());
                    last = None;
                }
                (Argument::Symbol(Symbol { key, .. }), _) => {
                    let id = self.token(key, Role::Variant);
                    self.set_tag(id, tag);
                    last = Some(id);
                }
            }
        }
        self.number_tokens(directive);
    }

    /// A number may follow a token that `%token` or a precedence line has declared.
    fn number_tokens(&mut self, directive: &Directive<'s>) {
        for pair in directive.arguments.windows(2) {
            match pair {
                [Argument::Symbol(symbol), Argument::Number(0)] => {
                    self.imported.tokens[self.tokens[&symbol.key]].role = Role::End;
                }
                [_, Argument::Number(_)] => self.imported.lose("the numbers of tokens"),
                _ => {}
            }
        }
    }

    fn set_tag(&mut self, id: TerminalId, tag: Option<&'s str>) {
        let token = &mut self.imported.tokens[id];
        token.tag = tag.or(token.tag);
    }

    fn declare(&mut self, directive: &'f Directive<'s>) {
        match &*directive.name.replace('_', "-") {
            "left" => self.declare_level(directive, Associativity::Left),
            "right" => self.declare_level(directive, Associativity::Right),
            "nonassoc" | "binary" => self.declare_level(directive, Associativity::Nonassoc),
            "precedence" => self.declare_level(directive, Associativity::Unspecified),
            "type" | "nterm" => self
                .typed
                .extend(tagged(directive).map(|(it, tag)| (&it.key, tag))),
            "start" => self.starts.extend(tagged(directive).map(|(it, _)| it)),
            "no-default-prec" => self.needs_explicit_prec = true,
            "default-prec" => self.needs_explicit_prec = false,
            // Every conflict gets an explicit resolution instead.
            "expect" | "expect-rr" => {}
            _ => self.settings.declare(directive),
        }
    }

    fn declare_level(&mut self, directive: &Directive<'s>, associativity: Associativity) {
        let members = Vec::new();
        let level = self.imported.levels.push(Level {
            associativity,
            members,
            warning: None,
        });
        for (Symbol { key, span }, tag) in tagged(directive) {
            let id = self.token(key, Role::Listed);
            self.set_tag(id, tag);
            if std::mem::replace(&mut self.imported.tokens[id].has_level, true) {
                let message = format!("`{key}` already has a precedence");
                self.errors.push(Error::new(span.clone(), message));
            }
            self.imported.levels[level].members.push(Use {
                symbol: cfg::Symbol::Terminal(id),
                is_quoted: !matches!(key, Key::Name(_)),
            });
        }
        self.number_tokens(directive);
    }

    fn name_losses(&mut self, file: &File<'_>) {
        if file
            .statements
            .iter()
            .any(|it| matches!(it, Statement::Prologue))
        {
            self.imported.lose("the code in `%{ … %}`");
        }
        if file.has_epilogue {
            self.imported.lose("the code after the second `%%`");
        }
        if let Some(ignored) = self.settings.ignored() {
            self.imported.lose(ignored);
        }
    }
}
