//! The tokens of ECMAScript 5.1.
//!
//! A debug build of logos makes a native call for each skipped match, and for each turn of a loop
//! that is more than one character class. So callbacks read the strings, the comments and the
//! names that are not ASCII, and only a run of plain spaces is skipped here.

use std::borrow::Cow;

use logos::{Lexer, Logos};

use super::ast::Regex;
use super::scan::{self, Gap, LexError, Scanned};

#[cps_lr::cps_tokens]
#[derive(Logos, Clone, Debug, PartialEq)]
#[logos(error = LexError, skip r"[ \t\x0B\x0C]+")]
#[logos(subpattern word = "[A-Za-z$_][A-Za-z0-9$_]*")]
#[logos(subpattern integer = "0|[1-9][0-9]*|0[0-7]*[89][0-9]*")]
#[rustfmt::skip]
pub enum Token<'src> {
    #[regex("(?&word)", |lexer| Cow::from(lexer.slice()))]
    Name(Cow<'src, str>),
    /// Its callback gives a `Name` or a `Reserved` in its place.
    #[regex(r"(?&word)?[\\[^\x00-\x7F\p{Z}\uFEFF]]", unusual_name)]
    UnusualName,
    /// A word that can only name a property. The guided lexer makes one of any keyword there.
    #[regex("class|const|enum|export|extends|import|super", |lexer| Cow::from(lexer.slice()))]
    Reserved(Cow<'src, str>),
    #[regex(r"((?&integer)(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?", |lexer| number(lexer, 10))]
    #[regex("0[0-7]+", |lexer| number(lexer, 8))]
    #[regex("0[xX][0-9a-fA-F]+", |lexer| number(lexer, 16))]
    Number(f64),
    #[regex(r#"["']"#, |lexer| extend(lexer, scan::string))]
    String(Vec<u16>),

    // The guided lexer drops this one.
    #[regex(r"[\n\r\u2028\u2029]", |_| Gap::LineBreak)]
    #[regex(r"[\p{Zs}\uFEFF--\x20]", |_| Gap::Space)]
    #[regex("//|<!--", |lexer| extend(lexer, scan::line_comment))]
    #[token("/*", |lexer| extend(lexer, scan::block_comment))]
    Gap(Gap),

    // Only the guided lexer makes these.
    Regex(Regex<'src>), PostIncrement, PostDecrement,
    // Repair inserts no token with a field, so it says that a real `;` is missing.
    AutomaticSemicolon(()),

    #[token("break")] Break,        #[token("case")] Case,          #[token("catch")] Catch,
    #[token("continue")] Continue,  #[token("debugger")] Debugger,  #[token("default")] Default,
    #[token("delete")] Delete,      #[token("do")] Do,              #[token("else")] Else,
    #[token("false")] False,        #[token("finally")] Finally,    #[token("for")] For,
    #[token("function")] Function,  #[token("get")] Get,            #[token("if")] If,
    #[token("in")] In,              #[token("instanceof")] Instanceof,
    #[token("new")] New,            #[token("null")] Null,          #[token("return")] Return,
    #[token("set")] Set,            #[token("switch")] Switch,      #[token("this")] This,
    #[token("throw")] Throw,        #[token("true")] True,          #[token("try")] Try,
    #[token("typeof")] Typeof,      #[token("var")] Var,            #[token("void")] Void,
    #[token("while")] While,        #[token("with")] With,

    #[token("(")] OpenParen,        #[token(")")] CloseParen,       #[token(".")] Dot,
    #[token("[")] OpenBracket,      #[token("]")] CloseBracket,     #[token(",")] Comma,
    #[token("{")] OpenBrace,        #[token("}")] CloseBrace,       #[token(";")] Semicolon,
    #[token("?")] Question,         #[token(":")] Colon,            #[token("=")] Assign,
    #[token("!")] Bang,             #[token("~")] Tilde,
    #[token("++")] Increment,       #[token("--")] Decrement,
    #[token("&&")] And,             #[token("||")] Or,
    #[token("==")] Equal,           #[token("!=")] NotEqual,
    #[token("===")] StrictEqual,    #[token("!==")] StrictNotEqual,
    #[token("<")] Less,             #[token("<=")] LessEqual,
    #[token(">")] Greater,          #[token(">=")] GreaterEqual,
    #[token("+")] Plus,             #[token("+=")] PlusAssign,
    #[token("-")] Minus,            #[token("-=")] MinusAssign,
    #[token("*")] Star,             #[token("*=")] StarAssign,
    #[token("/")] Slash,            #[token("/=")] SlashAssign,
    #[token("%")] Percent,          #[token("%=")] PercentAssign,
    #[token("&")] Ampersand,        #[token("&=")] AmpersandAssign,
    #[token("|")] Bar,              #[token("|=")] BarAssign,
    #[token("^")] Caret,            #[token("^=")] CaretAssign,
    #[token("<<")] ShiftLeft,       #[token("<<=")] ShiftLeftAssign,
    #[token(">>")] ShiftRight,      #[token(">>=")] ShiftRightAssign,
    #[token(">>>")] ShiftUnsigned,  #[token(">>>=")] ShiftUnsignedAssign,
}

/// Lets `read` take the token whose first characters were matched.
pub fn extend<'src, T>(
    lexer: &mut Lexer<'src, Token<'src>>,
    read: impl Fn(&'src str) -> Scanned<T>,
) -> Result<T, LexError> {
    let matched = lexer.span();
    let (length, value) = read(&lexer.source()[matched.start..]);
    lexer.bump(length - matched.len());
    value
}

fn number<'src>(lexer: &mut Lexer<'src, Token<'src>>, radix: u32) -> Result<f64, LexError> {
    let length = lexer.span().len();
    extend(lexer, |text| scan::number(text, length, radix))
}

/// Reads a name with an escape or a character beyond ASCII.
fn unusual_name<'src>(lexer: &mut Lexer<'src, Token<'src>>) -> Result<Token<'src>, LexError> {
    let name = extend(lexer, scan::name)?;
    // An escape does not free a keyword for use as a variable.
    let is_reserved = name.is_ascii()
        && !matches!(
            Token::lexer(&name).next(),
            Some(Ok(Token::Name(_) | Token::Get | Token::Set))
        );
    Ok(match is_reserved {
        true => Token::Reserved(name.into()),
        false => Token::Name(name.into()),
    })
}
