//! cps-lr: the shared grammars on tokens, and the examples' own grammars on text.

use bench_common::peer::{self, Parse, Peer, Prepared};
use bench_common::tokens::Input;
use bench_common::workload::Case;

include!(concat!(env!("OUT_DIR"), "/parsers.rs"));

#[cfg(json_tree)]
#[path = "../../../../examples/json"]
mod json {
    pub use bench_syntax::json::{ast, lexer};
    mod grammar;

    pub fn parse(text: &[u8]) -> Option<ast::Value<'_>> {
        grammar::value::parse_tokens(lexer::tokens(text)).ok()
    }
}

#[cfg(lua_tree)]
#[path = "../../../../examples/lua"]
mod lua {
    pub use bench_syntax::lua::{ast, lexer};
    mod grammar;

    pub fn parse(text: &[u8]) -> Option<ast::Block<'_>> {
        grammar::chunk::parse_tokens(lexer::tokens(text)).ok()
    }
}

pub mod direct;
#[cfg(feature = "recovery")]
pub mod recovery;

pub const PEER: Peer = Peer {
    name: "cps-lr",
    needs: &[],
    prepare,
};

fn prepare(case: Case, input: &Input) -> Prepared<'_> {
    Ok(match case.to_string().as_str() {
        #[cfg(json_tree)]
        "json_tree" => Some(peer::tree_runner(input, json::parse)),
        #[cfg(lua_tree)]
        "lua_tree" => Some(peer::tree_runner(input, lua::parse)),
        _ => find(case).map(|parse| peer::runner(input, parse)),
    })
}
