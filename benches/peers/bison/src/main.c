/* Speaks the protocol of common/src/process.rs. */
#include <inttypes.h>
#include <time.h>

static uint64_t now(void) {
    struct timespec time;
    clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
    return time.tv_sec * UINT64_C(1000000000) + time.tv_nsec;
}

int main(void) {
    unsigned count, code, times;
    if (scanf("%u", &count) != 1) return 1;
    /* The token past the last is zero, which is the end of the input. */
    Token *tokens = calloc(count + 1, sizeof(Token));
    for (unsigned i = 0; i < count; i++) {
        if (!tokens || scanf("%u %" SCNu32, &code, &tokens[i].value) != 2) return 1;
        tokens[i].kind = KINDS[code];
    }
    while (scanf("%u", &times) == 1) {
        uint64_t sum = 0, start = now();
        while (times--) {
            const Token *next = tokens;
            if (yyparse(&next, &sum)) return 1;
        }
        printf("%" PRIu64 " %" PRIu64 "\n", now() - start, sum);
        fflush(stdout);
    }
    return 0;
}
