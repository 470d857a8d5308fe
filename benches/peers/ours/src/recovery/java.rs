//! The syntax of Java 1.4, the last version without generics.

pub use grammar::{Token, unit};

#[cps_lr::cps_grammar]
mod grammar {
    #[derive(logos::Logos)]
    #[logos(utf8 = false, skip r"[ \t\n\r\x0C]+")]
    #[logos(skip(br"//[^\n\r]*|/\*[^*]*\*+([^*/][^*]*\*+)*/", allow_greedy = true))]
    #[rustfmt::skip]
    pub enum Token<'src> {
        #[regex("[A-Za-z_$][A-Za-z0-9_$]*")]
        Name(&'src [u8]),
        #[regex(r"0[xX][0-9A-Fa-f]+[lL]?|([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]+)?[lLfFdD]?")]
        Number(&'src [u8]),
        #[regex(br#""([^"\\\n]|\\.)*""#)]
        String(&'src [u8]),
        #[regex(br"'([^'\\\n]|\\.)+'")]
        Character(&'src [u8]),

        #[token("abstract")] Abstract,      #[token("assert")] Assert,
        #[token("boolean")] Boolean,        #[token("break")] Break,
        #[token("byte")] Byte,              #[token("case")] Case,
        #[token("catch")] Catch,            #[token("char")] Char,
        #[token("class")] Class,            #[token("continue")] Continue,
        #[token("default")] Default,        #[token("do")] Do,
        #[token("double")] Double,          #[token("else")] Else,
        #[token("extends")] Extends,        #[token("false")] False,
        #[token("final")] Final,            #[token("finally")] Finally,
        #[token("float")] Float,            #[token("for")] For,
        #[token("if")] If,                  #[token("implements")] Implements,
        #[token("import")] Import,          #[token("instanceof")] Instanceof,
        #[token("int")] Int,                #[token("interface")] Interface,
        #[token("long")] Long,              #[token("native")] Native,
        #[token("new")] New,                #[token("null")] Null,
        #[token("package")] Package,        #[token("private")] Private,
        #[token("protected")] Protected,    #[token("public")] Public,
        #[token("return")] Return,          #[token("short")] Short,
        #[token("static")] Static,          #[token("strictfp")] Strictfp,
        #[token("super")] Super,            #[token("switch")] Switch,
        #[token("synchronized")] Synchronized,
        #[token("this")] This,              #[token("throw")] Throw,
        #[token("throws")] Throws,          #[token("transient")] Transient,
        #[token("true")] True,              #[token("try")] Try,
        #[token("void")] Void,              #[token("volatile")] Volatile,
        #[token("while")] While,

        #[token("(")] OpenParen,            #[token(")")] CloseParen,
        #[token("{")] OpenBrace,            #[token("}")] CloseBrace,
        #[token("[")] OpenBracket,          #[token("]")] CloseBracket,
        #[token(";")] Semicolon,            #[token(",")] Comma,
        #[token(".")] Dot,

        #[token("=")] Assign,               #[token(">")] Greater,
        #[token("<")] Less,                 #[token("!")] Not,
        #[token("~")] Tilde,                #[token("?")] Question,
        #[token(":")] Colon,                #[token("==")] Equal,
        #[token("<=")] LessEqual,           #[token(">=")] GreaterEqual,
        #[token("!=")] NotEqual,            #[token("&&")] And,
        #[token("||")] Or,                  #[token("++")] Increment,
        #[token("--")] Decrement,
        #[token("+")] Plus,                 #[token("+=")] PlusAssign,
        #[token("-")] Minus,                #[token("-=")] MinusAssign,
        #[token("*")] Star,                 #[token("*=")] StarAssign,
        #[token("/")] Slash,                #[token("/=")] SlashAssign,
        #[token("&")] Ampersand,            #[token("&=")] AmpersandAssign,
        #[token("|")] Bar,                  #[token("|=")] BarAssign,
        #[token("^")] Caret,                #[token("^=")] CaretAssign,
        #[token("%")] Percent,              #[token("%=")] PercentAssign,
        #[token("<<")] ShiftLeft,           #[token("<<=")] ShiftLeftAssign,
        #[token(">>")] ShiftRight,          #[token(">>=")] ShiftRightAssign,
        #[token(">>>")] ShiftUnsigned,      #[token(">>>=")] ShiftUnsignedAssign,
    }

    grammar! {
        label Name = "a name";
        label Number = "a number";
        label String = "a string";
        label Character = "a character";
        insert Name(b"_");

        left "||";
        left "&&";
        left "|";
        left "^";
        left "&";
        left "==" "!=";
        left "<" ">" "<=" ">=" "instanceof";
        left "<<" ">>" ">>>";
        left "+" "-";
        left "*" "/" "%";

        /// A whole file.
        pub unit: () = { ("package" name ";")? import* (modifier* class | ";")* }

        import: () = { "import" name ("." "*")? ";" }
        name: () = { Name, name "." Name }

        #[label("a modifier")]
        modifier: () = {
            "public", "protected", "private", "static", "abstract", "final", "native",
            "synchronized", "transient", "volatile", "strictfp",
        }

        class: () = {
            "class" Name ("extends" name)? ("implements" list<name>)? class_body,
            "interface" Name ("extends" list<name>)? class_body,
        }

        class_body: () = { "{" member* "}" }

        #[label("a member")]
        member: () = {
            ";",
            "static"? block,
            modifier* class,
            modifier* variables ";",
            modifier* (type_name | "void") Name parameters dimensions? throws? (block | ";"),
            modifier* Name parameters throws? block,
        }

        parameters: () = { "(" separated<parameter, ","> ")" }
        parameter: () = { "final"? type_name Name dimensions? }
        throws: () = { "throws" list<name> }

        variables: () = { type_name list<variable> }
        variable: () = { Name dimensions? ("=" initializer)? }
        initializer: () = { expr, array }
        array: () = { "{" trailing<initializer, ","> "}" }

        #[label("a type")]
        type_name: () = { primitive dimensions?, name dimensions? }
        primitive: () = { "boolean", "byte", "short", "int", "long", "char", "float", "double" }
        dimensions: () = { "[" "]", dimensions "[" "]" }

        block: () = { "{" block_statement* "}" }

        #[label("a statement")]
        block_statement: () = { "final"? variables ";", ("final" | "abstract")? class, statement }

        #[label("a statement")]
        statement: () = {
            block,
            ";",
            effect ";",
            Name ":" statement,
            #[prefer(shift)] "if" condition statement,
            "if" condition statement "else" statement,
            "switch" condition "{" case* "}",
            "while" condition statement,
            "do" statement "while" condition ";",
            "for" "(" for_start? ";" expr? ";" separated<effect, ","> ")" statement,
            "break" Name? ";",
            "continue" Name? ";",
            "return" expr? ";",
            "throw" expr ";",
            "assert" expr (":" expr)? ";",
            "synchronized" condition block,
            "try" block catch+,
            "try" block catch* "finally" block,
        }

        condition: () = { "(" expr ")" }
        case: () = { "case" expr ":" block_statement*, "default" ":" block_statement* }
        for_start: () = { "final"? variables, list<effect> }
        catch: () = { "catch" "(" parameter ")" block }

        // Only these expressions may stand as statements.
        effect: () = { assignment, step unary, postfix step, call, creation }

        #[label("an expression")]
        expr: () = { conditional, assignment }

        assignment: () = { (name | access) assign expr }
        assign: () = { "=", "+=", "-=", "*=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>=", ">>>=" }

        conditional: () = { binary, binary "?" expr ":" conditional }
        binary: () = { unary, binary operator binary, binary "instanceof" type_name }

        #[inline]
        #[label("an operator")]
        operator: () = {
            "||", "&&", "|", "^", "&", "==", "!=", "<", ">", "<=", ">=", "<<", ">>", ">>>",
            "+", "-", "*", "/", "%",
        }

        #[label("an expression")]
        unary: () = { step unary, "+" unary, "-" unary, unsigned }
        step: () = { "++", "--" }

        // One token of lookahead cannot tell `(a)` the cast from `(a)` the operand, so a cast may
        // hold any expression.
        unsigned: () = {
            postfix,
            "~" unary,
            "!" unary,
            "(" primitive dimensions? ")" unary,
            "(" name dimensions ")" unsigned,
            "(" expr ")" unsigned,
        }

        postfix: () = { name, primary, postfix step }
        primary: () = { indexable, new_array }

        indexable: () = {
            Number, String, Character, "true", "false", "null", "this",
            "(" expr ")",
            name "." "this",
            name dimensions? "." "class",
            primitive dimensions? "." "class",
            "void" "." "class",
            access,
            call,
            creation,
        }

        access: () = { owner "." Name, (name | indexable) "[" expr "]" }
        call: () = { (name | "this" | "super") arguments, owner "." Name arguments }
        arguments: () = { "(" separated<expr, ","> ")" }

        #[inline]
        owner: () = { primary, "super", name "." "super" }

        creation: () = {
            "new" name arguments class_body?,
            (name | primary) "." "new" Name arguments class_body?,
        }

        new_array: () = {
            "new" (name | primitive) ("[" expr "]")+ dimensions?,
            "new" (name | primitive) dimensions array,
        }

        #[inline]
        list<X>: () = { separated1<X, ","> }
    }
}
