//! The same grammars with the `direct` option.

use bench_common::peer::{self, Parse, Peer, Prepared, Runner};
use bench_common::text::{Language, Text, trees_runner};
use bench_common::tokens::Input;
use bench_common::workload::Case;

include!(concat!(env!("OUT_DIR"), "/direct_parsers.rs"));

#[cfg(json_tree)]
mod json {
    example!(json, "direct_json.rs", value);

    pub fn parse(text: &[u8]) -> Option<ast::Value<'_>> {
        value::parse_tokens(lexer::tokens(text)).ok()
    }
}

#[cfg(lua_tree)]
mod lua {
    example!(lua, "direct_lua.rs", chunk);

    pub fn parse(text: &[u8]) -> Option<ast::Block<'_>> {
        chunk::parse_tokens(lexer::tokens(text)).ok()
    }
}

#[cfg(js_tree)]
mod js {
    js_example!("direct_js.rs");
}

pub const PEER: Peer = Peer {
    name: "direct",
    needs: &[],
    prepare,
};

/// The default of `max_depth`, past which a right-recursive list is refused.
const MAX_DEPTH: usize = 200;

fn prepare(case: Case, input: &Input) -> Prepared<'_> {
    let is_too_deep = case.workload.is_right_recursive() && input.size() > MAX_DEPTH;
    let parse = find(case).filter(|_| !is_too_deep);
    Ok(parse.map(|parse| peer::runner(input, parse)))
}

pub fn prepare_text(language: Language, texts: &[Text]) -> Option<Runner<'_>> {
    match language {
        #[cfg(json_tree)]
        Language::Json => Some(trees_runner(texts, json::parse)),
        #[cfg(lua_tree)]
        Language::Lua => Some(trees_runner(texts, lua::parse)),
        #[cfg(js_tree)]
        Language::Js => Some(trees_runner(texts, js::parse)),
        #[cfg(not(all(json_tree, lua_tree, js_tree)))]
        _ => None,
    }
}
