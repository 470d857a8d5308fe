//! The same grammars with the `direct` option.

use bench_common::peer::{self, Parse, Peer, Prepared};
use bench_common::tokens::Input;
use bench_common::workload::Case;

include!(concat!(env!("OUT_DIR"), "/direct_parsers.rs"));

#[cfg(json_tree)]
mod json {
    pub use bench_syntax::json::{ast, lexer};

    mod grammar {
        include!(concat!(env!("OUT_DIR"), "/direct_json.rs"));
    }

    pub fn parse(text: &[u8]) -> Option<ast::Value<'_>> {
        grammar::value::parse_tokens(lexer::tokens(text)).ok()
    }
}

#[cfg(lua_tree)]
mod lua {
    pub use bench_syntax::lua::{ast, lexer};

    mod grammar {
        include!(concat!(env!("OUT_DIR"), "/direct_lua.rs"));
    }

    pub fn parse(text: &[u8]) -> Option<ast::Block<'_>> {
        grammar::chunk::parse_tokens(lexer::tokens(text)).ok()
    }
}

pub const PEER: Peer = Peer {
    name: "direct",
    needs: &[],
    prepare,
};

/// The default of `max_depth`, past which a right-recursive list is refused.
const MAX_DEPTH: usize = 200;

fn prepare(case: Case, input: &Input) -> Prepared<'_> {
    Ok(match case.to_string().as_str() {
        #[cfg(json_tree)]
        "json_tree" => Some(peer::tree_runner(input, json::parse)),
        #[cfg(lua_tree)]
        "lua_tree" => Some(peer::tree_runner(input, lua::parse)),
        _ if case.workload.is_right_recursive() && input.size() > MAX_DEPTH => None,
        _ => find(case).map(|parse| peer::runner(input, parse)),
    })
}
