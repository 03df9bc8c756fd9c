// The simulation function f, applied to each state until nothing new turns up.
#include "core/papers/lambda/flow.h"

enum { WORK_PER_STATE_ALLOWED = 50 };

typedef struct {
    LambdaFlow *flow;
    Map state_of, context_of, has_edge, has_reader;
    Interner entries; // of cc
    // For each place in the description and each function, the first number that a constant had
    // there.
    Interner places;
    VEC(Value) first_numbers;
    Numbers todo;
    uint64_t work;
} Solver;

static uint32_t closure_number(Solver *s, DescribedClosure closure) {
    return interner_add(&s->flow->closures, &closure, sizeof closure);
}

static uint32_t closure_of(Solver *s, const Phrase *term, uint64_t environment) {
    return closure_number(s, (DescribedClosure){term, .environment = environment});
}

// `table` is 0 for S, or else one more than the context whose cc it is. A second number in one
// place is replaced by "any number", so the description stays finite.
static uint32_t widened(Solver *s, uint32_t table, Described entry) {
    DescribedClosure closure = *lambda_flow_closure(s->flow, entry.closure);
    if (closure.term || closure.constant.number == VALUE_NONE)
        return entry.closure;
    uint64_t place[] = {table, entry.context, (uintptr_t)closure.constant.operation};
    uint32_t number = interner_add(&s->places, place, sizeof place);
    if (number == s->first_numbers.count)
        VEC_PUSH(s->first_numbers, closure.constant.number);
    if (s->first_numbers.items[number] != closure.constant.number)
        closure.constant.number = ANY_NUMBER;
    return closure_number(s, closure);
}

// `from` is NO_NUMBER for the first state.
static void add_state(Solver *s, uint32_t from, Described state) {
    LambdaFlow *flow = s->flow;
    state.closure = widened(s, 0, state);
    uint64_t key = map_key(state.context, state.closure);
    s->work++;
    if (map_get(&s->state_of, key) == MAP_ABSENT) {
        map_put(&s->state_of, key, (uint32_t)flow->states.count);
        VEC_PUSH(s->todo, (uint32_t)flow->states.count);
        VEC_PUSH(flow->states, (DescribedState){.is = state});
    }
    uint32_t to = map_get(&s->state_of, key);
    if (from != NO_NUMBER && map_get(&s->has_edge, map_key(from, to)) == MAP_ABSENT) {
        map_put(&s->has_edge, map_key(from, to), 0);
        VEC_PUSH(flow->states.items[from].successors, to);
    }
}

static uint32_t context_of(Solver *s, const Phrase *combination, bool is_in_operand) {
    uint64_t key = (uintptr_t)combination + is_in_operand;
    if (map_get(&s->context_of, key) == MAP_ABSENT) {
        map_put(&s->context_of, key, (uint32_t)s->flow->contexts.count);
        VEC_PUSH(s->flow->contexts,
                 (DescribedContext){combination, .is_in_operand = is_in_operand});
    }
    return map_get(&s->context_of, key);
}

// Adds to cc(context), and has the states that have read that looked at again.
static void add_retrieved(Solver *s, uint32_t context, Described entry) {
    DescribedContext *described = &s->flow->contexts.items[context];
    entry.closure = widened(s, context + 1, entry);
    uint32_t key[] = {context, entry.context, entry.closure};
    size_t known = s->entries.strings.count;
    if (interner_add(&s->entries, key, sizeof key) < known)
        return;
    VEC_PUSH(described->retrieved, entry);
    for (size_t i = 0; i < described->readers.count; i++)
        VEC_PUSH(s->todo, described->readers.items[i]);
    s->work += described->readers.count;
}

// Entry `i` of cc(context), on behalf of a state. Returns false past the last.
static bool retrieve(Solver *s, uint32_t state, uint32_t context, size_t i, Described *entry) {
    DescribedContext *described = &s->flow->contexts.items[context];
    if (i == 0 && map_get(&s->has_reader, map_key(context, state)) == MAP_ABSENT) {
        map_put(&s->has_reader, map_key(context, state), 0);
        VEC_PUSH(described->readers, state);
    }
    if (i < described->retrieved.count)
        *entry = described->retrieved.items[i];
    return i < described->retrieved.count;
}

uint32_t lambda_flow_look_up(const LambdaFlow *flow, uint64_t environment, const char *name) {
    while (lambda_flow_binding(flow, environment)->name != name)
        environment = lambda_flow_binding(flow, environment)->outer;
    return lambda_flow_binding(flow, environment)->context;
}

