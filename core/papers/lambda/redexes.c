#include "core/papers/lambda/redexes.h"

enum { MOST_PHRASES = 10000, MOST_REDEXES = 100 };

static bool is_redex(const Phrase *rator, const Phrase *rand) {
    LambdaConstant unused;
    return rator->kind == PHRASE_LAMBDA ||
           (rator->kind == PHRASE_FUNCTION && rand->kind == PHRASE_NUMBER &&
            !lambda_apply_constant((LambdaConstant){rator->operation, rator->number},
                                   (LambdaConstant){NULL, rand->number}, &unused));
}

static void find_in(LambdaRedexes *redexes, const Phrase *term, Text *path) {
    if (term->kind != PHRASE_APPLY || redexes->list.count == MOST_REDEXES)
        return;
    if (is_redex(term->left, term->right)) {
        LambdaRedex redex = {term, arena_string(&redexes->arena, text_string(path), path->length)};
        VEC_PUSH(redexes->list, redex);
    }
    for (const char *side = "fa"; *side; side++) {
        text_add_char(path, *side);
        find_in(redexes, *side == 'f' ? term->left : term->right, path);
        text_truncate(path, path->length - 1);
    }
}

LambdaRedexes lambda_find_redexes(const Paper *paper) {
    LambdaRedexes redexes = {0};
    Text path = {0};
    bool is_cut;
    find_in(&redexes, lambda_unload(paper, &redexes.arena, MOST_PHRASES, &is_cut), &path);
    text_free(&path);
    return redexes;
}

void lambda_redexes_free(LambdaRedexes *redexes) {
    free(redexes->list.items);
    arena_free(&redexes->arena);
}

// A δ reduction needs both of its constants in place, so a variable as its operand is expanded
// first.
static bool must_expand(const Paper *paper, Value rator, Value rand) {
    return lambda_term_is(paper, rator, PHRASE_FUNCTION) &&
           lambda_term_is(paper, rand, PHRASE_VARIABLE);
}

unsigned lambda_rule_towards(const Paper *paper, const char *path) {
    const LambdaState *s = paper->state;
    size_t depth = s->context.count;
    size_t length = strlen(path);
    size_t shared = 0;
    while (shared < MIN(depth, length) &&
           s->context.items[shared].is_in_operand == (path[shared] == 'a'))
        shared++;
    LambdaLevel level = depth > 0 ? VEC_LAST(s->context) : (LambdaLevel){0};
    unsigned back = level.is_in_operand ? OI_RETURN_RAND : OI_RETURN_RATOR;
    bool is_variable = lambda_term_is(paper, s->focus, PHRASE_VARIABLE);
    if (shared < MIN(depth, length) || depth > length + 1)
        return back;
    if (depth > length && level.is_in_operand)
        return must_expand(paper, level.other, s->focus) ? OI_VARIABLE : back;
    if (is_variable || lambda_term_is(paper, s->focus, PHRASE_APPLY))
        return is_variable ? OI_VARIABLE : OI_COMBINATION;
    PaperContents both = lambda_cell(paper, s->focus);
    if (depth <= length)
        return (depth < length ? path[depth] == 'a' : must_expand(paper, both.first, both.second))
                   ? OI_SCAN_RAND
                   : OI_SCAN_RATOR;
    return lambda_term_is(paper, s->focus, PHRASE_LAMBDA) ? OI_BETA
           : must_expand(paper, s->focus, level.other)    ? back
                                                          : OI_DELTA;
}
