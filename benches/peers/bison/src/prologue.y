%define api.pure full
%define api.token.prefix {T_}
%define api.token.raw
%param { const Token **next }
%parse-param { uint64_t *sum }
%union { uint32_t token; Value value; }
%destructor { drop($$); } <value>

%code requires {
#include "value.h"
typedef struct { int kind; uint32_t value; } Token;
}

%code {
#include <stdio.h>
#define YYMAXDEPTH 100000000

static inline int yylex(YYSTYPE *value, const Token **next) {
    value->token = (*next)->value;
    return (*next)++->kind;
}

static void yyerror(const Token **next, uint64_t *sum, const char *message) {
    fprintf(stderr, "%s\n", message);
}
}