// δ reduction. Arithmetic on any number gives any number, and may overflow.
static void apply_constant(Solver *s, uint32_t state, LambdaConstant a, Described operand) {
    DescribedClosure b = *lambda_flow_closure(s->flow, operand.closure);
    bool computes = a.operation && (a.number != VALUE_NONE || a.operation->fixed) && !b.term &&
                    !b.constant.operation;
    bool is_unknown = computes && (a.number == ANY_NUMBER || b.constant.number == ANY_NUMBER);
    LambdaConstant result = {NULL, ANY_NUMBER};
    bool fails = b.term || (!is_unknown && lambda_apply_constant(a, b.constant, &result));
    s->flow->states.items[state].may_fail |= fails || is_unknown;
    if (!fails)
        add_state(s, state,
                  (Described){operand.context,
                              closure_number(s, (DescribedClosure){.constant = result})});
}

// The closure is a λ or a constant, in the operand or the operator of a combination.
static void return_value(Solver *s, uint32_t state, Described is, DescribedClosure value) {
    const Phrase *combination = s->flow->contexts.items[is.context].combination;
    bool is_in_operand = s->flow->contexts.items[is.context].is_in_operand;
    Described waiting;
    for (size_t i = 0; retrieve(s, state, is.context, i, &waiting); i++) {
        if (is_in_operand) { // scan operator
            uint32_t context = context_of(s, combination, false);
            add_retrieved(s, context, (Described){waiting.context, is.closure});
            add_state(s, state, (Described){context, waiting.closure});
        } else if (value.term) { // β reduction
            DescribedBinding binding = {value.term->name, is.context, (uint32_t)value.environment};
            uint32_t environment = 1 + interner_add(&s->flow->bindings, &binding, sizeof binding);
            add_state(s, state,
                      (Described){waiting.context, closure_of(s, value.term->left, environment)});
        } else {
            apply_constant(s, state, value.constant, waiting);
        }
    }
}

static void simulate(Solver *s, uint32_t state) {
    Described is = s->flow->states.items[state].is;
    DescribedClosure closure = *lambda_flow_closure(s->flow, is.closure);
    const Phrase *term = closure.term;
    if (!term || term->kind == PHRASE_LAMBDA) {
        return_value(s, state, is, closure);
    } else if (term->kind == PHRASE_VARIABLE) {
        uint32_t context = lambda_flow_look_up(s->flow, closure.environment, term->name);
        Described value;
        for (size_t i = 0; retrieve(s, state, context, i, &value); i++)
            add_state(s, state, (Described){is.context, value.closure});
    } else if (term->kind == PHRASE_APPLY) {
        uint32_t context = context_of(s, term, true);
        add_retrieved(s, context,
                      (Described){is.context, closure_of(s, term->left, closure.environment)});
        add_state(s, state, (Described){context, closure_of(s, term->right, closure.environment)});
    } else {
        DescribedClosure constant = {.constant = {term->operation, term->number}};
        add_state(s, state, (Described){is.context, closure_number(s, constant)});
    }
}

bool lambda_flow_solve(const Phrase *program, uint64_t max_states, const Interrupt *interrupt,
                       LambdaFlow *flow) {
    *flow = (LambdaFlow){.program = program};
    Solver s = {.flow = flow};
    context_of(&s, NULL, false);
    add_state(&s, NO_NUMBER, (Described){0, closure_of(&s, program, 0)});
    size_t done = 0;
    for (; done < s.todo.count && flow->states.count <= max_states &&
           s.work <= WORK_PER_STATE_ALLOWED * max_states && !interrupted(interrupt);
         done++)
        simulate(&s, s.todo.items[done]);
    map_free(&s.state_of);
    map_free(&s.context_of);
    map_free(&s.has_edge);
    map_free(&s.has_reader);
    interner_free(&s.entries);
    interner_free(&s.places);
    free(s.first_numbers.items);
    free(s.todo.items);
    return done == s.todo.count;
}

void lambda_flow_free(LambdaFlow *flow) {
    for (size_t i = 0; i < flow->states.count; i++)
        free(flow->states.items[i].successors.items);
    for (size_t i = 0; i < flow->contexts.count; i++) {
        free(flow->contexts.items[i].retrieved.items);
        free(flow->contexts.items[i].readers.items);
    }
    free(flow->states.items);
    free(flow->contexts.items);
    interner_free(&flow->closures);
    interner_free(&flow->bindings);
}
